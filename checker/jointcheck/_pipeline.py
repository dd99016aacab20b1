"""The way through: read, connect, recognise, load, check, report."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

import networkx as nx

from ._check.code import DesignCode
from ._check.connection import Context
from ._check.engine import Checker
from ._check.loads import Loading
from ._check.reporting import joint_report
from ._connect.joints import Structure, connect
from ._errors import Gap
from ._exporter import Exporter
from ._host import Host
from ._ifc.reader import exporter_of, read_model
from ._ifc.source import Source, open_source
from ._ifc.writer import annotated
from ._model import Part
from ._progress import Progress, silent
from ._settings import FILE_NAME, Settings, load_settings, settings_from
from .report import ModelInfo, Report, Summary, UnassignedElement

PathLike: TypeAlias = str | os.PathLike[str]
Config: TypeAlias = PathLike | Mapping[str, Any] | Settings | None


def check(
    path: PathLike,
    *,
    code: str | None = None,
    forces: PathLike | Iterable[PathLike] = (),
    config: Config = None,
    plugins: Sequence[object] = (),
    progress: Progress = silent,
) -> Report:
    """Check every joint of an IFC model. Bad input raises `InputError`.

    ``config`` is a settings file or its contents, and defaults to ``jointcheck.toml`` beside the model.
    ``plugins`` are modules or objects with hooks, used besides those installed.
    """
    host, settings = Host(plugins), _settings(Path(path), config)
    host.check_settings(settings)
    named = host.code(name) if (name := code or settings.code) else None
    tables = [forces] if isinstance(forces, str | os.PathLike) else forces
    rows = [row for table in tables for row in host.force_rows(Path(table), settings)]
    source, exporter, structure = _connected(Path(path), host, settings, progress)
    design_code, chosen_by = (named, "request") if named else _code_for(structure, host)

    context = Context(design_code, settings, structure.graph)
    rules = [rule for _, rule in host.rules(design_code) if settings.methods.research or not rule.advisory]
    loading = Loading(rows, structure, settings)
    checker = Checker(context, rules, loading, partial(host.connections, context=context))
    joints = [joint_report(checker.check(joint)) for joint in progress(structure.joints, "Checking")]

    counts = Counter[str](joint.status for joint in joints)
    report = Report(
        code=design_code.name,
        code_title=design_code.title,
        code_chosen_by=chosen_by,
        model=ModelInfo(
            file=source.path.name,
            sha256=source.sha256,
            ifc_schema=source.file.schema,
            exporter=exporter.name,
            members=len(structure.graph),
        ),
        summary=Summary.model_validate({status: counts[status] for status in ("pass", "fail", "incomplete")}),
        joints=joints,
        unassigned=[
            UnassignedElement(element=lost.element.id, reason=lost.reason) for lost in structure.unassigned
        ],
        warnings=[*_coverage(structure, exporter), *loading.warnings, *structure.warnings],
    )
    report._annotate = partial(annotated, source)
    return report


def member_graph(path: PathLike, *, config: Config = None) -> "nx.MultiGraph[Part]":
    """A model's members as nodes. An edge is keyed by a joint's id and holds the ``joint``."""
    return _connected(Path(path), Host(), _settings(Path(path), config), silent)[2].graph


def _settings(model: Path, config: Config) -> Settings:
    if isinstance(config, Settings):
        return config
    if isinstance(config, Mapping):
        return settings_from(dict(config), "config")
    if config is not None:
        return load_settings(Path(config))
    beside = model.parent / FILE_NAME
    return load_settings(beside) if beside.is_file() else Settings()


def _connected(
    path: Path, host: Host, settings: Settings, progress: Progress
) -> tuple[Source, Exporter, Structure]:
    source = open_source(path, settings.model.encoding)
    exporter = exporter_of(source, host.exporters)
    return source, exporter, connect(read_model(source, exporter, settings, progress), progress)


def _code_for(structure: Structure, host: Host) -> tuple[DesignCode, str]:
    grades = [member.grade for member in structure.graph]
    bolts = [bolt.grade for joint in structure.joints for bolt in joint.bolts]
    for found in (grades, bolts):
        families = Counter(
            sorted(grade.family for grade in found if not isinstance(grade, Gap) and grade.family)
        )
        for family, _ in families.most_common():
            if code := next((code for code in host.codes.values() if code.grades == family), None):
                return code, f"the model's {family.upper()} grades"
    return host.code("aisc360"), "default, as the model's grades choose none"


def _coverage(structure: Structure, exporter: Exporter) -> list[str]:
    if not structure.graph and not structure.joints:
        return ["No steel members were found. Export the physical model, not the analysis model."]
    if not any(joint.bolts for joint in structure.joints):
        found = "No bolted joints" if structure.joints else "No connections"
        return [f"{found} were found. {exporter.hint}"]
    joined = {member for joint in structure.joints for member in joint.members}
    loose = len(structure.graph) - len(joined)
    return (
        [f"{loose} of {len(structure.graph)} members are in no joint, so nothing of them is checked."]
        if loose
        else []
    )
