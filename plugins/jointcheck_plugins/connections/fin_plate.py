"""A beam's web bolted to one plate, or between two, welded on edge to the support."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from jointcheck.components import Component, PlateSection, Profile, ShearTab, TubeWall
from jointcheck.plugin import (
    Bolt,
    Connection,
    Context,
    Edge,
    Gap,
    Joint,
    Link,
    Load,
    Part,
    Seam,
    cross,
    reach,
    unit,
)
from jointcheck.units import Quantity, mm, newton_mm, newtons

from .kit.beam_end import BeamEnd
from .kit.bolted import Bolting
from .kit.sections import chord, net_section
from .kit.statics import Wrench, frame_of, mean, parallel, toward
from .kit.support import Support
from .kit.welded import Welds, dihedral


def standing_seam(joint: Joint, plate: Part, beam: Part) -> Seam | None:
    """Where a plate's edge is welded to a member's face that looks along the beam."""
    outward = beam.away_from(joint.position)
    seams = [s for s in joint.seams if s.part is plate and s.base in joint.members and not s.is_lap]
    facing = [seam for seam in seams if seam.base is not beam and seam.face.frame.z @ outward > 0.45]
    return max(facing, key=lambda seam: seam.footprint.area, default=None)


def find(joint: Joint, context: Context, beam: Part, links: Sequence[Link]) -> Connection | None:
    bolts = [link for link in links if isinstance(link, Bolt) and parallel(link.axis, beam.frame.y)]
    if beam.section.kind not in ("I", "U") or len(bolts) < len(links):
        return None
    plates = dict.fromkeys(part for bolt in bolts for part in bolt.parts if part.section.kind == "plate")
    seams = [seam for plate in plates if (seam := standing_seam(joint, plate, beam))]
    held = all(seam.part in bolt.parts for seam in seams for bolt in bolts)
    if len(seams) in (1, 2) and held and len({seam.base for seam in seams}) == 1:
        return FinPlate(joint, context, beam, bolts, seams)
    return None


class FinPlate(Connection):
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

    def components(self, load: Load) -> Iterator[Component | Gap]:
        plane, bolting, code = self.plane, self.bolting, self.context.code
        x, y = bolting.points.mean(axis=0)
        (N, V, _), _ = Wrench(load.force, plane.origin).seen_from(plane)
        single = len(self.plates) == 1
        tab = self._tab.model_copy(update={"axial": bool(abs(N) > 0.05 * abs(V))})
        reduced = code.reduced_eccentricity(tab) if single else None
        behind = tab.to_girder_centre.m if code.girder_centre and tab.to_girder_centre is not None else 0.0
        pin = x - reduced.m if reduced is not None else -behind
        if single:
            yield tab
        lever = None if tab.to_girder_centre is None else mm(x + tab.to_girder_centre.m)
        on_bolts = Wrench(load.force, plane.world(pin, y))
        yield from bolting.components(on_bolts, eccentric=True, single_plate=single, to_girder_centre=lever)
        if not load.force.any():
            return
        # The Manual's conventional plate needs no check in bending.
        moment = 0.0 if reduced is not None else V * (tab.a + behind)
        yield from self._plate_sections(tab.a, y, V=newtons(V), N=newtons(N), M=newton_mm(moment))
        yield from self.beam_end.components(load, plane.world(-behind, y), bolting)

        # A stiff support draws moment into the weld, so it takes half the lever whatever the bolts do.
        on_weld = Wrench(load.force, plane.world(x / 2, y))
        yield from self.welds.components(
            on_weld, in_plane=True, dihedral=dihedral(self.seams[0], self.plates[0])
        )
        yield from self._support(load, on_weld, V * tab.a)

    def _plate_sections(self, a: float, y: float, **forces: Quantity) -> Iterator[Component]:
        for plate in self.plates:
            section = net_section(self.bolting, plate, a, unbraced=mm(a), count=len(self.plates), **forces)
            yield section
            outline = self.bolting.ply(plate).outline
            neck = min(np.ptp(chord(outline, station, y)) for station in np.linspace(4, a, 9))
            welded = np.ptp(
                self.plane.local([end for run in self.welds.runs for end in (run.start, run.end)])[:, 1]
            )
            if (depth := min(neck, welded)) < 0.9 * section.depth.m:
                yield PlateSection(**dict(section) | {"name": "plate neck", "depth": mm(depth), "holes": ()})

    def _support(self, load: Load, on_weld: Wrench, moment: float) -> Iterator[Component | Gap]:
        support = self.support
        member = support.member
        shared = support.element == "web" and support.opposed
        yield from self.welds.base_metal(member, support.name, on_weld, 0.5 if shared else 1.0)
        patch = [end for run in self.welds.runs for end in (run.start, run.end)]
        (_, _, pull), _ = on_weld.seen_from(self.seams[0].face.frame)
        yield from support.under(pull, patch, load)
        yield from support.pulled_by_plate(pull, self.plates[0], patch)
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
        elif not support.element:
            yield Gap(
                f"a plate is welded to a {member.section.kind} section, which is not checked",
                "check it by hand",
            )
