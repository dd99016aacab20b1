"""A joint's curve in bricks: the bolts are tightened, and then the load is driven."""

import math
from collections.abc import Mapping, Sequence
from contextlib import closing
from itertools import groupby, pairwise

from jointcheck.plugin import JointCase, Progress, Response

from ..model.loading import Loading
from ..options import Options
from ..solver.newton import OutOfTime, Unsolved
from ..tracing import Drive, own_travel
from .assembly import LEVER, Solid
from .calculix import solved_steps
from .deck import HISTORY, WATCHED, Reading
from .fasteners import Shank

_STEPS = 12
_STEPS_IN_A_SWING = 8
"""With five, friction fails to converge once the bolts slip both ways."""
_HELD = 1e9
"""The stiffness of a support, in N/mm."""


def traced_solid(
    solid: Solid, case: JointCase, cycles: Sequence[float], options: Options, progress: Progress
) -> Response:
    drive = Drive.of(solid.joint, case)
    targets, lever = drive.targets(cycles, _STEPS, _STEPS_IN_A_SWING), LEVER if drive.turns else 1.0
    control, slack = solid.deck.add_scalar(), solid.deck.add_scalar()
    jack, stiffness = _add_jack(solid, drive, lever, Reading({3 * control: 1.0, 3 * slack: 1.0}))
    watched = [control, jack, *(node for shank in solid.shanks for nodes in shank.limits for node in nodes)]
    solid.deck.card(f"NSET,NSET={WATCHED}", *([node + 1] for node in watched))
    _add_steps(solid, control, slack, [lever * target for target in targets])

    points, notes = [(0.0, 0.0)], _described(solid, options)
    steps = solved_steps(str(solid.deck), len(targets) + 1, len(watched), options.solid_time_limit)
    with closing(steps):
        try:
            next(steps)
            for _, motion in zip(progress(targets, "Loading"), steps, strict=True):
                points.append((motion[control] / lever, -stiffness * motion[jack] * lever))
                if any(_has_broken(shank, motion) for shank in solid.shanks):
                    notes.append("the curve ends at the fracture of a bolt")
                    break
        except Unsolved as stop:
            if len(points) < 2:
                raise
            remedy = ": see [finite_elements] solid_time_limit" if isinstance(stop, OutOfTime) else ""
            notes.append(f"the curve stops short, as {stop}{remedy}")
    return drive.response(points, notes)


def _add_jack(solid: Solid, drive: Drive, lever: float, driven: Reading) -> tuple[int, float]:
    """A spring between a driven motion and the one that the load works through.

    Its flexibility is minus that of the loaded stub as a beam, so the driven motion is the deformation of the
    joint alone. Returns the spring's node and its stiffness.
    """
    loading, deck, force = Loading(solid, drive.case), solid.deck, drive.size / lever
    for hold in loading.holds:
        deck.add_springs(solid.readings(hold.gauges), _HELD)
    gap = Reading().plus(driven, -1)
    for number, load in enumerate(loading.load.reshape(-1, 6)):
        gap = gap.plus(solid.at_end(number, load / force))
    own = own_travel(solid.stubs[drive.member], drive.case.forces[drive.member]) / force**2
    stiffness = -1 / own if own > 1 / _HELD else _HELD
    return deck.add_springs([gap], stiffness)[0], stiffness


def _add_steps(solid: Solid, control: int, slack: int, targets: Sequence[float]) -> None:
    """Each nut is turned by a force while the ``slack`` leaves the joint free, and then both are locked.

    Each swing is one step: CalculiX starts a step from the elastic stiffness, and an increment from the one before.
    """
    deck, history = solid.deck, [0.0, *targets]
    drive = (f"BOUNDARY,AMPLITUDE={HISTORY}", [(control + 1, 1, 1, 1.0)])
    forces = [(shank.tightening + 1, 1, float(shank.pretension)) for shank in solid.shanks]
    deck.add_history(history)
    deck.add_step(1, drive, *([("CLOAD", forces)] if forces else []))
    lock = [("BOUNDARY,FIXED", [(slack + 1, 1, 1), *((nut, 1, 1) for nut, _, _ in forces)])]
    for _, swing in groupby(after > before for before, after in pairwise(history)):
        deck.add_step(len(list(swing)), drive, *lock)
        lock = []


def _has_broken(shank: Shank, motion: Mapping[int, float]) -> bool:
    return any(math.hypot(*(motion[node] for node in nodes)) > most for nodes, most in shank.limits.items())


def _described(solid: Solid, options: Options) -> list[str]:
    notes = [f"{solid.bricks:,} bricks in CalculiX"]
    if solid.shanks:
        forces = " or ".join(
            f"{f:.0f} kN" for f in sorted({round(shank.pretension / 1e3) for shank in solid.shanks})
        )
        notes.append(f"bolts are pretensioned to {forces}, with friction of {options.friction:g}")
    return [*notes, "welds are elastic and do not break"] if solid.joint.seams else notes
