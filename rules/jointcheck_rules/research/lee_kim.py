"""Lee and Kim (2014), J. Korean Soc. Steel Constr. 26(3): top and seat angles on a concrete-filled tube."""

import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from jointcheck.components import FlangeAngles
from jointcheck.curves import RichardCurve
from jointcheck.plugin import Calculation, Curve, Incomplete, Result, Term, greatest, known, least, rule, sqrt
from jointcheck.units import Length, Quantity, Stress, newton_mm, quantity

from ..kds.code import Kds
from ._model import Working, model, within, working
from .son_choi import fixity_figure
from .yang import plastic_shear, prying_ratio

_PAPER = "Lee and Kim 2014"


class CyclicResult(NamedTuple):
    stiffness: Quantity
    moment: Quantity
    rotation: float
    stress: Quantity


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads(files("jointcheck_rules.research").joinpath("lee_kim.toml").read_text("utf-8"))


def _interpolated(table: str, t: Quantity, gauge: Quantity) -> dict[str, float]:
    data = _tables()
    within("the top angle's thickness in mm", t.m, 7, 13, 0.001)
    within("the gauge in mm", gauge.m, 45, 65, 0.001)
    return {
        name: float(
            np.interp(gauge.m, data["gauges"], [np.interp(t.m, data["thicknesses"], row) for row in rows])
        )
        for name, rows in data[table].items()
    }


@model
def moment_rotation(t: Length, gauge: Length) -> RichardCurve:
    """Table 4, in kN·m and radians, interpolated. Outside 7–13 mm and 45–65 mm it raises `Incomplete`."""
    return RichardCurve(*_interpolated("static", t, gauge).values())


@model
def cyclic_result(t: Length, gauge: Length) -> CyclicResult:
    """Table 6, likewise: the initial stiffness, and the ultimate moment, rotation and von Mises stress."""
    stiffness, moment, rotation, stress = _interpolated("cyclic", t, gauge).values()
    return CyclicResult(
        newton_mm(stiffness * 1e6), newton_mm(moment * 1e6), rotation, quantity(stress, (1, -2))
    )


def _moment(
    V: Term,
    g2: Term,
    t: Term,
    r: Term,
    seat: tuple[Quantity, Quantity, Quantity],
    depth: Quantity,
    calc: Calculation,
) -> Quantity:
    ts, ls, Fys, d = calc.given(tseat=seat[0], lseat=seat[1], Fyseat=seat[2], dbeam=depth)
    at_seat, at_top = calc.step("Mseat", ls * ts**2 * Fys / 4, "11"), calc.step("Mtop", V * g2 / 2, "12")
    d2 = calc.step("d2", d + ts / 2 + t + 0.3 * r, "13")
    return calc.step("Mp", at_seat + at_top + V * d2, "10").quantity


@model
def yang_moment(
    t: Length,
    gauge: Length,
    length: Length,
    radius: Length,
    hole: Length,
    Fy: Stress,
    seat: tuple[Length, Length, Stress],
    depth: Length,
    alpha: float = 1.0,
    calc: Working = None,
) -> Quantity:
    """Equations 4 to 13: the plastic moment. ``seat`` is that angle's thickness, length and yield stress."""
    t_, gt, la, r, dh, Fy_ = (calc := working(calc)).given(
        ttop=t, gt=gauge, ltop=length, r=radius, dh=hole, Fy=Fy
    )
    g2 = calc.step("g2", gt - dh / 2 - t_ - 0.3 * r, "6")
    V = calc.step(
        "Vu", calc.step("α", least(greatest(alpha, 0), 1)) * plastic_shear(t_, g2, Fy_, calc, "5") * la, "8"
    )
    return _moment(V, g2, t_, r, seat, depth, calc)


@model
def faella_moment(
    t: Length,
    gauge: Length,
    length: Length,
    radius: Length,
    d: Length,
    head: Length,
    Fy: Stress,
    seat: tuple[Length, Length, Stress],
    depth: Length,
    setback: Length,
    calc: Working = None,
) -> Quantity:
    """Equation 10, with the top angle's force from Faella's equation 3."""
    t_, gt, la, r, db, dbh, Fy_ = (calc := working(calc)).given(
        ttop=t, gt=gauge, ltop=length, r=radius, db=d, dbh=head, Fy=Fy
    )
    m = calc.step("m", gt - t_ - 0.8 * r if setback.m <= 0.4 * t.m else gt - 0.5 * t_)
    psi = calc.step("ψ", greatest(least(1.89 - 3.22 * t_ / (db * sqrt(m / db)), 1), 0))
    lever = calc.step("m*", m - psi * (dbh / 2 + t_ / 2 + 0.2 * r))
    if lever <= 0:
        raise Incomplete("the bolt's head reaches the angle's fillet, so Faella's model has no lever")
    return _moment(calc.step("Vu", 2 * (la * t_**2 * Fy_ / 4) / lever, "3"), lever, t_, r, seat, depth, calc)


@rule(
    FlangeAngles,
    clause=f"{_PAPER}, eqs. 3–13",
    advisory=True,
    caveat="Compared with analyses of top angles 7 to 13 mm thick at gauges of 45 to 65 mm; no safety factor.",
)
def lee_kim_moment(angles: FlangeAngles, calc: Calculation) -> Iterator[Result]:
    """The plastic moment by Yang's model and by Faella's."""
    t, d, Fy = angles.thickness, angles.bolt.diameter, known(angles.steel).Fy
    seat = angles.seat_thickness, angles.seat_length, known(angles.seat_steel).Fy
    sizes, B = (t, angles.gauge, angles.length, angles.radius), Kds().pretension(angles.bolt)
    own = calc.about("Yang's model")
    alpha = prying_ratio(
        t, angles.gauge - t / 2, angles.to_edge, angles.length / angles.bolts, d, angles.hole, Fy, B, own
    )
    if alpha < 1:
        own.note(
            "α′ is below 1, where the model loses its strength and the bolts govern: see the code's check of prying"
        )
    if t.m > 11.5 and angles.gauge.m < 50:
        own.note(
            "near 13 mm at a gauge of 45 mm the model is 20 % unsafe, and the paper asks for it to be revised"
        )
    yield own.check(yang_moment(*sizes, angles.hole, Fy, seat, angles.beam_depth, alpha, own))
    own = calc.about("Faella's model")
    yield own.check(faella_moment(*sizes, d, 1.8 * d, Fy, seat, angles.beam_depth, angles.setback, own))


@rule(
    FlangeAngles,
    clause=f"{_PAPER}, Tables 4 and 6",
    advisory=True,
    caveat="Interpolated in thickness and gauge, for the analysed joint only.",
)
def lee_kim_tables(angles: FlangeAngles, calc: Calculation) -> Iterator[Result]:
    """Stiffness, the moment-rotation curve, cyclic results and fixity."""
    if not angles.on_filled_tube:
        raise Incomplete("the tables are for a concrete-filled tube")
    for name, value, studied in (
        ("the beam's depth in mm", angles.beam_depth, 488),
        ("the angles' length in mm", angles.length, 210),
        ("the seat's thickness in mm", angles.seat_thickness, 10),
        ("the bars' diameter in mm", angles.bolt.diameter, 22),
        ("the angles' yield stress in MPa", known(angles.steel).Fy, 450),
    ):
        within(name, value.m, 0.95 * studied, 1.05 * studied)
    calc.given(t=angles.thickness, gt=angles.gauge)
    curve, cyclic = (
        moment_rotation(angles.thickness, angles.gauge),
        cyclic_result(angles.thickness, angles.gauge),
    )
    stiffness = newton_mm(curve.Ke * 1e6)
    yield calc.about("initial stiffness, for a radian").figure(
        stiffness, Curve("Rotation [rad]", "Moment [kN·m]", curve.points(0.04))
    )
    yield calc.about("reference moment").check(newton_mm(curve.R0 * 1e6))
    yield calc.about("cyclic stiffness, for a radian").figure(cyclic.stiffness)
    yield calc.about("cyclic ultimate moment").figure(cyclic.moment)
    yield calc.about("cyclic ultimate rotation").figure(cyclic.rotation)
    yield fixity_figure(stiffness, angles.beam_stiffness, calc)
