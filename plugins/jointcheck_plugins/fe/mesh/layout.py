"""What the mesh of a wall must follow: its outline, the places that load it, and where it will hinge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.plugin import Array, Part, Wall

SIZE_OVER_THICKNESS = 1.5
SMALLEST, LARGEST = 10.0, 30.0
"""The bounds in mm of an element's size beside a bolt or a weld."""
GROWTH = 0.5
"""The increase in size for each mm from there."""
HINGE_AT = 0.8
"""Of a root's radius or a fillet's leg, from the face of the stem: EN 1993-1-8, Figure 6.2."""
_ACROSS_THE_DEPTH = 5
_BOLT_HOLE = 50.0**2
"""Openings up to this area, in mm², are filled: bearing and net sections are the rules' to check."""
_PARALLEL = 0.1
"""How far, in mm, a line may stray and still lie along an axis."""


@dataclass(frozen=True)
class Hinge:
    """The foot of a stem on a wall, in world mm. The wall can first bend ``reach`` away from it."""

    start: Array
    end: Array
    outward: Array
    reach: float
    back: float
    """To the middle of the stem."""


@dataclass
class Features:
    """What loads a part, in world mm."""

    bolts: list[tuple[Array, float]] = field(default_factory=list)
    """The centre and the width of each hole."""
    bases: list[Array] = field(default_factory=list)
    """Points along the welds that lie on its faces."""
    edges: list[Array] = field(default_factory=list)
    """Points along its own welded edges, which need less detail."""
    hinges: list[Hinge] = field(default_factory=list)

    @property
    def points(self) -> Array:
        return np.reshape([*(centre for centre, _ in self.bolts), *self.bases, *self.edges], (-1, 3))


class Layout:
    """One wall between two stations, in its own x and y. ``scale`` multiplies every size."""

    def __init__(
        self, part: Part, wall: Wall, features: Features, stations: tuple[float, float], scale: float
    ) -> None:
        self.wall, t = wall, wall.thickness
        _, low, _, high = wall.outline.bounds
        self.outline = _filled(wall.outline & shapely.box(stations[0], low - 1, stations[1], high + 1), t)
        self.fine = scale * min(max(SIZE_OVER_THICKNESS * t, SMALLEST), LARGEST)
        depth = max(part.section.depth.m, part.section.width.m)
        self.coarse = max(scale * depth / _ACROSS_THE_DEPTH, self.fine)
        self.closest = min(t, self.fine) / 2
        """Lines nearer together than this would leave a sliver."""
        corners = _inner_corners(self.outline, t)
        self.foci = np.vstack([wall.frame.local(features.points), corners])
        """Where the mesh is finest, as x, y and the distance from the plane."""
        self.focus_sizes = np.full(len(self.foci), self.fine)
        self.focus_sizes[len(features.bolts) + len(features.bases) : len(features.points)] *= 1.5
        self.lines: tuple[list[float], list[float]] = ([], [])
        """The x and the y that grid lines should have, the most needed first."""
        self.stiffened: list[BaseGeometry] = []
        """Where a root or a weld keeps the wall from bending."""
        self.holes: list[shapely.Polygon] = []
        self._features, self._part = features, part

    def mark(self, siblings: Sequence[Wall]) -> None:
        """Find the lines and the stiffened strips, given all the walls of the part."""
        wall, section = self.wall, self._part.section
        crossing = [] if section.is_tube else [s for s in siblings if abs(s.frame.z @ wall.frame.y) > 0.9]
        junctions = [float(wall.frame.local(other.frame.origin)[1]) for other in crossing]
        self.lines[1].extend(junctions)
        self._add_lines(_sides(self.outline), wall.thickness)
        for axis in (0, 1):
            self.lines[axis].extend(self.outline.bounds[axis::2])
        hinges = [hinge for hinge in self._features.hinges if self.holds((hinge.start + hinge.end) / 2)]
        bolts = [(wall.frame.local(at)[:2], hole) for at, hole in self._features.bolts if self.holds(at)]
        if hinges or bolts:
            for other, y in zip(crossing, junctions, strict=True):
                hinges += self._roots(y, other.thickness, section.radius.m)
        for hinge in hinges:
            self._add_hinge(hinge, straddled=hinge.reach > 0 or not section.is_tube)
        for centre, hole in bolts:
            self.holes.append(shapely.Point(*centre).buffer(hole / 2, 4))
            for axis in (0, 1):
                self.lines[axis].extend((centre[axis] - hole / 2, centre[axis] + hole / 2))

    @property
    def corners(self) -> Array:
        """Of its outline, in world mm."""
        frame, flat = self.wall.frame, shapely.get_coordinates(self.outline.simplify(self.closest / 2))
        corners: Array = frame.origin + flat @ frame.axes[:2]
        return corners

    def holds(self, point: Array) -> bool:
        """Whether a point of the world is in its steel."""
        x, y, z = self.wall.frame.local(point)
        return bool(abs(z) < self.wall.thickness / 2 + 1 and self.outline.distance(shapely.Point(x, y)) < 1)

    def _roots(self, y: float, stem: float, radius: float) -> Iterator[Hinge]:
        frame, (left, _, right, _) = self.wall.frame, self.outline.bounds
        for side in (-1, 1):
            ends = (frame.world(x, y + side * stem / 2) for x in (left, right))
            yield Hinge(next(ends), next(ends), side * frame.y, HINGE_AT * radius, stem / 2)

    def _add_hinge(self, hinge: Hinge, straddled: bool) -> None:
        """An element bends evenly, so one that is centred on the hinge puts it there whatever the mesh's size."""
        frame = self.wall.frame
        foot, outward = frame.local([hinge.start, hinge.end])[:, :2], frame.axes[:2] @ hinge.outward
        if not straddled:
            self._add_lines(foot[None], self.fine)
            return
        near, far = (foot + (hinge.reach + side * self.closest) * outward for side in (-1, 1))
        self._add_lines(np.array([near, far]), self.fine)
        if hinge.reach - self.closest > -hinge.back:
            self.stiffened.append(shapely.Polygon([*(foot - hinge.back * outward), *near[::-1]]))

    def _add_lines(self, segments: Array, shortest: float) -> None:
        spans = np.abs(segments[:, 1] - segments[:, 0])
        for axis in (0, 1):
            along = (spans[:, axis] < _PARALLEL) & (spans[:, 1 - axis] > shortest)
            self.lines[axis].extend(segments[along, 0, axis].tolist())


def _filled(area: BaseGeometry, thickness: float) -> BaseGeometry:
    """Without its bolt holes, or the crumbs that a cut leaves."""
    crumb = min(thickness**2, area.area / 100)
    pieces = [
        piece for piece in shapely.get_parts(area) if isinstance(piece, shapely.Polygon) and piece.area > crumb
    ]
    return shapely.MultiPolygon(
        [
            shapely.Polygon(
                piece.exterior, [r for r in piece.interiors if shapely.Polygon(r).area > _BOLT_HOLE]
            )
            for piece in pieces
        ]
    ).simplify(0.05)


def rings(area: BaseGeometry) -> list[Array]:
    """The corners of each boundary, with the steel on the left."""
    oriented = shapely.get_parts(shapely.orient_polygons(area))
    return [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(oriented)]


def _sides(area: BaseGeometry) -> Array:
    return np.concatenate([np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in rings(area)])


def _inner_corners(area: BaseGeometry, thickness: float) -> Array:
    """Of copes, slots and openings."""
    found = [np.zeros((0, 2))]
    for ring in rings(area.simplify(thickness / 2)):
        (ax, ay), (bx, by) = (ring - np.roll(ring, 1, axis=0)).T, (np.roll(ring, -1, axis=0) - ring).T
        found.append(ring[np.arctan2(ax * by - ay * bx, ax * bx + ay * by) < -np.pi / 6])
    return np.pad(np.concatenate(found), ((0, 0), (0, 1)))
