"""Measuring outlines in a plane."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from .frame import Frame

Point: TypeAlias = tuple[float, float]
Segment: TypeAlias = tuple[Point, Point]
_ON = 1e-7
_GENTLE = math.cos(math.radians(50))
"""The facets of a curve turn by less than this from one to the next."""


def polygons(area: BaseGeometry) -> list[Polygon]:
    parts = [area] if isinstance(area, Polygon) else shapely.get_parts(shapely.get_parts(area))
    return [part for part in parts if isinstance(part, Polygon) and part.area > 1e-3]


def only_areas(area: BaseGeometry) -> BaseGeometry:
    """Without the lines and points that are left where two areas also touch."""
    if area.geom_type in ("Polygon", "MultiPolygon"):
        return area
    pieces = polygons(area)
    return pieces[0] if len(pieces) == 1 else shapely.MultiPolygon(pieces)


def tidied(area: BaseGeometry) -> BaseGeometry:
    """An area without the slivers and needless vertices that cuts leave behind."""
    opened = area.buffer(-0.01, join_style="mitre").buffer(0.01, join_style="mitre")
    return opened.simplify(0.005)


Edges: TypeAlias = list[tuple[float, float, float, float]]
_edges_by_id: dict[int, tuple[BaseGeometry, Edges]] = {}


def _edges(area: BaseGeometry) -> Edges:
    """Kept by identity, with the area held so that its id stays its own; hashing one costs more than this saves."""
    if (known := _edges_by_id.get(id(area))) is None:
        if len(_edges_by_id) > 2000:
            _edges_by_id.clear()
        simple = isinstance(area, Polygon) and not shapely.get_num_interior_rings(area)
        rings = [area] if simple else shapely.get_rings(shapely.get_parts(area))
        corners = (shapely.get_coordinates(ring).tolist() for ring in rings)
        known = _edges_by_id[id(area)] = area, [(*a, *b) for ring in corners for a, b in pairwise(ring)]
    return known[1]


def chords(area: BaseGeometry, origin: Point, direction: Point) -> list[tuple[float, float]]:
    """The ranges of distance along a line, either side of its origin, that lie inside an area or on its edge."""
    ox, oy, dx, dy = float(origin[0]), float(origin[1]), float(direction[0]), float(direction[1])
    level, left, right = ox * dy - oy * dx, [], []
    # Crossings are counted just to each side of the line, so that an edge along it is inside on one.
    for x0, y0, x1, y1 in _edges(area):
        a, b = x0 * dy - y0 * dx - level, x1 * dy - y1 * dx - level
        on_left, on_right = (a > _ON) != (b > _ON), (a > -_ON) != (b > -_ON)
        if on_left or on_right:
            share = min(max(a / (a - b), 0.0), 1.0)
            station = (x0 + share * (x1 - x0) - ox) * dx + (y0 + share * (y1 - y0) - oy) * dy
            left += [station] * on_left
            right += [station] * on_right
    left.sort()
    right.sort()
    ranges: list[tuple[float, float]] = []
    for low, high in sorted(
        {*zip(left[::2], left[1::2], strict=False), *zip(right[::2], right[1::2], strict=False)}
    ):
        if ranges and low - ranges[-1][1] < 1e-3:
            ranges[-1] = ranges[-1][0], max(high, ranges[-1][1])
        elif high > low:
            ranges.append((low, high))
    return ranges


def reach(area: BaseGeometry, origin: Point, direction: Point) -> float:
    """How far a point can move in a direction before it leaves the area."""
    return next((high for low, high in chords(area, origin, direction) if low <= 1e-6 < high), 0.0)


def sides(polygon: Polygon) -> Iterator[Segment]:
    """The straight sides of the outer boundary, anticlockwise."""
    ring = polygon.exterior
    corners = [(x, y) for x, y in shapely.get_coordinates(ring).tolist()]
    yield from pairwise(corners if ring.is_ccw else corners[::-1])


def chorded_sides(polygon: Polygon, least: float) -> Iterator[Segment]:
    """Its sides, with each curve of shorter ones redrawn in equal chords of about that length or more."""
    every = list(sides(polygon))
    joined = [_is_curve(before, side, least) for before, side in zip([every[-1], *every], every, strict=False)]
    first = joined.index(False) if False in joined else 0
    runs: list[list[Point]] = []
    for number in (*range(first, len(every)), *range(first)):
        if runs and joined[number]:
            runs[-1].append(every[number][1])
        else:
            runs.append(list(every[number]))
    for run in runs:
        line = shapely.LineString(run)
        count = max(min(int(line.length / least), len(run) - 1), 1)
        points = shapely.line_interpolate_point(line, [n / count for n in range(count + 1)], normalized=True)
        yield from pairwise((x, y) for x, y in shapely.get_coordinates(points).tolist())


def _is_curve(first: Segment, second: Segment, least: float) -> bool:
    lengths = math.dist(*first), math.dist(*second)
    turn = sum((a1 - a0) * (b1 - b0) for a0, a1, b0, b1 in zip(*first, *second, strict=True))
    return max(lengths) < least and turn > _GENTLE * lengths[0] * lengths[1]


def covered(segment: Segment, area: BaseGeometry, outset: float = 0.0) -> list[Segment]:
    """The pieces of a side that, moved outwards by ``outset``, lie in an area."""
    (x0, y0), (x1, y1) = segment
    length = math.dist(*segment)
    dx, dy = (x1 - x0) / length, (y1 - y0) / length
    found = chords(area, (x0 + outset * dy, y0 - outset * dx), (dx, dy))
    ranges = ((max(low, 0.0), min(high, length)) for low, high in found)
    return [((x0 + a * dx, y0 + a * dy), (x0 + b * dx, y0 + b * dy)) for a, b in ranges if b - a > 5.0]


def redrawn(area: BaseGeometry, drawn_in: Frame, plane: Frame) -> BaseGeometry:
    """An outline in the coordinates of another, parallel plane."""
    turn, shift = drawn_in.axes[:2] @ plane.axes[:2].T, plane.local(drawn_in.origin)[:2]
    return shapely.transform(area, lambda points: points @ turn + shift)


def plastic_modulus(area: BaseGeometry) -> float:
    """About the line of constant y that halves the area."""
    (left, low, right, high), half = area.bounds, area.area / 2
    bottom = low
    for _ in range(14):
        level = (low + high) / 2
        below = shapely.clip_by_rect(area, left - 1, bottom - 1, right + 1, level)
        if math.isclose(below.area, half, rel_tol=1e-6):
            break
        low, high = (level, high) if below.area < half else (low, level)
    return float(2 * below.area * (area.centroid.y - below.centroid.y))
