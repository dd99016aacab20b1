"""Whole connections to EN 1993-1-8, each built as an IFC file and run through the command."""

import math

import jointcheck
from jointcheck import testing as kit
from jointcheck.testing import Bolts, ModelBuilder, wide_flange
from joints import beam, column, forces_file, run, step, through_command
from published import agrees

IPE_A_550 = wide_flange(547, 210, 9, 15.7, 24)
ROUNDED_AREA = 0.01
"""The publication takes 11 700 mm² for a section whose dimensions give 11 729."""
HEB_300 = wide_flange(300, 300, 11, 19, 27)


def resistances(joint, prefix, published, rel=0.005):
    for case, (number, *key) in published.items():
        agrees(
            f"{prefix}-{case}",
            {", ".join(key): joint.find(*key).capacity},
            {", ".join(key): number},
            "kN",
            rel,
        )


def steps(check, prefix, published, unit="kN", rel=0.005):
    for case, (number, symbol) in published.items():
        agrees(f"{prefix}-{case}", {symbol: step(check, symbol)}, {symbol: number}, unit, rel)


def test_fin_plate(tmp_path):
    """Steel Buildings in Europe, Multi-Storey Part 5, section 3.4."""
    model = ModelBuilder()
    column(model, HEB_300, "S275")
    bolts, sizes = (
        Bolts(20, "8.8", 22, 5, 70, 2, 60),
        {"thickness": 10, "a": 50, "edges": (40, 40, 50), "level": 273.5 - 90 - 140},
    )
    kit.single_plate(model, beam(model, IPE_A_550, "S275", 10), IPE_A_550, bolts, steel="S275", weld=8, **sizes)
    code, joint = through_command(tmp_path, model, {"B1": {"Vz": 350}})
    assert (code, joint.type) == (0, "single_plate")
    published = {
        "bolt-shear": (584, "bolt_shear"),
        "web-bearing-group": (624, "bearing", "beam web"),
        "plate-gross-shear": (450, "shear_yield", "plate"),
        "plate-net-shear": (497, "shear_rupture", "plate"),
        "plate-block": (483, "block_shear", "plate"),
    }
    resistances(
        joint,
        "finplate",
        {
            "web-gross-shear": (953, "shear_yield", "beam web"),
            "web-net-shear": (995, "shear_rupture", "beam web"),
        },
        ROUNDED_AREA,
    )
    resistances(joint, "finplate", published)
    resistances(joint, "finplate", {"plate-bearing-group": (605, "bearing", "plate")}, 0.01)
    steps(
        joint.find("bearing", "plate"),
        "finplate-plate-bearing",
        {"vertical": (89, "Fb,y,Rd"), "horizontal": (114, "Fb,x,Rd")},
        rel=0.01,
    )
    steps(
        joint.find("bearing", "beam web"),
        "finplate-web-bearing",
        {"vertical": (106, "Fb,y,Rd"), "horizontal": (94, "Fb,x,Rd")},
    )


def test_partial_depth_end_plate(tmp_path):
    """The same publication, section 2.4."""
    model = ModelBuilder()
    support = column(model, HEB_300, "S275")
    beam(model, IPE_A_550, "S275", 12)
    sizes = {
        "thickness": 12,
        "width": 200,
        "extent": (-215, 215),
        "levels": range(-175, 176, 70),
        "legs": (0, 8, 0),
    }
    kit.end_plate(model, IPE_A_550, (support, 19), Bolts(20, "8.8", 22, gauge=140), steel="S275", **sizes)
    code, joint = through_command(tmp_path, model, {"B1": {"Vz": 550}})
    assert (code, joint.type) == (0, "shear_end_plate")
    published = {
        "web-shear": (614, "section_yield"),
        "bolt-group": (902, "bolt_group"),
        "block": (1182, "block_shear", "plate"),
    }
    resistances(joint, "flexplate", published)
    bearing = joint.find("bearing", "plate")
    end = min(s.value for s in bearing.steps if s.symbol.startswith("Fb,"))
    agrees("flexplate-bearing-end", {"Fb,Rd": end}, {"Fb,Rd": 107}, "kN", 0.012)


def test_double_angle_cleats(tmp_path):
    """The same publication, section 4.4."""
    model = ModelBuilder()
    support = column(model, HEB_300, "S275")
    sizes = {
        "angle": kit.angle(90, 90, 10, 11),
        "length": 430,
        "beam_gauge": 50,
        "support_gauge": 109,
        "level": 273.5 - 90 - 175,
    }
    kit.double_angle(
        model,
        beam(model, IPE_A_550, "S275", 10),
        IPE_A_550,
        (support, 19),
        Bolts(20, "8.8", 22, 6, 70),
        steel="S275",
        **sizes,
    )
    code, joint = through_command(tmp_path, model, {"B1": {"Vz": 450}})
    assert (code, joint.type) == (0, "double_angle")
    published = {
        "bolt-shear": (962, "bolt_shear", "beam bolts"),
        "web-bearing": (583, "bearing", "beam web"),
        "support-bolts": (902, "bolt_group", "support bolts"),
        "angle-gross": (1076, "shear_yield", "angle, beam leg"),
        "angle-net": (1184, "shear_rupture", "angle, beam leg"),
        "angle-block": (954, "block_shear", "angle, beam leg"),
        "web-block": (501, "block_shear", "beam web"),
    }
    resistances(joint, "cleats", published)
    resistances(joint, "cleats", {"web-net": (956, "shear_rupture", "beam web")}, ROUNDED_AREA)
    resistances(joint, "cleats", {"angle-bearing": (1075, "bearing", "angle, beam leg")}, 0.01)


def p398():
    """SCI P398, example C.1: beams on both flanges of an unstiffened column."""
    model, shape = ModelBuilder(), wide_flange(533.1, 209.3, 10.1, 15.6, 12.7)
    support = column(model, wide_flange(266.7, 258.8, 12.8, 20.5, 12.7), "S265")
    top = 533.1 / 2
    sizes = {
        "thickness": 25,
        "width": 250,
        "extent": (-top - 46.9, top + 90),
        "levels": (top + 40, top - 60, top - 150, 60 - top),
    }
    for name, x, way in (("B1", 0, 1), ("B2", -266.7, -1)):
        with model.at((x, 0, 0), (way, 0, 0)):
            beam(model, shape, "S275", 25, name=name)
            kit.end_plate(
                model,
                shape,
                (support, 20.5),
                Bolts(24, "8.8", 26, gauge=100),
                steel="S265",
                legs=(12, 8, 8),
                **sizes,
            )
    return model


def test_extended_end_plate(tmp_path):

    (tmp_path / "jointcheck.toml").write_text('[steel.S265]\nFy = "265 MPa"\nFu = "410 MPa"')
    path, out = p398().write(tmp_path / "model.ifc"), tmp_path / "report.json"
    done = run(
        "check",
        path,
        "--forces",
        forces_file(tmp_path, {name: {"My": 400, "Vz": 150} for name in ("B1", "B2")}),
        "--out",
        out,
    )
    joint = jointcheck.Report.load(out).joints[0]
    assert (done.returncode, joint.type) == (0, "moment_end_plate")
    moment = joint.find("moment")
    agrees("p398-c1-MjRd", {"moment": moment.capacity}, {"moment": 416}, "kN·m", 0.005)
    steps(moment, "p398-c1", {"extension-mode2": (377, "Ft1,Rd"), "row2": (320, "Ft2,Rd")})
    two_rows = step(moment, "Ft1,Rd") + step(moment, "Ft2,Rd")
    agrees("p398-c1-flange-rows12", {"rows 1 and 2": two_rows}, {"rows 1 and 2": 697}, "kN", 0.005)


def test_gap_k_joint(tmp_path):
    model = kit.add_joint(
        ModelBuilder(),
        "hollow_k",
        support=kit.tube(200, 200, 8, 20),
        member=kit.tube(150, 150, 6, 12),
        steel="S420MH",
        gap=28,
        weld=0,
    )
    (tmp_path / "jointcheck.toml").write_text('[assume]\nweld_leg = "10 mm"')
    code, joint = through_command(tmp_path, model, {"B1": {"N": -600}, "B2": {"N": 600}, "Chord": {"N": -1364}})
    assert (code, joint.type) == (0, "hollow_k")
    checks = {
        name: next(c for c in joint.checks if c.limit_state == name)
        for name in ("chord_face", "punching", "chord_wall")
    }
    for case, name, published in (("face", "chord_face", 807.4), ("punching", "punching", 1566)):
        agrees(f"rhs-kgap-{case}", {name: checks[name].capacity}, {name: published}, "kN", 0.005)
    steps(checks["chord_wall"], "rhs-kgap", {"Av": (3584, "Av")}, "mm²")
    steps(checks["chord_face"], "rhs-kgap", {"n": (0.5482, "n")}, "")
    steps(checks["chord_face"], "rhs-kgap", {"e": (20.1, "e")}, "mm")
    assert math.isclose(step(checks["chord_wall"], "g"), 28, abs_tol=0.01)
