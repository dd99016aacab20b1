"""What checking a joint finds, keeping the worst of each check."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from .._base.errors import Gap
from .._contract.calculation import Result
from .._contract.connection import Connection
from .._contract.force_rows import ForceRow
from .._contract.rule import Rule
from .._model.joint import Joint
from .._model.parts import Part
from ..components import Component
from ..report import Status
from .proof import Proof

_SEVERITY = {"pass": 0, "incomplete": 1, "fail": 2}
_ON_THE_LIMIT = 1.001
"""A drawing rounds its sizes, so a tenth of a percent short meets a detailing limit."""


@dataclass(frozen=True)
class Finding:
    rule: Rule[Any]
    result: Result
    row: ForceRow | None
    component: Component
    member: Part
    """Whose forces it is checked for."""
    owner: object
    """The connection whose component it is."""
    is_added: bool = False
    """Whether it is for forces that the connection's procedure does not cover."""

    @property
    def utilization(self) -> float | None:
        return self.result.utilization if self.row else None

    @property
    def status(self) -> Status:
        result = self.result
        if result.kind == "detailing":
            assert result.demand is not None and result.capacity is not None
            return "pass" if result.demand.value <= result.capacity.value * _ON_THE_LIMIT else "fail"
        if (utilization := self.utilization) is None:
            return "incomplete"
        return "pass" if utilization <= 1 + 1e-9 else "fail"

    @property
    def fails(self) -> bool:
        return self.status == "fail" and not self.rule.advisory

    @property
    def severity(self) -> tuple[int, float, float]:
        """The greater load settles a tie, as between figures or where there is no strength, and not its row's place."""
        result = self.result
        if result.kind == "detailing" and result.demand is not None and result.capacity is not None:
            return _SEVERITY[self.status], result.demand.value - result.capacity.value, 0.0
        return _SEVERITY[self.status], result.utilization or 0.0, self._load

    @property
    def _load(self) -> float:
        if self.result.demand is not None:
            return abs(self.result.demand.value)
        demand = self.result.calculation.demand
        return 0.0 if demand is None else abs(float(demand.m))


class Assumption(NamedTuple):
    text: str


Evidence: TypeAlias = Finding | Gap | Assumption | Proof


@dataclass
class Verdict:
    joint: Joint
    type: str = "unrecognised"
    connections: list[Connection] = field(default_factory=list)
    rows: list[tuple[Part, ForceRow]] = field(default_factory=list)
    """The forces on the members that it carries or reads."""
    findings: dict[tuple[object, ...], Finding] = field(default_factory=dict)
    gaps: dict[Gap, None] = field(default_factory=dict)
    assumptions: dict[str, None] = field(default_factory=dict)
    proofs: list[Proof] = field(default_factory=list)

    @property
    def fails(self) -> bool:
        return any(finding.fails for finding in self.findings.values())

    @property
    def is_overloaded(self) -> bool:
        """Whether it fails in strength, which another sharing of its forces might cure."""
        return any(finding.fails and finding.result.kind == "strength" for finding in self.findings.values())

    def add(self, evidence: Evidence) -> None:
        """Of the findings of one rule on one subject, the worst is kept."""
        if isinstance(evidence, Gap):
            self.gaps[evidence] = None
        elif isinstance(evidence, Assumption):
            self.assumptions[evidence.text] = None
        elif isinstance(evidence, Proof):
            self.proofs.append(evidence)
        else:
            key = (id(evidence.owner), evidence.rule.id, evidence.result.calculation.subject)
            if key not in self.findings or evidence.severity > self.findings[key].severity:
                self.findings[key] = evidence
