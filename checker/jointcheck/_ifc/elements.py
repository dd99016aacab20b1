"""An element's words, properties and material, in the model's units."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

import ifcopenshell
import ifcopenshell.util.unit
import numpy as np

from .._geometry.frame import Array
from .._model.exporter import Element, PropertyValue
from ..units import mm, quantity
from .attributes import optional, text


@dataclass(frozen=True)
class Material:
    name: str = ""
    category: str = ""
    Fy: float | None = None
    Fu: float | None = None


def _unit_size(unit: Any) -> float:
    """A unit in SI base units."""
    if unit.is_a("IfcDerivedUnit"):
        return math.prod(_unit_size(factor.Unit) ** factor.Exponent for factor in unit.Elements)
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue) * _unit_size(factor.UnitComponent)
    prefix = float(ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix))
    return prefix**2 if unit.Name == "SQUARE_METRE" else prefix


def declared_unit(file: ifcopenshell.file, kind: str) -> float | None:
    projects: Any = file.by_type("IfcProject")
    units = projects[0].UnitsInContext.Units if projects and projects[0].UnitsInContext else ()
    return next((_unit_size(unit) for unit in units if optional(unit, "UnitType") == kind), None)


def load_units(file: ifcopenshell.file, millimetres: float) -> tuple[float, float]:
    """The file's units of force and of moment, in N and N·mm."""
    force, torque = declared_unit(file, "FORCEUNIT") or 1.0, declared_unit(file, "TORQUEUNIT")
    return force, torque * 1e3 if torque else force * millimetres


class Elements:
    def __init__(self, file: ifcopenshell.file, millimetres: float) -> None:
        self._file = file
        self._millimetres = millimetres
        self._pascals = declared_unit(file, "PRESSUREUNIT") or 1.0
        force, moment = load_units(file, millimetres)
        self._loads = {"IfcForceMeasure": (force, (1, 0)), "IfcTorqueMeasure": (moment, (1, 1))}
        self._types = self._related("IfcRelDefinesByType", "RelatingType")
        self._materials = self._related("IfcRelAssociatesMaterial", "RelatingMaterial")
        self._wholes = self._related("IfcRelAggregates", "RelatingObject")
        self._read_materials: dict[int, Material] = {}
        self._read_sets: dict[int, dict[str, PropertyValue]] = {}

    def _related(self, relation: str, attribute: str) -> dict[int, Any]:
        pairs = ((getattr(r, attribute), r.RelatedObjects or ()) for r in self._file.by_type(relation))
        return {item.id(): value for value, items in pairs if value is not None for item in items}

    def element(self, product: Any, placement: Array) -> Element:
        kind = self._types.get(product.id())
        predefined = optional(product, "PredefinedType") or optional(kind, "PredefinedType")
        axes = placement[:3, :3].T
        return Element(
            id=text(product.GlobalId) or f"#{product.id()}",
            ifc_class=product.is_a(),
            name=text(product.Name),
            description=text(product.Description),
            object_type=text(product.ObjectType),
            predefined_type=text(predefined),
            type_name=text(kind and kind.Name),
            tag=text(product.Tag),
            material=self.material(product).name,
            axes=axes / np.hypot.reduce(axes, axis=1)[:, None],
            _millimetres=self._millimetres,
            _read_properties=partial(self._properties, product, kind),
        )

    def assembly(self, product: Any) -> str | None:
        whole = self._wholes.get(product.id())
        return text(whole.GlobalId) if whole is not None and whole.is_a("IfcElement") else None

    def material(self, product: Any) -> Material:
        kind = self._types.get(product.id())
        source = self._materials.get(product.id()) or (kind and self._materials.get(kind.id()))
        if not source:
            return Material()
        if source.id() not in self._read_materials:
            self._read_materials[source.id()] = self._material(_first_material(source))
        return self._read_materials[source.id()]

    def _material(self, material: Any) -> Material:
        if material is None:
            return Material()
        values: dict[str, Any] = {}
        for owner in self._file.get_inverse(material):
            if owner.is_a("IfcMaterialProperties"):
                values |= self._values(
                    optional(owner, "Properties") or (optional(owner, "ExtendedProperties") or ())
                )
                for name in ("YieldStress", "UltimateStress"):
                    if stress := optional(owner, name):
                        values[name] = quantity(stress * self._pascals / 1e6, (1, -2))
        # A value outside any steel's range is in some other unit than the file declares, or a blank's zero.
        stresses = (getattr(values.get(name), "m", 0) for name in ("YieldStress", "UltimateStress"))
        Fy, Fu = (float(stress) if 100 <= stress <= 2000 else None for stress in stresses)
        return Material(text(material.Name), text(optional(material, "Category")), Fy, Fu)

    def _properties(self, product: Any, kind: Any) -> dict[str, dict[str, PropertyValue]]:
        relations = (r for r in product.IsDefinedBy if r.is_a("IfcRelDefinesByProperties"))
        sets = [r.RelatingPropertyDefinition for r in relations] + list((kind and kind.HasPropertySets) or ())
        result: dict[str, dict[str, PropertyValue]] = {}
        for found in sets:
            if optional(found, "HasProperties") and not text(found.Name).startswith("JointCheck_"):
                result[found.Name] = self._set_values(found) | result.get(found.Name, {})
        return result

    def _set_values(self, found: Any) -> dict[str, PropertyValue]:
        if found.id() not in self._read_sets:
            self._read_sets[found.id()] = self._values(found.HasProperties)
        return self._read_sets[found.id()]

    def _values(self, properties: Any) -> dict[str, PropertyValue]:
        values: dict[str, PropertyValue] = {}
        for single in properties or ():
            if not single.is_a("IfcPropertySingleValue") or single.NominalValue is None:
                continue
            measure, value = single.NominalValue.is_a(), single.NominalValue.wrappedValue
            if isinstance(value, str | bool):
                values[single.Name] = value
            elif not isinstance(value, int | float):
                continue
            elif measure.endswith("LengthMeasure"):
                values[single.Name] = mm(
                    value * (_unit_size(single.Unit) * 1e3 if single.Unit else self._millimetres)
                )
            elif measure in self._loads:
                size, dimensions = self._loads[measure]
                values[single.Name] = quantity(
                    value * (_unit_size(single.Unit) * 1e3 ** dimensions[1] if single.Unit else size),
                    dimensions,
                )
            elif measure == "IfcPressureMeasure":
                pascals = _unit_size(single.Unit) if single.Unit else self._pascals
                values[single.Name] = quantity(value * pascals / 1e6, (1, -2))
            else:
                values[single.Name] = float(value)
        return values


def _first_material(source: Any) -> Any:
    for holder in ("ForLayerSet", "ForProfileSet"):
        source = optional(source, holder) or source
    for collection in ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"):
        source = next(iter(optional(source, collection) or ()), source)
    source = optional(source, "Material") or source
    return source if source.is_a("IfcMaterial") else None
