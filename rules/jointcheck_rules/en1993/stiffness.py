"""The rotational stiffness of a moment end plate: 5.2.2 and 6.3."""

from jointcheck.components import EndPlate, MemberWeb
from jointcheck.plugin import Calculation, Curve, Result, Term, rule
from jointcheck.units import mm, quantity

from .beams import shear_area
from .bolts import threaded_area
from .code import Annex, E
from .end_plate import as_counted, beside_stiffener, flanges_of, levels_of, moment_resistance
from .supports import effective_width


def initial_stiffness(joint: EndPlate, calc: Calculation) -> Term:
    """6.3.1 and 6.3.3, for a radian."""
    d, flanges = float(joint.bolt.diameter.m), flanges_of(joint)
    Lb = calc.step(
        "Lb", mm(joint.bolt.grip.m + 0.725 * d + (3 if d < 23 else 4)), "grip, a washer, half the head and nut"
    )
    k10 = calc.step("k10", 1.6 * threaded_area(joint.bolt, calc) / Lb, "Table 6.11")
    rows = []
    for number, level in enumerate(levels_of(joint), 1):
        springs = [k10]
        for flange in (flange for flange in flanges if level in flange.zone.levels):
            length = flange.zone.stiffness_length(flange.zone.levels.index(level))
            index = 5 if flange.role == "fitting" else 4
            springs.append(
                calc.step(f"k{index},{number}", mm(0.9 * length * (flange.thickness.m / flange.zone.m) ** 3))
            )
            alone = len(flange.zone.levels) == 1 and beside_stiffener(flange.zone, 0, 0)
            if isinstance(flange.web, MemberWeb) and not (alone and flange.web.stiffeners):
                springs.append(calc.step(f"k3,{number}", mm(0.7 * length * _web_ratio(flange.web))))
        rows.append((calc.step(f"keff,{number}", mm(1 / sum(1 / k.value for k in springs))).value, level))
    first = sum(k * h for k, h in rows)
    z = calc.step("zeq", mm(sum(k * h**2 for k, h in rows) / first), "6.31")
    flexibility = 1 / calc.step("keq", mm(first / z.value), "6.29")
    if column := joint.column:
        web = column.compression
        if web.unbalance > 1e-3:
            area = calc.step("Avc", shear_area(web.profile, calc.scratch()).quantity)
            flexibility = flexibility + 1 / calc.step("k1", 0.38 * area / (calc.step("β", web.unbalance) * z))
        if not web.stiffeners:
            flexibility = flexibility + 1 / calc.step(
                "k2", mm(0.7 * effective_width(web, calc.scratch()).value * _web_ratio(web))
            )
    return calc.step("Sj,ini", calc.step("E", E) * z**2 / flexibility, "6.27")


def _web_ratio(web: MemberWeb) -> float:
    profile = web.profile
    return float(
        profile.web_thickness.m / (profile.depth.m - 2 * (profile.flange_thickness.m + profile.radius.m))
    )


@rule(EndPlate, clause="5.2.2, 6.3", limit_state="stiffness")
def end_plate_stiffness(joint: EndPlate, calc: Calculation) -> Result:
    """The initial rotational stiffness, its class, and the moment-rotation curve."""
    calc.subject, joint = "initial stiffness, for a radian", calc.shared(as_counted, joint)
    stiffness = calc.once(initial_stiffness, joint)
    moment = calc.scratch().once(moment_resistance, joint).moment.value
    if joint.beam_stiffness is not None:
        ratio = calc.step("Sj/(EI/L)", stiffness / calc.step("EI/L", joint.beam_stiffness))
        rigid = 8 if calc.settings.of(Annex).braced else 25
        kind = "rigid" if ratio >= rigid else "nominally pinned" if ratio <= 0.5 else "semi-rigid"
        frame = "a braced" if rigid == 8 else "an unbraced"
        calc.note(f"{kind} in {frame} frame, with the beam's modelled length as its span")
    shares = [0.0, *(2 / 3 + step / 30 for step in range(11))]
    points = [
        (round(s * moment / stiffness.value * max(1.5 * s, 1) ** 2.7, 7), round(s * moment / 1e6, 3))
        for s in shares
    ]
    return calc.figure(quantity(stiffness.value, (1, 1)), Curve("Rotation [rad]", "Moment [kN·m]", points))
