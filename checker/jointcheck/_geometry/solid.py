"""Solids as trees of cuts over polyhedra.

The checks only ever ask where a line or a plane passes through a part. Both have exact answers in one
and two dimensions, so no cut is carried out in three: that is what makes meshing a whole model slow.

Every query takes a ``view``, the matrix from the solid's own coordinates to the asker's.
"""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias, cast

import networkx as nx
import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from .frame import Array, Frame, cross, transform
from .plane import chords, only_areas

Spans: TypeAlias = list[tuple[float, float]]
Indices: TypeAlias = NDArray[np.integer[Any]]
NOTHING = Polygon()
_FAR = 1e6
_SLIVER = 0.02
_MANY_CUTS = 16


class Solid:
    """A body in space. Its members are private: ask a `Part` for its outline."""

    def cut(self, view: Array) -> BaseGeometry:
        """The area that the view's plane z = 0 cuts."""
        raise NotImplementedError

    def spans(self, view: Array, offsets: Sequence[float]) -> list[Spans]:
        """For each line x = offset in the plane z = 0, the ranges of y that lie inside."""
        raise NotImplementedError

    def pieces(self, view: Array) -> Iterator[tuple["Polyhedron", Array]]:
        """The polyhedra that the solid is cut from, each with its view."""
        return iter(())

    def seen(self, view: Array) -> "Solid":
        """The solid in a view's coordinates, without rounding noise, so that congruent ones have equal keys."""
        linear, shift = view[:, :3].round(8), view[:, 3:].round(4)
        return Placed(self, np.concatenate([linear, shift], axis=1) + 0.0)

    @cached_property
    def size(self) -> int:
        """How many simple solids a query visits."""
        return 1

    @property
    def key(self) -> Hashable:
        """Equal for solids that are built alike."""
        raise NotImplementedError

    def corners(self, view: Array) -> Array:
        """Points whose hull holds the solid."""
        return np.concatenate([transform(matrix, piece.points) for piece, matrix in self.pieces(view)])


@dataclass(eq=False)
class Polyhedron(Solid):
    """A closed surface of flat faces, held as the edges of each face. Faces may be concave or holed."""

    points: Array
    edges: Indices
    faces: Indices

    @classmethod
    def of_loops(cls, points: Array, faces: Sequence[Sequence[Sequence[int]]]) -> "Polyhedron":
        """From faces given as loops of point indices, the outer loop first."""
        rows = [
            (loop[i - 1], loop[i], number)
            for number, face in enumerate(faces)
            for loop in face
            for i in range(len(loop))
        ]
        if not rows:
            raise ValueError("a surface has no faces")
        table = np.array(rows)
        return cls(points, table[:, :2], table[:, 2])

    def pieces(self, view: Array) -> Iterator[tuple["Polyhedron", Array]]:
        yield self, view

    @cached_property
    def key(self) -> Hashable:
        return self.points.tobytes() + self.edges.tobytes() + self.faces.tobytes()

    def area_vectors(self, view: Array) -> Array:
        """Each face's normal times its area."""
        points = transform(view, self.points)
        points = points - points[0]
        result = np.zeros((self.faces[-1] + 1, 3))
        np.add.at(result, self.faces, cross(points[self.edges[:, 0]], points[self.edges[:, 1]]) / 2)
        return result

    def shells(self) -> list["Polyhedron"]:
        """The separate bodies in this surface."""
        _, first, same = np.unique(self.points.round(4), axis=0, return_index=True, return_inverse=True)
        edges = same.ravel()[self.edges]
        bodies = []
        for nodes in nx.connected_components(nx.Graph(edges.tolist())):
            used = np.array(sorted(nodes))
            own = np.isin(edges[:, 0], used)
            faces = np.unique(self.faces[own], return_inverse=True)[1]
            bodies.append(Polyhedron(self.points[first[used]], np.searchsorted(used, edges[own]), faces))
        return bodies

    def _segments(self, view: Array) -> Array | None:
        points = transform(view, self.points)
        above = points[:, 2] > 0
        ends = above[self.edges]
        crossing = ends[:, 0] != ends[:, 1]
        if not crossing.any():
            return None
        # Each edge is walked downwards, so the two faces that share it get the very same point.
        edges = self.edges[crossing]
        edges = np.where(ends[crossing, :1], edges, edges[:, ::-1])
        high, low = points[edges[:, 0]], points[edges[:, 1]]
        hits = (high + (low - high) * (high[:, 2:] / (high[:, 2:] - low[:, 2:])))[:, :2]
        order = np.lexsort((hits @ (0.8317, 0.5552), self.faces[crossing]))
        result: Array = hits[order].reshape(-1, 2, 2)
        return result

    def cut(self, view: Array) -> BaseGeometry:
        segments = self._segments(view)
        if segments is None:
            return NOTHING
        segments = segments.round(5)
        segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
        if not len(segments):
            return NOTHING
        lines = shapely.multilinestrings(shapely.linestrings(segments))
        area: BaseGeometry = shapely.build_area(lines)
        if area.is_valid and abs(area.length - lines.length) < 0.01:
            return area
        return _mended(lines)

    def spans(self, view: Array, offsets: Sequence[float]) -> list[Spans]:
        segments = self._segments(view)
        if segments is None:
            return [[] for _ in offsets]
        rows = segments.reshape(-1, 4).tolist()
        result = []
        for x in offsets:
            hits = sorted(
                y0 + (y1 - y0) * (x - x0) / (x1 - x0) for x0, y0, x1, y1 in rows if (x0 > x) != (x1 > x)
            )
            result.append(_merged(list(zip(hits[::2], hits[1::2], strict=False))))
        return result


def _mended(lines: BaseGeometry) -> BaseGeometry:
    """The area inside a section whose edges do not quite meet, by the even-odd rule."""
    segments = shapely.get_coordinates(lines).reshape(-1, 4)
    walls = lines.buffer(_SLIVER, cap_style="square", join_style="mitre")
    inside = []
    for cell in shapely.get_parts(walls.envelope.difference(walls)):
        x, y = cell.representative_point().coords[0]
        x0, y0, x1, y1 = segments[(segments[:, 0] > x) != (segments[:, 2] > x)].T
        if np.count_nonzero(y0 + (y1 - y0) * (x - x0) / (x1 - x0) > y) % 2:
            inside.append(cell.buffer(_SLIVER * 1.01, join_style="mitre"))
    return shapely.union_all(inside) if inside else NOTHING


@dataclass(eq=False)
class Prism(Solid):
    """A profile drawn from z = 0 to z = 1; a `Placed` gives it its length and direction."""

    profile: BaseGeometry

    @cached_property
    def key(self) -> Hashable:
        return self.profile.wkb

    @cached_property
    def surface(self) -> Polyhedron:
        oriented = shapely.get_parts(shapely.orient_polygons(self.profile))
        rings = [np.array(ring.coords)[:-1, :2] for ring in shapely.get_rings(oriented)]
        plan = np.concatenate(rings)
        count = len(plan)
        starts = np.cumsum([0, *map(len, rings)])
        loops = [list(range(start, start + len(ring))) for start, ring in zip(starts, rings, strict=False)]
        sides = [
            [[loop[i - 1], j, j + count, loop[i - 1] + count]] for loop in loops for i, j in enumerate(loop)
        ]
        caps = [[loop[::-1] for loop in loops], [[i + count for i in loop] for loop in loops]]
        points = np.column_stack([np.tile(plan, (2, 1)), np.repeat([0.0, 1.0], count)])
        return Polyhedron.of_loops(points, caps + sides)

    def pieces(self, view: Array) -> Iterator[tuple[Polyhedron, Array]]:
        yield self.surface, view

    def cut(self, view: Array) -> BaseGeometry:
        tilt_x, tilt_y, rise, height = view[2].tolist()
        if abs(tilt_x) + abs(tilt_y) > 1e-9:
            return self.surface.cut(view) if abs(rise) > 1e-9 else self._cut_lengthwise(view)
        station = -height / rise
        if not 0 <= station <= 1:
            return NOTHING
        shift = view[:2, 3] + station * view[:2, 2]
        return shapely.transform(self.profile, lambda points: points @ view[:2, :2].T + shift)

    def _cut_lengthwise(self, view: Array) -> BaseGeometry:
        """A strip for each chord of the profile."""
        a, b, _, height = view[2].tolist()
        size = math.hypot(a, b)
        back = (1e-6 - height) / size**2  # as with any polyhedron, a face in the plane counts as below it
        x, y, dx, dy = a * back, b * back, -b / size, a / size
        strips = [
            [(x + at * dx, y + at * dy, z) for at, z in ((low, 0), (high, 0), (high, 1), (low, 1))]
            for low, high in chords(self.profile, (x, y), (dx, dy))
        ]
        if not strips:
            return NOTHING
        found: Any = shapely.polygons(transform(view, np.array(strips))[..., :2].round(5))
        area: BaseGeometry = found[0] if len(found) == 1 else shapely.multipolygons(found)
        return area

    def spans(self, view: Array, offsets: Sequence[float]) -> list[Spans]:
        return self.surface.spans(view, offsets)


class HalfSpace(Solid):
    """Everything below z = 0."""

    key = "half-space"

    def cut(self, view: Array) -> BaseGeometry:
        a, b, _, c = np.linalg.inv(view)[2].tolist()
        slope = (a * a + b * b) ** 0.5
        if abs(c) >= slope * _FAR:
            return shapely.box(-_FAR, -_FAR, _FAR, _FAR) if c < 0 else NOTHING
        rising = np.array([a, b]) / slope
        foot, along = -c / slope * rising, np.array([-rising[1], rising[0]]) * _FAR
        back = foot - 2 * _FAR * rising
        return cast(
            Polygon, shapely.polygons(np.array([foot - along, foot + along, back + along, back - along]))
        )

    def spans(self, view: Array, offsets: Sequence[float]) -> list[Spans]:
        a, b, _, c = np.linalg.inv(view)[2].tolist()
        if abs(b) < 1e-12:
            return [[(-np.inf, np.inf)] if a * x + c < 0 else [] for x in offsets]
        limits = [-(a * x + c) / b for x in offsets]
        return [[(-np.inf, y) if b > 0 else (y, np.inf)] for y in limits]


@dataclass(eq=False)
class Placed(Solid):
    solid: Solid
    matrix: Array

    def seen(self, view: Array) -> Solid:
        return self.solid.seen(view @ self.matrix)

    @property
    def key(self) -> Hashable:
        return self.solid.key, self.matrix.tobytes()

    @cached_property
    def size(self) -> int:
        return self.solid.size

    def cut(self, view: Array) -> BaseGeometry:
        return self.solid.cut(view @ self.matrix)

    def spans(self, view: Array, offsets: Sequence[float]) -> list[Spans]:
        return self.solid.spans(view @ self.matrix, offsets)

    def pieces(self, view: Array) -> Iterator[tuple[Polyhedron, Array]]:
        return self.solid.pieces(view @ self.matrix)


@dataclass(eq=False)
class Union(Solid):
    solids: Sequence[Solid]

    def seen(self, view: Array) -> Solid:
        return Union([solid.seen(view) for solid in self.solids])

    @property
    def key(self) -> Hashable:
        return "union", *(solid.key for solid in self.solids)

    @cached_property
    def size(self) -> int:
        return sum(solid.size for solid in self.solids)

    def cut(self, view: Array) -> BaseGeometry:
        areas = [area for solid in self.solids if not (area := solid.cut(view)).is_empty]
        if len(areas) < 2:
            return areas[0] if areas else NOTHING
        return only_areas(shapely.union_all(areas, grid_size=1e-4))

    def spans(self, view: Array, offsets: Sequence[float]) -> list[Spans]:
        lines = zip(*(solid.spans(view, offsets) for solid in self.solids), strict=True)
        return [_merged(sorted(span for spans in line for span in spans)) for line in lines]

    def pieces(self, view: Array) -> Iterator[tuple[Polyhedron, Array]]:
        for solid in self.solids:
            yield from solid.pieces(view)


@dataclass(eq=False)
class Difference(Solid):
    base: Solid
    cutters: Sequence[Solid]

    def seen(self, view: Array) -> Solid:
        return Difference(self.base.seen(view), [cutter.seen(view) for cutter in self.cutters])

    @property
    def key(self) -> Hashable:
        return "difference", self.base.key, *(cutter.key for cutter in self.cutters)

    @cached_property
    def size(self) -> int:
        return self.base.size + sum(cutter.size for cutter in self.cutters)

    def cut(self, view: Array) -> BaseGeometry:
        area = self.base.cut(view)
        if area.is_empty:
            return area
        removed = [own for cutter in self.cutters if not (own := cutter.cut(view)).is_empty]
        # One at a time, each hole would cost as much as all those before it.
        for own in removed if len(removed) < _MANY_CUTS else [shapely.union_all(removed)]:
            area = only_areas(area.difference(own))
        return area

    def spans(self, view: Array, offsets: Sequence[float]) -> list[Spans]:
        lines = self.base.spans(view, offsets)
        for cutter in self.cutters:
            if not any(lines):
                break
            lines = [_without(*pair) for pair in zip(lines, cutter.spans(view, offsets), strict=True)]
        return lines

    def pieces(self, view: Array) -> Iterator[tuple[Polyhedron, Array]]:
        return self.base.pieces(view)


def extruded(area: BaseGeometry, plane: Frame, low: float, high: float) -> Solid:
    """An area of a frame's x-y plane, drawn from one z to another."""
    return Placed(Prism(area), plane.shifted(z=low).placement @ np.diag([1.0, 1.0, high - low, 1.0]))


def intersection(first: Solid, *others: Solid) -> Solid:
    return Difference(first, [Difference(first, [other]) for other in others])


def _merged(spans: Spans) -> Spans:
    result: Spans = []
    for start, end in spans:
        if result and start <= result[-1][1] + _SLIVER:
            result[-1] = (result[-1][0], max(end, result[-1][1]))
        else:
            result.append((start, end))
    return [(start, end) for start, end in result if end - start > _SLIVER]


def _without(spans: Spans, removed: Spans) -> Spans:
    for low, high in removed:
        halves = (half for start, end in spans for half in ((start, min(end, low)), (max(start, high), end)))
        spans = [(start, end) for start, end in halves if end - start > _SLIVER]
    return spans
