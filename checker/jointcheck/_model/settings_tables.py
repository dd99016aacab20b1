"""The built-in tables of ``jointcheck.toml``, and the values that each takes."""

import codecs
import math
from fnmatch import fnmatchcase
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    FiniteFloat,
    model_validator,
)

from .._base.record import Record
from ..units import Force, Length, Moment, Quantity, Stress, dimensions_of, parse_unit, quantity
from .exporter import Element
from .foundation import Foundation


def _positive(value: Quantity) -> Quantity:
    if not value.m > 0:
        raise ValueError("must be greater than zero")
    return value


def _not_negative(value: Quantity) -> Quantity:
    if value.m < 0:
        raise ValueError("must not be negative")
    return value


def _unit(dimensions: tuple[int, int], kind: str, name: str) -> str:
    if dimensions_of(parse_unit(name))[1] != dimensions:
        raise ValueError(f"'{name}' is not a unit of {kind}")
    return name


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise ValueError(f"'{name}' is not a known encoding; use such as cp949, cp1252 or shift_jis") from None
    return codecs.lookup(name).name


Positive = AfterValidator(_positive)
NotNegative = AfterValidator(_not_negative)
Encoding = Annotated[str, AfterValidator(_encoding)]
BoltName = Annotated[str, BeforeValidator(str)]
"""TOML reads an unquoted 8.8 as a number."""


class Assume(Record):
    """Used only where the model gives nothing usable, and listed with each result that rests on it."""

    bolt_grade: BoltName | None = None
    steel_grade: str | None = None
    weld_leg: Annotated[Length, Positive] | None = None
    filler_strength: Annotated[Stress, Positive] | None = None
    site_welds: bool = False
    butt_welds: bool = False
    fitted_to_bear: bool | None = None
    """Whether columns in contact carry compression by bearing. If it is not said, a splice that needs it asks."""
    threads: Literal["included", "excluded"] = "included"
    slip_critical: bool = False
    slip_coefficient: Annotated[float, Field(gt=0, le=0.7)] | None = None
    sheared_edges: bool = False
    filled_tubes: bool = False
    concrete_strength: Annotated[Stress, Positive] | None = None


class Methods(Record):
    """Choices that the design code leaves to the engineer. ``None`` is the code's own."""

    bolt_group: Literal["icr", "elastic"] | None = None
    weld_group: Literal["icr", "elastic"] | None = None
    tearout: Literal["straight", "sloped"] = "straight"
    hole_deformation: bool = True
    hole_allowance: Annotated[Length, NotNegative] | None = None
    beam_underrun: Annotated[Length, NotNegative] | None = None
    reduced_edge_distance: bool = False
    research: bool = False
    finite_elements: bool = False


class ModelOptions(Record):
    """The ``[model]`` table."""

    length_unit: Annotated[str, AfterValidator(partial(_unit, (0, 1), "length"))] | None = None
    encoding: Encoding | None = None


class ForceOptions(Record):
    """The ``[forces]`` table."""

    encoding: Encoding | None = None
    files: tuple[str, ...] = ()
    mapping: str | None = None
    same_direction: bool = False
    """Whether analysis members that are matched by name run the same way as the physical ones."""
    force_unit: Annotated[str, AfterValidator(partial(_unit, (1, 0), "force"))] | None = None
    moment_unit: Annotated[str, AfterValidator(partial(_unit, (1, 1), "moment"))] | None = None
    length_unit: Annotated[str, AfterValidator(partial(_unit, (0, 1), "length"))] | None = None
    up: Literal["x", "y", "z", "-x", "-y", "-z"] | None = None
    turn: FiniteFloat | None = None
    shift: tuple[Length, Length, Length] | None = None
    """The analysis model is stood on its ``up`` axis, turned anticlockwise by ``turn`` degrees, and then shifted."""
    negligible_force: Annotated[Force, NotNegative] = quantity(0, (1, 0))
    negligible_moment: Annotated[Moment, NotNegative] = quantity(0, (1, 1))


class _Stresses(Record):
    Fy: Annotated[Stress, Positive]
    Fu: Annotated[Stress, Positive]

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.Fy.m > self.Fu.m:
            raise ValueError(f"Fy ({self.Fy.m:g} MPa) is above Fu ({self.Fu.m:g} MPa)")
        return self


def _fits(text: str, pattern: str) -> bool:
    return fnmatchcase(text.lower(), pattern.lower().replace("[", "[[]"))


class Tying(Record):
    """The ``[tying]`` table: forces that act alone, in an accidental situation."""

    force: Annotated[Force, Positive] | None = None
    """The least tie force at each end of every beam."""
    combinations: tuple[str, ...] = ()
    """Patterns for the combinations whose forces are tie forces."""

    @property
    def is_given(self) -> bool:
        return self.force is not None or bool(self.combinations)

    def names(self, combination: str) -> bool:
        return any(_fits(combination, pattern) for pattern in self.combinations)


class StrengthsUpTo(_Stresses):
    """The strengths of a steel's thicker parts."""

    up_to: Annotated[Length, Positive]


class Strengths(_Stresses):
    """A ``[steel."…"]`` table. Without ``up_to``, a catalogued grade's strengths still fall with thickness."""

    up_to: Annotated[Length, Positive] | None = None
    """The greatest thickness that has these strengths."""
    thicker: tuple[StrengthsUpTo, ...] = ()

    @model_validator(mode="after")
    def _thin_to_thick(self) -> Self:
        limits = [math.inf if self.up_to is None else self.up_to.m, *(band.up_to.m for band in self.thicker)]
        if limits != sorted(set(limits)):
            raise ValueError("give up_to, and a greater one in each row of thicker")
        return self


class BoltStrengths(_Stresses):
    """A ``[bolt."…"]`` table. Its keys are the fields of `BoltGrade`."""

    family: str | None = None
    group: Literal["A307", "120", "144", "150", "200", "F8T", "F10T", "F13T"] | None = None
    preloadable: bool | None = None
    alpha_v: Annotated[float, Field(gt=0, le=0.6)] | None = None
    clearance_factor: Annotated[float, Field(gt=0, le=1)] | None = None


class Selector(Record):
    """Patterns with * and ?, in any letter case. An element must match all that are given."""

    id: str | None = None
    name: str | None = None
    tag: str | None = None
    section: str | None = None
    material: str | None = None
    ifc_class: str | None = None

    def matches(self, element: Element, section: str = "") -> bool:
        if self.id is not None and self.id != element.id:
            return False
        pairs = (
            (pattern, section if key == "section" else getattr(element, key))
            for key, pattern in self
            if key != "id"
        )
        return all(_fits(text, pattern) for pattern, text in pairs if pattern is not None)

    def __str__(self) -> str:
        return "{" + ", ".join(f'{key} = "{pattern}"' for key, pattern in self if pattern is not None) + "}"


class Override(Record):
    """Replaces what the model says. A bolt or weld is selected by itself, or by a part that it joins."""

    select: Selector
    steel_grade: str | None = None
    bolt_grade: BoltName | None = None
    bolt_category: Literal["bearing", "slip"] | None = None
    threads: Literal["included", "excluded"] | None = None
    weld_leg: Annotated[Length, Positive] | None = None


class SelectedFoundation(Foundation):
    """A base takes the first that selects its column."""

    select: Selector = Selector()


class Waiver(Record):
    """A ``[[waiver]]``: a failure that an engineer has accepted."""

    joint: str
    limit_state: Annotated[
        tuple[str, ...], BeforeValidator(lambda given: (given,) if isinstance(given, str) else given)
    ]
    reason: Annotated[str, Field(min_length=1)]
    fingerprint: str = ""


class RowSelector(Record):
    """Patterns for a row's member and combination as its table writes them, and for its file and row."""

    member: str | None = None
    combination: str | None = None
    origin: str | None = None

    def matches(self, member: str, combination: str, origin: str) -> bool:
        pairs = ((self.member, member), (self.combination, combination), (self.origin, origin))
        return all(_fits(text, pattern) for pattern, text in pairs if pattern is not None)


class Exclusion(Record):
    """Members, one end of them, or rows of forces, that are not this run's to check."""

    reason: str
    select: Selector | None = None
    end: Literal["start", "end"] | None = None
    rows: RowSelector | None = None

    @model_validator(mode="after")
    def _says_what_and_why(self) -> Self:
        if (self.select is None) == (self.rows in (None, RowSelector())) or (self.end and self.rows):
            raise ValueError('give either select = { name = "…" } and perhaps end, or rows = { member = "…" }')
        if not self.reason.strip():
            raise ValueError("give a reason, for the report to show")
        return self


class PluginOptions(Record):
    """The ``[plugins]`` table."""

    require: tuple[str, ...] = ()
    disable: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
