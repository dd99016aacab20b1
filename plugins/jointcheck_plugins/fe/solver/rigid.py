"""Points that move as one rigid body."""

import numpy as np

from jointcheck.plugin import Array

from .matrix import Blocks
from .quad import Indices
from .springs import Gauges, Springs


class Rigid(Springs):
    """Holds nodes at the ends of ``arms`` from a hub. To the second order, the arms draw in as they turn."""

    def __init__(self, nodes: Indices, hub: int, arms: Array, stiffness: Array) -> None:
        self._hub, self._arms = hub, arms
        following = Gauges.at_nodes(np.full(len(nodes), hub)).mixed(rigid_arms(arms))
        super().__init__(Gauges.at_nodes(nodes) - following, stiffness)

    def reset(self, second_order: bool = False) -> None:
        self._drawing = drawing_in(self._arms) * second_order

    def forces(self, motion: Array) -> Array:
        turn = motion[6 * self._hub + 3 : 6 * self._hub + 6]
        rates, gaps = self._drawing @ turn, self.gauges(motion)
        gaps[:, :3] -= rates @ turn / 2
        self._rows = self.gauges.rows.copy()
        self._rows[:, :3, -3:] -= rates
        self._pulls = self._stiffness * gaps
        nodal = self._pulls[:, None] @ self._rows
        return np.bincount(self._unknowns.ravel(), nodal.ravel(), len(motion)).astype(float)

    def softening(self) -> Blocks:
        now = self._rows.swapaxes(1, 2) @ (self._stiffness[:, :, None] * self._rows)
        return Blocks(self.gauges.nodes, now - self.stiffness().values)

    def stressing(self) -> Blocks:
        """The stiffness against turning that the forces in the arms give."""
        values = np.zeros((1, 6, 6))
        values[0, 3:, 3:] = -np.einsum("ni,nijk->jk", self._pulls[:, :3], self._drawing)
        return Blocks(np.array([[self._hub]]), values)


def rigid_arms(arms: Array) -> Array:
    """What turns the motion of a point into that of another, at each of these offsets from it."""
    rows = np.tile(np.eye(6), (len(arms), 1, 1))
    rows[:, :3, 3:] = np.cross(arms[:, None, :], np.eye(3))
    return rows


def drawing_in(arms: Array) -> Array:
    """The second derivatives of θ × (θ × arm) / 2, the second-order motion of each arm's end: (arm, axis, θ, θ)."""
    outer = np.eye(3)[:, :, None] * arms[:, None, None, :]
    result: Array = (outer + outer.swapaxes(2, 3)) / 2 - arms[:, :, None, None] * np.eye(3)
    return result
