"""Naming and measuring a cross-section from its outline alone."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ..units import Quantity, mm, quantity
from .plane import chords, polygons, tidied

Kind: TypeAlias = Literal["I", "U", "T", "L", "RHS", "CHS", "round", "plate", "other"]
"""Of a `Section`."""


@dataclass(frozen=True, eq=False)
class Section:
    """A measured cross-section.

    ``outline`` is in mm about the middle of its bounds, across the width and up the depth. The web, stem or
    first leg runs up the depth, ``web_offset`` from the middle. A tube's wall is both web and flange, and
    its ``radius`` that of its outer corners. A plate's thickness is its depth.
    """

    kind: Kind
    outline: BaseGeometry
    depth: Quantity
    width: Quantity
    web_thickness: Quantity
    flange_thickness: Quantity
    radius: Quantity
    web_offset: Quantity

    @cached_property
    def key(self) -> Hashable:
        """Equal for equal sections."""
        sizes = (
            self.depth,
            self.width,
            self.web_thickness,
            self.flange_thickness,
            self.radius,
            self.web_offset,
        )
        return self.kind, shapely.get_coordinates(self.outline).tobytes(), *(size.m for size in sizes)

    @cached_property
    def area(self) -> Quantity:
        return quantity(self.outline.area, (0, 2))

    @cached_property
    def _hull(self) -> BaseGeometry:
        return self.outline.convex_hull

    @cached_property
    def _centroid(self) -> tuple[float, float]:
        return self.outline.centroid.x, self.outline.centroid.y

    @cached_property
    def inertias(self) -> tuple[Quantity, Quantity]:
        """The second moments of area for bending in the depth, and in the width."""
        moments = np.zeros(2)
        for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(self.outline))):
            points = np.array(ring.coords) - self.outline.centroid.coords[0]
            a, b = points[:-1], points[1:]
            moments += (a[:, 0] * b[:, 1] - b[:, 0] * a[:, 1]) @ (a * a + a * b + b * b) / 12
        return quantity(moments[1], (0, 4)), quantity(moments[0], (0, 4))

    @property
    def k(self) -> Quantity:
        """From the outer face of the flange to the toe of the web's fillet."""
        return mm(self.flange_thickness.m + self.radius.m)

    @cached_property
    def thickness(self) -> Quantity:
        """Of its thickest element."""
        return mm(max(self.web_thickness.m, self.flange_thickness.m))

    @property
    def is_tube(self) -> bool:
        return self.kind in ("RHS", "CHS")

    @lru_cache(maxsize=4096)  # noqa: B019
    def turned(self, quarters: int) -> "Section":
        """The same section seen from axes turned about the member by right angles."""
        outline = self.outline
        for _ in range(quarters % 4):
            outline = _quarter_turned(outline)
        if quarters % 2:
            return replace(
                self,
                outline=outline,
                depth=self.width,
                width=self.depth,
                web_thickness=self.flange_thickness,
                flange_thickness=self.web_thickness,
            )
        return replace(self, outline=outline, web_offset=mm(self.web_offset.m * (-1 if quarters % 4 else 1)))

    @lru_cache(maxsize=4096)  # noqa: B019
    def mirrored(self) -> "Section":
        outline = shapely.transform(self.outline, lambda points: points * (-1, 1))
        return replace(self, outline=outline, web_offset=mm(-self.web_offset.m))


def _quarter_turned(area: BaseGeometry) -> BaseGeometry:
    return shapely.transform(area, lambda points: points[:, ::-1] * (1, -1))


def _section(kind: Kind, area: BaseGeometry, tw: float, tf: float, r: float = 0, web: float = 0) -> Section:
    left, bottom, right, top = area.bounds
    return Section(kind, area, *(mm(round(size, 4)) for size in (top - bottom, right - left, tw, tf, r, web)))


@lru_cache(maxsize=4096)
def plate_section(width: float, thickness: float) -> Section:
    outline = shapely.box(-width / 2, -thickness / 2, width / 2, thickness / 2)
    return _section("plate", outline, thickness, thickness)


def measure(area: BaseGeometry) -> tuple[Section, int]:
    """The section of an outline that is square to its axes, and the quarter turns that stand it upright."""
    middle = np.reshape(area.bounds, (2, 2)).mean(axis=0)
    return _measured(shapely.transform(area, lambda points: (points - middle).round(5) + 0.0).wkb)


@lru_cache(maxsize=4096)
def _measured(outline: bytes) -> tuple[Section, int]:
    area = tidied(shapely.from_wkb(outline))
    middle = np.reshape(area.bounds, (2, 2)).mean(axis=0)
    area = shapely.transform(area, lambda points: points - middle)
    parts = polygons(area)
    if len(parts) == 1:
        if closed := _round(parts[0]) or _rectangular_tube(parts[0]):
            return closed, 0
        for quarters, candidate in enumerate((area, _quarter_turned(area))):
            if open_section := _open(candidate):
                return open_section, quarters
    wall = 2 * area.area / area.length if area.length else 0.0  # a little under a thin wall's true thickness
    return _section("other", area, wall, wall), 0


def _round(area: Polygon) -> Section | None:
    centre = area.exterior.centroid
    radii = np.hypot(*(np.array(area.exterior.coords) - centre.coords[0]).T)
    radius = float(radii.max())
    if len(radii) < 7 or radii.min() < 0.97 * radius or area.exterior.distance(centre) < 0.86 * radius:
        return None
    if not area.interiors:
        return _section("round", shapely.Point(0, 0).buffer(radius), 2 * radius, 2 * radius)
    bore = float(np.hypot(*(np.array(area.interiors[0].coords) - centre.coords[0]).T).max())
    ring = shapely.Point(0, 0).buffer(radius).difference(shapely.Point(0, 0).buffer(bore))
    return _section("CHS", ring, radius - bore, radius - bore, radius)


def _rectangular_tube(area: Polygon) -> Section | None:
    if len(area.interiors) != 1 or Polygon(area.exterior).area < 0.9 * area.envelope.area:
        return None
    webs, flanges = chords(area, (0, 0), (1, 0)), chords(area, (0, 0), (0, 1))
    if len(webs) != 2 or len(flanges) != 2 or Polygon(area.interiors[0]).area < 0.3 * area.envelope.area:
        return None
    flat = chords(area, (0, area.bounds[3] - 0.01), (1, 0))
    radius = area.bounds[2] - flat[-1][1] if flat else 0.0
    return _section("RHS", area, min(b - a for a, b in webs), min(b - a for a, b in flanges), radius)


def _open(area: BaseGeometry) -> Section | None:
    left, _, right, top = area.bounds
    webs = chords(area, (0, 0), (1, 0))
    if len(webs) != 1 or (tw := webs[0][1] - webs[0][0]) > 0.45 * (right - left):
        return None
    web_left, web_right = webs[0]
    at_edge = min(web_left - left, right - web_right) < 0.5
    outward = 1 if right - web_right > web_left - left else -1
    face = web_right if outward > 0 else web_left
    thicknesses = []
    for level in (top, -top):
        skin = chords(area, (0, level - math.copysign(min(0.5, tw / 4), level)), (1, 0))
        if not skin or skin[-1][1] - skin[0][0] < 2 * tw:
            continue
        if not at_edge and min(web_left - skin[0][0], skin[-1][1] - web_right) < tw / 2:
            return None  # a Z
        tip = skin[-1][1] if outward > 0 else skin[0][0]
        steel = chords(area, ((face + tip) / 2, 0), (0, math.copysign(1, level)))
        thicknesses.append(steel[-1][1] - steel[-1][0] if steel else top)
    if not thicknesses or max(thicknesses) > 0.9 * top:
        return None
    tf = min(thicknesses)
    # A faceted fillet meets the web at a slant, so two readings beside it are carried on to its face.
    near, far = (sum(b - a for a, b in chords(area, (face + outward * gap, 0), (0, 1))) for gap in (0.02, 0.04))
    radius = (2 * near - far - sum(thicknesses)) / len(thicknesses)
    if radius > 0.4 * top + tw:  # a tapered web has no toe to measure to
        radius = 0.0
    kinds: dict[tuple[int, bool], Kind] = {(2, False): "I", (2, True): "U", (1, False): "T", (1, True): "L"}
    return _section(kinds[len(thicknesses), at_edge], area, tw, tf, max(radius, 0), (web_left + web_right) / 2)
