"""Tables as spreadsheets save them: any delimiter, title rows, units in the header or under it."""

import csv
import io
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ._errors import InputError
from ._files import read_text
from ._settings import Settings
from .units import Quantity, dimensions_of, parse_unit, quantity

_HEADER = re.compile(r"(.*?)\s*(?:[\[(]\s*(.*?)\s*[\])])?", re.DOTALL)
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
FORCE, MOMENT = (1, 0), (1, 1)
Lines = list[tuple[int, list[str]]]
"""Each row's number and cells."""


def _key(heading: str) -> tuple[str, str]:
    match = _HEADER.fullmatch(heading.strip())
    assert match is not None
    return match[1].lower(), match[2] or ""


@dataclass(frozen=True)
class Row:
    table: "Table"
    number: int
    cells: Sequence[str]

    @property
    def origin(self) -> str:
        return f"{self.table.path.name}, row {self.number}"

    def text(self, column: str) -> str:
        index = self.table.columns.get(column.lower())
        return self.cells[index].strip() if index is not None and index < len(self.cells) else ""

    def error(self, column: str, problem: str) -> InputError:
        return InputError(f"{self.table.path}: row {self.number}, column {column}: {problem}")

    def value(self, column: str, dimensions: tuple[int, int]) -> Quantity:
        """An empty cell is zero."""
        text = self.text(column).replace("−", "-")
        if not text:
            return quantity(0, dimensions)
        marks = self.table.decimal_marks
        if _THOUSANDS.fullmatch(text) and marks != {text[-4]}:
            raise self.error(
                column, f"'{text}' could be thousands or a decimal. Write it without a thousands mark."
            )
        number = text.replace(",", ".")
        if not _NUMBER.fullmatch(number) or not math.isfinite(float(number) * 1e9):
            raise self.error(
                column, f"'{text}' is not a number. Write a plain one, or leave the cell empty for zero."
            )
        return quantity(float(number) * self.table.scale(column, dimensions), dimensions)


class Table:
    def __init__(self, path: Path, lines: Sequence[tuple[int, list[str]]], delimiter: str) -> None:
        self.path = path
        (self.header_row, self.headings), *body = lines
        keys = [_key(heading) for heading in self.headings]
        self.columns = {name: index for index, (name, _) in enumerate(keys) if name}
        names = [name for name, _ in keys if name]
        if repeated := next((name for name in names if names.count(name) > 1), None):
            raise InputError(f"{path}: row {self.header_row}: column '{repeated}' appears twice. Keep one.")
        self._units = [unit for _, unit in keys]
        if body and _is_unit_row(body[0][1]):
            given = [cell.strip("[]() ") for cell in body.pop(0)[1]]
            self._units = [unit or "".join(given[index : index + 1]) for index, unit in enumerate(self._units)]
        self._body = body
        self._scales: dict[str, float] = {}
        # "1,250" is a decimal only if the table's other numbers, or its delimiter, say that a comma is one.
        cells = (cell.strip() for _, row in body for cell, unit in zip(row, self._units, strict=False) if unit)
        clear = (c for c in cells if _NUMBER.fullmatch(c.replace(",", ".")) and not _THOUSANDS.fullmatch(c))
        shown = {mark for cell in clear for mark in ".," if mark in cell}
        self.decimal_marks = shown or {"," if delimiter == ";" else "."}

    def __iter__(self) -> Iterator[Row]:
        for number, cells in self._body:
            if any(cell.strip() for cell in cells[len(self.headings) :]):
                raise InputError(
                    f"{self.path}: row {number} has more cells than the header. "
                    "Remove thousands marks, and quote any text or decimal that holds the delimiter."
                )
            if len(cells) <= max((index for index, unit in enumerate(self._units) if unit), default=0):
                raise InputError(
                    f"{self.path}: row {number} has fewer cells than the header. Complete the row."
                )
            yield Row(self, number, cells)

    def scale(self, column: str, dimensions: tuple[int, int]) -> float:
        if column not in self._scales:
            example = f"'{column} [{'kN' if dimensions == FORCE else 'kNm'}]'"
            place = f"{self.path}: row {self.header_row}, column {column}"
            if not (unit := self._units[self.columns[column.lower()]]):
                raise InputError(f"{place}: it has no unit. Write the heading as {example}.")
            try:
                size, found = dimensions_of(parse_unit(unit))
            except ValueError as error:
                raise InputError(f"{place}: {error}.") from None
            if found != dimensions:
                raise InputError(f"{place}: '{unit}' is the wrong kind of unit. Write such as {example}.")
            self._scales[column] = size
        return self._scales[column]


def _is_unit_row(cells: Sequence[str]) -> bool:
    words = [word for cell in cells if (word := cell.strip("[]() -"))]
    return not any(_NUMBER.fullmatch(word.replace(",", ".")) for word in words) and any(
        map(_is_force_unit, words)
    )


def _is_force_unit(word: str) -> bool:
    try:
        return dimensions_of(parse_unit(word))[1] in (FORCE, MOMENT)
    except ValueError:
        return False


def _readings(path: Path, encoding: str | None) -> Iterator[tuple[Lines, str]]:
    """The file's rows as each delimiter would split them."""
    text = read_text(path, encoding, "[forces] encoding")
    for delimiter in ",;\t|":
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
        try:
            yield (
                [(reader.line_num, cells) for cells in reader if any(cell.strip() for cell in cells)],
                delimiter,
            )
        except csv.Error as error:
            raise InputError(f"{path}: row {reader.line_num}: {error}. Save the table as CSV.") from None


def find_table(path: Path, settings: Settings, *required: str) -> Table | None:
    """The table whose header row has these columns."""
    for lines, delimiter in _readings(path, settings.forces.encoding):
        for start, (_, cells) in enumerate(lines[:30]):
            if len(cells) > 1 and {_key(cell)[0] for cell in cells} >= set(required):
                return Table(path, lines[start:], delimiter)
    return None


def numeric_columns(path: Path) -> list[tuple[str, str, list[float]]]:
    """The name, unit and values of the first two columns of a table of measurements."""

    def is_numeric(cells: list[str]) -> bool:
        return len(cells) > 1 and all(_NUMBER.fullmatch(cell.strip().replace(",", ".")) for cell in cells[:2])

    lines, _ = max(
        _readings(path, None),
        key=lambda reading: (sum(is_numeric(c) for _, c in reading[0]), reading[1] != ","),
    )
    start = next((index for index, (_, cells) in enumerate(lines) if is_numeric(cells)), None)
    if start is None:
        raise InputError(f"{path}: no row starts with two numbers. Give deformation and load, one point a row.")
    for number, cells in lines[start:]:
        if not is_numeric(cells) or not all(math.isfinite(float(cell.replace(",", "."))) for cell in cells[:2]):
            raise InputError(f"{path}: row {number} does not start with two numbers. Correct or remove it.")
    headings = next((cells for _, cells in lines[:start][::-1] if len(cells) > 1), ["Deformation", "Load"])
    keys = [(re.sub(r"\s*[\[(].*", "", heading.strip()), _key(heading)[1]) for heading in headings[:2]]
    return [
        (*key, [float(cells[index].replace(",", ".")) for _, cells in lines[start:]])
        for index, key in enumerate(keys)
    ]
