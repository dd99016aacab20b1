"""The general path to a plate, and from there into the concrete."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from jointcheck.components import Component
from jointcheck.plugin import (
    Anchorage,
    Array,
    Gap,
    Incomplete,
    Interface,
    Load,
    LoadPath,
    Part,
    Transfer,
    cross,
)

from ..general_path import Shared
from ..kit.interfaces import spread
from ..kit.statics import Wrench
from .anchors import Anchors
from .bed import Bed
from .network import Foot, PlateNetwork
from .pull import Pull
from .rocking import Rocked
from .sliding import Lugs, friction, shared

_NOISE = 1e-5
_NO_ANCHORS = Gap(
    "a plate lifts or tips, and has no anchors", "its anchors, in the model, or [[foundation]] anchor_diameter"
)
_NO_BALANCE = Gap("a plate's anchors cannot keep it from tipping", "check it by hand")


class Reactions(NamedTuple):
    """What the plate and its lugs put on the concrete, by case and in the plate's axes."""

    rocked: Rocked
    sliding: Array
    """Vx, Vy and the torsion."""
    plate: Array
    """At each point of the bed, and then at each anchor."""
    lugs: Array


@dataclass(eq=False)
class OnConcrete(Shared):
    network: PlateNetwork = None  # type: ignore[assignment]
    _found: dict[bytes, tuple[Reactions, int]] = field(default_factory=dict)
    """The case that gave each set of forces on the concrete."""

    @property
    def _anchorage(self) -> Anchorage:
        return self.network.anchorage

    @cached_property
    def _bed(self) -> Bed:
        if not self.network.feet:
            raise Incomplete("no member is welded to the face of a plate on concrete", "check it by hand")
        return Bed(self._anchorage, self.network.feet, self.network.context)

    @cached_property
    def _anchors(self) -> Anchors:
        return Anchors(self._anchorage, self.network.context)

    @cached_property
    def _pull(self) -> Pull:
        return Pull(self._anchorage, self._anchors.places, self._bed.footprints, self._bed.column)

    @cached_property
    def _lugs(self) -> Lugs | None:
        return (self._anchorage.foundation.shear == "lug" and Lugs(self.network)) or None

    @property
    def _anchors_take_shear(self) -> bool:
        return self._anchorage.foundation.shear == "anchors" and bool(self._anchorage.anchors)

    @cached_property
    def _places(self) -> Array:
        return np.concatenate([self._bed.points, self._anchors.places])

    @cached_property
    def _interface(self) -> Interface:
        """The forces act at the plate's face, as the codes' methods have no lever through its thickness."""
        plate, plane = self._anchorage.plate, self._anchorage.plane
        points = plane.origin + self._places @ plane.axes[:2]
        bent = frozenset([plate] if self.network.stands_as_one else [])
        return Interface(
            "concrete", (plate, self.support), frozenset(), (points, points), points, yield_lines=bent
        )

    def share(self, loads: Mapping[Part, Array]) -> LoadPath:
        """The steel is shared twice: to find the whole load, and again with what the concrete puts on ribs and lugs."""
        axes, above = self._anchorage.plane.axes, self.network.share(loads)
        found = self._reactions(self._on_the_plate(above))
        forces = found.plate @ axes
        on_lugs = np.split(found.lugs @ axes, len(self._lugs.interfaces), axis=1) if self._lugs else []
        lugs = list(map(Transfer, self._lugs.interfaces.values() if self._lugs else (), on_lugs))
        ribs = {foot.interface: found.plate[..., 2] @ shares for foot, shares in self._rib_shares.items()}
        own = [*lugs, *(Transfer(rib, pushes.reshape(len(forces), -1, 3)) for rib, pushes in ribs.items())]
        if own:
            above = self.network.share(self.network.left_by(own, loads))
        stated = {transfer.interface: transfer.forces for transfer in own}
        steel = [
            Transfer(t.interface, t.forces + stated.get(t.interface, 0), t.eccentric) for t in above.transfers
        ]
        for case, row in enumerate(forces):
            self._found[self._key(row, [transfer.forces[case] for transfer in lugs])] = found, case
        gaps = (
            [] if found.rocked.is_balanced.all() else [_NO_BALANCE if self._anchorage.anchors else _NO_ANCHORS]
        )
        return LoadPath([*steel, *lugs, Transfer(self._interface, forces)], above.neglected, gaps=gaps)

    def _on_the_plate(self, path: LoadPath) -> Array:
        """In its own axes, with rounding set to zero."""
        plane, plate = self._anchorage.plane, self._anchorage.plate
        total = sum(_resultant(t, plane.origin) for t in path.transfers if t.interface.parts[1] is plate)
        local = np.reshape(total, (-1, 2, 3)) @ plane.axes.T
        sizes = np.abs(local) * [[1], [1e-2]]
        found: Array = np.where(sizes > _NOISE * sizes.max(axis=(1, 2), keepdims=True), local, 0.0).reshape(
            -1, 6
        )
        return found

    def _reactions(self, loads: Array) -> Reactions:
        Vx, Vy, N, Mx, My, T = loads.T
        sliding, count = np.column_stack([Vx, Vy, T]), len(self._bed.points)
        forces, lugs = np.zeros((len(loads), len(self._places), 3)), np.zeros((len(loads), 0, 3))
        if self._lugs:
            lugs = np.insert(self._lugs.forces(sliding), 2, 0, axis=2)
            left = cross(self._anchorage.plane.local(self._lugs.points), lugs).sum(axis=1)
            Mx, My = Mx - left[:, 0], My - left[:, 1]
        else:
            taking = slice(count, None) if self._anchors_take_shear else slice(count)
            places = self._places[taking]
            forces[:, taking, :2] = shared(places, np.ones_like(places), sliding)
        pressing = np.column_stack([-N, My, -Mx])
        rocked = self._bed.rocked(pressing, self._anchors.places)
        forces[..., 2] = np.hstack([-self._bed.pressures(rocked), rocked.tensions])
        # A case that nothing holds is a gap. Its steel is still checked, as if the plate were stuck down.
        stuck = np.linalg.pinv(np.insert(self._bed.points, 0, 1, axis=1))
        forces[~rocked.is_balanced, :count, 2] = -pressing[~rocked.is_balanced] @ stuck
        return Reactions(rocked, sliding, forces, lugs)

    @cached_property
    def _rib_shares(self) -> dict[Foot, Array]:
        """For each rib, the forces in its welds from a unit force at each of the points that it is nearest to."""
        plane, holders = self._anchorage.plane, self._pull.holders
        feet = [*self._bed.feet, *(holder.foot for holder in holders)]
        places = [*self._bed.points, *(holder.middle for holder in holders)]
        found = {}
        for rib in (foot for foot in self.network.feet if foot.is_rib):
            pulls = (
                Wrench(plane.z * (foot is rib), plane.world(*at)) for foot, at in zip(feet, places, strict=True)
            )
            found[rib] = np.array([spread(rib.interface, pull, 0).forces.ravel() for pull in pulls])
        return found

    @staticmethod
    def _key(on_the_bed: Array, on_lugs: Sequence[Array]) -> bytes:
        return b"".join(forces.tobytes() for forces in (on_the_bed, *on_lugs))

    def components(
        self, transfer: Transfer, every: Sequence[Transfer], load: Load
    ) -> Iterator[Component | Gap]:
        if transfer.interface is self._interface:
            lugs = [
                own.forces for own in every if own.interface.parts[1] is self.support and own is not transfer
            ]
            yield from self._of_the_concrete(*self._found[self._key(transfer.forces, lugs)])
        elif transfer.interface.parts[1] is not self.support:
            yield from super().components(transfer, every, load)

    def _of_the_concrete(self, found: Reactions, case: int) -> Iterator[Component | Gap]:
        if not found.rocked.is_balanced[case]:
            return
        forces, tensions = found.plate[case], found.rocked.tensions[case]
        N = float(forces[:, 2].sum())
        yield from self._bed.components(found.rocked, case)
        yield from self._pull.worst_folds(self._places, forces[:, 2])
        if self._lugs:
            yield from self._lugs.components(found.lugs[case, :, :2], N, self._anchors.block)
        elif not self._anchors_take_shear:
            yield from friction(self._anchorage, self._bed.walls, found.sliding[case], -N)
        yield from self._anchors.components(tensions, forces[len(self._bed.points) :, :2])
        yield from self._pull.components(tensions)


def _resultant(transfer: Transfer, origin: Array) -> Array:
    """On the second part: a row of six for each case."""
    moments = cross(transfer.interface.points[1] - origin, transfer.forces)
    return np.hstack([transfer.forces.sum(axis=1), moments.sum(axis=1)])
