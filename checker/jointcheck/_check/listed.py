"""Checking the components that a connection lists, with no audit: where it states no path, or has no forces."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from .._base.errors import Gap
from .._contract.connection import DIRECTIONS, Connection, Load
from .._contract.force_rows import ForceRow
from .._loads.effects import forces_of
from .._model.joint import Joint
from .._model.parts import Part
from .cases import cases_of
from .examiner import Examiner, Subject
from .guard import guarded
from .loads import Loads
from .noise import acts
from .proof import unresisted
from .verdict import Assumption, Evidence, Finding

_NOT_AUDITED = "connection {} states no load path, so it was not audited for balance or swept for weak sections"


def brought(joint: Joint, connection: Connection, member: Part, loading: Loads) -> Sequence[ForceRow]:
    """The forces that one of a connection's members puts on it."""
    return (loading.rows if connection.cuts_its_members else loading.reactions)(joint, member)


def unaudited(joint: Joint, connection: Connection, loading: Loads, examiner: Examiner) -> Iterator[Evidence]:
    rows = [row for member in connection.members for row in brought(joint, connection, member, loading)]
    for direction in DIRECTIONS:
        if direction not in connection.carries and any(
            acts(r, direction, examiner.context.settings) for r in rows
        ):
            yield unresisted(direction, connection)
    loads = [pair for member in connection.members for pair in _loads(joint, connection, member, loading)]
    for evidence in listed(connection, loads or [(None, unit_load(joint, connection))], examiner):
        yield evidence
        if connection.members and isinstance(evidence, Finding):
            yield Assumption(_NOT_AUDITED.format(connection.type))


def unit_load(joint: Joint, connection: Connection) -> Load:
    """Without forces, it shows the direction, so that strengths can still be given."""
    return Load((*connection.members, *joint.members, *joint.fittings)[0], connection.typical, {}, joint)


def listed(
    connection: Connection,
    loads: Iterable[tuple[ForceRow | None, Load]],
    examiner: Examiner,
    wanted: Callable[[object], bool] = lambda _: True,
) -> Iterator[Evidence]:
    name = f"connection {connection.type}"
    for row, load in loads:
        components = list(guarded(name, connection.components, load))
        if not components and any(getattr(load.forces, direction).m for direction in DIRECTIONS):
            yield Gap(f"{name} has no components")
        yield from examiner.each(filter(wanted, components), Subject(connection, load.member, [row]))


def _loads(
    joint: Joint, connection: Connection, member: Part, loading: Loads
) -> Iterator[tuple[ForceRow | None, Load]]:
    read = {other: loading.rows(joint, other) for other in connection.reads if other is not member}
    for case in cases_of(joint, {member: brought(joint, connection, member, loading)}, read):
        pairs = zip(DIRECTIONS, case.values[member], strict=True)
        carried = forces_of([value if direction in connection.carries else 0.0 for direction, value in pairs])
        others = {other: case.forces(other) for other in case.values if other is not member}
        yield case.rows[member], Load(member, carried, others, joint)
