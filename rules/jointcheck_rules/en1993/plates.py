"""Plates and members' ends: EN 1993-1-1, 6.2 and 6.3, and EN 1993-1-8, 3.10."""

import math
from collections.abc import Iterator

import numpy as np

from jointcheck.components import AxialSection, Block, BlockPath, Cut, EndBearing, PlateSection, Pull
from jointcheck.plugin import PI, Calculation, Result, Rule, Term, greatest, known, least, rule, sqrt
from jointcheck.units import mm, quantity

from ..mechanics import sections
from ..mechanics.blocks import each_pull
from ..mechanics.buckling import reduction
from ..mechanics.shear_lag import net_area, shear_lag
from .code import TYING, Annex, E, gamma

_GUIDE = "Steel Buildings in Europe"


def _in_category_c(calc: Calculation) -> bool:
    """3.4.1(1)c: the net section must then not yield."""
    return "slip_critical" in calc.traits and calc.settings.of(Annex).slip_category == "C"


def _gross(plate: PlateSection, calc: Calculation) -> Term:
    t, h = calc.given(t=mm(plate.thickness.m * plate.count), h=plate.depth)
    return calc.step("A", t * h)


def _net(plate: PlateSection, calc: Calculation) -> Term:
    t, h, n, d0 = calc.given(
        t=mm(plate.thickness.m * plate.count), h=plate.depth, n=len(plate.holes), d0=plate.hole
    )
    return calc.step("Anet", t * greatest(h - n * d0, 0))


@rule(PlateSection, clause=f"EN 1993-1-1, 6.2.6; {_GUIDE}")
def shear_yield(plate: PlateSection, calc: Calculation) -> Result | None:
    """Shear of the gross section, with 1.27 for the bending that goes with it."""
    if not plate.V.m:
        return None
    fy, _ = calc.steel(plate.steel)
    return calc.check(calc.step("VRd", _gross(plate, calc) * fy / (1.27 * sqrt(3) * gamma(calc, "0"))), plate.V)


@rule(PlateSection, clause=_GUIDE)
def shear_rupture(plate: PlateSection, calc: Calculation) -> Result | None:
    """Shear of the net section."""
    if not plate.V.m:
        return None
    _, fu = calc.steel(plate.steel)
    return calc.check(calc.step("VRd", _net(plate, calc) * fu / (sqrt(3) * gamma(calc, "2"))), plate.V)


@rule(PlateSection, clause="EN 1993-1-1, 6.2.3")
def tension_yield(plate: PlateSection, calc: Calculation) -> Result | None:
    """Yielding of the gross section or, in category C, of the net one."""
    if plate.N.m <= 0:
        return None
    fy, _ = calc.steel(plate.steel)
    return calc.check(
        calc.step("NRd", (_net if _in_category_c(calc) else _gross)(plate, calc) * fy / gamma(calc, "0")),
        plate.N,
    )


@rule(PlateSection, clause="EN 1993-1-1, 6.2.3")
def tension_rupture(plate: PlateSection, calc: Calculation) -> Result | None:
    """Rupture of the net section."""
    if plate.N.m <= 0 or not plate.holes:
        return None
    _, fu = calc.steel(plate.steel)
    return calc.check(calc.step("Nu,Rd", 0.9 * _net(plate, calc) * fu / gamma(calc, "2"), "6.7"), plate.N)


def buckling_factor(fy: Term, slenderness: Term, calc: Calculation) -> Term:
    relative = calc.step("λ", slenderness / (PI * sqrt(calc.step("E", E) / fy)))
    return calc.step("χ", reduction(relative.value, 0.49), "curve c")


@rule(PlateSection, clause="EN 1993-1-1, 6.3.1")
def compression(plate: PlateSection, calc: Calculation) -> Result | None:
    """Yielding or buckling of a plate in compression."""
    if plate.N.m >= 0:
        return None
    fy, _ = calc.steel(plate.steel)
    K, L, t = calc.given(K=plate.K, L=plate.unbraced, tp=plate.thickness)
    chi = buckling_factor(fy, K * L * sqrt(12) / t, calc)
    return calc.check(calc.step("Nb,Rd", chi * _gross(plate, calc) * fy / gamma(calc, "1")), plate.N)


@rule(PlateSection, clause="EN 1993-1-1, 6.2.5 and 6.3.2")
def flexure(plate: PlateSection, calc: Calculation) -> Result | None:
    """Elastic bending, with lateral-torsional buckling of a plate longer than t/0.15."""
    if not plate.M.m:
        return None
    fy, _ = calc.steel(plate.steel)
    t, h, L = calc.given(t=plate.thickness, h=plate.depth, L=plate.unbraced)
    M = calc.step("Mel", t * h**2 / 6 * fy)
    if t / 0.15 < L:
        critical = calc.step("Mcr", 1.77 * PI / L * calc.step("E", E) * h * t**3 / (6 * math.sqrt(2.6)))
        M = M * calc.step("χLT", reduction(math.sqrt(M.value / critical.value), 0.76), "curve d")
    return calc.check(calc.step("MRd", plate.count * M / gamma(calc, "0")), plate.M)


@rule(PlateSection, clause="EN 1993-1-1, 6.2.5(4)")
def flexural_rupture(plate: PlateSection, calc: Calculation) -> Result | None:
    """Rupture of the net section in bending."""
    if not plate.M.m or not plate.holes:
        return None
    _, fu = calc.steel(plate.steel)
    strips = sections.holed_plate(
        plate.depth.m, plate.thickness.m * plate.count, [y.m for y in plate.holes], plate.hole.m
    )
    modulus = calc.step("Wnet", quantity(sections.plastic_modulus(strips), (0, 3)))
    return calc.check(calc.step("MRd", 0.9 * modulus * fu / gamma(calc, "2")), plate.M)


@rule(PlateSection, clause="EN 1993-1-1, 6.2.1", limit_state="interaction")
def plate_interaction(plate: PlateSection, calc: Calculation) -> Result | None:
    """Shear, axial force and bending together, on the plastic section."""
    if sum(bool(force.m) for force in (plate.V, plate.N, plate.M)) < 2:
        return None

    def ratio(*rules: Rule[PlateSection]) -> float:
        return max(check.utilization(plate, calc) for check in rules)

    v, n = calc.given(v=ratio(shear_yield) / 1.27, n=ratio(tension_yield, tension_rupture, compression))
    m = calc.step("m", ratio(flexure) / (1.5 if plate.unbraced.m <= plate.thickness.m / 0.15 else 1))
    return calc.check(1, calc.step("U", sqrt((n + m) ** 2 + v**2)))


def _block(block: Block, pull: Pull, path: BlockPath, calc: Calculation) -> Term:
    fy, fu = calc.steel(block.steel)
    t, lv, lt = calc.given(t=block.thickness * block.count, lv=path.shear_length, lt=path.tension_length)
    Anv = calc.step("Anv", t * greatest(lv - path.shear_holes * calc.step("d0v", pull.hole_along), 0))
    Ant = calc.step("Ant", t * greatest(lt - path.tension_holes * calc.step("d0t", pull.hole_across), 0))
    concentric = path.symmetric or (TYING in calc.traits and not pull.eccentric)  # as SCI P358 takes a tie
    k = calc.step("k", 1.0 if concentric else 0.5, "concentric" if concentric else "eccentric")
    calc.note(f"{path.shape} path")
    resistance = k * fu * Ant / gamma(calc, "2") + fy * Anv / (sqrt(3) * gamma(calc, "0"))
    return calc.step("Veff,Rd", resistance, "3.9" if concentric else "3.10")


@rule(Block, clause="3.10.2")
def block_shear(block: Block, calc: Calculation) -> Iterator[Result]:
    """Block tearing by the weakest path, along each axis of the bolts and for both together."""
    yield from each_pull(block, calc, _block)


@rule(AxialSection, clause="EN 1993-1-1, 6.2.3", limit_state="tension_yield")
def member_yield(section: AxialSection, calc: Calculation) -> Result:
    """Yielding of the member's gross section or, in tension in category C, of the net one."""
    fy, _ = calc.steel(section.steel)
    wall = known(section.steel).design_wall
    A = calc.step("A", section.area * wall)
    if section.N.m > 0 and section.holes and _in_category_c(calc):
        A = calc.step("Anet", net_area(section, A, wall, 0, calc))
    return calc.check(calc.step("Npl,Rd", A * fy / gamma(calc, "0")))


@rule(
    AxialSection,
    clause="3.10.3; EN 1993-1-1, 6.2.3",
    limit_state="tension_rupture",
    caveat="The factors for angles are not confirmed against the standard; other sections take AISC's shear lag.",
)
def member_rupture(section: AxialSection, calc: Calculation) -> Result | None:
    """Rupture of the member's net section, with shear lag."""
    if section.N.m <= 0:
        return None
    _, fu = calc.steel(section.steel)
    wall = known(section.steel).design_wall
    A, t, d0 = calc.given(A=section.area * wall, t=section.thickness * wall, d0=section.hole)
    net = calc.step("Anet", net_area(section, A, wall, 0, calc), "6.2.2.2")
    if section.is_angle and section.holes == 1 and section.rows == 1:
        beside = greatest(calc.step("e2", section.edge) - d0 / 2, 0)
        return calc.check(calc.step("Nu,Rd", 2 * beside * t * fu / gamma(calc, "2"), "3.11"))
    if section.is_angle and section.holes == 1:
        pitch = section.length.m / (section.rows - 1) / d0.value
        beta = calc.step(
            "β", float(np.interp(pitch, (2.5, 5), (0.4 if section.rows == 2 else 0.5, 0.7))), "Table 3.8"
        )
        equal_angle = greatest(2 * calc.step("Aleg", section.connected_area) - t * d0, 0)
        connected = least(net, equal_angle)
        return calc.check(calc.step("Nu,Rd", beta * connected * fu / gamma(calc, "2"), "3.12"))
    U = shear_lag(section, calc)
    return calc.check(calc.step("Nu,Rd", least(U, 0.9) * net * fu / gamma(calc, "2")))


@rule(Cut, clause="EN 1993-1-1, 6.2.1", limit_state="section_yield")
def cut_yield(cut: Cut, calc: Calculation) -> Result:
    """Any section under all six forces, by a linear sum of normal and of shear ratios."""
    fy, _ = calc.steel(cut.steel)
    design = calc.step("fyd", fy / gamma(calc, "0"))
    if cut.N.m < 0 and cut.slenderness:  # buckling weighs on the compression alone
        chi = buckling_factor(fy, calc.step("L/i", cut.slenderness), calc)
        cut = cut.model_copy(update={"N": calc.step("Neq", calc.step("NEd", cut.N) / chi).quantity})
    return sections.interaction(cut, design, design / sqrt(3), calc)


@rule(EndBearing, clause="6.2.7.1(14); EN 1993-1-1, 6.2.4")
def end_bearing(end: EndBearing, calc: Calculation) -> Result:
    """Yielding of ends that are prepared for full contact."""
    fy, _ = calc.steel(end.steel)
    (A,) = calc.given(A=end.area)
    return calc.check(calc.step("Nc,Rd", A * fy / gamma(calc, "0")))
