"""Loading a model until it reaches a limit."""

from dataclasses import dataclass

import numpy as np

from jointcheck.plugin import Array

from .model.assembly import Model
from .model.limits import Limit
from .model.loading import Loading
from .model.stubs import depth_of
from .solver.buckling import Buckling, buckling
from .solver.newton import OutOfTime, Path, Unsolved
from .solver.shells import MIDDLE
from .solver.steel import von_mises

_GROWTH = 1.8
_WARY_GROWTH = 1.2
"""After a step that had to be cut short."""
_OVERSHOOT = 1.08
"""A step aims this far past the limit that it foresees, which is then found by interpolation."""
_MOST_STEPS = 25
_PAST_THE_PEAK = 0.99
_NEARLY_ELASTIC = 0.25
"""Of the deformation at which a fastener breaks."""
_IMPERFECTION = 0.49
"""Of buckling curve c: EN 1993-1-1, Table 6.1."""
_LARGEST_MOVE = 0.5
"""Over the deepest member's depth. Moderate rotations mean nothing beyond it."""


@dataclass(frozen=True)
class Resistance:
    """Factors on the design load."""

    limit: Limit
    at_limit: float
    critical: float
    squash: float
    """At which the steel that buckles would yield."""
    buckles: Limit
    motion: Array
    stress: Array
    plastic_strain: Array
    second_order: bool
    """False where only small displacements converged."""

    @property
    def slenderness(self) -> float:
        return float((self.squash / self.critical) ** 0.5) if self.critical < np.inf else 0.0

    @property
    def reduction(self) -> float:
        """χ: EN 1993-1-1, 6.49."""
        phi = (1 + _IMPERFECTION * (self.slenderness - 0.2) + self.slenderness**2) / 2
        return min(float(1 / (phi + (phi**2 - self.slenderness**2) ** 0.5)), 1.0)

    @property
    def factor(self) -> float:
        return min(self.at_limit, self.reduction * self.squash)

    @property
    def governing(self) -> Limit:
        return self.limit if self.factor == self.at_limit else self.buckles


def resistance(model: Model, loading: Loading, deadline: float) -> Resistance:
    shells = model.shells
    path = Path(shells, [*model.springs, *loading.holds], loading.load, deadline, loading.swinging)
    _load_elastically(model, path)
    mode = buckling(path, np.isfinite(shells.strength), [brace.stiffness() for brace in loading.braces])
    squash = _squash(path, mode)
    elastic, second_order = path.motion, True
    try:
        limit, at_limit = _first_limit(model, path, elastic, second_order)
    except OutOfTime:
        raise
    except Unsolved:
        second_order = False
        limit, at_limit = _first_limit(model, path, elastic, second_order)
    return Resistance(
        limit,
        at_limit,
        mode.factor,
        max(squash, at_limit),
        Limit(1.0, "buckling", model.parts[int(np.argmax(mode.drive))]),
        path.motion.reshape(-1, 6)[:, :3],
        von_mises(shells.stress).mean(axis=1).max(axis=1),
        shells.plastic_strain.mean(axis=1).max(axis=1),
        second_order,
    )


def _load_elastically(model: Model, path: Path) -> None:
    """To the steel's first yield, or less where a bolt or a weld is the weaker."""
    travel = path.first_yield
    for _ in range(_MOST_STEPS):
        path.advance(travel)
        if (spent := max(limit.ratio for limit in model.limits(path.motion))) <= _NEARLY_ELASTIC:
            return
        travel *= _NEARLY_ELASTIC / 2 / spent
        path.restart()
    raise Unsolved("the model moves as a mechanism")


def _squash(path: Path, mode: Buckling) -> float:
    """αult,k of EN 1993-1-5, section 10, from the elastic membrane stresses of the elements that drive the mode."""
    used = von_mises(path.shells.stress[:, :, MIDDLE]).mean(axis=1) / path.shells.strength
    return float(path.factor / (mode.drive @ used)) if mode.drive.any() else 0.0


def _first_limit(model: Model, path: Path, start: Array, second_order: bool) -> tuple[Limit, float]:
    """With the greatest load factor up to it. ``start`` is about the motion of the first step."""
    path.restart(second_order, start)
    growth = _GROWTH if path.towards(float(path.load @ start)) else _WARY_GROWTH
    furthest = _LARGEST_MOVE * max(map(depth_of, model.joint.members))
    limits = list(model.limits(path.motion))
    before, travel, factor, peak = np.zeros(len(limits)), 0.0, 0.0, 0.0
    for _ in range(_MOST_STEPS):
        ratios = np.array([limit.ratio for limit in limits])
        shares = (1 - before) / np.maximum(ratios - before, 1e-9)  # of the last step, to each limit
        first = int(np.argmin(np.where(ratios >= min(ratios.max(), 1), shares, np.inf)))
        if peak and path.factor < _PAST_THE_PEAK * peak:
            most_strained = int(np.argmax(path.shells.plastic_strain.max(axis=(1, 2))))
            return Limit(1.0, "the peak load", model.parts[most_strained]), peak
        if ratios[first] >= 1:
            return limits[first], max(peak, factor + float(shares[first]) * (path.factor - factor))
        if np.abs(path.motion.reshape(-1, 6)[:, :3]).max() > furthest:
            break
        foreseen = travel + float(shares.min()) * (path.travel - travel)
        before, travel, factor, peak = ratios, path.travel, path.factor, max(peak, path.factor)
        growth = _GROWTH if path.towards(min(growth * travel, _OVERSHOOT * foreseen)) else _WARY_GROWTH
        limits = list(model.limits(path.motion))
    raise Unsolved("the model moves as a mechanism, without reaching a limit")
