"""Bearing between parts, as frictionless springs that only push."""

from collections.abc import Iterator, Mapping
from itertools import combinations, product
from typing import TypeAlias

import numpy as np
import shapely

from jointcheck.plugin import FIT_UP, Array, Joint, Part

from ..mesh.surface import Sheet, Surface
from ..solver.springs import Gauges, OneWay
from ..solver.steel import E

_Pressed: TypeAlias = tuple[Gauges, Array]
"""How far places press into each other, and their stiffnesses."""
_FACE_STIFFNESS = 0.1 * E
"""Times the area over the thickness. A thousand times more changes a resistance by about 1 %."""
_EDGE_STIFFNESS = E
_TOUCHING = 1.0
"""The widest gap, in mm, across which an edge bears."""
CONCRETE = 25_000.0
"""The modulus of a tube's filling, in MPa."""
_SLACK = 1e-7


def contacts(joint: Joint, surfaces: Mapping[Part, Surface]) -> list[OneWay]:
    """Between the faces of bolted parts, the edges of parts that are not welded, and the sides of a filled tube."""
    bolted = {frozenset(pair) for bolt in joint.bolts for pair in combinations(bolt.parts, 2)}
    welded = {frozenset(seam.parts) for seam in joint.seams}
    found = [pressed for surface in surfaces.values() if surface.part.filled for pressed in _core(surface)]
    for one, other in combinations(surfaces.values(), 2):
        pair = frozenset((one.part, other.part))
        if pair in bolted:
            found += [pressed for sheets in product(one.sheets, other.sheets) for pressed in _faces(*sheets)]
        if pair not in welded and _near(one, other):
            found += list(_edges(one, other)) or list(_edges(other, one))
    alike: dict[int, list[_Pressed]] = {}
    for pressed in found:
        alike.setdefault(pressed[0].nodes.shape[1], []).append(pressed)
    groups = (zip(*group, strict=True) for group in alike.values())
    return [OneWay(Gauges.joined(gauges), np.concatenate(stiffness), _SLACK) for gauges, stiffness in groups]


def _near(one: Surface, other: Surface) -> bool:
    reach = one.part.thickness.m + other.part.thickness.m
    low = np.maximum(one.points.min(axis=0), other.points.min(axis=0))
    return bool((low < np.minimum(one.points.max(axis=0), other.points.max(axis=0)) + reach).all())


def _faces(one: Sheet, other: Sheet) -> Iterator[_Pressed]:
    if abs(one.wall.frame.z @ other.wall.frame.z) < 0.99:
        return
    apart = (one.wall.thickness + other.wall.thickness) / 2
    choices = []
    for own, base in ((one, other), (other, one)):
        x, y, z = base.wall.frame.local(own.points).T
        over = shapely.dwithin(base.outline, shapely.points(x, y), 0.5) & (np.abs(np.abs(z) - apart) < FIT_UP)
        choices.append((own, base, over, z[over]))
    own, base, over, heights = max(choices, key=lambda choice: len(choice[3]))  # the finer mesh bears
    if len(heights):
        gap = base.follow(own.points[over]) - Gauges.at_nodes(own.nodes[over])
        outward = np.sign(heights)[:, None] * base.wall.frame.z
        yield gap.along(outward), _FACE_STIFFNESS * own.node_areas[over] / apart


def _edges(own: Surface, base: Surface) -> Iterator[_Pressed]:
    rim = own.rim(own.sheets)
    middles = rim.ends.mean(axis=1)
    bears = (base.distance(middles + 1.01 * _TOUCHING * rim.outward) < 1e-3) & (
        base.distance(middles - _TOUCHING * rim.outward) > 0
    )
    if bears.any():
        points, (ends, outward, _) = middles[bears], rim.chosen(bears)
        lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        yield (own.follow(points) - base.follow(points)).along(outward), _EDGE_STIFFNESS * lengths


def _core(surface: Surface) -> Iterator[_Pressed]:
    """Each wall is bedded on the concrete, which carries its push across to the tube's sides."""
    for sheet in surface.sheets:
        frame = sheet.wall.frame
        height = float(frame.local(surface.part.frame.origin)[2])
        inward = np.sign(height) * frame.z
        own = Gauges.at_nodes(sheet.nodes).along(inward)
        yield own - surface.at_sides(sheet.points, inward), CONCRETE * sheet.node_areas / abs(height)
