"""Failures that an engineer has accepted, for as long as the joint stays as it was."""

from collections.abc import Callable, Mapping, Sequence

from .._check.verdict import Verdict
from .._model.settings import Settings
from .._model.settings_tables import Waiver
from ..report import Check, JointReport
from .fingerprints import Fingerprints, build_of, first_fingerprint, is_original
from .reporting import binding_checks

_LAPSED = (
    "has lapsed, as the joint's geometry, its forces or the strengths that it waives have changed; one from "
    "version 0.1 also lapses where any of the joint's strengths has since been corrected"
)
_GONE = "Its members have changed, or are no longer read as a joint: give the present id, or remove the waiver"


def waived(
    joints: list[JointReport],
    settings: Settings,
    merged: Mapping[str, str],
    verdict_of: Callable[[str], Verdict],
) -> tuple[list[JointReport], list[str]]:
    """The joints with their waivers applied, and a warning for each waiver that does not apply."""
    unwaived = {joint.id: joint for joint in joints}
    by_id, warnings = dict(unwaived), []
    for number, waiver in enumerate(settings.waiver, 1):
        if (joint := unwaived.get(merged.get(waiver.joint, waiver.joint))) is None:
            warnings.append(f"waiver {number}: there is no joint {waiver.joint}. {_GONE}")
            continue
        failing = [c for c in joint.checks if c.status == "fail" and c.limit_state in waiver.limit_state]
        if not failing:
            states = " or ".join(waiver.limit_state)
            warnings.append(f"waiver {number}: {joint.id} does not fail {states}, so it can go")
            continue
        verdict = verdict_of(joint.id)
        prints = Fingerprints.of(verdict.joint, build_of(verdict.joint, settings), joint.forces, joint.checks)
        own = prints.waiving(waiver.limit_state)
        accepted = (
            failing
            if waiver.fingerprint in prints.accepted(waiver.limit_state)
            else _as_first(waiver, verdict, joint, failing)
        )
        by_id[joint.id] = _with(by_id[joint.id], accepted, waiver)
        if len(accepted) < len(failing):
            by_id[joint.id] = by_id[joint.id].model_copy(update={"fingerprint": own})
            state = (
                "does not cover a failure that is newly checked"
                if accepted
                else _LAPSED
                if waiver.fingerprint
                else "needs a fingerprint"
            )
            warnings.append(
                f'waiver {number} for {joint.id} {state}. To accept it as it is now: fingerprint = "{own}"'
            )
    return list(by_id.values()), warnings


def _as_first(waiver: Waiver, verdict: Verdict, joint: JointReport, failing: Sequence[Check]) -> list[Check]:
    """A fingerprint of version 0.1 that still matches covers the failures which that version showed."""
    original = binding_checks(filter(is_original, verdict.findings.values()))
    matches = waiver.fingerprint == first_fingerprint(verdict, joint, original)
    shown = {(check.rule, check.component, check.member) for check in original if matches}
    return [check for check in failing if (check.rule, check.component, check.member) in shown]


def _with(joint: JointReport, accepted: Sequence[Check], waiver: Waiver) -> JointReport:
    update = {"status": "waived", "waiver": waiver.reason}
    checks = [check.model_copy(update=update) if check in accepted else check for check in joint.checks]
    return joint.model_copy(update={"checks": checks, "status": JointReport.status_of(checks, joint.missing)})
