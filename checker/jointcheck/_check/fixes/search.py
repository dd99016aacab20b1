"""Trying the changes in order, as cheaply as can be."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import networkx as nx

from ..._contract.connection import Context
from ..._model.grades.known import Grades
from ..._model.joint import Joint
from ..._model.parts import DAMAGE, Part
from ...report import Fix
from ..engine import Checker
from ..loads import Governing, Loads
from ..verdict import Finding, Verdict
from .change import Altered, Change
from .patterns import more_rows, wider_edges
from .room import Room
from .sizes import better_bolts, larger_welds, thicker_fittings
from .stiffeners import stiffeners

_OF_WELDS = {"weld", "weld_size"}


@dataclass(eq=False)
class _Trial:
    """A joint as a change would leave it, measured once for all the forces that it is tried under."""

    joint: Joint
    altered: Altered
    checker: Checker
    room: Room

    @cached_property
    def fits(self) -> bool:
        return self.room.fits(self.joint, self.altered)

    def check(self, loads: Loads, only: Sequence[Finding] = ()) -> Verdict:
        """``only`` the rules that failed before, in their combinations, are enough to turn most changes down."""
        examiner = self.checker.examiner
        if only:
            examiner = examiner.screening(list({finding.rule.id: finding.rule for finding in only}.values()))
            loads = Governing(loads, frozenset(finding.row.combination for finding in only if finding.row))
        checker = replace(self.checker, examiner=examiner, loading=loads)
        return checker.check(self.altered.joint, to_first_failure=True)


@dataclass(eq=False)
class Fixer:
    """For one joint, under any forces."""

    checker: Checker
    checker_for: Callable[[Context], Checker]
    room: Room
    grades: Grades
    _trials: dict[tuple[str, str], _Trial | None] = field(default_factory=dict, init=False)

    def fix(self, verdict: Verdict, loads: Loads) -> Fix:
        """The first change that fits, and after which nothing fails and nothing more is missing."""
        failures = [finding for finding in verdict.findings.values() if finding.fails]
        futile = set[str]()
        for change in (change for change in self._changes(verdict, failures) if change.series not in futile):
            with suppress(*DAMAGE):  # a changed shape that cannot be measured is no fix, and the failure stands
                if not (trial := self._trial(verdict.joint, change)):
                    continue
                findings = trial.check(loads, only=failures).findings.values()
                if failure := next((finding for finding in findings if finding.fails), None):
                    futile.update([change.series] if _is_among(failure, failures) else [])
                elif trial.fits and (utilization := _utilization(trial.check(loads), verdict)) is not None:
                    return Fix(change=change.text, utilization=round(utilization, 3))
        return Fix(change=None, utilization=None)

    def _trial(self, joint: Joint, change: Change) -> _Trial | None:
        if (key := (change.series, change.text)) not in self._trials:
            self._trials[key] = None
            if altered := change.apply():
                checker = self._checker_of(altered).fixed_on(altered.joint)
                self._trials[key] = _Trial(joint, altered, checker, self.room)
        return self._trials[key]

    def _changes(self, verdict: Verdict, failures: Sequence[Finding]) -> Iterator[Change]:
        """Sizes come first, and of those the least increase."""
        joint, carried = verdict.joint, [m for connection in verdict.connections for m in connection.members]
        if {finding.rule.limit_state for finding in failures} <= _OF_WELDS:
            sized = list(larger_welds(joint, self.checker.context.settings))
        else:
            sized = [*thicker_fittings(joint), *better_bolts(joint, self.grades)]
        yield from wider_edges(joint, failures)
        yield from (change for _, change in sorted(sized, key=lambda pair: pair[0]))
        yield from more_rows(joint, carried, failures)
        yield from stiffeners(joint, carried)

    def _checker_of(self, altered: Altered) -> Checker:
        if not altered.attachments:
            return self.checker
        context = self.checker.context
        graph = _around(context.graph, altered.joint)
        for seam in altered.attachments:
            node = graph.nodes[seam.base]
            node["attachments"] = [*node["attachments"], seam]
        return self.checker_for(replace(context, graph=graph))


def _utilization(verdict: Verdict, before: Verdict) -> float | None:
    """``None`` if anything fails, or more is missing than before."""
    if verdict.fails or not set(verdict.gaps) <= set(before.gaps):
        return None
    binding = (finding for finding in verdict.findings.values() if not finding.rule.advisory)
    return max((finding.utilization or 0.0 for finding in binding), default=0.0)


def _is_among(failure: Finding, before: Sequence[Finding]) -> bool:
    """Whether a check is as bad as it was before a change. A larger change of that kind will not help it."""
    return any(
        (old.rule.id, old.result.calculation.subject) == (failure.rule.id, failure.result.calculation.subject)
        and failure.severity[1] >= old.severity[1] - 1e-9
        for old in before
    )


def _around(graph: "nx.MultiGraph[Part]", joint: Joint) -> "nx.MultiGraph[Part]":
    """A copy of the joint's members, and of those that are joined to them."""
    near = {*joint.members, *(other for member in joint.members for other in graph[member])}
    copy: nx.MultiGraph[Part] = nx.MultiGraph()
    copy.add_nodes_from((member, dict(graph.nodes[member])) for member in sorted(near, key=lambda m: m.id))
    for first, second, key, edge in graph.edges(list(copy), keys=True, data=True):
        copy.add_edge(first, second, key, **edge)
    return copy
