"""How far along a seat a beam bears."""

from collections.abc import Iterator, Mapping

import numpy as np

from jointcheck.components import MemberWeb, Seat
from jointcheck.plugin import Calculation, Incomplete, Result, Rule, Term
from jointcheck.units import mm, newtons


def beam_web(seat: Seat, bearing: float) -> MemberWeb:
    return MemberWeb(
        name="beam web",
        profile=seat.beam,
        force=newtons(-seat.V.m),
        bearing=mm(bearing),
        to_end=mm(0),
        unbalance=0,
    )


def lever(seat: Seat, bearing: float) -> float:
    """From the toe of the angle's fillet to the middle of the bearing."""
    return float(max(seat.setback.m + bearing / 2 - seat.thickness.m - seat.radius.m, 1.0))


def results(
    seat: Seat, moment: Term, webs: Mapping[str, Rule[MemberWeb]], calc: Calculation
) -> Iterator[Result]:
    """A longer bearing helps the beam's web and bends the leg more; the best length balances the two."""
    longest = float(seat.leg.m - seat.setback.m)
    if longest <= 0:
        raise Incomplete("a beam does not reach its seat", "the seat, in the model")

    def web_results(length: float) -> Iterator[Result]:
        for name, check in webs.items():
            yield from check.results(beam_web(seat, length), calc.scratch().about(f"beam web, {name}"))

    def strength(length: float) -> float:
        return min(
            moment.value / lever(seat, length), *(r.capacity.value for r in web_results(length) if r.capacity)
        )

    shortest = min(float(seat.beam.flange_thickness.m + seat.beam.radius.m), longest)
    best = max(np.linspace(shortest, longest, 41).tolist(), key=strength)
    _, e = calc.given(lb=mm(best), e=mm(lever(seat, best)))
    yield calc.check(calc.step("Rc", moment / e))
    yield from web_results(best)
