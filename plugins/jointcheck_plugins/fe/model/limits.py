"""What ends an analysis."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from jointcheck.plugin import Array, Part, Seam, cross

from ..mesh.surface import Surface
from ..solver.shells import MIDDLE, Shells
from ..solver.springs import Gauges

PLASTIC_STRAIN = 0.05
"""EN 1993-1-5, C.8."""
INDENTATION = 0.03
"""Of a hollow section's width (Lu et al. 1994; Bae et al. 2002)."""


class Limit(NamedTuple):
    ratio: float
    """One at the limit."""
    what: str
    part: Part
    breaks: bool = False
    """Whether it is a fracture, rather than a conventional end to yielding."""

    def __str__(self) -> str:
        return f"{self.what} at {self.part.section_name}" if self.part.section_name else self.what


class Strains:
    """The plastic strain of each element: the mean of its Gauss points, in the worst layer.

    A chord's face is judged by its indentation, as its bending strain grows without end on finer meshes.
    ``spread`` is below one for an element too narrow to hold a hinge, whose strain real steel would share out.
    """

    def __init__(self, shells: Shells, parts: Sequence[Part], chords: Sequence[Part], spread: Array) -> None:
        self._shells, self._parts, self._spread = shells, parts, spread
        self._in_chord = np.array([part in chords for part in parts])

    def limits(self) -> Iterator[Limit]:
        layers = self._shells.plastic_strain.mean(axis=1)
        strains = self._spread * np.where(self._in_chord, layers[:, MIDDLE], layers.max(axis=1))
        worst = int(np.argmax(strains))
        what = f"{100 * PLASTIC_STRAIN:g} % plastic strain"
        yield Limit(float(strains[worst]) / PLASTIC_STRAIN, what, self._parts[worst])


def indents(seam: Seam) -> bool:
    """Whether a part stands on the side of a tube."""
    on_side = abs(float(seam.face.frame.z @ seam.base.frame.x)) < 0.1
    return seam.base.section.is_tube and on_side and not seam.is_lap


class Indentations:
    """How far the welds on each tube's face move in or out, against the tube's two sides."""

    def __init__(self, welds: Mapping[Seam, Array], surfaces: Mapping[Part, Surface]) -> None:
        self._gauges = [
            (seam.base, _indentation(seam, points, surfaces[seam.base]))
            for seam, points in welds.items()
            if indents(seam)
        ]

    def limits(self, motion: Array) -> Iterator[Limit]:
        what = f"indentation by {100 * INDENTATION:g} % of the width"
        for tube, gauges in self._gauges:
            yield Limit(float(np.abs(gauges(motion)).max()), what, tube)


def _indentation(seam: Seam, points: Array, surface: Surface) -> Gauges:
    tube, normal = seam.base, seam.face.frame.z
    aside = cross(tube.frame.x, normal)
    width = tube.section.width.m if abs(aside @ tube.frame.y) > 0.7 else tube.section.depth.m
    gauges = surface.follow(points).along(normal) - surface.at_sides(points, normal)
    return gauges.mixed(np.array([[1 / (INDENTATION * width)]]))
