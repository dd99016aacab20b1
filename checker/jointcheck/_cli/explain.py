"""What `explain` prints: one joint's calculation."""

import re
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from rich.console import Console
from rich.text import Text

from .._base.errors import InputError
from .._base.workers import cores
from .._model.joint import Joint
from .._results.locations import find_joint
from .._run.job import Job
from .._run.outputs import retiring_on_failure
from .._run.pipeline import Run
from ..report import Check, FreeBody, JointReport, Report, Step, Units
from .check import guard_inputs, in_units
from .console import COLOURS, console, plain, progress_bar


def explain_joint(
    job: Job, wanted: str, outputs: Sequence[Path], units: str | None, workers: int | None = None
) -> None:
    """Only that joint is checked, unless reports of the whole model are asked for too."""
    with retiring_on_failure(outputs):
        guard_inputs(job, outputs)
        with progress_bar() as progress:
            run = Run(job, progress, workers=workers or cores())
            joint = named_joint(run, wanted)
            run.analyser.only = joint
            if outputs:
                in_units(run.report(workers or cores()), units).write(*outputs)
            report = in_units(run.report(only=joint), units)
    show_joint(report, report.joints[0])


def named_joint(run: Run, wanted: str) -> Joint:
    try:
        return find_joint(run.structure.joints, run.site, run.structure.merged.get(wanted, wanted))
    except InputError as error:
        raise InputError(f"{run.job.path.name}: {error}") from None


def show_joint(report: Report, joint: JointReport) -> None:
    out, units = console(), report.units
    out.print(plain(f"{joint.id}  {joint.name}  ", "bold") + Text(joint.status, COLOURS[joint.status]))
    out.print(plain(f"{joint.type} at {units.text(joint.location)}, under {report.code_title}"))
    for id, label in joint.parts.items():
        out.print(plain(f"  {id}  {label}"))
    labels = {member.id: member.label for member in report.members} | joint.parts
    for row in joint.forces:
        acting = (
            ", ".join(f"{name} {units.number(*size)}" for name, size in row.described().items()) or "no force"
        )
        case = f" in {row.combination}" if row.combination else ""
        out.print(
            plain(f"{labels.get(row.member, row.member)}{case}: {acting}  ({row.source})"), soft_wrap=True
        )
    if joint.fix:
        out.print(plain(f"Fix: {units.text(str(joint.fix))}"))
        out.print(plain(f'A waiver for it needs fingerprint = "{joint.fingerprint}"', "dim"))
    for missing in joint.missing:
        out.print(plain(f"Missing: {units.text(str(missing))}", "yellow"))
    for heading, notes in joint.grounds().items():
        for note in notes:
            out.print(plain(f"{heading}: {units.text(note)}", "yellow" if heading == "Not audited" else ""))
    for body in joint.free_bodies:
        _show_free_body(out, units, joint, body)
    several = len({check.member for check in joint.checks}) > 1
    for member, checks in groupby(joint.checks, lambda check: check.member):
        if several:
            out.print(plain(f"\nFor {joint.parts.get(member, '')} ({member})", "bold underline"))
        for check in checks:
            _show_check(out, units, check)
    for figure in joint.figures:
        out.print(
            plain(f"\n{figure.name}  [{figure.clause}]  {units.number(figure.value, figure.unit)}", "bold")
        )
        _show_steps(out, units, figure.steps, figure.note)


def _show_free_body(out: Console, units: Units, joint: JointReport, body: FreeBody) -> None:
    case = f" in {body.combination}" if body.combination else ""
    axes = "  (x along it, y across, z up; from the joint's position)"
    out.print(Text("\n") + plain(f"Free body of {joint.parts[body.part]}{case}", "bold") + plain(axes, "dim"))
    for force in body.forces:
        groups = ("F", force.force, "kN"), ("M", force.moment, "kN·m")
        acting = [
            f"{symbol}{axis} = {units.number(value, unit)}"
            for symbol, values, unit in groups
            for axis, value in zip("xyz", values, strict=True)
            if value
        ]
        at = ", ".join(units.number(value, "mm") for value in force.at_mm)
        line = f"  {units.text(force.source(joint.parts))}: {', '.join(acting) or 'next to nothing'}, at ({at})"
        out.print(plain(line), soft_wrap=True)


def _show_check(out: Console, units: Units, check: Check) -> None:
    status = f"{check.status} (advisory)" if check.advisory else check.status
    heading = plain(f"{check.limit_state}: {units.text(check.component)}  [{check.clause}]  ", "bold")
    out.print(Text("\n") + heading + Text(status, COLOURS[check.status]))
    _show_steps(out, units, check.steps, check.reason or "")
    if check.waiver:
        out.print(plain(f"  Waived: {check.waiver}"), soft_wrap=True)
    if check.capacity is not None:
        ratio = "" if check.utilization is None else f", utilization {check.utilization:.3f}"
        case = f" ({check.combination})" if check.combination else ""
        demand, capacity = units.number(check.demand, check.unit), units.number(check.capacity, check.unit)
        names = {
            "minimum": ("minimum", "provided"),
            "maximum": ("provided", "maximum"),
            None: ("demand", "capacity"),
        }
        first, second = names[check.limit]
        out.print(plain(f"  {first} {demand}, {second} {capacity}{ratio}{case}"))


def _show_steps(out: Console, units: Units, steps: Sequence[Step], note: str) -> None:
    values: dict[str, str] = {}
    inputs: list[str] = []
    for step in steps:
        result = units.number(step.value, step.unit)
        source = f"  ({step.source})" if step.source else ""
        if step.formula:
            _show_inputs(out, inputs)
            formula = units.text(step.formula)
            forms = dict.fromkeys([step.symbol, formula, _substituted(formula, values), result])
            out.print(plain("  " + " = ".join(forms) + source), soft_wrap=True)
        else:
            inputs.append(f"{step.symbol} = {result}{source[1:]}")
        values[step.symbol] = result
    _show_inputs(out, inputs)
    if note:
        out.print(plain(f"  Note: {units.text(note)}", "dim"), soft_wrap=True)


def _show_inputs(out: Console, inputs: list[str]) -> None:
    if inputs:
        out.print(plain("  " + ", ".join(inputs)), soft_wrap=True)
    inputs.clear()


def _substituted(formula: str, values: dict[str, str]) -> str:
    if not values:
        return formula
    symbols = "|".join(map(re.escape, sorted(values, key=len, reverse=True)))

    def value(match: re.Match[str]) -> str:
        text = values[match[2]]
        bound = (match[1] or match[3]) and (" " in text or text.startswith("-"))
        return (match[1] or "") + (f"({text})" if bound else text) + (match[3] or "")

    return re.sub(rf"(√)?(?<![^\s(|√−])({symbols})(?![^\s),|²³^])([²³^])?", value, formula)
