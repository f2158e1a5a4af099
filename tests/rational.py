"""An oracle in rational arithmetic that shares no code with the package."""

import math
from fractions import Fraction
from itertools import combinations


def exact(points):
    return [(Fraction(float(x)), Fraction(float(y))) for x, y in points]


def squared_distance(p, q):
    return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2


def center_of(chosen):
    """The centre of the circle of one, two or three points; None for three on a line."""
    if len(chosen) < 3:
        return tuple(sum(axis) / len(chosen) for axis in zip(*chosen, strict=True))
    (ax, ay), (bx, by), (cx, cy) = chosen
    determinant = 2 * (ax * (by - cy) + bx * (cy - ay) + cx * (ay - by))
    if not determinant:
        return None
    a, b, c = (x * x + y * y for x, y in chosen)
    return (
        (a * (by - cy) + b * (cy - ay) + c * (ay - by)) / determinant,
        (a * (cx - bx) + b * (ax - cx) + c * (bx - ax)) / determinant,
    )


def smallest_circle(points):
    """Centre and squared radius, by trying every circle. For a dozen points or so."""
    distinct = sorted(set(exact(points)))
    circles = [
        (squared_distance(center, chosen[0]), center)
        for size in (1, 2, 3)
        for chosen in combinations(distinct, size)
        if (center := center_of(chosen))
    ]
    for squared, center in sorted(circles):
        if all(squared_distance(center, point) <= squared for point in distinct):
            return center, squared
    raise AssertionError("some circle always encloses")


def assert_encloses(points, circle):
    (center,) = exact([circle.center])
    limit = Fraction(circle.radius) ** 2
    assert all(squared_distance(center, point) <= limit for point in exact(points))


def assert_exact(points, circle):
    """The whole exactness promise. The support's own circle, if it holds all, is the smallest."""
    held = [tuple(map(float, points[index])) for index in circle.support]
    assert list(circle.contacts) == held
    assert list(circle.support) == sorted(set(circle.support))
    center, squared = smallest_circle(held)
    assert all(squared_distance(center, point) <= squared for point in exact(points))
    for fewer in combinations(held, len(held) - 1) if len(held) > 1 else ():
        assert smallest_circle(fewer)[1] < squared, "the support has a point to spare"

    assert circle.center == (float(center[0]), float(center[1]))
    assert_encloses(points, circle)
    allowance = 4 * Fraction(math.ulp(max(*map(abs, circle.center), circle.radius)))
    assert max(Fraction(circle.radius) - allowance, 0) ** 2 <= squared
