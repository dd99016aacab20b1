"""The Richard and Abbott (1975) curve of load against deformation, and fitting it to a test."""

import itertools
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._geometry.frame import Array

__all__ = ["RichardCurve", "deformation_limit_load", "fit_richard"]


class RichardCurve(NamedTuple):
    """Initial and plastic stiffness, reference load and shape. Plain numbers in one set of units, or quantities."""

    Ke: Any
    Kp: Any
    R0: Any
    n: float

    def __call__(self, deformation: Any) -> Any:
        elastic = (self.Ke - self.Kp) * deformation
        ratio = abs(elastic / self.R0)
        ratio = ratio.m_as("") if hasattr(ratio, "m_as") else ratio
        return elastic / (1 + ratio**self.n) ** (1 / self.n) + self.Kp * deformation

    def points(self, greatest: float) -> list[tuple[float, float]]:
        """For drawing, closer together near the knee."""
        return [(round(x, 8), round(self(x), 4)) for x in (greatest * np.linspace(0, 1, 41) ** 2).tolist()]


def fit_richard(deformations: ArrayLike, loads: ArrayLike) -> tuple[RichardCurve, float]:
    """The least-squares curve through plain numbers, and its R²."""
    x, y = np.asarray(deformations, dtype=float), np.asarray(loads, dtype=float)
    if len(np.unique(x[x != 0])) < 5 or not np.ptp(y) or x @ y <= 0:
        raise ValueError("a fit needs five or more different deformations, with loads that act the same way")
    x_scale, y_scale = np.abs(x).max(), np.abs(y).max()
    x, y = x / x_scale, y / y_scale

    def solved(knee: float, n: float) -> tuple[float, Array]:
        """With the knee's deformation and the shape fixed, the curve is linear in R0 and Kp."""
        basis = np.column_stack([x / knee / (1 + np.abs(x / knee) ** n) ** (1 / n), x])
        factors: Array = np.linalg.lstsq(basis, y)[0]
        return float(((basis @ factors - y) ** 2).sum()), factors

    best, steps = np.log([0.05, 1.5]), np.array([1.0, 0.4])
    grid = np.array(list(itertools.product(range(-5, 6), repeat=2)))
    for _ in range(70):
        candidates = np.clip(best + grid * steps, np.log([1e-5, 0.2]), np.log([20, 20]))
        chosen = int(np.argmin([solved(*np.exp(candidate))[0] for candidate in candidates]))
        # A best point at the rim means that the valley runs on, so the grid moves without shrinking.
        best, steps = candidates[chosen], steps * (1.0 if np.abs(grid[chosen]).max() == 5 else 0.7)
    knee, n = np.exp(best).tolist()
    error, (reference, plastic) = solved(knee, n)
    slope = y_scale / x_scale
    curve = RichardCurve(
        float((reference / knee + plastic) * slope), float(plastic * slope), float(reference * y_scale), n
    )
    return curve, 1 - error / float(((y - y.mean()) ** 2).sum())


def deformation_limit_load(deformations: ArrayLike, loads: ArrayLike, limit: float) -> float | None:
    """The load at a deformation limit, or an earlier peak (Lu et al. 1994). ``None`` if the test stops short."""
    x, y = np.abs(np.asarray(deformations, dtype=float)), np.abs(np.asarray(loads, dtype=float))
    x, y = np.append(0.0, x), np.append(0.0, y)
    if not (x >= limit).any():
        return float(y.max()) if y[-1] < 0.98 * y.max() else None
    past = int(np.argmax(x >= limit))
    return float(max(y[:past].max(), np.interp(limit, x[past - 1 : past + 1], y[past - 1 : past + 1])))
