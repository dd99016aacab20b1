"""A member where groups meet it: the face that they lie on, and its own end."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jointcheck.components import AxialSection, Component, HoledFlange, Profile
from jointcheck.plugin import Array, Forces, Gap, Joint, Load, Part, cross
from jointcheck.units import Quantity, mm, newton_mm, newtons, quantity

from ..kit.axial import axial_section
from ..kit.beam_end import BeamEnd
from ..kit.blocks import lines
from ..kit.links import of_kind
from ..kit.statics import Wrench, parallel, square, toward
from ..kit.support import Support
from .bolted_tie import BoltedTie
from .tie import Tie
from .welded_tie import WeldedTie

_TOGETHER = 25.0
"""In mm: groups that come this near each other along a member load the same piece of its face."""


@dataclass(eq=False)
class LoadedFace:
    member: Part
    ties: list[Tie]

    @cached_property
    def support(self) -> Support:
        tie = self.ties[0]
        normal = tie.plane.z * (-1 if self.member is tie.bringing else 1)
        if self.member.section.is_tube and tie.lies_on(self.member):
            normal = toward(normal, tie.plane.origin - self.member.frame.origin)
        seams = of_kind(tie.joint.links(self.member))[1] if self.member in tie.joint.fittings else []
        return Support(self.member, tie.plane.origin, normal, tie.context, seams)

    def components(self, forces: Mapping[Tie, Array], case: Load) -> Iterator[Component | Gap]:
        """The web, flange or wall, under the forces square to it."""
        found = [tie.normal_forces(forces[tie]) for tie in self.ties if tie in forces]
        points, pulls = (np.concatenate(arrays) for arrays in zip(*found, strict=True))
        if pulls.any():
            first = self.ties[0]
            plate = None if isinstance(first, BoltedTie) else first.group.other(self.member)
            is_stub = self.member in case.joint.fittings
            yield from self.support.loaded(points, pulls, self._bent(case, pulls) if is_stub else case, plate)

    def _bent(self, case: Load, pulls: Array) -> Load:
        """A stub has no row of forces. It is bent at most as if all its load were at its tip."""
        moment = newton_mm(abs(pulls.sum()) * self.member.length.m)
        own = Forces(My=moment) if parallel(self.support.normal, self.member.frame.z) else Forces(Mz=moment)
        return Load(case.member, case.forces, {**case.others, self.member: own}, case.joint)


def faces_of(member: Part, ties: Sequence[Tie]) -> list[LoadedFace]:
    """Its sides, and an end that is welded to a plate."""
    faces: list[LoadedFace] = []
    for tie in (
        tie for tie in ties if member in tie.group.parts and (tie.lies_on(member) or _caps(tie, member))
    ):
        if face := next((face for face in faces if _adjoins(member, face.ties[0], tie)), None):
            face.ties.append(tie)
        else:
            faces.append(LoadedFace(member, [tie]))
    return faces


def faces_of_stubs(joint: Joint, ties: Sequence[Tie]) -> Iterator[LoadedFace]:
    """A corbel that is too short to be a member has a web or a wall all the same."""
    for stub in (part for part in joint.fittings if part.section.kind in ("I", "U", "RHS", "CHS")):
        ends_on = (s for s in joint.seams if s.part is stub and parallel(s.face.frame.z, stub.frame.x))
        if any(seam.base in joint.members for seam in ends_on):
            bringing = [tie for tie in ties if tie.taking is stub and square(tie.plane.z, stub.frame.x)]
            yield from faces_of(stub, bringing)


def _caps(tie: Tie, member: Part) -> bool:
    return tie.group.other(member) in tie.joint.fittings and abs(float(tie.plane.z @ member.frame.x)) > 0.7


def is_in_its_slot(tie: Tie, tube: Part) -> bool:
    seams = tie.seams if isinstance(tie, WeldedTie) and tube.section.is_tube else []
    return any(s.part is tube and s.base.section.kind == "plate" and not s.is_lap for s in seams)


def _adjoins(member: Part, tie: Tie, other: Tie) -> bool:
    own, theirs = (member.frame.local(each.interface.corners)[:, 0] for each in (tie, other))
    first, second = (each.plane.z * (-1 if member is each.bringing else 1) for each in (tie, other))
    level = abs(tie.plane.local(other.plane.origin)[2]) < member.thickness.m
    near = own.min() - _TOGETHER < theirs.max() and theirs.min() - _TOGETHER < own.max()
    return bool(tie.kind == other.kind and first @ second > 0.99 and level and near)


@dataclass(eq=False)
class MemberEnd:
    """What the sweep's plane sections do not show: shear lag, a cope's buckling, and a flange's holes."""

    member: Part
    ties: Sequence[Tie]

    @cached_property
    def _alongside(self) -> list[Tie]:
        """The groups along its side or in its slot, one for each set of bolts or welds."""
        found = {frozenset(t.group.links): t for t in self.ties[::-1] if square(t.plane.z, self.member.frame.x)}
        every = sorted(found, key=len, reverse=True)
        return [
            found[links]
            for number, links in enumerate(every)
            if not any(links <= more for more in every[:number])
        ]

    @cached_property
    def _beam_end(self) -> BeamEnd:
        return BeamEnd(self.member, self.ties[0].plane.origin)

    @cached_property
    def _axial(self) -> AxialSection:
        # A weld where a slotted tube also happens to touch something cannot make its section lag more.
        ties = [tie for tie in self._alongside if is_in_its_slot(tie, self.member)] or self._alongside
        groups = [tie.bolting if isinstance(tie, BoltedTie) else tie.welds for tie in ties]  # type: ignore[attr-defined]
        return axial_section(self.member, self.ties[0].names[self.member], groups)

    def brought(self, forces: Mapping[Tie, Array], point: Array) -> Wrench:
        """What it puts on its groups."""
        total = Wrench(np.zeros(3), point)
        for tie in (tie for tie in self.ties if tie in forces):
            points = tie.interface.points[tie.taking is self.member]
            put = forces[tie] * (1 if tie.bringing is self.member else -1)
            total = total + Wrench(put.sum(axis=0), point, cross(points - point, put).sum(axis=0))
        return total

    def forces(self, load: Wrench, case: Load) -> Load:
        """As the member's own, given what it puts on the joint."""
        frame, outward = self.member.frame, self.member.away_from(case.joint.position)
        noise = 1e-6 * (np.abs(load.force).max() + np.abs(load.moment).max() / 1e3)
        values = load.force @ outward, -load.force @ frame.z, load.moment @ cross(frame.z, outward) / 1e3
        N, Vz, My = (float(value) * bool(abs(value) > noise) for value in values)
        return Load(
            self.member, Forces(N=newtons(N), Vz=newtons(Vz), My=newton_mm(1e3 * My)), case.others, case.joint
        )

    def components(self, load: Load, point: Array) -> Iterator[Component]:
        """``point`` is where the load's forces act."""
        member, alongside = self.member, self._alongside
        is_beam = member.section.kind in ("I", "U")
        by_web = [tie for tie in alongside if parallel(tie.plane.z, member.frame.y)]
        if is_beam and by_web and len(by_web) == len(self._own_ties):
            tie = by_web[0]
            welded = np.ptp(tie.interface.corners @ member.frame.z) if isinstance(tie, WeldedTie) else 0.0
            for own in self._beam_end.components(load, point, getattr(tie, "bolting", None), float(welded)):
                yield self._with_its_length(own) if isinstance(own, AxialSection) else own
            return
        if is_beam:
            yield from self._beam_end.copes(load, point)
            yield from self.holed_flanges(load.forces)
        if len(alongside) == len(self._own_ties):
            yield from self.pulled(load.forces.N)

    def _with_its_length(self, web: AxialSection) -> AxialSection:
        """A brace's flanges take up their force along its web's bolts or welds, unless they are cut back."""
        if web.area.m < self.member.section.area.m - 1:
            return web
        lag = {
            name: getattr(self._axial, name) for name in ("eccentricity", "length", "weld_spacing", "pattern")
        }
        return web.model_copy(update=lag)

    def pulled(self, N: Quantity) -> Iterator[Component]:
        if N.m and self._alongside:
            yield self._axial.model_copy(update={"N": N})

    @cached_property
    def _own_ties(self) -> list[Tie]:
        return [*self._alongside, *(tie for tie in self.ties if not square(tie.plane.z, self.member.frame.x))]

    def holed_flanges(self, forces: Forces) -> Iterator[Component]:
        """The flange that the moment pulls."""
        member, section = self.member, self.member.section
        for tie in self._alongside if forces.My.m and section.kind == "I" else ():
            level = member.frame.local(tie.plane.origin)[2]
            if isinstance(tie, BoltedTie) and parallel(tie.plane.z, member.frame.z) and level * forces.My.m > 0:
                yield HoledFlange(
                    name="top flange" if level > 0 else "bottom flange",
                    part=member.id,
                    role="member",
                    profile=Profile.of(member),
                    elastic_modulus=quantity(2 * section.inertias[0].m / section.depth.m, (0, 3)),
                    holes=len(lines(member.frame.local(tie.interface.corners)[:, 1])),
                    hole=mm(tie.bolting.ply(member).hole.width.m),
                    bolt_diameter=tie.bolting.spec.diameter,
                    M=forces.My,
                    N=forces.N,
                )
