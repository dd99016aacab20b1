"""Each part's sections as one component: a fitting, a member's end, or a member that runs through."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from .._base.errors import Gap
from .._contract.code import DesignCode
from .._geometry.frame import Array
from .._model.joint import End
from ..components import Role, SweptPart
from .bars import Bar, BarSweep
from .body import Action, Body, Slice, Slices
from .plates import Bracing, PlateSweep
from .walls import walls_of

_NOISE = 1e-7
"""Of the greatest force."""


@dataclass(eq=False)
class Sweeper:
    """A part's cuts depend on where it is loaded, and not on how much. So each is found once."""

    code: DesignCode
    _known: dict[Hashable, Slices] = field(default_factory=dict)

    def _cuts(self, find: Callable[..., list[Slice]], body: Body, *facts: Hashable) -> Slices:
        key = find, body.part, tuple((own.interface, own.points.tobytes()) for own in body.actions), facts
        if key not in self._known:
            self._known[key] = Slices(find(body, self.code, *facts))
        return self._known[key]

    def fitting(self, body: Body, bracing: Bracing) -> SweptPart | None:
        slices = self._cuts(_of_fitting, body, bracing)
        return _component(body, "fitting", slices, body.forces_across(slices)) if slices.cuts else None

    def member_end(self, body: Body, end: End, line: Array, role: Role) -> SweptPart | None:
        """Under the forces between each cut and the member's end, for one depth past the joint."""
        slices = self._cuts(_of_end, body, end, tuple(line.tolist()))
        return _component(body, role, slices, body.forces_across(slices)) if slices.cuts else None

    def passing_member(
        self, body: Body, end: End | None, own: Array, nearby: Sequence[Action], *, weakened_only: bool = False
    ) -> SweptPart | None:
        """Under its ``own`` forces, or what this joint and those ``nearby`` put on it where that is more.

        An analysis brings a node's forces to one point, and so never shows the shear between them. Half of what they
        leave unbalanced is taken to go each way.
        """
        frame, whole = body.part.frame, Body(body.part, [*body.actions, *nearby])
        between = [x for action in nearby for x in frame.local(action.points)[:, 0].tolist()]
        slices = self._cuts(_of_passing, whole, weakened_only, *between)
        if not slices.cuts:
            return None
        local = whole.forces_across(slices, less={"start": 1.0, "end": 0.0, None: 0.5}[end])[..., :3]
        given = _on_axes(own, np.abs(slices.axes[:, 1:] @ frame.axes[1:].T))
        given[..., :3] = np.where(np.abs(local) > np.abs(given[..., :3]), local, given[..., :3])
        return _component(body, "support", slices, given)


def _of_fitting(body: Body, code: DesignCode, bracing: Bracing) -> list[Slice]:
    """A length of section is cut along each wall, and across where that divides no group of bolts or welds."""
    part = body.part
    walls = [wall for wall in walls_of(part) if wall.roots or part.section.kind == "plate"]
    slices = [own for wall in walls for own in PlateSweep(body, wall, bracing, code).slices()]
    if part.section.kind != "plate":
        sweep = BarSweep(body, Bar(part), code)
        notches = sweep.bar.changes
        for station in sweep.stations(0.0):
            at_notch = any(abs(station - x) < 1 for x in notches)
            if sweep.span[0] < station < sweep.span[1] and (at_notch or not sweep.divided(station)):
                slices.append(sweep.slice(station, 1, body.interfaces[0].centre))
    return slices


def _of_end(body: Body, code: DesignCode, end: End, line: Sequence[float]) -> list[Slice]:
    sweep, way = BarSweep(body, Bar(body.part), code), 1 if end == "end" else -1
    slices = (sweep.slice(station, way, np.array(line)) for station in sweep.stations(_depth(body)))
    return [own for own in slices if own.ahead.any()]


def _of_passing(body: Body, code: DesignCode, weakened_only: bool, *between: float) -> list[Slice]:
    sweep = BarSweep(body, Bar(body.part), code)
    stations = sweep.stations(_depth(body), [*between, *_between_couples(sweep)])
    slices = (sweep.slice(station, 1) for station in stations)
    return [own for own in slices if own.is_weakened or not weakened_only]


def _between_couples(sweep: BarSweep) -> list[float]:
    """The middle of each interface, where the shear from a moment on it is greatest."""
    return [float(sweep.bar.part.frame.local(interface.centre)[0]) for interface in sweep.body.interfaces]


def _on_axes(forces: Array, turns: Array) -> Array:
    """A member's six forces on each cut's axes, each at its worst sign."""
    found, sizes = np.empty((len(forces), len(turns), 6)), np.abs(forces)
    found[..., 0], found[..., 3] = forces[:, :1], forces[:, 3:4]
    found[..., 1:3] = np.einsum("sij,cj->csi", turns, sizes[:, 1:3])
    found[..., 4:] = np.einsum("sij,cj->csi", turns, sizes[:, :3:-1])
    return found


def _depth(body: Body) -> float:
    return float(max(body.part.section.depth.m, body.part.section.width.m))


def _component(body: Body, role: Role, slices: Slices, forces: Array) -> SweptPart | None:
    sizes = np.abs(forces) * (1, 1, 1, 1e-3, 1e-3, 1e-3)
    forces = np.where(sizes > _NOISE * sizes.max(), forces, 0.0)
    if not forces.any():
        return None
    part = body.part
    return SweptPart(
        name=f"section of {part.label}",
        part=part.id,
        role=role,
        steel=part.steel,
        is_tube=part.section.is_tube,
        cuts=slices.cuts,
        forces=forces,
        outlines=slices.outlines,
    )


def with_twins(parts: Iterable[SweptPart]) -> Iterator[SweptPart]:
    """Like fittings under like forces, such as a pair of cover plates, are shown as one with their total."""
    every = list(parts)
    names = Counter(part.name for part in every if part.role == "fitting")
    alike: dict[Hashable, list[SweptPart]] = {}
    for part in every:
        may_have_twins = part.role == "fitting" and names[part.name] > 1
        alike.setdefault(_likeness(part) if may_have_twins else id(part), []).append(part)
    for twins in alike.values():
        for part in twins:
            yield part.model_copy(update={"count": len(twins)}) if len(twins) > 1 else part


def _likeness(part: SweptPart) -> Hashable:
    least, greatest = min(cut.area for cut in part.cuts), np.abs(part.forces).max(axis=1)
    pulls, steel = part.forces[..., 0].max(axis=1), part.steel
    sizes = tuple(f"{value:.4g}" for value in (least, *greatest.ravel().tolist(), *pulls.tolist()))
    return part.name, steel if isinstance(steel, Gap) else (steel.name, steel.Fy.m, steel.Fu.m), sizes
