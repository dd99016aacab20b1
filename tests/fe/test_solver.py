"""The shell, the springs and the solver against closed-form answers."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

pytest.importorskip("scipy", reason="the extra 'fe' is not installed")

from jointcheck_plugins.fe.solver.buckling import buckling
from jointcheck_plugins.fe.solver.newton import OutOfTime, Path
from jointcheck_plugins.fe.solver.rigid import Rigid
from jointcheck_plugins.fe.solver.shells import Shells
from jointcheck_plugins.fe.solver.springs import Gauges, OneWay, Plastic, Springs
from jointcheck_plugins.fe.solver.steel import ELASTIC, E, returned, von_mises

STIFF, FY = 1e13, 355.0


class Plate:
    """A rectangle in the x-y plane, to be held and loaded by its edges."""

    def __init__(self, length, width, t, along, across, fy=np.inf):
        x, y = np.meshgrid(np.linspace(0, length, along + 1), np.linspace(0, width, across + 1), indexing="ij")
        self.points = np.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()])
        self.grid = n = np.arange(x.size).reshape(x.shape)
        nodes = np.stack([n[:-1, :-1], n[1:, :-1], n[1:, 1:], n[:-1, 1:]], axis=-1).reshape(-1, 4)
        each = np.ones(len(nodes))
        self.shells = Shells(self.points, nodes, t * each, fy * each, each, hardening=1.0)
        self.springs, self.load = [], np.zeros((x.size, 6))

    def hold(self, nodes, *unknowns):
        self.springs.append(Springs(Gauges.at_nodes(np.ravel(nodes)).mixed(np.eye(6)[list(unknowns)]), STIFF))

    def pull_end(self, unknown, total):
        shares = np.r_[0.5, np.ones(self.grid.shape[1] - 2), 0.5]
        self.load[self.grid[-1], unknown] = total * shares / shares.sum()

    def path(self, *travels, second_order=False, **options):
        path = Path(self.shells, self.springs, self.load.ravel(), **options)
        path.restart(second_order)
        for travel in travels:
            path.advance(travel)
        return path

    def critical_load(self):
        self.hold(self.grid[0], 0)
        self.hold(self.grid[0, 0], 1)
        self.pull_end(0, -1)
        return buckling(self.path(0.01), np.ones(len(self.shells.nodes), dtype=bool)).factor


def euler_stress(t, b):
    return np.pi**2 * E / (12 * (1 - 0.3**2)) * (t / b) ** 2


def test_a_thin_cantilever_does_not_lock():
    plate = Plate(1000, 20, 2, 20, 1)
    plate.hold(plate.grid[0], *range(6))
    plate.pull_end(2, 1)
    assert 1 / plate.path(1.0).factor == pytest.approx(1000**3 / (3 * E * 20 * 2**3 / 12), rel=0.01)


def test_a_strip_reaches_its_squash_load_and_its_plastic_moment():
    for unknown, expected, travel in ((0, FY * 50 * 10, 2.0), (4, FY * 50 * 10**2 / 4, 0.8)):
        plate = Plate(100, 50, 10, 4, 2, FY)
        plate.hold(plate.grid[0], 0, 4)
        plate.hold(plate.grid[0, 1], 1, 2, 3, 5)
        plate.pull_end(unknown, 1)
        assert plate.path(travel / 4, travel / 2, travel).factor == pytest.approx(expected, rel=0.005)


def test_unloading_is_elastic_and_leaves_the_plastic_stretch():
    plate = Plate(100, 50, 10, 2, 1, FY)
    plate.hold(plate.grid[0], 0)
    plate.hold(plate.grid, 2, 3, 4)
    plate.hold(plate.grid[0, 0], 1)
    plate.pull_end(0, 1)
    path = plate.path(1.0, 1.0 - 100 * FY / E)
    assert abs(path.factor) < 1e-3 * FY * 500
    assert plate.shells.plastic_strain == pytest.approx(0.01 - FY / E, rel=0.01)


def test_a_simply_supported_plate_buckles_at_k_of_4():
    plate = Plate(400, 400, 8, 16, 16)
    plate.hold([plate.grid[0], plate.grid[-1]], 2, 3)
    plate.hold([plate.grid[:, 0], plate.grid[:, -1]], 2, 4)
    assert plate.critical_load() == pytest.approx(4 * euler_stress(8, 400) * 400 * 8, rel=0.02)


def test_an_outstand_buckles_as_timoshenko_gives():
    plate = Plate(600, 150, 6, 24, 8)
    plate.hold([plate.grid[0], plate.grid[-1]], 2)
    plate.hold(plate.grid[:, 0], 2)
    k = 0.4255 + (150 / 600) ** 2
    assert plate.critical_load() == pytest.approx(k * euler_stress(6, 150) * 150 * 6, rel=0.03)


def test_a_swaying_gusset_lies_between_a_strut_and_a_wide_plate():
    plate = Plate(300, 150, 10, 16, 8)
    plate.hold(plate.grid[0], 2, 3, 4)
    plate.hold(plate.grid[-1], 3, 4)
    assert 1.0 < plate.critical_load() / (np.pi**2 * E * 150 * 10**3 / 12 / 300**2) < 1.10


def test_a_plate_in_tension_does_not_buckle():
    plate = Plate(300, 150, 10, 6, 3)
    plate.hold(plate.grid[0], 0, 2, 3, 4)
    plate.hold(plate.grid[0, 0], 1)
    plate.pull_end(0, 1)
    assert buckling(plate.path(0.01), np.ones(18, dtype=bool)).factor > 1e3 * FY * 1500


def test_a_thin_strip_between_walls_hangs_as_a_cable():
    """Each half stretches by (w / L)² / 2, so that it carries E A (w / L)³ / 2."""
    plate = Plate(500, 20, 0.2, 10, 1)
    plate.hold(plate.grid[0], 0, 2, 3)
    plate.hold(plate.grid[0, 0], 1)
    plate.hold(plate.grid[-1], 0)
    plate.pull_end(2, 1)
    plate.hold(plate.grid[-1], 4)
    path = plate.path(1.0, 3.0, 10.0, 25.0, second_order=True)
    assert path.factor == pytest.approx(E * 20 * 0.2 * (25 / 500) ** 3 / 2, rel=0.05)


def test_a_strut_with_a_side_load_sways_as_the_secant_formula_gives():
    """A cantilever sways by H (tan kL − kL) / (P k), with k² = P / E I."""
    plate = Plate(1000, 20, 10, 20, 1)
    plate.hold(plate.grid[0], *range(6))
    plate.pull_end(0, -1)
    plate.pull_end(2, 0.02)
    path = plate.path(0.1, 0.3, 0.6, second_order=True)
    k = (path.factor / (E * 20 * 10**3 / 12)) ** 0.5
    assert k * 1000 > 1  # over 0.4 of Euler's load
    sway = path.motion[6 * plate.grid[-1, 0] + 2]
    assert sway == pytest.approx(0.02 * (np.tan(k * 1000) - k * 1000) / k, rel=0.02)


def test_the_second_order_tangent_is_that_of_the_forces():
    plate, random = Plate(100, 60, 5, 2, 2, FY), np.random.default_rng(1)
    end = Rigid(plate.grid[-1], 0, plate.points[plate.grid[-1]], np.full(6, 1e5))
    motion, way = random.normal(size=(2, 54)) * np.tile([0.1, 0.1, 3, 0.03, 0.03, 0.03], 9)
    for piece in (plate.shells, end):
        piece.reset(second_order=True)
        change = (piece.forces(motion + 1e-7 * way) - piece.forces(motion)) / 1e-7
        tangent = piece.stiffness(), piece.softening(), piece.stressing()
        assert sum(blocks.times(way) for blocks in tangent) == pytest.approx(
            change, abs=1e-4 * abs(change).max()
        )


def test_a_path_stops_at_its_deadline():
    plate = Plate(100, 50, 10, 2, 1)
    with pytest.raises(OutOfTime):
        plate.path(deadline=0.0)


@given(st.integers(0, 10_000))
def test_a_distorted_element_in_any_plane_has_only_its_six_rigid_motions(seed):
    random = np.random.default_rng(seed)
    flat = np.array([(0, 0, 0), (40, 0, 0), (40, 30, 0), (0, 30, 0)]) + random.uniform(-8, 8, (4, 3)) * (
        1,
        1,
        0,
    )
    points, one = flat @ np.linalg.qr(random.normal(size=(3, 3)))[0], np.ones(1)
    matrix = Shells(points, np.arange(4)[None], 8 * one, FY * one, one, 1.0).stiffness().values[0]
    turn = random.normal(size=3)
    rigid = np.hstack([random.normal(size=3) + np.cross(turn, points), np.tile(turn, (4, 1))]).ravel()
    assert np.abs(matrix @ rigid).max() < 1e-10 * np.abs(matrix).max() * np.abs(rigid).max()
    assert np.linalg.matrix_rank(matrix, tol=1e-10 * np.abs(matrix).max()) == 18


@given(st.integers(0, 10_000))
def test_the_return_lands_on_the_yield_surface_with_the_tangent_of_its_own_stresses(seed):
    strain = np.random.default_rng(seed).normal(size=3)
    strain *= 10 ** (seed % 3 - 2) / np.linalg.norm(strain)
    nudged = strain + np.vstack([np.zeros(3), 1e-8 * np.eye(3)])
    found = returned(nudged @ ELASTIC, np.full(4, FY), hardening=205.0)
    assert von_mises(found.stress) == pytest.approx(FY + 205 * found.equivalent, rel=1e-7)
    assert (found.stress[1:] - found.stress[0]) / 1e-8 == pytest.approx(found.tangent[0], abs=2.0)


def test_a_one_way_spring_resists_one_way():
    spring = OneWay(Gauges.at_nodes(np.arange(2)).along(np.eye(3)[0]), np.array([10.0, 10.0]), slack=0.0)
    assert spring.forces(np.r_[2.0, np.zeros(5), -2.0, np.zeros(5)])[::6].tolist() == [20, 0]


def test_a_plastic_spring_stays_on_its_ellipse_with_the_tangent_of_its_own_forces():
    gauges = Gauges.at_nodes(np.arange(1)).mixed(np.eye(6)[:2])
    spring, motion = (
        Plastic(gauges, np.array([[1000.0, 5000.0]]), np.array([[100.0, 150.0]])),
        np.r_[0.3, 0.2, np.zeros(4)],
    )
    nudged = spring.forces(motion + 1e-7 * np.eye(6)[1])
    force = spring.forces(motion)
    assert np.hypot(force[0] / 100, force[1] / 150) == pytest.approx(1, rel=0.005)
    tangent = (spring.stiffness().values + spring.softening().values)[0]
    assert (nudged - force) / 1e-7 == pytest.approx(tangent[1], abs=0.01)
