"""A joint's bricks, fasteners, contacts and cut ends, written into a deck."""

from itertools import combinations

import numpy as np

from jointcheck.plugin import FIT_UP, Array, Incomplete, Joint, Part

from ..mesh.surface import sides_beside
from ..model.assembly import Plan
from ..model.contact import CONCRETE
from ..model.strengths import Strengths
from ..options import Options
from ..solver.quad import Indices
from ..solver.rigid import rigid_arms
from ..solver.springs import Gauges
from .bricks import Bricks
from .deck import Deck, Reading
from .fasteners import add_bolt, add_weld

LEVER = 300.0
"""In mm. A rotation is kept as the motion at this distance, as CalculiX judges all residuals as forces."""
_MEMBER_COARSENESS = 2.0
"""Where a joint has fittings, they do most of the yielding."""
_YIELDING_COARSENESS = 0.5
"""A hinge needs bricks shorter than its wall is thick."""
_MOST_BRICKS = 20_000
_FACING = -0.95
"""The greatest cosine between the normals of two faces that bear on each other."""
_BOND = 0.002
"""How far a strut of concrete stretches before it lets go, in mm. With none, it would start out slack."""


class Solid:
    def __init__(self, joint: Joint, strengths: Strengths, options: Options) -> None:
        plan = Plan(joint, strengths, options.mesh_scale)
        self.joint, self.stubs, self.deck = joint, plan.stubs, Deck()
        self._parts: dict[Part, Bricks] = {}
        self._first_brick: dict[Part, int] = {}
        for part in plan.layouts:
            self._add_part(part, plan, strengths)
        self.bricks = sum(len(bricks.cells) for bricks in self._parts.values())
        if self.bricks > _MOST_BRICKS:
            raise Incomplete(f"the joint needs {self.bricks:,} bricks", "a larger [finite_elements] mesh_scale")
        cuts = [(member, side) for member, stub in self.stubs.items() for side in stub.cuts]
        self.ends = {cut: number for number, cut in enumerate(cuts)}
        self.points = np.array([self.stubs[member].centre(self.stubs[member].cuts[s]) for member, s in cuts])
        """The centroid of each cut. It has a node for its translation, and the next for its rotation."""
        self._first_end = self.deck.add_nodes(np.repeat(self.points, 2, axis=0))
        for member, side in cuts:
            self._stiffen_cut(member, side)
        self.shanks = [add_bolt(self.deck, bolt, self._parts, strengths) for bolt in joint.bolts]
        for weld in plan.welds:
            add_weld(self.deck, weld, self._parts)
        welded = {frozenset(seam.parts) for seam in joint.seams if not seam.is_lap}
        for pair in combinations(self._parts, 2):
            if frozenset(pair) not in welded:
                self._add_contact(*pair, options.friction)
        for part in (part for part in self._parts if part.filled):
            self._add_core(self._parts[part])

    def at_end(self, number: int, weights: Array) -> Reading:
        """Of the three translations and three rotations of a cut."""
        first, scaled = 3 * (self._first_end + 2 * number), weights / np.repeat([1, LEVER], 3)
        return Reading(enumerate(scaled.tolist(), first))

    def readings(self, gauges: Gauges) -> list[Reading]:
        """Of a gauge on one cut, each in mm."""
        ((number,),), (rows,) = gauges.nodes, gauges.rows
        return [self.at_end(int(number), row * (LEVER if row[3:].any() else 1)) for row in rows]

    def _add_part(self, part: Part, plan: Plan, strengths: Strengths) -> None:
        stub = self.stubs.get(part)
        coarseness = _MEMBER_COARSENESS if stub and self.joint.fittings else _YIELDING_COARSENESS
        bricks = Bricks(part, plan.layouts[part], plan.features[part], coarseness, self.deck.nodes)
        self.deck.add_nodes(bricks.points)
        centres = bricks.points[bricks.cells].mean(axis=1)
        yields = stub.yields(centres) if stub else np.ones(len(centres), dtype=bool)
        self._parts[part] = bricks
        self._first_brick[part] = self.deck.add_bricks(
            bricks.first + bricks.cells,
            np.where(yields, strengths.yield_stress(part), np.inf),
            strengths.hardening,
        )

    def _stiffen_cut(self, member: Part, side: int) -> None:
        bricks, number = self._parts[member], self.ends[member, side]
        on = self.stubs[member].on_cut(side, bricks.points)
        for node, rows in zip(
            bricks.first + on, rigid_arms(bricks.points[on] - self.points[number]), strict=True
        ):
            for axis in range(3):
                self.deck.equate(3 * int(node) + axis, self.at_end(number, rows[axis]))

    def _add_contact(self, one: Part, other: Part, friction: float) -> None:
        """The finer faces are the slaves."""
        faces = [
            6 * self._first_brick[own] + _facing(self._parts[own], self._parts[base])
            for own, base in ((one, other), (other, one))
        ]
        master, slave = sorted(faces, key=len)
        if len(master):
            self.deck.add_contact(slave, master, friction)

    def _add_core(self, bricks: Bricks) -> None:
        """Struts of concrete, which only push, from each wall that is bolted to the tube's sides."""
        frame, (_, corners, normals) = bricks.part.frame, bricks.skin()
        axes = [bolt.axis for bolt in self.joint.bolts if bricks.part in bolt.parts]
        for face, normal in zip(corners, normals, strict=True):
            centre, aligned = face.mean(axis=0), frame.axes @ normal
            height = float((frame.origin - centre) @ normal)
            if height > 0 and aligned[1:].max() > 0.99 and all(abs(axis @ normal) > 0.5 for axis in axes[:1]):
                gap = Reading.of(*bricks.follow(centre), -normal)
                for (side,), (share,) in sides_beside(bricks.part, centre[None], normal):
                    gap = gap.plus(Reading.of(*bricks.follow(side), normal), share)
                area = np.linalg.norm(np.cross(face[2] - face[0], face[3] - face[1])) / 2
                k = float(CONCRETE * area / height)
                law = [(-100 * k, -100.0), (_BOND * k, _BOND), (2 * _BOND * k, 100.0)]
                self.deck.add_springs([gap], law)


def _facing(own: Bricks, base: Bricks) -> Indices:
    """The faces of one part that lie against the other."""
    (numbers, corners, normals), (_, base_corners, base_normals) = own.skin(), base.skin()
    centres, base_centres = corners.mean(axis=1), base_corners.mean(axis=1)
    base_radii = np.linalg.norm(base_corners - base_centres[:, None], axis=2).max(axis=1)
    found = []
    for number, face, centre, normal in zip(numbers, corners, centres, normals, strict=True):
        offsets, radius = base_centres - centre, np.linalg.norm(face - centre, axis=1).max()
        opposite = (base_normals @ normal < _FACING) & (np.abs(offsets @ normal) < FIT_UP)
        if (opposite & (np.linalg.norm(offsets, axis=1) < radius + base_radii)).any():
            found.append(number)
    return np.array(found, dtype=int)
