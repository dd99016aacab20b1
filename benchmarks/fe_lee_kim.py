"""Lee and Kim's (2014) top and seat angles, from IFC, as `jointcheck curve` traces them."""

import tempfile
import tomllib
from importlib.resources import files
from pathlib import Path

import numpy as np
from scipy.optimize import curve_fit

import papers
from jointcheck._run.job import Job
from jointcheck._run.pipeline import Run
from jointcheck.curves import RichardCurve, fit_richard
from jointcheck.plugin import Trace

_TABLES = tomllib.loads((files("jointcheck_rules.research") / "lee_kim.toml").read_text("utf-8"))
JOINTS = [(thickness, gauge) for gauge in _TABLES["gauges"] for thickness in _TABLES["thicknesses"]]
"""By the top angle's thickness and the bars' gauge."""
_COMPARED_AT = 0.02
_HISTORY = {0.00375: 6, 0.005: 6, 0.0075: 6, 0.01: 4, 0.015: 2, 0.02: 2, 0.025: 2}
"""Cycles at each drift: AISC 341, K2.4b, which the paper cites. Its Table 6 shows a step at 0.025."""
_SCALE = 3000 / 2150
"""Inferred: every rotation in Table 6 is this many times one of those drifts."""
_PLAIN_SHANKS = 'threads = "excluded"\n'
"""Assumed, as a solid model has no threads. It goes on from the sample's table of assumptions."""
_TIGHTENED = "pretension = 0.675\nfriction = 0.33\n"
"""The paper's 200 kN on an M22 F10T, and its Table 2 between an angle and a bar."""


def published(table, column, thickness, gauge):
    """From Table 4, ``static``, or Table 6, ``cyclic``."""
    return _TABLES[table][column][_TABLES["gauges"].index(gauge)][_TABLES["thicknesses"].index(thickness)]


def monotonic(thickness, gauge, solid=False, mesh_scale=1.0):
    """What was run and fitted, the paper's M0, and ours. M0 trades against n, so ours is fitted with the paper's n."""
    rotations, moments, notes = curve(thickness, gauge, Trace(solid=solid), mesh_scale)
    theirs = RichardCurve(*(published("static", name, thickness, gauge) for name in ("Ke", "Kp", "M0", "n")))
    (Ke, Kp, M0), _ = curve_fit(
        lambda x, *free: RichardCurve(*free, theirs.n)(x), rotations, moments, (2e4, 1e3, moments[-1] / 2)
    )
    free, _ = fit_richard(rotations, moments)
    ours = np.interp(_COMPARED_AT, rotations, moments)
    at = f"{ours:.0f} for the paper's {theirs(_COMPARED_AT):.0f} at {_COMPARED_AT} rad"
    figures = f"Ke {Ke:,.0f}, Kp {Kp:,.0f}, {at}; M0 {free.R0:.1f} with n free at {free.n:.2f}"
    return f"T{thickness}-G{gauge}, M0 ({figures}; {notes[1]})", theirs.R0, M0


def cyclic(thickness, gauge, solid=False, repeated=False, mesh_scale=1.0):
    """Likewise the peak of the cycles up to the paper's last rotation: all of them if ``repeated``, or one of each."""
    last = published("cyclic", "rotation", thickness, gauge)
    counts = {_SCALE * drift: count if repeated else 1 for drift, count in _HISTORY.items()}
    cycles = [amplitude for amplitude, count in counts.items() if amplitude < 1.01 * last for _ in range(count)]
    rotations, moments, notes = curve(thickness, gauge, Trace(tuple(cycles), solid), mesh_scale)
    figures = (
        f"{len(cycles)} cycles to {rotations.max():.4f} rad, {np.trapezoid(moments, rotations):.2f} kJ of work"
    )
    stops = "".join(f"; {note}" for note in notes if note.startswith("the curve"))
    title = f"T{thickness}-G{gauge}, cyclic peak ({figures}; {notes[1]}{stops})"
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
