"""What `curve` does: one joint's load against its deformation, by finite elements."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from .._base.errors import Gap, InputError
from .._base.files import write_all
from .._base.text import number
from .._contract.calculation import Curve
from .._contract.opinion import Response, Trace
from .._results.plot import line_plot
from .._run.job import Job
from .._run.pipeline import Run
from ..curves import RichardCurve, fit_richard
from ..report import Units
from .check import guard_inputs
from .console import console, plain, progress_bar
from .explain import named_joint

_MOST_CYCLES = 50
_FURTHEST_KNEE = 1.5
"""Over the greatest load. A fit beyond it follows the points, but its parameters mean nothing."""


def show_curve(
    job: Job, wanted: str, cycles: str | None, solid: bool, outputs: Sequence[Path], units: str | None
) -> None:
    for output in outputs:
        if output.suffix.lower() not in (".csv", ".svg"):
            raise InputError(f"{output}: a curve is written as .csv or .svg.")
    trace = Trace(_amplitudes(cycles), solid)
    guard_inputs(job, outputs, are_reports=False)
    with progress_bar() as progress:
        run = Run(job, progress)
        joint = named_joint(run, wanted)
        response = run.analyser.response(joint, run.joint_report(joint), trace, progress)
    if isinstance(response, Gap):
        remedy = f" → {response.remedy}" if response.remedy else ""
        raise InputError(f"{job.path.name}: {joint.id} has no curve, as {response.cause}{remedy}")
    fitted = None if trace.cycles else _fitted(response.curve)
    figures = list(_loops(response.curve) if trace.cycles else _parameters(response.curve, fitted))
    write_all({path: _rendered(path, response, fitted, figures).encode() for path in outputs})
    shown = Units("us" if units == "us" else "si")
    lines = [f"{joint.id}: {'; '.join(response.notes)}", *figures]
    for line in (*map(shown.text, lines), *(f"Wrote {path}" for path in outputs)):
        console().print(plain(line), soft_wrap=True)


def _amplitudes(text: str | None) -> tuple[float, ...]:
    try:
        amplitudes = () if text is None else tuple(float(piece) for piece in text.split(","))
    except ValueError:
        amplitudes = (math.nan,)
    if not all(0 < amplitude < math.inf for amplitude in amplitudes) or len(amplitudes) > _MOST_CYCLES:
        raise InputError(
            f"--cycles: '{text}' is not a list of up to {_MOST_CYCLES} amplitudes above zero, in rad or mm. "
            "Give such as 0.005,0.01,0.02."
        )
    return amplitudes


def _units(curve: Curve) -> tuple[str, str]:
    return ("rad", "kN·m") if curve.x_label.endswith("[rad]") else ("mm", "kN")


def _fitted(curve: Curve) -> tuple[RichardCurve, float] | None:
    try:
        richard, r_squared = fit_richard(*np.transpose(curve.points))
    except ValueError:  # it broke within its first few steps
        return None
    knee = richard.R0 / max(load for _, load in curve.points)
    return (richard, r_squared) if knee < _FURTHEST_KNEE else None


def _parameters(curve: Curve, fitted: tuple[RichardCurve, float] | None) -> Iterator[str]:
    x_unit, y_unit = _units(curve)
    x, y = curve.points[-1]
    yield f"Ends at {number(y, y_unit)} and {x:.3g} {x_unit}"
    if (peak := max(curve.points, key=lambda point: point[1]))[1] > y:
        yield f"Peaks at {number(peak[1], y_unit)} and {peak[0]:.3g} {x_unit}"
    if fitted:
        richard, r_squared = fitted
        yield f"Ke = {number(richard.Ke, f'{y_unit}/{x_unit}')}"
        yield f"Kp = {number(richard.Kp, f'{y_unit}/{x_unit}')}"
        yield f"R0 = {number(richard.R0, y_unit)}"
        yield f"n = {richard.n:.3f}"
        yield f"R² = {r_squared:.5f}"
    else:
        yield "No Richard curve is fitted, as it ends before it has a clear knee"


def _loops(curve: Curve) -> Iterator[str]:
    """The energy is the work done, less what unloading at the first stiffness would give back."""
    (x_unit, y_unit), (x, y) = _units(curve), np.transpose(curve.points)
    if len(x) < 2:
        return
    steps = np.diff(x)
    for peak in np.flatnonzero(steps[:-1] * steps[1:] < 0) + 1:
        yield f"Turns at {number(y[peak], y_unit)} and {x[peak]:.3g} {x_unit}"
    energy = max(float(np.trapezoid(y, x) - y[-1] ** 2 * x[1] / y[1] / 2), 0.0)
    yield f"Energy dissipated = {number(energy if x_unit == 'rad' else energy / 1000, 'kJ')}"


def _rendered(
    path: Path, response: Response, fitted: tuple[RichardCurve, float] | None, figures: Sequence[str]
) -> str:
    x_label, y_label, points = response.curve
    if path.suffix.lower() == ".csv":
        return f"{x_label},{y_label}\n" + "".join(f"{x + 0.0:.6g},{y + 0.0:.6g}\n" for x, y in points)
    if fitted:
        return line_plot(x_label, y_label, fitted[0].points(points[-1][0]), points, figures[1:])
    return line_plot(x_label, y_label, points, (), figures[-1:])
