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
        self._heights = self._boxes[:, :, 2].tolist()
        self._plan = shapely.STRtree(shapely.box(*self._boxes[:, 0, :2].T, *self._boxes[:, 1, :2].T))

    def near(self, points: Array, margin: float) -> list[T]:
        """The items whose boxes come within a margin of the box around some points."""
        x, y, z = zip(*points.tolist(), strict=True)
        plan = shapely.box(min(x) - margin, min(y) - margin, max(x) + margin, max(y) + margin)
        low, high, heights = min(z) - margin, max(z) + margin, self._heights
        found = sorted(self._plan.query(plan).tolist())
        return [self._items[i] for i in found if heights[i][0] <= high and heights[i][1] >= low]
