"""A joint's curve of moment against rotation, or of load against displacement."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from jointcheck.plugin import Curve, Forces, Incomplete, Joint, JointCase, Part, Progress, Response, number

from .model.assembly import Model
from .model.limits import Limit
from .model.loading import Loading, main_force, roles
from .model.stubs import Stub, depth_of
from .solver.newton import Path, Unsolved
from .solver.steel import E

_EXTENT = 0.05
"""Of a growing load: in rad, or in depths of the deepest member."""
_LARGEST_AMPLITUDE = 0.2
_STEPS = 20
_STEPS_IN_A_SWING = 10
_NEAR_ENOUGH = 0.005


@dataclass(frozen=True)
class Drive:
    """The main force of a case, whose member alone is loaded, and the units of its curve."""

    member: Part
    direction: str
    size: float
    """In N or N·mm, without its sign."""
    case: JointCase
    unit_length: float
    """The deformation that counts as one: a radian, or the depth of the deepest member."""

    @classmethod
    def of(cls, joint: Joint, case: JointCase) -> "Drive":
        member, direction, size = main_force(case, roles(joint, case)[1])
        alone = JointCase(case.combination, {member: case.forces[member]}, case.source, case.reactions)
        scale = 1.0 if direction[0] == "M" else max(map(depth_of, joint.members))
        return cls(member, direction, abs(size), alone, scale)

    @property
    def turns(self) -> bool:
        return self.direction[0] == "M"

    def targets(self, cycles: Sequence[float], steps: int, steps_in_a_swing: int) -> list[float]:
        """The deformations to pass through, closer together where the curve bends."""
        if not cycles:
            return [_EXTENT * self.unit_length * (step / steps) ** 2 for step in range(1, steps + 1)]
        if max(cycles) > (most := _LARGEST_AMPLITUDE * self.unit_length):
            unit = "rad" if self.turns else "mm"
            raise Incomplete(f"an amplitude is above {most:g} {unit}, where displacements are no longer small")
        turning = [0.0, *(way * amplitude for amplitude in cycles for way in (1, -1)), 0.0]
        shares = np.linspace(0, 1, steps_in_a_swing + 1)[1:] ** 1.5
        return [float(x) for start, end in pairwise(turning) for x in start + shares * (end - start)]

    def response(self, points: Sequence[tuple[float, float]], notes: Sequence[str]) -> Response:
        """From deformations and loads in N and mm."""
        labels = ("Rotation [rad]", "Moment [kNm]") if self.turns else ("Displacement [mm]", "Load [kN]")
        case = f" in {self.case.combination}" if self.case.combination else ""
        loaded = f"{self.direction} of {self.member.label}, growing with its other forces{case}"
        return Response(Curve(*labels, [(x, y / self._unit) for x, y in points]), (loaded, *notes))

    def shown(self, load: float) -> str:
        return number(load / self._unit, "kN·m" if self.turns else "kN")

    @property
    def _unit(self) -> float:
        return 1e6 if self.turns else 1e3


def traced(model: Model, case: JointCase, cycles: Sequence[float], progress: Progress) -> Response:
    """The deformation is the one that the load works through, less the loaded member's own as a beam."""
    drive = Drive.of(model.joint, case)
    loading = Loading(model, drive.case)
    path = Path(model.shells, [*model.springs, *loading.holds], loading.load, swinging=loading.swinging)
    path.restart(second_order=True)
    path.settle()
    own = own_travel(model.stubs[drive.member], drive.case.forces[drive.member])
    targets, points, notes = drive.targets(cycles, _STEPS, _STEPS_IN_A_SWING), [(0.0, 0.0)], [str(model.meshed)]
    passed: dict[bool, str] = {}
    for index, target in enumerate(progress(targets, "Loading")):
        ahead = targets[index + 1 : index + 2]
        turns_back = not ahead or (ahead[0] - target) * (target - points[-1][0]) < 0
        try:
            _reach(path, target * drive.size, own, turns_back)
        except Unsolved as stop:
            notes.append(f"the curve stops short, as {stop}")
            break
        points.append(((path.travel - own * path.factor) / drive.size, path.factor * drive.size))
        for limit in _exceeded(model, path):
            passed.setdefault(limit.breaks, f"{limit} reaches its limit by {drive.shown(abs(points[-1][1]))}")
        if passed.get(True):
            notes.append("the curve ends at a fracture")
            break
    return drive.response(
        points, [*notes, *passed.values(), *dict.fromkeys(w.note for w in model.meshed.welds if w.note)]
    )


def _reach(path: Path, travel: float, own: float, exactly: bool) -> None:
    """The member's own share of the travel is known only for the last load, so a turning point is approached again."""
    for _ in range(6 if exactly else 1):
        if abs(path.travel - own * path.factor - travel) <= _NEAR_ENOUGH * abs(travel):
            return
        path.advance(travel + own * path.factor)


def _exceeded(model: Model, path: Path) -> Iterator[Limit]:
    return (
        limit for limit in sorted(model.limits(path.motion), key=lambda each: -each.ratio) if limit.ratio >= 1
    )


def own_travel(stub: Stub, forces: Forces) -> float:
    """The work of its forces in stretching and bending the stub beyond its bolts and welds, for a factor of one."""
    section, total = stub.member.section, 0.0
    for side, cut in stub.cuts.items() if len(stub.cuts) == 1 else ():
        end, last = stub.member.ends[side < 0], stub.joined[side > 0]
        distances = np.abs(np.linspace(last, cut, 21) - end)
        moments = (forces.My.m - forces.Vz.m * distances, np.full_like(distances, forces.Mz.m))
        squares = sum(np.mean(M**2) / inertia.m for M, inertia in zip(moments, section.inertias, strict=True))
        total += float((forces.N.m**2 / section.area.m + squares) * abs(cut - last) / E)
    return total
