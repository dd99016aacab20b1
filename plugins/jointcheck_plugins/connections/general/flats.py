"""What is local in the plate, leg or flange that a group lies on: Whitmore's section, blocks and strips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from jointcheck.components import Block, Component, PlateSection
from jointcheck.plugin import Array, Frame, Part, Seam, chords, redrawn
from jointcheck.units import mm, newton_mm, newtons

from ..kit.blocks import SAME_LINE, Tearing, backing, band, lines
from ..kit.cuts import CutSection
from ..kit.faces.cap import CAP_SPREAD
from ..kit.sections import chord
from ..kit.statics import Wrench, parallel
from .bolted_tie import BoltedTie
from .tie import Tie
from .welded_tie import WeldedTie

_WHITMORE = math.tan(math.radians(30))
_INSIDE = 0.05
_BRACED, _SWAYING = 0.65, 1.2
"""K (AISC 360, Table C-A-7.1)."""


@dataclass(eq=False)
class Flat:
    part: Part
    tie: Tie
    holding: Sequence[Tie]
    """The groups at the part's other side, which balance this one."""
    twins: int = 1
    """Like parts that share the load, whose total is shown."""
    is_alone: bool = True
    """Whether no other group loads the part from this side, so that its whole width carries only this one."""
    on_flange: bool = False
    """Whether it carries a beam's flange, which keeps it from swaying."""

    def __post_init__(self) -> None:
        self.plane, self.outline, self.thickness = self.tie.flat_of(self.part)
        self.name = self.tie.names[self.part]
        self._shear_planes: dict[int, PlateSection] = {}

    @cached_property
    def _same_flat(self) -> list[Tie]:
        """Those of the holding groups that are on this wall, or at its edge."""

        def beside(other: Tie) -> bool:
            level = abs(self.plane.local(other.plane.origin)[2])
            return other.lies_on(self.part) and parallel(other.plane.z, self.plane.z) and bool(level < 60)

        return [other for other in self.holding if self.part.section.kind == "plate" or beside(other)]

    @cached_property
    def _backing(self) -> BaseGeometry:
        return backing(self.part, self.plane, self.thickness, self.tie.joint)

    @cached_property
    def _anchor(self) -> BaseGeometry:
        """The holding groups, or the root of the wall that leads to them."""
        areas = []
        for other in self._same_flat:
            corners = self.plane.local(other.interface.corners)[:, :2]
            if isinstance(other, BoltedTie):
                areas.append(shapely.MultiPoint(corners).convex_hull)
            else:
                areas.append(band(corners, 0.5))
        if not areas:
            return self._backing
        return shapely.union_all(areas) if len(areas) > 1 else areas[0]

    @cached_property
    def _is_enclosed(self) -> bool:
        hull = self.tie.hull
        return hull.dwithin(self._anchor, 1) or self._anchor.convex_hull.contains(hull.centroid)

    def components(self, load: Wrench, normal_forces: Array) -> Iterator[Component]:
        """``load`` is what the group, and any on the other face, put on the part."""
        load = Wrench(load.force, self.plane.origin, load.moment)
        if self._anchor.is_empty:
            return
        if self._is_enclosed:
            yield from self.sheared(load * self.twins)
        else:
            yield from self._stretched(load * self.twins)
            yield from () if isinstance(self.tie, BoltedTie) else self.welded_block(load * self.twins)
        if any(isinstance(tie, BoltedTie) and tie.is_held(self.part) for tie in (self.tie, *self._same_flat)):
            return
        if self.tie.group.is_flat and not self._is_enclosed:
            yield from self._cantilever(load)
        elif self._tubes_end is self.tie:
            yield from self._near_the_stem(self._tubes_end, load)
        else:
            yield from self._strips(normal_forces)

    def _turned(self, x: Array, origin: Array) -> tuple[Frame, BaseGeometry, Array]:
        frame = Frame.facing(self.plane.world(*origin), self.plane.z, x @ self.plane.axes[:2])
        return frame, redrawn(self.outline, self.plane, frame), frame.local(self.tie.interface.corners)[:, :2]

    def _section(self, name: str, low: float, high: float, rows: list[float], **fields: Any) -> PlateSection:
        if isinstance(self.tie, BoltedTie) and rows:
            bolting = self.tie.bolting
            fields |= {"hole": bolting.ply(self.part).hole.length, "bolt_diameter": bolting.spec.diameter}
            fields["holes"] = tuple(mm(row - (low + high) / 2) for row in rows if low < row < high)
        sizes = {
            "steel": self.part.steel,
            "thickness": mm(self.thickness),
            "depth": mm(high - low),
            "count": self.twins,
        }
        return PlateSection(name=name, part=self.part.id, **sizes | fields)

    def sheared(self, load: Wrench) -> Iterator[Component]:
        """Bolts on both sides of a wall shear the plate on a plane each side."""
        for axis, shear in enumerate(load.seen_from(self.plane)[0][:2]):
            if isinstance(self.tie, BoltedTie) and shear:
                if axis not in self._shear_planes:
                    self._shear_planes[axis] = self._shear_plane(np.eye(2)[1 - axis])
                yield self._shear_planes[axis].model_copy(update={"V": newtons(shear)})

    def _shear_plane(self, across: Array) -> PlateSection:
        _, outline, points = self._turned(across, self.tie.corners.mean(axis=0))
        outer = points[np.argmax(points[:, 0])]
        low, high = chord(outline, *outer)
        planes = self.twins * min(len(lines(points[:, 0])), 2)
        rows = lines(points[points[:, 0] > outer[0] - SAME_LINE, 1])
        return self._section(self.name, low, high, rows, count=planes)

    @cached_property
    def _centre(self) -> Array:
        return np.array(self.tie.hull.centroid.coords[0][:2])

    @cached_property
    def _root(self) -> Array:
        return np.array(nearest_points(self._anchor, self.tie.hull.centroid)[0].coords[0][:2])

    @cached_property
    def _away(self) -> Array:
        away: Array = (self._centre - self._root) / np.hypot(*(self._centre - self._root))
        return away

    @cached_property
    def _along_the_load(self) -> tuple[Frame, BaseGeometry, Array]:
        """Away from the anchor; along the member's own axis, where that points much the same way."""
        ending = [p for tie in (self.tie, *self.holding) for p in tie.group.parts if p in self.tie.joint.ends]
        axes = [self.plane.axes[:2] @ member.frame.x for member in ending]
        axis = next(
            (a / np.hypot(*a) for a in axes if np.hypot(*a) > 0.9 and abs(a @ self._away) > 0.5), self._away
        )
        return self._turned(axis * np.sign(axis @ self._away), self._centre)

    @cached_property
    def _stability(self) -> dict[str, Any]:
        """A plate that is held along one edge only can sway; one held on two, or by a beam's flange, cannot."""
        frame, _, points = self._along_the_load
        anchor, inner = redrawn(self._anchor, self.plane, frame), float(points[:, 0].min())
        behind = anchor & shapely.LineString([(inner, 0), (inner - 1e4, 0)])
        free = inner - behind.bounds[2] if not behind.is_empty else anchor.distance(shapely.Point(inner, 0))
        links = self.tie.joint.links(self.part)
        edges = [s for s in links if isinstance(s, Seam) and s.part is self.part and not s.is_lap]
        braced = len(edges) > 1 or (self.on_flange and self.part.section.kind == "plate")
        return {"unbraced": mm(max(float(free), 1.0)), "K": _BRACED if braced else _SWAYING}

    def _stretched(self, load: Wrench) -> Iterator[Component]:
        """At the group's inner end: the whole width, and as much as its load has spread over."""
        frame, outline, points = self._along_the_load
        inner = float(points[:, 0].min())
        rows = lines(points[points[:, 0] < inner + SAME_LINE, 1])
        if not chords(outline, (inner + _INSIDE, 0), (0, 1)):
            return  # the group lies along the very edge
        low, high = chord(outline, inner + _INSIDE, 0.0)
        (N, V, _), (_, _, M) = load.seen_from(frame.shifted(inner, (low + high) / 2))
        if self.is_alone and (N or V or M):
            forces = {"N": newtons(N), "V": newtons(V), "M": newton_mm(M)}
            yield self._section(f"{self.name} at {self.tie.name}", low, high, rows, **forces, **self._stability)
        length = float(np.ptp(points[:, 0]))
        spreading = (length if length > 5 else self._stability["unbraced"].m if N < 0 else math.inf) * _WHITMORE
        pad = self.tie.bolting.spec.diameter.m if isinstance(self.tie, BoltedTie) and length <= 5 else 0
        narrow = max(low, points[:, 1].min() - spreading - pad), min(high, points[:, 1].max() + spreading + pad)
        if N and (narrow[1] - narrow[0] < high - low - 1 or not self.is_alone):
            yield self._section(
                f"{self.name}, Whitmore section", *narrow, rows, N=newtons(N), **self._stability
            )

    @cached_property
    def _round_the_welds(self) -> Tearing | None:
        hull = self.tie.hull
        box = shapely.get_coordinates(shapely.oriented_envelope(hull).buffer(-0.05, join_style="mitre"))
        far = math.inf if self.part in self.tie.joint.fittings else max(self.part.section.depth.m, 300)
        return Tearing(self.outline, self._backing - hull.buffer(5), box[:-1], None, far) if len(box) else None

    def welded_block(self, load: Wrench) -> Iterator[Component]:
        """Tearing out round the welds."""
        force = load.seen_from(self.plane)[0][:2]
        if force.any() and self._round_the_welds and (found := self._round_the_welds.pulls(force)):
            sizes = {"steel": self.part.steel, "thickness": mm(self.thickness), "count": self.twins}
            yield Block(name=self.name, part=self.part.id, plane=self.plane, pulls=found, **sizes)

    @cached_property
    def _at_the_root(self) -> CutSection:
        """As wide as the group's load has spread, at 45°."""
        frame, outline, points = self._turned(self._away, self._root)
        low, high = chord(outline, 1.0, 0.0)
        spread = points[:, 0].max()
        low, high = max(low, points[:, 1].min() - spread), min(high, points[:, 1].max() + spread)
        area = shapely.box(low, -self.thickness / 2, max(high, low + 1), self.thickness / 2)
        plane = Frame(frame.origin, frame.y, frame.z, frame.x)
        return CutSection(f"{self.name}, out of its plane", self.part, area, plane)

    def _cantilever(self, load: Wrench) -> Iterator[Component]:
        """A plate with nothing behind it, bent out of its plane, at the near side of what holds it."""
        (_, _, square), moment = load.seen_from(self.plane)
        if square or moment[:2].any():
            bending = Wrench(square * self.plane.z, self.plane.origin, moment[:2] @ self.plane.axes[:2])
            yield self._at_the_root.under(bending)

    @cached_property
    def _tubes_end(self) -> WeldedTie | None:
        """The welds of a tube on whose end it lies, under a stem that reaches right across that."""
        if len(self._same_flat) != 1 or any(t.group.is_flat for t in (self.tie, *self._same_flat)):
            return None
        for end, stem in permutations((self.tie, *self._same_flat)):
            tube = end.group.other(self.part)
            if isinstance(end, WeldedTie) and tube.section.is_tube and parallel(tube.frame.x, self.plane.z):
                ring, line = (
                    shapely.MultiPoint(self.plane.local(t.interface.corners)[:, :2]) for t in (end, stem)
                )
                crossings = ring.convex_hull.boundary & line.convex_hull.buffer(self.thickness)
                return end if len(shapely.get_parts(shapely.line_merge(crossings))) > 1 else None
        return None

    def _near_the_stem(self, end: WeldedTie, load: Wrench) -> Iterator[Component]:
        """Only the walls within the cap's spread work, as `CapPlate` takes them, and so only their welds."""
        reached = self._anchor.buffer(CAP_SPREAD * self.thickness)
        runs = shapely.MultiLineString(end.corners.reshape(-1, 2, 2).tolist())
        for weld in end.welds.components(load.at(end.plane.origin) * (runs.length / (runs & reached).length)):
            yield weld.model_copy(update={"name": f"{end.name}, as if all were loaded like those by the stem"})

    @cached_property
    def _levers(self) -> Array:
        on_a_lap = self._same_flat and all(other.group.is_flat for other in self._same_flat)
        anchor = self._anchor.convex_hull if on_a_lap else self._anchor
        spread = self.thickness * (CAP_SPREAD if self._tubes_end else 1)
        levers: Array = np.maximum(shapely.distance(anchor, shapely.points(self.tie.places)) - spread, 0)
        return levers

    def _strips(self, forces: Array) -> Iterator[Component]:
        """The group pulls or pushes on the face, which spans from there to where it is held."""
        left, bottom, right, top = self.outline.bounds
        for side in (forces > 0, forces < 0):
            if (chosen := side & (self._levers > 0)).any():
                length = self.tie.length * chosen.mean()
                width = min(length + 2 * float(self._levers[chosen].mean()), max(right - left, top - bottom))
                area = shapely.box(-width / 2, -self.thickness / 2, width / 2, self.thickness / 2)
                frame = Frame(np.zeros(3), *np.eye(3))
                moment = abs(forces[chosen] @ self._levers[chosen]) * frame.x
                bending = Wrench(abs(forces[chosen].sum()) * frame.y, frame.origin, moment)
                yield CutSection(f"{self.name}, out of its plane", self.part, area, frame).under(bending)
