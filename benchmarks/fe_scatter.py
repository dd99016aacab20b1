"""The rules' resistance beside the shells', for seeded joints of every type of the test kit.

python run.py validate rules [TYPE ...] [--each N] [--seed N] [--plot FILE.svg]
"""

import math
import random
from typing import NamedTuple

import fe_joints
from jointcheck import testing as kit
from jointcheck._results.plot import line_plot
from jointcheck.testing import Bolts, Specimen

STUDIED_ABOVE = 1.2
_CODES = ("en1993", "aisc360", "kds")
_BEAMS = [kit.wide_flange(*s) for s in ((400, 180, 8.6, 13.5), (450, 200, 9, 14), (500, 200, 10, 16))]
_COLUMNS = [kit.wide_flange(*s) for s in ((250, 250, 9, 14), (300, 300, 10, 15), (350, 350, 12, 19))]
_TUBES = [kit.tube(width, width, wall, 2 * wall) for width, wall in ((100, 6), (120, 6), (150, 8))]
_CHORDS = [kit.tube(width, width, wall, 2 * wall) for width, wall in ((200, 6), (200, 10), (250, 8))]
_ANGLES = [kit.angle(90, 90, 7), kit.angle(100, 100, 10), kit.angle(120, 120, 12)]
_FASTENERS = ((16, "8.8", 18), (20, "8.8", 22), (20, "10.9", 22))
_LINES = [Bolts(*bolt, rows, pitch=70) for bolt in _FASTENERS for rows in (2, 3, 4)]
_PAIRS = [Bolts(*bolt, gauge=gauge) for bolt in _FASTENERS for gauge in (100, 120)]
_GRIDS = [Bolts(*bolt, rows, pitch=70, gauge=100) for bolt in _FASTENERS for rows in (2, 3)]

_FRAMED = {"member": _BEAMS, "support": _COLUMNS}
_WEB = _FRAMED | {"bolts": _LINES, "thickness": (8, 10, 12)}
_BOLTED = {"bolts": _PAIRS, "thickness": (12, 16, 20, 25)}
_TRUSS = {"member": _TUBES, "support": _CHORDS}
_SHEAR, _MOMENT, _PULL, _EITHER = [{"Vz": 100}], [{"My": 50}], [{"N": 100}], [{"N": 100}, {"N": -100}]

CHOICES = {
    "single_plate": (_SHEAR, _WEB),
    "double_plate": (_SHEAR, _WEB),
    "double_angle": (_SHEAR, _WEB),
    "single_angle": (_SHEAR, _WEB),
    "tee": (_SHEAR, _WEB),
    "seat": (_SHEAR, _FRAMED | _BOLTED),
    "top_seat_angle": (_MOMENT, _FRAMED | _BOLTED),
    "shear_end_plate": (_SHEAR, _WEB | {"bolts": _GRIDS}),
    "moment_end_plate": (_MOMENT, _FRAMED | _BOLTED),
    "end_plate_splice": (_MOMENT, _BOLTED | {"member": _BEAMS}),
    "flange_plate": (_MOMENT, _WEB | {"thickness": (10, 12, 16)}),
    "splice": (_MOMENT, {"member": _BEAMS, "bolts": _LINES, "thickness": (8, 14), "filler": (0, 10)}),
    "welded": (_MOMENT, _FRAMED | {"weld": (6, 8, 12)}),
    "flange_splice": (_PULL, _BOLTED | {"member": _TUBES}),
    "tee_hanger": (_PULL, _BOLTED | {"support": _BEAMS}),
    "brace": (_EITHER, _WEB | {"member": _ANGLES + _TUBES[:2]}),
    "lap": (_EITHER, {"member": _ANGLES, "bolts": _LINES[::3]}),
    "bracket": (_SHEAR, {"thickness": (8, 12, 16), "weld": (6, 8)}),
    "hollow_t": (_EITHER, _TRUSS),
    "hollow_y": (_EITHER, _TRUSS),
    "hollow_x": (_EITHER, _TRUSS),
    "hollow_k": (_EITHER, _TRUSS),
}
"""For each type, the loads in kN and kN·m and the sizes to choose among."""
_SECOND_BRANCH = {"hollow_x": 1, "hollow_k": -1}


class Compared(NamedTuple):
    name: str
    unit: str
    rules: float | None
    by_rules: str
    shells: float | None = None
    by_shells: str = ""

    @property
    def ratio(self):
        return self.rules / self.shells if self.rules and self.shells else None


def varied(kind, seed, number):
    """A specimen, its code, and its force with that force's size. It depends on nothing but the arguments."""
    chance, (loads, choices) = random.Random(f"{seed} {kind} {number}"), CHOICES[kind]
    sizes = {name: chance.choice(options) for name, options in choices.items()}
    ((force, size),) = chance.choice(loads).items()
    code, unit = chance.choice(_CODES), "kN*m" if force == "My" else "kN"
    specimen = Specimen(kind, steel=chance.choice(("S235", "S355")), **sizes).under(code)
    specimen = specimen.loaded(**{force: f"{size} {unit}"})
    if kind in _SECOND_BRANCH:
        specimen = specimen.loaded("B2", N=f"{_SECOND_BRANCH[kind] * size} kN")
    if kind.startswith("hollow"):
        specimen = specimen.loaded("Chord", N="0 kN")
    return specimen, code, force, size


def _at_the_rules_limit(specimen):
    """The factor on the load at which they give a utilization of one, and the check that does."""
    factor, low, high = 1.0, 0.0, math.inf
    for _ in range(12):
        checks = [c for c in specimen.scaled(factor).check().checks if c.utilization and not c.advisory]
        if not (worst := max(checks, key=lambda check: check.utilization, default=None)):
            break
        if math.isclose(worst.utilization, 1, rel_tol=0.02):
            return factor / worst.utilization, worst
        low, high = (factor, high) if worst.utilization < 1 else (low, factor)
        factor /= worst.utilization
        if not low < factor < high or (
            low and high < 2 * low
        ):  # some utilizations rise far faster than the load
            factor = (low + high) / 2
    return None, None


def compared(kind, seed, number, **options):
    specimen, code, force, size = varied(kind, seed, number)
    name, unit = f"{kind} {number}, {code}, {'−' * (size < 0)}{force}", "kN·m" if force == "My" else "kN"
    factor, worst = _at_the_rules_limit(specimen)
    if factor is None:
        return Compared(name, unit, None, "no resistance")
    found, rules = fe_joints.by_shells(specimen.scaled(factor), code, **options), factor * abs(size)
    shells = found.utilization and rules / found.utilization
    governing = found.reason.partition(";")[0].removesuffix(" governs")
    return Compared(name, unit, rules, worst.limit_state, shells, governing)


def plot(results):
    """Points above the line are those that the rules make stronger than the shells do."""
    points = [(each.shells, each.rules) for each in results if each.ratio]
    most = max(map(max, points))
    return line_plot("Shells [kN or kN·m]", "Rules [kN or kN·m]", [(0, 0), (most, most)], points)
