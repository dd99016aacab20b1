"""Cuts across plates and legs."""

from typing import Any

from shapely.geometry.base import BaseGeometry

from jointcheck.components import PlateSection
from jointcheck.plugin import Incomplete, Part, chords
from jointcheck.units import mm

from .bolted import Bolting


def chord(outline: BaseGeometry, x: float, y: float) -> tuple[float, float]:
    """The steel along y through a point, or nearest to it."""
    found = chords(outline, (x, 0.0), (0.0, 1.0))
    if not found:
        raise Incomplete("a fitting does not reach from its bolts to its support", "the fitting, in the model")
    return min(found, key=lambda pair: max(pair[0] - y, y - pair[1]))


def net_section(bolting: Bolting, part: Part, x: float, **fields: Any) -> PlateSection:
    """Along y at a line of bolts, with a hole for every row."""
    ply = bolting.ply(part)
    rows = bolting.rows
    low, high = chord(ply.outline, x, sum(rows) / len(rows))
    return PlateSection(
        **{"name": ply.name, **fields},
        part=part.id,
        steel=ply.steel,
        thickness=ply.thickness,
        depth=mm(high - low),
        holes=tuple(mm(row - (low + high) / 2) for row in rows),
        hole=mm(ply.hole.across((0, 1))),
        bolt_diameter=bolting.spec.diameter,
    )
