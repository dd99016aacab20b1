"""The ways in which a revision gets worse without any status getting worse."""

import math
from collections import Counter
from collections.abc import Iterator

from .._contract.connection import DIRECTIONS
from ..report import Check, ForceReport, JointReport, Report
from .pairing import Members
from .remarks import GLOBAL_ID

NOISE = 0.05
"""In kN and kN·m."""
_DEEPER = 1.05
"""A failure may grow by this factor, as forces move a little with each analysis."""


def setbacks(before: JointReport, after: JointReport, members: Members) -> Iterator[str]:
    """Each way in which a joint's failures grew or went unchecked."""
    failed, fails = _failures(before), _failures(after)
    if failed and (gained := fails.keys() - failed.keys()):
        yield f"now fails {', '.join(sorted(gained))}"
    if deeper := [state for state in fails if state in failed and fails[state] > _DEEPER * failed[state]]:
        yield f"fails {', '.join(sorted(deeper))} by more"
    if unchecked := _unchecked(before, after, set(failed) - set(fails)):
        yield f"its failure in {', '.join(sorted(unchecked))} is no longer checked"
    elif dropped := _dropped(before, after, set(failed) - set(fails), members):
        yield f"it failed in {', '.join(sorted(dropped))}, which is no longer checked"
    elif _loaded(after) < _loaded(before) and after.missing:
        yield "forces that were checked no longer are"
    if _faults(after) > _faults(before):
        yield "a plugin or an element is newly at fault"


def _failures(joint: JointReport) -> dict[str, float]:
    """Each limit state that fails, with its greatest demand over capacity."""
    worst: dict[str, float] = {}
    for check in joint.checks:
        if check.status == "fail" and not check.advisory:
            worst[check.limit_state] = max(worst.get(check.limit_state, 0), _ratio(check))
    return worst


def _ratio(check: Check) -> float:
    if check.utilization is not None:
        return check.utilization
    return check.demand / check.capacity if check.demand and check.capacity else math.inf


def _unchecked(before: JointReport, after: JointReport, vanished: set[str]) -> set[str]:
    """A failure was mended, not lost, if nothing more is missing and its limit state is checked as often."""
    if not after.missing and after.status != "incomplete":
        return set()
    if {missing.cause for missing in after.missing} - {missing.cause for missing in before.missing}:
        return vanished
    was, now = _decided(before), _decided(after)
    return {state for state in vanished if now[state] < was[state]}


def _dropped(before: JointReport, after: JointReport, vanished: set[str], members: Members) -> set[str]:
    """The combinations that governed these failures, and are gone. One that is only renamed is not."""
    failures = (c for c in before.checks if c.status == "fail" and not c.advisory and c.limit_state in vanished)
    governing = {check.combination for check in failures if check.combination}
    gone = governing - {row.combination for row in after.forces}
    return {
        row.combination
        for row in before.forces
        if row.combination in gone
        and not any(_is_as_great(new, row) and members.same(row.member, new.member) for new in after.forces)
    }


def _is_as_great(new: ForceReport, old: ForceReport) -> bool:
    """In each force that acts, and in the same sense."""
    pairs = ((getattr(new, name), getattr(old, name)) for name in DIRECTIONS)
    return all(_DEEPER * now / was >= 1 for now, was in pairs if abs(was) >= NOISE)


def _decided(joint: JointReport) -> Counter[str]:
    return Counter(c.limit_state for c in joint.checks if c.status != "incomplete" and not c.advisory)


def _loaded(joint: JointReport) -> int:
    """How many of its members have a utilization."""
    return len({c.member for c in joint.checks if c.utilization is not None and not c.advisory})


def _faults(joint: JointReport) -> int:
    return sum(missing.fault for missing in joint.missing)


def newly_unchecked(old: Report, new: Report, members: Members) -> Iterator[str]:
    """What the new revision leaves outside every joint, and the old one did not."""
    if not new.joints:
        yield "the new model has no joints"
    before = {(end.member, end.end): end for end in old.unconnected if end.loaded}
    for end in (end for end in new.unconnected if end.loaded and (end.member, end.end) not in before):
        known = any(members.same_end(earlier, end) for earlier in before.values())
        # An earlier release listed no ends, so against its report only new members can be judged.
        if not known and (old.ends or members.is_new(end.member)):
            yield new.units.text(str(end))
    # GlobalIds are left out, as exporters renew them.
    earlier = {GLOBAL_ID.sub("", unused.reason) for unused in old.unused_forces}
    for reason, unused in {unused.reason: unused for unused in reversed(new.unused_forces)}.items():
        warned = any(reason in warning for warning in old.warnings)
        if GLOBAL_ID.sub("", reason) not in earlier and not warned and (old.ends or unused.fault):
            yield f"{unused.origin}: {reason}"
