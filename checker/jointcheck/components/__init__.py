"""The parts of a load path. A connection plugin makes them, and a rule checks one kind.

Every size and force is a quantity. Outlines and points are shapely geometry and floats, in mm.
"""

from .._grades import BoltGrade, Steel
from ._base import Component
from ._bolts import BoltedPly, BoltGroup, BoltLayout, BoltSpec, PlyHole, ShearTab, TStub
from ._members import BeamWeb, CopedWeb, FacePanel, MemberFlange, MemberWeb, Profile, TubeWall
from ._plates import AxialSection, Block, BlockPath, PlateSection, Pull
from ._welds import BaseMetal, WeldGroup

__all__ = [
    "AxialSection",
    "BaseMetal",
    "BeamWeb",
    "Block",
    "BlockPath",
    "BoltGrade",
    "BoltGroup",
    "BoltLayout",
    "BoltSpec",
    "BoltedPly",
    "Component",
    "CopedWeb",
    "FacePanel",
    "MemberFlange",
    "MemberWeb",
    "PlateSection",
    "PlyHole",
    "Profile",
    "Pull",
    "ShearTab",
    "Steel",
    "TStub",
    "TubeWall",
    "WeldGroup",
]
