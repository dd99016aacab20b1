"""SDS/2 through NIST's CIS/2 translator, which writes its facts into names."""

import re

from jointcheck.plugin import Element, Exporter, PartFacts
from jointcheck.units import Quantity, parse_quantity


class Sds2Translator(Exporter):
    name = "SDS/2 through the NIST translator"
    hint = "Export the CIS/2 manufacturing model with its bolts, and switch bolts on in the translator."

    def wrote(self, programs: str) -> bool:
        return "steelvis" in programs.lower() or "cis/2" in programs.lower()

    def part(self, element: Element) -> PartFacts:
        is_plate = element.description.startswith("Plate")
        return PartFacts(
            Fy=_stress("fy", element.material),
            Fu=_stress("fu", element.material),
            section_name=None if is_plate else element.description or None,
        )


def _stress(symbol: str, material: str) -> Quantity | None:
    """From such as ``A36 Steel Angle: fu=58  fy=36``. No steel is as weak as 150 MPa or as strong in ksi."""
    found = re.search(rf"\b{symbol}=(\d+\.?\d*)", material)
    if not found or float(found[1]) == 0:
        return None
    return parse_quantity(f"{found[1]} {'ksi' if float(found[1]) < 150 else 'MPa'}")
