"""A force and a moment, moved about."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from jointcheck.plugin import Array, Frame, cross, unit

PARALLEL = 0.995
"""The cosine from which two directions count as one."""


@dataclass(frozen=True, eq=False)
class Wrench:
    """In N, mm and world axes."""

    force: Array
    point: Array
    moment: Array = field(default_factory=lambda: np.zeros(3))

    def __mul__(self, factor: float) -> "Wrench":
        return Wrench(self.force * factor, self.point, self.moment * factor)

    def __add__(self, other: "Wrench") -> "Wrench":
        return Wrench(self.force + other.force, self.point, self.moment + other.about(self.point))

    def at(self, point: Array) -> "Wrench":
        """The same force and moment applied elsewhere, which neglects an eccentricity."""
        return Wrench(self.force, point, self.moment)

    def flattened(self, plane: Frame, tolerance: float) -> "Wrench":
        """Moved into a plane, if it is no farther from it than plies are thick."""
        offset = float(plane.local(self.point)[2])
        return self.at(self.point - offset * plane.z) if abs(offset) <= tolerance else self

    def about(self, point: Array) -> Array:
        return self.moment + cross(self.point - point, self.force)

    def seen_from(self, frame: Frame) -> tuple[Array, Array]:
        """The force and the moment at a frame's origin, in its axes, with rounding noise set to zero."""
        force, moment = frame.axes @ self.force, frame.axes @ self.about(frame.origin)
        size = float(np.abs(force).max() + np.abs(moment).max() / 1e3)
        return np.where(np.abs(force) < 1e-5 * size, 0.0, force), np.where(
            np.abs(moment) < 1e-2 * size, 0.0, moment
        )


def parallel(first: Array, second: Array) -> bool:
    return bool(abs(first @ second) > PARALLEL)


def square(first: Array, second: Array) -> bool:
    return bool(abs(first @ second) < 0.1)


def toward(direction: Array, sense: Array) -> Array:
    """The direction, reversed if it points against another."""
    return direction if direction @ sense >= 0 else -direction


def mean(points: Iterable[Array]) -> Array:
    result: Array = np.mean(list(points), axis=0)
    return result


def frame_of(origin: Array, x: Array, y: Array) -> Frame:
    """The right-handed frame with this y, and its x as near as can be to the one given."""
    x = unit(x - y * (x @ y))
    return Frame(origin, x, y, cross(x, y))
