"""Reuse between congruent joints, and several workers, change no result."""

import math
import multiprocessing
from functools import partial

import pytest
from pytest import approx

from catalogue import ASSUME, CATALOGUE, context_forces, usual
from jointcheck import testing as kit
from jointcheck._base import workers
from jointcheck._connect import touching
from jointcheck._connect.congruence import classes_of
from jointcheck._run.job import Job
from jointcheck._run.pipeline import Run
from jointcheck.plugin import hookimpl
from jointcheck.testing import Bolts, ModelBuilder, add_joint
from joints import BEAM, M20, beam, checked, fin_plate, forces_file, girder, only_joint


class Unmarked:
    """A connection plugin that has not said that it treats congruent joints alike, and so turns reuse off."""

    @hookimpl
    def jointcheck_connections(self):
        return []


class Numbered(ModelBuilder):
    """Gives the parts of each copy names of their own."""

    copy = ""

    def _piece(self, entity, name, *rest):
        return super()._piece(entity, name + self.copy, *rest)


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    """Each type three times, moved and turned. The second has the first one's forces, and the third its own."""
    folder, model, rows = tmp_path_factory.mktemp("reuse"), Numbered(cut_holes=False), {}
    for number, name in enumerate(CATALOGUE):
        for copy, scale in enumerate((1, 1, 1.7)):
            model.copy = f"-{number}-{copy}"
            with model.at((10_000 * number, 10_000 * copy, 700 * copy), (math.cos(copy), math.sin(copy), 0)):
                add_joint(model, name.partition(",")[0], **CATALOGUE[name])
            for member, own in ({"B1": usual(name)} | context_forces(name)).items():
                rows[member + model.copy] = {force: scale * size for force, size in own.items()}
    return partial(Job.of, model.write(folder / "model.ifc"), "en1993", forces_file(folder, rows), ASSUME)


@pytest.fixture(scope="module")
def run(job):
    return Run(job())


@pytest.fixture(scope="module")
def reused(run):
    return run.report().joints


def results(joint):
    """Two members of equal size may come in either order. Either of two like fittings may stand for both."""
    checks = sorted(
        (
            c.rule,
            c.component,
            joint.parts.get(c.part, ""),
            c.member,
            c.status,
            c.force_source or "",
            c.utilization or 0,
        )
        for c in joint.checks
    )
    words = joint.model_dump(
        exclude={"checks", "figures", "free_bodies", "forces", "assumptions", "utilization"}
    )
    loads = {(row.member, row.source, row.N, row.Vz, row.My) for row in joint.forces}
    bodies = {body.part for body in joint.free_bodies}
    return (words, set(joint.assumptions), loads, bodies, [c[:-1] for c in checks]), [c[-1] for c in checks]


def test_reuse_changes_no_result(job, run, reused):
    assert len(classes_of(run.in_scope, run.structure)) < len(reused) / 2
    for shared, own in zip(reused, Run(job(plugins=[Unmarked()])).report().joints, strict=True):
        (words, numbers), (expected_words, expected_numbers) = results(shared), results(own)
        assert words == expected_words and numbers == approx(expected_numbers, rel=1e-4, abs=1e-6)


def test_several_workers_change_no_result(job, reused, monkeypatch):
    monkeypatch.setattr(touching, "_PAIRS_AT_ONCE", 2)
    assert Run(job(), workers=3).report(workers=3).joints == reused


@pytest.fixture
def spawning():
    before = multiprocessing.get_start_method(allow_none=True)
    multiprocessing.set_start_method("spawn", force=True)
    yield
    multiprocessing.set_start_method(before, force=True)


def test_spawned_workers_change_no_result(spawning, monkeypatch, run, reused):
    result, answered = workers._Crew.result, []

    def once_a_worker_has_answered(crew, number):
        if number == crew.numbers.start:
            crew._receive(timeout=None)
            answered.extend(crew._done)
        return result(crew, number)

    monkeypatch.setattr(workers._Crew, "result", once_a_worker_has_answered)
    monkeypatch.setattr(run, "_seconds_to_read", 0)
    assert run.report(workers=2).joints == reused and answered


def test_no_worker_is_spawned_for_less_work_than_its_start(spawning, monkeypatch):
    started = []
    monkeypatch.setattr(workers._Crew, "start", lambda crew, make, count: started.append(count))
    assert list(workers.mapped(str, range(40), 2, 1, workers.Recipe(None, 1e6))) == list(map(str, range(40)))
    assert not any(started)


def test_a_beam_opposite_parts_two_congruent_joints(tmp_path):
    model, shape = ModelBuilder(cut_holes=False), kit.wide_flange(600, 200, 10, 16)
    sizes = {"thickness": 8, "a": 150, "edges": (35, 35, 40), "steel": "S355", "weld": 6}
    for name, y in (("B1", 0), ("B2", 10_000)):
        with model.at((0, y, 0)):
            girder(model, shape, "S355", 300)
            kit.single_plate(model, beam(model, setback=110, name=name), BEAM, M20, **sizes)
    with model.at((-10, 10_000, 0), (-1, 0, 0)):
        kit.single_plate(model, beam(model, setback=110, name="B3"), BEAM, M20, **sizes)
    rows = {name: {"Vz": 50} for name in ("B1", "B2", "B3")}
    webs = {
        joint.name[:2]: next(c.capacity for c in joint.checks if c.rule == "base_metal")
        for joint in checked(tmp_path, model, "aisc360", others=rows).joints
    }
    assert webs["B2"] == approx(webs["B1"] / 2)


def test_a_combination_between_two_others_is_checked(tmp_path):
    """No combination is skipped for lying within the others' hull, as a method may change inside it."""
    path = fin_plate(Bolts(20, "8.8", 22, rows=3, pitch=75)).write(tmp_path / "model.ifc")
    cases = [{"Vz": 170}, {"N": 170}, {"Vz": 0.94 * 170, "N": 0.06 * 170}]
    each = [only_joint(tmp_path, path, "aisc360", **case).utilization for case in cases]
    assert only_joint(tmp_path, path, "aisc360", others={"B1": cases}).utilization == approx(max(each))
    assert each[2] > max(each[:2])
