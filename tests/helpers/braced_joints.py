"""Gussets, truss nodes and brackets of AISC's examples, in inches, in the plane y = 0."""

import math
from itertools import product

import numpy as np

from jointcheck import testing as kit
from jointcheck.testing import ModelBuilder, rectangle
from joints import KIP, checked, column

X, Y, Z = np.eye(3)
W14X90 = kit.wide_flange(14, 14.5, 0.44, 0.71, 0.6)
W21X83 = kit.wide_flange(21.4, 8.36, 0.515, 0.835, 0.505)


def in_kips(folder, model, forces, code="aisc360", config=None):
    """The joints, given each member's forces."""
    return checked(folder, model, code, config, forces, units=("kip", "kip-in")).joints


def named(joint, limit_state, component=""):
    """The most used such check."""
    found = [c for c in joint.checks if c.limit_state == limit_state and component in c.component]
    return max(found, key=lambda check: check.utilization)


def strength(joint, limit_state, component=""):
    return named(joint, limit_state, component).capacity / KIP


def way(degrees):
    """From the x axis toward z."""
    return math.cos(math.radians(degrees)) * X + math.sin(math.radians(degrees)) * Z


def double_angle(model, name, shape, start, gap, steel, level=0.0):
    """Along x, with the depths back to back, the heels below and their middle at this level."""
    pieces = []
    for side, mark in ((1, "a"), (-1, "b")):
        aside = side * (gap + shape.width) / 2 * Y + level * Z
        first, last = start * X + aside, (start + 90) * X + aside
        pieces.append(model.member(name + mark, shape, *(first, last)[::side], steel))
    return pieces


def side_welds(model, shape, start, length, gap, leg):
    """At the heels and toes of a `double_angle`."""
    for side in (1, -1):
        for edge in (1, -1):
            corner = side * gap / 2 * Y + edge * shape.depth / 2 * Z
            model.weld(start * X + corner, (start + length) * X + corner, leg, side * Y, edge * Z)


def corner_gusset(model=None, weld=0.4375):
    """Design Guide 29, Example 5.1: braces Da and Db, B1 and C1. The column's edge is welded, about the same centre."""
    model, beam, thickness = model or ModelBuilder("in"), W21X83, 1.0
    post = column(model, W14X90, "A992", reach=90)
    girder = model.member("B1", beam, (0, 0, 0), (150, 0, 0), "A992")
    model.weld_between(girder, post, 0.625)
    top, work_point, along, across = beam.depth / 2, -7 * X, way(42.8), way(132.8)
    tip = [(work_point + 43 * along + side * 6 * across)[::2] for side in (-1, 1)]
    outline = [(0, top + 1.75), (1.75, top), (33.25, top), (33.25, top + 10), *tip, (0, top + 22.25)]
    gusset = model.plate("Gusset", outline, thickness, (0, 0, 0), X, Z, "A572-50")
    for member in (girder, post):
        model.weld_between(gusset, member, weld)
    with model.at(work_point, along):
        double_angle(model, "D", kit.angle(8, 6, 1), 22, thickness, "A36", -0.5)
        for x in 23.5 + 3 * np.arange(7):
            for z in (-1.5, 1.5):
                model.bolt((x, thickness / 2 + 1, z), -Y, thickness + 2, 0.875, "A325-X")
    return model


def chevron(beam=W21X83):
    """Slotted tubes D1 and D2 at 45°, aimed at the axis of a beam G1, on a gusset on its top flange."""
    model, top, thickness = ModelBuilder("in"), beam.depth / 2, 0.75
    girder = model.member("G1", beam, -150 * X, 150 * X, "A992")
    outline = rectangle(-24, top, 24, top + 18)
    gusset = model.plate("Gusset", outline, thickness, (0, 0, 0), X, Z, "A572-50")
    model.weld_between(gusset, girder, 0.3125)
    for name, degrees in (("D1", 45), ("D2", 135)):
        with model.at((0, 0, 0), way(degrees)):
            brace = model.member(name, kit.tube(5, 5, 0.5, 1), 20 * X, 120 * X, "A500 Grade C")
            model.cut(brace, rectangle(0, -thickness / 2, 46, thickness / 2), (0, 0, 0), X, Y, 20)
            for y in (1, -1):
                for z in (1, -1):
                    corner = y * thickness / 2 * Y + z * 2.5 * Z
                    model.weld(20 * X + corner, 31 * X + corner, 0.375, y * Y, z * Z)
    return model


def angles_on_a_stem(degrees=25, length=10.0, extension=0.0):
    """Example II.C-2's 2L4×3½×3/8, Da and Db, on the stem of a WT8×28.5. ``length`` is their welds' mean on it."""
    model, shape = ModelBuilder("in"), kit.angle(4, 3.5, 0.375)
    chord = model.member(
        "Chord", kit.tee(8.22, 7.12, 0.43, 0.715, 0.4), -90 * X - 4.11 * Z, 90 * X - 4.11 * Z, "A992"
    )
    if extension:
        outline = rectangle(-6, -8.22 - extension, 24, -8.22)
        model.assembly(chord, model.plate("Extension", outline, 0.43, (0, 0, 0), X, Z, "A572-50"))
    with model.at((length * math.sin(math.radians(degrees)) - 8.22) * Z, way(-degrees)):
        double_angle(model, "D", shape, 0, 0.43, "A572-50")
        for side, edge in product((1, -1), repeat=2):
            corner = side * 0.215 * Y + edge * 2 * Z
            run = length + edge * 2 / math.tan(math.radians(degrees))
            model.weld(corner, corner + (run + extension / 2) * X, 0.25, side * Y, edge * Z)
    return model


def double_angle_truss(bolts=(3, 3)):
    """Pairs of angles D1 and D2 at 45°, on a gusset that five bolts hold between the chord's two angles, Ca and Cb."""
    model, shape = ModelBuilder("in"), kit.angle(4, 4, 0.375)
    model.plate("Gusset", rectangle(-16, -2, 16, 15), 0.5, (0, 0, 0), X, Z, "A572-50")
    double_angle(model, "C", shape, -45, 0.5, "A572-50")
    for x in range(-12, 13, 6):
        model.bolt((x, 0.625, 0.25), -Y, 1.25, 0.75, "A325")
    for name, degrees, count in zip(("D1", "D2"), (45, 135), bolts, strict=True):
        with model.at(0.25 * Z, way(degrees)):
            double_angle(model, name, shape, 7, 0.5, "A572-50", -0.25)
            for x in (8.5, 11.5, 14.5)[:count]:
                model.bolt((x, 0.625, 0), -Y, 1.25, 0.75, "A325")
    return model


def bracket_plate():
    """Example II.A-22: 20 deep and 15¼ in reach, welded to a column's flange, with the load 9¼ from it."""
    model = ModelBuilder("in")
    post = column(model, W14X90, "A992", reach=60)
    plate = model.plate("Bracket", [(0, 0), (0, -20), (15.25, 0)], 0.375, (0, 0, 0), X, Z, "A572-50")
    model.weld_between(plate, post, 0.3125)
    seat = model.plate("Seat", rectangle(6.25, -3, 12.25, 3), 0.75, 0.375 * Z, X, Y, "A572-50")
    model.weld_between(plate, seat, 0.3125)
    stub = model.member("B1", kit.tube(4, 4, 0.5, 1), (9.25, 0, 0.75), (9.25, 0, 80), "A500 Grade C", up=X)
    model.weld_between(stub, seat, 0.3125)
    return model


W14X132 = kit.wide_flange(14.7, 14.7, 0.645, 1.03, 0.6)


def column_splice(gap=0.0, butt_plate=0.0, lower=W14X132, shim=0.0):
    """B1 on C1, with ½ in flange plates and four 7/8 in A325 bolts in each flange of each."""
    model, half = ModelBuilder("in"), W14X132.depth / 2
    model.member("B1", W14X132, (gap + butt_plate) * Z, 120 * Z, "A992", up=X)
    below = model.member("C1", lower, -120 * Z, (0, 0, 0), "A992", up=X)
    if butt_plate:
        plate = model.plate(
            "Butt", rectangle(-half, -half, half, half), butt_plate, butt_plate / 2 * Z, X, Y, "A36"
        )
        model.weld_between(plate, below, 0.3125)
    for side in (1, -1):
        face = half + (0.0625 if shim else 0)
        model.plate("Cover", rectangle(-6, -8, 6, 8), 0.5, side * (face + 0.25) * X, Y, Z, "A572-50")
        for low in (-8, 1) if shim else ():
            model.plate("Shim", rectangle(-6, low, 6, low + 7), shim, side * (face - shim / 2) * X, Y, Z, "A36")
        for y in (-3.75, 3.75):
            for z in (-6, -3, 3, 6):
                model.bolt((side * (face + 0.5), y, z), -side * X, face - half + 1.53, 0.875, "A325")
    return model


def truss_chord_on_gussets():
    """Example II.C-3: a W14×61 whose flanges have ten 1 in A325 bolts each, between two 3/8 in gussets."""
    model, shape = ModelBuilder("in"), kit.wide_flange(13.9, 10, 0.375, 0.645, 0.6)
    post = model.member(
        "C1", kit.wide_flange(14.7, 16, 1.2, 1.9), (-7.35, 0, -90), (-7.35, 0, 90), "A992", up=X
    )
    model.member("B1", shape, 4 * X, 150 * X, "A992", up=Y)
    for side in (1, -1):
        plate = model.plate("Gusset", rectangle(0, -16, 20, 16), 0.375, side * 7.1375 * Y, X, Z, "A572-50")
        model.weld_between(plate, post, 0.3125)
        for x in 6 + 3 * np.arange(5):
            for z in (-2.75, 2.75):
                model.bolt((x, side * 7.325, z), -side * Y, 1.02, 1, "A325")
    return model


def slotted_tube(clearance=0.0, slot=12.0, bolt=False, welded=True):
    """An HSS5×5×3/8 that laps a ½ in gusset by 10 in. The slot runs ``slot`` from the tube's end."""
    model = ModelBuilder("in")
    post = column(model, W14X90, "A992", reach=60)
    gusset = model.plate("Gusset", rectangle(0, -9, 14, 9), 0.5, (0, 0, 0), X, Z, "A572-50")
    model.assembly(post, gusset, weld=0.3125)
    brace = model.member("B1", kit.tube(5, 5, 0.375, 0.75), 4 * X, 120 * X, "A500 Grade C")
    model.cut(brace, rectangle(0, -0.25 - clearance, 4 + slot, 0.25 + clearance), (0, 0, 0), X, Y, 20)
    if welded:
        model.weld_between(brace, gusset, 0.3125)
    if bolt:
        model.bolt((9, 2.5, 0), -Y, 5, 0.75, "A325")
    return model
