"""Choosing among a block's paths, whatever the code's formula."""

from collections.abc import Callable, Iterator

from jointcheck.components import Block, BlockPath, Pull
from jointcheck.plugin import Calculation, Result, sqrt


def each_pull(
    block: Block, calc: Calculation, strength: Callable[[Block, Pull, BlockPath, Calculation], Result]
) -> Iterator[Result]:
    """The weakest path of each pull, and then their interaction."""
    ratios = []
    for pull in block.pulls:
        results = (
            (strength(block, pull, p, calc.about(f"{block.name}, {pull.direction}")), p) for p in pull.paths
        )
        worst, path = max(results, key=lambda pair: pair[0].utilization or 0)
        for line in path.lines:
            worst.calculation.draw("tear", line)
        yield worst
        ratios.append(min(worst.utilization or 0, 1e3))
    if len(ratios) > 1:
        own = calc.about(f"{block.name}, both ways")
        first, second = own.given(u1=ratios[0], u2=ratios[1])
        yield own.check(1, own.step("U", sqrt(first**2 + second**2)))
