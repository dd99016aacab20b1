"""A faulty plugin costs its own joints their verdict, and nothing else."""

import math
from types import SimpleNamespace

import pytest
from pytest import approx

import jointcheck
from jointcheck import InputError
from jointcheck.components import PlateSection
from jointcheck.plugin import Connection, hookimpl, rule
from joints import causes, fin_plate, only_joint, run, span


def plugin_with(function):
    added = rule(PlateSection, clause="Office 1")(function)
    return SimpleNamespace(jointcheck_rules=hookimpl(lambda code: [added]))


def test_a_new_rule_joins_the_verdict(tmp_path):
    def office_shear(plate, calc):
        Fy, _ = calc.steel(plate.steel)
        t, l = calc.given(t=plate.thickness, l=plate.depth)
        return calc.strength(calc.step("Rn", 0.3 * Fy * t * l), phi=1.0, omega=1.5)

    joint = only_joint(tmp_path, fin_plate(), plugins=[plugin_with(office_shear)], Vz=216)
    assert (joint.status, joint.find("office_shear").capacity) == ("fail", approx(0.3 * 235 * 8 * 295 / 1e3))


def raises(plate, calc):
    return 1 / 0


def wrong_dimension(plate, calc):
    return calc.check(calc.step("t", plate.thickness))


def not_a_number(plate, calc):
    return calc.check(calc.step("V", plate.V) * math.nan)


def no_result(plate, calc):
    return 5.0


def exits(plate, calc):
    raise SystemExit(0)


@pytest.mark.parametrize("function", [raises, exits, wrong_dimension, not_a_number, no_result])
def test_a_faulty_rule_is_named(tmp_path, function):
    joint = only_joint(tmp_path, fin_plate(), plugins=[plugin_with(function)], Vz=100)
    assert joint.status == "incomplete" and function.__name__ in causes(joint)


def test_a_fault_leaves_other_joints_checked(tmp_path):
    def picky(plate, calc):
        if abs(plate.V.m) > 150e3:
            raise RuntimeError("too much")

    forces = tmp_path / "forces.csv"
    forces.write_text("member,end,Vz [kN]\nB1,start,100\nB1,end,200\n")
    report = jointcheck.check(span().write(tmp_path / "m.ifc"), forces=forces, plugins=[plugin_with(picky)])
    assert [joint.status for joint in report.joints] == ["pass", "incomplete"]


def test_a_clashing_id_or_misspelt_hook_is_an_error(tmp_path):
    def shear_yield(plate, calc): ...

    with pytest.raises(InputError, match="both have a rule 'shear_yield'"):
        only_joint(tmp_path, fin_plate(), plugins=[plugin_with(shear_yield)])
    with pytest.raises(InputError, match="jointcheck_rulez"):
        only_joint(tmp_path, fin_plate(), plugins=[SimpleNamespace(jointcheck_rulez=hookimpl(lambda code: []))])


@pytest.mark.parametrize("components", [lambda load: [5], lambda load: [], lambda load: 1 / 0])
def test_a_faulty_connection_is_named(specimen, components):
    def offer(joint):
        found = Connection()
        found.type, found.members, found.supports = "odd", joint.members[:1], joint.members[1:]
        found.links, found.components = frozenset([*joint.bolts, *joint.seams]), components
        return [found]

    plugin = SimpleNamespace(jointcheck_connections=hookimpl(offer))
    joint = specimen("single_plate").using(plugin).loaded(Vz="1 kN").check()
    assert joint.status == "incomplete" and "connection odd" in causes(joint)


def test_settings_require_and_disable_plugins(tmp_path):
    with pytest.raises(InputError, match="'office' is not among the plugins"):
        only_joint(tmp_path, fin_plate(), config={"plugins": {"require": ["office"]}})
    joint = only_joint(tmp_path, fin_plate(), config={"plugins": {"disable": ["connections"]}}, Vz=10)
    assert (joint.type, joint.status) == ("unrecognised", "incomplete")


def test_settings_found_beside_a_model_run_no_code(tmp_path):
    model, ran = fin_plate().write(tmp_path / "model.ifc"), tmp_path / "ran"
    (tmp_path / "office.py").write_text(
        f"open({str(ran)!r}, 'w')\nfrom jointcheck_rules.aisc360.welds import weld"
    )
    (tmp_path / "jointcheck.toml").write_text('code = "aisc360"\n[plugins]\nfiles = ["office.py"]\n')
    for command in (["check", model], ["init", model], ["diff", model, model]):
        done = run(*command)
        assert (done.returncode, ran.exists()) == (2, False) and "--config" in done.stderr
    assert run("check", model, "--config", tmp_path / "jointcheck.toml").returncode == 3 and ran.exists()


@pytest.mark.parametrize("code", ["def (", "import sys; sys.exit(0)", "x = 1"])
def test_a_plugin_file_that_cannot_load_is_bad_input(tmp_path, code):
    (tmp_path / "office.py").write_text(code)
    done = run("rules", "--plugin", tmp_path / "office.py")
    assert done.returncode == 2 and "'office'" in done.stderr
