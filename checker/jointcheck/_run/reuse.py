"""Checking a class of congruent joints: recognised and measured once, and checked once for each set of forces."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from .._check.engine import Checker
from .._check.fixes.search import Fixer
from .._check.loads import Question, TwinLoads
from .._connect.congruence import Twin, alone
from .._model.joint import Joint
from .._results.renaming import for_twin
from .._results.reporting import Reporting
from ..report import JointReport

_SHARE = 48
"""A larger class is dealt out in shares of about this many joints, so that it does not fall to one core."""


def in_shares(twins: Sequence[Twin]) -> Iterator[Sequence[Twin]]:
    count = max(round(len(twins) / _SHARE), 1)
    return (twins[start::count] for start in range(count))


class ClassChecker:
    """The class's first joint is checked under each twin's forces, and its report is renamed."""

    def __init__(self, fixer: Fixer, model: Joint) -> None:
        self._fixer, self._model = replace(fixer), model
        self._loading, self._context = fixer.checker.loading, fixer.checker.context
        self._reporting = Reporting(model, self._context)
        self._done: dict[tuple[Question, ...], dict[Hashable, tuple[JointReport, list[str]]]] = {}
        """By what a check asked of the forces, and the answers: its report, and where those rows came from."""

    @cached_property
    def _checker(self) -> Checker:
        return self._fixer.checker.fixed_on(self._model)

    def report(self, twin: Twin) -> JointReport:
        report, origins = self._of_the_model(TwinLoads(self._loading, twin))
        if twin.joint is self._model:
            return report
        if report.fix and not self._fixer.room.is_alike(twin):  # the fix may not fit here
            return ClassChecker(self._fixer, twin.joint).report(*alone(twin.joint))
        return for_twin(report, twin, origins, self._context)

    def _of_the_model(self, loads: TwinLoads) -> tuple[JointReport, dict[str, str]]:
        """With the twin's own name for each row of forces that the report cites."""
        for questions, by_answers in self._done.items():
            if found := by_answers.get(loads.key(questions)):
                report, origins = found
                return report, dict(zip(origins, loads.origins(questions), strict=True))
        verdict = replace(self._checker, loading=loads).check(self._model)
        report = self._reporting.report(verdict)
        if verdict.fails:
            report = report.model_copy(update={"fix": self._fixer.fix(verdict, loads)})
        if loads.twin.parts:
            questions = tuple(loads.answers)
            self._done.setdefault(questions, {})[loads.key(questions)] = report, loads.origins(questions)
        return report, {}
