"""A column on a base plate. It is recognised so that it is not missed, and is always incomplete."""

from collections.abc import Iterator

from jointcheck.plugin import DIRECTIONS, Connection, Gap, Joint, Load, Part


def find(joint: Joint) -> Connection | None:
    for seam in joint.seams:
        column = seam.part
        if (
            column in joint.ends
            and seam.base in joint.fittings
            and seam.face.frame.z[2] > 0.9
            and abs(column.frame.x[2]) > 0.7
        ):
            level = float(seam.position[2])
            if not any(_supports(member, level) for member in joint.members if member is not column):
                return ColumnBase(joint, column)
    return None


def _supports(member: Part, level: float) -> bool:
    """Whether steel reaches below the plate, other than an anchor rod or a shear key."""
    frame, section = member.frame, member.section
    lowest = min(frame.world(end, 0)[2] for end in member.ends)
    stub = member.length.m < 3 * max(section.depth.m, section.width.m) and abs(frame.x[2]) > 0.9
    return bool(lowest < level - 1 and section.kind != "round" and not stub)


class ColumnBase(Connection):
    type = "column_base"
    carries = frozenset(DIRECTIONS)

    def __init__(self, joint: Joint, column: Part) -> None:
        self.members, self.supports = (
            (column,),
            tuple(member for member in joint.members if member is not column),
        )
        self.links = frozenset(joint.bolts).union(joint.seams)

    def components(self, load: Load) -> Iterator[Gap]:
        yield Gap("column bases are not checked, as they rest on concrete", "check it by hand")
