"""MIDAS Gen's beam forces. Its signs are not confirmed, so both are checked."""

import re
from pathlib import Path

from jointcheck.plugin import Direction, ForceRow, ForceSource, Settings, find_tables

from .columns import forces_in

_COLUMNS: dict[Direction, str] = {
    "N": "Axial",
    "Vy": "Shear-y",
    "Vz": "Shear-z",
    "Mx": "Torsion",
    "My": "Moment-y",
    "Mz": "Moment-z",
}


class Midas(ForceSource):
    name = "MIDAS"

    def rows(self, path: Path, settings: Settings) -> list[ForceRow] | None:
        tables = find_tables(path, settings, "Elem", "Load", "Part")
        found = []
        for row in (row for table in tables for row in table):
            part = row.text("Part").upper()
            if part[:1] in ("I", "J"):
                found.append(
                    ForceRow(
                        member=row.text("Elem"),
                        end="start" if part[0] == "I" else "end",
                        combination=row.text("Load"),
                        forces=forces_in(row, _COLUMNS),
                        origin=row.origin,
                        unsigned=frozenset(_COLUMNS),
                        from_analysis=True,
                    )
                )
            elif not re.fullmatch(r"[123]/[24]", part):
                raise row.error(
                    "Part", f"'{part}' is not I[node], 1/4 … J[node]. A spreadsheet may have made it a date."
                )
        return found if tables else None
