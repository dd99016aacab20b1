"""A hop by bolts."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from jointcheck.components import BoltedPly, BoltInTension, Component, TStub
from jointcheck.plugin import Array, Bolt, Frame, Part, reach, redrawn
from jointcheck.units import mm, newtons

from ..kit.blocks import grid_axes
from ..kit.bolted import Bolting
from ..kit.links import of_kind
from ..kit.statics import Wrench, mean, parallel, spread, toward
from .hop import Hop

_WELD_BAND = 3.5
"""How far a welded wall's backing is drawn beyond its face."""


class BoltedHop(Hop):
    @cached_property
    def bolts(self) -> list[Bolt]:
        return of_kind(self.links)[0]

    @cached_property
    def plane(self) -> Frame:
        first, centre = self.bolts[0], mean(bolt.position for bolt in self.bolts)
        pairs = [
            (a.centre, b.centre)
            for a in first.plies
            if a.part in self.bringing
            for b in first.plies
            if b.part in self.taking
        ]
        near, far = min(pairs, key=lambda pair: float(np.linalg.norm(pair[0] - pair[1])))
        normal = toward(first.axis, near - far)
        hint = min(self.bringing[0].frame.axes[:2], key=lambda axis: round(abs(float(axis @ normal)), 3))
        plane = Frame.facing(centre, normal, hint)
        along = grid_axes(plane.local([bolt.position for bolt in self.bolts])[:, :2])[0]
        return Frame.facing(centre, normal, along @ plane.axes[:2])

    @cached_property
    def bolting(self) -> Bolting:
        bringing, taking = (
            {part: self.names[part] for part in stage} for stage in (self.bringing, self.taking)
        )
        ending = next((p for p in self.bringing if p in self.joint.ends and p.section.kind in ("I", "U")), None)
        return Bolting(self.name, self.bolts, self.plane, bringing, taking, self.joint, self.context, ending)

    @property
    def size(self) -> float:
        return len(self.bolts)

    @property
    def thickness(self) -> float:
        return float(self.bolting.spec.grip.m)

    @cached_property
    def footprint(self) -> BaseGeometry:
        return shapely.MultiPoint(self.bolting.points).convex_hull

    def flat_of(self, part: Part) -> tuple[Frame, BaseGeometry, float]:
        ply, bolted = next(pair for pair in self.bolting.plies if pair[0].part is part)
        return self.plane.through(ply.centre), bolted.outline, float(bolted.thickness.m)

    @cached_property
    def _held(self) -> list[tuple[Part, BoltedPly, BaseGeometry]]:
        """Each ply with what holds it against bending: its backing, and any plate that is lapped on it."""
        found = []
        for ply, bolted, held in self.bolting.working:
            laps = [
                s
                for s in self.joint.seams
                if ply.part in s.parts and s.is_lap and parallel(s.face.frame.z, self.plane.z)
            ]
            areas = [redrawn(seam.footprint, seam.face.frame, self.plane) for seam in laps]
            near = [
                area
                for area in areas
                if area.distance(self.footprint) < 4 * bolted.hole.width.m and _clear(area, self.bolting.points)
            ]
            found.append((ply.part, bolted, shapely.union_all([held, *near])))
        return found

    def is_held(self, part: Part) -> bool:
        """Whether its bending under these bolts is checked here, as a T-stub."""
        return any(own is part and not held.is_empty for own, _, held in self._held)

    @cached_property
    def _contacts(self) -> Array:
        """Where the plies can press on each other: behind stiff walls, or else at their corners."""
        overlap = shapely.intersection_all([ply.outline for _, ply, _ in self._held])
        for side in (self.bringing, self.taking):
            stiff = shapely.union_all([held for part, _, held in self._held if part in side]) & overlap
            if stiff.area > 100:
                overlap = (
                    shapely.union_all([stiff, self.footprint]).convex_hull
                    if stiff.disjoint(self.footprint)
                    else stiff
                )
                break
        return shapely.get_coordinates(overlap.convex_hull.simplify(2))[:-1]

    def normal_forces(self, load: Wrench) -> tuple[Array, Array]:
        (_, _, N), (Mx, My, _) = load.seen_from(self.plane)
        bolts = self.bolting.points
        if not (N or Mx or My):
            return bolts, np.zeros(len(bolts))
        points = np.concatenate([bolts, self._contacts])
        sense = np.where(np.arange(len(points)) < len(bolts), 1.0, -1.0)
        # Between two plies, a push on one is a pull on the other.
        N = abs(N) if self.bolting.planes > 1 else N
        return points, spread(points, np.where(sense > 0, 1.0, 20.0), N, Mx, My, sense)

    def components(self, load: Wrench, **options: Any) -> Iterator[Component]:
        bolting = self.bolting
        force, moment = load.seen_from(self.plane)
        yield from bolting.components(load, tension=newtons(max(force[2], 0)), **options)
        pulls = self.normal_forces(load)[1][: len(self.bolts)]
        if pulls.max() <= 0:
            return
        arms = bolting.points - bolting.points.mean(axis=0)
        twist = moment[2] * arms[:, ::-1] * (-1, 1) / max(float((arms**2).sum()), 1e-9)
        shears = np.hypot(*(force[:2] / len(arms) + twist).T) / bolting.planes
        thinner = min((ply for _, ply, _ in self._held), key=lambda ply: ply.thickness.m)
        for number in np.flatnonzero(pulls > 0):
            loads = {"bolt": bolting.spec, "tension": newtons(pulls[number]), "shear": newtons(shears[number])}
            yield BoltInTension(
                name=self.name, part=thinner.part, thickness=thinner.thickness, steel=thinner.steel, **loads
            )
            for stub in self._stubs[number]:
                yield TStub(**stub, **loads)

    @cached_property
    def _stubs(self) -> list[list[dict[str, Any]]]:
        """For each bolt, the strip of each ply that carries it to the nearest stiff wall."""
        flexing = [
            (part, ply, held) for part, ply, held in self._held if not held.is_empty and self._flexes(part)
        ]
        return [[self._stub(*entry, point) for entry in flexing] for point in self.bolting.points]

    def _flexes(self, part: Part) -> bool:
        """A member's web or wall spans between two supports, and is checked as a panel."""
        is_web = part.section.kind in ("I", "U") and parallel(self.plane.z, part.frame.y)
        return part in self.joint.fittings or not (is_web or part.section.is_tube)

    def _stub(self, part: Part, ply: BoltedPly, held: BaseGeometry, point: Array) -> dict[str, Any]:
        offset = point - nearest_points(held, shapely.Point(point))[0].coords[0][:2]
        distance = max(float(np.hypot(*offset)), 1e-6)
        away = offset / distance
        sides = []
        for along in (away[::-1] * (1, -1), away[::-1] * (-1, 1)):
            ahead, aside = (self.bolting.points - point) @ along, np.abs((self.bolting.points - point) @ away)
            # Bolts one behind another pull on the same strip.
            halves = ahead[(ahead > 1) & (aside < distance)] / 2
            sides.append(min([reach(ply.outline, tuple(point), tuple(along)), *halves]))
        offsets = self.bolting.points - point
        in_line = int(np.count_nonzero((np.abs(offsets @ along) <= 1) & (offsets @ away > -distance)))
        return {
            "name": ply.name,
            "part": part.id,
            "steel": ply.steel,
            "thickness": ply.thickness,
            "hole": mm(ply.hole.length.m / in_line),
            "to_stem": mm(distance + (_WELD_BAND if part.section.kind == "plate" else 0)),
            "to_edge": mm(min(reach(other.outline, tuple(point), tuple(away)) for _, other, _ in self._held)),
            "root": part.section.radius,
            "leg_thickness": ply.thickness if part.section.kind == "L" else mm(0),
            "ends": (mm(sides[0] / in_line), mm(sides[1] / in_line)),
            "lines": 1,
            "is_fitting": part in self.joint.fittings,
            "on_tube": any(s.base is part and s.part.section.is_tube for s in self.joint.seams),
        }


def _clear(area: BaseGeometry, points: Array) -> bool:
    return bool(area.disjoint(shapely.MultiPoint(points)))
