"""What a tube's wall needs to be known."""

from jointcheck.components import FacePanel
from jointcheck.plugin import Calculation, Incomplete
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
