"""The load stage: rows of forces to the members and joints that they belong to."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from pathlib import Path

from .._connect.joints import Joint, Structure
from .._errors import Gap
from .._model import Part
from .._record import Record
from .._settings import Settings
from .connection import DIRECTIONS, Connection, Direction, Forces, Load

_REFUSED = Gap(
    "forces are refused: their row could mean several members", "a unique GlobalId in the forces table"
)
_NO_SUCH_JOINT = Gap("forces name a joint that the member is not in", "start, end, both or a current joint id")


class ForceRow(Record):
    member: str
    """A GlobalId, or a tag or name."""
    end: str = "both"
    """``start``, ``end``, ``both`` or a joint's id."""
    combination: str = ""
    forces: Forces
    origin: str = ""
    """The file and row, for messages."""


class ForceSource:
    """Subclass this to read a layout of forces."""

    name: str

    def reads(self, path: Path, settings: Settings) -> bool:
        raise NotImplementedError

    def rows(self, path: Path, settings: Settings) -> Iterable[ForceRow]:
        """Raise `InputError`, naming the row and column, on a value that is not right."""
        raise NotImplementedError


class Loading:
    def __init__(self, rows: Iterable[ForceRow], structure: Structure, settings: Settings) -> None:
        self.warnings: list[str] = []
        self._limits = settings.forces
        self._rows: dict[Part, list[ForceRow]] = defaultdict(list)
        self._refused: dict[Part, Gap] = {}
        self._joints: dict[Part, list[Joint]] = defaultdict(list)
        for joint in structure.joints:
            for member in joint.members:
                self._joints[member].append(joint)
        by_id: dict[str, list[Part]] = defaultdict(list)
        by_name: dict[str, list[Part]] = defaultdict(list)
        for member in structure.graph:
            for key in {member.id, *member.copies}:
                by_id[key].append(member)
            for key in {member.element.tag.strip(), member.element.name.strip()}:
                by_name[key].append(member)
        for row in rows:
            self._place(row, by_id.get(row.member) or by_name.get(row.member) or [])

    def _place(self, row: ForceRow, members: Sequence[Part]) -> None:
        if len(members) != 1:
            problem = (
                f"matches {len(members)} members, so its forces are refused" if members else "matches no member"
            )
            self.warnings.append(f"{row.origin}: '{row.member}' {problem}")
            self._refused |= dict.fromkeys(members, _REFUSED)
            return
        member = members[0]
        joints = self._joints[member]
        if row.end not in ("start", "end", "both", *(joint.id for joint in joints)):
            self.warnings.append(f"{row.origin}: '{row.member}' is in no joint '{row.end}'")
            self._refused[member] = _NO_SUCH_JOINT
        elif not any(row.end in ("both", j.id, j.ends.get(member, row.end)) for j in joints):
            where = "" if row.end == "both" else f" at its {row.end}"
            self.warnings.append(
                f"{row.origin}: '{row.member}' has no joint{where}, so these forces are not checked"
            )
        self._rows[member].append(row)

    def rows(self, joint: Joint, member: Part) -> list[ForceRow]:
        rows = self._rows.get(member, [])
        if member not in joint.members and self._joints[member]:
            joint = min(self._joints[member], key=lambda own: math.dist(own.position, joint.position))
        if end := joint.ends.get(member):
            return [row for row in rows if row.end in (end, "both", joint.id)]
        named = [row for row in rows if row.end == joint.id]
        return named or [row for row in rows if row.end in ("start", "end", "both")]

    def gaps(self, joint: Joint, connection: Connection) -> Iterator[Gap]:
        yield from (self._refused[m] for m in (*connection.members, *connection.reads) if m in self._refused)
        rows = [row for member in connection.members for row in self.rows(joint, member)]
        if connection.members and not rows:
            yield Gap("no forces", "--forces FILE")
        elif any(
            row.end != joint.id
            for m in connection.members
            if m not in joint.ends
            for row in self.rows(joint, m)
        ):
            cause = "a member is carried between its ends, where its end forces do not give the reaction"
            yield Gap(cause, "a row of forces that names the joint")
        for direction in DIRECTIONS:
            if direction not in connection.carries and any(self._acts(row.forces, direction) for row in rows):
                setting = "negligible_moment" if direction[0] == "M" else "negligible_force"
                yield Gap(
                    f"{direction} acts on a {connection.type} joint, whose load path does not resist it",
                    f"check it by hand, or if it is noise, [forces] {setting}",
                )

    def _acts(self, forces: Forces, direction: Direction) -> bool:
        limit = self._limits.negligible_moment if direction[0] == "M" else self._limits.negligible_force
        return bool(abs(getattr(forces, direction).m) > limit.m)

    def cases(self, joint: Joint, connection: Connection) -> Iterator[tuple[ForceRow, Load]]:
        for member in connection.members:
            for row in self.rows(joint, member):
                others = {
                    other: found for other in connection.reads if (found := self._alike(joint, other, row))
                }
                for forces in _signed(row.forces, connection.carries, member.upright):
                    for chosen in product(*others.values()):
                        yield row, Load(member, forces, dict(zip(others, chosen, strict=True)), joint)

    def _alike(self, joint: Joint, member: Part, row: ForceRow) -> list[Forces]:
        """A member's forces in the same combination; if it has none, in each of its own."""
        rows = self.rows(joint, member)
        return [r.forces for r in [r for r in rows if r.combination == row.combination] or rows]


def _signed(forces: Forces, carried: frozenset[Direction], upright: bool) -> Iterator[Forces]:
    """The carried forces, with both signs of each whose sign depends on axes that the user cannot see."""
    defined = ("N", "Vz", "My") if upright else ("N",)
    choices = []
    for direction in DIRECTIONS:
        value = getattr(forces, direction)
        if direction not in carried:
            choices.append([getattr(_NONE, direction)])
        else:
            choices.append([value] if direction in defined or not value.m else [value, -value])
    for values in product(*choices):
        yield Forces(**dict(zip(DIRECTIONS, values, strict=True)))


_NONE = Forces()
