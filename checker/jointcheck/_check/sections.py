"""Sweeping every part that a proof loads."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from .._geometry.frame import Array, cross
from .._model.parts import Part
from .._sweep.bars import Bar
from .._sweep.body import Action, Body
from .._sweep.bracing import bracing_of
from .._sweep.parts import Sweeper, with_twins
from ..components import Role, SweptPart
from .cases import to_world
from .neighbours import Landing
from .proof import Proof

Panel = tuple[str | None, Part | None]
"""A part's id, and the member whose procedure's forces on it are meant; ``None`` for the general path's."""


def swept(
    proof: Proof, sweeper: Sweeper, beside: Sequence[Landing], panels: Collection[Panel]
) -> Iterator[SweptPart]:
    """``beside`` land on the support nearby. ``panels`` are the shears in the joint that are checked already."""
    steel = {*proof.joint.members, *proof.joint.fittings}
    bodies = [Body(part, actions) for part, actions in proof.actions.items() if part in steel]
    found = (
        part for body in bodies if body.interfaces for part in _swept(proof, sweeper, body, beside, panels)
    )
    yield from with_twins(filter(None, found))


def _swept(
    proof: Proof, sweeper: Sweeper, body: Body, beside: Sequence[Landing], panels: Collection[Panel]
) -> Iterator[SweptPart | None]:
    joint, part = proof.joint, body.part
    is_support = part in proof.general.supports
    if part not in joint.members:
        interfaces = list({a.interface: None for own in proof.actions.values() for a in own if a.interface})
        swaying = [t.interface for t in proof.shared if t.eccentric is not None]
        yield sweeper.fitting(body, bracing_of(part, interfaces, swaying))
    elif part in joint.ends and (proof.general.by_its_end or not is_support):
        role: Role = "support" if is_support else "member"
        yield sweeper.member_end(body, joint.ends[part], _line(proof, body), role)
    else:
        in_panel = [action for action in body.actions if (part.id, proof.stated_by.get(action)) in panels]
        yield from _passing(proof, sweeper, body, beside if is_support else (), in_panel)


def _passing(
    proof: Proof, sweeper: Sweeper, body: Body, beside: Sequence[Landing], in_panel: Sequence[Action]
) -> Iterator[SweptPart | None]:
    part, end = body.part, proof.joint.ends.get(body.part)
    own = proof.values(part) if part in proof.general.supports else np.zeros((len(proof.cases), 6))
    nearby = [_landed(proof, landing, part) for landing in beside]
    if not in_panel or Bar(part).changes:
        yield sweeper.passing_member(body, end, own, nearby, weakened_only=bool(in_panel))
    if in_panel:
        # A component checks the whole web between those forces, which here need only their sum.
        idle = Body(part, [replace(a, forces=0 * a.forces) if a in in_panel else a for a in body.actions])
        total = np.sum([action.about(proof.joint.position) for action in in_panel], axis=0)[:, None, :3]
        nearby = [_landed(proof, landing, None) for landing in beside]
        nearby.append(Action(Body(part, in_panel).points.mean(axis=0)[None], total, np.zeros_like(total), None))
        yield sweeper.passing_member(idle, end, own, nearby)


def _line(proof: Proof, body: Body) -> Array:
    """A point on the line along which a member is loaded."""
    part: Part = body.part
    if part in proof.points or part in proof.general.points:
        return proof.points.get(part, proof.point(part))
    centres = [i.points[i.parts.index(part)].mean(axis=0) for i in body.interfaces]
    return np.mean(centres, axis=0)  # type: ignore[no-any-return]


def _landed(proof: Proof, landing: Landing, along: Part | None) -> Action:
    """Half its force at each flange, with its moment as a couple ``along`` the support, if that is wanted."""
    member = landing.member
    wrench = proof.values(member) @ to_world(
        member, replace(landing.joint, position=landing.point), landing.point
    )
    force, arm = wrench[:, :3] / 2, np.zeros(3)
    couple: Array = np.zeros_like(force)
    if along and np.abs(wrench[:, 3:]).max() > 0:
        depth = float(member.section.depth.m)
        arm, couple = along.frame.x * depth / 2, cross(wrench[:, 3:], along.frame.x) / depth
    forces = np.stack([force + couple, force - couple], axis=1)
    return Action(landing.point + np.array([arm, -arm]), forces, np.zeros_like(forces), None)
