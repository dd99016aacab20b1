"""Parts and bolts that are exported twice count once."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from .._base.errors import InputError
from .._base.limits import MOST_BOLTS
from .._model.bolts import Bolt
from .._model.parts import Part


def without_copies(parts: Sequence[Part]) -> tuple[list[Part], list[str]]:
    kept: dict[tuple[object, ...], Part] = {}
    warnings = []
    for part in sorted(parts, key=lambda part: part.id):
        centroid = part.frame.world(0, *part.section._centroid)
        box = np.array([part._corners.min(axis=0), part._corners.max(axis=0), centroid, part.frame.x**2 * 50])
        key = (round(part.section.area.m), *(box + 0.013).round(0).ravel().tolist())
        first = kept.setdefault(key, part)
        if first is not part and not _same_steel(first, part):
            kept[(*key, id(part))] = part
        elif first is not part:
            first.copies.append(part.id)
            warnings.append(
                f"{part.label} ({part.id}) coincides with {first.label} ({first.id}); they count as one"
            )
    return list(kept.values()), warnings


def _same_steel(first: Part, second: Part) -> bool:
    plane = first.frame.shifted(z=0.37)
    own, other = first.outline(plane), second.outline(plane)
    return bool(
        own.symmetric_difference(other).area <= 0.02 * own.area and abs(first.frame.x @ second.frame.x) > 0.9999
    )


def without_repeats(bolts: Sequence[Bolt]) -> tuple[list[Bolt], list[Bolt]]:
    stacks: dict[frozenset[Part], list[Bolt]] = defaultdict(list)
    repeats = []
    for bolt in sorted(bolts, key=lambda bolt: (bolt.diameter.m, bolt.element.id)):
        stack = stacks[frozenset(bolt.parts)]
        if bolt.plies and any(
            math.dist(other.position, bolt.position) < 0.3 * bolt.diameter.m for other in stack[-MOST_BOLTS:]
        ):
            repeats.append(bolt)
        else:
            stack.append(bolt)
        if len(stack) > MOST_BOLTS and len(bolt.parts) > 1:
            raise InputError(
                f"{bolt.parts[0].label} ({bolt.parts[0].id}) has more than the limit of {MOST_BOLTS} bolts in one "
                "group. Export the model without it."
            )
    return [bolt for stack in stacks.values() for bolt in stack], repeats
