"""One case's forces on the ends of the stubs, and what holds those ends."""

from collections.abc import Sequence
from typing import Literal, Protocol, TypeAlias

import numpy as np

from jointcheck.plugin import DIRECTIONS, Array, Direction, Forces, Joint, JointCase, Load, Part, cross

from ..solver.matrix import Blocks
from ..solver.rigid import drawing_in
from ..solver.springs import Gauges, Springs
from .stubs import Stub, depth_of

_HELD = np.repeat([1e10, 1e15], 3)
"""The stiffness of a support, in N/mm and N·mm/rad."""
_SAME_PLACE = 10.0
_EXTENDED = 50.0
"""In mm. A member that ends further than this from its support is on an extended fitting."""
Pin: TypeAlias = Literal["end", "links", "seat", "support"]
_X, _Y, _Z, _TWIST, _ABOUT_Y, _ABOUT_Z = range(6)


class CutOff(Protocol):
    """A model whose members are cut off."""

    joint: Joint
    stubs: dict[Part, Stub]
    points: Array
    ends: dict[tuple[Part, int], int]
    """Which of the points is the centroid of each cut."""


def roles(joint: Joint, case: JointCase) -> tuple[Part, list[Part]]:
    """The member that bears the joint, and the others that load it."""
    loaded = [m for m, forces in case.forces.items() if any(getattr(forces, d).m for d in DIRECTIONS)]
    through = [member for member in joint.members if member not in joint.ends]
    bearer = (through or [member for member in joint.members if member not in loaded] or joint.members)[-1]
    return bearer, [member for member in loaded if member is not bearer]


def main_force(case: JointCase, members: Sequence[Part]) -> tuple[Part, Direction, float]:
    """The greatest of these members' forces, in N or N·mm. A moment counts as a couple over the depth."""

    def weight(force: tuple[Part, Direction, float]) -> float:
        member, direction, size = force
        return abs(size) / (depth_of(member) if direction[0] == "M" else 1)

    return max(((m, d, float(getattr(case.forces[m], d).m)) for m in members for d in DIRECTIONS), key=weight)


def _is_seated(member: Part, joint: Joint) -> bool:
    """Whether it is bolted by one flange, and by nothing else."""
    bolts = [bolt for bolt in joint.bolts if member in bolt.parts]
    sides = {bool(member.frame.local(bolt.position)[2] > 0) for bolt in bolts}
    return len(sides) == 1 and all(abs(bolt.axis @ member.frame.z) > 0.7 for bolt in bolts)


class Loading:
    """Each member's forces act where it ends, and reach its cut with the moment of their shear.

    A shear without a moment does not say where its pin is, so ``pin`` puts it at the member's end, amid its bolts and
    welds, or where its fittings meet the bearer. On a seat, the member is kept level, and bears where it will.

    One member is the ``bearer``. If it runs through, its two sides share what the others leave unbalanced. If it ends
    at the joint, it is fixed where it is cut off, and its own forces are whatever balances the others'.
    """

    def __init__(self, model: CutOff, case: JointCase, pin: Pin = "end") -> None:
        self._model, self._case, self._pin = model, case, pin
        self.other_pins: set[Pin] = set()
        """Those that would make a difference."""
        self.bearer, self.carried = roles(model.joint, case)
        self._nodal = np.zeros((len(model.points), 6))
        self._arms: dict[int, Array] = {}
        """From each cut to where its forces act."""
        self.holds: list[Springs] = []
        self.braces: list[Springs] = []
        """What the rest of the structure adds against buckling."""
        for member in self.carried:
            self._carry(member)
        self._bear()
        self.load = self._nodal.ravel()

    @property
    def swinging(self) -> Blocks:
        """What the load gains as the cuts turn. A push stays at its place in the joint, or a pinned stub would topple.

        A pull stays at its cut, and steadies its stub as the whole member would.
        """
        cuts, arms = np.array(list(self._arms)), np.array(list(self._arms.values()))
        forces = self._nodal[cuts, :3]
        pushes = forces * ((forces * arms).sum(axis=1, keepdims=True) > 0)
        values = np.zeros((len(cuts), 6, 6))
        values[:, 3:, 3:] = np.einsum("ni,nijk->njk", pushes, drawing_in(arms))
        return Blocks(cuts[:, None], values)

    def _exerted(self, member: Part, forces: Forces) -> tuple[Array, Array]:
        load = Load(member, forces, {}, self._model.joint)
        return load.force, load.moment

    def _apply(self, member: Part, side: int, at: Array, force: Array, moment: Array) -> None:
        node = self._model.ends[member, side]
        self._arms[node] = arm = at - self._model.points[node]
        self._nodal[node] += np.concatenate([force, moment + cross(arm, force)])

    def _held(self, member: Part, side: int, ways: list[int]) -> Springs:
        rows = np.kron(np.eye(2), member.frame.axes)[ways]
        return Springs(Gauges.at_nodes(np.array([self._model.ends[member, side]])).mixed(rows), _HELD[ways])

    def _carry(self, member: Part) -> None:
        stub, forces = self._model.stubs[member], self._case.forces[member]
        force, moment = self._exerted(member, forces)
        pins: dict[Pin, float] = {}
        if member in self._model.joint.ends:
            (side,) = stub.cuts
            end = member.ends[0 if side > 0 else 1]
            pins = self._pins(stub, end, side) if forces.Vz.m and not forces.My.m else {}
            self.other_pins |= pins.keys()
            self._apply(member, side, stub.centre(pins.get(self._pin, end)), force, moment)
        elif member in self._case.reactions:
            for side in stub.cuts:
                self._apply(member, side, stub.centre(stub.middle), force / 2, moment / 2)
        else:
            self._pass_through(member, forces, stub.centre(stub.middle))
        # The rest of a member keeps its stub from turning in any way that its forces do not bend it.
        bends = {_TWIST: (forces.Mx,), _ABOUT_Y: (forces.My, forces.Vz), _ABOUT_Z: (forces.Mz, forces.Vy)}
        still = [way for way, causes in bends.items() if not any(cause.m for cause in causes)]
        still += [_ABOUT_Y] if self._pin == "seat" and "seat" in pins else []
        is_strut = forces.N.m < 0 and _ABOUT_Y in still
        for side in stub.cuts:
            self.holds += [self._held(member, side, still)] if still else []
            self.braces.append(self._held(member, side, [*bends] if is_strut else [_Y, _Z, *bends]))

    def _pins(self, stub: Stub, end: float, side: int) -> dict[Pin, float]:
        """The stations other than its end at which a member may be pinned."""
        joint, member = self._model.joint, stub.member
        if _is_seated(member, joint):
            return {"seat": end}
        pins: dict[Pin, float] = {"links": stub.middle} if abs(stub.middle - end) > _SAME_PLACE else {}
        fittings = {part for link in joint.links(member) for part in link.parts if part in joint.fittings}
        held = [link.position for link in joint.links(self.bearer) if fittings.intersection(link.parts)]
        support = float(member.frame.local(held)[:, 0].mean()) if held else end
        if side * (end - support) > _EXTENDED:
            pins["support"] = support
        return pins

    def _pass_through(self, member: Part, forces: Forces, at: Array) -> None:
        """The axial force and moments of a member that runs through the joint."""
        force, moment = self._exerted(member, Forces(N=forces.N, My=forces.My, Mz=forces.Mz))
        outward = np.sign(member.away_from(self._model.joint.position) @ member.frame.x)
        for side in (-1, 1):
            self._apply(member, side, at, side * outward * force, side * outward * moment)

    def _bear(self) -> None:
        member, stub = self.bearer, self._model.stubs[self.bearer]
        if len(stub.cuts) == 1:
            self.holds.append(self._held(member, next(iter(stub.cuts)), list(range(6))))
            return
        at = self._node()
        force, moment = self._resultant(at)
        for side in (-1, 1):
            self._apply(member, side, at, -force / 2, -moment / 2)
            self.holds.append(self._held(member, side, [_Y, _Z, _TWIST, *([_X] if side < 0 else [])]))
            self.braces.append(self._held(member, side, [_ABOUT_Y, _ABOUT_Z]))
        # Its own forces are those of its worse side, which has half of the step in them besides their mean.
        given, axes = self._case.forces.get(member, Forces()), member.frame
        steps = {"N": force @ axes.x, "My": moment @ axes.y, "Mz": moment @ axes.z}
        means = {}
        for name, step in steps.items():
            own = getattr(given, name)
            means[name] = own * max(1 - abs(step / 2 / own.m), 0) if own.m else own
        self._pass_through(member, Forces(**means), at)

    def _resultant(self, about: Array) -> tuple[Array, Array]:
        forces, moments = self._nodal[:, :3], self._nodal[:, 3:]
        return forces.sum(axis=0), (moments + np.cross(self._model.points - about, forces)).sum(axis=0)

    def _node(self) -> Array:
        """The point of the bearer's axis, within the joint, that the other members' forces pass nearest."""
        stub = self._model.stubs[self.bearer]
        force, moment = self._resultant(stub.centre(stub.middle))
        rate = cross(self.bearer.frame.x, force)
        shift = moment @ rate / (rate @ rate) if rate @ rate > 0.01 * force @ force else 0.0
        return stub.centre(float(np.clip(stub.middle + shift, *stub.joined)))
