"""Everything that a plugin needs, besides `jointcheck.components`, `.units` and `.report`."""

from ._base.errors import Gap, Incomplete, InputError, known
from ._base.files import read_text
from ._base.progress import Progress
from ._base.record import Record
from ._base.text import as_line, as_markdown, as_text, counted, number
from ._contract.analysis import Analysis
from ._contract.calculation import Calculation, Curve, Result
from ._contract.code import DesignCode
from ._contract.connection import (
    DIRECTIONS,
    Connection,
    Context,
    Direction,
    Forces,
    Load,
    same_for_congruent_joints,
)
from ._contract.force_rows import ForceRow, ForceSource
from ._contract.opinion import JointAnalysis, JointCase, Opinion, Response, Trace
from ._contract.paths import GeneralPath, Interface, LoadPath, Neglected, Transfer
from ._contract.rule import Outcome, Rule, rule, rules_in
from ._contract.term import PI, Term, greatest, least, sqrt, term
from ._geometry.deformed import Mesh
from ._geometry.frame import Array, Frame, cross, unit
from ._geometry.plane import chords, plastic_modulus, reach, redrawn
from ._geometry.section import Section
from ._ifc.analysis import analysis_rows, ifc_analysis
from ._loads.tables.book import find_tables
from ._loads.tables.headings import FORCE, LENGTH, MOMENT
from ._loads.tables.table import Row, Table
from ._model.anchorage import Anchor, Anchorage, Concrete
from ._model.bolts import FIT_UP, Bolt, Ply
from ._model.contacts import Contact, Edge, Face
from ._model.exporter import BoltFacts, Element, Exporter, PartFacts, WeldFacts, weld_kind
from ._model.foundation import Foundation
from ._model.grades import BoltGrade, SteelGrade
from ._model.joint import Joint, Link
from ._model.parts import Hole, Part, Weld
from ._model.seams import Seam, Welding
from ._model.settings import PluginSettings, Settings
from ._model.settings_tables import Assume, Methods, Selector
from ._model.walls import Wall, walls_of
from ._results.plot import line_plot
from ._results.remarks import remarks
from .hookspecs import Reporter, hookimpl

__all__ = [
    "DIRECTIONS",
    "FIT_UP",
    "FORCE",
    "LENGTH",
    "MOMENT",
    "PI",
    "Analysis",
    "Anchor",
    "Anchorage",
    "Array",
    "Assume",
    "Bolt",
    "BoltFacts",
    "BoltGrade",
    "Calculation",
    "Concrete",
    "Connection",
    "Contact",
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
    "Foundation",
    "Frame",
    "Gap",
    "GeneralPath",
    "Hole",
    "Incomplete",
    "InputError",
    "Interface",
    "Joint",
    "JointAnalysis",
    "JointCase",
    "Link",
    "Load",
    "LoadPath",
    "Mesh",
    "Methods",
    "Neglected",
    "Opinion",
    "Outcome",
    "Part",
    "PartFacts",
    "PluginSettings",
    "Ply",
    "Progress",
    "Record",
    "Reporter",
    "Response",
    "Result",
    "Row",
    "Rule",
    "Seam",
    "Section",
    "Selector",
    "Settings",
    "SteelGrade",
    "Table",
    "Term",
    "Trace",
    "Transfer",
    "Wall",
    "Weld",
    "WeldFacts",
    "Welding",
    "analysis_rows",
    "as_line",
    "as_markdown",
    "as_text",
    "chords",
    "counted",
    "cross",
    "find_tables",
    "greatest",
    "hookimpl",
    "ifc_analysis",
    "known",
    "least",
    "line_plot",
    "number",
    "plastic_modulus",
    "reach",
    "read_text",
    "redrawn",
    "remarks",
    "rule",
    "rules_in",
    "same_for_congruent_joints",
    "sqrt",
    "term",
    "unit",
    "walls_of",
    "weld_kind",
]
