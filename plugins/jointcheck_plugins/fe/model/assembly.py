"""Putting a joint's parts, bolts, welds and contacts together."""

from collections.abc import Iterator

import networkx as nx
import numpy as np

from jointcheck.plugin import Array, Incomplete, Joint, Part, known, walls_of

from ..mesh.layout import Features, Layout
from ..mesh.surface import Surface
from ..solver.shells import Shells
from ..solver.springs import Springs
from .bolts import Bolts
from .contact import contacts
from .limits import Indentations, Limit, Strains, indents
from .strengths import Strengths
from .stubs import Stub
from .welds import Welds, welds_of

_MOST_ELEMENTS = 8000
_COARSEST = 3.0


class Plan:
    """A joint's parts as walls, with its members cut off. ``scale`` multiplies the size of the elements."""

    def __init__(self, joint: Joint, strengths: Strengths, scale: float) -> None:
        self.joint, self.strengths, self.scale = joint, strengths, scale
        parts = (*joint.members, *joint.fittings)
        _check_whole(joint, parts)
        self.welds = [weld for seam in joint.seams for weld in welds_of(seam, strengths.context.settings)]
        features = {part: Features() for part in parts}
        for weld in self.welds:
            weld.mark(features)
        for bolt in joint.bolts:
            standard = strengths.context.code.standard_hole(bolt.diameter)
            for ply in bolt.plies:
                features[ply.part].bolts.append((ply.centre, (ply.hole.width if ply.hole else standard).m))
        self.stubs: dict[Part, Stub] = {}
        self.features = features
        self.layouts = {part: self._layouts(part) for part in parts}

    def _layouts(self, part: Part) -> list[Layout]:
        walls, features, stations = (
            walls_of(part),
            self.features[part],
            (part.ends[0] - 1e3, part.ends[1] + 1e3),
        )
        if part in self.joint.members:
            self.stubs[part] = Stub.of(part, self.joint, walls, features)
            stations = self.stubs[part].stations
        layouts = [Layout(part, wall, features, stations, self.scale) for wall in walls]
        if not (layouts := [layout for layout in layouts if not layout.outline.is_empty]):
            raise Incomplete("a part has no walls in the joint")
        for layout in layouts:
            layout.mark(walls)
        return layouts


class Meshed(Plan):
    """The same in shells."""

    def __init__(self, joint: Joint, strengths: Strengths, scale: float) -> None:
        super().__init__(joint, strengths, scale)
        self.surfaces: dict[Part, Surface] = {}
        for part, layouts in self.layouts.items():
            self.surfaces[part] = Surface(
                part, layouts, sum(len(done.points) for done in self.surfaces.values())
            )
        self.elements = sum(len(surface.quads) for surface in self.surfaces.values())

    def __str__(self) -> str:
        fine = [layout.fine for layouts in self.layouts.values() for layout in layouts]
        sizes = " to ".join(dict.fromkeys(f"{size:.0f} mm" for size in (min(fine), max(fine))))
        return f"{self.elements:,} shells, of {sizes} at bolts and welds"


def affordable_mesh(joint: Joint, strengths: Strengths, scale: float) -> Meshed:
    """A large joint gets larger elements."""
    meshed = Meshed(joint, strengths, scale)
    while meshed.elements > _MOST_ELEMENTS / min(scale, 1) ** 2:
        if meshed.scale >= _COARSEST:
            raise Incomplete("the joint is too large to mesh")
        meshed = Meshed(joint, strengths, min(1.5 * meshed.scale, _COARSEST))
    return meshed


def _check_whole(joint: Joint, parts: tuple[Part, ...]) -> None:
    if joint.anchorage:
        raise Incomplete("concrete and anchors are not meshed")
    if len(joint.members) < 2:
        raise Incomplete("the joint has no second member to carry its load")
    if any(len(bolt.plies) < 2 for bolt in joint.bolts):
        raise Incomplete("a bolt passes through fewer than two parts")
    graph: nx.Graph[Part] = nx.Graph()
    graph.add_nodes_from(parts)
    for link in (link for part in parts for link in joint.links(part)):
        nx.add_path(graph, link.parts)
    if len(graph) > len(parts):
        raise Incomplete("a bolt or weld holds a part that is not in the joint")
    if not nx.is_connected(graph):
        raise Incomplete("a part is held by no bolt or weld")


class Model:
    """Shells and springs, ready for loads."""

    def __init__(self, meshed: Meshed) -> None:
        self.meshed, self.joint, self.stubs = meshed, meshed.joint, meshed.stubs
        joint, surfaces = meshed.joint, meshed.surfaces
        points = [surface.points for surface in surfaces.values()]
        self.springs: list[Springs] = [*contacts(joint, surfaces)]
        self.ends: dict[tuple[Part, int], int] = {}
        """The node at the centroid of each cut."""
        for member, stub in self.stubs.items():
            for side, station in stub.cuts.items():
                self.ends[member, side] = node = sum(map(len, points))
                points.append(stub.centre(station)[None])
                self.springs.append(stub.rigid_end(side, surfaces[member], node))
        self.points = np.concatenate(points)
        self.parts = [part for part, surface in surfaces.items() for _ in surface.quads]
        """Of each element."""
        self.shells = self._shells()
        self._welds = Welds(meshed.welds, surfaces, meshed.strengths)
        self._bolts = Bolts(joint.bolts, surfaces, meshed.strengths) if joint.bolts else None
        self.springs += [*self._welds.springs, *(self._bolts.springs if self._bolts else ())]
        chords = [seam.base for seam in joint.seams if indents(seam)]
        spread = np.concatenate([sheet.spread for surface in surfaces.values() for sheet in surface.sheets])
        self._strains = Strains(self.shells, self.parts, chords, spread)
        self._indentations = Indentations(self._welds.points, surfaces)

    def limits(self, motion: Array) -> Iterator[Limit]:
        """How near each is in the state last reached, always in the same order."""
        yield from self._strains.limits()
        yield from self._indentations.limits(motion)
        yield from self._welds.limits(motion)
        yield from self._bolts.limits(motion) if self._bolts else ()

    def _shells(self) -> Shells:
        quads, thickness, strength, lever = [], [], [], []
        strengths = self.meshed.strengths
        for part, surface in self.meshed.surfaces.items():
            steel = known(part.steel)
            for sheet in surface.sheets:
                centres = sheet.points[sheet.quads].mean(axis=1)
                yields = self.stubs[part].yields(centres) if part in self.stubs else np.ones(len(centres))
                wall = sheet.wall.thickness * (steel.design_wall if part.section.is_tube else 1)
                quads.append(sheet.nodes[sheet.quads])
                thickness.append(np.full(len(centres), wall))
                strength.append(np.where(yields, strengths.yield_stress(part), np.inf))
                lever.append(sheet.lever)
        joined = np.concatenate
        return Shells(
            self.points, joined(quads), joined(thickness), joined(strength), joined(lever), strengths.hardening
        )
