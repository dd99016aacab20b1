"""SCIA Engineer's table of 1D internal forces. Only the sign of tension is confirmed."""

import re
from dataclasses import replace

from jointcheck.plugin import LENGTH, Analysis, Table

from .columns import (
    ALL_BUT_AXIAL,
    ForceColumns,
    Layout,
    first_column,
    number_in,
    place_of,
    scale_of,
)
from .untried import Untried

_LAYOUT: Layout = {
    "N": (1, ["N"]),
    "Vy": (-1, ["Vy"]),
    "Vz": (-1, ["Vz"]),
    "Mx": (1, ["Mx"]),
    "My": (-1, ["My"]),
    "Mz": (1, ["Mz"]),
}


def _read_forces(analysis: Analysis, table: Table) -> None:
    forces, scale = ForceColumns(table, _LAYOUT, {}, may_be_plane=True), scale_of(table, "dx", LENGTH, {})
    name, index = first_column(table, "Name", "Member"), table.columns["dx"]
    for row in table:
        # A sign after the distance tells the side of a section, and a number after the case its variant.
        side = {"-": -1, "+": 1}.get(row.text("dx")[-1:], 0)
        bare = replace(row, cells=[*row.cells[:index], row.text("dx").rstrip("+-"), *row.cells[index + 1 :]])
        variant = re.fullmatch(r"(.+)/(\d+)", row.text("Case"))
        case, step = variant.groups() if variant else (row.text("Case"), "")
        station, values = number_in(bare, "dx") * scale, forces(row)
        analysis.result(
            row.text(name), case, station, values, place_of(row), step=step, order=side, unsigned=ALL_BUT_AXIAL
        )


SCIA = Untried("SCIA", [("dx", "Case", "N")], _read_forces)
