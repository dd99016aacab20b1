"""Block-shear paths, from a ply's real outline."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import BlockPath, PlyHole, Pull
from jointcheck.plugin import Array, Frame, Joint, Part, reach
from jointcheck.units import mm, newtons

SAME_LINE = 3.0
WELD_BAND = 3.5
"""How far a welded wall's backing is drawn beyond its face."""


def backing(part: Part, plane: Frame, thickness: float, joint: Joint) -> BaseGeometry:
    """Where a flange, a stem or a weld holds a ply, so that it cannot tear there. ``plane`` is at mid-thickness."""
    held = []
    if part.section.kind != "plate":
        held += [
            part.outline(plane.shifted(z=side * (thickness / 2 + part.section.radius.m + 1)))
            for side in (-1, 1)
        ]
    welded = [
        (edge.start, edge.end)
        for seam in joint.seams
        if part in seam.parts and not seam.is_lap
        for edge in seam.edges
        if edge.length > 30 or seam.part.section.is_tube  # whose weld runs round it in short facets
    ]
    if welded:
        held.append(band(plane.local(welded)[..., :2], WELD_BAND))
    return held[0] if len(held) == 1 else shapely.union_all(held)


def band(runs: Array, distance: float, *, flat_ends: bool = False) -> BaseGeometry:
    """The area within a distance of some straight runs, given by their ends."""
    return _band((runs.round(4) + 0.0).tobytes(), distance, flat_ends)


@lru_cache(maxsize=1024)
def _band(ends: bytes, distance: float, flat_ends: bool) -> BaseGeometry:
    """Like welds recur in joints that are not alike."""
    runs = shapely.MultiLineString(np.frombuffer(ends).reshape(-1, 2, 2).tolist())
    found: BaseGeometry = (
        runs.buffer(distance, cap_style="flat").buffer(0.1) if flat_ends else runs.buffer(distance)
    )
    return found


def lines(values: Iterable[float]) -> list[float]:
    """The distinct rows or columns among coordinates."""
    found: list[float] = []
    for value in sorted(values):
        if not found or value - found[-1] > SAME_LINE:
            found.append(float(value))
    return found


def grid_axes(points: Array) -> Array:
    """The axes nearest to x and y that a pattern's rows and columns follow."""

    def axes(angle: float) -> Array:
        half = math.pi / 4 - 1e-3  # so that rounding does not turn a pattern at 45°
        angle = (angle + half) % (math.pi / 2) - half
        return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])

    angles = dict.fromkeys([0.0, *(math.atan2(y, x) for x, y in (points[1:] - points[0]).tolist())])
    return min(map(axes, angles), key=lambda pair: math.prod(map(len, map(lines, (pair @ points.T).tolist()))))


@dataclass(eq=False)
class Tearing:
    """The blocks that some bolts, or the corners of some welds, could tear from a ply."""

    outline: BaseGeometry
    held: BaseGeometry
    points: Array
    hole: PlyHole | None
    far: float = math.inf
    """An edge beyond this is too distant to tear to."""
    _ways: dict[tuple[int, float], Pull | None] = field(default_factory=dict, init=False)

    @cached_property
    def _axes(self) -> Array:
        return grid_axes(self.points)

    def pulls(self, force: Array, *, eccentric: bool = False) -> tuple[Pull, ...]:
        """The paths for each component of the force on the ply."""
        found, noise = [], 1e-4 * max(map(abs, force.tolist()))
        for axis, pull in enumerate((self._axes @ force).tolist()):
            if abs(pull) <= noise:
                continue
            if (way := (axis, math.copysign(1, pull))) not in self._ways:
                self._ways[way] = self._unloaded(*way)
            if paths := self._ways[way]:
                loaded = {"force": newtons(abs(pull)), "eccentric": eccentric and axis == 1}
                found.append(paths.model_copy(update=loaded))
        return tuple(found)

    def _unloaded(self, axis: int, sign: float) -> Pull | None:
        ahead, hole = self._axes[axis] * sign, self.hole
        turn = np.array([[ahead[1], -ahead[0]], ahead]).T
        area, blocked = (shapely.transform(shape, turn.__rmatmul__) for shape in (self.outline, self.held))
        groups = _split(self.points @ turn, blocked)
        choices = [list(_paths(area, blocked, group, hole is not None, self.far, turn)) for group in groups]
        if not all(choices):
            return None
        return Pull(
            direction=("axial", "shear")[axis],
            force=newtons(0),
            paths=tuple(_joined(paths) for paths in product(*choices)),
            hole_along=mm(hole.across(tuple(ahead)) if hole else 0),
            hole_across=mm(hole.across(tuple(turn[:, 0])) if hole else 0),
            columns=max(len(lines(group[:, 0])) for group in groups) if hole else 1,
        )


def _crosses(area: BaseGeometry, start: tuple[float, float], end: tuple[float, float]) -> bool:
    return not area.is_empty and area.intersects(shapely.linestrings([start, end]))


def _split(points: Array, held: BaseGeometry) -> list[Array]:
    """Bolts on either side of a web tear out as separate blocks."""
    columns, level = lines(points[:, 0]), float(points[:, 1].mean())
    cuts = [(a + b) / 2 for a, b in pairwise(columns) if _crosses(held, (a, level), (b, level))]
    side = np.searchsorted(cuts, points[:, 0])
    return [points[side == number] for number in range(len(cuts) + 1)]


def _paths(
    area: BaseGeometry, held: BaseGeometry, points: Array, holes: bool, far: float, turn: Array
) -> Iterator[BlockPath]:
    """With the force along y. Every row and column is taken to have a hole at each crossing."""
    columns, rows = lines(points[:, 0]), lines(points[:, 1])
    left, right, back, farthest = columns[0], columns[-1], rows[0], far + np.ptp(points)

    def free(x: float, direction: tuple[float, float]) -> float | None:
        length = reach(area, (x, back), direction)
        end = (x + direction[0] * length, back + direction[1] * length)
        return None if length > farthest or _crosses(held, (x, back), end) else length

    up_left, up_right, out_left, out_right = (
        free(left, (0, 1)),
        free(right, (0, 1)),
        free(left, (-1, 0)),
        free(right, (1, 0)),
    )

    def path(
        shape: str, shears: dict[float, float], spans: list[tuple[float, float]], crossed: float
    ) -> BlockPath:
        drawn = [[(x, back), (x, back + up)] for x, up in shears.items()] + [
            [(a, back), (b, back)] for a, b in spans
        ]
        return BlockPath(
            shape=shape,
            shear_length=mm(sum(shears.values())),
            shear_holes=len(shears) * (len(rows) - 0.5) * holes,
            tension_length=mm(sum(b - a for a, b in spans)),
            tension_holes=crossed * holes,
            symmetric=len(shears) > 1,
            lines=(np.array(drawn) @ turn.T).tolist(),
        )

    if up_right is not None and out_left is not None:
        yield path("L", {right: up_right}, [(left - out_left, right)], len(columns) - 0.5)
    if up_left is not None and out_right is not None:
        yield path("L", {left: up_left}, [(left, right + out_right)], len(columns) - 0.5)
    if len(columns) > 1 and up_left is not None and up_right is not None:
        both = {left: up_left, right: up_right}
        yield path("U", both, [(left, right)], len(columns) - 1)
        if holes and len(columns) == 2 and out_left is not None and out_right is not None:
            yield path("outer", both, [(left - out_left, left), (right, right + out_right)], 1)


def _joined(paths: Sequence[BlockPath]) -> BlockPath:
    if len(paths) == 1:
        return paths[0]
    return BlockPath(
        shape=" and ".join(path.shape for path in paths),
        shear_length=mm(sum(path.shear_length.m for path in paths)),
        shear_holes=sum(path.shear_holes for path in paths),
        tension_length=mm(sum(path.tension_length.m for path in paths)),
        tension_holes=sum(path.tension_holes for path in paths),
        symmetric=True,
        lines=tuple(line for path in paths for line in path.lines),
    )
