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
from ._check.engine import Checker, Verdict
from ._check.fixes import Fixer
from ._check.force_rows import ForceRow
from ._check.loads import Loading
from ._check.reporting import joint_report, member_report
from ._check.waivers import waived
from ._connect.joints import Joint, Structure, connect
from ._diff import Diff, compare
from ._drawing import draw
from ._errors import Gap, InputError
from ._host import Host
from ._ifc.analysis import rows_in
from ._ifc.reader import exporter_of, read_model
from ._ifc.source import open_source
from ._ifc.writer import annotated
from ._model import Part
from ._progress import Progress, silent
from ._settings import FILE_NAME, Settings, load_settings, settings_from
from .report import Drawing, JointReport, ModelInfo, Report, Summary, UnassignedElement

PathLike: TypeAlias = str | os.PathLike[str]
Config: TypeAlias = PathLike | Mapping[str, Any] | Settings | None


def check(
    path: PathLike,
    *,
    code: str | None = None,
    forces: PathLike | Iterable[PathLike] = (),
    config: Config = None,
    plugins: Sequence[object] = (),
) -> Report:
    """Check every joint of an IFC model. Bad input raises `InputError`.

    ``config`` is a settings file or its contents, and defaults to ``jointcheck.toml`` beside the model.
    ``plugins`` are modules, rules or paths of Python files, used besides those installed.
    """
    return Run(Path(path), *configured(Path(path), config, plugins), code, forces).report()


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
    return Run(Path(path), *configured(Path(path), config, ())).structure.graph


def configured(model: Path, config: Config, plugins: Sequence[object]) -> tuple[Settings, Host]:
    beside = model.parent / FILE_NAME
    if isinstance(config, Settings):
        settings = config
    elif isinstance(config, Mapping):
        settings = settings_from(dict(config), "config")
    else:
        settings = load_settings(Path(config or beside)) if config or beside.is_file() else Settings()
    if config is None and settings.plugins.files:
        raise InputError(
            f"{beside}: plugins.files names code to run, which settings that were only found beside a model may not "
            f"do. If you trust them, name them: --config {beside}"
        )
    host = Host([*map(settings.path, settings.plugins.files), *plugins], settings)
    host.check_settings(settings)
    return settings, host


class Run:
    """One model, read and ready to check."""

    def __init__(
        self,
        path: Path,
        settings: Settings,
        host: Host,
        code: str | None = None,
        forces: PathLike | Iterable[PathLike] = (),
        progress: Progress = silent,
        rows: Sequence[ForceRow] = (),
    ) -> None:
        self.settings, self.host = settings, host
        self._progress = progress
        named = host.code(name) if (name := code or settings.code) else None
        if named:
            host.rules(named)  # a clash is reported before the long work starts
        given = [Path(forces)] if isinstance(forces, str | os.PathLike) else list(map(Path, forces))
        tables = {table.resolve(): table for table in (*map(settings.path, settings.forces.files), *given)}
        rows = [*rows, *(row for table in tables.values() for row in host.force_rows(table, settings))]

        self.source = open_source(path, settings.model.encoding)
        self.exporter = exporter_of(self.source, host.exporters)
        self.structure = connect(read_model(self.source, self.exporter, settings, progress), settings, progress)
        self.code, self._chosen_by = (named, "request") if named else _code_for(self.structure, host)

        context = Context(self.code, settings, self.structure.graph)
        found = host.member_forces(list(self.structure.graph), context)
        self._warnings = [item for item in found if isinstance(item, str)]
        rows += rows_in(self.source.file, path, settings) if not tables else []
        self.loading = Loading(
            [*rows, *(item for item in found if isinstance(item, ForceRow))], self.structure, settings
        )
        rules = [rule for _, rule in host.rules(self.code) if settings.methods.research or not rule.advisory]
        self.checker = Checker(context, rules, self.loading, partial(host.connections, context=context))
        self._fixer = Fixer(self.checker)

    def joint_report(self, joint: Joint) -> JointReport:
        verdict: Verdict = self.checker.check(joint)
        report = joint_report(verdict, self.settings)
        return report.model_copy(update={"fix": self._fixer.fix(verdict, report)}) if verdict.fails else report

    def report(self, joints: Iterable[JointReport] | None = None) -> Report:
        """Of joints that were checked elsewhere, or else of all, checked now."""
        structure, source = self.structure, self.source
        if joints is None:
            joints = map(self.joint_report, self._progress(structure.joints, "Checking"))
        reports, lapsed = waived(list(joints), self.settings.waiver)
        counts = Counter[str](joint.status for joint in reports)
        report = Report(
            code=self.code.name,
            code_title=self.code.title,
            code_chosen_by=self._chosen_by,
            model=ModelInfo(
                file=source.path.name,
                sha256=source.sha256,
                ifc_schema=source.file.schema,
                exporter=self.exporter.name,
            ),
            settings=self.settings.model_dump(mode="json", exclude_defaults=True),
            plugins=self.host.versions,
            summary=Summary.model_validate(
                {status: counts[status] for status in ("pass", "fail", "incomplete")}
            ),
            members=[member_report(member) for member in structure.graph],
            joints=reports,
            unassigned=[
                UnassignedElement(element=lost.element.id, reason=lost.reason) for lost in structure.unassigned
            ],
            warnings=[*self._coverage(), *lapsed, *self._warnings, *self.loading.warnings, *structure.warnings],
        )
        report._origin = _Origin(self)
        return report

    def _coverage(self) -> list[str]:
        structure = self.structure
        if not structure.graph and not structure.joints:
            return ["No steel members were found. Export the physical model, not the analysis model."]
        if not any(joint.bolts for joint in structure.joints):
            return [
                f"{'No bolted joints' if structure.joints else 'No connections'} were found. {self.exporter.hint}"
            ]
        loose = len(structure.graph) - len({member for joint in structure.joints for member in joint.members})
        return (
            [f"{loose} of {len(structure.graph)} members are in no joint, so nothing of them is checked."]
            if loose
            else []
        )


class _Origin:
    """What a report needs of its model."""

    def __init__(self, run: Run) -> None:
        self._run, self._joints = run, {joint.id: joint for joint in run.structure.joints}

    def annotated(self, report: Report) -> bytes:
        return annotated(self._run.source, report)

    def drawing(self, joint: str) -> Drawing:
        return draw(self._run.checker.check(self._joints[joint]))

    def write(self, report: Report, paths: Sequence[Path]) -> None:
        self._run.host.write(report, paths)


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
