"""A report: its joints, and what is in none of them."""

import os
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, Protocol, Self

from pydantic import Field, PrivateAttr, ValidationError

from .._base.display import Units
from .._base.errors import InputError
from .._base.files import read_text
from .._base.text import counted
from .._geometry.deformed import Mesh
from .._model.pictures import Drawing, Scene
from ._joint import Entry, JointReport


class UnassignedElement(Entry):
    """A fastener that is in no joint, and why."""

    element: str
    reason: str


class UnconnectedEnd(Entry):
    """An end of a structural member that needs a connection and is in no joint."""

    member: str
    end: Literal["start", "end"]
    loaded: bool
    label: str
    position_mm: tuple[float, float, float]
    meets: str | None
    """The label of the member that it comes up against."""
    location: str

    def __str__(self) -> str:
        state = "is loaded and has no joint" if self.loaded else "has no joint"
        where = f" where it meets {self.meets}" if self.meets else ""
        return f"{self.label}: its {self.end} {state}{where}, at {self.location}"


class UnusedForce(Entry):
    """A row of forces, or an analysis member's end, that reaches no check."""

    origin: str
    reason: str
    fault: bool = False
    """Whether the row is wrong, as when it names no member, rather than the model short of a connection."""


class OutOfScope(Entry):
    """What one ``[[out_of_scope]]`` of the settings leaves out: GlobalIds, joint ids and a count of rows."""

    reason: str
    members: list[str]
    joints: list[str]
    rows: int


class EndCounts(Entry):
    """The ends of structural members, but for free ones such as a cantilever's tip."""

    checked: int
    """In joints that pass or fail."""
    incomplete: int
    unconnected: int

    def __str__(self) -> str:
        checked, left = counted(self.checked, "member end"), self.incomplete + self.unconnected
        why = f" ({self.incomplete:,} in incomplete joints, {self.unconnected:,} unconnected)" if left else ""
        return f"{checked} checked, {left:,} not{why}"


class Summary(Entry):
    """How many joints have each status."""

    passed: int = Field(alias="pass")
    failed: int = Field(alias="fail")
    incomplete: int


class ModelInfo(Entry):
    """The file that was checked."""

    file: str
    sha256: str
    ifc_schema: str
    exporter: str
    project: str = ""
    """The name of its IfcProject."""


class MemberReport(Entry):
    """A member's axis."""

    id: str
    label: str
    start_mm: tuple[float, float, float]
    end_mm: tuple[float, float, float]


class _Origin(Protocol):
    def annotated(self, report: "Report") -> bytes: ...
    def scenes(self, joints: Sequence[JointReport]) -> dict[str, Scene]: ...
    def drawing(self, joint: JointReport) -> Drawing | None: ...
    def write(self, report: "Report", paths: Sequence[Path]) -> None: ...


class Report(Entry):
    """The results of one model under one code."""

    format: Literal[1] = 1
    code: str
    code_title: str
    code_chosen_by: str
    model: ModelInfo
    settings: dict[str, Any]
    """Those that differ from the defaults."""
    plugins: dict[str, str]
    """Each one's version."""
    summary: Summary
    members: list[MemberReport]
    joints: list[JointReport]
    unassigned: list[UnassignedElement]
    warnings: list[str]
    like_warnings: dict[str, list[str]] = Field(default_factory=dict)
    """For a warning that stands for many, the others."""
    ends: EndCounts | None = None
    """``None`` in a report of a release that did not count them."""
    unconnected: list[UnconnectedEnd] = Field(default_factory=list)
    unused_forces: list[UnusedForce] = Field(default_factory=list)
    out_of_scope: list[OutOfScope] = Field(default_factory=list)
    force_notes: list[str] = Field(default_factory=list)
    """How each analysis was matched to the model, and which of an export's other tables were not read."""

    _origin: _Origin | None = PrivateAttr(default=None)
    _meshes: dict[str, Mesh] = PrivateAttr(default_factory=dict)
    _units: Units | None = PrivateAttr(default=None)

    @property
    def units(self) -> Units:
        """Those that people are shown: US under AISC 360 and SI otherwise, unless `shown_in` says."""
        return self._units or Units("us" if self.code.startswith("aisc") else "si")

    def shown_in(self, system: Literal["si", "us"]) -> Self:
        """The same report, for people to read in these units. Its own values stay in mm and kN."""
        if system not in ("si", "us"):
            raise InputError(f"'{system}' is not a system of units. Use si or us.")
        copy = self.model_copy()
        copy._units = Units(system)
        return copy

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

    def exit_code(self, allow_incomplete: bool = False, strict: bool = False) -> int:
        """1 if a joint fails; else 3 if there are `shortfalls`; else 0."""
        if self.summary.failed:
            return 1
        return 3 if self.shortfalls(allow_incomplete, strict) else 0

    def shortfalls(self, allow_incomplete: bool = False, strict: bool = False) -> list[str]:
        """What, besides a failure, keeps the run from being green.

        ``allow_incomplete`` forgives missing input, but no fault. ``strict`` adds unconnected ends and warnings.
        """
        broken = sum(any(missing.fault for missing in joint.missing) for joint in self.joints)
        wrong = sum(unused.fault for unused in self.unused_forces)
        counts = [(broken, "joint", "with a fault in a plugin or an element")]
        counts += [(wrong, "row", "of forces with a wrong name")]
        if not allow_incomplete:
            lacking = sum(j.status == "incomplete" and not any(m.fault for m in j.missing) for j in self.joints)
            counts += [(lacking, "joint", "incomplete")]
            counts += [(len(self.unused_forces) - wrong, "given force", "in no check")]
        if strict:
            counts += [
                (len(self.unconnected), "member end", "unconnected"),
                (len(self.warnings), "warning", ""),
            ]
        found = [f"{counted(count, noun)} {state}".strip() for count, noun, state in counts if count]
        return found if self.joints else ["no joint was found", *found]

    def groups(self) -> list[list[JointReport]]:
        """Joints that are built alike, whatever their forces. Each group, and the list, starts with its worst."""
        alike = defaultdict(list)
        for joint in sorted(self.joints, key=lambda j: (j.severity[0], j.waived, j.severity[1]), reverse=True):
            plies = sorted(
                (round(p.thickness_mm), round(p.edge_distance_mm)) for b in joint.bolts for p in b.plies
            )
            alike[joint.type, *joint.sizes.items(), *plies].append(joint)
        return list(alike.values())

    def to_ifc(self) -> bytes:
        """The source model, line for line, with the results added."""
        if self._origin is None:
            raise InputError("A loaded report has no model to write results into. Check the model again.")
        return self._origin.annotated(self)

    def drawing(self, joint: str) -> Drawing | None:
        """Of the joint with this id; ``None`` for a loaded report, which has no geometry."""
        return self._origin.drawing({own.id: own for own in self.joints}[joint]) if self._origin else None

    def scenes(self) -> dict[str, Scene]:
        """Each joint's solids and views by its id, for a reporter that draws them. A loaded report has none."""
        return self._origin.scenes(self.joints) if self._origin else {}

    def mesh(self, joint: str) -> Mesh | None:
        """Of the joint with this id, if finite elements solved it. A loaded report has none."""
        return self._meshes.get(joint)

    def write(self, *paths: str | os.PathLike[str]) -> None:
        """Write the report in the format of each path's suffix."""
        from .._run.host import Host  # the host imports this module

        (self._origin or Host()).write(self, [Path(path) for path in paths])
