"""The types of connection. Each recognises its joints and gives their components; the rules hold the formulas."""

from collections.abc import Iterator, Sequence

from jointcheck.plugin import Connection, Context, Joint, Link, Part, hookimpl

from . import cleats, column_base, fin_plate, flanges, hollow, loose_bolts
from .end_plate import MomentEndPlate, is_moment_end_plate
from .general_path import GeneralPath, chain_from
from .path.route import Routes, in_line, root


@hookimpl
def jointcheck_connections(joint: Joint, context: Context) -> Iterator[Connection]:
    """Types with a published procedure come first, and the general load path takes the members that are left."""
    yield from loose_bolts.find(joint, context)
    if base := column_base.find(joint):
        yield base
    if base or len(joint.members) < 2:
        return

    def on_web(beam: Part, links: Sequence[Link]) -> Connection | None:
        return fin_plate.find(joint, context, beam, links) or cleats.find(joint, context, beam, links)

    found = [connection for beam in joint.ends if (connection := on_web(beam, joint.links(beam)))]
    found += hollow.find(joint, context)
    yield from found

    routes = Routes(joint)
    support = root(joint, [member for connection in found for member in connection.supports])
    left = [m for m in joint.members if m is not support and not any(m in c.members for c in found)]
    # A splice is checked from either side, for whichever member has forces.
    spliced = len(joint.members) == 2 and len(left) == 1 and in_line(joint, joint.members)
    for member in left[:]:
        pairs = [(member, support), (support, member)][: 1 + spliced]
        if sides := [side for pair in pairs if (side := flanges.halves(routes, context, *pair, on_web))]:
            yield flanges.FlangeConnection(sides, routes, context)
            left.remove(member)
    chains = {m: chain for m in left if (chain := chain_from(routes, context, m, support, joint.links(m)))}
    for member, chain in chains.items():
        reverse = chain_from(routes, context, support, member, joint.links(support)) if spliced else None
        kind = MomentEndPlate if is_moment_end_plate(chain) else GeneralPath
        yield kind([chain, reverse] if reverse else [chain], chains)
