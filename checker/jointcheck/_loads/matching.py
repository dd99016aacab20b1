"""Which physical member, and which end of it, a row of forces belongs to. Nothing is guessed."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._contract.analysis import Vector
from .._contract.connection import Forces
from .._contract.force_rows import ForceRow
from .._geometry.frame import Array, cross
from .._geometry.index import BoxIndex
from .._model.parts import Part
from .._model.settings import Settings
from ..units import newton_mm, newtons
from .mapping import Mapped

_OTHER_END = {"start": "end", "end": "start"}
EITHER_WAY = "an analysis member's direction is not known, so the forces of both its ends are checked at each"


@dataclass(frozen=True)
class Unmatched:
    problem: str
    candidates: Sequence[Part] = ()


class Directory:
    """The members, by what tables may call them."""

    def __init__(self, members: Sequence[Part], parts: Sequence[Part]) -> None:
        self.members = members
        self._labels = {part.id: part.label for part in parts}
        self._by_id: dict[str, list[Part]] = defaultdict(list)
        self._by_name: dict[str, list[Part]] = defaultdict(list)
        for member in members:
            for key in {member.id, *member.copies}:
                self._by_id[key].append(member)
            for key in {member.element.tag.strip(), member.element.name.strip()} - {""}:
                self._by_name[key].append(member)

    def with_id(self, names: Sequence[str]) -> list[Part]:
        return next((self._by_id[name] for name in names if name in self._by_id), [])

    def find(self, names: Sequence[str]) -> Part | Unmatched:
        """By GlobalId, or else by the first of the names that is a tag or a name."""
        found = self.with_id(names) or next(
            (self._by_name[name] for name in names if name in self._by_name), []
        )
        if len(found) == 1:
            return found[0]
        if found:
            return Unmatched(f"matches {len(found)} members, so its forces are refused", found)
        if label := next((self._labels[name] for name in names if name in self._labels), None):
            return Unmatched(f"is {label}, which is not read as a member: remove its forces")
        return Unmatched("matches no member")


class Matcher:
    """For rows, each of which is one end's forces. A whole analysis model is laid out in `analysis`."""

    def __init__(
        self, directory: Directory, mapping: Mapping[str, Sequence[Mapped]], settings: Settings
    ) -> None:
        self._directory, self._mapping, self._settings = directory, mapping, settings
        self._on_line: dict[tuple[Vector, Vector], list[Part] | Unmatched] = {}

    def match(self, row: ForceRow) -> list[tuple[Part, ForceRow]] | Unmatched:
        names = (row.member, *row.aliases)
        mapped = next((self._mapping[name] for name in names if name in self._mapping), ())
        if len(mapped) > 1:
            return Unmatched("is mapped to several members, so its forces are refused")
        backwards = mapped[0].backwards if mapped else None
        # An analysis program's names are its own, so where it has coordinates they decide.
        if row.line and not mapped and not self._directory.with_id(names):
            if row.line not in self._on_line:
                self._on_line[row.line] = self._along(np.array(row.line))
            placed = self._on_line[row.line]
            return (
                placed if isinstance(placed, Unmatched) else [p for m in placed if (p := _by_position(m, row))]
            )
        member = self._directory.find([mapped[0].member] if mapped else names)
        if isinstance(member, Unmatched):
            return member
        if row.line and (by_position := _by_position(member, row)) and by_position[1].end != "inside":
            return [by_position]
        if row.vectors:
            return (
                Unmatched("is not where its physical member is, so its forces are refused", [member])
                if not row.line or _offset(member, np.array(row.line)) is None
                else []
            )
        if (
            not row.from_analysis
            or (backwards is None and self._settings.forces.same_direction)
            or backwards is False
        ):
            return [(member, row)]
        if backwards:
            return [(member, row.model_copy(update={"end": _OTHER_END.get(row.end, row.end)}))]
        return [(member, row.model_copy(update={"end": "both", "notes": (*row.notes, EITHER_WAY)}))]

    @cached_property
    def _index(self) -> BoxIndex[Part]:
        members = self._directory.members
        return BoxIndex(members, (member._corners for member in members))

    def _along(self, line: Array) -> list[Part] | Unmatched:
        """The members on an analysis line. Two on the same stretch, at much the same distance, are ambiguous."""
        near = ((_offset(member, line), member) for member in self._index.near(line, 600))
        found = sorted(
            ((offset, member) for offset, member in near if offset is not None), key=lambda pair: pair[0]
        )
        kept: list[tuple[float, Part]] = []
        for offset, member in found:
            rival = next(
                (
                    (o, m)
                    for o, m in kept
                    if _overlap(m, member.frame.origin + np.outer(member.ends, member.frame.x)) > 0.5
                ),
                None,
            )
            if rival is None:
                kept.append((offset, member))
            elif offset < rival[0] + 50:
                return Unmatched("lies along several members, so its forces are refused", [rival[1], member])
        return [member for _, member in kept] or Unmatched("lies along no member")


def _overlap(member: Part, line: Array) -> float:
    """The share of the shorter of the two that lies beside the other."""
    low, high = sorted(member.frame.local(line)[:, 0])
    return float(
        (min(high, member.ends[1]) - max(low, member.ends[0])) / max(min(high - low, member.length.m), 1)
    )


def _offset(member: Part, line: Array) -> float | None:
    """How far an analysis line lies outside a member's section, as at the top of a slab. ``None`` if off it."""
    local, section = member.frame.local(line), member.section
    aside = np.abs(local[:, 1:]).max(axis=0)
    run = local[1] - local[0]
    if np.hypot(*run[1:]) > 0.06 * abs(run[0]) or _overlap(member, line) < 0.5:
        return None
    outside = np.maximum(aside - (section.width.m / 2, section.depth.m / 2), 0)
    return float(np.hypot(*outside) + 0.2 * np.hypot(*aside)) if outside[0] < 100 and outside[1] < 300 else None


def _by_position(member: Part, row: ForceRow) -> tuple[Part, ForceRow] | None:
    """An analysis node is at the support's centre, beyond the physical end."""
    assert row.line is not None
    point, other = np.array(row.line if row.end == "start" else row.line[::-1])
    end, inside = member.end_near(point)
    size = max(member.section.depth.m, 400)
    if inside < -max(2 * size, 1500) or _offset(member, np.array(row.line)) is None:
        return None
    outward = member.frame.x * np.sign((other - point) @ member.frame.x)
    at_end = inside < size and outward @ member.away_from(point) > 0
    update: dict[str, object] = {"end": end if at_end else "inside"}
    if row.vectors:
        (force, moment), frame = np.array(row.vectors), member.frame
        along = [force @ outward, force @ frame.y, -force @ frame.z]
        about = [moment @ outward, moment @ cross(frame.z, outward), moment @ frame.z]
        noise = 1e-6 * max(np.abs(force).max(), np.abs(moment).max() / 1e3)
        N, Vy, Vz = (newtons(value * (abs(value) > noise)) for value in along)
        Mx, My, Mz = (newton_mm(value * (abs(value) > 1e3 * noise)) for value in about)
        update["forces"] = Forces(N=N, Vy=Vy, Vz=Vz, Mx=Mx, My=My, Mz=Mz)
    return member, row.model_copy(update=update)
