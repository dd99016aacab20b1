"""Every row of forces and every member end finishes in a check or in a listed reason."""

import pytest

import jointcheck
from jointcheck import testing as kit
from jointcheck._run.job import Job
from jointcheck._run.pipeline import Run
from jointcheck.plugin import ForceRow, Forces
from jointcheck.testing import ModelBuilder
from joints import BEAM, M20, beam, column, fin_plate, girder, move, span

PLATE = {"thickness": 8, "a": 75, "edges": (35, 35, 40), "steel": "SN400", "weld": 6}
STAIR = {"select": {"name": "ST*"}, "reason": "Stairs are by others"}


def checked(folder, model, *rows, **config):
    table = folder / "forces.csv"
    table.write_text("\n".join(["member,end,combination,Vz [kN]", *rows]))
    return jointcheck.check(model.write(folder / "model.ifc"), code="kds", forces=table, config=config)


def half_joined(gap=15, model=None):
    """B1 has a fin plate at its start, and its end stops short of a column."""
    model = fin_plate(model=model)
    with model.at((3000 + gap, 0, 0), (-1, 0, 0)):
        column(model, name="C2")
    return model


def loose(report):
    return [(end.label.split()[0], end.end, end.loaded) for end in report.unconnected]


def codes(report):
    return report.exit_code(), report.exit_code(allow_incomplete=True), report.exit_code(strict=True)


def test_a_cantilevers_tip_is_no_fault(tmp_path):
    report = checked(tmp_path, fin_plate(), "B1,both,ULS,100")
    assert (report.unconnected, report.unused_forces, codes(report)) == ([], [], (0, 0, 0))
    assert str(report.ends) == "1 member end checked, 0 not"


@pytest.mark.parametrize("gap", [0, 15, 250])
def test_both_means_the_end_that_meets_a_column_too(tmp_path, gap):
    model = half_joined(gap, ModelBuilder(move=move(0.7, 0, 5000)))
    report = checked(tmp_path, model, "B1,both,ULS,100")
    assert loose(report) == [("B1", "end", True), ("C2", "start", False), ("C2", "end", False)]
    assert [(unused.origin, unused.fault) for unused in report.unused_forces] == [("forces.csv, row 2", False)]
    assert (report.joints[0].status, codes(report)) == ("pass", (3, 0, 3))


@pytest.mark.parametrize("rows", [["B1,start,ULS,100"], ["B1,start,ULS,100", "B1,end,ULS,0"]])
def test_an_unloaded_end_with_no_joint_is_listed_and_stops_only_a_strict_run(tmp_path, rows):
    report = checked(tmp_path, half_joined(), *rows)
    assert ("B1", "end", False) in loose(report) and codes(report) == (0, 0, 3)


def test_forces_written_for_a_free_end_reach_no_check(tmp_path):
    report = checked(tmp_path, fin_plate(), "B1,start,ULS,40", "B1,end,ULS,900")
    assert (loose(report), codes(report)) == ([("B1", "end", True)], (3, 0, 3))


@pytest.mark.parametrize("row", ["B-1,both,ULS,900", "B-1,both,ULS,0", "B1,J-00000000,ULS,900"])
def test_a_wrong_name_is_never_forgiven(tmp_path, row):
    report = checked(tmp_path, fin_plate(), "B1,both,ULS,100", row)
    assert ([unused.origin for unused in report.unused_forces], codes(report)) == (
        ["forces.csv, row 3"],
        (3, 3, 3),
    )


@pytest.mark.parametrize("end", ["start", "end", "both"])
def test_a_through_members_row_is_used_along_it(tmp_path, end):
    report = checked(tmp_path, span(), "B1,both,ULS,100", f"C1,{end},ULS,10")
    assert (report.unused_forces, report.unconnected) == ([], [])


def test_a_beam_framing_in_beside_an_end_does_not_hold_that_end(tmp_path):
    model, deep = ModelBuilder(), kit.wide_flange(700, 200, 12, 18)
    girder(model, deep, "SHN490", top=350, reach=2000)
    with model.at((0, 1800, 0)):
        kit.single_plate(model, beam(model, setback=110), BEAM, M20, **PLATE | {"a": 170})
    with model.at((-6, 2015, 0), (0, -1, 0)):
        column(model)
    report = checked(tmp_path, model, "B1,both,ULS,20", "G1,both,ULS,900")
    assert ("G1", "end", True) in loose(report) and ("G1", "start", True) not in loose(report)


@pytest.mark.parametrize(
    ("shape", "start", "end", "meets"),
    [
        (BEAM, (15, 210, 0), (3000, 210, 0), False),  # a twin beside it
        (BEAM, (2850, 115, 0), (2850, 3000, 0), False),  # a beam that it would carry
        (kit.channel(150, 60, 6, 9), (2900, -2000, 305), (2900, 2000, 305), False),  # a purlin on it
        (BEAM, (4000, 0, -3000), (4000, 0, 3000), False),  # a column well clear of it
        (BEAM, (2850, 0, -3000), (2850, 0, -245), True),  # a post under it
        (BEAM, (2850, -2000, -450), (2850, 2000, -450), True),  # a girder under it
        (BEAM, (3010, 0, 0), (6000, 0, 0), True),  # the other side of a splice
    ],
)
def test_what_an_end_meets(tmp_path, shape, start, end, meets):
    model = fin_plate()
    model.member("M", shape, start, end, "SN400", up=(0, 1, 0) if start[2] != end[2] else (0, 0, 1))
    assert checked(tmp_path, model, "B1,both,ULS,50").exit_code() == (3 if meets else 0)


def test_a_brace_that_points_at_a_column_meets_it(tmp_path):
    model = fin_plate()
    model.member("D1", kit.angle(90, 90, 9), (400, 0, 1000), (3400, 0, 4000), "SN400")
    report = checked(tmp_path, model, "B1,both,ULS,100")
    assert [end.meets and end.meets.split()[0] for end in report.unconnected] == ["C1", None]


def test_rods_and_flats_count_only_when_given_forces(tmp_path):
    model = fin_plate()
    for number in (1, 2):
        model.member(f"R{number}", kit.solid(10, 60), (0, 900 * number, 0), (2000, 900 * number, 0), "SN400")
    rule = {"rules": [{"Vz": "10 kN", "select": {"ifc_class": "IfcBeam"}}]}
    assert codes(checked(tmp_path, model, "B1,both,ULS,100", design=rule)) == (0, 0, 0)
    report = checked(tmp_path, model, "B1,both,ULS,100", "R2,both,ULS,5")
    assert loose(report) == [("R2", "start", True), ("R2", "end", True)]
    assert report.warnings[0].startswith("1 of 3 structural members is in no joint")


def test_a_design_rule_loads_an_unconnected_end(tmp_path):
    rule = {"rules": [{"Vz": "10 kN", "select": {"name": "B1"}}]}
    report = checked(tmp_path, half_joined(), design=rule)
    assert (loose(report)[0], report.exit_code()) == (("B1", "end", True), 3)


def test_members_out_of_scope_take_their_joints_and_rows_along(tmp_path):
    model = fin_plate()
    with model.at((0, 0, 1000)):
        kit.single_plate(model, beam(model, name="ST1"), BEAM, M20, **PLATE)
    model.member("ST2", BEAM, (0, 5000, 0), (3000, 5000, 0), "SN400")
    rows = ("B1,both,ULS,100", "ST1,both,ULS,900", "ST2,both,ULS,900")
    report = checked(tmp_path, model, *rows, out_of_scope=[STAIR])
    (left,) = report.out_of_scope
    assert (left.reason, len(left.members), len(left.joints)) == (STAIR["reason"], 2, 1)
    assert (len(report.joints), codes(report)) == (1, (0, 0, 0))


def test_a_support_out_of_scope_takes_no_beam_with_it(tmp_path):
    scope = [{"select": {"name": "C1"}, "reason": "Existing"}]
    assert checked(tmp_path, fin_plate(), "B1,both,ULS,900", out_of_scope=scope).exit_code() == 1


def test_one_end_and_some_rows_can_be_out_of_scope(tmp_path):
    scope = [
        {"select": {"name": "B1"}, "end": "end", "reason": "On a wall"},
        {"rows": {"combination": "fire*"}, "reason": "Checked apart"},
        {"rows": {"member": "RC?"}, "reason": "Concrete"},
        STAIR,
    ]
    rows = ("B1,both,ULS,100", "B1,both,FIRE 1,900", "RC1,both,ULS,900", "RC2,both,ULS,900")
    report = checked(tmp_path, half_joined(), *rows, out_of_scope=scope)
    assert ([left.rows for left in report.out_of_scope], report.exit_code()) == ([0, 1, 2, 0], 0)
    assert "out_of_scope 4: it selects no member and no row" in report.warnings


@pytest.mark.parametrize(
    "scope", [{"reason": "x"}, {"select": {"name": "B1"}}, {"rows": {}, "reason": "x"}, STAIR | {"reason": " "}]
)
def test_leaving_out_needs_a_selection_and_a_reason(tmp_path, scope):
    with pytest.raises(jointcheck.InputError, match=r"out_of_scope\.1"):
        checked(tmp_path, fin_plate(), out_of_scope=[scope])


def analysed(folder, model, *places):
    """As a reader of an analysis program gives them, with its table repeated."""
    rows = [
        ForceRow(member=name, end=end, forces=Forces(Vz="50 kN"), origin=f"row {n}", from_analysis=True)
        for n, (name, end) in enumerate(places * 2)
    ]
    job = Job.of(model.write(folder / "model.ifc"), "kds", (), {"forces": {"same_direction": True}})
    return Run(job, rows=rows).report()


def test_an_analysis_is_accounted_for_by_member_end(tmp_path):
    stations = [("B1", end) for end in ("start", "inside", "inside", "end")]
    assert codes(analysed(tmp_path, fin_plate(), *stations)) == (0, 0, 0)
    for report in (
        analysed(tmp_path, half_joined(), *stations),
        analysed(tmp_path, fin_plate(), *stations, ("77", "start"), ("77", "end")),
    ):
        assert (len(report.unused_forces), codes(report)) == (1, (3, 0, 3))


def test_a_row_or_a_waiver_for_what_is_no_member_or_joint_says_what_to_do(tmp_path):
    (joint,) = checked(tmp_path, fin_plate()).joints
    (plate,) = joint.parts.keys() - joint.members
    waiver = {"joint": "J-00000000", "limit_state": "weld", "reason": "Tested"}
    report = checked(tmp_path, fin_plate(), "B1,both,ULS,100", f"{plate},end,ULS,5", waiver=[waiver])
    (row,) = report.unused_forces
    assert row.reason == f"'{plate}' is {joint.parts[plate]}, which is not read as a member: remove its forces"
    assert "no joint J-00000000" in report.warnings[0] and "remove the waiver" in report.warnings[0]
    assert report.exit_code(allow_incomplete=True) == 3
