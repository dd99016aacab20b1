"""Checking one joint: choosing its connections, and proving each way in which it can be loaded."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from .._base.errors import Gap
from .._contract.calculation import Calculation
from .._contract.connection import Connection, Context, Forces, unrecognised
from .._contract.force_rows import ForceRow
from .._contract.paths import GeneralPath
from .._contract.strengths import Strengths
from .._model.joint import Joint
from .._model.parts import Part
from .._sweep.parts import Sweeper
from ..components import Component
from .cases import Case, as_vector, cases_of
from .examiner import Examiner
from .guard import guarded
from .listed import brought, listed, unaudited, unit_load
from .loads import Loads
from .neighbours import Landing, landings_at_the_node, landings_beside
from .noise import NEGLECTED, without_noise
from .proof import Proof
from .proving import Proving
from .recognise import bolts_explained, chosen, members_explained, type_of
from .tying import TYING, Ties, WithoutTies, as_tying
from .verdict import Assumption, Evidence, Finding, Verdict

_NO_FORCES = "--forces FILE, which `jointcheck init` starts"
_VANISHING = 1e-3


@dataclass(frozen=True)
class Checker:
    examiner: Examiner
    loading: Loads
    offers: Callable[[Joint], Iterable[Connection | GeneralPath | Gap]]
    sweeper: Sweeper | None = None
    """One that is kept from check to check, where the same offers are loaded again."""

    @property
    def context(self) -> Context:
        return self.examiner.context

    def check(self, joint: Joint, *, to_first_failure: bool = False) -> Verdict:
        if not (joint.members or joint.fittings):
            return Verdict(joint, gaps=dict.fromkeys(joint.faults))
        offered, tying = list(self.offers(joint)), self.context.settings.tying
        if not tying.is_given:
            return self._best(joint, offered, to_first_failure)
        ordinary, ties = WithoutTies(self.loading, tying), Ties(self.loading, tying)
        verdict = replace(self, loading=ordinary)._best(joint, offered, to_first_failure)
        if rows := ties.on(joint):
            tied = replace(self, loading=ties, examiner=replace(self.examiner, traits=frozenset([TYING])))
            verdict.rows += rows
            for evidence in as_tying(tied._best(joint, offered, to_first_failure)):
                verdict.add(evidence)
        return verdict

    def _best(
        self, joint: Joint, offered: Sequence[Connection | GeneralPath | Gap], to_first_failure: bool
    ) -> Verdict:
        """With a connection's fallback, if that cures an overload."""
        verdict = self._verdict(joint, offered, to_first_failure)
        fallback = next((c.fallback for c in verdict.connections if c.fallback), None)
        if fallback is None or not verdict.is_overloaded:
            return verdict
        gaps = [offer for offer in offered if isinstance(offer, Gap)]
        second = self._verdict(joint, [*gaps, *guarded("a fallback", fallback)], to_first_failure)
        return verdict if second.is_overloaded or not second.proofs else second

    def _verdict(
        self, joint: Joint, offered: Sequence[Connection | GeneralPath | Gap], to_first_failure: bool
    ) -> Verdict:
        connections = chosen(joint, [offer for offer in offered if isinstance(offer, Connection)])
        verdict = Verdict(
            joint,
            type=type_of(connections) if bolts_explained(joint, connections) else "unrecognised",
            connections=connections,
            rows=self._rows(joint, connections),
            gaps=dict.fromkeys([*joint.faults, *(offer for offer in offered if isinstance(offer, Gap))]),
        )
        paths = [offer for offer in offered if isinstance(offer, GeneralPath)]
        for evidence in self._evidence(joint, connections, paths):
            verdict.add(evidence)
            if to_first_failure and isinstance(evidence, Finding) and evidence.fails:
                break
        return verdict

    def fixed_on(self, joint: Joint) -> "Checker":
        """One for this joint alone, which recognises and measures it once however often it is loaded."""
        offers = list(self.offers(joint)) if joint.members or joint.fittings else []
        examiner = replace(self.examiner, strengths=Strengths())
        return replace(self, examiner=examiner, offers=lambda _: offers, sweeper=Sweeper(self.context.code))

    def components(self, joint: Joint) -> list[tuple[Component, Calculation]]:
        """Each that a check of the joint meets, with a blank calculation."""
        seen: list[tuple[Component, Calculation]] = []
        replace(self, examiner=replace(self.examiner, seen=seen)).check(joint)
        return seen

    def _rows(self, joint: Joint, connections: Sequence[Connection]) -> list[tuple[Part, ForceRow]]:
        carried = [member for connection in connections for member in connection.members]
        reacting = {member for c in connections if not c.cuts_its_members for member in c.members}
        named = [member for c in connections for member in (*c.members, *c.reads)]
        return [
            (member, row)
            for member in dict.fromkeys([*named, *joint.members] if carried else ())
            for row in (self.loading.reactions if member in reacting else self.loading.rows)(joint, member)
        ]

    def _has_forces(self, joint: Joint, member: Part) -> bool:
        return any(isinstance(row.forces, Forces) for row in self.loading.reactions(joint, member))

    def _evidence(
        self, joint: Joint, connections: Sequence[Connection], paths: Sequence[GeneralPath]
    ) -> Iterator[Evidence]:
        yield from (Assumption(note) for _, row in self._rows(joint, connections) for note in row.notes)
        if not bolts_explained(joint, connections):
            yield unrecognised(joint)
        elif not members_explained(joint, connections):
            yield Gap("a member of the joint has no recognised load path", unrecognised(joint).remedy)
        audited = [connection for connection in connections if connection.is_audited]
        for connection in connections:
            yield from self._missing_forces(joint, connection)
            yield from map(Assumption, connection.assumptions)
            if not connection.is_audited:
                yield from unaudited(joint, connection, self.loading, self.examiner)
        paths = paths or _without_a_general_path(audited)
        for connection in audited:
            if not any(self._has_forces(joint, member) for member in connection.members):
                yield from self._without_forces(joint, connection, paths)
        for path in paths:
            carried = {m: c for c in audited for m in c.members if m is not path.support}
            if any(self._has_forces(joint, member) for member in carried):
                yield from self._proved(joint, carried, path)
        for part in (*joint.members, *joint.fittings):
            yield from map(Assumption, part.assumptions)
        for bolt in joint.bolts:
            yield from map(Assumption, bolt.assumptions)

    def _missing_forces(self, joint: Joint, connection: Connection) -> Iterator[Gap]:
        for member in (*connection.members, *connection.reads):
            yield from self.loading.gaps(joint, member)
        if connection.members and not any(
            brought(joint, connection, m, self.loading) for m in connection.members
        ):
            yield Gap("no forces", _NO_FORCES)
        for member in () if connection.cuts_its_members else connection.members:
            yield from self.loading.reaction_gaps(joint, member)

    def _without_forces(
        self, joint: Joint, connection: Connection, paths: Sequence[GeneralPath]
    ) -> Iterator[Evidence]:
        load = unit_load(joint, connection)
        if connection.carries:
            yield from listed(connection, [(None, load)], self.examiner)
        elif path := next((path for path in paths if path.support is not load.member), None):
            case = Case({}, {load.member: as_vector(connection.typical)})
            proof = Proof(joint, self.context, path, {load.member: connection}, [case], {}).solve()
            yield from self._proving(proof).evidence()

    def _proved(
        self, joint: Joint, carried: Mapping[Part, Connection], path: GeneralPath
    ) -> Iterator[Evidence]:
        graph, settings, loading = self.context.graph, self.context.settings, self.loading
        braces = {member: landings_at_the_node(joint, member, graph) for member in carried}
        beside = [] if path.by_its_end else landings_beside(joint, path.support, graph)
        given = {
            member: loading.reactions(joint, member) for member in carried if self._has_forces(joint, member)
        }
        loaded = {m: [without_noise(row, carried[m], settings) for row in rows] for m, rows in given.items()}
        if any(kept is not row for m in given for kept, row in zip(loaded[m], given[m], strict=True)):
            yield Assumption(NEGLECTED)
        read = {other: loading.rows(joint, other) for c in carried.values() for other in c.reads}
        read |= {} if path.by_its_end else {own: loading.rows(joint, own) for own in path.supports}
        at_the_node = [landing for own in braces.values() for landing in own]
        nearby = {landing.member for landing in beside} - {*read, *loaded, *(own.member for own in at_the_node)}
        for landing in (*beside, *at_the_node):
            read[landing.member] = loading.reactions(landing.joint, landing.member)
        if any(not read[landing.member] for landing in at_the_node):
            yield Gap("no forces for a brace that lands on a member beside its end", _NO_FORCES)
        cases = cases_of(
            joint, loaded, {other: rows for other, rows in read.items() if other not in loaded}, nearby
        )
        connections = {member: c for member, c in carried.items() if member in loaded}
        cases = [_never_idle(case, connections) for case in cases]
        proof = Proof(joint, self.context, path, connections, cases, braces).solve()
        yield proof
        yield from self._proving(proof, beside).evidence()

    def _proving(self, proof: Proof, beside: Sequence[Landing] = ()) -> Proving:
        return Proving(proof, self.examiner, self.sweeper or Sweeper(self.context.code), beside)


def _never_idle(case: Case, connections: Mapping[Part, Connection]) -> Case:
    """Rows of zeros load nothing on the general path, so a vanishing force stands in to show its strengths."""
    if any(own.carries or any(case.values[member]) for member, own in connections.items()):
        return case
    vanishing = {m: tuple(_VANISHING * value for value in as_vector(c.typical)) for m, c in connections.items()}
    return Case(case.rows, {**case.values, **vanishing})


def _without_a_general_path(connections: Sequence[Connection]) -> list[GeneralPath]:
    """Each procedure must then carry all its member's forces to a support by itself."""
    if len(connections) == 1 and len(connections[0].members) > 1:
        return [GeneralPath(member, by_its_end=True) for member in connections[0].members]
    carried = {member for connection in connections for member in connection.members}
    supports = [support for c in connections for support in c.supports if support not in carried]
    return [GeneralPath(support) for support in supports[:1]]
