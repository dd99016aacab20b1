"""Stating a procedure's forces at its bolts and welds."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from jointcheck.plugin import Array, Bolt, Interface, Neglected, Part, Transfer, cross

from .statics import Wrench
from .welded import Welds

LAP_OFFSET = (
    "the offset between lapped plies that are pulled or held (AISC 360 J1.7; EN 1993-1-8, 3.6.1 and 3.10.3)"
)
_GAUSS = 0.5 + np.array([-1, 1]) / np.sqrt(12)


def along_run(start: Array, end: Array, pieces: int = 1) -> Array:
    """Two Gauss points on each piece, which give a straight weld's force and moment exactly."""
    at = ((np.arange(pieces)[:, None] + _GAUSS) / pieces).ravel()
    points: Array = start + np.outer(at, end - start)
    return points


def bolted(bolts: Sequence[Bolt], first: Part, second: Part, yield_lines: Iterable[Part] = ()) -> Interface:
    """Of a tube's two walls, the nearer to the other part."""
    pairs = [
        min(
            (
                (a.centre, b.centre)
                for a in bolt.plies
                if a.part is first
                for b in bolt.plies
                if b.part is second
            ),
            key=lambda pair: float(np.linalg.norm(pair[0] - pair[1])),
        )
        for bolt in bolts
    ]
    own, other = np.transpose(pairs, (1, 0, 2))
    return Interface(
        "bolts", (first, second), frozenset(bolts), (own, other), own, LAP_OFFSET, frozenset(yield_lines)
    )


def welded(
    welds: Welds, first: Part, second: Part, middles: Sequence[Array | None] = (None, None)
) -> Interface:
    """The welds between two parts. A part with a point in ``middles`` takes them in its own mid-plane."""
    seams = [seam for seam in welds.seams if set(seam.parts) == {first, second}]
    runs = [
        run for run in welds.runs if run.part in (first, second) and any(run.part in s.parts for s in seams)
    ]
    runs = [run for run in runs if len(welds.seams) == len(seams) or run.part is seams[0].part]
    points, normal = np.concatenate([along_run(run.start, run.end, 2) for run in runs]), welds.plane.z
    own, other = (
        points if middle is None else points + np.outer((middle - points) @ normal, normal)
        for middle in middles
    )
    corners = np.array([end for run in runs for end in (run.start, run.end)])
    offset = LAP_OFFSET if np.abs(own - other).max() > 1e-6 else ""
    return Interface("weld", (first, second), frozenset(seams), (own, other), corners, offset)


def spread(interface: Interface, load: Wrench, side: int) -> Transfer:
    """The least forces at its points whose resultant, on the first part's side or the second's, is this load."""
    centre, arms, flexibility = _flexibility(interface.points[side].tobytes())
    return Transfer(interface, load.force / len(arms) + cross(flexibility @ load.about(centre), arms))


@lru_cache(maxsize=256)
def _flexibility(packed: bytes) -> tuple[Array, Array, Array]:
    """The centre of some points, their arms from it, and their turn under a unit moment."""
    points = np.frombuffer(packed).reshape(-1, 3)
    centre = points.mean(axis=0)
    arms = points - centre
    return centre, arms, np.linalg.pinv((arms**2).sum() * np.eye(3) - arms.T @ arms, rcond=1e-9, hermitian=True)


def shifted(part: Part, force: Array, start: Array, end: Array, reason: str) -> Neglected:
    """A force that a part takes at one point is handed on at another, without the moment between them."""
    return Neglected(part, (start + end) / 2, cross(end - start, force), reason)
