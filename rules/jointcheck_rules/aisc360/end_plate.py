"""Moment end plates by the thick-plate method of Design Guides 39 and 4.

Only the rows next to the tension flange count, which is safe for a plate with more.
"""

from collections.abc import Iterator

from jointcheck.components import ColumnSide, EndPlate, EndPlateSide
from jointcheck.plugin import Calculation, Incomplete, Outcome, Result, Term, least, rule, sqrt, term
from jointcheck.units import mm

from .bolts import tension_strength
from .code import INCH
from .supports import web_yielding

_GUIDES = "Design Guides 39 and 4"


def _rows(joint: EndPlate) -> tuple[float | None, float]:
    """The row outside the tension flange, if any, and the row inside it."""
    beam = joint.plates[0].beam
    flange = beam.depth.m - beam.flange_thickness.m
    inner = [float(row.m) for row in joint.rows if row.m < flange]
    if not inner:
        raise Incomplete("an end plate has no bolts inside its tension flange", "check it by hand")
    return min((float(row.m) for row in joint.rows if row.m > flange), default=None), max(inner)


@rule(EndPlate, clause=_GUIDES, limit_state="bolt_tension")
def end_plate_bolts(joint: EndPlate, calc: Calculation) -> Result:
    """The moment that the bolts resist without prying."""
    each = tension_strength(joint.bolt, term(0), calc)
    return calc.check(calc.step("Mnp", 2 * each * calc.step("Σh", mm(sum(filter(None, _rows(joint)))))))


def _plate_moment(joint: EndPlate, plate: EndPlateSide, calc: Calculation) -> Term:
    outer, inner = _rows(joint)
    d, tf = plate.beam.depth.m, plate.beam.flange_thickness.m
    Fy, _ = calc.steel(plate.steel)
    width = min(plate.width.m, plate.beam.width.m + max(INCH, plate.thickness.m))
    t, bp, g, hi = calc.given(tp=plate.thickness, bp=mm(width), g=joint.gauge, hi=mm(inner))
    s = calc.step("s", sqrt(bp * g) / 2)
    pfi = calc.step("pfi", least(mm(d - 1.5 * tf - inner), s))
    Yp = bp / 2 * hi * (1 / pfi + 1 / s) + 2 / g * hi * (pfi + s)
    if outer is not None:
        ho, pfo = calc.given(ho=mm(outer), pfo=mm(outer - d + tf / 2))
        Yp = Yp + bp / 2 * (ho / pfo - 0.5)
    flush = calc.step("γr", 0.8 if outer is None else 1.0)
    return calc.available(calc.step("Mpl", flush * Fy * t**2 * calc.step("Yp", Yp)), phi=0.90, omega=1.67)


def _flange_moment(joint: EndPlate, column: ColumnSide, calc: Calculation) -> Term:
    outer, inner = _rows(joint)
    profile = column.tension.profile
    Fy, _ = calc.steel(profile.steel)
    t, b, g, hi = calc.given(tcf=profile.flange_thickness, bcf=profile.width, g=joint.gauge, hi=mm(inner))
    s = calc.step("s", sqrt(b * g) / 2)
    above = [(h.m, size.m / 2) for h, size in column.stiffeners if inner < h.m < (outer or inner + s.value)]
    if above:
        level, half = above[0]
        psi = calc.step("psi", least(mm(level - half - inner), s))
        Yc = b / 2 * hi * (1 / s + 1 / psi) + 2 / g * hi * (s + psi)
        if outer is not None:
            ho, pso = calc.given(ho=mm(outer), pso=mm(min(outer - level - half, s.value)))
            Yc = Yc + b / 2 * ho * (1 / s + 1 / pso) + 2 / g * ho * (s + pso)
    elif outer is None:
        Yc = b * hi / s + 4 / g * hi * s
    else:
        ho, c = calc.given(ho=mm(outer), c=mm(outer - inner))
        Yc = b / 2 * (ho + hi) / s + 2 / g * (hi * (s + 0.75 * c) + ho * (s + c / 4) + c**2 / 2) + g / 2
    if column.reach.m - (outer or inner) < s.value and (outer or not above):
        Yc = Yc * calc.step("kend", 0.5, "the pattern runs off the column's end")
    return calc.available(calc.step("Mcf", Fy * t**2 * calc.step("Yc", Yc)), phi=0.90, omega=1.67)


@rule(EndPlate, clause=_GUIDES, limit_state="plate_bending")
def end_plate_bending(joint: EndPlate, calc: Calculation) -> Iterator[Result]:
    """Yield lines in each end plate."""
    for plate in joint.plates:
        own = calc.about(joint.name, plate.part)
        yield own.check(_plate_moment(joint, plate, own))


@rule(
    EndPlate,
    clause=_GUIDES,
    limit_state="flange_bending",
    caveat="The flush and stiffened patterns are not confirmed against the Guides.",
)
def end_plate_column_flange(joint: EndPlate, calc: Calculation) -> Result | None:
    """Yield lines in the column's flange."""
    if joint.column is None:
        return None
    own = calc.about("support flange", joint.column.tension.part)
    return own.check(_flange_moment(joint, joint.column, own))


@rule(EndPlate, clause=_GUIDES, limit_state="prying")
def end_plate_prying(joint: EndPlate, calc: Calculation) -> Result:
    """The moment up to which plate and flange are stiff enough not to pry."""
    moments = [_plate_moment(joint, plate, calc.scratch()) for plate in joint.plates]
    moments += [_flange_moment(joint, joint.column, calc.scratch())] if joint.column else []
    weakest = calc.step("Mc", least(*moments).quantity, "the weaker yield-line strength")
    return calc.check(calc.step("Mthick", weakest / 1.10))


@rule(EndPlate, clause="J10.2", limit_state="web_yielding")
def end_plate_column_web(joint: EndPlate, calc: Calculation) -> Outcome:
    """The column's web behind the tension flange."""
    if joint.column is None:
        return None
    web = joint.column.tension
    own = calc.about(web.name, web.part)
    own.demand = web.demand
    return web_yielding(web, own)
