"""Grouping bolts and seams into joints, and joints into the member graph."""

import hashlib
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

import networkx as nx
import numpy as np

from .._errors import Gap, InputError
from .._geometry.frame import Array
from .._geometry.index import BoxIndex
from .._limits import MOST_BOLTS
from .._model import Model, Part, Unassigned
from .._progress import Progress
from .._settings import Settings
from .faults import with_faults
from .joint import End, Joint, Link
from .links import SeamFinder
from .overrides import Overrides
from .plies import Bolt, seated
from .seams import Seam


@dataclass(frozen=True, eq=False)
class Structure:
    graph: "nx.MultiGraph[Part]"
    """Members are nodes. Each pair of members in a joint has an edge keyed by its id, holding ``joint``."""
    joints: tuple[Joint, ...]
    unassigned: tuple[Unassigned, ...]
    warnings: tuple[str, ...]


def connect(model: Model, settings: Settings, progress: Progress) -> Structure:
    parts, warnings = _without_copies(model.parts)
    index = BoxIndex(parts, [np.array([p._corners.min(axis=0), p._corners.max(axis=0)]) for p in parts])
    unreadable = list(model.unreadable)
    bolts, repeats = _without_repeats(seated(progress(model.bolts, "Finding plies"), index, unreadable))
    overrides = Overrides(settings)
    overrides.regrade(parts)
    bolts = [overrides.bolt(bolt) for bolt in bolts]
    joining = [bolt for bolt in bolts if len(bolt.parts) > 1]
    finder = SeamFinder(index, joining)
    unplaced = [lost for weld in progress(model.welds, "Placing welds") if (lost := finder.add_weld(weld))]
    finder.add_implied(progress(parts, "Finding contacts"))
    members = _members(parts, bolts)
    _follow_fittings(finder, bolts, members)
    members |= _stubs([*bolts, *finder.seams], members)
    seams = [overrides.seam(seam) for seam in finder.seams if not _built_up(seam, members)]
    clusters = _clusters([*bolts, *seams], members)
    clusters = [_without_anchors(links) if _stands(links, members) else links for links in clusters]
    kept = _merged([links for links in clusters if _is_joint(links, members)], members)
    joints = with_faults(_named(kept, members), [*unreadable, *finder.unreadable])

    graph: nx.MultiGraph[Part] = nx.MultiGraph()
    graph.add_nodes_from((part, {"attachments": []}) for part in parts if part in members)
    for joint in joints:
        for first, second in combinations(joint.members, 2):
            graph.add_edge(first, second, key=joint.id, joint=joint)
    for seam in seams:
        for member in members.intersection(seam.parts):
            graph.nodes[member]["attachments"].append(seam)
    placed = {bolt.element for joint in joints for bolt in joint.bolts}
    placed |= {weld.element for joint in joints for seam in joint.seams for weld in seam.welds}
    placed |= {lost.element for lost in unplaced}
    unplaced += [Unassigned(bolt.element, _why_loose(bolt)) for bolt in bolts if bolt.element not in placed]
    unplaced += [
        Unassigned(bolt.element, "a copy of another bolt") for bolt in repeats if bolt.element not in placed
    ]
    unplaced += [
        Unassigned(w.element, "a weld that joins no two members")
        for w in model.welds
        if w.element not in placed
    ]
    unassigned = {lost.element: lost for lost in [*model.unassigned, *unplaced]}
    return Structure(
        graph, tuple(joints), tuple(unassigned.values()), (*overrides.unused(), *model.warnings, *warnings)
    )


def _why_loose(bolt: Bolt) -> str:
    return "it passes through one part only, as an anchor does" if bolt.plies else "it passes through no part"


def _without_copies(parts: Sequence[Part]) -> tuple[list[Part], list[str]]:
    kept: dict[tuple[object, ...], Part] = {}
    warnings = []
    for part in sorted(parts, key=lambda part: part.id):
        centroid = part.frame.world(0, *part.section.outline.centroid.coords[0][:2])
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


def _without_repeats(bolts: Sequence[Bolt]) -> tuple[list[Bolt], list[Bolt]]:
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


def _members(parts: Sequence[Part], bolts: Sequence[Bolt]) -> set[Part]:
    centres = defaultdict(list)
    for bolt in bolts:
        for part in bolt.parts:
            centres[part].append(float(part.frame.local(bolt.position)[0]))
    return {part for part in parts if _is_member(part, centres[part])}


def _is_member(part: Part, bolt_stations: list[float]) -> bool:
    """The IFC class does not tell a member from a fitting, so its shape and where it is bolted must."""
    section, length = part.section, part._shape.length
    size = max(section.depth.m, section.width.m)
    if section.kind == "plate":
        return bool(length > 1500 and length > 6 * size)
    if section.kind not in ("L", "T"):
        return bool(length > (1.0 if section.kind in ("I", "RHS", "CHS") else 2.0) * size and length > 120)
    if not bolt_stations:
        return bool(length > 6 * size)
    # A cleat is bolted all along its length; a brace only near its ends.
    stations = sorted([-length / 2, *bolt_stations, length / 2])
    return bool(length > 1500 or np.diff(stations).max() > max(2 * size, 0.4 * length))


def _built_up(seam: Seam, members: set[Part]) -> bool:
    """Whether the seam runs along two members and makes one section of them."""
    left, _, right, _ = seam.footprint.bounds
    shorter = min(part._shape.length for part in seam.parts)
    return members.issuperset(seam.parts) and right - left > max(0.8 * shorter, 1000)


def _clusters(links: Iterable[Link], members: set[Part]) -> list[list[Link]]:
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


def _parts(links: Iterable[Link]) -> list[Part]:
    return list(dict.fromkeys(part for link in links for part in link.parts))


def _follow_fittings(finder: SeamFinder, bolts: Sequence[Bolt], members: set[Part]) -> None:
    """A bolted fitting that leads nowhere must be welded to what it touches."""
    for _ in range(2):
        for links in _clusters([*bolts, *finder.seams], members):
            joining = [link for link in links if len(link.parts) > 1]
            if not any(isinstance(link, Bolt) for link in links):
                continue
            parts = _parts(links)
            for fitting in (part for part in parts if part not in members):
                stacks = {frozenset(link.parts) for link in joining if fitting in link.parts}
                if len(members.intersection(parts)) < 2 or (len(stacks) == 1 and _is_outer(fitting, joining)):
                    finder.add_touching(fitting)


def _stubs(links: Sequence[Link], members: set[Part]) -> set[Part]:
    """A short channel or I that is bolted to one member and leads to no other is itself a member."""
    bolted = (own for own in _clusters(links, members) if any(isinstance(link, Bolt) for link in own))
    lonely = (parts for parts in map(_parts, bolted) if len(members.intersection(parts)) == 1)
    return {part for parts in lonely for part in parts if part.section.kind in ("I", "U")}


def _is_outer(fitting: Part, links: Sequence[Link]) -> bool:
    bolts = [link for link in links if isinstance(link, Bolt) and fitting in link.parts]
    return bool(bolts) and all(len(bolt.parts) == 2 or fitting.section.kind != "plate" for bolt in bolts)


def _stands(links: Sequence[Link], members: set[Part]) -> bool:
    """Whether a column stands on a plate."""
    seams = (
        link for link in links if isinstance(link, Seam) and link.part in members and link.base not in members
    )
    level = (s for s in seams if s.face.frame.z[2] > 0.9 and abs(s.part.frame.x[2]) > 0.7)
    return any(
        s.part.section.kind != "round" and s.part.end_near(s.position)[1] < s.part.section.depth.m
        for s in level
    )


def _without_anchors(links: Sequence[Link]) -> list[Link]:
    return [link for link in links if len(link.parts) > 1]


def _is_joint(links: Sequence[Link], members: set[Part]) -> bool:
    if len(members.intersection(_parts(links))) > 1 or _stands(links, members):
        return True
    return any(isinstance(link, Bolt) and len(link.parts) > 1 for link in links) or _misses(links, members)


def _misses(links: Sequence[Link], members: set[Part]) -> bool:
    """Whether one-ply bolts are in a plate that is not a column's base, and so were meant for another part."""
    seams = [link for link in links if isinstance(link, Seam)]
    loose = [link for link in links if isinstance(link, Bolt) and len(link.parts) == 1]
    return (
        bool(loose)
        and any(seam.base in members and not seam.is_lap for seam in seams)
        and not any(seam.part in members for seam in seams)
    )


def _merged(clusters: list[list[Link]], members: set[Part]) -> list[list[Link]]:
    """Clusters between the same members, such as a top and a seat angle, are one joint if they are close."""
    graph: nx.Graph[int] = nx.empty_graph(len(clusters))
    by_pair = defaultdict(list)
    for number, links in enumerate(clusters):
        own = members.intersection(_parts(links))
        for both in combinations(own, 2):
            by_pair[frozenset(both)].append(number)
    for pair, numbers in by_pair.items():
        reach = 1.5 * max(max(part.section.depth.m, part.section.width.m) for part in pair) + 100
        points = {number: np.array([link.position for link in clusters[number]]) for number in numbers}
        for first, second in combinations(numbers, 2):
            if np.linalg.norm(points[first][:, None] - points[second], axis=2).min() < reach:
                graph.add_edge(first, second)
    _join_truss_nodes(clusters, members, graph)
    return [
        [link for number in sorted(group) for link in clusters[number]]
        for group in nx.connected_components(graph)
    ]


def _join_truss_nodes(clusters: list[list[Link]], members: set[Part], graph: "nx.Graph[int]") -> None:
    """Branches that are close together on a tube chord load the same wall."""
    on_chord = defaultdict(list)
    for number, links in enumerate(clusters):
        for seam in (link for link in links if isinstance(link, Seam)):
            if members.issuperset(seam.parts) and all(part.section.is_tube for part in seam.parts):
                left, _, right, _ = seam.footprint.bounds
                on_chord[seam.base].append(
                    (number, float(seam.base.frame.local(seam.position)[0]), (right - left) / 2)
                )
    for chord, branches in on_chord.items():
        for (first, at, half), (second, other_at, other_half) in combinations(branches, 2):
            if abs(at - other_at) - half - other_half < 1.5 * chord.section.width.m:
                graph.add_edge(first, second)


def _named(clusters: list[list[Link]], members: set[Part]) -> list[Joint]:
    """An id comes from the members and their ends, so it outlives changes to plates and bolts."""
    joints, used = [], Counter[str]()
    placed = [(_position(links), links) for links in clusters]
    for position, links in sorted(placed, key=lambda pair: pair[0].round(0).tolist()):
        parts = _parts(links)
        own = sorted((part for part in parts if part in members), key=lambda part: part.id)
        ends = {member: end for member in own if (end := _end_at(member, links))}
        identity = "|".join(
            f"{part.id}:{ends.get(part, '')}" for part in own or sorted(parts, key=lambda p: p.id)
        )
        used[identity] += 1
        digest = hashlib.sha256(f"{identity}#{used[identity]}".encode()).hexdigest()
        bolts = [link for link in links if isinstance(link, Bolt)]
        faults = [fault for bolt in bolts for fault in bolt.faults]
        if any(len(bolt.parts) < 2 for bolt in bolts):
            faults.append(
                Gap("bolts pass through one part only", "the bolts or the missing part, in the model")
            )
        joints.append(
            Joint(
                f"J-{digest[:8]}",
                tuple(sorted(own, key=lambda member: (member not in ends, member.section.area.m))),
                tuple(part for part in parts if part not in members),
                tuple(bolts),
                tuple(link for link in links if isinstance(link, Seam)),
                position,
                ends,
                tuple(dict.fromkeys(faults)),
            )
        )
    return joints


def _position(links: Sequence[Link]) -> Array:
    bolts = [link for link in links if isinstance(link, Bolt)]
    position: Array = np.mean([link.position for link in bolts or links], axis=0)
    return position


def _end_at(member: Part, links: Sequence[Link]) -> End | None:
    end, distance = min(
        (member.end_near(link.position) for link in links if member in link.parts), key=lambda e: e[1]
    )
    size = max(member.section.depth.m, member.section.width.m)
    return end if distance < min(max(size, 250), 0.3 * member.length.m) else None
