"""The forces of one load case at one place, as a value or a range, and their arithmetic."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np

from .._base.record import assembled
from .._contract.connection import DIRECTIONS, Direction, Forces
from .._contract.force_rows import ForceRow
from .._geometry.frame import Array
from ..units import newton_mm, newtons

_LEVER = 1e3
"""In mm: a moment is compared with a force that acts a metre away."""
_ROUND_OFF = 1e-6
"""Of the greatest of six forces; and, in kN, of any force."""
_LATERAL = ("Vy", "Mx", "Mz")
_BENDING = frozenset(DIRECTIONS) - {"N", "Mx"}
_QUANTITIES = attrgetter(*DIRECTIONS)
_ZEROS = {name: field.default for name, field in Forces.model_fields.items()}


def values_of(forces: Forces) -> list[float]:
    """In N and mm."""
    return [quantity.m for quantity in _QUANTITIES(forces)]


def forces_of(values: Sequence[float]) -> Forces:
    """Most are zero, and those share one quantity."""
    given = zip(DIRECTIONS, values, (newtons,) * 3 + (newton_mm,) * 3, strict=True)
    return assembled(Forces, _ZEROS | {name: make(value) for name, value, make in given if value})


def row_like(pattern: ForceRow, **changes: Any) -> ForceRow:
    return assembled(ForceRow, vars(pattern) | changes)


def _round_off(sizes: Sequence[float]) -> list[float]:
    """For each of six forces of these sizes, what cannot be told from zero."""
    least = _ROUND_OFF * max(*sizes[:3], max(sizes[3:]) / _LEVER, 1e3)
    return [least] * 3 + [least * _LEVER] * 3


@dataclass(frozen=True, eq=False)
class Effect:
    """Six forces in N and mm, each of which may lie anywhere within ``spread`` of ``centre``."""

    centre: Array
    origin: str
    spread: Array = field(default_factory=lambda: np.zeros(6))
    unsigned: frozenset[Direction] = frozenset()
    """Forces that follow one convention of signs, which is not known."""
    step: str = ""
    oriented: bool = False
    notes: tuple[str, ...] = ()

    @classmethod
    def of(cls, row: ForceRow, forces: Forces) -> "Effect":
        values = np.array(values_of(forces), dtype=float)
        return cls(values, row.origin, unsigned=row.unsigned, oriented=row.oriented, notes=row.notes)

    def loosened(self, directions: frozenset[Direction]) -> "Effect":
        """With some unsigned forces as ranges about zero, which can be added to forces of any convention."""
        if not (loose := self.unsigned & directions):
            return self
        mask = np.array([direction in loose for direction in DIRECTIONS])
        spread = self.spread + mask * np.abs(self.centre)
        return replace(self, centre=self.centre * ~mask, spread=spread, unsigned=self.unsigned - loose)

    def rows(self, member: str, end: str, combination: str) -> Iterator[ForceRow]:
        """A range's bounds need not act together, so every mix of those of N, Vz and My is a row."""
        centres, spreads = self.centre.tolist(), self.spread.tolist()
        sizes = [abs(centre) + spread for centre, spread in zip(centres, spreads, strict=True)]
        choices, unsigned = [], self.unsigned
        for direction, centre, spread, least in zip(
            DIRECTIONS, centres, spreads, _round_off(sizes), strict=True
        ):
            if spread <= least:
                values = [centre]
            elif direction in _LATERAL or direction in unsigned:
                values = [math.copysign(abs(centre) + spread, centre)]
                unsigned |= {direction}
            else:
                values = [centre + spread, centre - spread]
            choices.append([value if abs(value) > least else 0.0 for value in values])
        pattern = ForceRow(
            member=member,
            end=end,
            combination=combination,
            origin=self.origin,
            unsigned=unsigned,
            from_analysis=True,
            notes=self.notes,
            oriented=self.oriented,
        )
        return (row_like(pattern, forces=forces_of(mix)) for mix in product(*choices))


Cases: TypeAlias = Mapping[str, Sequence[Effect]]
"""Each case's forces at one place. A case with several steps has several."""


class Turn:
    """Puts effects into other axes. ``oriented`` is whether it makes those the physical member's."""

    def __init__(self, matrix: Array, notes: tuple[str, ...] = (), *, oriented: bool = False) -> None:
        self._matrix, self._sizes, self._notes, self._oriented = matrix, np.abs(matrix), notes, oriented
        self._becomes = {
            direction: [DIRECTIONS[place] for place in np.flatnonzero(column)]
            for direction, column in zip(DIRECTIONS, matrix.T, strict=True)
        }
        self._mixes = any(len(turned) > 1 for turned in self._becomes.values())

    def __call__(self, cases: Cases) -> dict[str, list[Effect]]:
        return {name: list(map(self._turned, effects)) for name, effects in cases.items()}

    def _turned(self, effect: Effect) -> Effect:
        own = effect.loosened(_BENDING) if self._mixes else effect
        unsigned = frozenset(turned for direction in own.unsigned for turned in self._becomes[direction])
        centre, spread = self._matrix @ own.centre, self._sizes @ own.spread
        oriented, notes = own.oriented or self._oriented, own.notes + self._notes
        return Effect(centre, own.origin, spread, unsigned, own.step, oriented, notes)


def _alike(effects: Sequence[Effect]) -> list[Effect]:
    """With a force left unsigned only if it is so in them all."""
    common = frozenset.intersection(*(effect.unsigned for effect in effects))
    return [effect.loosened(effect.unsigned - common) for effect in effects]


def _from(effects: Sequence[Effect], centre: Array, spread: Array, origin: str) -> Effect:
    notes = tuple(dict.fromkeys(note for effect in effects for note in effect.notes))
    oriented = all(effect.oriented for effect in effects)
    return Effect(centre, origin, spread, effects[0].unsigned, oriented=oriented, notes=notes)


def total(factors: Sequence[float], effects: Sequence[Effect], origin: str = "") -> Effect:
    """Ranges widen each other whatever the factors' signs, so each spectrum acts both ways."""
    own = _alike(effects)
    centre = np.dot(factors, [effect.centre for effect in own])
    spread = np.dot(np.abs(factors), [effect.spread for effect in own])
    terms = (f"{factor:g} × ({effect.origin})" for factor, effect in zip(factors, own, strict=True))
    return _from(own, centre, spread, origin or " + ".join(terms))


def hull(effects: Sequence[Effect]) -> Effect:
    """The least range that holds them all."""
    own = _alike(effects)
    low = np.min([effect.centre - effect.spread for effect in own], axis=0)
    high = np.max([effect.centre + effect.spread for effect in own], axis=0)
    return _from(own, (low + high) / 2, (high - low) / 2, origin_of(own))


def origin_of(effects: Sequence[Effect]) -> str:
    """Such as "forces.csv, row 4 and row 9"."""
    first, *others = dict.fromkeys(effect.origin for effect in effects)
    table = first.rpartition("row ")[0]
    return " and ".join([first, *(other.removeprefix(table) for other in others[:3])])


def without_round_off(row: ForceRow) -> ForceRow:
    """A released force comes out of a solver as such as 1e-14, not as zero."""
    if not isinstance(row.forces, Forces):
        return row
    values = values_of(row.forces)
    noise = _round_off(list(map(abs, values)))
    kept = [value if abs(value) > least else 0.0 for value, least in zip(values, noise, strict=True)]
    return row if kept == values else row.model_copy(update={"forces": forces_of(kept)})
