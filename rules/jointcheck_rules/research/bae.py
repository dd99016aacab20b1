"""Bae, Park, Kang and Moon (2002), J. Korean Soc. Steel Constr. 14(2): cold-formed square tube T-joints.

B and T are the chord's width and wall, and b1 the branch's width. These are mean strengths, with no safety factor.
"""

import math
from collections.abc import Iterator

from jointcheck.components import HollowJoint
from jointcheck.plugin import Calculation, Incomplete, Result, Term, known, rule, sqrt
from jointcheck.units import Length, Quantity, Stress, quantity

from ..mechanics.buckling import reduction
from ._model import Working, model, within, working

_E = 205_000.0
_RADIUS = 2.5
"""The outer corner radius in walls, inferred from the paper's tables."""


def _inputs(calc: Calculation, B: Quantity, T: Quantity, b1: Quantity, Fy: Quantity) -> tuple[Term, ...]:
    return calc.given(B=B, T=T, b1=b1, Fy=Fy)


def _flange(B: Term, T: Term, b1: Term, Fy: Term, calc: Calculation) -> Term:
    beta = calc.step("β*", (b1 + T) / (B - T))
    if beta >= 1:
        raise Incomplete("the branch reaches the chord's corners, so no yield lines fit in the flange")
    return calc.step(
        "Pflange", 8 * calc.step("Mp", Fy * T**2 / 4) / (1 - beta) * (beta + 2 * sqrt(1 - beta)), "1"
    )


def _section(T: Term, b1: Term, Fy: Term, calc: Calculation) -> Term:
    return calc.step("Ns", 2 * (b1 + 5 * calc.step("rext", _RADIUS * T)) * T * Fy)


@model
def flange_strength(B: Length, T: Length, b1: Length, Fy: Stress, calc: Working = None) -> Quantity:
    """Equation 1: yield lines in the chord's flange, for β up to 0.8."""
    B_, T_, b, Fy_ = _inputs(calc := working(calc), B, T, b1, Fy)
    return _flange(B_, T_, b, Fy_, calc).quantity


@model
def web_strength(B: Length, T: Length, b1: Length, Fy: Stress, calc: Working = None) -> Quantity:
    """Equation 10: buckling of the chord's webs, for β = 1."""
    _, T_, b, Fy_ = _inputs(calc := working(calc), B, T, b1, Fy)
    return calc.step("Pweb", 0.67 * _section(T_, b, Fy_, calc), "10").quantity


@model
def proposed_strength(B: Length, T: Length, b1: Length, Fy: Stress, calc: Working = None) -> Quantity:
    """The flange's strength up to β = 0.8, the web's at 1, and a straight line between."""
    B_, T_, b, Fy_ = _inputs(calc := working(calc), B, T, b1, Fy)
    beta = calc.step("β", b / B_)
    if beta <= 0.8:
        return _flange(B_, T_, b, Fy_, calc).quantity
    web = calc.step("Pweb", 0.67 * _section(T_, b, Fy_, calc), "10")
    if beta >= 0.9999:
        return web.quantity
    flange = _flange(B_, T_, 0.8 * B_, Fy_, calc)
    return calc.step("P", flange + (web - flange) * (beta - 0.8) / 0.2).quantity


@model
def bearing_strength(B: Length, T: Length, b1: Length, Fy: Stress, calc: Working = None) -> Quantity:
    """Equation 2: yielding of the side walls."""
    _, T_, b, Fy_ = _inputs(calc := working(calc), B, T, b1, Fy)
    return calc.step("Pbearing", 2 * Fy_ * T_ * (b + 5 * T_), "2").quantity


def _buckling_stress(B: Term, T: Term, Fy: Term, calc: Calculation) -> Term:
    slenderness = calc.step("λ", 3.46 * (B / T - 2) / math.pi * sqrt(Fy / quantity(_E, (1, -2))))
    return calc.step("fk", calc.step("χ", reduction(slenderness.value, 0.49), "curve c") * Fy)


@model
def buckling_strength(B: Length, T: Length, b1: Length, Fy: Stress, calc: Working = None) -> Quantity:
    """Equation 6: the side walls as columns 1.27 H wide. The paper names no column curve; this is CIDECT's."""
    B_, T_, _, Fy_ = _inputs(calc := working(calc), B, T, b1, Fy)
    return calc.step("Pbuckling", 2.54 * B_ * T_ * _buckling_stress(B_, T_, Fy_, calc), "6").quantity


@model
def cidect_strength(B: Length, T: Length, b1: Length, Fy: Stress, calc: Working = None) -> Quantity:
    """The chord's face up to β = 0.85, equation 7 at 1, and a straight line between."""
    B_, T_, b, Fy_ = _inputs(calc := working(calc), B, T, b1, Fy)
    beta = calc.step("β", b / B_)
    held = beta if beta <= 0.85 else calc.step("β0", 0.85)
    face = calc.step("Pface", Fy_ * T_**2 / (1 - held) * (2 * held + 4 * sqrt(1 - held)))
    if beta <= 0.85:
        return face.quantity
    wall = calc.step("Pwall", _buckling_stress(B_, T_, Fy_, calc) * T_ * (2 * b + 10 * T_), "7")
    return calc.step("P", face + (wall - face) * (beta - 0.85) / 0.15).quantity


@model
def packer_strength(B: Length, T: Length, b1: Length, Fy: Stress, calc: Working = None) -> Quantity:
    """Equation 8."""
    B_, T_, b, Fy_ = _inputs(calc := working(calc), B, T, b1, Fy)
    return calc.step("Ppacker", Fy_ * T_**2 * (B_ / T_) ** 0.3 * (3.8 + 10.75 * (b / B_) ** 2), "8").quantity


@model
def zhao_strength(B: Length, T: Length, b1: Length, Fy: Stress, calc: Working = None) -> Quantity:
    """Equation 9, for β from 0.8 to 1."""
    B_, T_, b, Fy_ = _inputs(calc := working(calc), B, T, b1, Fy)
    beta, narrow = calc.step("β", b / B_), 0.529 - 0.0054 * (B_ - 2 * _RADIUS * T_) / T_
    factor = calc.step("αc", narrow if beta <= 0.9 else narrow + (0.7 - narrow) * (beta - 0.9) / 0.1)
    return calc.step("Pzhao", factor * _section(T_, b, Fy_, calc), "9").quantity


@rule(
    HollowJoint,
    clause="Bae et al. 2002",
    advisory=True,
    caveat="Mean strengths with no safety factor, for square tubes in compression with B/T from 10.7 to 42.3.",
)
def bae_t_joint(joint: HollowJoint, calc: Calculation) -> Iterator[Result]:
    """The paper's flange, web and interpolated strengths, beside five other models."""
    chord, branch = joint.chord, joint.branch.profile
    if joint.kind != "T" or not all(
        p.kind == "RHS" and abs(p.depth.m - p.width.m) < 1 for p in (chord, branch)
    ):
        return
    ratio, beta = float(chord.width.m / chord.web_thickness.m), joint.beta
    within("B/T", ratio, 10.7, 42.3)
    if joint.branch.N.m > 0:
        calc.note("the branch is in tension, and the tests were in compression")
    models = {"proposed": proposed_strength, "CIDECT": cidect_strength}
    if beta <= 0.805:
        models["flange"] = flange_strength
    if beta >= 0.795:
        models |= {"web": web_strength, "Packer": packer_strength, "Zhao": zhao_strength}
        models |= {"side-wall bearing": bearing_strength, "side-wall buckling": buckling_strength}
    for name, strength in models.items():
        own = calc.about(name)
        if name == "proposed" and 0.75 < beta < 0.86 and ratio < 17.5:
            own.note("near β = 0.8 with B/T up to 17 this is as much as 70 % above the tests")
        try:
            yield own.check(
                strength(chord.width, chord.web_thickness, branch.width, known(chord.steel).Fy, own)
            )
        except Incomplete as stop:
            yield own.incomplete(stop.gap)
