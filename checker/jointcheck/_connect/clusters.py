"""Which bolts and seams belong to one joint."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations

import networkx as nx
import numpy as np

from .._model.bolts import Bolt
from .._model.joint import Link
from .._model.parts import Part
from .._model.seams import Seam
from .links import SeamFinder

_TUBES = ("RHS", "CHS")
_CHORDS = (*_TUBES, "I")


def built_up(seam: Seam, members: set[Part]) -> bool:
    """Whether the seam runs along two members and makes one section of them."""
    left, _, right, _ = seam.footprint.bounds
    shorter = min(part._shape.length for part in seam.parts)
    return members.issuperset(seam.parts) and right - left > max(0.8 * shorter, 1000)


def clustered(links: Iterable[Link], members: set[Part]) -> list[list[Link]]:
    """Links that share a fitting belong together."""
    graph: nx.Graph[Link | Part] = nx.Graph()
    order = {link: number for number, link in enumerate(links)}
    for link in order:
        graph.add_node(link)
        graph.add_edges_from((link, part) for part in link.parts if part not in members)
    return [
        sorted((node for node in nodes if not isinstance(node, Part)), key=order.__getitem__)
        for nodes in nx.connected_components(graph)
    ]


def parts_of(links: Iterable[Link]) -> list[Part]:
    return list(dict.fromkeys(part for link in links for part in link.parts))


def follow_fittings(finder: SeamFinder, bolts: Sequence[Bolt], members: set[Part]) -> None:
    """A bolted fitting that leads nowhere must be welded to what it touches."""
    for _ in range(2):
        for links in clustered([*bolts, *finder.seams], members):
            joining = [link for link in links if len(link.parts) > 1]
            if not any(isinstance(link, Bolt) for link in links):
                continue
            parts = parts_of(links)
            for fitting in (part for part in parts if part not in members):
                stacks = {frozenset(link.parts) for link in joining if fitting in link.parts}
                if len(members.intersection(parts)) < 2 or (len(stacks) == 1 and _is_outer(fitting, joining)):
                    finder.add_touching(fitting)


def stubs(links: Sequence[Link], members: set[Part]) -> set[Part]:
    """A short channel or I that is bolted to one member and leads to no other is itself a member."""
    bolted = (own for own in clustered(links, members) if any(isinstance(link, Bolt) for link in own))
    lonely = (parts for parts in map(parts_of, bolted) if len(members.intersection(parts)) == 1)
    return {part for parts in lonely for part in parts if part.section.kind in ("I", "U")}


def _is_outer(fitting: Part, links: Sequence[Link]) -> bool:
    bolts = [link for link in links if isinstance(link, Bolt) and fitting in link.parts]
    return bool(bolts) and all(len(bolt.parts) == 2 or fitting.section.kind != "plate" for bolt in bolts)


def stands(links: Sequence[Link], members: set[Part]) -> bool:
    """Whether a column stands on a plate."""
    seams = (
        link for link in links if isinstance(link, Seam) and link.part in members and link.base not in members
    )
    level = (s for s in seams if s.face.frame.z[2] > 0.9 and abs(s.part.frame.x[2]) > 0.7)
    return any(
        s.part.section.kind != "round" and s.part.end_near(s.position)[1] < s.part.section.depth.m
        for s in level
    )


def without_anchors(links: Sequence[Link]) -> list[Link]:
    return [link for link in links if len(link.parts) > 1]


def is_joint(links: Sequence[Link], members: set[Part]) -> bool:
    if len(members.intersection(parts_of(links))) > 1 or stands(links, members):
        return True
    # A washer on one ply shows a fixing to something that is not in the model.
    clamps = (len(link.parts) > 1 or link._hardware for link in links if isinstance(link, Bolt))
    return any(clamps) or _misses(links, members)


def _misses(links: Sequence[Link], members: set[Part]) -> bool:
    """Whether one-ply bolts are in a plate that is not a column's base, and so were meant for another part."""
    seams = [link for link in links if isinstance(link, Seam)]
    loose = [link for link in links if isinstance(link, Bolt) and len(link.parts) == 1]
    return (
        bool(loose)
        and any(seam.base in members and not seam.is_lap for seam in seams)
        and not any(seam.part in members for seam in seams)
    )


def grouped(links: Iterable[Link], members: set[Part]) -> tuple[list[list[Link]], list[list[Link]]]:
    """The links of each joint, and those of each cluster of fittings that joins nothing."""
    joints: list[list[Link]] = []
    others: list[list[Link]] = []
    for own in clustered(links, members):
        steel_only = without_anchors(own) if stands(own, members) else own
        (joints if is_joint(steel_only, members) else others).append(steel_only)
    return merged(joints, members), others


def with_overlaps(joints: Sequence[list[Link]], members: set[Part]) -> list[list[Link]]:
    """A truss node takes in the seam between two of its branches that overlap, and all the tubes on an I chord."""
    chords = defaultdict(set)
    for seam in _feet([link for links in joints for link in links], members, _CHORDS):
        chords[seam.part].add(seam.base)

    def is_splice(link: Link) -> bool:
        """Branches that are drawn to their chord's axis meet end to end too, but inside it."""
        if not (isinstance(link, Seam) and link.is_butt):
            return False
        return not any(_is_within(link, chord) for chord in chords[link.part] & chords[link.base])

    butts = [links for links in joints if all(map(is_splice, links))]
    apart = {links[0] for links in butts}
    nodes = merged([links for links in joints if links[0] not in apart], members, _CHORDS)
    return [*merged(nodes, members), *butts]


def _is_within(seam: Seam, member: Part) -> bool:
    _, y, z = member.frame.local(seam.position)
    return bool(abs(y) < member.section.width.m / 2 and abs(z) < member.section.depth.m / 2)


def merged(
    clusters: list[list[Link]], members: set[Part], chords: Collection[str] = _TUBES
) -> list[list[Link]]:
    """Clusters between the same members, such as a top and a seat angle, are one joint if they are close."""
    graph: nx.Graph[int] = nx.empty_graph(len(clusters))
    for pair, numbers in _by_pair(clusters, members).items():
        reach = 1.5 * max(max(part.section.depth.m, part.section.width.m) for part in pair) + 100
        points = {number: np.array([link.position for link in clusters[number]]) for number in numbers}
        for first, second in combinations(numbers, 2):
            if np.linalg.norm(points[first][:, None] - points[second], axis=2).min() < reach:
                graph.add_edge(first, second)
    graph.add_edges_from(_truss_nodes(clusters, members, chords))
    return _joined(clusters, graph)


def with_cranks(clusters: list[list[Link]], members: set[Part]) -> list[list[Link]]:
    """A crank takes in the member that lands across it."""
    graph: nx.Graph[int] = nx.empty_graph(len(clusters))
    for three in _across_cranks(clusters, members):
        nx.add_path(graph, three)
    return _joined(clusters, graph)


def _by_pair(clusters: list[list[Link]], members: set[Part]) -> dict[frozenset[Part], list[int]]:
    """The numbers of the clusters that join each pair of members."""
    by_pair = defaultdict(list)
    for number, links in enumerate(clusters):
        for both in combinations(members.intersection(parts_of(links)), 2):
            by_pair[frozenset(both)].append(number)
    return by_pair


def _joined(clusters: list[list[Link]], graph: "nx.Graph[int]") -> list[list[Link]]:
    return [
        [link for number in sorted(group) for link in clusters[number]]
        for group in nx.connected_components(graph)
    ]


def _across_cranks(clusters: list[list[Link]], members: set[Part]) -> Iterator[tuple[int, int, int]]:
    """An open section whose end is welded partly to each of two members, where those meet end to end."""
    landings, by_pair = defaultdict(list), _by_pair(clusters, members)
    for number, links in enumerate(clusters):
        for seam in (link for link in links if isinstance(link, Seam) and members.issuperset(link.parts)):
            if _lands_at_an_end(seam):
                landings[seam.part, seam.part.end_near(seam.position)[0]].append((number, seam))
    for own in landings.values():
        for (first, seam), (second, other) in combinations(own, 2):
            reach = seam.part.section.depth.m + seam.base.section.depth.m
            for third in by_pair.get(frozenset((seam.base, other.base)), ()):
                if any(np.linalg.norm(link.position - seam.position) < reach for link in clusters[third]):
                    yield first, second, third


def _lands_at_an_end(seam: Seam) -> bool:
    stands = not (seam.is_lap or seam.is_butt or seam.part.section.is_tube)
    return bool(stands and seam.base.end_near(seam.position)[1] < seam.base.section.depth.m)


def _feet(links: Iterable[Link], members: set[Part], chords: Collection[str]) -> Iterator[Seam]:
    """The seams of tubes on members with these kinds of section."""
    for seam in (link for link in links if isinstance(link, Seam)):
        if members.issuperset(seam.parts) and seam.part.section.is_tube and seam.base.section.kind in chords:
            yield seam


def _truss_nodes(
    clusters: list[list[Link]], members: set[Part], chords: Collection[str]
) -> Iterator[tuple[int, int]]:
    """Branches that are close together on a chord load the same wall. An I chord has one on each side."""
    on_wall = defaultdict(list)
    for number, links in enumerate(clusters):
        for seam in _feet(links, members, chords):
            left, _, right, _ = seam.footprint.bounds
            chord = seam.base
            side = 0 if chord.section.is_tube else round(float(seam.face.frame.z @ chord.frame.z))
            if chord.section.is_tube or (side and side * chord.frame.local(seam.position)[2] > 0):
                on_wall[chord, side].append(
                    (number, float(chord.frame.local(seam.position)[0]), (right - left) / 2)
                )
    for (chord, _), branches in on_wall.items():
        for (first, at, half), (second, other_at, other_half) in combinations(branches, 2):
            if abs(at - other_at) - half - other_half < 1.5 * chord.section.width.m:
                yield first, second
