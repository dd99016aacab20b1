"""Every section through a part, under its free-body forces: J4, with E3, F11 and H1."""

from jointcheck.components import HoleChain, Role, Strut, SweptCut, SweptPart
from jointcheck.plugin import Calculation, Result, Term, rule
from jointcheck.units import mm

from ..mechanics import sweep
from .code import provisions
from .plates import buckling_stress, rectangle_moment


@rule(SweptPart, clause="J4, H1", limit_state="section_yield")
def swept_yield(part: SweptPart, calc: Calculation) -> Result:
    """Yielding of the weakest section, under all six forces."""
    Fy, _ = calc.steel(part.steel)
    shear = calc.available(calc.step("Fv", 0.6 * Fy), phi=1.00, omega=1.50)
    return sweep.yielding(part, calc.available(Fy, phi=0.90, omega=1.67), shear, calc)


def _as_strut(Fy: Term, cut: SweptCut, strut: Strut, calc: Calculation) -> float:
    return float(buckling_stress(Fy, calc.step("Lc/r", strut.K * strut.length / strut.radius), calc) / Fy)


def _sideways(Fy: Term, cut: SweptCut, strut: Strut, calc: Calculation) -> float:
    assert cut.flat is not None
    d, t, Lb, Cb = calc.given(d=mm(cut.flat[0]), t=mm(cut.flat[1]), Lb=mm(strut.length), Cb=strut.Cb)
    return float(rectangle_moment(Fy, t, d, Lb, Cb, calc) / (Fy * t * d**2 / 4))


@rule(SweptPart, clause="J4.4, F11, Manual Part 15", limit_state="section_buckling")
def swept_buckling(part: SweptPart, calc: Calculation) -> Result | None:
    """Buckling between supports: as a strut, sideways under bending, or along a bracket's free edge."""
    Fy, _ = calc.steel(part.steel)
    normal = calc.available(Fy, phi=0.90, omega=1.67)
    return sweep.buckling(part, normal, _as_strut, _sideways, calc)


def _net(role: Role, chain: HoleChain, calc: Calculation) -> tuple[float, float]:
    code = provisions(calc)
    allowance = float(code.hole_allowance(chain.diameter, calc.settings).m)
    return chain.area + allowance * chain.thickness, code.greatest_net_share if role == "fitting" else 1.0


@rule(SweptPart, clause="J4.1, B4.3b", limit_state="tension_rupture")
def swept_tension_rupture(part: SweptPart, calc: Calculation) -> Result | None:
    """Tensile rupture through the weakest chain of holes."""
    _, Fu = calc.steel(part.steel)
    return sweep.tension_rupture(part, calc.available(Fu, phi=0.75, omega=2.00), _net, calc)


@rule(SweptPart, clause="J4.2, J4.5", limit_state="section_rupture")
def swept_rupture(part: SweptPart, calc: Calculation) -> Result | None:
    """Rupture of the weakest net section in bending or shear."""
    _, Fu = calc.steel(part.steel)
    normal = calc.available(Fu, phi=0.75, omega=2.00)
    return sweep.net_section(part, normal, 0.6 * normal, _net, calc)
