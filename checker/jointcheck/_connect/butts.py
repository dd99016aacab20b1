"""Finding where parts meet end to end or edge to edge, on none of their faces."""

import math
from itertools import groupby

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .._geometry.form import fibre_plane
from .._geometry.frame import Array, Frame, cross, unit
from .._geometry.plane import covered, polygons, sides
from .._model.bolts import FIT_UP
from .._model.contacts import Contact, Face
from .._model.parts import Part
from .contacts import INSIDE, clearance, overlap, smaller_first

_BURIED = 20.0
"""In mm: how far one end may be drawn into the other."""
_WHOLE = 0.97
"""The share of an end at which all of it is taken to meet the other."""


def butts(first: Part, second: Part, gap: float = FIT_UP) -> list[Contact]:
    """``gap`` is the widest that is bridged."""
    small, large = smaller_first(first, second)
    if small.section.kind == "plate":
        return _edge_butts(small, large, gap)
    if large.section.kind == "plate":
        return _edge_butts(large, small, gap)
    found = _end_butt(small, large, gap)
    if not found or found.footprint.area < _WHOLE * small.section.area.m:
        # The end of a bent tube is not where its axis says, but the straight one's is.
        reverse = _end_butt(large, small, gap)
        if reverse and (not found or _WHOLE * reverse.footprint.area > found.footprint.area):
            found = reverse
    return [found] if found else []


def abutting(part: Part, other: Part, depth: float, gap: float = FIT_UP) -> tuple[float, Array]:
    """The share of a part's walls that end on another part or at most ``depth`` inside it, and their ends."""
    start = part.end_near(_nearest_point(other, part))[0] == "start"
    touching = []
    for z, level in groupby(part._fibres, key=lambda fibre: fibre[0][1]):
        fibres = list(level)
        lines = other._solid.spans(fibre_plane(part.frame, z).view, [y for (y, _), _, _ in fibres])
        for ((y, _), low, high), spans in zip(fibres, lines, strict=True):
            gaps = (low - b if start else a - high for a, b in spans)
            if any(-depth <= found <= gap for found in gaps):
                touching.append(part.frame.world(low if start else high, y, z))
    return len(touching) / max(len(part._fibres), 1), np.reshape(touching, (-1, 3))


def _nearest_point(part: Part, other: Part) -> Array:
    """The point of a part's axis that is nearest to either end of another."""
    half = other._shape.length / 2
    ends = np.array([other.frame.world(-half, 0), other.frame.world(half, 0)])
    stations = np.clip(part.frame.local(ends)[:, 0], -part._shape.length / 2, part._shape.length / 2)
    feet = part.frame.origin + stations[:, None] * part.frame.x
    nearest: Array = feet[np.argmin(np.linalg.norm(feet - ends, axis=1))]
    return nearest


def _end_butt(part: Part, other: Part, gap: float) -> Contact | None:
    # Along a member, the gap at a mitre is wider than across the cut.
    share, points = abutting(part, other, _BURIED, gap * math.sqrt(2))
    if share < 0.25:
        return None
    plane = _end_plane(part, points)
    if found := _across(part, other, plane, gap):
        return found
    # The ends are stepped or askew, so only the steel around the walls that touch is known to meet.
    spots = shapely.MultiPoint(plane.local(points)[:, :2]).buffer(part.thickness.m)
    footprint = overlap(part.outline(plane.shifted(z=_BURIED)), spots) or spots
    return _butt(part, other, plane, footprint, 0.0)


def _end_plane(part: Part, points: Array) -> Frame:
    """Through the ends of the walls, with its z into the part. It is square to the part if they are in no plane."""
    middle = points.mean(axis=0)
    inward = part.away_from(middle)
    _, spreads, axes = np.linalg.svd(points - middle)
    flat = len(points) > 2 and spreads[1] > 1 > spreads[2] and 0.3 < abs(axes[2] @ inward) < 0.999999
    return Frame.facing(middle, axes[2] * np.sign(axes[2] @ inward) if flat else inward, part.frame.y)


def _edge_butts(plate: Part, other: Part, gap: float) -> list[Contact]:
    frame, found = plate.frame, []
    theirs = other.outline(frame)
    for side in (side for piece in polygons(plate.outline(frame)) for side in sides(piece)):
        if not theirs.is_empty and math.dist(*side) > 12 and covered(side, theirs, gap + INSIDE):
            start, end = (frame.world(*point) for point in side)
            along = unit(end - start)
            plane = Frame.facing((start + end) / 2, cross(frame.z, along), along)
            found.append(_across(plate, other, plane, gap))
    return [contact for contact in found if contact]


def _across(part: Part, other: Part, end: Frame, widest: float) -> Contact | None:
    """The steel of both parts on a plane that is the end of the first."""
    own = part.outline(end.shifted(z=INSIDE))
    probes = (overlap(own, other.outline(end.shifted(z=-depth - INSIDE))) for depth in (0, widest / 2, widest))
    if (reached := next(filter(None, probes), None)) is None:
        return None
    backwards = Frame(end.origin, end.x, end.y, -end.z)
    gap = min(clearance(other, backwards, reached), widest)
    theirs = other.outline(end.shifted(z=-gap - INSIDE))
    # A gap shifts the two sides of a mitre past each other.
    alike = _WHOLE * own.area < theirs.area and (own & theirs.buffer(gap + 2 * INSIDE)).area > _WHOLE * own.area
    return _butt(part, other, end.shifted(z=-gap), own if alike else overlap(own, theirs) or reached, gap)


def _butt(part: Part, other: Part, plane: Frame, footprint: BaseGeometry, gap: float) -> Contact:
    face = Face(other, plane, part.section.width.m, other.thickness.m)
    return Contact(part, face, footprint, (), False, gap=gap, is_butt=True)
