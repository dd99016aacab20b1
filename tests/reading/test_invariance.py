"""The same steel gives the same results, however it is written and wherever it stands."""

import math
import random
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from jointcheck.testing import ModelBuilder
from joints import cleats, fin_plate, only_joint

JOINTS = pytest.mark.parametrize("build", [fin_plate, cleats])


def strengths(folder, model):
    joint = only_joint(folder, model, Vz=150, N=40)
    assert joint.status != "incomplete", joint.missing
    return {(check.rule, check.component): check.capacity for check in joint.checks}


def move(turn=0.0, slope=0.0, shift=0.0, mirror=False):
    c, s, cs, ss = math.cos(turn), math.sin(turn), math.cos(slope), math.sin(slope)
    matrix = np.eye(4)
    matrix[:3, :3] = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]) @ np.array(
        [[cs, 0, -ss], [0, 1, 0], [ss, 0, cs]]
    )
    matrix[:3, 1] *= -1 if mirror else 1
    matrix[:3, 3] = shift, -shift, shift / 100
    return matrix


@JOINTS
@pytest.mark.parametrize(
    "form",
    [
        {"file_unit": "m"},
        {"file_unit": "in"},
        {"file_unit": "ft", "schema": "IFC2X3"},
        {"schema": "IFC4X3"},
        {"plates": "brep"},
        {"plates": "mesh"},
        {"cut_holes": False},
        {"move": move(shift=5e7), "file_unit": "m"},
        {"move": move(mirror=True)},
    ],
    ids=lambda form: "-".join(key if key == "move" else str(value) for key, value in form.items()),
)
def test_form_changes_nothing(tmp_path, build, form):
    expected = strengths(tmp_path, build())
    assert strengths(tmp_path, build(model=ModelBuilder(**form))) == approx(expected, rel=1e-3)


@JOINTS
@given(turn=st.floats(0, 6.28), slope=st.floats(-0.8, 0.8), shift=st.floats(0, 5e7), mirror=st.booleans())
def test_placement_changes_nothing(tmp_path, build, turn, slope, shift, mirror):
    moved = build(model=ModelBuilder(move=move(turn, slope, shift, mirror)))
    assert strengths(tmp_path, moved) == approx(strengths(tmp_path, build()), rel=1e-3)


@JOINTS
def test_order_and_numbers_of_entities_change_nothing(tmp_path, build):
    expected = strengths(tmp_path, build())
    head, data, tail = re.split(r"(?<=DATA;\n)|(?=ENDSEC;\nEND-ISO)", (tmp_path / "model.ifc").read_text())
    lines = data.splitlines(keepends=True)
    numbers = random.Random(1).sample(range(1, len(lines) + 1), len(lines))
    shuffled = [re.sub(r"#(\d+)", lambda m: f"#{numbers[int(m[1]) - 1]}", line) for line in lines]
    path = tmp_path / "shuffled.ifc"
    path.write_text(head + "".join(sorted(shuffled, key=lambda line: int(line[1 : line.index("=")]))) + tail)
    assert strengths(tmp_path, path) == approx(expected, rel=1e-3)


@JOINTS
@given(
    code=st.sampled_from(["aisc360", "aisc360-asd", "kds"]),
    Vz=st.floats(-400, 400).filter(lambda v: abs(v) > 1),
    N=st.floats(-200, 200),
    factor=st.floats(1.01, 3),
)
def test_more_load_never_lowers_utilization(tmp_path, build, code, Vz, N, factor):
    path = build().write(tmp_path / "model.ifc")
    light, heavy = (only_joint(tmp_path, path, code, Vz=Vz * k, N=N * k) for k in (1, factor))
    assert heavy.utilization >= light.utilization
