"""Strengths that are kept, and loads that are skipped as fractions of others, change no result."""

import random

import pytest
from pytest import approx

from catalogue import ASSUME, CATALOGUE, built, context_forces, usual
from jointcheck._check import cases, repeats, statement
from jointcheck._run.job import Job
from jointcheck._run.pipeline import Run
from jointcheck.components import PlateSection
from jointcheck.plugin import Calculation, hookimpl, rule
from jointcheck.testing import ModelBuilder, add_joint
from joints import checked, fin_plate, forces_file


def combinations(name, choose):
    """A load after a fraction of itself and before another, two of their own, and one with a trace of side shear."""

    def drawn():
        own = {force: size * choose.uniform(0.3, 1.5) for force, size in usual(name).items()}
        return own | {"N": choose.uniform(-60, 60)}

    def times(factor, forces):
        return {force: factor * size for force, size in forces.items()}

    first = drawn()
    return [times(0.5, first), first, times(0.75, first), drawn(), times(-1, drawn()), drawn() | {"Vy": 0.5}]


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder, model, rows, choose = (
        tmp_path_factory.mktemp("many"),
        ModelBuilder(cut_holes=False),
        {},
        random.Random(1),
    )
    piece = model._piece
    for number, name in enumerate(CATALOGUE):
        model._piece = lambda entity, own, *rest, number=number: piece(entity, f"{own}-{number}", *rest)
        with model.at((10_000 * number, 0, 0)):
            add_joint(model, name.partition(",")[0], **CATALOGUE[name])
        rows[f"B1-{number}"] = combinations(name, choose)
        for member, own in context_forces(name).items():
            # The fraction of the first load comes with the greatest force on its support.
            factors = (3, 1, 0.75, 1, 1, 1)
            rows[f"{member}-{number}"] = [{force: n * size for force, size in own.items()} for n in factors]
    return model.write(folder / "model.ifc"), forces_file(folder, rows)


def without_short_cuts(monkeypatch):
    def every_case(joint, loaded, read, nearby=()):
        return list(cases._every_case(joint, cases._known(loaded), cases._known(read), nearby))

    monkeypatch.setattr("jointcheck._check.engine.cases_of", every_case)
    monkeypatch.setattr(Calculation, "once", lambda calc, work, *given: work(*given, calc))
    monkeypatch.setattr(statement, "way_of", lambda values: (tuple(values), 1.0))
    monkeypatch.setattr(repeats.Checked, "is_new", lambda *_: True)
    monkeypatch.setattr(repeats.Repeats, "find", lambda *_: None)


def results(joint):
    checks = sorted((c.rule, c.component, c.status, c.utilization or 0) for c in joint.checks)
    words = joint.status, set(map(str, joint.missing)), set(joint.assumptions), [c[:-1] for c in checks]
    return words, [c[-1] for c in checks]


@pytest.mark.parametrize("code", ["aisc360", "en1993"])
def test_short_cuts_change_no_result(inputs, code, monkeypatch, no_fixes):
    run = Run(Job.of(inputs[0], code, inputs[1], ASSUME))
    quick = run.report().joints
    without_short_cuts(monkeypatch)
    assert sum(joint.utilization is not None for joint in quick) >= len(CATALOGUE)
    for own, plain in zip(quick, run.report().joints, strict=True):
        (words, numbers), (expected_words, expected_numbers) = results(own), results(plain)
        assert words == expected_words and numbers == approx(expected_numbers, rel=1e-5, abs=1e-7)


def test_a_strength_is_worked_out_once_for_each_sign_and_keeps_its_steps(tmp_path):
    signs = []

    def half_the_squash_load(plate, calc):
        signs.append(plate.N.m > 0)
        t, d = calc.given(t=plate.thickness, d=plate.depth)
        calc.assume("half of it works")
        return calc.step("Rd", t * d * calc.steel(plate.steel)[0] / 2)

    @rule(PlateSection, clause="ours")
    def squashing(plate, calc):
        return calc.check(calc.once(half_the_squash_load, plate), plate.N)

    class Ours:
        @hookimpl
        def jointcheck_rules(self):
            return [squashing]

    loads = [{"Vz": 50, "N": N} for N in (10, -20, 40, -30, 20)]
    (joint,) = checked(tmp_path, fin_plate(), "en1993", others={"B1": loads}, plugins=[Ours()]).joints
    check = joint.find("squashing", "plate")
    assert signs == [True, False] and (check.demand, check.combination) == (40, "LC3")
    assert [step.symbol for step in check.steps] == ["t", "d", "Fy", "Fu", "Rd"]
    assert "half of it works" in joint.assumptions


def test_the_stiffness_is_that_under_the_greatest_moment_in_any_order(tmp_path, no_fixes):
    path = built("moment_end_plate").write(tmp_path / "model.ifc")

    def stiffness(*moments):
        (joint,) = checked(tmp_path, path, "en1993", others={"B1": [{"My": My} for My in moments]}).joints
        return joint.figures[0].value

    assert stiffness(-20, 60) == stiffness(60, -20) == stiffness(60) != stiffness(-20)


def test_a_check_with_no_strength_shows_its_greatest_load_in_any_order(tmp_path, no_fixes):
    """Holes of 22 mm break out of an edge 10 mm away. A waiver's fingerprint holds the load."""
    path = fin_plate(edges=(10, 10, 10)).write(tmp_path / "model.ifc")
    loads = [{"Vz": 20, "N": 5}, {"Vz": 90, "N": 5}]
    first, second = (
        checked(tmp_path, path, "en1993", others={"B1": rows}).joints[0] for rows in (loads, loads[::-1])
    )
    assert first.status == "fail" and first.fingerprint == second.fingerprint
