"""What is checked in a gusset besides its swept sections: Whitmore's section, its edge welds, and between braces."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np
from shapely.geometry.base import BaseGeometry

from jointcheck.components import Component, PlateSection, WeldGroup
from jointcheck.plugin import Array, Frame, Gap, Part, chords, cross, reach
from jointcheck.units import mm, newtons

from ..general.bolted_tie import BoltedTie
from ..general.flats import Flat
from ..general.tie import Tie
from ..general.welded_tie import WeldedTie
from ..kit.blocks import SAME_LINE, lines
from ..kit.sections import chord
from ..kit.statics import Wrench, parallel
from .layout import Corner, Gusset
from .uniform_force import along_the_edge

_SPREAD = math.tan(math.radians(30))
_HELD_ON_TWO_EDGES, _HELD_ON_ONE = 0.5, 1.2
"""K (AISC Design Guide 29, Example 5.1; AISC 360, Table C-A-7.1)."""
_DUCTILITY = 1.25
"""On the mean force in a weld that must let the forces even out (AISC Manual, Part 13)."""
_ONE_ROW = 5.0
"""In mm: a group that is no longer than this has no length to spread its force over."""


@dataclass(eq=False)
class BraceOnGusset(Flat):
    gusset: Gusset = field(kw_only=True)
    brace: Part = field(kw_only=True)

    @cached_property
    def _is_enclosed(self) -> bool:
        return False

    @cached_property
    def _along_the_load(self) -> tuple[Frame, BaseGeometry, Array]:
        way = self.plane.axes[:2] @ self.brace.away_from(self.plane.origin)
        return self._turned(way / np.hypot(*way), self._centre)

    def _stretched(self, load: Wrench) -> Iterator[Component]:
        """Whitmore's section alone: a cut right across ends on a loaded edge, and so is the sweep's."""
        frame, outline, points = self._along_the_load
        inner, length = float(points[:, 0].min()), float(np.ptp(points[:, 0]))
        if not (N := float(load.seen_from(frame)[0][0])):
            return
        unbraced = max(reach(outline, (inner + 0.1, 0), (-1, 0)), 1.0)
        spread = _SPREAD * (length if length > _ONE_ROW else unbraced)
        if length <= _ONE_ROW and isinstance(self.tie, BoltedTie):
            spread += float(self.tie.bolting.spec.diameter.m)
        first, last = points[:, 1].min() - spread, points[:, 1].max() + spread
        low, high = np.clip(chord(outline, inner + 0.1, 0.0), first, last)
        yield self._section(
            f"{self.name}, Whitmore section",
            low - self._in_a_web(frame, inner, first, low),
            high + self._in_a_web(frame, inner, high, last),
            lines(points[points[:, 0] < inner + SAME_LINE, 1]),
            N=newtons(N),
            unbraced=mm(unbraced),
            K=_HELD_ON_TWO_EDGES if isinstance(self.gusset, Corner) else _HELD_ON_ONE,
        )

    def _in_a_web(self, frame: Frame, station: float, low: float, high: float) -> float:
        """What runs on across a weld into a member's web (Manual, Part 9), as a width of the gusset."""
        width, own = 0.0, self.part.steel
        for member in filter(self.gusset.is_welded_to, self.gusset.edges):
            is_web = member.section.kind in ("I", "T") and parallel(member.frame.y, frame.z)
            if not is_web or isinstance(own, Gap) or isinstance(member.steel, Gap):
                continue
            grade = min(member.steel.Fy.m / own.Fy.m, member.steel.Fu.m / own.Fu.m)
            share = min(grade * member.section.web_thickness.m / self.thickness, 1.0)
            for start, end in chords(member.outline(frame), (station, 0), (0, 1)):
                if start < low + SAME_LINE or end > high - SAME_LINE:
                    width += share * max(min(end, high) - max(start, low), 0)
        return width


def ductile_weld(tie: WeldedTie, forces: Array, normal: Array) -> Iterator[Component]:
    """The fillets of an edge, under 1.25 times the mean of the forces on its two halves."""
    load, way = tie.wrench(forces), along_the_edge(tie, normal)
    length = float(np.ptp(tie.interface.corners @ way))
    shear, pull = float(load.force @ way), float(load.force @ tie.plane.z)
    bending = 4 * float(load.moment @ normal) / length
    mean = (math.hypot(pull + bending, shear) + math.hypot(pull - bending, shear)) / 2
    even = shear * way + math.copysign(math.sqrt(max(mean**2 - shear**2, 0)), pull) * tie.plane.z
    for component in tie.welds.components(Wrench(_DUCTILITY * even, tie.plane.origin)):
        if isinstance(component, WeldGroup):
            yield component.model_copy(update={"name": f"{tie.name}, at {_DUCTILITY} times their mean force"})


def between_braces(
    gusset: Gusset, edge: WeldedTie, braces: Sequence[Tie], forces: Mapping[Tie, Array]
) -> Iterator[Component]:
    """The cuts square to the edge between each brace and the next. The weld takes each piece's moment."""
    plate, way = gusset.plate, along_the_edge(edge, gusset.normal)
    frame = Frame(edge.plane.origin, way, edge.plane.z, cross(way, edge.plane.z))
    outline = plate.outline(frame.through(plate.frame.origin))
    stations = {tie: float(frame.local(tie.plane.origin)[0]) for tie in braces if tie in forces}
    for number, (before, after) in enumerate(pairwise(lines(np.array(list(stations.values())))), 1):
        cut = (before + after) / 2
        brought = sum(forces[tie].sum(axis=0) for tie, station in stations.items() if station > cut)
        N, V, _ = frame.axes @ (brought - _beyond(edge, frame, cut) @ forces[edge])
        low, high = chord(outline, cut, 1.0)
        yield PlateSection(
            name=f"{edge.names[plate]}, between braces" + (f" ({number})" if number > 1 else ""),
            part=plate.id,
            steel=plate.steel,
            thickness=plate.thickness,
            depth=mm(high - low),
            N=newtons(N),
            V=newtons(V),
        )


def _beyond(edge: WeldedTie, frame: Frame, cut: float) -> Array:
    """For each point of a weld, the share of the length that it stands for which lies past a station."""
    shares = []
    for run, samples in groupby(run for _, run, _ in edge.samples):
        count = len(list(samples))
        start, end = frame.local([run.start, run.end])[:, 0]
        bounds = np.linspace(start, end, count + 1)
        middles, length = (bounds[1:] + bounds[:-1]) / 2, max(abs(end - start) / count, 1e-6)
        shares.append(np.clip(0.5 + (middles - cut) / length, 0, 1))
    return np.concatenate(shares)
