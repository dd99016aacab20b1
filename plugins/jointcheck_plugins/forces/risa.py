"""RISA-3D's member section forces and end reactions. None of its signs is confirmed."""

from collections import defaultdict

from jointcheck.plugin import Analysis, Row, Table

from .columns import EVERY, ForceColumns, Layout, any_column, first_column, place_of
from .untried import Untried

_LAYOUT: Layout = {
    "N": (-1, ["Axial"]),
    "Vy": (1, ["z Shear"]),
    "Vz": (-1, ["y Shear"]),
    "Mx": (1, ["Torque"]),
    "My": (1, ["z-z Moment"]),
    "Mz": (1, ["y-y Moment"]),
}


def _read_forces(analysis: Analysis, table: Table) -> None:
    forces, place = ForceColumns(table, _LAYOUT, {}), first_column(table, "Member End", "Sec")
    label = first_column(table, "Member Label", "Member", "Label")
    rows: dict[str, list[tuple[Row, str, int]]] = defaultdict(list)
    member, case, section = "", "", 0
    for row in table:
        member = row.text(label) or member
        # In an envelope each force has its own LC beside it.
        case = "envelope" if _extreme(row) else row.text(any_column(table, "LC", "Load Combination")) or case
        section = _section(row, place) or section
        rows[member].append((row, case, section))
    for member, own in rows.items():
        last = max(2, *(section for _, _, section in own))
        for row, case, section in own:
            share = (section - 1) / (last - 1)
            analysis.result(
                member, case, share, forces(row), place_of(row), share=True, step=_extreme(row), unsigned=EVERY
            )


def _extreme(row: Row) -> str:
    return next((word for cell in row.cells if (word := cell.strip().lower()) in ("max", "min")), "")


def _section(row: Row, column: str) -> int:
    """Counted from 1, evenly along the member; 0 for an empty cell."""
    text = row.text(column).upper()
    if not text.isdecimal() and text not in ("", "I", "J"):
        raise row.error(column, f"'{text}' is not I, J or a section's number. Export the table again.")
    return int(text) if text.isdecimal() else ("", "I", "J").index(text)


RISA = Untried("RISA", [("Axial", "y Shear", "z-z Moment")], _read_forces, up=("y", "z"))
