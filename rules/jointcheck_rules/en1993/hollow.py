"""Welded truss joints of tubes: chapter 7."""

import math
from collections.abc import Iterator

from jointcheck.components import HollowJoint
from jointcheck.plugin import PI, Calculation, Incomplete, Result, Term, greatest, least, rule, sqrt
from jointcheck.units import newton_mm

from ..mechanics import hollow
from ..mechanics.buckling import reduction
from ..mechanics.hollow import Limit, Sizes, effective_width, punching_width, shape_factor, sizes
from .code import UNCONFIRMED, E, gamma
from .welds import least_weld_size, weld

_ROUND = "The forms for round X and K joints are not confirmed against the standard."


def _design(joint: HollowJoint, s: Sizes, value: Term, symbol: str, calc: Calculation) -> Term:
    if s.Fy.value > 356:
        value = value * calc.step("kfy", 0.9, "7.1.1(4)")
    if (factor := shape_factor(joint)) < 1:
        value = value * calc.step("kround", factor)
    return calc.step(symbol, value / gamma(calc, "5"))


def _chord_factor(joint: HollowJoint, s: Sizes, beta: Term, calc: Calculation) -> Term:
    n = calc.step("n", calc.step("σ0", joint.chord_stress) / s.Fy)
    if n > 1:
        raise Incomplete("a chord is stressed beyond yield by its own forces", "a larger chord, or its forces")
    return (
        calc.step("kp", 1 - 0.3 * n * (1 + n))
        if joint.is_round
        else calc.step("kn", greatest(least(1.3 - 0.4 * n / beta, 1), 0))
    )


def _face(joint: HollowJoint, s: Sizes, beta: Term, calc: Calculation) -> Term:
    eta = calc.step("η", s.Hb / s.B)
    return (
        _chord_factor(joint, s, beta, calc)
        * s.Fy
        * s.t**2
        / ((1 - beta) * s.sine)
        * (2 * eta / s.sine + 4 * sqrt(1 - beta))
    )


@rule(HollowJoint, clause="Tables 7.2, 7.11 and 7.12", caveat=_ROUND)
def chord_face(joint: HollowJoint, calc: Calculation) -> Result | None:
    """Failure of the chord's face or, for a round chord, its wall."""
    s = sizes(joint, calc)
    base = s.Fy * s.t**2 / s.sine
    if joint.is_round:
        if joint.neighbour:
            pushing = min(joint.branch, joint.neighbour, key=lambda branch: branch.N.m)
            decay = math.exp(min(0.5 * joint.gap.m / s.t.value - 1.33, 50))
            kg = calc.step("kg", s.gamma**0.2 * (1 + 0.024 * s.gamma**1.2 / (1 + decay)))
            shape = kg * (1.8 + 10.2 * calc.step("d1", pushing.profile.width) / s.B)
        else:
            shape = 5.2 / (1 - 0.81 * s.beta) if joint.kind == "X" else s.gamma**0.2 * (2.8 + 14.2 * s.beta**2)
        force = _chord_factor(joint, s, s.beta, calc) * base * shape
    elif joint.neighbour:
        beta = calc.step("βK", hollow.mean_beta(joint))
        force = 8.9 * _chord_factor(joint, s, beta, calc) * base * sqrt(s.gamma) * beta
    elif s.beta > 0.85:
        return None
    else:
        force = _face(joint, s, s.beta, calc)
    return calc.check(_design(joint, s, force, "N1,Rd", calc))


@rule(HollowJoint, clause="Tables 7.2, 7.11 and 7.12", limit_state="punching")
def chord_punching(joint: HollowJoint, calc: Calculation) -> Result | None:
    """Punching shear of the chord's face around the brace."""
    s = sizes(joint, calc)
    if s.Bb > s.B - 2 * s.t:
        return None
    if joint.is_round:
        perimeter = PI * s.Bb * (1 + s.sine) / (2 * s.sine)
    else:
        width = punching_width(s, calc)
        perimeter = 2 * s.Hb / s.sine + (s.Bb + width if joint.neighbour else 2 * width)
    return calc.check(_design(joint, s, s.Fy * s.t / (sqrt(3) * s.sine) * perimeter, "N1,Rd", calc))


@rule(HollowJoint, clause="Tables 7.11 and 7.12")
def chord_wall(joint: HollowJoint, calc: Calculation) -> Iterator[Result]:
    """A rectangular chord's side walls: buckling or yielding, and shear in the gap."""
    if joint.is_round:
        return
    s = sizes(joint, calc)
    if joint.neighbour or (joint.kind == "X" and math.sqrt(1 - s.sine.value**2) > s.Hb.value / s.H.value):
        own = calc.about("side walls, shear")
        alpha = own.step(
            "α", 1 / sqrt(1 + 4 * own.step("g", joint.gap) ** 2 / (3 * s.t**2)) if joint.neighbour else 0.0
        )
        Av = own.step("Av", (2 * s.H + alpha * s.B) * s.t)
        yield (shear := own.check(_design(joint, s, s.Fy * Av / (sqrt(3) * s.sine), "N1,Rd", own)))
        if joint.chord_force.m and calc.has_forces:
            own = own.about("chord in the gap")
            A0, v = own.given(A0=joint.chord.area, v=min(shear.utilization or 0, 1.0))
            yield own.check(
                own.step("N0,Rd", ((A0 - Av) + Av * sqrt(1 - v**2)) * s.Fy / gamma(own, "5")), joint.chord_force
            )
    if joint.neighbour or s.beta <= 0.85:
        return
    own, stress = calc.about("side walls"), s.Fy
    if joint.branch.N.m < 0:
        slenderness = own.step(
            "λ", 3.46 * (s.H / s.t - 2) * sqrt(1 / s.sine) / (PI * sqrt(own.step("E", E) / s.Fy))
        )
        stress = own.step("χ", reduction(slenderness.value, 0.49), "curve c") * s.Fy
        stress = own.step("fb", 0.8 * stress * s.sine if joint.kind == "X" else stress)
    force = own.step(
        "Nwall", _chord_factor(joint, s, s.beta, own) * stress * s.t / s.sine * (2 * s.Hb / s.sine + 10 * s.t)
    )
    if s.beta < 0.9999:
        face = own.step("Nface", _face(joint, s, own.step("β0", 0.85), own))
        force = face + (force - face) * (s.beta - 0.85) / 0.15
    yield own.check(_design(joint, s, force, "N1,Rd", own))


@rule(HollowJoint, clause="Tables 7.11 and 7.12")
def branch_yield(joint: HollowJoint, calc: Calculation) -> Result | None:
    """Failure of a brace that a rectangular chord loads unevenly."""
    if joint.is_round or joint.merged:
        return None
    s = sizes(joint, calc)
    if not joint.neighbour and s.beta < 0.85:
        return None
    width = effective_width(s, calc)
    perimeter = 2 * s.Hb - 4 * s.tb + (s.Bb + width if joint.neighbour else 2 * width)
    return calc.check(_design(joint, s, s.Fyb * s.tb * perimeter, "N1,Rd", calc))


@rule(HollowJoint, clause="Tables 7.5 and 7.14", limit_state="interaction", caveat=UNCONFIRMED)
def branch_moment(joint: HollowJoint, calc: Calculation) -> Result | None:
    """Axial force with bending in the plane and out of it."""
    if not (joint.in_plane.m or joint.out_of_plane.m):
        return None
    s = sizes(joint, calc)
    base = _chord_factor(joint, s, s.beta, calc) * s.Fy * s.t**2
    if joint.is_round:
        shear = s.Fy * s.t * s.Bb**2 / (4 * sqrt(3) * s.sine**2)
        in_plane = least(4.85 * base * s.Bb * sqrt(s.gamma) * s.beta / s.sine, shear * (1 + 3 * s.sine))
        out = least(base * s.Bb * 2.7 / ((1 - 0.81 * s.beta) * s.sine), shear * (3 + s.sine))
    else:
        in_plane, out = hollow.rectangular_moments(joint, s, base, calc)
    p = calc.step("p", hollow.axial_ratio(joint, (chord_face, chord_punching, chord_wall, branch_yield), calc))
    first = calc.step("Mip,Ed", newton_mm(abs(joint.in_plane.m))) / _design(joint, s, in_plane, "Mip,Rd", calc)
    second = calc.step("Mop,Ed", newton_mm(abs(joint.out_of_plane.m))) / _design(joint, s, out, "Mop,Rd", calc)
    return calc.check(1, calc.step("U", p + (first**2 if joint.is_round else first) + second, "7.3 and 7.4"))


@rule(HollowJoint, clause="7.3.1", limit_state="weld", caveat="The effective length is that of AISC 360 K5.")
def branch_weld(joint: HollowJoint, calc: Calculation) -> Iterator[Result]:
    """The brace's fillets, over their effective length."""
    yield from hollow.weld_results(joint, weld, least_weld_size, calc)


def _limits(joint: HollowJoint, calc: Calculation) -> Iterator[Limit]:
    s = sizes(joint, calc.scratch())
    B, H, t, Bb, Hb, tb = (size.value for size in (s.B, s.H, s.t, s.Bb, s.Hb, s.tb))
    chord, branch = (235 / fy.value for fy in (s.Fy, s.Fyb))
    pushed = joint.branch.N.m < 0
    yield "branch angle", joint.branch.angle, 30, 90
    yield "yield stress in MPa", max(s.Fy.value, s.Fyb.value), 0, 460
    yield "chord wall in mm", t, 2.5, 25
    yield "branch wall in mm", tb, 2.5, math.inf
    yield (
        "distance from the chord's end in mm",
        joint.to_end.m,
        hollow.end_distance(joint),
        math.inf,
    )
    if joint.branch.profile.kind == "CHS":
        yield "branch D/t", Bb / tb, 0, min(50, 70 * branch) if pushed else 50
    else:
        yield "branch B/t", max(Bb, Hb) / tb, 0, min(35, 38 * branch**0.5 + 3) if pushed else 35
        yield "branch H/B", Hb / Bb, 0.5, 2
    if joint.is_round:
        yield (
            "chord D/t",
            B / t,
            10,
            min(40 if joint.kind == "X" else 50, 70 * chord if joint.chord_stress.m else 50),
        )
        yield "β", joint.beta, 0.2, 1
    else:
        yield "chord B/t", max(B, H) / t, 0, min(35, 38 * chord**0.5 + 3) if joint.chord_stress.m else 35
        yield "chord H/B", H / B, 0.5, 2
        low = (
            0.4
            if joint.branch.profile.kind == "CHS"
            else max(0.35, 0.1 + 0.01 * B / t)
            if joint.neighbour
            else 0.25
        )
        yield "β", joint.beta, low, 0.8 if joint.branch.profile.kind == "CHS" else 1
    if neighbour := joint.neighbour:
        gap = max(
            tb + hollow.wall(neighbour.profile),
            0 if joint.is_round else 0.5 * (1 - hollow.mean_beta(joint)) * B,
        )
        yield "gap in mm", joint.gap.m, gap, math.inf
        yield "eccentricity e/H", joint.eccentricity.m / H, -0.55, 0.25


@rule(HollowJoint, clause="7.1, Tables 7.1 and 7.8", limit_state="validity")
def hollow_validity(joint: HollowJoint, calc: Calculation) -> Iterator[Result]:
    """The range that the formulas were tested over. Outside it the joint is incomplete."""
    if not joint.merged:
        yield from hollow.outside(_limits(joint, calc), calc)
