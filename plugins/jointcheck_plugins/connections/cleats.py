"""A beam's web held by two angles, one angle or a tee, each leg bolted or welded."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise

import numpy as np
from shapely.geometry.base import BaseGeometry

from jointcheck.components import Block, Component
from jointcheck.plugin import (
    Array,
    Bolt,
    Context,
    Gap,
    Interface,
    Joint,
    Link,
    Load,
    LoadPath,
    Part,
    Seam,
    reach,
    redrawn,
)
from jointcheck.units import mm, newton_mm, newtons

from .cleat_legs import Outstand, SupportLegs, gross_section, outstand
from .kit import interfaces
from .kit.beam_end import BeamEnd
from .kit.blocks import Tearing, backing, lines
from .kit.bolted import Bolting
from .kit.links import across, of_kind
from .kit.sections import net_section
from .kit.statics import Wrench, frame_of, mean, square, toward
from .kit.support import Support
from .kit.web import WebConnection
from .kit.welded import Welds, other

_ECCENTRICITY = "the eccentricity on a cleat's legs (AISC Manual, Part 10; Steel Buildings in Europe, Part 5)"


def find(joint: Joint, context: Context, beam: Part, links: Sequence[Link]) -> WebConnection | None:
    if beam.section.kind not in ("I", "U") or across(links, beam.frame.y) != list(links):
        return None
    parts = dict.fromkeys(part for link in links for part in link.parts)
    cleats = [part for part in parts if part in joint.fittings and part.section.kind in ("L", "T")]
    legs = [leg for cleat in cleats if (leg := outstand(joint, cleat, beam))]
    bolts, seams = of_kind(links)
    if (
        "".join(c.section.kind for c in cleats) not in ("L", "LL", "T")
        or len(legs) < len(cleats)
        or (bolts and seams)
    ):
        return None
    if len({leg.support for leg in legs}) > 1 or not all(
        square(cleat.frame.x, legs[0].normal) for cleat in cleats
    ):
        return None
    if len(cleats) == 1 and cleats[0].section.kind == "L" and abs(cleats[0].frame.x @ beam.frame.x) > 1e-4:
        return None  # a sloping beam pulls on the one angle, which the general load path checks
    whole = all(cleat in bolt.parts for cleat in cleats for bolt in bolts) and len(seams) in (0, len(cleats))
    connection = Cleats(joint, context, beam, legs, bolts, seams)
    return connection if whole and connection.is_supported else None


class Cleats(WebConnection):
    def __init__(
        self,
        joint: Joint,
        context: Context,
        beam: Part,
        legs: Sequence[Outstand],
        bolts: list[Bolt],
        seams: list[Seam],
    ) -> None:
        self.joint, self.context, self.beam, self.legs = joint, context, beam, legs
        self.cleats = [leg.cleat for leg in legs]
        first = legs[0]
        self.is_tee = first.cleat.section.kind == "T"
        self.type = "tee" if self.is_tee else "double_angle" if len(legs) == 2 else "single_angle"
        self.word = "tee" if self.is_tee else "angle"
        self.members, self.supports = (beam,), (first.support,)
        on_beam: list[Link] = [*bolts, *seams]
        self.links = frozenset(on_beam).union(*(leg.bolts for leg in legs), *(leg.seams for leg in legs))
        self.carries = frozenset({"Vz"} if self.type == "single_angle" else {"N", "Vz"})

        self.beam_end = BeamEnd(beam, mean(link.position for link in on_beam))
        on_web = self.beam_end.plane.world(*self.beam_end.plane.local(self.beam_end.near)[:2])
        heel = on_web - first.normal * ((on_web - first.point) @ first.normal)
        up = toward(first.cleat.frame.x, beam.frame.z)
        self.plane = frame_of(heel, first.normal, up)
        support = Support(first.support, heel, first.normal, context)
        self.traits = support.traits(up)
        names = dict.fromkeys(self.cleats, f"{self.word}, beam leg")
        self.bolting = (
            Bolting("beam bolts", bolts, self.plane, {beam: "beam web"}, names, joint, context, beam)
            if bolts
            else None
        )
        self.welds = [
            Welds("beam welds", [s], self.plane, lambda e: e.part is not beam, context) for s in seams
        ]
        face = frame_of(heel, -self.plane.z, up)
        self.on_support = SupportLegs(joint, context, beam, legs, support, face, self.bolting, self.word)
        self.reads = (*self.on_support.sharers, *(self.supports if first.support.section.is_tube else ()))
        self.usual = dict.fromkeys(seams, lambda edge: edge.part is not beam)
        self.usual |= {seam: partial(self.on_support.is_welded, leg=leg) for leg in legs for seam in leg.seams}

    @property
    def is_supported(self) -> bool:
        """The beam stops at the cleats' heel, with one on each side; the support is the member that runs past."""
        sides = {bool(self.plane.local(cleat.frame.origin)[2] > 0) for cleat in self.cleats}
        stops = reach(self._web, (self._lever, 0.0), (-1, 0)) <= self._lever + 1
        return len(sides) == len(self.cleats) and self._lever > 0 and stops

    @cached_property
    def _web(self) -> BaseGeometry:
        return redrawn(self.beam_end.outline, self.beam_end.plane, self.plane)

    @property
    def _lever(self) -> float:
        return float(self.plane.local(self.beam_end.near)[0])

    def covered(self, forces: Array) -> Array:
        """No procedure covers a pull on legs that are welded at their toes."""
        found = super().covered(forces)
        if not all(leg.bolts for leg in self.legs):
            found[:, 0] = np.minimum(found[:, 0], 0)
        return found

    @property
    def _pin(self) -> tuple[float, float]:
        """Where the beam's moment is zero: at the heel, unless its bolts may be taken as concentric."""
        if self.bolting is None:
            return 0.0, 0.0
        x, y = self.bolting.middle
        one_line = len(lines(self.bolting.points[:, 0])) == 1
        ignored = one_line and not self.is_tee and self.context.code.ignores_eccentricity(mm(x))
        return x if ignored or not self.turns else 0.0, y

    @cached_property
    def _interfaces(self) -> list[tuple[Interface, Interface]]:
        """Each cleat's, on the beam and on the support. Its bending under a pull is checked as a T-stub."""
        found = []
        for leg in self.legs:
            if self.bolting:
                on_beam = interfaces.bolted(self.bolting.bolts, self.beam, leg.cleat, [leg.cleat])
            else:
                welds = next(welds for welds in self.welds if leg.cleat in welds.seams[0].parts)
                half = (
                    np.sign(self.plane.local(leg.cleat.frame.origin)[2]) * leg.cleat.section.web_thickness.m / 2
                )
                middles = self.plane.origin, welds.seams[0].position + half * self.plane.z
                on_beam = interfaces.welded(welds, self.beam, leg.cleat, middles)
            if leg.bolts:
                found.append((on_beam, interfaces.bolted(leg.bolts, leg.cleat, leg.support, [leg.cleat])))
            else:
                on_support = interfaces.welded(self.on_support.welds(leg), leg.cleat, leg.support)
                found.append((on_beam, replace(on_support, yield_lines=frozenset([leg.cleat]))))
        return found

    def path(self, load: Load) -> LoadPath:
        """Each cleat hands its share on at the centre of its other leg's group, or one angle at its heel."""
        force, pin = load.force / len(self.legs), self.plane.world(*self._pin)
        transfers, neglected = [], []
        for leg, (on_beam, on_support) in zip(self.legs, self._interfaces, strict=True):
            taken = Wrench(force, pin).flattened(self.plane.through(on_beam.points[1][0]), np.inf).point
            centre = on_support.points[0].mean(axis=0)
            heel = taken + leg.normal * ((centre - taken) @ leg.normal)
            handed = heel if self.type == "single_angle" else centre
            transfers.append(interfaces.spread(on_beam, Wrench(force, taken), 1))
            transfers.append(interfaces.spread(on_support, Wrench(force, handed), 0))
            neglected += [
                interfaces.shifted(leg.cleat, force, *way, _ECCENTRICITY)
                for way in pairwise((taken, heel, handed))
            ]
        return LoadPath(transfers, neglected, pin)

    def components(self, load: Load) -> Iterator[Component | Gap]:
        (N, V, _), _ = Wrench(load.force, self.plane.origin).seen_from(self.plane)
        N = 0.0 if self.type == "single_angle" else N
        yield from self._bolted_web(load, N, V) if self.bolting else self._welded_web(load, N, V)
        yield from self.on_support.components(load, N, V)

    def _bolted_web(self, load: Load, N: float, V: float) -> Iterator[Component]:
        bolting, count = self.bolting, len(self.cleats)
        assert bolting is not None
        gauge, pin = bolting.points[:, 0].min(), self._pin[0]
        yield from bolting.components(Wrench(load.force, self.plane.world(*self._pin)), eccentric=True)
        if N or V:
            forces = {"V": newtons(V), "N": newtons(N), "M": newton_mm(V * max(gauge - pin, 0))}
            for cleat in self.cleats:
                yield net_section(bolting, cleat, gauge, unbraced=mm(gauge), count=count, **forces)
            yield from self.beam_end.components(load, self.plane.origin, bolting)

    def _welded_web(self, load: Load, N: float, V: float) -> Iterator[Component]:
        beam, count = self.beam, len(self.cleats)
        on_heel = Wrench(load.force, self.plane.origin)
        for welds in self.welds:
            yield from welds.components(on_heel, in_plane=True, count=count, role="member")
            yield from welds.base_metal(beam, "beam web", on_heel * (1 / count), 1 / count)
            if N or V:
                cleat = other(welds.seams[0], beam)
                yield gross_section(
                    cleat, f"{self.word}, beam leg", count, V=newtons(V), N=newtons(N), unbraced=mm(self._lever)
                )
        corners = self.plane.local([end for run in self.welds[0].runs for end in (run.start, run.end)])[:, :2]
        (left, low), (right, high) = corners.min(axis=0), corners.max(axis=0)
        box = np.array([(x, y) for x in (min(left + 1, right), right) for y in (low, high)])
        tw = beam.section.web_thickness
        held = backing(beam, self.plane, tw.m, self.joint)
        if found := Tearing(self._web, held, box, None, beam.section.depth.m).pulls(-np.array([N, V])):
            yield Block(
                name="beam web", part=beam.id, steel=beam.steel, thickness=tw, plane=self.plane, pulls=found
            )
        yield from self.beam_end.components(load, self.plane.origin, None, high - low)
