"""Representation items as solids, in the file's length unit. Shared items are read once."""

from typing import Any

import numpy as np

from .._geometry.frame import Array, unit
from .._geometry.solid import Difference, HalfSpace, Placed, Polyhedron, Prism, Solid, Union, intersection
from . import profiles
from .placement import axis_placement, operator

_BODIES = ("body", "facetation", "body-fallback", "")
_CURVES = ("IfcCurve", "IfcGeometricSet", "IfcPoint", "IfcBoundingBox", "IfcTextLiteral")


def body_items(product: Any) -> tuple[Any, ...]:
    """The items of a product's solid body; none if it has only curves."""
    shapes = product.Representation.Representations if product.Representation else ()
    for identifier in _BODIES:
        for shape in shapes:
            if (shape.RepresentationIdentifier or "").lower() == identifier and (items := _solid_items(shape)):
                return items
    return ()


def _solid_items(shape: Any) -> tuple[Any, ...]:
    return tuple(item for item in shape.Items if not any(map(item.is_a, _CURVES)))


class Solids:
    def __init__(self, millimetres: float) -> None:
        self._millimetres = millimetres
        self._known: dict[int, Solid] = {}
        self._prisms: dict[int, Prism] = {}

    def body(self, items: tuple[Any, ...]) -> Solid:
        if not items:
            raise ValueError("it has no solid body")
        return self._item(items[0]) if len(items) == 1 else Union([self._item(item) for item in items])

    def unmapped(self, items: tuple[Any, ...]) -> tuple[tuple[Any, ...], Array]:
        """The items that a mapped body shares with others, and the move from them to the body."""
        if len(items) != 1 or not items[0].is_a("IfcMappedItem"):
            return items, np.eye(4)
        return _solid_items(items[0].MappingSource.MappedRepresentation), _mapping(items[0])

    def _item(self, item: Any) -> Solid:
        if item.id() not in self._known:
            try:
                self._known[item.id()] = self._read(item)
            except profiles.Unhandled:
                self._known[item.id()] = self._meshed(item)
        return self._known[item.id()]

    def _read(self, item: Any) -> Solid:
        match item.is_a():
            case "IfcMappedItem":
                return Placed(self.body(_solid_items(item.MappingSource.MappedRepresentation)), _mapping(item))
            case "IfcExtrudedAreaSolid":
                return self._extrusion(item)
            case "IfcBooleanResult" | "IfcBooleanClippingResult":
                return self._boolean(item)
            case "IfcCsgSolid":
                return self._item(item.TreeRootExpression)
            case "IfcHalfSpaceSolid" | "IfcBoxedHalfSpace" | "IfcPolygonalBoundedHalfSpace":
                return self._half_space(item)
            case "IfcFacetedBrep" | "IfcFacetedBrepWithVoids":
                return _faceted([item.Outer, *getattr(item, "Voids", ())])
            case "IfcFaceBasedSurfaceModel":
                return _faceted(item.FbsmFaces)
            case "IfcShellBasedSurfaceModel":
                return _faceted(item.SbsmBoundary)
            case "IfcTriangulatedFaceSet":
                return _indexed(item, [[triangle] for triangle in item.CoordIndex])
            case "IfcPolygonalFaceSet":
                return _indexed(
                    item, [[f.CoordIndex, *getattr(f, "InnerCoordIndices", ())] for f in item.Faces]
                )
        raise profiles.Unhandled(item.is_a())

    def _extrusion(self, item: Any) -> Solid:
        profile = item.SweptArea
        if profile.id() not in self._prisms:
            area = profiles.outline(profile)
            if not area.is_valid or not area.area > 0:
                raise ValueError(f"profile #{profile.id()} encloses no area")
            self._prisms[profile.id()] = Prism(area)
        stretch = np.eye(4)
        stretch[:3, 2] = unit(item.ExtrudedDirection.DirectionRatios) * item.Depth
        if abs(stretch[2, 2]) < 1e-9:
            raise ValueError(f"extrusion #{item.id()} has no depth")
        return Placed(self._prisms[profile.id()], axis_placement(item.Position) @ stretch)

    def _boolean(self, item: Any) -> Solid:
        first, second = self._item(item.FirstOperand), self._item(item.SecondOperand)
        if item.Operator == "UNION":
            return Union([first, second])
        if item.Operator == "INTERSECTION":
            return intersection(first, second)
        if isinstance(first, Difference):
            return Difference(first.base, [*first.cutters, second])
        return Difference(first, [second])

    def _half_space(self, item: Any) -> Solid:
        side = np.diag([1.0, 1, 1 if item.AgreementFlag else -1, 1])
        space = Placed(HalfSpace(), axis_placement(item.BaseSurface.Position) @ side)
        if not item.is_a("IfcPolygonalBoundedHalfSpace"):
            return space
        endless = np.eye(4)
        endless[2, 2:] = np.array([2e5, -1e5]) / self._millimetres
        column = Placed(
            Prism(profiles.boundary(item.PolygonalBoundary)), axis_placement(item.Position) @ endless
        )
        return intersection(column, space)

    def _meshed(self, item: Any) -> Solid:
        if item.is_a("IfcHalfSpaceSolid"):
            raise profiles.Unhandled(item.is_a())  # it has no mesh; the kernel takes the whole cut instead
        import ifcopenshell.geom  # loading the kernel takes time that most models do not need

        options = ifcopenshell.geom.settings()
        options.set("convert-back-units", True)
        options.set("mesher-angular-deflection", 0.3)
        mesh: Any = ifcopenshell.geom.create_shape(options, item)
        return Polyhedron.of_loops(np.reshape(mesh.verts, (-1, 3)), np.reshape(mesh.faces, (-1, 1, 3)).tolist())


def _mapping(item: Any) -> Array:
    return operator(item.MappingTarget) @ axis_placement(item.MappingSource.MappingOrigin)


def _faceted(shells: Any) -> Solid:
    numbers: dict[int, int] = {}
    points: list[tuple[float, ...]] = []
    faces = []
    # Attributes are taken by position here, which is three times as fast on large Breps.
    for shell in shells:
        for face in shell[0]:
            loops = []
            for bound in face[0]:
                if not bound[0].is_a("IfcPolyLoop"):
                    raise profiles.Unhandled(bound[0].is_a())
                loop = []
                for point in bound[0][0]:
                    if (key := point.id()) not in numbers:
                        numbers[key] = len(points)
                        points.append(point[0])
                    loop.append(numbers[key])
                loops.append(loop if bound[1] else loop[::-1])
            faces.append(loops)
    return Polyhedron.of_loops(np.array(points, dtype=float), faces)


def _indexed(item: Any, faces: list[list[tuple[int, ...]]]) -> Solid:
    points = np.array(item.Coordinates.CoordList, dtype=float)
    if renumbered := getattr(item, "PnIndex", None):
        points = points[np.array(renumbered) - 1]
    surface = Polyhedron.of_loops(points, faces)
    used, edges = np.unique(surface.edges - 1, return_inverse=True)
    return Polyhedron(points[used], edges.reshape(-1, 2), surface.faces)
