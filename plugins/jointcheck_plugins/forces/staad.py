"""STAAD's beam end forces: what the joints exert on the member, with local y up and MZ about the major axis."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from jointcheck.plugin import Direction, ForceRow, ForceSource, Settings, Table, find_tables

from .columns import first_column, forces_in

_NAMES: dict[Direction, tuple[str, ...]] = {
    "N": ("Axial Force", "Axial", "Fx"),
    "Vz": ("Shear-Y", "Fy"),
    "Vy": ("Shear-Z", "Fz"),
    "Mx": ("Torsion", "Mx"),
    "Mz": ("Moment-Y", "My"),
    "My": ("Moment-Z", "Mz"),
}


class Staad(ForceSource):
    name = "STAAD"

    def rows(self, path: Path, settings: Settings) -> list[ForceRow] | None:
        tables = find_tables(path, settings, "Beam", "L/C", "Node")
        return [row for table in tables for row in _rows(table)] if tables else None


def _rows(table: Table) -> Iterator[ForceRow]:
    columns = {direction: first_column(table, *names) for direction, names in _NAMES.items()}
    member, case, pairs = "", "", defaultdict(list)
    for row in table:
        member, case = row.text("Beam") or member, row.text("L/C") or case
        pairs[member, case].append(row)
    for (member, case), rows in pairs.items():
        if len(rows) != 2 or not member:
            raise rows[0].error("Node", "each beam and load case needs two rows, its start and then its end.")
        for row, end, signs in zip(rows, ("start", "end"), ({"N": -1}, {"My": -1}), strict=True):
            forces = forces_in(row, columns, signs)
            yield ForceRow(
                member=member, end=end, combination=case, forces=forces, origin=row.origin, from_analysis=True
            )
