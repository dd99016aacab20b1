"""How an eccentric load is shared among bolts."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from jointcheck.components import BoltGroup
from jointcheck.plugin import Array, Calculation, Result

from . import centre

Points = tuple[tuple[float, float], ...]
_CONCENTRIC = 1e-3
"""An eccentricity in mm that is only rounding."""


@dataclass(frozen=True, eq=False)
class Sharing:
    forces: Array
    """On each bolt, under the load."""
    required: float
    """The strength that each bolt needs."""
    method: str


def _curve(moves: Array, sizes: Array) -> Array:
    """Crawford and Kulak: R = Rult (1 − e^(−10Δ))^0.55, with Δ = 0.34 in at the farthest bolt."""
    shares: Array = (1 - np.exp(-3.4 * sizes / sizes.max())) ** 0.55
    return shares


@lru_cache(maxsize=1024)
def centred(points: Points) -> Array:
    array = np.array(points)
    result: Array = array - array.mean(axis=0)
    result.flags.writeable = False
    return result


@lru_cache(maxsize=1024)
def share(points: Points, Vx: float, Vy: float, M: float, method: str) -> Sharing:
    """Share a load about the centroid by the ``elastic`` or ``icr`` method. A lone bolt takes no moment."""
    arms, shear = centred(points), math.hypot(Vx, Vy)
    direct = np.full(arms.shape, (Vx / len(arms), Vy / len(arms)))
    if abs(M) <= _CONCENTRIC * shear or len(arms) == 1:
        return Sharing(direct, shear / len(arms), "concentric")
    if method == "icr":
        size = max(shear, abs(M) / 100)
        way = round(Vx / size, 10), round(Vy / size, 10), round(M / size, 8)
        if found := _at_failure(points, way):
            return Sharing(found[0] * (size * found[1]), size * found[1], "instantaneous centre")
    forces = direct + arms[:, ::-1] * (-M, M) / (arms**2).sum()
    return Sharing(forces, float(np.hypot(*forces.T).max()), "elastic")


@lru_cache(maxsize=4096)
def _at_failure(points: Points, load: tuple[float, float, float]) -> tuple[Array, float] | None:
    """The forces on bolts of unit strength, and the strength that they need for this load."""
    ultimate, settled = centre.search(centred(points), load, _curve, passes=2000)
    return (ultimate, 1 / centre.multiple(centred(points), ultimate, load)) if settled else None


def _on_one(group: BoltGroup) -> tuple[float, float, float]:
    """The load on one of the like groups."""
    return group.Vx.m / group.count, group.Vy.m / group.count, group.M.m / group.count


def sharing(group: BoltGroup, method: str) -> Sharing:
    return share(group.points, *_on_one(group), method)


def moment_coefficient(points: Points) -> float:
    """C′, in mm: the moment about the centroid that bolts of unit strength resist."""
    arms = centred(points)
    radii = np.hypot(*arms.T)
    return float(radii @ _curve(arms, radii)) if len(arms) > 1 else 0.0


@lru_cache(maxsize=4096)
def span(points: Points, direction: tuple[float, float]) -> float:
    return float(np.ptp(np.array(points) @ direction))


def nearest_neighbours(points: Points) -> Array:
    array = np.array(points)
    distances = np.linalg.norm(array[:, None] - array, axis=2) + np.diag(np.full(len(array), np.inf))
    result: Array = distances.min(axis=1)
    return result


def explain_eccentricity(group: BoltGroup, result: Result, shared: Sharing, calc: Calculation) -> None:
    """Draw the bolts' forces, and note their efficiency and any eccentricity at which they would pass."""
    if not shared.required:
        return
    for (x, y), (dx, dy) in zip(
        group.points, (shared.forces * 2.4 * group.bolt.diameter.m / shared.required).tolist(), strict=True
    ):
        calc.draw("force", [(x, y), (x + dx, y + dy)])
    if shared.method == "concentric" or not group.direction or not result.utilization:
        return
    efficiency = group.demand.m / group.count / shared.required / len(group.points)
    calc.note(f"bolt efficiency {100 * efficiency:.1f} %")
    if not calc.has_forces or not 1 < result.utilization < 1 / efficiency:
        return
    method, allowed = "elastic" if shared.method == "elastic" else "icr", shared.required / result.utilization
    (Vx, Vy, M), low, high = _on_one(group), 0.0, 1.0
    for _ in range(12):
        middle = (low + high) / 2
        passes = share(group.points, Vx, Vy, M * middle, method).required <= allowed
        low, high = (middle, high) if passes else (low, middle)
    passing = math.floor(low * abs(group.M.m) / group.demand.m)
    calc.note(f"bolts of this strength would pass at an eccentricity of {passing} mm")
