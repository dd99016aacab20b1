"""The report: one document that every reporter reads. Always in mm, kN, kN·m and MPa."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Literal, Self, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, PrivateAttr, ValidationError

from ._errors import InputError
from ._files import read_text

__all__ = [
    "BoltReport",
    "Check",
    "Figure",
    "JointReport",
    "Missing",
    "ModelInfo",
    "Plot",
    "PlyReport",
    "Report",
    "Status",
    "Step",
    "Summary",
    "UnassignedElement",
]

Status: TypeAlias = Literal["pass", "fail", "incomplete"]
_SEVERITY = {"pass": 0, "incomplete": 1, "fail": 2}


class _Entry(BaseModel):
    model_config = ConfigDict(frozen=True, validate_by_name=True, serialize_by_alias=True, allow_inf_nan=False)


class Step(_Entry):
    symbol: str
    formula: str
    """In the symbols of earlier steps. Empty for an input."""
    value: float
    unit: str
    source: str


class Check(_Entry):
    """One limit state of one component, in its worst case. A detailing check has no utilization."""

    limit_state: str
    rule: str
    clause: str
    component: str
    part: str | None
    status: Status
    demand: float | None
    capacity: float | None
    """The design strength."""
    unit: str
    utilization: float | None
    combination: str | None
    force_source: str | None
    advisory: bool
    reason: str | None
    steps: list[Step]


class Plot(_Entry):
    x_label: str
    y_label: str
    points: list[tuple[float, float]]


class Figure(_Entry):
    """A value that is reported and compared with nothing, such as a stiffness."""

    name: str
    clause: str
    value: float
    unit: str
    note: str
    steps: list[Step]
    curve: Plot | None = None


class PlyReport(_Entry):
    part: str
    thickness_mm: float
    edge_distance_mm: float


class BoltReport(_Entry):
    fastener: str
    position_mm: tuple[float, float, float]
    diameter_mm: float
    plies: list[PlyReport]


class Missing(_Entry):
    cause: str
    remedy: str


class JointReport(_Entry):
    id: str
    name: str
    type: str
    status: Status
    utilization: float | None
    members: list[str]
    parts: dict[str, str]
    """The label of each member and fitting, by GlobalId."""
    welds: list[str]
    position_mm: tuple[float, float, float]
    bolts: list[BoltReport]
    checks: list[Check]
    figures: list[Figure]
    missing: list[Missing]
    assumptions: list[str]

    @property
    def governing(self) -> Check | None:
        """The worst failing check, or the most utilized."""
        decided = (
            c for c in self.checks if not c.advisory and (c.status == "fail" or c.utilization is not None)
        )
        return max(decided, key=_weight, default=None)

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts a worse joint after a better one."""
        return _SEVERITY[self.status], self.utilization or 0.0


def _weight(check: Check) -> tuple[bool, float, bool]:
    return check.status == "fail", round(check.utilization or 0.0, 5), check.limit_state == "bolt_group"


class UnassignedElement(_Entry):
    element: str
    reason: str


class Summary(_Entry):
    passed: int = Field(alias="pass")
    failed: int = Field(alias="fail")
    incomplete: int


class ModelInfo(_Entry):
    file: str
    sha256: str
    ifc_schema: str
    exporter: str
    members: int


class Report(_Entry):
    format: Literal[1] = 1
    code: str
    code_title: str
    code_chosen_by: str
    model: ModelInfo
    summary: Summary
    joints: list[JointReport]
    unassigned: list[UnassignedElement]
    warnings: list[str]

    _annotate: "Callable[[Report], bytes] | None" = PrivateAttr(default=None)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Open a JSON report."""
        try:
            return cls.model_validate_json(read_text(Path(path)))
        except ValidationError as error:
            first = error.errors()[0]
            place = ".".join(map(str, first["loc"])) or "the text"
            raise InputError(
                f"{path}: {place}: {first['msg']}. Give a JSON report that jointcheck wrote."
            ) from None

    def exit_code(self, allow_incomplete: bool = False) -> int:
        """0 if every joint passes, 1 if one fails, 3 if some are incomplete or none was found."""
        if self.summary.failed:
            return 1
        return 3 if not self.joints or (self.summary.incomplete and not allow_incomplete) else 0

    def to_ifc(self) -> bytes:
        """The source model, line for line, with the results added."""
        if self._annotate is None:
            raise InputError("A loaded report has no model to write results into. Check the model again.")
        return self._annotate(self)

    def write(self, *paths: str | os.PathLike[str]) -> None:
        """Write the report in the format of each path's suffix."""
        from ._host import Host  # the host imports this module

        Host().write(self, [Path(path) for path in paths])
