"""Choosing how the analysis model lies on the physical one. Where several ways fit as well, none is chosen."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from ..._contract.analysis import Analysis, Axis
from ..._geometry.frame import Array
from ..._model.settings_tables import ForceOptions
from .lines import MemberLines
from .placement import LENGTH_UNITS, Placement
from .search import candidates, refined
from .work_points import Spans

_SAME_PLACE = 700.0
"""Placements that put no line further apart than this, in mm, are one."""
_IMMATERIAL = 5.0
"""How far, in mm, rounding a turn may move a line."""
_CLEARLY = 3
"""A fit is clearly better than another if it explains this many times what only the other explains."""
_MUCH_BETTER = 1.4
"""A fit with this many times the score prevails over the likelier one."""
_GOOD, _ENOUGH = 0.8, 0.5
"""Shares of the lines or members. Above the first no other up axis is tried; below the second a fit may be chance."""


@dataclass(frozen=True, eq=False)
class Fit:
    placement: Placement
    lines: NDArray[np.bool_]
    """Which lines lie along members."""
    members: NDArray[np.bool_]
    """Which members have lines all along them."""
    pins: int
    """How many lines lie along the members that a mapping or a GlobalId gives them."""

    @property
    def score(self) -> int:
        return int(self.lines.sum() + self.members.sum())

    @property
    def share(self) -> float:
        return float(max(self.lines.mean(), self.members.mean()))

    def beats(self, other: "Fit") -> bool:
        if self.pins != other.pins:
            return self.pins > other.pins
        by_lines, by_members = _clearly(self.lines, other.lines), _clearly(self.members, other.members)
        ahead = self.lines.sum() >= other.lines.sum() and self.members.sum() >= other.members.sum()
        return bool(ahead and (by_lines or by_members)) or self.score > _MUCH_BETTER * other.score

    def displaces(self, home: "Fit") -> bool:
        """Shared coordinates are so much likelier that a regular frame is not moved a bay for a small gain."""
        if self.pins != home.pins:
            return self.pins > home.pins
        ours, theirs = (np.concatenate([fit.lines, fit.members]) for fit in (self, home))
        return _clearly(ours, theirs) or self.score > _MUCH_BETTER * home.score


def _clearly(ours: NDArray[np.bool_], theirs: NDArray[np.bool_]) -> bool:
    return bool((ours & ~theirs).sum() > _CLEARLY * (theirs & ~ours).sum())


@dataclass(frozen=True)
class Alignment:
    placement: Placement | None
    """``None`` where several fit as well, or the best may be chance."""
    found: bool = False
    """Whether it was found, rather than stated or shared."""
    rivals: Sequence[Placement] = ()


class Aligner:
    def __init__(
        self, lines: Array, members: MemberLines, spans: Spans, pins: Mapping[int, Sequence[int]]
    ) -> None:
        """``pins`` gives the members that some lines are known to be, by their places in these."""
        self._lines, self._members, self._spans = lines, members, spans
        self._pins = {(line, member) for line, own in pins.items() for member in own}

    def align(self, analysis: Analysis, options: ForceOptions) -> Alignment:
        ups: Sequence[Axis] = [options.up] if options.up else analysis.up
        units = self._likely_units() if analysis._unscaled else [""]
        shift = np.array([value.m for value in options.shift] if options.shift else np.zeros(3), dtype=float)
        homes = [Placement(up, options.turn or 0.0, shift, unit) for up in ups for unit in units]
        home = max(map(self._fit, homes), key=lambda fit: (fit.pins, fit.score))
        as_it_is = Alignment(home.placement, found=len(units) > 1 or home.placement.up != ups[0])
        if options.shift or home.lines.all() or home.members.all():
            return as_it_is
        fits = list(self._search(ups, units, options.turn))
        if not options.up and max(fit.share for fit in (home, *fits)) < _GOOD:
            best = max(fit.score for fit in (home, *fits))
            others = self._search([up for up in get_args(Axis) if up not in ups], units, options.turn)
            fits += [fit for fit in others if fit.score > _MUCH_BETTER * best]
        # One line fits any member of its length.
        fits = [fit for fit in fits if fit.members.sum() > 1 or fit.pins]
        fits.sort(key=lambda fit: (-fit.pins, -fit.score))
        if not fits or not fits[0].displaces(home):
            return as_it_is
        if self._is_same(fits[0], home):
            return Alignment(fits[0].placement, found=True)
        tied = [fits[0]]
        for fit in fits[1:]:
            if not fits[0].beats(fit) and not any(self._is_same(fit, other) for other in tied):
                tied.append(fit)
        if len(tied) > 1 or (fits[0].share < _ENOUGH and not fits[0].pins):
            return Alignment(None, rivals=[fit.placement for fit in tied])
        return Alignment(fits[0].placement, found=True)

    def _likely_units(self) -> list[str]:
        """Those in which a typical line is neither a sliver of a typical member nor many of them."""
        length = np.median(np.linalg.norm(self._lines[:, 1] - self._lines[:, 0], axis=1))
        ratio = float(length / np.median(self._members.lengths))
        return [unit for unit, size in LENGTH_UNITS.items() if 0.02 < ratio * size < 20] or ["m"]

    def _search(self, ups: Sequence[Axis], units: Sequence[str], turn: float | None) -> Iterator[Fit]:
        members = self._members
        stations = np.array([self._spans.of(member) for member in members.members])
        spans = members.origins[:, None] + stations[:, :, None] * members.axes[:, None, 0]
        for stood in (Placement(up, unit=unit) for up in ups for unit in units):
            for rough in candidates(self._lines, spans, stood, turn):
                yield self._fit(self._rounded(refined(rough, self._lines, members, may_turn=turn is None)))

    def _rounded(self, placement: Placement) -> Placement:
        """To the figures that are reported, so that stating them changes nothing, and no more than are needed."""
        centre = self._lines.mean(axis=(0, 1))
        radius = np.linalg.norm(placement(self._lines) - placement(centre), axis=2).max()
        turns = (round(placement.turn, digits) for digits in range(4))
        near = (turn for turn in turns if np.radians(abs(turn - placement.turn)) * radius < _IMMATERIAL)
        turned = replace(placement, turn=next(near, round(placement.turn, 4)))
        return replace(turned, shift=(turned.shift + placement(centre) - turned(centre)).round())

    def _fit(self, placement: Placement) -> Fit:
        lines, own = placement(self._lines), self._members.lengths
        pairs, lengths = self._members.along(lines), np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1)
        on_lines = np.bincount(pairs.line, pairs.overlap, len(lines))
        on_members = np.bincount(pairs.member, pairs.overlap, len(own))
        # A line runs on into its joints, so it is longer than its member; and a member may overhang a little.
        placed = on_lines > np.minimum(0.75 * lengths, np.maximum(lengths - 600, 0.4 * lengths))
        covered = on_members > np.maximum(own - np.maximum(300, 0.1 * own), own / 2)
        pins = len(self._pins.intersection(zip(pairs.line.tolist(), pairs.member.tolist(), strict=True)))
        return Fit(placement, placed, covered, pins)

    def _is_same(self, first: Fit, second: Fit) -> bool:
        apart = first.placement(self._lines) - second.placement(self._lines)
        return first.placement.up == second.placement.up and bool(
            np.linalg.norm(apart, axis=2).max() < _SAME_PLACE
        )
