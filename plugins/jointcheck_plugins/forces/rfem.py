"""RFEM and RSTAB's table of members' internal forces. Only the sign of tension is confirmed."""

import re

from jointcheck.plugin import LENGTH, Analysis, Row, Table

from .columns import (
    ALL_BUT_AXIAL,
    ForceColumns,
    Layout,
    any_column,
    first_column,
    number_in,
    place_of,
    scale_of,
)
from .untried import Untried

# Local z points down, so y and z are both turned over. Unsymmetric sections may be in their principal axes.
_LAYOUT: Layout = {
    "N": (1, ["N"]),
    "Vy": (-1, ["Vy", "Vy/Vu"]),
    "Vz": (-1, ["Vz", "Vz/Vv"]),
    "Mx": (1, ["MT", "Mx"]),
    "My": (-1, ["My", "My/Mu"]),
    "Mz": (-1, ["Mz", "Mz/Mv"]),
}
_LOADING = re.compile(r"\b(LC|CO|RC|DS)\s?(\d+)\b")
_EXTREME = re.compile(r"(max|min)\b.*|extremes?|total.*", re.IGNORECASE)
_CASE_COLUMNS = ("Load Case", "Load Combination", "Loading", "LC/CO", "LC", "CO", "Case")


def _read_forces(analysis: Analysis, table: Table) -> None:
    forces = ForceColumns(table, _LAYOUT, {}, may_be_plane=True)
    scale, axial = scale_of(table, "Location x", LENGTH, {}), first_column(table, "N")
    named = _LOADING.search(table.sheet) or _LOADING.search(table.path.stem.replace("_", " "))
    case, member, station = named[0] if named else table.sheet or table.path.stem, "", 0.0
    in_summary = False
    for row in table:
        if not row.text(axial):  # a line between blocks, which may name their loading
            named = _LOADING.search(" ".join(row.cells))
            case, in_summary = (named[0], False) if named else (case, in_summary)
            member = row.text("Member No.") if row.text("Member No.").isdigit() else member
            in_summary |= any(_EXTREME.fullmatch(cell.strip()) for cell in row.cells)
            continue
        case = row.text(any_column(table, *_CASE_COLUMNS)) or case
        if row.text("Member No.").isdigit() and row.text("Member No.") != member:
            member, in_summary = row.text("Member No."), False
        station = number_in(row, "Location x") * scale if row.text("Location x") else station
        if not member:
            raise row.error("Member No.", "it is empty. Export the table again.")
        if re.match(r"LC\s?\d", case):
            analysis.case(case, "case")
        if not in_summary and not _is_summary(row):
            step = next((cell.strip().lower() for cell in row.cells if _EXTREME.fullmatch(cell.strip())), "")
            analysis.result(
                member, case, station, forces(row), place_of(row), step=step, unsigned=ALL_BUT_AXIAL
            )


def _is_summary(row: Row) -> bool:
    """Under each member's rows, those with its extremes are repeated."""
    return any(_EXTREME.fullmatch(row.text(column)) for column in ("Member No.", "Node No."))


RFEM = Untried("RFEM or RSTAB", [("Member No.", "Location x", "N")], _read_forces, up=("-z", "z"))
