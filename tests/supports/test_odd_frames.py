"""Joints of stairs and secondary steel, as exports draw them. In mm, kN and kN·m, under EN 1993."""

from jointcheck import testing as kit
from jointcheck.testing import ModelBuilder, rectangle
from joints import checked, only_joint
from portals import STEEL, X, Y, Z, sloping
from structures import structure

WELDED = {"assume": {"weld_leg": "6 mm", "butt_welds": True}}
CHANNEL = kit.channel(160, 65, 7.5, 10.5)


def cut_beyond(model, piece, origin, normal):
    model.cut(piece, rectangle(0, -500, 500, 500), origin, normal, Y if abs(normal[2]) else Z, 1000)


def test_a_box_in_a_sleeve_is_welded_round_the_sleeves_end_only(tmp_path):
    model = ModelBuilder()
    sleeve = model.member("C1", kit.tube(80, 80, 4), (0, 0, -3000), (0, 0, 100), STEEL, up=X)
    model.assembly(sleeve, model.member("B1", kit.tube(70, 70, 4), (0, 0, 0), (0, 0, 1500), STEEL, up=X))
    path = model.write(tmp_path / "model.ifc")
    light, heavy = (only_joint(tmp_path, path, "en1993", WELDED, {"C1": {"N": N}}, N=N) for N in (100, 400))
    # Four fillets of 70 mm, loaded across them, hold 4 × 70 × 4.24 × 251 × √1.5 = 366 kN at most.
    assert (light.status, heavy.status) == ("pass", "fail")
    assert "weld" in {check.limit_state for check in heavy.checks if check.status == "fail"}


def test_the_short_side_of_a_mitred_frame_is_a_member(tmp_path):
    model, shape = ModelBuilder(), kit.angle(50, 50, 5)
    short = model.member("Short", shape, (-150, 0, 0), (150, 0, 0), STEEL)
    pieces = [short]
    for side, (start, end) in ((1, (-50, 1000)), (-1, (1000, -50))):
        pieces.append(model.member(f"B{side}", shape, (side * 100, start, 0), (side * 100, end, 0), STEEL))
        across = (side * X + Y) / 2**0.5
        cut_beyond(model, short, side * 100 * X, across)
        cut_beyond(model, pieces[-1], side * 100 * X, -across)
    model.assembly(*pieces)
    report = checked(tmp_path, model, "en1993", WELDED, {name: {"N": 5} for name in ("Short", "B1", "B-1")})
    assert [(len(joint.members), joint.status) for joint in report.joints] == [(2, "pass")] * 2


def test_a_lone_fillet_resists_turning_about_it_by_its_throat(tmp_path):
    model = ModelBuilder()
    model.member("C1", kit.wide_flange(300, 300, 11, 19), (-150, 0, -1500), (-150, 0, 1500), STEEL, up=X)
    model.member("B1", CHANNEL, (0, 32.5, 0), (2000, 32.5, 0), STEEL)
    model.weld((0, 0, -60), (0, 0, 60), 6, X, -Y)
    path = model.write(tmp_path / "model.ifc")
    statuses = [only_joint(tmp_path, path, "en1993", Mz=Mz).status for Mz in (0.05, 0.25)]
    # Its plastic modulus is 120 × 4.24²/4 = 540 mm³, which is 0.17 kN·m at the most that a fillet takes across it.
    assert statuses == ["pass", "fail"]


def crank():
    """Channels C1 and C2 that meet at 45° on a plate smaller than they are, and B1 on the backs of both."""
    model, normal = ModelBuilder(), sloping(-22.5)
    level = model.member("C1", CHANNEL, (-100, 32.5, 0), (2000, 32.5, 0), STEEL)
    raking = model.member("C2", CHANNEL, 1000 * sloping(135) + 32.5 * Y, -100 * sloping(135) + 32.5 * Y, STEEL)
    cut_beyond(model, level, 5 * normal, -normal)
    cut_beyond(model, raking, -5 * normal, normal)
    plate = model.plate("Mitre", rectangle(3, -81, 62, 81), 10, (0, 0, 0), Y, sloping(67.5), STEEL)
    model.assembly(level, raking, plate, model.member("B1", CHANNEL, (0, 0, 0), (0, -1200, 0), STEEL))
    return model


def test_a_beam_across_a_crank_is_one_joint_with_it(tmp_path):
    rows = {"C1": {"Vz": 5}, "C2": {"N": 5}}
    joint = only_joint(tmp_path, crank(), "en1993", WELDED, rows, Vz=5, My=0.2)
    assert (len(joint.members), joint.status) == (3, "pass")


def test_the_ids_of_a_cranks_three_joints_stand_for_it(tmp_path):
    """Version 0.1 gave these, one for each pair of members."""
    former = {"J-3b3371a6", "J-9d51c27f", "J-a8566d34"}
    found = structure(crank().write(tmp_path / "model.ifc"))
    (joint,) = found.joints
    assert found.merged == dict.fromkeys(former - {joint.id}, joint.id)


def test_only_a_support_that_is_crossed_has_a_web_panel(tmp_path):
    model = kit.add_joint(ModelBuilder(cut_holes=False), "splice")
    joint = only_joint(tmp_path, model, "en1993", Vz=50, My=30, Vy=0.2, Mx=0.01, Mz=0.02)
    assert joint.status == "pass" and "panel_shear" not in {check.limit_state for check in joint.checks}
