"""What a connection's procedure is given in each case, and which of those loads are fractions of others."""

from collections.abc import Hashable, Sequence
from itertools import chain
from typing import NamedTuple

from .._contract.connection import Connection, Load
from .._geometry.frame import Array
from .._loads.effects import forces_of
from .._model.joint import Joint
from .._model.parts import Part
from .cases import Case
from .repeats import way_of


class Statement(NamedTuple):
    connection: Connection
    loads: list[Load]
    """For each case. Equal loads are one object, so that each is checked once."""
    greatest: dict[Load, int]
    """Those that are no fraction of another, each with its first case."""
    fractions: list[tuple[int, float]]
    """For each case, which of the greatest its load is a share of, and that share."""


def statement_of(
    joint: Joint, connection: Connection, member: Part, cases: Sequence[Case], covered: Array
) -> Statement:
    """Loads are in proportion only if those of the members that the connection reads are too."""
    distinct: dict[Hashable, Load] = {}
    greatest: dict[Hashable, tuple[float, int]] = {}
    keys = []
    for number, (case, values) in enumerate(zip(cases, covered.tolist(), strict=True)):
        read = {other: case.values[other] for other in connection.reads if other in case.values}
        way, size = way_of([*values, *chain(*read.values())])
        size = float(f"{size:.9g}")
        key = way, size
        keys.append(key)
        if key not in distinct:
            others = {other: forces_of(own) for other, own in read.items()}
            distinct[key] = Load(member, forces_of(values), others, joint)
        if way not in greatest or size > greatest[way][0]:
            greatest[way] = size, number
    loads, rows = [distinct[key] for key in keys], {way: row for row, way in enumerate(greatest)}
    fractions = [(rows[way], size and size / greatest[way][0]) for way, size in keys]
    return Statement(connection, loads, {loads[number]: number for _, number in greatest.values()}, fractions)
