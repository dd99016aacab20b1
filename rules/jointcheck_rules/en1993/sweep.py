"""Every section through a part, under its free-body forces: EN 1993-1-1, 6.2 and 6.3."""

import math

from jointcheck.components import HoleChain, Role, Strut, SweptCut, SweptPart
from jointcheck.plugin import Calculation, Result, Term, least, rule, sqrt

from ..mechanics import sweep
from ..mechanics.buckling import reduction
from .code import Annex, E, gamma
from .plates import buckling_factor

_SHEAR_MODULUS = 1 / 2.6
"""Of E."""


@rule(SweptPart, clause="EN 1993-1-1, 6.2", limit_state="section_yield")
def swept_yield(part: SweptPart, calc: Calculation) -> Result:
    """Yielding of the weakest section, under all six forces."""
    fy, _ = calc.steel(part.steel)
    design = calc.step("fyd", fy / gamma(calc, "0"))
    return sweep.yielding(part, design, design / sqrt(3), calc)


def _as_strut(fy: Term, cut: SweptCut, strut: Strut, calc: Calculation) -> float:
    return float(buckling_factor(fy, calc.step("L/i", strut.K * strut.length / strut.radius), calc))


def _sideways(fy: Term, cut: SweptCut, strut: Strut, calc: Calculation) -> float:
    """6.3.2.2 with curve d, which 6.3.2.2(4) lets be ignored up to a slenderness of 0.4."""
    assert cut.flat is not None
    h, t = cut.flat
    critical = strut.Cb * math.pi / strut.length * E.m * h * t**3 / 6 * math.sqrt(_SHEAR_MODULUS)
    slenderness = math.sqrt(fy.value * cut.moduli[0] / critical)
    return 1.0 if slenderness <= 0.4 else reduction(slenderness, 0.76)


@rule(
    SweptPart,
    clause="EN 1993-1-1, 6.3",
    limit_state="section_buckling",
    caveat="A bracket's free edge takes the AISC Manual's method.",
)
def swept_buckling(part: SweptPart, calc: Calculation) -> Result | None:
    """Buckling between supports: as a strut, sideways under bending, or along a bracket's free edge."""
    fy, _ = calc.steel(part.steel)
    return sweep.buckling(part, fy / gamma(calc, "1"), _as_strut, _sideways, calc)


def _net(role: Role, chain: HoleChain, calc: Calculation) -> tuple[float, float]:
    return chain.area, 1.0


@rule(SweptPart, clause="EN 1993-1-1, 6.2.2.2 and 6.2.3", limit_state="tension_rupture")
def swept_tension_rupture(part: SweptPart, calc: Calculation) -> Result | None:
    """Rupture through the weakest chain of holes or, in category C, its yielding."""
    fy, fu = calc.steel(part.steel)
    stress = 0.9 * fu / gamma(calc, "2")
    if "slip_critical" in calc.traits and calc.settings.of(Annex).slip_category == "C":
        stress = least(stress, fy / gamma(calc, "0"))
    return sweep.tension_rupture(part, calc.step("σu", stress), _net, calc)


@rule(SweptPart, clause="EN 1993-1-1, 6.2.5", limit_state="section_rupture")
def swept_rupture(part: SweptPart, calc: Calculation) -> Result | None:
    """Rupture of the weakest net section in bending or shear."""
    _, fu = calc.steel(part.steel)
    design = calc.step("fud", fu / gamma(calc, "2"))
    return sweep.net_section(part, 0.9 * design, design / sqrt(3), _net, calc)
