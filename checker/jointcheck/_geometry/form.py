"""A part's steel in its own frame. Buildings repeat their parts, so each form is measured once."""

from functools import lru_cache
from typing import TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .frame import Array, Frame
from .plane import chords, tidied
from .section import Section
from .solid import Solid

Fibre: TypeAlias = tuple[tuple[float, float], float, float]
"""A line along a part through its wall: its place in the section, its start and its end."""
_OWN = Frame(np.zeros(3), *np.eye(3))


class Form:
    """Equal forms give equal answers, so that no result depends on which was asked first."""

    def __init__(self, solid: Solid, frame: Frame, section: Section) -> None:
        self.solid, self.section = solid.seen(frame.view), section
        self._key = self.solid.key, section.key
        self._hash = hash(self._key)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self._key == other._key

    def outline(self, view: Array) -> BaseGeometry:
        """What a view's plane z = 0 cuts. Views that differ by a slide in that plane share the work."""
        facing = view[:3, :3].round(8) + 0.0
        area = _cut(self, facing.tobytes(), round(float(view[2, 3]), 4))
        return shapely.transform(area, lambda points: points + view[:2, 3])

    @property
    def fibres(self) -> list[Fibre]:
        return _fibres(self)


@lru_cache(maxsize=1 << 15)
def _cut(form: Form, facing: bytes, height: float) -> BaseGeometry:
    view = np.eye(4)
    view[:3, :3], view[2, 3] = np.frombuffer(facing).reshape(3, 3), height
    area = form.solid.cut(view)
    return area if area.is_empty else tidied(area)


def fibre_plane(frame: Frame, z: float) -> Frame:
    """The plane at a level of the section, with its y along the part."""
    return Frame(frame.world(0, 0, z), frame.y, frame.x, -frame.z)


@lru_cache(maxsize=1 << 13)
def _fibres(form: Form) -> list[Fibre]:
    section, fibres = form.section, []
    half, wall = section.depth.m / 2, section.flange_thickness.m
    outer = half - wall / 2 if 0 < wall < half else half * 0.9
    for z in [0.0] if section.kind == "plate" else [-outer, -0.51 * outer, 0.01 * outer, 0.52 * outer, outer]:
        offsets: list[float] = []
        for low, high in chords(section.outline, (0, z), (1, 0)):
            shares = (0.15, 0.501, 0.85) if high - low > 0.5 * section.width.m else (0.501,)
            offsets += [round(low + share * (high - low), 3) for share in shares]
        for y, spans in zip(offsets, form.solid.spans(fibre_plane(_OWN, z).view, offsets), strict=True):
            if spans:
                fibres.append(((y, z), spans[0][0], spans[-1][1]))
    return fibres
