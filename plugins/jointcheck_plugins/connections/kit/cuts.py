"""The plastic properties of any cut through steel."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import Cut
from jointcheck.plugin import Array, Frame, Part, plastic_modulus
from jointcheck.units import newton_mm, newtons, quantity

from .statics import Wrench


class _Properties(NamedTuple):
    """Pairs are for the principal axes, which are the columns of ``axes``."""

    area: float
    centre: tuple[float, float]
    axes: Array
    least_inertia: float
    moduli: list[float]
    torsion: float
    farthest: float


@lru_cache(maxsize=1024)
def _measured(drawing: bytes) -> _Properties:
    """Like cuts recur in joints that are not alike."""
    area = shapely.from_wkb(drawing)
    centre = area.centroid.x, area.centroid.y
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(area))
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3] - centre
    sums = corners.sum(axis=1)
    products = np.einsum("nij,nik->njk", corners, corners) + sums[:, :, None] * sums[:, None, :]
    inertias, axes = np.linalg.eigh(np.tensordot(shapely.area(triangles) / 12, products, 1))
    moduli = [plastic_modulus(shapely.transform(area, turn.__rmatmul__)) for turn in (axes, axes[:, ::-1])]
    # Thin walls twist by A t / 2 when open, and by 2 Ao t when closed.
    wall = 2 * area.area / area.length
    enclosed = sum(shapely.Polygon(ring).area for piece in shapely.get_parts(area) for ring in piece.interiors)
    torsion = 2 * enclosed * wall if enclosed > area.area else area.area * wall / 2
    farthest = float(np.hypot(*corners.reshape(-1, 2).T).max())
    return _Properties(float(area.area), centre, axes, float(inertias[0]), moduli, torsion, farthest)


class CutSection:
    def __init__(self, name: str, part: Part, area: BaseGeometry, plane: Frame) -> None:
        own = _measured(shapely.set_precision(area, 1e-5).wkb)
        self._name, self._part, self._area, self._moduli = name, part, own.area, own.moduli
        first, second = own.axes.T @ plane.axes[:2]
        self._frame, self._torsion = Frame(plane.world(*own.centre), first, second, plane.z), own.torsion
        if abs(part.frame.x @ plane.z) > 0.45 and part.section.kind in ("I", "U"):
            # Walls that cannot warp twist as couples of shear, up to the strength of the whole section.
            couples = 2 * own.least_inertia / own.farthest
            whole = part.section.outline.area**2 / part.section.outline.length
            self._torsion = max(self._torsion, min(couples, whole))

    def under(self, load: Wrench) -> Cut:
        force, moment = load.seen_from(self._frame)
        return Cut(
            name=self._name,
            part=self._part.id,
            steel=self._part.steel,
            area=quantity(self._area, (0, 2)),
            plastic_moduli=(quantity(self._moduli[0], (0, 3)), quantity(self._moduli[1], (0, 3))),
            torsion_modulus=quantity(self._torsion, (0, 3)),
            N=newtons(force[2]),
            V=newtons(np.hypot(*force[:2])),
            moments=(newton_mm(moment[0]), newton_mm(moment[1])),
            T=newton_mm(moment[2]),
        )
