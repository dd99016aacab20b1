"""The face of a supporting member, under forces square to it. Each kind of face is in `faces`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from jointcheck.components import Component, MemberWeb, TStub, WebPanel
from jointcheck.plugin import Array, Bolt, Context, Load, Part, Seam
from jointcheck.units import mm, newtons

from .blocks import lines
from .bolted import Bolting
from .faces.attached import Attached, Blade
from .faces.cap import Cap
from .faces.flange import Flange, own_share
from .faces.outstands import Flat
from .faces.panel_zone import PanelZone
from .faces.site import Patch, Site, bounds, chord_stress
from .faces.wall import Wall
from .statics import square

__all__ = ["Support", "chord_stress"]

_ALIGNED = 0.95
"""The cosine from which a face is a flange's or a web's."""
_END_ON = 0.45
"""The cosine with the member's axis from which a face is its end."""


@dataclass(eq=False)
class Support:
    member: Part
    point: Array
    """On the face."""
    normal: Array
    """Out of the face."""
    context: Context
    seams: Sequence[Seam] = ()
    """Where it is a fitting: its welds, which show its stiffeners."""
    _attached: dict[Part, Attached] = field(default_factory=dict, init=False, repr=False)
    _caps: dict[Part, Cap] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def element(self) -> str:
        """``flange``, ``web``, ``wall``, or empty for any other face."""
        kind, frame = self.member.section.kind, self.member.frame
        if kind in ("RHS", "CHS"):
            return "wall"
        if kind in ("I", "U", "T") and abs(self.normal @ frame.y) > _ALIGNED:
            return "web"
        return "flange" if kind in ("I", "U", "T") and abs(self.normal @ frame.z) > _ALIGNED else ""

    @property
    def name(self) -> str:
        return f"{'stub' if self.seams else 'support'} {self.element}".strip()

    @cached_property
    def opposite(self) -> list[Part]:
        """The members joined at this level on the far side of the web, or on the other flange."""
        return self._zone.opposite if self.element != "wall" and not self._is_end else []

    @property
    def opposed(self) -> bool:
        return bool(self.opposite)

    def traits(self, up: Array) -> frozenset[str]:
        """Given the upward direction of the connection on it."""
        return frozenset({"to_girder"} if self.element == "web" and square(self.member.frame.x, up) else ())

    @property
    def _is_end(self) -> bool:
        return bool(abs(self.normal @ self.member.frame.x) > _END_ON)

    @cached_property
    def _sense(self) -> int:
        """−1 on the inside of a flange, where a pull presses it on to the web."""
        inside = (self.point - self.member.frame.origin) @ self.normal < 0
        return -1 if self.element == "flange" and inside else 1

    @cached_property
    def _site(self) -> Site:
        return Site(self.member, self.point, self._sense * self.normal, self.context, self.name, self.seams)

    @cached_property
    def _zone(self) -> PanelZone:
        section = self.member.section
        behind = 0.8 * section.depth.m if self.element == "flange" else 0.9 * section.web_thickness.m
        return PanelZone(self._site, behind)

    @cached_property
    def _flange(self) -> Flange:
        return Flange(self._site, self._zone)

    @cached_property
    def _face(self) -> Flange | Wall | Flat:
        kind, flat = self.member.section.kind, Flat(self._site)
        if self.element == "wall":
            return Wall.of(self._site)
        if self.element == "flange" and (kind != "T" or flat.strip):
            return self._flange
        on_web = self.element == "web" and kind != "T" and flat.strip
        return Wall.of(self._site) if on_web else flat

    def _with(self, plate: Part) -> Attached:
        if plate not in self._attached:
            self._attached[plate] = Attached(self._site, plate)
        return self._attached[plate]

    def loaded(self, points: Array, forces: Array, load: Load, plate: Part | None) -> Iterator[Component]:
        """Under forces at many points, positive in tension: of bolts and contact, or of the welds to a ``plate``.

        On the member's end, ``plate`` is its cap or end plate.
        """
        if not forces.any():
            return
        if not self._is_end:
            yield from self._loaded(self._site.patch(points, self._sense * forces), load, plate)
        elif plate is not None and plate.section.kind == "plate":
            cap = self._caps.setdefault(plate, Cap(plate, self.member, load.joint, self.context))
            yield from cap.loaded(forces)

    def _loaded(self, patch: Patch, load: Load, plate: Part | None) -> Iterator[Component]:
        face, attached = self._face, self._with(plate) if plate else None
        if not (self.member.filled and isinstance(face, Wall)):
            yield from face.loaded(patch, load, attached)
            return
        if patch.pushes.net:
            yield face.fill(patch.pushes)
        if (pulls := patch.pulls).net:
            only = Patch(patch.along, patch.across, np.maximum(patch.forces, 0))
            yield from face.loaded(only, load, attached) if attached else [face.fill(pulls)]

    @property
    def is_wall(self) -> bool:
        """Whether the face is a web or a tube's wall, with nothing behind it."""
        return not self._is_end and isinstance(self._face, Wall) and not self.member.filled

    def bent(self, moment: float, foot: Sequence[Array], load: Load, plate: Part) -> Iterator[Component]:
        """A wall, under the moment of a plate that stands along the member between some points."""
        return Wall.of(self._site).bent(moment, self._site.patch(foot), load, self._with(plate))

    def under(
        self, force: float, patch: Sequence[Array], load: Load, *, bolted: bool = False, **web: Any
    ) -> Iterator[Component]:
        """A force, positive in tension, spread between some points of the face."""
        if not force or self._is_end:
            return
        face, even = self._face, self._site.patch(patch, self._sense * force)
        if isinstance(face, Flange):
            # The flange spreads a bolt's pull at 45° on its way to the web.
            spread = float(np.abs(even.across - face.web_place).min()) if bolted and force > 0 else 0.0
            yield face.web(even.net, bounds(even.along, spread), load, **web)
            yield from face.sideways(even, None)
            yield from face.swaying(even, load)
        elif isinstance(face, Flat):
            yield from face.loaded(even, load, None)
        elif self.member.filled and (force < 0 or bolted):
            yield face.fill(even)
        else:
            yield face.panel(bounds(even.along), bounds(even.across), load, force=newtons(force))

    def web(self, force: float, along: Array, load: Load, **fields: Any) -> MemberWeb:
        """Behind a flange, under a force between some stations."""
        return self._flange.web(force, bounds(along), load, **fields)

    def sheared(self, force: float, load: Load) -> Iterator[Component]:
        if force:
            yield self.panel(force, load)

    def panel(self, force: float, load: Load, levels: tuple[float, float] | None = None) -> WebPanel:
        """Under a flange force of the loaded member, whose flanges are at these stations or else its own."""
        levels = levels or self._zone.levels(load)
        return self._zone.panel(own_share(self._zone.shear_from(force, load, levels), force), levels, load)

    def stiffener_levels(self) -> list[tuple[float, float]]:
        """The station and thickness of each pair of stiffeners, or cap plate, that backs this flange."""
        paired = (rib for rib in self._site.stiffening.ribs if rib.stiffener.paired)
        return sorted({(round(rib.station, 1), float(rib.stiffener.thickness.m)) for rib in paired})

    def pulled_by_plate(self, force: float, plate: Part, patch: Sequence[Array]) -> Iterator[Component]:
        """The flange's own bending, where a plate lies across it."""
        if force > 0 and not self._is_end and isinstance(self._face, Flange):
            even = self._site.patch(patch)
            low, high = bounds(even.along)
            blade = Blade(force, (low + high) / 2, bounds(even.across), float(plate.thickness.m), 0.0)
            yield from self._face.pulled(blade, self._with(plate), high - low)

    def pulled_by_bolts(
        self, force: float, shear: float, bolts: Sequence[Bolt], bolting: Bolting, to_edge: float, load: Load
    ) -> Iterator[Component]:
        """With a flange's T-stub on each side of its web, or both together where the bolts are in pairs."""
        positions = [bolt.position for bolt in bolts]
        yield from self.under(force, positions, load, bolted=True)
        if not isinstance(self._face, Flange):
            return
        section, ply = self.member.section, bolting.ply(self.member)
        even = self._site.patch(positions, force)
        sides = [even.where(side * (even.across - self._face.web_place) > 0) for side in (1, -1)]
        paired = all(len(side.forces) == len(lines(even.along)) for side in sides)
        for own in [even] if paired else [side for side in sides if side.net]:
            before, after = self._site.to_ends(*bounds(own.along))
            yield TStub(
                name=self.name,
                part=self.member.id,
                bolt=bolting.spec,
                steel=ply.steel,
                thickness=ply.thickness,
                hole=ply.hole.length,
                to_stem=mm(np.abs(own.across - self._face.web_place).max() - section.web_thickness.m / 2),
                to_edge=mm(min(to_edge, section.width.m / 2 - np.abs(own.across).max())),
                root=section.radius,
                pitches=tuple(mm(b - a) for a, b in pairwise(lines(own.along))),
                ends=(mm(before), mm(after)),
                lines=2 if paired else 1,
                tension=newtons(own.net),
                shear=newtons(shear * own.net / force),
                is_fitting=False,
            )
