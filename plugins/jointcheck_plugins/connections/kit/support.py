"""The face of a supporting member, under a force square to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from jointcheck.components import Component, FacePanel, MemberFlange, MemberWeb, Profile, TStub
from jointcheck.plugin import Array, Bolt, Context, Forces, Gap, Load, Part, Seam
from jointcheck.units import Quantity, mm, newtons, quantity

from .blocks import lines
from .bolted import Bolting
from .statics import parallel

_BY_HAND = "check it by hand"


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
    def opposed(self) -> bool:
        """Whether another joint is at this level on the far side of the web, or on the other flange."""
        member = self.member
        behind = (
            0.8 * member.section.depth.m if self.element == "flange" else 0.4 * member.section.web_thickness.m
        )
        joints = {edge["joint"] for *_, edge in self.context.graph.edges(member, data=True)}
        offsets = (link.position - self.point for joint in joints for link in joint.links(member))
        return self.element != "wall" and any(
            offset @ self.normal < -behind - self._bolt_allowance
            and abs(offset @ member.frame.x) < member.section.depth.m
            for offset in offsets
        )

    @property
    def _bolt_allowance(self) -> float:
        """A bolt's position is inside the web, and is not on its far side."""
        return 0.5 * float(self.member.section.web_thickness.m) if self.element == "web" else 0.0

    def _placed(self, points: Sequence[Array]) -> tuple[Array, Array]:
        """Along the member, and across the face from its middle."""
        local = self.member.frame.local(points)
        return local[:, 0], local[:, 1 if abs(self.normal @ self.member.frame.z) > 0.7 else 2]

    def _to_ends(self, along: Array) -> tuple[float, float]:
        start, end = self.member.ends
        return float(along.min() - start), float(end - along.max())

    def under(
        self, force: float, patch: Sequence[Array], load: Load, name: str = "", **web: Any
    ) -> Iterator[Component | Gap]:
        """A force, positive in tension, spread between some points of the face."""
        if not force:
            return
        section, member = self.member.section, self.member
        along, across = self._placed(patch)
        if self.element == "flange":
            reach = section.web_thickness.m / 2 + section.radius.m + section.flange_thickness.m
            if not across.min() - reach <= section.web_offset.m <= across.max() + reach:
                yield Gap("a force acts on a flange beside its web", _BY_HAND)
                return
            yield MemberWeb(
                name=f"support web{name}",
                part=member.id,
                profile=Profile.of(member),
                force=newtons(force),
                bearing=mm(np.ptp(along)),
                to_end=mm(min(self._to_ends(along)) + np.ptp(along) / 2),
                opposed=self.opposed,
                stiffeners=newtons(self.stiffener_yield(float(along.mean()), np.ptp(along) / 2 + section.k.m)),
                **web,
            )
        elif self.element == "web" or section.kind == "RHS":
            is_tube = self.element == "wall"
            width = section.width.m if abs(self.normal @ member.frame.z) > 0.7 else section.depth.m
            half = width / 2 - (0 if is_tube else section.k.m)
            if min(self._to_ends(along)) < half:
                yield Gap("a web or wall is loaded out of its plane close to its end", _BY_HAND)
                return
            yield FacePanel(
                name=self.name + name,
                part=member.id,
                steel=member.steel,
                thickness=section.web_thickness,
                margins=(mm(half + across.min()), mm(half - across.max())),
                across=mm(np.ptp(across)),
                along=mm(np.ptp(along)),
                force=newtons(force),
                is_tube=is_tube,
                chord_stress=chord_stress(member, load.others.get(member)),
            )
        else:
            yield Gap(f"a force acts square to the face of a {section.kind} section", _BY_HAND)

    def stiffeners(self, station: float, reach: float) -> list[Part]:
        """Plates across the member that are welded to its web and to this flange."""
        member = self.member
        seams: list[Seam] = [s for s in self.context.graph.nodes[member]["attachments"] if s.base is member]
        across = [
            s for s in seams if s.part.section.kind == "plate" and abs(s.part.frame.z @ member.frame.x) > 0.85
        ]
        on_web = {s.part for s in across if parallel(s.face.frame.z, member.frame.y)}
        return list(
            dict.fromkeys(
                s.part
                for s in across
                if s.part in on_web
                and s.face.frame.z @ self.normal < -0.99
                and abs(member.frame.local(s.position)[0] - station) <= reach + s.part.thickness.m / 2
            )
        )

    def stiffener_yield(self, station: float, reach: float) -> float:
        return 0.0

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
                to_end=mm(min(self._to_ends(along))),
            )

    def pulled_by_bolts(
        self, force: float, shear: float, bolts: Sequence[Bolt], bolting: Bolting, to_edge: float, load: Load
    ) -> Iterator[Component | Gap]:
        positions = [bolt.position for bolt in bolts]
        yield from self.under(force, positions, load)
        if self.element != "flange":
            return
        section = self.member.section
        along, across = self._placed(positions)
        rows, offsets = lines(along), np.abs(across - section.web_offset.m)
        if (
            len(rows) * 2 != len(bolts)
            or np.ptp(offsets) > 10
            or np.ptp(np.sign(across - section.web_offset.m)) == 0
        ):
            yield Gap("bolts in tension are not in pairs either side of the support's web", _BY_HAND)
            return
        ply = bolting.ply(self.member)
        start, end = self._to_ends(along)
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
