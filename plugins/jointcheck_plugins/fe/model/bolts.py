"""Bolts as springs between the rings of steel under their washers."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from jointcheck.plugin import Array, Bolt, Frame, Incomplete, Part, Ply, known

from ..mesh.surface import Surface
from ..options import Options
from ..solver.rigid import rigid_arms
from ..solver.springs import Gauges, Plastic, Springs
from ..solver.steel import E
from .limits import Limit
from .strengths import STRESS_AREA, Strengths

_RING = 0.72
"""Its radius over the bolt's diameter: a ring that bends a plate as the washer of EN 1993-1-8, Table 6.2 does."""
_AROUND = np.linspace(0, 2 * np.pi, 12, endpoint=False)
_HEAD_AND_NUT = 0.75
"""The diameters that they add to the stretched length."""
STRETCH, SLIP = 0.05, 0.15
"""How far a bolt may deform at its design strength, in diameters. Assumed: no code gives them."""
_TURNING = 0.01
"""Of the shear stiffness times d², against any relative rotation, so that a lone bolt is no mechanism."""
_STICKING = 0.05
"""How far, in mm, two plies move before friction lets go. Assumed."""
_WIDEST_GAP = 3.0
"""In diameters. Plies further apart, such as a tube's two walls, pass no shear to each other."""


class Bolts:
    """Each shear plane is one spring, with a share of its bolt's tension.

    It yields on the ellipse of the two design strengths (AISC 360, C-J3-5a), so that bolts share their load.
    Where it is pretensioned, friction takes the first of that shear with hardly any slip.
    """

    def __init__(self, bolts: Sequence[Bolt], surfaces: Mapping[Part, Surface], strengths: Strengths) -> None:
        self._bolts: list[Bolt] = []
        gauges, stiffness, resistances, grips, preloads = [], [], [], [], []
        friction = strengths.context.settings.of(Options).friction
        for bolt in bolts:
            axes = Frame.facing(bolt.position, bolt.axis, bolt.plies[0].part.frame.x)
            rings = {ply: _ring(surfaces[ply.part], ply, axes, bolt.diameter.m) for ply in bolt.plies}
            first, last, planes = bolt.plies[0], bolt.plies[-1], shear_planes(bolt)
            stretch = (rings[last] - rings[first]).along(way_between(first, last))
            shear, tension = strengths.bolt(bolt)
            grip = min(friction * strengths.pretension(bolt), shear / 2)
            for one, other in planes:
                k = shear_stiffness(bolt, one, other)
                gauges.append(stretch.followed_by(_slip(one, other, rings, axes)))
                stiffness.append(
                    [axial_stiffness(bolt) / len(planes), k, k, *[_TURNING * k * bolt.diameter.m**2] * 3]
                )
                resistances.append([tension / len(planes), shear - grip, shear - grip])
                grips.append(grip)
                preloads.append([strengths.pretension(bolt) / len(planes), 0, 0])
                self._bolts.append(bolt)
        every, table = Gauges.joined(gauges), np.array(stiffness)
        self._shanks = Plastic(
            every.mixed(np.eye(6)[:3]), table[:, :3], np.array(resistances), [0], np.array(preloads)
        )
        self.springs = [self._shanks, Springs(every.mixed(np.eye(6)[3:]), table[:, 3:])]
        if any(grips):
            slipping = np.outer(np.maximum(grips, 1), [1, 1])
            self.springs.append(Plastic(every.mixed(np.eye(6)[1:3]), slipping / _STICKING, slipping))
        self._ductility = np.outer([bolt.diameter.m for bolt in self._bolts], [STRETCH, SLIP, SLIP])

    def limits(self, motion: Array) -> Iterator[Limit]:
        """The worst bolt."""
        spent = self._shanks.spent(motion, self._ductility)
        ratios = np.linalg.norm(spent, axis=1)
        worst = int(np.argmax(ratios))
        way = "tension" if spent[worst, 0] > np.hypot(*spent[worst, 1:]) else "shear"
        shortest = min(self._bolts[worst].parts, key=lambda part: part.length.m)
        yield Limit(float(ratios[worst]), f"a bolt in {way}", shortest, breaks=True)


def ring_around(centre: Array, axes: Frame, diameter: float) -> Array:
    """Points under a washer."""
    points: Array = (
        centre + _RING * diameter * np.column_stack([np.cos(_AROUND), np.sin(_AROUND)]) @ axes.axes[:2]
    )
    return points


def _ring(surface: Surface, ply: Ply, axes: Frame, diameter: float) -> Gauges:
    facing = [sheet for sheet in surface.sheets if abs(sheet.wall.frame.z @ axes.z) > 0.7] or surface.sheets
    sheet = min(facing, key=lambda sheet: sheet.distance(ply.centre[None])[0])
    if sheet.distance(ply.centre[None])[0] > diameter:
        raise Incomplete("a bolt lies on none of its part's walls")
    return sheet.follow(ring_around(ply.centre, axes, diameter)).mean()


def way_between(first: Ply, second: Ply) -> Array:
    between = second.centre - first.centre
    way: Array = between / np.linalg.norm(between)
    return way


def shear_planes(bolt: Bolt) -> list[tuple[Ply, Ply]]:
    planes = [pair for pair in pairwise(bolt.plies) if bolt.gap(*pair) < _WIDEST_GAP * bolt.diameter.m]
    if not planes:
        raise Incomplete("a bolt's plies are far apart")
    return planes


def _slip(one: Ply, other: Ply, rings: Mapping[Ply, Gauges], axes: Frame) -> Gauges:
    """Two slips and three rotations, at the faces that touch."""
    plane = one.centre + way_between(one, other) * one.thickness.m / 2
    moved = [rings[ply].mixed(rigid_arms((plane - ply.centre)[None])) for ply in (one, other)]
    return (moved[1] - moved[0]).mixed(np.kron(np.eye(2), axes.axes)[[0, 1, 3, 4, 5]])


def axial_stiffness(bolt: Bolt) -> float:
    first, last, d = bolt.plies[0], bolt.plies[-1], bolt.diameter.m
    grip = bolt.gap(first, last) + first.thickness.m + last.thickness.m
    return float(E * STRESS_AREA * np.pi * d**2 / 4 / (grip + _HEAD_AND_NUT * d))


def shear_stiffness(bolt: Bolt, *plies: Ply) -> float:
    """The shank and two holes in series: EN 1993-1-8, Table 6.11, k11 and k12 for one bolt, with kb = 1."""
    d = bolt.diameter.m
    shank = 8 * d**2 * known(bolt.grade).Fu.m / 16
    holes = [12 * min(1.5 * ply.thickness.m / 16, 2.5) * d * known(ply.part.steel).Fu.m for ply in plies]
    return float(1 / sum(1 / k for k in (shank, *holes)))
