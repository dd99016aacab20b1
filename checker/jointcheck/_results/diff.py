"""What changed in the joints between two reports."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

from .._base.text import as_markdown, number
from ..report import JointReport, Report, Status, Units
from .pairing import Members, matched
from .regressions import NOISE, newly_unchecked, setbacks
from .remarks import OUT_OF_SCOPE, remarks

Kind: TypeAlias = Literal["worse", "new", "gone", "changed", "better"]
_KINDS: tuple[Kind, ...] = ("worse", "new", "gone", "changed", "better")
_LISTED = 10


class JointChange(BaseModel):
    """One joint that differs. What a new or gone joint lacks is ``None``."""

    model_config = ConfigDict(frozen=True)

    kind: Kind
    regression: bool
    name: str
    old_id: str | None
    new_id: str | None
    old_status: Status | None
    new_status: Status | None
    old_utilization: float | None
    new_utilization: float | None
    changes: list[str]
    location: str = ""

    @property
    def described(self) -> str:
        """Its members, and where it is."""
        return f"{self.name}, at {self.location}" if self.location else self.name

    def states(self) -> list[str]:
        """Before and after, such as "pass 0.82"."""
        pairs = ((self.old_status, self.old_utilization), (self.new_status, self.new_utilization))
        return [f"{status or '–'}{'' if use is None else f' {use:.2f}'}" for status, use in pairs]


class Diff(BaseModel):
    """The joints that differ, regressions first."""

    model_config = ConfigDict(frozen=True)

    format: Literal[1] = 1
    old: str
    new: str
    summary: dict[str, int]
    """How many joints are of each kind, and how many are unchanged."""
    joints: list[JointChange]
    unchecked: list[str] = Field(default_factory=list)
    """The regressions outside any joint, such as a loaded end that is newly unconnected."""
    notes: list[str] = Field(default_factory=list)
    """Other changes in what is checked."""

    def exit_code(self) -> int:
        """1 on a regression: in a joint, or in what goes unchecked."""
        return int(bool(self.unchecked) or any(joint.regression for joint in self.joints))

    def headline(self) -> str:
        """The counts, in a line."""
        counts = ", ".join(f"{count} {kind}" for kind, count in self.summary.items() if count)
        lost = f"; {len(self.unchecked)} newly unchecked" if self.unchecked else ""
        return f"{'Regression' if self.exit_code() else 'No regression'}: {counts or 'no joints'}{lost}"

    def to_markdown(self, most: int = 100) -> str:
        """For a pull request, with at most this many rows."""
        lines = [
            f"## jointcheck: {as_markdown(self.old)} → {as_markdown(self.new)}",
            "",
            f"**{self.headline()}**",
        ]
        if self.joints:
            lines += ["", "| Change | Joint | Members | Before | After | What changed |", "|---" * 6 + "|"]
        for joint in self.joints[:most]:
            cells = [
                joint.new_id or joint.old_id or "",
                joint.described,
                *joint.states(),
                "; ".join(joint.changes),
            ]
            kind = f"**{joint.kind}** ❌" if joint.regression else joint.kind
            lines.append(f"| {kind} | {' | '.join(map(as_markdown, cells))} |")
        if len(self.joints) > most:
            lines += ["", f"And {len(self.joints) - most} more; the JSON form lists all."]
        others = [f"- **unchecked** ❌ {as_markdown(line)}" for line in self.unchecked[:most]]
        others += [f"- and {len(self.unchecked) - most} more"] if self.unchecked[most:] else []
        others += [f"- {as_markdown(line)}" for line in self.notes]
        return "\n".join([*lines, "", *others]).rstrip() + "\n"


def compare(old: Report, new: Report) -> Diff:
    members = Members(old, new)
    pairs = matched(old.joints, new.joints, members)
    taken = {after.id for after in pairs.values()}
    found = [
        _change(None, joint, "new", joint.status != "pass", []) for joint in new.joints if joint.id not in taken
    ]
    for before in old.joints:
        if after := pairs.get(before.id):
            changes = [f"code {old.code} → {new.code}"] * (old.code != new.code)
            changes += _differences(before, after, new.units)
            loose = members.left_loose(before, after)
            changes += [f"{before.parts.get(id, id)} is no longer connected here" for id in loose]
            changes += (worsened := list(setbacks(before, after, members)))
            worse = bool(loose or worsened) or after.severity[0] > before.severity[0]
            if kind := "worse" if worse else _kind(before, after, bool(changes)):
                found.append(_change(before, after, kind, worse, changes))
        else:
            remaining = sum(1 for id in before.members if members.counterparts(id))
            remain = remaining >= min(2, len(before.members)) > 0
            found.append(_change(before, None, "gone", remain, ["its members remain"] * remain))
    found = [change.model_copy(update={"location": new.units.text(change.location)}) for change in found]
    counts = Counter(change.kind for change in found)
    unchanged = len(pairs) - sum(1 for change in found if change.old_id and change.new_id)
    return Diff(
        old=old.model.file,
        new=new.model.file,
        summary={**{kind: counts[kind] for kind in _KINDS}, "unchanged": unchanged},
        joints=sorted(found, key=lambda c: (not c.regression, _KINDS.index(c.kind), -(c.new_utilization or 0))),
        unchecked=list(newly_unchecked(old, new, members)),
        notes=list(_notes(old, new)),
    )


def _notes(old: Report, new: Report) -> Iterator[str]:
    if old.ends and new.ends and old.ends != new.ends:
        yield f"Before: {old.ends}. After: {new.ends}."
    given, kept = ({row.combination for joint in own.joints for row in joint.forces} for own in (old, new))
    if dropped := sorted(given - kept - {""}):
        more = f" and {len(dropped) - _LISTED} more" if dropped[_LISTED:] else ""
        yield f"Combinations that are no longer checked: {', '.join(dropped[:_LISTED])}{more}."
    before, after = (remarks(report).get(OUT_OF_SCOPE, []) for report in (old, new))
    yield from (f"Now out of scope, {line}" for line in after if line not in before)


def _kind(before: JointReport, after: JointReport, changed: bool) -> Kind | None:
    if before.status != after.status:
        return "better" if after.status == "pass" else "changed"
    if before.utilization is not None and after.utilization is not None:
        rise = after.utilization - before.utilization
        if abs(rise) > 0.005 and (rise > 0 or before.missing == after.missing):
            return "worse" if rise > 0 else "better"
    return "changed" if changed else None


def _differences(before: JointReport, after: JointReport, units: Units) -> Iterator[str]:
    if before.type != after.type:
        yield f"type {before.type} → {after.type}"
    old, new = _values(before, units), _values(after, units)
    for name in old | new:
        (was, unit), (now, new_unit) = (values.get(name, (None, "")) for values in (old, new))
        shown = [number(v) if isinstance(v, float | int) else v or "none" for v in (was, now)]
        if shown[0] != shown[1]:
            yield f"{name} {shown[0]} → {shown[1]} {unit or new_unit}".strip()
    failed, fails = (
        {c.limit_state for c in j.checks if c.status == "fail" and not c.advisory} for j in (before, after)
    )
    if fails - failed and not failed:
        yield f"now fails {', '.join(sorted(fails - failed))}"
    yield from (f"missing: {item.cause}" for item in after.missing if item not in before.missing)
    if before.waived != after.waived:
        yield "waived" if after.waived else "no longer waived"


def _values(joint: JointReport, units: Units) -> dict[str, tuple[float | str, str]]:
    """Its sizes, and the greatest of each force."""
    values: dict[str, tuple[float | str, str]] = {
        name: (size, "") if isinstance(size, str) or name.endswith("count") else units.converted(size, "mm")
        for name, size in joint.sizes.items()
    }
    return values | {name: units.converted(*size) for name, size in sorted(_forces(joint))}


def _forces(joint: JointReport) -> Iterator[tuple[str, tuple[float, str]]]:
    """Those of the joint's own members, with the last one's, usually the support's, apart."""
    *carried, support = joint.members or [""]
    for row in joint.forces:
        if row.member in joint.members:
            owner = f"member {len(joint.members)} " if carried and row.member == support else ""
            yield from ((owner + name, size) for name, size in row.described().items() if size[0] >= NOISE)


def _change(
    before: JointReport | None, after: JointReport | None, kind: Kind, regression: bool, changes: list[str]
) -> JointChange:
    return JointChange(
        kind=kind,
        regression=regression,
        name=next(joint.name for joint in (after, before) if joint),
        location=next(joint.location for joint in (after, before) if joint),
        old_id=before.id if before else None,
        new_id=after.id if after else None,
        old_status=before.status if before else None,
        new_status=after.status if after else None,
        old_utilization=before.utilization if before else None,
        new_utilization=after.utilization if after else None,
        changes=changes,
    )
