"""What lets a single plate yield before its bolts or welds break: Manual Part 10."""

from jointcheck.components import ShearTab
from jointcheck.plugin import Calculation, Incomplete, Result, rule
from jointcheck.units import mm

from ..mechanics.bolt_group import moment_coefficient
from .bolts import area
from .code import INCH, provisions


@rule(ShearTab, clause="Manual Part 10", limit_state="ductility")
def plate_ductility(tab: ShearTab, calc: Calculation) -> Result | None:
    """An extended plate is thin enough to yield in bending before its bolts shear."""
    code, d = provisions(calc), float(tab.bolt.diameter.m)
    if code.reduced_eccentricity(tab) is not None or len(tab.points) < 2:
        return None
    Fy, _ = calc.steel(tab.plate.steel)
    Fnv, lever = calc.given(
        **{"Fnv": code.bolt_stresses(tab.bolt)[1], "C′": mm(moment_coefficient(tab.points))}
    )
    Mmax = calc.step("Mmax", Fnv / 0.90 * area(tab.bolt, calc) * lever, "10-7")
    t, l = calc.given(t=tab.plate.thickness, l=tab.depth)
    limit = calc.step("tmax", 6 * Mmax / (Fy * l**2), "10-6")
    thin = [ply.thickness.m <= d / 2 + INCH / 16 + 0.05 for ply in (tab.plate, tab.web)]
    ploughs = (any(thin) if tab.columns == 1 else all(thin) and tab.columns == 2) and min(
        tab.plate_end.m, tab.web_end.m
    ) >= 2 * d - 0.1
    if t > limit and ploughs:
        calc.note(
            "tmax is waived, as the bolts can plough a thin ply; this waiver is not confirmed against the Manual"
        )
        return calc.at_most(
            *calc.given(tthin=min(tab.plate.thickness, tab.web.thickness), tlim=mm(d / 2 + INCH / 16))
        )
    return calc.at_most(t, limit)


@rule(ShearTab, clause="Manual Part 10", limit_state="weld_size")
def plate_weld_size(tab: ShearTab, calc: Calculation) -> Result | None:
    """Fillets of 5/8 of the plate's thickness on both sides, which develop it."""
    needed = calc.step("wmin", 5 / 8 * calc.step("t", tab.plate.thickness))
    if tab.weld_leg is None:
        return calc.about(f"{tab.name}, fillet needed to develop it").figure(needed)
    if tab.weld_sides < 2:
        raise Incomplete("a single plate is welded on one side only", "a weld on both sides, in the model")
    return calc.at_least(calc.step("w", tab.weld_leg), needed)
