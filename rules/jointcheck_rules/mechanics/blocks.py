"""Choosing among a block's paths, whatever the code's formula."""

from collections.abc import Callable, Iterator

from jointcheck.components import Block, BlockPath, Pull
from jointcheck.plugin import Calculation, Result, Term, sqrt

Strength = Callable[[Block, Pull, BlockPath, Calculation], Term]


def _weakest(strength: Strength, block: Block, number: int, calc: Calculation) -> Term:
    pull = block.pulls[number]
    path = pull.paths[0]
    if len(pull.paths) > 1:
        path = min(pull.paths, key=lambda own: max(strength(block, pull, own, calc.scratch()).value, 0))
    for line in path.lines:
        calc.draw("tear", line)
    return strength(block, pull, path, calc)


def each_pull(block: Block, calc: Calculation, strength: Strength) -> Iterator[Result]:
    """The weakest path of each pull, and then their interaction."""
    ratios = []
    for number, pull in enumerate(block.pulls):
        own = calc.about(f"{block.name}, {pull.direction}")
        worst = own.check(own.once(_weakest, strength, block, number), pull.force)
        yield worst
        ratios.append(min(worst.utilization or 0, 1e3))
    if len(ratios) > 1:
        own = calc.about(f"{block.name}, both ways")
        first, second = own.given(u1=ratios[0], u2=ratios[1])
        yield own.check(1, own.step("U", sqrt(first**2 + second**2)))
