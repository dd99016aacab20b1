"""Choi, Yoo and Park (2014), J. Korean Soc. Steel Constr. 26(1): single plates with a sloped edge distance.

The paper's own method is the setting ``tearout = "sloped"``, and its table is ``jointcheck table``.
"""

import math

import numpy as np
from pydantic import PositiveInt

from jointcheck.components import BoltGroup
from jointcheck.plugin import Calculation, Result, known, least, reach, rule, sqrt
from jointcheck.units import Force, Length, Quantity, Stress, mm, newtons

from ..aisc360.bolts import shear_strength
from ..aisc360.code import Aisc360
from ..mechanics.bolt_group import share
from ._model import Working, model, working


@model
def sloped_edge_distance(
    bolts: PositiveInt, pitch: Length, e: Length, Lev: Length, Leh: Length, method: str = "icr"
) -> Quantity:
    """From the end bolt of one line to the plate's edge, along that bolt's force. ``method`` is icr or elastic."""
    points = tuple((0.0, row * float(pitch.m)) for row in range(bolts))
    across, along = np.abs(share(points, 0.0, 1.0, float(e.m), method).forces[0])
    return mm(math.hypot(across, along) / max(along / Lev.m, across / Leh.m))


@model
def muir_thornton(
    bolt_shear: Force,
    d: Length,
    dh: Length,
    t: Length,
    Fu: Stress,
    s: Length,
    e: Length,
    Lev: Length,
    Leh: Length,
    calc: Working = None,
) -> Quantity:
    """Equations 1 to 4: the design strength of two bolts, at the split η of the shear between them that is best.

    ``bolt_shear`` is one bolt's design strength. The plate is pushed toward its end by the second bolt, and
    toward its side by the first. Equations 3 and 4 are taken along each force to whichever edge it meets.
    """
    calc = working(calc)
    Rb, d_, dh_, t_, Fu_, s_, e_, Lv, Lh = calc.given(
        φRbs=bolt_shear, d=d, dh=dh, t=t, Fu=Fu, s=s, e=e, Lev=Lev, Leh=Leh
    )
    each = calc.step("rb", least(Rb, 0.75 * 2.4 * Fu_ * d_ * t_))
    tear, k = calc.step("kt", 0.75 * 1.5 * Fu_ * t_), calc.step("e/s", max(e_.value / s_.value, 1e-6))

    def strengths(eta: float, own: Calculation) -> Quantity:
        (split,) = own.given(η=eta)
        first, second = sqrt(split**2 + k**2), sqrt((1 - split) ** 2 + k**2)
        limits = [
            own.step("Rbs1", each / first, "1"),
            own.step("Rbs2", each / second, "2"),
            own.step("Rto1", tear * (Lh / k - dh_ / (2 * first)), "3"),
            own.step("Rto2", tear * (least(Lv / (1 - split), Lh / k) - dh_ / (2 * second)), "4"),
        ]
        return own.step("φRn", least(*limits)).quantity

    best = max(np.linspace(0.0, 0.995, 200).tolist(), key=lambda eta: strengths(eta, calc.scratch()).m)
    return strengths(best, calc)


@rule(
    BoltGroup,
    clause="Choi et al. 2014, eqs. 1–4",
    advisory=True,
    caveat="Muir and Thornton's solution, for two bolts in one line under shear alone.",
)
def muir_thornton_group(group: BoltGroup, calc: Calculation) -> Result | None:
    """Two bolts of a single plate, sharing the shear unequally so that both are fully used."""
    (x0, y0), (x1, y1) = group.points[0], group.points[-1]
    if not group.single_plate or len(group.points) != 2 or abs(x0 - x1) > 1 or group.Vx.m or not group.Vy.m:
        return None
    plate, way = next(ply for ply in group.plies if ply.is_fitting), math.copysign(1, group.Vy.m)
    end = max(group.points, key=lambda point: way * point[1])
    lrfd = Calculation(
        calc.code if isinstance(calc.code, Aisc360) and not calc.code.allowable else Aisc360(), calc.settings
    )
    strength = muir_thornton(
        shear_strength(group, lrfd).quantity,
        group.bolt.diameter,
        plate.hole.width,
        plate.thickness,
        known(plate.steel).Fu,
        mm(abs(y1 - y0)),
        mm(abs(group.M.m / group.Vy.m)),
        mm(reach(plate.outline, end, (0, way))),
        mm(reach(plate.outline, end, (1, 0))),
        calc,
    )
    return calc.check(strength, newtons(group.Vy.m))
