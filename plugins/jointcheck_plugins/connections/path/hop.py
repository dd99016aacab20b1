"""One step of a route: the links between one set of parts and the next."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from shapely.geometry.base import BaseGeometry

from jointcheck.components import Component
from jointcheck.plugin import Array, Context, Frame, Joint, Link, Part, Seam

from ..kit.links import is_flat
from ..kit.statics import Wrench
from .route import Stage


@dataclass(eq=False)
class Hop:
    """``plane`` is at the centre of the group, with z toward the parts that bring the load."""

    name: str
    bringing: Stage
    taking: Stage
    links: Sequence[Link]
    names: Mapping[Part, str]
    joint: Joint
    context: Context

    @property
    def parts(self) -> Stage:
        return (*self.bringing, *self.taking)

    @property
    def is_flat(self) -> bool:
        return is_flat(self.links[0])

    @cached_property
    def plane(self) -> Frame:
        raise NotImplementedError

    @property
    def size(self) -> float:
        """What the load is shared by, among groups side by side."""
        raise NotImplementedError

    @property
    def thickness(self) -> float:
        raise NotImplementedError

    @property
    def footprint(self) -> BaseGeometry:
        raise NotImplementedError

    def lies_on(self, part: Part) -> bool:
        """Whether the group is on a face of this part, rather than at its edge or end."""
        return self.is_flat or any(isinstance(link, Seam) and link.base is part for link in self.links)

    def flat_of(self, part: Part) -> tuple[Frame, BaseGeometry, float]:
        """The plane at mid-thickness, the outline and the thickness of the element that it lies on."""
        raise NotImplementedError

    def normal_forces(self, load: Wrench) -> tuple[Array, Array]:
        """Points in the plane, and the tension at each."""
        raise NotImplementedError

    def components(self, load: Wrench, **options: Any) -> Iterator[Component]:
        raise NotImplementedError
