"""Whole joints in shells, from IFC, against codes and hand calculations."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

pytest.importorskip("scipy", reason="the extra 'fe' is not installed")

import fe_joints
import fe_lee_kim
import jointcheck
from fe_joints import X, Y, Z, by_shells
from jointcheck import testing as kit
from jointcheck.plugin import Frame, Trace, Wall, walls_of
from jointcheck.testing import Specimen
from jointcheck_plugins.fe.mesh.surface import Sheet
from joints import move, step

COARSE = {"refine": False, "mesh_scale": 2}


@pytest.mark.parametrize("flange", [10, 20, 30, 50])
def test_a_t_stub_has_the_resistance_of_table_6_2(flange):
    expected, mode = fe_joints.t_stub_resistance(flange)
    found = by_shells(fe_joints.t_stub(flange).loaded(N=f"{1.1 * expected} kN"))
    assert 0.9 < found.capacity / expected < (1.5 if mode == 1 else 1.1)
    assert found.reason.startswith("5 % plastic strain" if mode == 1 else "a bolt in tension")


def test_a_chord_face_has_the_resistance_of_table_7_10():
    found = by_shells(fe_joints.hollow_t(), refine=False)
    assert 0.9 < found.capacity / fe_joints.chord_face_resistance() < 1.15
    assert found.reason.startswith("indentation by 3 %")


def test_the_beams_on_both_sides_of_a_column_are_one_analysis(tmp_path):
    """Alone, either would shear the panel, which resists 0.9 × 265 × 3,810 / √3 × 0.52 = 272 kN·m."""
    checks = [joint.find("finite_elements") for joint in fe_joints.p398_end_plates(tmp_path, **COARSE).joints]
    assert len(checks) == 2 and checks[0].capacity == checks[1].capacity
    assert 0.85 < checks[0].capacity / 416 < 1.1
    assert "it is analysed with J-" in checks[0].reason


def hanger(model, leg=6, thickness=20):
    """A flat bar 100 wide under a heavy beam, in line with its web."""
    beam = model.member("G1", kit.wide_flange(300, 300, 30, 40), (-2000, 0, 150), (2000, 0, 150), "S235")
    bar = model.member("B1", kit.solid(100, thickness), (0, 0, 0), (0, 0, -2500), "S235", up=X)
    model.assembly(beam, bar, weld=leg)


def test_fillets_have_the_strength_of_the_code():
    """Across: fu a l / (√2 βw γM2) = 360 × 4.24 × 200 / (√2 × 0.8 × 1.25) = 216 kN."""
    found = by_shells(Specimen(hanger).loaded(N="100 kN"), **COARSE)
    assert found.capacity == pytest.approx(216, rel=0.02)
    assert found.reason.startswith("a fillet weld")


def test_fillets_that_break_long_before_the_steel_yields_keep_their_strength():
    """Legs of 3 mm give half of the above, which is a seventh of what the bar carries."""
    found = by_shells(Specimen(hanger, leg=3, thickness=30).loaded(N="100 kN"), **COARSE)
    assert found.capacity == pytest.approx(108, rel=0.02)


@pytest.mark.parametrize(("code", "factor"), [("en1993", 1.0), ("aisc360", 0.9), ("aisc360-asd", 1 / 1.67)])
def test_a_bar_yields_at_the_codes_design_stress(code, factor):
    """A bar 100 × 8 of 235 MPa, which hardening of 0.05 E / 1000 raises by up to 4 %, and the weld's grip by some."""
    found = by_shells(Specimen(hanger, leg=12, thickness=8).loaded(N="100 kN"), code, **COARSE)
    assert 1.0 < found.capacity / (factor * 188) < 1.12


def test_a_weld_beyond_a_walls_edge_loads_only_that_edge_and_in_equilibrium():
    """As across a root opening. Extrapolating would put twice the pull on the edge, and a push behind it."""
    wall = Wall(Frame(np.zeros(3), *np.eye(3)), shapely.box(0, 0, 6, 30), 10)
    flat, quads, one = np.array([(0.0, 0), (6, 0), (6, 30), (0, 30)]), np.arange(4)[None], np.ones(1)
    sheet, weld = Sheet(wall, wall.outline, flat, quads, one, one, True, np.arange(4)), np.array([-6.0, 15, 5])
    pull, shear = sheet.follow(weld[None]).rows[0, :2].reshape(2, 4, 6)
    assert pull[:, 0] == pytest.approx([0.5, 0, 0, 0.5])
    assert (np.cross(sheet.points, shear[:, :3]) + shear[:, 3:]).sum(axis=0) == pytest.approx(np.cross(weld, Y))
    assert not shear[:, 5].any()


def test_a_tube_is_welded_round_its_corners():
    """Fillets of 3 mm carry 540 N/mm across. The flats are 4 × 60 long, and the corners 2 π × 20."""

    def build(model):
        beam = model.member("G1", kit.wide_flange(400, 400, 70, 70), (-2000, 0, 200), (2000, 0, 200), "S235")
        tube = model.member("B1", kit.tube(100, 100, 10, 20), (0, 0, 0), (0, 0, -2500), "S235", up=X)
        model.assembly(beam, tube, weld=3)

    found = by_shells(Specimen(build).loaded(N="100 kN"), **COARSE)
    assert found.capacity == pytest.approx(0.54 * (240 + 2 * math.pi * 20), rel=0.08), found.reason


def test_a_short_column_is_cut_off_below_its_cap_plate():
    """The plate would otherwise be taken for a stiffener, and leave no length to cut off."""

    def build(model):
        shape = kit.wide_flange(300, 300, 30, 40)
        post = model.member("C1", shape, (-150, 0, -1500), (-150, 0, 250), "S235", up=X)
        plate = model.plate("Cap", kit.rectangle(-170, -170, 170, 170), 20, (-150, 0, 260), X, Y, "S235")
        model.weld_between(post, plate, 8)
        model.weld_between(post, model.member("B1", kit.solid(100, 8), (0, 0, 0), (2500, 0, 0), "S235"), 12)

    assert 1.0 < by_shells(Specimen(build).loaded(N="100 kN"), **COARSE).capacity / 188 < 1.2


def test_a_round_bar_yields_on_its_area():
    """π × 10² × 235 = 73.8 kN, and hardening."""

    def build(model):
        beam = model.member("G1", kit.wide_flange(300, 300, 30, 40), (-2000, 0, 150), (2000, 0, 150), "S235")
        rod = kit.Shape("RD20", 20, 20, 20, 20, "IFCCIRCLEPROFILEDEF", (10,))
        model.assembly(beam, model.member("B1", rod, (0, 0, 0), (0, 0, -2500), "S235", up=X))

    assert 1.0 < by_shells(Specimen(build).loaded(N="50 kN"), refine=False).capacity / 73.8 < 1.15


def test_a_tube_that_is_drawn_into_another_uncut_is_joined_where_they_cross():
    """Table 7.2 gives the chord 246 kN. The branch squashes at 555 kN, and hardens by 4 %."""

    def build(model):
        chord = model.member("Chord", kit.pipe(168.3, 8), (-1500, 0, 0), (1500, 0, 0), "S355")
        model.assembly(chord, model.member("B1", kit.pipe(88.9, 6), (0, 0, 0), (0, 0, 1200), "S355", up=X))

    assert 246 < by_shells(Specimen(build).loaded(N="-200 kN"), **COARSE).capacity < 1.04 * 555


def test_a_slender_strut_buckles_as_euler_gives():
    """The stub is 125 long, clamped and free to sway: π² E I / L² = 29 kN, or more as a plate."""
    found = by_shells(Specimen(hanger, leg=12, thickness=3).loaded(N="-10 kN"), refine=False)
    euler = math.pi**2 * 205_000 * 100 * 3**3 / 12 / 125**2 / 1e3
    assert 0.95 < 10 * step(found, "αcr") / euler < 1.6
    assert found.reason.startswith("buckling") and found.capacity < euler


def column_web(model, stiffened):
    """A short column that stands on a girder's thin web."""
    girder = model.member("G1", kit.wide_flange(400, 200, 5, 15), (-2000, 0, -200), (2000, 0, -200), "S355")
    post = model.member("B1", kit.tube(120, 120, 10), (0, 0, 0), (0, 0, 1500), "S355", up=X)
    model.assembly(girder, post)
    for side in (1, -1) if stiffened else ():
        outline = [
            (side * y, z) for y, z in ((2.5, -365), (22, -385), (95, -385), (95, -15), (22, -15), (2.5, -35))
        ]
        model.weld_between(girder, model.plate("Stiffener", outline, 12, (0, 0, 0), Y, Z, "S355"), 6)


def test_stiffeners_that_are_in_no_joint_are_in_the_model():
    """The bare web resists about 250 kN (EN 1993-1-5, section 6), and the stiffeners add 2 × 73 × 12 × 355."""
    bare, stiffened = (
        by_shells(Specimen(column_web, stiffened=each).loaded(N="-100 kN"), **COARSE) for each in (False, True)
    )
    assert 150 < bare.capacity < 400 and bare.reason.startswith("buckling")
    assert stiffened.capacity > bare.capacity + 250


def test_bolts_in_shear_share_their_load():
    """Four M20 8.8 resist 4 × 94.1 kN, if the pin is at the bolts. A single lap also pulls on them a little."""
    found = by_shells(Specimen("single_plate", thickness=15, weld=10).loaded(Vz="100 kN"), **COARSE)
    assert 0.9 < found.capacity / 376.3 < 1.01


def test_a_seated_beam_bears_past_its_very_end():
    """By AISC 360, J10-3, the web yields at 0.9 × 235 × 8.6 (2.5 × 13.5 + lb): 61 kN at the end, and 155 over 52 mm."""
    beam, bolts = kit.wide_flange(400, 180, 8.6, 13.5), kit.Bolts(20, "10.9", 22, gauge=100)
    specimen = Specimen("seat", member=beam, bolts=bolts, thickness=16, steel="S235").loaded(Vz="100 kN")
    assert 0.75 * 155 < by_shells(specimen, "aisc360", refine=False).capacity < 1.1 * 155


def test_a_pinned_beam_does_not_topple_under_a_push():
    """Four M20 8.8 resist 376 kN in any direction, less what the lap pulls on them."""
    specimen = Specimen("single_plate", thickness=15, weld=10).loaded(Vz="100 kN", N="-30 kN")
    assert 0.85 < by_shells(specimen, **COARSE).capacity * math.hypot(1, 0.3) / 376.3 < 1.01


def test_an_extended_plate_may_be_pinned_at_its_root():
    """Six M20 8.8 at 70 have Σr² = 85,750 mm². Pinned 300 mm away, the outer one takes 0.63 V and yields at 148 kN.

    Pinned at the beam, the tube's 6 mm face would take the moment. All six at yield give 94.1 × 630 / 300 = 198 kN.
    """

    def build(model):
        beam = kit.wide_flange(600, 200, 12, 16)
        model.member("C1", kit.tube(400, 400, 6), (-200, 0, -2500), (-200, 0, 2500), "S355", up=X)
        piece = model.member("B1", beam, (260, 0, 0), (4000, 0, 0), "S355")
        bolts = kit.Bolts(20, "8.8", 22, rows=6, pitch=70)
        kit.single_plate(
            model, piece, beam, bolts, thickness=16, a=300, edges=(40, 40, 40), steel="S355", weld=10
        )

    assert 0.9 * 148 < by_shells(Specimen(build).loaded(Vz="100 kN"), **COARSE).capacity < 198


def test_a_round_chord_softens_as_it_flattens():
    """Bricks in CalculiX peak at 336 kN, and reach 393 kN with small displacements. Table 7.2 gives 246 kN."""
    assert by_shells(fe_joints.round_t(), refine=False).capacity == pytest.approx(336, rel=0.1)


def test_a_lap_straightens_in_tension_and_folds_in_compression():
    """A bar 90 × 12, 11 mm off a tee's stem. It yields at 383 kN, and at 0.44 of that with half the moment."""
    specimen = Specimen("tee_hanger", thickness=25, bolts=kit.Bolts(24, "10.9", 26, gauge=100))
    pulled, pushed = (by_shells(specimen.loaded(N=N), **COARSE).capacity for N in ("300 kN", "-300 kN"))
    assert 0.9 * 383 < pulled < 1.12 * 383
    assert pushed < 0.6 * 383


def test_a_filled_tube_is_as_stiff_as_lee_and_kim_found():
    """Their Table 4 gives 34,200 kN·m/rad. If the core passed nothing to the tube's sides, it would be a third."""
    rotations, moments, _ = fe_lee_kim.curve(10, 55, Trace((0.001,)), mesh_scale=3)
    assert 0.7 < moments.max() / rotations.max() / 34_200 < 1.7


@settings(max_examples=3)
@given(st.floats(0, 6), st.floats(-1, 1), st.booleans(), st.floats(0.01, 100))
def test_a_resistance_depends_on_neither_the_place_nor_the_size_of_the_load(turn, slope, mirror, times):
    specimen = fe_joints.t_stub(20)
    moved = specimen.written_as(move=move(turn, slope, 5e4, mirror)).scaled(times)
    assert by_shells(moved, **COARSE).capacity == pytest.approx(
        by_shells(specimen, **COARSE).capacity, rel=0.01
    )


@pytest.mark.parametrize(
    "shape",
    [
        kit.wide_flange(300, 150, 7, 11),
        kit.channel(200, 80, 8, 12),
        kit.tee(150, 150, 8, 12),
        kit.angle(100, 75, 8),
        kit.tube(200, 100, 8, 20),
        kit.tube(100, 100, 5),
        kit.pipe(168.3, 5),
    ],
    ids=lambda shape: shape.name,
)
def test_a_sections_walls_hold_its_steel(shape):
    def build(model):
        beam = model.member("G1", kit.wide_flange(400, 400, 20, 30), (-2000, 0, -200), (2000, 0, -200), "S355")
        model.assembly(beam, model.member("B1", shape, (0, 0, 0), (0, 0, 2000), "S355", up=X))

    part = Specimen(build).joint.members[0]
    volume = sum(wall.outline.area * wall.thickness for wall in walls_of(part))
    assert volume == pytest.approx(
        2000 * part.section.area.m, rel=0.03
    )  # webs run on to their flanges' middles
    assert all(np.allclose(wall.frame.x, part.frame.x) for wall in walls_of(part))


def test_a_bent_bar_is_a_flat_of_its_own_area(models):
    """A joist's web is a rod of 1 in, bent to a V with legs of about 300 mm."""
    members = jointcheck.member_graph(models / "sds2-nist-sculpture-brep.ifc")
    (wall,) = walls_of(next(member for member in members if member.section_name == "RB1"))
    assert wall.thickness == pytest.approx(math.pi * 25.4 / 4, rel=0.05)
    assert 500 < wall.outline.area / 25.4 < 700


def test_a_cope_is_cut_from_the_walls():
    def build(model):
        shape = kit.wide_flange(300, 150, 8, 10)
        column = model.member(
            "C1", kit.wide_flange(300, 300, 10, 20), (-150, 0, -1500), (-150, 0, 1500), "S355", X
        )
        beam = model.member("B1", shape, (0, 0, 0), (2000, 0, 0), "S355")
        kit.cope(model, beam, shape, end=100, depth=45)
        model.assembly(column, beam)

    areas = sorted(wall.outline.area for wall in walls_of(Specimen(build).joint.members[0]))
    assert areas == pytest.approx([1900 * 150, 2000 * 150, 2000 * 290 - 100 * 40], rel=1e-3)
