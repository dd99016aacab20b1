"""Build small IFC models from a few dimensions, for tests, samples and design tables."""

from ._builder import ModelBuilder, Piece
from ._joints import Bolts, cope, double_angle, flange_angle, rectangle, single_plate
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
    "flange_angle",
    "pipe",
    "rectangle",
    "single_plate",
    "solid",
    "tee",
    "tube",
    "wide_flange",
]
