"""A part as thin flat walls on its mid-surface, cut from its real solid."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .._base.errors import Incomplete
from .._geometry.form import fibre_plane
from .._geometry.frame import Frame, cross, unit
from .._geometry.plane import polygons
from .._geometry.section import Section
from .._geometry.strips import Strip, strips_of
from .parts import Part

_STEEPEST_END = 4.0
"""Where a facet's two sides end further apart than this many widths, a slot or notch lies between them."""
_STRAIGHT = 1.5
"""How far a bar may stray from its axis or its plane, in diameters."""


@dataclass(frozen=True, eq=False)
class Wall:
    """A flat piece of a part's mid-surface: a plate, a flange, a web, or one facet of a curve."""

    frame: Frame
    """x is the part's own, from the same origin, and z is normal to the wall."""
    outline: BaseGeometry
    """In the frame's x-y plane, with its copes and holes. It runs on to the middle of the walls that it meets."""
    thickness: float
    """In mm."""


def walls_of(part: Part) -> tuple[Wall, ...]:
    """Of a plate or a thin-walled section; a straight round bar is a cross. Any other shape raises `Incomplete`."""
    if part.section.kind == "round" and (bent := _bent_bar(part)):
        return (bent,)
    found = (_wall(part, strip) for strip in strips_of(part.section))
    return tuple(wall for wall in found if not wall.outline.is_empty)


def _bent_bar(part: Part) -> Wall | None:
    """A bar that is bent in one plane is a flat of the same area."""
    own, diameter = part.frame, float(part.section.depth.m)
    aside = own.local(part._corners)[:, 1:]
    if np.hypot(*aside.T).max() < _STRAIGHT * diameter:
        return None
    ways = np.linalg.svd(aside, full_matrices=False)[2]
    if np.ptp(aside @ ways[1]) > _STRAIGHT * diameter:
        raise Incomplete("a round bar is bent in more than one plane")
    across = ways[0] @ own.axes[1:]
    frame = Frame(own.origin, own.x, across, cross(own.x, across))
    return Wall(frame, part.outline(frame), part.section.area.m / diameter)


def _wall(part: Part, strip: Strip) -> Wall:
    own = part.frame
    start, end = own.world(0, *strip.start), own.world(0, *strip.end)
    across, width = unit(end - start), math.dist(strip.start, strip.end)
    frame = Frame(start, own.x, across, cross(own.x, across))
    if strip.curved:
        return Wall(frame, _facet(part, strip, width), strip.thickness)
    reach = part._shape.length
    pieces = polygons(part.outline(frame) & shapely.box(-reach, 0, reach, width))
    # Where a flange is cut away, the top of the web still lies in its plane.
    steel = [_without_ribs(piece, part.section) for piece in pieces]
    return Wall(frame, shapely.union_all(steel), strip.thickness)


def _without_ribs(area: BaseGeometry, section: Section) -> BaseGeometry:
    """Without the strips that are only the thickness of another wall."""
    if section.kind in ("plate", "round"):
        return area
    rib = max(section.web_thickness.m, section.flange_thickness.m) / 2 + 0.1
    opened = area.buffer(-rib, join_style="mitre").buffer(rib, join_style="mitre", mitre_limit=20)
    return area if area.area - opened.area < rib**2 else shapely.union_all(polygons(opened & area))


def _facet(part: Part, strip: Strip, width: float) -> BaseGeometry:
    """A plane would leave a curved wall, so the facet is drawn between the steel along its two sides."""
    first, second = (
        part._solid.spans(fibre_plane(part.frame, z + 1e-3).view, [y + 1e-3])[0]
        for y, z in (strip.start, strip.end)
    )
    if len(first) == len(second) and np.allclose(first, second, rtol=0, atol=_STEEPEST_END * width):
        pairs = list(zip(first, second, strict=True))
    else:
        longer = max(first, second, key=lambda spans: sum(high - low for low, high in spans))
        pairs = [(span, span) for span in longer]
    return shapely.union_all(
        [shapely.Polygon([(a, 0), (b, 0), (d, width), (c, width)]) for (a, b), (c, d) in pairs]
    )
