"""A hop by welds."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import BaseMetal, Component
from jointcheck.plugin import Array, Frame, Part, Seam, cross, redrawn
from jointcheck.units import mm, newtons

from ..kit.cuts import CutSection
from ..kit.links import of_kind
from ..kit.statics import Wrench, frame_of, spread
from ..kit.welded import Welds, dihedral, is_long, wall
from .hop import Hop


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
