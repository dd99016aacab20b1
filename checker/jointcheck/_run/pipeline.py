"""The way through: read, connect, recognise, load, check, report."""

import time
from collections import Counter
from collections.abc import Sequence
from functools import cached_property, partial
from itertools import chain
from pathlib import Path

from .._base.errors import PLUGIN_FAULTS, Gap, InputError
from .._base.progress import Progress, silent
from .._base.workers import Recipe, Work, mapped
from .._check.engine import Checker
from .._check.examiner import Examiner
from .._check.fixes.room import Room
from .._check.fixes.search import Fixer
from .._check.stubs import WithStubs
from .._connect.congruence import Twin, alone, classes_of
from .._connect.structure import Structure, connect
from .._contract.code import DesignCode
from .._contract.connection import Context
from .._contract.force_rows import ForceRow
from .._ifc.analysis import analysis_in
from .._ifc.damage import mark_damage
from .._ifc.reader import exporter_of, read_model
from .._ifc.site import read_site
from .._ifc.source import open_source
from .._ifc.writer import annotated
from .._loads.balance import Balance, balance_warnings
from .._loads.loading import Loading
from .._loads.scope import leave_out_unreadable
from .._model.joint import Joint
from .._model.site import Site
from .._results import accounts
from .._results.locations import located
from .._results.remarks import grouped_warnings
from .._results.reporting import member_report, unchecked_report
from .._results.scenes import Scenes, marked
from .._results.waivers import waived
from ..report import Drawing, JointReport, ModelInfo, Report, Scene, Summary, UnassignedElement, UnconnectedEnd
from .host import Host
from .job import Job
from .opinions import Analyser
from .reuse import ClassChecker, in_shares

_SECONDS_TO_IMPORT = 1.5
_SHARES_AT_ONCE = 4


class Run:
    """One model, read and ready to check."""

    def __init__(
        self, job: Job, progress: Progress = silent, rows: Sequence[ForceRow] = (), workers: int = 1
    ) -> None:
        self.job, self._progress, began = job, progress, time.monotonic()
        self.settings, self.host = settings, host = job.configured
        self.grades, analyses = host.grades(settings), host.analyses(settings)
        named = host.code(name) if (name := job.code or settings.code) else None
        if named:
            host.rules(named)  # a clash is reported before the long work starts
        tables = {table.resolve(): table for table in (*map(settings.path, settings.forces.files), *job.forces)}
        given = host.forces(list(tables.values()), settings)
        given.rows.extend(rows)

        self.source = open_source(job.path, settings.model.encoding)
        try:
            self.exporter = exporter_of(self.source, host.exporters)
            model = read_model(self.source, self.exporter, settings, self.grades, progress)
            left_out = leave_out_unreadable(model, settings.out_of_scope)
            model.loaded = given.names
            mark_damage(model, self.source.damaged)
            self.structure = connect(model, settings, self.grades, progress, workers)
        except InputError as error:
            raise InputError(f"{job.path}: {error}") from None
        self.code, self.chosen_by = (named, "request") if named else _code_for(self.structure, host)

        context = Context(self.code, settings, self.structure.graph)
        found = host.member_forces(list(self.structure.graph), context)
        self._warnings = [item for item in found if isinstance(item, str)]
        given.rows.extend(item for item in found if isinstance(item, ForceRow))
        if not tables:
            given.add(analysis_in(self.source.file, job.path, settings), job.path)
        self.loading = Loading(given, self.structure, settings, allowable=self.code.allowable)
        self._balance = Balance(self.loading, self.structure.joints)
        self.loading.ledger.scope.unreadable = left_out
        rules = [rule for _, rule in host.rules(self.code) if settings.methods.research or not rule.advisory]

        def checker_for(own: Context) -> Checker:
            loads = WithStubs(self.loading, self.structure.graph)
            return Checker(Examiner(own, rules), loads, partial(host.connections, context=own))

        self.checker = checker_for(context)
        self._fixer = Fixer(self.checker, checker_for, Room(self.structure, settings), self.grades)
        self.analyser = Analyser(analyses, context, rules, self.loading)
        self._seconds_to_read = time.monotonic() - began + _SECONDS_TO_IMPORT

    def joint_report(self, joint: Joint) -> JointReport:
        return self.class_reports(alone(joint))[0]

    def class_reports(self, twins: Sequence[Twin]) -> list[JointReport]:
        shared = ClassChecker(self._fixer, twins[0].model)
        return [self._twin_report(twin, shared) for twin in twins]

    def _twin_report(self, twin: Twin, shared: ClassChecker) -> JointReport:
        joint = twin.joint
        try:
            report = shared.report(twin).model_copy(update={"imbalance": self._balance.imbalance(joint)})
        except PLUGIN_FAULTS as error:
            cause = f"checking it raised {type(error).__name__}: {error}"
            report = unchecked_report(joint, Gap(cause, "check it by hand", fault=True))
        return located(report, joint, self.site)

    @cached_property
    def in_scope(self) -> list[Joint]:
        return list(filter(self.loading.ledger.scope.has_joint, self.structure.joints))

    def work(self, joints: Sequence[Joint]) -> Work[Sequence[Twin], list[JointReport]]:
        reuse = self.host.treats_congruent_joints_alike and len(joints) > 1
        classes = classes_of(joints, self.structure) if reuse else map(alone, joints)
        return Work(self.class_reports, [share for twins in classes for share in in_shares(twins)])

    def _joint_reports(self, joints: Sequence[Joint], workers: int) -> list[JointReport]:
        work, recipe = self.work(joints), Recipe(partial(_work_of, self.job), self._seconds_to_read)
        shares = mapped(work.function, work.items, workers, _SHARES_AT_ONCE, recipe, lambda: self._unconnected)
        pairs = zip(self._progress(joints, "Checking"), chain.from_iterable(shares), strict=True)
        by_id = {report.id: report for _, report in pairs}
        return [by_id[joint.id] for joint in joints]

    @cached_property
    def site(self) -> Site:
        return read_site(self.source.file, self.settings)

    @cached_property
    def _unconnected(self) -> list[UnconnectedEnd]:
        return accounts.unconnected(self.loading.ledger, self.site)

    def report(self, workers: int = 1, only: Joint | None = None) -> Report:
        structure, source, ledger = self.structure, self.source, self.loading.ledger
        wanted = [only] if only else self.in_scope
        joints = self._joint_reports(wanted, workers)
        joints, meshes = self.analyser.judged(wanted, joints, workers, self._progress)
        by_id = {joint.id: joint for joint in wanted}
        reports, lapsed = waived(
            joints, self.settings, structure.merged, lambda id: self.checker.check(by_id[id])
        )
        counts = Counter[str](joint.status for joint in reports)
        grouped = grouped_warnings([*accounts.ledger_warnings(ledger), *structure.warnings])
        of_forces = [*self.loading.warnings, *balance_warnings([(j.id, j.imbalance) for j in reports])]
        report = Report(
            code=self.code.name,
            code_title=self.code.title,
            code_chosen_by=self.chosen_by,
            model=ModelInfo(
                file=source.path.name,
                sha256=source.sha256,
                ifc_schema=source.file.schema,
                exporter=self.exporter.name,
                project=self.site.project,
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
            warnings=[*self._coverage(), *lapsed, *self._warnings, *of_forces, *grouped],
            force_notes=self.loading.notes,
            like_warnings={warning: others for warning, others in grouped.items() if others},
            ends=accounts.end_counts(ledger, reports),
            unconnected=self._unconnected,
            unused_forces=accounts.unused_forces(ledger),
            out_of_scope=accounts.out_of_scope(ledger),
        )
        report._origin, report._meshes = _Origin(self.job, source.sha256, self, workers), meshes
        return report

    def _coverage(self) -> list[str]:
        structure = self.structure
        if not structure.graph and not structure.joints:
            return ["No steel members were found. Export the physical model, not the analysis model."]
        ledger = self.loading.ledger
        if not structure.joints:
            return [f"No connections were found. {self.exporter.hint}"]
        if ledger.loose_ends and not any(joint.bolts for joint in structure.joints):
            return [f"No bolted joints were found. {self.exporter.hint}"]
        if loose := len(ledger.unjoined):
            share = f"{loose} of {len(ledger.structural)} structural members"
            return [f"{share} {'is' if loose == 1 else 'are'} in no joint, so nothing of them is checked."]
        return []


def _work_of(job: Job) -> Work[Sequence[Twin], list[JointReport]]:
    run = Run(job)
    return run.work(run.in_scope)


class _Origin:
    """What a report needs of its model. A report from another process reads the model again, if it must."""

    def __init__(self, job: Job, sha256: str, run: Run | None = None, workers: int = 1) -> None:
        self._job, self._sha256, self._given, self._workers = job, sha256, run, workers

    def __reduce__(self) -> tuple[object, ...]:
        return _Origin, (self._job, self._sha256)

    @cached_property
    def _run(self) -> Run:
        run = self._given or Run(self._job)
        if run.source.sha256 != self._sha256:
            raise InputError(f"{self._job.path}: it has changed since it was checked. Check it again.")
        return run

    @cached_property
    def _joints(self) -> dict[str, Joint]:
        return {joint.id: joint for joint in self._run.structure.joints}

    def annotated(self, report: Report) -> bytes:
        return annotated(self._run.source, report)

    @cached_property
    def _scenes(self) -> Scenes:
        return Scenes(self._run.code, self._run.settings)

    def scenes(self, joints: Sequence[JointReport]) -> dict[str, Scene]:
        found = [self._joints[joint.id] for joint in joints]
        return self._scenes.of(found, partial(mapped, workers=self._workers))

    def drawing(self, joint: JointReport) -> Drawing | None:
        scene = self.scenes([joint]).get(joint.id)
        return marked(scene, joint) if scene else None

    def write(self, report: Report, paths: Sequence[Path]) -> None:
        self._job.configured[1].write(report, paths)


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
