"""The test kit, and its ready-made checks on rules that break them."""

import math

import pytest
from pytest import approx

from catalogue import context_forces, usual
from jointcheck import testing as kit
from jointcheck.components import PlateSection, Seat
from jointcheck.plugin import rule
from jointcheck.units import mm, newtons


def with_units(forces):
    return {name: f"{value} {'kNm' if name[0] == 'M' else 'kN'}" for name, value in forces.items()}


def test_every_type_passes_as_built_with_nothing_missing(specimen, every_joint_type):
    joint = specimen(every_joint_type).loaded(**with_units(usual(every_joint_type)))
    for member, forces in context_forces(every_joint_type).items():
        joint = joint.loaded(member, **with_units(forces))
    report = joint.check()
    assert (report.type, report.missing, report.status) == (every_joint_type, [], "pass")


@pytest.mark.parametrize(
    "kind",
    [
        kind
        for kind in kit.JOINT_TYPES
        if kind not in ("lap", "bracket", "brace", "tee_hanger")
        and "hollow" not in kind
        and kind != "flange_splice"
    ],
)
def test_beam_joints_follow_their_members_sizes(specimen, kind):
    assert specimen(kind, member=kit.wide_flange(600, 220, 12, 19)).check().type == kind


def test_sizes_take_units_and_give_objects(specimen):
    joint = specimen("single_plate", thickness="3/8 in", bolts=kit.Bolts(24, "10.9", 26, rows=3, pitch=80))
    (plate,) = [found for found in joint.components() if isinstance(found, PlateSection)]
    assert (len(joint.joint.bolts), plate.thickness.m, plate.depth.m) == (3, approx(9.525), approx(240))


def test_a_mistake_is_named(specimen):
    with pytest.raises(TypeError, match=r"no 'thikness'; it takes .*thickness"):
        specimen("single_plate", thikness=8)
    with pytest.raises(ValueError, match="single_plate"):
        specimen("fin")
    with pytest.raises(AssertionError, match="B9"):
        specimen("single_plate").loaded("B9", Vz="1 kN").check()


@pytest.mark.parametrize(
    ("check", "component", "function"),
    [
        (kit.assert_consistent_dimensions, PlateSection, lambda plate, calc: calc.check(mm(1))),
        (
            kit.assert_finite,
            PlateSection,
            lambda plate, calc: calc.check(newtons(math.sqrt(2e5 - abs(plate.V.m)))),
        ),
        (kit.assert_more_load_never_helps, PlateSection, lambda plate, calc: calc.check(newtons(plate.V.m**2))),
        (kit.assert_same_in_any_units, PlateSection, lambda plate, calc: calc.check(newtons(next(DRIFT)))),
        (kit.assert_sound, Seat, lambda seat, calc: calc.check(newtons(1))),
    ],
)
def test_the_ready_made_checks_catch_a_bad_rule(specimen, check, component, function):
    with pytest.raises(AssertionError, match="rule <lambda>"):
        check(rule(component, clause="1")(function), specimen("single_plate").loaded(Vz="100 kN"))


DRIFT = iter(range(1, 100))
