"""The geometry of flat four-node shells: MITC4 (Dvorkin and Bathe, 1984), with a light drilling penalty."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from jointcheck.plugin import Array

Indices: TypeAlias = NDArray[np.integer[Any]]
Mask: TypeAlias = NDArray[np.bool_]
CORNERS = np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)])
GAUSS = CORNERS / 3**0.5
_U, _V, _W, _RX, _RY, _RZ = range(6)


def shape(at: Array) -> Array:
    """The four shape functions at each pair of natural coordinates."""
    result: Array = (1 + at[..., None, :] * CORNERS).prod(axis=-1) / 4
    return result


def slopes(at: Array) -> Array:
    """Their derivatives by each natural coordinate: (..., 2, 4)."""
    result: Array = np.swapaxes(CORNERS * (1 + at[..., None, :] * CORNERS)[..., ::-1] / 4, -1, -2)
    return result


def unknowns(nodes: Indices) -> Indices:
    """The six of each node, run together along the last axis."""
    return (6 * nodes[..., None] + np.arange(6)).reshape(*nodes.shape[:-1], 6 * nodes.shape[-1])


class Quads:
    """What turns the 24 unknowns of each element into strains at its four Gauss points."""

    def __init__(self, corners: Array) -> None:
        normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
        along = corners[:, 1] + corners[:, 2] - corners[:, 0] - corners[:, 3]
        axes = np.stack([along, np.cross(normal, along), normal], axis=1)
        self._axes = axes / np.linalg.norm(axes, axis=2, keepdims=True)
        self._flat = (corners - corners[:, :1]) @ self._axes[:, :2].swapaxes(1, 2)
        jacobians = slopes(GAUSS) @ self._flat[:, None]
        self.areas: Array = np.linalg.det(jacobians)
        """That each Gauss point stands for."""
        self._inverse = np.linalg.inv(jacobians)
        self.gradients: Array = self._inverse @ slopes(GAUSS)

    def rotations(self) -> Array:
        """Of the element as a whole: its slopes along x and y, and its turn in its own plane."""
        middle = slopes(np.zeros(2))
        dx, dy = np.linalg.solve(middle @ self._flat, middle).swapaxes(0, 1)
        rows = np.zeros((len(dx), 3, 4, 6))
        rows[:, 0, :, _W], rows[:, 1, :, _W] = dx, dy
        rows[:, 2, :, _U], rows[:, 2, :, _V] = -dy / 2, dx / 2
        return self._in_model_axes(rows)

    def stretching_and_bending(self) -> Array:
        """Three membrane strains and three curvatures."""
        dx, dy = self.gradients[:, :, 0], self.gradients[:, :, 1]
        rows = self._blank(6)
        rows[:, :, 0, :, _U], rows[:, :, 1, :, _V] = dx, dy
        rows[:, :, 2, :, _U], rows[:, :, 2, :, _V] = dy, dx
        rows[:, :, 3, :, _RY], rows[:, :, 4, :, _RX] = dx, -dy
        rows[:, :, 5, :, _RY], rows[:, :, 5, :, _RX] = dy, -dx
        return self._in_model_axes(rows)

    def shearing(self) -> Array:
        """Two transverse shears, interpolated from the middles of the sides so that thin plates do not lock."""
        rows = self._blank(2)
        for axis in (0, 1):
            for side in (-1, 1):
                middle = side * np.eye(2)[1 - axis]
                tangent = slopes(middle)[axis] @ self._flat
                tied = np.zeros((len(tangent), 4, 6))
                tied[:, :, _W] = slopes(middle)[axis]
                tied[:, :, _RY] = tangent[:, :1] * shape(middle)
                tied[:, :, _RX] = -tangent[:, 1:] * shape(middle)
                share = self._inverse[..., axis] * ((1 + side * GAUSS[:, 1 - axis]) / 2)[:, None]
                rows += share[..., None, None] * tied[:, None, None]
        return self._in_model_axes(rows)

    def drilling(self) -> Array:
        """How far the nodes' rotation about the normal lags that of the membrane."""
        rows = self._blank(1)
        rows[:, :, 0, :, _U] = self.gradients[:, :, 1] / 2
        rows[:, :, 0, :, _V] = -self.gradients[:, :, 0] / 2
        rows[:, :, 0, :, _RZ] = shape(GAUSS)
        return self._in_model_axes(rows)

    def _blank(self, strains: int) -> Array:
        return np.zeros((len(self.areas), 4, strains, 4, 6))

    def _in_model_axes(self, rows: Array) -> Array:
        turned: Array = rows.reshape(len(rows), -1, 3) @ self._axes
        return turned.reshape(len(rows), -1, 24)
