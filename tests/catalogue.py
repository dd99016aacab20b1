"""One joint of every type. The member to load is B1; others that need forces are listed with theirs."""

from jointcheck import testing as kit
from jointcheck.testing import Bolts, ModelBuilder, rectangle
from joints import BEAM, M20, beam, cleats, column, fin_plate, tube_truss

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
STEEL = "S355"
PAIR = Bolts(20, "8.8", 22, gauge=110)


def double_plate(model):
    return fin_plate(model=model, double=True)


def single_angle(model):
    return cleats(model, sides=(1,))


def tee(model):
    support, piece = column(model), beam(model, setback=30)
    y = 4.5 + 5
    stub = model.member("Tee", kit.tee(130, 200, 10, 14), (65, y, -150), (65, y, 150), STEEL, up=(-1, 0, 0))
    for z in M20.levels():
        M20.fasten(model, (85, y + 5, z), (0, -1, 0), [(stub, 10), (piece, 9)])
        for side in (-60, 60):
            M20.fasten(model, (14, y + side, z), (-1, 0, 0), [(stub, 14), (support, 19)])
    return model


def flange_angles(model, tops):
    support, piece = column(model), beam(model, setback=10)
    for top in tops:
        sizes = {"angle": kit.angle(120, 110, 16, 12), "length": 200, "gauge": 65, "beam_gauge": 65}
        kit.flange_angle(model, piece, BEAM, [(support, 19)], PAIR, steel=STEEL, top=top, **sizes)
    return model


def shear_end_plate(model):
    support = column(model)
    beam(model, setback=10)
    kit.end_plate(
        model,
        BEAM,
        (support, 19),
        PAIR,
        thickness=10,
        width=180,
        extent=(-115, 115),
        levels=(-70, 0, 70),
        steel=STEEL,
        legs=(0, 6, 0),
    )
    return model


def moment_end_plate(model, stiffened=False, doubled=False, shape=None):
    shape = shape or kit.wide_flange(350, 350, 12, 19)
    support = column(model, shape)
    beam(model, setback=22)
    sizes = {
        "thickness": 22,
        "width": 220,
        "extent": (-250, 320),
        "levels": (275, 160, -160),
        "legs": (10, 6, 10),
    }
    kit.end_plate(model, BEAM, (support, shape.flange), PAIR, steel=STEEL, **sizes)
    near, far, plates = -shape.flange, shape.flange - shape.depth, []
    for z in (218, -218) if stiffened else ():
        for side in (1, -1):
            outline = rectangle(far, side * shape.web / 2, near, side * 110)
            plates.append(model.plate("Stiffener", outline, 14, (0, 0, z), X, Y, STEEL))
    if doubled:
        plates.append(
            model.plate(
                "Doubler", rectangle(far + 5, -450, near - 5, 450), 10, (0, shape.web / 2 + 5, 0), X, Z, STEEL
            )
        )
    if plates:
        model.assembly(support, *plates)
    return model


def end_plate_splice(model):
    sizes = {
        "thickness": 20,
        "width": 220,
        "extent": (-250, 250),
        "levels": (160, -160),
        "legs": (8, 6, 8),
        "steel": STEEL,
    }
    with model.at((0, 0, 0), (-1, 0, 0)):
        beam(model, setback=20, name="B2")
        first = kit.end_plate(model, BEAM, None, PAIR, **sizes)
    beam(model, setback=20)
    kit.end_plate(model, BEAM, (first, 20), PAIR, **sizes)
    return model


def flange_plate(model, welded=False):
    fin_plate(model=model)
    for side in (1, -1):
        width = 170 if welded else 200
        model.plate(
            "Flange plate", rectangle(0, -width / 2, 270, width / 2), 16, (0, 0, side * 233), X, Y, STEEL
        )
        for face, way in ((241, 1), (225, -1)):
            model.weld((0, -width / 2, side * face), (0, width / 2, side * face), 10, X, (0, 0, side * way))
        for y in (-1, 1):
            if welded:
                model.weld((15, 85 * y, side * 225), (270, 85 * y, side * 225), 8, (0, y, 0), (0, 0, side))
            for x in () if welded else (80, 155, 230):
                model.bolt((x, 55 * y, side * 241), (0, 0, -side), 30, 20, "8.8")
    return model


def splice(model):
    """The second beam is shallower, so its flanges have fillers."""
    small = kit.wide_flange(430, 200, 9, 14)
    beam(model, setback=5)
    model.member("B2", small, (-5, 0, 0), (-3000, 0, 0), "SHN490")
    for side in (1, -1):
        model.plate("Cover", rectangle(-240, -100, 240, 100), 14, (0, 0, side * 232), X, Y, STEEL)
        model.plate("Filler", rectangle(-240, -100, -5, 100), 10, (0, 0, side * 220), X, Y, STEEL)
        model.plate("Web cover", rectangle(-95, -150, 95, 150), 8, (0, side * 8.5, 0), X, Z, STEEL)
        for x in (55, 125, 195, -55, -125, -195):
            for y in (-55, 55):
                model.bolt((x, y, side * 239), (0, 0, -side), 28 if x > 0 else 38, 20, "8.8")
        for z in M20.levels():
            model.bolt((side * 52, 12.5, z), (0, -1, 0), 25, 20, "8.8")
    return model


def flange_splice(model):
    for name, way in (("B1", 1), ("B2", -1)):
        member = model.member(name, kit.tube(150, 150, 8), (20 * way, 0, 0), (2000 * way, 0, 0), STEEL)
        model.assembly(
            member, model.plate("Flange", rectangle(-160, -160, 160, 160), 20, (10 * way, 0, 0), Y, Z, STEEL)
        )
    for y, z in ((120, 0), (-120, 0), (0, 120), (0, -120)):
        model.bolt((20, y, z), (-1, 0, 0), 40, 20, "8.8")
    return model


def tee_hanger(model):
    model.member("G1", BEAM, (-2000, 0, 225), (2000, 0, 225), STEEL)
    stub = model.member("Tee", kit.tee(200, 180, 10, 16), (-110, 0, -100), (110, 0, -100), STEEL)
    bar = model.plate("B1", rectangle(-45, -2000, 45, -80), 12, (0, 11, 0), X, Z, STEEL)
    model.assembly(stub, bar)
    for x in (-60, 60):
        for y in (-55, 55):
            model.bolt((x, y, -16), Z, 30, 20, "8.8")
    return model


def brace(model, slotted=False):
    """At 45° from a gusset on a column's flange."""
    support = column(model)
    gusset = model.plate(
        "Gusset", [(0, -150), (250, 0), (420, 180), (220, 380), (0, 280)], 12, (0, 0, 0), X, Z, STEEL
    )
    with model.at((0, 0, 0), (1, 0, 1)):
        if slotted:
            member = model.member("B1", kit.tube(100, 100, 6), (220, 0, 0), (2500, 0, 0), STEEL)
            model.cut(member, rectangle(200, -6, 430, 6), (0, 0, 0), X, Y, 200)
        else:
            member = model.member("B1", kit.angle(100, 100, 10), (190, 56, 0), (2500, 56, 0), STEEL)
            for x in (235, 305, 375):
                model.bolt((x, 16, 5), (0, -1, 0), 22, 20, "8.8")
    model.assembly(support, gusset, *[member] * slotted)
    return model


def lap(model):
    model.member("C1", kit.channel(200, 80, 8, 12), (0, -40, -1500), (0, -40, 1500), STEEL, up=X)
    model.member("B1", kit.angle(100, 100, 10), (-80, 50, 0), (2000, 50, 0), STEEL)
    for x in (-35, 35):
        model.bolt((x, 10, 5), (0, -1, 0), 18, 20, "8.8")
    return model


def bracket(model):
    """A channel on a plate that is lapped to the column's flange: an eccentric weld group."""
    support = model.member(
        "C1", kit.wide_flange(300, 300, 11, 19), (0, -162, -1500), (0, -162, 1500), STEEL, up=Y
    )
    model.assembly(support, model.plate("Bracket", rectangle(20, -150, 380, 150), 12, (0, -6, 0), X, Z, STEEL))
    model.member("B1", kit.channel(300, 90, 9, 13), (200, 45, 0), (2500, 45, 0), STEEL)
    for x in (255, 330):
        for z in (-80, 0, 80):
            model.bolt((x, 9, z), (0, -1, 0), 21, 20, "8.8")
    return model


def welded(model):
    model.assembly(column(model), beam(model, setback=0))
    return model


def truss(angles, gap=0, round=False):
    shapes = (
        (kit.pipe(219.1, 8), kit.pipe(114.3, 5))
        if round
        else (kit.tube(200, 200, 8, 16), kit.tube(120, 120, 6, 12))
    )
    return lambda model: tube_truss(*shapes, STEEL, angles, gap, model)


CATALOGUE = {
    "single_plate": lambda model: fin_plate(model=model),
    "double_plate": double_plate,
    "double_angle": cleats,
    "double_angle, welded to the beam": lambda model: cleats(model, beam_gauge=0, weld=6),
    "single_angle": single_angle,
    "tee": tee,
    "seat": lambda model: flange_angles(model, [False]),
    "top_seat_angle": lambda model: flange_angles(model, [True, False]),
    "shear_end_plate": shear_end_plate,
    "moment_end_plate": moment_end_plate,
    "end_plate_splice": end_plate_splice,
    "flange_plate": flange_plate,
    "flange_plate, welded": lambda model: flange_plate(model, welded=True),
    "splice": splice,
    "flange_splice": flange_splice,
    "tee_hanger": tee_hanger,
    "brace": brace,
    "brace, slotted": lambda model: brace(model, slotted=True),
    "lap": lap,
    "bracket": bracket,
    "welded": welded,
    "hollow_t": truss([90]),
    "hollow_y": truss([50]),
    "hollow_x": truss([90, -90]),
    "hollow_k": truss([45, 135], gap=50),
    "hollow_k, round": truss([45, 135], gap=30, round=True),
}
ASSUME = {"assume": {"weld_leg": "8 mm"}}


def built(name, **form):
    return CATALOGUE[name](ModelBuilder(cut_holes=False, **form))


def context_forces(name):
    """Of the members that B1's connection reads."""
    if not name.startswith("hollow"):
        return {}
    return {"Chord": {"N": -300}} | ({"B2": {"N": 50}} if name[7] in "kx" else {})
