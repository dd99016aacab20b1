"""Members, plates, bolts and welds as plain IFC."""

import math
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from .._base.files import write_atomically
from .._geometry.frame import Array, cross, perpendicular, unit
from .._ifc.document import Document, Raw, Ref
from ..units import parse_unit
from .shapes import Shape

Outline = Sequence[tuple[float, float]]
"""The corners of a plate or a cut, in order."""
X, Y, Z = np.eye(3)


@dataclass(frozen=True)
class Piece:
    """An element that a `ModelBuilder` has made."""

    id: str
    name: str
    _ref: Ref


def _matrix(origin: ArrayLike, x: ArrayLike, z: ArrayLike) -> Array:
    matrix = np.eye(4)
    normal = unit(z)
    across = perpendicular(normal, unit(x))
    matrix[:3] = np.array([across, cross(normal, across), normal, np.asarray(origin, dtype=float)]).T
    return matrix


class ModelBuilder:
    """Every number is in ``unit``, and in the axes of the innermost `at` block.

    The other arguments change how the same steel is written: the file's own unit, a 4×4 move of the whole
    model (which may mirror it), the form of plates, whether holes are cut, and the seed of the GlobalIds.
    """

    def __init__(
        self,
        unit: str = "mm",
        *,
        schema: str = "IFC4",
        file_unit: str = "",
        move: ArrayLike | None = None,
        plates: Literal["extrusion", "brep", "mesh"] = "extrusion",
        cut_holes: bool = True,
        seed: str = "",
    ) -> None:
        self.millimetres = float(parse_unit(unit).m)
        self._scale = self.millimetres / float(parse_unit(file_unit or unit).m)
        self._document = Document(schema, self.millimetres / self._scale, seed)
        self._axes: Array = np.eye(4) if move is None else np.array(move, dtype=float)
        self._plates, self._cut_holes = plates, cut_holes

    @contextmanager
    def at(self, origin: ArrayLike, x: ArrayLike = X, z: ArrayLike = Z) -> Iterator[None]:
        """Build in other axes for a while."""
        outer, along = self._axes, unit(x)
        self._axes = outer @ _matrix(origin, along, perpendicular(along, unit(z)))
        try:
            yield
        finally:
            self._axes = outer

    def member(
        self, name: str, shape: Shape, start: ArrayLike, end: ArrayLike, steel: str, up: ArrayLike = Z
    ) -> Piece:
        """A length of section, whose depth points as near to ``up`` as it can."""
        run = np.subtract(end, start, dtype=float)
        along = unit(run)
        sizes = [None if size is None else size * self._scale for size in shape._sizes]
        profile = self._document.profile(shape._entity, shape.name, sizes)
        body = self._document.extrusion(profile, float(np.linalg.norm(run)) * self._scale)
        upright = abs((self._axes[:3, :3] @ along)[2]) > 0.9
        matrix = _matrix(start, cross(perpendicular(along, unit(up)), along), along)
        return self._piece("IFCCOLUMN" if upright else "IFCBEAM", name, matrix, [body], steel)

    def plate(
        self,
        name: str,
        outline: Outline,
        thickness: float,
        origin: ArrayLike,
        x: ArrayLike,
        y: ArrayLike,
        steel: str,
    ) -> Piece:
        """An outline drawn in x and y, with its mid-thickness in that plane."""
        normal = unit(cross(unit(x), unit(y)))
        matrix = _matrix(np.asarray(origin) - normal * thickness / 2, x, normal)
        ring, depth = self._ring(outline), thickness * self._scale
        if self._plates == "extrusion":
            body = self._document.extrusion(self._document.polygon(ring), depth)
        else:
            body = self._document.faceted_prism(ring, depth, triangles=self._plates == "mesh")
        return self._piece("IFCPLATE", name, matrix, [body], steel)

    def cut(
        self, piece: Piece, outline: Outline, origin: ArrayLike, x: ArrayLike, y: ArrayLike, depth: float
    ) -> None:
        """Remove a prism, centred on the plane of its outline."""
        normal = unit(cross(unit(x), unit(y)))
        body = self._document.extrusion(self._document.polygon(self._ring(outline)), depth * self._scale)
        matrix = _matrix(np.asarray(origin) - normal * depth / 2, x, normal)
        opening = self._piece("IFCOPENINGELEMENT", "Cut", matrix, [body], "")
        self._document.relate("IFCRELVOIDSELEMENT", piece._ref, opening._ref)

    def hole(
        self, piece: Piece, centre: ArrayLike, axis: ArrayLike, depth: float, size: float, slot: ArrayLike = 0
    ) -> None:
        """A round hole, or a slot whose extra length is the vector ``slot``."""
        extra = float(np.linalg.norm(slot))
        if self._cut_holes or extra:
            x = unit(slot) if extra else perpendicular(unit(axis), X)
            ring = shapely.LineString([(-extra / 2, 0), (extra / 2, 0)]).buffer(size / 2, quad_segs=6).exterior
            self.cut(piece, [(u, v) for u, v, *_ in ring.coords[:-1]], centre, x, cross(unit(axis), x), depth)

    def bolt(
        self, head: ArrayLike, axis: ArrayLike, grip: float, diameter: float, grade: str, sized: bool = True
    ) -> Piece:
        """From under its head, through the grip. Unless ``sized``, only its shank shows its diameter."""
        document, d, g = self._document, diameter * self._scale, grip * self._scale
        hexagon = document.polygon(
            [(0.9 * d * math.cos(a), 0.9 * d * math.sin(a)) for a in np.arange(6) * math.pi / 3]
        )
        items = [
            document.extrusion(document.profile("IFCCIRCLEPROFILEDEF", None, [d / 2]), g + 1.3 * d),
            document.extrusion(hexagon, 0.65 * d, -0.65 * d),
            document.extrusion(hexagon, 0.8 * d, g),
        ]
        extra = [d, g + 1.3 * d] if sized else [None, None]
        return self._piece("IFCMECHANICALFASTENER", "Bolt", _matrix(head, X, axis), items, grade, extra)

    def weld(self, start: ArrayLike, end: ArrayLike, leg: float, first: ArrayLike, second: ArrayLike) -> Piece:
        """A fillet in the corner from which two faces run in these directions."""
        run = np.subtract(end, start, dtype=float)
        matrix = _matrix(start, first, run)
        toes = [tuple(leg * unit(way) @ matrix[:3, :2]) for way in (first, second)]
        profile = self._document.polygon(self._ring([(0, 0), *toes]))
        body = self._document.extrusion(profile, float(np.linalg.norm(run)) * self._scale)
        piece = self._piece("IFCFASTENER", "Fillet weld", matrix, [body], "")
        self._size_weld(piece, leg)
        return piece

    def properties(self, piece: Piece, name: str, values: Mapping[str, str | float]) -> None:
        """A property set of texts and bare numbers."""
        typed = {key: Raw.of(value) for key, value in values.items()}
        self._document.properties(piece._ref, name, typed)

    def weld_between(self, first: Piece, second: Piece, leg: float) -> Piece:
        """Fillets with a size and no body, on both sides of where two parts touch."""
        piece = Piece(*self._document.connecting_fastener("Fillet weld", first._ref, second._ref))
        self._size_weld(piece, leg, Type2=Raw.of("fillet"))
        return piece

    def _size_weld(self, piece: Piece, leg: float, **more: Raw) -> None:
        name = "WeldLegLength" if self._document.schema.startswith("IFC4X3") else "z"
        self._document.properties(
            piece._ref, "Pset_FastenerWeld", {name: Raw.length(leg * self._scale), **more}
        )

    def assembly(self, *pieces: Piece, weld: float = 0) -> None:
        """Parts that leave the shop as one. With a ``weld``, each is welded to the next by fillets of that leg."""
        self._document.assembly([piece._ref for piece in pieces])
        for first, second in pairwise(pieces) if weld else ():
            self.weld_between(first, second, weld)

    def storey(self, name: str, height: float) -> None:
        """A level, by which reports say where a joint is."""
        self._document.storey(name, self._placed(_matrix(height * Z, X, Z)))

    def grid(self, along_x: Mapping[str, float], along_y: Mapping[str, float]) -> None:
        """Grid lines by their labels: those that cross the x axis, and those that cross the y axis."""
        xs, ys = ({label: at * self._scale for label, at in own.items()} for own in (along_x, along_y))
        self._document.grid(
            self._placed(np.eye(4)),
            {label: [(x, min(ys.values())), (x, max(ys.values()))] for label, x in xs.items()},
            {label: [(min(xs.values()), y), (max(xs.values()), y)] for label, y in ys.items()},
        )

    def write(self, path: str | os.PathLike[str]) -> Path:
        write_atomically(Path(path), self._document.text().encode())
        return Path(path)

    def _ring(self, outline: Outline) -> list[tuple[float, float]]:
        ring = [(float(x) * self._scale, float(y) * self._scale) for x, y in outline]
        return ring if shapely.LinearRing(ring).is_ccw else ring[::-1]

    def _piece(
        self,
        entity: str,
        name: str,
        matrix: Array,
        items: list[Ref],
        material: str,
        extra: Sequence[object] = (),
    ) -> Piece:
        id, ref = self._document.product(entity, name, self._placed(matrix), items, material, extra)
        return Piece(id, name, ref)

    def _placed(self, matrix: Array) -> Array:
        world = self._axes @ matrix
        world[:3, 3] *= self._scale
        return world
