"""The legs of angles, or the flange of a tee, that lie on the support."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from jointcheck.components import Component, PlateSection, TStub
from jointcheck.plugin import (
    Array,
    Bolt,
    Context,
    Edge,
    Frame,
    Gap,
    Joint,
    Load,
    Part,
    Seam,
    reach,
)
from jointcheck.units import mm, newton_mm, newtons

from .kit.bolted import Bolting
from .kit.links import across, of_kind
from .kit.sections import net_section
from .kit.statics import Wrench, mean, parallel, toward
from .kit.support import Support
from .kit.welded import Welds, other

_BY_HAND = "check it by hand"


@dataclass(frozen=True, eq=False)
class Outstand:
    """The leg of a cleat that lies on the support."""

    cleat: Part
    support: Part
    bolts: list[Bolt]
    seams: list[Seam]
    point: Array
    """On the support's face."""
    normal: Array


def outstand(joint: Joint, cleat: Part, beam: Part) -> Outstand | None:
    outward = beam.away_from(joint.position)
    normal = toward(max(cleat.frame.axes[1:], key=lambda axis: abs(axis @ outward)), outward)
    bolts, seams = of_kind([link for link in across(joint.links(cleat), normal) if beam not in link.parts])
    if bolts:
        members = [ply for ply in bolts[0].plies if ply.part in joint.members]
        if not members or any(members[0].part not in bolt.parts for bolt in bolts):
            return None
        ply = max(members, key=lambda ply: float(ply.centre @ normal))
        return Outstand(cleat, ply.part, bolts, [], ply.centre + normal * ply.thickness.m / 2, normal)
    seams = [seam for seam in seams if other(seam, cleat) in joint.members]
    return Outstand(cleat, other(seams[0], cleat), [], seams[:1], seams[0].position, normal) if seams else None


def gross_section(cleat: Part, name: str, count: int, **fields: object) -> PlateSection:
    """Of a leg that is welded."""
    thickness = min(cleat.section.web_thickness, cleat.section.flange_thickness)
    sizes = {"steel": cleat.steel, "thickness": thickness, "depth": cleat.length, "count": count}
    return PlateSection.model_validate({"name": name, "part": cleat.id, **sizes, **fields})


@dataclass(eq=False)
class SupportLegs:
    joint: Joint
    context: Context
    beam: Part
    legs: Sequence[Outstand]
    support: Support
    face: Frame
    """On the support at the cleats' heel, with y along them."""
    on_beam: Bolting | None
    word: str
    """What the checks call a cleat."""

    @property
    def is_tee(self) -> bool:
        return self.legs[0].cleat.section.kind == "T"

    @property
    def _is_single_angle(self) -> bool:
        return len(self.legs) == 1 and not self.is_tee

    @cached_property
    def sharers(self) -> dict[Part, int]:
        """Beams beyond the support's web that hang on the same bolts, with how many bolts each has."""
        joint, found = self.joint, {}
        beyond = {p for leg in self.legs for b in leg.bolts for p in b.parts if p in joint.fittings} - {
            leg.cleat for leg in self.legs
        }
        for fitting in beyond:
            for member in {p for link in joint.links(fitting) for p in link.parts if p in joint.members}:
                if member not in (self.beam, self.support.member):
                    held = {p for link in joint.links(member) for p in link.parts if p in joint.fittings}
                    found[member] = sum(
                        self.support.member in b.parts and not held.isdisjoint(b.parts) for b in joint.bolts
                    )
        return found

    def components(self, load: Load, N: float, V: float) -> Iterator[Component | Gap]:
        for leg in self.legs:
            yield from self._bolted(leg, load, N, V) if leg.bolts else self._welded(leg, V)
        if N:
            yield from self._pulled_support(load, N, V)

    @cached_property
    def _boltings(self) -> dict[Outstand, Bolting]:
        name, taking = f"{self.word}, support leg", {self.support.member: self.support.name}
        return {
            leg: Bolting(
                "support bolts", leg.bolts, self.face, {leg.cleat: name}, taking, self.joint, self.context
            )
            for leg in self.legs
            if leg.bolts
        }

    def _bolted(self, leg: Outstand, load: Load, N: float, V: float) -> Iterator[Component | Gap]:
        bolting, count = self._boltings[leg], len(self.legs)
        # Two angles balance each other's twist; one alone, or a tee, takes the shear where the web is.
        shear = Wrench(V * self.face.y, bolting.centre if count == 2 else self._stem_line(leg))
        beyond = sum(abs(load.others[m].Vz.m) / n for m, n in self.sharers.items() if m in load.others and n)
        extra = {leg.support: 1 + beyond * count * len(leg.bolts) / abs(V)} if V else None
        yield from bolting.components(
            shear, eccentric=not self.is_tee, extra=extra, count=count, tension=newtons(max(N, 0)), flexing=True
        )
        gauge = float(min(bolting.points[:, 0], key=abs))
        if V:
            moment = V * abs(gauge) if self._is_single_angle else 0.0
            sides = 2 if self.is_tee else count
            yield net_section(
                bolting,
                leg.cleat,
                gauge,
                V=newtons(V),
                M=newton_mm(moment),
                unbraced=mm(abs(gauge)),
                count=sides,
            )
        if N > 0:
            yield self._stub(leg, N, V)

    def _stem_line(self, leg: Outstand) -> Array:
        return self._boltings[leg].centre if self.is_tee and leg.bolts else self.face.origin

    def _to_edge(self, leg: Outstand) -> float:
        bolting = self._boltings[leg]
        return min(
            reach(ply.outline, p, (np.sign(p[0]), 0)) for _, ply in bolting.plies for p in bolting.point_tuples
        )

    def _stub(self, leg: Outstand, N: float, V: float) -> TStub | Gap:
        bolting, section = self._boltings[leg], leg.cleat.section
        ply, rows = bolting.ply(leg.cleat), bolting.rows
        stem = self.on_beam.ply(leg.cleat).thickness.m if self.on_beam else section.web_thickness.m
        if len(leg.bolts) != len(rows) * (2 if self.is_tee else 1):
            return Gap("bolts in tension are in several lines on one leg", _BY_HAND)
        if self.is_tee:
            to_stem = (np.ptp(bolting.points[:, 0]) - stem) / 2
        else:
            heel = min(abs(x) for x in ply.outline.bounds[::2])
            to_stem = np.abs(bolting.points[:, 0]).max() - heel - stem
        return TStub(
            name=ply.name,
            part=leg.cleat.id,
            bolt=bolting.spec,
            steel=ply.steel,
            thickness=ply.thickness,
            hole=mm(ply.hole.across((0, 1))),
            to_stem=mm(to_stem),
            to_edge=mm(self._to_edge(leg)),
            root=section.radius,
            leg_thickness=mm(0 if self.is_tee else stem),
            pitches=tuple(mm(b - a) for a, b in pairwise(rows)),
            ends=(mm(rows[0] - ply.outline.bounds[1]), mm(ply.outline.bounds[3] - rows[-1])),
            tension=newtons(N),
            shear=newtons(V),
        )

    def is_welded(self, edge: Edge, leg: Outstand) -> bool:
        """The toes; for one angle the bottom too. The top stays free so that the leg can flex."""
        if parallel(edge.direction, self.face.y):
            side = self.face.local(leg.cleat.frame.origin)[0]
            return self.is_tee or bool((edge.outward @ self.face.x) * side > 0) == (edge.part is leg.cleat)
        return self._is_single_angle and edge.part is leg.cleat and bool(edge.outward @ self.face.y < 0)

    def welds(self, leg: Outstand) -> Welds:
        return Welds("support welds", leg.seams, self.face, partial(self.is_welded, leg=leg), self.context)

    def _welded(self, leg: Outstand, V: float) -> Iterator[Component | Gap]:
        count, welds = len(self.legs), self.welds(leg)
        toe = mean(run.middle for run in welds.runs)
        shear = Wrench(V * self.face.y, toe if self.is_tee else self.face.origin)
        if count == 2 and all(parallel(run.direction, self.face.y) for run in welds.runs):
            # Manual Part 10: the angles' tops bear on the web, and the twist pulls across the foot of the weld.
            twist = 3.6 * abs(self.face.local(toe)[0]) / max(run.length for run in welds.runs)
            yield from welds.components(
                Wrench(V * (self.face.y + twist * self.face.x), toe), in_plane=True, count=2, directional=False
            )
        else:
            yield from welds.components(shear, in_plane=True, count=count)
        shared = self.support.element == "web" and self.support.opposed
        yield from welds.base_metal(leg.support, self.support.name, shear * (1 / count), 0.5 if shared else 1.0)
        if V:
            yield gross_section(leg.cleat, f"{self.word}, support leg", count, V=newtons(V))

    def _pulled_support(self, load: Load, N: float, V: float) -> Iterator[Component | Gap]:
        if N < 0:
            cleat = min((leg.cleat for leg in self.legs), key=lambda cleat: cleat.length.m)
            half, level = cleat.length.m / 2, self.face.local(cleat.frame.origin)[1]
            width = self.beam.section.web_thickness.m / 2 + cleat.thickness.m
            yield from self.support.under(
                N, [self.face.world(-width, level - half), self.face.world(width, level + half)], load
            )
        elif all(leg.bolts for leg in self.legs):
            bolts = [bolt for leg in self.legs for bolt in leg.bolts]
            to_edge = min(map(self._to_edge, self.legs))
            yield from self.support.pulled_by_bolts(N, V, bolts, self._boltings[self.legs[0]], to_edge, load)
