"""Right-angled coordinate systems."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
"""A numpy array of floats; for a point, in world mm."""
_PRECISION = np.array([1e7, 1e7, 1e7, 1e3])
_FIRST, _SECOND = np.array([1, 2, 0, 2, 0, 1]), np.array([2, 0, 1, 1, 2, 0])
UP = np.array([0.0, 0.0, 1.0])


def unit(vector: ArrayLike) -> Array:
    """A vector scaled to a length of one."""
    array = np.asarray(vector, dtype=float)
    length = float(array @ array) ** 0.5
    if not length > 1e-12:
        raise ValueError("a direction has no length")
    result: Array = array / length
    return result


def cross(a: Array, b: Array) -> Array:
    """The cross product of two vectors, or along the last axis of arrays of them."""
    # On a few vectors, numpy.cross spends most of its time on setting up.
    if a.ndim == b.ndim == 1:
        (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
        return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])
    products = a.take(_FIRST, axis=-1) * b.take(_SECOND, axis=-1)
    result: Array = products[..., :3] - products[..., 3:]
    return result


def perpendicular(axis: Array, toward: Array) -> Array:
    """The unit vector at right angles to an axis that lies nearest to another."""
    rest = toward - axis * (axis @ toward)
    if rest @ rest < 1e-10:
        return perpendicular(axis, np.eye(3)[np.argmin(np.abs(axis))])
    return unit(rest)


def transform(matrix: Array, points: Array) -> Array:
    result: Array = points @ matrix[:3, :3].T + matrix[:3, 3]
    return result


@dataclass(frozen=True, eq=False)
class Frame:
    """An origin and three unit axes, in world millimetres. Outlines are drawn in its x-y plane."""

    origin: Array
    x: Array
    y: Array
    z: Array

    @classmethod
    def facing(cls, origin: Array, z: Array, x: Array) -> "Frame":
        """The right-handed frame with this normal, and its x as near as can be to the one given."""
        x = perpendicular(z, x)
        return cls(origin, x, cross(z, x), z)

    @cached_property
    def axes(self) -> Array:
        return np.array([self.x, self.y, self.z])

    @cached_property
    def view(self) -> Array:
        """The matrix that takes world coordinates to this frame's."""
        matrix = np.eye(4)
        matrix[:3, :3] = self.axes
        matrix[:3, 3] = -self.axes @ self.origin
        return matrix

    @cached_property
    def placement(self) -> Array:
        """The matrix that takes this frame's coordinates to the world's."""
        matrix = np.eye(4)
        matrix[:3, :3], matrix[:3, 3] = self.axes.T, self.origin
        return matrix

    def _key_to(self, other: "Frame") -> bytes:
        """Equal wherever two frames lie alike to each other, to a thousandth of a millimetre."""
        return bytes((((self.view @ other.placement)[:3] * _PRECISION).round() + 0.0).data)

    def local(self, points: ArrayLike) -> Array:
        result: Array = (np.asarray(points) - self.origin).dot(self.axes.T)
        return result

    def world(self, x: float, y: float, z: float = 0.0) -> Array:
        point: Array = self.origin + np.array((x, y, z)).dot(self.axes)
        return point

    def shifted(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> "Frame":
        return Frame(self.world(x, y, z), self.x, self.y, self.z)

    def through(self, point: Array) -> "Frame":
        """This frame moved along its normal until its plane holds the point."""
        return self.shifted(z=float((point - self.origin) @ self.z))
