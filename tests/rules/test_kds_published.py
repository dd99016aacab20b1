"""KDS 14 31 25:2024's tables, and the KSSC bolted connection manual's slip strengths."""

import math

import pytest
from pytest import approx

from jointcheck import components as c
from published import MPa, bolt, capacity, grid, kN, mm, value

STEEL = c.Steel(name="SHN490", Fy=MPa(325), Fu=MPa(490))


@pytest.mark.parametrize(
    ("grade", "diameter", "nominal"),
    [("F10T", 16, 52.8), ("F10T", 20, 82.4), ("F10T", 22, 99.7), ("F13T", 16, 68.6), ("F13T", 22, 130)],
)
def test_slip_of_one_blasted_plane(grade, diameter, nominal):
    group = c.BoltGroup(name="bolt", bolt=bolt(mm(diameter), grade, slip_critical=True), points=grid(1, 0))
    assert capacity("bolt_slip", group, "kN", "kds", assume={"slip_coefficient": 0.5}) == approx(
        nominal, rel=0.006
    )


@pytest.mark.parametrize(("grade", "Fu", "sizes"), [("F8T", 800, 4), ("F10T", 1000, 6), ("F13T", 1300, 4)])
def test_the_pretension_table_is_the_standards_formula_rounded(grade, Fu, sizes):
    for d in (16, 20, 22, 24, 27, 30)[:sizes]:
        group = c.BoltGroup(name="bolt", bolt=bolt(mm(d), grade, slip_critical=True), points=grid(1, 0))
        assert value("bolt_slip", group, "Tb", "N", "kds") == approx(
            0.7 * Fu * 0.75 * math.pi * d**2 / 4, rel=0.006
        )


@pytest.mark.parametrize(("excluded", "Fnv"), [(False, 520), (True, 650)])
def test_table_4_1_9_for_f13t(excluded, Fnv):
    group = c.BoltGroup(name="bolt", bolt=bolt(mm(20), "F13T", threads_excluded=excluded), points=grid(1, 0))
    assert value("bolt_shear", group, "Fnv", "MPa", "kds") == approx(Fnv)


def test_a_fillet_loses_a_leg_at_each_end_and_gains_nothing_across():
    # 0.75 × 0.6 × 490 MPa × 0.7 × 8 mm × (200 − 2 × 8) mm = 227.2 kN
    for load in ("Vx", "Vy"):
        group = c.WeldGroup(
            name="weld",
            runs=(((0, -100), (0, 100)),),
            leg=mm(8),
            steels=(STEEL,),
            thinner=mm(10),
            **{load: kN(1)},
        )
        assert capacity("weld", group, "kN", "kds") == approx(227.2, rel=1e-3)
