"""A beam or column held by its flanges, and often by its web: flange plates, cover plates, welds and angles."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jointcheck.components import Component, WebPanel
from jointcheck.plugin import Array, Connection, Forces, Gap, Link, Load, LoadPath, Neglected, Part, cross
from jointcheck.units import newton_mm, newtons

from .general.groups import Group, onward
from .general.members import MemberEnd
from .general.names import Source
from .general.network import Network
from .general.route import Route, point_of
from .general_path import RIGIDITY
from .kit.interfaces import LAP_OFFSET
from .kit.links import normal_of
from .kit.statics import Wrench, parallel
from .kit.web import WebConnection
from .seats import UNBRACED_SEAT, SeatAngle, flange_angles, is_angle


@dataclass(eq=False)
class Halves:
    """A member's paths: from each flange, or from the welds of both; and from its web."""

    route: Route
    top: Network | None
    bottom: Network | None
    welded: Network | None
    web: WebConnection | Network | None

    @property
    def member(self) -> Part:
        return self.route.member

    @property
    def flanges(self) -> list[Network]:
        return [network for network in (self.top, self.bottom) if network]

    @property
    def is_rigid(self) -> bool:
        return bool(self.welded or (self.top and self.bottom))

    @cached_property
    def end(self) -> MemberEnd:
        return MemberEnd(self.member, [tie for network in self.flanges for tie in network.ties_of(self.member)])


def halves(route: Route, on_web: WebConnection | None) -> Halves | None:
    member, frame = route.member, route.member.frame
    if member.section.kind != "I":
        return None
    flat = [group for group in route.first if group.is_flat]
    on_flanges = [group for group in flat if parallel(group.normal, frame.z)]
    starts = {
        Source.TOP_FLANGE: [group for group in on_flanges if frame.local(group.centre)[2] > 0],
        Source.BOTTOM_FLANGE: [group for group in on_flanges if frame.local(group.centre)[2] < 0],
        Source.WEB: [group for group in flat if parallel(group.normal, frame.y)],
    }
    top, bottom, web = (_network(route, source, starts) for source in starts)
    welded = _welded_flanges(route) if web and not on_flanges else None
    found = Halves(route, top, bottom, welded, on_web or web)
    if any(len(network.groups) < 2 for network in found.flanges):
        return None
    return found if found.is_rigid or (found.flanges and found.web) or is_angle(bottom) else None


def _network(route: Route, source: Source, starts: dict[Source, list[Group]]) -> Network | None:
    """From some of the member's groups to its support, clear of the fittings on its other walls."""
    others = {part for own, groups in starts.items() if own is not source for g in groups for part in g.parts}
    clear = [g for g in route.groups if others.isdisjoint(set(g.parts).difference(route.joint.members))]
    reached = onward(clear, starts[source], route.joint.members)
    network = Network(route.joint, route.context, reached, route.support, source)
    return network if any(route.member in group.parts for group in network.groups) else None


def _welded_flanges(route: Route) -> Network | None:
    """Where the member's end is welded to its support by the flanges, and not by the web."""
    member = route.member
    ends = [g for g in route.first if not g.is_flat and abs(normal_of(g.links[0]) @ member.frame.x) > 0.45]
    if len(ends) != 1 or ends[0].other(member) is not route.support:
        return None
    network = Network(route.joint, route.context, ends, route.support)
    runs = network.ties[0].interface.corners.reshape(-1, 2, 3)
    on_web = np.abs((runs[:, 1] - runs[:, 0]) @ member.frame.z).max() > 0.25 * member.section.depth.m
    return None if on_web else network


class FlangeConnection(Connection):
    """The flanges take the moment and the axial force, and the web or a seat the shear (AISC Manual, Part 12)."""

    def __init__(self, sides: Sequence[Halves]) -> None:
        self.sides, first = {side.member: side for side in sides}, sides[0]
        route, rigid = first.route, first.is_rigid
        self.members, self.supports = tuple(self.sides), (route.support,) if len(sides) == 1 else ()
        self.links: frozenset[Link] = route.links
        self.reads = (*self.supports, *(first.welded or first.flanges[0]).landing.opposite)
        sheared = all(side.web is not None or is_angle(side.bottom) for side in sides)
        pulled = rigid or first.web is not None
        self.carries = frozenset(["N"] * pulled + ["My"] * rigid + ["Vz"] * sheared)  # type: ignore[arg-type]
        self.typical = Forces(Vz=newtons(sheared), My=newton_mm(1e3 * rigid))
        if route.is_splice:
            self.type = "splice"
        elif first.welded:
            self.type = "welded"
        elif all(map(is_angle, first.flanges)):
            self.type = "top_seat_angle" if rigid else "seat"
        else:
            self.type = "flange_plate"
        self.assumptions: tuple[str, ...] = (UNBRACED_SEAT,) if self.type == "seat" and not first.web else ()
        self.assumptions += (RIGIDITY,) * rigid
        self._sharings: dict[Load, _Sharing] = {}

    def covered(self, forces: Array) -> Array:
        """A seat holds a beam up, and only a top angle holds it down."""
        found, first = super().covered(forces), next(iter(self.sides.values()))
        if not first.web and not is_angle(first.top):
            found[:, 2] = np.maximum(found[:, 2], 0)
        return found

    def _sharing(self, load: Load) -> "_Sharing":
        if load not in self._sharings:
            self._sharings[load] = _Sharing(self.sides[load.member], load)
        return self._sharings[load]

    def path(self, load: Load) -> LoadPath:
        return self._sharing(load).path()

    def components(self, load: Load) -> Iterator[Component | Gap]:
        side = self.sides[load.member]
        yield from self._sharing(load).components()
        for own in self.sides.values() if side.top and side.bottom else ():
            yield from own.end.holed_flanges(load.forces)
            yield from own.end.pulled(load.forces.N)
        if side.top and side.bottom:
            landing = side.top.landing
            if load.forces.My.m and self.supports and landing.element == "flange":
                yield from landing.sheared(load.forces.My.m / side.member.section.depth.m, load)
            if self.type == "top_seat_angle":
                yield from flange_angles(side.top, side.bottom, side.member, load.forces)


@dataclass(eq=False)
class _Sharing:
    """One load, shared among a member's paths."""

    side: Halves
    load: Load

    @cached_property
    def _on_web(self) -> Load:
        """With both flanges held, the web takes the shear alone."""
        forces = self.load.forces
        own = Forces(Vz=forces.Vz, N=newtons(0) if self.side.is_rigid else forces.N)
        return Load(self.load.member, own, self.load.others, self.load.joint)

    @cached_property
    def _web(self) -> WebConnection | None:
        web = self.side.web
        return (
            None if not isinstance(web, WebConnection) else web.held_by_flanges() if self.side.is_rigid else web
        )

    @cached_property
    def _seat(self) -> SeatAngle | None:
        side, Vz = self.side, self.load.forces.Vz.m
        network = None if side.web or not Vz else side.bottom if Vz > 0 else side.top
        return SeatAngle(network, side.member) if network else None

    @cached_property
    def _web_path(self) -> LoadPath:
        side, member = self.side, self.load.member
        if self._web:
            return self._web.path(self._on_web)
        if not isinstance(side.web, Network):
            return LoadPath(point=self._seat.bearing if self._seat else None)
        point = point_of(member, [group for group in side.web.groups if member in group.parts])
        if side.route.is_splice:  # the moment is given at the gap, midway between the two groups
            outward = self.load.outward
            point = point + outward * ((side.web.groups[-1].centre - point) @ outward) / 2
        path = side.web.carry({member: Wrench(self._on_web.force, point)})
        return LoadPath(path.transfers, path.neglected, point)

    @cached_property
    def _axis_point(self) -> Array:
        """On the member's axis, level with where its shear acts."""
        frame, point = self.load.member.frame, self._web_path.point
        return frame.world(frame.local(self.load.joint.position if point is None else point)[0], 0)

    @cached_property
    def _flange_paths(self) -> dict[Network, LoadPath]:
        side, load, member = self.side, self.load, self.load.member
        if side.welded:
            return {
                side.welded: side.welded.carry(
                    {member: Wrench(load.forces.N.m * load.outward, self._axis_point, load.moment)}
                )
            }
        depth, found = float(member.section.depth.m), {}
        for network, sign in ((side.top, 1), (side.bottom, -1)):
            if network:
                pull = (load.forces.N.m / 2 + sign * load.forces.My.m / depth) * side.is_rigid * load.outward
                centre = point_of(member, [group for group in network.groups if member in group.parts])
                level = sign * depth / 2 - member.frame.local(centre)[2]
                loads = {member: Wrench(pull, centre)}
                seat = self._seat if self._seat and self._seat.network is network else None
                path = network.carry(loads | (seat.on_angle(load) if seat else {}))
                offset = Neglected(member, centre, cross(pull, level * member.frame.z), LAP_OFFSET)
                stated = seat.stated(load) if seat else LoadPath()
                found[network] = LoadPath(
                    [*path.transfers, *stated.transfers], [*path.neglected, *stated.neglected, offset]
                )
        return found

    def path(self) -> LoadPath:
        paths = [self._web_path, *self._flange_paths.values()]
        point = self._web_path.point
        if self.side.is_rigid or point is None:
            across = 0.0 if point is None else self.load.member.frame.local(point)[1]
            aside = self._on_web.force, across * self.load.member.frame.y
            point = self._axis_point
            paths.append(
                LoadPath(neglected=[Neglected(self.load.member, point, cross(*aside[::-1]), LAP_OFFSET)])
            )
        return LoadPath(
            [t for path in paths for t in path.transfers], [n for p in paths for n in p.neglected], point
        )

    def components(self) -> Iterator[Component | Gap]:
        side, load = self.side, self.load
        for network, path in self._flange_paths.items():
            found = network.every_component(path, load)
            if self._seat and self._seat.network is network and not side.is_rigid:
                found = (item for item in found if not self._seat.checks_itself(item))
            yield from (item for item in found if network is side.welded or not isinstance(item, WebPanel))
        if self._web:
            yield from self._web.components(self._on_web)
        elif isinstance(side.web, Network):
            yield from side.web.every_component(self._web_path, self._on_web)
            assert self._web_path.point is not None
            yield from MemberEnd(side.member, side.web.ties_of(side.member)).components(
                self._on_web, self._web_path.point
            )
        elif self._seat:
            yield self._seat.component(load)
