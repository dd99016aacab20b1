"""What an exporter plugin sees of an element, and what it can add to the neutral reading."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import pint

from .._base.record import Record
from .._geometry.frame import Array
from ..units import Length, Quantity, Stress, dimensions_of, mm

PropertyValue: TypeAlias = "str | float | bool | Quantity"
WeldKind: TypeAlias = Literal["fillet", "full_penetration", "partial_penetration", "other"]

_FILLET = re.compile(r"fillet|hoeklas|kehl|angle|pachwin|углов|필릿|필렛|모살|すみ肉", re.IGNORECASE)
_FULL_PENETRATION = re.compile(r"\bcjp\b|(complete|full).*pen", re.IGNORECASE)
_PARTIAL_PENETRATION = re.compile(r"\bpjp\b|(partial|incomplete).*pen|부분.*용입", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Element:
    """An IFC element's words and properties. Absent text is empty."""

    id: str
    ifc_class: str
    name: str
    description: str
    object_type: str
    predefined_type: str
    type_name: str
    tag: str
    material: str
    axes: Array
    """The world directions of its placement's x, y and z, as rows."""
    _millimetres: float
    _read_properties: Callable[[], dict[str, dict[str, PropertyValue]]]

    @cached_property
    def properties(self) -> Mapping[str, Mapping[str, PropertyValue]]:
        """Values by property set and name, its type's included. Measures with units are quantities."""
        return self._read_properties()

    def get(self, *names: str) -> "PropertyValue | None":
        """The first of these properties that any set holds."""
        return next((s[name] for name in names for s in self.properties.values() if name in s), None)

    def text(self, *names: str) -> str:
        value = self.get(*names)
        return "" if value is None else str(value)

    def length(self, *names: str) -> Quantity | None:
        """The first of these that is a length above zero. A bare number is in the model's unit."""
        for value in map(self.get, names):
            if isinstance(value, float) and value > 0:
                return mm(value * self._millimetres)
            if isinstance(value, pint.Quantity) and dimensions_of(value)[1] == (0, 1) and value.m > 0:
                return value
        return None


class PartFacts(Record):
    """What an exporter plugin reads of a member or fitting."""

    Fy: Stress | None = None
    Fu: Stress | None = None
    section_name: str | None = None


class BoltFacts(Record):
    """What an exporter plugin reads of a fastener."""

    not_a_bolt: str | None = None
    """Why this fastener joins nothing, such as that it only marks holes."""
    grade: str | None = None
    diameter: Length | None = None
    hole: Length | None = None
    slot_extension: Length | None = None
    slot_direction: tuple[float, float, float] | None = None


class WeldFacts(Record):
    """What an exporter plugin reads of a weld."""

    kind: WeldKind | None = None
    leg: Length | None = None
    other_side_leg: Length | None = None
    length: Length | None = None
    """Of the whole weld or, if it is intermittent, of each piece."""
    intermittent: bool | None = None
    assumption: str | None = None
    pitch: Length | None = None
    """Of an intermittent weld's pieces, from centre to centre."""
    throat: Length | None = None
    """The effective throat of a partial-penetration weld."""


def weld_kind(text: str) -> WeldKind | None:
    """What the name of a weld's type says, in the languages that exporters write."""
    if _PARTIAL_PENETRATION.search(text):
        return "partial_penetration"
    if _FILLET.search(text):
        return "fillet"
    if _FULL_PENETRATION.search(text):
        return "full_penetration"
    return None if text.strip().lower() in ("", "none", "no weld", "undefined") else "other"


class Exporter:
    """Subclass this to read one program's dialect. Facts left ``None`` keep their neutral reading."""

    name = "plain IFC"
    hint = "Export bolts and welds as fasteners with their geometry, and keep the plates and assemblies."
    """Shown when a model has members but no connections."""

    def wrote(self, programs: str) -> bool:
        """Whether this is the exporter, given the programs that the file names."""
        return False

    def part(self, element: Element) -> PartFacts:
        return PartFacts()

    def bolt(self, element: Element) -> BoltFacts:
        return BoltFacts()

    def weld(self, element: Element) -> WeldFacts:
        return WeldFacts()
