"""The joints of a portal frame of IPE sections in S355, in mm. The bolted face is at x = 0."""

import math

import numpy as np

from faces import stiffen
from jointcheck.testing import Bolts, ModelBuilder, rectangle, wide_flange

X, Y, Z = np.eye(3)
STEEL = "S355"
RAFTER = wide_flange(400, 180, 8.6, 13.5, 21)
COLUMN = wide_flange(500, 200, 10.2, 16, 21)
M20, M24 = Bolts(20, "8.8", 22, gauge=100), Bolts(24, "8.8", 26, gauge=100)
FAR = 4000


def sloping(degrees):
    return np.array([math.cos(math.radians(degrees)), 0, math.sin(math.radians(degrees))])


def plumb_cut(model, piece, x):
    model.cut(piece, rectangle(-FAR, -FAR, x, FAR), (0, 0, 0), X, Z, 600)


def plumb_rafter(model, name, pitch, x):
    """Its axis meets its end, at ``x``, at level zero."""
    start, along = x * X, sloping(pitch)
    rafter = model.member(name, RAFTER, start - 400 * along, start + FAR * along, STEEL)
    plumb_cut(model, rafter, x)
    return rafter


def plated_rafter(model, name, pitch, extent):
    thickness = 20
    rafter = plumb_rafter(model, name, pitch, thickness)
    outline = rectangle(-100, extent[0], 100, extent[1])
    plate = model.plate("End plate", outline, thickness, thickness / 2 * X, Y, Z, STEEL)
    model.weld_between(rafter, plate, 12)
    return rafter, plate


def fasten(model, bolts, levels, plies):
    for level in levels:
        for side in (1, -1):
            bolts.fasten(model, (plies[0][1], side * bolts.gauge / 2, level), -X, plies)


def haunch(model, rafter, plate, pitch, depth, length, *, flange=None, weld=8):
    """A cutting of the rafter's section, or two plates if the ``flange`` has a thickness of its own."""
    along = sloping(pitch)
    root = np.array([20, 0, -RAFTER.depth / 2 / along[0]])
    heel, toe = root - depth * Z, root + length * along
    run = (toe - heel) / np.linalg.norm(toe - heel)
    up = np.cross(run, Y)
    if flange is None:
        axis = heel + up * RAFTER.depth / 2
        parts = [
            model.member(
                "Haunch", wide_flange(400, 180, 8.6, 13.5), axis - 400 * run, axis + 2 * length * run, STEEL
            )
        ]
    else:
        outline = rectangle(-100, -90, 2 * length, 90)
        inner = heel + flange / run[0] * Z
        web = [
            point[::2]
            for point in (root, inner, inner + run * length * (1 - flange / run[0] / depth) * along[0] / run[0])
        ]
        parts = [
            model.plate("Haunch flange", outline, flange, heel + up * flange / 2, run, Y, STEEL),
            model.plate("Haunch web", web, 10, (0, 0, 0), X, Z, STEEL),
        ]
        model.weld_between(*parts, weld)
    plumb_cut(model, parts[0], 20)
    model.cut(parts[0], rectangle(-FAR, 0, FAR, FAR), root, along, np.cross(along, Y), 600)
    for part in parts:
        model.weld_between(part, plate, 12)
        model.weld_between(part, rafter, weld)


def eaves(pitch=6, depth=360, length=1500, *, stiffened=True, **haunch_sizes):
    """Rafter B1, with a haunch and M24 bolts, on column C1."""
    model = ModelBuilder(cut_holes=False)
    post = model.member("C1", COLUMN, (-250, 0, -FAR), (-250, 0, 300), STEEL, up=X)
    bottom = -RAFTER.depth / 2 / sloping(pitch)[0] - depth
    rafter, plate = plated_rafter(model, "B1", pitch, (bottom - 30, 240))
    haunch(model, rafter, plate, pitch, depth, length, **haunch_sizes)
    fasten(model, M24, [140, 50, -40, -130, bottom + 170, bottom + 80], [(plate, 20), (post, COLUMN.flange)])
    if stiffened:
        stiffen(model, post, COLUMN, levels=[bottom + 7], thickness=15, width=90)
    return model


def apex(pitch=6):
    """Rafters B1 and B2, whose plates are extended below, with M20 bolts."""
    model, plies = ModelBuilder(cut_holes=False), []
    for name, way in (("B1", X), ("B2", -X)):
        with model.at((0, 0, 0), way):
            plies.append((plated_rafter(model, name, -pitch, (-290, 300))[1], 20))
    fasten(model, M20, (-245, -140, -50, 140), plies)
    return model


def knee():
    """Column C1 and level beam B1, mitred and bolted through plates at 45°."""
    model, plies = ModelBuilder(cut_holes=False), []
    for name, way in (("B1", 1), ("C1", -1)):
        with model.at((0, 0, 0), way * sloping(45), sloping(135)):
            plies.append((plated_rafter(model, name, -45, (-320, 390))[1], 20))
    with model.at((0, 0, 0), sloping(45), sloping(135)):
        fasten(model, M20, (340, 200, 110, -200), plies)
    return model


def welded_knee(thickness, weld=12):
    """The same members, welded to the two faces of one plate."""
    model = ModelBuilder()
    with model.at((0, 0, 0), sloping(45), sloping(135)):
        plate = model.plate("Division", rectangle(-105, -300, 105, 300), thickness, (0, 0, 0), Y, Z, STEEL)
    for name, way in (("B1", 1), ("C1", -1)):
        with model.at((0, 0, 0), way * sloping(45), sloping(135)):
            model.weld_between(plumb_rafter(model, name, -45, thickness / 2), plate, weld)
    return model
