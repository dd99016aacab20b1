"""`--fe`, `.vtu` and `curve`, as a user runs them."""

import numpy as np
import pytest
from typer.testing import CliRunner

pytest.importorskip("meshio", reason="the extra 'fe' is not installed")

import meshio

import fe_joints
import jointcheck
from jointcheck._cli import app
from jointcheck.plugin import InputError
from jointcheck.testing import Specimen
from joints import forces_file


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs on two tees with flanges of 20 mm, which EN 1993-1-8 gives 178 kN."""
    monkeypatch.chdir(tmp_path)
    fe_joints.t_stub(20).write("model.ifc")

    def run(name, *options, load=100, settings=""):
        forces_file(tmp_path, {"B1": {"N": load}})
        (tmp_path / "jointcheck.toml").write_text(f"[finite_elements]\n{settings}")
        joint = [] if name == "check" else ["B1"]
        arguments = [name, "model.ifc", *joint, "--forces", "forces.csv", "--code", "en1993", *options]
        return CliRunner().invoke(app, arguments, catch_exceptions=False).output

    return run


def test_check_reports_the_shells_and_writes_their_mesh(command):
    shown = command("check", "--fe", "--out", "r.json", "--out", "r.vtu", load=170)
    check = jointcheck.Report.load("r.json").joints[0].find("finite_elements")
    assert "Finite elements (advisory): 1 of 1 joint solved" in shown
    assert check.advisory and check.utilization == pytest.approx(170 / check.capacity, rel=1e-3)
    assert check.reason.count(" shells, of ") == 2, "near the limit, a finer mesh is solved too"
    mesh = meshio.read("r.vtu")
    assert 0.05 <= mesh.cell_data["plastic_strain"][0].max() < 0.08
    assert np.ptp(mesh.points[:, 1]) == pytest.approx(300)


def test_explain_shows_the_steps(command):
    assert "Rd = α · N" in command("explain", "--fe")
    assert "finite_elements" not in command("explain")


def test_a_joint_that_runs_out_of_time_says_so(command):
    shown = command("check", "--fe", settings="time_limit = 1e-6")
    assert "time limit" in shown and "0 of 1 joint solved" in shown


def test_a_mesh_needs_the_flag(command, tmp_path):
    assert "Give --fe" in command("check", "--out", "r.vtu", "--out", "r.json")
    assert not list(tmp_path.glob("r.*"))


def test_a_curve_is_written_as_fit_reads_it(command, tmp_path):
    shown = command("curve", "--out", "c.csv", "--out", "c.svg")
    x, y = np.loadtxt("c.csv", delimiter=",", skiprows=1).T
    assert (tmp_path / "c.csv").read_text().startswith("Displacement [mm],Load [kN]\n0,0\n")
    assert (np.diff(x) > 0).all() and (np.diff(y) > 0).all() and 178 < y[-1] < 300
    (parameter,) = (line for line in shown.splitlines() if line.startswith("R0 = "))
    assert parameter in CliRunner().invoke(app, ["fit", "c.csv"]).output
    assert parameter in (tmp_path / "c.svg").read_text("utf-8")


def test_a_lap_that_folds_gives_its_peak(command):
    """The bar alone would squash at 90 × 12 × 355 = 383 kN."""
    Specimen("tee_hanger", thickness=25).write("model.ifc")
    shown = command("curve", load=-100, settings="mesh_scale = 3")
    peak, end = (float(shown.partition(f"{word} at ")[2].split()[0]) for word in ("Peaks", "Ends"))
    assert end < peak < 383


def test_pretension_stiffens_a_curve_and_adds_no_strength(command):
    def traced(pretension):
        command("curve", "--out", "c.csv", settings=f"mesh_scale = 2\npretension = {pretension}")
        return np.loadtxt("c.csv", delimiter=",", skiprows=1)[:, 1]

    snug, tightened = traced(0), traced(0.7)
    assert tightened[2] > 1.1 * snug[2] and tightened[-1] == pytest.approx(snug[-1], rel=0.08)


def test_cycles_reach_their_amplitudes_and_only_yielding_dissipates(command):
    def energy(amplitude):
        shown = command("curve", "--cycles", str(amplitude), "--out", "c.csv", settings="mesh_scale = 2")
        x = np.loadtxt("c.csv", delimiter=",", skiprows=1)[:, 0]
        assert (x.max(), x.min()) == pytest.approx((amplitude, -amplitude), rel=0.02)
        return float(shown.partition("Energy dissipated = ")[2].split()[0])

    assert energy(0.02) < 1e-5
    assert 0.2 < energy(3) < 12 * 500 / 1000  # under a rectangle of the stem's squash load


@pytest.mark.parametrize(
    ("options", "load", "says"),
    [
        (["--cycles", "1,x"], 100, "--cycles: '1,x'"),
        (["--cycles", "-1"], 100, "above zero"),
        (["--cycles", "500"], 100, "no longer small"),
        (["--out", "c.png"], 100, ".csv or .svg"),
        (["--out", "forces.csv"], 100, "would be lost"),
        ([], 0, "has no curve, as no member"),
    ],
)
def test_a_curve_refuses_bad_input(command, options, load, says):
    with pytest.raises(InputError, match=says):
        command("curve", *options, load=load)
