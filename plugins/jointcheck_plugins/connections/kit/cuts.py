"""The plastic properties of any cut through steel."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from jointcheck.components import Cut
from jointcheck.plugin import Frame, Part, plastic_modulus
from jointcheck.units import newton_mm, newtons, quantity

from .statics import Wrench


class CutSection:
    def __init__(self, name: str, part: Part, area: BaseGeometry, plane: Frame) -> None:
        self._name, self._part, self._area = name, part, float(area.area)
        triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(area))
        corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3] - area.centroid.coords[0]
        sums = corners.sum(axis=1)
        products = np.einsum("nij,nik->njk", corners, corners) + sums[:, :, None] * sums[:, None, :]
        inertias, axes = np.linalg.eigh(np.tensordot(shapely.area(triangles) / 12, products, 1))
        first, second = axes.T @ plane.axes[:2]
        self._frame = Frame(plane.world(*area.centroid.coords[0][:2]), first, second, plane.z)
        self._moduli = [
            plastic_modulus(shapely.transform(area, turn.__rmatmul__)) for turn in (axes, axes[:, ::-1])
        ]
        # Thin walls twist by A t / 2 when open, and by 2 Ao t when closed.
        wall = 2 * area.area / area.length
        enclosed = sum(
            shapely.Polygon(ring).area for piece in shapely.get_parts(area) for ring in piece.interiors
        )
        self._torsion = 2 * enclosed * wall if enclosed > area.area else area.area * wall / 2
        if abs(part.frame.x @ plane.z) > 0.45 and part.section.kind in ("I", "U"):
            # Walls that cannot warp twist as couples of shear, up to the strength of the whole section.
            couples = 2 * inertias[0] / np.hypot(*corners.reshape(-1, 2).T).max()
            whole = part.section.outline.area**2 / part.section.outline.length
            self._torsion = max(self._torsion, min(couples, whole))

    def under(self, load: Wrench) -> Cut:
        force, moment = load.seen_from(self._frame)
        return Cut(
            name=self._name,
            part=self._part.id,
            steel=self._part.steel,
            area=quantity(self._area, (0, 2)),
            plastic_moduli=(quantity(self._moduli[0], (0, 3)), quantity(self._moduli[1], (0, 3))),
            torsion_modulus=quantity(self._torsion, (0, 3)),
            N=newtons(force[2]),
            V=newtons(np.hypot(*force[:2])),
            moments=(newton_mm(moment[0]), newton_mm(moment[1])),
            T=newton_mm(moment[2]),
        )
