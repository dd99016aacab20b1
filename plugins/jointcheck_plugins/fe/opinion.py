"""A solved joint as a check, with the figures that an engineer needs to judge it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from jointcheck.plugin import JointCase, Mesh, Opinion, Part
from jointcheck.report import Check, Step

from .model.assembly import Model
from .model.limits import indents
from .model.loading import main_force
from .resistance import Resistance

LIMIT_STATE = "finite_elements"
CLAUSE = "EN 1993-1-5, Annex C"
_MOST_CHANGE = 0.15
"""Between two meshes, for the result to stand."""
_WIDEST_BRANCH = 0.8


@dataclass(frozen=True)
class Solved:
    model: Model
    case: JointCase
    carried: Sequence[Part]
    resistance: Resistance

    @property
    def utilization(self) -> float:
        return 1 / self.resistance.factor


def opinion(first: Solved, finer: Solved | None, notes: Sequence[str]) -> Opinion:
    solved = finer if finer and finer.utilization > first.utilization else first
    found, model, utilization = solved.resistance, solved.model, solved.utilization
    change = abs(finer.utilization / first.utilization - 1) if finer else 0.0
    member, direction, size = main_force(solved.case, solved.carried)
    scale, unit = (1e6, "kN·m") if direction[0] == "M" else (1e3, "kN")
    part, settled = found.governing.part, change <= _MOST_CHANGE
    reasons = [f"{found.governing} governs", *_meshes(first, finer)]
    if not settled:
        reasons.insert(0, f"the resistance changes by over {100 * _MOST_CHANGE:.0f} % on a finer mesh")
    reasons += [
        _buckling(found),
        *([] if found.second_order else ["only small displacements converge, so they are taken"]),
        *notes,
        *(weld.note for weld in model.meshed.welds),
        *_caveats(solved),
    ]
    check = Check(
        limit_state=LIMIT_STATE,
        rule=LIMIT_STATE,
        clause=CLAUSE,
        component="whole joint",
        part=part.id,
        member=member.id,
        status="incomplete" if not settled else "pass" if utilization <= 1 else "fail",
        demand=_rounded(abs(size) / scale),
        capacity=_rounded(abs(size) / scale / utilization) if settled else None,
        unit=unit,
        utilization=_rounded(utilization) if settled else None,
        combination=solved.case.combination,
        force_source=solved.case.source,
        advisory=True,
        reason="; ".join(dict.fromkeys(filter(None, reasons))),
        steps=[*_steps(found), *_load_steps(direction, abs(size) / scale, unit, found.factor)],
    )
    return Opinion(
        check, Mesh(model.points, model.shells.nodes, found.motion, found.stress, found.plastic_strain)
    )


def _meshes(first: Solved, finer: Solved | None) -> Iterator[str]:
    for solved in filter(None, (first, finer)):
        yield f"{solved.model.meshed}, give {solved.utilization:.2f}"


def _buckling(found: Resistance) -> str:
    if found.critical > 100 * found.at_limit:
        return "it does not buckle"
    return f"it buckles elastically at {float(f'{found.critical:.3g}'):,g} times the load"


def _caveats(solved: Solved) -> Iterator[str]:
    seams, governing = list(filter(indents, solved.model.joint.seams)), solved.resistance.governing.part
    forces = [solved.case.forces[s.part].N.m for s in seams if s.base is governing and s.part in solved.carried]
    if forces and min(forces) < 0 < max(forces):
        yield "the codes' formulas for a K joint let its chord deform further than this"
    for seam in seams:
        _, low, _, high = seam.footprint.bounds
        width = seam.face.width + (2 * seam.base.section.radius.m if seam.base.section.kind == "RHS" else 0)
        if high - low > _WIDEST_BRANCH * width + 0.5:
            yield f"the model is not validated for hollow sections with β above {_WIDEST_BRANCH}"


def _steps(found: Resistance) -> Iterator[Step]:
    yield _step("αlim", found.at_limit, source=found.limit.what)
    if found.critical == math.inf:
        yield _step("α", found.factor, "αlim")
        return
    yield _step("αcr", found.critical, source="elastic buckling")
    yield _step("αult", found.squash, source="yield of the steel that buckles")
    yield _step("λ", found.slenderness, "√(αult / αcr)")
    yield _step("χ", found.reduction, source="EN 1993-1-1, curve c")
    yield _step("α", found.factor, "min(αlim, χ · αult)")


def _load_steps(direction: str, size: float, unit: str, factor: float) -> Iterator[Step]:
    yield _step(direction, size, unit=unit, source="the main force; all grow together")
    yield _step("Rd", factor * size, f"α · {direction}", unit)


def _step(symbol: str, value: float, formula: str = "", unit: str = "", source: str = "") -> Step:
    return Step(symbol=symbol, formula=formula, value=_rounded(value), unit=unit, source=source)


def _rounded(value: float) -> float:
    return float(f"{value:.4g}")
