"""Knowing the loads that need no check, as they are a fraction of one that has had it.

More of the same load never helps. That is all that is assumed: a load between two others may be worse than both.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from .. import components
from .._contract.connection import Forces
from .._contract.strengths import Strengths
from .._model.parts import Part
from .cases import Case

T = TypeVar("T")
_SCALING = frozenset(
    {
        *(components.BoltGroup, components.BoltInTension, components.TStub, components.Block),
        *(components.PlateSection, components.AxialSection, components.Cut, components.EndBearing),
        *(components.WeldGroup, components.BaseMetal, components.GrooveWeld),
        *(components.BeamWeb, components.CopedWeb, components.MemberFlange, components.MemberWeb),
        *(components.WebPanel, components.FacePanel, components.TubeWall, components.TwistedFlange),
    }
)
"""Every force and moment in these is a load. A plugin's own component might hold a strength among them."""


def way_of(values: Sequence[float]) -> tuple[tuple[float, ...], float]:
    """What is equal for loads in proportion, and their size."""
    size = max(map(abs, values), default=0.0)
    return tuple([round(value / size, 9) for value in values]) if size else (), size


@dataclass(eq=False)
class Checked:
    """The components that one member's cases have loaded so far."""

    strengths: Strengths
    _greatest: dict[Hashable, float] = field(default_factory=dict)
    _others: dict[int, object] = field(default_factory=dict)
    """By id. Each is held, so that its id stays its own."""

    def is_new(self, component: object) -> bool:
        """Whether it is more than a fraction of an earlier one. It is then noted."""
        if type(component) not in _SCALING:
            is_new = id(component) not in self._others
            self._others[id(component)] = component
            return is_new
        build, loads = self.strengths.split(component)
        way, size = way_of(loads)
        if size <= self._greatest.get((build, way), -1):
            return False
        self._greatest[build, way] = size
        return True

    def is_needed(self, component: object) -> bool:
        """Where each case's own utilizations are wanted, only a repeat of something unloaded is not."""
        return getattr(component, "loaded", True) or self.is_new(component)


@dataclass(eq=False)
class Others(Mapping[Part, Forces]):
    """A case's forces on every member but one. It notes whose are read."""

    case: Case
    member: Part
    read: dict[Part, None]

    def __getitem__(self, other: Part) -> Forces:
        if other not in self:
            raise KeyError(other)
        self.read[other] = None
        return self.case.forces(other)

    def __contains__(self, other: object) -> bool:
        return other is not self.member and other in self.case.values

    def __iter__(self) -> Iterator[Part]:
        return (other for other in self.case.values if other is not self.member)

    def __len__(self) -> int:
        return sum(1 for _ in self)


@dataclass(eq=False)
class Repeats(Generic[T]):
    """What was found for each load, with the forces that were read in finding it.

    Most cases differ only in members that a load path never looks at.
    """

    _found: dict[tuple[Part, ...], dict[Hashable, T]] = field(default_factory=dict)

    def find(self, load: Hashable, case: Case, scale: float) -> T | None:
        """``scale`` is what the load has been divided by."""
        for read, found in self._found.items():
            if (key := (load, _forces(case, read, scale))) in found:
                return found[key]
        return None

    def keep(self, load: Hashable, case: Case, scale: float, read: tuple[Part, ...], found: T) -> None:
        self._found.setdefault(read, {})[load, _forces(case, read, scale)] = found


def _forces(case: Case, members: Sequence[Part], scale: float) -> Hashable:
    return tuple([round(value / scale, 9) for member in members for value in case.values[member]])
