"""Members with something welded to a face, and plates behind it. In mm, with a column's flange at x = 0."""

import re
from pathlib import Path

from jointcheck.testing import ModelBuilder, wide_flange
from joints import checked

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
CODES = ["aisc360", "aisc360-asd", "kds", "en1993"]
COLUMN = wide_flange(400, 240, 8, 14, 15)
BEAM = wide_flange(400, 180, 8, 14)
FLANGES = (193, -193)
SNIPE = 15


def column(model, shape=COLUMN, top=2000):
    return model.member("C1", shape, (-shape.depth / 2, 0, -2000), (-shape.depth / 2, 0, top), "S355", up=X)


def stiffen(
    model, post, shape=COLUMN, levels=FLANGES, thickness=12, width=100, depth=None, sides=(1, -1), weld=8
):
    """From the loaded flange, to the other or to a ``depth``."""
    inner = -shape.flange - depth if depth else shape.flange - shape.depth
    for level in levels:
        for side in sides:
            root, tip, outer = side * shape.web / 2, side * (shape.web / 2 + width), -shape.flange
            snipe = [(outer - SNIPE, root), (outer, root + side * SNIPE)]
            far = [(inner, root)] if depth else [(inner, root + side * SNIPE), (inner + SNIPE, root)]
            outline = [*snipe, (outer, tip), (inner, tip), *far]
            plate = model.plate("Stiffener", outline, thickness, (0, 0, level), X, Y, "S355")
            model.weld_between(plate, post, weld) if weld else model.assembly(post, plate)


def frame(*, shape=COLUMN, other=None, drop=0, weld=12, stiffeners=None):
    """B1 welded to C1, and an ``other`` beam B2 opposite, whose axis is lower by ``drop``."""
    model = ModelBuilder()
    post = column(model, shape)
    model.weld_between(model.member("B1", BEAM, (0, 0, 0), (3000, 0, 0), "S355"), post, weld)
    if other:
        far = model.member("B2", other, (-shape.depth, 0, -drop), (-3000, 0, -drop), "S355")
        model.weld_between(far, post, weld)
    if stiffeners is not None:
        stiffen(model, post, shape, **stiffeners)
    return model, post


def joint_of(folder, model, code, rows, member="B1", config=None):
    """The joint that carries a member."""
    path = model if isinstance(model, Path) else model.write(folder / "model.ifc")
    (own,) = re.findall(rf"\('([^']+)',[^,]*,'{member}'", path.read_text())
    (joint,) = (
        joint for joint in checked(folder, path, code, config, others=rows).joints if own in joint.members
    )
    return joint


def worst(joint, limit_state, component="support"):
    own = [c for c in joint.checks if c.limit_state == limit_state and c.component.startswith(component)]
    return max((check for check in own if check.utilization is not None), key=lambda check: check.utilization)
