"""One spatial index over boxes, to find what may touch what."""

from collections.abc import Sequence
from typing import Generic, TypeVar

import numpy as np
import shapely

from .frame import Array

T = TypeVar("T")


class BoxIndex(Generic[T]):
    def __init__(self, items: Sequence[T], boxes: Sequence[Array]) -> None:
        """Each box is its least and its greatest corner."""
        self._items = items
        self._boxes = np.reshape(boxes, (-1, 2, 3))
        self._plan = shapely.STRtree(shapely.box(*self._boxes[:, 0, :2].T, *self._boxes[:, 1, :2].T))

    def near(self, points: Array, margin: float) -> list[T]:
        """The items whose boxes come within a margin of the box around some points."""
        low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
        found = np.sort(self._plan.query(shapely.box(low[0], low[1], high[0], high[1])))
        heights = self._boxes[found, :, 2]
        return [self._items[i] for i in found[(heights[:, 0] <= high[2]) & (heights[:, 1] >= low[2])]]
