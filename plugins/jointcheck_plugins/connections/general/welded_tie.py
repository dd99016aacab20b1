"""The welds between two parts on one face."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import Component
from jointcheck.plugin import Array, Edge, Frame, Gap, Incomplete, Part, Seam, cross, redrawn

from ..kit.blocks import backing, band
from ..kit.cuts import CutSection
from ..kit.interfaces import along_run
from ..kit.links import of_kind
from ..kit.statics import Wrench
from ..kit.welded import Welds, dihedral, is_long, wall
from .springs import PRESSES
from .tie import SOFT, Node, Tie, both_ways, corners_of

_USUAL_LEG = 6.0
"""In mm: a millimetre of such a fillet has a stiffness of 1."""
_BENDING = 0.01
"""A weld's stiffness where a wall must bend to load it, over that where the wall is loaded in its plane."""
_UNBACKED = 0.1
"""Likewise, square to a face that has no web behind it."""


@dataclass(eq=False)
class WeldedTie(Tie):
    usual: Callable[[Edge], bool] = is_long

    @cached_property
    def seams(self) -> list[Seam]:
        return of_kind(self.group.links)[1]

    @cached_property
    def welds(self) -> Welds:
        return Welds(self.name, self.seams, self.seams[0].face.frame, self.usual, self.context)

    @cached_property
    def runs(self) -> Sequence[Edge]:
        """Where no weld fits, the edge of the contact stands in, so that the rest of the joint is still checked."""
        with suppress(Incomplete):
            return self.welds.runs
        seam = self.seams[0]
        ring = [seam.face.frame.world(*at) for at in shapely.get_coordinates(seam.footprint.envelope)]
        return [Edge(start, end, seam.face.frame.x, seam.part) for start, end in pairwise(ring)]

    @cached_property
    def plane(self) -> Frame:
        face, runs = self.seams[0].face.frame, self.runs
        centre = np.average([run.middle for run in runs], axis=0, weights=[run.length for run in runs])
        return Frame.facing(centre, face.z * (1 if self.seams[0].part is self.bringing else -1), face.x)

    @cached_property
    def corners(self) -> Array:
        return self.plane.local([end for run in self.runs for end in (run.start, run.end)])[:, :2]

    @cached_property
    def footprint(self) -> BaseGeometry:
        return shapely.union_all([redrawn(seam.footprint, seam.face.frame, self.plane) for seam in self.seams])

    def _middle_of(self, part: Part) -> Frame:
        seam = self.seams[0]
        return self.plane.through(
            seam.face.frame.world(0, 0, wall(part, seam) / 2 * (-1 if part is seam.base else 1))
        )

    def flat_of(self, part: Part) -> tuple[Frame, BaseGeometry, float]:
        plane = self._middle_of(part)
        return plane, part.outline(plane), wall(part, self.seams[0])

    @cached_property
    def _levels(self) -> tuple[float, float]:
        """A member takes what stands on it at its face, and a plate in a slot is loaded on both faces."""
        moved = [self.lies_on(p) and (self.group.is_flat or p in self.joint.fittings) for p in self.group.parts]
        first, second = (
            float(self.plane.local(self._middle_of(part).origin)[2]) if is_moved and not self.is_slot else 0.0
            for part, is_moved in zip(self.group.parts, moved, strict=True)
        )
        return first, second

    @property
    def length(self) -> float:
        return sum(run.length for run in self.runs)

    @cached_property
    def is_slot(self) -> bool:
        return any(seam.face.frame.z @ self.seams[0].face.frame.z < 0 for seam in self.seams)

    @cached_property
    def web_only(self) -> bool:
        """Whether a beam's end is welded by its web alone."""
        part = self.seams[0].part
        ends_on = (
            part.section.kind in ("I", "U")
            and not self.group.is_flat
            and abs(part.frame.x @ self.plane.z) > 0.45
        )
        return bool(ends_on and all(abs(run.direction @ part.frame.y) < 0.5 for run in self.runs))

    @cached_property
    def samples(self) -> list[tuple[Array, Edge, float]]:
        """Points along each run, with the length that each stands for."""
        found = []
        for run in self.runs:
            points = along_run(run.start, run.end, 2 if run.length > 40 else 1)
            points = np.concatenate([points + aside for aside in self._across_the_throat])
            found += [(point, run, run.length / len(points)) for point in points]
        return found

    @cached_property
    def _across_the_throat(self) -> list[Array]:
        """A lone line of weld has only its own width to resist turning about it."""
        if self.group.is_flat or self.hull.area > self.length / 100:
            return [np.zeros(3)]
        return [side * self._size / 4 * self.runs[0].outward for side in (1, -1)]

    @cached_property
    def nodes(self) -> list[Node]:
        """The welds come first, and then the corners where lapped parts can press."""
        nodes, normal = [], self.plane.z
        size = self._size / _USUAL_LEG
        across, square = (1.0, _BENDING) if self.group.is_flat else (_BENDING, self._backing)
        for point, run, length in self.samples:
            ways = ((run.direction, 1.0), (cross(normal, run.direction), across), (normal, square))
            springs = both_ways(*((way, share * size * length) for way, share in ways))
            node = self._node(self.plane.local(point)[:2], springs)
            nodes.append(node._replace(on_first=point, on_second=point) if self.is_slot else node)
        nodes += self._roots
        return nodes + (list(self._contacts(self.length * size)) if self.group.is_flat else [])

    @cached_property
    def _roots(self) -> list[Node]:
        """A lone line of weld resists a moment about itself by bending, which its rule checks on its throat."""
        first = self.runs[0]
        offsets = self.corners @ self.plane.axes[:2] @ cross(self.plane.z, first.direction)
        if self.group.is_flat or self.is_slot or np.ptp(offsets) > 1:
            return []
        behind = -first.outward * wall(self.seams[0].part, self.seams[0])
        return [
            self._node(
                self.plane.local(point + behind)[:2], both_ways((self.plane.z, SOFT * _BENDING * length))
            )
            for point, _, length in self.samples
        ]

    @property
    def _size(self) -> float:
        """The leg that counts: no more than the thinner wall can use."""
        thinner = min(wall(part, self.seams[0]) for part in self.group.parts)
        leg = self.welds.leg
        return thinner if isinstance(leg, Gap) or not leg.m else min(float(leg.m), thinner)

    @property
    def _backing(self) -> float:
        base = self.seams[0].base
        on_flange = base.section.kind in ("I", "T") and abs(self.plane.z @ base.frame.z) > 0.95
        offsets = base.frame.local(self.plane.origin + self.corners @ self.plane.axes[:2])[:, 1]
        over_web = (
            offsets.min() - base.section.k.m < base.section.web_offset.m < offsets.max() + base.section.k.m
        )
        return 1.0 if (on_flange and over_web) or base in self.joint.fittings else _UNBACKED

    def _contacts(self, weld_stiffness: float) -> Iterator[Node]:
        """An angle presses hard at its heel."""
        areas = [(self.footprint, SOFT * _BENDING)]
        for part in self.group.parts:
            if part.section.kind == "L" and part in self.joint.fittings:
                heel = backing(part, self._middle_of(part), wall(part, self.seams[0]), self.joint)
                areas.append((heel & self.footprint, _UNBACKED))
        for area, share in areas:
            for place in corners_of(area):
                yield self._node(place, [(self.plane.z, share * weld_stiffness, PRESSES)])

    def components(self, forces: Array, shares: Mapping[Part, float], **fields: Any) -> Iterator[Component]:
        if not forces.any():
            return
        load = self.wrench(forces, len(self.samples) + len(self._roots))
        if self.is_slot:
            arms = self.interface.points[0] - self.plane.origin
            load = Wrench(load.force, load.point, cross(arms, forces).sum(axis=0))
        yield from self.welds.components(load, end_loaded=fields.get("end_loaded", False), **self._ends)
        for part in self.group.parts:
            if part in self._cuts:
                yield self._cuts[part].under(load)
            elif self.lies_on(part) or self.is_slot:
                share = 0.5 if self.is_slot and self.lies_on(part) else 1.0
                sheared = load * shares.get(part, 1.0)
                yield from self.welds.base_metal(part, self.names[part], sheared, share, eccentric=True)

    @cached_property
    def _ends(self) -> dict[str, Any]:
        """How the welds end, and at what angle they lie."""
        seam = self.seams[0]
        is_plate, all_round = seam.part.section.kind == "plate", self.length > 0.8 * self.footprint.length
        fields: dict[str, Any] = {
            "stops_short": self.web_only,
            "closed": all_round and not (self.web_only or is_plate),
        }
        return fields | ({"dihedral": dihedral(seam, seam.part)} if is_plate and not seam.is_lap else {})

    @cached_property
    def _cuts(self) -> dict[Part, CutSection]:
        """The steel that stands on the face, as far as it is welded. A member welded all round is swept instead."""
        part = self.seams[0].part
        if self.group.is_flat or self.is_slot or self.welds.full_penetration:
            return {}
        width = min(part.thickness.m, part.section.depth.m) * 1.5 + part.section.radius.m / 3
        welded = self.footprint & band(self.corners, width, flat_ends=True)
        ends_on = abs(part.frame.x @ self.plane.z) > 0.45
        if part in self.joint.members and ends_on and welded.area > 0.85 * part.section.area.m:
            return {}
        return {part: CutSection(f"{self.names[part]} at the welds", part, welded, self.plane)}
