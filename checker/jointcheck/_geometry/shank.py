"""Finding each bolt's axis and shank in a fastener's solid, however it was modelled."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from .frame import Array, Frame, transform
from .solid import Placed, Polyhedron, Solid

_WORLD = np.eye(4)
_STANDARD_SIZES = np.array(
    [*(5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36), *np.arange(4, 13) * 3.175]
)


@dataclass(frozen=True, eq=False)
class Shank:
    """One bolt: a frame with z along it, and stations on that axis."""

    frame: Frame
    diameter: float | None
    span: tuple[float, float]
    whole: tuple[float, float]
    """From the top of the head to the tip."""
    bores: tuple[tuple[float, float, float], ...]
    """Start, end and diameter of each round piece wider than the shank: washers, and holes drawn as solids."""

    def placed(self, matrix: Array) -> "Shank":
        """After a rigid or mirroring move."""
        frame = Frame.facing(transform(matrix, self.frame.origin), matrix[:3, :3] @ self.frame.z, _WORLD[0, :3])
        return Shank(frame, self.diameter, self.span, self.whole, self.bores)


@dataclass(frozen=True, eq=False)
class _Piece:
    surface: Polyhedron
    view: Array
    points: Array

    @property
    def centre(self) -> Array:
        centre: Array = self.points.mean(axis=0)
        return centre

    def axis(self) -> tuple[float, Array]:
        """The axis about which the piece is round, after how clearly that shows."""
        vectors = self.surface.area_vectors(self.view)
        areas = np.linalg.norm(vectors, axis=1) + 1e-12
        spread = self.points - self.centre
        guesses = []
        for moments in (vectors.T @ (vectors / areas[:, None]), spread.T @ spread):
            values, directions = np.linalg.eigh(moments / np.trace(moments))
            low, high = values[1] - values[0], values[2] - values[1]
            guesses.append((abs(low - high) - 5 * min(low, high), directions[:, 0 if low > high else 2]))
        clarity, axis = max(guesses, key=lambda guess: guess[0])
        # The flat ends give the direction exactly, where the moments only come close.
        alignment = np.abs(vectors @ axis) / areas
        if (ends := alignment > 0.995).any():
            end = np.argmax(areas * ends)
            axis = vectors[end] / areas[end]
        return float(clarity), axis


def shanks(solid: Solid, diameter: float | None, most: int) -> list[Shank]:
    """The bolts in a solid, up to one more than ``most``. Without a nominal diameter, each is measured."""
    pieces = [
        _Piece(shell, view, transform(view, shell.points))
        for surface, view in solid.pieces(_WORLD)
        for shell in surface.shells()
    ]
    axes = [piece.axis() for piece in pieces]
    shared = max(axes, key=lambda guess: guess[0])[1]
    bolts: list[tuple[Frame, list[_Piece]]] = []
    for piece, (clarity, axis) in sorted(zip(pieces, axes, strict=True), key=lambda pair: -pair[1][0]):
        if len(bolts) > most:
            break
        centre = piece.centre
        for frame, own in bolts:
            if math.hypot(*frame.local(centre)[:2]) < 0.4 * (diameter or 10):
                own.append(piece)
                break
        else:
            bolts.append(
                (Frame.facing(piece.centre, axis if clarity > 0.2 else shared, _WORLD[0, :3]), [piece])
            )
    return [_shank(frame, own, diameter) for frame, own in bolts]


def _shank(frame: Frame, pieces: list[_Piece], diameter: float | None) -> Shank:
    centre = shapely.MultiPoint(frame.local(pieces[0].points)[:, :2]).convex_hull.centroid
    if not centre.is_empty:
        frame = frame.shifted(centre.x, centre.y)
    local = [frame.local(piece.points) for piece in pieces]
    points = np.concatenate(local)
    radii, stations = np.hypot(points[:, 0], points[:, 1]), points[:, 2]
    whole = (float(stations.min()), float(stations.max()))
    diameter = diameter or _measured_diameter(frame, pieces, whole)
    if diameter is None:
        return Shank(frame, None, whole, whole, ())
    on_shank = stations[np.abs(radii / diameter - 0.47) < 0.055]
    drawn = len(on_shank) and np.ptp(on_shank) > 0.3 * (whole[1] - whole[0])
    span = (float(on_shank.min()), float(on_shank.max())) if drawn else whole
    bores = []
    for piece in local:
        rim = np.hypot(piece[:, 0], piece[:, 1])
        if len(piece) > 14 and np.ptp(rim) < 0.05 and rim[0] > diameter / 2 + 0.1:
            bores.append((float(piece[:, 2].min()), float(piece[:, 2].max()), round(2 * float(rim.max()), 2)))
    return Shank(frame, diameter, span, whole, tuple(bores))


def _measured_diameter(frame: Frame, pieces: list[_Piece], whole: tuple[float, float]) -> float | None:
    """The narrowest width that runs along a good part of the bolt, as the standard size nearest to it."""
    widths = []
    for station in np.linspace(*whole, 12)[1:-1]:
        view = frame.shifted(z=station).view
        cuts = (shapely.get_coordinates(Placed(piece.surface, piece.view).cut(view)) for piece in pieces)
        if across := [2 * float(np.hypot(*cut.T).max()) for cut in cuts if len(cut)]:
            widths.append(min(across))
    if len(widths) < 3:
        return None
    width = sorted(widths)[1]
    nearest = float(_STANDARD_SIZES[np.argmin(np.abs(_STANDARD_SIZES - width))])
    if whole[1] - whole[0] < width or width < 4:
        return None
    return nearest if abs(nearest - width) < 0.02 * width else round(width, 2)
