"""One joint's report as that of its twin."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from .._base.record import assembled
from .._connect.congruence import Twin
from .._contract.connection import Context
from ..report import JointReport, Sketch, Step
from ..report._joint import Entry
from .reporting import identity_of
from .sizes import sizes_of

_NAMELESS = (Step, Sketch)


def for_twin(report: JointReport, twin: Twin, origins: Mapping[str, str], context: Context) -> JointReport:
    """``report`` is of the twin's model. ``origins`` renames the rows of forces."""
    ids = {theirs.id: own.id for theirs, own in twin.parts.items()}
    parts = (*twin.model.members, *twin.model.fittings)
    words = {p.label: twin.parts[p].label for p in parts} | {p.id: ids[p.id] for p in parts}
    own = identity_of(twin.joint) | {"sizes": sizes_of(twin.joint, context)}
    names = _Names({**origins, **ids}, words)
    return assembled(
        JointReport, {name: own[name] if name in own else names.within(value) for name, value in report}
    )


class _Names(dict[str, str]):
    """``values`` are replaced where they stand alone, and ``words`` within sentences too."""

    def __init__(self, values: Mapping[str, str], words: Mapping[str, str]) -> None:
        super().__init__(values)
        self._words = words

    def __missing__(self, text: str) -> str:
        pieces = _divided(text, tuple(self._words))
        self[text] = "".join([self._words[own] if n % 2 else own for n, own in enumerate(pieces)])
        return self[text]

    def within(self, value: Any) -> Any:
        if isinstance(value, str):
            return self[value]
        if isinstance(value, Entry):
            fields = {
                name: self[own] if type(own) is str else self.within(own) if type(own) is list else own
                for name, own in vars(value).items()
            }
            return assembled(type(value), fields)
        if isinstance(value, list) and value and not isinstance(value[0], _NAMELESS):
            return list(map(self.within, value))
        return value


@lru_cache(maxsize=4096)
def _divided(text: str, words: tuple[str, ...]) -> tuple[str, ...]:
    """Every second piece is one of the words."""
    if not any(word in text for word in words):
        return (text,)
    longest_first = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    return tuple(re.split(rf"(?<!\w)({longest_first})(?!\w)", text))
