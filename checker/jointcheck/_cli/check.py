"""What `check` does with each model, besides checking it: guarding its inputs and writing its outputs."""

import zipfile
from collections.abc import Sequence
from pathlib import Path

import typer

from .._base.errors import InputError
from .._base.workers import cores
from .._run.job import Job, for_model
from .._run.outputs import refuse_overwriting, retiring_on_failure
from .._run.pipeline import Run
from ..report import Report
from .console import console, progress_bar
from .summary import show_summary


def check_models(
    jobs: Sequence[Job],
    outputs: Sequence[Path],
    workers: int | None,
    allow_incomplete: bool,
    strict: bool,
    units: str | None = None,
) -> int:
    """The worst exit code. A model that is refused does not stop the others."""
    paths = [[for_model(output, job.path) for output in outputs] for job in jobs]
    every = [path.resolve() for own in paths for path in set(own)]
    if len(set(every)) < len(every):
        raise InputError(
            "Two models would write one file. Put {model} or {folder} in --out, as in 'out/{model}.json'."
        )
    codes: list[int] = []
    for job, own in zip(jobs, paths, strict=True):
        if codes:
            console().print()
        try:
            for output in own:
                refuse_overwriting(output, [other.path for other in jobs if other is not job])
            report = checked(job, own, workers, units)
        except InputError as error:
            typer.echo(f"Error: {error}", err=True)
            codes.append(2)
        else:
            show_summary(report, own, report.shortfalls(allow_incomplete, strict))
            codes.append(report.exit_code(allow_incomplete, strict))
    return max(codes, key=(0, 3, 1, 2).index)


def checked(
    job: Job, outputs: Sequence[Path] = (), workers: int | None = None, units: str | None = None
) -> Report:
    with retiring_on_failure(outputs):
        guard_inputs(job, outputs)
        with progress_bar() as progress:
            workers = workers or cores()
            report = in_units(Run(job, progress, workers=workers).report(workers), units)
        report.write(*outputs)
    return report


def in_units(report: Report, units: str | None) -> Report:
    return report.shown_in("us" if units == "us" else "si") if units else report


def guard_inputs(job: Job, outputs: Sequence[Path], are_reports: bool = True) -> None:
    settings, host = job.configured
    tables = [*job.forces, *map(settings.path, filter(None, (*settings.forces.files, settings.forces.mapping)))]
    for output in outputs:
        if are_reports:
            host.reporter(output)
        # Results may go into the model's own file, as that keeps every line of it.
        keeps_model = output.suffix.lower() == ".ifc" and not zipfile.is_zipfile(job.path)
        refuse_overwriting(output, tables if keeps_model else [job.path, *tables])
        host.refuse_replacing_forces(output)
