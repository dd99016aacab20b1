"""Steel that no connection type lists is found by the sweep, under every code.

All is in S355, with Fy = 355 and Fu = 470 to 510 MPa. Each limit is an upper bound with no factor on it, so every
code must fail the part above it. Each joint is first seen to pass whole, so the cut is what fails it.
"""

import pytest

from catalogue import ASSUME
from damage import Workshop
from jointcheck import testing as kit
from jointcheck.testing import Bolts, ModelBuilder, add_joint, rectangle
from joints import BEAM, beam, checked, column, fin_plate, only_joint
from structures import STEEL, X, Y, Z

pytestmark = pytest.mark.parametrize("code", ["aisc360", "en1993", "kds"])


def joint_of(folder, model, code, others=None, **forces):
    report = checked(folder, model, code, ASSUME, others, **forces)
    return max(report.joints, key=lambda joint: joint.severity)


def failing(joint, name):
    """The greatest utilization among the named part's failing checks."""
    own = [c for c in joint.checks if c.status == "fail" and joint.parts.get(c.part, "").startswith(name)]
    return max((check.utilization or 0 for check in own), default=0)


def with_and_without(folder, code, kind, cut, sizes=None, **forces):
    model = add_joint(Workshop(), kind, **sizes or {})
    assert joint_of(folder, model, code, **forces).status == "pass"
    cut(model)
    return joint_of(folder, model, code, **forces)


def test_a_cope_behind_an_end_plate(tmp_path, code):
    def cut(model):
        kit.cope(model, model.named("B1"), BEAM, 410, 115)
        kit.cope(model, model.named("B1"), BEAM, 410, 115, bottom=True)

    # 220 × 9 is left: Mp = 355 × 9 × 220²/4 = 38.7 kN·m, against 150 × 0.4 = 60.
    assert failing(with_and_without(tmp_path, code, "shear_end_plate", cut, Vz=150), "B1") > 60 / 38.7


def test_an_opening_beside_the_bolts(tmp_path, code):
    def cut(model):
        model.cut(model.named("B1"), rectangle(160, -180, 560, 180), (0, 0, 0), X, Z, 50)

    # Two tees 45 deep are left, each with Z = 16.0e3 mm³. Four hinges give 4 × 355 × 16.0e3/400 = 56.8 kN.
    assert failing(with_and_without(tmp_path, code, "double_angle", cut, Vz=150), "B1") > 150 / 56.8


def test_a_moment_through_a_web_whose_flanges_are_cut_past_the_plates(tmp_path, code):
    def cut(model):
        for side in (1, -1):
            model.cut(model.named("B1"), rectangle(330, 150, 400, 300), (0, 0, 0), X, (0, 0, side), 400)

    # 300 × 9 is left: Mp = 71.9 kN·m.
    assert failing(with_and_without(tmp_path, code, "flange_plate", cut, My=100), "B1") > 100 / 71.9


def test_a_waist_in_a_cover_plate(tmp_path, code):
    def cut(model):
        for side in (1, -1):
            model.cut(
                model.named("Flange plate"), rectangle(15, 15, 45, 120), (0, 0, 233), X, (0, side, 0), 16.5
            )

    # 30 × 16 yields at 170 kN. Even with the web's four bolts at 123 kN each, 0.17 × 466 + 123 × 0.3 = 116 kN·m.
    stocky = {"support": kit.wide_flange(350, 350, 20, 32)}
    joint = with_and_without(tmp_path, code, "flange_plate", cut, stocky, My=130)
    assert failing(joint, "Flange plate") > 130 / 116


def test_an_angle_whose_free_leg_is_cut_away(tmp_path, code):
    def cut(model):
        model.cut(model.named("B1"), rectangle(-200, 10, 160, 200), (0, 0, 0), X, Y, 300)
        for z in (1, -1):
            model.cut(model.named("B1"), rectangle(100, 12, 130, 80), (0, 0, 0), X, (0, 0, z), 300)

    # A neck of 24 × 10 is left behind the bolts: 85 kN.
    assert failing(with_and_without(tmp_path, code, "lap", cut, N=100), "B1") > 100 / 85.2


def lapped_tongue():
    """A tube's tongue of 150 × 10 on a cleat of the same."""
    model, bolts = ModelBuilder(cut_holes=False), Bolts(20, "8.8", 22, rows=2, pitch=70)
    post = column(model, steel=STEEL)
    cleat = model.plate("Cleat", rectangle(0, -75, 230, 75), 10, (0, 0, 0), X, Z, STEEL)
    model.assembly(post, cleat, weld=8)
    tube = model.member("B1", kit.tube(150, 150, 8), (340, 10, 0), (3000, 10, 0), STEEL)
    cap = model.plate("Cap", rectangle(-90, -90, 90, 90), 30, (325, 10, 0), Y, Z, STEEL)
    tongue = model.plate("Tongue", rectangle(80, -75, 310, 75), 10, (0, 10, 0), X, Z, STEEL)
    model.assembly(tube, cap, tongue, weld=8)
    for x in bolts.levels(155):
        for z in (-35, 35):
            model.bolt((x, 15, z), (0, -1, 0), 20, 20, "8.8")
    return model


def test_a_lap_in_compression_bends_both_plies(tmp_path, code):
    # Each ply takes N × 5 mm. With Npl = 532 kN and Mp = 1.33 kN·m, n² + m = 1 at 220 kN, before any buckling.
    assert joint_of(tmp_path, lapped_tongue(), code, N=225).status == "pass"
    joint = joint_of(tmp_path, lapped_tongue(), code, N=-225)
    assert max(failing(joint, "Cleat"), failing(joint, "Tongue")) > 225 / 220


def test_a_long_thin_plate_buckles_sideways(tmp_path, code):
    model, bolts = ModelBuilder(cut_holes=False), Bolts(20, "8.8", 22, rows=5, pitch=75, columns=3, gauge=75)
    post = column(model, steel=STEEL)
    plate = model.plate("Arm", rectangle(0, -190, 1700, 190), 6, (0, 7.5, 0), X, Z, STEEL)
    model.assembly(post, plate, weld=8)
    beam(model, steel=STEEL, setback=1450)
    for z in bolts.levels():
        for x in (1500, 1575, 1650):
            model.bolt((x, 10.5, z), (0, -1, 0), 15, 20, "8.8")
    # Mp = 77 kN·m. Mcr = Cb π/L √(E Iy G J) = Cb × 3.73 kN·m, and no Cb exceeds 3; 20 kN × 1.5 m/2 = 15 kN·m.
    assert failing(joint_of(tmp_path, model, code, Vz=20), "Arm") > 15 / 11.2


def test_a_zigzag_of_holes_in_a_gusset(tmp_path, code):
    def strap(stagger):
        model = ModelBuilder(cut_holes=False)
        post = column(model, kit.wide_flange(350, 350, 25, 40), STEEL)
        plate = model.plate("Gusset", rectangle(0, -100, 620, 100), 10, (0, 0, 0), X, Z, STEEL)
        model.assembly(post, plate, weld=12)
        model.member("B1", kit.solid(200, 30), (100, 20, 0), (3000, 20, 0), STEEL)
        for x in (160, 330, 500):
            for along, z in ((0, -60), (stagger, 0), (0, 60)):
                model.bolt((x + along, 35, z), (0, -1, 0), 40, 22, "10.9")
        joint = joint_of(tmp_path, model, code, N=500)
        return max(
            c.utilization or 0 for c in joint.checks if "rupture" in c.limit_state and c.part == plate.id
        )

    # Far apart, two holes of 24 count: 152 mm. At 30 mm, 200 − 72 + 2 × 30²/240 = 135.5.
    assert strap(30) / strap(85) == pytest.approx(152 / 135.5, rel=0.03)


def test_a_panel_check_of_other_forces_leaves_a_fin_plates_own_shear_on_the_column(tmp_path, code):
    path = fin_plate().write(tmp_path / "model.ifc")

    def column_shear(*rows):
        joint = only_joint(tmp_path, path, code, others={"B1": list(rows)})
        return joint.find("section_yield", "section of C1").utilization

    alone = column_shear({"Vz": 200})
    assert column_shear({"Vz": 200}, {"Vz": 1, "My": 0.05}) == pytest.approx(alone, rel=1e-6)
    assert column_shear({"Vz": 200, "My": 0.05}) == pytest.approx(alone, rel=0.01)
