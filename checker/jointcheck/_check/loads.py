"""What checking asks of the load stage, and the same answers for a joint that stands in for its twin."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from .._base.errors import Gap
from .._connect.congruence import Twin
from .._contract.force_rows import ForceRow
from .._model.joint import Joint
from .._model.parts import Part
from .cases import as_vector

Question = tuple[str, Joint, Part]
"""A method of `Loads`, with its joint and its member."""


class Loads(Protocol):
    def rows(self, joint: Joint, member: Part) -> Sequence[ForceRow]: ...

    def reactions(self, joint: Joint, member: Part) -> Sequence[ForceRow]: ...

    def gaps(self, joint: Joint, member: Part) -> Iterable[Gap]: ...

    def reaction_gaps(self, joint: Joint, member: Part) -> Iterable[Gap]: ...


@dataclass(frozen=True)
class Filtered(ABC):
    """Some of each member's rows."""

    loads: Loads

    def rows(self, joint: Joint, member: Part) -> Sequence[ForceRow]:
        return self._kept(self.loads.rows(joint, member), joint, member)

    def reactions(self, joint: Joint, member: Part) -> Sequence[ForceRow]:
        return self._kept(self.loads.reactions(joint, member), joint, member)

    def gaps(self, joint: Joint, member: Part) -> Iterable[Gap]:
        return self.loads.gaps(joint, member)

    def reaction_gaps(self, joint: Joint, member: Part) -> Iterable[Gap]:
        return self.loads.reaction_gaps(joint, member)

    @abstractmethod
    def _kept(self, rows: Sequence[ForceRow], joint: Joint, member: Part) -> Sequence[ForceRow]: ...


@dataclass(frozen=True)
class Governing(Filtered):
    """A member that has none of these combinations keeps all its rows, as it would in checking them."""

    combinations: frozenset[str]

    def _kept(self, rows: Sequence[ForceRow], joint: Joint, member: Part) -> Sequence[ForceRow]:
        return [row for row in rows if row.combination in self.combinations] or rows


@dataclass
class TwinLoads:
    """Asked about the first joint of a class, it gives a twin's forces."""

    loads: Loads
    twin: Twin
    answers: dict[Question, list[Any]] = field(default_factory=dict)

    def answer(self, question: Question) -> list[Any]:
        if question not in self.answers:
            method, joint, member = question
            if self.twin.joint is not self.twin.model:
                joint, member = self.twin.joints[joint.id], self.twin.parts[member]
            self.answers[question] = list(getattr(self.loads, method)(joint, member))
        return self.answers[question]

    def rows(self, joint: Joint, member: Part) -> list[ForceRow]:
        return self.answer(("rows", joint, member))

    def reactions(self, joint: Joint, member: Part) -> list[ForceRow]:
        return self.answer(("reactions", joint, member))

    def gaps(self, joint: Joint, member: Part) -> list[Gap]:
        return self.answer(("gaps", joint, member))

    def reaction_gaps(self, joint: Joint, member: Part) -> list[Gap]:
        return self.answer(("reaction_gaps", joint, member))

    def origins(self, questions: Iterable[Question]) -> list[str]:
        """Where the rows in these answers come from, each once."""
        answers = (own for question in questions for own in self.answer(question))
        return list(dict.fromkeys(own.origin for own in answers if isinstance(own, ForceRow)))

    def key(self, questions: Sequence[Question]) -> Hashable:
        """Equal for twins whose answers differ only in where they come from."""
        origins = {origin: number for number, origin in enumerate(self.origins(questions))}
        return tuple(tuple(_facts(own, origins) for own in self.answer(question)) for question in questions)


def _facts(answer: ForceRow | Gap, origins: dict[str, int]) -> Hashable:
    if isinstance(answer, Gap):
        return answer
    forces = answer.forces if isinstance(answer.forces, Gap) else as_vector(answer.forces)
    return forces, answer.combination, answer.unsigned, answer.oriented, answer.notes, origins[answer.origin]
