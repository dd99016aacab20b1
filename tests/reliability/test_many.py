"""Several cores, several models and several combinations change no result."""

import json
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import building
import jointcheck
import solver
from jointcheck._base.workers import mapped
from joints import checked, cleats, fin_plate, forces_file, run


def test_results_do_not_depend_on_the_number_of_workers(tmp_path):
    model, forces = building.write(tmp_path, 40)
    for jobs in (1, 3):
        run("check", model, "--forces", forces, "--jobs", jobs, "--out", tmp_path / f"{jobs}.json")
    assert (tmp_path / "1.json").read_bytes() == (tmp_path / "3.json").read_bytes()
    assert json.loads((tmp_path / "1.json").read_text("utf-8"))["summary"]["incomplete"] == 0


def test_the_work_of_a_worker_that_dies_is_still_done():
    parent = os.getpid()

    def square(number):
        if number == 40 and os.getpid() != parent:
            os._exit(9)
        return number**2

    assert list(mapped(square, range(200), 3)) == [number**2 for number in range(200)]


@pytest.fixture
def portfolio(tmp_path):
    for name, build, Vz in (("a", fin_plate, 100), ("b", cleats, 900)):
        build().write(tmp_path / f"{name}.ifc")
        forces_file(tmp_path, {"B1": {"Vz": Vz}}).rename(tmp_path / f"{name}.csv")
    return [tmp_path / f"{name}.ifc" for name in ("a", "absent", "b")]


def on_a_dask_cluster():
    from dask.distributed import Client

    return Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


@pytest.mark.parametrize(
    "start", [ThreadPoolExecutor, lambda: ProcessPoolExecutor(2, get_context("spawn")), on_a_dask_cluster]
)
def test_any_executor_checks_a_portfolio(portfolio, start):
    options = {"forces": "{folder}/{model}.csv", "config": jointcheck.Settings(assume={"weld_leg": "6 mm"})}
    with start() as pool:
        executor = pool.get_executor() if hasattr(pool, "get_executor") else pool
        first, refused, second = jointcheck.check_many(portfolio, executor=executor, **options)
        alone = jointcheck.check(portfolio[0], executor=executor, **options)
    here = jointcheck.check(portfolio[0], **options)
    assert first.model_dump() == alone.model_dump() == here.model_dump() and first.to_ifc() == here.to_ifc()
    assert isinstance(refused, jointcheck.InputError) and second.exit_code() == 1


def test_the_command_checks_several_models(tmp_path, portfolio):
    first, absent, second = portfolio
    options = ("--forces", "{folder}/{model}.csv", "--out", tmp_path / "out" / "{model}.json")
    assert run("check", first, absent, second, *options).returncode == 2
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["a.json", "b.json"]
    assert run("check", first, second, *options).returncode == 1
    assert "{model}" in run("check", first, second, "--out", tmp_path / "one.json").stderr


@given(st.lists(st.tuples(st.integers(-3, 3), st.integers(-3, 3), st.integers(1, 3)), min_size=2, max_size=6))
def test_many_combinations_give_the_worst_of_each_alone(tmp_path, cases):
    path = fin_plate().write(tmp_path / "model.ifc")
    rows = [{"N": 15 * N * factor, "Vz": 25 * Vz * factor} for N, Vz, factor in cases]
    together, *alone = (
        checked(tmp_path, path, "aisc360", others={"B1": own}).joints[0] for own in (rows, *rows)
    )
    assert together.severity[0] == max(joint.severity[0] for joint in alone)
    assert together.severity[1] == approx(max(joint.severity[1] for joint in alone))


def test_the_solver_converges_on_every_benchmark_case():
    assert solver.timed(solver.own).solved == 63


def test_help_imports_no_heavy_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "jointcheck", "--help"], capture_output=True, text=True
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported and not imported & {"ifcopenshell", "pint", "networkx"}
