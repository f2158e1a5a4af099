"""Arrays big enough to be swept, of every kind that is hard for a sweep, and an oracle for them."""

import math
from fractions import Fraction

import numpy as np

from benchmarks.inputs import INPUTS, circle, normal, square
from tests.rational import assert_exact, smallest_circle

COUNT = 20_000


def lattice_circle(primes):
    """All 4 * 3^k whole points at the distance of a product of k primes, each 1 more than 4m."""
    points = [(1, 0)]
    for prime in primes:
        a, b = next(
            (a, b) for a in range(prime) for b in range(a) if a * a + b * b == prime
        )  # fmt: skip
        turns = [(a * a - b * b, 2 * a * b), (prime, 0), (a * a - b * b, -2 * a * b)]
        points = [(x * c - y * s, x * s + y * c) for x, y in points for c, s in turns]
    return np.array([q for x, y in points for q in ((x, y), (-y, x), (-x, -y), (y, -x))], float)


def repeats_of(points, count):
    points = np.array(points, float)
    return points[np.random.default_rng(0).integers(len(points), size=count)]


def with_rows(points, *rows):
    """The points, with a few in the middle replaced."""
    points[len(points) // 2 :][: len(rows)] = rows
    return points


def _cocircular(count):
    return repeats_of(lattice_circle([5, 13, 17, 29, 37, 41, 53, 61]), count)


def _one_ulp_past_cocircular(count):
    points = _cocircular(count)
    points[count // 3] = np.nextafter(points[count // 3], 2 * points[count // 3])
    return points


HARD = {
    **INPUTS,
    "cocircular": _cocircular,
    "cocircular, moved": lambda n: _cocircular(n) / 1024 + (0.5, 12345),
    "cocircular but for an ulp": _one_ulp_past_cocircular,
    "one point": lambda n: repeats_of([(0.1, -0.7)], n),
    "one point but for an ulp": lambda n: with_rows(np.ones((n, 2)), (1, 1 + 2**-52)),
    "zeros but for the least double": lambda n: with_rows(np.zeros((n, 2)), (0, 5e-324)),
    "three points": lambda n: repeats_of([(0.1, 0.2), (0.9, 0.3), (0.4, 1.1)], n),
    "corners": lambda n: repeats_of([(x, y) for x in (1e-9, 0.7) for y in (0.3, 1e9)], n),
    "repeats round a circle": lambda n: repeats_of(circle(100), n),
    "collinear": lambda n: square(n)[:, :1] * (1, 0.1),
    "arc": lambda n: np.abs(circle(n)),
    "whole numbers": lambda n: np.floor(square(n) * 7),
    "outlier on one side": lambda n: with_rows(square(n), (300, 0.5)),
    "outlier past all scale": lambda n: with_rows(square(n) * 1e-200, (1e200, 0)),
    "dust at a contact": lambda n: with_rows(normal(n) * 1e-40, (1, 0)),
    "heavy tails": lambda n: normal(n) / normal(n, 1),
    "every scale": lambda n: normal(n) * 10 ** (600 * square(n) - 300),
    "spiral": lambda n: circle(n) * np.linspace(1, 1 + 1e-13, n)[:, None],
    "tiny and far away": lambda n: circle(n) * (0, 1e-300) + (1e300, 0),
    "subnormal": lambda n: circle(n) * 1e-320,
    "nearly too large": lambda n: circle(n) * 1.7e308,
}


def exact_sides(points, center, squared):
    """The sign of |point - center|^2 - squared for each point, in Python's integers."""
    ratios = [value.as_integer_ratio() for value in np.asarray(points, float).ravel().tolist()]
    scale = math.lcm(*{bottom for _, bottom in ratios}, *(c.denominator for c in center))
    whole = [top * (scale // bottom) for top, bottom in ratios]
    cx, cy, limit = int(center[0] * scale), int(center[1] * scale), Fraction(squared) * scale**2
    floor, ceiling = math.floor(limit), math.ceil(limit)
    reach = [(x - cx) ** 2 + (y - cy) ** 2 for x, y in zip(whole[::2], whole[1::2], strict=True)]
    return np.array([(value > floor) - (value < ceiling) for value in reach])


def checked_sides(points, answer):
    """Assert the whole exactness promise, and return each point's side of the exact circle."""
    held = [tuple(map(float, points[index])) for index in answer.support]
    assert list(answer.contacts) == held
    assert list(answer.support) == sorted(set(answer.support))
    renumbered = type(answer)(answer.center, answer.radius, tuple(range(len(held))), tuple(held))
    assert_exact(held, renumbered)
    sides = exact_sides(points, *smallest_circle(held))
    assert sides.max() == 0
    given = [Fraction(value) for value in answer.center], Fraction(answer.radius) ** 2
    assert exact_sides(points, *given).max() <= 0
    return sides
