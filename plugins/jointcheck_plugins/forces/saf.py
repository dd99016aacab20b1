"""The Structural Analysis Format's internal forces. Only the sign of tension is confirmed."""

from pathlib import Path

from jointcheck.plugin import DIRECTIONS, ForceRow, ForceSource, Settings, find_tables

from .columns import at_ends, forces_in, points_in


class Saf(ForceSource):
    name = "SAF"

    def rows(self, path: Path, settings: Settings) -> list[ForceRow] | None:
        tables = find_tables(path, settings, "Member", "Section at")
        if not tables:
            return None
        axes = ("Coordinate X", "Coordinate Y", "Coordinate Z")
        nodes = points_in(find_tables(path, settings, "Name", *axes), "Name", *axes)
        lines = {}
        for row in (
            row for table in find_tables(path, settings, "Name", "Nodes", "Cross section") for row in table
        ):
            names = [name.strip() for name in row.text("Nodes").split(";")]
            if names[0] in nodes and names[-1] in nodes:
                lines[row.text("Name")] = nodes[names[0]], nodes[names[-1]]
        on_beams = (row for table in tables for row in table if row.text("Member"))
        return [
            ForceRow(
                member=row.text("Member"),
                end=end,
                combination=row.text("Load combination") or row.text("Load case"),
                forces=forces_in(row, {direction: direction for direction in DIRECTIONS}),
                origin=row.origin,
                unsigned=frozenset(DIRECTIONS[1:]),
                from_analysis=True,
                line=lines.get(row.text("Member")),
                unfactored=not row.text("Load combination"),
            )
            for end, row in at_ends(on_beams, lambda row: row.text("Member"), "Section at")
        ]
