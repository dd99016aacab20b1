"""Forces that the settings call negligible. They are dropped only where a connection's procedure leaves them out."""

from .._contract.connection import DIRECTIONS, Connection, Direction, Forces
from .._contract.force_rows import ForceRow
from .._loads.effects import forces_of, row_like, values_of
from .._model.settings import Settings

NEGLECTED = (
    "neglected: forces within [forces] negligible_force and negligible_moment that the method leaves out"
)


def acts(row: ForceRow, direction: Direction, settings: Settings) -> bool:
    limit = settings.forces.negligible_moment if direction[0] == "M" else settings.forces.negligible_force
    return isinstance(row.forces, Forces) and bool(abs(getattr(row.forces, direction).m) > limit.m)


def without_noise(row: ForceRow, connection: Connection, settings: Settings) -> ForceRow:
    """The row itself, if it has none."""
    limits = settings.forces
    if not (connection.carries and (limits.negligible_force.m or limits.negligible_moment.m)):
        return row
    if not isinstance(row.forces, Forces):
        return row
    given = values_of(row.forces)
    kept = [
        value if direction in connection.carries or acts(row, direction, settings) else 0.0
        for direction, value in zip(DIRECTIONS, given, strict=True)
    ]
    return row if kept == given else row_like(row, forces=forces_of(kept))
