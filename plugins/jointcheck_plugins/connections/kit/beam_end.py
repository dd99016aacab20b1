"""The end of a beam that is connected by its web: copes, shear and axial force."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from jointcheck.components import AxialSection, BeamWeb, Component, CopedWeb, Profile
from jointcheck.plugin import Array, Frame, Load, Part, chords, cross
from jointcheck.units import mm, newton_mm, quantity

from .blocks import lines
from .bolted import Bolting
from .sections import chord


@dataclass(frozen=True)
class _Cut:
    """What is cut from one flange: how far along the beam, how deep, and the width that is left."""

    end: float
    depth: float
    width: float


@dataclass(eq=False)
class BeamEnd:
    beam: Part
    near: Array
    """A point of the web in the connection."""
    _holes: dict[Bolting, dict[str, Any]] = field(default_factory=dict, init=False)

    @cached_property
    def plane(self) -> Frame:
        """The middle of the web: x from the connection into the span, y up from mid-depth."""
        frame, outward = self.beam.frame, self.beam.away_from(self.near)
        origin = frame.world(frame.local(self.near)[0], self.beam.section.web_offset.m)
        return Frame(origin, outward, frame.z, cross(outward, frame.z))

    @cached_property
    def outline(self) -> BaseGeometry:
        """Without its bolt holes."""
        pieces = shapely.get_parts(self.beam.outline(self.plane))
        return shapely.union_all(
            [Polygon(p.exterior, [r for r in p.interiors if r.length > 250]) for p in pieces]
        )

    @cached_property
    def _cuts(self) -> list[_Cut | None]:
        return [self._cut(side) for side in (1, -1)]

    def _notches(self, outline: BaseGeometry) -> list[Polygon]:
        """The re-entrant corners at this end. A mitre has none."""
        solid = shapely.union_all([Polygon(piece.exterior) for piece in shapely.get_parts(outline)])
        reach = max(self.beam.section.depth.m, solid.bounds[0] + 50)
        return [n for n in shapely.get_parts(solid.convex_hull - solid) if n.area > 50 and n.bounds[0] < reach]

    def _cut(self, side: int) -> _Cut | None:
        section = self.beam.section
        half, tf = section.depth.m / 2, section.flange_thickness.m
        if not self.outline.is_empty:
            edges = [
                (n.bounds[2], sorted(side * y for y in n.bounds[1::2])) for n in self._notches(self.outline)
            ]
            if copes := [(end, half - low) for end, (low, high) in edges if high > half - tf / 2]:
                return _Cut(max(end for end, _ in copes), max(depth for _, depth in copes), 0.0)
        level = Frame(self.plane.world(0, side * (half - tf / 4)), self.plane.x, self.plane.z, -self.plane.y)
        flange = self.beam.outline(level)
        if flange.is_empty or not (notches := self._notches(flange)):
            return None
        end = max(notch.bounds[2] for notch in notches)
        left = sum(high - low for low, high in chords(flange, ((flange.bounds[0] + end) / 2, 0), (0, 1)))
        return _Cut(end, 0.0, left)

    @cached_property
    def _profile(self) -> Profile:
        return Profile.of(self.beam)

    @cached_property
    def _web_depth(self) -> float:
        low, high = chord(self.outline, *self.plane.local(self.near)[:2])
        return max(min(high - low, self._profile.depth.m - sum(cut.depth for cut in self._cuts if cut)), 0)

    def _holes_of(self, bolting: Bolting) -> dict[str, Any]:
        if bolting not in self._holes:
            rows = len(lines(self.plane.local([bolt.position for bolt in bolting.bolts])[:, 1]))
            hole = mm(bolting.ply(self.beam).hole.across((0, 1)))
            self._holes[bolting] = {"holes": rows, "hole": hole, "bolt_diameter": bolting.spec.diameter}
        return self._holes[bolting]

    def components(
        self, load: Load, pin: Array, bolting: Bolting | None, web: float = 0.0
    ) -> Iterator[Component]:
        """``pin`` is where the beam's moment is zero. A welded web gives the depth that is welded."""
        beam, forces, profile = self.beam, load.forces, self._profile
        holes = self._holes_of(bolting) if bolting else {}
        if forces.Vz.m:
            depth = mm(self._web_depth)
            yield BeamWeb(name="beam web", part=beam.id, profile=profile, depth=depth, V=forces.Vz, **holes)
        yield from self.copes(load, pin)
        if forces.N.m:
            tw = profile.web_thickness.m
            height = profile.depth.m - sum(
                max(c.depth if c else 0, profile.flange_thickness.m) for c in self._cuts
            )
            cut_away = sum(
                (profile.width.m - c.width) * profile.flange_thickness.m + c.depth * tw for c in self._cuts if c
            )
            yield AxialSection(
                name="beam",
                part=beam.id,
                steel=beam.steel,
                area=quantity(max(profile.area.m - cut_away, height * tw), (0, 2)),
                thickness=profile.web_thickness,
                connected_area=quantity((min(web, height) if web else height) * tw, (0, 2)),
                N=forces.N,
                **holes,
            )

    def copes(self, load: Load, pin: Array) -> Iterator[Component]:
        """At the inner end of each cut, with the other side's cut if that reaches as far."""
        forces, whole = load.forces, _Cut(0.0, 0.0, self.beam.section.width.m)
        for end in sorted({round(cut.end, 1) for cut in self._cuts if cut}):
            lever = end - float(self.plane.local(pin)[0])
            sagging = forces.Vz.m * lever - forces.My.m
            if not (forces.Vz.m or forces.N.m or sagging):
                continue
            sides = [cut if cut and cut.end > end - 1 else whole for cut in self._cuts]
            compressed, stretched = sides if sagging >= 0 else sides[::-1]
            yield CopedWeb(
                name="cope",
                part=self.beam.id,
                role="member",
                profile=self._profile,
                cuts=(mm(compressed.depth), mm(stretched.depth)),
                flanges=(mm(compressed.width), mm(stretched.width)),
                length=mm(end - self.outline.bounds[0]),
                lever=mm(max(abs(lever), 1.0)),
                V=forces.Vz,
                N=forces.N,
                M=newton_mm(abs(sagging) - abs(forces.Vz.m * lever)),
            )
