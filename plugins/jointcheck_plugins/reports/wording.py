"""A joint's outcome in words, for the formats that hold no table of checks."""

from jointcheck.plugin import as_line, number
from jointcheck.report import Check, JointReport


def outcome(check: Check) -> str:
    demand, capacity = number(check.demand, check.unit), number(check.capacity, check.unit)
    subject = f"{check.limit_state} of {check.component} [{check.clause}]"
    if check.limit:
        provided, limit = (capacity, demand) if check.limit == "minimum" else (demand, capacity)
        return f"{subject}: {provided} against a {check.limit} of {limit}"
    ratio = "" if check.utilization is None else f", utilization {check.utilization:.2f}"
    case = f" in {check.combination}" if check.combination else ""
    return f"{subject}: {demand} against {capacity}{ratio}{case}"


def findings(joint: JointReport) -> list[str]:
    """What fails, what would pass, what is waived and what is missing."""
    failing = [check for check in joint.checks if check.status == "fail" and not check.advisory]
    lines = [outcome(check) for check in sorted(failing, key=lambda check: check is not joint.governing)]
    lines += [str(joint.fix)] if joint.fix and failing else []
    lines += [f"Waived: {outcome(check)}. {check.waiver}" for check in joint.checks if check.waiver]
    lines += [f"Missing: {missing}" for missing in joint.missing]
    return list(map(as_line, lines))
