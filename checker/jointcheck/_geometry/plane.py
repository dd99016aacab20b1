"""Measuring outlines in a plane."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from .frame import Frame

Point: TypeAlias = tuple[float, float]
Segment: TypeAlias = tuple[Point, Point]


def polygons(area: BaseGeometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(area) if isinstance(part, Polygon) and part.area > 1e-3]


def tidied(area: BaseGeometry) -> BaseGeometry:
    """An area without the slivers and needless vertices that cuts leave behind."""
    opened = area.buffer(-0.01, join_style="mitre").buffer(0.01, join_style="mitre")
    return opened.simplify(0.005)


def chords(area: BaseGeometry, origin: Point, direction: Point) -> list[tuple[float, float]]:
    """The ranges of distance along a line, either side of its origin, that lie inside an area."""
    if area.is_empty:
        return []
    start, along = np.array(origin), np.array(direction)
    reach = float(np.abs(np.reshape(area.bounds, (2, 2)) - start).sum()) + 1
    inside = area.intersection(LineString([start - reach * along, start + reach * along]))
    ranges: list[tuple[float, float]] = []
    stations = ((shapely.get_coordinates(part) - start) @ along for part in shapely.get_parts(inside))
    for low, high in sorted((float(s.min()), float(s.max())) for s in stations if len(s) > 1):
        if ranges and low - ranges[-1][1] < 1e-3:
            low = ranges.pop()[0]
        ranges.append((low, high))
    return ranges


def reach(area: BaseGeometry, origin: Point, direction: Point) -> float:
    """How far a point can move in a direction before it leaves the area."""
    return next((high for low, high in chords(area, origin, direction) if low <= 1e-6 < high), 0.0)


def sides(polygon: Polygon) -> Iterator[Segment]:
    """The straight sides of the outer boundary, anticlockwise."""
    ring = polygon.exterior
    corners = [(x, y) for x, y, *_ in ring.coords]
    yield from pairwise(corners if ring.is_ccw else corners[::-1])


def covered(segment: Segment, area: BaseGeometry, outset: float = 0.0) -> list[Segment]:
    """The pieces of a side that, moved outwards by ``outset``, lie in an area."""
    start, end = np.array(segment)
    length = float(np.hypot(*(end - start)))
    along = (end - start) / length
    x, y = start + outset * np.array([along[1], -along[0]])
    ranges = ((max(low, 0.0), min(high, length)) for low, high in chords(area, (x, y), tuple(along)))
    return [
        (tuple((start + low * along).tolist()), tuple((start + high * along).tolist()))
        for low, high in ranges
        if high - low > 5.0
    ]


def redrawn(area: BaseGeometry, drawn_in: Frame, plane: Frame) -> BaseGeometry:
    """An outline in the coordinates of another, parallel plane."""
    turn, shift = drawn_in.axes[:2] @ plane.axes[:2].T, plane.local(drawn_in.origin)[:2]
    return shapely.transform(area, lambda points: points @ turn + shift)


def plastic_modulus(area: BaseGeometry) -> float:
    """About the line of constant y that halves the area."""
    left, low, right, high = area.bounds
    bottom = low
    for _ in range(14):
        level = (low + high) / 2
        below = shapely.clip_by_rect(area, left - 1, bottom - 1, right + 1, level)
        low, high = (level, high) if below.area < area.area / 2 else (low, level)
    return float(2 * below.area * (area.centroid.y - below.centroid.y))
