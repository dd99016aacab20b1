"""Seams as weld groups."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from jointcheck.components import BaseMetal, Component, WeldGroup
from jointcheck.plugin import Array, Context, Edge, Frame, Gap, Incomplete, Part, Seam, Welding
from jointcheck.units import Quantity, mm, newton_mm, newtons

from .flexible import flexible_face
from .grooves import Groove, centre_of, shared
from .statics import Wrench, parallel


def other(seam: Seam, part: Part) -> Part:
    return seam.base if seam.part is part else seam.part


def wall(part: Part, seam: Seam) -> float:
    """The thickness of a part where it is welded."""
    section = part.section
    return (
        seam.face.thickness
        if part is seam.base
        else float(min(section.web_thickness.m, section.flange_thickness.m))
    )


@dataclass(eq=False)
class Welds:
    """The welds of some seams, drawn in one plane. ``usual`` picks the edges that such a joint has welded."""

    name: str
    seams: Sequence[Seam]
    plane: Frame
    usual: Callable[[Edge], bool]
    context: Context
    only_usual: bool = False
    """Whether welds that are modelled on other edges are left out."""

    @cached_property
    def _weldings(self) -> list[Welding]:
        assume = self.context.settings.assume
        return [
            seam.welding([edge for edge in seam.edges if self.usual(edge)], assume, self.only_usual)
            for seam in self.seams
        ]

    @cached_property
    def _fillets(self) -> list[tuple[Seam, Edge]]:
        """Those that show in the plane: a run along its normal, round the end of a plate, is left out."""
        pairs = zip(self.seams, self._weldings, strict=True)
        runs = [(seam, run) for seam, welding in pairs if not welding.full_penetration for run in welding.runs]
        return [(seam, run) for seam, run in runs if self._shows(run)]

    def _shows(self, run: Edge) -> bool:
        return bool(abs(run.direction @ self.plane.z) < 0.5)

    @cached_property
    def _grooves(self) -> list[Groove]:
        pairs = zip(self.seams, self._weldings, strict=True)
        return [Groove(seam, welding.grooves) for seam, welding in pairs if welding.grooves]

    @cached_property
    def runs(self) -> list[Edge]:
        """The welded edges, of fillets and of groove welds."""
        grooves = [run for groove in self._grooves for run in groove.runs]
        runs = [run for _, run in self._fillets] + (list(filter(self._shows, grooves)) or grooves)
        if not runs:
            raise Incomplete("welded parts have no edge for a fillet", "the weld, in the model")
        return runs

    @cached_property
    def length(self) -> float:
        return sum(run.length for run in self.runs)

    @cached_property
    def centre(self) -> Array:
        lengths = [run.length for run in self.runs]
        centre: Array = np.average([run.middle for run in self.runs], axis=0, weights=lengths)
        return centre

    @cached_property
    def full_penetration(self) -> bool:
        return all(welding.full_penetration for welding in self._weldings)

    @cached_property
    def leg(self) -> Quantity | Gap:
        legs = [welding.leg for welding in self._weldings if welding.runs and not welding.full_penetration]
        return next((leg for leg in legs if isinstance(leg, Gap)), None) or mm(
            min((leg.m for leg in legs if not isinstance(leg, Gap)), default=0)
        )

    def components(self, load: Wrench, *, in_plane: bool = False, **fields: Any) -> Iterator[Component]:
        """The group of fillets, and the steel that complete-penetration welds join.

        ``in_plane`` keeps only the load's components in the plane, and puts them level with the welds.
        """
        force, moment = load.seen_from(self.plane)
        if in_plane:
            force, moment = force * (1, 1, 0), moment * (0, 0, 1)
        if not (force.any() or moment.any()):
            return
        load = Wrench(force @ self.plane.axes, self.plane.origin, moment @ self.plane.axes)
        fields = {"assumptions": tuple(note for w in self._weldings for note in w.assumptions)} | fields
        if self.runs and not self._grooves:
            yield self._group(load, in_plane, fields)
            return
        if in_plane:
            load = load.at(self.plane.through(centre_of(self._grooves)).origin)
        if (along := self._along_fillets(load)) is not None:
            yield self._group(along, False, fields)
            load = load + along * -1
        shown = {key: fields[key] for key in ("role", "assumptions") if key in fields}
        for groove, share in shared(self._grooves, load * (1 / fields.get("count", 1))):
            yield groove.under(share, self.name, **shown)

    def _along_fillets(self, load: Wrench) -> Wrench | None:
        """Beside groove-welded flanges, a web's fillets take the shear along it and nothing else."""
        if not self._fillets:
            return None
        runs = [run for _, run in self._fillets]
        way = max(runs, key=lambda run: run.length).direction
        grooved = (run for groove in self._grooves for run in groove.runs if is_long(run))
        if any(parallel(run.direction, way) for run in grooved) or not (shear := float(load.force @ way)):
            return None
        centre = np.average([run.middle for run in runs], axis=0, weights=[run.length for run in runs])
        return Wrench(shear * way, centre)

    def _group(self, load: Wrench, in_plane: bool, fields: dict[str, Any]) -> WeldGroup:
        plane, unloaded = self._in_plane if in_plane else self._in_space
        (Vx, Vy, N), (Mx, My, M) = load.seen_from(plane)
        forces = {"Vx": newtons(Vx), "Vy": newtons(Vy), "N": newtons(N)}
        moments = {"Mx": newton_mm(Mx), "My": newton_mm(My), "M": newton_mm(M)}
        return unloaded.model_copy(update=fields | forces | moments)

    @cached_property
    def _in_plane(self) -> tuple[Frame, WeldGroup]:
        return self.plane, WeldGroup(**self._facts | self._drawn_in(self.plane) | {"heights": ()})

    @cached_property
    def _in_space(self) -> tuple[Frame, WeldGroup]:
        """The plane that the rules see the fillets in: the face that they lie on, where that matters."""
        if found := flexible_face(self._fillets, self.context):
            plane, face = found
            return plane, WeldGroup(**self._facts, **self._drawn_in(plane), face=face)
        plane = self.seams[0].face.frame if self._facts["partial_penetration"] else self.plane
        return plane, WeldGroup(**self._facts, **self._drawn_in(plane))

    def _drawn_in(self, plane: Frame) -> dict[str, Any]:
        ends = plane.local([(run.start, run.end) for _, run in self._fillets]).round(4)
        heights = ends[:, :, 2].mean(axis=1)
        return {"runs": ends[:, :, :2].tolist(), "heights": heights.tolist() if heights.any() else ()}

    @cached_property
    def _facts(self) -> dict[str, Any]:
        lapped = [wall(run.part, seam) for seam, run in self._fillets if seam.is_lap]
        tube_end = any(seam.part.section.kind == "RHS" and not seam.is_lap for seam in self.seams)
        return {
            "name": self.name,
            "part": self.seams[0].part.id,
            "leg": self.leg,
            "steels": tuple(part.steel for seam in self.seams for part in seam.parts),
            "thinner": mm(max(min(wall(part, seam) for part in seam.parts) for seam in self.seams)),
            "lapped_edge": mm(min(lapped)) if lapped else None,
            "directional": not tube_end,
            "in_open_angle": tuple(n for n, (seam, run) in enumerate(self._fillets) if _leans_from(seam, run)),
            "partial_penetration": any(welding.partial_penetration for welding in self._weldings),
            "intermittent": any(welding.intermittent for welding in self._weldings),
        }

    def base_metal(
        self, part: Part, name: str, load: Wrench, thickness_share: float = 1.0, *, eccentric: bool = False
    ) -> Iterator[Component]:
        """A part sheared along the welds. Its share is a half where it is welded on both faces.

        With ``eccentric``, the load's twist about the normal to the welded face counts as well.
        """
        thickness = min(wall(part, seam) for seam in self.seams if part in seam.parts) * thickness_share
        force = math.hypot(*load.force)
        if eccentric:
            force = self._even_shear(load)
        if force:
            yield BaseMetal(
                name=f"{name} at the welds",
                part=part.id,
                steel=part.steel,
                thickness=mm(thickness),
                length=mm(self.length),
                force=newtons(force),
            )

    @cached_property
    def _twisting(self) -> tuple[Frame, Array]:
        """The face, and at each end of each run the even force that stands for a unit twist."""
        lengths = np.array([run.length for run in self.runs])
        face = Frame(self.centre, *self.seams[0].face.frame.axes)
        ends = face.local([(run.start, run.end) for run in self.runs])[:, :, :2]
        polar = float(lengths @ ((ends.mean(axis=1) ** 2).sum(axis=1) + lengths**2 / 12))
        return face, lengths.sum() / polar * ends.reshape(-1, 2)[:, ::-1] * (-1, 1)

    def _even_shear(self, load: Wrench) -> float:
        """The force that, spread evenly, shears the face as much as the load does at its worst point."""
        face, twisting = self._twisting
        force, moment = load.seen_from(face)
        return float(np.hypot(*(force[:2] + moment[2] * twisting).T).max())


def dihedral(seam: Seam, plate: Part) -> float:
    """The wider angle between a plate and the face that it stands on. One that lies along it has square edges."""
    if parallel(plate.frame.z, seam.face.frame.z):
        return 90.0
    return round(90 + math.degrees(math.asin(abs(float(plate.frame.z @ seam.face.frame.z)))), 1)


def _leans_from(seam: Seam, run: Edge) -> bool:
    """Whether a plate leans away from a weld along its foot."""
    normal = seam.part.frame.z
    return seam.part.section.kind == "plate" and bool(
        (normal @ run.outward) * (normal @ seam.face.frame.z) > 0.05
    )


def is_long(edge: Edge) -> bool:
    """Not the end of a plate or the tip of a flange, where a weld only returns."""
    section = edge.part.section
    return section.kind in ("CHS", "round") or bool(edge.length > 1.2 * edge.part.thickness.m + 1)
