"""A beam's web bolted to one plate, or between two, welded on edge to the support."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from jointcheck.components import Component, PlateSection, Profile, ShearTab, TubeWall
from jointcheck.plugin import (
    Array,
    Bolt,
    Context,
    Edge,
    Gap,
    Interface,
    Joint,
    Link,
    Load,
    LoadPath,
    Part,
    Seam,
    cross,
    reach,
    unit,
)
from jointcheck.units import Quantity, mm, newton_mm, newtons

from .kit import interfaces
from .kit.beam_end import BeamEnd
from .kit.bolted import Bolting
from .kit.sections import chord, net_section
from .kit.statics import Wrench, frame_of, mean, parallel, toward
from .kit.support import Support
from .kit.web import WebConnection
from .kit.welded import Welds, dihedral

_AXIAL = (0.01, 0.05)
"""Of the shear. The Manual's conventional plate is for shear alone, and its relief fades out between these."""
_HELD_BY_FLANGES = "the eccentricity of a web connection between held flanges (AISC Manual, Part 12)"
_SLOPING = 0.34
"""The sine of 20°."""


def standing_seam(joint: Joint, plate: Part, beam: Part) -> Seam | None:
    """Where a plate's edge is welded to a member's face that looks along the beam."""
    outward = beam.away_from(joint.position)
    seams = [s for s in joint.seams if s.part is plate and s.base in joint.members and not s.is_lap]
    facing = [seam for seam in seams if seam.base is not beam and seam.face.frame.z @ outward > 0.45]
    return max(facing, key=lambda seam: seam.footprint.area, default=None)


def find(joint: Joint, context: Context, beam: Part, links: Sequence[Link]) -> WebConnection | None:
    bolts = [link for link in links if isinstance(link, Bolt) and parallel(link.axis, beam.frame.y)]
    if beam.section.kind not in ("I", "U") or len(bolts) < len(links) or is_a_brace(beam, bolts):
        return None
    plates = dict.fromkeys(part for bolt in bolts for part in bolt.parts if part.section.kind == "plate")
    seams = [seam for plate in plates if (seam := standing_seam(joint, plate, beam))]
    held = all(seam.part in bolt.parts for seam in seams for bolt in bolts)
    if len(seams) in (1, 2) and held and len({seam.base for seam in seams}) == 1:
        return FinPlate(joint, context, beam, bolts, seams)
    return None


def is_a_brace(member: Part, bolts: Sequence[Link]) -> bool:
    """It slopes, and its bolts run along it. A rafter's run down its web."""
    if not bolts or abs(member.frame.x[2]) < _SLOPING:
        return False
    along, _, across = np.ptp(member.frame.local([bolt.position for bolt in bolts]), axis=0)
    return bool(along > 1.2 * across + 1)


class FinPlate(WebConnection):
    carries = frozenset({"N", "Vz"})

    def __init__(
        self, joint: Joint, context: Context, beam: Part, bolts: Sequence[Bolt], seams: Sequence[Seam]
    ) -> None:
        self.context, self.beam, self.seams = context, beam, seams
        self.plates = [seam.part for seam in seams]
        self.type = "single_plate" if len(seams) == 1 else "double_plate"
        self.members, self.supports = (beam,), (seams[0].base,)
        self.reads = self.supports if seams[0].base.section.is_tube else ()
        self.links = frozenset([*bolts, *seams])

        normal, root = seams[0].face.frame.z, mean(seam.position for seam in seams)
        up = toward(unit(cross(normal, self.plates[0].frame.z)), beam.frame.z)
        self.plane = frame_of(root, toward(cross(up, self.plates[0].frame.z), normal), up)
        self.bolting = Bolting(
            "bolts",
            bolts,
            self.plane,
            {beam: "beam web"},
            dict.fromkeys(self.plates, "plate"),
            joint,
            context,
            beam,
        )
        self.welds = Welds("plate welds", seams, self.plane, self._is_welded, context)
        self.support = Support(seams[0].base, root, normal, context)
        self.beam_end = BeamEnd(beam, self.bolting.centre)
        self.usual = dict.fromkeys(seams, self._is_welded)
        self.traits = self.support.traits(self.plane.y)

    def _is_welded(self, edge: Edge) -> bool:
        """Both sides of a single plate; between two there is no room."""
        faces_out = (edge.outward @ self.plane.z) * self.plane.local(edge.part.frame.origin)[2] > 0
        return parallel(edge.direction, self.plane.y) and (len(self.plates) == 1 or bool(faces_out))

    @cached_property
    def _tab(self) -> ShearTab:
        bolting, plate = self.bolting, self.plates[0]
        ply, web, points = bolting.ply(plate), bolting.ply(self.beam), bolting.point_tuples
        low, high = chord(ply.outline, *min(points))
        leg = self.welds.leg
        return ShearTab(
            name="plate",
            part=plate.id,
            bolt=bolting.spec,
            points=points,
            plate=ply,
            web=web,
            depth=mm(high - low),
            plate_end=mm(min(reach(ply.outline, point, (1, 0)) for point in points)),
            web_end=mm(min(reach(web.outline, point, (-1, 0)) for point in points)),
            to_girder_centre=self.support.member.section.web_thickness / 2
            if "to_girder" in self.traits
            else None,
            weld_leg=plate.thickness if self.welds.full_penetration else None if isinstance(leg, Gap) else leg,
            weld_sides=len({bool(run.outward @ self.plane.z > 0) for run in self.welds.runs}),
        )

    @cached_property
    def _behind(self) -> float:
        """How far behind the weld the beam's moment is zero, where the bolts take the whole eccentricity."""
        to_centre = self._tab.to_girder_centre
        return float(to_centre.m) if self.context.code.girder_centre and to_centre is not None else 0.0

    @cached_property
    def _reduced(self) -> Quantity | None:
        return self.context.code.reduced_eccentricity(self._tab) if len(self.plates) == 1 else None

    def _conventional(self, load: Load) -> float:
        """How far the plate counts as the Manual's conventional one, from 0 to 1."""
        if self._reduced is None:
            return 0.0
        (N, V), (low, high) = np.abs(self.plane.axes[:2] @ load.force).tolist(), _AXIAL
        return float(min(max((high - N / (V + 1e-9)) / (high - low), 0), 1))

    def _pin(self, load: Load) -> Array:
        """Where the beam's moment is zero."""
        x, y = self.bolting.middle
        relief = (
            0.0 if self._reduced is None else (x + self._behind - self._reduced.m) * self._conventional(load)
        )
        return self.plane.world(relief - self._behind if self.turns else x, y)

    @cached_property
    def _interfaces(self) -> list[tuple[Interface, Interface]]:
        bolts, support = self.bolting.bolts, self.supports[0]
        return [
            (interfaces.bolted(bolts, self.beam, plate), interfaces.welded(self.welds, plate, support))
            for plate in self.plates
        ]

    def path(self, load: Load) -> LoadPath:
        pin, force = self._pin(load), load.force / len(self.plates)
        x, y = self.bolting.middle
        transfers, neglected = [], []
        for plate, (bolts, weld) in zip(self.plates, self._interfaces, strict=True):
            on_plate = Wrench(force, pin).flattened(self.plane.through(plate.frame.origin), np.inf)
            aside = float(self.plane.local(weld.points[0].mean(axis=0))[2])
            on_weld = self.plane.world(float(self.plane.local(pin)[0]) if self.turns else x / 2, y, aside)
            transfers += [
                interfaces.spread(bolts, on_plate, 1),
                interfaces.spread(weld, Wrench(force, on_weld), 0),
            ]
            reason = interfaces.LAP_OFFSET if self.turns else _HELD_BY_FLANGES
            neglected.append(interfaces.shifted(plate, force, on_plate.point, on_weld, reason))
        web = self.plane.through(self._interfaces[0][0].points[0][0])
        return LoadPath(transfers, neglected, Wrench(force, pin).flattened(web, np.inf).point)

    def components(self, load: Load) -> Iterator[Component | Gap]:
        plane, bolting, tab = self.plane, self.bolting, self._tab
        x, y = bolting.middle
        (N, V, _), _ = Wrench(load.force, plane.origin).seen_from(plane)
        single = len(self.plates) == 1
        if single and self.turns:
            yield tab
        lever = None if tab.to_girder_centre is None else mm(x + tab.to_girder_centre.m)
        on_bolts = Wrench(load.force, self._pin(load))
        yield from bolting.components(on_bolts, eccentric=True, single_plate=single, to_girder_centre=lever)
        if not load.force.any():
            return
        # The Manual's conventional plate needs no check in bending.
        moment = (1 - self._conventional(load)) * V * (tab.a + self._behind)
        forces = {"V": newtons(V), "N": newtons(N), "M": newton_mm(moment)}
        yield from (section.model_copy(update=forces) for section in self._plate_sections)
        yield from self.beam_end.components(load, plane.world(-self._behind, y), bolting)
        # A stiff support draws moment into the weld, so it takes half the lever whatever the bolts do.
        on_weld = Wrench(load.force, plane.world(x / 2, y))
        yield from self.welds.components(
            on_weld, in_plane=True, dihedral=dihedral(self.seams[0], self.plates[0])
        )
        yield from self._support(load, on_weld, V * tab.a)

    @cached_property
    def _weld_ends(self) -> list[Array]:
        return [end for run in self.welds.runs for end in (run.start, run.end)]

    @cached_property
    def _plate_sections(self) -> list[PlateSection]:
        """At the bolts, and where a plate or its weld is less deep than that."""
        found, a, y = [], self._tab.a, self.bolting.middle[1]
        for plate in self.plates:
            section = net_section(self.bolting, plate, a, unbraced=mm(a), count=len(self.plates))
            found.append(section)
            outline = self.bolting.ply(plate).outline
            cuts = (chord(outline, station, y) for station in np.linspace(4, a, 9))
            welded = float(np.ptp(self.plane.local(self._weld_ends)[:, 1]))
            depth = min([welded, *(high - low for low, high in cuts)])
            if depth < 0.9 * section.depth.m:
                found.append(section.model_copy(update={"name": "plate neck", "depth": mm(depth), "holes": ()}))
        return found

    def _support(self, load: Load, on_weld: Wrench, moment: float) -> Iterator[Component | Gap]:
        support = self.support
        member = support.member
        shared = support.element == "web" and support.opposed
        yield from self.welds.base_metal(member, support.name, on_weld, 0.5 if shared else 1.0)
        (_, _, pull), _ = on_weld.seen_from(self.seams[0].face.frame)
        yield from support.under(pull, self._weld_ends, load)
        yield from support.pulled_by_plate(pull, self.plates[0], self._weld_ends)
        if support.element == "wall" and moment:
            yield TubeWall(
                name=support.name,
                part=member.id,
                profile=Profile.of(member),
                face=member.section.width if parallel(support.normal, member.frame.z) else member.section.depth,
                plate_depth=mm(max(run.length for run in self.welds.runs)),
                V=newtons(load.force @ self.plane.y),
                M=newton_mm(moment),
            )
        elif not support.element:  # a leg or a flat has no web behind it to take the plate's moment
            weld = self._interfaces[0][1]
            pulls = interfaces.spread(weld, on_weld, 1).forces @ support.normal
            yield from support.loaded(weld.points[1], pulls, load, self.plates[0])
