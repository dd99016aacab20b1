"""Reading the programs whose layouts are known from descriptions, and not from a file of theirs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from jointcheck.plugin import Analysis, Array, ForceSource, Settings, Table

from .columns import tables_with
from .geometry import read_geometry

_Up: TypeAlias = Sequence[Literal["y", "z", "-z"]]
_NEARLY_PLUMB = 0.999


@dataclass
class Untried(ForceSource):
    name: str
    headers: Sequence[Sequence[str]]
    """A table of its forces has the columns of one of these."""
    read_forces: Callable[[Analysis, Table], None]
    up: _Up = ("z",)

    def read_analysis(self, path: Path, settings: Settings) -> Analysis | None:
        tables = tables_with(path, settings, *self.headers)
        if not tables:
            return None
        analysis = _Unconfirmed(self.name, self.up)
        read_geometry(analysis, path, settings)
        for table in tables:
            self.read_forces(analysis, table)
        return analysis


class _Unconfirmed(Analysis):
    def __init__(self, program: str, up: _Up) -> None:
        super().__init__(program, up)
        self.notes.append(
            f"the reader of {program} tables is untried on a vendor's file, and takes both signs of the forces whose "
            "sign is not confirmed: compare some forces with the program's"
        )

    def default_depth_axis(self, along: Array, up: Array) -> Array | None:
        """Which way a column faces is not confirmed."""
        return up if abs(along @ up) < _NEARLY_PLUMB else None
