"""Build small IFC models from a few dimensions, for tests, samples and design tables."""

from ._builder import ModelBuilder, Piece
from ._joints import Bolts, cope, double_angle, end_plate, flange_angle, rectangle, single_plate, weld_end
from ._shapes import Shape, angle, channel, pipe, solid, tee, tube, wide_flange

__all__ = [
    "Bolts",
    "ModelBuilder",
    "Piece",
    "Shape",
    "angle",
    "channel",
    "cope",
    "double_angle",
    "end_plate",
    "flange_angle",
    "pipe",
    "rectangle",
    "single_plate",
    "solid",
    "tee",
    "tube",
    "weld_end",
    "wide_flange",
]
