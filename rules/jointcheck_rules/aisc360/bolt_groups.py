"""Bolts in shear: each limit state for one bolt, and the group's strength from them."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import shapely

from jointcheck.components import BoltedPly, BoltGroup
from jointcheck.plugin import Array, Calculation, Gap, Incomplete, Result, Term, greatest, rule
from jointcheck.units import Quantity, mm, newtons

from ..mechanics.bolt_group import Points, Sharing, explain_eccentricity, sharing
from ..mechanics.bolt_loads import along_slot, is_sheared, mixture, refuse_moment_on_a_pin, slides
from ..mechanics.tearout import Direction, clear_distance, straight_distance
from .bolts import bearing_strength, shear_strength, tearout_strength
from .code import provisions

_IDLE = 0.2
"""The share of the greatest force below which a bolt's own force is what tears at it."""
_FAR = 1e5


def _in_front(
    ply: BoltedPly, points: Points, forces: Points, overall: Direction | None, _: Calculation
) -> list[float]:
    """``forces`` are shares of what each bolt needs. ``overall`` is the load's way, if that counts too."""
    found, sign = [], math.copysign(1, ply.share)
    for bolt, (x, y) in enumerate(forces):
        distances = [_FAR]
        if size := math.hypot(x, y):
            # A bolt near the centre of rotation has little force, in a direction that means little.
            way = sign * x / size, sign * y / size
            distances.append(max(_IDLE / size, 1.0) * clear_distance(ply, points, bolt, way))
        if overall:
            distances.append(straight_distance(ply, points, bolt, (sign * overall[0], sign * overall[1])))
        found.append(min(distances))
    return found


@dataclass(eq=False)
class _Analysis:
    group: BoltGroup
    calc: Calculation

    @cached_property
    def loaded(self) -> bool:
        return bool(self.group.direction or self.group.M.m)

    @cached_property
    def sharing(self) -> Sharing:
        return sharing(self.group, self.calc.settings.methods.bolt_group or "icr")

    @cached_property
    def clear(self) -> list[Array]:
        """In each ply, the clear distance in front of each bolt."""
        return [np.array(self._clear(ply)) for ply in self.group.plies]

    def _clear(self, ply: BoltedPly) -> Sequence[float]:
        points = self.group.points
        if not self.loaded:
            edges = shapely.distance(ply.outline.boundary, shapely.points(points)).tolist()
            return [max(edge - ply.hole.length.m / 2, 0.0) for edge in edges]
        # The distances depend on the way of each bolt's force, which often recurs, and not on its size.
        ways = tuple(map(tuple, (self.sharing.forces / (self.sharing.required or 1)).round(10).tolist()))
        overall = self.group.direction if self.calc.settings.methods.tearout == "straight" else None
        return self.calc.once(_in_front, ply, points, ways, overall)

    def tear_line(self, ply: BoltedPly, bolt: int, clear: float) -> list[tuple[float, float]]:
        straight = self.calc.settings.methods.tearout == "straight" and self.group.direction
        way = np.array(straight or self.sharing.forces[bolt]) * ply.share
        (x, y), (dx, dy) = (
            self.group.points[bolt],
            way / max(math.hypot(*way), 1e-12) * (clear + ply.hole.width.m / 2),
        )
        return [(x, y), (x + dx, y + dy)]

    @cached_property
    def strengths(self) -> Array:
        """Each bolt's least of shear, and of bearing and tear-out in every ply."""
        group, calc = self.group, self.calc.scratch()
        least = np.full(len(group.points), shear_strength(group, calc).value)
        for ply, clear in zip(group.plies, self.clear, strict=True):
            torn = clear * calc.once(tearout_strength, ply, group.bolt, 1.0).value
            least = np.minimum(
                least, np.minimum(torn, calc.once(bearing_strength, ply, group.bolt).value) / abs(ply.share)
            )
        return least

    @property
    def summed(self) -> bool:
        averaged = self.group.single_plate and provisions(self.calc).averages_single_plates
        return averaged or self.sharing.method == "concentric"

    @cached_property
    def demands(self) -> Array:
        """Where strengths are summed, each bolt takes load in proportion to its own."""
        required = np.full(len(self.group.points), self.sharing.required)
        return (
            required * self.strengths / self.strengths.mean()
            if self.summed and self.strengths.any()
            else required
        )

    def greatest_demand(self, share: float = 1.0) -> Quantity | None:
        if not self.loaded:
            return newtons(0) if self.calc.has_forces else None
        with suppress(Incomplete):
            return newtons(self.demands.max() * abs(share))
        return newtons(self.sharing.required * abs(share))


def _per_bolt(capacity: Term, demand: Quantity | None, calc: Calculation) -> Result:
    calc.demand = None
    calc.note("for one bolt")
    return calc.check(capacity, demand)


def _mixed(check: Callable[[BoltGroup, Calculation], Result], group: BoltGroup, calc: Calculation) -> Result:
    """A check under the group's load, by way of the two loads that it lies between."""
    mix = calc.shared(mixture, group)
    plain = check(mix.plain, calc)
    if mix.eccentric is None or plain.demand is None or plain.capacity is None or not plain.capacity.value:
        return plain
    other = check(mix.eccentric, calc.scratch())
    if other.utilization is None:
        return other
    u = mix.utilization(plain.utilization or 0.0, other.utilization, calc)
    if calc.demand is None:  # one bolt keeps its strength, and takes more force
        return calc.check(plain.capacity, calc.step("rreq", u * plain.capacity))
    return calc.check(calc.step("Rc", abs(plain.demand) / u), plain.demand)


def _shear(group: BoltGroup, calc: Calculation) -> Result:
    return _per_bolt(shear_strength(group, calc), calc.shared(_Analysis, group).greatest_demand(), calc)


@rule(BoltGroup, clause="J3.7")
def bolt_shear(group: BoltGroup, calc: Calculation) -> Result:
    """Shear of one bolt, in all its planes."""
    return _mixed(_shear, group, calc)


def _bearing(ply: BoltedPly, group: BoltGroup, calc: Calculation) -> Result:
    demand = calc.shared(_Analysis, group).greatest_demand(ply.share)
    return _per_bolt(calc.once(bearing_strength, ply, group.bolt), demand, calc)


@rule(BoltGroup, clause="J3.11")
def bearing(group: BoltGroup, calc: Calculation) -> Iterator[Result]:
    """Bearing of one bolt on each ply."""
    for ply in group.plies:
        own = calc.about(ply.name, ply.part)
        yield (
            own.incomplete(ply.steel)
            if isinstance(ply.steel, Gap)
            else _mixed(partial(_bearing, ply), group, own)
        )


def _tearout(number: int, group: BoltGroup, calc: Calculation) -> Result:
    analysis = calc.shared(_Analysis, group)
    ply, clear = group.plies[number], analysis.clear[number]
    try:
        demands = analysis.demands if analysis.loaded else None
    except Incomplete as stop:
        # Without the other strengths, this bolt's share of the load is not known.
        return calc.incomplete(stop.gap)
    worst = int(np.argmin(clear) if demands is None else np.argmax(demands / np.maximum(clear, 1e-6)))
    demand = analysis.greatest_demand() if demands is None else newtons(demands[worst] * abs(ply.share))
    if analysis.loaded:
        calc.draw("tear", analysis.tear_line(ply, worst, float(clear[worst])))
    return _per_bolt(tearout_strength(ply, group.bolt, float(clear[worst]), calc), demand, calc)


@rule(BoltGroup, clause="J3.11")
def tearout(group: BoltGroup, calc: Calculation) -> Iterator[Result]:
    """Tear-out of each ply in front of its worst bolt."""
    mix = calc.shared(mixture, group)
    analyses = [calc.shared(_Analysis, own) for own in (mix.plain, mix.eccentric) if own is not None]
    for number, ply in enumerate(group.plies):
        nearest = min(analysis.clear[number].min() for analysis in analyses)
        if ply.is_fitting or nearest < 12 * group.bolt.diameter.m or isinstance(ply.steel, Gap):
            yield _mixed(partial(_tearout, number), group, calc.about(ply.name, ply.part))


def group_strength(group: BoltGroup, calc: Calculation) -> Result:
    return _mixed(_strength, group, calc)


def _strength(group: BoltGroup, calc: Calculation) -> Result:
    analysis = calc.shared(_Analysis, group)
    if not analysis.summed:
        return _group(group, calc.step("rmin", newtons(analysis.strengths.min()), "the weakest bolt"), calc)
    values, counts = np.unique(analysis.strengths.round(1), return_counts=True)
    terms = [
        int(n) * calc.step(f"r{i}", newtons(r)) for i, (r, n) in enumerate(zip(values, counts, strict=True), 1)
    ]
    total = calc.step("Σr", sum(terms[1:], terms[0]), "each bolt's least of shear, bearing and tear-out")
    return _group(group, total / calc.step("n", len(group.points)), calc)


def _group(group: BoltGroup, each: Term, calc: Calculation) -> Result:
    shared = calc.shared(_Analysis, group).sharing
    if group.count > 1:
        each = calc.step("groups", group.count) * each
    if not group.direction:
        lever = calc.step("C′", mm(abs(group.M.m) / group.count / shared.required), shared.method)
        return calc.check(calc.step("Mc", lever * each), group.M)
    calc.step("e", mm(abs(group.M.m) / group.demand.m))
    C = calc.step("C", float(group.demand.m / group.count / shared.required), shared.method)
    result = calc.check(calc.step("Rc", C * each), group.demand)
    explain_eccentricity(group, result, shared, calc)
    return result


@rule(BoltGroup, clause="J3.7, Manual Part 7")
def bolt_group(group: BoltGroup, calc: Calculation) -> Result | None:
    """The group's strength from shear, bearing and tear-out, with its eccentricity."""
    if not calc.shared(_Analysis, calc.shared(mixture, group).plain).loaded:
        return None
    return group_strength(group, calc)


@rule(BoltGroup, clause="J3.7", limit_state="bolt_group")
def lone_bolt(group: BoltGroup, calc: Calculation) -> None:
    """A single bolt is a pin, which takes no more than a trace of moment."""
    if len(group.points) == 1 and group.M.m:
        refuse_moment_on_a_pin(group, shear_strength(group, calc.scratch()))


def _slip_factors(group: BoltGroup, calc: Calculation) -> tuple[float, float]:
    """φ and Ω for the worst hole in any ply."""
    factors = [(1.00, 1.50)]
    for ply in group.plies:
        kind = provisions(calc).hole_kind(ply.hole, group.bolt.diameter.m)
        if kind == "long slot":
            factors.append((0.70, 2.14))
        elif kind != "standard":
            loose = 1.0 if kind == "oversize" else along_slot(group, ply)
            factors.append((1.00 - 0.15 * loose, 1.50 + 0.26 * loose))
    return min(factors)


@rule(BoltGroup, clause="J3.9, J3.10")
def bolt_slip(group: BoltGroup, calc: Calculation) -> Result | None:
    """Slip of a slip-critical group, less clamped by any tension."""
    if group.bolt.slip_critical:
        return _mixed(_slip, group, calc)
    kinds = {provisions(calc).hole_kind(ply.hole, group.bolt.diameter.m) for ply in group.plies}
    if ("oversize" in kinds and is_sheared(group, calc)) or any(
        slides(group, ply, calc) for ply in group.plies
    ):
        cause = "bolts in oversize holes, or loaded along their slots, must be slip-critical"
        raise Incomplete(cause, "[assume] slip_critical = true")
    return None


def _slip(group: BoltGroup, calc: Calculation) -> Result:
    code, analysis = provisions(calc), calc.shared(_Analysis, group)
    if (coefficient := calc.settings.assume.slip_coefficient) is None:
        calc.assume("a slip coefficient of 0.30 (clean mill scale) is assumed")
    mu, Du, hf = calc.given(μ=coefficient or 0.30, Du=code.Du, hf=0.85 if len(group.fillers) > 1 else 1.0)
    Tb, ns = calc.given(Tb=code.pretension(group.bolt), ns=group.planes)
    rn = mu * Du * hf * Tb * ns
    if group.tension.m > 0:
        T, nb = calc.given(T=group.tension, nb=len(group.points) * group.count)
        rn = rn * calc.step("ksc", greatest(1 - (1.5 * T if code.allowable else T) / (Du * Tb * nb), 0), "J3-5")
    each = calc.available(calc.step("rn", rn, "J3-4"), *_slip_factors(group, calc))
    return _group(group, each, calc) if analysis.loaded else _per_bolt(each, analysis.greatest_demand(), calc)
