"""A bolt with its plies."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from .._base.errors import Gap
from .._geometry.frame import Array, Frame
from .._geometry.plane import polygons, redrawn
from ..units import Quantity, mm
from .parts import Hole, LooseBolt, Part

FIT_UP = 3.3
"""The widest gap, in mm, that bolts or a fillet weld are taken to close: 1/8 in."""


@dataclass(frozen=True, eq=False)
class Washer:
    """A washer or a plate washer that is modelled as a part. It is no ply."""

    part: Part
    thickness: Quantity
    width: Quantity
    """Twice the least distance from the bolt's axis to its edge."""
    covers: bool
    """Whether it covers the whole of the hole beneath it."""


@dataclass(frozen=True, eq=False)
class Ply:
    """A part where one bolt passes through it."""

    part: Part
    thickness: Quantity
    centre: Array
    hole: Hole | None
    """``None`` where the model says nothing of the hole."""
    edge_distance: Quantity
    """From the bolt's centre to the nearest edge, in any direction."""
    _sheet: "Sheet"
    washer: Washer | None = None
    """The one that lies on this ply. Washers that are drawn within a bolt's own body are not read."""

    def outline(self, plane: Frame) -> BaseGeometry:
        """The ply at mid-thickness, without its bolt holes, drawn in a plane that is square to the bolt."""
        return redrawn(self._sheet.around(self.centre), self._sheet.frame, plane)


@dataclass(frozen=True, eq=False)
class Bolt(LooseBolt):
    """One bolt with its plies, in order along ``axis``."""

    plies: tuple[Ply, ...]
    position: Array
    """At mid-grip."""
    axis: Array
    faults: tuple[Gap, ...]
    _hardware: tuple[Part, ...] = field(default=(), kw_only=True)
    """Its washers and nuts that are modelled as parts."""

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(dict.fromkeys(ply.part for ply in self.plies))

    def gap(self, first: Ply, second: Ply) -> float:
        """The clear distance between two plies, in mm."""
        return clear_gap(first, second)


def clear_gap(first: Ply, second: Ply) -> float:
    return float(math.dist(first.centre, second.centre) - (first.thickness.m + second.thickness.m) / 2)


class Sheet:
    """A part's cut in one plane, shared by all the bolts that cross it there."""

    def __init__(self, part: Part, frame: Frame, centres: list[Array]) -> None:
        self.frame = frame
        bolts = shapely.multipoints(frame.local(centres)[:, :2])
        self._bolt_holes: list[Polygon] = []
        self._empty_holes: list[Polygon] = []
        self._pieces = []
        for piece in polygons(part.outline(frame)):
            openings = [Polygon(ring) for ring in piece.interiors]
            empty = [opening for opening in openings if not opening.intersects(bolts)]
            self._bolt_holes += [opening for opening in openings if opening.intersects(bolts)]
            self._empty_holes += empty
            self._pieces.append(
                Polygon(piece.exterior, [opening.exterior for opening in empty]) if openings else piece
            )

    def point(self, centre: Array) -> Point:
        point: Point = shapely.points(self.frame.local(centre)[:2])  # type: ignore[assignment]
        return point

    def around(self, centre: Array) -> Polygon:
        if len(self._pieces) == 1:
            return self._pieces[0]
        return min(self._pieces, key=self.point(centre).distance, default=Polygon())

    def edge_distance(self, centre: Array) -> float:
        piece, point = self.around(centre), self.point(centre)
        return float(piece.boundary.distance(point)) if piece.contains(point) else 0.0

    def cut_hole(self, centre: Array) -> tuple[Hole, float] | None:
        """The hole cut for a bolt, and the distance from the bolt's centre to its side."""
        if not self._bolt_holes:
            return None
        point = self.point(centre)
        hole = next((hole for hole in self._bolt_holes if hole.intersects(point)), None)
        if hole is None:
            return None
        # A polygon's corners lie on the true circle or slot, and its sides inside it.
        rim = shapely.get_coordinates(hole)[:-1] - hole.centroid.coords[0]
        length = 2 * float(np.hypot(*rim.T).max())
        room = float(hole.exterior.distance(point)) / np.cos(np.pi / max(len(rim) / 2, 4))
        if np.ptp(np.hypot(*rim.T)) < 0.2:
            return Hole(mm(round(length, 2)), mm(round(length, 2))), room
        across, along = np.linalg.eigh(rim.T @ rim)[1].T
        width, length = (round(float(np.ptp(rim @ axis)), 2) for axis in (across, along))
        return Hole(mm(width), mm(length), tuple(along @ self.frame.axes[:2])), room

    def has_empty_hole(self, centre: Array, diameter: float) -> bool:
        return any(
            0.7 < h.area / diameter**2 < 2 and h.distance(self.point(centre)) < 500 for h in self._empty_holes
        )
