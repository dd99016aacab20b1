"""Each part as a free body under a load path, and whether it is in balance."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from .._contract.paths import Interface, LoadPath, Neglected, Transfer
from .._geometry.frame import Array, cross
from .._model.parts import Part
from .._model.settings import Settings
from .._sweep.body import Action

Actions = dict[Part, list[Action]]
_NOTHING: Array = np.zeros(6)
_SHARE = 2e-3
"""Of the load: an imbalance that is only rounding."""
_DRAWING = 2.0
"""In mm: a force that misses by this much is within a model's accuracy."""


def actions_of(path: LoadPath, cases: int) -> Actions:
    """What the path puts on each part. A path of one case stands for each of them."""
    found: Actions = {}
    for transfer in path.transfers:
        for part, action in _of_transfer(transfer, cases):
            found.setdefault(part, []).append(action)
    for neglected in path.neglected:
        found.setdefault(neglected.part, []).append(_of_neglect(neglected, cases))
    return found


def _of_transfer(transfer: Transfer, cases: int) -> Iterator[tuple[Part, Action]]:
    interface = transfer.interface
    first, second = interface.points
    shape = (cases, *first.shape)
    forces = transfer.forces if transfer.forces.shape == shape else np.broadcast_to(transfer.forces, shape)
    # Each ply takes half of the couple between them, unless a source lets it be neglected.
    if not interface.offset_source:
        moments = cross(first - second, forces) / 2
    elif transfer.eccentric is not None:
        couple = cross((first - second).mean(axis=0), transfer.eccentric) / 2 / len(first)
        moments = np.broadcast_to(couple[..., None, :], forces.shape)
    else:
        moments = np.zeros(shape)
    yield interface.parts[0], Action(first, -forces, moments, interface)
    yield interface.parts[1], Action(second, forces, moments, interface)


def _of_neglect(neglected: Neglected, cases: int) -> Action:
    nothing = np.zeros((cases, 1, 3))
    return Action(
        neglected.point[None], nothing, nothing + neglected.moment[..., None, :], None, neglected.reason
    )


def gathered(paths: Sequence[LoadPath]) -> Actions:
    """What paths of one case each put on each part, as arrays of them all."""
    forces: dict[Interface, tuple[Array, Array]] = {}
    moments: dict[tuple[Part, str, bytes], tuple[Neglected, Array]] = {}
    for case, path in enumerate(paths):
        for transfer in path.transfers:
            if (key := transfer.interface) not in forces:
                forces[key] = np.zeros((len(paths), *key.points[0].shape)), np.zeros((len(paths), 3))
            forces[key][0][case : case + 1] += transfer.forces
            if transfer.eccentric is not None:
                forces[key][1][case : case + 1] += transfer.eccentric
        for own in path.neglected:
            if (place := (own.part, own.reason, own.point.tobytes())) not in moments:
                moments[place] = own, np.zeros((len(paths), 3))
            moments[place][1][case : case + 1] += own.moment
    whole = LoadPath(
        [Transfer(interface, own, bent if bent.any() else None) for interface, (own, bent) in forces.items()],
        [replace(own, moment=moment) for own, moment in moments.values()],
    )
    return actions_of(whole, len(paths))


def scaled(actions: Actions, fractions: Sequence[tuple[int, float]]) -> Actions:
    """Each case as one of the rows, and a share of that."""
    if len(fractions) == 1:
        return actions
    rows, factors = [row for row, _ in fractions], np.array([share for _, share in fractions])[:, None, None]
    return {
        part: [replace(a, forces=a.forces[rows] * factors, moments=a.moments[rows] * factors) for a in own]
        for part, own in actions.items()
    }


def joined(every: Sequence[Actions]) -> Actions:
    found: Actions = {}
    for actions in every:
        for part, own in actions.items():
            found.setdefault(part, []).extend(own)
    return found


def unbalanced(actions: Actions, loads: Mapping[Part, Array], origin: Array) -> dict[Part, Array]:
    """What is left on each part: its force and moment about the origin, a row for each case."""
    left = dict(loads)
    for part, own in actions.items():
        left[part] = sum((action.about(origin) for action in own), left.get(part, _NOTHING))
    return left


def out_of_balance(
    left: Mapping[Part, Array], loads: Collection[Array], grounded: Collection[Part], settings: Settings
) -> dict[Part, Array]:
    """The parts with more left on them than rounding, or than the settings call negligible; each in its worst case."""
    free = {part: own for part, own in left.items() if part not in grounded}
    if not (loads and free):
        return {}
    (force, moment), limits = np.sum([_sizes(own) for own in loads], axis=0), settings.forces
    allowed_force = _SHARE * (force + moment / 1e3) + (limits.negligible_force.m + 1e-6)
    allowed_moment = _SHARE * moment + _DRAWING * force + (limits.negligible_moment.m + 1e-3)
    allowed, found = np.array([allowed_force, allowed_moment]), {}
    for part, own in free.items():
        excess = (_sizes(own) / allowed).max(axis=0)
        if excess.max() > 1:
            found[part] = own[np.argmax(excess)]
    return found


def _sizes(wrenches: Array) -> Array:
    """Of the force in each case, and of the moment."""
    sizes: Array = np.hypot.reduce(wrenches.reshape(-1, 2, 3), axis=2).T
    return sizes
