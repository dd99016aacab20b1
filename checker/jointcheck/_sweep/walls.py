"""The flat walls of a part, each with its real outline."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .._geometry.frame import Array, Frame
from .._geometry.plane import chords, polygons
from .._geometry.section import Section
from .._model.parts import Part

Roots = tuple[tuple[float, float], ...]
LARGEST_HOLE = 65.0
"""In mm. A smaller opening is a bolt's hole, which the codes count in rupture but not in yielding."""


@dataclass(frozen=True, eq=False)
class Wall:
    """The plane is at mid-thickness, with its x along the part."""

    part: Part
    plane: Frame
    thickness: float
    roots: Roots = ()
    """The ranges of y where other walls join it."""

    @cached_property
    def _pieces(self) -> list[shapely.Polygon]:
        return polygons(self.part.outline(self.plane))

    @cached_property
    def holes(self) -> list[shapely.Polygon]:
        return [shapely.Polygon(ring) for piece in self._pieces for ring in piece.interiors if _is_hole(ring)]

    @cached_property
    def outline(self) -> BaseGeometry:
        """Without its bolt holes."""
        return without_holes(self._pieces)

    @cached_property
    def edges(self) -> Array:
        """Each side's two ends, with the steel on its left."""
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(self.outline))]
        sides = [np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings]
        return np.concatenate(sides) if sides else np.zeros((0, 2, 2))

    @cached_property
    def inner_corners(self) -> Array:
        """The re-entrant corners: those of notches, waists and openings."""
        found = [np.zeros((0, 2))]
        for ring in shapely.get_rings(shapely.get_parts(self.outline)):
            corners = shapely.get_coordinates(ring)[:-1]
            before, after = corners - np.roll(corners, 1, axis=0), np.roll(corners, -1, axis=0) - corners
            turn = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
            found.append(corners[turn < -0.02 * np.hypot(*before.T) * np.hypot(*after.T)])
        return np.concatenate(found)


def without_holes(pieces: Sequence[shapely.Polygon]) -> BaseGeometry:
    filled = [
        shapely.Polygon(piece.exterior, [ring for ring in piece.interiors if not _is_hole(ring)])
        if shapely.get_num_interior_rings(piece)
        else piece
        for piece in pieces
    ]
    return shapely.orient_polygons(filled[0] if len(filled) == 1 else shapely.MultiPolygon(filled))


def _is_hole(ring: shapely.LinearRing) -> bool:
    """By its girth, which does not depend on which way it is turned."""
    return bool(ring.length < np.pi * LARGEST_HOLE)


def walls_of(part: Part) -> list[Wall]:
    return [Wall(part, *wall) for wall in planes_of(part.frame, part.section)]


def planes_of(frame: Frame, section: Section) -> list[tuple[Frame, float, Roots]]:
    """With each wall's thickness. A section of no known kind is looked at in two planes through its middle."""
    tw, tf = float(section.web_thickness.m), float(section.flange_thickness.m)
    depth, width, offset = float(section.depth.m), float(section.width.m), float(section.web_offset.m)

    def web(y: float, roots: Roots = ()) -> tuple[Frame, float, Roots]:
        return Frame(frame.world(0, y), frame.x, frame.z, -frame.y), tw, roots

    def flange(z: float, roots: Roots = ()) -> tuple[Frame, float, Roots]:
        return frame.shifted(z=z), tf, roots

    levels = [side * (depth - tf) / 2 for side in (1, -1)]
    if section.kind == "plate":
        return [flange(0)]
    if section.kind == "RHS":
        return [*(web(side * (width - tw) / 2) for side in (1, -1)), *map(flange, levels)]
    if section.kind not in ("I", "U", "T", "L"):
        return [web(0.013), flange(0.013)]
    flanged = [z for z in levels if sum(b - a for a, b in chords(section.outline, (0, z), (1, 0))) > 2 * tw]
    at_web = ((offset - tw / 2, offset + tw / 2),)
    return [
        web(offset, tuple((z - tf / 2, z + tf / 2) for z in flanged)),
        *(flange(z, at_web) for z in flanged),
    ]
