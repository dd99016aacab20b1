"""ETABS and SAP2000: section forces, with V2 and M3 about the major axis and local axis 2 up."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path

from jointcheck.plugin import Direction, ForceRow, Forces, ForceSource, Row, Settings, Table, find_tables

from .columns import Point, at_ends, first_column, forces_in, points_in

_COLUMNS: dict[Direction, str] = {"N": "P", "Vz": "V2", "Vy": "V3", "Mx": "T", "Mz": "M2", "My": "M3"}


class Csi(ForceSource):
    name = "ETABS or SAP2000"

    def rows(self, path: Path, settings: Settings) -> list[ForceRow] | None:
        tables = find_tables(path, settings, "Station", "V2", "M3")
        if not tables:
            return None
        joints = points_in(
            find_tables(path, settings, "Joint", "GlobalX"), "Joint", "GlobalX", "GlobalY", "GlobalZ"
        )
        frames = (row for table in find_tables(path, settings, "Frame", "JointI", "JointJ") for row in table)
        ends = {row.text("Frame"): (row.text("JointI"), row.text("JointJ")) for row in frames}
        lines = {name: (joints[i], joints[j]) for name, (i, j) in ends.items() if i in joints and j in joints}
        return [row for table in tables for row in _rows(table, lines)]


def _rows(table: Table, lines: dict[str, tuple[Point, Point]]) -> Iterator[ForceRow]:
    label, case = (
        first_column(table, "Frame", "Beam", "Column", "Brace", "Unique Name"),
        first_column(table, "Output Case", "Load Case/Combo"),
    )
    loaded = [row for row in table if row.text("Step Type").lower() != "mode"]
    stories = defaultdict(set)
    for row in loaded:
        stories[row.text(label)].add(row.text("Story"))

    def names(row: Row) -> tuple[str, ...]:
        """A label repeats in each story, so alone it names a member only if the table has it once."""
        own, story = row.text(label), row.text("Story")
        return tuple(
            filter(
                None,
                (row.text("Unique Name"), story and f"{story}/{own}", own if len(stories[own]) == 1 else ""),
            )
        )

    steps = defaultdict(list)
    for end, row in at_ends(loaded, names, "Station"):
        steps[names(row), end, row.text(case)].append(row)
    for ((name, *aliases), end, combination), rows in steps.items():
        # Gravity gives a negative V2 at the start and a positive one at the end; a positive M3 sags.
        forces = [forces_in(row, _COLUMNS, {"Vz": -1 if end == "start" else 1, "My": -1}) for row in rows]
        envelope = {row.text("Step Type").lower() for row in rows} >= {"max", "min"}
        spectrum = "spec" in rows[0].text("Case Type").lower()
        for number, own in enumerate(_corners(forces) if envelope else forces):
            yield ForceRow(
                member=name,
                aliases=tuple(aliases),
                end=end,
                combination=combination,
                forces=own,
                origin=rows[0 if envelope else number].origin,
                unsigned=frozenset(_COLUMNS if spectrum else ()),
                from_analysis=True,
                line=lines.get(name),
                unfactored=rows[0].text("Case Type").lower() not in ("", "combination"),
            )


def _corners(extremes: Sequence[Forces]) -> Iterator[Forces]:
    """An envelope's maxima need not act together, nor its minima, so every mix of the signed forces is checked."""
    greatest = {
        name: max((getattr(forces, name) for forces in extremes), key=abs) for name in ("Vy", "Mx", "Mz")
    }
    ranges = (
        {float(getattr(f, name).m): getattr(f, name) for f in extremes}.values() for name in ("N", "Vz", "My")
    )
    for N, Vz, My in product(*ranges):
        yield Forces(N=N, Vz=Vz, My=My, **greatest)
