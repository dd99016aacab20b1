"""A design table for single plates. Each cell is a small model, put through the same checks as any other."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from .._base.errors import InputError
from .._build.builder import ModelBuilder
from .._build.fittings import Bolts, single_plate
from .._build.shapes import wide_flange
from .._model.settings import Settings
from .._model.settings_tables import Strengths
from .._run.api import check
from .._run.host import Host
from ..report import JointReport
from ..units import quantity

_LIMIT_STATES = ("bolt_group", "shear_yield", "shear_rupture", "block_shear")
_UNRELATED = ("least_strength", "greatest_spacing")
_RIGID = Strengths(Fy=quantity(1e5, (1, -2)), Fu=quantity(1e5, (1, -2)))


@dataclass(frozen=True)
class PlateSizes:
    """In mm."""

    diameter: float
    bolt_grade: str
    steel: str
    pitch: float
    a: float
    end: float
    side: float
    slot: float
    """How much longer than wide a short slot is."""


@dataclass(frozen=True)
class Cell:
    bolts: int
    threads: str
    slotted: bool
    thickness: float
    strength: float | None
    """In kN; ``None`` where the plate breaks a detailing limit."""
    governing: str
    thick: bool
    """Whether the plate is conventional only on a thin web."""


def design_table(
    sizes: PlateSizes,
    rows: Sequence[int],
    thicknesses: Sequence[float],
    code: str,
    settings: Settings,
    hole: float,
) -> list[Cell]:
    """The plate's and the bolts' strength. The beam and the support are strong enough not to matter."""
    grades = Host([*map(settings.path, settings.plugins.files)], settings).grades(settings)
    if not (grade := grades.bolt(sizes.bolt_grade)):
        raise InputError(
            f"--grade: '{sizes.bolt_grade}' is not a known bolt grade; use such as A325, 8.8 or F10T."
        )
    if not grades.steel(sizes.steel):
        raise InputError(f"--steel: '{sizes.steel}' is not a known grade; use such as A36, S275 or SN400.")
    keys = list(product(rows, (False, True), thicknesses))

    def joints(web: float, threads: str) -> list[JointReport]:
        assume = settings.assume.model_copy(update={"threads": threads})
        own = settings.model_copy(update={"assume": assume, "steel": settings.steel | {"rigid": _RIGID}})
        with tempfile.TemporaryDirectory() as folder:
            path = _model(sizes, keys, grade.name, hole, web).write(Path(folder) / "table.ifc")
            return sorted(check(path, code=code, config=own).joints, key=lambda joint: joint.position_mm[1])

    thick = [_strength(joint)[0] is None for joint in joints(3 * sizes.diameter, "included")]
    cells = [
        Cell(bolts, letter, slotted, thickness, *_strength(joint), too_thick)
        for letter, threads in (("N", "included"), ("X", "excluded"))
        for (bolts, slotted, thickness), joint, too_thick in zip(
            keys, joints(sizes.diameter / 4, threads), thick, strict=True
        )
    ]
    return sorted(cells, key=lambda cell: (cell.bolts, cell.threads, cell.slotted, cell.thickness))


def _model(
    sizes: PlateSizes, keys: Sequence[tuple[int, bool, float]], grade: str, hole: float, web: float
) -> ModelBuilder:
    model = ModelBuilder(cut_holes=False)
    for number, (bolts, slotted, t) in enumerate(keys):
        depth = (bolts + 4) * sizes.pitch + 2 * sizes.end
        shape, column = wide_flange(depth, 400, web, 40), wide_flange(400, 600, 30, 40)
        with model.at((0, number * 5000, 0)):
            model.member("Column", column, (-200, 0, -2 * depth), (-200, 0, 2 * depth), "rigid", up=(1, 0, 0))
            beam = model.member("Beam", shape, (5, 0, 0), (4 * depth, 0, 0), "rigid")
            pattern, edges = (
                Bolts(sizes.diameter, grade, hole, bolts, sizes.pitch),
                (sizes.end, sizes.end, sizes.side),
            )
            slot = sizes.slot * slotted
            single_plate(
                model,
                beam,
                shape,
                pattern,
                thickness=t,
                a=sizes.a,
                edges=edges,
                steel=sizes.steel,
                slot=slot,
            )
    return model


def _strength(joint: JointReport) -> tuple[float | None, str]:
    checks = [c for c in joint.checks if c.part != c.member and c.rule not in _UNRELATED]
    if broken := next((c for c in checks if c.status == "fail" or c.limit_state == "flexure"), None):
        return None, "not conventional" if broken.limit_state == "flexure" else broken.limit_state
    least = min((c for c in checks if c.limit_state in _LIMIT_STATES), key=lambda c: c.capacity or 0)
    return least.capacity, least.limit_state
