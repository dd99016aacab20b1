"""Following a structure along its load path."""

import time
from collections.abc import Callable, Sequence

import numpy as np

from jointcheck.plugin import Array

from .matrix import Blocks, Matrix
from .rigid import Rigid
from .shells import Shells
from .springs import Springs

_TOLERANCE = 2e-5
"""Of the energy that one more iteration would release, over the work of the load."""
_NEARLY = 100
"""Within this many times the tolerance, the last tangent judges what is left, at a tenth of the cost."""
_ITERATIONS = (15, 15, 40, 40)
"""That a step is given, and then each half of it."""
_MOST_PARTS = 12
_MOST_SEARCHES = 6
_FLAT_ENOUGH = 0.4
"""The share of the energy's slope that may remain after a line search."""


class Unsolved(Exception):
    """The analysis has no answer. The message says why."""


class OutOfTime(Unsolved):
    def __init__(self) -> None:
        super().__init__("the time limit is reached")


class _Unstable(Unsolved):
    def __init__(self) -> None:
        super().__init__("the model is a mechanism")


class Path:
    """Equilibrium under a growing multiple of one load.

    What is controlled is ``travel``, the product of the load and the motion. Each step then finds a least energy,
    and a structure that cannot carry the load gives a ``factor`` below one instead of diverging. ``deadline`` is in
    seconds of `time.process_time`. To the second order, the load gains ``swinging`` times the motion.
    """

    def __init__(
        self,
        shells: Shells,
        springs: Sequence[Springs],
        load: Array,
        deadline: float = np.inf,
        swinging: Blocks | None = None,
    ) -> None:
        self.shells, self.load, self._deadline = shells, load, deadline
        self._pieces: list[Shells | Springs] = [shells, *springs]
        self._swinging = swinging or Blocks(np.zeros((0, 1), dtype=int), np.zeros((0, 6, 6)))
        self._rigid = [each for each in springs if isinstance(each, Rigid)]
        self.elastic = [piece.stiffness() for piece in self._pieces]
        self.matrix = Matrix(len(load) // 6, self.elastic)
        self._elastic_way = self._per_travel(self._solver([])(load))
        self.restart()

    def restart(self, second_order: bool = False, way: Array | None = None) -> None:
        """Go back to no load, with no history. ``way`` is a guess at the first motion."""
        for piece in self._pieces:
            piece.reset(second_order)
        self._second_order = second_order
        self.motion: Array = np.zeros(len(self.load))
        self.factor = self.travel = self._work = 0.0
        self._way, self._rising = self._elastic_way if way is None else self._per_travel(way), True

    @property
    def first_yield(self) -> float:
        """The travel at which steel would first yield, if every spring were elastic."""
        return 1 / self.shells.overstress(self._elastic_way)

    def settle(self) -> None:
        """Let preloaded springs pull the structure together under no load. Travel counts from there."""
        forces = self._forces(self.motion)
        self._work = float(forces @ self._solver([])(forces))
        if not (found := self._balanced(self.motion, max(_ITERATIONS), loaded=False)):
            raise Unsolved("the solution does not converge")
        for piece in self._pieces:
            piece.commit()
        self.motion = found[0]

    def advance(self, travel: float) -> None:
        """Move to a new travel, and keep that state."""
        for _ in range(_MOST_PARTS):
            if self.towards(travel):
                return
        raise Unsolved("the solution does not converge")

    def towards(self, travel: float) -> bool:
        """Likewise, or else a half or a smaller part of the way. Says whether it got there."""
        rising = travel > self.travel
        way = self._way if rising == self._rising else self._elastic_way
        for halvings, iterations in enumerate(_ITERATIONS):
            if found := self._balanced(self.motion + (travel - self.travel) * way, iterations):
                for piece in self._pieces:
                    piece.commit()
                # A step that was hard may have snapped, which is no guide to the next.
                self._way = way if halvings > 1 else self._per_travel(found[0] - self.motion)
                (self.motion, self.factor), self.travel, self._rising = found, travel, rising
                self._work = max(self._work, abs(self.factor * travel))
                return not halvings
            travel = (self.travel + travel) / 2
        raise Unsolved("the solution does not converge")

    def softening(self) -> list[Blocks]:
        """What yielding, turning and open contacts add to the elastic stiffness."""
        return [piece.softening() for piece in self._pieces]

    def _per_travel(self, motion: Array) -> Array:
        result: Array = motion / (self.load @ motion)
        return result

    def _solver(self, changes: Sequence[Blocks]) -> Callable[[Array], Array]:
        if time.process_time() > self._deadline:
            raise OutOfTime
        try:
            return self.matrix.factorised(changes)
        except np.linalg.LinAlgError:
            raise _Unstable from None

    def _load(self, motion: Array) -> Array:
        return self.load + self._swinging.times(motion) if self._second_order else self.load

    def _tangent(self, factor: float) -> Callable[[Array], Array]:
        """Where the true one is not positive, compression is left out of it: each step still lowers the energy."""
        changes = self.softening()
        if not self._second_order:
            return self._solver(changes)
        of_cuts = [*(end.stressing() for end in self._rigid), self._swinging.scaled(-factor)]
        try:
            return self._solver([*changes, self.shells.stressing(), *of_cuts])
        except _Unstable:
            return self._solver([*changes, self.shells.stressing(pushing=False)])

    def _forces(self, motion: Array) -> Array:
        total: Array = np.sum([piece.forces(motion) for piece in self._pieces], axis=0)
        return total

    def _balanced(self, motion: Array, iterations: int, loaded: bool = True) -> tuple[Array, float] | None:
        """Newton's method, among the motions that have the same travel if the structure is ``loaded``."""
        forces, factor = self._forces(motion), self.factor
        for _ in range(iterations):
            solve = self._tangent(factor)
            step, slope, factor = self._correction(solve, motion, forces, loaded)
            motion, forces = self._searched(motion, step, slope, factor)
            enough = _TOLERANCE * max(self._work, abs(factor * float(self.load @ motion)))
            if -slope <= enough:
                return motion, factor
            if -slope <= _NEARLY * enough:
                _, slope, factor = self._correction(solve, motion, forces, loaded)
                if -slope <= enough:
                    return motion, factor
        return None

    def _correction(
        self, solve: Callable[[Array], Array], motion: Array, forces: Array, loaded: bool
    ) -> tuple[Array, float, float]:
        """A step towards equilibrium, the energy's slope along it, and the load factor."""
        load = self._load(motion)
        by_load, by_forces = solve(np.column_stack([load, forces])).T
        factor = float(self.load @ by_forces / (self.load @ by_load)) if loaded else 0.0
        step = factor * by_load - by_forces
        return step, float(step @ (forces - factor * load)), factor

    def _searched(self, start: Array, step: Array, slope: float, factor: float) -> tuple[Array, Array]:
        """The whole step, unless it overshoots the least energy along its line."""
        low, high, share = (0.0, slope), (1.0, 0.0), 1.0
        for _ in range(_MOST_SEARCHES):
            motion = start + share * step
            forces = self._forces(motion)
            now = float(step @ (forces - factor * self._load(motion)))
            if abs(now) <= _FLAT_ENOUGH * -slope or (now < 0 and share == 1) or slope >= 0:
                break
            low, high = ((share, now), high) if now < 0 else (low, (share, now))
            share = low[0] + (high[0] - low[0]) * min(max(low[1] / (low[1] - high[1]), 0.2), 0.8)
        return motion, forces
