"""A verdict as the report holds it."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from .._base.errors import Gap
from .._base.record import assembled
from .._check.verdict import Finding, Verdict
from .._contract.calculation import Calculation
from .._contract.connection import DIRECTIONS, Context, Forces
from .._contract.force_rows import ForceRow
from .._contract.term import Term, report_unit
from .._geometry.frame import Array
from .._model.bolts import Bolt
from .._model.joint import Joint
from .._model.parts import Part
from ..components import SweptPart
from ..report import (
    BoltReport,
    Check,
    Figure,
    ForceReport,
    JointReport,
    MemberReport,
    Missing,
    Plot,
    PlyReport,
    Sketch,
    Step,
)
from ..units import Dimensions
from .anchors import anchor_reports
from .fingerprints import Build, Fingerprints, build_of
from .free_bodies import free_bodies
from .sizes import sizes_of
from .sketches import sketches

_BESIDE_EVERY_PASS = "not considered: fatigue, fire and seismic detailing"


@dataclass(eq=False)
class Reporting:
    """Of one joint, under any forces."""

    joint: Joint
    context: Context

    @cached_property
    def _as_built(self) -> dict[str, Any]:
        return identity_of(self.joint) | {"sizes": sizes_of(self.joint, self.context)}

    @cached_property
    def _build(self) -> Build:
        return build_of(self.joint, self.context.settings)

    def report(self, verdict: Verdict) -> JointReport:
        joint, findings = self.joint, list(verdict.findings.values())
        shown = [finding for finding in findings if finding.result.kind != "figure" and _shown(finding)]
        checks = [_check(finding, sketches(finding, joint.position)) for finding in shown]
        binding = [check for check in checks if not check.advisory]
        missing = [Missing(cause=gap.cause, remedy=gap.remedy, fault=gap.fault) for gap in verdict.gaps]
        forces = [
            _forces(member, row, row.forces) for member, row in verdict.rows if isinstance(row.forces, Forces)
        ]
        status = JointReport.status_of(checks, missing)
        return JointReport(
            **self._as_built,
            type=verdict.type,
            status=status,
            utilization=max((c.utilization for c in binding if c.utilization is not None), default=None),
            checks=checks,
            figures=[_figure(finding) for finding in findings if finding.result.kind == "figure"],
            missing=missing,
            assumptions=[*verdict.assumptions, *[_BESIDE_EVERY_PASS] * (status == "pass")],
            forces=forces,
            free_bodies=free_bodies(verdict),
            fingerprint=Fingerprints.of(joint, self._build, forces, binding).waiving(),
        )


def identity_of(joint: Joint) -> dict[str, Any]:
    """The fields of a report that no check affects."""
    parts = (*joint.members, *joint.fittings)
    return {
        "id": joint.id,
        "name": _name(joint),
        "members": [member.id for member in joint.members],
        "parts": {id: part.label for part in parts for id in (part.id, *part.copies)},
        "welds": list(dict.fromkeys(weld.element.id for seam in joint.seams for weld in seam.welds)),
        "position_mm": _point(joint.position),
        "bolts": sorted([*map(_bolt, joint.bolts), *anchor_reports(joint)], key=lambda bolt: bolt.position_mm),
    }


def binding_checks(findings: Iterable[Finding]) -> list[Check]:
    shown = (finding for finding in findings if finding.result.kind != "figure" and _shown(finding))
    return [_check(finding, []) for finding in shown if not finding.rule.advisory]


def unchecked_report(joint: Joint, gap: Gap) -> JointReport:
    return JointReport(
        **identity_of(joint),
        type="unrecognised",
        status="incomplete",
        utilization=None,
        checks=[],
        figures=[],
        missing=[Missing(cause=gap.cause, remedy=gap.remedy, fault=gap.fault)],
        assumptions=[],
        sizes={},
        forces=[],
        fingerprint="",
    )


def _name(joint: Joint) -> str:
    """The supporting member comes last."""
    *carried, last = [part.label for part in joint.members or joint.fittings[:2]] or ["an unreadable element"]
    counted = (label if count == 1 else f"{count} × {label}" for label, count in Counter(carried).items())
    return f"{', '.join(counted)} to {last}" if carried else last


def member_report(member: Part) -> MemberReport:
    start, end = (_point(member.frame.world(station, 0)) for station in member.ends)
    return MemberReport(id=member.id, label=member.label, start_mm=start, end_mm=end)


def _forces(member: Part, row: ForceRow, forces: Forces) -> ForceReport:
    values = {
        name: _rounded(getattr(forces, name).m / (1e6 if name[0] == "M" else 1e3)) or 0.0 for name in DIRECTIONS
    }
    source = {"member": member.id, "combination": row.combination, "source": row.origin}
    return assembled(ForceReport, source | values)


def _shown(finding: Finding) -> bool:
    """A ratio of forces says nothing when there are none."""
    result = finding.result
    is_ratio = (
        result.kind == "strength" and result.capacity is not None and result.capacity.dimensions == (0, 0)
    )
    return finding.row is not None or not is_ratio


def _point(point: Array) -> tuple[float, float, float]:
    x, y, z = (round(value, 2) + 0.0 for value in point.tolist())
    return x, y, z


def _bolt(bolt: Bolt) -> BoltReport:
    plies = [
        PlyReport(
            part=p.part.id, thickness_mm=round(p.thickness.m, 2), edge_distance_mm=round(p.edge_distance.m, 2)
        )
        for p in bolt.plies
    ]
    return BoltReport(
        fastener=bolt.element.id, position_mm=_point(bolt.position), diameter_mm=bolt.diameter.m, plies=plies
    )


def _rounded(value: float) -> float:
    return float(f"{value:.7g}")


def _value(term: Term) -> float:
    return _rounded(term.value / report_unit(term.dimensions)[0])


def _steps(calc: Calculation) -> list[Step]:
    return [
        _step(symbol, term.formula if derived else "", term.value, term.dimensions, source)
        for symbol, term, derived, source in calc.lines
    ]


@lru_cache(maxsize=1 << 16)
def _step(symbol: str, formula: str, value: float, dimensions: Dimensions, source: str) -> Step:
    """Most steps recur from joint to joint, and so are held once."""
    scale, unit = report_unit(dimensions)
    return Step(symbol=symbol, formula=formula, value=_rounded(value / scale) + 0.0, unit=unit, source=source)


def _check(finding: Finding, drawn: list[Sketch]) -> Check:
    rule, result, row = finding.rule, finding.result, finding.row
    calc, utilization = result.calculation, finding.utilization
    is_strength = result.kind == "strength"
    demand = result.demand if row or not is_strength else None
    reasons = [result.gap.cause] if result.gap else []
    if is_strength and demand is None:
        reasons.append("its demand is not known")
    if utilization == math.inf:
        reasons.append("it has no strength")
    reasons += [*calc.notes, *filter(None, [rule.caveat])]
    return Check(
        limit_state=rule.limit_state,
        rule=rule.id,
        clause=rule.clause,
        component=calc.subject,
        part=calc.part,
        member=finding.member.id,
        status=finding.status,
        demand=None if demand is None else abs(_value(demand)),
        capacity=None if result.capacity is None else _value(result.capacity),
        unit="" if result.capacity is None else report_unit(result.capacity.dimensions)[1],
        utilization=None if utilization is None or utilization == math.inf else _rounded(utilization),
        combination=row.combination if row and result.kind != "detailing" else None,
        force_source=row.origin if row and is_strength else None,
        advisory=rule.advisory,
        reason="; ".join(reason.rstrip(".") for reason in dict.fromkeys(reasons)) or None,
        steps=_steps(calc),
        limit=result.limit,
        swept=isinstance(finding.component, SweptPart),
        sketches=drawn,
    )


def _figure(finding: Finding) -> Figure:
    value, calc = finding.result.capacity, finding.result.calculation
    assert value is not None
    return Figure(
        name=calc.subject,
        clause=finding.rule.clause,
        value=_value(value),
        unit=report_unit(value.dimensions)[1],
        note="; ".join(text.rstrip(".") for text in [*calc.notes, finding.rule.caveat] if text),
        steps=_steps(calc),
        curve=Plot(**curve._asdict()) if (curve := finding.result.curve) else None,
    )
