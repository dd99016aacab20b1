"""What a waiver is bound to: a joint's geometry, grades and forces, and the strengths that are waived."""

import hashlib
import json
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np
import shapely

from .._base.errors import Gap
from .._check.verdict import Finding, Verdict
from .._contract.connection import DIRECTIONS
from .._geometry.form import Form
from .._geometry.frame import Frame
from .._geometry.plane import polygons
from .._model.bolts import Bolt
from .._model.joint import Joint
from .._model.parts import Part
from .._model.seams import Seam
from .._model.settings import Settings
from .._sweep.walls import planes_of, without_holes
from ..report import Check, ForceReport, JointReport

_FIRST_RULES = frozenset(
    """
    base_metal bearing block_shear bolt_group bolt_shear bolt_slip bolt_tension bolted_flange_bending
    branch_moment branch_weld branch_yield chord_face chord_punching chord_wall compression cope_flexure
    cut_yield edge_distance end_plate_bending end_plate_bolts end_plate_column_flange end_plate_column_web
    end_plate_moment end_plate_prying end_plate_stiffness face_yielding fill_bearing flange_bending
    flexural_rupture flexure greatest_edge_distance greatest_spacing hole_size hollow_validity least_gauge
    least_spacing least_strength least_weld_size lone_bolt_tension member_rupture member_yield panel_shear
    plate_ductility plate_interaction plate_weld_size prying seat_bearing shear_rupture shear_yield tearout
    tension_rupture tension_yield wall_punching web_buckling web_crippling web_shear_rupture
    web_shear_yield web_yielding weld
    """.split()  # noqa: SIM905
)
"""The built-in rules of version 0.1, whose fingerprints held every strength of the joint."""
Build = list[list[list[str]]]
"""A joint's parts, bolts and seams, each to three figures."""
_MOST_STATES = 12
_OFF_THE_EDGE = 1.0003
"""Drawn sizes are round numbers, and must not lie where rounding could go either way."""


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:12]


def _figures(*values: float) -> list[str]:
    return [f"{value * _OFF_THE_EDGE:.3g}" for value in values]


def _rows(forces: Sequence[ForceReport], members: Collection[str]) -> list[list[str]]:
    return sorted(
        [f"{getattr(row, name):.4g}" for name in DIRECTIONS] for row in forces if row.member in members
    )


def _part(part: Part, joint: Joint) -> list[str]:
    """Its grade and section, and the steel that its walls have near the joint."""
    section, steel = part.section, part.steel
    strengths = (0, 0) if isinstance(steel, Gap) else (steel.Fy.m, steel.Fu.m)
    stations = part.frame.local([link.position for link in joint.links(part)] or [joint.position])[:, 0]
    reach = max(section.depth.m, section.width.m) if part in joint.members else part.length.m
    near = _steel_between(part._form, round(stations.min() - reach, 4), round(stations.max() + reach, 4))
    sizes = (section.depth.m, section.width.m, section.web_thickness.m, section.flange_thickness.m)
    return [section.kind, *_figures(*strengths, *sorted(sizes), *near)]


@lru_cache(maxsize=4096)
def _steel_between(form: Form, start: float, end: float) -> tuple[float, float]:
    """The area of its walls, and their girth."""
    planes = planes_of(Frame(np.zeros(3), *np.eye(3)), form.section)
    walls = (without_holes(polygons(form.outline(plane.view))) for plane, _, _ in planes)
    near = [shapely.clip_by_rect(wall, start, -1e5, end, 1e5) for wall in walls]
    return sum(shapely.area(near)), sum(shapely.length(near))


def _bolt(bolt: Bolt, joint: Joint) -> list[str]:
    plies = sorted((p.thickness.m, p.edge_distance.m, p.hole.length.m if p.hole else 0) for p in bolt.plies)
    strength = 0 if isinstance(bolt.grade, Gap) else bolt.grade.Fu.m
    place = round(float(np.linalg.norm(bolt.position - joint.position)), 1)
    facts = (bolt.diameter.m, strength, bolt.slip_critical, bolt.threads_excluded, place)
    return _figures(*facts, *(size for ply in plies for size in ply))


def _seam(seam: Seam, joint: Joint, settings: Settings) -> list[str]:
    welding = seam.welding(seam.edges, settings.assume)
    leg = -1 if isinstance(welding.leg, Gap) else welding.leg.m
    place = round(float(np.linalg.norm(seam.position - joint.position)), 1)
    return _figures(leg, sum(run.length for run in welding.runs), place)


def build_of(joint: Joint, settings: Settings) -> Build:
    return [
        sorted(_part(part, joint) for part in (*joint.members, *joint.fittings)),
        sorted(_bolt(bolt, joint) for bolt in joint.bolts),
        sorted(_seam(seam, joint, settings) for seam in joint.seams),
    ]


def is_original(finding: Finding) -> bool:
    """Whether version 0.1 could have made this check."""
    built_in = finding.rule.function.__module__.startswith(("jointcheck_rules.", "jointcheck."))
    return not finding.is_added and (finding.rule.id in _FIRST_RULES or not built_in)


@dataclass(frozen=True, eq=False)
class Fingerprints:
    """Of one joint."""

    basis: str
    failing: Sequence[Check]

    @classmethod
    def of(
        cls, joint: Joint, build: Build, forces: Sequence[ForceReport], checks: Sequence[Check]
    ) -> "Fingerprints":
        content = [*build, _rows(forces, [member.id for member in joint.members])]
        return cls(
            _digest(content), [check for check in checks if check.status == "fail" and not check.advisory]
        )

    def waiving(self, states: Collection[str] | None = None) -> str:
        """For a waiver of these limit states, or of all that fail. A ratio's strength is in its demand."""
        checks = (check for check in self.failing if states is None or check.limit_state in states)
        strengths = {(c.limit_state, *_figures(c.capacity or 0, c.demand or 0)) for c in checks}
        return _digest([self.basis, sorted(strengths)])

    def accepted(self, states: Collection[str]) -> Iterator[str]:
        """One that was taken for more of the failures than are waived serves too."""
        others = sorted({check.limit_state for check in self.failing}.difference(states))
        yield self.waiving()
        for count in range(len(others) if len(others) <= _MOST_STATES else 1):
            yield from (self.waiving({*states, *more}) for more in combinations(others, count))


def first_fingerprint(verdict: Verdict, report: JointReport, checks: Sequence[Check]) -> str:
    """As version 0.1 made it, given the checks that it could have made."""
    read = {member.id for own in verdict.connections for member in (*own.members, *own.reads)}
    plies = (
        sorted((round(p.thickness_mm, 1), round(p.edge_distance_mm)) for p in b.plies) for b in report.bolts
    )
    strengths = sorted((check.rule, check.status, f"{check.capacity or 0:.3g}") for check in checks)
    sizes = {
        name: int(size) if name in ("bolt count", "contact length") else size
        for name, size in report.sizes.items()
        if not name.startswith("stiffener")
    }
    return _digest([report.type, sizes, sorted(plies), _rows(report.forces, read), strengths])
