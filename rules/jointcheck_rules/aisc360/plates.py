"""Connecting elements: J4, with F11 and Manual Part 9 for bending."""

from collections.abc import Iterator

from jointcheck.components import AxialSection, Block, BlockPath, Cut, EndBearing, PlateSection, Pull
from jointcheck.plugin import PI, Calculation, Result, Term, greatest, known, least, rule, sqrt
from jointcheck.units import quantity

from ..mechanics import sections
from ..mechanics.blocks import each_pull
from ..mechanics.shear_lag import net_area, shear_lag
from .code import deducted_hole, provisions

_LIGHT_AXIAL = 0.19
"""The axial ratio from which H1-1b is run into H1-1a."""


def _gross_area(plate: PlateSection, calc: Calculation) -> Term:
    t, l = calc.given(t=plate.thickness, l=plate.depth)
    return calc.step("Ag", t * l if plate.count == 1 else plate.count * t * l)


def _net_area(plate: PlateSection, calc: Calculation) -> Term:
    t, l, n = calc.given(t=plate.thickness, l=plate.depth, n=len(plate.holes))
    net = (
        t * greatest(l - n * deducted_hole(plate.hole, plate.bolt_diameter, calc), 0) if plate.holes else t * l
    )
    return calc.step("An", net if plate.count == 1 else plate.count * net)


@rule(PlateSection, clause="J4.2")
def shear_yield(plate: PlateSection, calc: Calculation) -> Result | None:
    """Shear yielding of the gross section."""
    if not plate.V.m:
        return None
    Fy, _ = calc.steel(plate.steel)
    return calc.strength(calc.step("Rn", 0.6 * Fy * _gross_area(plate, calc), "J4-3"), 1.00, 1.50, plate.V)


@rule(PlateSection, clause="J4.2")
def shear_rupture(plate: PlateSection, calc: Calculation) -> Result | None:
    """Shear rupture of the net section."""
    if not plate.V.m:
        return None
    _, Fu = calc.steel(plate.steel)
    return calc.strength(calc.step("Rn", 0.6 * Fu * _net_area(plate, calc), "J4-4"), 0.75, 2.00, plate.V)


@rule(PlateSection, clause="J4.1")
def tension_yield(plate: PlateSection, calc: Calculation) -> Result | None:
    """Tensile yielding of the gross section."""
    if plate.N.m <= 0:
        return None
    Fy, _ = calc.steel(plate.steel)
    return calc.strength(calc.step("Rn", Fy * _gross_area(plate, calc), "J4-1"), 0.90, 1.67, plate.N)


@rule(PlateSection, clause="J4.1")
def tension_rupture(plate: PlateSection, calc: Calculation) -> Result | None:
    """Tensile rupture of the net section."""
    if plate.N.m <= 0:
        return None
    _, Fu = calc.steel(plate.steel)
    Ae = _net_area(plate, calc)
    if plate.holes and (share := provisions(calc).greatest_net_share) < 1:
        Ae = calc.step("Ae", least(Ae, share * _gross_area(plate, calc)))
    return calc.strength(calc.step("Rn", Fu * Ae, "J4-2"), 0.75, 2.00, plate.N)


def buckling_stress(Fy: Term, slenderness: Term, calc: Calculation) -> Term:
    if slenderness <= 25:
        return Fy
    Fe = calc.step("Fe", PI**2 * calc.step("E", provisions(calc).E) / slenderness**2, "E3-4")
    if Fy / Fe > 2.25:
        return calc.step("Fn", 0.877 * Fe, "E3-3")
    return calc.step("Fn", calc.step("kb", 0.658 ** float(Fy / Fe), "0.658^(Fy/Fe)") * Fy, "E3-2")


@rule(PlateSection, clause="J4.4, E3")
def compression(plate: PlateSection, calc: Calculation) -> Result | None:
    """Yielding or buckling of a plate in compression."""
    if plate.N.m >= 0:
        return None
    Fy, _ = calc.steel(plate.steel)
    K, L, t = calc.given(K=plate.K, L=plate.unbraced, t=plate.thickness)
    Fn = buckling_stress(Fy, calc.step("Lc/r", K * L * sqrt(12) / t), calc)
    return calc.strength(calc.step("Rn", Fn * _gross_area(plate, calc), "J4-6"), 0.90, 1.67, plate.N)


def rectangle_moment(Fy: Term, t: Term, d: Term, Lb: Term, Cb: Term, calc: Calculation) -> Term:
    """F11, for a plate bent in its own plane."""
    E = calc.step("E", provisions(calc).E)
    Mp = calc.step("Mp", Fy * t * d**2 / 4, "F11-1")
    x, S = calc.step("x", Lb * d / t**2), calc.step("S", t * d**2 / 6)
    if x <= 0.08 * E / Fy:
        return Mp
    if x <= 1.9 * E / Fy:
        return calc.step("Mn", least(Cb * (1.52 - 0.274 * x * Fy / E) * Fy * S, Mp), "F11-3")
    return calc.step("Mn", least(1.9 * E * Cb / x * S, Mp), "F11-4")


@rule(PlateSection, clause="J4.5, F11")
def flexure(plate: PlateSection, calc: Calculation) -> Result | None:
    """Flexural yielding and lateral-torsional buckling."""
    if not plate.M.m:
        return None
    Fy, _ = calc.steel(plate.steel)
    t, l, Lb, Cb = calc.given(t=plate.thickness, l=plate.depth, Lb=plate.unbraced, Cb=1.84)
    Mn = rectangle_moment(Fy, t, l, Lb, Cb, calc)
    return calc.strength(Mn if plate.count == 1 else plate.count * Mn, 0.90, 1.67, plate.M)


@rule(PlateSection, clause="J4.5, Manual Part 9")
def flexural_rupture(plate: PlateSection, calc: Calculation) -> Result | None:
    """Flexural rupture of the net section."""
    if not plate.M.m or not plate.holes:
        return None
    _, Fu = calc.steel(plate.steel)
    size = deducted_hole(plate.hole, plate.bolt_diameter, calc).value
    strips = sections.holed_plate(
        plate.depth.m, plate.thickness.m * plate.count, [y.m for y in plate.holes], size
    )
    Znet = calc.step("Znet", quantity(sections.plastic_modulus(strips), (0, 3)))
    return calc.strength(calc.step("Mn", Fu * Znet, "9-8"), 0.75, 2.00, plate.M)


@rule(PlateSection, clause="H1.1, Manual Part 10", limit_state="interaction")
def plate_interaction(plate: PlateSection, calc: Calculation) -> Iterator[Result]:
    """Shear, axial force and bending together, for yielding and for rupture."""
    if sum(bool(force.m) for force in (plate.V, plate.N, plate.M)) < 2:
        return
    yielding = (shear_yield, tension_yield if plate.N.m > 0 else compression, flexure)
    modes = {"yielding": yielding} | (
        {"rupture": (shear_rupture, tension_rupture, flexural_rupture)} if plate.N.m > 0 else {}
    )
    for mode, rules in modes.items():
        own = calc.about(f"{plate.name}, {mode}")
        v, n, m = (own.step(s, check.utilization(plate, calc)) for s, check in zip("vnm", rules, strict=True))
        U = sqrt(own.step("s", _axial_with_bending(n, m), "H1-1") ** 2 + v**2)
        if mode == "rupture":  # without axial force the Manual checks shear and bending apart
            U = least(U, greatest(v, m) + n)
        yield own.check(1, own.step("U", U, "10-8"))


def _axial_with_bending(n: Term, m: Term) -> Term:
    """H1-1a and H1-1b meet only at a sum of 1, so below n = 0.2 the one is run into the other."""
    light, heavy = n / 2 + m, greatest(n / 2 + m, n + 8 / 9 * m)
    if n <= _LIGHT_AXIAL or n >= 0.2:
        return light if n < 0.2 else heavy
    return light + (heavy - light) * (n - _LIGHT_AXIAL) / (0.2 - _LIGHT_AXIAL)


def _block(block: Block, pull: Pull, path: BlockPath, calc: Calculation) -> Term:
    Fy, Fu = calc.steel(block.steel)
    t, lv, lt = calc.given(t=block.thickness * block.count, lv=path.shear_length, lt=path.tension_length)
    Agv = calc.step("Agv", t * lv)
    Anv, Ant = Agv, t * lt
    if path.shear_holes:
        Anv = Agv - t * path.shear_holes * deducted_hole(pull.hole_along, block.bolt_diameter, calc, "dv")
        Ant = Ant - t * path.tension_holes * deducted_hole(pull.hole_across, block.bolt_diameter, calc, "dt")
    Anv, Ant = calc.step("Anv", greatest(Anv, 0)), calc.step("Ant", greatest(Ant, 0))
    Ubs = calc.step("Ubs", 0.5 if pull.eccentric and pull.columns > 1 and not path.symmetric else 1.0)
    Rn = calc.step("Rn", least(0.6 * Fu * Anv, 0.6 * Fy * Agv) + Ubs * Fu * Ant, "J4-5")
    calc.note(f"{path.shape} path")
    return calc.available(Rn, phi=0.75, omega=2.00)


@rule(Block, clause="J4.3")
def block_shear(block: Block, calc: Calculation) -> Iterator[Result]:
    """Block shear by the weakest path, along each axis of the bolts and for both together."""
    yield from each_pull(block, calc, _block)


def _wall(section: AxialSection) -> float:
    return known(section.steel).design_wall if section.is_tube else 1.0


@rule(AxialSection, clause="D2", limit_state="tension_yield")
def member_yield(section: AxialSection, calc: Calculation) -> Result:
    """Yielding of the member's gross section."""
    Fy, _ = calc.steel(section.steel)
    Ag = calc.step("Ag", section.area * _wall(section))
    return calc.strength(calc.step("Pn", Fy * Ag, "D2-1"), phi=0.90, omega=1.67)


@rule(AxialSection, clause="D2, D3", limit_state="tension_rupture")
def member_rupture(section: AxialSection, calc: Calculation) -> Result | None:
    """Rupture of the member's net section, with shear lag."""
    if section.N.m <= 0:
        return None
    _, Fu = calc.steel(section.steel)
    Ag, diameter = calc.step("Ag", section.area * _wall(section)), float(section.bolt_diameter.m)
    allowance = float(provisions(calc).hole_allowance(diameter, calc.settings).m) if diameter else 0.0
    An = calc.step("An", net_area(section, Ag, _wall(section), allowance, calc), "B4.3b")
    U = shear_lag(section, calc)
    return calc.strength(calc.step("Pn", Fu * U * An, "D2-2"), phi=0.75, omega=2.00)


@rule(Cut, clause="J4, Manual Part 9", limit_state="section_yield")
def cut_yield(cut: Cut, calc: Calculation) -> Result:
    """Any section under all six forces, by a linear sum of normal and of shear ratios."""
    Fy, Fu = calc.steel(cut.steel)
    if cut.N.m < 0 and cut.slenderness:  # buckling weighs on the compression alone
        Fn = buckling_stress(Fy, calc.step("Lc/r", cut.slenderness), calc)
        cut = cut.model_copy(update={"N": calc.step("Neq", calc.step("P", cut.N) * Fy / Fn).quantity})
    normal = calc.available(Fy, phi=0.90, omega=1.67)
    shear = least(
        calc.available(calc.step("Fv", 0.6 * Fy), 1.00, 1.50),
        calc.available(calc.step("Fr", 0.6 * Fu), 0.75, 2.00),
    )
    return sections.interaction(cut, normal, shear, calc)


@rule(EndBearing, clause="J7")
def end_bearing(end: EndBearing, calc: Calculation) -> Result:
    """Bearing on finished surfaces."""
    Fy, _ = calc.steel(end.steel)
    (Apb,) = calc.given(Apb=end.area)
    return calc.strength(calc.step("Rn", 1.8 * Fy * Apb, "J7-1"), phi=0.75, omega=2.00)
