"""The steel in front of a bolt."""

import math

from jointcheck.components import BoltedPly
from jointcheck.plugin import reach

from .bolt_group import Points

Direction = tuple[float, float]


def clear_distance(ply: BoltedPly, points: Points, bolt: int, direction: Direction) -> float:
    """From the side of a hole, along a direction, to the edge or the next hole."""
    (x, y), (cx, cy) = points[bolt], direction
    size = ply.hole.across(direction)
    distance = reach(ply.outline, (x, y), direction)
    width = ply.hole.across((-cy, cx))
    for other_x, other_y in points:
        ahead = (other_x - x) * cx + (other_y - y) * cy
        aside = abs((other_y - y) * cx - (other_x - x) * cy)
        if ahead > 1 and aside < width / 2:
            distance = min(distance, ahead - size / 2 * math.sqrt(1 - (2 * aside / width) ** 2))
    return max(distance - size / 2, 0.0)


def straight_distance(ply: BoltedPly, points: Points, bolt: int, direction: Direction) -> float:
    """The same, square to the edges. An inclined force's component along each axis meets its own distance."""
    return min(
        clear_distance(ply, points, bolt, axis) / abs(component)
        for component, axis in (
            (direction[0], (math.copysign(1, direction[0]), 0.0)),
            (direction[1], (0.0, math.copysign(1, direction[1]))),
        )
        if abs(component) > 1e-6
    )
