"""What is welded to an end plate: a beam's flanges and web, with any haunch and ribs."""

from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import Profile, Stiffener
from jointcheck.plugin import Array, Context, Edge, Frame, Gap, Joint, Part, Seam, chords, cross, redrawn
from jointcheck.units import Quantity, mm

from .kit.faces.stiffening import stiffener_between
from .kit.links import of_kind
from .kit.statics import parallel, square, toward
from .kit.welded import Welds, is_long, other, wall

STEEPEST = 0.68
"""The least cosine between a flange and its plate's normal: about 45°, as in EN 1993-1-8, 6.2.6.7(2)."""
_OFF_CENTRE = 3.0
"""In mm: a rib or a haunch this near the plane of the web is in it."""


@dataclass(frozen=True, eq=False)
class PlatedFlange:
    """Where a flange meets the plate. Levels are in mm, up the plate from the beam's axis."""

    part: Part
    profile: Profile
    level: float
    along: Array
    """Its direction, away from the plate."""
    slope: float
    """The cosine of that to the plate's normal."""

    @property
    def half(self) -> float:
        """Of its thickness, on the plate."""
        return float(self.profile.flange_thickness.m / self.slope / 2)

    def pull(self, normal_force: float) -> Array:
        """The force along it that has this component square to the plate."""
        return normal_force / self.slope * self.along


@dataclass(eq=False)
class PlatedEnd:
    """``plane`` lies on the plate, with y up the beam's depth. A side is 1 for the top, and −1 for the bottom."""

    beam: Part
    plate: Part
    plane: Frame
    joint: Joint
    context: Context

    @cached_property
    def outward(self) -> Array:
        return toward(self.plane.z, self.beam.frame.origin - self.plate.frame.origin)

    @cached_property
    def _standing(self) -> dict[Part, list[Seam]]:
        """The parts that stand on the plate's face, each with its seams there."""
        found: dict[Part, list[Seam]] = {}
        for seam in of_kind(self.joint.links(self.plate))[1]:
            if seam.base is self.plate and not seam.is_lap and seam.face.frame.z @ self.outward > 0.99:
                found.setdefault(seam.part, []).append(seam)
        return found

    @cached_property
    def face(self) -> Frame:
        return self.plane.through(self._standing[self.beam][0].face.frame.origin)

    def _footprint(self, part: Part) -> BaseGeometry:
        seams = self._standing.get(part, ())
        return shapely.union_all([redrawn(seam.footprint, seam.face.frame, self.plane) for seam in seams])

    def seams_between(self, part: Part, base: Part) -> list[Seam]:
        return [seam for seam in of_kind(self.joint.links(part))[1] if other(seam, part) is base]

    def on_beam(self, part: Part) -> list[Seam]:
        """A fitting's seams on the beam's flange."""
        seams = (seam for seam in self.seams_between(part, self.beam) if seam.base is self.beam)
        return [seam for seam in seams if parallel(seam.face.frame.z, self.beam.frame.z)]

    def _beyond(self, side: int) -> list[Part]:
        """The fittings that stand in line with the web, outside the beam's flange."""
        found = []
        for part in (part for part in self._standing if part in self.joint.fittings):
            left, low, right, high = self._footprint(part).bounds
            outside = side * ((low + high) / 2 - self._beam_level(side)) > 0
            if outside and abs(left + right) / 2 < _OFF_CENTRE + self.beam.section.web_thickness.m / 2:
                found.append(part)
        return found

    def _beam_level(self, side: int) -> float:
        frame, section = self.beam.frame, self.beam.section
        half = (section.depth.m - section.flange_thickness.m) / 2
        start = frame.origin + side * half * toward(frame.z, self.plane.y)
        crossing = start + frame.x * ((self.face.origin - start) @ self.outward) / (frame.x @ self.outward)
        return float(self.plane.local(crossing)[1])

    def _flange_of(self, part: Part, side: int) -> PlatedFlange | None:
        """The outermost wall of a part, if that is a flange which reaches the plate."""
        frame, section, profile = part.frame, part.section, Profile.of(self.beam)
        is_plate = section.kind == "plate"
        if not square(frame.z, self.plane.x) or not (is_plate or section.kind in ("I", "T")):
            return None
        along = toward(cross(frame.z, self.plane.x), self.outward)
        slope, thickness = float(along @ self.outward), part.thickness if is_plate else section.flange_thickness
        if slope < STEEPEST:
            return None
        footprint = self._footprint(part)
        level = footprint.bounds[2 + side] - side * thickness.m / slope / 2
        level = self._beam_level(side) if part is self.beam else level
        width = sum(high - low for low, high in chords(footprint, (0, level), (1, 0)))
        if width < min(section.width.m, profile.width.m) / 2:
            return None
        if part is not self.beam:
            sizes = {"steel": part.steel, "width": mm(width), "flange_thickness": thickness}
            profile = profile.model_copy(update=sizes)
        return PlatedFlange(part, profile, float(level), along, slope)

    @cached_property
    def _web_plates(self) -> dict[int, Part | None]:
        """On each side, the plate or cutting that carries the web on beyond the flange."""

        def is_web(part: Part) -> bool:
            across = part.frame.z if part.section.kind == "plate" else part.frame.y
            return parallel(across, self.plane.x) and bool(self.on_beam(part))

        return {side: next(filter(is_web, self._beyond(side)), None) for side in (1, -1)}

    @cached_property
    def haunches(self) -> dict[int, tuple[Part, PlatedFlange]]:
        """The web and the flange of each: one cutting, or two plates."""
        found: dict[int, tuple[Part, PlatedFlange]] = {}
        for side, web in self._web_plates.items():
            for part in self._beyond(side) if web else ():
                if web and (part is web or self.seams_between(part, web)):
                    flange = self._flange_of(part, side)
                    found |= {side: (web, flange)} if flange else {}
        return found

    @cached_property
    def flanges(self) -> dict[int, PlatedFlange]:
        """The outermost on each side. A side whose flange is cut away has none."""
        if self.beam not in self._standing:
            return {}
        own = {side: flange for side in (1, -1) if (flange := self._flange_of(self.beam, side))}
        return own | {side: flange for side, (_, flange) in self.haunches.items() if side in own}

    @property
    def webs(self) -> list[Part]:
        return [self.beam, *(web for web, _ in self.haunches.values())]

    @property
    def parts(self) -> set[Part]:
        """All that the moment passes through."""
        return {self.plate, *self.webs, *(flange.part for flange in self.flanges.values())}

    def in_tension(self, side: int) -> Profile:
        """The flange on a side, with the thinnest of the webs that its bolts may pull."""
        thinnest = min(wall(web, self._standing[web][0]) for web in self.webs)
        profile = self.flanges[side].profile
        return profile.model_copy(update={"web_thickness": mm(thinnest)}) if self.haunches else profile

    def rib(self, side: int) -> Stiffener | None:
        plate = self._web_plates[side]
        if plate is None or side in self.haunches or plate.section.kind != "plate":
            return None
        flange = self.flanges[side]
        root = self.plane.world(0, flange.level + side * flange.half)
        end, held = self._standing[plate][0], self.on_beam(plate)[0]
        return stiffener_between(end, held, root, side * self.plane.y, self.context)

    @cached_property
    def flange_welds(self) -> dict[int, Welds]:
        return {side: self._flange_welds(side) for side in self.flanges}

    def _flange_welds(self, side: int) -> Welds:
        flange = self.flanges[side]

        def chosen(edge: Edge) -> bool:
            near = abs(self.plane.local(edge.middle)[1] - flange.level) < 2 * flange.half + 1
            return is_long(edge) and parallel(edge.direction, self.plane.x) and bool(near)

        owner = self._owner if flange.part is self.beam else "haunch"
        seams = self._standing[flange.part]
        return Welds(f"{owner}'s flange welds", seams, self.plane, chosen, self.context, only_usual=True)

    @cached_property
    def web_welds(self) -> Welds:
        def chosen(edge: Edge) -> bool:
            return is_long(edge) and not parallel(edge.direction, self.plane.x)

        seams = [seam for web in self.webs for seam in self._standing[web]]
        return Welds(f"{self._owner}'s web welds", seams, self.plane, chosen, self.context, only_usual=True)

    @property
    def _owner(self) -> str:
        return "member" if self.outward @ self.plane.z > 0 else "support"


def leg_of(welds: Welds) -> Quantity:
    """Zero where it is not known, or the welds fully penetrate."""
    return mm(0) if isinstance(welds.leg, Gap) else welds.leg
