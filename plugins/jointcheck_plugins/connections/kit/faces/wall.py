"""A web or a tube's wall, which spans between two edges, and the concrete behind it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from jointcheck.components import Component, ConcreteFill, FacePanel, PlateOnFace
from jointcheck.plugin import Load
from jointcheck.units import mm, newton_mm, newtons, quantity

from .attached import Attached
from .site import Patch, Range, Site, bounds, chord_stress

NUT = 30.0
"""The width of a nut, in mm."""
_WIDEST = 0.85
"""A load that is wider than this share of a face bears on its corners directly, which only adds strength."""


@dataclass(eq=False)
class Wall:
    site: Site
    edges: Range
    """Across the face."""
    thickness: float

    @classmethod
    def of(cls, site: Site) -> "Wall":
        """The web of an I or a channel, or a side of a tube."""
        section = site.member.section
        on_top = abs(site.normal @ site.member.frame.z) > 0.7
        half = (section.width.m if on_top else section.depth.m) / 2 - (0 if section.is_tube else section.k.m)
        return cls(site, (-half, half), (section.flange_thickness if on_top else section.web_thickness).m)

    def loaded(self, patch: Patch, load: Load, attached: Attached | None) -> Iterator[Component]:
        """What is attached moves as one. Its flanges, or its bolts in tension, can also each pull on their own."""
        if attached is None:
            for own in (own for own in (patch, patch.pulls) if own.forces.any()):
                along, across = own.extent(own.along), own.extent(own.across)
                yield self.panel(along, across, load, **_actions(own, along, across))
            return
        blades = attached.blades(patch, web_works=False)
        if not (blades and attached.part.section.kind == "plate" and len(blades) > 1):
            along, across = attached.extents(patch)
            actions = _actions(patch, along, across)
            yield self.panel(along, across, load, **actions)
            yield self._punched(along, across, attached, **actions)
        for blade in (blade for blade in blades if blade.force or blade.torque):
            along = blade.station - blade.thickness / 2, blade.station + blade.thickness / 2
            actions = {"force": newtons(blade.force), "out_of_plane": newton_mm(blade.torque)}
            if attached.part.section.kind != "RHS":  # a box's side walls hold the face between its ends
                yield self.panel(along, blade.across, load, **actions)
                plate = {
                    "plate": attached.part.id,
                    "plate_steel": attached.part.steel,
                    "plate_thickness": mm(blade.thickness),
                }
                yield self._punched(along, blade.across, attached, **actions, **plate)

    def bent(self, moment: float, foot: Patch, load: Load, attached: Attached) -> Iterator[Component]:
        """By a blade that lies along the member, whatever else is attached with it."""
        along, across = bounds(foot.along), bounds(foot.across)
        actions = {"force": newtons(0), "in_plane": newton_mm(moment)}
        yield self.panel(along, across, load, **actions)
        yield self._punched(along, across, attached, **actions)

    def panel(self, along: Range, across: Range, load: Load, **actions: Any) -> FacePanel:
        member, section = self.site.member, self.site.member.section
        half, middle = (self.edges[1] - self.edges[0]) / 2, sum(self.edges) / 2
        if section.kind == "CHS":
            middle = sum(across) / 2
        low, high = np.clip(np.array(across) - middle, -_WIDEST * half, _WIDEST * half).tolist()
        return FacePanel(
            name=self.site.name,
            part=member.id,
            steel=member.steel,
            thickness=mm(self.thickness),
            margins=(mm(half + low), mm(half - high)),
            across=mm(high - low),
            along=mm(along[1] - along[0]),
            is_tube=section.is_tube,
            is_round=section.kind == "CHS",
            near_end=bool(min(self.site.to_ends(*along)) < 2 * half * np.sqrt(1 - (high - low) / (2 * half))),
            chord_stress=chord_stress(member, load.others.get(member)),
            **actions,
        )

    def _punched(self, along: Range, across: Range, attached: Attached, **fields: Any) -> PlateOnFace:
        face, least = self.edges[1] - self.edges[0], float(attached.part.section.web_thickness.m)
        return PlateOnFace(
            name=self.site.name,
            part=self.site.member.id,
            profile=self.site.profile,
            thickness=mm(self.thickness),
            face=mm(face),
            across=mm(min(max(across[1] - across[0], least), face)),
            along=mm(max(along[1] - along[0], least)),
            **fields,
        )

    def fill(self, zone: Patch) -> ConcreteFill:
        """A bar that is pulled bears on the far wall under its nut. The wall spreads any force at 2.5 to 1."""
        section, spread = self.site.member.section, 5 * self.thickness
        if zone.net < 0:
            inside = min(section.width.m, section.depth.m) - 2 * self.thickness
            length, width = (np.ptp(zone.extent(places)) + spread for places in (zone.along, zone.across))
            area = length * min(width, inside)
        else:
            area = zone.net / zone.forces.max() * (NUT + spread) ** 2
        return ConcreteFill(
            name=f"concrete fill, {'tension' if zone.net > 0 else 'compression'} side",
            part=self.site.member.id,
            area=quantity(area, (0, 2)),
            force=newtons(abs(zone.net)),
        )


def _actions(patch: Patch, along: Range, across: Range) -> dict[str, Any]:
    return {
        "force": newtons(patch.net),
        "in_plane": newton_mm(patch.moment(patch.along, sum(along) / 2)),
        "out_of_plane": newton_mm(patch.moment(patch.across, sum(across) / 2)),
    }
