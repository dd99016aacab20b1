"""Tubes welded to a tube chord: T, Y, X and gap K joints."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from jointcheck.components import Branch, Component, HollowJoint, Profile
from jointcheck.plugin import Array, Connection, Context, Forces, Gap, Joint, Load, Part, Seam, cross, unit
from jointcheck.units import mm, newton_mm, newtons

from .kit.statics import parallel, square
from .kit.support import chord_stress

_BY_HAND = "check it by hand"


@dataclass(eq=False)
class Foot:
    """Where a branch meets the chord."""

    seam: Seam
    joint: Joint

    @cached_property
    def outward(self) -> Array:
        return self.seam.part.away_from(self.seam.position)

    @cached_property
    def normal(self) -> Array:
        """Out of the chord, in the plane of the two."""
        along = self.seam.base.frame.x
        return unit(self.outward - along * (self.outward @ along))

    @property
    def sine(self) -> float:
        return min(float(self.outward @ self.normal), 1.0)

    @property
    def lean(self) -> float:
        return float(self.outward @ self.seam.base.frame.x)

    def profile(self, part: Part) -> Profile:
        """With its depth in the plane of the joint."""
        profile = Profile.of(part)
        turned = parallel(part.frame.z, cross(self.normal, self.seam.base.frame.x))
        return (
            profile.model_copy(update={"depth": profile.width, "width": profile.depth}) if turned else profile
        )

    def station(self, height: float) -> float:
        """Along the chord, where the branch's axis is this far from the chord's."""
        chord, branch = self.seam.base.frame, self.seam.part.frame
        distance = (height - (branch.origin - chord.origin) @ self.normal) / self.sine
        return float(chord.local(branch.origin + distance * self.outward)[0])

    @cached_property
    def span(self) -> tuple[float, float]:
        middle = self.station(self.profile(self.seam.base).depth.m / 2)
        half = self.profile(self.seam.part).depth.m / self.sine / 2
        return middle - half, middle + half

    def branch(self, load: Load) -> Branch:
        """A shear in the plane of the joint adds to the force square to the chord."""
        N = newtons(load.force @ self.normal / self.sine)
        return Branch(profile=self.profile(self.seam.part), angle=math.degrees(math.asin(self.sine)), N=N)

    @property
    def is_regular(self) -> bool:
        """Square to a face of the chord, and on its middle."""
        chord, branch = self.seam.base, self.seam.part
        side = cross(self.normal, chord.frame.x)
        aligned = all(
            p.section.kind == "CHS" or any(parallel(side, a) for a in p.frame.axes[1:]) for p in (chord, branch)
        )
        offset = abs((branch.frame.origin - chord.frame.origin) @ side)
        overhang = self.profile(branch).width.m - self.profile(chord).width.m
        mixed = chord.section.kind == "CHS" and branch.section.kind == "RHS"
        return bool(aligned and offset < 0.05 * chord.section.width.m and overhang < 1 and not mixed)


def find(joint: Joint, context: Context) -> Iterator[Connection]:
    feet: dict[Part, Foot] = {}
    tubes = [
        s
        for s in joint.seams
        if all(p in joint.members and p.section.is_tube for p in s.parts) and s.part in joint.ends
    ]
    for seam in sorted(tubes, key=lambda s: (s.base in joint.ends, -s.footprint.area)):
        if seam.edges and abs(seam.part.frame.x @ seam.base.frame.x) < 0.97 and seam.base not in feet:
            feet.setdefault(seam.part, Foot(seam, joint))
    for foot in feet.values():
        yield HollowBranch(
            foot,
            [other for other in feet.values() if other is not foot and other.seam.base is foot.seam.base],
            context,
        )


class HollowBranch(Connection):
    carries = frozenset({"N", "Vy", "Vz", "My", "Mz"})
    typical = Forces(N=newtons(-1))

    def __init__(self, foot: Foot, others: Sequence[Foot], context: Context) -> None:
        self.foot, self.context, self.chord = foot, context, foot.seam.base
        self.beside = sorted((o for o in others if o.normal @ foot.normal > 0.99), key=self._gap)
        self.opposite = [
            o
            for o in others
            if o.normal @ foot.normal < -0.99 and self._gap(o) < foot.seam.base.section.depth.m
        ]
        self.askew = [o for o in others if not parallel(o.normal, foot.normal)]
        self.members, self.supports = (foot.seam.part,), (self.chord,)
        self.links = frozenset([foot.seam])
        self.reads = (self.chord, *(other.seam.part for other in self.beside))
        upright = square(foot.outward, self.chord.frame.x)
        self.type = (
            "hollow_k"
            if self.beside
            else "hollow_x"
            if self.opposite
            else "hollow_t"
            if upright
            else "hollow_y"
        )

    def _gap(self, other: Foot) -> float:
        return max(other.span[0] - self.foot.span[1], self.foot.span[0] - other.span[1])

    def _to_open_end(self) -> float:
        """An end that is welded to a plate holds the face as more chord would."""
        chord, (low, high) = self.chord, self.foot.span
        seams: list[Seam] = self.context.graph.nodes[chord]["attachments"]
        caps = (s for s in seams if s.part is chord and abs(s.face.frame.z @ chord.frame.x) > 0.7)
        capped = {chord.end_near(seam.position)[0] for seam in caps}
        distances = {"start": low - chord.ends[0], "end": chord.ends[1] - high}
        return min((d for end, d in distances.items() if end not in capped), default=float(chord.length.m))

    def components(self, load: Load) -> Iterator[Component | Gap]:
        foot, chord = self.foot, self.chord
        if not foot.is_regular:
            yield Gap("a branch is off the middle of its chord, twisted, or wider than it", _BY_HAND)
            return
        if self.askew:
            yield Gap("branches meet a chord in more than one plane", _BY_HAND)
        if self.beside and self._gap(self.beside[0]) < 0:
            yield Gap("the branches of a K joint overlap", _BY_HAND)
            return
        if chord not in load.others and load.forces is not self.typical:
            yield Gap("no forces for a tube chord", "--forces FILE")
        welding = foot.seam.welding(foot.seam.edges, self.context.settings.assume)
        side = cross(foot.normal, chord.frame.x)
        fields: dict[str, Any] = {
            "name": "branch",
            "part": chord.id,
            "assumptions": welding.assumptions,
            "kind": "X" if self.opposite else "T" if foot.sine > 0.995 else "Y",
            "chord": foot.profile(chord),
            "branch": foot.branch(load),
            "in_plane": newton_mm(_clean(float(load.moment @ side))),
            "out_of_plane": newton_mm(_clean(float(load.moment @ cross(side, foot.outward)))),
            "shear": newtons(math.hypot(load.force @ chord.frame.x, load.force @ side)),
            "to_end": mm(self._to_open_end()),
            "leg": None if welding.full_penetration else welding.leg,
        }
        if forces := load.others.get(chord):
            fields |= {"chord_stress": chord_stress(chord, forces), "chord_force": forces.N}
        yield from self._with_neighbours(fields, load)

    def _with_neighbours(self, fields: dict[str, Any], load: Load) -> Iterator[Component]:
        """A K joint needs a neighbour that balances the force within 20 %, across a gap that can carry it."""
        foot, own = self.foot, fields["branch"]
        pull, width = own.N.m * foot.sine, fields["chord"].width.m
        for other in self.beside:
            theirs, gap = other.branch(load.of(other.seam.part)), self._gap(other)
            their_pull = theirs.N.m * other.sine
            beta = sum(b.profile.width.m + b.profile.depth.m for b in (own, theirs)) / (4 * width)
            near = gap <= max(
                1.5 * (1 - beta) * width, 2 * (own.profile.web_thickness.m + theirs.profile.web_thickness.m)
            )
            if (
                pull
                and near
                and not self.opposite
                and abs(pull + their_pull) <= 0.2 * max(abs(pull), abs(their_pull))
            ):
                slopes = [f.lean / f.sine for f in (foot, other)]
                eccentricity = (
                    (foot.station(0) - other.station(0)) / (slopes[0] - slopes[1])
                    if slopes[0] != slopes[1]
                    else math.inf
                )
                if abs(eccentricity) < 10 * width:
                    yield HollowJoint(
                        **fields
                        | {"kind": "K", "neighbour": theirs, "gap": mm(gap), "eccentricity": mm(eccentricity)}
                    )
                    return
            if pull * their_pull > 0 and gap < width:
                # Two branches that push the same way press on one patch of the face.
                length = max(foot.span[1], other.span[1]) - min(foot.span[0], other.span[0])
                narrower = min(own.profile.width, theirs.profile.width)
                patch = own.profile.model_copy(update={"depth": mm(length), "width": narrower})
                both = Branch(profile=patch, angle=90, N=newtons(pull + their_pull))
                yield HollowJoint(
                    **fields | {"name": "both branches", "branch": both, "leg": None, "merged": True}
                )
        yield HollowJoint(**fields)


def _clean(moment: float) -> float:
    return 0.0 if abs(moment) < 1e-3 else float(moment)
