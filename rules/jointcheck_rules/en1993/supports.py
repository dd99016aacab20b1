"""The flange and web of a supporting member under concentrated forces: 4.10 and 6.2.6."""

from collections.abc import Iterator

from jointcheck.components import MemberFlange, MemberWeb, Seat, StiffenedSeat, SwayingWeb, WebPanel
from jointcheck.plugin import Calculation, Gap, Result, Term, greatest, known, least, rule, sqrt
from jointcheck.units import mm, newtons

from ..mechanics import seat as seats
from ..mechanics.stiffeners import LONE_SHARE, doubler_steel, flat_depth, lacks, panel_results
from .beams import shear_area
from .code import UNCONFIRMED, E, gamma
from .stiffeners import column_strength, end_strength, epsilon, stiffened
from .welds import weld_stress

_ELASTIC_SHARE = 1 / 3
"""Below this share of its resistance a plate on a flange does not yield over the web, so it needs no ductility."""
_MANUAL = "The standard has no method for a seat; this is the AISC Manual's model."
_STOCKY_PANEL = 69
"""6.2.6.1(1): a panel's depth over its thickness, in ε."""
_DOUBLER_WIDTH = 40
"""6.2.6.1(13): the width of a doubler that counts, in ε times its thickness."""


def _unstiffened_flange(flange: MemberFlange, calc: Calculation) -> tuple[Term, Term]:
    """The plate's effective width, and the force on that."""
    profile = flange.profile
    fyf, fyp, tp = calc.given(
        fyf=known(profile.steel).Fy, fyp=known(flange.plate_steel).Fy, tp=flange.plate_thickness
    )
    tw, tf, s = calc.given(tw=profile.web_thickness, tf=profile.flange_thickness, s=profile.radius)
    k = calc.step("k", least(tf / tp * fyf / fyp, 1))
    spread = tw + s + 3.5 * k * tf if profile.kind == "U" else tw + 2 * s + 7 * k * tf
    width = calc.step("beff", least(spread, flange.plate_width), "4.6a")
    force = width * tp * fyp / gamma(calc, "0")
    return width, calc.step("Ffc,Rd", 0.5 * force if flange.to_end.m < 5 * tf.value else force)


@rule(MemberFlange, clause="4.10, 6.2.6.4.3", caveat=UNCONFIRMED)
def flange_bending(flange: MemberFlange, calc: Calculation) -> Result:
    """The width of a welded plate that an unstiffened flange makes effective."""
    return stiffened(_unstiffened_flange(flange, calc)[1], flange, calc)


def _must_yield(flange: MemberFlange, calc: Calculation) -> Term | None:
    """The effective width, where an unstiffened flange loads a plate so unevenly that it yields."""
    width, resistance = _unstiffened_flange(flange, calc)
    uneven = width < flange.plate_width and not any(stiffener.paired for stiffener in flange.stiffeners)
    return width if uneven and flange.force.m > _ELASTIC_SHARE * resistance.value else None


_WHEN = f"Applied above a third of the flange's resistance. {UNCONFIRMED}"


@rule(MemberFlange, clause="4.10(3)", limit_state="flange_bending", caveat=_WHEN)
def least_effective_width(flange: MemberFlange, calc: Calculation) -> Result | None:
    """A flange needs stiffeners unless it makes most of a welded plate's width effective."""
    if (width := _must_yield(flange, calc)) is None:
        return None
    calc.subject += ", least effective width"
    steel = known(flange.plate_steel)
    fyp, fup, bp = calc.given(fyp=steel.Fy, fup=steel.Fu, bp=flange.plate_width)
    return calc.at_least(width, calc.step("bmin", fyp / fup * bp, "4.7"))


@rule(MemberFlange, clause="4.10(5)", limit_state="weld_size", caveat=_WHEN)
def developing_welds(flange: MemberFlange, calc: Calculation) -> Result | None:
    """The fillets of a plate on an unstiffened flange are as strong as the plate."""
    if flange.weld_leg is None or isinstance(flange.weld_leg, Gap) or _must_yield(flange, calc) is None:
        return None
    calc.subject = "welds to an unstiffened flange"
    steels = [known(flange.plate_steel), known(flange.profile.steel)]
    tp, fyp, n = calc.given(tp=flange.plate_thickness, fyp=steels[0].Fy, n=flange.weld_sides)
    needed = calc.step("amin", sqrt(2) * tp * fyp / (n * weld_stress(steels, calc) * gamma(calc, "0")))
    return calc.at_least(calc.step("a", calc.step("z", flange.weld_leg) / sqrt(2)), needed)


def _doubler(loaded: MemberWeb | WebPanel) -> float:
    """Its thickness in the member's own steel. A stronger steel adds nothing."""
    steel = doubler_steel(loaded)
    return float(loaded.doubler.m * min(steel.Fy.m / known(loaded.profile.steel).Fy.m, 1)) if steel else 0.0


def web_thickness(web: MemberWeb, calc: Calculation) -> Term:
    """A doubler on each side adds half the web (6.2.6.2(6)), or less in tension with fillets (6.2.6.3(8))."""
    tw = float(web.profile.web_thickness.m)
    each = 0.5 if web.force.m < 0 else 0.4 if known(web.profile.steel).Fy.m < 400 else 0.3
    limit = each * tw * (min(web.doubler_plates, 2) if web.force.m < 0 else 1)
    return calc.step("twc", mm(tw + each * min(_doubler(web), limit / each)))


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
    lb, k = calc.given(
        lb=mm(web.bearing.m + web.fillets.m), k=mm(profile.flange_thickness.m + profile.radius.m)
    )
    sp = calc.step("sp", mm(2 * web.through_plate.m))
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
    return stiffened(alone, web, calc)


@rule(MemberWeb, clause="6.2.6.2")
def web_buckling(web: MemberWeb, calc: Calculation) -> Result | None:
    """Plate buckling of the web in compression, which covers crippling."""
    if web.force.m > 0:
        return None
    force, fy, tw, width = _crushing(web, calc)
    depth = calc.step("dwc", mm(flat_depth(web.profile)))
    slenderness = calc.step("λp", 0.932 * sqrt(width * depth * fy / (calc.step("E", E) * tw**2)), "6.13c")
    rho = calc.step("ρ", 1.0 if slenderness <= 0.72 else (slenderness - 0.2) / slenderness**2)
    return stiffened(calc.step("Fwc,Rd", rho * force / gamma(calc, "1"), "6.9"), web, calc, buckling=True)


@rule(SwayingWeb, clause="EN 1993-1-5, 6.1(1)", limit_state="web_sidesway")
def web_sidesway(web: SwayingWeb, calc: Calculation) -> None:
    """The standard has no method: it takes the loaded flange to be held sideways. The result says so."""
    if web.force.m:
        calc.assume("not considered: sidesway of a beam that is loaded where nothing holds its flanges in line")


def panel_resistance(panel: WebPanel, calc: Calculation) -> Term:
    profile = panel.profile
    fy, _ = calc.steel(profile.steel)
    area, depth, tw = shear_area(profile, calc), flat_depth(profile), float(profile.web_thickness.m)
    if doubler := _doubler(panel):
        width = min(depth, _DOUBLER_WIDTH * epsilon(fy.value) * panel.doubler.m / panel.doubler_plates)
        area = area + calc.step("bs", mm(width)) * calc.step("ts", mm(min(doubler, tw)))
    resistance = 0.9 * fy * area / (sqrt(3) * gamma(calc, "0"))
    if (stocky := _STOCKY_PANEL * epsilon(fy.value) * tw) < depth:
        calc.note(
            "the web is too slender for 6.2.6.1, so it is reduced for buckling as by EN 1993-1-5, Table 5.1"
        )
        resistance = resistance * calc.step("χw", stocky / depth)
    resistance = calc.step("Vwp,Rd", resistance, "6.7")
    extra = 0.0
    for stiffener in (stiffener for stiffener in panel.diagonals if not lacks(stiffener)):
        force = min(end_strength(stiffener, True, calc), column_strength(stiffener, profile, 0.0, calc))
        extra += force * stiffener.slope * (1 if stiffener.paired else LONE_SHARE)
    if not extra:
        return resistance
    return calc.step("Rc", resistance + calc.step("Vst", newtons(extra), "diagonal stiffeners"))


@rule(WebPanel, clause="6.2.6.1")
def panel_shear(panel: WebPanel, calc: Calculation) -> Iterator[Result]:
    """Shear of a column's web panel, with its doubler and diagonal stiffeners."""
    yield from panel_results(panel, calc.check(panel_resistance(panel, calc)), calc)


@rule(Seat, clause="6.2.6.2; EN 1993-1-1, 6.2.5", caveat=_MANUAL)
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


@rule(StiffenedSeat, clause="6.2.6.2", limit_state="seat_bearing", caveat=_MANUAL)
def stiffened_seat_bearing(seat: StiffenedSeat, calc: Calculation) -> Iterator[Result]:
    """A stiffened seat's stiffener under the beam, and the beam's web above it."""
    lb = seats.stiffened_bearing(seat, calc)
    fy, _ = calc.steel(seat.steel)
    yield calc.check(calc.step("FRd", fy * calc.step("ts", seat.thickness) * lb / gamma(calc, "0")))
    yield from seats.beam_results(seat, lb, {"yielding": web_yielding, "buckling": web_buckling}, calc)


@rule(StiffenedSeat, clause="EN 1993-1-1, 6.3", limit_state="compression", caveat=_MANUAL)
def stiffened_seat_buckling(seat: StiffenedSeat, calc: Calculation) -> Result | None:
    """Buckling of the free edge of a seat's stiffener."""
    return seats.stiffener_buckling(seat, calc.step("fyd", calc.steel(seat.steel)[0] / gamma(calc, "1")), calc)


@rule(StiffenedSeat, clause="4.5.3.2", limit_state="weld", caveat=_MANUAL)
def stiffened_seat_welds(seat: StiffenedSeat, calc: Calculation) -> Result:
    """The fillets of a stiffened seat, or the stiffener's yielding between them."""
    calc.subject += ", welds"
    fy, _ = calc.steel(seat.steel)
    a, ts = calc.given(a=known(seat.leg) / 2**0.5, ts=seat.thickness)
    along, across = seats.weld_lengths(seat, 2 * a.value, calc)
    fillet = weld_stress([known(seat.steel)], calc) * a / sqrt(3 / along**2 + 2 / across**2)
    steel = fy * ts / (2 * gamma(calc, "0")) / sqrt(3 / along**2 + 1 / across**2)
    return calc.check(calc.step("FRd", least(calc.step("Fw,Rd", fillet), calc.step("Fs,Rd", steel))))
