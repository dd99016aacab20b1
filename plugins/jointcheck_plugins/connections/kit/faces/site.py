"""A place on a member's face, and the forces that act square to it there."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from jointcheck.components import Profile
from jointcheck.plugin import Array, Context, Forces, Part, Seam, cross, unit
from jointcheck.units import Quantity, quantity

from .stiffening import Stiffening

Range = tuple[float, float]
_THICK = 25.5
"""In mm: steel up to an inch thick seldom tears between its layers."""
_FULL_SHARE = 0.1
"""A point with less than this share of the greatest force widens a patch only in proportion."""


@dataclass(frozen=True, eq=False)
class Patch:
    """Forces at points of a face, in N and positive in tension. Places are in mm from the member's middle."""

    along: Array
    across: Array
    forces: Array

    @property
    def net(self) -> float:
        return float(self.forces.sum())

    @property
    def pulls(self) -> Self:
        return self.where(self.forces > 0)

    @property
    def pushes(self) -> Self:
        return self.where(self.forces < 0)

    def where(self, chosen: np.ndarray) -> Self:
        return type(self)(self.along[chosen], self.across[chosen], self.forces[chosen])

    def centre(self, places: Array) -> float:
        sizes = np.abs(self.forces)
        return float(places @ sizes) / float(sizes.sum())

    def extent(self, places: Array) -> tuple[float, float]:
        """The range of the loaded points. It does not jump when another one takes a trace of force."""
        sizes, centre = np.abs(self.forces), self.centre(places)
        reaches = (places - centre) * np.minimum(sizes / (_FULL_SHARE * sizes.max()), 1)
        return centre + float(reaches.min()), centre + float(reaches.max())

    def bearing(self, least: float, longest: float | None = None) -> tuple[float, float]:
        """The even bearing that has the same centre and spread along the member as these forces."""
        centre, (low, high) = self.centre(self.along), self.extent(self.along)
        even = float(np.sqrt(3 * self.centre((self.along - centre) ** 2)))
        half = max(min(even, (longest or high - low) / 2), least / 2)
        return centre - half, centre + half

    def moment(self, places: Array, about: float) -> float:
        """With rounding noise set to zero."""
        found = float(self.forces @ (places - about))
        return found if abs(found) > 1e-3 * float(np.abs(self.forces).sum()) else 0.0


def bounds(places: Array, margin: float = 0.0) -> tuple[float, float]:
    return float(places.min()) - margin, float(places.max()) + margin


@dataclass(eq=False)
class Site:
    member: Part
    point: Array
    """On the face."""
    normal: Array
    """Out of the face."""
    context: Context
    name: str
    seams: Sequence[Seam] = ()

    @cached_property
    def across(self) -> Array:
        return unit(cross(self.normal, self.member.frame.x))

    @cached_property
    def profile(self) -> Profile:
        return Profile.of(self.member)

    @cached_property
    def station(self) -> float:
        return float(self.member.frame.local(self.point)[0])

    @cached_property
    def stiffening(self) -> Stiffening:
        return Stiffening(self.member, self.normal, self.context, self.seams)

    def patch(self, points: Array | Sequence[Array], forces: Array | float = 0.0) -> Patch:
        """One force is shared evenly."""
        offsets = np.asarray(points) - self.member.frame.origin
        shares = forces if isinstance(forces, np.ndarray) else np.full(len(offsets), forces / len(offsets))
        return Patch(offsets @ self.member.frame.x, offsets @ self.across, shares)

    def to_ends(self, low: float, high: float) -> tuple[float, float]:
        start, end = self.member.ends
        return max(low - start, 0.0), max(end - high, 0.0)

    @cached_property
    def other_joints(self) -> list[tuple[float, Part]]:
        """The station of each joint of the member, with each other member in it."""
        graph, frame = self.context.graph, self.member.frame
        edges = graph.edges(self.member, data=True) if self.member in graph else ()
        return [(float(frame.local(edge["joint"].position)[0]), other) for _, other, edge in edges]

    def spans(self, low: float, high: float) -> tuple[float, float]:
        """From some length of the member to its next joint, or else its end, on each side."""
        before, after = self.to_ends(low, high)
        clear = max(self.member.section.depth.m, self.member.section.width.m)
        stations = [station for station, _ in self.other_joints]
        return (
            min([before, *(low - station for station in stations if station < low - clear)]),
            min([after, *(station - high for station in stations if station > high + clear)]),
        )


def through_thickness(thickness: Quantity) -> tuple[str, ...]:
    """What is left out where welds pull on the face of some steel."""
    return ("not considered: lamellar tearing of thick steel that welds pull on",) * bool(thickness.m > _THICK)


def chord_stress(member: Part, forces: Forces | None) -> Quantity | None:
    """The greatest compression in a member, on whichever face."""
    if forces is None:
        return None
    section = member.section
    major, minor = (
        2 * inertia.m / size.m
        for inertia, size in zip(section.inertias, (section.depth, section.width), strict=True)
    )
    bending = abs(forces.My.m) / major, abs(forces.Mz.m) / minor
    stress = -forces.N.m / section.area.m + (
        float(np.hypot(*bending)) if section.kind == "CHS" else sum(bending)
    )
    return quantity(max(stress, 0.0), (1, -2))
