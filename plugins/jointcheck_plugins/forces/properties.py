"""Forces that are stored on the members. The default names are Tekla's."""

from collections.abc import Iterator, Mapping, Sequence

from pydantic import Field, ValidationError

from jointcheck.plugin import Direction, ForceRow, Forces, Gap, Part, PluginSettings, Settings
from jointcheck.units import Quantity, parse_quantity, parse_unit


class Names(PluginSettings):
    table = "force_properties"
    start: dict[Direction, str] = Field(default={"N": "axial1", "Vz": "shear1", "My": "moment1"})
    end: dict[Direction, str] = Field(default={"N": "axial2", "Vz": "shear2", "My": "moment2"})
    signed: bool = False
    """Whether shear and moment follow jointcheck's signs. If not, both are checked."""


def rows(members: Sequence[Part], settings: Settings) -> Iterator[ForceRow | str]:
    names, found = settings.of(Names), False
    for member in members:
        for end, own in (("start", names.start), ("end", names.end)):
            if forces := _forces(member, own, settings):
                found = True
                yield ForceRow(
                    member=member.id,
                    end=end,
                    combination="properties",
                    forces=forces,
                    origin=f"properties {', '.join(own.values())}",
                    unsigned=frozenset(() if names.signed else ("Vz", "My")),
                    rank=1,
                )
    if not found and names.model_fields_set & {"start", "end"}:
        yield "force_properties: no member has a force under these names"


def _forces(member: Part, names: Mapping[Direction, str], settings: Settings) -> Forces | Gap | None:
    """Exporters write zero for an attribute that was never filled in, so all zeros are no forces."""
    values: dict[str, Quantity] = {}
    for direction, name in names.items():
        value = member.element.get(name)
        setting = "moment_unit" if direction[0] == "M" else "force_unit"
        if isinstance(value, float) and value:
            if not (unit := getattr(settings.forces, setting)):
                return Gap(f"property '{name}' holds a force with no unit", f"[forces] {setting}")
            values[direction] = value * parse_unit(unit)
        elif isinstance(value, str) and value.strip():
            try:
                values[direction] = parse_quantity(value)
            except ValueError:
                return Gap(
                    f"property '{name}' holds text that is no force with a unit", "the property, in the model"
                )
        elif value and not isinstance(value, bool | float | str):
            values[direction] = value
    try:
        return Forces(**values) if any(value.m for value in values.values()) else None
    except ValidationError:
        return Gap("a property of forces holds another kind of quantity", "[force_properties] start and end")
