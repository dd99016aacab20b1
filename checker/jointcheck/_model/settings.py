"""The settings as a whole: loading ``jointcheck.toml``, and explaining what is wrong in it."""

import difflib
import re
import tomllib
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, ClassVar, TypeVar, get_args

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    FiniteFloat,
    PrivateAttr,
    ValidationError,
)

from .._base.errors import InputError
from .._base.files import read_text
from .._base.record import Record
from .settings_tables import (
    Assume,
    BoltStrengths,
    Exclusion,
    ForceOptions,
    Methods,
    ModelOptions,
    Override,
    PluginOptions,
    SelectedFoundation,
    Strengths,
    Tying,
    Waiver,
)

FILE_NAME = "jointcheck.toml"
R = TypeVar("R", bound=Record)


def _named(name: str) -> str:
    if not name.strip():
        raise ValueError("a grade needs a name")
    return name


def _factors(given: object) -> object:
    """A combination may be written as a sum, such as "1.2 D + 1.6 L"."""
    if not isinstance(given, str):
        return given
    factors: dict[str, float] = {}
    for piece in re.split(r"\+|\s(?=[-−])", given):
        found = re.fullmatch(r"\s*([-−])?\s*(\d+\.?\d*|\.\d+)?\s*[*×]?\s*([^\d\s*×.,].*?)\s*", piece)
        if not found:
            raise ValueError(f"'{piece.strip()}' is not a factor and a load case, such as 1.2 D")
        factors[found[3]] = factors.get(found[3], 0) + float(found[2] or 1) * (-1 if found[1] else 1)
    return factors


class PluginSettings(Record):
    """Subclass this for a plugin's own table, and return the class from ``jointcheck_settings``."""

    table: ClassVar[str]


S = TypeVar("S", bound=PluginSettings)


class Settings(Record):
    """Everything that ``jointcheck.toml`` can say. Each table may be given as a dict."""

    model_config = ConfigDict(extra="allow")  # the host checks other tables against the plugins'
    _origin: str = PrivateAttr("config")
    _folder: Path = PrivateAttr(Path())

    code: str | None = None
    assume: Assume = Assume()
    methods: Methods = Methods()
    model: ModelOptions = ModelOptions()
    forces: ForceOptions = ForceOptions()
    tying: Tying = Tying()
    steel: dict[str, Strengths] = Field(default_factory=dict)
    bolt: dict[Annotated[str, AfterValidator(_named)], BoltStrengths] = Field(default_factory=dict)
    combinations: dict[
        str, Annotated[dict[str, FiniteFloat], BeforeValidator(_factors), Field(min_length=1)]
    ] = Field(default_factory=dict)
    override: tuple[Override, ...] = ()
    foundation: tuple[SelectedFoundation, ...] = ()
    waiver: tuple[Waiver, ...] = ()
    out_of_scope: tuple[Exclusion, ...] = ()
    plugins: PluginOptions = PluginOptions()

    def path(self, name: str) -> Path:
        """A file that the settings name, which is relative to them."""
        return self._folder / name

    @cached_property
    def _tables(self) -> dict[type, Any]:
        return {}

    def of(self, kind: type[S]) -> S:
        """A plugin's table, with its defaults."""
        if kind not in self._tables:
            given = (self.model_extra or {}).get(kind.table, {})
            self._tables[kind] = _validated(kind, given, self._origin, (kind.table,))
        found: S = self._tables[kind]
        return found

    def check_tables(self, kinds: Sequence[type[PluginSettings]]) -> None:
        """Refuse a table that no plugin declares, or a bad value in one that it does."""
        known = [kind.table for kind in kinds]
        for key in self.model_extra or {}:
            if key not in known:
                raise InputError(f"{self._origin}: {_unknown(key, key, [*type(self).model_fields, *known])}")
        for kind in kinds:
            self.of(kind)


def load_settings(path: Path) -> Settings:
    try:
        table = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: {error}. Correct the TOML there; text needs straight quotes.") from None
    settings = settings_from(table, str(path))
    settings._folder = path.parent
    return settings


def settings_from(table: dict[str, Any], origin: str) -> Settings:
    settings = _validated(Settings, table, origin, ())
    settings._origin = origin
    return settings


def _validated(kind: type[R], table: object, origin: str, prefix: tuple[str, ...]) -> R:
    try:
        return kind.model_validate(table)
    except ValidationError as error:
        lines = (f"{origin}: {_explained(kind, dict(found), prefix)}" for found in error.errors())
        raise InputError("\n".join(lines)) from None


def _explained(kind: type[Record], error: dict[str, Any], prefix: tuple[str, ...]) -> str:
    place = ".".join(str(part + 1 if isinstance(part, int) else part) for part in (*prefix, *error["loc"]))
    if error["type"] != "extra_forbidden":
        return f"{place}: {error['msg'].removeprefix('Value error, ')}.".removeprefix(": ")
    *tables, key = error["loc"]
    for name in tables:
        if name in kind.model_fields:
            annotation = kind.model_fields[name].annotation
            kind = next(
                t for t in (annotation, *get_args(annotation)) if isinstance(t, type) and issubclass(t, Record)
            )
    return _unknown(place, key, list(kind.model_fields))


def _unknown(place: str, key: str, known: Sequence[str]) -> str:
    close = difflib.get_close_matches(key, known, 1)
    return f"{place} is not a setting. " + (
        f"Did you mean '{close[0]}'?" if close else f"The keys here are {', '.join(known)}."
    )
