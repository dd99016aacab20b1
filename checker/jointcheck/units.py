"""Quantities at the edges: pint types that pydantic validates, and units as engineers spell them.

A validated field always holds N and mm, so its ``.m`` is the float that solvers work on.
"""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Annotated, Any, SupportsFloat, TypeAlias

import pint
from pydantic import GetCoreSchemaHandler
from pydantic_core import core_schema

__all__ = [
    "Area",
    "Force",
    "Length",
    "Modulus",
    "Moment",
    "Quantity",
    "Stress",
    "dimensions_of",
    "mm",
    "newton_mm",
    "newtons",
    "parse_quantity",
    "parse_unit",
    "quantity",
]

Quantity: TypeAlias = pint.Quantity[Any]
"""A quantity of pint's application registry."""
Dimensions: TypeAlias = tuple[float, float]
"""The powers of force and of length: a stress is (1, -2)."""

_registry: Any = pint.get_application_registry()  # type: ignore[no-untyped-call]

_LBF, _KGF = 4.4482216152605, 9.80665
_FORCES = {"n": 1.0, "dan": 10.0, "kn": 1e3, "mn": 1e6, "kgf": _KGF, "tf": 1e3 * _KGF, "tonf": 1e3 * _KGF}
_FORCES |= dict.fromkeys(("kip", "kips", "k"), 1e3 * _LBF) | dict.fromkeys(("lb", "lbs", "lbf"), _LBF)
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": 25.4, "inch": 25.4, '"': 25.4, "ft": 304.8}
_STRESSES = {"pa": 1e-6, "kpa": 1e-3, "mpa": 1.0, "gpa": 1e3, "psi": _LBF / 645.16, "ksi": _LBF / 0.64516}
_WORDS: dict[str, tuple[float, Dimensions]] = {
    **{f + l: (a * b, (1, 1)) for f, a in _FORCES.items() for l, b in _LENGTHS.items()},
    **{word: (size, (1, 0)) for word, size in _FORCES.items()},
    **{word: (size, (0, 1)) for word, size in _LENGTHS.items()},
    **{word: (size, (1, -2)) for word, size in _STRESSES.items()},
    "rad": (1.0, (0, 0)),
    "mrad": (1e-3, (0, 0)),
}
_NUMBER = re.compile(
    r"\s*(?:(?:(\d{1,9})[ -])?(\d{1,9}/[1-9]\d{0,8})|([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?))\s*(.*)"
)


_own_units: dict[int, Dimensions] = {}
"""By the identity of the units that `quantity` gives, which pint would hash and compare in Python."""


@cache
def _one(dimensions: Dimensions) -> Any:
    one = _registry.Quantity(1.0, _registry.Unit("N") ** dimensions[0] * _registry.Unit("mm") ** dimensions[1])
    _own_units[id(one._units)] = float(dimensions[0]), float(dimensions[1])
    return one


def quantity(value: SupportsFloat, dimensions: Dimensions) -> Quantity:
    """A value in N and mm as a quantity, given its powers of force and length."""
    one = _one(dimensions)
    result: Quantity = object.__new__(type(one))  # pint's constructor takes ten times as long
    result._magnitude, result._units = float(value), one._units
    return result


def mm(value: SupportsFloat) -> Quantity:
    """A length in millimetres."""
    return quantity(value, (0, 1))


def newtons(value: SupportsFloat) -> Quantity:
    """A force in newtons."""
    return quantity(value, (1, 0))


def newton_mm(value: SupportsFloat) -> Quantity:
    """A moment in newton-millimetres."""
    return quantity(value, (1, 1))


_scales: dict[Any, tuple[float, Dimensions]] = {}


def dimensions_of(value: Quantity) -> tuple[float, Dimensions]:
    """A quantity's magnitude in N and mm, and its powers of force and length."""
    key = value._units  # hashing the public Unit costs several times as much
    if own := _own_units.get(id(key)):
        return float(value._magnitude), own
    if key not in _scales:
        powers = dict(value.dimensionality)
        force = float(powers.pop("[mass]", 0))  # type: ignore[arg-type]
        length = float(powers.pop("[length]", 0)) - force  # type: ignore[arg-type]
        if powers.pop("[time]", 0) != -2 * force or powers:
            raise ValueError(f"{value.units} is not made of force and length")
        one = type(value)(1.0, value.units)
        _scales[key] = one.m_as(f"N**{force} * mm**{length}"), (force, length)
    scale, dimensions = _scales[key]
    return float(value.magnitude) * scale, dimensions


def parse_unit(text: str) -> Quantity:
    """One of the unit written, in any case: ``kNm``, ``kip-ft``, ``tonf-m``, ``N/mm2``, ``MPA``."""
    tidy = text.strip().lower().replace("**", "").replace("^", "").translate(str.maketrans("²³⁴", "234"))
    size, force, length = 1.0, 0.0, 0.0
    for position, side in enumerate(tidy.split("/")):
        for factor in re.split(r"[-*·⋅.×\s]+", side.strip()):
            word = factor.rstrip("234")
            if word in ("t", "ton", "tons", "tm", "kg"):
                raise ValueError(f"'{text}' is a mass; write tonf, kgf or kip for a force")
            if word not in _WORDS or len(factor) > len(word) + 1:
                raise ValueError(f"'{text}' is not a known unit; use such as mm, in, kN, kip, kNm, MPa, ksi")
            power = int(factor[len(word) :] or 1) * (-1 if position else 1)
            scale, (f, l) = _WORDS[word]
            size, force, length = size * scale**power, force + f * power, length + l * power
    return quantity(size, (force, length))


def parse_quantity(text: str) -> Quantity:
    """A number and its unit, such as ``6 mm``, ``3/16 in`` or ``1 1/4 in``."""
    match = _NUMBER.fullmatch(text)
    if not match:
        raise ValueError(f"'{text}' is not a number with a unit, such as '6 mm'")
    whole, fraction, decimal, unit = match.groups()
    if not unit:
        raise ValueError(f"'{text}' has no unit")
    number = float(decimal) if decimal else float(int(whole or 0) + Fraction(fraction))
    size, dimensions = dimensions_of(parse_unit(unit))
    return quantity(number * size, dimensions)


@dataclass(frozen=True)
class _Dimension:
    name: str
    dimensions: Dimensions
    unit: str

    def validate(self, given: Any) -> Any:
        is_own = isinstance(given, pint.Quantity) and _own_units.get(id(given._units)) == self.dimensions
        if is_own and math.isfinite(given._magnitude):
            return given
        value = parse_quantity(given) if isinstance(given, str) else given
        if not isinstance(value, pint.Quantity):
            raise ValueError(f"{given!r} needs a unit of {self.name}, such as '{given} {self.unit}'")
        magnitude, dimensions = dimensions_of(value)
        if dimensions != self.dimensions:
            raise ValueError(f"'{given}' is not a {self.name}")
        if not math.isfinite(magnitude):
            raise ValueError(f"'{given}' is not a finite {self.name}")
        return value if magnitude == value.magnitude else quantity(magnitude, dimensions)

    def __get_pydantic_core_schema__(self, source: object, handler: GetCoreSchemaHandler) -> Any:
        as_text = core_schema.plain_serializer_function_ser_schema(
            lambda value: f"{value.m:.10g} {self.unit}", when_used="json"
        )
        return core_schema.no_info_plain_validator_function(self.validate, serialization=as_text)


Length: TypeAlias = Annotated[Quantity, _Dimension("length", (0, 1), "mm")]
"""A field that takes a length, as a quantity or text, and holds it in N and mm."""
Area: TypeAlias = Annotated[Quantity, _Dimension("area", (0, 2), "mm2")]
"""A field that takes an area, as a quantity or text, and holds it in N and mm."""
Modulus: TypeAlias = Annotated[Quantity, _Dimension("section modulus", (0, 3), "mm3")]
"""A field that takes a section modulus, as a quantity or text, and holds it in N and mm."""
Force: TypeAlias = Annotated[Quantity, _Dimension("force", (1, 0), "N")]
"""A field that takes a force, as a quantity or text, and holds it in N and mm."""
Moment: TypeAlias = Annotated[Quantity, _Dimension("moment", (1, 1), "N-mm")]
"""A field that takes a moment, as a quantity or text, and holds it in N and mm."""
Stress: TypeAlias = Annotated[Quantity, _Dimension("stress", (1, -2), "MPa")]
"""A field that takes a stress, as a quantity or text, and holds it in N and mm."""
