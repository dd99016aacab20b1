"""Everything that a plugin needs, besides `jointcheck.components`, `.units` and `.report`."""

from ._check.calculation import Calculation, Curve, Result
from ._check.code import DesignCode
from ._check.connection import DIRECTIONS, Connection, Context, Direction, Forces, Load
from ._check.loads import ForceRow, ForceSource
from ._check.rule import Outcome, Rule, rule, rules_in
from ._check.term import PI, Term, greatest, least, sqrt, term
from ._connect.contacts import Edge, Face
from ._connect.joints import Joint, Link
from ._connect.plies import FIT_UP, Bolt, Ply
from ._connect.seams import Seam, Welding
from ._errors import Gap, Incomplete, InputError, known
from ._exporter import BoltFacts, Element, Exporter, PartFacts, WeldFacts, weld_kind
from ._files import read_text
from ._geometry.frame import Array, Frame, cross, unit
from ._geometry.plane import chords, reach, redrawn
from ._geometry.section import Section
from ._model import Hole, Part
from ._settings import PluginSettings, Settings
from ._table import FORCE, MOMENT, Row, Table, find_table
from .hookspecs import Reporter, hookimpl

__all__ = [
    "DIRECTIONS",
    "FIT_UP",
    "FORCE",
    "MOMENT",
    "PI",
    "Array",
    "Bolt",
    "BoltFacts",
    "Calculation",
    "Connection",
    "Context",
    "Curve",
    "DesignCode",
    "Direction",
    "Edge",
    "Element",
    "Exporter",
    "Face",
    "ForceRow",
    "ForceSource",
    "Forces",
    "Frame",
    "Gap",
    "Hole",
    "Incomplete",
    "InputError",
    "Joint",
    "Link",
    "Load",
    "Outcome",
    "Part",
    "PartFacts",
    "PluginSettings",
    "Ply",
    "Reporter",
    "Result",
    "Row",
    "Rule",
    "Seam",
    "Section",
    "Settings",
    "Table",
    "Term",
    "WeldFacts",
    "Welding",
    "chords",
    "cross",
    "find_table",
    "greatest",
    "hookimpl",
    "known",
    "least",
    "reach",
    "read_text",
    "redrawn",
    "rule",
    "rules_in",
    "sqrt",
    "term",
    "unit",
    "weld_kind",
]
