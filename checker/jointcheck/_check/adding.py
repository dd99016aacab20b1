"""Adding the general path's effect to a procedure's, where both load the same bolts, welds or part.

Each code's strengths bound a convex region, so the sum of two utilizations is never below that of the two loads
together. A trace of a force that a procedure does not cover then adds a trace, and changes no method.
"""

from collections.abc import Iterable, Iterator

from .._contract.calculation import Calculation
from .._contract.force_rows import ForceRow
from .._contract.rule import Rule
from ..components import (
    BaseMetal,
    Block,
    BoltGroup,
    BoltInTension,
    Component,
    EndPlate,
    Seat,
    StiffenedSeat,
    TStub,
    WeldGroup,
)
from .verdict import Finding

Site = tuple[str, str | None]
_BOLTS, _WELDS = ("bolts", None), ("welds", None)


def _both(component: Component, calc: Calculation) -> None:
    """The forces that a procedure covers, with the others that the same steel carries."""


ADDED = Rule("added_forces", Component, "added_forces", "the sum of two utilizations", _both)


def _sites(finding: Finding) -> list[Site]:
    component, steel = finding.component, ("steel", finding.result.calculation.part)
    if isinstance(component, EndPlate) and finding.rule.limit_state == "moment":
        return [_BOLTS, ("steel", component.part)]  # the plate carries it, even where the column limits it
    if isinstance(component, TStub | EndPlate):
        return [_BOLTS, steel]
    if isinstance(component, Seat | StiffenedSeat) and finding.rule.limit_state == "weld":
        return [_WELDS]
    if isinstance(component, BoltGroup | BoltInTension | Block):
        return [_BOLTS]
    return [_WELDS if isinstance(component, WeldGroup | BaseMetal) else steel]


def worst_by_site(findings: Iterable[Finding]) -> dict[Site, Finding]:
    worst: dict[Site, Finding] = {}
    for finding in findings:
        for site in _sites(finding) if finding.utilization and not finding.rule.advisory else ():
            if site not in worst or finding.severity > worst[site].severity:
                worst[site] = finding
    return worst


def added(
    procedure: dict[Site, Finding], general: dict[Site, Finding], row: ForceRow | None
) -> Iterator[Finding]:
    for site, other in general.items():
        if own := procedure.get(site):
            calc = own.result.calculation.scratch()
            calc.subject, calc.case = site[0] if site[1] is None else own.result.calculation.subject, 0
            first, second = (
                calc.step(
                    symbol,
                    min(f.utilization or 0.0, 1e3),
                    f"{f.rule.limit_state}: {f.result.calculation.subject}",
                )
                for symbol, f in (("u1", own), ("u2", other))
            )
            result = calc.check(1, calc.step("U", first + second))
            yield Finding(ADDED, result, row, own.component, own.member, own.owner)
