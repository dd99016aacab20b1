"""Layered plastic shells."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jointcheck.plugin import Array

from .matrix import Blocks
from .quad import Indices, Mask, Quads, unknowns
from .steel import ELASTIC, G, Returned, returned, von_mises

# Simpson's five points give both the elastic stiffness and the plastic moment exactly.
_LEVELS = np.array([-0.5, -0.25, 0.0, 0.25, 0.5])
_SHARES = np.array([1, 4, 2, 4, 1]) / 12
MIDDLE = 2
"""The index of the mid-surface among the layers."""
_SHEAR_FACTOR = 5 / 6
_DRILLING = 1e-4
_SQUARES = np.array([np.diag([1.0, 0, 1]), np.diag([0, 1.0, 1]), [[0, 1, 0], [1, 0, 0], [0, 0, 0]]])
"""Twice each membrane strain gains this quadratic form of the element's three rotations (Sanders, 1963)."""


@dataclass(frozen=True)
class _Trial:
    stress: Array
    yielding: Mask
    flow: Returned
    resultants: Array
    """Three forces and three moments at each Gauss point, times its area."""
    turning: Array | None
    """What the element's turning adds to the rates of its three membrane strains."""


class Shells:
    """Elements with their plastic history. Values at points are indexed by element, Gauss point and layer.

    ``strength`` is the yield stress, or infinity where an element stays elastic. ``lever`` multiplies an
    element's strength in bending alone, as a root fillet or a hole does.

    To the second order, a wall stretches as it deflects, and not as it turns whole. The rotations are taken at the
    element's centre, or it would lock as it twists.
    """

    def __init__(
        self, points: Array, nodes: Indices, thickness: Array, strength: Array, lever: Array, hardening: float
    ) -> None:
        self.nodes, self.strength, self._hardening = nodes, strength, hardening
        self._unknowns = unknowns(nodes)
        self._quads = quads = Quads(points[nodes])
        self._strains, self._rotations = quads.stretching_and_bending(), quads.rotations()
        self._levels = (thickness * lever)[:, None] * _LEVELS
        self._volumes = (quads.areas * thickness[:, None])[:, :, None] * _SHARES
        self._weights = np.stack([self._volumes, self._volumes * self._levels[:, None]], axis=2)
        self._always_elastic = sum(
            self._penalty(rows, factor * G * thickness)
            for rows, factor in ((quads.shearing(), _SHEAR_FACTOR), (quads.drilling(), _DRILLING))
        ) + np.zeros((len(nodes), 24, 24))
        self.reset()

    def reset(self, second_order: bool = False) -> None:
        self._second_order = second_order
        self._plastic = np.zeros((*self._volumes.shape, 3))
        self.stress = np.zeros_like(self._plastic)
        self.plastic_strain = np.zeros(self._volumes.shape)

    def forces(self, motion: Array) -> Array:
        """The nodal forces after a move from the committed state."""
        own = motion[self._unknowns][:, :, None]
        turning = self._turning(own) if self._second_order else None
        stress = self._elastic_stress(own, turning)
        strength = self.strength[:, None, None] + self._hardening * self.plastic_strain
        yielding = von_mises(stress) > strength
        flow = returned(stress[yielding], strength[yielding], self._hardening)
        stress[yielding] = flow.stress
        resultants = (self._weights @ stress).reshape(-1, 4, 6)
        self._trial = _Trial(stress, yielding, flow, resultants, turning)
        nodal = (resultants.reshape(-1, 1, 24) @ self._strains).ravel() + (self._always_elastic @ own).ravel()
        if turning is not None:
            nodal += (resultants[:, :, :3].sum(axis=1, keepdims=True) @ turning).ravel()
        return np.bincount(self._unknowns.ravel(), nodal, len(motion)).astype(float)

    def overstress(self, motion: Array) -> float:
        """The greatest elastic stress over the yield stress."""
        stress = self._elastic_stress(motion[self._unknowns][:, :, None], None)
        return float((von_mises(stress) / self.strength[:, None, None]).max())

    def commit(self) -> None:
        trial = self._trial
        self.stress = trial.stress
        self._plastic[trial.yielding] += trial.flow.plastic_strain
        self.plastic_strain[trial.yielding] += trial.flow.equivalent

    def stiffness(self) -> Blocks:
        """Of the elastic elements."""
        return Blocks(self.nodes, _between(self._strains, self._elastic_sections) + self._always_elastic)

    def softening(self) -> Blocks:
        """What yielding and turning in the last trial add to `stiffness`."""
        yielding, turning = self._trial.yielding, self._trial.turning
        chosen = np.flatnonzero(yielding.any(axis=(1, 2)))
        moduli = np.zeros((len(chosen), *yielding.shape[1:], 3, 3))
        moduli[yielding[chosen]] = self._trial.flow.tangent - ELASTIC
        lost = self._sections(moduli, chosen)
        by_yielding = _between(self._strains[chosen], lost)
        if turning is None:
            return Blocks(self.nodes[chosen], by_yielding)
        stretching = self._elastic_sections[:, :, :3].copy()
        stretching[chosen] += lost[:, :, :3]
        half = stretching.swapaxes(1, 2).reshape(-1, 3, 24) @ self._strains
        half += stretching[..., :3].sum(axis=1) @ turning / 2
        change = np.hstack([turning, half]).swapaxes(1, 2) @ np.hstack([half, turning])
        change[chosen] += by_yielding
        return Blocks(self.nodes, change)

    def stressing(self, pushing: bool = True) -> Blocks:
        """The stiffness that the last trial's membrane forces give, with or without those that push."""
        forces = np.tensordot(self._trial.resultants[:, :, :3].sum(axis=1), _SQUARES, 1)
        if not pushing:
            principal, ways = np.linalg.eigh(forces)
            forces = (ways * np.maximum(principal, 0)[:, None]) @ ways.swapaxes(1, 2)
        return Blocks(self.nodes, self._rotations.swapaxes(1, 2) @ (forces @ self._rotations))

    def geometric(self) -> Array:
        """The stiffness that the committed membrane forces give between each element's nodes, in any direction."""
        forces = (self._volumes[:, :, None] @ self.stress)[:, :, 0]
        gradients = self._quads.gradients
        result: Array = (gradients.swapaxes(2, 3) @ forces[..., [[0, 2], [2, 1]]] @ gradients).sum(axis=1)
        return result

    @cached_property
    def _elastic_sections(self) -> Array:
        moduli = np.broadcast_to(ELASTIC, (*self._volumes.shape, 3, 3))
        return self._sections(moduli, np.arange(len(moduli)))

    def _turning(self, own: Array) -> Array:
        rates: Array = np.tensordot((self._rotations @ own)[:, :, 0], _SQUARES, (1, 2)) @ self._rotations
        return rates

    def _elastic_stress(self, own: Array, turning: Array | None) -> Array:
        strains = (self._strains @ own).reshape(-1, 4, 1, 6)
        if turning is not None:
            strains[..., :3] += (turning @ own).reshape(-1, 1, 1, 3) / 2
        elastic = strains[..., :3] + self._levels[:, None, :, None] * strains[..., 3:] - self._plastic
        stress: Array = (elastic.reshape(-1, 3) @ ELASTIC).reshape(elastic.shape)
        return stress

    def _sections(self, moduli: Array, chosen: Indices) -> Array:
        """At each Gauss point, what turns its six strains into its six resultants."""
        powers = self._levels[chosen, None, None, :] ** np.arange(3)[:, None]
        moments = (powers * self._volumes[chosen, :, None]) @ moduli.reshape(-1, 4, len(_LEVELS), 9)
        stretch, coupling, bend = np.moveaxis(moments.reshape(-1, 4, 3, 3, 3), 2, 0)
        return np.block([[stretch, coupling], [coupling, bend]])

    def _penalty(self, rows: Array, modulus: Array) -> Array:
        weights = np.repeat(self._quads.areas * modulus[:, None], rows.shape[1] // 4, axis=1)
        result: Array = rows.swapaxes(1, 2) @ (weights[:, :, None] * rows)
        return result


def _between(strains: Array, sections: Array) -> Array:
    result: Array = strains.swapaxes(1, 2) @ (sections @ strains.reshape(-1, 4, 6, 24)).reshape(-1, 24, 24)
    return result
