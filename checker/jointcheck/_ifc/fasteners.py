"""The neutral reading of bolts and welds, which an exporter plugin's facts refine."""

import math
import re
from typing import TypeVar

from .._base.errors import Gap
from .._geometry.shank import Shank
from .._model.exporter import BoltFacts, Element, WeldFacts, weld_kind
from .._model.grades import bolt_condition
from .._model.grades.known import Grades
from .._model.parts import Hole, LooseBolt
from .._model.settings_tables import Assume
from ..units import mm

Facts = TypeVar("Facts", BoltFacts, WeldFacts)

_BOLT = re.compile(
    r"^\W*(\w*bolt|\w*bout|\w*schraube|boulon|perno|parafuso|болт|\w*볼트)(?![a-zа-я])", re.IGNORECASE
)
_NOT_BOLTS = (
    (re.compile(r"\bstuds?\b|shearconnector|kopfbolzen|deuvel|스터드", re.IGNORECASE), "a shear stud"),
    (
        re.compile(r"anchor|anker|анкер|앵커|holding.down", re.IGNORECASE),
        "an anchor, in no plate that carries a member",
    ),
    (re.compile(r"^\W*(nuts?|washers?|moer|mutter|ring)(?![a-z])", re.IGNORECASE), "a nut or washer"),
    (re.compile(r"\b(nail|nailplate|rivet|staple|dowel)\b", re.IGNORECASE), "not a bolt"),
)


def named_as_bolt(element: Element) -> bool:
    return bool(_BOLT.search(element.name))


def refined(neutral: Facts, own: Facts) -> Facts:
    return neutral.model_copy(update={name: value for name, value in own if value is not None})


def _texts(element: Element) -> list[str]:
    words = [element.material, element.name, element.type_name, element.object_type, element.description]
    stated = [
        str(value)
        for values in element.properties.values()
        for name, value in values.items()
        if re.search(r"grade|class|standard|quality|material", name, re.IGNORECASE)
        and not re.search(r"nut|washer", name, re.IGNORECASE)
    ]
    return words + stated


def bolt_facts(element: Element, nominal_diameter: float | None, grades: Grades) -> BoltFacts:
    words = (element.name, element.predefined_type, element.object_type, element.type_name)
    texts = _texts(element)
    size = re.search(r"(?<![A-Za-z])[MМ] ?(\d{1,2})(?![\d.])", " ".join(texts[1:5]))
    diameter = mm(nominal_diameter) if nominal_diameter else element.length("NominalDiameter")
    return BoltFacts(
        not_a_bolt=next((why for pattern, why in _NOT_BOLTS if any(map(pattern.search, words))), None),
        grade=next((text for text in texts if grades.bolt(text)), None),
        diameter=diameter if diameter is not None or not size else mm(int(size[1])),
    )


def bolt(element: Element, facts: BoltFacts, shank: Shank, grades: Grades, assume: Assume) -> LooseBolt:
    assert shank.diameter is not None
    assumed = {}
    grade = grades.bolt(facts.grade or "")
    conditions = {bolt_condition(text) for text in (facts.grade or "", *_texts(element))}
    if grade is None and assume.bolt_grade:
        grade, conditions = grades.bolt(assume.bolt_grade), {bolt_condition(assume.bolt_grade)}
        assumed["grade"] = f"bolt grade {assume.bolt_grade} is assumed"
    excluded = "N" not in conditions and ("X" in conditions or assume.threads == "excluded")
    if not conditions & {"N", "X"}:
        assumed["threads_excluded"] = (
            f"bolt threads are taken as {'outside' if excluded else 'in'} the shear plane"
        )
    slip_critical = "SC" in conditions or (assume.slip_critical and not conditions & {"N", "X"})
    if not any(conditions):
        assumed["slip_critical"] = f"bolts are taken as {'slip-critical' if slip_critical else 'bearing-type'}"
    if facts.diameter is None:
        assumed["diameter"] = f"the bolt size, {shank.diameter:g} mm, is measured from its shank"
    hole = None
    if facts.hole is not None and facts.hole.m > shank.diameter:
        extension = 0 if facts.slot_extension is None else facts.slot_extension.m
        hole = Hole(facts.hole, mm(facts.hole.m + extension), facts.slot_direction)
    return LooseBolt(
        element,
        mm(shank.diameter),
        grade or Gap("the bolts have no known grade", "[assume] bolt_grade"),
        excluded,
        slip_critical,
        tuple(assumed.values()),
        shank,
        hole,
        _assumed=assumed,
    )


def weld_facts(element: Element) -> WeldFacts:
    leg = element.length("z", "WeldLegLength")
    if leg is None and (throat := element.length("a", "NominalThroatThickness")) is not None:
        leg = mm(throat.m * math.sqrt(2))
    named = weld_kind(element.name)
    length, gap = element.length("l", "WeldElementLength"), element.length("e", "WeldElementSpacing")
    depth = element.length("s", "DeepPenetrationThroatThickness", "a", "NominalThroatThickness")
    legs = {"fillet": leg, "partial_penetration": depth and depth * math.sqrt(2)}
    return WeldFacts(
        kind=weld_kind(element.text("Type1")) or (named if named != "other" else None),
        leg=leg,
        other_side_leg=legs.get(weld_kind(element.text("Type2")) or ""),
        length=length,
        intermittent=element.get("Intermittent") is True or gap is not None,
        pitch=length + gap if length and gap else None,
        throat=depth,
    )
