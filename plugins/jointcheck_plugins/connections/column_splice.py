"""Spliced columns whose ends are fitted to bear, on each other or through plates between them."""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise, product

import networkx as nx
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import Component, EndBearing
from jointcheck.plugin import (
    Array,
    Connection,
    Frame,
    Gap,
    GeneralPath,
    Interface,
    Joint,
    Load,
    LoadPath,
    Part,
    Transfer,
    redrawn,
)
from jointcheck.units import newtons, quantity

from .general.route import in_line
from .general.springs import PRESSES, Assembly, Springs
from .general_path import Shared, Unlisted
from .recognition import Recognition

_FIT = 1.6
"""In mm: the gap that may be left between ends that bear (AISC 360 M4.4)."""
_CELLS = 4
"""Each way across the contact. The pressure on each is even."""
_STIFFNESS = 100.0
"""Of a mm² in contact, against 1 for a millimetre of weld. Bolts and welds barely move before the ends bear."""
_FRICTION = 0.2
"""The least slip factor of bare steel (EN 1993-1-8, Table 3.7)."""
_FITTED = (
    "the columns' ends are fitted to bear: they carry {:.0%} of the compression, and shear up to {} times that"
)
_FINISH_UNKNOWN = Gap(
    "a splice is too weak unless the columns' ends, which touch, are fitted to bear",
    "[assume] fitted_to_bear = true, or false",
)


@dataclass(eq=False)
class Ends:
    """Where two columns press on each other."""

    columns: tuple[Part, Part]
    plane: Frame
    """Midway between their ends, with z into the first."""
    area: BaseGeometry

    @cached_property
    def cells(self) -> list[BaseGeometry]:
        left, low, right, high = self.area.bounds
        xs, ys = (np.linspace(*span, _CELLS + 1).tolist() for span in ((left, right), (low, high)))
        boxes = (shapely.box(x0, y0, x1, y1) for (x0, x1), (y0, y1) in product(pairwise(xs), pairwise(ys)))
        return [cell for box in boxes if (cell := box & self.area).area > 1e-3 * self.area.area]

    @cached_property
    def interface(self) -> Interface:
        points = np.array([self.plane.world(cell.centroid.x, cell.centroid.y) for cell in self.cells])
        return Interface("bearing", self.columns, frozenset(), (points, points), points)

    @cached_property
    def springs(self) -> Springs:
        count, areas = len(self.cells), np.array([cell.area for cell in self.cells])
        directions, sense = np.tile(self.plane.z, (count, 1)), np.full(count, PRESSES)
        return Springs(self.columns, self.interface.points, range(count), directions, _STIFFNESS * areas, sense)

    def friction(self, pressures: Array, force: Array) -> Array:
        """As much of a force's shear as friction holds, at each cell by its pressure."""
        shear = force - np.outer(force @ self.plane.z, self.plane.z)
        pressing = -pressures @ self.plane.z
        limit = np.maximum(pressing.sum(axis=1), np.linalg.norm(shear, axis=1) / _FRICTION)
        found: Array = (pressing / np.maximum(limit, 1e-9)[:, None])[..., None] * shear[:, None]
        return found

    def components(self, forces: Array) -> Iterator[Component]:
        """Each column's steel, where the pressure is greatest."""
        pressures = -forces @ self.plane.z / [cell.area for cell in self.cells]
        force, area = newtons(pressures.max() * self.area.area), quantity(self.area.area, (0, 2))
        for column in self.columns if force.m > 0 else ():
            name = "columns' ends, at their greatest pressure"
            yield EndBearing(name=name, part=column.id, steel=column.steel, area=area, force=force)


def ends_in(joint: Joint) -> Ends | None:
    """The smaller column's section, as far as the larger lies under it. Plates between spread the load at 45°."""
    if len(joint.members) != 2 or not in_line(joint, joint.members):
        return None
    first, second = joint.members
    axis = first.away_from(joint.position)
    if abs(axis[2]) < 0.9:
        return None
    contacts = (c for c in (*joint.bearings, *joint.seams) if abs(c.face.frame.z @ axis) > 0.999)
    stack: nx.Graph[Part] = nx.empty_graph(joint.members)
    stack.add_edges_from((c.part, c.base, {"contact": c}) for c in contacts if c.gap <= _FIT)
    if not nx.has_path(stack, first, second):
        return None
    chain = [stack.edges[pair]["contact"] for pair in pairwise(nx.shortest_path(stack, first, second))]
    if any(contact.is_butt and contact in joint.seams for contact in chain):
        return None  # a butt weld is as strong as the ends
    plane = Frame.facing(chain[0].position, axis, first.frame.y)
    areas = [redrawn(contact.footprint, contact.face.frame, plane) for contact in chain]
    between = abs(float(plane.local(chain[-1].position)[2]))
    area = areas[0] & areas[-1].buffer(between, join_style="mitre")
    is_spread = area.area <= 1.01 * (areas[-1] & areas[0].buffer(between, join_style="mitre")).area
    area = area if is_spread else areas[0] & areas[-1]
    if area.area < 0.25 * first.section.area.m:
        return None
    return Ends((first, second), plane.shifted(z=-between / 2), area)


@dataclass(eq=False)
class Pressed(Shared):
    """The ends take the code's share of what their stiffness would draw, and the bolts and welds the rest."""

    ends: Ends = None  # type: ignore[assignment]

    @cached_property
    def _assembly(self) -> Assembly:
        springs = [*(tie.springs for tie in self.network.ties), self.ends.springs]
        return Assembly(springs, self.supports, self.network.joint.position)

    def _pressures(self, loads: Mapping[Part, Array]) -> Array:
        return self.network.context.code.bearing_share * self._assembly.share(loads)[-1]

    def _across(self, loads: Mapping[Part, Array]) -> Array:
        """The force that the first column passes to the second."""
        force: Array = np.sum([own[:, :3] for part, own in loads.items() if part is not self.support], axis=0)
        return -force if self.support is self.ends.columns[0] else force

    def share(self, loads: Mapping[Part, Array]) -> LoadPath:
        friction = self.ends.friction(self._pressures(loads), self._across(loads))
        sliding = self.network.left_by([Transfer(self.ends.interface, friction)], loads)
        pressing = Transfer(self.ends.interface, friction + self._pressures(sliding))
        rest = self.network.share(self.network.left_by([pressing], loads))
        return replace(rest, transfers=[*rest.transfers, pressing])

    def components(
        self, transfer: Transfer, every: Sequence[Transfer], load: Load
    ) -> Iterator[Component | Gap]:
        if transfer.interface is self.ends.interface:
            return self.ends.components(transfer.forces)
        return super().components(transfer, every, load)


def find(found: Recognition) -> Ends | None:
    may_bear = found.context.settings.assume.fitted_to_bear is not False and found.context.code.bearing_share
    return ends_in(found.joint) if may_bear and found.routes else None


def offers(found: Recognition, ends: Ends) -> Iterator[Connection | GeneralPath | Gap]:
    """Where the finish is not known, bearing is tried only to tell a splice that needs it from one that fails."""
    bearing = partial(_in_bearing, found, ends)
    first, second = (
        (bearing, found.offers) if found.context.settings.assume.fitted_to_bear else (found.offers, bearing)
    )
    for offer in first():
        if isinstance(offer, Connection):
            offer = copy(offer)
            offer.fallback = second
        yield offer


def _in_bearing(found: Recognition, ends: Ends) -> Iterator[Connection | GeneralPath | Gap]:
    (routes,) = found.routes.values()
    splice = Unlisted(routes)
    splice.assumptions = (*splice.assumptions, _FITTED.format(found.context.code.bearing_share, _FRICTION))
    yield splice
    for path in found.general_paths():
        yield Pressed(path.support, path.points, path.by_its_end, path.network, ends)
    if not found.context.settings.assume.fitted_to_bear:
        yield _FINISH_UNKNOWN
