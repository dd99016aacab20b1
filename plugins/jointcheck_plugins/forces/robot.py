"""Robot's table of forces, whose rows are keyed by bar, node and case."""

import re
from collections import defaultdict

from jointcheck.plugin import Analysis, Direction, Row, Table

from .columns import EVERY, ForceColumns, Layout, first_column, place_of
from .untried import Untried

# Robot's Help, "Sign convention for bar elements": compression is positive, and MY where the −z side is in tension.
_LAYOUT: Layout = {
    "N": (-1, ["FX"]),
    "Vy": (-1, ["FY"]),
    "Vz": (-1, ["FZ"]),
    "Mx": (1, ["MX"]),
    "My": (-1, ["MY"]),
    "Mz": (1, ["MZ"]),
}
_NOT_CONFIRMED: frozenset[Direction] = EVERY - {"N", "My"}
_KEYS = ("Bar/Node/Case", "Member/Node/Case")
_KEY = re.compile(r"(\d+)\s*/\s*(\d+)\s*/\s*([^/(]+?)\s*([-+]?)\s*(?:/\s*([^(]+?))?\s*((?:\(\w+\)\s*)*)")
_QUADRATIC = re.compile(r"CQC|SRSS")


def _read_forces(analysis: Analysis, table: Table) -> None:
    column, forces = first_column(table, *_KEYS), ForceColumns(table, _LAYOUT, {}, may_be_plane=True)
    marks_combinations = any("(C)" in row.text(column) for row in table)
    ends: dict[str, list[str]] = defaultdict(list)
    for row in table:
        bar, node, case, extreme, part, marks = _key(row, column)
        nodes = ends[bar]
        nodes += [node] * (node not in nodes)
        if len(nodes) > 2:
            raise row.error(column, f"bar {bar} has more than two nodes. Export the forces at the bars' ends.")
        if case.upper().startswith("SLS"):
            analysis.case(case, "service")
        elif marks_combinations and case.isdigit():
            analysis.case(case, "design" if "(C)" in marks else "case")
        quadratic = _QUADRATIC.search(part + marks)
        analysis.case(case, spectrum=bool(quadratic) and "(C)" not in marks)
        step = {"+": "max", "-": "min"}.get(extreme, part)
        unsigned = EVERY if quadratic else _NOT_CONFIRMED
        analysis.result(
            bar, case, node != nodes[0], forces(row), place_of(row), share=True, step=step, unsigned=unsigned
        )
    for bar, nodes in ends.items():
        analysis.bar(bar, (nodes[0], nodes[1]) if len(nodes) == 2 else None)


def _key(row: Row, column: str) -> tuple[str, ...]:
    if not (found := _KEY.fullmatch(row.text(column))):
        raise row.error(column, f"'{row.text(column)}' is not such as 1/ 2/ 3 (C). Export the table of values.")
    return found.groups("")


ROBOT = Untried("Robot", [(key, "FX") for key in _KEYS], _read_forces)
