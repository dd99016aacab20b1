"""Running every rule of a component's kind on it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from .._base.errors import Gap
from .._contract.calculation import Calculation, Result
from .._contract.connection import Connection, Context
from .._contract.force_rows import ForceRow
from .._contract.rule import Rule
from .._contract.strengths import Strengths
from .._model.bolts import Bolt
from .._model.parts import Part
from ..components import BoltLayout, Component, ShearTab
from .guard import plugin_fault, results
from .verdict import Assumption, Evidence, Finding

_DETAILS = (BoltLayout, ShearTab)
"""They hold no load, so their results are the same in every case."""


class Subject(NamedTuple):
    """Whose a component is, and the row of each case that it holds; no row where a unit load stands in."""

    owner: Connection
    member: Part
    rows: Sequence[ForceRow | None]


@dataclass(frozen=True)
class Examiner:
    context: Context
    rules: Sequence[Rule[Any]]
    seen: list[tuple[Component, Calculation]] | None = None
    """Where the test kit collects the components, each with a blank calculation."""
    traits: frozenset[str] = frozenset()
    """Of the design situation, for every calculation."""
    strengths: Strengths = field(default_factory=Strengths)
    is_screening: bool = False
    """Whether it has only some rules, and looks only for a failure."""
    _by_kind: dict[type, list[Rule[Any]]] = field(default_factory=dict)
    _traits: dict[int, tuple[Connection, frozenset[str]]] = field(default_factory=dict, init=False)
    """By id. Each connection is held, so that its id stays its own."""

    def screening(self, rules: Sequence[Rule[Any]]) -> "Examiner":
        return replace(self, rules=rules, is_screening=True, _by_kind={})

    def wants(self, kind: type[Component]) -> bool:
        return not self.is_screening or bool(self._rules_for(kind))

    def calculation(self, component: Component, subject: Subject) -> Calculation:
        return Calculation(
            self.context.code,
            self.context.settings,
            component.name,
            component.part,
            component.demand,
            has_forces=subject.rows[0] is not None,
            traits=self._traits_of(subject.owner),
            _strengths=self.strengths,
        )

    def _traits_of(self, owner: Connection) -> frozenset[str]:
        if id(owner) not in self._traits:
            traits = self.traits | owner.traits | {owner.type}
            if any(isinstance(link, Bolt) and link.slip_critical for link in owner.links):
                traits |= {"slip_critical"}
            self._traits[id(owner)] = owner, traits
        return self._traits[id(owner)][1]

    def each(self, components: Iterable[object], subject: Subject) -> Iterator[Evidence]:
        """Of whatever a connection gives."""
        for component in components:
            if isinstance(component, Gap):
                yield component
            elif isinstance(component, Component):
                if self.wants(type(component)):
                    yield from self.evidence(component, subject)
            else:
                kind = type(component).__name__
                yield plugin_fault(f"connection {subject.owner.type} gave a {kind}, not a component")

    def evidence(self, component: Component, subject: Subject) -> Iterator[Evidence]:
        yield from map(Assumption, component.assumptions)
        blank, checked = self.calculation(component, subject), False
        if self.seen is not None:
            self.seen.append((component, self.calculation(component, subject)))
        for rule in self._rules_for(type(component)):
            for result in self._results(rule, component, blank):
                row = subject.rows[result.calculation.case]
                yield Finding(rule, result, row, component, subject.member, subject.owner)
                if rule.advisory:
                    continue
                checked |= result.kind in ("strength", "incomplete")
                if result.gap:
                    yield from (result.gap, *_lacking(component))
                elif row and result.kind == "strength" and result.demand is None:
                    yield Gap(f"rule {rule.id} gave a strength with no demand")
        yield from map(Assumption, blank.assumptions)  # its branches share the list
        if component.loaded and not checked:
            kind = type(component).__name__
            yield Gap(f"no rule of {self.context.code.name} checks a {kind}", "a rule plugin")

    def _results(self, rule: Rule[Any], component: Component, blank: Calculation) -> Iterable[Result]:
        if type(component) not in _DETAILS:
            return results(rule, component, blank.scratch())
        return blank.once(_of_details, rule, component)

    def _rules_for(self, kind: type[Component]) -> list[Rule[Any]]:
        if kind not in self._by_kind:
            self._by_kind[kind] = [rule for rule in self.rules if issubclass(kind, rule.component)]
        return self._by_kind[kind]


def _of_details(rule: Rule[Any], component: Component, calc: Calculation) -> list[Result]:
    return list(results(rule, component, calc.scratch()))


def _lacking(component: Component) -> Iterator[Gap]:
    """A rule stops at the first input that is missing, and the user should hear of them all at once."""
    return (value for value in vars(component).values() if isinstance(value, Gap))
