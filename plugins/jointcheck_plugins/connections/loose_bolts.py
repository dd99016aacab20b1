"""Bolts whose load path is not known. They get their strengths and detailing, and can fail but never pass."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from jointcheck.components import BoltGroup, Component
from jointcheck.plugin import Bolt, Connection, Context, Frame, Joint, Load

from .kit.bolted import Bolting


def find(joint: Joint, context: Context) -> Iterator[Connection]:
    groups = defaultdict(list)
    for bolt in joint.bolts:
        if len(bolt.parts) > 1:
            level = round(abs(float((bolt.position - joint.position) @ bolt.axis)) / 5)
            groups[frozenset(bolt.parts), bolt.diameter.m, level, tuple(np.abs(bolt.axis).round(1))].append(
                bolt
            )
    for bolts in groups.values():
        yield LooseBolts(joint, context, bolts)


class LooseBolts(Connection):
    type = "unrecognised"
    members = ()

    def __init__(self, joint: Joint, context: Context, bolts: Sequence[Bolt]) -> None:
        self.joint, self.context, self.bolts = joint, context, bolts
        self.links = frozenset(bolts)

    def components(self, load: Load) -> Iterator[Component]:
        bolts, first = self.bolts, self.bolts[0]
        name = f"{len(bolts)} bolts of {first.diameter.m:.3g} mm"
        plane = Frame.facing(first.position, first.axis, first.parts[0].frame.x)
        # A washer, or a filler that is held by nothing else, is no part of the load path.
        parts = [p for p in first.parts if p in self.joint.members or len(self.joint.links(p)) > len(bolts)]
        parts = parts if len(parts) > 1 else list(first.parts)
        bolting = Bolting(
            name, bolts, plane, {}, {part: part.label for part in parts}, self.joint, self.context
        )
        yield (layout := bolting.layout)
        yield BoltGroup(name=name, part=layout.part, bolt=layout.bolt, points=layout.points, plies=layout.plies)
