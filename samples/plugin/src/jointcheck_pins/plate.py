"""A plate at a pin, and its rules."""

from collections.abc import Iterator

from jointcheck.components import Component, Steel
from jointcheck.plugin import Calculation, Gap, Incomplete, Result, least, rule
from jointcheck.units import Force, Length, Quantity, mm


class PinnedPlate(Component):
    steel: Steel | Gap
    thickness: Length
    pin: Length
    hole: Length
    ahead: Length
    """From the edge of the hole to the end of the plate."""
    beside: Length
    """From the edge of the hole to the nearer side."""
    tension: Force

    @property
    def demand(self) -> Quantity:
        return self.tension


@rule(PinnedPlate, clause="D5.1")
def pin_rupture(plate: PinnedPlate, calc: Calculation) -> Iterator[Result]:
    """Tensile rupture beside a pin, and shear rupture ahead of it."""
    clearance = plate.hole - plate.pin
    if clearance > mm(2.01):
        raise Incomplete("a pin's hole is over 2 mm larger than the pin", "a closer fit")
    _, Fu = calc.steel(plate.steel)
    t, d, a, b = calc.given(t=plate.thickness, d=plate.pin, a=plate.ahead, b=plate.beside)

    beside = calc.about(f"{plate.name}, beside the pin")
    be = beside.step("be", least(2 * t + mm(16), b))
    yield beside.strength(beside.step("Pn", Fu * 2 * t * be, "D5-1"), phi=0.75, omega=2.00)

    ahead = calc.about(f"{plate.name}, ahead of the pin")
    Cr, Asf = ahead.step("Cr", 1.0 if clearance < mm(1.01) else 0.95), ahead.step("Asf", 2 * t * (a + d / 2))
    yield ahead.strength(ahead.step("Pn", 0.6 * Cr * Fu * Asf, "D5-2"), phi=0.75, omega=2.00)


@rule(PinnedPlate, clause="D5.1, J7")
def pin_bearing(plate: PinnedPlate, calc: Calculation) -> Result:
    """Bearing on the pin's projected area."""
    Fy, _ = calc.steel(plate.steel)
    t, d = calc.given(t=plate.thickness, d=plate.pin)
    return calc.strength(calc.step("Rn", 1.8 * Fy * d * t, "J7-1"), phi=0.75, omega=2.00)
