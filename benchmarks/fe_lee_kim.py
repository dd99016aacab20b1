"""Lee and Kim's (2014) top and seat angles, from IFC, as `jointcheck curve` traces them."""

import tempfile
import tomllib
from importlib.resources import files
from pathlib import Path

import numpy as np

import papers
from jointcheck._run.job import Job
from jointcheck._run.pipeline import Run
from jointcheck.curves import RichardCurve, fit_richard
from jointcheck.plugin import Trace

_TABLES = tomllib.loads((files("jointcheck_rules.research") / "lee_kim.toml").read_text("utf-8"))
JOINTS = [(thickness, gauge) for gauge in _TABLES["gauges"] for thickness in _TABLES["thicknesses"]]
"""By the top angle's thickness and the bars' gauge."""
_PLAIN_SHANKS = 'threads = "excluded"\n'
"""The paper's bolts and bars are solid cylinders. It goes on from the sample's table of assumptions."""
_TIGHTENED = "pretension = 0.675\nfriction = 0.33\n"
"""The paper's 200 kN on an M22 F10T, and its Table 2 between an angle and a bar."""


def published(table, column, thickness, gauge):
    """From Table 4, ``static``, or Table 6, ``cyclic``."""
    return _TABLES[table][column][_TABLES["gauges"].index(gauge)][_TABLES["thicknesses"].index(thickness)]


def monotonic(thickness, gauge, solid=False, mesh_scale=1.0):
    """What was run and fitted, the paper's M0, and ours."""
    rotations, moments, notes = curve(thickness, gauge, Trace(solid=solid), mesh_scale)
    fitted, _ = fit_richard(rotations, moments)
    theirs = RichardCurve(*(published("static", name, thickness, gauge) for name in ("Ke", "Kp", "M0", "n")))
    last = f"{moments[-1]:.0f} for the paper's {theirs(rotations[-1]):.0f} at {rotations[-1]:.3f} rad"
    figures = f"Ke {fitted.Ke:,.0f}, Kp {fitted.Kp:,.0f}, {last}"
    title = f"T{thickness}-G{gauge}, M0 ({figures}; {notes[1]})"
    return title, theirs.R0, fitted.R0


def cyclic(thickness, gauge, solid=False, mesh_scale=1.0):
    """Likewise the peak of two cycles, to a half and the whole of the paper's last rotation."""
    last = published("cyclic", "rotation", thickness, gauge)
    rotations, moments, notes = curve(thickness, gauge, Trace((last / 2, last), solid), mesh_scale)
    figures = f"{np.trapezoid(moments, rotations):.2f} kJ of work, to {rotations.max():.4f} rad"
    title = f"T{thickness}-G{gauge}, cyclic peak ({figures}; {notes[1]})"
    return title, published("cyclic", "moment", thickness, gauge), moments.max()


def curve(thickness, gauge, trace, mesh_scale):
    """Rotations, moments and the notes."""
    model, forces, settings = papers.lee_kim(thickness, gauge)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "forces.csv").write_text(forces)
        options = f"\n[finite_elements]\nmesh_scale = {mesh_scale}\n{_TIGHTENED}"
        (folder / "jointcheck.toml").write_text(settings + _PLAIN_SHANKS + options)
        run = Run(Job.of(model.write(folder / "model.ifc"), forces=folder / "forces.csv", fe=True))
    (joint,) = run.structure.joints
    response = run.analyser.response(joint, run.joint_report(joint), trace, lambda items, stage: items)
    return *np.transpose(response.curve.points), response.notes
