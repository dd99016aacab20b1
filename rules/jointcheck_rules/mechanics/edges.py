"""Distances from holes to a ply's edges."""

import math

import shapely

from jointcheck.components import BoltedPly
from jointcheck.plugin import reach

from .bolt_group import Points


def edge_distances(ply: BoltedPly, points: Points) -> tuple[float, float]:
    """The least from any hole's centre: in any direction, and along its slot."""
    centres = shapely.multipoints(points)
    nearest = float(ply.outline.boundary.distance(centres)) if ply.outline.contains(centres) else 0.0
    if not ply.hole.is_slot:
        return nearest, math.inf
    if ply.hole.direction is None:
        return nearest, nearest
    x, y = ply.hole.direction
    return nearest, min(reach(ply.outline, point, way) for point in points for way in ((x, y), (-x, -y)))
