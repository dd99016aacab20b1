"""A group of bolts or welds under all six forces."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from jointcheck.components import BaseMetal, BoltedPly, BoltInTension, Component, TStub
from jointcheck.plugin import Array, Bolt, Context, Frame, Joint, Link, Part, Seam, cross, reach, redrawn
from jointcheck.units import mm, newtons

from ..kit.blocks import grid_axes
from ..kit.bolted import Bolting
from ..kit.cuts import CutSection
from ..kit.links import is_flat, normal_of, of_kind
from ..kit.statics import Wrench, frame_of, mean, parallel, spread, toward
from ..kit.welded import Welds, dihedral, is_long, wall
from .route import Stage


@dataclass(eq=False)
class Hop:
    """``plane`` is at the centre of the group, with z toward the parts that bring the load."""

    name: str
    bringing: Stage
    taking: Stage
    links: Sequence[Link]
    names: Mapping[Part, str]
    joint: Joint
    context: Context

    @property
    def parts(self) -> Stage:
        return (*self.bringing, *self.taking)

    @property
    def is_flat(self) -> bool:
        return is_flat(self.links[0])

    @cached_property
    def plane(self) -> Frame:
        raise NotImplementedError

    @property
    def size(self) -> float:
        """What the load is shared by, among groups side by side."""
        raise NotImplementedError

    @property
    def thickness(self) -> float:
        raise NotImplementedError

    @property
    def footprint(self) -> BaseGeometry:
        raise NotImplementedError

    def lies_on(self, part: Part) -> bool:
        """Whether the group is on a face of this part, rather than at its edge or end."""
        return self.is_flat or any(isinstance(link, Seam) and link.base is part for link in self.links)

    def flat_of(self, part: Part) -> tuple[Frame, BaseGeometry, float]:
        """The plane at mid-thickness, the outline and the thickness of the element that it lies on."""
        raise NotImplementedError

    def normal_forces(self, load: Wrench) -> tuple[Array, Array]:
        """Points in the plane, and the tension at each."""
        raise NotImplementedError

    def components(self, load: Wrench, **options: Any) -> Iterator[Component]:
        raise NotImplementedError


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


_WELD_BAND = 3.5
"""How far a welded wall's backing is drawn beyond its face."""


def _clear(area: BaseGeometry, points: Array) -> bool:
    return bool(area.disjoint(shapely.MultiPoint(points)))


class WeldedHop(Hop):
    @cached_property
    def seams(self) -> list[Seam]:
        return of_kind(self.links)[1]

    @cached_property
    def welds(self) -> Welds:
        return Welds(self.name, self.seams, self.seams[0].face.frame, is_long, self.context)

    @cached_property
    def plane(self) -> Frame:
        seam, runs = self.seams[0], self.welds.runs
        centre = np.average([run.middle for run in runs], axis=0, weights=[run.length for run in runs])
        return Frame.facing(
            centre, seam.face.frame.z * (1 if seam.part in self.bringing else -1), seam.face.frame.x
        )

    @property
    def size(self) -> float:
        return self.welds.length

    @property
    def thickness(self) -> float:
        seam = self.seams[0]
        return seam.face.thickness + (float(seam.part.thickness.m) if seam.is_lap or len(self.seams) > 1 else 0)

    @cached_property
    def footprint(self) -> BaseGeometry:
        return shapely.union_all([redrawn(seam.footprint, seam.face.frame, self.plane) for seam in self.seams])

    def flat_of(self, part: Part) -> tuple[Frame, BaseGeometry, float]:
        seam = self.seams[0]
        thickness = wall(part, seam)
        plane = self.plane.through(
            seam.face.frame.world(0, 0, thickness / 2 * (-1 if part is seam.base else 1))
        )
        return plane, part.outline(plane), thickness

    @property
    def web_only(self) -> bool:
        """Whether a beam's end is welded by its web alone."""
        part = self.seams[0].part
        ends_on = (
            part.section.kind in ("I", "U") and not self.is_flat and abs(part.frame.x @ self.plane.z) > 0.45
        )
        return bool(ends_on and all(abs(run.direction @ part.frame.y) < 0.5 for run in self.welds.runs))

    @cached_property
    def samples(self) -> tuple[Array, Array]:
        """Two Gauss points on each quarter of each run, with the length that each stands for."""
        at = ((np.arange(4)[:, None] + 0.5 + np.array([-1, 1]) / np.sqrt(12)) / 4).ravel()
        runs = self.welds.runs
        points = np.concatenate([run.start + np.outer(at, run.end - run.start) for run in runs])
        return self.plane.local(points)[:, :2], np.repeat([run.length / 8 for run in runs], 8)

    def normal_forces(self, load: Wrench) -> tuple[Array, Array]:
        (_, _, N), (Mx, My, _) = load.seen_from(self.plane)
        points, lengths = self.samples
        return points, spread(points, lengths, N, Mx, My) if N or Mx or My else np.zeros(len(points))

    def components(self, load: Wrench, **options: Any) -> Iterator[Component]:
        force, moment = load.seen_from(self.plane)
        if not (force.any() or moment.any()):
            return
        yield from self._welds(load, options.get("end_loaded", False))
        points, lengths = self.samples
        twist = moment[2] * points[:, ::-1] * (-1, 1) / float(lengths @ (points**2).sum(axis=1))
        peak = float(np.hypot(*(force[:2] / lengths.sum() + twist).T).max())
        for part in self.parts:
            if part in self._cuts:
                yield self._cuts[part].under(load)
            elif peak and (self.lies_on(part) or len(self.seams) > 1):
                yield BaseMetal(
                    name=f"{self.names[part]} at the welds",
                    part=part.id,
                    steel=part.steel,
                    thickness=mm(
                        wall(part, self.seams[0]) / (min(len(self.seams), 2) if self.lies_on(part) else 1)
                    ),
                    length=mm(lengths.sum()),
                    force=newtons(peak * lengths.sum() * options.get("extra", {}).get(part, 1.0)),
                )

    def _welds(self, load: Wrench, end_loaded: bool) -> Iterator[Component]:
        seam = self.seams[0]
        plate, normal = seam.part, seam.face.frame.z
        fields: dict[str, Any] = {
            "end_loaded": end_loaded,
            "directional": seam.is_lap or not plate.section.is_tube,
        }
        fields["stops_short"] = self.web_only
        fields["closed"] = (
            self.welds.length > 0.8 * self.footprint.length
            and not self.web_only
            and plate.section.kind != "plate"
        )
        if plate.section.kind == "plate" and not seam.is_lap:
            # Drawn in the plate's own plane, its two fillets can turn about their instantaneous centre.
            along = cross(plate.frame.z, normal)
            own = frame_of(self.plane.origin, normal, along / np.linalg.norm(along))
            force, moment = load.seen_from(own)
            fields["dihedral"] = dihedral(seam, plate)
            if not (force[2] or moment[:2].any()):
                yield from Welds(self.name, self.seams, own, is_long, self.context).components(load, **fields)
                return
        yield from Welds(self.name, self.seams, self.plane, is_long, self.context).components(load, **fields)

    @cached_property
    def _cuts(self) -> dict[Part, CutSection]:
        """The steel that stands on the face, as far as it is welded. A member welded all round needs no check."""
        part = self.seams[0].part
        if self.is_flat:
            return {}
        ends = [self.plane.local([run.start, run.end])[:, :2] for run in self.welds.runs]
        width = min(part.thickness.m, part.section.depth.m) * 1.5 + part.section.radius.m / 3
        band = shapely.MultiLineString(ends).buffer(width, cap_style="flat").buffer(0.1)
        welded = self.footprint if self.welds.full_penetration else self.footprint & band
        ends_on = abs(part.frame.x @ self.plane.z) > 0.45
        if part in self.joint.members and ends_on and welded.area > 0.85 * part.section.area.m:
            return {}
        # The two slots of a tube are one cut, drawn twice.
        return (
            {part: CutSection(f"{self.names[part]} at the welds", part, welded, self.plane)}
            if len(self.seams) == 1
            else {}
        )


def hops_between(
    bringing: Stage,
    taking: Stage,
    links: Sequence[Link],
    names: Mapping[Part, str],
    joint: Joint,
    context: Context,
) -> list[Hop]:
    """The groups that lie side by side. Of links in several planes, those of the strongest direction count."""

    def size(link: Link) -> float:
        return 150.0 if isinstance(link, Bolt) else sum(edge.length for edge in link.edges)

    def score(link: Link) -> tuple[float, float]:
        total = sum(size(other) for other in links if parallel(normal_of(other), normal_of(link)))
        return round(total), round(size(link))

    normal = normal_of(max(links, key=score))
    groups: dict[object, list[Link]] = defaultdict(list)
    origin = links[0].position
    levels: list[float] = []
    for link in sorted((link for link in links if parallel(normal_of(link), normal)), key=size, reverse=True):
        level = float((link.position - origin) @ normal)
        if not any(abs(level - known) < 25 for known in levels):
            levels.append(level)
        sides = tuple(tuple(part for part in stage if part in link.parts) for stage in (bringing, taking))
        groups[sides, min(levels, key=lambda known: abs(level - known)), type(link)].append(link)
    hops: list[Hop] = []
    for own in groups.values():
        first, second = (tuple(part for part in stage if part in own[0].parts) for stage in (bringing, taking))
        kind, noun = (BoltedHop, "bolts") if isinstance(own[0], Bolt) else (WeldedHop, "welds")
        hops.append(
            kind(f"{noun}, {names[first[0]]} to {names[second[0]]}", first, second, own, names, joint, context)
        )
    return hops
