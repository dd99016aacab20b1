"""Adding stiffeners to a flange's or a web's strength."""

from collections.abc import Callable

from jointcheck.components import MemberFlange, MemberWeb, Stiffener
from jointcheck.plugin import Calculation, Incomplete, Result, Term
from jointcheck.units import newtons


def with_stiffeners(
    alone: Term,
    loaded: MemberWeb | MemberFlange,
    strength: Callable[[Stiffener, Calculation], float],
    calc: Calculation,
) -> Result:
    """What a stiffener lacks, such as a weld size, matters only if the stiffener is needed."""
    try:
        extra = sum(strength(stiffener, calc) for stiffener in loaded.stiffeners)
    except Incomplete:
        if abs(loaded.force.m) > alone.value:
            raise
        extra = 0.0
    return calc.check(
        calc.step("Rc", alone + calc.step("Rst", newtons(extra), "stiffeners")) if extra else alone
    )
