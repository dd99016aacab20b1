"""The cases that a joint is checked in, from the rows of forces on its members."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from .._contract.connection import DIRECTIONS, Forces, Load
from .._contract.force_rows import ForceRow
from .._geometry.frame import Array, cross
from .._loads.effects import forces_of, values_of
from .._model.joint import Joint
from .._model.parts import Part

Vector = tuple[float, ...]
"""The six forces, in N and mm."""
Rows = Mapping[Part, Sequence[ForceRow]]
_EVERY_SIGN = 32
"""Up to this many, every mix of the members' doubtful signs is tried."""
_EVERY_MIX = 12
"""Likewise, of the rows of members that land nearby."""


@dataclass(frozen=True, eq=False)
class Case:
    """One row for each member that has any, with a sign chosen for each force whose sign is in doubt."""

    rows: Mapping[Part, ForceRow]
    values: Mapping[Part, Vector]

    def forces(self, member: Part) -> Forces:
        return forces_of(self.values.get(member, (0.0,) * 6))


def as_vector(forces: Forces) -> Vector:
    return tuple(values_of(forces))


def to_world(member: Part, joint: Joint, point: Array) -> Array:
    """The matrix from a member's six forces at a point to its force and moment about the joint's position."""
    outward, frame = Load(member, Forces(), {}, joint).outward, member.frame
    forces = np.array([outward, frame.y, -frame.z])
    matrix = np.zeros((6, 6))
    matrix[:3, :3], matrix[:3, 3:] = forces, cross(point - joint.position, forces)
    matrix[3:, 3:] = outward, cross(frame.z, outward), frame.z
    return matrix


def cases_of(joint: Joint, loaded: Rows, read: Rows, nearby: Collection[Part] = ()) -> list[Case]:
    """Every case but those that are a fraction of another, as more of the same load never helps.

    Of the members that are ``read``, those ``nearby`` only add their forces to the support's.
    """
    strongest: dict[tuple[object, ...], tuple[float, Case]] = {}
    for case in _every_case(joint, _known(loaded), _known(read), nearby):
        values = [value for own in case.values.values() for value in own]
        size = max(map(abs, values))
        way = tuple(f"{value / size + 0.0:.6g}" for value in values if size)
        if way not in strongest or size > strongest[way][0]:
            strongest[way] = size, case
    return [case for _, case in strongest.values()]


def every_case(joint: Joint, loaded: Rows) -> Iterator[Case]:
    """With none left out, so that each combination keeps its name."""
    return _every_case(joint, _known(loaded), {}, ())


def _known(rows: Rows) -> dict[Part, list[ForceRow]]:
    known = {member: [row for row in own if isinstance(row.forces, Forces)] for member, own in rows.items()}
    return {member: own for member, own in known.items() if own}


def _every_case(joint: Joint, loaded: Rows, read: Rows, nearby: Collection[Part]) -> Iterator[Case]:
    """Each member's forces in the same combination; if it has none in that, in each of its own."""
    every = {**loaded, **read}
    by_name: dict[Part, dict[str, list[ForceRow]]] = {member: {} for member in every}
    for member, rows in every.items():
        for row in rows:
            by_name[member].setdefault(row.combination, []).append(row)
    for name in dict.fromkeys(row.combination for rows in loaded.values() for row in rows):
        choices = {member: by_name[member].get(name, rows) for member, rows in every.items()}
        close = {member: choices.pop(member) for member in every if member in nearby}
        for chosen, mix in product(product(*choices.values()), _worst_mixes(joint, close)):
            together = dict(zip([*choices, *close], (*chosen, *mix), strict=True))
            own = _signed_together(joint, {member: together[member] for member in loaded})
            others = [_signed(together[member], together[member].unsigned & {"N", "My"}) for member in read]
            for first, *rest in product(own, *others):
                yield Case(together, dict(zip(every, (*first, *rest), strict=True)))  # type: ignore[arg-type]


def _doubtful(member: Part, row: ForceRow) -> frozenset[str]:
    unstated = ("Vy", "Mx", "Mz", *(() if member.upright else ("Vz", "My")))
    return row.unsigned | frozenset(() if row.oriented else unstated)


def _signed(row: ForceRow, doubtful: frozenset[str]) -> list[Vector]:
    assert isinstance(row.forces, Forces)
    pairs = zip(DIRECTIONS, as_vector(row.forces), strict=True)
    return list(
        product(*((value, -value) if name in doubtful and value else (value,) for name, value in pairs))
    )


def _signed_together(joint: Joint, rows: Mapping[Part, ForceRow]) -> list[tuple[Vector, ...]]:
    """Where the mixes are too many: every sign of each member's own, and those that most load their support."""
    choices = [_signed(row, _doubtful(member, row)) for member, row in rows.items()]
    if math.prod(map(len, choices)) <= _EVERY_SIGN:
        return list(product(*choices))
    mixes = [tuple(own[turn % len(own)] for own in choices) for turn in range(max(map(len, choices)))]
    for picks in _extremes(joint, dict(zip(rows, choices, strict=True))):
        mixes.append(tuple(own[pick] for own, pick in zip(choices, picks, strict=True)))
    return list(dict.fromkeys(mixes))


def _worst_mixes(joint: Joint, rows: Rows) -> list[tuple[ForceRow, ...]]:
    """Every mix of the members' rows or, where those are too many, the ones that most load the support."""
    if math.prod(map(len, rows.values())) <= _EVERY_MIX:
        return list(product(*rows.values()))
    values = {member: [_signed(row, frozenset())[0] for row in own] for member, own in rows.items()}
    return [
        tuple(own[pick] for own, pick in zip(rows.values(), picks, strict=True))
        for picks in _extremes(joint, values)
    ]


def _extremes(joint: Joint, choices: Mapping[Part, Sequence[Vector]]) -> list[tuple[int, ...]]:
    """For each of the six forces on the support, each way: which of its choices each member adds most to it by."""
    axes = np.kron(np.eye(2), joint.members[-1].frame.axes.T)
    effects = [
        (np.array(own) @ to_world(member, joint, _end_of(member, joint)) @ axes).round(3)
        for member, own in choices.items()
    ]
    ways = product(range(6), (np.argmax, np.argmin))
    return list(dict.fromkeys(tuple(int(pick(own[:, force])) for own in effects) for force, pick in ways))


def _end_of(member: Part, joint: Joint) -> Array:
    links = joint.links(member)
    point: Array = np.mean([link.position for link in links], axis=0) if links else joint.position
    return point
