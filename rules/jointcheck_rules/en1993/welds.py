"""Fillet welds, by the directional method: 4.5."""

import math

import numpy as np

from jointcheck.components import BaseMetal, ShearTab, Steel, WeldGroup
from jointcheck.plugin import Calculation, Gap, Incomplete, Result, Term, known, least, rule, sqrt
from jointcheck.units import mm, quantity

from ..mechanics import weld_group
from .code import gamma


def weld_stress(steels: list[Steel], calc: Calculation) -> Term:
    """fu/(βw γM2) of the weaker part, with βw from Table 4.1 by its yield stress."""
    weaker = min(steels, key=lambda steel: steel.Fu.m)
    factor = next(
        (beta for limit, beta in ((235, 0.8), (275, 0.85), (355, 0.9)) if weaker.Fy.m <= limit + 1), 1.0
    )
    fu, beta = calc.given(fu=weaker.Fu, βw=factor)
    return calc.step("fw", fu / (beta * gamma(calc, "2")), "4.1")


@rule(WeldGroup, clause="4.5.3.2")
def weld(group: WeldGroup, calc: Calculation) -> Result:
    """A group of fillets under any load, shared elastically. With no size, it gives the size needed."""
    if not 60 <= group.dihedral <= 120:
        raise Incomplete(
            "a skewed weld's faces meet outside 60° to 120°, so it is no fillet", "check it by hand"
        )
    ratio = math.cos(math.radians(group.dihedral / 2))
    leg = (
        6.0
        if isinstance(group.leg, Gap)
        else min(group.leg.m, math.inf if group.lapped_edge is None else group.lapped_edge.m)
    )
    welds = weld_group.effective(group, leg * ratio)
    along, across, normal = np.abs(weld_group.elastic(welds)).T
    # σ⊥² + 3 τ⊥², on whichever of the two throat planes is worse.
    required = float(np.sqrt(2 * (across**2 + normal**2 + across * normal) + 3 * along**2).max())
    stress, a = weld_stress([known(steel) for steel in group.steels], calc), calc.step("a", mm(leg * ratio))
    if group.end_loaded and (length := float(welds.lengths.max())) > 150 * a.value:
        stress = stress * calc.step("βLw", least(1.2 - 0.2 * calc.step("Lj", mm(length)) / (150 * a), 1), "4.9")
    if isinstance(group.leg, Gap):
        needed = max(required / stress.value if calc.has_forces else 0, 3.0) / ratio
        calc.lines.clear()
        calc.step("wreq", mm(needed))
        calc.note(f"it needs a fillet with a leg of at least {math.ceil(needed * 10 - 1e-6) / 10:g} mm")
        return calc.incomplete(group.leg)
    calc.step("l", mm(welds.lengths.sum() * group.count))
    if not group.demand.m:
        return calc.check(stress * a, calc.step("qEd", quantity(required, (1, -1))))
    return calc.check(calc.step("Rd", stress * a * calc.step("leq", mm(group.demand.m / required), "elastic")))


@rule(WeldGroup, clause="4.5.2", limit_state="weld_size")
def least_weld_size(group: WeldGroup, calc: Calculation) -> Result | None:
    """A throat of at least 3 mm."""
    if isinstance(group.leg, Gap):
        return None
    return calc.at_least(calc.step("a", calc.step("z", group.leg) / sqrt(2)), mm(3))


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
    t, l = calc.given(t=metal.thickness, l=metal.length)
    return calc.check(calc.step("VRd", t * l * fy / (sqrt(3) * gamma(calc, "0"))))
