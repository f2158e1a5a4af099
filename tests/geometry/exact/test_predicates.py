"""Predicates against rationals, where plain floats go wrong."""

import numpy as np
import pytest
from hypothesis import assume, given

from mec.geometry.exact.predicates import certainly_left, circle_side, circle_sides, orientation
from tests.geometry.exact.degenerate import (
    cocircular,
    collinear,
    each_scale,
    neighbours,
    on_a_circle,
    true_orientation,
    true_side,
)
from tests.strategies import hard_points


# At the second scale of each test below, the products are subnormal.
@pytest.mark.parametrize("scale", [1.0, 2.0**-518])
def test_the_error_bound_of_orientation(scale):
    triples = collinear(10_000, scale)
    assert {true_orientation(*triple) for triple in triples[:200]} == {0}
    assert {orientation(*triple) for triple in triples.tolist()} == {0}
    assert not certainly_left(*triples.transpose(1, 2, 0)).any()


@pytest.mark.parametrize("scale", [1.0, 2.0**-260])
def test_the_error_bound_of_the_in_circle_test(scale):
    corners = cocircular(20_000, scale).tolist()
    assert {true_side([a, b, c], z) for a, b, c, z in corners[:200]} == {0}
    assert {circle_side(*four) for four in corners} == {0}
    assert not any(circle_sides(four[None, :3], four[3]) for four in np.array(corners[:3000]))


@each_scale
def test_orientation(scale):
    b, c = (12.0 * scale, 12.0 * scale), (24.0 * scale, 24.0 * scale)
    found = {a: orientation(a, b, c) for a in neighbours((0.5 * scale, 0.5 * scale))}
    assert found == {a: true_orientation(a, b, c) for a in found}
    assert set(found.values()) == {-1, 0, 1}


@each_scale
@pytest.mark.parametrize("angles", [(0, 2, 4, 5), (0, 0.1, 0.2, 0.15), (1, 1 + 1e-9, 4, 1)])
def test_circle_through_three(scale, angles):
    a, b, c, z = on_a_circle(scale, *angles)
    expected = [true_side([a, b, c], each) for each in neighbours(z)]
    assert {-1, 1} <= set(expected)
    assert [circle_side(a, b, c, each) for each in neighbours(z)] == expected


@given(hard_points)
def test_predicates_on_hard_points(points):
    assume(len(points) >= 4)
    a, b, c, z = [(float(x), float(y)) for x, y in points[:4]]
    assert orientation(a, b, c) == true_orientation(a, b, c)
    if true_orientation(a, b, c) > 0:
        assert circle_side(a, b, c, z) == true_side([a, b, c], z)
