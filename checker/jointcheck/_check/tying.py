"""Tying is an accidental situation of its own: tie forces act alone, and a joint need only hold together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from .._contract.connection import Forces
from .._contract.force_rows import ForceRow
from .._model.joint import Joint
from .._model.parts import Part
from .._model.settings_tables import Tying
from .loads import Filtered
from .verdict import Evidence, Finding, Verdict

TYING = "tying"
"""Among a calculation's traits, so that a code's rules can give their resistances to tying."""
_LEVEL = 0.5
"""The sine of the steepest slope at which a member is a beam."""
_UNLOADED = 1e-4
"""A utilization below this is that of a member with no tie force."""


@dataclass(frozen=True)
class WithoutTies(Filtered):
    tying: Tying

    def _kept(self, rows: Sequence[ForceRow], joint: Joint, member: Part) -> list[ForceRow]:
        return [row for row in rows if not self.tying.names(row.combination)]


class Ties(WithoutTies):
    """A member with no tie force has a row of zeros."""

    def _kept(self, rows: Sequence[ForceRow], joint: Joint, member: Part) -> list[ForceRow]:
        named = [row for row in rows if self.tying.names(row.combination)]
        least = ForceRow(member=member.id, end=joint.id, combination="tying", origin="[tying] force")
        if self.tying.force is not None and _is_a_beams_end(joint, member):
            return [*named, least.model_copy(update={"forces": Forces(N=self.tying.force)})]
        return named or [least]

    def on(self, joint: Joint) -> list[tuple[Part, ForceRow]]:
        rows = ((member, row) for member in joint.members for row in self.reactions(joint, member))
        return [(member, row) for member, row in rows if row.forces != Forces()]


def _is_a_beams_end(joint: Joint, member: Part) -> bool:
    is_beam = member.section.kind in ("I", "U") and abs(member.frame.x[2]) < _LEVEL
    return bool(is_beam and member in joint.ends)


def as_tying(tied: Verdict) -> Iterator[Evidence]:
    """Its strengths, under one limit state. Detailing and stiffness belong to the ordinary check."""
    yield from tied.gaps
    yield from tied.proofs
    for finding in tied.findings.values():
        if not finding.rule.advisory and (finding.utilization or 0) > _UNLOADED:
            yield _renamed(finding)


def _renamed(finding: Finding) -> Finding:
    rule, calc = finding.rule, finding.result.calculation
    subject = f"{calc.subject}: {rule.limit_state.replace('_', ' ')}"
    result = replace(finding.result, calculation=replace(calc, subject=subject))
    return replace(finding, rule=replace(rule, limit_state="tying"), result=result)
