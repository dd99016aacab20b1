"""Loads on bolts that lie between two methods, or that the bolts take only in traces."""

import math
from dataclasses import dataclass

import numpy as np

from jointcheck.components import BoltedPly, BoltGroup
from jointcheck.plugin import Calculation, Incomplete, Term
from jointcheck.units import newton_mm, newtons

from .bolt_group import centred

_ROUNDING = 1e-4
"""A share of a load too small to matter."""
_PURE_MOMENT = 50.0
"""An eccentricity, in distances to the farthest bolt, from which the force's own direction fades out."""
_TRACE = 100.0
"""In N on a bolt: far less than the friction of a snug one."""
_SQUARE_TO_SLOT = 0.175
"""The sine of 10°, within which a force counts as square to a slot (RCSC)."""
_PIN_LEVER = 2.0
"""In mm: a hole's clearance, within which the line of a lone bolt's force is not known."""


@dataclass(frozen=True, eq=False)
class Mixture:
    """A load as (1 − ``share``) of a ``plain`` one and ``share`` of an ``eccentric`` one.

    The codes treat a concentric force, and a pure moment, more simply than the loads close to them. Strength is
    convex, so the same mixture of the two utilizations is safe, and it runs on from one method to the other.
    """

    plain: BoltGroup
    eccentric: BoltGroup | None = None
    share: float = 0.0

    def utilization(self, plain: float, eccentric: float, calc: Calculation) -> Term:
        u1, u2, s = calc.given(u1=min(plain, 1e6), u2=min(eccentric, 1e6), s=self.share)
        kind = "concentric" if self.plain.direction else "a pure moment"
        calc.note(f"the load is nearly {kind}: a share s of it is taken as eccentric, at a utilization u2")
        return calc.step("u", (1 - s) * u1 + s * u2)


def mixture(group: BoltGroup, calc: Calculation) -> Mixture:
    V, M = float(group.demand.m), float(group.M.m)
    if not M:
        return Mixture(group)
    force_alone = group.model_copy(update={"M": newton_mm(0)})
    if len(group.points) == 1:
        return Mixture(force_alone)
    if (share := abs(M) / max(V * group.bolt.diameter.m, 1e-300)) < 1:
        if share < _ROUNDING:
            return Mixture(force_alone)
        return Mixture(force_alone, group.model_copy(update={"M": newton_mm(M / share)}), share)
    if V and (share := force_share(group)) < 1:
        moment_alone = group.model_copy(update={"Vx": newtons(0), "Vy": newtons(0)})
        if share < _ROUNDING:
            return Mixture(moment_alone)
        forces = {"Vx": newtons(group.Vx.m / share), "Vy": newtons(group.Vy.m / share)}
        return Mixture(moment_alone, group.model_copy(update=forces), share)
    return Mixture(group)


def _radius(group: BoltGroup) -> float:
    return max(math.hypot(x, y) for x, y in centred(group.points).tolist())


def force_share(group: BoltGroup) -> float:
    """1 for any usual load, falling to 0 as it becomes a pure moment."""
    if not group.M.m or len(group.points) == 1:
        return float(bool(group.direction))
    return min(float(_PURE_MOMENT * _radius(group) * group.demand.m / abs(group.M.m)), 1.0)


def refuse_moment_on_a_pin(group: BoltGroup, shear_strength: Term) -> None:
    if len(group.points) == 1 and abs(group.M.m) / group.count > _PIN_LEVER * shear_strength.value:
        raise Incomplete("a single bolt is loaded eccentrically, and cannot resist a moment", "a second bolt")


def _more_than_a_trace(force: float, group: BoltGroup, calc: Calculation) -> bool:
    return force > _TRACE * len(group.points) * group.count * calc.has_forces


def is_sheared(group: BoltGroup, calc: Calculation) -> bool:
    """Whether the load would move bolts that are loose in their holes."""
    turning = abs(group.M.m) / _radius(group) if len(group.points) > 1 else 0.0
    return _more_than_a_trace(group.demand.m + turning, group, calc)


def slides(group: BoltGroup, ply: BoltedPly, calc: Calculation) -> bool:
    """Whether the load would move the bolts along a ply's slots. A beam's reaction may miss them, as on a fin plate."""
    if not ply.hole.is_slot:
        return False
    V, along = float(group.demand.m), 0.0
    if group.direction:
        along = V * (ply.hole.alignment(group.direction) - _SQUARE_TO_SLOT)
    if len(group.points) > 1 and not (group.single_plate and V):
        along += max(abs(group.M.m) - 10 * group.bolt.diameter.m * V, 0) / _radius(group)
    return _more_than_a_trace(along, group, calc)


def along_slot(group: BoltGroup, ply: BoltedPly) -> float:
    """0 for a force within 5° of square to a slot, rising to 1 at 10°, from where it counts as along it."""
    if not ply.hole.is_slot:
        return 0.0
    if not group.direction:
        return 1.0
    ramp = 2 * ply.hole.alignment(group.direction) / _SQUARE_TO_SLOT - 1
    return max(min(ramp, 1.0), 1 - force_share(group))


def lengthwise(group: BoltGroup, limit: float) -> float:
    """For a pattern longer than a limit, the cosine between the force and that length; otherwise zero."""
    arms = centred(group.points)
    if not group.direction or 2 * _radius(group) <= limit:
        return 0.0
    axes = np.linalg.eigh(arms.T @ arms)[1].T
    return math.hypot(*(float(axis @ group.direction) for axis in axes if np.ptp(arms @ axis) > limit))
