"""Deciding a part's steel from its material, its exporter's facts and the settings."""

import re

from .._base.errors import Gap
from .._geometry.section import Section
from .._model.exporter import Element, PartFacts
from .._model.grades import SteelGrade
from .._model.grades.known import Grades, with_strengths
from .._model.settings_tables import Assume
from .elements import Material

_THIN = 40.0
"""The thickness, in mm, up to which EN 1993-1-1 Table 3.1 gives a grade its headline strength."""
_CONCRETE = re.compile(r"concrete|beton|бетон|콘크리트|grout|masonry|rebar", re.IGNORECASE)
_POURED = re.compile(r"concrete|beton|бетон|콘크리트|\bC\d\d/\d\d\b", re.IGNORECASE)
_OTHER_METAL = re.compile(r"alumin|stainless", re.IGNORECASE)
_OTHER_MATERIAL = re.compile(
    r"neopren|rubber|epdm|pvc|nylon|teflon|ptfe|glass|isol|insul|gummi|резин|고무"
    r"|timber|wood|lumber|glulam|holz|hout\b|\bbois\b|древес|дерев|목재|\b(GL ?\d\d[ch]?|C(16|18|24|27)|LVL|CLT)\b"
    r"|reinforc|арматур|철근|\b(B ?[45]\d\d[ABC]?|A ?615M?|A ?706M?|SD ?[3-6]00)\b",
    re.IGNORECASE,
)


def is_concrete(material: Material, grades: Grades) -> bool:
    return bool(_CONCRETE.search(f"{material.name} {material.category}")) and not grades.listed_steel(
        material.name
    )


def is_poured(material: Material) -> bool:
    """Of concrete that could hold an anchor, as grout and masonry do not."""
    return bool(_POURED.search(f"{material.name} {material.category}"))


def is_other_material(element: Element, material: Material) -> bool:
    """Of a seal, timber, reinforcement or the like."""
    return bool(_OTHER_MATERIAL.search(_name(element, material)) or material.category.lower() == "wood")


def _name(element: Element, material: Material) -> str:
    return material.name or element.text("Grade", "Material", "MATERIAL", "Structural Material", "Steel Grade")


def steel_grade(
    element: Element, material: Material, facts: PartFacts, section: Section, grades: Grades, assume: Assume
) -> tuple[SteelGrade | Gap, tuple[str, ...]]:
    """The grade or what is missing, and any assumption made."""
    name = _name(element, material)
    if grade := grades.own_steel(name, section.kind):
        return grade, _reduced(grade, section)
    listed = grades.listed_steel(name or element.description, section.kind)
    Fy = material.Fy if facts.Fy is None else facts.Fy.m
    Fu = material.Fu if facts.Fu is None else facts.Fu.m
    if grade := with_strengths(listed, name, Fy, Fu):
        if not listed and section.thickness.m > _THIN:
            return grade, (f"the strengths stated for '{name}' are taken to hold above {_THIN:g} mm",)
        return grade, _reduced(grade, section) if Fy and Fu else ()
    if _OTHER_METAL.search(name) or is_other_material(element, material):
        return Gap(f"material '{name}' is not structural steel", "the part's material, in the model"), ()
    lack = f"material '{name}' is not a known steel grade" if name else "a part has no material"
    if assume.steel_grade and (grade := grades.steel(assume.steel_grade, section.kind)):
        return grade, (f"{assume.steel_grade} steel is assumed, as {lack}",)
    return Gap(lack, "[assume] steel_grade" + (f', or Fy and Fu under [steel."{name}"]' if name else "")), ()


def _reduced(grade: SteelGrade, section: Section) -> tuple[str, ...]:
    """A note, where a part is given less than the yield stress that was stated."""
    steel = grade.at(section.thickness)
    if isinstance(steel, Gap) or grade.rows[0][1] - 0.5 < steel.Fy.m:
        return ()
    return (f"{grade.name} has a yield stress of {steel.Fy.m:.0f} MPa at {section.thickness.m:.3g} mm thick",)
