"""The flange of an I, a channel or a tee, and the web behind it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from jointcheck.components import Component, MemberFlange, MemberWeb, SwayingWeb, TwistedFlange
from jointcheck.plugin import Load
from jointcheck.units import mm, newton_mm, newtons

from .attached import Attached, Blade
from .outstands import ROOT_SHARE, Strip, outstands
from .panel_zone import Couple, PanelZone
from .site import Patch, Site, bounds, chord_stress, through_thickness

_NARROW = 0.15
"""AISC J10.1: a plate narrower than this share of a flange does not bend it."""

_MOST = 0.65
"""Flanges that span less than this share of a patch, as on a gusset, do not say where its couple acts."""


@dataclass(eq=False)
class Flange:
    site: Site
    zone: PanelZone

    @cached_property
    def web_place(self) -> float:
        member = self.site.member
        return float(member.section.web_offset.m * (member.frame.y @ self.site.across))

    @cached_property
    def _strip(self) -> Strip:
        section = self.site.member.section
        half, root = section.width.m / 2, section.web_thickness.m / 2 + ROOT_SHARE * section.radius.m
        roots = ((self.web_place - root, self.web_place + root),)
        return Strip(-half, half, float(section.flange_thickness.m), roots)

    def straddled_by(self, places: np.ndarray) -> bool:
        """Whether some places across the flange lie over the web, or on both sides of it."""
        section = self.site.member.section
        low, high = bounds(places, section.web_thickness.m / 2 + section.k.m)
        return low <= self.web_place <= high

    def loaded(self, patch: Patch, load: Load, attached: Attached | None) -> Iterator[Component]:
        blades = attached.blades(patch, web_works=True) if attached else []
        if attached and blades:
            yield from self._under_blades(blades, patch, load, attached)
        else:
            yield from self._under_zones(patch, load, attached)
        yield from self.sideways(patch, attached)
        yield from self._panel(patch, blades, load)
        yield from self.swaying(patch, load)

    def _under_blades(
        self, blades: list[Blade], patch: Patch, load: Load, attached: Attached
    ) -> Iterator[Component]:
        for blade in (blade for blade in blades if blade.force):
            half = blade.thickness / 2
            sizes = {"plate_width": mm(blade.width), "plate_thickness": mm(blade.thickness)}
            bearing = blade.station - half, blade.station + half
            yield self.web(blade.force, bearing, load, fillets=mm(2 * attached.leg), **sizes)
            yield from self.pulled(blade, attached)
        if len(blades) > 1 and patch.net:
            yield self.web(patch.net, bounds(patch.along), load)

    def _under_zones(self, patch: Patch, load: Load, attached: Attached | None) -> Iterator[Component]:
        """The pulled points, and the pushed ones, each as one force."""
        least = float((attached.part if attached else self.site.member).thickness.m)
        for zone in (zone for zone in (patch.pulls, patch.pushes) if zone.net):
            low, high = zone.bearing(least, float(np.ptp(attached.extents(patch)[0])) if attached else None)
            # The flange spreads a bolt's pull at 45° on its way to the web.
            spread = zone.centre(np.abs(zone.across - self.web_place)) if not attached and zone.net > 0 else 0
            yield self.web(zone.net, (low - spread, high + spread), load)
            if attached and attached.spans_across:
                blade = Blade(zone.net, (low + high) / 2, attached.extents(patch)[1], least, 0.0)
                yield from self.pulled(blade, attached, high - low)

    def web(self, force: float, bearing: tuple[float, float], load: Load, **fields: Any) -> MemberWeb:
        site, member, (low, high) = self.site, self.site.member, bearing
        station, k = (low + high) / 2, float(member.section.k.m)
        opposing = self.zone.opposing(station, load)
        usual = {
            "name": f"support web in {'tension' if force > 0 else 'compression'}",
            "unbalance": min(self.zone.shear_from(force, load) / abs(force), 2.0) if force else 1.0,
        }
        return MemberWeb(
            part=member.id,
            profile=site.profile,
            force=newtons(force),
            bearing=mm(high - low),
            to_end=mm(min(site.to_ends(station, station))),
            opposed=any(other is not load.member for other in self.zone.opposite),
            opposing=None if opposing is None else newtons(opposing),
            stiffeners=site.stiffening.behind(station, (high - low) / 2 + k),
            axial_stress=chord_stress(member, load.others.get(member)),
            **usual | site.stiffening.doubler(station - 2.5 * k, station + 2.5 * k) | fields,
        )

    def pulled(self, blade: Blade, attached: Attached, length: float = 0.0) -> Iterator[Component]:
        """The flange's own bending, where a plate lies across it and its web."""
        site, section = self.site, self.site.member.section
        wide = blade.width > _NARROW * section.width.m
        if blade.force > 0 and wide and self.straddled_by(np.array(blade.across)):
            half, (leg, sides) = max(length, blade.thickness) / 2, attached.fillets
            yield MemberFlange(
                name=site.name,
                part=site.member.id,
                profile=site.profile,
                force=newtons(blade.force),
                plate_width=mm(min(blade.width, section.width.m)),
                plate_thickness=mm(blade.thickness),
                plate_steel=attached.part.steel,
                to_end=mm(min(site.to_ends(blade.station - half, blade.station + half))),
                stiffeners=site.stiffening.behind(blade.station, half + section.k.m),
                weld_leg=leg,
                weld_sides=sides,
                assumptions=through_thickness(section.flange_thickness),
            )

    def sideways(self, patch: Patch, attached: Attached | None) -> Iterator[Component]:
        """What it takes to bring forces that are beside the web to it. Bolts either side make a T-stub."""
        site, section = self.site, self.site.member.section
        if attached:
            bridged = attached.spans_across and self.straddled_by(patch.across)
        else:
            pulls = patch.pulls
            bridged = self.straddled_by(pulls.across if pulls.net else patch.across)
        if not bridged:
            yield from outstands(site, self._strip, patch, attached)
        if torque := patch.moment(patch.across, self.web_place):
            low, high = bounds(patch.along)
            before, after = site.to_ends(low, high)
            yield TwistedFlange(
                name=f"{site.name}, twisted",
                part=site.member.id,
                profile=site.profile,
                along=mm(high - low),
                ends=(mm(before), mm(after)),
                torque=newton_mm(torque),
                stiffeners=site.stiffening.behind((low + high) / 2, (high - low + section.width.m) / 2),
            )

    def _panel(self, patch: Patch, blades: list[Blade], load: Load) -> Iterator[Component]:
        """A beam's moment acts at the levels of its flanges, and any other couple at its own two centres."""
        low, high = (blades[0].station, blades[-1].station) if blades else self.zone.levels(load)
        first, last = bounds(patch.along, (high - low) / 4)
        pulls, pushes = patch.pulls, patch.pushes
        if high - low > _MOST * np.ptp(patch.along) and first <= low and high <= last:
            force = patch.moment(patch.along, (low + high) / 2) / (high - low)
        elif pulls.net and pushes.net:
            pulled, pushed = pulls.centre(pulls.along), pushes.centre(pushes.along)
            # Centres that are close together leave the flange to carry the couple.
            lever = max(abs(pulled - pushed), 2 * float(self.site.member.section.k.m))
            force = min(pulls.net, -pushes.net) * (pulled - pushed) / lever
            low, high = (pulled + pushed - lever) / 2, (pulled + pushed + lever) / 2
        else:
            return
        if abs(force) > 1e-9 * np.abs(patch.forces).max():
            # The other beams' shear is theirs to answer for, as long as this one adds next to nothing to it.
            shear = self.zone.shear(Couple(force, low, high), load)
            yield self.zone.panel(own_share(shear, force), (low, high), load)

    def swaying(self, patch: Patch, load: Load) -> Iterator[Component]:
        """A beam that is pushed where no stiffeners, and no member of another joint, hold its flanges in line."""
        site, member, section = self.site, self.site.member, self.site.member.section
        if patch.net >= 0 or section.kind != "I" or not member.upright:
            return
        low, high = bounds(patch.along)
        others = (
            other for at, other in site.other_joints if low - section.depth.m < at < high + section.depth.m
        )
        if any(other not in load.joint.members and other not in self.zone.opposite for other in others):
            return
        ribs = site.stiffening.behind((low + high) / 2, (high - low + section.depth.m) / 2)
        if any(rib.paired and (rib.depth is None or rib.depth.m > section.depth.m / 2) for rib in ribs):
            return
        own, middle = load.others.get(member), (low + high) / 2
        yield SwayingWeb(
            name="support web in compression",
            part=member.id,
            profile=site.profile,
            unbraced=mm(sum(site.spans(middle, middle))),
            force=newtons(patch.net),
            moment=own.My if own else None,
            elastic_modulus=2 * section.inertias[0].m / section.depth.m,
        )


def own_share(shear: float, force: float) -> float:
    """The panel's shear, which fades to nothing with this beam's flange force, rather than vanish at zero."""
    return min(shear, 10 * abs(force))
