"""A faulty plugin costs its own joints their verdict, and nothing else."""

import math
from types import SimpleNamespace

import pytest
from pytest import approx

from jointcheck import InputError
from jointcheck.components import PlateSection
from jointcheck.plugin import hookimpl, rule
from joints import causes, fin_plate, find, only_joint


def plugin_with(function):
    added = rule(PlateSection, clause="Office 1")(function)
    return SimpleNamespace(jointcheck_rules=hookimpl(lambda code: [added]))


def test_a_new_rule_joins_the_verdict(tmp_path):
    def office_shear(plate, calc):
        Fy, _ = calc.steel(plate.steel)
        t, l = calc.given(t=plate.thickness, l=plate.depth)
        return calc.strength(calc.step("Rn", 0.3 * Fy * t * l), phi=1.0, omega=1.5)

    joint = only_joint(tmp_path, fin_plate(), plugins=[plugin_with(office_shear)], Vz=216)
    assert (joint.status, find(joint, "office_shear").capacity) == ("fail", approx(0.3 * 235 * 8 * 295 / 1e3))


def raises(plate, calc):
    return 1 / 0


def wrong_dimension(plate, calc):
    return calc.check(calc.step("t", plate.thickness))


def not_a_number(plate, calc):
    return calc.check(calc.step("V", plate.V) * math.nan)


def no_result(plate, calc):
    return 5.0


@pytest.mark.parametrize("function", [raises, wrong_dimension, not_a_number, no_result])
def test_a_faulty_rule_is_named(tmp_path, function):
    joint = only_joint(tmp_path, fin_plate(), plugins=[plugin_with(function)], Vz=100)
    assert joint.status == "incomplete" and function.__name__ in causes(joint)


def test_a_clashing_id_or_misspelt_hook_is_an_error(tmp_path):
    def shear_yield(plate, calc): ...

    with pytest.raises(InputError, match="both have a rule 'shear_yield'"):
        only_joint(tmp_path, fin_plate(), plugins=[plugin_with(shear_yield)])
    with pytest.raises(InputError, match="jointcheck_rulez"):
        only_joint(tmp_path, fin_plate(), plugins=[SimpleNamespace(jointcheck_rulez=hookimpl(lambda code: []))])
