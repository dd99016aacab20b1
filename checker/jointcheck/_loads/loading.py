"""The load stage: rows of forces and analysis models to the joints that they act on."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import StrEnum
from itertools import product

from .._base.errors import Gap
from .._connect.structure import Structure
from .._contract.force_rows import ForceRow
from .._model.joint import Joint
from .._model.parts import Part
from .._model.settings import Settings
from .analysis.cuts import UNREACHED
from .analysis.forces import AnalysisForces
from .analysis.layout import Steelwork
from .combinations import ONLY_CASES, cases_used, check_cases, combined, uncombined
from .effects import row_like, values_of, without_round_off
from .ledger import Ledger
from .mapping import read_mapping
from .matching import Directory, Matcher, Unmatched
from .packed import PackedRows
from .reading import Given
from .tables.unread import Unread

_REFUSED = Gap(
    "forces are refused: their row could mean several members", "a unique GlobalId, or [forces] mapping"
)
_NO_SUCH_JOINT = Gap("forces name a joint that the member is not in", "start, end, both or a current joint id")
_NO_REACTION = Gap(
    "a member is carried between its ends, where its end forces do not give the reaction",
    "a row of forces that names the joint",
)
_REMEMBERED = 5_000
"""How many rows of other joints are kept, for the neighbours that ask for them again."""


class Place(StrEnum):
    """Where along a member a row acts, unless it names a joint."""

    START = "start"
    END = "end"
    BOTH = "both"
    INSIDE = "inside"


class Loading:
    def __init__(
        self, given: Given, structure: Structure, settings: Settings, *, allowable: bool = False
    ) -> None:
        """``allowable`` is whether the design code's strengths go with service loads."""
        self._settings, self._unread = settings, given.unread
        self._rows: dict[Part, PackedRows] = defaultdict(PackedRows)
        self._merged = structure.merged
        self._refused: dict[Part, Gap] = {}
        self._joints: dict[Part, list[Joint]] = defaultdict(list)
        self._at: dict[tuple[Joint, Part, bool], list[ForceRow]] = {}
        self._remembered = 0
        self.ledger = Ledger(list(structure.graph), structure.joints, settings)
        for joint in structure.joints:
            for member in joint.members:
                self._joints[member].append(joint)
        directory, mapping = Directory(list(structure.graph), structure.parts), read_mapping(settings)
        steel = Steelwork(directory, structure.joints)
        self.analyses = [
            AnalysisForces(analysis, steel, mapping, settings, self.ledger, allowable=allowable)
            for analysis in given.analyses
        ]
        for why in (why for analysis in self.analyses for why in analysis.layout.refused.values()):
            self._refused |= dict.fromkeys(why.candidates, _REFUSED)
        names = self._match(given.rows, Matcher(directory, mapping, settings))
        cases = [case for analysis in self.analyses for case in analysis.cases.available]
        names.update(name for case in cases for name in (case.name, *case.aliases))
        check_cases(names, settings.combinations)
        self._enter_unread()
        self._enter_bare_cases(given.rows, names)

    def _match(self, rows: Iterable[ForceRow], matcher: Matcher) -> set[str]:
        """Gives the names of the files' cases and combinations that are in scope."""
        names = set()
        for row in map(without_round_off, filter(self.ledger.scope.admits, rows)):
            if not row.rank:
                names.add(row.combination)
            found = matcher.match(row)
            if isinstance(found, Unmatched):
                self.ledger.refuse(row, found.problem, found.candidates)
                self._refused |= dict.fromkeys(found.candidates, _REFUSED)
            else:
                for member, placed in found:
                    self._place(member, placed)
        return names

    def _place(self, member: Part, row: ForceRow) -> None:
        if row.end in self._merged:
            row = row.model_copy(update={"end": self._merged[row.end]})
        if row.end in (*Place, *(joint.id for joint in self._joints[member])):
            self.ledger.enter(member, row)
        else:
            self.ledger.refuse(row, f"is in no joint '{row.end}'", [member])
            self._refused[member] = _NO_SUCH_JOINT
        self._rows[member].extend([row])

    def _enter_unread(self) -> None:
        for unread in (unread for unread in self._unread if unread.of_members):
            row = ForceRow(member=unread.what, origin=unread.origin)
            if self.ledger.scope.admits(row):
                self.ledger.refuse(
                    row, "holds forces that were not read: correct its header, or start its name with #"
                )

    def _enter_bare_cases(self, rows: PackedRows, in_scope: Collection[str]) -> None:
        """Where a file has nothing but load cases, those that no combination uses."""
        if not all(row.unfactored or row.rank for row in rows.patterns):
            return
        used = cases_used(self._settings.combinations)
        bare = {row.combination: row for row in rows if row.unfactored and row.combination in in_scope}
        for name in (name for name in bare if name.lower() not in used):
            case = row_like(bare[name], member=name, forces=ONLY_CASES, from_analysis=True)
            self.ledger.refuse(case, "is a load case in no combination")

    @property
    def warnings(self) -> list[str]:
        unread = [] if self.analyses else _not_read(self._unread)
        return [*unread, *(warning for analysis in self.analyses for warning in analysis.warnings)]

    @property
    def notes(self) -> list[str]:
        """How the forces were read. A whole export has many tables of loads and reactions, which are no fault."""
        unread = _not_read(self._unread) if self.analyses else []
        return [*(analysis.summary for analysis in self.analyses), *unread]

    def rows(self, joint: Joint, member: Part) -> list[ForceRow]:
        """A member's design forces at a joint, or at its own joint nearest to that one."""
        return self._rows_at(joint, member, carried=False)

    def reactions(self, joint: Joint, member: Part) -> list[ForceRow]:
        """What a member puts on a joint that carries it. Where it ends there, these are its `rows`."""
        return self._rows_at(joint, member, carried=True)

    def _rows_at(self, joint: Joint, member: Part, *, carried: bool) -> list[ForceRow]:
        if member not in joint.members and self._joints[member]:
            joint = min(self._joints[member], key=lambda own: math.dist(own.position, joint.position))
        key = joint, member, carried and member not in joint.ends
        if key not in self._at:
            if self._remembered > _REMEMBERED:
                self._at = {known: rows for known, rows in self._at.items() if known[0] is joint}
                self._remembered = 0
            self._at[key] = self._design_rows(*key)
            self._remembered += len(self._at[key]) + 1
        return self._at[key]

    def _design_rows(self, joint: Joint, member: Part, carried: bool) -> list[ForceRow]:
        combinations = self._settings.combinations
        wanted = (joint.ends[member], Place.BOTH, joint.id) if member in joint.ends else None
        places = best_ranked(places_along(list(self._rows[member].at(wanted)), joint, member))
        analysed = [
            own for analysis in self.analyses if (own := analysis.places(joint, member, carried=carried))
        ]
        from_file = any(not row.rank for place in places for row in place)
        if analysed and not from_file:
            places = [[]]
        rows = [row for place in places for row in uncombined(place, combinations)]
        found = [row for own in analysed for place in own for row in place.rows]
        for place, others in product(places, product(*analysed)) if combinations else ():
            like = place[0] if place else ForceRow(member=member.id, end=joint.id, from_analysis=True)
            found += combined(place, [other.cases for other in others], combinations, like)
        if from_file and rows:  # a row of the user's own stands in where an analysis has nothing
            found = [row for row in found if not (isinstance(row.forces, Gap) and row.forces in UNREACHED)]
        if not (rows or found) and (bare := next((row for place in places for row in place), None)):
            return [bare.model_copy(update={"forces": ONLY_CASES})]
        return rows + _distinct(found)

    def gaps(self, joint: Joint, member: Part) -> Iterator[Gap]:
        """Why some of a member's forces at a joint are not known."""
        if member in self._refused:
            yield self._refused[member]
        rows = self.rows(joint, member)
        yield from (row.forces for row in rows if isinstance(row.forces, Gap))
        yield from (
            analysis.gap for analysis in self.analyses if analysis.gap and not rows and member in joint.ends
        )

    def reaction_gaps(self, joint: Joint, member: Part) -> Iterator[Gap]:
        """Why a member's `reactions` do not say what it puts on a joint that carries it."""
        for row in self.reactions(joint, member) if member not in joint.ends else ():
            if isinstance(row.forces, Gap):
                yield row.forces
            elif row.end != joint.id:
                yield _NO_REACTION


def _distinct(rows: Sequence[ForceRow]) -> list[ForceRow]:
    """Both sides of a section, or both directions of a member, often give the same forces."""
    found: dict[object, ForceRow] = {}
    for row in rows:
        values = row.forces if isinstance(row.forces, Gap) else tuple(values_of(row.forces))
        found.setdefault((row.combination, row.end, values, row.unsigned, row.oriented), row)
    return list(found.values())


def _not_read(unread: Sequence[Unread]) -> list[str]:
    by_origin = defaultdict(list)
    for own in (own for own in unread if not own.of_members):
        by_origin[own.origin].append(own.what)
    return [
        f"{origin}: not read, though it has forces: {'; '.join(names)}" for origin, names in by_origin.items()
    ]


def places_along(rows: Sequence[ForceRow], joint: Joint, member: Part) -> list[list[ForceRow]]:
    """The rows that can stand for a member at a joint, by place. Cases of different places must not be added."""
    if end := joint.ends.get(member):
        return [_at(rows, end, Place.BOTH, joint.id)]
    if named := _at(rows, joint.id):
        return [named]
    given = [place for place in (Place.START, Place.END, Place.INSIDE) if _at(rows, place)]
    return [_at(rows, place, Place.BOTH) for place in given or [Place.BOTH]]


def _at(rows: Sequence[ForceRow], *places: str) -> list[ForceRow]:
    return [row for row in rows if row.end in places]


def best_ranked(places: Sequence[Sequence[ForceRow]]) -> list[list[ForceRow]]:
    """A file's rows come before those of properties and design rules."""
    best = min((row.rank for place in places for row in place), default=0)
    return [[row for row in place if row.rank == best] for place in places]
