"""Design Guide 39's moment end plates, each built as an IFC file. Inches and kips."""

import pytest
from pytest import approx

from faces import X, Y, Z
from jointcheck import testing as kit
from jointcheck.testing import Bolts, ModelBuilder, rectangle, wide_flange
from joints import INCH, KIP, beam, only_joint, step
from published import agrees

PLATE = "A572 Gr 50"
KIP_IN = KIP * INCH / 1e3
W18X35 = wide_flange(17.7, 6.0, 0.3, 0.425, 0.402)
W24X62 = wide_flange(23.7, 7.04, 0.43, 0.585, 0.5)
W36X150 = wide_flange(35.9, 12.0, 0.625, 0.94, 0.75)
W12X35 = wide_flange(12.5, 6.56, 0.3, 0.52, 0.3)
W14X257 = wide_flange(16.4, 16.0, 1.18, 1.89, 0.6)
INNER = 17.7 / 2 - 0.425 - 1.5


def plated(shape, post, bolt, gauge, *, top=90, cap=0, rib=0, rib_weld=0.5, **plate_sizes):
    model, x = ModelBuilder("in", cut_holes=False), -post.depth / 2
    support = model.member("C1", post, (x, 0, -120), (x, 0, top), "A992", up=X)
    t, bolts = plate_sizes["thickness"], Bolts(bolt, "A325N", bolt + 1 / 16, gauge=gauge)
    piece = beam(model, shape, "A992", t, 240)
    plate = kit.end_plate(model, shape, (support, post.flange), bolts, steel=PLATE, **plate_sizes)
    if cap:
        outline = rectangle(-post.depth, -post.width / 2, 0, post.width / 2)
        model.weld_between(support, model.plate("Cap", outline, cap, (0, 0, top + cap / 2), X, Y, PLATE), 0.25)
    if rib:
        root, tip = shape.depth / 2, plate_sizes["extent"][1]
        toe = t + 1.75 * (tip - root)
        outline = [(t, root), (toe, root), (toe, root + 1), (t + 1, tip), (t, tip)]
        stiffener = model.plate("Rib", outline, rib, (0, 0, 0), X, Z, PLATE)
        for other in (plate, piece):
            model.weld_between(stiffener, other, rib_weld)
    return model


def outcome(folder, model, code="aisc360", **forces):
    joint = only_joint(folder, model, code, others={"C1": {}}, units=("kip", "kip-in"), **forces)
    assert (joint.type, joint.missing) == ("moment_end_plate", [])
    return joint


def Yp(joint):
    return step(joint.find("plate_bending"), "Yp") / INCH


def flange_fillets(joint):
    """Their strength over the 10.5 in that both examples' figures imply, which is 2 (bf − k1) for a k1 of 3/4 in.

    In the model the inner fillets run on to the toes of the web's root radii, and so are 4 % longer in all.
    """
    weld = joint.find("weld", "member's flange")
    length = step(weld, "l") / INCH
    assert length == approx(2 * 6.0 - 0.3 - 2 * 0.402, rel=0.001)
    return weld.capacity / KIP * 10.5 / length


def test_5_2_1_two_bolt_flush_plate_on_a_capped_column(tmp_path):
    sizes = {"thickness": 9 / 16, "width": 7, "extent": (-9.85, 9.85), "legs": (0.25, 3 / 16, 0.25)}
    model = plated(W18X35, W12X35, 0.75, 3.5, top=INNER + 1.5, cap=0.5, levels=(INNER, -INNER), **sizes)
    joint = outcome(tmp_path, model, My=800, N=3.3, Vz=25.8)
    flange = joint.find("flange_bending")
    assert joint.status == "pass"
    found = {
        "Yp": Yp(joint),
        "Yc": step(flange, "Yc") / INCH,
        "Meq": flange.demand / KIP_IN,
        "column flange": flange.capacity / KIP_IN,
        "panel": joint.find("panel_shear").capacity / KIP,
    }
    published = {"Yp": 93.9, "Yc": 91.2, "Meq": 829, "column flange": 1110, "panel": 102}
    agrees(
        "DG39-5.2-1",
        found,
        published,
        dict(zip(found, ("in", "in", "kip-in", "kip-in", "kip"), strict=True)),
        0.02,
    )
    assert flange_fillets(joint) == approx(87.8, rel=0.01)
    web = {"web_yielding": 99.9, "web_crippling": 101}
    found = {state: joint.find(state, "support web in compression").capacity / KIP for state in web}
    agrees("DG39-5.2-1", found, web, "kip")


def test_5_2_2_four_bolt_flush_plate(tmp_path):
    sizes = {"thickness": 0.75, "width": 6, "extent": (-9.85, 9.85), "legs": (5 / 16, 3 / 16, 5 / 16)}
    joint = outcome(
        tmp_path, plated(W18X35, W14X257, 0.75, 3, levels=(INNER, INNER - 3, -INNER), **sizes), My=1500
    )
    assert joint.status == "pass"
    # Both sizes vary as the root of the moment. The Guide sizes the plate for 1.1 times it, so that it does not pry.
    found = {
        "Yp": Yp(joint),
        "bolt": 0.75 * joint.find("bolt_tension").utilization ** 0.5,
        "plate": 0.75 * (1.1 * joint.find("plate_bending").utilization) ** 0.5,
    }
    agrees("DG39-5.2-2", found, {"Yp": 114, "bolt": 0.708, "plate": 0.634}, "in")
    assert flange_fillets(joint) == approx(110, rel=0.01)


def ribbed(shape, levers, bolt, gauge, width, edge, **rib):
    toe = (shape.flange - shape.depth) / 2
    levels, extent = [toe + lever for lever in (*levers, 2.5)], (toe - 1.5, toe + levers[0] + edge)
    sizes = {"thickness": bolt, "width": width, "legs": (0.625, 0.375, 0.625)}
    return plated(shape, W14X257, bolt, gauge, levels=levels, extent=extent, **sizes, **rib)


@pytest.mark.parametrize(
    ("case", "sizes", "published"),
    [
        ("DG39-6.3-2", (W24X62, (25.4, 20.8), 0.875, 5.5, 8.04, 1.625), 223),
        ("DG39-6.3-3", (W36X150, (41.18, 37.43, 32.49, 28.74), 1.25, 6, 12, 1.75), 528),
    ],
)
def test_stiffened_extended_plates(tmp_path, case, sizes, published):
    joint = outcome(tmp_path, ribbed(*sizes, rib=0.75), My=3000)
    agrees(case, {"Yp": Yp(joint)}, {"Yp": published}, "in")
    levers, bolt = sizes[1:3]
    assert joint.find("bolt_tension").capacity / KIP_IN == approx(
        0.75 * 90 * 0.7854 * bolt**2 * 2 * sum(levers), rel=0.002
    )


@pytest.mark.parametrize("rib", [{"rib": 0.375}, {"rib": 0.75, "rib_weld": 0.125}, {}])
def test_the_outermost_of_eight_bolts_need_a_sound_rib(tmp_path, rib):
    joint = outcome(tmp_path, ribbed(W36X150, (41.18, 37.43, 32.49, 28.74), 1.25, 6, 12, 1.75, **rib), My=3000)
    each = 0.75 * 90 * 0.7854 * 1.25**2
    assert joint.find("bolt_tension").capacity / KIP_IN == approx(2 * each * (37.43 + 32.49 + 28.74), rel=0.002)
