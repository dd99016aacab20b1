"""Bolts in shear, by the elastic distribution: 3.6 to 3.9 and 3.12."""

import math
from functools import lru_cache

import numpy as np

from jointcheck.components import BoltedPly, BoltGroup
from jointcheck.plugin import (
    Array,
    Calculation,
    Gap,
    Incomplete,
    Result,
    Term,
    greatest,
    known,
    least,
    reach,
    rule,
    sqrt,
)
from jointcheck.units import Quantity, mm, newton_mm, newtons

from ..mechanics.bolt_group import Points, explain_eccentricity, sharing, span
from ..mechanics.bolt_loads import along_slot, force_share, is_sheared, mixture, refuse_moment_on_a_pin, slides
from .bolts import hole_kind, shear_resistance, threaded_area
from .code import Annex, gamma

Direction = tuple[float, float]
_SLIP_FACTORS = {
    "normal": (1.0, 1.0),
    "oversize": (0.85, 0.85),
    "short slot": (0.85, 0.76),
    "long slot": (0.70, 0.63),
}
"""For a force across the hole's length, and along it."""


def _is_loaded(group: BoltGroup) -> bool:
    return bool(group.direction or (group.M.m and len(group.points) > 1))


def _load(group: BoltGroup) -> Quantity:
    """The force, or a moment that leaves it a trace."""
    return group.demand if force_share(group) == 1 else newton_mm(abs(group.M.m))


def _unloaded(resistance: Term, calc: Calculation) -> Result:
    calc.demand = newtons(0) if calc.has_forces else None
    return calc.check(resistance)


def _for_the_group(group: BoltGroup, utilization_of_load: Term, calc: Calculation) -> Result:
    """Given the utilization under the group's own load, the load of that kind that it can take."""
    load = _load(group)
    calc.note("for the group")
    return calc.check(calc.step("Rd", calc.step("Ed", load) / utilization_of_load), load)


def _shear(group: BoltGroup, calc: Calculation) -> Term:
    """Of one bolt in all its planes."""
    Fv, d = calc.once(shear_resistance, group.bolt), calc.step("d", group.bolt.diameter)
    loose = d.value < 15 and any(ply.hole.width.m > d.value + 1.6 for ply in group.plies)
    if loose and (factor := known(group.bolt.grade).clearance_factor) < 1:
        Fv = Fv * calc.step("kclear", factor, "3.6.1(5)")
    if (packing := sum(thickness.m for thickness in group.fillers)) > d.value / 3:
        Fv = Fv * calc.step("βp", 9 * d / (8 * d + 3 * calc.step("tp", mm(packing))), "3.6.1(12)")
    way = group.direction if group.end_loaded else None
    if way and (length := span(group.points, way) * force_share(group)) > 15 * d.value:
        Fv = Fv * calc.step(
            "βLf", greatest(1 - (calc.step("Lj", mm(length)) - 15 * d) / (200 * d), 0.75), "3.8"
        )
    if group.flexing:
        Fv = Fv * calc.step("kflex", 0.8, "for the tension that rotation brings")
    return calc.step("Fv", calc.step("ns", group.planes) * Fv)


@rule(BoltGroup, clause="3.6.1, Table 3.4")
def bolt_shear(group: BoltGroup, calc: Calculation) -> Result:
    """Shear of the worst bolt."""
    Fv = _shear(group, calc)
    if not _is_loaded(group):
        return _unloaded(Fv, calc)
    return _for_the_group(
        group, calc.step("Fv,Ed", newtons(sharing(group, "elastic").required), "elastic") / Fv, calc
    )


@lru_cache(maxsize=4096)
def _next(points: Points, bolt: int, direction: Direction, width: float) -> float:
    """The pitch to the next hole in line."""
    (x0, y0), (dx, dy) = points[bolt], direction
    ahead = ((x - x0) * dx + (y - y0) * dy for x, y in points if abs((x - x0) * dy - (y - y0) * dx) < width)
    return min((distance for distance in ahead if distance > 1), default=math.inf)


def _factors(ply: BoltedPly, points: Points, bolt: int, direction: Direction) -> tuple[float, float]:
    """αd and k1."""
    d0, point, (x, y) = float(ply.hole.width.m), points[bolt], direction
    alpha = min(
        reach(ply.outline, point, direction) / (3 * d0),
        _next(points, bolt, direction, d0) / (3 * d0) - 0.25,
    )
    k1 = 2.5
    for side in ((y, -x), (-y, x)):
        k1 = min(
            k1,
            2.8 * reach(ply.outline, point, side) / d0 - 1.7,
            1.4 * _next(points, bolt, side, d0) / d0 - 1.7,
        )
    return max(alpha, 0.0), max(k1, 0.0)


def _each_factors(ply: BoltedPly, points: Points, way: Direction, _: Calculation) -> list[tuple[float, float]]:
    return [_factors(ply, points, bolt, way) for bolt in range(len(points))]


def _bearing(
    group: BoltGroup,
    ply: BoltedPly,
    factors: tuple[float, float],
    direction: Direction,
    calc: Calculation,
    symbol: str = "Fb,Rd",
) -> Term:
    fu, fub, d, t = calc.given(
        fu=known(ply.steel).Fu, fub=known(group.bolt.grade).Fu, d=group.bolt.diameter, t=ply.thickness
    )
    alpha, k1 = calc.step("αb", least(factors[0], fub / fu, 1)), calc.step("k1", factors[1])
    product = k1 * alpha
    if group.planes == 1 and span(group.points, direction) < 1 and group.end_loaded:
        product = least(product, calc.step("klap", 1.5, "3.6.1(10)"))
    kind = hole_kind(ply, d.value)
    if kind != "normal":
        product = product * calc.step("khole", 0.8 if kind == "oversize" else 0.6, kind)
    return calc.step(symbol, product * fu * d * t / gamma(calc, "2"), "Table 3.4")


def _way(axis: int, force: float) -> Direction:
    return (math.copysign(1, force), 0.0) if axis == 0 else (0.0, math.copysign(1, force))


def _least_bearing(group: BoltGroup, ply: BoltedPly, way: Direction, calc: Calculation) -> Term:
    """The least factors of any bolt, as Steel Buildings in Europe takes them."""
    found = calc.once(_each_factors, ply, group.points, way)
    factors = min(alpha for alpha, _ in found), min(k1 for _, k1 in found)
    return _bearing(group, ply, factors, way, calc, "Fb,x,Rd" if way[0] else "Fb,y,Rd")


def _each_bearing(group: BoltGroup, ply: BoltedPly, way: Direction, calc: Calculation) -> list[float]:
    every = calc.once(_each_factors, ply, group.points, way)
    found = {factors: _bearing(group, ply, factors, way, calc.scratch()).value for factors in set(every)}
    return [found[factors] for factors in every]


def _ratio(name: str, force: float, resistance: Term, calc: Calculation) -> Term:
    if not resistance:
        return calc.step("u", 1e6, "no steel in front of a bolt")
    return calc.step(name, newtons(abs(force))) / resistance


def _combined(ratios: list[Term], calc: Calculation) -> Term:
    return calc.step("u", ratios[0] if len(ratios) == 1 else sqrt(ratios[0] ** 2 + ratios[1] ** 2))


def _eccentric_bearing(group: BoltGroup, ply: BoltedPly, calc: Calculation) -> Term:
    """The worst bolt's force along each axis, against the least resistance that way."""
    forces: Array = sharing(group, "elastic").forces * ply.share
    noise = 1e-6 * np.abs(forces).max()
    parts = [
        [(_way(axis, f), f) for axis, f in enumerate(force) if abs(f) > noise] for force in forces.tolist()
    ]
    ways = {way for own in parts for way, _ in own}
    least_of = {way: max(calc.scratch().once(_least_bearing, group, ply, way).value, 1e-6) for way in ways}
    worst = max(parts, key=lambda own: sum((force / least_of[way]) ** 2 for way, force in own))
    ratios = [
        _ratio("Fx,Ed" if way[0] else "Fy,Ed", force, calc.once(_least_bearing, group, ply, way), calc)
        for way, force in worst
    ]
    return _combined(ratios, calc)


def _concentric_bearing(group: BoltGroup, ply: BoltedPly, calc: Calculation) -> Term:
    """3.7: along each axis, bearing resistances add if no bolt would shear first."""
    ratios, shear = [], _shear(group, calc.scratch()).value
    for axis, (name, whole) in enumerate((("Fx,Ed", group.Vx), ("Fy,Ed", group.Vy))):
        if abs(whole.m) <= 1e-6 * group.demand.m:
            continue
        force = float(whole.m) * ply.share / group.count
        way = _way(axis, force)
        each = calc.once(_each_bearing, group, ply, way)
        if max(each) / abs(ply.share) > shear or not min(each):
            ratios.append(_ratio(name, force / len(each), calc.once(_least_bearing, group, ply, way), calc))
        else:
            calc.given(**{"Fb,min": newtons(min(each)), "Fb,max": newtons(max(each))})
            ratios.append(_ratio(name, force, calc.step("ΣFb,Rd", newtons(sum(each)), "3.7"), calc))
    return _combined(ratios, calc)


def _ply_bearing(group: BoltGroup, ply: BoltedPly, calc: Calculation) -> Result:
    if isinstance(ply.steel, Gap):
        return calc.incomplete(ply.steel)
    if not _is_loaded(group):
        ways = ((1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0))
        factors = [own for way in ways for own in _each_factors(ply, group.points, way, calc)]
        return _unloaded(_bearing(group, ply, min(factors, key=math.prod), ways[0], calc), calc)
    mix = calc.shared(mixture, group)
    utilization = (_eccentric_bearing if mix.plain.M.m else _concentric_bearing)(mix.plain, ply, calc)
    if mix.eccentric is not None:
        eccentric = _eccentric_bearing(mix.eccentric, ply, calc.scratch())
        utilization = mix.utilization(utilization.value, eccentric.value, calc)
    return _for_the_group(group, utilization, calc)


def _bearings(group: BoltGroup, calc: Calculation) -> list[Result]:
    return [_ply_bearing(group, ply, calc.about(ply.name, ply.part)) for ply in group.plies]


@rule(BoltGroup, clause="3.6.1, Table 3.4")
def bearing(group: BoltGroup, calc: Calculation) -> list[Result]:
    """Bearing on each ply. Its αb covers tear-out."""
    return calc.shared(_bearings, group)


@rule(BoltGroup, clause="3.7, 3.12")
def bolt_group(group: BoltGroup, calc: Calculation) -> Result | None:
    """The least of shear and of bearing on each ply."""
    if not _is_loaded(group):
        return None
    found = [*bolt_shear.results(group, calc.scratch()), *bearing.results(group, calc.scratch())]
    if gap := next((result.gap for result in found if result.gap), None):
        return calc.incomplete(gap)
    capacities = [
        calc.step(f"Rb{number}" if number else "Rv", result.capacity.quantity, result.calculation.subject)
        for number, result in enumerate(found)
        if result.capacity is not None
    ]
    result = calc.check(calc.step("Rd", least(*capacities)), _load(group))
    explain_eccentricity(group, result, sharing(group, "elastic"), calc)
    return result


@rule(BoltGroup, clause="3.12", limit_state="bolt_group")
def lone_bolt(group: BoltGroup, calc: Calculation) -> None:
    """A single bolt is a pin, which takes no more than a trace of moment."""
    if len(group.points) == 1 and group.M.m:
        refuse_moment_on_a_pin(group, _shear(group, calc.scratch()))


def _hole_factor(group: BoltGroup, ply: BoltedPly) -> float:
    """ks, Table 3.6."""
    across, along = _SLIP_FACTORS[hole_kind(ply, group.bolt.diameter.m)]
    return across + (along - across) * along_slot(group, ply)


@rule(
    BoltGroup,
    clause="3.9",
    caveat="The factors ks for other than normal holes are not confirmed against the standard.",
)
def bolt_slip(group: BoltGroup, calc: Calculation) -> Result | None:
    """Slip of a preloaded group, in category B or C."""
    if not group.bolt.slip_critical:
        if any(slides(group, ply, calc) for ply in group.plies):
            raise Incomplete(
                "bolts loaded along their slots must be slip-critical", "[assume] slip_critical = true"
            )
        return None
    grade, annex = known(group.bolt.grade), calc.settings.of(Annex)
    if not grade.preloadable:
        raise Incomplete(
            f"grade {grade.name} bolts cannot be pretensioned", "a high-strength grade, in the model"
        )
    if (coefficient := calc.settings.assume.slip_coefficient) is None:
        calc.assume("a slip coefficient of 0.30 (clean mill scale) is assumed")
    factor = min((_hole_factor(group, ply) for ply in group.plies), default=1.0)
    ks, n, mu, fub = calc.given(ks=factor, n=group.planes, μ=coefficient or 0.30, fub=grade.Fu)
    preload = calc.step("Fp,C", 0.7 * fub * threaded_area(group.bolt, calc), "3.7")
    ratio = annex.service_ratio if annex.slip_category == "B" else 1.0
    if group.tension.m > 0:
        preload = greatest(
            preload - 0.8 * calc.step("Ft,Ed", group.tension * ratio / len(group.points) / group.count), 0
        )
    Fs = calc.step(
        "Fs,Rd", ks * n * mu * preload / gamma(calc, "3_ser" if annex.slip_category == "B" else "3"), "3.6"
    )
    calc.note(f"category {annex.slip_category}")
    if not _is_loaded(group):
        return _unloaded(Fs, calc)
    force = calc.step("Fv,Ed", newtons(sharing(group, "elastic").required * ratio))
    return _for_the_group(group, force / Fs, calc) if Fs else calc.check(Fs, force)


@rule(BoltGroup, clause="3.5, Table 3.3", limit_state="spacing")
def least_gauge(group: BoltGroup, calc: Calculation) -> Result | None:
    """The spacing p2, across the axis that is nearest to the load."""
    if not group.direction or not group.plies or force_share(group) < 1 or not is_sheared(group, calc):
        return None
    x, y = _way(int(abs(group.Vy.m) >= abs(group.Vx.m)), 1.0)
    gauge = min(_next(group.points, bolt, (y, -x), 1.0) for bolt in range(len(group.points)))
    if gauge == math.inf:
        return None
    calc.subject += ", across the load"
    p2, d0 = calc.given(p2=mm(gauge), d0=max(ply.hole.width for ply in group.plies))
    return calc.at_least(p2, 2.4 * d0)
