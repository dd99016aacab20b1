"""What makes a paper's formula both a function for users and a step of a rule."""

from collections.abc import Callable
from functools import cache, wraps
from typing import TYPE_CHECKING, Any, ParamSpec, TypeAlias, TypeVar

from pydantic import ConfigDict, validate_call

from jointcheck.plugin import Calculation, DesignCode, Incomplete, Settings

P = ParamSpec("P")
R = TypeVar("R")
if TYPE_CHECKING:
    Working: TypeAlias = Calculation | None
else:
    Working = Any


def model(function: Callable[P, R]) -> Callable[P, R]:
    """Check each argument's dimension, and hand it over in N and mm."""
    validated = cache(lambda: validate_call(config=ConfigDict(arbitrary_types_allowed=True))(function))

    @wraps(function)
    def call(*arguments: P.args, **keywords: P.kwargs) -> R:
        result: R = validated()(*arguments, **keywords)
        return result

    return call


def working(calc: Working) -> Calculation:
    """The calculation to record steps in; one that nobody reads, if none is given."""
    return calc or Calculation(DesignCode(), Settings())


def within(name: str, value: float, low: float, high: float, slack: float = 0.005) -> None:
    if not low * (1 - slack) <= value <= high * (1 + slack):
        raise Incomplete(f"{name} is {value:.4g}, outside the model's range of {low:g} to {high:g}")
