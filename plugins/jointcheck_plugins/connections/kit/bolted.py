"""A group of bolts between the parts that bring a load and the parts that take it."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from jointcheck.components import (
    Block,
    BoltedPly,
    BoltGroup,
    BoltLayout,
    BoltSpec,
    Component,
    PlateWasher,
    PlyHole,
)
from jointcheck.plugin import FIT_UP, Array, Bolt, Context, Frame, Incomplete, Joint, Part, Ply
from jointcheck.units import mm, newton_mm, newtons

from .blocks import Tearing, backing, lines
from .links import role_of
from .statics import Wrench, mean, parallel


def specification(bolts: Sequence[Bolt]) -> BoltSpec:
    first = bolts[0]
    if any((bolt.diameter.m, bolt.grade) != (first.diameter.m, first.grade) for bolt in bolts):
        raise Incomplete("the bolts of one group differ in size or grade", "check it by hand")
    return BoltSpec(
        diameter=first.diameter,
        grade=first.grade,
        threads_excluded=all(bolt.threads_excluded for bolt in bolts),
        slip_critical=any(bolt.slip_critical for bolt in bolts),
        grip=mm(max(sum(ply.thickness.m for ply in bolt.plies) for bolt in bolts)),
    )


def _least_washer(plies: Sequence[Ply]) -> PlateWasher | None:
    washers = [ply.washer for ply in plies if ply.washer and ply.washer.covers]
    if len(washers) < len(plies):
        return None
    thinnest = min(washers, key=lambda washer: washer.thickness.m)
    width = min(washer.width for washer in washers)
    return PlateWasher(steel=thinnest.part.steel, thickness=thinnest.thickness, width=width)


@dataclass(eq=False)
class Bolting:
    """``bringing`` and ``taking`` name the parts on each side. Other plies are fillers or washers."""

    name: str
    bolts: Sequence[Bolt]
    plane: Frame
    bringing: Mapping[Part, str]
    taking: Mapping[Part, str]
    joint: Joint
    context: Context
    short: Part | None = None
    """A beam that may be shorter than drawn."""
    _tearings: dict[tuple[int, bool], Tearing] = field(default_factory=dict, init=False)

    @cached_property
    def spec(self) -> BoltSpec:
        return specification(self.bolts)

    @cached_property
    def points(self) -> Array:
        return self.plane.local([bolt.position for bolt in self.bolts])[:, :2].round(4)

    @cached_property
    def point_tuples(self) -> tuple[tuple[float, float], ...]:
        return tuple((x, y) for x, y in self.points.tolist())

    @cached_property
    def middle(self) -> tuple[float, float]:
        """Of the points."""
        x, y = self.points.mean(axis=0).tolist()
        return x, y

    @cached_property
    def rows(self) -> list[float]:
        return lines(self.points[:, 1])

    @cached_property
    def centre(self) -> Array:
        return mean(bolt.position for bolt in self.bolts)

    @cached_property
    def _stacks(self) -> list[list[Ply]]:
        """For each bolt, its named plies in order."""
        stacks = [
            sorted((p for p in bolt.plies if self._side(p)), key=lambda ply: float(ply.centre @ self.plane.z))
            for bolt in self.bolts
        ]
        same = len({tuple(ply.part for ply in stack) for stack in stacks}) == 1
        if not same or not all(parallel(bolt.axis, self.plane.z) for bolt in self.bolts):
            raise Incomplete(
                "the bolts of one group do not pass through the same plies", "the bolts, in the model"
            )
        return stacks

    def _side(self, ply: Ply) -> int:
        return 1 if ply.part in self.taking else -1 if ply.part in self.bringing else 0

    @cached_property
    def _interfaces(self) -> tuple[Counter[int], tuple[float, ...]]:
        """How many shear planes each named ply has, and the fillers that those planes cross."""
        planes: Counter[int] = Counter()
        fillers: list[tuple[float, ...]] = [()]
        for number, (first, second) in enumerate(pairwise(self._stacks[0])):
            if self._side(first) == self._side(second):
                continue
            planes.update((number, number + 1))
            for bolt, stack in zip(self.bolts, self._stacks, strict=True):
                low, high = sorted(bolt.plies.index(ply) for ply in stack[number : number + 2])
                fillers.append(tuple(ply.thickness.m for ply in bolt.plies[low + 1 : high]))
                if bolt.gap(*stack[number : number + 2]) - sum(fillers[-1]) > FIT_UP:
                    raise Incomplete(
                        "bolted plies do not touch, so the bolts would bend", "a filler, in the model"
                    )
        return planes, max(fillers, key=sum)

    @cached_property
    def plies(self) -> list[tuple[Ply, BoltedPly]]:
        return [(ply, self._ply(number)) for number, ply in enumerate(self._stacks[0])]

    def ply(self, part: Part) -> BoltedPly:
        return next(bolted for ply, bolted in self.plies if ply.part is part)

    def _ply(self, number: int) -> BoltedPly:
        crossings = [stack[number] for stack in self._stacks]
        part, outlines = crossings[0].part, {ply.outline(self.plane) for ply in crossings}
        return BoltedPly(
            name={**self.bringing, **self.taking}[part],
            part=part.id,
            steel=part.steel,
            thickness=mm(min(ply.thickness.m for ply in crossings)),
            outline=outlines.pop()
            if len(outlines) == 1
            else shapely.union_all(sorted(outlines, key=lambda area: area.bounds)),
            hole=max((self._hole(ply) for ply in crossings), key=lambda hole: hole.length.m),
            clamped=not part.section.is_tube,
            is_fitting=part in self.joint.fittings,
            washer=_least_washer(crossings),
        )

    def _hole(self, ply: Ply) -> PlyHole:
        if ply.hole is None:
            size = self.context.code.standard_hole(self.spec.diameter)
            return PlyHole(width=size, length=size)
        direction = None if ply.hole.direction is None else tuple(self.plane.axes[:2] @ ply.hole.direction)
        return PlyHole(width=ply.hole.width, length=ply.hole.length, direction=direction)

    @cached_property
    def working(self) -> list[tuple[Ply, BoltedPly, BaseGeometry]]:
        """The plies at a shear plane, each with its share of the load and its backing. A beam is cut short."""
        underrun = self.context.code.beam_underrun(self.context.settings).m
        planes, working = self._interfaces[0], []
        for number in sorted(planes):
            ply, bolted = self.plies[number]
            outline = bolted.outline
            if ply.part is self.short and underrun:
                outline &= translate(outline, *self.plane.axes[:2] @ ply.part.away_from(self.centre) * underrun)
            share = self._side(ply) * 2 * planes[number] / planes.total()
            held = backing(ply.part, self.plane.through(ply.centre), ply.thickness.m, self.joint)
            working.append((ply, bolted.model_copy(update={"outline": outline, "share": share}), held))
        return working

    @property
    def planes(self) -> int:
        return self._interfaces[0].total() // 2

    @cached_property
    def layout(self) -> BoltLayout:
        assumed = any(ply.hole is None for stack in self._stacks for ply in stack)
        return BoltLayout(
            name=self.name,
            part=self._fitting.id,
            assumptions=("standard holes are assumed",) if assumed else (),
            bolt=self.spec,
            points=self.point_tuples,
            plies=tuple(bolted for _, bolted in self.plies),
        )

    @property
    def _fitting(self) -> Part:
        parts = [*self.taking, *self.bringing]
        return next((part for part in parts if part in self.joint.fittings), parts[0])

    @cached_property
    def _frame(self) -> Frame:
        return Frame(self.centre, *self.plane.axes)

    @cached_property
    def _unloaded(self) -> BoltGroup:
        return BoltGroup(
            name=self.name,
            part=self._fitting.id,
            role=role_of(self.bringing, self.taking, self.joint),
            bolt=self.spec,
            plane=self.plane,
            points=self.point_tuples,
            plies=tuple(bolted for _, bolted, _ in self.working),
            planes=self.planes,
            fillers=tuple(map(mm, self._interfaces[1])),
        )

    def group(self, load: Wrench, *, extra: Mapping[Part, float] | None = None, **fields: Any) -> BoltGroup:
        """The bolts under a load's components in their plane. ``extra`` scales the force on a shared ply."""
        (Vx, Vy, _), (_, _, M) = load.seen_from(self._frame)
        if extra and any(factor != 1 for factor in extra.values()):
            fields["plies"] = tuple(
                bolted.model_copy(update={"share": bolted.share * extra.get(ply.part, 1)})
                for ply, bolted, _ in self.working
            )
        loads = {"Vx": newtons(Vx), "Vy": newtons(Vy), "M": newton_mm(M)}
        return self._unloaded.model_copy(update=loads | fields)

    def components(self, load: Wrench, *, eccentric: bool = False, **fields: Any) -> Iterator[Component]:
        """The layout, the bolts in shear, and block shear of each ply."""
        yield self.layout
        group = self.group(load, **fields)
        if group.direction or group.M.m:
            yield group
        if not group.direction:
            return
        shares = [(bolted.share, bolted.thickness.m) for bolted in group.plies]
        for number, bolted in enumerate(group.plies):
            # One of two plies that share a bolt's force stands for both.
            pair = shares.count(shares[number])
            force = np.array([group.Vx.m, group.Vy.m]) * (bolted.share * pair)
            if found := self._tearing(number, eccentric).pulls(force, eccentric=eccentric):
                yield Block(
                    name=bolted.name,
                    part=bolted.part,
                    steel=bolted.steel,
                    thickness=bolted.thickness,
                    bolt_diameter=self.spec.diameter,
                    plane=self.plane,
                    pulls=found,
                    count=group.count * pair,
                )

    def _tearing(self, number: int, eccentric: bool) -> Tearing:
        if (number, eccentric) not in self._tearings:
            ply, bolted, held = self.working[number]
            if ply.part is self.short and self.context.code.tears_through_flanges and eccentric:
                held = shapely.Polygon()
            far = math.inf if bolted.is_fitting else max(ply.part.section.depth.m, 300)
            self._tearings[number, eccentric] = Tearing(bolted.outline, held, self.points, bolted.hole, far)
        return self._tearings[number, eccentric]
