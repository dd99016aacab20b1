"""Springs on any linear measure of the nodes' motion: elastic, one-way or plastic."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jointcheck.plugin import Array

from .matrix import Blocks
from .quad import Indices, unknowns

_ITERATIONS = 7
_RESIDUAL = 1e-4
"""The share of its stiffness that a plastic spring keeps, so that each step has one answer."""


@dataclass(frozen=True)
class Gauges:
    """Places that each take some readings from the unknowns of a few nodes."""

    nodes: Indices
    """(place, node)"""
    rows: Array
    """(place, reading, six for each node)"""

    def __call__(self, motion: Array) -> Array:
        readings: Array = (self.rows @ motion[unknowns(self.nodes)][:, :, None])[:, :, 0]
        return readings

    def __len__(self) -> int:
        return len(self.nodes)

    def __sub__(self, other: "Gauges") -> "Gauges":
        return Gauges(np.hstack([self.nodes, other.nodes]), np.concatenate([self.rows, -other.rows], axis=2))

    def followed_by(self, other: "Gauges") -> "Gauges":
        """The readings of both, at the same places."""
        own = np.pad(self.rows, ((0, 0), (0, 0), (0, other.rows.shape[2])))
        others = np.pad(other.rows, ((0, 0), (0, 0), (self.rows.shape[2], 0)))
        return Gauges(np.hstack([self.nodes, other.nodes]), np.concatenate([own, others], axis=1))

    def mixed(self, weights: Array) -> "Gauges":
        """With new readings that are sums of these."""
        return Gauges(self.nodes, weights @ self.rows)

    def along(self, directions: Array) -> "Gauges":
        """Of six readings of motion, the translation along one direction for each place."""
        return self.mixed(np.concatenate([directions, 0 * directions], axis=-1)[..., None, :])

    def mean(self) -> "Gauges":
        """One place that reads the mean of them all."""
        nodes, slots = np.unique(self.nodes.ravel(), return_inverse=True)
        rows = np.zeros((len(nodes), self.rows.shape[1], 6))
        by_node = self.rows.reshape(*self.rows.shape[:2], -1, 6).swapaxes(1, 2)
        np.add.at(rows, slots, by_node.reshape(len(slots), -1, 6) / len(self))
        return Gauges(nodes[None], rows.swapaxes(0, 1).reshape(1, rows.shape[1], -1))

    @staticmethod
    def at_nodes(nodes: Indices) -> "Gauges":
        return Gauges(nodes[:, None], np.tile(np.eye(6), (len(nodes), 1, 1)))

    @staticmethod
    def joined(several: Sequence["Gauges"]) -> "Gauges":
        """Those with fewer nodes are padded with their last, unweighted."""
        most = max(gauges.nodes.shape[1] for gauges in several)
        nodes, rows = [], []
        for gauges in several:
            short = most - gauges.nodes.shape[1]
            nodes.append(np.pad(gauges.nodes, ((0, 0), (0, short)), mode="edge"))
            rows.append(np.pad(gauges.rows, ((0, 0), (0, 0), (0, 6 * short))))
        return Gauges(np.concatenate(nodes), np.concatenate(rows))


class Springs:
    """Elastic, with a stiffness for each reading."""

    def __init__(self, gauges: Gauges, stiffness: Array | float) -> None:
        self.gauges, self._unknowns = gauges, unknowns(gauges.nodes)
        self._stiffness = np.broadcast_to(stiffness, gauges.rows.shape[:2])
        self.reset()

    def reset(self, second_order: bool = False) -> None:
        """Forget any history."""

    def forces(self, motion: Array) -> Array:
        nodal = self._response(self.gauges(motion))[:, None] @ self.gauges.rows
        return np.bincount(self._unknowns.ravel(), nodal.ravel(), len(motion)).astype(float)

    def commit(self) -> None:
        """Keep the state of the last `forces`."""

    def stiffness(self) -> Blocks:
        rows = self.gauges.rows
        return Blocks(self.gauges.nodes, rows.swapaxes(1, 2) @ (self._stiffness[:, :, None] * rows))

    def softening(self) -> Blocks:
        chosen, change = self._softened()
        rows = self.gauges.rows[chosen]
        return Blocks(self.gauges.nodes[chosen], rows.swapaxes(1, 2) @ change @ rows)

    def _response(self, stretch: Array) -> Array:
        force: Array = self._stiffness * stretch
        return force

    def _softened(self) -> tuple[Indices, Array]:
        """The places whose tangent is not the elastic one, and the difference."""
        readings = self._stiffness.shape[1]
        return np.zeros(0, dtype=int), np.zeros((0, readings, readings))


class OneWay(Springs):
    """Each resists one reading when it is positive, and keeps the share ``slack`` of its stiffness otherwise."""

    def __init__(self, gauges: Gauges, stiffness: Array, slack: float) -> None:
        super().__init__(gauges, stiffness[:, None])
        self._slack = slack

    def _response(self, stretch: Array) -> Array:
        self._open = stretch < 0
        force: Array = self._stiffness * stretch * np.where(self._open, self._slack, 1)
        return force

    def _softened(self) -> tuple[Indices, Array]:
        chosen = np.flatnonzero(self._open)
        return chosen, (self._slack - 1) * self._stiffness[chosen, :, None]


class Plastic(Springs):
    """Each yields on the ellipsoid whose half-axes are its strengths. The readings in ``one_way`` only pull.

    ``preload`` is the force in each before anything moves.
    """

    def __init__(
        self,
        gauges: Gauges,
        stiffness: Array,
        strengths: Array,
        one_way: Sequence[int] = (),
        preload: Array | float = 0.0,
    ) -> None:
        self._strengths, self._one_way = strengths, np.isin(np.arange(strengths.shape[1]), one_way)
        self._tightened = np.broadcast_to(preload / stiffness, gauges.rows.shape[:2])
        super().__init__(gauges, stiffness)

    def reset(self, second_order: bool = False) -> None:
        self._slip = -self._tightened

    def commit(self) -> None:
        self._slip = self._trial_slip

    def spent(self, motion: Array, ductility: Array) -> Array:
        """Each reading over that at fracture, which comes ``ductility`` after yield."""
        stretch = self.gauges(motion) + self._tightened
        pulled = np.where(self._one_way, np.maximum(stretch, 0), stretch)
        shares: Array = np.abs(pulled) / (self._strengths / self._stiffness + ductility)
        return shares

    def _response(self, stretch: Array) -> Array:
        elastic = stretch - self._slip
        self._slack = self._one_way & (elastic < 0)
        active = (1 - _RESIDUAL) * self._stiffness * ~self._slack
        ratios, rates = active * elastic / self._strengths, active / self._strengths**2
        self._yielding = np.linalg.norm(ratios, axis=1) > 1
        shrink = np.ones_like(ratios)
        shrink[self._yielding] = _onto_unit_sphere(ratios[self._yielding], rates[self._yielding])
        self._trial_slip = self._slip + elastic * (1 - shrink)
        self._secant, self._normal = active * shrink, ratios * shrink / self._strengths
        result: Array = self._secant * elastic + _RESIDUAL * self._stiffness * stretch
        return result

    def _softened(self) -> tuple[Indices, Array]:
        chosen = np.flatnonzero(self._yielding | self._slack.any(axis=1))
        secant, normal, yielding = self._secant[chosen], self._normal[chosen], self._yielding[chosen]
        change = (secant - (1 - _RESIDUAL) * self._stiffness[chosen])[:, :, None] * np.eye(secant.shape[1])
        flow = (secant * normal)[yielding]
        change[yielding] -= (
            flow[:, :, None] * flow[:, None, :] / (flow * normal[yielding]).sum(1)[:, None, None]
        )
        return chosen, change


def _onto_unit_sphere(ratios: Array, rates: Array) -> Array:
    """The factors 1 / (1 + flow × rate) that bring each row of ratios to a length of one."""
    flow = np.zeros((len(ratios), 1))
    for _ in range(_ITERATIONS):  # one over the length is nearly linear in the flow
        shrink = 1 / (1 + flow * rates)
        squares = (ratios * shrink) ** 2
        size = np.sqrt(squares.sum(axis=1, keepdims=True))
        flow += (size - 1) * size**2 / (squares * rates * shrink).sum(axis=1, keepdims=True)
    factors: Array = 1 / (1 + flow * rates)
    return factors
