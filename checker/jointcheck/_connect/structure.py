"""The connect stage: parts, bolts and welds to joints and the member graph."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations

import networkx as nx

from .._base.progress import Progress
from .._geometry.index import BoxIndex
from .._model.bolts import Bolt
from .._model.grades.known import Grades
from .._model.joint import Joint, Link
from .._model.parts import Model, Part, Unassigned, Unreadable
from .._model.seams import Seam
from .._model.settings import Settings
from .anchorages import Anchorages
from .bearings import bearings_of, with_seats
from .clusters import built_up, follow_fittings, grouped, parts_of, stubs, with_cranks, with_overlaps
from .copies import without_copies, without_repeats
from .corners import with_mitred_corners
from .faults import ONE_PLY, with_faults
from .feet import follow_feet
from .foreign import is_foreign, through_steel
from .laps import with_shared_laps
from .links import SeamFinder
from .misnamed import restore_bolts
from .naming import ends_at, ids_of, in_order, inherited_ids, position_of
from .overrides import Overrides
from .plies import seated
from .roles import members_by_links, members_by_shape, with_forces
from .touching import Touching
from .twins import merge_copies
from .unwelded import with_missing_welds
from .washers import without_washers


@dataclass(frozen=True, eq=False)
class Structure:
    graph: "nx.MultiGraph[Part]"
    """Members are nodes. Each pair of members in a joint has an edge keyed by its id, holding ``joint``."""
    joints: tuple[Joint, ...]
    unassigned: tuple[Unassigned, ...]
    warnings: tuple[str, ...]
    steel: Sequence[Part]
    """Every structural part, whether or not it is in a joint."""
    merged: Mapping[str, str]
    """For each id of a joint that is now part of another, that joint's id. Users may have stored the first."""
    parts: Sequence[Part]
    """Those too that are not structural, such as seals and washers."""


@dataclass(frozen=True, eq=False)
class Links:
    """What holds the parts together, and which parts that shows to be members."""

    bolts: Sequence[Bolt]
    seams: Sequence[Seam]
    members: set[Part]
    by_shape: set[Part]
    """The members by their shape alone, which name the joints."""
    idle: Sequence[Unassigned]
    """The fasteners that hold no steel together."""
    unreadable: Sequence[Unreadable]
    touching: Touching
    steel: Sequence[Part]
    index: BoxIndex[Part]

    def joining(self, members: set[Part]) -> list[Seam]:
        return [seam for seam in self.seams if not built_up(seam, members)]


def connect(model: Model, settings: Settings, grades: Grades, progress: Progress, workers: int) -> Structure:
    parts, copies = without_copies(model.parts)
    merge_copies(model, parts)
    restore_bolts(model, parts)
    overrides = Overrides(settings, grades)
    overrides.regrade(parts)
    links = find_links(model, parts, overrides, progress, workers)
    anchorages = Anchorages(model, links.index, links.bolts, links.members, settings, grades)
    between_members, ends, merged = find_joints(links)
    joints = anchorages.among(between_members, ends)
    links = replace(links, members=links.members - anchorages.hardware)
    joints = with_faults(joints, links.unreadable)
    if not settings.assume.site_welds:
        joints = with_missing_welds(joints, links.seams)
    warnings = (*overrides.unused(), *anchorages.unused(joints), *model.warnings, *copies)
    left_over = tuple(
        lost for lost in unassigned(model, links, joints) if lost.element not in anchorages.elements
    )
    return Structure(
        member_graph(parts, links, joints), tuple(joints), left_over, warnings, links.steel, merged, parts
    )


def find_links(
    model: Model, parts: Sequence[Part], overrides: Overrides, progress: Progress, workers: int
) -> Links:
    index = BoxIndex(parts, (part._corners for part in parts))
    every_bolt, unmeasured = seated(progress(model.bolts, "Finding plies"), index)
    distinct, repeats = without_repeats(every_bolt)
    clamping, washers = without_washers(distinct, index)
    foreign = set(filter(is_foreign, parts))
    structural, fixings = through_steel(clamping, foreign)
    bolts = [overrides.bolt(bolt) for bolt in structural]
    steel = [part for part in parts if part not in washers and part not in foreign]
    shaped = members_by_shape(steel, bolts)

    # From the best evidence first: exported welds, then assemblies and tubes, then parts that only touch.
    finder = SeamFinder(index, [bolt for bolt in bolts if len(bolt.parts) > 1], washers | foreign, workers)
    finder.add_welds(model.welds, progress)
    finder.add_implied(steel, progress)
    finder.add_slotted(bolts)
    follow_fittings(finder, bolts, shaped)
    follow_feet(finder, index, bolts, shaped)
    seams = [overrides.seam(seam) for seam in with_mitred_corners(finder.seams)]

    by_shape = shaped | stubs([*bolts, *seams], shaped)
    members = members_by_links(steel, by_shape, [*bolts, *seams], with_forces(steel, model.loaded))
    copies = (Unassigned(bolt.element, "a copy of another bolt") for bolt in repeats)
    unreadable = [*model.unreadable, *unmeasured, *finder.unreadable]
    idle = [*finder.unplaced_welds, *fixings, *copies]
    return Links(bolts, seams, members, by_shape, idle, unreadable, finder.touching, steel, index)


def find_joints(links: Links) -> tuple[list[Joint], list[Joint], dict[str, str]]:
    """The joints; the member ends with fittings that join them to no other steel; and the merged ids."""
    members, bolts = links.members, links.bolts
    plain, others = grouped([*bolts, *links.joining(members)], members)
    nodes = with_shared_laps(with_overlaps(with_cranks(plain, members), members), members)
    clusters = in_order(with_seats(nodes, others, members, links.touching))
    if members != links.by_shape or any(seam._bridged for seam in links.seams):
        outright = (seam for seam in links.joining(links.by_shape) if not seam._bridged)
        plain, _ = grouped([*bolts, *outright], links.by_shape)
    naming = in_order(plain)
    ids, merged = inherited_ids(
        clusters, members, list(zip(ids_of(naming, links.by_shape), naming, strict=True))
    )
    joints = [_joint(id, own, links) for id, own in zip(ids, clusters, strict=True)]
    taken = {link for own in clusters for link in own}
    loose = in_order([own for own in others if taken.isdisjoint(own) and ends_at(own, members)])
    ends = [_joint(id, own, links) for id, own in zip(ids_of(loose, members, ids), loose, strict=True)]
    return joints, ends, merged


def _joint(id: str, own: Sequence[Link], links: Links) -> Joint:
    parts, ends = parts_of(own), ends_at(own, links.members)
    members = (part for part in parts if part in links.members)
    bolts = [link for link in own if isinstance(link, Bolt)]
    faults = [fault for bolt in bolts for fault in bolt.faults]
    if any(len(bolt.parts) < 2 for bolt in bolts):
        faults.append(ONE_PLY)
    return Joint(
        id,
        tuple(
            sorted(members, key=lambda member: (member not in ends, round(member.section.area.m, 2), member.id))
        ),
        tuple(part for part in parts if part not in links.members),
        tuple(bolts),
        tuple(link for link in own if isinstance(link, Seam)),
        position_of(own),
        ends,
        tuple(dict.fromkeys(faults)),
        _find_bearings=partial(bearings_of, touching=links.touching),
    )


def member_graph(parts: Sequence[Part], links: Links, joints: Sequence[Joint]) -> "nx.MultiGraph[Part]":
    graph: nx.MultiGraph[Part] = nx.MultiGraph()
    graph.add_nodes_from((part, {"attachments": []}) for part in parts if part in links.members)
    for joint in joints:
        for first, second in combinations(joint.members, 2):
            graph.add_edge(first, second, key=joint.id, joint=joint)
    for seam in links.joining(links.members):
        for member in links.members.intersection(seam.parts):
            graph.nodes[member]["attachments"].append(seam)
    return graph


def unassigned(model: Model, links: Links, joints: Sequence[Joint]) -> tuple[Unassigned, ...]:
    """Each fastener that is in no joint, with the reason."""
    in_joints = {bolt.element for joint in joints for bolt in joint.bolts}
    in_joints |= {weld.element for joint in joints for seam in joint.seams for weld in seam.welds}
    every = [
        *(Unassigned(weld.element, "a weld that joins no two members") for weld in model.welds),
        *(Unassigned(bolt.element, _why_loose(bolt)) for bolt in links.bolts),
        *links.idle,
    ]
    left_over = [*model.unassigned, *(lost for lost in every if lost.element not in in_joints)]
    return tuple({lost.element: lost for lost in left_over}.values())


def _why_loose(bolt: Bolt) -> str:
    return "it passes through one part only, as an anchor does" if bolt.plies else "it passes through no part"
