"""Single limit states of EN 1993-1-8 against published tables and examples."""

import math

import pytest
from pytest import approx

from jointcheck import components as c
from jointcheck.plugin import Calculation, Settings
from jointcheck.units import parse_quantity
from jointcheck_rules.en1993.code import En1993
from jointcheck_rules.en1993.effective_lengths import alpha
from jointcheck_rules.en1993.end_plate import flanges_of, group_resistance
from published import MPa, agrees, bolt, capacity, grid, kN, kNm, mm, ply, results, value


def steel(fy, fu):
    return c.Steel(name="steel", Fy=MPa(fy), Fu=MPa(fu))


def resists(case, rule, component, published, rel=0.005, **settings):
    agrees(case, {rule: capacity(rule, component, "kN", "en1993", **settings)}, {rule: published}, "kN", rel)


def group(d, grade, points=None, slip=False, **fields):
    return c.BoltGroup(
        name="bolts", bolt=bolt(mm(d), grade, slip_critical=slip), points=points or grid(1, 0), **fields
    )


def pulled(d, grade, t=100):
    return c.BoltInTension(
        name="bolt", bolt=bolt(mm(d), grade), tension=kN(1), thickness=mm(t), steel=steel(355, 490)
    )


@pytest.mark.parametrize(
    ("d", "grade", "Fv"),
    [(12, "8.8", 32.4), (16, "4.6", 30.1), (16, "4.8", 25.1), (16, "8.8", 60.3), (16, "10.9", 62.8)],
)
def test_bolt_shear(d, grade, Fv):
    resists(f"bolt-shear-M{d}-{grade}", "bolt_shear", group(d, grade), Fv)


def test_modified_bolt_shear():
    loose = ply(steel(355, 470), mm(10), mm(14), (-99, -99, 99, 99))
    resists("bolt-shear-M12-2mm-clearance", "bolt_shear", group(12, "8.8", plies=(loose,)), 27.5)
    resists("wald-double-shear", "bolt_shear", group(20, "5.6", planes=2), 117.6)
    resists("splice-packing", "bolt_shear", group(20, "8.8", fillers=(mm(30),)), 68, 0.008)


@pytest.mark.parametrize(
    ("d", "grade", "Ft"), [(12, "4.6", 24.3), (16, "8.8", 90.4), (20, "8.8", 141.1), (20, "10.9", 176.4)]
)
def test_bolt_tension(d, grade, Ft):
    resists(f"bolt-tension-M{d}-{grade}", "lone_bolt_tension", pulled(d, grade), Ft)


def test_punching_under_a_head():
    found = value("lone_bolt_tension", pulled(20, "8.8", 15), "Ft,Rd", "kN", "en1993")
    punching = results("lone_bolt_tension", pulled(20, "8.8", 15), "en1993")[1].capacity.quantity.m_as("kN")
    assert found < punching
    agrees("punching-M20-t15", {"Bp,Rd": punching}, {"Bp,Rd": 349.1}, "kN", 0.005)


@pytest.mark.parametrize(
    ("d", "mu", "faces", "state", "Fs"),
    [(20, 0.5, 1, "uls", 54.9), (16, 0.2, 1, "uls", 14.1), (20, 0.5, 1, "sls", 62.4), (30, 0.4, 2, "sls", 228)],
)
def test_slip(d, mu, faces, state, Fs):
    settings = {"assume": {"slip_coefficient": mu}, "en1993": {"slip_category": "C" if state == "uls" else "B"}}
    resists(
        f"slip-M{d}-mu{mu}-n{faces}-{state}",
        "bolt_slip",
        group(d, "8.8", slip=True, planes=faces),
        Fs,
        **settings,
    )


@pytest.mark.parametrize(
    ("case", "d", "grade", "t", "fu", "e1", "e2", "p", "columns", "Fb"),
    [
        ("bearing-M16-S355-t10", 16, "4.6", 10, 470, 35, 25, 50, 2, 85.4),
        ("bearing-M20-S355-t10", 20, "4.6", 10, 470, 40, 30, 60, 2, 96.5),
        ("wald-bearing-inner", 20, "5.6", 8, 360, 99, 35, 70, 1, 93.4),
    ],
)
def test_bearing(case, d, grade, t, fu, e1, e2, p, columns, Fb):
    plate = ply(steel(235, fu), mm(t), mm(d + 2), (-e2, -e1, (columns - 1) * p + e2, 999))
    bolts = group(d, grade, grid(2, p, columns, p), plies=(plate,), Vy=kN(-1))
    agrees(case, {"Fb,Rd": value("bearing", bolts, "Fb,y,Rd", "kN", "en1993")}, {"Fb,Rd": Fb}, "kN", 0.005)


def test_welds():
    def line(**load):
        runs = (((0, -5.6 - 500), (0, 500 + 5.6)),)
        return c.WeldGroup(
            name="weld", runs=runs, leg=mm(5.6 * 2**0.5), steels=(steel(275, 410),), thinner=mm(10), **load
        )

    resists("weld-simplified-a5.6", "weld", line(Vy=kN(1)), 1248)
    resists("weld-transverse-S275", "weld", line(N=kN(1)), 273 * 5.6)


@pytest.mark.parametrize(("fy", "fu", "ratio"), [(235, 360, 0.46), (275, 430, 0.48)])
def test_full_strength_fillets(fy, fu, ratio):
    plate = ply(steel(fy, fu), mm(10), mm(22), (0, 0, 9, 9))
    sizes = {"depth": mm(200), "plate_end": mm(50), "web_end": mm(40)}
    tab = c.ShearTab(
        name="plate", bolt=bolt(mm(20), "8.8"), points=grid(3, 70), plate=plate, web=plate, **sizes
    )
    agrees(
        f"weld-full-strength-S{fy}", {"a/t": capacity("plate_weld_size", tab, "cm", "en1993")}, {"a/t": ratio}
    )


def test_cover_plate_of_a_column_splice():
    holes = {"holes": (mm(-75), mm(75)), "hole": mm(22)}
    plate = c.PlateSection(
        name="plate", steel=steel(275, 430), thickness=mm(12), depth=mm(260), N=kN(1), **holes
    )
    resists("splice-gross", "tension_yield", plate, 858)
    resists("splice-net", "tension_rupture", plate, 802)
    path = c.BlockPath(
        shape="outer",
        shear_length=mm(400),
        shear_holes=3,
        tension_length=mm(110),
        tension_holes=1,
        symmetric=True,
    )
    pull = c.Pull(direction="axial", force=kN(1), paths=(path,), hole_along=mm(22), hole_across=mm(22))
    resists(
        "splice-block",
        "block_shear",
        c.Block(name="plate", steel=plate.steel, thickness=mm(12), pulls=(pull,)),
        1000,
    )


@pytest.mark.parametrize(
    ("case", "t", "length", "gauge", "throat", "grade", "FT"),
    [
        ("tf10", 10, 100, 165, 10, "8.8", 44),
        ("tf20", 20, 100, 165, 10, "8.8", 174),
        ("tf30", 30, 100, 165, 13.5, "8.8", 305),
        ("tf50", 50, 100, 165, 13.5, "8.8", 407),
        ("class4.8", 25, 100, 165, 10, "4.8", 164),
        ("w110", 20, 100, 110, 7, "8.8", 282),
        ("b400", 20, 400, 110, 7, "10.9", 433),
    ],
)
def test_welded_t_stubs(case, t, length, gauge, throat, grade, FT):
    sizes = {
        "to_stem": mm(gauge / 2 - 10),
        "to_edge": mm(150 - gauge / 2),
        "root": mm(throat * 2**0.5),
        "ends": (mm(length / 2),) * 2,
    }
    stub = c.TStub(
        name="flange",
        bolt=bolt(mm(24), grade),
        steel=steel(235, 360),
        thickness=mm(t),
        hole=mm(26),
        tension=kN(1),
        **sizes,
    )
    resists(f"tstub-{case}", "prying", stub, FT, 0.02)


def profile(h, b, tw, tf, r, area, grade, kind="I"):
    sizes = {
        "depth": mm(h),
        "width": mm(b),
        "web_thickness": mm(tw),
        "flange_thickness": mm(tf),
        "radius": mm(r),
    }
    return c.Profile(kind=kind, steel=grade, area=parse_quantity(f"{area} mm2"), **sizes)


def test_round_t_joint():
    grade = steel(355, 490)
    chord, brace = (profile(d, d, t, t, 0, math.pi * d * t, grade, "CHS") for d, t in ((300, 10), (150, 8)))
    joint = c.HollowJoint(
        name="brace",
        kind="T",
        chord=chord,
        branch=c.Branch(profile=brace, angle=90, N=kN(1)),
        to_end=mm(999),
        leg=None,
    )
    resists("chs-T-face", "chord_face", joint, 388)


def test_alpha_of_p398_example_c1():
    # Row 2: m = 38.6, m2 = 34.8 and e = 75 mm, for which the publication reads 7.5 from the chart.
    assert alpha(38.6, 34.8, 75) == approx(7.5, abs=0.2)


def test_stiffness_of_an_extended_end_plate():
    """SCIA's example of an IPE 220 on an HEB 140. It groups the second row with one that is not in tension,
    which shortens that row's effective length and lowers keq by 1 %."""
    grade = steel(235, 360)
    beam, column = profile(220, 110, 5.9, 9.2, 12, 3340, grade), profile(140, 140, 7, 12, 12, 4300, grade)
    web = c.MemberWeb(
        name="web",
        profile=column,
        force=kN(-1),
        bearing=mm(9.2 + 2 * 5 * 2**0.5),
        through_plate=mm(19.93 / 2),
        to_end=mm(999),
    )
    side = c.ColumnSide(
        tension=web, compression=web, panel=c.WebPanel(name="panel", profile=column, shear=kN(1)), reach=mm(999)
    )
    legs = {"flange_leg": mm(5 * 2**0.5), "web_leg": mm(3 * 2**0.5)}
    plate = c.EndPlateSide(steel=grade, thickness=mm(12), width=mm(140), beam=beam, reach=mm(285.4), **legs)
    spec = bolt(mm(16), "8.8", grip=mm(24))
    joint = c.EndPlate(
        name="plate",
        bolt=spec,
        rows=(mm(245.4), mm(175.4)),
        gauge=mm(80),
        plates=(plate,),
        column=side,
        M=kNm(1),
    )
    settings = {"code": "en1993", "en1993": {"mode_1_method": 1}}
    stiffness = {
        "k2": ("k2", 8.7),
        "k3": ("k3,1", 5.73),
        "k4": ("k4,1", 8.59),
        "k5": ("k5,1", 7.55),
        "k10": ("k10", 6.47),
        "z": ("zeq", 216.4),
        "keq": ("keq", 3.35),
    }
    for case, (symbol, published) in stiffness.items():
        agrees(
            f"scia-{case}",
            {symbol: value("end_plate_stiffness", joint, symbol, "mm", **settings)},
            {symbol: published},
            "mm",
            0.015 if case == "keq" else 0.005,
        )
    agrees(
        "scia-S",
        {"Sj,ini": capacity("end_plate_stiffness", joint, "kN*m", **settings)},
        {"Sj,ini": 11596},
        "kN·m",
        0.005,
    )
    for case, symbol, published in (
        ("V", "Vwp,Rd/β", 160.2),
        ("F1", "Ft1,Rd", 97.31),
        ("Fc", "Fc,fb,Rd", 317.7),
    ):
        agrees(
            f"scia-{case}",
            {symbol: value("end_plate_moment", joint, symbol, "kN", **settings)},
            {symbol: published},
            "kN",
            0.005,
        )
    agrees(
        "scia-M",
        {"Mj,Rd": capacity("end_plate_moment", joint, "kN*m", **settings)},
        {"Mj,Rd": 34.91},
        "kN·m",
        0.005,
    )


def test_t_stubs_of_p398_example_c1():
    grade, spec = steel(265, 410), bolt(mm(24), "8.8")
    beam, column = (
        profile(533.1, 209.3, 10.1, 15.6, 12.7, 11700, steel(275, 410)),
        profile(266.7, 258.8, 12.8, 20.5, 12.7, 13600, grade),
    )
    web = c.MemberWeb(name="web", profile=column, force=kN(-1), bearing=mm(9000), to_end=mm(9000), unbalance=0)
    side = c.ColumnSide(
        tension=web,
        compression=web,
        panel=c.WebPanel(name="panel", profile=column, shear=kN(1)),
        reach=mm(9000),
    )
    plate = c.EndPlateSide(
        steel=grade,
        thickness=mm(25),
        width=mm(250),
        beam=beam,
        reach=mm(615.3),
        flange_leg=mm(12),
        web_leg=mm(8),
    )
    rows = tuple(mm(level) for level in (565.3, 465.3, 375.3))
    joint = c.EndPlate(
        name="plate", bolt=spec, rows=rows, gauge=mm(100), plates=(plate,), column=side, M=kNm(1)
    )
    extension, _, flange = flanges_of(joint)
    for case, zone, first, last, symbol, published in (
        ("flange-mode1", flange, 0, 0, "FT,1", 898),
        ("flange-mode2", flange, 0, 0, "FT,2", 398),
        ("mode3", flange, 0, 0, "FT,3", 406),
        ("flange-rows23", flange, 1, 2, "FT,Rd", 691),
        ("flange-rows123", flange, 0, 2, "FT,Rd", 988),
        ("extension-mode1", extension, 0, 0, "FT,1", 901),
    ):
        group_resistance(joint, zone, first, last, calc := Calculation(En1993(), Settings()))
        found = next(line.term.value for line in calc.lines if line.symbol == symbol) / 1e3
        agrees(f"p398-c1-{case}", {symbol: found}, {symbol: published}, "kN", 0.005)
    # With the compression side out of the way, the third row keeps what its group leaves it.
    third = value("end_plate_moment", joint, "Ft3,Rd", "kN", "en1993")
    agrees("p398-c1-row3", {"Ft3,Rd": third}, {"Ft3,Rd": 291}, "kN", 0.01)


def test_inner_bolt_of_a_partial_depth_end_plate():
    plate = ply(steel(275, 430), mm(12), mm(22), (-30, -999, 170, 999))
    found = value(
        "bearing", group(20, "8.8", grid(6, 70, 2, 140), plies=(plate,), Vy=kN(-1)), "Fb,y,Rd", "kN", "en1993"
    )
    agrees("flexplate-bearing-inner", {"Fb,Rd": found}, {"Fb,Rd": 142}, "kN", 0.005)
