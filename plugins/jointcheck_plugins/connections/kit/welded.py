"""Seams as weld groups."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from jointcheck.components import BaseMetal, Component, WeldGroup
from jointcheck.plugin import Context, Edge, Frame, Gap, Incomplete, Part, Seam, Welding
from jointcheck.units import Quantity, mm, newton_mm, newtons

from .statics import Wrench


def other(seam: Seam, part: Part) -> Part:
    return seam.base if seam.part is part else seam.part


def wall(part: Part, seam: Seam) -> float:
    """The thickness of a part where it is welded."""
    section = part.section
    return (
        seam.face.thickness
        if part is seam.base
        else float(min(section.web_thickness.m, section.flange_thickness.m))
    )


@dataclass(eq=False)
class Welds:
    """The fillets of some seams, drawn in one plane. ``usual`` picks the edges that such a joint has welded."""

    name: str
    seams: Sequence[Seam]
    plane: Frame
    usual: Callable[[Edge], bool]
    context: Context
    only_usual: bool = False
    """Whether welds that are modelled on other edges are left out."""

    @cached_property
    def _weldings(self) -> list[Welding]:
        assume = self.context.settings.assume
        return [
            seam.welding([edge for edge in seam.edges if self.usual(edge)], assume, self.only_usual)
            for seam in self.seams
        ]

    @cached_property
    def runs(self) -> list[Edge]:
        """Those that show in the plane: a run along its normal, round the end of a plate, is left out."""
        runs = [run for w in self._weldings for run in w.runs if abs(run.direction @ self.plane.z) < 0.5]
        if not runs:
            raise Incomplete("welded parts have no edge for a fillet", "the weld, in the model")
        return runs

    @property
    def length(self) -> float:
        return sum(run.length for run in self.runs)

    @property
    def full_penetration(self) -> bool:
        return all(welding.full_penetration for welding in self._weldings)

    @property
    def leg(self) -> Quantity | Gap:
        legs = [welding.leg for welding in self._weldings if not welding.full_penetration]
        return next((leg for leg in legs if isinstance(leg, Gap)), None) or mm(
            min((leg.m for leg in legs if not isinstance(leg, Gap)), default=0)
        )

    def components(self, load: Wrench, *, in_plane: bool = False, **fields: Any) -> Iterator[Component]:
        """The weld group, unless it fully penetrates and so is as strong as the steel."""
        if self.full_penetration:
            return
        force, moment = load.seen_from(self.plane)
        if in_plane:
            force, moment = force * (1, 1, 0), moment * (0, 0, 1)
        if not (force.any() or moment.any()):
            return
        parts = [(part, seam) for seam in self.seams for part in seam.parts]
        lapped = [
            wall(run.part, seam)
            for seam in self.seams
            if seam.is_lap
            for run in self.runs
            if run.part in seam.parts
        ]
        ends = [self.plane.local([run.start, run.end])[:, :2].round(4).tolist() for run in self.runs]
        yield WeldGroup(
            name=self.name,
            part=self.seams[0].part.id,
            assumptions=tuple(note for welding in self._weldings for note in welding.assumptions),
            runs=tuple(ends),
            leg=self.leg,
            steels=tuple(part.steel for part, _ in parts),
            thinner=mm(max(min(wall(part, seam) for part in seam.parts) for seam in self.seams)),
            lapped_edge=mm(min(lapped)) if lapped else None,
            Vx=newtons(force[0]),
            Vy=newtons(force[1]),
            N=newtons(force[2]),
            Mx=newton_mm(moment[0]),
            My=newton_mm(moment[1]),
            M=newton_mm(moment[2]),
            **fields,
        )

    def base_metal(
        self, part: Part, name: str, load: Wrench, thickness_share: float = 1.0
    ) -> Iterator[Component]:
        """A part sheared along the welds. Its share is a half where it is welded on both faces."""
        thickness = min(wall(part, seam) for seam in self.seams if part in seam.parts) * thickness_share
        if force := float(np.linalg.norm(load.force)):
            yield BaseMetal(
                name=f"{name} at the welds",
                part=part.id,
                steel=part.steel,
                thickness=mm(thickness),
                length=mm(self.length),
                force=newtons(force),
            )


def dihedral(seam: Seam, plate: Part) -> float:
    """The wider angle between a plate and the face that it stands on."""
    return 90 + math.degrees(math.asin(min(abs(float(plate.frame.z @ seam.face.frame.z)), 1)))


def is_long(edge: Edge) -> bool:
    """Not the end of a plate or the tip of a flange, where a weld only returns."""
    section = edge.part.section
    return section.kind in ("CHS", "round") or bool(edge.length > 1.2 * edge.part.thickness.m + 1)
