"""The supporting member under concentrated forces: J10, and Manual Parts 9 and 10."""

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
from jointcheck.plugin import Calculation, Incomplete, Result, Term, greatest, known, least, rule, sqrt, term
from jointcheck.units import mm

from ..mechanics import seat as seats
from ..mechanics.stiffeners import with_stiffeners
from ..mechanics.tubes import concrete_strength, tube_stress, yield_lines
from .code import provisions


@rule(MemberFlange, clause="J10.1")
def flange_bending(flange: MemberFlange, calc: Calculation) -> Result:
    """Local bending of a flange under a plate in tension."""
    Fy, _ = calc.steel(flange.profile.steel)
    tf, x = calc.given(tf=flange.profile.flange_thickness, x=flange.to_end)
    Rn = 6.25 * Fy * tf**2
    return _stiffened(calc.step("Rn", Rn if x >= 10 * tf else Rn / 2, "J10-1"), 0.90, 1.67, flange, calc)


def _stiffener_strength(stiffener: Stiffener, calc: Calculation) -> float:
    """The least of its own yielding and its fillets' strength: across them at the flange, along them at the web."""
    code, calc = provisions(calc), calc.scratch()
    steel = known(stiffener.steel)
    strengths = [calc.available(term(steel.Fy) * term(stiffener.area), 0.90, 1.67).value]
    if stiffener.leg is not None:
        filler = calc.settings.assume.filler_strength or code.filler_strength([steel])[0]
        per_length = calc.available(
            0.6 * term(filler) * code.throat * term(known(stiffener.leg)), 0.75, 2.00
        ).value
        across = 1.5 if code.weld_method == "icr" else 1.0
        strengths += [per_length * across * stiffener.to_flange.m, per_length * stiffener.to_web.m]
    return float(min(strengths))


def _stiffened(
    Rn: Term, phi: float, omega: float, loaded: MemberWeb | MemberFlange, calc: Calculation
) -> Result:
    """J10.8: stiffeners take the force beyond the member's own strength."""
    return with_stiffeners(calc.available(Rn, phi, omega), loaded, _stiffener_strength, calc)


@rule(MemberWeb, clause="J10.2")
def web_yielding(web: MemberWeb, calc: Calculation) -> Result:
    """Local yielding of the web under a flange."""
    profile = web.profile
    Fy, _ = calc.steel(profile.steel)
    d, tw, x = calc.given(d=profile.depth, tw=profile.web_thickness + web.doubler, x=web.to_end)
    k, lb = calc.given(k=profile.flange_thickness + profile.radius, lb=web.bearing)
    if web.through_plate.m:  # Design Guide 4 spreads at 3 to 1 in the column and 1 to 1 in the plate
        spread = 6 * k + 2 * calc.step("tp", web.through_plate)
        Rn = calc.step("Rn", Fy * tw * ((spread if x > d else spread / 2) + lb), "Design Guide 4")
    else:
        Rn = calc.step("Rn", Fy * tw * ((5 if x > d else 2.5) * k + lb), "J10-2" if x > d else "J10-3")
    return _stiffened(Rn, 1.00, 1.50, web, calc)


@rule(MemberWeb, clause="J10.3")
def web_crippling(web: MemberWeb, calc: Calculation) -> Result | None:
    """Crippling of the web under a flange in compression."""
    if web.force.m > 0:
        return None
    profile = web.profile
    Fy, _ = calc.steel(profile.steel)
    d, tw, tf = calc.given(d=profile.depth, tw=profile.web_thickness, tf=profile.flange_thickness)
    lb, x, E = calc.given(lb=web.bearing, x=web.to_end, E=provisions(calc).E)
    inside = x >= d / 2
    spread = 3 * lb / d if inside or lb / d <= 0.2 else 4 * lb / d - 0.2
    Rn = (0.80 if inside else 0.40) * tw**2 * (1 + spread * (tw / tf) ** 1.5) * sqrt(E * Fy * tf / tw)
    return _stiffened(calc.step("Rn", Rn, "J10-4" if inside else "J10-5"), 0.75, 2.00, web, calc)


@rule(MemberWeb, clause="J10.5")
def web_buckling(web: MemberWeb, calc: Calculation) -> Result | None:
    """Buckling of a web that may be pushed from both flanges."""
    if web.force.m > 0 or not web.opposed:
        return None
    profile = web.profile
    Fy, _ = calc.steel(profile.steel)
    d, tw, k = calc.given(
        d=profile.depth, tw=profile.web_thickness, k=profile.flange_thickness + profile.radius
    )
    x, E = calc.given(x=web.to_end, E=provisions(calc).E)
    Rn = 24 * tw**3 * sqrt(E * Fy) / calc.step("h", d - 2 * k)
    return _stiffened(calc.step("Rn", Rn if x >= d / 2 else Rn / 2, "J10-8"), 0.90, 1.67, web, calc)


def chord_utilization(stress: Term, Fy: Term, calc: Calculation) -> Term:
    return calc.step("U", stress / (0.6 * Fy if calc.code.allowable else Fy), "K1-6")


@rule(
    FacePanel,
    clause="J10.10, Manual Part 9",
    caveat="The form for a web is derived, not confirmed against the Manual.",
)
def face_yielding(panel: FacePanel, calc: Calculation) -> Result:
    """Yield lines in a web or a tube's wall that is loaded out of its plane."""
    Fy, _ = calc.steel(panel.steel)
    wall = known(panel.steel).design_wall if panel.is_tube else 1.0
    t, a, b = calc.given(t=panel.thickness * wall, a=panel.margins[0], b=panel.margins[1])
    c, L = calc.given(c=panel.across, L=panel.along)
    T = calc.step("T", a + b + c)
    base = t**2 * Fy * calc.step("kend", 0.5, "K1.4") if panel.near_end else t**2 * Fy
    if not panel.is_tube:
        return calc.strength(
            calc.step("Rn", base * yield_lines(a, b, T, L, False), "edges free to turn"), 1.00, 1.50
        )
    U = chord_utilization(calc.step("fc", tube_stress(panel, calc) / wall), Fy, calc)
    wide = c > 0.25 * T
    Qf = calc.step(
        "Qf",
        greatest(
            least(1.3 - 0.4 * U * T / c, 1) if wide and not panel.is_round else 1 - 0.3 * U * (1 + U), 0.4
        ),
    )
    if panel.is_round:
        shape = 5.5 * (1 + 0.25 * least(L / T, 4)) if c <= L else 5.5 / (1 - 0.81 * c / T)
        return calc.strength(
            calc.step("Rn", base * shape * Qf, "K2-2a" if c <= L else "K2-1a"), phi=0.90, omega=1.67
        )
    Rn = base * yield_lines(a, b, T, L, True) * Qf
    return calc.strength(
        calc.step("Rn", least(Rn, 2 * Fy * t * (7.5 * t + L)), "edges held"), phi=1.00, omega=1.50
    )


@rule(WebPanel, clause="J10.6")
def panel_shear(panel: WebPanel, calc: Calculation) -> Result:
    """Shear of a column's web panel, kept elastic."""
    profile = panel.profile
    Fy, _ = calc.steel(profile.steel)
    dc, tw = calc.given(dc=profile.depth, tw=profile.web_thickness + panel.doubler)
    Rn = 0.6 * Fy * dc * tw
    if panel.compression is not None:
        Pr, Ag = calc.given(Pr=panel.compression, Ag=profile.area)
        Rn = Rn * calc.step(
            "kP", greatest(least(1.4 - (1.6 if calc.code.allowable else 1) * Pr / (Fy * Ag), 1), 0), "J10-10"
        )
    return calc.strength(calc.step("Rn", Rn, "J10-9"), phi=0.90, omega=1.67)


@rule(Seat, clause="J10, Manual Part 10")
def seat_bearing(seat: Seat, calc: Calculation) -> Iterator[Result]:
    """An unstiffened seat's leg in bending and shear, and the beam's web above it."""
    Fy, _ = calc.steel(seat.steel)
    t, L = calc.given(t=seat.thickness, L=seat.length)
    own = calc.about("seat, shear")
    yield own.strength(own.step("Rn", 0.6 * Fy * L * t, "J4-3"), phi=1.00, omega=1.50)
    seat = seat.model_copy(update={"setback": seat.setback + calc.code.beam_underrun(calc.settings)})
    Mc = calc.available(calc.step("Mn", Fy * L * t**2 / 4), phi=0.90, omega=1.67)
    yield from seats.results(seat, Mc, {"yielding": web_yielding, "crippling": web_crippling}, calc)


@rule(ConcreteFill, clause="I6.3a", limit_state="concrete_bearing")
def fill_bearing(fill: ConcreteFill, calc: Calculation) -> Result:
    """Bearing on the confined concrete in a tube."""
    fc, A1 = calc.given(**{"f′c": concrete_strength(calc), "A1": fill.area})
    return calc.strength(calc.step("Rn", 1.7 * fc * A1, "I6-3"), phi=0.65, omega=2.31)


@rule(TubeWall, clause="Manual Part 10", limit_state="punching")
def wall_punching(wall: TubeWall, calc: Calculation) -> Result:
    """A single plate punching through the wall of a tube."""
    profile = wall.profile
    Fy, Fu = calc.steel(profile.steel)
    t, B = calc.given(t=profile.web_thickness * known(profile.steel).design_wall, B=wall.face)
    lp, E = calc.given(lp=wall.plate_depth, E=provisions(calc).E)
    if (B / t > 0.11 * E / Fy) if profile.kind == "CHS" else ((B - 3 * t) / t > 1.40 * sqrt(E / Fy)):
        raise Incomplete("a single plate is welded to a slender tube wall", "check it by hand")
    a = calc.step("a", mm(abs(wall.M.m / wall.V.m)))
    return calc.strength(calc.step("Rn", Fu * t * lp**2 / (5 * a), "10-10"), phi=0.75, omega=2.00)
