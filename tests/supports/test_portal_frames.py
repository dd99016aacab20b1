"""Haunched eaves, apexes and mitred knees of IPE 400 rafters, in kN and kN·m."""

import math

import pytest
from pytest import approx

from faces import CODES
from jointcheck.testing import Specimen, wide_flange
from joints import only_joint, step
from portals import apex, eaves, knee, welded_knee

HOGGING = {"My": 300, "Vz": 120, "N": -60}


def at_eaves(folder, model, code="en1993", **forces):
    joint = only_joint(folder, model, code, others={"C1": {"N": -150}}, **forces or HOGGING)
    assert (joint.type, joint.missing) == ("moment_end_plate", [])
    return joint


def failed(joint):
    return {(check.limit_state, check.component) for check in joint.checks if check.status == "fail"}


@pytest.mark.parametrize(("code", "flange"), [*((code, None) for code in CODES), ("en1993", 15)])
def test_a_haunch_of_a_cutting_or_two_plates_gives_the_joint_its_depth(tmp_path, code, flange):
    joint = at_eaves(tmp_path, eaves(flange=flange), code, My=250, Vz=80)
    # Between the centres of the rafter's top flange and the haunch's: 400/cos 6° + 360 − 14.
    assert (joint.status, joint.find("panel_shear").demand) == ("pass", approx(250 / 0.748, rel=0.02))
    assert any("haunch" in text for text in joint.grounds()["Not considered"])


def test_the_bolts_of_a_haunch_lever_from_its_flange(tmp_path):
    joint = at_eaves(tmp_path, eaves(), "aisc360")
    # The Guide's layouts have three rows inside the flange. The fourth stays elastic, and is added apart.
    assert step(joint.find("bolt_tension"), "Σh") == approx(694 + 604 + 514, rel=0.003)


def test_uplift_pulls_the_haunchs_flange_and_its_own_rows(tmp_path):
    joint = at_eaves(tmp_path, eaves(), My=-400)
    # Two rows of M24 8.8, 676 and 586 mm from the top flange, resist 2 × 203.3 × 1.262 = 513 kN·m without prying.
    assert joint.find("moment").capacity < 513 and failed(joint) >= {("moment", "end plate")}
    assert joint.find("tension_yield", "haunch's flange").capacity == approx(180 * 13.5 * 0.355, rel=0.01)


@pytest.mark.parametrize("code", ["aisc360", "en1993"])
def test_a_steep_haunch_loads_the_rafters_web_at_its_toe(tmp_path, code):
    joint = at_eaves(tmp_path, eaves(0, 360, 360, flange=15), code, My=480)
    # At 45° the toe takes as much as the flange's thrust, 480/0.743 m.
    toe = [check for check in joint.checks if "toe" in check.component]
    assert [check.demand for check in toe] == approx([646] * len(toe), rel=0.02)
    assert "fail" in {check.status for check in toe}


def test_a_haunch_steeper_than_45_degrees_is_not_counted(tmp_path):
    joint = at_eaves(tmp_path, eaves(0, 360, 250, flange=15), My=200)
    assert joint.find("panel_shear").demand == approx(200 / 0.3865, rel=0.01)


def test_the_rafter_beyond_a_haunch_has_only_its_own_strength(tmp_path):
    """Wpl fy is 464 kN·m."""
    joint = at_eaves(tmp_path, eaves(), My=500)
    assert joint.find("section_yield", "section of B1").utilization == approx(500 / 464, rel=0.02)


def test_the_column_needs_its_stiffeners(tmp_path):
    joint = at_eaves(tmp_path, eaves(stiffened=False), My=450, Vz=120)
    assert ("web_buckling", "support web in compression") in failed(joint)


@pytest.mark.parametrize(
    ("plate", "web", "flange", "weakest"), [(10, 20, 30, "End plate"), (30, 20, 10, "C1"), (30, 6, 30, "C1")]
)
def test_the_moment_resistance_is_of_the_part_that_limits_it(plate, web, flange, weakest):
    """The page colours that part. Each thin wall yields before the four M20 in tension break, at 564 kN."""
    sizes = {"thickness": plate, "support": wide_flange(350, 350, web, flange)}
    joint = Specimen("moment_end_plate", **sizes).under("en1993").loaded(My="100 kNm").check()
    assert joint.parts[joint.find("moment").part].startswith(weakest)


@pytest.mark.parametrize("pitch", [0, 6, 20])
def test_an_apex_keeps_the_component_method(tmp_path, pitch):
    sagging = {"My": -200}
    joint = only_joint(tmp_path, apex(pitch), "en1993", others={"B2": sagging}, **sagging)
    assert (joint.type, joint.status) == ("end_plate_splice", "pass")
    # By hand at 6°: levers of 440, 335 and 245 mm, with 241, 282 and 206 kN.
    assert joint.find("moment").capacity == approx(252, rel=0.01 if pitch < 10 else 0.05)


@pytest.mark.parametrize("code", ["aisc360", "en1993"])
def test_the_plates_of_a_mitred_knee_turn_the_flanges_forces(tmp_path, code):
    joint = only_joint(tmp_path, knee(), code, My=150)
    assert (joint.type, joint.status) == ("end_plate_splice", "pass")
    # Each flange brings 150/0.3865 m, and sin 45° of that runs along its plate.
    between = [check.demand for check in joint.checks if check.component == "end plate, between the flanges"]
    assert between and between == approx([150 / 0.3865 * math.sqrt(0.5)] * len(between), rel=0.01)


@pytest.mark.parametrize("code", ["aisc360", "en1993"])
def test_a_welded_knees_division_plate_and_flange_welds_turn_the_flanges_forces(tmp_path, code):
    sound, thin, light = (
        only_joint(tmp_path, welded_knee(*sizes), code, My=200) for sizes in ((20, 16), (6, 16), (20, 5))
    )
    # Both flanges bring 200/0.3865 m at 45°, of which the 50.6 mm over the web, of 180, turn on that.
    between = [check.demand for check in thin.checks if check.component == "plate, between the flanges"]
    assert between and between == approx([2**0.5 * 200 / 0.3865 * (1 - 50.6 / 180)] * len(between), rel=0.01)
    assert (sound.type, sound.status, thin.status) == ("welded", "pass", "fail")
    assert ("weld", "flange welds, member to plate") in failed(light)
