"""The forces on a gusset's edges by the uniform force method (AISC Manual, Part 13; Design Guide 29)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from jointcheck.plugin import Array, cross, unit

from ..general.springs import BOTH_WAYS, Springs
from ..general.tie import Tie
from .layout import Corner

_RELEASED = 1e-6
"""Of its stiffness: what is left to a spring whose force is stated, so that it still holds what nothing else does."""
_IN_PLANE = 0.1
"""The greatest cosine with the gusset's normal."""


@dataclass(eq=False)
class ColumnEdge:
    """A corner gusset's edge on the column, whose forces are stated. The edge on the beam takes what they leave."""

    corner: Corner
    ties: Sequence[Tie]
    origin: Array
    """The point that loads' moments are about."""

    def released(self, tie: Tie) -> Springs:
        """Its springs, with those in the gusset's plane taken out."""
        springs = tie.springs
        return replace(springs, stiffness=springs.stiffness * np.where(self._stated(springs), _RELEASED, 1))

    def _stated(self, springs: Springs) -> Array:
        in_plane = np.abs(springs.directions @ self.corner.normal) < _IN_PLANE
        stated: Array = in_plane & (springs.sense == BOTH_WAYS)
        return stated

    @cached_property
    def _centre(self) -> Array:
        """Of the edge's bolts or welds, on the column's face."""
        corner, points = self.corner, np.concatenate([tie.interface.points[0] for tie in self.ties])
        centre: Array = corner.pin + corner.up * ((points.mean(axis=0) - corner.pin) @ corner.up)
        return centre

    def resultant(self, load: Array) -> Array:
        """The edge's force in each case, given the braces' force and moment.

        Vc = V β/(eb + β), and Hc leaves the beam no moment at the column's face. Where the brace aims at the
        work point, these are the Manual's Vc = β P/r and Hc = ec P/r.
        """
        corner, force = self.corner, load[:, :3]
        height = float((self._centre - corner.pin) @ corner.up)
        eb = corner.beam.section.depth.m / 2 / abs(corner.beam.frame.x @ corner.out)
        about_pin = load[:, 3:] + cross(self.origin - corner.pin, force)
        Vc = force @ corner.up * max(height - eb, 0) / height
        Hc = about_pin @ cross(corner.up, corner.out) / height
        found: Array = np.outer(Vc, corner.up) + np.outer(Hc, corner.out)
        return found

    @cached_property
    def _per_unit_force(self) -> list[Array]:
        """For each tie, its springs' forces under a unit force at the centre along each world axis."""
        corner, every = self.corner, [tie.springs for tie in self.ties]
        axes, blocks = np.array([corner.up, corner.out]), []
        for own in every:
            arms = own.points[0][np.asarray(own.at)] - self._centre
            turning = cross(arms, own.directions) @ corner.normal
            blocks.append(np.column_stack([own.directions @ axes.T, turning]))
        weighted = [
            block.T * own.stiffness * self._stated(own) for block, own in zip(blocks, every, strict=True)
        ]
        flexibility = np.linalg.pinv(np.hstack(weighted) @ np.vstack(blocks), rcond=1e-10)
        return [axes.T @ flexibility[:2] @ own for own in weighted]

    def forces(self, load: Array) -> dict[Tie, Array]:
        """At each tie's points, in each case."""
        pairs, force = zip(self.ties, self._per_unit_force, strict=True), self.resultant(load)
        return {tie: tie.springs.forces(force @ shares) for tie, shares in pairs}


def along_the_edge(tie: Tie, normal: Array) -> Array:
    """The direction of a weld on the edge of a plate that has this normal."""
    return unit(cross(tie.plane.z, normal))


def as_uniform_blocks(tie: Tie, forces: Array, normal: Array) -> Array:
    """The same resultant on a welded edge, with its moment as an even pull on one half and a push on the other."""
    way, springs = along_the_edge(tie, normal), tie.springs
    square_to_face = np.abs(springs.directions @ tie.plane.z) > 1 - _IN_PLANE
    weights = np.bincount(springs.at, springs.stiffness * square_to_face)
    offsets = tie.interface.points[0] - np.average(tie.interface.points[0], axis=0, weights=weights)
    stations = offsets @ way
    blocks, linear = np.sign(stations.round(3)), np.column_stack([weights > 0, stations, offsets @ normal])
    root = np.sqrt(weights)
    balanced = weights * (
        blocks - linear @ np.linalg.lstsq(linear * root[:, None], blocks * root, rcond=None)[0]
    )
    moments = forces @ tie.plane.z @ stations
    found: Array = forces + np.outer(moments / (weights @ np.abs(stations)), balanced)[..., None] * tie.plane.z
    return found
