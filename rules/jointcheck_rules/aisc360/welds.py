"""Welds: J2 and Manual Part 8."""

import math
from collections.abc import Iterable

import numpy as np

from jointcheck.components import BaseMetal, GrooveWeld, Steel, WeldGroup
from jointcheck.plugin import Array, Calculation, Gap, Result, greatest, known, least, rule
from jointcheck.units import Quantity, mm

from ..mechanics import weld_group
from ..mechanics.grooves import joined_steel
from ..mechanics.skewed_welds import by_sharp_side
from ..mechanics.weld_group import Lines
from ..mechanics.weld_widths import required_on_face, working_lengths
from .code import INCH, is_metric, provisions
from .weld_directions import Need, least_need

_GROOVE_TENSION = 0.75 / 0.80
"""Table J2.5: φ of a partial-penetration weld in shear, over that in tension."""
_THICK_THROATS = ((152.5, 16.0), (57.2, 12.7), (38.2, 9.5))
"""Table J2.3, above the sizes that it shares with fillets: a thickness in mm, and the least throat beyond it."""


def filler_strength(steels: Iterable[Steel | Gap], calc: Calculation) -> Quantity:
    if (filler := calc.settings.assume.filler_strength) is None:
        filler, name = provisions(calc).filler_strength([known(steel) for steel in steels])
        calc.assume(f"{name} weld metal is assumed")
    return filler


def _usable_leg(group: WeldGroup, leg: float, calc: Calculation) -> float:
    """J2.2b: a fillet counts only up to the size that fits the edge, and to a quarter of its length."""
    if group.partial_penetration:
        return leg
    lengths = [math.dist(*run) for run in group.runs]
    curve = 0 if group.intermittent else sum(lengths) / 2  # short runs are the facets of a curve
    limits = [max(*lengths, curve) / 4]
    if group.lapped_edge is not None:
        t = float(group.lapped_edge.m)
        limits.append(t if t < 6 else t - (2 if is_metric(t) else INCH / 16))
    if min(limits) < leg - 0.05:
        calc.note(
            f"only {min(limits):.3g} mm of the leg counts, for the thickness of the edge or the weld's length"
        )
    return min(leg, *limits) if min(limits) < leg - 0.05 else leg


def _elastic(group: WeldGroup, lines: Lines, load: Array) -> float:
    weights = (1, 1, _GROOVE_TENSION if group.partial_penetration else 1)
    return float(np.linalg.norm(lines.elastic(load) * weights, axis=1).max())


def _need(group: WeldGroup, throat: float, deduction: float, calc: Calculation) -> tuple[Lines, Need]:
    lines, numbers = weld_group.trimmed(group, throat, deduction)
    load = weld_group.load_of(group)
    # On a flange, J10.1 guards the weld instead.
    if group.face is not None and group.face.member.kind in ("RHS", "CHS"):
        working = working_lengths(group.face, lines, numbers, calc)
        required = required_on_face(lines, working, load, lambda own, part: _elastic(group, own, part))
        return lines, Need(required, "elastic, on the effective length of K5")
    method = calc.settings.methods.weld_group or provisions(calc).weld_method
    is_moot = isinstance(group.leg, Gap) and not calc.has_forces  # there is no strength to give, and no size
    if method == "elastic" or group.partial_penetration or not group.directional or is_moot:
        return lines, Need(_elastic(group, lines, load), "elastic")
    return lines, least_need(lines, load)


@rule(WeldGroup, clause="J2.4, Manual Part 8")
def weld(group: WeldGroup, calc: Calculation) -> Result:
    """Fillets or partial-penetration welds under any load. With no size, it gives the size needed."""
    code, is_fillet = provisions(calc), not group.partial_penetration
    if is_fillet and not 60 <= group.dihedral <= 135:
        return by_sharp_side(group, 135, weld, calc)
    filler = filler_strength(group.steels, calc)
    trial = 6.0 if isinstance(group.leg, Gap) else _usable_leg(group, float(group.leg.m), calc)
    FEXX, w = calc.given(FEXX=filler, w=mm(trial))
    ratio = min(code.throat, math.cos(math.radians(group.dihedral / 2))) if is_fillet else math.sqrt(0.5)
    throat = calc.step("kt", ratio, "throat over leg")
    deduction = max(code.weld_end_deduction, group.stops_short) * trial * is_fillet
    lines, (required, method) = _need(group, ratio * trial, deduction, calc)
    rn = 0.6 * FEXX * throat * w
    if group.end_loaded and (slenderness := float(lines.lengths.max()) / trial) > 100:
        long = calc.step("l/w", slenderness)
        rn = rn * calc.step("β", least(1.2 - 0.002 * long, 1) if slenderness <= 300 else 180 / long, "J2-1")
    available = calc.available(calc.step("rn", rn, "J2-4" if is_fillet else "Table J2.5"), phi=0.75, omega=2.00)
    if isinstance(group.leg, Gap):
        needed = max(
            trial * required / available.value if calc.has_forces else 0, code.least_fillet(group.thinner.m)
        )
        calc.lines.clear()
        calc.step("wreq", mm(needed))
        calc.note(f"it needs a fillet of at least {math.ceil(needed * 10 - 1e-6) / 10:g} mm")
        return calc.incomplete(group.leg)
    return weld_group.checked(group, lines, available, required, method, calc)


@rule(WeldGroup, clause="J2.2b, Table J2.4", limit_state="weld_size")
def least_weld_size(group: WeldGroup, calc: Calculation) -> Result | None:
    """The least fillet, or throat of a partial-penetration weld, for the thinner part."""
    if isinstance(group.leg, Gap):
        return None
    w, t = calc.given(w=group.leg, t=group.thinner)
    thick = 0.0
    if group.partial_penetration:
        w = calc.step("te", w / math.sqrt(2))
        thick = next((throat for limit, throat in _THICK_THROATS if t.value > limit), 0.0)
    # 3/16 in and 5 mm are the same entry of the table, and likewise 6 mm and 1/4 in.
    listed = max(provisions(calc).least_fillet(t.value), thick)
    return calc.at_least(w, calc.step("wmin", mm(w.value if 0 < listed - w.value < 0.4 else listed)))


@rule(WeldGroup, clause="J2.2b", limit_state="weld_size")
def least_stitch(group: WeldGroup, calc: Calculation) -> Result | None:
    """The least length of a piece of an intermittent fillet."""
    if not group.intermittent or isinstance(group.leg, Gap):
        return None
    calc.subject += ", each piece"
    l, w = calc.given(l=mm(max(math.dist(*run) for run in group.runs)), w=group.leg)
    return calc.at_least(l, calc.step("lmin", greatest(4 * w, mm(38))))


@rule(GrooveWeld, clause="Table J2.5, J4", limit_state="base_metal")
def groove_weld(groove: GrooveWeld, calc: Calculation) -> Result:
    """The steel that a complete-penetration weld joins, in yielding and in rupture."""
    steels = [known(steel) for steel in groove.steels]
    Fy, Fu = calc.given(Fy=min(steel.Fy for steel in steels), Fu=min(steel.Fu for steel in steels))
    if (filler := calc.settings.assume.filler_strength) is not None and filler.m < Fu.value:
        Fu = calc.step("FEXX", filler)
    normal = calc.step("Fn", least(calc.available(Fy, 0.90, 1.67), calc.available(Fu, 0.75, 2.00)))
    yielding = calc.available(calc.step("Fv", 0.6 * Fy, "J4-3"), 1.00, 1.50)
    rupture = calc.available(calc.step("Fr", 0.6 * Fu, "J4-4"), 0.75, 2.00)
    return joined_steel(groove, normal, calc.step("Fs", least(yielding, rupture)), calc)


@rule(BaseMetal, clause="J2.4, J4.2")
def base_metal(metal: BaseMetal, calc: Calculation) -> Result:
    """Shear rupture of the steel beside the welds."""
    _, Fu = calc.steel(metal.steel)
    t, l = calc.given(t=mm(metal.thickness.m * known(metal.steel).design_wall), l=metal.length)
    return calc.strength(calc.step("Rn", 0.6 * Fu * t * l, "J4-4"), phi=0.75, omega=2.00)
