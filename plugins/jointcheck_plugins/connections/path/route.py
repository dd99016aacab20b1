"""Finding the stages of parts between a member and its support."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from itertools import combinations, pairwise
from typing import TypeAlias

import networkx as nx

from jointcheck.plugin import Bolt, Joint, Link, Part

from ..kit.links import of_kind

Stage: TypeAlias = tuple[Part, ...]
"""One part, or twins that share the load equally."""


class Routes:
    def __init__(self, joint: Joint) -> None:
        self.joint = joint

    @cached_property
    def packing(self) -> set[Part]:
        """Fillers and washers: plates that nothing welds, and that are bolted to one side only."""
        found = set()
        for plate in (part for part in self.joint.fittings if part.section.kind == "plate"):
            bolts, seams = of_kind(self.joint.links(plate))
            if bolts and not seams and set.intersection(*(set(bolt.parts) for bolt in bolts)) != {plate}:
                stacks = [set(bolt.parts) for bolt in bolts]
                if any(all(other <= stack for other in stacks) for stack in stacks) or len(bolts) < 3:
                    found.add(plate)
        return {plate for plate in found if not self._bridges(plate)}

    def _bridges(self, plate: Part) -> bool:
        members = [{p for p in link.parts if p in self.joint.members} for link in self.joint.links(plate)]
        return len(set().union(*members)) > max(map(len, members))

    @cached_property
    def links(self) -> dict[frozenset[Part], list[Link]]:
        """Between each two parts that are bolted face to face, or welded."""
        found: dict[frozenset[Part], list[Link]] = defaultdict(list)
        for bolt in self.joint.bolts:
            plies = [ply.part for ply in bolt.plies if ply.part not in self.packing]
            for pair in {frozenset(pair) for pair in pairwise(plies) if pair[0] is not pair[1]}:
                found[pair].append(bolt)
        for seam in self.joint.seams:
            if not any(isinstance(link, Bolt) for link in found[frozenset(seam.parts)]):
                found[frozenset(seam.parts)].append(seam)
        return dict(found)

    def between(self, first: Iterable[Part], second: Collection[Part]) -> list[Link]:
        return list(
            dict.fromkeys(link for a in first for b in second for link in self.links.get(frozenset((a, b)), ()))
        )

    @cached_property
    def _graph(self) -> "nx.Graph[Part]":
        graph: nx.Graph[Part] = nx.Graph()
        graph.add_nodes_from(self.joint.members)
        for pair, links in self.links.items():
            bolts, seams = of_kind(links)
            size = 150 * len(bolts) + sum(edge.length for seam in seams for edge in seam.edges)
            # The fewest hops, but round a short weld or one that has no room for a fillet.
            graph.add_edge(*sorted(pair, key=lambda part: part.id), weight=1 + 200 / (size + 20))
        return graph

    def stages(self, member: Part, support: Part, first: Sequence[Link]) -> list[Stage] | None:
        """From a member, by some of its links, to the first other member on the way to the support."""
        allowed = set(first)

        def weight(a: Part, b: Part, edge: dict[str, float]) -> float | None:
            shut = member in (a, b) and allowed.isdisjoint(self.links[frozenset((a, b))])
            return None if shut else edge["weight"]

        try:
            parts = nx.dijkstra_path(self._graph, member, support, weight)
        except nx.NetworkXNoPath:
            return None
        end = next(number for number, part in enumerate(parts) if number and part in self.joint.members)
        stages: list[Stage] = [(member,)]
        for part, following in pairwise(parts[1 : end + 1]):
            twins = [part, *self._twins(part, stages[-1], following, allowed if len(stages) == 1 else None)]
            stages.append(tuple(twins))
        return [*stages, (parts[end],)]

    def _twins(self, part: Part, before: Stage, after: Part, allowed: set[Link] | None) -> Iterable[Part]:
        for other in self.joint.fittings:
            alike = other.section.kind == part.section.kind and other is not part and other not in self.packing
            entry = self.between(before, [other]) if alike else []
            if entry and (allowed is None or allowed.issuperset(entry)) and self.between([other], [after]):
                own = self.between(before, [part])
                if type(entry[0]) is type(own[0]) and abs(other.frame.z @ part.frame.z) > 0.99:
                    yield other


def root(joint: Joint, supports: Collection[Part]) -> Part:
    """The member that the others are carried by."""

    def landed_on(member: Part) -> bool:
        """Whether it is joined by its side, not by its end."""
        seams = of_kind(joint.links(member))[1]
        return not any(seam.part is member and abs(seam.face.frame.z @ member.frame.x) > 0.45 for seam in seams)

    def rank(member: Part) -> tuple[bool, bool, bool, bool, float]:
        is_column = bool(abs(member.frame.x[2]) > 0.9)
        return (
            member in supports,
            member not in joint.ends,
            landed_on(member),
            is_column,
            round(member.section.area.m),
        )

    return max(joint.members, key=rank)


def in_line(joint: Joint, members: Sequence[Part]) -> bool:
    """Whether two members end at the joint and one continues the other."""
    return all(member in joint.ends for member in members) and all(
        a.away_from(joint.position) @ b.away_from(joint.position) < -0.98 for a, b in combinations(members, 2)
    )
