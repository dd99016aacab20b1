"""KDS 14 31 25:2024's tables, and the KSSC bolted connection manual's slip strengths."""

import pytest
from pytest import approx

from jointcheck import components as c
from published import GRADE_50, MPa, agrees, bolt, capacity, grid, inch, kip, kN, mm, value

STEEL = c.Steel(name="SHN490", Fy=MPa(325), Fu=MPa(490))
PRETENSIONS = {"F8T": (84, 132, 160, 190), "F10T": (106, 165, 200, 237, 301, 371), "F13T": (137, 214, 259, 308)}


def one_bolt(diameter, grade, **fields):
    return c.BoltGroup(name="bolt", bolt=bolt(mm(diameter), grade, **fields), points=grid(1, 0))


@pytest.mark.parametrize(
    ("grade", "d", "nominal"),
    [("F10T", 16, 52.8), ("F10T", 20, 82.4), ("F10T", 22, 99.7), ("F13T", 16, 68.6), ("F13T", 22, 130)],
)
def test_slip_of_one_blasted_plane(grade, d, nominal):
    found = capacity(
        "bolt_slip", one_bolt(d, grade, slip_critical=True), "kN", "kds", assume={"slip_coefficient": 0.5}
    )
    agrees(f"slip-nominal-{grade}-M{d}", {"bolt_slip": found}, {"bolt_slip": nominal}, "kN", rel=0.006)


@pytest.mark.parametrize("grade", PRETENSIONS)
def test_table_4_1_10(grade):
    for d, listed in zip((16, 20, 22, 24, 27, 30), PRETENSIONS[grade], strict=False):
        found = value("bolt_slip", one_bolt(d, grade, slip_critical=True), "Tb", "kN", "kds")
        agrees(f"pretension-{grade}-M{d}", {"To": found}, {"To": listed}, "kN", rel=0.006)


def test_table_4_1_9_for_f13t():
    for word, Fnv in (("included", 520), ("excluded", 650)):
        found = value(
            "bolt_shear", one_bolt(20, "F13T", threads_excluded=word == "excluded"), "Fnv", "MPa", "kds"
        )
        agrees(f"F13T-Fnv-threads-{word}", {"Fnv": found}, {"Fnv": Fnv}, "MPa")
    pulled = c.BoltInTension(
        name="bolt", bolt=bolt(mm(20), "F13T"), tension=kN(1), thickness=mm(20), steel=STEEL
    )
    agrees("F13T-Fnt", {"Fnt": value("lone_bolt_tension", pulled, "Fnt", "MPa", "kds")}, {"Fnt": 975}, "MPa")


@pytest.mark.parametrize(("rows", "gross", "net", "strength"), [(3, 8.12, 5.39, 207), (4, 11.2, 7.42, 267)])
def test_block_shear_on_given_areas(rows, gross, net, strength):
    path = c.BlockPath(shape="L", shear_length=inch(gross), shear_holes=1, tension_length=inch(1.02))
    pull = c.Pull(direction="axial", force=kip(1), paths=(path,), hole_along=inch(gross - net))
    block = c.Block(name="plate", steel=GRADE_50, thickness=inch(1), bolt_diameter=mm(20), pulls=(pull,))
    found = capacity("block_shear", block, "kip", "kds")
    agrees(f"proxy-block-shear-{rows}rows", {"block_shear": found}, {"block_shear": strength}, "kip")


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
