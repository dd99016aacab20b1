"""Hollow joints in CalculiX's bricks, to judge between the shells and the codes. Millimetres.

It shares no mesh, element or solver with the shells. Half of a joint is meshed, or a quarter of a T.
"""

from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
import shapely

from jointcheck_plugins.fe.mesh.grid import graded
from jointcheck_plugins.fe.solid.calculix import solved_steps
from jointcheck_plugins.fe.solid.deck import WATCHED, Deck, Reading

_LAYERS = 3
_RISES = (4, 12, 28, 60, 110)
"""Of each ring of a branch's bricks, above the chord."""
_FINE, _GROWTH, _COARSE = 4.0, 0.4, 50.0
_STEPS = 10
_JACK = 1e8
"""The stiffness of the spring that drives the branches, in N/mm."""
_SQUARE = ((0, 0), (1, 0), (1, 1), (0, 1))
X, _, Z = np.eye(3)


class Tubes(NamedTuple):
    """Square, with corners of twice the wall, or round. With a ``gap`` it is a K joint at 45°."""

    chord: float
    wall: float
    branch: float
    branch_wall: float
    fy: float
    is_round: bool = False
    gap: float = 0.0

    @property
    def stretch(self):
        """Of a branch's footprint, along the chord."""
        return 2**0.5 if self.gap else 1.0

    @property
    def centre(self):
        """Of the footprint on the positive side."""
        return (self.gap + self.stretch * self.branch) / 2 if self.gap else 0.0

    def ring(self):
        """A branch's section."""
        outline = _outline(self.branch, self.branch_wall, self.is_round)
        return outline - outline.buffer(-self.branch_wall)


def _outline(size, wall, is_round):
    flat = 1e-6 if is_round else size / 2 - 2 * wall
    return shapely.box(-flat, -flat, flat, flat).buffer(size / 2 - flat, 64)


def _spaced(kept, foci, fine):
    return graded(kept, lambda at: np.minimum(fine + _GROWTH * np.abs(at[:, None] - foci).min(axis=1), _COARSE))


def _stations(tubes):
    half, inner = tubes.branch / 2, tubes.branch / 2 - tubes.branch_wall
    faces = tubes.centre + tubes.stretch * np.array([-half, -inner, inner, half])
    faces, end = faces[faces > 0], faces[-1] + (3 if tubes.is_round else 1.25) * tubes.chord
    foci = np.linspace(0, half, 20) if tubes.is_round else faces
    stations = _spaced([0, *faces, end], foci, _FINE * tubes.stretch)
    return np.concatenate([-stations[:0:-1], stations]) if tubes.gap else stations


def _half_section(tubes):
    """Points of the chord's outer face from its crown to its keel, and their normals."""
    radius = tubes.chord / 2 if tubes.is_round else 2 * tubes.wall
    flat, turn = tubes.chord / 2 - radius, np.pi / 2 * radius
    faces = np.array([tubes.branch / 2 - tubes.branch_wall, tubes.branch / 2])
    kinks = np.cumsum([0, flat, turn, 2 * flat, turn, flat])
    if tubes.is_round:
        faces = radius * np.arcsin(faces / radius)
        along = _spaced([0, faces[1], *np.linspace(turn, 2 * turn, 9)], np.linspace(0, faces[1], 20), _FINE)
    else:
        along = _spaced([*kinks, *faces, kinks[3] + turn / 2], np.append(faces, kinks[1:3]), _FINE)
    angles = np.interp(along, kinks, np.pi / 2 * np.array([0, 0, 1, 1, 2, 2]))
    normals = np.column_stack([np.sin(angles), np.cos(angles)])
    ys, zs = (
        np.interp(along, kinks, flat * np.array(way)) for way in ([0, 1, 1, 1, 1, 0], [1, 1, 1, -1, -1, -1])
    )
    return np.column_stack([ys, zs]) + radius * normals, normals


def _mesh(tubes):
    """Points by station, place round the section and layer; and bricks. A branch grows from the bricks under it."""
    xs, (section, normals), ring = _stations(tubes), _half_section(tubes), tubes.ring()

    def point(i, j, k):
        if k <= _LAYERS:
            return xs[i], *(section[j] - normals[j] * tubes.wall * (1 - k / _LAYERS))
        rise = _RISES[k - _LAYERS - 1]
        return xs[i] + bool(tubes.gap) * np.sign(xs[i]) * rise, section[j, 0], section[j, 1] + rise

    bricks = []
    for i, j in product(range(len(xs) - 1), range(len(section) - 1)):
        x, (y, z) = abs(xs[i : i + 2].mean()), section[j : j + 2].mean(axis=0)
        has_branch = z > 0 and shapely.contains_xy(ring, (x - tubes.centre) / tubes.stretch, y)
        for layers in pairwise(range(_LAYERS + has_branch * len(_RISES) + 1)):
            bricks.append([(i + di, j + dj, k) for k in layers for di, dj in _SQUARE])
    keys, cells = np.unique(np.reshape(bricks, (-1, 3)), axis=0, return_inverse=True)
    return np.array([point(*key) for key in keys]), cells.reshape(-1, 8), keys[:, 2] == _LAYERS + len(_RISES)


def _hold_chord(deck, tubes, points, nodes):
    """A K's chord is fixed. A T's end stays plane, and turns about the joint, so that it is not bent there."""
    length = points[:, 0].max()
    at_end = np.abs(points[:, 0]) > length - 1e-6
    deck.card("BOUNDARY", *((node + 1, 2, 2) for node in nodes[points[:, 1] < 1e-6]))
    if tubes.gap:
        deck.card("BOUNDARY", *((node + 1, axis, axis) for node in nodes[at_end] for axis in (1, 3)))
        return
    deck.card("BOUNDARY", *((node + 1, 1, 1) for node in nodes[points[:, 0] < 1e-6]))
    slide, lift = deck.add_scalar(), deck.add_scalar()
    for node, z in zip(nodes[at_end], points[at_end, 2], strict=True):
        deck.equate(3 * node, Reading({3 * slide: 1.0, 3 * lift: -z / length}))
        deck.equate(3 * node + 2, Reading({3 * lift: 1.0}))


def _push(deck, tubes, points, nodes):
    """How far a branch's end moves in, added to how far the other's moves out. They sway and do not turn."""
    push = Reading()
    for side in (1, -1) if tubes.gap else (1,):
        lead, *others = nodes[side * points[:, 0] >= 0]
        for node, axis in product(others, (0, 2) if tubes.gap else (2,)):
            deck.equate(3 * node + axis, Reading({3 * lead + axis: 1.0}))
        push = push.plus(Reading.of([lead], [-side], (side * bool(tubes.gap) * X + Z) / tubes.stretch))
    return push


def load_and_indentation(tubes, travel, large=True):
    """In kN and mm, at each step of a push by ``travel``. ``large`` is whether displacements are."""
    (points, cells, on_top), deck = _mesh(tubes), Deck()
    nodes = deck.add_nodes(points) + np.arange(len(points))
    is_near = np.abs(points[cells, 0].mean(axis=1)) < tubes.centre + tubes.branch / 2 + 1.25 * tubes.chord
    deck.add_bricks(nodes[cells], np.where(is_near, tubes.fy, np.inf), 205.0)
    _hold_chord(deck, tubes, points, nodes)
    control, pushed = deck.add_scalar(), _push(deck, tubes, points[on_top], nodes[on_top])
    (jack,) = deck.add_springs([Reading({3 * control: 1.0}).plus(pushed, -1)], _JACK)
    places = [(tubes.centre, tubes.chord / 2, 0), (tubes.centre, tubes.branch / 2, tubes.chord / 2)]
    side, foot = (nodes[np.argmin(np.linalg.norm(points - place, axis=1))] for place in places)
    (gauge,) = deck.add_springs([Reading.of([side, foot], [1, -1], Z)], 1.0)
    deck.card(f"NSET,NSET={WATCHED}", [jack + 1], [gauge + 1])
    deck.add_step(_STEPS, ("BOUNDARY", [(control + 1, 1, 1, float(travel))]))
    text = str(deck).replace("*STEP", "*STEP,NLGEOM") if large else str(deck)
    steps = list(solved_steps(text, _STEPS, 2, 600))
    copies = 2 if tubes.gap else 4
    return np.array([(copies * _JACK * step[jack] / 1e3, step[gauge]) for step in steps]).T


def resistance(loads, indentations, width):
    """The greatest load up to an indentation of 3 %."""
    return max(*loads[indentations < 0.03 * width], np.interp(0.03 * width, indentations, loads))
