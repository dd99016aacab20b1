"""How a load is shared along fillet welds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from jointcheck.components import WeldGroup
from jointcheck.plugin import Array, Calculation, Incomplete, Result, Term, cross
from jointcheck.units import mm, quantity

from . import centre

_MOSTLY_MOMENT = 4.0
"""An eccentricity, in sizes of the group, past which the force that it could take means little."""


@dataclass(frozen=True, eq=False)
class Lines:
    """Runs as pairs of points in space. A load is Vx, Vy, N, Mx, My and M at the origin."""

    runs: Array
    throat: float

    @cached_property
    def lengths(self) -> Array:
        lengths: Array = np.linalg.norm(self.runs[:, 1] - self.runs[:, 0], axis=1)
        return lengths

    @cached_property
    def directions(self) -> Array:
        directions: Array = (self.runs[:, 1] - self.runs[:, 0]) / self.lengths[:, None]
        return directions

    @cached_property
    def centre(self) -> Array:
        point: Array = np.average(self.runs.mean(axis=1), axis=0, weights=self.lengths)
        return point

    @cached_property
    def are_parallel(self) -> bool:
        return bool((np.abs(self.directions @ self.directions[0]) > 0.9999).all())

    def moment(self, load: Array) -> Array:
        """About the centroid."""
        about: Array = load[3:] - cross(self.centre, load[:3])
        return about

    def through_centre(self, force: Array) -> Array:
        """The load of a force that acts at the centroid."""
        return np.concatenate([force, cross(self.centre, force)])

    @cached_property
    def _flexibility(self) -> tuple[Array, Array]:
        """The turn under a unit moment, and the axis of a lone line, about which only its throat resists."""
        middles, spans = self.runs.mean(axis=1) - self.centre, self.runs[:, 1] - self.runs[:, 0]
        spread = (middles.T * self.lengths) @ middles + (spans.T * self.lengths) @ spans / 12
        # The whole tensor counts the product of inertia of an unsymmetrical group.
        inertias, axes = np.linalg.eigh(np.trace(spread) * np.eye(3) - spread)
        lone = bool(inertias[0] < self.lengths.sum() * self.throat**2 / 12)
        stiff = axes[:, int(lone) :]
        return (stiff / inertias[int(lone) :]) @ stiff.T, axes[:, 0] * lone

    @cached_property
    def _influence(self) -> Array:
        """What each of the six forces at the centroid adds to `elastic`."""
        arms, along = self.runs.reshape(-1, 3) - self.centre, np.repeat(self.directions, 2, axis=0)
        normal = np.tile([0.0, 0.0, 1.0], (len(along), 1))
        axes = np.stack([along, cross(normal, along), normal], axis=1)
        turning = cross(arms[:, None], axes) @ self._flexibility[0]
        return np.concatenate([axes / self.lengths.sum(), turning], axis=2)

    def elastic(self, load: Array) -> Array:
        """The size of the force on a unit length at each end of each run: along it, across it, and normal."""
        forces: Array = np.abs(self._influence @ np.concatenate([load[:3], self.moment(load)]))
        forces[:, 2] += self.root_bending(load)
        return forces

    def root_bending(self, load: Array) -> float:
        """The force on a unit length that stands for a moment about a lone line, on its throat's plastic modulus."""
        return float(4 * abs(self.moment(load) @ self._flexibility[1]) / (self.lengths.sum() * self.throat))

    def peak(self, load: Array) -> float:
        """The greatest elastic force on a unit length."""
        return float(np.linalg.norm(self.elastic(load), axis=1).max())

    @cached_property
    def _elements(self) -> tuple[Array, Array, Array]:
        """Short pieces: their places from the centroid, their lengths and their directions."""
        pieces = np.ceil(self.lengths / self.lengths.sum() * 160).astype(int) + 3
        stations = [(np.arange(count) + 0.5) / count for count in pieces]
        points = [a + np.outer(at, b - a) for (a, b), at in zip(self.runs, stations, strict=True)]
        lengths, along = np.repeat(self.lengths / pieces, pieces), np.repeat(self.directions, pieces, axis=0)
        return np.concatenate(points) - self.centre, lengths, along

    def instantaneous_centre(self, load: Array, plane: Array) -> tuple[float, Array] | None:
        """By Lesik and Kennedy's curves (AISC Manual, Part 8), for the load in the plane of two axes.

        Gives the longitudinal strength that a unit length needs, and the load that this accounts for.
        """
        places, lengths, directions = self._elements
        points, along = places @ plane.T, directions @ plane.T
        Vx, Vy = (plane @ load[:3]).tolist()
        part = Vx, Vy, float(self.moment(load) @ cross(plane[0], plane[1]))
        if max(map(abs, part)) <= 1e-9 * np.abs(load).max():
            return None

        def response(moves: Array, sizes: Array) -> Array:
            angle = np.arccos(np.minimum(np.abs((moves * along).sum(axis=1)) / sizes, 1))
            degrees = np.degrees(angle)
            at_peak = 0.209 * (degrees + 2) ** -0.32
            at_fracture = np.minimum(1.087 * (degrees + 6) ** -0.65, 0.17)
            p = sizes * (at_fracture / sizes).min() / at_peak
            forces: Array = lengths * (1 + 0.5 * np.sin(angle) ** 1.5) * (p * (1.9 - 0.9 * p)) ** 0.3
            return forces

        # Past their peak the curves soften and the search may not settle, so the load that it reached is given.
        ultimate, _ = centre.search(points, part, response, passes=150)
        required = 1 / centre.multiple(points, ultimate, part)
        forces = required * ultimate @ plane
        return required, np.concatenate([forces.sum(axis=0), cross(places + self.centre, forces).sum(axis=0)])


def load_of(group: WeldGroup) -> Array:
    """On one of the like groups."""
    forces = group.Vx, group.Vy, group.N, group.Mx, group.My, group.M
    return np.array([force.m / group.count for force in forces])


def checked(
    group: WeldGroup, lines: Lines, available: Term, required: float, method: str, calc: Calculation
) -> Result:
    """Given both for a unit length: the group's strength under its force, unless it mostly bears a moment."""
    calc.step("l", mm(lines.lengths.sum() * group.count))
    moment = float(np.linalg.norm(lines.moment(load_of(group)))) * group.count
    size = float(np.linalg.norm(np.ptp(lines.runs.reshape(-1, 3), axis=0)))
    if not required or moment >= _MOSTLY_MOMENT * size * group.demand.m:
        return calc.check(available, calc.step("rreq", quantity(required, (1, -1)), method))
    return calc.check(calc.step("Rc", available * calc.step("leq", mm(group.demand.m / required), method)))


def trimmed(group: WeldGroup, throat: float, deduction: float) -> tuple[Lines, Sequence[int]]:
    """The welds, less a length at each end that does not run on into another, and which runs those are."""
    whole = group.closed and not group.intermittent
    return _trimmed(group.runs, group.heights, throat, 0.0 if whole else deduction)


@lru_cache(maxsize=1024)
def _trimmed(
    flat: tuple[object, ...], heights: tuple[float, ...], throat: float, deduction: float
) -> tuple[Lines, Sequence[int]]:
    runs = np.zeros((len(flat), 2, 3))
    runs[:, :, :2], runs[:, :, 2] = np.array(flat), np.array(heights or [0.0])[:, None]
    kept = {}
    for number, (start, end) in enumerate(runs):
        length = math.dist(start, end)
        others = runs[np.abs(runs - runs[number]).sum(axis=(1, 2)) > 1e-6].reshape(-1, 3)
        cuts = [deduction * (not (np.linalg.norm(others - own, axis=1) < 1).any()) for own in (start, end)]
        if length > sum(cuts) + min(deduction, 1) + 1e-3:
            along = (end - start) / length
            kept[number] = start + cuts[0] * along, end - cuts[1] * along
    if not kept:
        raise Incomplete("a weld is too short to count", "the weld, in the model")
    return Lines(np.array(list(kept.values())), throat), tuple(kept)
