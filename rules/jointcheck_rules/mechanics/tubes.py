"""A wall or web that is loaded out of its plane."""

from jointcheck.components import FacePanel
from jointcheck.plugin import Calculation, Incomplete, Term, sqrt
from jointcheck.units import Quantity, quantity


def tube_stress(panel: FacePanel, calc: Calculation) -> Quantity:
    if panel.chord_stress is None and calc.has_forces:
        raise Incomplete("no forces for a tube whose wall is loaded", "--forces FILE")
    return quantity(0, (1, -2)) if panel.chord_stress is None else panel.chord_stress


def concrete_strength(calc: Calculation) -> Quantity:
    if (given := calc.settings.assume.concrete_strength) is not None:
        return given
    calc.assume("concrete fill of 21 MPa, the least for a composite column, is assumed")
    return quantity(21, (1, -2))


def yield_lines(a: Term, b: Term, T: Term, L: Term, clamped: bool) -> Term:
    """The load over Fy t² on a patch L long, a and b from the edges of a plate T wide."""
    if clamped:
        return (a + b) * (4 * sqrt(T * a * b / (a + b)) + L) / (2 * a * b)
    return (4 * sqrt(2 * T * a * b * (a + b)) + L * (a + b)) / (4 * a * b)
