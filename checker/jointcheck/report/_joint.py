"""What a report says of one joint."""

from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

from .._model.pictures import Sketch

Status: TypeAlias = Literal["pass", "fail", "incomplete"]
"""A joint's verdict."""
_SEVERITY = {"pass": 0, "incomplete": 1, "fail": 2}
_NEGLECTED, _NOT_CONSIDERED = "neglected: ", "not considered: "


class Entry(BaseModel):
    model_config = ConfigDict(frozen=True, validate_by_name=True, serialize_by_alias=True, allow_inf_nan=False)


class Step(Entry):
    """One line of a calculation."""

    symbol: str
    formula: str
    """In the symbols of earlier steps. Empty for an input."""
    value: float
    unit: str
    source: str


class Check(Entry):
    """One limit state of one component, in its worst case. A detailing check has no utilization."""

    limit_state: str
    rule: str
    clause: str
    component: str
    part: str | None
    member: str
    """The GlobalId of the member on whose load path it lies."""
    status: Literal["pass", "fail", "incomplete", "waived"]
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
    limit: Literal["minimum", "maximum"] | None = None
    """Of a detailing check. A minimum is its demand, and a maximum its capacity; the other is what is provided."""
    waiver: str | None = None
    """Why its failure is accepted."""
    swept: bool = False
    """Whether it is of the sections that are cut through every part, rather than of a connection's component."""
    sketches: list[Sketch] = Field(default_factory=list)
    """Its section, tear path or forces, for the drawing."""


class Plot(Entry):
    """A curve, in the units that its labels name."""

    x_label: str
    y_label: str
    points: list[tuple[float, float]]


class Figure(Entry):
    """A value that is reported and compared with nothing, such as a stiffness."""

    name: str
    clause: str
    value: float
    unit: str
    note: str
    steps: list[Step]
    curve: Plot | None = None


class PlyReport(Entry):
    """A part where one bolt passes through it."""

    part: str
    thickness_mm: float
    edge_distance_mm: float


class BoltReport(Entry):
    """One bolt, at mid-grip, with its plies in order."""

    fastener: str
    position_mm: tuple[float, float, float]
    diameter_mm: float
    plies: list[PlyReport]


class Missing(Entry):
    """What a verdict needs, and what would supply it."""

    cause: str
    remedy: str
    fault: bool = False
    """Whether something is broken, such as a plugin or an element, rather than missing."""

    def __str__(self) -> str:
        return f"{self.cause} → {self.remedy}" if self.remedy else self.cause


class ForceReport(Entry):
    """A member's forces at the joint in one combination, in kN and kN·m."""

    member: str
    combination: str
    source: str
    N: float
    Vy: float
    Vz: float
    Mx: float
    My: float
    Mz: float

    def described(self) -> dict[str, tuple[float, str]]:
        """Each force that acts, under a name that says which way, with its size and unit."""
        names = {
            "tension" if self.N > 0 else "compression": self.N,
            "shear" if self.Vz > 0 else "upward shear": self.Vz,
            "lateral shear": self.Vy,
            "hogging moment" if self.My > 0 else "sagging moment": self.My,
            "lateral moment": self.Mz,
            "torsion": self.Mx,
        }
        return {
            name: (abs(value), "kN" if index < 3 else "kN·m")
            for index, (name, value) in enumerate(names.items())
            if value
        }


class BodyForce(Entry):
    """A force in kN and a moment in kN·m on a part, in its own axes: x along it, y across and z up its depth."""

    kind: Literal["bolts", "weld", "bearing", "concrete", "member", "neglected"]
    """What puts it there. ``member`` is the rest of a member, beyond the joint."""
    part: str | None
    """The GlobalId of the part that it comes from."""
    note: str
    """Of a neglected moment: what it is, and its source."""
    at_mm: tuple[float, float, float]
    """From the joint's position."""
    force: tuple[float, float, float]
    moment: tuple[float, float, float]

    def source(self, labels: Mapping[str, str]) -> str:
        """In words, given the labels of the joint's parts."""
        if self.kind == "member":
            return "the rest of the member"
        if self.kind == "concrete":
            return "the concrete and anchors"
        if self.kind == "neglected":
            return f"neglected: {self.note}"
        link = "bearing on" if self.kind == "bearing" else f"{self.kind} to"
        return f"{link} {labels.get(self.part or '', 'an adjacent part')}"


class FreeBody(Entry):
    """The forces that hold one part in balance, in the joint's governing case."""

    part: str
    combination: str
    forces: list[BodyForce]


class Fix(Entry):
    """The smallest single change after which no check fails; ``None`` where none was found."""

    change: str | None
    utilization: float | None

    def __str__(self) -> str:
        if self.change is None:
            return "No single change of plate, bolts, weld or stiffeners both fits and passes."
        return f"With {self.change}, no check fails (utilization {self.utilization:.2f})."


class JointReport(Entry):
    """One joint with its checks."""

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
    sizes: dict[str, float | str]
    """What the joint is made of, by name. Numbers are in mm, or counts."""
    forces: list[ForceReport]
    fingerprint: str
    """Changes with the geometry, grades, forces or failing strengths, but not with ids or position."""
    fix: Fix | None = None
    imbalance: float | None = None
    """The resultant of its members' forces over the greatest of them; ``None`` unless all of them have forces."""
    location: str = ""
    """Such as "B/2, Level 2, B12 to C3", with coordinates where the model has no grid."""
    grid: str | None = None
    level: str | None = None
    marks: list[str] = Field(default_factory=list)
    """The piece mark of each of its members."""
    free_bodies: list[FreeBody] = Field(default_factory=list)

    @staticmethod
    def status_of(checks: Sequence[Check], missing: Sequence[Missing]) -> Status:
        statuses = {
            "pass" if check.status == "waived" else check.status for check in checks if not check.advisory
        }
        return (
            "fail" if "fail" in statuses else "pass" if statuses == {"pass"} and not missing else "incomplete"
        )

    def find(self, limit_state: str, component: str = "") -> Check:
        """The one check of a limit state whose component has this name or, failing that, starts with it.

        A swept section is found only where nothing else matches.
        """
        checks = [c for c in self.checks if c.limit_state == limit_state and c.component.startswith(component)]
        found = [check for check in checks if check.component == component] or checks
        found = [check for check in found if not check.swept] or found
        if len(found) != 1:
            listed = "; ".join(f"{c.limit_state}: {c.component}" for c in found or self.checks)
            raise LookupError(f"{len(found)} checks match '{limit_state}' and '{component}', among: {listed}")
        return found[0]

    def grounds(self) -> dict[str, list[str]]:
        """Its `assumptions`, under the headings "Not audited", "Not considered", "Neglected" and "Assumed"."""
        unaudited = [text for text in self.assumptions if "was not audited" in text]
        neglected = [text for text in self.assumptions if text.startswith(_NEGLECTED)]
        left_out = [text for text in self.assumptions if text.startswith(_NOT_CONSIDERED)]
        return {
            "Not audited": unaudited,
            "Not considered": [text.removeprefix(_NOT_CONSIDERED) for text in left_out],
            "Neglected": [text.removeprefix(_NEGLECTED) for text in neglected],
            "Assumed": [text for text in self.assumptions if text not in (*unaudited, *left_out, *neglected)],
        }

    @property
    def waived(self) -> bool:
        return any(check.status == "waived" for check in self.checks)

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
