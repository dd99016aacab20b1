"""Sorting the links between two stages into hops."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from jointcheck.plugin import Bolt, Context, Joint, Link, Part

from ..kit.links import normal_of
from ..kit.statics import parallel
from .bolted_hop import BoltedHop
from .hop import Hop
from .route import Stage
from .welded_hop import WeldedHop


def hops_between(
    bringing: Stage,
    taking: Stage,
    links: Sequence[Link],
    names: Mapping[Part, str],
    joint: Joint,
    context: Context,
) -> list[Hop]:
    """The groups that lie side by side. Of links in several planes, those of the strongest direction count."""

    def size(link: Link) -> float:
        return 150.0 if isinstance(link, Bolt) else sum(edge.length for edge in link.edges)

    def score(link: Link) -> tuple[float, float]:
        total = sum(size(other) for other in links if parallel(normal_of(other), normal_of(link)))
        return round(total), round(size(link))

    normal = normal_of(max(links, key=score))
    groups: dict[object, list[Link]] = defaultdict(list)
    origin = links[0].position
    levels: list[float] = []
    for link in sorted((link for link in links if parallel(normal_of(link), normal)), key=size, reverse=True):
        level = float((link.position - origin) @ normal)
        if not any(abs(level - known) < 25 for known in levels):
            levels.append(level)
        sides = tuple(tuple(part for part in stage if part in link.parts) for stage in (bringing, taking))
        groups[sides, min(levels, key=lambda known: abs(level - known)), type(link)].append(link)
    hops: list[Hop] = []
    for own in groups.values():
        first, second = (tuple(part for part in stage if part in own[0].parts) for stage in (bringing, taking))
        kind, noun = (BoltedHop, "bolts") if isinstance(own[0], Bolt) else (WeldedHop, "welds")
        hops.append(
            kind(f"{noun}, {names[first[0]]} to {names[second[0]]}", first, second, own, names, joint, context)
        )
    return hops
