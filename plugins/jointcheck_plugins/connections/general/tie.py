"""One group of bolts or welds, between the part that brings a load and the part that takes it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import Component
from jointcheck.plugin import Array, Context, Frame, Interface, Joint, Part, Seam, cross

from ..kit.interfaces import LAP_OFFSET
from ..kit.statics import Wrench
from .groups import Group
from .springs import BOTH_WAYS, Springs

SOFT = 1e-3
"""Of a spring's stiffness: one this soft works only where nothing else can."""


class Node(NamedTuple):
    """A point of an interface, with its springs."""

    place: Array
    """In the tie's plane."""
    on_first: Array
    on_second: Array
    springs: Sequence[tuple[Array, float, float]]
    """The direction, stiffness and sense of each."""


@dataclass(eq=False)
class Tie:
    """``plane`` is at the centre of the group, with z toward the part that brings the load."""

    group: Group
    names: Mapping[Part, str]
    joint: Joint
    context: Context
    kind: Literal["bolts", "weld"]

    @property
    def bringing(self) -> Part:
        return self.group.parts[0]

    @property
    def taking(self) -> Part:
        return self.group.parts[1]

    @property
    def name(self) -> str:
        noun = "bolts" if self.kind == "bolts" else "welds"
        return f"{noun}, {self.names[self.bringing]} to {self.names[self.taking]}"

    @cached_property
    def plane(self) -> Frame:
        raise NotImplementedError

    @cached_property
    def corners(self) -> Array:
        """The bolts, or the ends of the welds, in the plane."""
        raise NotImplementedError

    @cached_property
    def nodes(self) -> list[Node]:
        raise NotImplementedError

    @property
    def length(self) -> float:
        """Along which it loads a face."""
        return float(self.hull.length)

    @cached_property
    def bent_locally(self) -> frozenset[Part]:
        return frozenset()

    def flat_of(self, part: Part) -> tuple[Frame, BaseGeometry, float]:
        """The plane at mid-thickness, the outline and the thickness of the wall that it lies on."""
        raise NotImplementedError

    def components(self, forces: Array, shares: Mapping[Part, float], **fields: Any) -> Iterator[Component]:
        """``shares`` raise the force on a wall that another group loads from its other face."""
        raise NotImplementedError

    def lies_on(self, part: Part) -> bool:
        """Whether the group is on a face of this part, rather than at its edge or end."""
        return self.group.is_flat or any(
            isinstance(link, Seam) and link.base is part for link in self.group.links
        )

    @cached_property
    def hull(self) -> BaseGeometry:
        return shapely.MultiPoint(self.corners).convex_hull

    @cached_property
    def places(self) -> Array:
        return np.array([node.place for node in self.nodes])

    @cached_property
    def interface(self) -> Interface:
        first, second = (np.array([getattr(n, side) for n in self.nodes]) for side in ("on_first", "on_second"))
        return Interface(
            self.kind,
            self.group.parts,
            frozenset(self.group.links),
            (first, second),
            self.plane.origin + self.corners @ self.plane.axes[:2],
            LAP_OFFSET if np.abs(first - second).max() > 1e-6 else "",
            self.bent_locally,
        )

    @cached_property
    def springs(self) -> Springs:
        rows = [(number, *spring) for number, node in enumerate(self.nodes) for spring in node.springs]
        at, directions, stiffness, sense = zip(*rows, strict=True)
        return Springs(
            self.group.parts, self.interface.points, at, *map(np.array, (directions, stiffness, sense))
        )

    def wrench(self, forces: Array, count: int | None = None) -> Wrench:
        """Of the forces at the first so many points, or at all, as they act in the plane."""
        own = forces[:count]
        return Wrench(own.sum(axis=0), self.plane.origin, cross(self._arms[:count], own).sum(axis=0))

    @cached_property
    def _arms(self) -> Array:
        return self.places @ self.plane.axes[:2]

    def normal_forces(self, forces: Array) -> tuple[Array, Array]:
        """Points in the world, and the tension at each."""
        pulls = forces @ self.plane.z
        pulls = np.where(np.abs(pulls) > 1e-6 * np.abs(forces).max(), pulls, 0.0)
        return self.plane.origin + self._arms, pulls

    def _node(self, place: Array, springs: Sequence[tuple[Array, float, float]]) -> Node:
        """Each part takes the force in the middle of its wall."""
        point = self.plane.world(*place)
        first, second = (point + level * self.plane.z for level in self._levels)
        return Node(place, first, second, springs)

    @cached_property
    def _levels(self) -> tuple[float, float]:
        raise NotImplementedError


def both_ways(*springs: tuple[Array, float]) -> list[tuple[Array, float, float]]:
    return [(direction, stiffness, BOTH_WAYS) for direction, stiffness in springs]


def corners_of(area: BaseGeometry) -> Array:
    """Of its convex hull. A curve keeps a few."""
    hull = area.convex_hull
    return (
        shapely.get_coordinates(hull.simplify(0.01 * hull.length / 4))[:-1] if hull.area else np.zeros((0, 2))
    )
