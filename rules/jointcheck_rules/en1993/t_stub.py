"""Bolts in tension and the equivalent T-stub: Table 3.4 and 6.2.4."""

import math
from collections.abc import Iterator

from jointcheck.components import BoltInTension, BoltSpec, Steel, TStub
from jointcheck.plugin import PI, Calculation, Gap, Result, Term, greatest, known, least, rule
from jointcheck.units import Quantity, mm, newtons

from .bolts import tension_resistance
from .code import Annex, gamma

_ACROSS_POINTS = 1.65
"""A hexagon head, in bolt diameters. A washer is wider, so this is on the safe side."""


def modes(
    m: Term, n: Term, lengths: tuple[Term, Term], t: Term, fy: Term, bolts: Term, d: Term, calc: Calculation
) -> Term:
    """Table 6.2 for both flanges, given Σleff for modes 1 and 2, and the bolts' total resistance."""
    unit = calc.step("mpl", 0.25 * t**2 * fy / gamma(calc, "0"))
    ew = calc.step("ew", _ACROSS_POINTS * d / 4)
    if calc.settings.of(Annex).mode_1_method == 2 and 2 * m * n > 1.5 * ew * (m + n):
        first = (8 * n - 2 * ew) * lengths[0] * unit / (2 * m * n - ew * (m + n))
    else:
        first = 4 * lengths[0] * unit / m
    found = [
        calc.step("FT,1", first),
        calc.step("FT,2", (2 * lengths[1] * unit + n * bolts) / (m + n)),
        calc.step("FT,3", bolts),
    ]
    return calc.step("FT,Rd", least(*found), "Table 6.2")


def _sizes(stub: TStub, calc: Calculation) -> tuple[Term, Term, tuple[Term, Term], Term, Term, Term]:
    """m, n, Σleff for modes 1 and 2, t, fy and d."""
    fy, t, d, e = calc.given(fy=known(stub.steel).Fy, t=stub.thickness, d=stub.bolt.diameter, e=stub.to_edge)
    m = calc.step("m", greatest(mm(stub.to_stem.m - 0.8 * stub.root.m), d / 4))
    n = calc.step("n", least(e, 1.25 * m))
    # Each side of a bolt has its own pattern, or runs into the next bolt's or off the end.
    sides = [pitch.m / 2 for pitch in stub.pitches] * 2 + [end.m for end in stub.ends]
    straight = calc.step(
        "Σleff,nc", mm(sum(min(side, 2 * m.value + 0.625 * e.value) for side in sides)), "Table 6.4"
    )
    circular = calc.step("Σleff,cp", mm(sum(min(2 * side, math.pi * m.value) for side in sides)), "Table 6.4")
    return m, n, (least(straight, circular), straight), t, fy, d


def _resistance(stub: TStub, calc: Calculation) -> Result:
    m, n, lengths, t, fy, d = calc.once(_sizes, stub)
    shear = calc.scratch().step("V", newtons(stub.shear.m / stub.bolts))
    each = calc.step("Ft", tension_resistance(stub.bolt, shear, calc.scratch()).quantity)
    both = modes(m, n, lengths, t, fy, 2 * (len(stub.pitches) + 1) * each, d, calc)
    return calc.check(both if stub.lines == 2 else calc.step("Rd", stub.lines * both / 2))


@rule(TStub, clause="6.2.4")
def prying(stub: TStub, calc: Calculation) -> Result | None:
    """A fitting and its bolts in tension, by the three modes of a T-stub."""
    return _resistance(stub, calc) if stub.is_fitting else None


@rule(TStub, clause="6.2.6.4", limit_state="flange_bending")
def bolted_flange_bending(stub: TStub, calc: Calculation) -> Result | None:
    """A member's flange pulled by bolts."""
    return None if stub.is_fitting else _resistance(stub, calc)


def _pulled(
    bolt: BoltSpec, tension: Quantity, shear: Quantity, t: Quantity, steel: Steel | Gap, calc: Calculation
) -> Iterator[Result]:
    own = calc.about("bolts")
    own.note("for one bolt")
    yield own.check(tension_resistance(bolt, own.step("Fv,Ed", shear), own), tension)
    own = calc.about(f"{calc.subject}, punching")
    yield own.check(own.once(_punching, bolt, t, steel), tension)


def _punching(bolt: BoltSpec, t: Quantity, steel: Steel | Gap, calc: Calculation) -> Term:
    dm, tp, fu = calc.given(dm=mm(bolt.diameter.m * (1.5 + _ACROSS_POINTS) / 2), tp=t, fu=known(steel).Fu)
    return calc.step("Bp,Rd", 0.6 * PI * dm * tp * fu / gamma(calc, "2"), "Table 3.4")


@rule(TStub, clause="3.6.1, Table 3.4")
def bolt_tension(stub: TStub, calc: Calculation) -> Iterator[Result]:
    """Tension of one bolt with its shear, and punching under its head."""
    if stub.bolts > 1:
        tension, shear = newtons(stub.tension.m / stub.bolts), newtons(stub.shear.m / stub.bolts)
        yield from _pulled(stub.bolt, tension, shear, stub.thickness, stub.steel, calc)


@rule(BoltInTension, clause="3.6.1, Table 3.4", limit_state="bolt_tension")
def lone_bolt_tension(bolt: BoltInTension, calc: Calculation) -> Iterator[Result]:
    """The same for a group's worst bolt."""
    yield from _pulled(bolt.bolt, bolt.tension, bolt.shear, bolt.thickness, bolt.steel, calc)
