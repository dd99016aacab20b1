"""The face of a supporting member, under a force square to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from jointcheck.components import (
    Component,
    ConcreteFill,
    FacePanel,
    MemberFlange,
    MemberWeb,
    Profile,
    Stiffener,
    TStub,
    WebPanel,
)
from jointcheck.plugin import Array, Bolt, Context, Forces, Gap, Load, Part, Seam
from jointcheck.units import Quantity, mm, newtons, quantity

from .blocks import lines
from .bolted import Bolting
from .statics import parallel, square
from .welded import Welds, is_long

_BY_HAND = "check it by hand"
_DOUBLER = ("a doubler plate's welds are taken to develop it",)


def chord_stress(member: Part, forces: Forces | None) -> Quantity | None:
    """The greatest compression in a member, on whichever face."""
    if forces is None:
        return None
    section = member.section
    major, minor = (
        2 * inertia.m / size.m
        for inertia, size in zip(section.inertias, (section.depth, section.width), strict=True)
    )
    bending = abs(forces.My.m) / major, abs(forces.Mz.m) / minor
    stress = -forces.N.m / section.area.m + (
        float(np.hypot(*bending)) if section.kind == "CHS" else sum(bending)
    )
    return quantity(max(stress, 0.0), (1, -2))


@dataclass(eq=False)
class Support:
    member: Part
    point: Array
    """On the face."""
    normal: Array
    """Out of the face."""
    context: Context

    @cached_property
    def element(self) -> str:
        """``flange``, ``web``, ``wall``, or empty for any other face."""
        kind, frame = self.member.section.kind, self.member.frame
        if kind in ("RHS", "CHS"):
            return "wall"
        if kind in ("I", "U", "T") and abs(self.normal @ frame.y) > 0.95:
            return "web"
        return "flange" if kind in ("I", "U", "T") and abs(self.normal @ frame.z) > 0.95 else ""

    @property
    def name(self) -> str:
        return f"support {self.element}".strip()

    @cached_property
    def opposite(self) -> list[Part]:
        """The members joined at this level on the far side of the web, or on the other flange."""
        member, section = self.member, self.member.section
        behind = 0.8 * section.depth.m if self.element == "flange" else 0.9 * section.web_thickness.m
        found = []
        for _, other, edge in self.context.graph.edges(member, data=True) if self.element != "wall" else ():
            offsets = [link.position - self.point for link in edge["joint"].links(member)]
            beyond = (other.frame.origin - self.point) @ self.normal < 0
            if beyond and any(
                o @ self.normal < -behind and abs(o @ member.frame.x) < section.depth.m + 250 for o in offsets
            ):
                found.append(other)
        return list(dict.fromkeys(found))

    @property
    def opposed(self) -> bool:
        return bool(self.opposite)

    def traits(self, up: Array) -> frozenset[str]:
        """Given the upward direction of the connection on it."""
        return frozenset({"to_girder"} if self.element == "web" and square(self.member.frame.x, up) else ())

    def _placed(self, points: Sequence[Array]) -> tuple[Array, Array]:
        """Along the member, and across the face from its middle."""
        local = self.member.frame.local(points)
        return local[:, 0], local[:, 1 if abs(self.normal @ self.member.frame.z) > 0.7 else 2]

    def to_ends(self, along: Array) -> tuple[float, float]:
        start, end = self.member.ends
        return float(along.min() - start), float(end - along.max())

    def under(
        self, force: float, patch: Sequence[Array], load: Load, *, bolted: bool = False, **web: Any
    ) -> Iterator[Component | Gap]:
        """A force, positive in tension, spread between some points of the face."""
        section = self.member.section
        along, across = self._placed(patch)
        if not force:
            return
        if self.member.filled and (force < 0 or bolted):
            yield self._fill(force, along, across, len(patch))
        elif self.element == "flange":
            reach = section.web_thickness.m / 2 + section.k.m
            if bolted or across.min() - reach <= section.web_offset.m <= across.max() + reach:
                # The flange spreads a bolt's pull at 45° on its way to the web.
                spread = float(np.abs(across - section.web_offset.m).min()) if bolted and force > 0 else 0.0
                yield self.web(force, np.array([along.min() - spread, along.max() + spread]), load, **web)
            else:
                yield Gap("a force acts on a flange beside its web", _BY_HAND)
        elif self.element:
            yield self._panel(force, along, across, load)
        else:
            yield Gap(f"a force acts square to the face of a {section.kind} section", _BY_HAND)

    def _fill(self, force: float, along: Array, across: Array, bars: int) -> Component:
        """A bar that is pulled bears on the far wall under its nut. The wall spreads any force at 2.5 to 1."""
        section = self.member.section
        spread, inside = (
            5 * section.web_thickness.m,
            min(section.width.m, section.depth.m) - 2 * section.web_thickness.m,
        )
        area = (
            (np.ptp(along) + spread) * min(np.ptp(across) + spread, inside)
            if force < 0
            else bars * (30 + spread) ** 2
        )
        name = f"concrete fill, {'tension' if force > 0 else 'compression'} side"
        return ConcreteFill(
            name=name, part=self.member.id, area=quantity(area, (0, 2)), force=newtons(abs(force))
        )

    def web(self, force: float, along: Array, load: Load, **fields: Any) -> MemberWeb:
        member, station = self.member, float(along.mean())
        doubler = self.doubler(station)
        return MemberWeb(
            name=f"support web in {'tension' if force > 0 else 'compression'}",
            part=member.id,
            assumptions=_DOUBLER if doubler else (),
            profile=Profile.of(member),
            force=newtons(force),
            bearing=mm(np.ptp(along)),
            to_end=mm(min(self.to_ends(np.array([station])))),
            opposed=self.opposed,
            stiffeners=self.stiffeners(station, np.ptp(along) / 2 + member.section.k.m),
            doubler=mm(doubler),
            unbalance=min(self.unbalanced(force, load) / abs(force), 2.0),
            axial_stress=chord_stress(member, load.others.get(member)),
            **fields,
        )

    def _panel(self, force: float, along: Array, across: Array, load: Load) -> Component:
        member, section, is_tube = self.member, self.member.section, self.element == "wall"
        width = section.width.m if abs(self.normal @ member.frame.z) > 0.7 else section.depth.m
        half = width / 2 - (0 if is_tube else section.k.m)
        if section.kind == "CHS":
            across = np.array([-0.5, 0.5]) * np.ptp(across)
        # A load that reaches the corners bears on them directly, which only adds strength.
        low, high = np.clip([across.min(), across.max()], -0.85 * half, 0.85 * half)
        return FacePanel(
            name=self.name,
            part=member.id,
            steel=member.steel,
            thickness=section.web_thickness,
            margins=(mm(half + low), mm(half - high)),
            across=mm(high - low),
            along=mm(np.ptp(along)),
            force=newtons(force),
            is_tube=is_tube,
            is_round=section.kind == "CHS",
            near_end=bool(min(self.to_ends(along)) < 2 * half * np.sqrt(1 - (high - low) / (2 * half))),
            chord_stress=chord_stress(member, load.others.get(member)),
        )

    def loaded(self, points: Array, forces: Array, load: Load, plate: Part | None) -> Iterator[Component | Gap]:
        """Under forces at many points: those of bolts and contact, or of the welds to a ``plate``."""
        pull, push = float(forces[forces > 0].sum()), float(-forces[forces < 0].sum())
        if self.element != "flange" and not self.member.filled:
            # A couple is taken as the single force that starts the same yield lines.
            force = abs(pull - push) + min(pull, push) * (0.85 if self.member.section.kind == "CHS" else 8 / 3)
            yield from self.under(force, list(points), load, bolted=plate is None)
            return
        for force, chosen in ((pull, forces > 0), (-push, forces < 0)):
            if force:
                patch = self._patch(points[chosen], np.abs(forces[chosen]), (plate or self.member).thickness.m)
                yield from self.under(
                    force, list(points[chosen]) if self.member.filled else patch, load, bolted=plate is None
                )
                if plate is not None:
                    yield from self.pulled_by_plate(force, plate, patch)
        if pull and push and self.element == "flange":
            yield from self.sheared(min(pull, push), load)

    def _patch(self, points: Array, weights: Array, least: float) -> list[Array]:
        """The even bearing that has the same centre and spread along the member as these forces."""
        along = self.member.frame.x
        stations = points @ along
        centre = np.average(stations, weights=weights)
        even = float(np.sqrt(3 * np.average((stations - centre) ** 2, weights=weights)))
        half = max(min(even, np.ptp(stations) / 2), least / 2)
        return [point + (centre + side * half - point @ along) * along for point in points for side in (-1, 1)]

    def unbalanced(self, force: float, load: Load) -> float:
        """The web's shear between a couple's forces. A beam on the other flange adds to it or balances it."""
        shear = abs(force)
        for other in self.opposite:
            if moment := load.of(other).forces.My.m:
                balancing = other.upright and load.member.upright and moment * load.forces.My.m > 0
                theirs = abs(moment) / (other.section.depth.m - other.section.flange_thickness.m)
                shear = abs(shear - theirs) if balancing else shear + theirs
        return shear

    def sheared(self, force: float, load: Load) -> Iterator[Component | Gap]:
        if any(other not in load.others for other in self.opposite):
            yield Gap("no forces for the beam on a column's other flange", "--forces FILE")
        yield self.panel(force, load)

    def panel(self, force: float, load: Load) -> WebPanel:
        member = self.member
        own, doubler = load.others.get(member), self.doubler(float(member.frame.local(self.point)[0]))
        unknown = () if own else ("a column with no forces is taken as lightly loaded at its web panel",)
        return WebPanel(
            name="support web panel",
            part=member.id,
            assumptions=unknown + (_DOUBLER if doubler else ()),
            profile=Profile.of(member),
            shear=newtons(self.unbalanced(force, load)),
            compression=newtons(abs(own.N.m)) if own else None,
            doubler=mm(doubler),
        )

    @cached_property
    def _attached(self) -> list[Seam]:
        seams: list[Seam] = self.context.graph.nodes[self.member]["attachments"]
        return [seam for seam in seams if seam.base is self.member and seam.part.section.kind == "plate"]

    def doubler(self, station: float) -> float:
        """The thickness of the plates on the web that cover its depth here."""
        frame, section = self.member.frame, self.member.section
        laps = [s for s in self._attached if s.is_lap and parallel(s.face.frame.z, frame.y)]
        covering = (
            s for s in laps if np.ptp(s.footprint.bounds[1::2]) > 0.7 * (section.depth.m - 2 * section.k.m)
        )
        margin = 2.5 * section.k.m
        return sum(
            s.part.thickness.m
            for s in covering
            if s.footprint.bounds[0] + margin < station < s.footprint.bounds[2] - margin
        )

    def stiffener_seams(self) -> list[tuple[float, Seam, Seam]]:
        """Plates across the member that are welded to this flange and to the web: station and both seams."""
        frame = self.member.frame
        across = [
            seam for seam in self._attached if abs(seam.part.frame.z @ frame.x) > 0.85 and not seam.is_lap
        ]
        on_web = {seam.part: seam for seam in across if parallel(seam.face.frame.z, frame.y)}
        behind = (seam for seam in across if seam.part in on_web and seam.face.frame.z @ self.normal < -0.99)
        return [(float(frame.local(seam.position)[0]), seam, on_web[seam.part]) for seam in behind]

    def stiffeners(self, station: float, reach: float) -> tuple[Stiffener, ...]:
        found = []
        for at, *seams in self.stiffener_seams():
            plate = seams[0].part
            if abs(at - station) <= reach + plate.thickness.m / 2:
                welds = [Welds("", [seam], seam.face.frame, is_long, self.context) for seam in seams]
                both = Welds("", seams, seams[0].face.frame, is_long, self.context)
                leg = None if both.full_penetration else both.leg
                area = quantity(seams[0].footprint.area, (0, 2))
                lengths = {"to_flange": mm(welds[0].length), "to_web": mm(welds[1].length)}
                found.append(Stiffener(steel=plate.steel, area=area, leg=leg, **lengths))
        return tuple(found)

    def pulled_by_plate(self, force: float, plate: Part, patch: Sequence[Array]) -> Iterator[Component]:
        """The flange's own bending, where a plate lies across it."""
        along, across = self._placed(patch)
        if self.element == "flange" and force > 0 and np.ptp(across) > 0.15 * self.member.section.width.m:
            yield MemberFlange(
                name=self.name,
                part=self.member.id,
                profile=Profile.of(self.member),
                force=newtons(force),
                plate_width=mm(np.ptp(across)),
                plate_thickness=plate.thickness,
                plate_steel=plate.steel,
                to_end=mm(min(self.to_ends(along))),
                stiffeners=self.stiffeners(float(along.mean()), np.ptp(along) / 2 + self.member.section.k.m),
            )

    def pulled_by_bolts(
        self, force: float, shear: float, bolts: Sequence[Bolt], bolting: Bolting, to_edge: float, load: Load
    ) -> Iterator[Component | Gap]:
        positions = [bolt.position for bolt in bolts]
        yield from self.under(force, positions, load, bolted=True)
        if self.element != "flange":
            return
        section = self.member.section
        along, across = self._placed(positions)
        rows, offsets = lines(along), np.abs(across - section.web_offset.m)
        if len(rows) * 2 != len(bolts) or np.ptp(np.sign(across - section.web_offset.m)) == 0:
            yield Gap("bolts in tension are not in pairs either side of the support's web", _BY_HAND)
            return
        ply = bolting.ply(self.member)
        start, end = self.to_ends(along)
        yield TStub(
            name=self.name,
            part=self.member.id,
            bolt=bolting.spec,
            steel=ply.steel,
            thickness=ply.thickness,
            hole=ply.hole.length,
            to_stem=mm(offsets.max() - section.web_thickness.m / 2),
            to_edge=mm(min(to_edge, section.width.m / 2 - np.abs(across).max())),
            root=section.radius,
            pitches=tuple(mm(b - a) for a, b in pairwise(rows)),
            ends=(mm(start), mm(end)),
            tension=newtons(force),
            shear=newtons(shear),
            is_fitting=False,
        )
