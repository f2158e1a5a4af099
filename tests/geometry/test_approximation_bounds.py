"""Each allowance that the approximations make for rounding, on input that needs it."""

import math
from fractions import Fraction

import numpy as np
import pytest

import mec
from mec.algorithms.frame import Frame
from mec.algorithms.nielsen_nock.approx import first_bounds
from mec.geometry.exact.approximations import (
    LAST_GAP,
    Lattice,
    eps_less_rounding,
    farthest_distance,
    may_fall_outside,
    radius_rounded_up,
)
from mec.stepping.work import drain
from tests.rational import exact, smallest_circle, squared_distance


def test_a_radius_rounded_up_holds_the_disks_whose_distance_is_rounded_down_most():
    random = np.random.default_rng(0)
    x, y = random.uniform(0.5, 0.9, (2, 3000))
    cx, cy, r = random.uniform(0, 0.1, (3, 3000))
    for row in np.column_stack([x, y, -cx - 0.3, -cy, r]):
        distance = farthest_distance(row[:1] - row[2], row[1:2] - row[3], row[4:])
        room = Fraction(radius_rounded_up(distance, 1.0)) - Fraction(row[4])
        assert squared_distance(*exact([row[:2], row[2:4]])) <= room**2


def test_a_subnormal_radius_is_rounded_up():
    assert radius_rounded_up(1.25 * 2.0**-74, 2.0**-1000) == 2 * 5e-324


@pytest.mark.parametrize("eps", [1e-9, 1e-6, 0.5])
def test_the_largest_radius_that_ends_the_bisection_is_within_eps(eps):
    for points in np.random.default_rng(1).normal(size=(100, 2, 2)):
        frame = drain(Frame(mec.Scene(points)).load())
        *_, a, _ = drain(first_bounds(frame))
        radius = Fraction(radius_rounded_up(a + eps_less_rounding(eps) * a, frame.unit))
        assert 4 * radius**2 <= (1 + Fraction(eps)) ** 2 * squared_distance(*exact(points))


def test_ritter_skips_no_point_that_rounding_leaves_behind():
    """Each point is chosen so that rounding pulls the far side of the circle inwards."""
    start = x, r = 2.5, 1.0
    count, random = 2000, np.random.default_rng(2)
    for _ in range(count):
        grown = []
        for far in x + r + random.integers(2, 64, 8) * math.ulp(2.0):
            d = far - x
            grown.append((x + (d - r) / (2 * d) * d, (r + d) / 2))
        x, r = max(grown, key=lambda circle: circle[0] - circle[1])
    left_behind = np.full(count, 1.5 + 0.99 * (x - r - 1.5))
    assert 1.5 < left_behind[0] < x - r
    assert len(may_fall_outside(left_behind, np.zeros(count), start[0], 0.0, start[1])) == count


def test_the_lattice_is_fine_enough_for_its_tolerance():
    random = np.random.default_rng(3)
    x, y = random.random((2, 200))
    for tolerance in 2 ** random.uniform(-20, -4, 100):
        lattice = Lattice(x, y, tolerance)
        lattice.round_points(slice(None))
        moved = np.array([lattice.point(i) for i in range(len(x))]) * lattice.spacing
        longest_move = np.hypot(moved[:, 0] - x, moved[:, 1] - y).max()
        assert LAST_GAP * lattice.spacing + 2 * longest_move <= tolerance


def test_the_rounded_bounds_hold_for_the_rounded_points():
    for x, y in np.random.default_rng(4).uniform(20, 60, (1500, 2)):
        lattice = Lattice(np.array([0, x]), np.array([0, y]), LAST_GAP + 2)
        lattice.round_points(slice(None))
        assert lattice.spacing == 1
        points = [lattice.point(0), lattice.point(1)]
        *_, a, b = lattice.round_bounds(0, x, math.hypot(x, y) / 2, math.hypot(x, y))
        assert a * a <= smallest_circle(points)[1]
        assert squared_distance(*points) <= b * b
