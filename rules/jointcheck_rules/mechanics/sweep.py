"""Checking every cut through a part in every case, given a code's design stresses.

Each formula is written once. It runs on arrays to find the worst cut, and then on terms to show its working.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jointcheck.components import HoleChain, Role, Steel, Strut, SweptCut, SweptPart
from jointcheck.plugin import Array, Calculation, Result, Term, greatest, known
from jointcheck.units import quantity

_FORCES = ("N", "V1", "V2", "T", "M1", "M2")
_DIMENSIONS = {
    "N": (1, 0),
    "V": (1, 0),
    "T": (1, 1),
    "M": (1, 1),
    "A": (0, 2),
    "Z": (0, 3),
    "χ": (0, 0),
    "Q": (0, 0),
}
"""By a symbol's first letter."""
_BIAXIAL = 1.66
"""The exponent for closed and solid sections (EN 1993-1-1, 6.2.9.1)."""


class Working(NamedTuple):
    """How a formula names a step and takes the greater of two values."""

    step: Callable[[str, Any], Any]
    greatest: Callable[[Any, Any], Any]


_ON_ARRAYS = Working(lambda _, value: value, np.maximum)
Formula = Callable[[dict[str, Any], Working], Any]
"""A utilization, from forces, sizes and design stresses by their symbols."""


class Candidate(NamedTuple):
    cut: int
    formula: Formula
    sizes: dict[str, float]


class _Group(NamedTuple):
    """The candidates that share a formula."""

    formula: Formula
    numbers: list[int]
    cuts: list[int]
    sizes: dict[str, Array]


class Table:
    """Candidates, with the sizes of those that share a formula as arrays."""

    def __init__(self, candidates: Iterable[Candidate]) -> None:
        self.candidates = list(candidates)
        self.groups: list[_Group] = []
        for formula in dict.fromkeys(own.formula for own in self.candidates):
            alike = {number: own for number, own in enumerate(self.candidates) if own.formula is formula}
            rows = [own.sizes for own in alike.values()]
            sizes = {name: np.array([row[name] for row in rows]) for name in rows[0]}
            self.groups.append(_Group(formula, list(alike), [own.cut for own in alike.values()], sizes))

    def worst(self, part: SweptPart, stresses: dict[str, Term]) -> tuple[int, int] | None:
        """The numbers of the candidate and the case with the greatest utilization, if anything loads any."""
        best, given = [(0.0, 0, 0)], {name: stress.value for name, stress in stresses.items()}
        for formula, numbers, cuts, sizes in self.groups:
            forces = dict(zip(_FORCES, part.forces.take(cuts, axis=1).transpose(2, 0, 1), strict=True))
            uses: Array = formula(given | forces | sizes, _ON_ARRAYS)
            case, column = divmod(int(uses.round(9).argmax()), len(numbers))
            use = float(uses[case, column])
            if math.isnan(use):  # argmax finds it first, and max would pass it over
                raise ArithmeticError(f"the utilization at {part.cuts[cuts[column]].place} is not a number")
            best.append((use, numbers[column], case))
        use, number, case = max(best)
        return (number, case) if use else None


def shown(part: SweptPart, table: Table, stresses: dict[str, Term], calc: Calculation) -> Result | None:
    """The worst candidate's working, or ``None`` where nothing loads any."""
    if not (found := table.worst(part, stresses)):
        return None
    candidate, calc.case = table.candidates[found[0]], found[1]
    forces = dict(zip(_FORCES, part.forces[calc.case, candidate.cut].tolist(), strict=True))
    numbers = candidate.sizes | forces
    values = {name: calc.step(name, quantity(value, _DIMENSIONS[name[0]])) for name, value in numbers.items()}
    _locate(part, candidate.cut, calc)
    return calc.check(1, calc.step("U", candidate.formula(values | stresses, Working(calc.step, greatest))))


def _locate(part: SweptPart, cut: int, calc: Calculation) -> None:
    calc.note(f"at {part.cuts[cut].place}")
    if part.outlines:
        calc.once(_draw, part.outlines[cut])


def _draw(outline: Callable[[], Array], calc: Calculation) -> None:
    calc.draw("section", outline().tolist())


def _ever(forces: NDArray[Any]) -> tuple[bool, ...]:
    """For each cut, whether any of some forces acts in any case."""
    return tuple(np.ravel(forces.any(axis=(0, 2))).tolist())


def wall_share(part: SweptPart) -> float:
    return known(part.steel).design_wall if part.is_tube else 1.0


def sizes_of(cut: SweptCut, share: float) -> dict[str, float]:
    values = (cut.area, *cut.shear_areas, cut.torsion_modulus, *cut.moduli)
    return dict(zip(("A", "Av1", "Av2", "Zt", "Z1", "Z2"), (value * share for value in values), strict=True))


def _shear_ratio(v: dict[str, Any], work: Working) -> Any:
    direct = ((v["V1"] / v["Av1"]) ** 2 + (v["V2"] / v["Av2"]) ** 2) ** 0.5
    return work.step("v", (direct + abs(v["T"]) / v["Zt"]) / v["τd"])


def _ratios(v: dict[str, Any], work: Working) -> tuple[Any, Any, Any]:
    pairs = (("n", "N", "A"), ("m1", "M1", "Z1"), ("m2", "M2", "Z2"))
    n, m1, m2 = (work.step(name, abs(v[force]) / (v[size] * v["σd"])) for name, force, size in pairs)
    return n, m1, m2


def _biaxial(m1: Any, m2: Any, work: Working) -> Any:
    return work.step("m", (m1**_BIAXIAL + m2**_BIAXIAL) ** (1 / _BIAXIAL))


def _solid(n: Any, m: Any, work: Working) -> Any:
    """The share of its strength at which a rectangle reaches n² + m = 1."""
    return work.step("s", (m + (m**2 + 4 * n**2) ** 0.5) / 2)


def _flanged(n: Any, m: Any, work: Working) -> Any:
    """AISC 360 H1-1, which EN 1993-1-1, 6.2.9.1 matches for rolled sections."""
    return work.step("s", work.greatest(n / 2 + m, n + 8 / 9 * m))


def flat_yield(v: dict[str, Any], work: Working) -> Any:
    n, m1, m2 = _ratios(v, work)
    return (_solid(n, _biaxial(m1, m2, work), work) ** 2 + _shear_ratio(v, work) ** 2) ** 0.5


def tube_yield(v: dict[str, Any], work: Working) -> Any:
    """Shear acts on other walls than most of the bending does, so the two interact less than in a flat."""
    n, m1, m2 = _ratios(v, work)
    return (_flanged(n, _biaxial(m1, m2, work), work) ** 4 + _shear_ratio(v, work) ** 4) ** 0.25


def open_yield(v: dict[str, Any], work: Working) -> Any:
    n, m1, m2 = _ratios(v, work)
    return (_flanged(n, m1 + m2, work) ** 4 + _shear_ratio(v, work) ** 4) ** 0.25


def _gross(cuts: Sequence[SweptCut], is_tube: bool, share: float, _: Calculation) -> Table:
    other = tube_yield if is_tube else open_yield
    return Table(
        Candidate(n, flat_yield if cut.flat else other, sizes_of(cut, share)) for n, cut in enumerate(cuts)
    )


def yielding(part: SweptPart, normal: Term, shear: Term, calc: Calculation) -> Result:
    """Given the design stresses in tension and in shear."""
    table = calc.once(_gross, part.cuts, part.is_tube, wall_share(part))
    stresses = {"σd": calc.step("σd", normal), "τd": calc.step("τd", shear)}
    return shown(part, table, stresses, calc) or calc.check(1, calc.step("U", 0.0))


def _strut(v: dict[str, Any], work: Working) -> Any:
    n = work.step("n", work.greatest(-v["N"] / (v["χ"] * v["A"] * v["σd"]), 0))
    m1 = work.step("m1", abs(v["M1"]) / (v["χLT"] * v["Z1"] * v["σd"]))
    return _flanged(n, m1 + work.step("m2", abs(v["M2"]) / (v["Z2"] * v["σd"])), work)


def _free_edge(v: dict[str, Any], work: Working) -> Any:
    """AISC Manual, Part 15. Z1 is below zero where a negative M1 compresses the edge."""
    return work.greatest((v["M1"] / v["Z1"] - v["N"] / v["A"]) / (v["Q"] * v["σd"]), 0)


def free_edge_factor(depth: float, thickness: float, edge: float, Fy: float) -> float:
    """Q, for a bracket's sloping edge (AISC Manual, Part 15). The formula takes Fy in ksi."""
    slenderness = depth / thickness * (Fy / 6.894757) ** 0.5 / (5 * (475 + 1120 * (depth / edge) ** 2) ** 0.5)
    return float(1.30 / slenderness**2 if slenderness > 1.41 else min(1.34 - 0.486 * slenderness, 1.0))


Reduction = Callable[[Term, SweptCut, Strut, Calculation], float]
"""Given the yield stress, a code's factor on a strut's strength, or on a flat's plastic moment."""


def _slender(
    cuts: Sequence[SweptCut],
    loaded: Sequence[tuple[bool, bool]],
    reductions: tuple[Reduction, Reduction],
    steel: Steel,
    share: float,
    calc: Calculation,
) -> Table:
    """``loaded`` says whether each cut is ever pushed, and ever bent the strong way."""
    candidates, Fy, (axial, lateral) = [], calc.scratch().step("Fy", steel.Fy), reductions
    for number, (cut, (pushed, bent)) in enumerate(zip(cuts, loaded, strict=True)):
        if (strut := cut.strut) is None or not strut.length:
            continue
        sizes = {name: size for name, size in sizes_of(cut, share).items() if name in ("A", "Z1", "Z2")}
        chi = axial(Fy, cut, strut, calc.scratch()) if pushed else 1.0
        chi_lt = lateral(Fy, cut, strut, calc.scratch()) if cut.flat and strut.Cb and bent else 1.0
        if min(chi, chi_lt) < 1:
            candidates.append(Candidate(number, _strut, sizes | {"χ": chi, "χLT": chi_lt}))
        edge = abs(strut.free_edge)
        if cut.flat and edge and (Q := free_edge_factor(*cut.flat, edge, Fy.value)) < 1:
            signed = {"Z1": float(np.copysign(sizes["Z1"], strut.free_edge)), "Q": Q}
            candidates.append(Candidate(number, _free_edge, sizes | signed))
    return Table(candidates)


def buckling(
    part: SweptPart, normal: Term, axial: Reduction, lateral: Reduction, calc: Calculation
) -> Result | None:
    """Given the design stress."""
    if not any(cut.strut for cut in part.cuts):
        return None
    loaded = tuple(zip(_ever(part.forces[..., :1] < 0), _ever(part.forces[..., 4:5]), strict=True))
    table = calc.once(_slender, part.cuts, loaded, (axial, lateral), known(part.steel), wall_share(part))
    return shown(part, table, {"σd": calc.step("σd", normal)}, calc)


NetArea = Callable[[Role, HoleChain, Calculation], tuple[float, float]]
"""What a chain's holes take by a code, with its allowance; and the most of the gross area that may count."""


def _net_sizes(cut: SweptCut, chain: HoleChain, share: float, taken: float, most: float) -> dict[str, float]:
    gross = sizes_of(cut, share)
    left = {
        "An": min(gross["A"] - share * (taken - chain.stagger), most * gross["A"]),
        "Zn1": gross["Z1"] - share * taken * chain.levers[0],
        "Zn2": gross["Z2"] - share * taken * chain.levers[1],
        "Anv": gross["A"] - share * taken,
    }
    return {name: max(value, 1e-3) for name, value in left.items()}


def _holed(
    cuts: Sequence[SweptCut],
    counted: Sequence[bool],
    formula: Formula,
    net: NetArea,
    role: Role,
    share: float,
    calc: Calculation,
) -> Table:
    return Table(
        Candidate(number, formula, _net_sizes(cut, chain, share, *net(role, chain, calc)))
        for number, cut in enumerate(cuts)
        for chain in (cut.chains if counted[number] else ())
    )


def _net_tension(v: dict[str, Any], work: Working) -> Any:
    return work.greatest(v["N"] / (v["An"] * v["σu"]), 0)


def tension_rupture(part: SweptPart, stress: Term, net: NetArea, calc: Calculation) -> Result | None:
    """The weakest chain of holes, straight or zigzag."""
    if not any(cut.chains for cut in part.cuts):
        return None
    table = calc.once(
        _holed, part.cuts, (True,) * len(part.cuts), _net_tension, net, part.role, wall_share(part)
    )
    if not (found := table.worst(part, {"σu": stress})):
        return None
    candidate, calc.case = table.candidates[found[0]], found[1]
    chain = [own for cut in part.cuts for own in cut.chains][found[0]]
    gross, holes = part.cuts[candidate.cut].area * wall_share(part), net(part.role, chain, calc)[0]
    areas = {"Ag": gross, "Aholes": holes, "Σts²/4g": chain.stagger}
    calc.given(**{name: quantity(area, (0, 2)) for name, area in areas.items()})
    An, count = calc.given(An=quantity(candidate.sizes["An"], (0, 2)), parts=part.count)
    _locate(part, candidate.cut, calc)
    pull = quantity(part.count * part.forces[calc.case, candidate.cut, 0], (1, 0))
    return calc.check(calc.step("Rc", count * An * stress), pull)


def _net_bending(v: dict[str, Any], work: Working) -> Any:
    n = work.step("n", _net_tension(v, work))
    m1, m2 = (work.step(f"m{axis}", abs(v[f"M{axis}"]) / (v[f"Zn{axis}"] * v["σu"])) for axis in "12")
    return _flanged(n, m1 + m2, work)


def _net_plate(v: dict[str, Any], work: Working) -> Any:
    return work.greatest(_net_bending(v, work), work.step("v", abs(v["V1"]) / (v["Anv"] * v["τu"])))


def net_section(part: SweptPart, normal: Term, shear: Term, net: NetArea, calc: Calculation) -> Result | None:
    """Rupture under bending, or of a plate in shear, given the design stresses for each."""
    if not any(cut.chains for cut in part.cuts):
        return None
    formula = _net_plate if part.role == "fitting" else _net_bending
    not_only_pulled = _ever(part.forces[..., 1:])
    table = calc.once(_holed, part.cuts, not_only_pulled, formula, net, part.role, wall_share(part))
    return shown(part, table, {"σu": calc.step("σu", normal), "τu": calc.step("τu", shear)}, calc)
