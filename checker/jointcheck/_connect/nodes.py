"""All the steel at a joint's place: the joints that share a member there, and that member's stiffeners.

The rules take the beams on the two sides of a column as two joints. They load one panel, so an analysis takes both.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import networkx as nx
import numpy as np

from .._geometry.frame import Array
from .._model.bolts import Bolt
from .._model.joint import End, Joint
from .._model.parts import Part
from .._model.seams import Seam

_NEIGHBOUR = 0.5
"""The clear distance along a member, in its depths, within which two joints act on it together."""
_STIFFENER = 1.0
"""Likewise, within which the whole of a welded plate must lie."""
_LEAST_STUB = 2.0
"""In mm."""


@dataclass(frozen=True, eq=False)
class Node:
    joints: tuple[Joint, ...]
    whole: Joint

    def home(self, member: Part) -> Joint:
        """The joint at which a member's forces are given."""
        return min(
            (joint for joint in self.joints if member in joint.members), key=lambda j: member not in j.ends
        )


def node_of(joint: Joint, graph: "nx.MultiGraph[Part]") -> Node:
    joints = sorted({joint, *_neighbours(joint, graph)}, key=lambda each: each.id)
    ends: dict[Part, End] = {member: end for each in joints for member, end in each.ends.items()}
    members = {member: None for each in joints for member in each.members}
    fittings = {part: None for each in joints for part in each.fittings}
    stiffening = [seam for member in members for seam in _stiffening(member, joints, graph)]
    fittings |= {part: None for seam in stiffening for part in seam.parts if part not in members}
    whole = Joint(
        "+".join(each.id for each in joints),
        tuple(sorted(members, key=lambda member: (member not in ends, member.section.area.m))),
        tuple(fittings),
        tuple(bolt for each in joints for bolt in each.bolts),
        (*(seam for each in joints for seam in each.seams), *stiffening),
        np.mean([each.position for each in joints], axis=0),
        ends,
        tuple(dict.fromkeys(fault for each in joints for fault in each.faults)),
        anchorage=joint.anchorage,
    )
    return Node(tuple(joints), whole)


def _joints_on(member: Part, graph: "nx.MultiGraph[Part]") -> set[Joint]:
    return {data["joint"] for _, _, data in graph.edges(member, data=True)}


def _neighbours(joint: Joint, graph: "nx.MultiGraph[Part]") -> Iterator[Joint]:
    for member in joint.members:
        low, high = _span(member, [joint], _NEIGHBOUR)
        for other in _joints_on(member, graph):
            start, end = _span(member, [other], 0)
            at_both_ends = any(other.ends.get(part, side) != side for part, side in joint.ends.items())
            if start < high and low < end and not at_both_ends and _leaves_stubs(joint, other):
                yield other


def _leaves_stubs(*joints: Joint) -> bool:
    """Whether every member runs on past them, so that it can be cut off and loaded."""
    members = {member for joint in joints for member in joint.members}
    return all(_runs_on(member, joints, *_span(member, joints, 0)) for member in members)


def _runs_on(member: Part, joints: Sequence[Joint], low: float, high: float) -> bool:
    """Past two stations, on each side on which it does not end in these joints."""
    ends = {joint.ends.get(member) for joint in joints}
    before, after = low - member.ends[0], member.ends[1] - high
    return ("start" in ends or before > _LEAST_STUB) and ("end" in ends or after > _LEAST_STUB)


def _stiffening(member: Part, joints: Sequence[Joint], graph: "nx.MultiGraph[Part]") -> list[Seam]:
    """Its seams with the plates near these joints that are in no joint."""
    low, high = _span(member, joints, _STIFFENER)
    taken = {part for each in (*joints, *_joints_on(member, graph)) for part in each.fittings}
    found = []
    for seam in graph.nodes[member]["attachments"]:
        part = seam.base if seam.part is member else seam.part
        stations = member.frame.local(part._corners)[:, 0]
        welded = member.frame.local(_points(seam))[:, 0]
        is_near = low < stations.min() and stations.max() < high
        if (
            part not in graph
            and part not in taken
            and is_near
            and _runs_on(member, joints, welded.min(), welded.max())
        ):
            found.append(seam)
    return found


def _points(link: Bolt | Seam) -> list[Array]:
    edges = link.edges if isinstance(link, Seam) else ()
    return [link.position, *(end for edge in edges for end in (edge.start, edge.end))]


def _span(member: Part, joints: Sequence[Joint], margin: float) -> tuple[float, float]:
    """Of their bolts and welds along a member, with a margin in its depths."""
    points = [joint.position for joint in joints if member in joint.members]
    points += [point for joint in joints for link in joint.links(member) for point in _points(link)]
    stations = member.frame.local(points)[:, 0]
    reach = margin * max(member.section.depth.m, member.section.width.m)
    return float(stations.min() - reach), float(stations.max() + reach)
