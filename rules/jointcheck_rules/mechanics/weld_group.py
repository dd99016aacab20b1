"""How a load is shared along fillet welds."""

import math
from dataclasses import dataclass

import numpy as np

from jointcheck.components import WeldGroup
from jointcheck.plugin import Array, Incomplete

from . import centre


@dataclass(frozen=True, eq=False)
class Welds:
    """Runs about their centroid, and the load on them moved there: Vx, Vy, N, Mx, My, M."""

    runs: Array
    load: Array

    @property
    def lengths(self) -> Array:
        lengths: Array = np.linalg.norm(self.runs[:, 1] - self.runs[:, 0], axis=1)
        return lengths

    @property
    def directions(self) -> Array:
        directions: Array = (self.runs[:, 1] - self.runs[:, 0]) / self.lengths[:, None]
        return directions

    @property
    def in_plane(self) -> bool:
        return bool(np.abs(self.load[2:5]).max() <= 1e-9 * np.abs(self.load).max())

    @property
    def concentric(self) -> bool:
        return self.in_plane and bool(abs(self.load[5]) <= 0.1 * math.hypot(*self.load[:2]))


def effective(group: WeldGroup, deduction: float) -> Welds:
    """The welds, with a length deducted at each end that does not run on into another weld."""
    runs, deduction = np.array(group.runs, dtype=float), 0.0 if group.closed else deduction
    kept = []
    for run in runs:
        length = float(np.linalg.norm(run[1] - run[0]))
        along = (run[1] - run[0]) / length
        others = runs[np.abs(runs - run).sum(axis=(1, 2)) > 1e-6].reshape(-1, 2)
        free = [not (np.linalg.norm(others - end, axis=1) < 1).any() for end in run]
        if length > deduction * sum(free) + 1:
            kept.append([run[0] + free[0] * deduction * along, run[1] - free[1] * deduction * along])
    if not kept:
        raise Incomplete("a weld is too short to count", "the weld, in the model")
    runs = np.array(kept)
    x, y = np.average(runs.mean(axis=1), axis=0, weights=np.linalg.norm(runs[:, 1] - runs[:, 0], axis=1))
    Vx, Vy, N, Mx, My, M = (
        q.m / group.count for q in (group.Vx, group.Vy, group.N, group.Mx, group.My, group.M)
    )
    return Welds(runs - (x, y), np.array([Vx, Vy, N, Mx - y * N, My + x * N, M - x * Vy + y * Vx]))


def elastic(welds: Welds) -> Array:
    """The force on a unit length at each end of each run: along it, across it in the plane, and normal."""
    lengths, runs = welds.lengths, welds.runs
    middles, spans = runs.mean(axis=1), runs[:, 1] - runs[:, 0]
    inertia = (middles.T * lengths) @ middles + (spans.T * lengths) @ spans / 12
    Vx, Vy, N, Mx, My, M = welds.load
    # Solving with the whole tensor counts the product of inertia of an unsymmetrical group.
    bending = np.array([-My, Mx])
    slope = np.linalg.pinv(inertia, rcond=1e-9) @ bending
    if (
        np.linalg.norm(inertia @ slope - bending)
        > 0.1 * np.abs(welds.load[:3]).sum() + 1e-6 * np.abs(bending).sum()
    ):
        raise Incomplete("a single line of weld is bent about its own axis", "a weld on the other side")
    ends = runs.reshape(-1, 2)
    shear = np.array([Vx, Vy]) / lengths.sum() + M * ends[:, ::-1] * (-1, 1) / np.trace(inertia)
    along = np.repeat(welds.directions, 2, axis=0)
    across = along[:, 0] * shear[:, 1] - along[:, 1] * shear[:, 0]
    return np.array([(shear * along).sum(axis=1), across, N / lengths.sum() + ends @ slope]).T


def peak(welds: Welds) -> float:
    """The greatest elastic force on a unit length."""
    return float(np.linalg.norm(elastic(welds), axis=1).max())


def instantaneous_centre(welds: Welds) -> float:
    """The longitudinal strength that a unit length needs, by Lesik and Kennedy's curves (AISC Manual, Part 8)."""
    pieces = np.ceil(welds.lengths / welds.lengths.sum() * 160).astype(int) + 3
    stations = [(np.arange(count) + 0.5) / count for count in pieces]
    points = np.concatenate([a + np.outer(at, b - a) for (a, b), at in zip(welds.runs, stations, strict=True)])
    lengths, along = np.repeat(welds.lengths / pieces, pieces), np.repeat(welds.directions, pieces, axis=0)

    def response(moves: Array, sizes: Array) -> Array:
        angle = np.arccos(np.minimum(np.abs((moves * along).sum(axis=1)) / sizes, 1))
        degrees = np.degrees(angle)
        at_peak, at_fracture = 0.209 * (degrees + 2) ** -0.32, np.minimum(1.087 * (degrees + 6) ** -0.65, 0.17)
        p = sizes * (at_fracture / sizes).min() / at_peak
        forces: Array = lengths * (1 + 0.5 * np.sin(angle) ** 1.5) * (p * (1.9 - 0.9 * p)) ** 0.3
        return forces

    load = (float(welds.load[0]), float(welds.load[1]), float(welds.load[5]))
    forces = centre.solve(points, load, response)
    return peak(welds) if forces is None else 1 / centre.multiple(points, forces, load)
