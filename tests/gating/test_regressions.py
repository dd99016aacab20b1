"""A revision cannot turn a diff green by taking a failure out of sight."""

import pytest

import jointcheck
from braced_joints import double_angle_truss
from jointcheck.testing import Bolts, ModelBuilder
from joints import BEAM, checked, fin_plate


def revision(folder, seed="", spare=False, config=None, others=None, plate=None, **forces):
    model = fin_plate(model=ModelBuilder(seed=seed), **plate or {})
    if spare:
        model.member("B2", BEAM, (0, 5000, 0), (3000, 5000, 0), "SN400")
    return checked(folder, model, config=config, others=others, **forces)


@pytest.mark.parametrize(("shear", "code"), [(401, 0), (415, 0), (425, 1), (380, 0)])
def test_a_failure_may_deepen_by_five_percent(tmp_path, shear, code):
    old, new = (revision(tmp_path, plate={"thickness": 12, "weld": 10}, Vz=value) for value in (400, shear))
    assert (old.exit_code(), jointcheck.diff(old, new).exit_code()) == (1, code)


def test_a_failure_may_not_gain_a_limit_state(tmp_path):
    found = jointcheck.diff(revision(tmp_path, Vz=260), revision(tmp_path, plate={"weld": 2}, Vz=260))
    assert found.exit_code() == 1 and any("now fails" in c and "weld" in c for c in found.joints[0].changes)


def test_mending_a_failure_is_no_regression_though_the_joint_stays_incomplete(tmp_path):
    old, new = (revision(tmp_path, plate={"weld": 0}, Vz=value) for value in (400, 100))
    assert [report.joints[0].status for report in (old, new)] == ["fail", "incomplete"]
    assert jointcheck.diff(old, new).exit_code() == 0


def test_a_failure_may_not_be_put_out_of_scope_unseen(tmp_path):
    config = {"out_of_scope": [{"select": {"name": "B1"}, "reason": "Later"}]}
    found = jointcheck.diff(revision(tmp_path, Vz=400), revision(tmp_path, config=config, Vz=400))
    assert found.joints[0].regression and "Later" in found.to_markdown()


@pytest.mark.parametrize("seed", ["", "renewed"])
def test_only_a_newly_unconnected_load_is_a_regression(tmp_path, seed):
    loaded = {"spare": True, "others": {"B2": {"Vz": 900}}, "Vz": 100}
    without, unloaded = revision(tmp_path, Vz=100), revision(tmp_path, spare=True, Vz=100)
    old, new = revision(tmp_path, **loaded), revision(tmp_path, seed, **loaded)
    pairs = [(without, new), (unloaded, new), (old, new), (without, unloaded), (old, without)]
    assert [jointcheck.diff(*pair).exit_code() for pair in pairs] == [1, 1, 0, 0, 0]
    assert "B2" in jointcheck.diff(without, new).to_markdown()


def test_a_newly_misspelt_row_is_a_regression(tmp_path):
    new = revision(tmp_path, others={"B-1": {"Vz": 900}}, Vz=100)
    assert jointcheck.diff(revision(tmp_path, Vz=100), new).unchecked == [
        "forces.csv, row 3: 'B-1' matches no member"
    ]


def test_an_export_with_no_joints_is_a_regression(tmp_path):
    assert jointcheck.diff(revision(tmp_path, Vz=100), checked(tmp_path, ModelBuilder())).exit_code() == 1


@pytest.mark.parametrize(
    ("before", "after", "code"),
    [
        ((90, 260), (90,), 1),
        ((90, 260), (90, 100), 0),  # LC2 is still there, and lighter
        ((90, 100), (90,), 0),  # LC2 failed nothing
        ((260, 90), (260,), 0),  # the failure stays in sight
    ],
)
def test_a_failure_may_not_leave_with_its_combination(tmp_path, before, after, code):
    old, new = (revision(tmp_path, others={"B1": [{"Vz": V} for V in own]}) for own in (before, after))
    found = jointcheck.diff(old, new)
    assert found.exit_code() == code
    assert ("it failed in LC2, which is no longer checked" in found.to_markdown()) == bool(code)
    assert ("Combinations that are no longer checked: LC2." in found.notes) == (len(after) == 1)


def test_one_members_forces_do_not_stand_for_anothers(tmp_path):
    """Reversed wind gives each diagonal the other's force, and only D1 is short of a bolt."""

    def under(*winds):
        forces = {"D1": [30 * w for w in winds], "D2": [-30 * w for w in winds], "C": [1] * len(winds)}
        rows = {name + side: [{"N": N} for N in own] for name, own in forces.items() for side in "ab"}
        return checked(tmp_path, double_angle_truss((2, 3)), "aisc360", others=rows, units=("kip", "kip-in"))

    old, new = under(1, -1), under(1)
    assert [report.joints[0].status for report in (old, new)] == ["fail", "pass"]
    found = jointcheck.diff(old, new)
    assert found.exit_code() == 1 and "it failed in LC2, which is no longer checked" in found.to_markdown()


def test_a_failure_may_be_mended_while_its_combination_is_renamed(tmp_path):
    old = revision(tmp_path, others={"B1": [{"Vz": 90}, {"Vz": 260}]})
    stronger = {
        "bolts": Bolts(24, "F10T", 26, rows=4, pitch=80),
        "thickness": 14,
        "edges": (45, 45, 50),
        "weld": 9,
    }
    new = revision(tmp_path, "renewed", plate=stronger, Vz=255)
    assert (old.exit_code(), new.exit_code(), jointcheck.diff(old, new).exit_code()) == (1, 0, 0)
