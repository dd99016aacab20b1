"""Effective lengths of bolt rows: Tables 6.4 to 6.6 and Figure 6.11. Floats, in mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass


def alpha(m: float, m2: float, e: float) -> float:
    """Figure 6.11, by the curves of SCI P398, Appendix G."""
    first, second = m / (m + e), m2 / (m + e)

    def on_curve(value: float) -> float:
        limit = 1.25 / (value - 2.75)
        knee = value * limit / 2
        return (
            limit
            if second >= knee
            else limit + (1 - limit) * ((knee - second) / knee) ** (0.185 * value**1.785)
        )

    low, high = 4.45, 8.0
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if on_curve(middle) >= first else (low, middle)
    return low


@dataclass(frozen=True)
class Zone:
    """Rows between two stiffeners or flanges, top first, which can yield together."""

    levels: Sequence[float]
    m: float
    e: float
    above: float = math.inf
    below: float = math.inf
    """From the end rows to a stiffener, as m2."""
    end: float = math.inf
    """From the top row to a free end."""

    def _outer_side(self, to_stiffener: float, to_end: float) -> tuple[float, float]:
        """What the open side of an end row adds: circular, and not."""
        plain = 2 * self.m + 0.625 * self.e
        if to_stiffener < math.inf:
            return math.pi * self.m, max(alpha(self.m, to_stiffener, self.e) * self.m - plain, plain)
        return min(math.pi * self.m, 2 * to_end), min(plain, to_end)

    def lengths(self, first: int, last: int) -> tuple[float, float]:
        """Σleff for modes 1 and 2, of the rows from first to last as a group."""
        top = self._outer_side(
            self.above if first == 0 else math.inf, self.end + self.levels[0] - self.levels[first]
        )
        bottom = self._outer_side(self.below if last == len(self.levels) - 1 else math.inf, math.inf)
        run = self.levels[first] - self.levels[last]
        circular, straight = top[0] + bottom[0] + 2 * run, top[1] + bottom[1] + run
        return min(circular, straight), straight

    def stiffness_length(self, row: int) -> float:
        """The row's least length, alone or as part of a group."""
        count = len(self.levels)
        up = self._outer_side(
            self.above if row == 0 else math.inf, self.end + self.levels[0] - self.levels[row]
        )[1]
        down = self._outer_side(self.below if row == count - 1 else math.inf, math.inf)[1]
        up = min(up, (self.levels[row - 1] - self.levels[row]) / 2) if row else up
        down = min(down, (self.levels[row] - self.levels[row + 1]) / 2) if row < count - 1 else down
        return min(up + down, self.lengths(row, row)[0])


@dataclass(frozen=True)
class Extension(Zone):
    """The one row outside the beam's flange. Its m and e run along the beam's depth."""

    gauge: float = 0.0
    width: float = 0.0

    def lengths(self, first: int, last: int) -> tuple[float, float]:
        mx, ex, side = self.m, self.e, (self.width - self.gauge) / 2
        circular = min(2 * math.pi * mx, math.pi * mx + self.gauge, math.pi * mx + 2 * side)
        straight = min(
            4 * mx + 1.25 * ex, side + 2 * mx + 0.625 * ex, self.width / 2, self.gauge / 2 + 2 * mx + 0.625 * ex
        )
        return min(circular, straight), straight

    def stiffness_length(self, row: int) -> float:
        return self.lengths(0, 0)[0]
