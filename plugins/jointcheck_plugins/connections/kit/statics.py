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
        force, moment = frame.axes.dot(self.force).tolist(), frame.axes.dot(self.about(frame.origin)).tolist()
        size = max(map(abs, force)) + max(map(abs, moment)) / 1e3
        return _without(force, 1e-5 * size), _without(moment, 1e-2 * size)


def _without(values: list[float], noise: float) -> Array:
    return np.array([0.0 if abs(value) < noise else value for value in values])


def parallel(first: Array, second: Array) -> bool:
    return bool(abs(first @ second) > PARALLEL)


def square(first: Array, second: Array) -> bool:
    return bool(abs(first @ second) < 0.1)


def toward(direction: Array, sense: Array) -> Array:
    """The direction, reversed if it points against another."""
    return direction if direction @ sense >= 0 else -direction


def mean(points: Iterable[Array]) -> Array:
    every = list(points)
    result: Array = np.add.reduce(every) / len(every)
    return result


def frame_of(origin: Array, x: Array, y: Array) -> Frame:
    """The right-handed frame with this y, and its x as near as can be to the one given."""
    x = unit(x - y * (x @ y))
    return Frame(origin, x, y, cross(x, y))
