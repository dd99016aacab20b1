"""The solvers, against statics."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from jointcheck.components import SweptCut, SweptPart, WeldGroup
from jointcheck_rules.mechanics import weld_group
from jointcheck_rules.mechanics.bolt_group import centred, moment_coefficient, share
from published import GRADE_50, grid, kNm, mm, results

patterns = st.lists(st.tuples(st.integers(-5, 5), st.integers(-5, 5)), min_size=2, max_size=12, unique=True)


@settings(max_examples=150)
@given(patterns, st.floats(0, 6.28), st.floats(-2000, 2000), st.sampled_from(["icr", "elastic"]))
def test_bolt_forces_balance_the_load(cells, angle, lever, method):
    points = tuple((55.0 * x, 70.0 * y) for x, y in cells)
    shared = share(points, math.cos(angle), math.sin(angle), lever, method)
    arms, forces = centred(points), shared.forces
    assert method == "elastic" or shared.method != "elastic"
    assert forces.sum(axis=0) == approx((math.cos(angle), math.sin(angle)), abs=1e-4)
    assert arms[:, 0] @ forces[:, 1] - arms[:, 1] @ forces[:, 0] == approx(lever, abs=0.11)
    assert np.hypot(*forces.T).max() <= shared.required * (1 + 1e-9)


def test_ordinary_groups_all_converge():
    for (columns, rows), lever, angle in itertools.product(
        [(1, 2), (1, 6), (2, 3), (2, 6), (3, 12)], (51, 300, 900), (0, 45, 75)
    ):
        across, down = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        assert (
            share(grid(rows, 76.2, columns, 76.2), across, down, down * lever, "icr").method
            == "instantaneous centre"
        )


def test_c_tends_to_0_9815_n_and_is_n_when_concentric():
    assert [1 / share(grid(4, 75), 0, 1, lever, "icr").required for lever in (0.2, 0)] == approx(
        [4 * 0.9815, 4], rel=1e-3
    )


def test_pure_moment_turns_a_symmetrical_group_about_its_centroid():
    points = grid(3, 75, 2, 90)
    assert 1 / share(points, 0, 0, 1, "icr").required == approx(moment_coefficient(points), rel=1e-4)


def test_an_l_shaped_weld_counts_its_product_of_inertia():
    # Legs of 100: centroid (25, 25), Ix = Iy = 208 333, Ixy = −125 000 mm³. At the top, (−25, 75):
    # f = M (Iy y − Ixy x) / (Ix Iy − Ixy²) = 1e6 × 12.5e6 / 2.7778e10 = 450 N/mm, where M y / Ix is 360.
    runs = (((0, 0), (100, 0)), ((0, 0), (0, 100)))
    group = WeldGroup(name="L", runs=runs, leg=mm(6), steels=(GRADE_50,), thinner=mm(10), Mx=kNm(1))
    lines, _ = weld_group.trimmed(group, 4, 0)
    assert lines.peak(weld_group.load_of(group)) == approx(450)


@pytest.mark.filterwarnings("ignore:invalid value")
def test_a_cut_that_cannot_be_judged_does_not_hide_the_others():
    """The first has no shear area and no shear. The second is pulled at 1000 MPa."""
    cuts = tuple(SweptCut("a cut", 100, (area, area), (1e3, 1e3), 1e3) for area in (0.0, 100.0))
    forces = np.tile([1e5, 0, 0, 0, 0, 0], (1, 2, 1))
    with pytest.raises(ArithmeticError):
        results("swept_yield", SweptPart(name="bar", steel=GRADE_50, cuts=cuts, forces=forces))
