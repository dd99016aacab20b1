"""Profile definitions as outlines. One that is not handled here is left to the geometry kernel."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from .._geometry.frame import Array
from .attributes import optional
from .placement import axis_placement, operator

Corner = tuple[float, float] | tuple[float, float, float | None]
_STEPS_PER_QUARTER = 8


class Unhandled(Exception):
    """The shape needs the kernel."""


def outline(profile: Any) -> BaseGeometry:
    kind = profile.is_a()
    if kind in _PARAMETRIC:
        return _moved(_PARAMETRIC[kind](profile), axis_placement(profile.Position))
    if kind in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
        area = Polygon(
            _curve(profile.OuterCurve), [_curve(c) for c in (optional(profile, "InnerCurves") or ())]
        )
        return area if area.is_valid else shapely.make_valid(area, method="structure", keep_collapsed=False)
    if kind == "IfcCenterLineProfileDef":
        line = shapely.LineString(_curve(profile.Curve))
        return line.buffer(profile.Thickness / 2, cap_style="flat", join_style="mitre")
    if kind == "IfcMirroredProfileDef":
        return _moved(outline(profile.ParentProfile), np.diag([-1.0, 1, 1, 1]))
    if kind == "IfcDerivedProfileDef":
        return _moved(outline(profile.ParentProfile), operator(profile.Operator))
    if kind == "IfcCompositeProfileDef":
        return shapely.union_all([outline(part) for part in profile.Profiles])
    raise Unhandled(kind)


def _moved(area: BaseGeometry, matrix: Array) -> BaseGeometry:
    return shapely.transform(area, lambda points: points @ matrix[:2, :2].T + matrix[:2, 3])


def _arc(centre: Array, radius: float, start: float, sweep: float) -> Array:
    steps = max(2, math.ceil(abs(sweep) / (math.pi / 2) * _STEPS_PER_QUARTER - 1e-6))
    angles = np.linspace(start, start + sweep, steps + 1)
    points: Array = centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return points


def _circle(radius: float) -> Polygon:
    return Polygon(_arc(np.zeros(2), radius, 0, 2 * math.pi)[:-1])


def _rounded(*corners: Corner) -> Polygon:
    """A right-angled polygon; a corner's third number is its radius."""
    plan = np.array([corner[:2] for corner in corners])
    points: list[Array] = []
    for i, corner in enumerate(corners):
        if len(corner) == 2 or not (radius := corner[2]):
            points.append(plan[i])
            continue
        back, ahead = np.sign(plan[i - 1] - plan[i]), np.sign(plan[(i + 1) % len(plan)] - plan[i])
        turn = back[1] * ahead[0] - back[0] * ahead[1]
        start = math.atan2(-ahead[1], -ahead[0])
        points.extend(_arc(plan[i] + radius * (back + ahead), radius, start, turn * math.pi / 2))
    return Polygon(points)


def _box(width: float, depth: float, radius: float | None = None) -> Polygon:
    x, y = width / 2, depth / 2
    return _rounded((-x, -y, radius), (x, -y, radius), (x, y, radius), (-x, y, radius))


def _symmetric(*right_half: Corner) -> Polygon:
    left_half: list[Any] = [(-corner[0], *corner[1:]) for corner in reversed(right_half)]
    return _rounded(*right_half, *left_half)


def _i_shape(p: Any) -> Polygon:
    b, d, w, t, r = (
        p.OverallWidth / 2,
        p.OverallDepth / 2,
        p.WebThickness / 2,
        p.FlangeThickness,
        p.FilletRadius,
    )
    return _symmetric((b, -d), (b, t - d), (w, t - d, r), (w, d - t, r), (b, d - t), (b, d))


def _t_shape(p: Any) -> Polygon:
    b, d, w, t = p.FlangeWidth / 2, p.Depth / 2, p.WebThickness / 2, p.FlangeThickness
    return _symmetric((w, -d), (w, d - t, p.FilletRadius), (b, d - t), (b, d))


def _u_shape(p: Any) -> Polygon:
    b, d, t, r = p.FlangeWidth / 2, p.Depth / 2, p.FlangeThickness, p.FilletRadius
    w = p.WebThickness - b
    return _rounded((-b, -d), (b, -d), (b, t - d), (w, t - d, r), (w, d - t, r), (b, d - t), (b, d), (-b, d))


def _l_shape(p: Any) -> Polygon:
    b, d, t = (p.Width or p.Depth) / 2, p.Depth / 2, p.Thickness
    return _rounded((-b, -d), (b, -d), (b, t - d), (t - b, t - d, p.FilletRadius), (t - b, d), (-b, d))


def _rectangular_tube(p: Any) -> BaseGeometry:
    bore = _box(p.XDim - 2 * p.WallThickness, p.YDim - 2 * p.WallThickness, p.InnerFilletRadius)
    return _box(p.XDim, p.YDim, p.OuterFilletRadius).difference(bore)


_PARAMETRIC: dict[str, Callable[[Any], BaseGeometry]] = {
    "IfcIShapeProfileDef": _i_shape,
    "IfcTShapeProfileDef": _t_shape,
    "IfcUShapeProfileDef": _u_shape,
    "IfcLShapeProfileDef": _l_shape,
    "IfcRectangleProfileDef": lambda p: _box(p.XDim, p.YDim),
    "IfcRoundedRectangleProfileDef": lambda p: _box(p.XDim, p.YDim, p.RoundingRadius),
    "IfcRectangleHollowProfileDef": _rectangular_tube,
    "IfcCircleProfileDef": lambda p: _circle(p.Radius),
    "IfcCircleHollowProfileDef": lambda p: _circle(p.Radius).difference(_circle(p.Radius - p.WallThickness)),
}


def _curve(curve: Any) -> Array:
    if curve.is_a("IfcPolyline"):
        return np.array([point.Coordinates[:2] for point in curve.Points])
    if curve.is_a("IfcCircle"):
        return shapely.get_coordinates(_moved(_circle(curve.Radius), axis_placement(curve.Position)))
    if not curve.is_a("IfcIndexedPolyCurve"):
        raise Unhandled(curve.is_a())
    points = np.array(curve.Points.CoordList)[:, :2]
    runs = [(segment.is_a(), points[np.array(segment.wrappedValue) - 1]) for segment in curve.Segments or ()]
    pieces = [(_arc_through(*run) if kind == "IfcArcIndex" else run)[:-1] for kind, run in runs]
    return np.concatenate([*pieces, runs[-1][1][-1:]]) if runs else points


def _arc_through(start: Array, middle: Array, end: Array) -> Array:
    sides = np.array([middle - start, end - start])
    turn = float(np.linalg.det(sides))
    if abs(turn) < 1e-9 * float((sides**2).sum()):
        return np.array([start, end])
    centre = start + np.linalg.solve(sides, (sides**2).sum(axis=1) / 2)
    first, last = (math.atan2(*(point - centre)[::-1]) for point in (start, end))
    sweep = (last - first) % (2 * math.pi) - (2 * math.pi if turn < 0 else 0)
    return _arc(centre, float(np.hypot(*(start - centre))), first, sweep)


def boundary(curve: Any) -> Polygon:
    return Polygon(_curve(curve))
