"""One spatial index over boxes, to find what may touch what."""

from collections.abc import Iterable, Sequence
from typing import Generic, TypeVar

import numpy as np
import shapely

from .frame import Array

T = TypeVar("T")


class BoxIndex(Generic[T]):
    def __init__(self, items: Sequence[T], points: Iterable[Array]) -> None:
        """Each item is indexed by the box around its points."""
        self._items = items
        boxes = np.reshape([(own.min(axis=0), own.max(axis=0)) for own in points], (-1, 2, 3))
        self._heights = boxes[:, :, 2].tolist()
        self._plan = shapely.STRtree(np.asarray(shapely.box(*boxes[:, 0, :2].T, *boxes[:, 1, :2].T)))

    def near(self, points: Array, margin: float) -> list[T]:
        """The items whose boxes come within a margin of the box around some points."""
        x, y, z = zip(*points.tolist(), strict=True)
        plan = shapely.box(min(x) - margin, min(y) - margin, max(x) + margin, max(y) + margin)
        low, high, heights = min(z) - margin, max(z) + margin, self._heights
        found = sorted(self._plan.query(plan).tolist())
        return [self._items[i] for i in found if heights[i][0] <= high and heights[i][1] >= low]
