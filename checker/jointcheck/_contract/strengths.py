"""Telling a component's loads from the rest of it, so that what they do not change is worked out once."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pint
from pydantic import BaseModel

from ..units import dimensions_of

_LOADS = ((1, 0), (1, 1))
"""The dimensions of a force and of a moment."""
_PLAIN = frozenset({str, float, int, bool, type(None)})


class Split(NamedTuple):
    build: Hashable
    """Equal for values that differ only in the sizes of their forces and moments."""
    loads: list[float]


@dataclass(eq=False)
class Strengths:
    """What has been worked out for one joint, or for one class of congruent joints."""

    found: dict[Hashable, Any] = field(default_factory=dict)
    _tokens: dict[Hashable, object] = field(default_factory=dict)
    """One for each distinct build of a record, as it is quicker to hash."""
    _unloaded: dict[int, tuple[object, object]] = field(default_factory=dict)
    """By id. Each is held, so that its id stays its own."""
    _last: tuple[object, Split] = None, Split(None, [])

    def split(self, value: object) -> Split:
        """Records, tuples and numbers count by value, and anything else by identity."""
        if value is self._last[0]:  # every rule of a component asks for it in turn
            return self._last[1]
        loads: list[float] = []
        found = Split(self._build(value, loads), loads)
        if loads:
            self._last = value, found
        return found

    def _build(self, value: Any, loads: list[float]) -> Hashable:
        if known := self._unloaded.get(id(value)):
            return known[1]
        if isinstance(value, pint.Quantity):
            size, dimensions = dimensions_of(value)
            if dimensions not in _LOADS:
                return size
            loads.append(size)
            return "+" if size > 0 else "-" if size else "0"
        if isinstance(value, tuple):
            return self._each(value, loads)
        if isinstance(value, (str, float, int)) or value is None:
            return value
        before = len(loads)
        whole: Hashable = id(value)
        if isinstance(value, BaseModel):
            whole = type(value), self._each(vars(value).values(), loads)
        token = self._tokens.setdefault(whole, object())
        if len(loads) == before:
            self._unloaded[id(value)] = value, token
        return token

    def _each(self, values: Iterable[object], loads: list[float]) -> Hashable:
        return tuple([own if type(own) in _PLAIN else self._build(own, loads) for own in values])
