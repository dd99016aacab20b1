"""Laying an analysis model on the physical one, and taking its forces at each joint."""

import csv
import math
import tomllib
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import jointcheck
from exports import SPANS, Loaded, beams, continuous, frame, sap, simple_span, spliced, text_file
from jointcheck._results.remarks import remarks
from joints import run

REACTIONS = {name: [{"Vz": 10 * span}] for name, (_, span) in SPANS.items()}
TWINS = {"G1": (0, 6), "G2": (4, 6)}


def twins():
    return frame(TWINS)


def reactions(loaded, names=SPANS):
    assert all(loaded(name, "start") == loaded(name, "end") for name in names)
    return {name: loaded(name, "start") for name in names}


def moved(turn=0.0, shift=(0, 0, 0), y_up=False):
    cosine, sine = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    matrix = np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]])
    return lambda point: (matrix[[0, 2, 1]] * [[1], [1], [-1]] if y_up else matrix) @ point + shift


@given(
    turn=st.floats(-180, 180),
    shift=st.tuples(*[st.floats(20, 5e4)] * 3),
    level=st.sampled_from([3.0, 3.225, 3.375]),
    pieces=st.integers(1, 5),
    backwards=st.lists(st.booleans(), min_size=5, max_size=5),
)
def test_forces_do_not_depend_on_how_the_analysis_is_drawn(tmp_path, turn, shift, level, pieces, backwards):
    """At the centre line, the top of steel or of a slab; in any number of pieces, each running either way."""
    bars, results = {}, []
    for y, span in SPANS.values():
        for (a, b), turned in zip(pairwise(np.linspace(0, span, pieces + 1).tolist()), backwards, strict=False):
            bars[name := f"F{len(bars)}"] = ((a, y, level), (b, y, level))[:: -1 if turned else 1]
            results += simple_span(name, span, 20, (0, b - a), span - b if turned else a)
    loaded = Loaded(text_file(tmp_path, sap(bars, results, moved(turn, shift))))
    assert reactions(loaded) == REACTIONS and not loaded.unused


def test_the_fit_is_reported_as_the_settings_that_state_it(tmp_path):
    """Turned by 90° and moved 10 m along X, (0, 0, 3) is at (10, 0, 3); turned back it is at (0, −10, 3)."""
    path = text_file(tmp_path, sap(*beams(), moved(90, (10, 0, 0))))
    (note,) = Loaded(path).rows("G1", "start")[0].notes
    stated = tomllib.loads(f"forces = {{{note.partition('[forces] ')[2]}}}")["forces"]
    assert stated == {"up": "z", "turn": -90, "shift": ["0 mm", "10000 mm", "0 mm"]}
    assert reactions(loaded := Loaded(path, forces=stated)) == REACTIONS
    assert not loaded.rows("G1", "start")[0].notes


def test_the_up_axis_is_found(tmp_path):
    bars, results = beams()
    bars |= {f"C{x}{y}": ((x, y, 0), (x, y, 4)) for y, span in SPANS.values() for x in (0, span)}
    loaded = Loaded(text_file(tmp_path, sap(bars, results, moved(0, (5, 5, 5), y_up=True))))
    assert 'up = "y"' in loaded.rows("G1", "start")[0].notes[-1]


def test_a_symmetric_frame_in_other_coordinates_is_not_guessed(tmp_path):
    bars, results = beams(spans=TWINS)
    results = [*results[:3], *simple_span("F1", 6, 50)]
    path = text_file(tmp_path, sap(bars, results, moved(0, (50, 0, 0))))
    loaded = Loaded(path, model=twins)
    assert reactions(loaded, TWINS) == {"G1": [], "G2": []} and "as well in 2 ways" in loaded.unused
    right = {"G1": [{"Vz": 60}], "G2": [{"Vz": 150}]}
    mapping = str(text_file(tmp_path, "analysis,member\nF0,G1", "map.csv"))
    for forces in ({"turn": 0}, {"shift": ["-50 m", "0 m", "0 m"]}, {"mapping": mapping}):
        assert reactions(Loaded(path, model=twins, forces=forces), TWINS) == right
    assert reactions(Loaded(text_file(tmp_path, sap(bars, results)), model=twins), TWINS) == right


def test_an_origin_one_bay_away_is_not_taken_for_the_same(tmp_path):
    bars, results = beams(spans=TWINS)
    loaded = Loaded(text_file(tmp_path, sap(bars, results, moved(0, (0, 4, 0)))), model=twins)
    assert reactions(loaded, TWINS) == {"G1": [], "G2": []}


def test_a_name_outvotes_neither_a_position_nor_a_length(tmp_path):
    bars, results = beams()
    names = {"F0": "G3", "F1": "G2", "F2": "G1"}
    text = sap({names[name]: bar for name, bar in bars.items()}, [[names[row[0]], *row[1:]] for row in results])
    assert reactions(Loaded(text_file(tmp_path, text))) == REACTIONS
    loaded = Loaded(text_file(tmp_path, text[text.index("TABLE:  Element") :]))
    assert (
        reactions(loaded) == {"G1": [], "G2": REACTIONS["G2"], "G3": []} and "not its length" in loaded.unused
    )


def test_a_loaded_bar_on_no_member_is_listed_once_unless_out_of_scope(tmp_path):
    bars, results = beams()
    path = text_file(tmp_path, sap(bars | {"RC": ((0, 2, 3), (6, 2, 3))}, [*results, *simple_span("RC", 6, 9)]))
    assert Loaded(path).unused == "forces.csv, row 31: 'RC' lies along no member"
    assert not Loaded(path, out_of_scope=[{"rows": {"member": "RC"}, "reason": "concrete"}]).unused


def test_two_bars_on_one_member_are_refused(tmp_path):
    bars, results = beams()
    path = text_file(tmp_path, sap(bars | {"F9": bars["F0"]}, [*results, *simple_span("F9", 6, 9)]))
    assert "refused" in Loaded(path)("G1", "start")[0]


@pytest.mark.parametrize(("last", "found"), [(5.825, {"Vz": 56.5, "My": -10.19}), (5.0, None)])
def test_results_may_stop_at_a_supports_face_and_no_sooner(tmp_path, last, found):
    """At 5.825 m, V = 20 × 2.825 and M = 10 × 5.825 × 0.175."""
    text = sap({"F": ((0, 0, 3), (6, 0, 3))}, simple_span("F", 6, 20, (0, 3, last)))
    (row,) = Loaded(text_file(tmp_path, text))("G1", "end")
    assert row == found if found else "not extrapolated" in row


def test_a_stiff_link_to_the_columns_centre_is_not_the_pin(tmp_path):
    """The link carries 60 kN for 0.15 m, so it has 9 kN·m at the centre."""
    bars = {"L": ((0, 0, 3), (0.15, 0, 3)), "F": ((0.15, 0, 3), (6, 0, 3))}
    link = [["L", x, "ULS", "Combination", "", {"V2": -60, "M3": 60 * (x - 0.15)}] for x in (0, 0.15)]
    loaded = Loaded(text_file(tmp_path, sap(bars, [*link, *simple_span("F", 5.85, 120 / 5.85)])))
    assert loaded("G1", "start") == [{"Vz": 60}] and not loaded.unused


@pytest.mark.parametrize("stations", [(0, 4.5, 9), (0, 2.25, 9), (0, 2, 3, 9)])
def test_a_splice_has_the_forces_at_its_own_place(tmp_path, stations):
    """V = 20 × (4.5 − 2.25) = 45 kN and M = 10 × 2.25 × 6.75 = 151.88 kN·m. G2 bears down on G1."""
    text = sap({"F": ((0, 0, 3), (9, 0, 3))}, simple_span("F", 9, 20, stations))
    loaded = Loaded(text_file(tmp_path, text), model=spliced)
    assert loaded("G1", "end") == [{"Vz": -45, "My": -151.88}] and loaded("G2", "start") == [
        {"Vz": 45, "My": -151.88}
    ]
    assert loaded("G1", "start") == loaded("G2", "end") == [{"Vz": 90}]


def test_end_forces_alone_may_be_of_a_point_load_too(tmp_path):
    """180 kN at mid-span gives the same ends, and at the splice 90 kN and 90 × 2.25 kN·m."""
    text = sap({"F": ((0, 0, 3), (9, 0, 3))}, simple_span("F", 9, 20, (0, 9)))
    found = Loaded(text_file(tmp_path, text), model=spliced)("G2", "start")
    assert found == [{"Vz": 45, "My": -151.88}, {"Vz": 90, "My": -202.5}]


def over_a_column(two_bars, column=-125):
    """Spans of 4 and 6 m under 20 kN/m: M = 20 (4³ + 6³) / 80 = 70 kN·m, V = 40 + 70/4 and 60 + 70/6 kN."""
    left = [(0, {"V2": -22.5}), (4, {"V2": 57.5, "M3": -70})]
    right = [(0, {"V2": -71.667, "M3": -70}), (6, {"V2": 48.333})]
    bars = (
        {"A": ((0, 0, 3), (4, 0, 3)), "B": ((4, 0, 3), (10, 0, 3))}
        if two_bars
        else {"A": ((0, 0, 3), (10, 0, 3))}
    )
    rows = [("A", x, forces) for x, forces in left]
    rows += [("B", x, forces) if two_bars else ("A", x + 4, forces) for x, forces in right]
    rows += [("C", x, {"P": column}) for x in (0, 3)]
    return sap(bars | {"C": ((4, 0, 0), (4, 0, 3))}, [[n, x, "ULS", "Combination", "", f] for n, x, f in rows])


@pytest.mark.parametrize("two_bars", [True, False])
def test_a_carried_member_gives_the_jump_in_its_shear(tmp_path, two_bars):
    loaded = Loaded(text_file(tmp_path, over_a_column(two_bars)), model=continuous)
    assert loaded("G1", carried=True) == [{"Vz": 129.17}]
    assert loaded("G1") == [{"Vz": -57.5, "My": 70}, {"Vz": 71.67, "My": 70}]


def test_no_reaction_is_made_up_where_the_analysis_has_no_node(tmp_path):
    text = sap({"F": ((0, 0, 3), (10, 0, 3))}, simple_span("F", 10, 20))
    assert "no node" in Loaded(text_file(tmp_path, text), model=continuous)("G1", carried=True)[0]


@pytest.mark.parametrize(("column", "imbalance"), [(-129.167, 0), (-100, 0.226), (129.167, 2)])
def test_the_balance_of_a_joint_is_reported(tmp_path, column, imbalance):
    model = continuous().write(tmp_path / "model.ifc")
    report = jointcheck.check(model, code="kds", forces=text_file(tmp_path, over_a_column(True, column)))
    assert report.joints[0].imbalance == imbalance
    assert "3 analysis members matched by position to 2 members" in remarks(report)["Analysis exports"][0]
    assert any("out of balance" in warning for warning in report.warnings) == (imbalance > 0.1)


@pytest.mark.parametrize(
    ("axes", "rows"),
    [
        ("", [{"N": -50, "Vz": -7}]),
        ("TABLE:  Frame Local Axes Assignments 1 - Typical\nFrame,Angle\nC,90", [{"N": -50, "Vy": -7}]),
    ],
)
def test_a_columns_forces_follow_its_local_axes(tmp_path, axes, rows):
    """Axis 2 is +X, or turned by 90°, +Y. The column's z is +X and its y is −Y; its lower part pulls back."""
    results = [["C", x, "ULS", "Combination", "", {"P": -50, "V2": -7}] for x in (0, 4)]
    loaded = Loaded(text_file(tmp_path, sap({"C": ((0, 0, 0), (0, 0, 4))}, results, extra=axes)))
    assert loaded("G1L") == rows and loaded.rows("G1L")[0].oriented


def test_both_ways_round_are_checked_where_the_export_does_not_say(tmp_path):
    """Turned by 90° in plan, axis 2 of an unturned column lies across the physical column's web."""
    bars, results = beams()
    results += [["C", x, "ULS", "Combination", "", {"V2": 7}] for x in (0, 4)]
    loaded = Loaded(text_file(tmp_path, sap(bars | {"C": ((0, 0, 0), (0, 0, 4))}, results, moved(90))))
    assert [list(row) for row in loaded("G1L")] == [["Vy"], ["Vz"]]


def test_init_writes_the_matches_and_a_correction_is_followed(tmp_path):
    model, export = (
        frame().write(tmp_path / "frame.ifc"),
        text_file(tmp_path, sap(*beams(), moved(30, (9, 9, 0)))),
    )
    assert run("init", model, "--code", "kds", "--forces", export).returncode == 0
    mapping = tmp_path / "frame-mapping.csv"
    rows = list(csv.DictReader(mapping.read_text("utf-8-sig").splitlines()))
    assert {(row["analysis"], row["mark"], row["reversed"]) for row in rows} == {
        (f"F{number}", name, "no") for number, name in enumerate(SPANS)
    }
    assert jointcheck.check(model).exit_code() == 0
    ids = {row["mark"]: row["member"] for row in rows}
    mapping.write_text(mapping.read_text("utf-8-sig").replace(ids["G3"], ids["G2"]), "utf-8")
    loaded = Loaded(export, forces={"mapping": str(mapping)})
    assert loaded("G3", "start") == [] and {"Vz": 40} in loaded("G2", "start")
    assert "against the position of analysis members F2" in loaded.loading.warnings[0]
