"""A rule's working: the steps are recorded by the code that computes them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeVar, TypeVarTuple

from .._base.errors import Gap, known
from .._model.grades import Steel
from .._model.pictures import SketchKind
from .._model.settings import Settings
from ..units import Quantity, dimensions_of
from .code import DesignCode
from .strengths import Strengths
from .term import Operand, Term, shared_dimensions, term

C = TypeVar("C")
T = TypeVar("T")
Inputs = TypeVarTuple("Inputs")
_NUMBERS = (int, float)


class Line(NamedTuple):
    """One step of a calculation."""

    symbol: str
    term: Term
    derived: bool
    source: str


class Curve(NamedTuple):
    """A plot that goes with a figure."""

    x_label: str
    y_label: str
    points: list[tuple[float, float]]
    """In the units that the labels name."""


@dataclass(frozen=True)
class Result:
    """What a rule returns. Make one with the methods of `Calculation`."""

    kind: Literal["strength", "detailing", "figure", "incomplete"]
    demand: Term | None
    capacity: Term | None
    calculation: "Calculation"
    gap: Gap | None = None
    curve: "Curve | None" = None
    limit: Literal["minimum", "maximum"] | None = None

    @property
    def utilization(self) -> float | None:
        if self.kind != "strength" or self.demand is None or self.capacity is None:
            return None
        if self.capacity.value <= 0:
            return math.inf if self.demand.value else 0.0
        return abs(self.demand.value) / self.capacity.value


@dataclass
class Calculation:
    """Records a rule's steps and makes its result. The host gives each rule a fresh one."""

    code: DesignCode
    settings: Settings
    subject: str = ""
    part: str | None = None
    demand: Quantity | None = None
    has_forces: bool = True
    """False when a unit load only shows the direction, so that strengths can still be reported."""
    traits: frozenset[str] = frozenset()
    """The connection's type and traits, and ``slip_critical`` if any of its bolts is."""
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    marks: list[tuple[SketchKind, Sequence[Sequence[float]], str]] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    case: int = 0
    """Of a component that holds many cases, the one that the result is for."""
    _memo: dict[tuple[object, int], tuple[object, Any]] = field(default_factory=dict, repr=False, compare=False)
    _made: list[Result] | None = field(default=None, repr=False, compare=False)
    """Where the host collects the checks that a rule makes, to notice one that it drops."""
    _strengths: Strengths = field(default_factory=Strengths, repr=False, compare=False)

    def once(self, work: "Callable[[*Inputs, Calculation], T]", *inputs: *Inputs) -> T:
        """``work(*inputs, calc)`` for a strength, which is worked out once for all combinations and congruent joints.

        It may read the signs of the inputs' forces and moments, but not their sizes, nor ``calc.demand``.
        """
        split, found = self._strengths.split, self._strengths.found
        builds = [split(given).build for given in inputs]
        key = work, id(self.code), id(self.settings), self.traits, self.has_forces, *builds
        strength: T
        if kept := found.get(key):
            strength, working = kept
            self._take(working)
            return strength
        working = self.scratch()  # it holds the code and the settings, so that their ids stay their own
        working.demand, working.assumptions = None, []
        try:
            strength = work(*inputs, working)
        finally:
            self._take(working)
        found[key] = strength, working
        return strength

    def _take(self, other: "Calculation") -> None:
        self.lines += other.lines
        self.notes += other.notes
        self.marks += other.marks
        self.assumptions += other.assumptions

    def shared(self, work: "Callable[[C, Calculation], T]", component: C) -> T:
        """``work(component, calc)``, done once for all the rules that check this component."""
        if (key := (work, id(component))) not in self._memo:
            self._memo[key] = component, work(component, self.scratch())  # held, so that its id stays its own
        found: T = self._memo[key][1]
        return found

    def step(self, symbol: str, value: Operand, source: str = "") -> Term:
        """Name a value or a formula's result. ``source`` is its equation or table."""
        if isinstance(value, Term):
            result, named = value, Term(value.value, value.dimensions, symbol)
        elif isinstance(value, _NUMBERS):  # an input has no formula to write
            result = named = Term(float(value), (0, 0), symbol)
        else:
            result = named = Term(*dimensions_of(value), symbol)
        if not math.isfinite(result.value):
            raise ArithmeticError(f"{symbol} is not finite")
        self.lines.append(Line(symbol, result, result is value, source and self.code.cite(source)))
        return named

    def given(self, **values: "float | Quantity") -> tuple[Term, ...]:
        """Name the inputs."""
        return tuple(map(self.step, values, values.values()))

    def steel(self, steel: Steel | Gap) -> tuple[Term, ...]:
        """Fy and Fu, or `Incomplete` if the grade is unknown."""
        return self.given(Fy=known(steel).Fy, Fu=known(steel).Fu)

    def note(self, text: str) -> None:
        """Say something about this result."""
        self.notes.append(text)

    def draw(self, kind: SketchKind, points: Sequence[Sequence[float]], label: str = "") -> None:
        """Mark the joint's pictures with a ``force`` from tail to head, a ``tear`` or ``line``, or a closed outline.

        Points are (x, y) or (x, y, z) in the component's plane, or in the world where it has none.
        """
        self.marks.append((kind, points, label))

    def assume(self, text: str) -> None:
        """List a conventional default with the joint or, after "not considered: ", what could undo its pass."""
        self.assumptions.append(text)

    def about(self, subject: str, part: str | None = None) -> "Calculation":
        """A branch of this calculation, for a rule with several results."""
        branch = self.scratch()
        branch._made = self._made
        branch.subject, branch.part, branch.lines, branch.notes = (
            subject,
            part or self.part,
            [*self.lines],
            [*self.notes],
        )
        return branch

    def scratch(self) -> "Calculation":
        """A calculation whose steps are not shown."""
        branch = object.__new__(Calculation)  # rules branch often, and dataclasses.replace is slow
        branch.__dict__ = self.__dict__ | {"lines": [], "notes": [], "marks": [], "_made": None}
        return branch

    def available(self, nominal: Term, phi: float, omega: float) -> Term:
        """The design strength φRn, or Rn/Ω under allowable strength design."""
        if self.code.allowable:
            return self.step(f"{_symbol(nominal)}/Ω", nominal / self.step("Ω", omega))
        return self.step(f"φ{_symbol(nominal)}", self.step("φ", phi) * nominal)

    def strength(
        self, nominal: Term, phi: float, omega: float, demand: "Term | Quantity | None" = None
    ) -> Result:
        """Check a nominal strength against a demand, which defaults to the component's."""
        return self.check(self.available(nominal, phi, omega), demand)

    def check(self, capacity: Operand, demand: "Term | Quantity | None" = None) -> Result:
        """Check a design strength against a demand, which defaults to the component's."""
        given = self.demand if demand is None else demand
        return self._result("strength", None if given is None else term(given), term(capacity))

    def at_least(self, provided: Operand, required: Operand) -> Result:
        """A detailing limit: it passes or fails, and has no utilization."""
        return self._result("detailing", term(required), term(provided), "minimum")

    def at_most(self, provided: Operand, limit: Operand) -> Result:
        """A detailing limit from above."""
        return self._result("detailing", term(provided), term(limit), "maximum")

    def figure(self, value: Operand, curve: Curve | None = None) -> Result:
        """A value to report, such as a stiffness, that is compared with nothing."""
        return replace(self._result("figure", None, term(value)), curve=curve)

    def incomplete(self, gap: Gap) -> Result:
        """No result, but keep the steps and notes so far."""
        return Result("incomplete", None, None, self, gap)

    def _result(
        self,
        kind: Literal["strength", "detailing", "figure"],
        demand: Term | None,
        capacity: Term,
        limit: Literal["minimum", "maximum"] | None = None,
    ) -> Result:
        if demand is not None:
            shared_dimensions(capacity, demand)
        if not math.isfinite(capacity.value - (0 if demand is None else demand.value)):
            raise ArithmeticError("the result is not finite")
        result = Result(kind, demand, capacity, self, limit=limit)
        if self._made is not None and kind != "figure":
            self._made.append(result)
        return result


def _symbol(value: Term) -> str:
    return value.formula if " " not in value.formula else "Rn"
