"""Welds as lines of springs. Both sides are interpolated, so the meshes need not match."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from jointcheck.plugin import FIT_UP, Array, Edge, Gap, Incomplete, Part, Seam, Settings, unit

from ..mesh.layout import HINGE_AT, Features, Hinge
from ..mesh.surface import Surface
from ..solver.springs import Gauges, Plastic, Springs
from ..solver.steel import E
from .limits import Limit
from .strengths import Strengths

_SPACING = 8.0
"""Of the springs, in mm."""
_BITS = 6
"""Into which an element's side is cut, to find where it crosses a wall."""
_WIDEST_CORNER = 2.5
"""Between two flats, in radii: that of a tube that is cut at 30°, with a margin."""
_BULGE = 2**0.5 - 1
"""Of a quarter circle, as a share of the way from its chord to the sharp corner."""
_FILLET_STIFFNESS = 0.1 * E
"""Along the weld, for each mm of it. Across, it is about twice as stiff."""
_TIE_STIFFNESS = 5 * E
"""For each mm: some ten times that of an element beside it."""
_DUCTILITY = np.array([0.17, 0.056, 0.056, np.inf])
"""A fillet's deformation at fracture over its leg, along it and across: AISC Manual, Part 8."""
_PRESSED = np.array([0.17, 0.17, 0.17, np.inf])
"""Likewise where its root is pressed shut, and so starts no crack. Assumed."""


@dataclass(frozen=True, eq=False)
class Weld:
    """A seam's runs. With no ``leg`` it is as strong as the steel; with no runs, it joins the edges that meet."""

    seam: Seam
    runs: tuple[Edge, ...]
    leg: float | None
    note: str = ""

    def mark(self, features: Mapping[Part, Features]) -> None:
        """Tell both parts where it loads them."""
        seam = self.seam
        for run in self.runs or seam.edges:
            under = seam.base if run.part is seam.part else seam.part
            points = list(np.linspace(run.start, run.end, int(run.length / (2 * _SPACING)) + 2))
            features[under].bases += points
            features[run.part].edges += points
            if not seam.is_lap:
                stem = min(run.part.section.web_thickness.m, run.part.section.flange_thickness.m)
                reach = HINGE_AT * (self.leg or 0)
                features[under].hinges.append(Hinge(run.start, run.end, run.outward, reach, stem / 2))
        if not (self.runs or seam.edges):
            for part in seam.parts:
                features[part].edges.append(seam.position)


def welds_of(seam: Seam, settings: Settings) -> Iterator[Weld]:
    welding = seam.welding([edge for edge in seam.edges if _is_long(edge)] or seam.edges, settings.assume)
    unknown = "welds of unknown size are taken to be as strong as the steel"
    runs = welding.runs if welding.intermittent or seam.is_lap else _round_the_corners(welding.runs)
    if seam.base.section.kind == "CHS" and not seam.is_lap:  # its edges are drawn on a plane, not on the saddle
        yield Weld(seam, (), None, "welds on a round tube are taken to be as strong as the steel")
    elif not (seam.edges and welding.runs):
        yield Weld(seam, (), None, "" if welding.full_penetration else unknown)
    elif isinstance(welding.leg, Gap):
        yield Weld(seam, runs, None, unknown)
    else:
        if welding.grooves:
            yield Weld(seam, _round_the_corners(welding.grooves), None)
        if not welding.full_penetration:
            yield Weld(seam, runs, float(welding.leg.m))


def _round_the_corners(runs: tuple[Edge, ...]) -> tuple[Edge, ...]:
    """A tube's weld goes on from one flat side to the next. Its corners are stiffest, and carry the most."""
    corners: list[Edge] = []
    for one, other in combinations((run for run in runs if run.part.section.kind == "RHS"), 2):
        start, end = min(
            product((one.start, one.end), (other.start, other.end)), key=lambda ends: math.dist(*ends)
        )
        is_square = abs(one.direction @ other.direction) < 0.5
        if is_square and 1 < math.dist(start, end) < _WIDEST_CORNER * one.part.section.radius.m:
            sharp, across = start + (end - start) @ one.direction * one.direction, (start + end) / 2
            middle, outward = across + _BULGE * (sharp - across), unit(one.outward + other.outward)
            corners += [Edge(start, middle, outward, one.part), Edge(middle, end, outward, one.part)]
    return (*runs, *corners)


def _is_long(edge: Edge) -> bool:
    """Not the end of a plate or the tip of a flange, where a weld only returns."""
    return edge.part.section.is_tube or bool(edge.length > 1.2 * edge.part.thickness.m + 1)


class Welds:
    def __init__(self, welds: Sequence[Weld], surfaces: Mapping[Part, Surface], strengths: Strengths) -> None:
        self.points: dict[Seam, Array] = {}
        self.springs: list[Springs] = [tie for surface in surfaces.values() for tie in _junctions(surface)]
        self._fillets: list[tuple[Weld, Plastic]] = []
        for weld in welds:
            own, base = (surfaces[part] for part in weld.seam.parts)
            ends = np.array([(run.start, run.end) for run in weld.runs]) if weld.runs else _meeting(own, base)
            points, lengths, tangents = stations_along(ends)
            self.points[weld.seam], gap = points, own.follow(points) - base.follow(points)
            if weld.leg is None:
                self.springs.append(_tie(gap, lengths, min(part.thickness.m for part in weld.seam.parts)))
                continue
            along, across = strengths.fillet(weld.seam, weld.leg)
            bending = across * weld.leg / 2**0.5 / 4  # of the throat, about the weld's own line
            spring = Plastic(
                gap.mixed(_weld_axes(tangents, weld.seam.face.frame.z)),
                _FILLET_STIFFNESS * np.outer(lengths, [1, 2, 2, weld.leg**2 / 12]),
                np.outer(lengths, [along, across, across, bending]),
            )
            self.springs.append(spring)
            self._fillets.append((weld, spring))

    def limits(self, motion: Array) -> Iterator[Limit]:
        for weld, spring in self._fillets:
            is_pressed = (spring.gauges(motion)[:, 2:3] < 0) & (not weld.seam.is_lap)
            spent = spring.spent(motion, (weld.leg or 0) * np.where(is_pressed, _PRESSED, _DUCTILITY))
            yield Limit(
                float(np.linalg.norm(spent, axis=1).max()), "a fillet weld", weld.seam.part, breaks=True
            )


def _weld_axes(tangents: Array, normal: Array) -> Array:
    """Along, across, normal to the face, and turning about the weld."""
    rows = np.zeros((len(tangents), 4, 6))
    rows[:, 0, :3], rows[:, 1, :3], rows[:, 2, :3] = tangents, np.cross(normal, tangents), normal
    rows[:, 3, 3:] = tangents
    return rows


def stations_along(ends: Array) -> tuple[Array, Array, Array]:
    """Points along segments, with the length and the direction that each stands for."""
    spans = ends[:, 1] - ends[:, 0]
    lengths = np.linalg.norm(spans, axis=1)
    counts = np.ceil(lengths / _SPACING).astype(int)
    segment = np.repeat(np.arange(len(ends)), counts)
    shares = np.concatenate([(np.arange(count) + 0.5) / count for count in counts])
    points = ends[segment, 0] + shares[:, None] * spans[segment]
    return points, (lengths / counts)[segment], (spans / lengths[:, None])[segment]


def _tie(gap: Gauges, lengths: Array, thickness: float) -> Springs:
    return Springs(gap, _TIE_STIFFNESS * np.outer(lengths, np.repeat([1, thickness**2 / 12], 3)))


def _meeting(one: Surface, other: Surface) -> Array:
    """The free edges of one part that end on the other, or else the other's that end on it."""
    for own, base in ((one, other), (other, one)):
        rim = own.rim(own.sheets)
        distances = base.distance(rim.ends.reshape(-1, 3)).reshape(-1, 2)
        near = distances.max(axis=1) < FIT_UP + rim.thickness / 2
        if near.any():
            return rim.chosen(near).ends
    return _crossing(one, other)


def _crossing(own: Surface, base: Surface) -> Array:
    """Of parts that are drawn through each other, uncut: the bits of one's mesh lines within the other's steel."""
    corners = own.points[own.quads - own.first]
    sides = np.stack([corners, np.roll(corners, -1, axis=1)], axis=2).reshape(-1, 2, 3)
    sides = sides[base.distance(sides.mean(axis=1)) < np.linalg.norm(sides[:, 1] - sides[:, 0], axis=1)]
    shares = np.linspace(0, 1, _BITS + 1)[:, None, None]
    points = sides[:, 0] + shares * (sides[:, 1] - sides[:, 0])
    bits = np.stack([points[:-1], points[1:]], axis=2).reshape(-1, 2, 3)
    if not len(bits) or not (inside := base.distance(bits.mean(axis=1)) < 0.1).any():
        raise Incomplete("two welded parts have no edge that lies on the other")
    found: Array = bits[inside]
    return found


def _junctions(surface: Surface) -> Iterator[Springs]:
    """Walls of one part that share no nodes are tied where they meet."""
    for pair in combinations(surface.sheets, 2):
        for own, base in () if all(sheet.gridded for sheet in pair) else (pair, pair[::-1]):
            rim = surface.rim([own])
            on = base.distance(rim.ends.reshape(-1, 3), 0).reshape(-1, 2).max(axis=1) < base.wall.thickness / 4
            if on.any():
                points, lengths, _ = stations_along(rim.ends[on])
                yield _tie(own.follow(points) - base.follow(points), lengths, own.wall.thickness)
                break
