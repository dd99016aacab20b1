"""The contacts between two parts. Like parts that lie alike touch alike, so each such pair is measured once."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from .._base.progress import Progress
from .._base.workers import mapped
from .._model.contacts import Contact
from .._model.parts import DAMAGE, Part
from .butts import butts
from .contacts import apart, contacts

Ends = Literal["none", "of bars", "any"]
"""Which ends and edges may meet, where no faces do."""
Pair = tuple[Part, Part, Ends]
_PAIRS_AT_ONCE = 24


class Touching:
    def __init__(self, workers: int = 1) -> None:
        self._workers = workers
        self._examples: dict[Hashable, tuple[Part, Part, list[Contact]]] = {}

    def measure(self, pairs: Iterable[Pair], progress: Progress) -> None:
        """Ahead of `between`, on all cores."""
        new: dict[Hashable, Pair] = {}
        for pair in pairs:
            with suppress(*DAMAGE):  # `between` raises it again, where it is reported
                new.setdefault(_key(*pair), pair)
        keys = [key for key in new if key not in self._examples]
        found = mapped(_detached, [new[key] for key in keys], self._workers, _PAIRS_AT_ONCE)
        for key, own in zip(progress(keys, "Finding contacts"), found, strict=True):
            first, second, _ = new[key]
            if own is not None:
                self._examples[key] = first, second, [c.among({True: first, False: second}) for c in own]

    def between(self, first: Part, second: Part, ends: Ends) -> list[Contact]:
        if (key := _key(first, second, ends)) not in self._examples:
            self._examples[key] = first, second, _measured(first, second, ends)
        one, other, found = self._examples[key]
        if not found or (one, other) == (first, second):
            return found
        move = first.frame.placement @ one.frame.view
        return [contact.copied(move, {one: first, other: second}) for contact in found]


def _key(first: Part, second: Part, ends: Ends) -> Hashable:
    return first._form, second._form, first.frame._key_to(second.frame), ends


def _detached(pair: Pair) -> list[Contact] | None:
    """With ``True`` for the first part and ``False`` for the second, as a part cannot leave its process."""
    with suppress(*DAMAGE):
        return [contact.among({pair[0]: True, pair[1]: False}) for contact in _measured(*pair)]
    return None


def _measured(first: Part, second: Part, ends: Ends) -> list[Contact]:
    if apart(first, second):
        return []
    if (found := contacts(first, second)) or ends == "none":
        return found
    if "plate" not in (first.section.kind, second.section.kind):
        return butts(first, second)
    if _extends_a_stem(first, second) or _extends_a_stem(second, first):
        return [replace(contact, _bridged=True) for contact in butts(first, second)]
    if ends == "of bars" and not _are_flats_in_line(first, second):
        return []
    edges = butts(first, second)
    in_line = (c for c in edges if ends == "any" or abs(c.face.frame.z @ c.part.frame.x) > 0.7)
    return [replace(contact, _bridged=True) for contact in in_line]


def _are_flats_in_line(*parts: Part) -> bool:
    """Plates that merely adjoin, as floor plates do, are not taken as welded."""
    long = all(p.section.kind == "plate" and p._shape.length > 3 * p.section.width.m for p in parts)
    return bool(long and abs(parts[0].frame.x @ parts[1].frame.x) > 0.97)


def _extends_a_stem(plate: Part, tee: Part) -> bool:
    """Whether a gusset lies in the plane of a tee's stem."""
    if (plate.section.kind, tee.section.kind) != ("plate", "T") or abs(plate.frame.z @ tee.frame.y) < 0.999:
        return False
    aside = tee.frame.local(plate.frame.origin)[1] - tee.section.web_offset.m
    return bool(abs(aside) < plate.thickness.m / 2)
