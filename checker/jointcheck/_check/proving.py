"""Checking all that a proof loads: each procedure's components, the general path's, and every part's sections."""

from collections.abc import Generator, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from .._contract.connection import Load
from .._contract.force_rows import ForceRow
from .._contract.paths import Transfer
from .._model.joint import Link
from .._model.parts import Part
from .._sweep.parts import Sweeper
from ..components import Component, SweptPart, WebPanel
from .adding import Site, added, worst_by_site
from .examiner import Examiner, Subject
from .guard import guarded
from .listed import listed
from .neighbours import Landing
from .proof import Proof
from .repeats import Checked, Others, Repeats
from .sections import Panel, swept
from .verdict import Assumption, Evidence, Finding

_OTHER_FORCES = ", other forces"
_Sites = dict[Part, dict[Site, Finding]]
"""For each member, the worst finding on each thing that is loaded."""


@dataclass(eq=False)
class Proving:
    proof: Proof
    examiner: Examiner
    sweeper: Sweeper
    beside: Sequence[Landing] = ()
    _by_procedure: dict[tuple[Part, int], dict[Site, Finding]] = field(default_factory=dict)
    """For each member and case, the worst finding on each thing that its procedure loads."""
    _checked: dict[Part, Checked] = field(init=False)
    """By the general path, for each member."""
    _panels: set[Panel] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._checked = {member: Checked(self.examiner.strengths) for member in self.proof.connections}

    def evidence(self) -> Iterator[Evidence]:
        yield from self.proof.gaps
        yield from self._of_procedures()
        yield from self._of_general_path()
        if any(case.rows for case in self.proof.cases) and self.examiner.wants(SweptPart):
            yield from self._of_sections()
        yield from map(Assumption, self._neglected())

    def _row(self, member: Part, number: int) -> ForceRow | None:
        rows = self.proof.cases[number].rows
        return rows.get(member) or next(iter(rows.values()), None)

    def _noted(
        self, evidence: Iterable[Evidence], found: list[Finding], stated_by: Part | None = None
    ) -> Iterator[Evidence]:
        for item in evidence:
            if isinstance(item, Finding):
                found.append(item)
                if isinstance(item.component, WebPanel) or vars(item.component).get("neighbour"):
                    self._panels.add((item.component.part, stated_by))
            yield item

    @cached_property
    def _general_sizes(self) -> list[float]:
        """The general path's greatest force in each case."""
        sizes = [np.abs(transfer.forces).max(axis=(1, 2)) for transfer in self.proof.shared]
        return np.max(sizes, axis=0).tolist() if sizes else [0.0] * len(self.proof.cases)

    def _of_procedures(self) -> Iterator[Evidence]:
        """Where the general path adds to a case, each of its utilizations is wanted. Elsewhere only the worst are."""
        for connection, loads, greatest, _ in self.proof.statements:
            checked = Checked(self.examiner.strengths)
            sites: dict[Load, dict[Site, Finding]] = {}
            for number, load in enumerate(loads):
                is_added_to = self._general_sizes[number] > 0
                if load not in sites and (is_added_to or greatest.get(load) == number):
                    case = [(self._row(load.member, number), load)]
                    wanted = checked.is_needed if is_added_to else checked.is_new
                    found: list[Finding] = []
                    yield from self._noted(listed(connection, case, self.examiner, wanted), found, load.member)
                    if is_added_to:
                        sites[load] = worst_by_site(found)
                self._by_procedure[load.member, number] = sites.get(load, {})

    def _owner(self, links: Iterable[Link]) -> Part:
        """The member on whose load path some bolts or welds lie."""
        connections, own = self.proof.connections, frozenset(links)
        holding = (member for member, connection in connections.items() if own & connection.links)
        return next(holding, self._first)

    @cached_property
    def _first(self) -> Part:
        connections = self.proof.connections
        return min(connections, key=lambda member: bool(connections[member].carries))

    def _of_general_path(self) -> Iterator[Evidence]:
        """The greatest come first, so that a later case with the same key is a fraction of an earlier one."""
        if not self.proof.shared:
            return
        repeats, summed, sizes = Repeats[_Sites](), set[tuple[int, int]](), self._general_sizes
        order = sorted(range(len(sizes)), key=lambda number: -float(f"{sizes[number]:.9g}"))
        for number in order:
            if not sizes[number] and sizes[order[0]]:
                break
            case, transfers = self.proof.cases[number], self.proof.transfers(number)
            load, scale = self._load_key(number, transfers)
            if (sites := repeats.find(load, case, scale)) is None:
                read: dict[Part, None] = {}
                sites = yield from self._of_transfers(transfers, number, read)
                repeats.keep(load, case, scale, tuple(read), sites)
            for member, general in sites.items():
                procedure = self._by_procedure.get((member, number))
                if procedure and (id(procedure), id(general)) not in summed:
                    summed.add((id(procedure), id(general)))
                    yield from added(procedure, general, self._row(member, number))

    def _load_key(self, number: int, transfers: Sequence[Transfer]) -> tuple[Hashable, float]:
        """With what it is divided by. A load that adds to a procedure's stands for no other, and so by 1."""
        members, case = self.proof.connections, self.proof.cases[number]
        is_added = tuple(bool(self._by_procedure.get((member, number))) for member in members)
        scale = 1.0 if any(is_added) else self._general_sizes[number] or 1.0
        arrays = [np.array([case.values[member] for member in members if member in case.values])]
        arrays += [transfer.forces for transfer in transfers]
        return (is_added, *(((own / scale).round(9) + 0.0).tobytes() for own in arrays)), scale

    def _of_transfers(
        self, transfers: Sequence[Transfer], number: int, read: dict[Part, None]
    ) -> Generator[Evidence, None, _Sites]:
        case, found = self.proof.cases[number], dict[Part, list[Finding]]()
        for transfer in transfers:
            member = self._owner(transfer.interface.links)
            load = Load(member, case.forces(member), Others(case, member, read), self.proof.joint)
            evidence = self._of_transfer(transfer, transfers, load, number)
            yield from self._noted(evidence, found.setdefault(member, []))
        return {member: worst_by_site(findings) for member, findings in found.items()}

    def _of_transfer(
        self, transfer: Transfer, every: Sequence[Transfer], load: Load, number: int
    ) -> Iterator[Evidence]:
        member = load.member
        subject = Subject(self.proof.connections[member], member, [self._row(member, number)])
        components = guarded("the general path", self.proof.general.components, transfer, every, load)
        if not self._by_procedure.get((member, number)):
            wanted = self._checked[member].is_new if len(self.proof.cases) > 1 else None  # one has no repeats
            yield from self.examiner.each(filter(wanted, components), subject)
        elif transfer.forces.any():
            # The procedure has checked the detailing, and a trace of another force must not add to that.
            renamed = (_renamed(item) for item in components if getattr(item, "loaded", True))
            for item in self.examiner.each(renamed, subject):
                if not isinstance(item, Finding):
                    yield item
                elif item.result.kind in ("strength", "incomplete") and not item.rule.advisory:
                    yield _marked(item)

    def _of_sections(self) -> Iterator[Evidence]:
        joint, cases = self.proof.joint, range(len(self.proof.cases))
        parts = {part.id: part for part in (*joint.members, *joint.fittings)}
        for component in swept(self.proof, self.sweeper, self.beside, self._panels):
            part = parts[component.part or ""]
            member = part if part in self.proof.connections else self._owner(joint.links(part))
            rows = [self._row(member, number) for number in cases]
            yield from self.examiner.evidence(component, Subject(self.proof.connections[member], member, rows))

    def _neglected(self) -> Iterator[str]:
        for actions in self.proof.actions.values():
            for action in actions:
                if action.note and np.abs(action.moments).max() > 1e-3:
                    yield f"neglected: {action.note}"
                elif action.interface and action.interface.offset_source and action.forces.any():
                    yield f"neglected: {action.interface.offset_source}"


def _renamed(item: object) -> object:
    return item.model_copy(update={"name": item.name + _OTHER_FORCES}) if isinstance(item, Component) else item


def _marked(finding: Finding) -> Finding:
    """A rule may name a ply in place of its component, which must not be taken for the procedure's check of it."""
    result, calc = finding.result, finding.result.calculation
    if _OTHER_FORCES not in calc.subject:
        result = replace(result, calculation=replace(calc, subject=calc.subject + _OTHER_FORCES))
    return Finding(
        finding.rule, result, finding.row, finding.component, finding.member, finding.owner, is_added=True
    )
