"""Each part's free body in a joint's governing case, as the report holds it."""

from collections.abc import Iterator

import numpy as np

from .._check.proof import Proof
from .._check.verdict import Verdict
from .._geometry.frame import Array
from .._model.parts import Part
from .._sweep.body import Action
from ..report import BodyForce, FreeBody


def free_bodies(verdict: Verdict) -> list[FreeBody]:
    if not (found := _governing(verdict)):
        return []
    proof, number = found
    row = next(iter(proof.cases[number].rows.values()))
    return [
        FreeBody(part=part.id, combination=row.combination, forces=forces)
        for part in (*verdict.joint.members, *verdict.joint.fittings)
        if part in proof.actions and (forces := list(_forces_on(part, proof, number)))
    ]


def _governing(verdict: Verdict) -> tuple[Proof, int] | None:
    binding = [finding for finding in verdict.findings.values() if finding.row and not finding.rule.advisory]
    worst = max(binding, key=lambda finding: finding.utilization or 0, default=None)
    every = [(proof, number) for proof in verdict.proofs for number in range(len(proof.cases))]
    own = (
        pair
        for pair in every
        if worst and any(row is worst.row for row in pair[0].cases[pair[1]].rows.values())
    )
    return next(own, every[0] if every else None)


def _forces_on(part: Part, proof: Proof, number: int) -> Iterator[BodyForce]:
    """A member's own forces are what is left to balance the rest."""
    groups: dict[object, list[Action]] = {}
    for action in proof.actions[part]:
        key = (action.interface.links, frozenset(action.interface.parts)) if action.interface else id(action)
        groups.setdefault(key, []).append(action)
    origin = proof.joint.position
    for actions in groups.values():
        interface = actions[0].interface
        point = _centre(actions[0])
        wrench = np.sum([action.about(point)[number] for action in actions], axis=0)
        if np.abs(wrench).max() > 0.5:
            other = next(p.id for p in interface.parts if p is not part) if interface else None
            kind = interface.kind if interface else "neglected"
            yield BodyForce(
                kind=kind, part=other, note=actions[0].note, **_numbers(part, point - origin, wrench)
            )
    if part in proof.joint.members:
        point = proof.points.get(part, proof.point(part))
        rest = -np.sum([action.about(point)[number] for action in proof.actions[part]], axis=0)
        yield BodyForce(kind="member", part=None, note="", **_numbers(part, point - origin, rest))


def _centre(action: Action) -> Array:
    """Of the bolts or welds, in the plane where the part takes their force."""
    if action.interface is None or not action.interface.offset_source:
        return action.interface.centre if action.interface else action.points[0]
    first, second = (points[0] for points in action.interface.points)
    across = (first - second) / max(float(np.linalg.norm(first - second)), 1e-9)
    centre: Array = action.interface.centre + across * ((action.points[0] - action.interface.centre) @ across)
    return centre


def _numbers(part: Part, offset: Array, wrench: Array) -> dict[str, tuple[float, ...]]:
    axes = part.frame.axes
    vectors = {"at_mm": (offset, 1), "force": (wrench[:3] / 1e3, 3), "moment": (wrench[3:] / 1e6, 4)}
    return {
        name: tuple(((axes @ vector).round(places) + 0.0).tolist())
        for name, (vector, places) in vectors.items()
    }
