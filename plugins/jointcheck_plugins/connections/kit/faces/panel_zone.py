"""The shear in a member's web between the flanges of the beams on both its sides."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from jointcheck.components import WebPanel
from jointcheck.plugin import Bolt, Gap, Joint, Load, Part, cross
from jointcheck.units import newtons

from .attached import flange_levels
from .site import Site
from .stiffening import corners

_NEARBY = 250.0
"""How far along the member, beyond its depth, a joint on the far side is at this level, in mm."""
_ANY_YIELD_STRESS = 460.0
"""For bounding what a beam of unknown grade could bring, in MPa."""
_LIGHTLY_LOADED = "a column with no forces is taken as lightly loaded at its web panel"

_IDLE_DIAGONAL = (
    "a diagonal stiffener that is not welded to both flanges, across the whole panel, is not counted"
)


class Couple(NamedTuple):
    """Two opposite forces on a flange. ``force`` acts along the face's normal at the higher station."""

    force: float
    low: float
    high: float


class _Neighbour(NamedTuple):
    member: Part
    levels: tuple[float, float] | None
    """Of its flanges, if it ends on the member."""
    greatest: float
    """The flange force that it could bring."""


@dataclass(eq=False)
class PanelZone:
    site: Site
    behind: float
    """How far behind the face the far side begins."""
    _levels: dict[Part, tuple[float, float]] = field(default_factory=dict, init=False)

    @cached_property
    def _joints(self) -> dict[Part, Joint]:
        site, member = self.site, self.site.member
        reach, found = member.section.depth.m + _NEARBY, {}
        graph = site.context.graph
        for _, other, edge in graph.edges(member, data=True) if member in graph else ():
            offsets = [link.position - site.point for link in edge["joint"].links(member)]
            beyond = (other.frame.origin - site.point) @ site.normal < 0
            level = reach + other.section.depth.m / 2
            if beyond and any(
                o @ site.normal < -self.behind and abs(o @ member.frame.x) < level for o in offsets
            ):
                found[other] = edge["joint"]
        return found

    @property
    def opposite(self) -> list[Part]:
        return list(self._joints)

    @cached_property
    def _neighbours(self) -> list[_Neighbour]:
        site, found = self.site, []
        far_face = site.point - site.normal * site.member.section.depth.m
        for other, joint in self._joints.items():
            levels = flange_levels(other, site.member, far_face, site.normal)
            levels = levels and _with_haunch(levels, other, joint, site)
            section = other.section
            Fy = _ANY_YIELD_STRESS if isinstance(other.steel, Gap) else other.steel.Fy.m
            rigid = levels is not None and _holds_flanges(other, joint)
            found.append(_Neighbour(other, levels, float(Fy * section.area.m / 2) if rigid else 0.0))
        return found

    def _others(self, load: Load) -> Iterator[_Neighbour]:
        return (neighbour for neighbour in self._neighbours if neighbour.member is not load.member)

    def _couple(self, load: Load, levels: tuple[float, float]) -> Couple:
        moment = float(load.moment @ cross(self.site.member.frame.x, self.site.normal))
        return Couple(moment / (levels[1] - levels[0]), *levels)

    def levels(self, load: Load) -> tuple[float, float]:
        """Of the loaded member's flanges on this face."""
        site, member, half = self.site, load.member, load.member.section.depth.m / 2
        if member not in self._levels:
            found = flange_levels(member, site.member, site.point, site.normal)
            found = found and _with_haunch(found, member, load.joint, site)
            self._levels[member] = found or (site.station - half, site.station + half)
        return self._levels[member]

    def shear(self, own: Couple, load: Load) -> float:
        """The greatest between a couple's forces, with those of the beams opposite at their own levels.

        The member's own shear, which relieves it, is neglected.
        """
        choices = [[own]]
        for other, levels, _ in self._others(load):
            if levels and (couple := self._couple(load.of(other), levels)).force:
                # The sign of a moment means nothing where the member has no top.
                choices.append([couple] if other.upright else [couple, couple._replace(force=-couple.force)])
        if len(choices) == 1:
            return abs(own.force)
        return max(self._peak(couples) for couples in product(*choices))

    def _peak(self, couples: tuple[Couple, ...]) -> float:
        # A force spreads at 45° through the flange and its fillet, so flanges that are nearly level balance.
        spread = min(2 * self.site.member.section.k.m, *(couple.high - couple.low for couple in couples))
        stations = np.array([(couple.low, couple.high) for couple in couples]).ravel()
        forces = np.array([(-couple.force, couple.force) for couple in couples]).ravel()
        cuts = np.clip(np.concatenate([stations - spread / 2, stations + spread / 2]), *couples[0][1:])
        return float(np.abs(np.clip((cuts[:, None] - stations) / spread + 0.5, 0, 1) @ forces).max())

    def shear_from(self, force: float, load: Load, levels: tuple[float, float] | None = None) -> float:
        """For a flange force of the loaded member. If that hardly bends, the worse sense is taken."""
        if not self._neighbours or not force:
            return abs(force)
        own = self._couple(load, levels or self.levels(load))
        sense = 1 if own.force >= 0 else -1
        along, against = (self.shear(own._replace(force=way * abs(force)), load) for way in (sense, -sense))
        certainty = min(2 * abs(own.force / force), 1.0)
        return certainty * along + (1 - certainty) * max(along, against)

    def opposing(self, station: float, load: Load) -> float | None:
        """The push on the other flange within a depth of a station, or ``None`` if it is not known."""
        reach, total = self.site.member.section.depth.m, 0.0
        for other, levels, _ in self._others(load):
            if levels is None or other not in load.others:
                return None
            theirs = load.of(other)
            force, low, high = self._couple(theirs, levels)
            if low - reach < station < high + reach:
                total += max(float(theirs.force @ self.site.normal), 0.0)
            for level, push in ((low, -force), (high, force)):
                if abs(level - station) < reach:
                    total += max(push, 0.0) if other.upright else abs(push)
        return total

    def panel(self, shear: float, levels: tuple[float, float], load: Load) -> WebPanel:
        member, stiffening = self.site.member, self.site.stiffening
        inset = member.section.k.m  # a doubler may stop at the stiffeners
        own, doubler = load.others.get(member), stiffening.doubler(levels[0] + inset, levels[1] - inset)
        unknown = sum(n.greatest for n in self._others(load) if n.member not in load.others)
        notes, diagonals = [] if own else [_LIGHTLY_LOADED], stiffening.diagonals(*levels)
        if not diagonals and stiffening.has_sloping_plate(*levels):
            notes.append(_IDLE_DIAGONAL)
        return WebPanel(
            name="support web panel",
            part=member.id,
            assumptions=(*notes, *doubler.pop("assumptions", ())),
            profile=self.site.profile,
            shear=newtons(shear),
            compression=newtons(abs(own.N.m)) if own else None,
            diagonals=diagonals,
            unknown_shear=newtons(unknown),
            **doubler,
        )


def _with_haunch(levels: tuple[float, float], beam: Part, joint: Joint, site: Site) -> tuple[float, float]:
    """A haunch's flange, on the same face as the beam's end, takes the place of the beam's own."""
    faces = {
        seam.base for seam in joint.seams if seam.part is beam and abs(seam.face.frame.z @ site.normal) > 0.9
    }
    (low, high), half = levels, beam.section.flange_thickness.m / 2
    for seam in joint.seams:
        if seam.base in faces and seam.part in joint.fittings and not seam.is_lap:
            patch = site.patch(corners(seam))
            if np.ptp(patch.across) > beam.section.width.m / 2:
                low, high = min(low, patch.along.min() + half), max(high, patch.along.max() - half)
    return float(low), float(high)


def _holds_flanges(member: Part, joint: Joint) -> bool:
    """Whether its bolts or welds reach both its flanges, as those of a shear connection do not."""
    links = joint.links(member)
    points = [np.array([link.position]) if isinstance(link, Bolt) else corners(link) for link in links]
    if not points:
        return False
    clear = member.section.depth.m - 2 * member.section.flange_thickness.m
    return bool(np.ptp(member.frame.local(np.concatenate(points))[:, 2]) >= clear)
