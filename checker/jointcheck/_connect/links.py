"""Finding the seams of a model, from the best evidence that it has."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields, replace
from functools import partial
from itertools import chain, combinations, permutations

import numpy as np

from .._base.progress import Progress
from .._geometry.frame import Array
from .._geometry.index import BoxIndex
from .._model.bolts import FIT_UP, Bolt
from .._model.contacts import Contact
from .._model.parts import DAMAGE, Part, Unassigned, Unreadable, Weld
from .._model.seams import Evidence, Seam
from .butts import abutting
from .grooves import backing_of, grooved, is_groove
from .touching import Ends, Touching

_WORLD = np.eye(4)
_FIELDS = [field.name for field in fields(Contact)]
_NEAR_A_WELD = 15.0
"""In mm."""
_ENDS: dict[Evidence, Ends] = {"weld": "any", "assembly": "of bars", "tube": "of bars", "touching": "none"}


class SeamFinder:
    def __init__(self, index: BoxIndex[Part], bolts: Sequence[Bolt], ignored: set[Part], workers: int) -> None:
        """The ``ignored`` parts, such as washers and seals, get no seams."""
        self._index, self._ignored = index, ignored
        self._bolted = {pair for bolt in bolts for pair in _clamped(bolt)}
        self._seams: dict[frozenset[Part], list[Seam]] = defaultdict(list)
        self.touching = Touching(workers)
        self.unreadable: list[Unreadable] = []
        self.unplaced_welds: list[Unassigned] = []
        self._tried: set[frozenset[Part]] = set()

    @property
    def seams(self) -> list[Seam]:
        return [seam for pair, seams in self._seams.items() if self._ignored.isdisjoint(pair) for seam in seams]

    def add_welds(self, welds: Sequence[Weld], progress: Progress) -> None:
        """The groove welds of a pair make one seam together, so they are placed last."""
        grooves: dict[frozenset[Part], list[Weld]] = defaultdict(list)
        near = {weld: list(combinations(self._parts_at(weld), 2)) for weld in welds if _is_placed(weld)}
        self._measure(chain.from_iterable(near.values()), "weld", progress)
        for weld in progress(welds, "Placing welds"):
            self._ignore_backing(weld)
            if weld not in near:
                reason = "a weld at the origin, with no relation to say what it joins"
                self.unplaced_welds.append(Unassigned(weld.element, reason))
                continue
            pairs = near[weld]
            seams = [seam for pair in pairs for seam in self._candidates(*pair, "weld")]
            opened = self._opened(weld, pairs, seams)
            for pair in opened:
                grooves[pair].append(weld)
            closed = [seam for seam in seams if frozenset(seam.parts) not in opened]
            if not self._place(weld, closed) and not opened:
                self.unplaced_welds.append(
                    Unassigned(weld.element, "a weld that lies on no two touching parts")
                )
        for pair, own in grooves.items():
            self._add_grooves(pair, own)

    def _measure(self, pairs: Iterable[tuple[Part, Part]], evidence: Evidence, progress: Progress) -> None:
        wanted = (pair for pair in dict.fromkeys(pairs) if self._ignored.isdisjoint(pair))
        self.touching.measure(((*pair, _ENDS[evidence]) for pair in wanted), progress)

    def _ignore_backing(self, weld: Weld) -> None:
        if is_groove(weld) and weld.solid is not None:
            near = self._index.near(weld.solid.corners(_WORLD), _NEAR_A_WELD)
            bars = (bar for bar in backing_of(weld, near) if not any(bar in pair for pair in self._bolted))
            self._ignored = self._ignored.union(bars)

    def _parts_at(self, weld: Weld) -> Sequence[Part]:
        if len(weld.related) > 1:
            return weld.related
        return self._index.near(
            weld.solid.corners(_WORLD) if weld.solid else np.array([weld.point]), _NEAR_A_WELD
        )

    def _place(self, weld: Weld, seams: Sequence[Seam]) -> bool:
        holding = [seam for seam in seams if seam.holds(weld)]
        if weld.solid is None and len(weld.related) < 2:
            # A point marks one weld. It is not one between bolted plies, if it could be another.
            holding.sort(key=lambda seam: (frozenset(seam.parts) in self._bolted, _distance(seam, weld)))
            holding = holding[:1]
        elif not holding and len(weld.related) > 1:
            holding = list(seams)
        for seam in holding:
            seam.welds.append(weld)
        for pair in dict.fromkeys(frozenset(seam.parts) for seam in holding):
            self._seams[pair] = [seam for seam in seams if frozenset(seam.parts) == pair]
        return bool(holding)

    def _opened(
        self, weld: Weld, pairs: Sequence[tuple[Part, Part]], seams: Sequence[Seam]
    ) -> list[frozenset[Part]]:
        """The pairs that a groove weld joins other than where they touch."""
        bodiless = weld.solid is None
        if not is_groove(weld) or (bodiless and any(len(weld.related) > 1 or s.holds(weld) for s in seams)):
            return []
        opened = []
        for pair in pairs:
            own = [seam for seam in seams if set(seam.parts) == set(pair)]
            found = self._measured(*pair, partial(grooved, welds=[weld]))
            if found and not any(_covers(seam, contact) for seam in own for contact in found):
                opened.append(frozenset(pair))
        return opened[:1] if bodiless else opened

    def _add_grooves(self, pair: frozenset[Part], welds: list[Weld]) -> None:
        first, second = sorted(pair, key=lambda part: part.id)
        touch = self._candidates(first, second, "weld")
        for contact in self._measured(first, second, partial(grooved, welds=welds)):
            seam = as_seam(replace(contact, _bridged=all(seam._bridged for seam in touch)), "weld")
            seam.welds.extend(welds)
            self._seams[pair] = [*self._seams[pair], seam]

    def add_implied(self, parts: Iterable[Part], progress: Progress) -> None:
        """Touching parts of one assembly, and tubes cut to tubes."""
        pairs = dict(self._implied(parts))
        self._measure(pairs, "assembly", progress)
        for pair, evidence in pairs.items():
            self._add(*pair, evidence)

    def _implied(self, parts: Iterable[Part]) -> Iterator[tuple[tuple[Part, Part], Evidence]]:
        for part in parts:
            for other in self._untried(part):
                if part.assembly and part.assembly == other.assembly:
                    yield (part, other), "assembly"
                elif not (part.assembly and other.assembly) and part.section.is_tube and other.section.is_tube:
                    if _cut_to(part, other) or _cut_to(other, part):
                        yield (part, other), "tube"
                else:
                    continue
                self._tried.add(frozenset((part, other)))

    def add_touching(self, part: Part) -> list[Seam]:
        return [seam for other in self._untried(part) for seam in self._add(part, other, "touching")]

    def add_slotted(self, bolts: Iterable[Bolt]) -> None:
        """A bolt through a tube and the plate in its slot clamps nothing. It holds them until they are welded."""
        for bolt in bolts:
            for tube, plate in permutations(bolt.parts, 2):
                if tube.section.is_tube and plate.section.kind == "plate" and self._is_untried(tube, plate):
                    self._add(tube, plate, "touching")

    def joins(self, first: Part, second: Part) -> bool:
        return frozenset((first, second)) in self._seams

    def add_guessed(self, first: Part, second: Part) -> list[Seam]:
        """Where the two touch. Such a seam has no say in a joint's id."""
        pair = frozenset((first, second))
        if pair not in self._seams and (found := self._candidates(first, second, "touching")):
            self._seams[pair] = [replace(seam, _bridged=True) for seam in found]
        return self._seams.get(pair, [])

    def _untried(self, part: Part) -> Iterable[Part]:
        near = self._index.near(part._corners, FIT_UP)
        return (other for other in near if other is not part and self._is_untried(part, other))

    def _is_untried(self, *parts: Part) -> bool:
        pair = frozenset(parts)
        return not (pair in self._tried or pair in self._bolted or pair in self._seams)

    def _add(self, first: Part, second: Part, evidence: Evidence) -> list[Seam]:
        pair = frozenset((first, second))
        self._tried.add(pair)
        if seams := self._candidates(first, second, evidence):
            self._seams[pair] = seams
        return seams

    def _candidates(self, first: Part, second: Part, evidence: Evidence) -> list[Seam]:
        if known := self._seams.get(frozenset((first, second))):
            return known
        found = self._measured(first, second, partial(self.touching.between, ends=_ENDS[evidence]))
        return [as_seam(self._within_reach(contact), evidence) for contact in found]

    def _within_reach(self, contact: Contact) -> Contact:
        """No weld lies on the end of a beam under a cover plate, if the next beam is butted against it."""
        base, normal = contact.base, contact.face.frame.z
        ends = [edge for edge in contact.edges if edge.part is base and abs(edge.outward @ base.frame.x) > 0.9]
        shut = [e for e in ends if self._is_filled(e.middle + (FIT_UP + 0.1) * e.outward - normal, contact)]
        return replace(contact, edges=tuple(e for e in contact.edges if e not in shut)) if shut else contact

    def _is_filled(self, point: Array, contact: Contact) -> bool:
        view = replace(contact.face.frame, origin=point).view
        others = (part for part in self._index.near(point[None], 0) if part not in contact.parts)
        return any(low < 0 < high for part in others for low, high in part._solid.spans(view, [0.0])[0])

    def _measured(
        self, first: Part, second: Part, find: Callable[[Part, Part], list[Contact]]
    ) -> list[Contact]:
        if first in self._ignored or second in self._ignored:
            return []
        try:
            return find(first, second)
        except DAMAGE:
            cause = f"its contact with {second.label} ({second.id}) cannot be measured"
            self.unreadable.append(Unreadable(first.element, cause, first._corners))
            return []


def _is_placed(weld: Weld) -> bool:
    return len(weld.related) > 1 or weld.solid is not None or weld.point is not None


def _clamped(bolt: Bolt) -> set[frozenset[Part]]:
    """Each pair of its parts, but for a tube and a plate that stands free inside it."""
    pairs = {frozenset(pair) for pair in combinations(bolt.parts, 2)}
    for before, ply, after in zip(bolt.plies, bolt.plies[1:], bolt.plies[2:], strict=False):
        if before.part is after.part and min(bolt.gap(before, ply), bolt.gap(ply, after)) > FIT_UP:
            pairs.discard(frozenset((before.part, ply.part)))
    return pairs


def as_seam(contact: Contact, evidence: Evidence) -> Seam:
    return Seam(**{name: getattr(contact, name) for name in _FIELDS}, evidence=evidence)


def _covers(seam: Seam, groove: Contact) -> bool:
    """Whether parts already touch where a groove weld is. A butt has no edges to show which of it is welded."""
    if seam.is_butt or seam.base is not groove.base or seam.face.frame.z @ groove.face.frame.z < 0.99:
        return False
    return bool((seam.footprint & groove.footprint).area > 0.5 * groove.footprint.area)


def _distance(seam: Seam, weld: Weld) -> float:
    return float(np.linalg.norm(np.subtract(seam.position, np.asarray(weld.point))))


def _cut_to(tube: Part, other: Part) -> bool:
    """Whether a tube's end is shaped to the side of another. In a wireframe model, ends are buried instead."""
    if abs(tube.frame.x @ other.frame.x) > 0.97:
        return False
    _, y, z = other.frame.local(tube._wall_ends).T
    half_width, half_depth = other.section.width.m / 2, other.section.depth.m / 2
    if other.section.kind == "CHS":
        outside = np.hypot(y, z) - half_depth
    else:
        outside = np.maximum(np.abs(y) - half_width, np.abs(z) - half_depth)
    return bool(np.mean(np.abs(outside) < FIT_UP) >= 0.2) and abutting(tube, other, 1.0)[0] >= 0.4
