"""Numbers that know their dimension and the formula that made them."""

import math
from collections.abc import Callable
from typing import TypeAlias

from ..units import Dimensions, Quantity, dimensions_of, quantity

Operand: TypeAlias = "Term | float | Quantity"
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_PURE: Dimensions = (0, 0)


class Term:
    """A value in N and mm. Arithmetic checks dimensions and writes the formula as it goes."""

    __slots__ = ("_rank", "dimensions", "formula", "value")

    def __init__(self, value: float, dimensions: Dimensions, formula: str, rank: int = _ATOM) -> None:
        self.value, self.dimensions, self.formula, self._rank = value, dimensions, formula, rank

    @property
    def quantity(self) -> Quantity:
        return quantity(self.value, self.dimensions)

    def __repr__(self) -> str:
        return f"<{self.formula} = {self.quantity:~}>"

    def __float__(self) -> float:
        return float(self.value)

    def __bool__(self) -> bool:
        return bool(self.value)

    def _within(self, rank: int) -> str:
        return f"({self.formula})" if self._rank < rank else self.formula

    def __add__(self, other: Operand) -> "Term":
        right = term(other)
        return Term(
            self.value + right.value, shared_dimensions(self, right), f"{self.formula} + {right.formula}", _SUM
        )

    def __sub__(self, other: Operand) -> "Term":
        right = term(other)
        formula = f"{self.formula} − {right._within(_PRODUCT)}"
        return Term(self.value - right.value, shared_dimensions(self, right), formula, _SUM)

    def __mul__(self, other: Operand) -> "Term":
        right = other if isinstance(other, Term) else term(other)
        (force, length), (its_force, its_length) = self.dimensions, right.dimensions
        formula = f"{self._within(_PRODUCT)} × {right._within(_PRODUCT)}"
        return Term(self.value * right.value, (force + its_force, length + its_length), formula, _PRODUCT)

    def __truediv__(self, other: Operand) -> "Term":
        right = other if isinstance(other, Term) else term(other)
        (force, length), (its_force, its_length) = self.dimensions, right.dimensions
        formula = f"{self._within(_PRODUCT)} / {right._within(_POWER)}"
        return Term(self.value / right.value, (force - its_force, length - its_length), formula, _PRODUCT)

    def __pow__(self, power: float) -> "Term":
        dimensions = (self.dimensions[0] * power, self.dimensions[1] * power)
        formula = self._within(_ATOM) + {2: "²", 3: "³"}.get(power, f"^{power:.4g}")  # type: ignore[call-overload]
        return Term(math.pow(self.value, power), dimensions, formula, _POWER)

    def __radd__(self, other: float) -> "Term":
        return term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return term(other) - self

    def __rmul__(self, other: float) -> "Term":
        return term(other) * self

    def __rtruediv__(self, other: float) -> "Term":
        return term(other) / self

    def __neg__(self) -> "Term":
        return Term(-self.value, self.dimensions, f"−{self._within(_POWER)}", _SUM)

    def __abs__(self) -> "Term":
        return Term(abs(self.value), self.dimensions, f"|{self.formula}|")

    def _excess(self, other: Operand) -> float:
        right = term(other)
        shared_dimensions(self, right)
        # Measured geometry carries rounding, which must not tip a comparison of equal values.
        return 0.0 if math.isclose(self.value, right.value, rel_tol=1e-6) else self.value - right.value

    def __lt__(self, other: Operand) -> bool:
        return self._excess(other) < 0

    def __le__(self, other: Operand) -> bool:
        return self._excess(other) <= 0

    def __gt__(self, other: Operand) -> bool:
        return self._excess(other) > 0

    def __ge__(self, other: Operand) -> bool:
        return self._excess(other) >= 0


def term(value: Operand) -> Term:
    """A constant, to use in a formula."""
    if isinstance(value, Term):
        return value
    if isinstance(value, (int, float)):
        return Term(float(value), _PURE, f"{value:.4g}")
    magnitude, dimensions = dimensions_of(value)
    scale, unit = report_unit(dimensions)
    return Term(magnitude, dimensions, f"{magnitude / scale:.4g} {unit}".strip(), _PRODUCT)


def shared_dimensions(first: Term, second: Term) -> Dimensions:
    if first.dimensions == second.dimensions or second.formula == "0":
        return first.dimensions
    if first.formula == "0":
        return second.dimensions
    raise TypeError(f"{first.formula} and {second.formula} have different dimensions")


def _chosen(choose: Callable[..., float], values: tuple[Operand, ...]) -> Term:
    terms = list(map(term, values))
    if len(terms) == 1:
        return terms[0]
    dimensions = max([shared_dimensions(terms[0], other) for other in terms[1:]])
    numbers = [own.value for own in terms]
    value = math.nan if any(map(math.isnan, numbers)) else choose(numbers)
    return Term(value, dimensions, f"{choose.__name__}({', '.join([own.formula for own in terms])})")


def least(*values: Operand) -> Term:
    """min(…), for a formula."""
    return _chosen(min, values)


def greatest(*values: Operand) -> Term:
    """max(…), for a formula."""
    return _chosen(max, values)


def sqrt(value: Operand) -> Term:
    """√, for a formula."""
    inner = term(value)
    return Term(
        math.sqrt(inner.value), (inner.dimensions[0] / 2, inner.dimensions[1] / 2), f"√{inner._within(_ATOM)}"
    )


PI = Term(math.pi, _PURE, "π")
"""π, for a formula."""

_REPORT_UNITS: dict[Dimensions, tuple[float, str]] = {
    (0, 0): (1, ""),
    (0, 1): (1, "mm"),
    (0, 2): (1, "mm²"),
    (0, 3): (1, "mm³"),
    (0, 4): (1, "mm⁴"),
    (1, 0): (1e3, "kN"),
    (1, 1): (1e6, "kN·m"),
    (1, -1): (1e3, "kN/mm"),
    (1, -2): (1, "MPa"),
}


def report_unit(dimensions: Dimensions) -> tuple[float, str]:
    """The unit that reports use for a dimension, after its size in N and mm."""
    return _REPORT_UNITS.get(dimensions) or (1, "N^{:g}·mm^{:g}".format(*dimensions))
