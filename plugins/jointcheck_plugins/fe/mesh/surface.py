"""The mesh of one part, and the motion of any point that is fixed to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from jointcheck.plugin import Array, Part, Wall, cross

from ..solver.quad import Indices, Mask, shape, slopes
from ..solver.rigid import rigid_arms
from ..solver.springs import Gauges
from .free import free_mesh
from .grid import grids
from .layout import Layout

_SAME_NODE = 0.3
"""Nodes of two walls of a part are one within this distance, in mm."""
_ROOT_LEVER = 2.0
"""A root or a weld about doubles the moment that a wall can carry, as 1.4 times its thickness would."""
_HOLE_LEVER = 0.25
"""The least that is left of an element in a bolt's hole."""


class Rim(NamedTuple):
    """Sides of elements that no other element shares."""

    ends: Array
    outward: Array
    thickness: Array

    def chosen(self, which: Mask) -> "Rim":
        return Rim(self.ends[which], self.outward[which], self.thickness[which])


@dataclass(eq=False)
class Sheet:
    """The mesh of one wall. ``quads`` index its own ``flat`` points, which ``nodes`` number in the model."""

    wall: Wall
    outline: shapely.Geometry
    flat: Array
    quads: Indices
    lever: Array
    spread: Array
    gridded: bool
    nodes: Indices

    @cached_property
    def points(self) -> Array:
        points: Array = self.wall.frame.origin + self.flat @ self.wall.frame.axes[:2]
        return points

    @cached_property
    def node_areas(self) -> Array:
        areas = np.repeat(shapely.area(self._cells.geometries) / 4, 4)
        return np.bincount(self.quads.ravel(), areas).astype(float)

    def distance(self, points: Array, through: float = 0.5) -> Array:
        """To the steel, which reaches this share of the thickness each side of the mid-surface."""
        local = self.wall.frame.local(points)
        above = np.maximum(np.abs(local[:, 2]) - through * self.wall.thickness, 0)
        distance: Array = np.hypot(shapely.distance(self.outline, shapely.points(local[:, :2])), above)
        return distance

    def follow(self, points: Array) -> Gauges:
        """The three translations and three rotations of points that are held rigidly off the nearest element.

        In the wall's plane an arm turns with the element's membrane, as the nodes hardly resist that turn.
        """
        frame = self.wall.frame
        local = frame.local(points)
        quads = self.quads[self._cells.query_nearest(shapely.points(local[:, :2]), all_matches=False)[1]]
        weights = _weights(self.flat[quads], local[:, :2])
        arms = points - (weights[:, :, None] * self.points[quads]).sum(axis=1)
        rows = rigid_arms(arms)[:, :, None, :] * weights[:, None, :, None]
        rows[:, :3, :, 3:] -= (rows[:, :3, :, 3:] @ frame.z)[..., None] * frame.z
        middle = slopes(np.zeros(2))
        gradients = np.linalg.solve(middle @ self.flat[quads], middle).swapaxes(1, 2) @ frame.axes[:2]
        turning = np.cross(frame.z, gradients) / 2
        rows[:, :3, :, :3] += np.cross(frame.z, arms)[:, :, None, None] * turning[:, None]
        return Gauges(self.nodes[quads], rows.reshape(-1, 6, 24))

    @cached_property
    def _cells(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.polygons(self.flat[self.quads])))


def sides_beside(tube: Part, points: Array, way: Array) -> list[tuple[Array, Array]]:
    """The middles of a tube's two sides abreast of each point, and their shares of a push on it along ``way``."""
    aside = cross(tube.frame.x, way)
    half = float((shapely.get_coordinates(tube.section.outline) @ tube.frame.axes[1:] @ aside).max())
    centres = tube.frame.origin + tube.frame.local(points)[:, :1] * tube.frame.x
    offsets = (points - centres) @ aside / half
    return [(centres + side * half * aside, (1 + side * offsets) / 2) for side in (-1, 1)]


def _weights(corners: Array, points: Array) -> Array:
    at = np.zeros_like(points)
    for _ in range(6):
        miss = points - (shape(at)[:, :, None] * corners).sum(axis=1)
        at = np.clip(at + (miss[:, None] @ np.linalg.pinv(slopes(at) @ corners))[:, 0], -1, 1)
    return shape(at)


class Surface:
    """A part's sheets. Its nodes are numbered from ``first``."""

    def __init__(self, part: Part, layouts: Sequence[Layout], first: int) -> None:
        self.part, self.first = part, first
        self.sheets: list[Sheet] = []
        for layout, grid in zip(layouts, grids(layouts), strict=True):
            flat, quads = grid or free_mesh(layout)
            lever, spread = _levers(layout, flat[quads]), _spreads(layout, flat[quads])
            sheet = Sheet(layout.wall, layout.outline, flat, quads, lever, spread, bool(grid), quads[:0, 0])
            self.sheets.append(sheet)
        self.points = self._numbered()

    @cached_property
    def quads(self) -> Indices:
        return np.concatenate([sheet.nodes[sheet.quads] for sheet in self.sheets])

    def distance(self, points: Array) -> Array:
        nearest: Array = np.min([sheet.distance(points) for sheet in self.sheets], axis=0)
        return nearest

    def follow(self, points: Array) -> Gauges:
        """Each point follows the nearest wall."""
        distances = [sheet.distance(points) + 0.01 * sheet.distance(points, 0) for sheet in self.sheets]
        nearest = np.argmin(distances, axis=0)
        nodes, rows = np.zeros((len(points), 4), dtype=int), np.zeros((len(points), 6, 24))
        for number in np.unique(nearest):
            own = self.sheets[number].follow(points[nearest == number])
            nodes[nearest == number], rows[nearest == number] = own.nodes, own.rows
        return Gauges(nodes, rows)

    def at_sides(self, points: Array, way: Array) -> Gauges:
        """How far a tube's section would carry each point along ``way``, judged by its two sides."""
        (first, share), (second, rest) = sides_beside(self.part, points, way)
        return self.follow(first).along(share[:, None] * way) - self.follow(second).along(-rest[:, None] * way)

    def rim(self, sheets: Sequence[Sheet]) -> Rim:
        """The free edges of some of its sheets."""
        every, own = _sides(self.quads), np.concatenate([_sides(s.nodes[s.quads]) for s in sheets])
        keys, counts = np.unique(_keys(every), return_counts=True)
        free = np.isin(_keys(own), keys[counts == 1])
        sheet_of = np.repeat(np.arange(len(sheets)), [4 * len(sheet.quads) for sheet in sheets])[free]
        ends = self.points[own[free] - self.first]
        outward = np.cross(ends[:, 1] - ends[:, 0], np.array([s.wall.frame.z for s in sheets])[sheet_of])
        thickness = np.array([sheet.wall.thickness for sheet in sheets])[sheet_of]
        return Rim(ends, outward / np.linalg.norm(outward, axis=1, keepdims=True), thickness)

    def _numbered(self) -> Array:
        """Gridded walls share the nodes where they meet."""
        points = np.concatenate([sheet.points for sheet in self.sheets])
        counts = [len(sheet.points) for sheet in self.sheets]
        gridded = np.repeat([sheet.gridded for sheet in self.sheets], counts)
        leader = np.arange(len(points))
        pairs = KDTree(points).query_pairs(_SAME_NODE, output_type="ndarray")
        pairs = pairs[gridded[pairs].all(axis=1)]
        np.minimum.at(leader, pairs[:, 1], pairs[:, 0])
        kept, numbers = np.unique(leader, return_inverse=True)
        for sheet, own in zip(self.sheets, np.split(numbers, np.cumsum(counts)[:-1]), strict=True):
            sheet.nodes = self.first + own
        return points[kept]


def _levers(layout: Layout, corners: Array) -> Array:
    """Each element's strength in bending, over that of the plain wall."""
    rooted = shapely.contains_xy(shapely.union_all(layout.stiffened), *corners.mean(axis=1).T)
    cells = shapely.polygons(corners)
    drilled = shapely.area(shapely.intersection(cells, shapely.MultiPolygon(layout.holes).buffer(0)))
    levers: Array = np.where(rooted, _ROOT_LEVER, 1) * np.maximum(
        1 - drilled / shapely.area(cells), _HOLE_LEVER
    )
    return levers


def _spreads(layout: Layout, corners: Array) -> Array:
    """Each element's width over that of a hinge, up to one."""
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    widths = shapely.area(shapely.polygons(corners)) / longest
    spreads: Array = np.minimum(widths / (2 * layout.closest), 1)
    return spreads


def _sides(quads: Indices) -> Indices:
    return np.stack([quads, np.roll(quads, -1, axis=1)], axis=-1).reshape(-1, 2)


def _keys(sides: Indices) -> Indices:
    keys: Indices = sides.min(axis=1) * (1 << 31) + sides.max(axis=1)
    return keys
