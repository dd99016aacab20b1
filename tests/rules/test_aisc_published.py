"""Single limit states against AISC's Design Examples v16, Manual tables and Design Guides. Inches and kips."""

import math

import pytest
from pytest import approx

from jointcheck import components as c
from jointcheck_rules.mechanics.bolt_group import moment_coefficient
from published import GRADE_50, bolt, capacity, grid, inch, kip, kip_in, ksi, ply, value, w_shape

INCH = 25.4


def close(number):
    return approx(number, rel=0.01)


def eccentric(rows, columns, gauge, ex, angle, diameter=0.875):
    """A unit load at an angle from the vertical, through a point ex beside the centroid."""
    across, down = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    points = grid(rows, 3 * INCH, columns, gauge * INCH)
    loads = {"Vx": kip(across), "Vy": kip(-down), "M": kip_in(-down * ex)}
    return c.BoltGroup(name="bolts", bolt=bolt(inch(diameter)), points=points, **loads)


@pytest.mark.parametrize(
    ("rows", "columns", "gauge", "ex", "angle", "C"),
    [
        (2, 1, 0, 2, 0, 1.18),
        (3, 1, 0, 3, 0, 1.75),
        (4, 1, 0, 8, 0, 1.34),
        (6, 1, 0, 3, 0, 4.98),
        (12, 1, 0, 36, 0, 2.72),
        (5, 1, 0, 12, 45, 1.79),
        (2, 2, 3, 10, 0, 0.78),
        (4, 2, 3, 6, 0, 3.69),
        (5, 2, 3, 8, 30, 4.57),
        (3, 3, 3, 3, 0, 5.79),
        (6, 2, 5.5, 16, 0, 3.55),
        (6, 2, 5.5, 14, 15, 4.05),
    ],
)
def test_manual_tables_7_6_to_7_10(rows, columns, gauge, ex, angle, C):
    assert value("bolt_group", eccentric(rows, columns, gauge, ex, angle), "C") == close(C)


@pytest.mark.parametrize(("pattern", "lever"), [((4, 3), 11.3), ((3, 3, 2, 3), 15.8), ((6, 3, 2, 5.5), 61.8)])
def test_manual_pure_moment_coefficients(pattern, lever):
    assert moment_coefficient(grid(*pattern)) == close(lever)


@pytest.mark.parametrize(
    ("method", "ex", "angle", "strength"),
    [("icr", 16, 0, 86.3), ("icr", 14, 15, 98.4), ("elastic", 16, 0, 69.0)],
)
def test_examples_24_and_25_bracket(method, ex, angle, strength):
    assert capacity(
        "bolt_group", eccentric(6, 2, 5.5, ex, angle), "kip", methods={"bolt_group": method}
    ) == close(strength)


def stub(**fields):
    sizes = {
        "bolt": bolt(inch(0.75)),
        "steel": GRADE_50,
        "hole": inch(13 / 16),
        "tension": kip(1),
        "thickness": inch(1),
    }
    sizes |= {"to_stem": inch(1.5), "to_edge": inch(1.5), "ends": (inch(2), inch(2))}
    return c.TStub(name="flange", **sizes | fields)


def test_example_j3_tension_with_shear():
    assert capacity("bolt_tension", stub(shear=kip(2 * 8)), "kip") == close(25.5)
    assert value("bolt_tension", stub(shear=kip(2 * 8)), "F′nt", "ksi") == close(76.8)


def test_example_iid1_hanger_is_just_strong_enough_at_its_least_thickness():
    hanger = stub(thickness=inch(0.393), to_stem=inch(1.6), to_edge=inch(1.53), pitches=(inch(5),))
    assert (capacity("bolt_tension", hanger, "kip"), capacity("prying", hanger, "kip")) == close((29.8, 60))


def test_examples_j4a_and_j5_slip():
    spec = bolt(inch(0.75), slip_critical=True)
    assert capacity(
        "bolt_slip", c.BoltGroup(name="one", bolt=spec, points=grid(1, 0), planes=2), "kip"
    ) == close(19.0)
    pulled = c.BoltGroup(name="eight", bolt=spec, points=grid(4, 76, 2, 140), Vy=kip(54), tension=kip(72))
    assert capacity("bolt_slip", pulled, "kip") == close(54.4)


def test_design_guide_29_bolts():
    plate = ply(GRADE_50, inch(1), inch(15 / 16), (-99, -1.5 * INCH, 99, 999))
    spec = bolt(inch(0.875), threads_excluded=True)
    group = c.BoltGroup(name="bolts", bolt=spec, points=grid(1, 0), planes=2, plies=(plate,), Vy=kip(-1))
    found = [capacity(rule, group, "kip") for rule in ("bolt_shear", "bearing", "tearout")]
    assert [*found, capacity("bolt_tension", stub(bolt=spec), "kip")] == close([61.3, 102, 60.3, 40.6])


def welds(runs, leg, **loads):
    lines = tuple(((a * INCH, b * INCH), (x * INCH, y * INCH)) for a, b, x, y in runs)
    return c.WeldGroup(name="welds", runs=lines, leg=inch(leg), steels=(GRADE_50,), thinner=inch(0.5), **loads)


def inclined(angle, x):
    across, down = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    return {"Vx": kip(across), "Vy": kip(-down), "M": kip_in(-down * x)}


@pytest.mark.parametrize(
    ("vertical", "k", "a", "angle", "C"),
    [
        (True, 0, 0.2, 0, 3.51),
        (True, 0, 1.0, 0, 1.28),
        (True, 0.5, 0.5, 0, 2.44),
        (True, 1.0, 2.0, 0, 1.06),
        (True, 0.5, 1.0, 45, 1.95),
        (False, 0.5, 0.5, 0, 2.62),
    ],
)
def test_manual_tables_8_4_and_8_5(vertical, k, a, angle, C):
    runs = [(s * 5 * k, -5, s * 5 * k, 5) if vertical else (-5, s * 5 * k, 5, s * 5 * k) for s in (-1, 1)]
    assert capacity("weld", welds(runs, 0.25, **inclined(angle, 10 * a)), "kip") == close(0.75 * C * 4 * 10)


@pytest.mark.parametrize(
    ("method", "angle", "strength"), [("icr", 0, 84.8), ("icr", 75, 155), ("elastic", 0, 47.2)]
)
def test_examples_26_and_27_c_shaped_weld(method, angle, strength):
    group = welds([(0, -5, 0, 5), (0, 5, 5, 5), (0, -5, 5, -5)], 0.375, **inclined(angle, 10))
    assert capacity("weld", group, "kip", methods={"weld_group": method}) == close(strength)


def test_examples_j1_j2_and_iib2_concentric_welds():
    long = welds([(-2, 0, -2, 27), (2, 0, 2, 27)], 3 / 16, Vy=kip(1), end_loaded=True)
    sloped = welds([(0, -5, 0, 5)] * 2, 5 / 16, **inclined(60, 0))
    mixed = welds([(-3, 0, -3, 8.94), (3, 0, 3, 8.94), (-3, 0, 3, 0)], 5 / 16, Vy=kip(1))
    assert [capacity("weld", group, "kip") for group in (long, sloped, mixed)] == close([206, 195, 169])


def web(profile, bearing, to_end=100, **fields):
    return c.MemberWeb(
        name="web", profile=profile, force=kip(-1), bearing=inch(bearing), to_end=inch(to_end), **fields
    )


@pytest.mark.parametrize(
    ("loaded", "yielding", "crippling"),
    [
        pytest.param(web(w_shape(23.6, 7.01, 0.505, 0.395, 1.01), 7.5), 248, 212, id="J.7"),
        pytest.param(web(w_shape(14.2, 14.6, 0.78, 0.485, 1.38), 0.75), 186, 233, id="II.B-1"),
        pytest.param(
            web(w_shape(21.1, 8.27, 0.685, 0.43, 1.19), 6, 3), 64.0 + 6 * 21.5, 75.9 + 6 * 7.95, id="II.A-14"
        ),
    ],
)
def test_webs_under_concentrated_forces(loaded, yielding, crippling):
    assert [capacity(rule, loaded, "kip") for rule in ("web_yielding", "web_crippling")] == close(
        [yielding, crippling]
    )


def test_design_guide_4_column_web():
    loaded = web(w_shape(14.3, 14.6, 0.86, 0.525, 1.46), 0.522 + 0.625, through_plate=inch(1.25), opposed=True)
    assert [
        capacity(rule, loaded, "kip") for rule in ("web_yielding", "web_buckling", "web_crippling")
    ] == close([326, 330, 284])


@pytest.mark.parametrize(
    ("tf", "strength"), [pytest.param(0.78, 171, id="II.B-1"), pytest.param(0.66, 123, id="DG13")]
)
def test_flange_local_bending(tf, strength):
    plate = {"plate_width": inch(7), "plate_thickness": inch(0.75), "plate_steel": GRADE_50}
    flange = c.MemberFlange(
        name="flange", profile=w_shape(14, 14, tf, 0.4), force=kip(1), to_end=inch(99), **plate
    )
    assert capacity("flange_bending", flange, "kip") == close(strength)


@pytest.mark.parametrize(
    ("sizes", "cuts", "length", "strength"),
    [
        pytest.param((21.0, 8.24, 0.615, 0.4), (8, 0), 9, 116, id="II.A-6A"),
        pytest.param((16, 7, 0.505, 0.305), (3.5, 2), 9.5, 37.9, id="II.A-7"),
    ],
)
def test_coped_beams(sizes, cuts, length, strength):
    flanges = tuple(inch(0 if cut else sizes[1]) for cut in cuts)
    lengths = {"length": inch(length), "lever": inch(length + 0.5)}
    cope = c.CopedWeb(
        name="cope", profile=w_shape(*sizes), cuts=tuple(map(inch, cuts)), flanges=flanges, V=kip(1), **lengths
    )
    assert capacity("cope_flexure", cope, "kip") == close(strength)


def test_example_20_splice_plate():
    holes = {
        "holes": tuple(map(inch, (-4.5, -1.5, 1.5, 4.5))),
        "hole": inch(15 / 16),
        "bolt_diameter": inch(0.875),
    }
    plate = c.PlateSection(
        name="plate", steel=GRADE_50, thickness=inch(0.375), depth=inch(12), V=kip(1), M=kip_in(1), **holes
    )
    assert [capacity(rule, plate, "kip") for rule in ("shear_yield", "shear_rupture")] == close([135, 87.8])
    assert [capacity(rule, plate, "kip*in") for rule in ("flexure", "flexural_rupture")] == close([608, 439])


def test_design_guide_24_wall_punching():
    steel = c.Steel(name="A500 Gr C", Fy=ksi(50), Fu=ksi(62), design_wall=0.93)
    tube = w_shape(8, 8, 0.5, 0.5).model_copy(update={"kind": "RHS", "steel": steel})
    wall = c.TubeWall(name="wall", profile=tube, face=inch(8), plate_depth=inch(14.5), V=kip(1), M=kip_in(2))
    assert capacity("wall_punching", wall, "kip") == close(455)
