"""The grades that one run knows: the settings' first, then the plugins', then the catalogue's."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ..._base.errors import InputError
from ..settings import Settings
from ..settings_tables import BoltStrengths, Strengths
from . import catalogue
from .catalogue import find_bolt, find_steel
from .kinds import Band, BoltGrade, SteelGrade

_ROUNDING = 1.005
"""50 ksi is 344.7 MPa, and is stated as 345."""


class Grades:
    def __init__(self, settings: Settings, added: Sequence[SteelGrade | BoltGrade] = ()) -> None:
        """``added`` are the plugins'. A grade that the settings name and nothing defines is refused."""
        self._settings = settings
        self._steels = [*(grade for grade in added if isinstance(grade, SteelGrade)), *catalogue.steels()]
        self._added_bolts = [grade for grade in added if isinstance(grade, BoltGrade)]
        self._bolts = [*self._added_bolts, *catalogue.bolts()]
        longest_first = sorted(settings.bolt, key=len, reverse=True)
        self._own_bolts = {name: self._own_bolt(name, settings.bolt[name]) for name in longest_first}
        # A model repeats a few names thousands of times.
        self.listed_steel = cache(self._listed_steel)
        self.bolt = cache(self._bolt)
        self._check_names()

    def _listed_steel(self, name: str, kind: str = "") -> SteelGrade | None:
        return find_steel(name, kind, self._steels)

    def own_steel(self, name: str, kind: str = "") -> SteelGrade | None:
        """The grade of this name, if the settings give strengths for it."""
        listed = self.listed_steel(name, kind)
        keys = (name, name.rpartition("/")[2], listed.name if listed else name)
        given = next((self._settings.steel[key] for key in keys if key in self._settings.steel), None)
        return _as_given(listed, name, given) if given else None

    def steel(self, name: str, kind: str = "") -> SteelGrade | None:
        return self.own_steel(name, kind) or self.listed_steel(name, kind)

    def _own_bolt(self, name: str, given: BoltStrengths) -> BoltGrade:
        """It is not put in the group of a listed grade, whose tables would outvote its strengths."""
        listed = find_bolt(name, self._bolts)
        inherited = {"family": listed.family, "preloadable": listed.preloadable} if listed else {"family": ""}
        return BoltGrade(name=name, **inherited | {key: value for key, value in given if value is not None})

    def _bolt(self, text: str) -> BoltGrade | None:
        if own := find_bolt(text, self._own_bolts.values()):
            return own
        listed = find_bolt(text, self._bolts)
        return listed and self._own_bolts.get(listed.name, listed)

    def stronger_bolts(self, grade: BoltGrade) -> list[BoltGrade]:
        """Those that a fix may offer in place of a grade."""
        names = (
            other.name for other in (*catalogue.bolts(True), *self._added_bolts, *self._own_bolts.values())
        )
        offered = filter(None, map(self.bolt, dict.fromkeys(names)))
        return [other for other in offered if other.family == grade.family and other.Fu.m > grade.Fu.m]

    def _check_names(self) -> None:
        settings = self._settings
        overrides = {f"override.{number}": override for number, override in enumerate(settings.override, 1)}
        for place, table in ({"assume": settings.assume} | overrides).items():
            if (name := table.steel_grade) is not None and not self.steel(name):
                raise InputError(
                    f"{settings._origin}: {place}.steel_grade: '{name}' is not a known grade; use such as A992, "
                    f'S355 or SM355, or give its Fy and Fu under [steel."{name}"].'
                )
            if (name := table.bolt_grade) is not None and not self.bolt(name):
                raise InputError(
                    f"{settings._origin}: {place}.bolt_grade: '{name}' is not a known bolt grade; use such as "
                    f'A325, A490, 8.8, 10.9 or F10T, or give its Fy and Fu under [bolt."{name}"].'
                )
        for number, foundation in enumerate(settings.foundation, 1):
            if (name := foundation.anchor_grade) is not None and not (self.bolt(name) or self.steel(name)):
                raise InputError(
                    f"{settings._origin}: foundation.{number}.anchor_grade: '{name}' is not a known grade; use such "
                    f'as F1554-36, 4.6, 8.8 or S355, or give its Fy and Fu under [bolt."{name}"].'
                )


def _as_given(listed: SteelGrade | None, name: str, given: Strengths) -> SteelGrade | None:
    if given.up_to is None:
        return with_strengths(listed, name, given.Fy.m, given.Fu.m)
    thicker = ((band.up_to.m, band.Fy.m, band.Fu.m) for band in given.thicker)
    rows = ((given.up_to.m, given.Fy.m, given.Fu.m), *thicker)
    return replace(listed or SteelGrade(name, "", ()), rows=rows)


def with_strengths(
    grade: SteelGrade | None, name: str, Fy: float | None, Fu: float | None
) -> SteelGrade | None:
    """A grade with strengths that are stated for a whole material, and so for no particular thickness."""
    if Fy and Fu:
        grade = (
            replace(grade, rows=_falling(grade.rows, Fy, Fu))
            if grade
            else SteelGrade(name, "", ((math.inf, Fy, Fu),))
        )
    elif grade and (Fy or Fu):
        # One stated value cannot vouch for the other, so it may only lower the catalogue's.
        grade = replace(grade, rows=tuple((t, min(y, Fy or y), min(u, Fu or u)) for t, y, u in grade.rows))
    if grade and (row := grade.rows[0])[1] > row[2]:
        raise InputError(
            f"material '{name}' has a yield stress of {row[1]:.0f} MPa, above its ultimate stress of "
            f'{row[2]:.0f} MPa. Correct it in the model, or give Fy and Fu under [steel."{name}"].'
        )
    return grade


def _falling(listed: Sequence[Band], Fy: float, Fu: float) -> tuple[Band, ...]:
    """Stated strengths are those of thin steel, and fall with thickness as the grade's own do.

    One below the grade's headline is already that of thicker steel, so it stands until the grade's is lower.
    """
    (_, thin_Fy, thin_Fu), (_, thick_Fy, _) = listed[0], listed[-1]
    rows = []
    for limit, own_Fy, own_Fu in listed:
        ultimate = min(Fu, own_Fu * max(1, Fu / thin_Fu))
        rows.append((limit, min(Fy, own_Fy * max(1, Fy / thin_Fy)), ultimate))
    if thick_Fy == thin_Fy or thick_Fy * _ROUNDING >= Fy:  # nothing says that it falls any further
        rows[-1] = (math.inf, *rows[-1][1:])
    return tuple(rows)
