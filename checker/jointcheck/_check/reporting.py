"""A verdict as the report holds it."""

import math

from .._connect.plies import Bolt
from .._geometry.frame import Array
from ..report import BoltReport, Check, Figure, JointReport, Missing, Plot, PlyReport, Step
from .calculation import Calculation
from .engine import Finding, Verdict
from .term import Term, report_unit


def joint_report(verdict: Verdict) -> JointReport:
    joint = verdict.joint
    findings = list(verdict.findings.values())
    checks = [_check(finding) for finding in findings if finding.result.kind != "figure" and _shown(finding)]
    binding = [check for check in checks if not check.advisory]
    statuses = {check.status for check in binding}
    complete = statuses == {"pass"} and not verdict.gaps
    parts = (*joint.members, *joint.fittings)
    return JointReport(
        id=joint.id,
        name=" to ".join(member.label for member in joint.members or joint.fittings[:2]),
        type=verdict.type,
        status="fail" if "fail" in statuses else "pass" if complete else "incomplete",
        utilization=max((c.utilization for c in binding if c.utilization is not None), default=None),
        members=[member.id for member in joint.members],
        parts={id: part.label for part in parts for id in (part.id, *part.copies)},
        welds=list(dict.fromkeys(weld.element.id for seam in joint.seams for weld in seam.welds)),
        position_mm=_point(joint.position),
        bolts=sorted(map(_bolt, joint.bolts), key=lambda bolt: bolt.position_mm),
        checks=checks,
        figures=[_figure(finding) for finding in findings if finding.result.kind == "figure"],
        missing=[Missing(cause=gap.cause, remedy=gap.remedy) for gap in verdict.gaps],
        assumptions=list(verdict.assumptions),
    )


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
        Step(
            symbol=line.symbol,
            formula=line.term.formula if line.derived else "",
            value=_value(line.term),
            unit=report_unit(line.term.dimensions)[1],
            source=line.source,
        )
        for line in calc.lines
    ]


def _check(finding: Finding) -> Check:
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
