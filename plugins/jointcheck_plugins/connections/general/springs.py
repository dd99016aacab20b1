"""Sharing loads among springs between rigid bodies, for many cases at once."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jointcheck.plugin import Array, Part, cross

PULLS, PRESSES, BOTH_WAYS = 1.0, -1.0, 0.0
_LEVER = 100.0
"""In mm. Moments are divided by it, so that they are numbers of the same size as forces."""
_GROUNDING = 1e-8
"""Holds a body that is free to move. What it carries is left out, and so shows as an imbalance."""
_MOST_PASSES = 40


@dataclass(frozen=True, eq=False)
class Springs:
    """Between two parts. Each acts at one of an interface's points, along one direction."""

    parts: tuple[Part, Part]
    points: tuple[Array, Array]
    at: Sequence[int]
    directions: Array
    stiffness: Array
    sense: Array
    """`PULLS` or `PRESSES` for one that works only as it stretches or shortens."""

    def forces(self, tensions: Array) -> Array:
        """At each point in each case, given each spring's."""
        found: Array = np.eye(len(self.points[0]))[:, self.at] @ (tensions[..., None] * self.directions)
        return found


@dataclass(eq=False)
class Assembly:
    springs: Sequence[Springs]
    held: Collection[Part]
    origin: Array

    @cached_property
    def _bodies(self) -> list[Part]:
        return list(dict.fromkeys(part for own in self.springs for part in own.parts if part not in self.held))

    @cached_property
    def _stretches(self) -> Array:
        """Of each spring, for each movement of each body."""
        blocks = []
        for own in self.springs:
            block = np.zeros((len(own.at), len(self._bodies), 6))
            for part, points, sign in zip(own.parts, own.points, (1, -1), strict=True):
                if part not in self.held:
                    turning = cross((points[np.asarray(own.at)] - self.origin) / _LEVER, own.directions)
                    block[:, self._bodies.index(part)] += sign * np.hstack([own.directions, turning])
            blocks.append(block.reshape(len(own.at), -1))
        return np.concatenate(blocks)

    def share(self, loads: Mapping[Part, Array]) -> list[Array]:
        """The forces at each group's points, given each body's force and moment about the origin in each case."""
        cases = len(next(iter(loads.values())))
        wanted = np.zeros((cases, len(self._bodies), 6))
        for part in (part for part in self._bodies if part in loads):
            wanted[:, self._bodies.index(part)] = loads[part] / (1, 1, 1, _LEVER, _LEVER, _LEVER)
        tensions = self._tensions(wanted.reshape(cases, -1))
        counts = np.cumsum([len(own.at) for own in self.springs])[:-1]
        return [own.forces(t) for own, t in zip(self.springs, np.split(tensions, counts, axis=1), strict=True)]

    def _tensions(self, wanted: Array) -> Array:
        """Each pass leaves out the one-way springs that the last found slack."""
        stretches = self._stretches
        stiffness, sense = (
            np.concatenate([getattr(own, n) for own in self.springs]) for n in ("stiffness", "sense")
        )
        one_way = sense != BOTH_WAYS
        fixed = (stretches[~one_way].T * stiffness[~one_way]) @ stretches[~one_way] + _GROUNDING * np.eye(
            wanted.shape[1]
        )
        engaged = np.ones((len(wanted), len(sense)))
        for number in range(_MOST_PASSES):
            varying = (stretches[one_way].T * (engaged * stiffness)[:, None, one_way]) @ stretches[one_way]
            moved = np.linalg.solve(fixed + varying, wanted[..., None])[..., 0] @ stretches.T
            tensions = moved * stiffness * engaged
            noise = 1e-7 * np.abs(tensions).max(axis=1, keepdims=True)
            taut = np.where(np.abs(moved * stiffness) > noise, moved * sense >= 0, engaged > 0.5)
            if (taut == engaged).all():
                break
            # Part steps break the cycles that whole ones can fall into.
            engaged = taut * 1.0 if number % 8 < 5 else (engaged + taut) / 2
        found: Array = np.where((np.abs(tensions) > noise) & (tensions * sense >= 0), tensions, 0.0)
        return found
