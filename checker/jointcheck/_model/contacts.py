"""Where two parts touch, and the edges along which a weld could join them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from .._geometry.frame import Array, Frame, transform, unit
from .parts import Part


@dataclass(frozen=True, eq=False)
class Edge:
    """A straight corner between two parts, where a fillet weld could lie."""

    start: Array
    end: Array
    outward: Array
    """Along the face that the weld lies on, away from the part whose edge this is."""
    part: Part

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def direction(self) -> Array:
        return unit(self.end - self.start)

    @cached_property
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
    gap: float = field(default=0.0, kw_only=True)
    """The clear distance between the parts, in mm: a fit-up gap, a slot's clearance or a root opening."""
    is_butt: bool = field(default=False, kw_only=True)
    """Whether the parts meet end to end, as at a mitre. The face is then the base's end, and there are no edges."""
    _bridged: bool = field(default=False, kw_only=True)
    """Whether it was found only by a wider search. Such a contact has no say in a joint's id."""

    @property
    def base(self) -> Part:
        return self.face.part

    @property
    def parts(self) -> tuple[Part, ...]:
        return self.part, self.base

    @cached_property
    def position(self) -> Array:
        return self.face.frame.world(*self.footprint.centroid.coords[0][:2])

    def among(self, parts: Mapping[Any, Any]) -> "Contact":
        """With each of its parts replaced."""
        edges = tuple(Edge(edge.start, edge.end, edge.outward, parts[edge.part]) for edge in self.edges)
        return replace(self, part=parts[self.part], face=replace(self.face, part=parts[self.base]), edges=edges)

    def copied(self, move: Array, parts: Mapping[Part, Part]) -> "Contact":
        """The same contact between congruent parts elsewhere."""
        turn, face = move[:3, :3].T, self.face
        frame = Frame(transform(move, face.frame.origin), *face.frame.axes @ turn)
        ends = np.reshape([(edge.start, edge.end, edge.outward) for edge in self.edges], (-1, 3, 3)) @ turn
        ends[:, :2] += move[:3, 3]
        edges = (
            Edge(start, end, way, parts[e.part]) for e, (start, end, way) in zip(self.edges, ends, strict=True)
        )
        copy = Face(parts[face.part], frame, face.width, face.thickness)
        return replace(self, part=parts[self.part], face=copy, edges=tuple(edges))
