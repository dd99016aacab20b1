"""The Python calls."""

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from pathlib import Path

import networkx as nx

from .._base.errors import InputError
from .._model.parts import Part
from .._results.diff import Diff, compare
from ..report import Report
from .job import Config, Job, PathLike
from .pipeline import Run


def check(
    path: PathLike,
    *,
    code: str | None = None,
    forces: PathLike | Iterable[PathLike] = (),
    config: Config = None,
    plugins: Sequence[object] = (),
    workers: int = 1,
    executor: Executor | None = None,
) -> Report:
    """Check every joint of an IFC model. Bad input raises `InputError`.

    ``config`` is a settings file or its contents, and defaults to ``jointcheck.toml`` beside the model.
    ``plugins`` are modules, rules or paths of Python files, used besides those installed. The joints are shared
    among ``workers`` processes. With an ``executor``, the model is checked there.
    """
    job = Job.of(path, code, forces, config, plugins)
    return executor.submit(_checked, job, workers).result() if executor else _checked(job, workers)


def check_many(
    paths: Iterable[PathLike],
    *,
    code: str | None = None,
    forces: PathLike | Iterable[PathLike] = (),
    config: Config = None,
    plugins: Sequence[object] = (),
    executor: Executor | None = None,
) -> list[Report | InputError]:
    """Check several models, each as one task of any executor. One that is refused has its error in its place.

    In ``forces`` and ``config``, ``{model}`` stands for each model's name without its suffix, and ``{folder}`` for
    its folder. The workers must see the same files.
    """
    tables = forces if isinstance(forces, str) or not isinstance(forces, Iterable) else list(forces)
    jobs = [Job.of(path, code, tables, config, plugins) for path in paths]
    return list(executor.map(_attempted, jobs) if executor else map(_attempted, jobs))


def _checked(job: Job, workers: int) -> Report:
    return Run(job, workers=workers).report(workers)


def _attempted(job: Job) -> Report | InputError:
    try:
        return _checked(job, 1)
    except InputError as error:
        return error


def diff(old: Report | PathLike, new: Report | PathLike) -> Diff:
    """Compare two revisions. Each is a report, a JSON report's path, or a model to check with its own settings."""
    before, after = (
        given if isinstance(given, Report) else Report.load(given) if is_report(Path(given)) else check(given)
        for given in (old, new)
    )
    return compare(before, after)


def is_report(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def member_graph(path: PathLike, *, config: Config = None) -> "nx.MultiGraph[Part]":
    """A model's members as nodes. An edge is keyed by a joint's id and holds the ``joint``."""
    return Run(Job.of(path, config=config)).structure.graph
