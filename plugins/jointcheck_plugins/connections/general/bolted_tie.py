"""A group of bolts, with the faces that press on each other around them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import BoltInTension, Component, TStub
from jointcheck.plugin import Array, Bolt, Frame, Part, redrawn
from jointcheck.units import newtons

from ..kit.blocks import backing, grid_axes
from ..kit.bolted import Bolting
from ..kit.links import of_kind
from ..kit.statics import mean, parallel, toward
from .springs import PRESSES, PULLS
from .stubs import HeldPly, stub_fields
from .tie import SOFT, Node, Tie, both_ways, corners_of

_SHEAR_STIFFNESS = 0.05
"""Times d², against 1 for a millimetre of weld. Bolts slip into bearing, and so are softer than welds as strong."""
_HELD, _FREE = 0.3, 0.01
"""A bolt's stiffness in tension over that in shear: beside a stiff wall, and in plies that only bend."""
_CONTACT = 20.0
"""A pressed corner's stiffness over a bolt's in tension."""


@dataclass(eq=False)
class BoltedTie(Tie):
    twin: Part | None = field(default=None)
    """The ply on the far face of one of its parts, where the two together put the bolts in double shear."""

    @cached_property
    def bolts(self) -> list[Bolt]:
        return of_kind(self.group.links)[0]

    @cached_property
    def plane(self) -> Frame:
        near, far = self.group.plies[0]
        normal, centre = (
            toward(self.bolts[0].axis, near.centre - far.centre),
            mean(b.position for b in self.bolts),
        )
        hint = min(self.bringing.frame.axes[:2], key=lambda axis: round(abs(float(axis @ normal)), 3))
        plane = Frame.facing(centre, normal, hint)
        along = grid_axes(plane.local([bolt.position for bolt in self.bolts])[:, :2])[0]
        return Frame.facing(centre, normal, along @ plane.axes[:2])

    @cached_property
    def corners(self) -> Array:
        return self.bolting.points

    @cached_property
    def _levels(self) -> tuple[float, float]:
        first, second = (float(self.plane.local(ply.centre)[2]) for ply in self.group.plies[0])
        return first, second

    @cached_property
    def bolting(self) -> Bolting:
        bringing, taking = ({part: self.names[part]} for part in self.group.parts)
        if self.twin:
            level = next(self.plane.local(p.centre)[2] for p in self.bolts[0].plies if p.part is self.twin)
            (taking if level > self._levels[0] else bringing)[self.twin] = self.names[self.twin]
        ending = (
            self.bringing
            if self.bringing in self.joint.ends and self.bringing.section.kind in ("I", "U")
            else None
        )
        return Bolting(self.name, self.bolts, self.plane, bringing, taking, self.joint, self.context, ending)

    def flat_of(self, part: Part) -> tuple[Frame, BaseGeometry, float]:
        held = self._plies[part is self.taking]
        return self.plane.shifted(z=self._levels[part is self.taking]), held.outline, held.thickness

    @cached_property
    def _plies(self) -> tuple[HeldPly, HeldPly]:
        first, second = (self._held(side) for side in (0, 1))
        return first, second

    def _held(self, side: int) -> HeldPly:
        """With what holds it against bending: the walls behind it, and any plate that is lapped on it nearby."""
        plies, part = [pair[side] for pair in self.group.plies], self.group.parts[side]
        thickness, plane = (
            float(min(ply.thickness.m for ply in plies)),
            self.plane.shifted(z=self._levels[side]),
        )
        laps = [
            s for s in self.joint.seams if part in s.parts and s.is_lap and parallel(s.face.frame.z, plane.z)
        ]
        areas = [redrawn(seam.footprint, seam.face.frame, plane) for seam in laps]
        bolts, reach = shapely.multipoints(self.corners), 4.4 * self.bolts[0].diameter.m
        near = [area for area in areas if area.disjoint(bolts) and area.distance(self.hull) < reach]
        outline = shapely.union_all(sorted({ply.outline(plane) for ply in plies}, key=lambda area: area.bounds))
        held = shapely.union_all([backing(part, plane, thickness, self.joint), *near])
        return HeldPly(part, self.names[part], outline, thickness, held)

    def is_held(self, part: Part) -> bool:
        """Whether its bending under these bolts is checked here, as a T-stub."""
        return part in self._held_parts

    @cached_property
    def _held_parts(self) -> list[Part]:
        return [ply.part for ply in self._plies if ply.holds(self.corners)]

    @cached_property
    def bent_locally(self) -> frozenset[Part]:
        """A T-stub's stem must not turn, and so needs bolts around it."""
        around = self.hull.buffer(2 * self.bolts[0].diameter.m)
        return frozenset(
            ply.part
            for ply in self._plies
            if self.is_held(ply.part) and around.intersects((ply.held & ply.outline).convex_hull.centroid)
        )

    @cached_property
    def nodes(self) -> list[Node]:
        """The bolts come first, then again for their tension, and then the corners that can press."""
        plane, shear = self.plane, _SHEAR_STIFFNESS * float(self.bolts[0].diameter.m) ** 2
        pull = shear * (_HELD if all(self.is_held(part) for part in self.group.parts) else _FREE)
        legs = [side for side, ply in enumerate(self._plies) if self._is_leg(ply)]
        overlap = self._plies[0].outline & self._plies[1].outline
        in_plane = both_ways((plane.x, shear), (plane.y, shear))
        nodes = [
            self._node(place, [*in_plane, (plane.z, pull * (SOFT if legs else 1), PULLS)])
            for place in self.corners
        ]
        nodes += [self._at_the_heel(place, pull, legs) for place in (self.corners if legs else ())]
        for area, stiffness in ((self._stiff(overlap), _CONTACT * pull), (overlap, _CONTACT * pull * SOFT)):
            nodes += [self._node(place, [(plane.z, stiffness, PRESSES)]) for place in corners_of(area)]
        return nodes

    def _is_leg(self, ply: HeldPly) -> bool:
        return ply.part.section.kind == "L" and ply.part in self.joint.fittings and self.is_held(ply.part)

    def _at_the_heel(self, place: Array, stiffness: float, legs: list[int]) -> Node:
        """An angle's leg carries a pull to its heel by bending and prying, which the T-stub checks."""
        node = self._node(place, [(self.plane.z, stiffness, PULLS)])
        ends = [node.on_first, node.on_second]
        for side in legs:
            ends[side] = ends[side] + (self._plies[side].middle_of_wall(place) - place) @ self.plane.axes[:2]
        return node._replace(on_first=ends[0], on_second=ends[1])

    def _stiff(self, overlap: BaseGeometry) -> BaseGeometry:
        """Where the plies press hardest: behind stiff walls, or else anywhere."""
        return next((stiff for ply in self._plies if (stiff := ply.held & overlap).area > 100), overlap)

    def _pulls(self, forces: Array) -> Array:
        count, normal = len(self.bolts), self.normal_forces(forces)[1]
        at_heels = np.maximum(normal[count : 2 * count], 0) if any(map(self._is_leg, self._plies)) else 0.0
        pulls: Array = normal[:count] + at_heels
        return pulls

    def components(self, forces: Array, shares: Mapping[Part, float], **fields: Any) -> Iterator[Component]:
        bolting, pulls = self.bolting, self._pulls(forces)
        in_shear = self.wrench(forces, len(self.bolts)) * bolting.planes
        net_pull = newtons(max(float(forces.sum(axis=0) @ self.plane.z), 0))
        yield from bolting.components(in_shear, extra=shares, tension=net_pull, **fields)
        shears = np.hypot(*(forces[: len(pulls)] @ self.plane.axes[:2].T).T)
        thinner = min(self._plies, key=lambda ply: ply.thickness)
        thinner_ply = bolting.ply(thinner.part)
        for number in self._most_loaded(pulls, shears):
            loads = {"bolt": bolting.spec, "tension": newtons(pulls[number]), "shear": newtons(shears[number])}
            yield BoltInTension(
                name=self.name,
                part=thinner.part.id,
                thickness=thinner_ply.thickness,
                steel=thinner_ply.steel,
                **loads,
            )
            for stub in self._stubs[number]:
                yield TStub(**stub, **loads)

    def _most_loaded(self, pulls: Array, shears: Array) -> list[int]:
        """The bolts in tension, but for those that another with the same strips outdoes in both forces."""
        kept: list[int] = []
        for number in sorted(np.flatnonzero(pulls > 0).tolist(), key=lambda n: (-pulls[n], -shears[n])):
            alike = (other for other in kept if self._kinds[other] == self._kinds[number])
            if not any(shears[other] >= shears[number] * (1 - 1e-6) for other in alike):
                kept.append(number)
        return kept

    @cached_property
    def _kinds(self) -> list[str]:
        sizes = ("to_stem", "to_edge", "hole")
        return [
            str(
                [
                    [round(size.m, 1) for size in (*(stub[n] for n in sizes), *sorted(stub["ends"]))]
                    for stub in stubs
                ]
            )
            for stubs in self._stubs
        ]

    @cached_property
    def _stubs(self) -> list[list[dict[str, Any]]]:
        """For each bolt, the strip of each ply that carries it to the nearest stiff wall."""
        flexing = [ply for ply in self._plies if self.is_held(ply.part) and self._flexes(ply.part)]
        return [
            [stub_fields(ply, self._plies, self.bolting, point, self.context) for ply in flexing]
            for point in self.corners
        ]

    def _flexes(self, part: Part) -> bool:
        """A member's web or wall spans between two supports, and is checked as a panel."""
        is_web = part.section.kind in ("I", "U") and parallel(self.plane.z, part.frame.y)
        return part in self.joint.fittings or not (is_web or part.section.is_tube)
