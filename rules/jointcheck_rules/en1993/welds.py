"""Fillet welds by the directional method, 4.5, and butt welds, 4.7."""

import math
from collections.abc import Sequence

import numpy as np

from jointcheck.components import BaseMetal, GrooveWeld, ShearTab, Steel, WeldGroup
from jointcheck.plugin import (
    Array,
    Calculation,
    Gap,
    Incomplete,
    Result,
    Term,
    greatest,
    known,
    rule,
    sqrt,
)
from jointcheck.units import mm

from ..mechanics import weld_group
from ..mechanics.grooves import joined_steel
from ..mechanics.skewed_welds import by_sharp_side
from ..mechanics.weld_group import Lines
from ..mechanics.weld_widths import required_on_face, working_lengths
from .code import gamma


def weld_stress(steels: Sequence[Steel], calc: Calculation) -> Term:
    """fu/(βw γM2) of the weaker part, with βw from Table 4.1 by its yield stress."""
    weaker = min(steels, key=lambda steel: steel.Fu.m)
    factor = next(
        (beta for limit, beta in ((235, 0.8), (275, 0.85), (355, 0.9)) if weaker.Fy.m <= limit + 1), 1.0
    )
    fu, beta = calc.given(fu=weaker.Fu, βw=factor)
    return calc.step("fw", fu / (beta * gamma(calc, "2")), "4.1")


def _required(lines: Lines, load: Array) -> float:
    """The throat times √(σ⊥² + 3 τ⊥² + 3 τ∥²), on whichever of the two throat planes is worse."""
    along, across, normal = lines.elastic(load).T
    return float(np.sqrt(2 * (across**2 + normal**2 + across * normal) + 3 * along**2).max())


def _long_joint(length: Term, a: Term) -> Term:
    """4.11. Past 450 throats, where the formula would make a longer weld weaker, more length adds nothing."""
    return 1.2 - 0.2 * length / (150 * a) if length <= 450 * a else 270 * a / length


@rule(WeldGroup, clause="4.5.3.2")
def weld(group: WeldGroup, calc: Calculation) -> Result:
    """Fillets or partial-penetration welds under any load, shared elastically. With no size, it gives one."""
    if not group.partial_penetration and not 60 <= group.dihedral <= 120:
        return by_sharp_side(group, 120, weld, calc)
    ratio = math.cos(math.radians(45 if group.partial_penetration else group.dihedral / 2))
    leg = (
        6.0
        if isinstance(group.leg, Gap)
        else min(group.leg.m, math.inf if group.lapped_edge is None else group.lapped_edge.m)
    )
    lines, numbers = weld_group.trimmed(group, leg * ratio, leg * ratio)
    load = weld_group.load_of(group)
    if group.face is None:
        required = _required(lines, load)
    else:
        required = required_on_face(lines, working_lengths(group.face, lines, numbers, calc), load, _required)
    stress, a = calc.once(weld_stress, tuple(map(known, group.steels))), calc.step("a", mm(leg * ratio))
    if group.end_loaded and (length := float(lines.lengths.max())) > 150 * a.value:
        stress = stress * calc.step("βLw", _long_joint(calc.step("Lj", mm(length)), a), "4.9")
    if isinstance(group.leg, Gap):
        needed = max(required / stress.value if calc.has_forces else 0, 3.0) / ratio
        calc.lines.clear()
        calc.step("wreq", mm(needed))
        calc.note(f"it needs a fillet with a leg of at least {math.ceil(needed * 10 - 1e-6) / 10:g} mm")
        return calc.incomplete(group.leg)
    return weld_group.checked(group, lines, calc.step("qRd", stress * a), required, "elastic", calc)


@rule(WeldGroup, clause="4.5.2", limit_state="weld_size")
def least_weld_size(group: WeldGroup, calc: Calculation) -> Result | None:
    """A throat of at least 3 mm."""
    if isinstance(group.leg, Gap):
        return None
    return calc.at_least(calc.step("a", calc.step("z", group.leg) / sqrt(2)), mm(3))


@rule(WeldGroup, clause="4.5.1", limit_state="weld_size")
def least_stitch(group: WeldGroup, calc: Calculation) -> Result | None:
    """The least effective length of a piece of an intermittent fillet."""
    if not group.intermittent or isinstance(group.leg, Gap):
        return None
    calc.subject += ", each piece"
    l, a = calc.given(l=mm(max(math.dist(*run) for run in group.runs)), a=group.leg / math.sqrt(2))
    return calc.at_least(calc.step("leff", greatest(l - 2 * a, 0)), calc.step("lmin", greatest(6 * a, mm(30))))


@rule(GrooveWeld, clause="4.7.1", limit_state="base_metal")
def groove_weld(groove: GrooveWeld, calc: Calculation) -> Result:
    """The weaker of the parts that a full-penetration butt weld joins."""
    fy = calc.step("fy", min(known(steel).Fy for steel in groove.steels))
    design = calc.step("fyd", fy / gamma(calc, "0"))
    return joined_steel(groove, design, calc.step("fvd", design / sqrt(3)), calc)


@rule(ShearTab, clause="Steel Buildings in Europe", limit_state="weld_size")
def plate_weld_size(tab: ShearTab, calc: Calculation) -> Result:
    """Fillets on both sides of a fin plate that are as strong as it is."""
    steel = known(tab.plate.steel)
    t, fy = calc.given(t=tab.plate.thickness, fy=steel.Fy)
    needed = calc.step("amin", t * fy / (sqrt(2) * weld_stress([steel], calc) * gamma(calc, "0")))
    if tab.weld_leg is None:
        return calc.about(f"{tab.name}, throat needed to develop it").figure(needed)
    if tab.weld_sides < 2:
        raise Incomplete("a single plate is welded on one side only", "a weld on both sides, in the model")
    return calc.at_least(calc.step("a", calc.step("z", tab.weld_leg) / sqrt(2)), needed)


@rule(BaseMetal, clause="EN 1993-1-1, 6.2.6")
def base_metal(metal: BaseMetal, calc: Calculation) -> Result:
    """Shear of the steel beside the welds."""
    fy, _ = calc.steel(metal.steel)
    t, l = calc.given(t=mm(metal.thickness.m * known(metal.steel).design_wall), l=metal.length)
    return calc.check(calc.step("VRd", t * l * fy / (sqrt(3) * gamma(calc, "0"))))
