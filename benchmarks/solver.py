"""The instantaneous centre solver beside ezbolt's, on 63 ordinary groups in N and mm."""

import io
import math
import statistics
import time
from contextlib import redirect_stdout
from itertools import product
from typing import NamedTuple

from jointcheck_rules.mechanics.bolt_group import share

PITCH, LOAD = 76.2, 1e5
GROUPS = [(1, 3), (1, 6), (2, 3), (2, 6), (3, 4), (1, 12), (4, 4)]
CASES = list(product(GROUPS, (50.8, 203.2, 609.6), (0, 45, 75)))
"""Columns and rows, the eccentricity, and the load's angle from the vertical."""


class Outcome(NamedTuple):
    milliseconds: float
    solved: int


def own(points, Vx, Vy, M):
    return share.__wrapped__(points, Vx, Vy, M, "icr").method == "instantaneous centre"


def _ezbolt(points, Vx, Vy, M):
    from ezbolt.boltgroup import BoltGroup

    group = BoltGroup()
    for x, y in points:
        group.add_bolt_single(x, y)
    with redirect_stdout(io.StringIO()):
        return not isinstance(
            group.solve(Vx, Vy, M, 1e5, verbose=False)["Instant Center of Rotation Method"]["Cu"], str
        )


def timed(solve):
    loads = []
    for (columns, rows), e, degrees in CASES:
        points = tuple((PITCH * i, PITCH * j) for i in range(columns) for j in range(rows))
        Vx, Vy = -LOAD * math.sin(math.radians(degrees)), -LOAD * math.cos(math.radians(degrees))
        loads.append((points, Vx, Vy, Vy * e))
    solve(*loads[0])  # imports are not timed
    solved, seconds = 0, []
    for load in loads:
        start = time.perf_counter()
        solved += solve(*load)
        seconds.append(time.perf_counter() - start)
    return Outcome(1e3 * statistics.median(seconds), solved)  # a mean would be swollen by ezbolt's failures


def compare():
    return timed(own), timed(_ezbolt)
