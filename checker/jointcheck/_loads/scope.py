"""The members, joints and rows that the settings put out of scope."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .._contract.force_rows import ForceRow
from .._model.exporter import Element
from .._model.joint import End, Joint
from .._model.parts import Model, Part
from .._model.settings_tables import Exclusion


@dataclass(frozen=True)
class Excluded:
    """What one of the settings' exclusions took out."""

    reason: str
    members: Sequence[Element]
    joints: Sequence[Joint]
    rows: int


class Scope:
    def __init__(
        self, exclusions: Sequence[Exclusion], members: Sequence[Part], joints: Sequence[Joint]
    ) -> None:
        self._exclusions, self._joints = exclusions, joints
        self._members = [dict.fromkeys(_selected(exclusion, members)) for exclusion in exclusions]
        self._rows = Counter[int]()
        self.unreadable: Sequence[Element] = ()
        """What `leave_out_unreadable` took, which is listed with the members."""

    def admits(self, row: ForceRow) -> bool:
        """Ask once for each row, as those that are left out are counted."""
        for number, exclusion in enumerate(self._exclusions):
            if exclusion.rows and exclusion.rows.matches(row.member, row.combination, row.origin):
                self._rows[number] += 1
                return False
        return True

    def has_end(self, member: Part, end: End | None) -> bool:
        """With no end, whether the member is in scope between its ends."""
        return self._excluding(member, end) is None

    def has_joint(self, joint: Joint) -> bool:
        """A joint stays while any member that ends at it is in scope, so a support takes no beam with it."""
        members = list(joint.ends) or joint.members
        return not members or any(self.has_end(member, joint.ends.get(member)) for member in members)

    def excluded(self) -> Iterator[Excluded]:
        left_out = [joint for joint in self._joints if not self.has_joint(joint)]
        for number, exclusion in enumerate(self._exclusions):
            joints = [joint for joint in left_out if self._excluding_joint(joint) == number]
            elements = [member.element for member in self._members[number]]
            elements += [element for element in self.unreadable if _takes(exclusion, element)]
            yield Excluded(exclusion.reason, elements, joints, self._rows[number])

    def _excluding_joint(self, joint: Joint) -> int | None:
        member = next(iter(joint.ends or joint.members))
        return self._excluding(member, joint.ends.get(member))

    def _excluding(self, member: Part, end: End | None) -> int | None:
        for number, exclusion in enumerate(self._exclusions):
            if member in self._members[number] and exclusion.end in (None, end):
                return number
        return None


def _selected(exclusion: Exclusion, members: Sequence[Part]) -> Iterator[Part]:
    if (selector := exclusion.select) is not None:
        yield from (member for member in members if selector.matches(member.element, member.section_name))


def leave_out_unreadable(model: Model, exclusions: Sequence[Exclusion]) -> list[Element]:
    """An element that cannot be read, such as a handrail, costs no verdict once it is out of scope."""
    elements = (lost.element for lost in model.unreadable)
    left_out = [element for element in elements if any(_takes(exclusion, element) for exclusion in exclusions)]
    model.unreadable = [lost for lost in model.unreadable if lost.element not in left_out]
    return left_out


def _takes(exclusion: Exclusion, element: Element) -> bool:
    return exclusion.select is not None and not exclusion.end and exclusion.select.matches(element)
