"""The supporting member under concentrated forces: 4.10, 6.2.6 and 7.4 to 7.5."""

from collections.abc import Iterator

from jointcheck.components import (
    ConcreteFill,
    FacePanel,
    MemberFlange,
    MemberWeb,
    Seat,
    Stiffener,
    TubeWall,
    WebPanel,
)
from jointcheck.plugin import Calculation, Incomplete, Result, Term, greatest, known, least, rule, sqrt
from jointcheck.units import mm

from ..mechanics import seat as seats
from ..mechanics.stiffeners import with_stiffeners
from ..mechanics.tubes import concrete_strength, tube_stress, yield_lines
from .beams import shear_area
from .code import UNCONFIRMED, E, gamma
from .welds import weld_stress


def _stiffener_strength(stiffener: Stiffener, calc: Calculation) -> float:
    steel, calc = known(stiffener.steel), calc.scratch()
    strengths = [steel.Fy.m * stiffener.area.m / gamma(calc, "0").value]
    if stiffener.leg is not None:
        throat = weld_stress([steel], calc).value * known(stiffener.leg).m / 2**0.5
        strengths += [throat / 2**0.5 * stiffener.to_flange.m, throat / 3**0.5 * stiffener.to_web.m]
    return float(min(strengths))


@rule(MemberFlange, clause="4.10, 6.2.6.4.3", caveat=UNCONFIRMED)
def flange_bending(flange: MemberFlange, calc: Calculation) -> Result:
    """The width of a welded plate that an unstiffened flange makes effective."""
    profile = flange.profile
    fyf, fyp, tp = calc.given(
        fyf=known(profile.steel).Fy, fyp=known(flange.plate_steel).Fy, tp=flange.plate_thickness
    )
    tw, tf, s = calc.given(tw=profile.web_thickness, tf=profile.flange_thickness, s=profile.radius)
    k = calc.step("k", least(tf / tp * fyf / fyp, 1))
    width = calc.step("beff", least(tw + 2 * s + 7 * k * tf, flange.plate_width), "4.6a")
    alone = calc.step(
        "Ffc,Rd", width * tp * fyp / gamma(calc, "0") * (0.5 if flange.to_end.m < 5 * tf.value else 1)
    )
    return with_stiffeners(alone, flange, _stiffener_strength, calc)


def web_thickness(web: MemberWeb, calc: Calculation) -> Term:
    """6.2.6.2(6): a doubler adds half the web at most, on each side."""
    return calc.step(
        "twc", mm(web.profile.web_thickness.m + min(web.doubler.m, web.profile.web_thickness.m / 2))
    )


def shear_factor(web: MemberWeb, width: Term, tw: Term, calc: Calculation) -> Term:
    """ω, by Table 6.3."""
    beta = web.unbalance
    if beta <= 0.5:
        return calc.step("ω", 1.0)
    ratio = calc.step("ρv", width * tw / calc.step("Avc", shear_area(web.profile, calc.scratch()).quantity))
    first, second = 1 / sqrt(1 + 1.3 * ratio**2), 1 / sqrt(1 + 5.2 * ratio**2)
    if abs(beta - 1) < 1e-3:
        return calc.step("ω", first, "Table 6.3")
    return calc.step(
        "ω",
        first + 2 * (1 - beta) * (1 - first) if beta < 1 else first + (beta - 1) * (second - first),
        "Table 6.3",
    )


def effective_width(web: MemberWeb, calc: Calculation) -> Term:
    profile = web.profile
    lb, k, sp = calc.given(
        lb=web.bearing, k=profile.flange_thickness + profile.radius, sp=2 * web.through_plate
    )
    half = (lb + 5 * k + sp) / 2
    return calc.step("beff", half + least(half, greatest(calc.step("x", web.to_end), lb / 2)), "6.11")


def _crushing(web: MemberWeb, calc: Calculation) -> tuple[Term, Term, Term, Term]:
    fy, tw, width = calc.steel(web.profile.steel)[0], web_thickness(web, calc), effective_width(web, calc)
    force = shear_factor(web, width, tw, calc) * width * tw * fy
    if web.force.m < 0 and web.axial_stress is not None and web.axial_stress.m > 0.7 * fy.value:
        force = force * calc.step("kwc", greatest(1.7 - calc.step("σcom", web.axial_stress) / fy, 0), "6.14")
    return force, fy, tw, width


@rule(MemberWeb, clause="6.2.6.2, 6.2.6.3")
def web_yielding(web: MemberWeb, calc: Calculation) -> Result:
    """The web in transverse tension or compression."""
    alone = calc.step("Fwc,Rd", _crushing(web, calc)[0] / gamma(calc, "0"), "6.9")
    return with_stiffeners(alone, web, _stiffener_strength, calc)


@rule(MemberWeb, clause="6.2.6.2")
def web_buckling(web: MemberWeb, calc: Calculation) -> Result | None:
    """Plate buckling of the web in compression, which covers crippling."""
    if web.force.m > 0:
        return None
    force, fy, tw, width = _crushing(web, calc)
    profile = web.profile
    depth = calc.step("dwc", mm(profile.depth.m - 2 * (profile.flange_thickness.m + profile.radius.m)))
    slenderness = calc.step("λp", 0.932 * sqrt(width * depth * fy / (calc.step("E", E) * tw**2)), "6.13c")
    rho = calc.step("ρ", 1.0 if slenderness <= 0.72 else (slenderness - 0.2) / slenderness**2)
    return with_stiffeners(
        calc.step("Fwc,Rd", rho * force / gamma(calc, "1"), "6.9"), web, _stiffener_strength, calc
    )


@rule(WebPanel, clause="6.2.6.1")
def panel_shear(panel: WebPanel, calc: Calculation) -> Result:
    """Shear of a column's web panel."""
    profile = panel.profile
    fy, _ = calc.steel(profile.steel)
    depth = profile.depth.m - 2 * (profile.flange_thickness.m + profile.radius.m)
    if depth / profile.web_thickness.m > 69 * (235 / fy.value) ** 0.5:
        raise Incomplete("a column's web panel is too slender for the code's rule", "check it by hand")
    area = shear_area(profile, calc)
    if panel.doubler.m:
        area = area + calc.step("bs", mm(depth)) * calc.step("ts", min(panel.doubler, profile.web_thickness))
    return calc.check(calc.step("Vwp,Rd", 0.9 * fy * area / (sqrt(3) * gamma(calc, "0")), "6.7"))


@rule(
    FacePanel,
    clause="Tables 7.3 and 7.13",
    caveat=f"A web takes the same yield lines with free edges. {UNCONFIRMED}",
)
def face_yielding(panel: FacePanel, calc: Calculation) -> Result:
    """Yield lines in a web or a tube's wall that is loaded out of its plane."""
    fy, _ = calc.steel(panel.steel)
    t, a, b, c, L = calc.given(
        t=panel.thickness, a=panel.margins[0], b=panel.margins[1], c=panel.across, L=panel.along
    )
    T = calc.step("T", a + b + c)
    base = t**2 * fy * calc.step("kend", 0.5, "near the end") if panel.near_end else t**2 * fy
    if not panel.is_tube:
        return calc.check(calc.step("NRd", base * yield_lines(a, b, T, L, False) / gamma(calc, "0")))
    n = calc.step("n", calc.step("σ0", tube_stress(panel, calc)) / fy)
    if panel.is_round:
        shape = 5 * (1 + 0.25 * least(L / T, 4)) if c <= L else 4 + 20 * (c / T) ** 2
        force = calc.step("kp", greatest(1 - 0.3 * n * (1 + n), 0)) * base * shape
    else:
        force = least(
            calc.step("km", greatest(least(1.3 * (1 - n), 1), 0)) * base * yield_lines(a, b, T, L, True),
            2 * fy * t * (L + 5 * t),
        )
    return calc.check(calc.step("NRd", force / gamma(calc, "5")))


@rule(TubeWall, clause="7.4.2(6)", limit_state="punching", caveat=UNCONFIRMED)
def wall_punching(wall: TubeWall, calc: Calculation) -> Result:
    """A fin plate's bending stress punching through the wall of a tube."""
    fy, _ = calc.steel(wall.profile.steel)
    t, h, z = calc.given(t0=wall.profile.web_thickness, hp=wall.plate_depth, z=mm(abs(wall.M.m / wall.V.m)))
    return calc.check(calc.step("VRd", 2 * t * fy / sqrt(3) * h**2 / (6 * z) / gamma(calc, "5")))


@rule(
    Seat,
    clause="6.2.6.2; EN 1993-1-1, 6.2.5",
    caveat="The standard has no method for a seat; this is the AISC Manual's model.",
)
def seat_bearing(seat: Seat, calc: Calculation) -> Iterator[Result]:
    """An unstiffened seat's leg in bending and shear, and the beam's web above it."""
    fy, _ = calc.steel(seat.steel)
    t, L = calc.given(t=seat.thickness, L=seat.length)
    design = calc.step("fyd", fy / gamma(calc, "0"))
    own = calc.about("seat, shear")
    yield own.check(own.step("VRd", L * t * design / sqrt(3)))
    yield from seats.results(
        seat,
        calc.step("MRd", L * t**2 / 4 * design),
        {"yielding": web_yielding, "buckling": web_buckling},
        calc,
    )


@rule(ConcreteFill, clause="EN 1994-1-1, 6.7.4.2", limit_state="concrete_bearing", caveat=UNCONFIRMED)
def fill_bearing(fill: ConcreteFill, calc: Calculation) -> Result:
    """Bearing on the concrete in a tube, with little credit for its confinement."""
    fck, A1 = calc.given(fck=concrete_strength(calc), A1=fill.area)
    return calc.check(calc.step("FRd", 1.5 * fck / calc.step("γC", 1.5) * A1))
