"""Some groups of a joint as one load path to a support."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from jointcheck.components import Component, WebPanel
from jointcheck.plugin import (
    Array,
    Context,
    Edge,
    Gap,
    Joint,
    Load,
    LoadPath,
    Neglected,
    Part,
    Seam,
    Transfer,
    cross,
)
from jointcheck.units import mm

from ..kit.statics import Wrench, parallel, square
from ..kit.support import Support
from ..kit.welded import is_long
from .bolted_tie import BoltedTie
from .flats import Flat
from .groups import Group, graph_of, toward_the_support, twin_chords
from .hinges import Hinge, hinges_in
from .kinks import Kink, between_flanges
from .members import LoadedFace, faces_of, faces_of_stubs
from .names import Source, names_of, twins_of
from .springs import Assembly
from .sway import END_MOMENT, Sway, sways_in
from .tie import Tie
from .welded_tie import WeldedTie

_IN_LINE = 0.9
"""A support has a web panel only under a member that crosses it. Its sections take any other shear."""
Usual = Mapping[Seam, Callable[[Edge], bool]]
"""For some seams, the edges that a procedure takes to be welded."""


class Network:
    def __init__(
        self,
        joint: Joint,
        context: Context,
        groups: Sequence[Group],
        support: Part,
        source: Source = Source.WHOLE,
        usual: Usual | None = None,
    ) -> None:
        self.joint, self.context, self.support, self.source = joint, context, support, source
        self.held = (support, *twin_chords(joint, support))
        self.groups, self._usual = toward_the_support(groups, self.held), usual or {}
        self.links = frozenset(link for group in self.groups for link in group.links)
        self.to_girder_centre: Array | None = None
        """Where a beam that plates carry from a girder's web has no moment."""

    @cached_property
    def names(self) -> dict[Part, str]:
        return names_of(self.joint, self.groups, self.held, self.source)

    @cached_property
    def ties(self) -> list[Tie]:
        common = (self.names, self.joint, self.context)
        return [
            BoltedTie(group, *common, "bolts", self._twin(group))
            if group.plies
            else WeldedTie(group, *common, "weld", self._usual.get(group.links[0], is_long))  # type: ignore[arg-type]
            for group in self.groups
        ]

    def _twin(self, group: Group) -> Part | None:
        """The third ply on the same bolts, if it leads to the same place as the one on the other face."""
        for other in self.groups:
            middle = set(group.parts) & set(other.parts)
            if other is not group and other.links == group.links and len(middle) == 1:
                rest = graph_of(g for g in self.groups if not middle.intersection(g.parts))
                own, theirs = (each.other(*middle) for each in (group, other))
                if own in rest and theirs in rest and nx.has_path(rest, own, theirs):
                    return theirs
        return None

    def ties_of(self, part: Part) -> list[Tie]:
        return [tie for tie in self.ties if part in tie.group.parts]

    @cached_property
    def _assembly(self) -> Assembly:
        return Assembly([tie.springs for tie in self.ties], self.held, self.joint.position)

    @cached_property
    def _sways(self) -> list[Sway]:
        return [] if self.source.is_flange else list(sways_in(self.ties))

    @cached_property
    def _hinges(self) -> list[Hinge]:
        return list(hinges_in(self.joint, self.context, self.groups)) if self.source is Source.WHOLE else []

    def distribute(self, loads: Mapping[Part, Array]) -> list[Array]:
        """The forces at each tie's points: by stiffness, unless a subclass states them."""
        return self._assembly.share(loads)

    def left_by(self, stated: Sequence[Transfer], loads: Mapping[Part, Array]) -> dict[Part, Array]:
        """The loads on the parts, with what some forces that are already settled put on them."""
        left = dict(loads)
        for transfer in stated:
            for part, points, sign in zip(
                transfer.interface.parts, transfer.interface.points, (-1, 1), strict=True
            ):
                moments = cross(points - self.joint.position, transfer.forces)
                wrench = np.hstack([transfer.forces.sum(axis=1), moments.sum(axis=1)])
                left[part] = left.get(part, 0.0) + sign * wrench
        return left

    def share(self, loads: Mapping[Part, Array]) -> LoadPath:
        """Given each part's force and moment about the joint's position, a row for each case."""
        bent, origin = dict(loads), self.joint.position
        neglected = [
            hinge.release(loads[hinge.member], origin) for hinge in self._hinges if hinge.member in loads
        ]
        for shed in neglected:
            bent[shed.part] = bent[shed.part] + np.hstack([np.zeros_like(shed.moment), shed.moment])
        forces = dict(zip(self.ties, self.distribute(bent), strict=True))
        thrusts = {sway: sway.thrust(forces[sway.tie]) for sway in self._sways}
        for sway, thrust in thrusts.items():
            half = sway.half_couple(thrust)
            held = -2 * sway.share * half
            for part, moment in (*((part, half) for part in sway.tie.group.parts), (sway.member, held)):
                bent[part] = bent.get(part, 0.0) + np.hstack([np.zeros_like(moment), moment])
            neglected.append(Neglected(sway.member, sway.member.frame.origin, held, END_MOMENT))
        if any(thrust.any() for thrust in thrusts.values()):
            forces = dict(zip(self.ties, self.distribute(bent), strict=True))
        eccentric = {sway.tie: thrust for sway, thrust in thrusts.items()}
        return LoadPath(
            [Transfer(tie.interface, forces[tie], eccentric.get(tie)) for tie in self.ties], neglected
        )

    def carry(self, loads: Mapping[Part, Wrench]) -> LoadPath:
        """One case."""
        origin = self.joint.position
        return self.share(
            {p: np.concatenate([load.force, load.about(origin)])[None] for p, load in loads.items()}
        )

    def forces_in(self, transfers: Sequence[Transfer]) -> dict[Tie, Array]:
        """Of one case."""
        given = {transfer.interface: transfer.forces.reshape(-1, 3) for transfer in transfers}
        return {tie: given[tie.interface] for tie in self.ties if tie.interface in given}

    def every_component(self, path: LoadPath, case: Load) -> Iterator[Component | Gap]:
        forces = self.forces_in(path.transfers)
        for tie in forces:
            yield from self.components(tie, forces, case)

    def components(self, tie: Tie, forces: Mapping[Tie, Array], case: Load) -> Iterator[Component | Gap]:
        """The group itself, the fittings where it lies on them, and the faces of members that it comes first on."""
        loads = {part: self._on_wall(tie, part, forces) for part in tie.group.parts if tie.lies_on(part)}
        size = max(math.hypot(*forces[tie].sum(axis=0)), 1e-9)
        shares = {
            part: min(max(round(math.hypot(*load.force) / size, 9), 1), 2) for part, load in loads.items()
        }
        in_double_shear = isinstance(tie, BoltedTie) and tie.bolting.planes > 1
        yield from tie.components(forces[tie], {} if in_double_shear else shares, **self._fields(tie))
        if not forces[tie].any():
            return
        for flat in self._flats[tie]:
            if flat.part in self.joint.fittings:
                yield from flat.components(loads[flat.part], tie.normal_forces(forces[tie])[1])
            elif isinstance(tie, WeldedTie) and tie.group.is_flat and flat.part is tie.taking:
                yield from flat.welded_block(loads[flat.part])
        yield from self._at_a_kink(tie, forces)
        for face in self._faces:
            if next((own for own in face.ties if own in forces and forces[own].any()), None) is tie:
                has_panel = (
                    face.member is self.support and abs(face.member.frame.x @ case.member.frame.x) < _IN_LINE
                )
                yield from (
                    c for c in face.components(forces, case) if has_panel or not isinstance(c, WebPanel)
                )

    @cached_property
    def _kinks(self) -> dict[Tie, Kink]:
        return {tie: Kink(tie) for tie in self.ties if isinstance(tie, WeldedTie) and Kink.is_at(tie)}

    def _at_a_kink(self, tie: Tie, forces: Mapping[Tie, Array]) -> Iterator[Component]:
        """Its plate is checked once, with the first of the members on it."""
        if kink := self._kinks.get(tie):
            yield from kink.flange_welds(forces[tie])
            loaded = (own for other, own in self._kinks.items() if other in forces and forces[other].any())
            on_plate = {own: forces[own.tie] for own in loaded if own.plate is kink.plate}
            yield from between_flanges(on_plate) if kink is next(iter(on_plate)) else ()

    def _on_wall(self, tie: Tie, part: Part, forces: Mapping[Tie, Array]) -> Wrench:
        """What a group puts on a part, with those on the other face of the same wall."""
        total = tie.wrench(forces[tie]) * (1 if part is tie.taking else -1)
        for other in (other for other in self._opposite[tie, part] if other in forces):
            theirs = other.wrench(forces[other]) * (1 if part is other.taking else -1)
            total = total + theirs.flattened(tie.plane, np.inf)
        return total

    @cached_property
    def _opposite(self) -> dict[tuple[Tie, Part], list[Tie]]:
        def backs(other: Tie, tie: Tie, part: Part) -> bool:
            if other is tie or not (other.lies_on(part) and parallel(other.plane.z, tie.plane.z)):
                return False
            if isinstance(tie, BoltedTie):
                same_wall = abs(tie.flat_of(part)[0].local(other.flat_of(part)[0].origin)[2]) < 1
                return same_wall and not set(tie.group.links).isdisjoint(other.group.links)
            same_way = (part is tie.taking) == (part is other.taking)
            *across, level = tie.plane.local(other.plane.origin)
            return (
                same_way
                and other.kind == "weld"
                and abs(level) < part.thickness.m + 1
                and np.hypot(*across) < 75
            )

        return {
            (tie, part): [other for other in self.ties_of(part) if backs(other, tie, part)]
            for tie in self.ties
            for part in tie.group.parts
        }

    def _fields(self, tie: Tie) -> dict[str, Any]:
        girder = self.to_girder_centre
        lever = None if girder is None else mm(np.linalg.norm(tie.plane.origin - girder))
        flexing = any(isinstance(own, WeldedTie) and own.web_only for own in self.ties_of(tie.bringing))
        return {"end_loaded": tie in self._end_loaded, "to_girder_centre": lever, "flexing": flexing}

    @cached_property
    def _end_loaded(self) -> list[Tie]:
        return list(filter(self._is_end_loaded, self.ties))

    def _is_end_loaded(self, tie: Tie) -> bool:
        """A lap that a member pulls along, unless it is a beam's and deeper than it is long."""
        member = next((m for m in self.joint.ends if m is not self.support), self.support)
        member = next((part for part in tie.group.parts if part in self.joint.ends), member)
        if not square(tie.plane.z, member.frame.x) or not (tie.group.is_flat or member in tie.group.parts):
            return False
        length, _, depth = np.ptp(member.frame.local(tie.interface.corners), axis=0)
        return bool(length > depth - 0.5 or not (member.section.kind in ("I", "U") and member.upright))

    @cached_property
    def _flats(self) -> dict[Tie, list[Flat]]:
        return {
            tie: [self._flat(part, tie) for part in tie.group.parts if tie.lies_on(part)] for tie in self.ties
        }

    def _flat(self, part: Part, tie: Tie) -> Flat:
        """Groups on the far face of the wall are on the same side as this one."""
        same_side = [other for other in self.ties_of(part) if (other.taking is part) == (tie.taking is part)]
        holding = [other for other in self.ties_of(part) if other not in same_side]
        alone = all(other is tie or other in self._opposite[tie, part] for other in same_side)
        count = len(twins_of(part, self.groups)) if part in self.joint.fittings else 1
        return Flat(part, tie, holding, count, alone, self.source.is_flange)

    @cached_property
    def _faces(self) -> list[LoadedFace]:
        of_members = (face for member in self.joint.members for face in faces_of(member, self.ties))
        return [*of_members, *faces_of_stubs(self.joint, self.ties)]

    @cached_property
    def landing(self) -> Support:
        """The support's face where the largest group meets it."""
        tie = max(self.ties_of(self.support), key=lambda tie: round(tie.group.size))
        return LoadedFace(self.support, [tie]).support
