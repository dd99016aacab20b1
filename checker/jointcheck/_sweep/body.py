"""A part as a free body, and the forces across a cut through it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._contract.paths import Interface
from .._geometry.frame import Array, cross
from .._model.bolts import Bolt, Ply
from .._model.parts import Part
from ..components import SweptCut

Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Action:
    """Forces and moments at points of a part, by case."""

    points: Array
    forces: Array
    moments: Array
    interface: Interface | None
    """``None`` for a moment that is neglected."""
    note: str = ""

    def about(self, point: Array) -> Array:
        """The force and the moment, as a row of six for each case."""
        moments = self.moments + cross(self.points - point, self.forces)
        return np.concatenate([self.forces.sum(axis=1), moments.sum(axis=1)], axis=1)


@dataclass(frozen=True, eq=False)
class Slice:
    """A cut's place: its axes are rows, the normal first, and the mask picks the body's points ahead of it."""

    cut: SweptCut
    centre: Array
    axes: Array
    ahead: Mask
    outline: Callable[[], Array]
    """The corners of a rectangle around it. Only the worst cut is drawn."""
    weights: tuple[float, ...] = (1, 1, 1, 1, 1, 1)
    """On each force. A component that checks the same action more closely lowers one."""
    is_weakened: bool = False
    """Whether it is a member's, with less than the whole section."""


class Slices:
    """Some of a part's, as arrays."""

    def __init__(self, each: Sequence[Slice]) -> None:
        self.cuts, self.outlines = tuple(own.cut for own in each), tuple(own.outline for own in each)
        self.centres, self.axes = np.array([own.centre for own in each]), np.array([own.axes for own in each])
        self.ahead = np.array([own.ahead for own in each], dtype=float)
        self.weights = np.array([own.weights for own in each])


@dataclass(frozen=True, eq=False)
class Body:
    part: Part
    actions: Sequence[Action]

    @cached_property
    def points(self) -> Array:
        return np.concatenate([action.points for action in self.actions])

    @cached_property
    def interfaces(self) -> list[Interface]:
        """Two that stand for the same bolts or welds count once."""
        found = (action.interface for action in self.actions if action.interface)
        return list({(i.links, frozenset(i.parts), i.kind): i for i in found}.values())

    @cached_property
    def holes(self) -> list[tuple[Bolt, Ply]]:
        bolts = {link for interface in self.interfaces for link in interface.links if isinstance(link, Bolt)}
        ordered = sorted(bolts, key=lambda bolt: self.part.frame.local(bolt.position).round(1).tolist())
        return [(bolt, ply) for bolt in ordered for ply in bolt.plies if ply.part is self.part]

    def forces_across(self, slices: Slices, less: float = 0.0) -> Array:
        """By case and cut: N, V1, V2, T, M1 and M2. M1 goes with V1, and compresses the cut's far end on axis 1.

        They are those ahead of each cut, ``less`` a share of all the body's.
        """
        origin, ahead = self.points[0], slices.ahead - less
        forces = np.concatenate([action.forces for action in self.actions], axis=1)
        moments = np.concatenate([action.moments for action in self.actions], axis=1)
        force = ahead @ forces
        moment = ahead @ (moments + cross(self.points - origin, forces)) - cross(slices.centres - origin, force)
        along, about = (np.einsum("sij,csj->csi", slices.axes, vector) for vector in (force, moment))
        found: Array = np.concatenate([along, about.take((0, 2, 1), axis=2)], axis=2) * slices.weights
        return found
