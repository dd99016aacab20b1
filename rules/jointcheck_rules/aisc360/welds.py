"""Fillet welds: J2 and Manual Part 8."""

import math

import numpy as np

from jointcheck.components import BaseMetal, WeldGroup
from jointcheck.plugin import Calculation, Gap, Incomplete, Result, known, least, rule
from jointcheck.units import mm, quantity

from ..mechanics import weld_group
from ..mechanics.weld_group import Welds
from .code import INCH, is_metric, provisions


def _usable_leg(group: WeldGroup, leg: float, calc: Calculation) -> float:
    """J2.2b: a fillet counts only up to the size that fits the edge, and to a quarter of its length."""
    lengths = [math.dist(*run) for run in group.runs]
    limits = [max(*lengths, sum(lengths) / 2) / 4]  # short runs are the facets of a curve
    if group.lapped_edge is not None:
        t = float(group.lapped_edge.m)
        limits.append(t if t < 6 else t - (2 if is_metric(t) else INCH / 16))
    if min(limits) < leg - 0.05:
        calc.note(
            f"only {min(limits):.3g} mm of the leg counts, for the thickness of the edge or the weld's length"
        )
    return min(leg, *limits) if min(limits) < leg - 0.05 else leg


def _required_per_length(group: WeldGroup, welds: Welds, calc: Calculation) -> tuple[float, str]:
    code = provisions(calc)
    method = calc.settings.methods.weld_group or code.weld_method
    if method == "elastic" or not (group.directional and welds.in_plane):
        return weld_group.peak(welds), "elastic"
    if welds.concentric:
        shear = math.hypot(*welds.load[:2])
        sines = np.sqrt(np.maximum(1 - (welds.directions @ welds.load[:2] / shear) ** 2, 0))
        if np.ptp(sines) < 0.02:
            return shear / float(welds.lengths @ (1 + 0.5 * sines**1.5)), "with kds, J2-5"
        if ((sines < 0.02) | (sines > 0.999)).all():
            return shear / max(
                welds.lengths.sum(), float(welds.lengths @ np.where(sines < 0.5, 0.85, 1.5))
            ), "J2-6"
    return weld_group.instantaneous_centre(welds), "instantaneous centre"


@rule(WeldGroup, clause="J2.4, Manual Part 8")
def weld(group: WeldGroup, calc: Calculation) -> Result:
    """A group of fillet welds under any load. With no size, it gives the size needed."""
    code = provisions(calc)
    if not 60 <= group.dihedral <= 135:
        raise Incomplete(
            "a skewed weld's faces meet outside 60° to 135°, so it is no fillet", "check it by hand"
        )
    if (filler := calc.settings.assume.filler_strength) is None:
        filler, name = code.filler_strength([known(steel) for steel in group.steels])
        calc.assume(f"{name} weld metal is assumed")
    trial = 6.0 if isinstance(group.leg, Gap) else _usable_leg(group, float(group.leg.m), calc)
    welds = weld_group.effective(group, max(code.weld_end_deduction, group.stops_short) * trial)
    required, method = _required_per_length(group, welds, calc)
    FEXX, w = calc.given(FEXX=filler, w=mm(trial))
    throat = calc.step("kt", min(code.throat, math.cos(math.radians(group.dihedral / 2))), "throat over leg")
    rn = 0.6 * FEXX * throat * w
    if group.end_loaded and (slenderness := float(welds.lengths.max()) / trial) > 100:
        ratio = calc.step("l/w", slenderness)
        rn = rn * calc.step("β", least(1.2 - 0.002 * ratio, 1) if slenderness <= 300 else 180 / ratio, "J2-1")
    available = calc.available(calc.step("rn", rn, "J2-4"), phi=0.75, omega=2.00)
    if isinstance(group.leg, Gap):
        needed = max(
            trial * required / available.value if calc.has_forces else 0, code.least_fillet(group.thinner.m)
        )
        calc.lines.clear()
        calc.step("wreq", mm(needed))
        calc.note(f"it needs a fillet of at least {math.ceil(needed * 10 - 1e-6) / 10:g} mm")
        return calc.incomplete(group.leg)
    calc.step("l", mm(welds.lengths.sum() * group.count))
    if not group.demand.m:
        return calc.check(available, calc.step("rreq", quantity(required, (1, -1)), method))
    length = calc.step("leq", mm(group.demand.m / required), method)
    return calc.check(calc.step("Rc", available * length))


@rule(WeldGroup, clause="J2.2b, Table J2.4", limit_state="weld_size")
def least_weld_size(group: WeldGroup, calc: Calculation) -> Result | None:
    """The least fillet for the thinner part."""
    if isinstance(group.leg, Gap):
        return None
    w, t = calc.given(w=group.leg, t=group.thinner)
    # 3/16 in and 5 mm are the same entry of the table, and likewise 6 mm and 1/4 in.
    listed = provisions(calc).least_fillet(t.value)
    return calc.at_least(w, calc.step("wmin", mm(w.value if 0 < listed - w.value < 0.4 else listed)))


@rule(BaseMetal, clause="J2.4, J4.2")
def base_metal(metal: BaseMetal, calc: Calculation) -> Result:
    """Shear rupture of the steel beside the welds."""
    _, Fu = calc.steel(metal.steel)
    t, l = calc.given(t=metal.thickness, l=metal.length)
    return calc.strength(calc.step("Rn", 0.6 * Fu * t * l, "J4-4"), phi=0.75, omega=2.00)
