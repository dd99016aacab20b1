"""Finding where a part stands or lies on a face of another."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from .._geometry.frame import Frame, cross, perpendicular, unit
from .._geometry.plane import chorded_sides, covered, only_areas, polygons, reach, sides
from .._geometry.section import Section
from .._model.bolts import FIT_UP
from .._model.contacts import Contact, Edge, Face
from .._model.parts import Part

INSIDE = 0.4
"""How far below a face its outline is cut, in mm."""
ROUND = ("CHS", "round")
_END_ON = 0.3
"""The sine of the least angle at which a part is taken to end on a face."""
_MOST_SKEW = 0.87
"""The sine of the greatest angle from square at which a plate is fillet-welded on both sides."""
_CHORD = 6.5
"""In mm. The facets of a small tube are too short to count as edges, so they are joined into such chords."""

_Side = tuple[float, float, float, float, float, float]
"""A flat side of a section: its middle's y and z, its outward normal's y and z, its width and wall thickness."""


@lru_cache(maxsize=4096)
def _flat_sides(section: Section) -> list[_Side]:
    found = []
    for piece in polygons(section.outline):
        for (y0, z0), (y1, z1) in sides(piece):
            if (width := math.hypot(y1 - y0, z1 - z0)) < 12:
                continue
            ny, nz = (z1 - z0) / width, (y0 - y1) / width
            # Off the middle too, where a flange has its web behind it.
            probes = (
                (y0 + at * (y1 - y0) - 0.01 * ny, z0 + at * (z1 - z0) - 0.01 * nz) for at in (0.25, 0.5, 0.75)
            )
            wall = round(min(reach(piece, probe, (-ny, -nz)) for probe in probes) + 0.01, 3)
            if 0.1 < wall < 1.5 * width:
                found.append(((y0 + y1) / 2, (z0 + z1) / 2, ny, nz, width, wall))
    return found


def faces(part: Part, toward: Part, within: float = FIT_UP) -> Iterator[Face]:
    """Those that another part's box reaches. A round part has one: the plane that touches it on that side."""
    frame, section = part.frame, part.section
    if section.kind in ROUND:
        normal = perpendicular(frame.x, toward.frame.origin - frame.origin)
        if toward.section.kind == "plate" and abs(toward.frame.z @ frame.x) < 0.05:
            normal = perpendicular(toward.frame.z, normal)
        plane = Frame.facing(frame.origin + normal * section.depth.m / 2, normal, frame.x)
        yield Face(part, plane, section.depth.m, section.web_thickness.m)
        return
    corners = frame.local(toward._corners)[:, 1:].tolist()
    for y, z, ny, nz, width, wall in _flat_sides(section):
        heights = [(a - y) * ny + (b - z) * nz for a, b in corners]
        if min(heights) <= within and max(heights) >= 2:
            normal = ny * frame.y + nz * frame.z
            yield Face(part, Frame(frame.world(0, y, z), frame.x, cross(normal, frame.x), normal), width, wall)


def smaller_first(first: Part, second: Part) -> tuple[Part, Part]:
    """Of equal parts, first the one that points at the other, so that the file's order decides nothing."""

    def rank(part: Part, other: Part) -> tuple[int, ...]:
        sizes = part._shape.length, part.section.area.m, -abs(part.frame.local(other.frame.origin)[0])
        return tuple(round(size + 0.013) for size in sizes)

    return (first, second) if rank(first, second) <= rank(second, first) else (second, first)


def apart(first: Part, second: Part, gap: float = FIT_UP) -> bool:
    """Whether a plane separates the two parts' boxes by more than a gap."""
    across = cross(first.frame.x, second.frame.x)
    axes = np.array([*first.frame.axes, *second.frame.axes, across / max(float(np.linalg.norm(across)), 1e-9)])
    own, other = first._corners @ axes.T, second._corners @ axes.T
    return bool(max((own.min(0) - other.max(0)).max(), (other.min(0) - own.max(0)).max()) > gap)


def contacts(first: Part, second: Part) -> list[Contact]:
    small, large = smaller_first(first, second)
    found = [contact for face in faces(large, small) if (contact := _on(small, face))]
    # A plate in a slot stands on no face of the tube, and the tube's walls stand on both of the plate's.
    for face in faces(small, large):
        mirrored = any(face.frame.z @ c.face.frame.z < -0.99 and c.is_lap for c in found)
        if not mirrored and (contact := _on(large, face)) and not (found and _is_incidental(large, contact)):
            found.append(contact)
    spurious = (_is_echo, _ends_a_slot, _is_sliver)
    return [contact for contact in found if not any(test(contact, found) for test in spurious)]


def _is_sliver(contact: Contact, found: list[Contact]) -> bool:
    """A plate on a bevelled end leans over the tip of a flange, and seems to stand on that."""
    ends = (other for other in found if other.part is contact.base and _ends_on(other))
    small = any(other.footprint.area > 5 * contact.footprint.area for other in ends)
    return small and contact.part.section.kind == "plate"


def _ends_a_slot(contact: Contact, found: list[Contact]) -> bool:
    """A plate that reaches the end of its slot touches the tube's face too, along edges that are the slot's own."""
    normals = [other.face.frame.z for other in found if other.base is contact.part]
    if contact.part.section.kind != "plate" or not any(normal @ normals[0] < -0.99 for normal in normals):
        return False
    longest = max((edge.length for edge in contact.edges), default=0.0)
    return bool(contact.footprint.area < 0.5 * longest * contact.part.thickness.m)


def _is_echo(contact: Contact, found: list[Contact]) -> bool:
    """A round part that is drawn into another has that one standing on its side too, but carries nothing of it."""
    reverse = [other for other in found if other.part is contact.base]
    if not reverse or contact.base.section.kind not in ROUND or contact.part.section.kind == "plate":
        return False
    if contact.base.section.kind == "round" != contact.part.section.kind:
        return True
    return any(map(_ends_on, reverse)) and not _ends_on(contact)


def _ends_on(contact: Contact) -> bool:
    part = contact.part
    sine, size = abs(part.frame.x @ contact.face.frame.z), max(part.section.depth.m, part.section.width.m)
    overrun = size + max(contact.base.section.depth.m, contact.base.section.width.m)
    return bool(sine > _END_ON and part.end_near(contact.position)[1] < overrun)


def _is_incidental(member: Part, contact: Contact) -> bool:
    """The second kind is the inside of a haunch's flange, where it feathers out against the rafter."""
    return _passes(member, contact) or (contact.gap > 0 and _slants_over(contact))


def _passes(member: Part, contact: Contact) -> bool:
    """Whether a member runs on past a plate across it, as a column does past a stiffener drawn into its fillets."""
    cosine = min(abs(float(contact.face.frame.z @ member.frame.x)), 1.0)
    bevel = member.section.depth.m / 2 * math.tan(math.acos(cosine))
    return bool(cosine > 0.9 and member.end_near(contact.position)[1] > contact.face.thickness + bevel + 20)


def _on(part: Part, face: Face) -> Contact | None:
    plane, base = face.frame, face.part
    corners = plane.local(part._corners)
    low, high = corners.min(axis=0), corners.max(axis=0)
    half = np.array([base._shape.length, face.width]) / 2
    if low[2] > FIT_UP or high[2] < 2 or (low[:2] > half - 1).any() or (high[:2] < 1 - half).any():
        return None
    lowest = max(float(low[2]), 0.0)
    near = part.outline(plane.shifted(z=lowest + INSIDE))
    touching = None if near.is_empty else contact_of(part, face, near, lowest)
    if touching and not _is_part_of_an_end(touching):
        return touching
    if not touching and (skewed := _on_a_corner(part, face, near, lowest)):
        return skewed
    across = contact_of(part, face, part.outline(plane.shifted(z=FIT_UP)))
    if touching:
        return across if across and across.footprint.area > 1.3 * touching.footprint.area else touching
    if not across or near.is_empty:
        return across
    # A slotted tube crosses the plane of a plate's face beyond the plate, and stands clear of the plate itself.
    return None if _slants_over(across) else replace(across, _bridged=True)


def _on_a_corner(part: Part, face: Face, near: BaseGeometry, lowest: float) -> Contact | None:
    """A skewed plate with a square edge touches along one corner. Its two fillets share the opening at the other."""
    skew = abs(float(part.frame.z @ face.frame.z))
    if part.section.kind != "plate" or not 0.05 < skew < _MOST_SKEW or near.is_empty:
        return None
    opening = part.thickness.m * skew
    if (near & surface_of(face)).length / 2 < 5 * part.thickness.m:
        return None
    standing = part.outline(face.frame.shifted(z=lowest + opening + INSIDE))
    found = contact_of(part, face, standing, lowest + opening / 2)
    return found and replace(found, _bridged=True)


def _slants_over(contact: Contact) -> bool:
    """Whether a wall only leans over the edge of a face, and so covers more of it further off."""
    further = contact.part.outline(contact.face.frame.shifted(z=2 * FIT_UP)) & surface_of(contact.face)
    return bool(further.area > 1.3 * contact.footprint.area)


def _is_part_of_an_end(contact: Contact) -> bool:
    """The rest of it may stand a little further off."""
    section, sine = contact.part.section, abs(contact.part.frame.x @ contact.face.frame.z)
    return bool(
        section.kind != "plate" and sine > _END_ON and contact.footprint.area < 0.75 * section.area.m / sine
    )


def surface_of(face: Face) -> BaseGeometry:
    """The steel that is left of a face after its cuts, in the face's frame."""
    base = face.part
    whole = shapely.box(-base._shape.length / 2, -face.width / 2, base._shape.length / 2, face.width / 2)
    if base.section.kind in ROUND:
        return whole
    below = base.outline(face.frame.shifted(z=-INSIDE))
    return (
        below
        if base.section.kind == "plate"
        else only_areas(below & whole.buffer(base.section.radius.m / 3, 2))
    )


def overlap(first: BaseGeometry, second: BaseGeometry) -> BaseGeometry | None:
    """Without slivers, such as where a plate in a slot touches the sides of the slot."""
    pieces = [piece for piece in polygons(first & second) if piece.area > 25]
    return None if not pieces or (found := _united(pieces)).buffer(-0.6).is_empty else found


def clearance(part: Part, plane: Frame, area: BaseGeometry) -> float:
    """How far above an area of a plane the steel of a part begins, in mm."""
    point = max(polygons(area), key=lambda piece: piece.area).representative_point()
    (spans,) = part._solid.spans(Frame(plane.world(point.x, point.y), plane.x, plane.z, -plane.y).view, [0.0])
    return round(next((max(low, 0.0) for low, high in spans if high > INSIDE), 0.0), 2)


def contact_of(part: Part, face: Face, standing: BaseGeometry, gap: float | None = None) -> Contact | None:
    """``standing`` is the part's steel above the face. A gap that is not given is measured."""
    if standing.is_empty:
        return None
    plane, base, surface = face.frame, face.part, surface_of(face)
    if (footprint := overlap(standing, surface)) is None:
        return None
    if _slides_over(part, face):
        ends = (
            e for e in _edges(part, footprint, surface, plane, False) if abs(e.outward @ part.frame.x) > 0.99
        )
        return Contact(part, face, footprint, tuple(ends), True, gap=clearance(part, plane, footprint))
    is_lap = any(
        own.frame.z @ plane.z < -0.999 and abs(plane.local(own.frame.origin)[2]) <= FIT_UP
        for own in faces(part, base)
    )
    flared = base.section.kind == "RHS" or (base.section.is_tube and part.section.is_tube)
    edges = list(_edges(part, standing, surface, plane, flared))
    if is_lap:
        edges += (edge for edge in _edges(base, surface, standing, plane, False) if not _in_sleeve(edge, part))
    edges = [edge for edge in edges if not _inside_tube(edge)]
    if not edges:  # the parts are flush, and a weld fills the groove or flare between them
        edges = [edge for edge in _edges(part, footprint, surface, plane, True) if not _inside_tube(edge)]
    gap = clearance(part, plane, footprint) if gap is None else round(gap, 2)
    return Contact(part, face, footprint, tuple(edges), is_lap, gap=gap)


def _slides_over(part: Part, face: Face) -> bool:
    """Whether a box is a sleeve on another, and so can be welded only round its end."""
    spigot = face.part
    if {part.section.kind, spigot.section.kind} != {"RHS"} or abs(part.frame.x @ spigot.frame.x) < 0.999:
        return False
    return bool(part.section._hull.contains(shapely.Point(part.frame.local(spigot.frame.origin)[1:])))


def _edges(part: Part, own: BaseGeometry, other: BaseGeometry, plane: Frame, flared: bool) -> Iterator[Edge]:
    """On a tube's rounded corner, a weld fills the flare beyond the flat."""
    ground = other.buffer(12, join_style="mitre") if flared else other
    ground = _united([_filled(piece) for piece in polygons(ground)])
    for piece in polygons(own):
        for side in chorded_sides(piece, _CHORD) if part.section.kind in ROUND else sides(piece):
            if math.dist(*side) < 5.01:
                continue
            for start, end in covered(side, ground, 1.5):
                along = unit(np.subtract(end, start))
                yield Edge(
                    plane.world(*start), plane.world(*end), along[1] * plane.x - along[0] * plane.y, part
                )


def _filled(piece: Polygon) -> Polygon:
    return Polygon(piece.exterior) if shapely.get_num_interior_rings(piece) else piece


def _united(pieces: list[Polygon]) -> BaseGeometry:
    return pieces[0] if len(pieces) == 1 else shapely.union_all(pieces)


def _inside_tube(edge: Edge) -> bool:
    section = edge.part.section
    if not section.is_tube:
        return False
    _, y, z = edge.part.frame.local(edge.middle + 2 * edge.outward)
    around_the_end = abs(edge.outward @ edge.part.frame.x) > 0.99
    return not around_the_end and bool(shapely.contains_xy(section._hull, y, z))


def _in_sleeve(edge: Edge, tube: Part) -> bool:
    """Whether the edge of a spigot is within the tube that slides over it, where no weld can be laid."""
    x, y, z = tube.frame.local(edge.middle)
    within = tube.section.is_tube and tube.ends[0] + 1 < x < tube.ends[1] - 1
    return bool(within and shapely.contains_xy(tube.section._hull.buffer(-1), y, z))
