"""The command line. Heavy libraries are imported inside the commands, so that help is instant."""

import gc
import os
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from .._base.errors import InputError
from .streams import prepare_streams

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)


class System(StrEnum):
    si = "si"
    us = "us"


Model = Annotated[Path, typer.Argument(help="An .ifc or .ifczip file.", show_default=False)]
Code = Annotated[
    str | None, typer.Option(help="aisc360, aisc360-asd, en1993 or kds. By default the model's grades choose.")
]
ForceFiles = Annotated[
    list[Path] | None, typer.Option("--forces", help="A table of member forces. Repeatable.")
]
ConfigFile = Annotated[Path | None, typer.Option(help="Settings. By default jointcheck.toml beside the model.")]
Outputs = Annotated[
    list[Path] | None, typer.Option("--out", help="A report; its suffix picks the format. Repeatable.")
]
PluginFiles = Annotated[
    list[Path] | None, typer.Option("--plugin", help="A Python file of rules or hooks. It is run. Repeatable.")
]
AllowIncomplete = Annotated[
    bool,
    typer.Option("--allow-incomplete", help="Exit 0 when input is missing, but nothing fails or is broken."),
]
UnitSystem = Annotated[
    System | None, typer.Option("--units", help="For people to read. By default us under AISC 360, else si.")
]
FiniteElements = Annotated[bool, typer.Option("--fe", help="Add a second opinion by finite elements.")]
JointName = Annotated[
    str, typer.Argument(help="Its id, or marks and a place, as in 'B/2, B12'.", show_default=False)
]
Strict = Annotated[bool, typer.Option("--strict", help="Also exit 3 on any unconnected end or warning.")]
Jobs = Annotated[int | None, typer.Option(min=1, help="How many cores to use. By default all.")]
# A line of check's options serves explain and curve too, though some mean nothing to them.
IdleAllowIncomplete = Annotated[bool, typer.Option("--allow-incomplete", hidden=True)]
IdleStrict = Annotated[bool, typer.Option("--strict", hidden=True)]


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"jointcheck {version('jointcheck')}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Code-check the steel connections in an IFC model."""


@app.command()
def check(
    models: Annotated[
        list[Path], typer.Argument(help="One or more .ifc or .ifczip files.", show_default=False)
    ],
    code: Code = None,
    forces: ForceFiles = None,
    config: ConfigFile = None,
    out: Outputs = None,
    plugin: PluginFiles = None,
    allow_incomplete: AllowIncomplete = False,
    strict: Strict = False,
    fe: FiniteElements = False,
    units: UnitSystem = None,
    jobs: Jobs = None,
) -> None:
    """Check every joint. Exits 0 if all pass, 1 if one fails, 2 on bad input, 3 if something is unchecked.

    In --out, --forces and --config, {model} stands for a model's name and {folder} for its folder.
    """
    from .._run.job import Job
    from .check import check_models

    wanted = [Job.of(model, code, forces or [], config, plugin or [], fe) for model in dict.fromkeys(models)]
    raise typer.Exit(check_models(wanted, out or [], jobs, allow_incomplete, strict, units))


@app.command()
def init(model: Model, code: Code = None, config: ConfigFile = None, forces: ForceFiles = None) -> None:
    """Write a settings file and a forces table to fill in, beside the model. Overwrites nothing.

    With an analysis program's export in --forces, also write which of its members match the model's.
    """
    from .init import start_files

    start_files(model, code, config, forces or [])


@app.command()
def explain(
    model: Model,
    joint: JointName,
    code: Code = None,
    forces: ForceFiles = None,
    config: ConfigFile = None,
    out: Outputs = None,
    plugin: PluginFiles = None,
    allow_incomplete: IdleAllowIncomplete = False,
    strict: IdleStrict = False,
    fe: FiniteElements = False,
    units: UnitSystem = None,
    jobs: Jobs = None,
) -> None:
    """Show one joint's calculation, step by step."""
    from .._run.job import Job
    from .explain import explain_joint

    explain_joint(Job.of(model, code, forces or [], config, plugin or [], fe), joint, out or [], units, jobs)


@app.command()
def curve(
    model: Model,
    joint: JointName,
    code: Code = None,
    forces: ForceFiles = None,
    config: ConfigFile = None,
    out: Annotated[
        list[Path] | None, typer.Option(help="The points (.csv) or a plot (.svg). Repeatable.")
    ] = None,
    plugin: PluginFiles = None,
    cycles: Annotated[
        str | None, typer.Option(help="Amplitudes to cycle through, in rad or mm, such as 0.005,0.01,0.02.")
    ] = None,
    solid: Annotated[
        bool,
        typer.Option("--solid", help="Bricks with friction and pretension, in CalculiX, instead of shells."),
    ] = False,
    allow_incomplete: IdleAllowIncomplete = False,
    strict: IdleStrict = False,
    fe: Annotated[bool, typer.Option("--fe", hidden=True)] = True,
    units: UnitSystem = None,
    jobs: Annotated[int | None, typer.Option(min=1, hidden=True)] = None,
) -> None:
    """Trace one joint's moment against rotation, or load against displacement, by finite elements."""
    from .._run.job import Job
    from .curve import show_curve

    job = Job.of(model, code, forces or [], config, plugin or [], fe=True)
    show_curve(job, joint, cycles, solid, out or [], units)


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(help="A JSON report or a model.", show_default=False)],
    new: Annotated[Path, typer.Argument(help="Likewise.", show_default=False)],
    code: Code = None,
    forces: ForceFiles = None,
    old_forces: Annotated[
        list[Path] | None, typer.Option(help="For OLD, if they differ from --forces.")
    ] = None,
    config: ConfigFile = None,
    out: Annotated[list[Path] | None, typer.Option(help="Also write it as .md or .json. Repeatable.")] = None,
    plugin: PluginFiles = None,
    units: UnitSystem = None,
) -> None:
    """Show the joints that are new, gone, better or worse. Exits 1 on a regression."""
    from .._results.diff import compare
    from .._run.api import is_report
    from .._run.job import Job
    from .._run.outputs import refuse_overwriting, retiring_on_failure
    from ..report import Report
    from .check import checked, in_units
    from .diff import check_formats, show_diff

    check_formats(out or [])
    for output in out or []:
        refuse_overwriting(output, [old, new])
    with retiring_on_failure(out or []):
        before, after = (
            Report.load(path)
            if is_report(path)
            else checked(Job.of(path, code, tables or [], config, plugin or []))
            for path, tables in ((old, old_forces or forces), (new, forces))
        )
        found = compare(before, in_units(after, units))
        show_diff(found, out or [])
    raise typer.Exit(found.exit_code())


@app.command()
def schema() -> None:
    """Print the JSON Schema of the report."""
    import json

    from ..report import Report

    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    typer.echo(json.dumps(dialect | Report.model_json_schema(mode="serialization"), indent=1))


@app.command()
def ids(out: Annotated[Path, typer.Option(help="An .ids file.", show_default=False)]) -> None:
    """Write what an export should contain as an IDS file, for a modeller to test a model against."""
    from .ids import write_ids

    write_ids(out)


@app.command()
def rules(
    code: Annotated[str | None, typer.Option(help="Only this code's rules.")] = None, plugin: PluginFiles = None
) -> None:
    """List every installed rule, with its clause and origin."""
    from .listing import show_rules

    show_rules(code, plugin or [])


@app.command()
def new_plugin(folder: Annotated[Path, typer.Argument(help="Its name becomes the package's.")]) -> None:
    """Write an installable package with one working rule and its tests."""
    from .new_plugin import write_plugin

    write_plugin(folder)


@app.command()
def table(
    bolt: Annotated[str, typer.Option(help="The diameter, such as M20 or '3/4 in'.")] = "M20",
    grade: Annotated[str, typer.Option(help="Of the bolts.")] = "F8T",
    steel: Annotated[str, typer.Option(help="Of the plate.")] = "SN400",
    code: str = "kds",
    thickness: Annotated[list[str] | None, typer.Option(help="A plate thickness. Repeatable.")] = None,
    rows: Annotated[int, typer.Option(min=2, max=12, help="The most bolts.")] = 7,
    pitch: str | None = None,
    a: Annotated[str | None, typer.Option("--a", help="From the weld to the bolts.")] = None,
    end: Annotated[str | None, typer.Option(help="The edge distance above and below.")] = None,
    side: Annotated[str | None, typer.Option(help="The edge distance at the side.")] = None,
    tearout: Annotated[str, typer.Option(help="sloped or straight.")] = "sloped",
    config: ConfigFile = None,
    out: Annotated[Path | None, typer.Option(help="Also write it as CSV.")] = None,
) -> None:
    """Print a design table for conventional single plates. Bare lengths are in mm."""
    from .design_table import show_table

    lengths = {"pitch": pitch, "a": a, "end": end, "side": side}
    show_table(bolt, grade, steel, code, lengths, thickness or [], rows, tearout, config, out)


@app.command()
def fit(
    curve: Annotated[Path, typer.Argument(help="A CSV of deformation and load.", show_default=False)],
    width: Annotated[str | None, typer.Option(help="The chord's, for the loads at 3 % and 1 % of it.")] = None,
    out: Annotated[
        list[Path] | None, typer.Option(help="A plot (.svg) or the results (.json). Repeatable.")
    ] = None,
) -> None:
    """Fit the four parameters of a Richard curve to a test."""
    from .fit import show_fit

    show_fit(curve, width, out or [])


def main() -> None:
    gc.set_threshold(200_000, 50)  # a model is millions of objects that all live to the end
    prepare_streams()
    try:
        app(prog_name="jointcheck")
    except InputError as error:
        typer.echo(f"Error: {error}", err=True)
        sys.exit(2)
    except MemoryError:
        typer.echo("Error: there is not enough memory. Export a part of the model, or use --jobs 1.", err=True)
        sys.exit(2)
    except Exception as error:  # Python's own exit code, 1, would say that a joint fails
        if os.environ.get("JOINTCHECK_DEBUG"):
            raise
        problem = f"{type(error).__name__}: {error}"
        typer.echo(f"Error: a fault in jointcheck ({problem}). JOINTCHECK_DEBUG=1 shows where.", err=True)
        sys.exit(2)
    finally:
        gc.freeze()  # or Python would collect the whole model, only to exit
