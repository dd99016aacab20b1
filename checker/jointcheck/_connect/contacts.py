"""Where two parts touch, and the edges along which a weld could join them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from .._geometry.frame import Array, Frame, cross, perpendicular, unit
from .._geometry.plane import covered, polygons, reach, sides
from .._model import Part
from .plies import FIT_UP

_INSIDE = 0.4
"""How far below a face its outline is cut, in mm."""


@dataclass(frozen=True, eq=False)
class Edge:
    """A straight corner between two parts, where a fillet weld could lie."""

    start: Array
    end: Array
    outward: Array
    """Along the face that the weld lies on, away from the part whose edge this is."""
    part: Part

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @property
    def direction(self) -> Array:
        return unit(self.end - self.start)

    @property
    def middle(self) -> Array:
        return (self.start + self.end) / 2


@dataclass(frozen=True, eq=False)
class Face:
    """A flat side of a part. The frame's z points out of the steel and its x along the part."""

    part: Part
    frame: Frame
    width: float
    thickness: float


@dataclass(frozen=True, eq=False)
class Contact:
    """A part that stands or lies on a face of another."""

    part: Part
    face: Face
    footprint: BaseGeometry
    """In the face's frame."""
    edges: tuple[Edge, ...]
    is_lap: bool
    """Whether a face of the part lies on the base, rather than an edge or end of it."""

    @property
    def base(self) -> Part:
        return self.face.part

    @property
    def parts(self) -> tuple[Part, ...]:
        return self.part, self.base

    @property
    def position(self) -> Array:
        return self.face.frame.world(*self.footprint.centroid.coords[0][:2])


_Side = tuple[Array, Array, float, float]
_sides_by_outline: dict[bytes, list[_Side]] = {}


def _flat_sides(part: Part) -> list[_Side]:
    """The middle, outward normal, width and wall thickness of each flat side of the section."""
    section = part.section
    key = section.outline.wkb
    if key not in _sides_by_outline:
        found = []
        for piece in polygons(section.outline):
            for start, end in np.array(list(sides(piece))):
                width = float(np.hypot(*(end - start)))
                middle, normal = (start + end) / 2, unit((end - start)[::-1] * (1, -1))
                # Off the middle too, where a flange has its web behind it.
                probes = (start + share * (end - start) - 0.01 * normal for share in (0.25, 0.5, 0.75))
                wall = round(min(reach(piece, tuple(probe), tuple(-normal)) for probe in probes) + 0.01, 3)
                if width >= 12 and 0.1 < wall < 1.5 * width:
                    found.append((middle, normal, width, wall))
        _sides_by_outline[key] = found
    return _sides_by_outline[key]


def faces(part: Part, toward: Part) -> Iterator[Face]:
    """A round part has one face: the plane that touches it on the side of the other part."""
    frame, section = part.frame, part.section
    if section.kind in ("CHS", "round"):
        normal = perpendicular(frame.x, toward.frame.origin - frame.origin)
        if toward.section.kind == "plate" and abs(toward.frame.z @ frame.x) < 0.05:
            normal = perpendicular(toward.frame.z, normal)
        plane = Frame.facing(frame.origin + normal * section.depth.m / 2, normal, frame.x)
        yield Face(part, plane, section.depth.m, section.web_thickness.m)
        return
    for middle, normal, width, wall in _flat_sides(part):
        z = normal @ frame.axes[1:]
        yield Face(part, Frame(frame.world(0, *middle), frame.x, cross(z, frame.x), z), width, wall)


def contacts(first: Part, second: Part) -> list[Contact]:
    small, large = sorted((first, second), key=lambda p: (round(p._shape.length), round(p.section.area.m)))
    found = [contact for face in faces(large, small) if (contact := _on(small, face))]
    # A plate in a slot stands on no face of the tube, and the tube's walls stand on both of the plate's.
    for face in faces(small, large):
        mirrored = any(face.frame.z @ c.face.frame.z < -0.99 and c.is_lap for c in found)
        if not mirrored and (contact := _on(large, face)) and not (found and _passes(large, contact)):
            found.append(contact)
    return found


def _passes(member: Part, contact: Contact) -> bool:
    """Whether a member runs on past a plate across it, as a column does past a stiffener drawn into its fillets."""
    across = abs(contact.face.frame.z @ member.frame.x) > 0.9
    return bool(across and member.end_near(contact.position)[1] > contact.face.thickness + 20)


def _on(part: Part, face: Face) -> Contact | None:
    plane, base = face.frame, face.part
    corners = plane.local(part._corners)
    low, high = corners.min(axis=0), corners.max(axis=0)
    half = np.array([base._shape.length, face.width]) / 2
    if low[2] > FIT_UP or high[2] < 2 or (low[:2] > half - 1).any() or (high[:2] < 1 - half).any():
        return None
    for rise in (max(low[2], 0) + _INSIDE, FIT_UP):
        if not (standing := part.outline(plane.shifted(z=rise))).is_empty:
            break
    else:
        return None
    surface: BaseGeometry = shapely.box(-half[0], -half[1], half[0], half[1])
    if base.section.kind not in ("CHS", "round"):
        below = base.outline(plane.shifted(z=-_INSIDE))
        surface = below if base.section.kind == "plate" else below & surface.buffer(base.section.radius.m / 3)
    # A plate in a slot of the base touches the sides of the slot.
    footprint = shapely.union_all([piece for piece in polygons(standing & surface) if piece.area > 25])
    if footprint.is_empty or footprint.buffer(-0.6).is_empty:
        return None
    is_lap = any(
        own.frame.z @ plane.z < -0.999 and abs(plane.local(own.frame.origin)[2]) <= FIT_UP
        for own in faces(part, base)
    )
    edges = list(_edges(part, standing, surface, plane, base.section.kind == "RHS"))
    if is_lap:
        edges += _edges(base, surface, standing, plane, False)
    edges = [edge for edge in edges if not _inside_tube(edge)]
    if not edges:  # the parts are flush, and a weld fills the groove or flare between them
        edges = [edge for edge in _edges(part, footprint, surface, plane, True) if not _inside_tube(edge)]
    return Contact(part, face, footprint, tuple(edges), is_lap)


def _edges(part: Part, own: BaseGeometry, other: BaseGeometry, plane: Frame, flared: bool) -> Iterator[Edge]:
    """On a tube's rounded corner, a weld fills the flare beyond the flat."""
    ground = other.buffer(12, join_style="mitre") if flared else other
    ground = shapely.union_all([Polygon(piece.exterior) for piece in polygons(ground)])
    for piece in polygons(own):
        for side in sides(piece):
            if np.hypot(*np.subtract(*side)) < 5.01:
                continue
            for start, end in covered(side, ground, 1.5):
                along = unit(np.subtract(end, start))
                yield Edge(
                    plane.world(*start), plane.world(*end), along[1] * plane.x - along[0] * plane.y, part
                )


def _inside_tube(edge: Edge) -> bool:
    section = edge.part.section
    if not section.is_tube:
        return False
    _, y, z = edge.part.frame.local(edge.middle + 2 * edge.outward)
    around_the_end = abs(edge.outward @ edge.part.frame.x) > 0.99
    return not around_the_end and bool(shapely.contains_xy(section.outline.convex_hull, y, z))


def abutting(part: Part, other: Part, depth: float) -> tuple[float, Array]:
    """The share of a part's walls that end on another part or at most ``depth`` inside it, and where."""
    start = part.end_near(_nearest_point(other, part))[0] == "start"
    touching = []
    for z, level in groupby(part._fibres, key=lambda fibre: fibre[0][1]):
        fibres = list(level)
        lines = other._solid.spans(part._fibre_plane(z).view, [y for (y, _), _, _ in fibres])
        for ((y, _), low, high), spans in zip(fibres, lines, strict=True):
            gaps = (low - b if start else a - high for a, b in spans)
            if any(-depth <= gap <= FIT_UP for gap in gaps):
                touching.append(part.frame.world(low if start else high, y, z))
    return (
        (len(touching) / len(part._fibres), np.mean(touching, axis=0)) if touching else (0.0, part.frame.origin)
    )


def _nearest_point(part: Part, other: Part) -> Array:
    """The point of a part's axis that is nearest to either end of another."""
    half = other._shape.length / 2
    ends = np.array([other.frame.world(-half, 0), other.frame.world(half, 0)])
    stations = np.clip(part.frame.local(ends)[:, 0], -part._shape.length / 2, part._shape.length / 2)
    feet = part.frame.origin + stations[:, None] * part.frame.x
    nearest: Array = feet[np.argmin(np.linalg.norm(feet - ends, axis=1))]
    return nearest


def butt(part: Part, other: Part) -> Contact | None:
    """An end that meets another part on none of its faces, as at a mitre."""
    share, point = abutting(part, other, 20.0)
    if share < 0.25:
        return None
    plane = Frame.facing(point, part.away_from(point), part.frame.y)
    face = Face(other, plane, part.section.width.m, other.thickness.m)
    return Contact(part, face, part.section.outline, (), False)
