"""A moment end plate on a column's flange, or against another: flush, extended, ribbed, haunched or pitched."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from jointcheck.components import ColumnSide, Component, EndPlate, EndPlateSide, MemberWeb, PlateSection
from jointcheck.plugin import Array, Connection, Forces, Frame, Gap, Load, LoadPath, chords, cross, redrawn
from jointcheck.units import mm, newton_mm, newtons

from .general.bolted_tie import BoltedTie
from .general.flats import Flat
from .general.members import MemberEnd
from .general.network import Network
from .general.route import Route
from .general.tie import Tie
from .general_path import RIGIDITY, Unlisted
from .haunch import haunch_components
from .kit.blocks import lines
from .kit.bolted import Bolting
from .kit.faces.site import through_thickness
from .kit.statics import Wrench, parallel, square, toward
from .plated_end import PlatedEnd, leg_of

_E = 210_000
_RESTRAINT = "not considered: what holds the compressed flange of a haunch or a knee sideways"
_DRAWING = 3.0
"""In mm: bolts this near to symmetry, or to the joint's mid-depth, are taken to be at it."""


def find(routes: Sequence[Route]) -> Connection | None:
    """An I welded by its flanges to a plate, with pairs of bolts on both sides of its middle."""
    if not all(map(_is_plated, routes)):
        return None
    layouts = [_Layout(route) for route in routes]
    return MomentEndPlate(layouts) if all(layout.fits for layout in layouts) else None


def _is_plated(route: Route) -> bool:
    beam, support, steps = route.member, route.support, route.steps
    if [bool(group.plies) for group in steps] not in ([False, True], [False, True, False]):
        return False
    if beam.section.kind != "I" or support.section.kind != "I" or route.flexes or steps[0].is_flat:
        return False
    in_plane = parallel(support.frame.y, beam.frame.y) and square(steps[1].normal, beam.frame.y)
    return in_plane and (len(steps) == 3 or route.network.landing.element == "flange")


class MomentEndPlate(Unlisted):
    """Major-axis bending takes the codes' own methods, with the shear and axial force that go with it."""

    carries = frozenset({"N", "Vz", "My"})

    def __init__(self, layouts: Sequence["_Layout"]) -> None:
        super().__init__([layout.route for layout in layouts])
        self._first, self._layouts = layouts[0], {layout.beam: layout for layout in layouts}
        self.type = "moment_end_plate" if len(self._first.ends) == 1 else "end_plate_splice"
        haunched = any(end.haunches for end in self._first.ends)
        kinked = self.type == "end_plate_splice" and not self._first.route.is_splice
        self.assumptions = (RIGIDITY, *[_RESTRAINT] * (haunched or kinked))
        self.typical = Forces(Vz=newtons(1), My=newton_mm(1e3))

    def covered(self, forces: Array) -> Array:
        """Those methods need one side in compression. As the moment fades, the general path takes over."""
        found = super().covered(forces) * self._first.is_paired
        N, _, V, _, M, _ = found.T
        farther = max(map(abs, self._first.levels.values()))
        needed = farther * (np.maximum(N, 0) + (np.abs(V) + np.maximum(-N, 0)) / 2)
        found[:, :3] *= np.minimum(np.abs(M) / np.maximum(needed, 1e-9), 1)[:, None]
        return found

    def path(self, load: Load) -> LoadPath:
        layout = self._layouts[load.member]
        point = layout.plane.origin
        return replace(layout.network.carry({load.member: Wrench(load.force, point, load.moment)}), point=point)

    def components(self, load: Load) -> Iterator[Component | Gap]:
        layout = self._layouts[load.member]
        if not layout.is_paired:
            yield Gap("a row of an end plate has one bolt, not two", "the bolt, in the model")
        elif load.forces.My.m:
            yield from layout.components(load)


class _Couple(NamedTuple):
    """The flanges' forces square to the plate, and the shear along it."""

    side: int
    """1 where the top is in tension."""
    tension: float
    compression: float
    shear: float


class _Layout:
    """Levels run up the plate from where the beam's axis meets it."""

    def __init__(self, route: Route) -> None:
        self.route, self.beam = route, route.member
        normal = toward(route.steps[1].normal, self.beam.frame.origin - route.centre)
        up = toward(cross(normal, self.beam.frame.y), self.beam.frame.z)
        self.plane = Frame(route.centre, cross(up, normal), up, normal)
        parts = route.parts
        plated = [parts[:2], parts[:1:-1]] if len(parts) == 4 else [parts[:2]]
        self.ends = [PlatedEnd(beam, plate, self.plane, route.joint, route.context) for beam, plate in plated]
        self.points = self.plane.local([bolt.position for bolt in route.steps[1].links])[:, :2]
        self.is_paired = 2 * len(lines(self.points[:, 1])) == len(self.points)
        self._unloaded: dict[int, EndPlate] = {}

    @property
    def fits(self) -> bool:
        across = lines(self.points[:, 0])
        if len(across) != 2 or abs(sum(across)) > _DRAWING or any(len(end.flanges) < 2 for end in self.ends):
            return False
        # The plates spread a flange's force to one that is not quite opposite.
        near, far, slack = self.ends[0], self.ends[-1], min(end.plate.thickness.m for end in self.ends)
        opposed = all(abs(near.flanges[side].level - far.flanges[side].level) <= slack for side in (1, -1))
        centred = abs(self.beam.frame.local(self.route.support.frame.origin)[1]) <= _DRAWING
        return bool(opposed and (centred or near is far) and self._pulled(1).any() and self._pulled(-1).any())

    @cached_property
    def levels(self) -> dict[int, float]:
        """Of the flange on each side: the inner one, where the two members' differ."""
        return {side: side * min(side * end.flanges[side].level for end in self.ends) for side in (1, -1)}

    def _pulled(self, side: int) -> np.ndarray:
        return side * (self.points[:, 1] - sum(self.levels.values()) / 2) > _DRAWING

    def _from_toe(self, side: int, level: float) -> float:
        """From the centre of the flange in compression."""
        return side * (level - self.levels[-side])

    @cached_property
    def network(self) -> Network:
        route = self.route
        haunches = [g for g in route.groups if any(end.parts.issuperset(g.parts) for end in self.ends)]
        groups = list(dict.fromkeys([*route.steps, *haunches]))
        return Network(route.joint, route.context, groups, route.support)

    @cached_property
    def bolted(self) -> BoltedTie:
        return next(tie for tie in self.network.ties if tie.group.links == self.route.steps[1].links)  # type: ignore[return-value]

    def _welded(self, end: PlatedEnd) -> list[Tie]:
        return [tie for tie in self.network.ties_of(end.plate) if end.beam in tie.group.parts]

    def _couple(self, load: Load) -> _Couple:
        """Axial compression is not counted on to relieve the bolts, nor tension the flange that is pressed."""
        (_, V, N), _ = Wrench(load.force, self.plane.origin).seen_from(self.plane)
        side, moment = 1 if load.forces.My.m > 0 else -1, abs(load.forces.My.m)
        lever = self.levels[1] - self.levels[-1]
        tension = (moment + max(N, 0) * abs(self.levels[-side])) / lever
        return _Couple(side, tension, (moment - min(N, 0) * abs(self.levels[side])) / lever, float(V))

    def components(self, load: Load) -> Iterator[Component | Gap]:
        couple = self._couple(load)
        column = self._column(couple, load) if len(self.ends) == 1 else None
        yield self.bolted.bolting.layout
        if couple.side not in self._unloaded:
            self._unloaded[couple.side] = self._end_plate(couple.side)
        moment = newton_mm(couple.tension * (self.levels[1] - self.levels[-1]))
        yield self._unloaded[couple.side].model_copy(update={"column": column, "M": moment})
        if column:
            yield from (column.compression, column.panel)
        if couple.shear:
            yield from self._in_shear(couple)
        for end in self.ends:
            yield from self._behind_the_plate(end, couple, load)
        yield from self._member_end.components(load, self.plane.origin)

    def _end_plate(self, side: int) -> EndPlate:
        """With that side in tension."""
        rows = (self._from_toe(side, y) for y in lines(self.points[self._pulled(side), 1]))
        return EndPlate(
            name="end plate",
            part=self.ends[0].plate.id,
            bolt=self.bolted.bolting.spec,
            rows=tuple(map(mm, sorted(rows, reverse=True))),
            gauge=mm(np.ptp(self.points[:, 0])),
            plates=tuple(self._plate(end, side) for end in self.ends),
            assumptions=through_thickness(max(end.plate.thickness for end in self.ends)),
            M=newton_mm(0),
            beam_stiffness=newton_mm(_E * self.beam.section.inertias[0].m / self.beam.length.m),
        )

    @cached_property
    def _member_end(self) -> MemberEnd:
        return MemberEnd(self.beam, self._welded(self.ends[0]))

    @cached_property
    def _flats(self) -> list[Flat]:
        return [Flat(end.plate, self.bolted, self._welded(end)) for end in self.ends]

    def _in_shear(self, couple: _Couple) -> Iterator[Component]:
        bolts = self._sheared[couple.side]
        shear = Wrench(couple.shear * self.plane.y, bolts.centre)
        yield bolts.group(shear)
        for flat in self._flats:
            yield from flat.sheared(shear.at(self.bolted.plane.origin))

    @cached_property
    def _sheared(self) -> dict[int, Bolting]:
        """The bolts on the compression side take the shear."""
        whole = self.bolted.bolting
        return {
            side: replace(
                whole,
                name="bolts in shear",
                bolts=[
                    bolt for bolt, pulled in zip(whole.bolts, self._pulled(side), strict=True) if not pulled
                ],
            )
            for side in (1, -1)
        }

    def _behind_the_plate(self, end: PlatedEnd, couple: _Couple, load: Load) -> Iterator[Component]:
        """The tension flange's welds take all its force. The other flange bears, and its welds stop it sliding."""
        forces = {couple.side: couple.tension, -couple.side: -couple.compression}
        sliding = {side: float(end.flanges[side].pull(force) @ self.plane.y) for side, force in forces.items()}
        for side, force in forces.items():
            pull = max(force, 0) * end.outward + sliding[side] * self.plane.y
            if np.linalg.norm(pull) > 1e-6 * abs(force):
                welds = end.flange_welds[side]
                yield from welds.components(Wrench(pull, welds.centre), closed=True)
            if side in end.haunches:
                yield from haunch_components(end, side, force, load)
        shear = couple.shear * float(end.outward @ self.plane.z) - sum(sliding.values())
        yield from end.web_welds.components(self._on_the_web(end, shear, load.forces.My.m), closed=True)
        if len(self.ends) > 1 and (kink := max(map(abs, sliding.values()))) > 1e-3 * couple.tension:
            yield self._between_flanges(end, kink)

    def _on_the_web(self, end: PlatedEnd, shear: float, My: float) -> Wrench:
        """With the web's elastic share of the moment."""
        section, lever = end.beam.section, self.levels[1] - self.levels[-1]
        web = section.web_thickness.m * (lever - section.flange_thickness.m) ** 3 / 12
        flanges = section.width.m * section.flange_thickness.m * lever**2 / 2
        middle = end.face.world(0, sum(self.levels.values()) / 2)
        return Wrench(shear * self.plane.y, middle, My * web / (web + flanges) * self.plane.x)

    def _between_flanges(self, end: PlatedEnd, force: float) -> PlateSection:
        """At an apex or a mitre the flanges change direction, and the plate is the strut or tie between them."""
        plate, bolting = end.plate, self.bolted.bolting
        return PlateSection(
            name="end plate, between the flanges",
            part=plate.id,
            steel=plate.steel,
            thickness=plate.thickness,
            depth=mm(self._extents[end][0]),
            holes=tuple(map(mm, lines(self.points[:, 0]))),
            hole=bolting.ply(plate).hole.width,
            bolt_diameter=bolting.spec.diameter,
            N=newtons(force),
        )

    @cached_property
    def _extents(self) -> dict[PlatedEnd, tuple[float, dict[int, float]]]:
        return {end: self._extent(end) for end in self.ends}

    def _extent(self, end: PlatedEnd) -> tuple[float, dict[int, float]]:
        """A plate's width, and the level of its edge on each side."""
        plane, outline, _ = self.bolted.flat_of(end.plate)
        outline = redrawn(outline, plane, self.plane)
        x, y = self.points[0]
        (left, right), (low, high) = chords(outline, (0, y), (1, 0))[0], chords(outline, (x, 0), (0, 1))[0]
        return 2 * min(-left, right), {1: high, -1: low}

    def _plate(self, end: PlatedEnd, side: int) -> EndPlateSide:
        (width, edges), pressed = self._extents[end], end.flanges[-side]
        return EndPlateSide(
            part=end.plate.id,
            steel=end.plate.steel,
            thickness=end.plate.thickness,
            width=mm(width),
            beam=end.in_tension(side),
            reach=mm(self._from_toe(side, edges[side])),
            flange_leg=leg_of(end.flange_welds[side]),
            web_leg=leg_of(end.web_welds),
            lever=mm(self._from_toe(side, end.flanges[side].level)),
            compressed=pressed.profile if end.haunches else None,
            slope=pressed.slope,
            rib=end.rib(side),
        )

    def _station(self, level: float) -> float:
        """Along the column."""
        return float(self.route.support.frame.local(self.plane.world(0, level))[0])

    def _column(self, couple: _Couple, load: Load) -> ColumnSide:
        support, side = self.network.landing, couple.side
        toe = self._station(self.levels[-side])
        way = float(np.sign(self._station(self.levels[side]) - toe))
        return ColumnSide(
            tension=self._column_web(side, couple.tension, load),
            compression=self._column_web(-side, -couple.compression, load),
            panel=support.panel(max(couple.tension, couple.compression), load),
            reach=mm(way * (support.member.ends[way > 0] - toe)),
            stiffeners=tuple(
                (mm(way * (station - toe)), mm(thickness)) for station, thickness in support.stiffener_levels()
            ),
        )

    def _column_web(self, side: int, force: float, load: Load) -> MemberWeb:
        """Behind a flange, whose force spreads through the plate as far as that reaches."""
        end = self.ends[0]
        flange, tp = end.flanges[side], float(end.plate.thickness.m)
        leg = float(leg_of(end.flange_welds[side]).m)
        overhang = side * (self._extents[end][1][side] - flange.level) - flange.half - leg
        spread = (tp + min(tp, max(overhang, 0))) / 2
        throat = leg / 2**0.5  # all of the fillets that the Guides let bear
        stations = self._station(flange.level) + (flange.half + throat / 2) * np.array([-1, 1])
        sizes = {"through_plate": mm(spread), "fillets": mm(2 * leg - throat)}
        return self.network.landing.web(force, stations, load, spread_bearing=True, **sizes)
