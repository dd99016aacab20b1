"""Laps that nothing holds sideways. Under compression, the offset between their plies bends both."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import networkx as nx
import numpy as np

from jointcheck.plugin import Array, Part, cross

from ..kit.statics import mean
from .tie import Tie

END_MOMENT = "the end moment that a lap's offset puts into a strut, which is the member's to carry"


@dataclass(frozen=True, eq=False)
class Sway:
    tie: Tie
    member: Part
    """The strut, which takes its own ply's share of the couple."""
    inward: Array
    """In the lap's plane, toward the support."""

    @property
    def share(self) -> float:
        """Of the strut's ply, by its strength in bending. Of a wide plate, twice the narrower's width works."""
        plies = self.tie.group.parts
        width = 2 * min(part.section.width.m for part in plies)
        own, other = (min(part.section.width.m, width) * self.tie.flat_of(part)[2] ** 2 for part in plies)
        return float(own / (own + other))

    def thrust(self, forces: Array) -> Array:
        """In each case, the share of the lap's force that compresses it."""
        return np.outer(np.maximum(forces.sum(axis=1) @ self.inward, 0), self.inward)

    def half_couple(self, thrust: Array) -> Array:
        first, second = self.tie.interface.points
        couple: Array = cross((first - second).mean(axis=0), thrust) / 2
        return couple


def sways_in(ties: Sequence[Tie]) -> Iterator[Sway]:
    """A rolled member or a tube is stiff enough to take the whole couple, and a second path holds the lap."""
    for tie in ties:
        joint = tie.joint
        flexible = all(
            part.section.kind == "plate" or (part in joint.fittings and part.section.kind in ("T", "L"))
            for part in tie.group.parts
        )
        if not (tie.group.is_flat and flexible):
            continue
        rest: nx.Graph[Part] = nx.Graph(other.group.parts for other in ties if other is not tie)
        rest.add_nodes_from(tie.group.parts)
        carried = nx.node_connected_component(rest, tie.bringing)
        members = [member for member in joint.members if member in carried]
        if tie.taking in carried or not members:
            continue
        way = _root(tie, tie.taking, ties) - _root(tie, tie.bringing, ties)
        flat = way - tie.plane.z * (way @ tie.plane.z)
        if np.linalg.norm(flat) > 0.7 * np.linalg.norm(way) > 0:
            yield Sway(tie, members[0], flat / np.linalg.norm(flat))


def _root(tie: Tie, part: Part, ties: Sequence[Tie]) -> Array:
    """Where the part is held besides; for a flat bar, some way along it."""
    others = [other.plane.origin for other in ties if other is not tie and part in other.group.parts]
    if part in tie.joint.members or not others:
        return tie.plane.origin + 500 * part.away_from(tie.plane.origin)
    return mean(others)
