"""Moment end plates by the component method: 6.2.7 and 6.3."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from jointcheck.components import ColumnSide, EndPlate, EndPlateSide, MemberWeb, Profile, Role, Steel, Stiffener
from jointcheck.plugin import Calculation, Gap, Result, Term, known, least, rule, term
from jointcheck.units import Quantity, mm, newtons

from ..mechanics.stiffeners import lacks, unless_lacking
from .bolts import tension_resistance
from .code import gamma
from .effective_lengths import Extension, Zone
from .stiffeners import stiffener_strength
from .supports import panel_resistance, shear_factor, web_buckling, web_thickness, web_yielding
from .t_stub import modes
from .welds import weld_stress

_COMPRESSION = "the compression side"
_WEB_SHARE = 0.2
"""6.2.6.7(1): the most of the compression that the web of a haunch, or of a beam deeper than 600 mm, takes."""


@dataclass(frozen=True)
class _Flange:
    """A zone of a plate or a column flange, with the web behind it if that is pulled too."""

    role: Role
    zone: Zone
    steel: Steel | Gap
    thickness: Quantity
    edge: float
    """To where prying acts."""
    web: Profile | MemberWeb | Stiffener | None
    web_leg: float = 0.0
    """Of the fillets to a beam's web, or zero where that is fully penetrated."""

    @property
    def name(self) -> str:
        return "end plate" if self.role == "fitting" else "column flange"


class _Limit(NamedTuple):
    """The most that a row of bolts can take, in N, and what stops it."""

    force: float
    cause: str
    role: Role


class Resistance(NamedTuple):
    moment: Term
    limited_by: Role


def _plate_flanges(joint: EndPlate, plate: EndPlateSide, edge: float) -> Iterator[_Flange]:
    beam, gauge, width = plate.beam, float(joint.gauge.m), float(plate.width.m)
    centre, half = plate.tension_flange, beam.flange_thickness.m / 2 + 0.8 * plate.flange_leg.m
    levels = levels_of(joint)
    outer = [level for level in levels if level > centre]
    if outer and (rib := plate.rib):
        # A rib is to the extension what the web is to the rest of the plate.
        m = (gauge - rib.thickness.m) / 2 - (0 if rib.leg is None else 0.8 * known(rib.leg).m)
        zone = Zone(
            outer, m, (width - gauge) / 2, below=outer[-1] - centre - half, end=plate.reach.m - outer[0]
        )
        yield _Flange("fitting", zone, plate.steel, plate.thickness, edge, rib)
    elif outer:
        end = plate.reach.m - levels[0]
        extension = Extension([levels[0]], levels[0] - centre - half, end, gauge=gauge, width=width)
        yield _Flange("fitting", extension, plate.steel, plate.thickness, end, None)
    if inner := [level for level in levels if level < centre]:
        m = (gauge - beam.web_thickness.m) / 2 - 0.8 * plate.web_leg.m
        zone = Zone(inner, m, (width - gauge) / 2, above=centre - half - inner[0])
        yield _Flange("fitting", zone, plate.steel, plate.thickness, edge, beam, plate.web_leg.m)


def _column_flanges(joint: EndPlate, column: ColumnSide, edge: float) -> Iterator[_Flange]:
    profile, gauge = column.tension.profile, float(joint.gauge.m)
    m, e = (gauge - profile.web_thickness.m) / 2 - 0.8 * profile.radius.m, (profile.width.m - gauge) / 2
    stiffeners = sorted(((level.m, size.m / 2) for level, size in column.stiffeners), reverse=True)
    for (top, top_half), (bottom, bottom_half) in pairwise([(math.inf, 0.0), *stiffeners, (-math.inf, 0.0)]):
        if rows := [level for level in levels_of(joint) if bottom < level < top]:
            above, below = top - top_half - rows[0], rows[-1] - bottom - bottom_half
            zone = Zone(rows, m, e, above, below, column.reach.m - rows[0])
            yield _Flange("support", zone, profile.steel, profile.flange_thickness, edge, column.tension)


def levels_of(joint: EndPlate) -> list[float]:
    """Of several rows outside the flange, only the nearest counts unless there is a rib."""
    levels = [float(row.m) for row in joint.rows]
    if all(plate.rib for plate in joint.plates):
        return levels
    return levels[max(sum(level > joint.plates[0].tension_flange for level in levels) - 1, 0) :]


def as_counted(joint: EndPlate, calc: Calculation) -> EndPlate:
    """Without its ribs, if they lack an input or are too weak to help."""
    if not any(plate.rib for plate in joint.plates):
        return joint
    plain = joint.model_copy(update={"plates": tuple(p.model_copy(update={"rib": None}) for p in joint.plates)})
    if any(plate.rib is None or lacks(plate.rib) for plate in joint.plates):
        return plain
    return max(joint, plain, key=lambda own: moment_resistance(own, calc.scratch()).moment.value)


def flanges_of(joint: EndPlate) -> list[_Flange]:
    widths = [plate.width.m for plate in joint.plates] + (
        [joint.column.tension.profile.width.m] if joint.column else []
    )
    edge = (min(widths) - joint.gauge.m) / 2
    found = [flange for plate in joint.plates for flange in _plate_flanges(joint, plate, edge)]
    return found + (list(_column_flanges(joint, joint.column, edge)) if joint.column else [])


def group_resistance(joint: EndPlate, flange: _Flange, first: int, last: int, calc: Calculation) -> Term:
    """Of some rows of one zone together: the flange in bending, and the web behind it in tension."""
    lengths = calc.given(
        **dict(zip(("Σleff,1", "Σleff,2"), map(mm, flange.zone.lengths(first, last)), strict=True))
    )
    fy, t, d, m = calc.given(
        fy=known(flange.steel).Fy, t=flange.thickness, d=joint.bolt.diameter, m=mm(max(flange.zone.m, 1))
    )
    bolts = 2 * (last - first + 1) * tension_resistance(joint.bolt, term(0), calc)
    found = modes(
        m, calc.step("n", least(mm(flange.edge), 1.25 * m)), (lengths[0], lengths[1]), t, fy, bolts, d, calc
    )
    if isinstance(flange.web, MemberWeb):
        tw = web_thickness(flange.web, calc)
        web = shear_factor(flange.web, lengths[0], tw, calc) * lengths[0] * tw * fy / gamma(calc, "0")
        return least(found, web + newtons(_stiffeners_share(joint, flange, first, last, calc)))
    if isinstance(flange.web, Stiffener):  # it shares the rows with the beam's flange
        return least(found, 2 * calc.step("Frib", newtons(stiffener_strength(flange.web, calc, pushed=False))))
    if flange.web is not None and (
        first or flange.zone.above > 2 * flange.zone.m
    ):  # a row beside the flange hangs on that
        return least(found, lengths[0] * _web_strength(flange, flange.web, calc))
    return found


def _web_strength(flange: _Flange, beam: Profile, calc: Calculation) -> Term:
    """For a unit of its depth: the beam's web in tension (6.2.6.8), or its two fillets across them (4.5.3.2)."""
    web = term(beam.web_thickness) * term(known(beam.steel).Fy) / gamma(calc, "0")
    if not flange.web_leg:
        return web
    return least(web, weld_stress([known(beam.steel), known(flange.steel)], calc) * term(mm(flange.web_leg)))


def beside_stiffener(zone: Zone, first: int, last: int) -> bool:
    near = zone.m + zone.e  # beyond which Figure 6.11 hardly raises α
    return (first == 0 and zone.above < near) or (last == len(zone.levels) - 1 and zone.below < near)


def _stiffeners_share(joint: EndPlate, flange: _Flange, first: int, last: int, calc: Calculation) -> float:
    """The column's stiffeners at the tension flange help the rows beside them, which on both sides share them."""
    web = flange.web
    if not (isinstance(web, MemberWeb) and beside_stiffener(flange.zone, first, last)):
        return 0.0
    total = sum(stiffener_strength(s, calc, False, web.unbalance) for s in web.stiffeners if s.paired)
    return total if len(flange.zone.levels) == len(levels_of(joint)) else total / 2


def _capacity(result: object) -> float:
    assert isinstance(result, Result) and result.capacity is not None
    return result.capacity.value


def _compression_limit(joint: EndPlate, calc: Calculation) -> _Limit:
    limits = []
    for plate in joint.plates:
        beam = plate.compressed or plate.beam
        h, b, tf, tw = (size.m for size in (beam.depth, beam.width, beam.flange_thickness, beam.web_thickness))
        modulus = (
            b * tf * (h - tf)
            + tw * (h - 2 * tf) ** 2 / 4
            + 0.858 * beam.radius.m**2 * (h / 2 - tf - 0.223 * beam.radius.m)
        )
        most = b * tf / (1 - _WEB_SHARE) if plate.compressed or h > 600 else math.inf
        area = min(modulus / (h - tf), most) * plate.slope
        limits.append(
            calc.step(
                "Fc,fb,Rd", newtons(area * known(beam.steel).Fy.m / gamma(calc.scratch(), "0").value), "6.21"
            )
        )
    of_beams = min(limit.value for limit in limits)
    if column := joint.column:
        scratch = calc.scratch()
        scratch.demand = column.compression.demand
        web = min(_capacity(check(column.compression, scratch)) for check in (web_yielding, web_buckling))
        limits.append(calc.step("Fc,wc,Rd", newtons(web), "6.9"))
        if (beta := column.compression.unbalance) > 1e-3:
            limits.append(
                calc.step("Vwp,Rd/β", newtons(panel_resistance(column.panel, scratch).value / beta), "6.7")
            )
    force = calc.step("Fc,Rd", least(*limits)).value
    return _Limit(force, _COMPRESSION, "support" if force < of_beams else "member")


def _group_limits(
    joint: EndPlate, flange: _Flange, level: float, above: Mapping[float, _Limit], calc: Calculation
) -> Iterator[_Limit]:
    """What is left for a row, alone and in each group with the rows above it."""
    last = flange.zone.levels.index(level)
    for first in range(last + 1):
        taken = sum(above[row].force for row in flange.zone.levels[first:last])
        resistance = group_resistance(joint, flange, first, last, calc.scratch()).value
        yield _Limit(resistance - taken, flange.name + (", as a group" if first < last else ""), flange.role)


def moment_resistance(joint: EndPlate, calc: Calculation) -> Resistance:
    """6.2.7.2: from the top row down, each takes what its groups and the compression side have left."""
    flanges, compression = flanges_of(joint), _compression_limit(joint, calc)
    brittle = 1.9 * tension_resistance(joint.bolt, term(0), calc).value
    rows: dict[float, _Limit] = {}
    moments = []
    for number, level in enumerate(levels_of(joint), 1):
        options = [compression._replace(force=compression.force - sum(row.force for row in rows.values()))]
        options += [
            _Limit(row.force * level / above, "a triangular distribution", row.role)
            for above, row in rows.items()
            if row.force > brittle
        ]
        for flange in (flange for flange in flanges if level in flange.zone.levels):
            options += _group_limits(joint, flange, level, rows, calc)
        # Where the bolts alone break, the plate and the column tie, and the plate comes first.
        limit = min(options, key=lambda option: round(option.force, 3))
        rows[level] = row = limit._replace(force=max(limit.force, 0.0))
        moments.append(
            calc.step(f"Ft{number},Rd", newtons(row.force), row.cause) * calc.step(f"h{number}", mm(level))
        )
    return Resistance(calc.step("Mj,Rd", sum(moments[1:], moments[0]), "6.25"), _limiting(rows))


def _limiting(rows: Mapping[float, _Limit]) -> Role:
    """What caps the sum of the rows' forces or, if nothing does, limits the rows that give most of the moment."""
    shares: dict[Role, float] = defaultdict(float)
    for level, row in rows.items():
        if row.cause == _COMPRESSION:
            return row.role
        shares[row.role] += row.force * level
    return max(shares, key=shares.__getitem__)


@rule(EndPlate, clause="6.2.7.2", limit_state="moment")
def end_plate_moment(joint: EndPlate, calc: Calculation) -> Result:
    """The joint's moment resistance, from its bolt rows' T-stubs, the webs and the compression side."""
    moment, limited_by = calc.once(moment_resistance, calc.shared(as_counted, joint))
    if joint.column and limited_by == "support":
        calc = calc.about(calc.subject, joint.column.compression.part)
        calc.note("the column limits it")
    result = calc.check(moment)
    stiffeners = [plate.rib for plate in joint.plates if plate.rib]
    if column := joint.column:
        stiffeners += [*column.tension.stiffeners, *column.compression.stiffeners, *column.panel.diagonals]
    return unless_lacking(result, stiffeners)
