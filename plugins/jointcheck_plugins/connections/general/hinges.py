"""A member that hangs on one bolt turns about it, and sheds the small moment that an analysis gave its end."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from jointcheck.plugin import Array, Bolt, Context, Gap, Joint, Neglected, Part, cross

from .groups import Group

SECONDARY = (
    "a secondary moment about the single bolt of a member that is held at both ends (EN 1993-1-8, 5.1.5)"
)
_SHARE = 0.05
"""Of the member's least yield moment: what it can take into its span unnoticed."""


@dataclass(frozen=True, eq=False)
class Hinge:
    member: Part
    bolt: Bolt
    limit: float
    """In N·mm."""

    def release(self, load: Array, origin: Array) -> Neglected:
        """Given the member's force and moment about the origin, in each case."""
        axis, centre = self.bolt.axis, self.bolt.position
        turning = (load[:, 3:] + cross(origin - centre, load[:, :3])) @ axis
        shed = np.clip(turning, -self.limit, self.limit)
        return Neglected(self.member, centre, -np.outer(shed, axis), SECONDARY)


def hinges_in(joint: Joint, context: Context, groups: Sequence[Group]) -> Iterator[Hinge]:
    for member in joint.ends:
        if (bolt := _only_bolt(member, joint, groups)) and _is_held_at_both_ends(member, context):
            section, steel = member.section, member.steel
            modulus = 2 * min(own.m for own in section.inertias) / max(section.depth.m, section.width.m)
            yield Hinge(member, bolt, 0.0 if isinstance(steel, Gap) else _SHARE * steel.Fy.m * modulus)


def _only_bolt(member: Part, joint: Joint, groups: Sequence[Group]) -> Bolt | None:
    """That of the member, or of the fittings that are welded to its end."""
    body, links = [member], set[object]()
    for part in body:
        for group in (group for group in groups if part in group.parts):
            if group.plies:
                links.update(group.links)
            elif (other := group.other(part)) in joint.members and other is not member:
                return None
            elif other not in body:
                body.append(other)
    bolt = links.pop() if len(links) == 1 else None
    return bolt if isinstance(bolt, Bolt) and abs(bolt.axis @ member.frame.x) < 0.1 else None


def _is_held_at_both_ends(member: Part, context: Context) -> bool:
    ends = {edge["joint"].ends.get(member) for *_, edge in context.graph.edges(member, data=True)}
    return {"start", "end"} <= ends
