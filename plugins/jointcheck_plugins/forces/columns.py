"""What the analysis programs' tables have in common."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping

from jointcheck.plugin import FORCE, LENGTH, MOMENT, Direction, Forces, InputError, Row, Table

Point = tuple[float, float, float]


def first_column(table: Table, *names: str) -> str:
    """The first of these that the table has."""
    if found := next((name for name in names if table.has(name)), None):
        return found
    raise InputError(
        f"{table.path}: row {table.header_row}: there is no column '{names[0]}'. Export the whole table."
    )


def forces_in(row: Row, columns: Mapping[Direction, str], signs: Mapping[str, int] | None = None) -> Forces:
    """A cell that an analysis program leaves empty is a fault, not a zero."""
    for column in columns.values():
        if not row.text(first_column(row.table, column)):
            raise row.error(column, "it is empty. Export the table again.")
    values = {name: row.value(column, MOMENT if name[0] == "M" else FORCE) for name, column in columns.items()}
    return Forces(**{name: value * (signs or {}).get(name, 1) for name, value in values.items()})


def at_ends(rows: Iterable[Row], member: Callable[[Row], Hashable], station: str) -> Iterator[tuple[str, Row]]:
    """The rows at each member's first and last station."""
    along = defaultdict(list)
    for row in rows:
        along[member(row)].append((row.plain_number(station), row))
    for stations in along.values():
        first, last = min(at for at, _ in stations), max(at for at, _ in stations)
        for at, row in stations:
            if at == last and last > 0 and (first < last or first > 0):
                yield "end", row
            elif at == first:
                yield "start", row


def points_in(tables: Iterable[Table], name: str, *axes: str) -> dict[str, Point]:
    found = {}
    for row in (row for table in tables for row in table):
        x, y, z = (float(row.value(axis, LENGTH).m) for axis in axes)
        found[row.text(name)] = x, y, z
    return found
