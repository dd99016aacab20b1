"""The lengths of edge that welds run along."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from .._geometry.frame import Frame, unit
from .._geometry.plane import polygons, sides
from .contacts import Edge
from .parts import Part


def piece(edge: Edge, middle: float, length: float) -> Edge:
    """A length of an edge, centred so far from the edge's own middle."""
    centre, half = edge.middle + middle * edge.direction, length / 2 * edge.direction
    return replace(edge, start=centre - half, end=centre + half)


def shortened(edges: Sequence[Edge], share: float) -> tuple[Edge, ...]:
    """Each edge cut to a share of its length, about its middle."""
    return tuple(edges) if share >= 1 else tuple(piece(edge, 0, edge.length * share) for edge in edges)


def stitches(edge: Edge, length: float, pitch: float) -> Iterator[Edge]:
    """The whole pieces of an intermittent weld that fit on an edge."""
    count = int((edge.length - length + 0.5) // pitch) + 1
    if count < 1:
        yield piece(edge, 0, edge.length * length / pitch)  # a facet of a curve, or a short return
    for number in range(count):
        yield piece(edge, (number - (count - 1) / 2) * pitch, min(length, edge.length))


def around(area: BaseGeometry, plane: Frame, part: Part) -> tuple[Edge, ...]:
    """The outer edges of the steel that a plane cuts."""
    edges = []
    for polygon in polygons(area):
        for start, end in sides(polygon):
            if np.hypot(*np.subtract(end, start)) > 0.1:
                x, y = unit(np.subtract(end, start))
                edges.append(Edge(plane.world(*start), plane.world(*end), y * plane.x - x * plane.y, part))
    return tuple(edges)


def one_face(edges: Sequence[Edge], wall: float) -> tuple[Edge, ...]:
    """The longer face of each wall of an open section, without the tips and the root fillets."""
    kept: list[Edge] = []
    for edge in sorted(edges, key=lambda edge: (-round(edge.length), *edge.outward.round(3))):
        facing = (other for other in kept if other.outward @ edge.outward < -0.95)
        if edge.length > wall and not any(
            0 < (other.middle - edge.middle) @ other.outward < wall for other in facing
        ):
            kept.append(edge)
    return tuple(kept)


def without_repeats(runs: Sequence[Edge]) -> tuple[Edge, ...]:
    """A weld that is exported twice is only there once."""
    kept: list[Edge] = []
    for run in sorted(runs, key=lambda run: -run.length):
        if not any(lies_along(run, other) for other in kept):
            kept.append(run)
    return tuple(kept)


def lies_along(run: Edge, other: Edge) -> bool:
    offset = run.middle - other.middle
    along = abs(float(offset @ other.direction))
    aside = float(offset @ offset) - along**2
    return bool(
        run.outward @ other.outward > 0.99 and aside < 1 and along < (run.length + other.length) / 2 - 1
    )
