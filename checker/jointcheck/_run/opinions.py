"""Running the analyses of whole joints, and setting their results beside the rules'."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from .._base.errors import Gap
from .._base.progress import Progress
from .._base.workers import mapped
from .._check.guard import guarded, plugin_fault
from .._connect.nodes import Node, node_of
from .._contract.connection import Context
from .._contract.opinion import JointAnalysis, JointCase, Opinion, Response, Trace
from .._contract.rule import Rule
from .._geometry.deformed import Mesh
from .._loads.loading import Loading
from .._loads.whole_joint import whole_cases
from .._model.joint import Joint
from .._model.parts import DAMAGE
from ..report import Check, JointReport, Missing
from .likeness import Likeness

_NO_FORCES = Gap("no member has forces", "--forces FILE")


@dataclass(frozen=True)
class _Task:
    node: Node
    cases: list[JointCase]
    likeness: Likeness


@dataclass
class Analyser:
    analyses: Sequence[JointAnalysis]
    context: Context
    rules: Sequence[Rule[Any]]
    loading: Loading
    only: Joint | None = None
    """The one joint to analyse, if not all."""
    _solved: dict[tuple[JointAnalysis, Hashable], tuple[_Task, list[Opinion | Gap]]] = field(
        default_factory=dict
    )

    def judged(
        self, joints: Sequence[Joint], checked: Sequence[JointReport], workers: int, progress: Progress
    ) -> tuple[list[JointReport], dict[str, Mesh]]:
        """The reports with the analyses' checks added, and the meshes by joint id."""
        reports, meshes = {report.id: report for report in checked}, {}
        wanted = [joint for joint in joints if self.analyses and joint.members and self.only in (None, joint)]
        tasks = {joint: self._task(joint, reports) for joint in wanted}
        for analysis in self.analyses:
            self._solve(
                analysis, [task for task in tasks.values() if isinstance(task, _Task)], workers, progress
            )
            for joint, task in tasks.items():
                for outcome in [task] if isinstance(task, Gap) else self._outcomes(analysis, task):
                    reports[joint.id] = _with(reports[joint.id], analysis, _for(joint, task, outcome))
                    if isinstance(outcome, Opinion) and outcome.mesh:
                        meshes[joint.id] = outcome.mesh
        return list(reports.values()), meshes

    def response(self, joint: Joint, report: JointReport, trace: Trace, progress: Progress) -> Response | Gap:
        node = node_of(joint, self.context.graph)
        own = [case for case in self._cases(node, [report]) if any(m in case.forces for m in joint.members)]
        cases = [replace(c, forces={m: f for m, f in c.forces.items() if m in joint.members}) for c in own]
        if not cases:
            return _NO_FORCES
        for analysis in self.analyses:
            arguments = node.whole, cases, self.context, trace, progress
            for found in guarded(f"analysis {analysis.limit_state}", analysis.response, *arguments):
                return (
                    found if isinstance(found, Response | Gap) else plugin_fault("an analysis gave no Response")
                )
        return Gap("no analysis gives a curve")

    def _cases(self, node: Node, reports: Sequence[JointReport]) -> list[JointCase]:
        checks = [check for report in reports for check in report.checks if not check.advisory]
        worst_first = sorted(checks, key=lambda check: -(check.utilization or 0))
        return whole_cases(
            self.loading, node, [check.combination for check in worst_first if check.combination]
        )

    def _task(self, joint: Joint, reports: Mapping[str, JointReport]) -> _Task | Gap:
        try:
            node = node_of(joint, self.context.graph)
            cases = self._cases(node, [reports[each.id] for each in node.joints if each.id in reports])
            return (
                _Task(node, cases, Likeness(node.whole, cases, self.context.settings)) if cases else _NO_FORCES
            )
        except DAMAGE:
            return Gap("the shape of one of its parts cannot be measured")

    def _solve(self, analysis: JointAnalysis, tasks: Sequence[_Task], workers: int, progress: Progress) -> None:
        distinct = {task.likeness.key: task for task in reversed(tasks)}
        new = [task for key, task in distinct.items() if (analysis, key) not in self._solved]
        results = mapped(partial(self._run, analysis), new, workers, batch=1)
        for task, found in zip(progress(new, analysis.title.capitalize()), results, strict=True):
            self._solved[analysis, task.likeness.key] = task, found

    def _run(self, analysis: JointAnalysis, task: _Task) -> list[Opinion | Gap]:
        name, binding = f"analysis {analysis.limit_state}", [rule for rule in self.rules if not rule.advisory]
        return [
            found
            if isinstance(found, Opinion | Gap)
            else plugin_fault(f"{name} gave a {type(found).__name__}, not an opinion")
            for found in guarded(name, analysis.opinions, task.node.whole, task.cases, self.context, binding)
        ]

    def _outcomes(self, analysis: JointAnalysis, task: _Task) -> list[Opinion | Gap]:
        solved, found = self._solved[analysis, task.likeness.key]
        return [_moved(each, solved, task) if isinstance(each, Opinion) else each for each in found]


def _moved(opinion: Opinion, solved: _Task, task: _Task) -> Opinion:
    """One joint's result as that of another like it."""
    ids = {old.id: new.id for old, new in zip(solved.likeness.parts, task.likeness.parts, strict=True)}
    sources = {old.source: new.source for old, new in zip(solved.cases, task.cases, strict=True)}
    check, move = opinion.check, task.likeness.frame.placement @ solved.likeness.frame.view
    update = {
        "part": ids.get(check.part or ""),
        "member": ids.get(check.member, check.member),
        "force_source": sources.get(check.force_source or ""),
    }
    return Opinion(check.model_copy(update=update), opinion.mesh.moved(move) if opinion.mesh else None)


def _for(joint: Joint, task: _Task | Gap, outcome: Opinion | Gap) -> Check | Gap:
    """The check of a node, as one of its joints reports it."""
    if isinstance(outcome, Gap):
        return outcome
    others = [each.id for each in task.node.joints if each is not joint] if isinstance(task, _Task) else []
    check = outcome.check
    reason = "; ".join(
        filter(None, [check.reason, f"it is analysed with {', '.join(others)}" if others else ""])
    )
    member = check.member if check.member in (own.id for own in joint.members) else joint.members[0].id
    part = check.part if check.part in {own.id for own in (*joint.members, *joint.fittings)} else None
    return check.model_copy(update={"reason": reason or None, "member": member, "part": part})


def _with(report: JointReport, analysis: JointAnalysis, outcome: Check | Gap) -> JointReport:
    check = _unanswered(report, analysis, outcome) if isinstance(outcome, Gap) else outcome
    checks, missing = [*report.checks, check.model_copy(update={"advisory": True})], list(report.missing)
    if report.status == "pass" and (check.utilization or 0) > analysis.tolerated:
        cause = (
            f"the methods disagree: the rules pass it, and {analysis.title} give over {analysis.tolerated:g}"
        )
        missing.append(
            Missing(cause=cause, remedy=f"study its {analysis.limit_state} check, and decide by hand")
        )
    status = "incomplete" if missing and report.status == "pass" else report.status
    return report.model_copy(update={"checks": checks, "missing": missing, "status": status})


def _unanswered(report: JointReport, analysis: JointAnalysis, gap: Gap) -> Check:
    return Check(
        limit_state=analysis.limit_state,
        rule=analysis.limit_state,
        clause=analysis.clause,
        component="whole joint",
        part=None,
        member=report.members[0],
        status="incomplete",
        demand=None,
        capacity=None,
        unit="",
        utilization=None,
        combination=None,
        force_source=None,
        advisory=True,
        reason=f"{gap.cause} → {gap.remedy}" if gap.remedy else gap.cause,
        steps=[],
    )
