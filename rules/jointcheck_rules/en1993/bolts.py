"""One bolt's resistances: Table 3.4."""

from typing import Literal

from jointcheck.components import BoltedPly, BoltSpec
from jointcheck.plugin import PI, Calculation, Term, greatest, known, least
from jointcheck.units import quantity

from ..mechanics.bolt_sizes import stress_area
from .code import gamma


def threaded_area(bolt: BoltSpec, calc: Calculation) -> Term:
    return calc.step("As", quantity(stress_area(bolt.diameter.m), (0, 2)))


def shear_resistance(bolt: BoltSpec, calc: Calculation) -> Term:
    """In one plane. A class whose yield ratio is not that of 4.6, 5.6 or 8.8 takes the lower αv."""
    grade = known(bolt.grade)
    fub = calc.step("fub", grade.Fu)
    if bolt.threads_excluded:
        return calc.step(
            "Fv,Rd", 0.6 * fub * PI * calc.step("d", bolt.diameter) ** 2 / 4 / gamma(calc, "2"), "Table 3.4"
        )
    alpha = calc.step("αv", grade.alpha_v)
    return calc.step("Fv,Rd", alpha * fub * threaded_area(bolt, calc) / gamma(calc, "2"), "Table 3.4")


def _in_tension(bolt: BoltSpec, calc: Calculation) -> Term:
    fub = calc.step("fub", known(bolt.grade).Fu)
    return calc.step("Ft,Rd", 0.9 * fub * threaded_area(bolt, calc) / gamma(calc, "2"), "Table 3.4")


def tension_resistance(bolt: BoltSpec, shear: Term, calc: Calculation) -> Term:
    """Of a bolt that also carries this shear."""
    Ft = calc.once(_in_tension, bolt)
    if not shear:
        return Ft
    left = 1.4 * (1 - abs(shear) / calc.once(shear_resistance, bolt))
    return calc.step("Ft,V,Rd", Ft * least(greatest(left, 0), 1), "shear with tension")


def hole_kind(ply: BoltedPly, d: float) -> Literal["normal", "oversize", "short slot", "long slot"]:
    """EN 1090-2, Table 11."""
    if ply.hole.is_slot:
        return (
            "short slot"
            if ply.hole.length.m <= d + (4 if d < 15 else 6 if d < 23 else 8 if d < 26 else 10) + 0.6
            else "long slot"
        )
    return "normal" if ply.hole.width.m <= d + (2 if d < 26 else 3) + 0.6 else "oversize"
