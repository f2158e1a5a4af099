"""A shortcut for a few points: guess their circle in floats, and then prove the guess.

It is taken only if no other support would do, so the answer is the pivoting loop's to the last bit.
"""

from functools import partial
from math import dist
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mec.geometry.circle import Circle, Point
from mec.geometry.exact.guesses import proved_circle

_PAST, _NEAR = 1 + 2.0**-40, 1 - 2.0**-20  # in radii. They steer the guess, and decide nothing.


def proved_guess(table: NDArray[Any]) -> Circle | None:
    """None if points tie, or if floats fail on them."""
    xs, ys = np.asarray(table, np.float64).T.tolist()
    points, mean = [*zip(xs, ys)], (sum(xs) / len(xs), sum(ys) / len(ys))  # noqa: B905, for speed
    try:
        center, radius = three_loops(sorted(points, key=partial(dist, mean), reverse=True))
        inner = _NEAR * radius
        contacts = tuple([p for p in points if not dist(p, center) < inner])
        return proved_circle(tuple(map(points.index, contacts[:3])), contacts, center, inner)
    except (ArithmeticError, ValueError):  # three points in line, infinity or NaN
        return None


def three_loops(points: list[Point]) -> tuple[Point, float]:
    """Welzl's. With the outermost points first, the circle seldom changes."""
    center, radius = points[0], 0.0
    before_p: list[Point] = []
    for p in points:
        if dist(p, center) > radius:
            (x, y), radius = p, -1.0
            before_q: list[Point] = []
            for q in before_p:
                if dist(q, center) > radius:
                    qx, qy = q[0] - x, q[1] - y
                    center = x + 0.5 * qx, y + 0.5 * qy
                    radius = _PAST * dist(p, center)
                    for s in before_q:
                        if dist(s, center) > radius:
                            sx, sy = s[0] - x, s[1] - y
                            t = (sx * (sx - qx) + sy * (sy - qy)) / (qx * sy - qy * sx)
                            center = x + 0.5 * (qx - t * qy), y + 0.5 * (qy + t * qx)
                            radius = _PAST * dist(p, center)
                before_q.append(q)
        before_p.append(p)
    return center, radius
