"""A member where a hop meets it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from jointcheck.components import AxialSection, Component
from jointcheck.plugin import Array, Frame, Gap, Load, Part, redrawn
from jointcheck.units import mm, newtons, quantity

from ..kit.beam_end import BeamEnd
from ..kit.blocks import lines
from ..kit.statics import Wrench, parallel, square, toward
from ..kit.support import Support
from .bolted_hop import BoltedHop
from .fittings import Flat
from .hop import Hop
from .welded_hop import WeldedHop


@dataclass(eq=False)
class Landing:
    member: Part
    hops: Sequence[Hop]
    """Side by side."""

    @cached_property
    def support(self) -> Support:
        hop = self.hops[0]
        normal = hop.plane.z * (-1 if self.member in hop.bringing else 1)
        if self.member.section.is_tube or parallel(normal, self.member.frame.z):
            normal = (
                toward(normal, hop.plane.origin - self.member.frame.origin) if len(self.hops) == 1 else normal
            )
        return Support(self.member, hop.plane.origin, normal, hop.context)

    @property
    def ends_alongside(self) -> bool:
        """Whether the member stops here, with the hop along its side or in a slot."""
        return self.member in self.hops[0].joint.ends and square(self.hops[0].plane.z, self.member.frame.x)

    def face(self, loads: Sequence[Wrench], case: Load) -> Iterator[Component | Gap]:
        """The web, flange or wall that the hops lie on, under the forces square to it."""
        hop, member = self.hops[0], self.member
        if not hop.lies_on(member):
            return
        if member.section.kind in ("L", "plate"):
            for own, load in zip(self.hops, loads, strict=True):
                yield from Flat(member, own, None, 1).strips(load) if isinstance(own, WeldedHop) else ()
            return
        found = [(own, *own.normal_forces(load)) for own, load in zip(self.hops, loads, strict=True)]
        points = np.array([own.plane.world(*point) for own, flat, _ in found for point in flat])
        forces = np.concatenate([forces for *_, forces in found])
        if forces.any():
            plate = (
                None if isinstance(hop, BoltedHop) else next(part for part in hop.parts if part is not member)
            )
            yield from self.support.loaded(points, forces, case, plate)

    def section(self, load: Wrench, case: Load) -> Iterator[Component]:
        """Its net section and shear lag, and a beam's web and copes."""
        member, hop = self.member, self.hops[0]
        outward = member.away_from(hop.plane.origin)
        sign = 1 if member in hop.bringing else -1
        N, V = sign * float(load.force @ outward), -sign * float(load.force @ member.frame.z)
        if member.section.kind in ("I", "U") and parallel(hop.plane.z, member.frame.y):
            forces = case.forces.model_copy(update={"N": newtons(round(N, 6)), "Vz": newtons(round(V, 6))})
            own = Load(member, forces, case.others, case.joint)
            welded = 0.0 if isinstance(hop, BoltedHop) else float(np.ptp(self._stations(member.frame.z)))
            yield from self._beam_end.components(
                own, load.point, hop.bolting if isinstance(hop, BoltedHop) else None, welded
            )
        elif abs(N) > 1e-6 * np.abs(load.force).max():
            yield self._axial.model_copy(update={"N": newtons(N)})

    @cached_property
    def _beam_end(self) -> BeamEnd:
        return BeamEnd(self.member, self.hops[0].plane.origin)

    def _stations(self, direction: Array) -> Array:
        hop = self.hops[0]
        if isinstance(hop, WeldedHop):
            return np.array([end @ direction for run in hop.welds.runs for end in (run.start, run.end)])
        return np.array([link.position @ direction for link in hop.links])

    @cached_property
    def _axial(self) -> AxialSection:
        member, hop, section = self.member, self.hops[0], self.member.section
        frame = member.frame
        # The section in the hop's axes: across the plies, and square to them.
        cross_section = Frame(frame.origin, frame.y, frame.z, frame.x)
        view = Frame.facing(hop.plane.origin, frame.x, hop.plane.z)
        outline = redrawn(section.outline, cross_section, view)
        wall = float(min(section.web_thickness.m, section.flange_thickness.m))
        holes: dict[str, object] = {}
        slotted = (
            isinstance(hop, WeldedHop) and section.is_tube and hop.seams[0].part is member and not hop.is_flat
        )
        if isinstance(hop, BoltedHop):
            crossings = [(ply, bolted) for ply, bolted in hop.bolting.plies if ply.part is member]
            wall = float(crossings[0][1].thickness.m)
            levels = [float(view.local(ply.centre)[0]) for ply, _ in crossings]
            columns = len(lines(self._stations(view.y)))
            holes = {
                "holes": columns * len(crossings) * len(self.hops),
                "hole": crossings[0][1].hole.length,
                "bolt_diameter": hop.bolting.spec.diameter,
                "rows": len(lines(self._stations(frame.x))),
                "edge": min(
                    ply.edge_distance for bolt in hop.bolts for ply in bolt.plies if ply.part is member
                ),
            }
        else:
            levels = sorted(
                (float(view.local(link.position)[0]) for own in self.hops for link in own.links), key=abs
            )[::-1]
            if slotted:
                plates = [part for own in self.hops for part in own.parts if part is not member]
                holes = {"holes": 2, "hole": mm(sum(plate.thickness.m for plate in plates))}
        bands = shapely.union_all(
            [shapely.box(level - 1.01 * wall, -1e4, level + 1.01 * wall, 1e4) for level in levels]
        )
        halved = slotted or len(levels) > 1 or len(self.hops) > 1
        middle = outline.centroid.x
        side = 1 if levels[0] >= middle else -1
        start = levels[0] if slotted else middle
        half = shapely.box(min(start, side * 1e4), -1e4, max(start, side * 1e4), 1e4)
        carried = outline & half if halved else outline
        face = levels[0] + (side * wall / 2 if isinstance(hop, BoltedHop) else 0)
        return AxialSection.model_validate(
            {
                "name": hop.names[member],
                "part": member.id,
                "steel": member.steel,
                "area": section.area,
                "thickness": mm(wall),
                "connected_area": quantity(
                    min((outline & bands).area * len(self.hops), section.area.m), (0, 2)
                ),
                "eccentricity": mm(abs(carried.centroid.x - face)),
                "length": mm(np.ptp(self._stations(frame.x))),
                "is_angle": section.kind == "L",
                "is_tube": section.is_tube,
                "N": newtons(0),
                **holes,
            }
        )
