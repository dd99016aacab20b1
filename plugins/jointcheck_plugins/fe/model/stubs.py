"""The lengths of its members that a joint's model holds."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from jointcheck.plugin import Array, Incomplete, Joint, Part, Wall

from ..mesh.layout import Features
from ..mesh.surface import Surface
from ..solver.quad import Indices, Mask
from ..solver.rigid import Rigid
from ..solver.steel import E


class _Reach(NamedTuple):
    """In depths of the member, past its last bolt, weld or cut."""

    whole: float
    yielding: float
    """Beyond this a stub stays elastic: the member's own moment there is not the joint's to carry."""


_USUAL = _Reach(1.25, 0.6)
_FLAT_BAR = _Reach(1.25, 1.2)
"""Elastic steel nearer than this would keep it from narrowing, and so strengthen it."""
_ROUND_CHORD = _Reach(3.0, 1.25)
"""It goes oval over a long length."""
_LEAST_DEPTH = 80.0
"""That a reach is counted in, in mm, so that a thin bar has elements that can yield."""
_NEARBY_CUT = 1.0
"""A cope or an opening within this many depths belongs to the joint."""
_FURTHEST_STEEL = 1.5
"""From the centroid of a cut, in depths."""
_RIGID = 100 * E


@dataclass(frozen=True)
class Stub:
    """Stations are in mm along the member's x."""

    member: Part
    joined: tuple[float, float]
    """What its bolts, welds and cuts span."""
    middle: float
    """Of its bolts and welds alone."""
    cuts: dict[int, float]
    """The station at which it is cut off on each side, −1 or 1, where the member runs on."""

    @classmethod
    def of(cls, member: Part, joint: Joint, walls: tuple[Wall, ...], features: Features) -> "Stub":
        if not len(features.points):
            raise Incomplete("a member has no bolt or weld in the joint")
        stations, depth = member.frame.local(features.points)[:, 0], depth_of(member)
        corners = np.concatenate([shapely.get_coordinates(wall.outline)[:, 0] for wall in walls])
        sides = {"start": (1,), "end": (-1,), None: (-1, 1)}[joint.ends.get(member)]
        joined, cuts = {-1: stations.min(), 1: stations.max()}, {}
        for side in sides:
            whole = min((side * np.array(wall.outline.bounds[::2])).max() for wall in walls) - 1
            last = side * joined[side]
            for _ in range(2):  # to a cut's near side, and on to its far side
                last = (side * corners)[side * corners < min(last + _NEARBY_CUT * depth, whole)].max(
                    initial=last
                )
            if whole < side * joined[side]:
                raise Incomplete("a member lies wholly within the joint, so it cannot be cut off and loaded")
            joined[side], cuts[side] = (
                side * last,
                side * min(last + _reach(member, len(sides)).whole * max(depth, _LEAST_DEPTH), whole),
            )
        return cls(member, (joined[-1], joined[1]), float(stations.min() + stations.max()) / 2, cuts)

    @property
    def stations(self) -> tuple[float, float]:
        return self.cuts.get(-1, self.member.ends[0] - 1e3), self.cuts.get(1, self.member.ends[1] + 1e3)

    def centre(self, station: float) -> Array:
        """On the centroidal axis."""
        centroid = self.member.section.outline.centroid
        return self.member.frame.world(station, centroid.x, centroid.y)

    def yields(self, points: Array) -> Mask:
        stations = self.member.frame.local(points)[:, 0]
        reach = _reach(self.member, len(self.cuts)).yielding * max(depth_of(self.member), _LEAST_DEPTH)
        low = self.joined[0] - reach if -1 in self.cuts else -np.inf
        high = self.joined[1] + reach if 1 in self.cuts else np.inf
        inside: Mask = (low < stations) & (stations < high)
        return inside

    def on_cut(self, side: int, points: Array) -> Indices:
        on = np.flatnonzero(np.abs(self.member.frame.local(points)[:, 0] - self.cuts[side]) < 0.5)
        if not len(on):
            raise Incomplete("a member has no steel where it is cut off")
        return on

    def rigid_end(self, side: int, surface: Surface, node: int) -> Rigid:
        """Ties a cut's nodes to one at its centroid."""
        on = self.on_cut(side, surface.points)
        arms, t = surface.points[on] - self.centre(self.cuts[side]), self.member.thickness.m
        if np.linalg.norm(arms, axis=1).max() > _FURTHEST_STEEL * depth_of(self.member):
            raise Incomplete("a member is bent away from its axis where it is cut off")
        return Rigid(surface.first + on, node, arms, _RIGID * t * np.repeat([1, t**2], 3))


def _reach(member: Part, sides: int) -> _Reach:
    if member.section.kind == "CHS" and sides == 2:
        return _ROUND_CHORD
    return _FLAT_BAR if member.section.kind == "plate" else _USUAL


def depth_of(member: Part) -> float:
    return float(max(member.section.depth.m, member.section.width.m))
