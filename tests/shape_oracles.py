"""Answers for disks and curves that share no code with mec: mpmath, SciPy's splines, fractions."""

import math
from itertools import combinations, pairwise

import mpmath
import numpy as np
from scipy.interpolate import BSpline

from tests.rational import smallest_circle

PROMISED = 1e-12
_DIGITS = 100


def size_of(circle):
    """What the promise is relative to."""
    return max(circle.radius, *map(abs, circle.center))


def smallest_round_disks(disks):
    """(x, y, r) by trying the centre that every one, two and three disks suggest."""
    with mpmath.workdps(_DIGITS):
        disks = [(mpmath.mpc(x, y), mpmath.mpf(r)) for x, y, r in np.asarray(disks, float).tolist()]
        centers = [z for z, _ in disks]
        for (a, ar), (b, br) in combinations(disks, 2):
            if a != b:
                centers.append((a + b + (b - a) / abs(b - a) * (br - ar)) / 2)
        for three in combinations(disks, 3):
            centers += _apollonius(*three)
        radius, center = min(
            ((max(abs(center - z) + r for z, r in disks), center) for center in centers),
            key=lambda pair: pair[0],
        )
        return float(center.real), float(center.imag), float(radius)


def _apollonius(a, b, c):
    """|P - z|^2 = (R - r)^2 for each; differences give P = fixed + R moving."""
    sides = [z - a[0] for z, _ in (b, c)]
    det = (sides[0].conjugate() * sides[1]).imag
    if not det:
        return []

    def solve(first, second):
        return 1j * (second * sides[0] - first * sides[1]) / det

    fixed = solve(*[(abs(z - a[0]) ** 2 - r**2 + a[1] ** 2) / 2 for z, r in (b, c)])
    moving = solve(b[1] - a[1], c[1] - a[1])
    square, half = abs(moving) ** 2 - 1, (fixed.conjugate() * moving).real + a[1]
    constant = abs(fixed) ** 2 - a[1] ** 2
    if abs(square) < mpmath.mpf(10) ** (-_DIGITS // 2):
        radii = [-constant / (2 * half)] if half else []
    else:
        root = mpmath.sqrt(abs(half**2 - square * constant))
        radii = [(root - half) / square, (-root - half) / square]
    return [a[0] + fixed + radius * moving for radius in radii]


class Spline:
    """A curve as SciPy sees it, measured from `origin` in lengths of `unit`."""

    def __init__(self, curve, origin=(0.0, 0.0), unit=1.0):
        weights = curve.weights[:, None]
        lifted = np.hstack([(curve.points - origin) / unit * weights, weights])
        self._spline = BSpline(curve.knots, lifted, curve.degree)
        self._samples = 24 * curve.degree
        self.joints = np.unique(curve.knots[curve.degree : len(curve.points) + 1])

    def __call__(self, t):
        lifted = self._spline(t)
        return lifted[..., :2] / lifted[..., 2:]

    def tangent(self, t):
        lifted, slope = self._spline(t), self._spline(t, 1)
        return (slope[..., :2] - self(t) * slope[..., 2:]) / lifted[..., 2:]

    def stationary(self, place):
        """The ends of every span, and where the distance from `place` turns, by bisection."""
        spans = [(low, np.nextafter(high, low)) for low, high in pairwise(self.joints)]
        grid = np.linspace(*np.transpose(spans), self._samples, axis=1)

        def rising(t):
            return ((self(t) - place) * self.tangent(t)).sum(axis=-1) > 0

        signs = rising(grid)
        turns = signs[:, 1:] != signs[:, :-1]
        low, high, at_low = grid[:, :-1][turns], grid[:, 1:][turns], signs[:, :-1][turns]
        for _ in range(52 if len(low) else 0):
            middle = (low + high) / 2
            same = rising(middle) == at_low
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        return np.concatenate([grid.ravel(), low])

    def distances(self, place):
        """Distances from `place`, among which are the least and the greatest."""
        return np.hypot(*(self(self.stationary(place)) - place).T)


def assert_smallest(scene, circle, slack=PROMISED):
    """Nothing sticks out, and the contacts lie on their shapes and need a circle this large."""
    unit = 2.0 ** math.frexp(size_of(circle))[1]
    center, radius, slack = np.array(circle.center), circle.radius / unit, slack / 2
    disks = np.vstack([np.pad(scene.points, [(0, 0), (0, 1)]), scene.disks])
    disks = (disks - [*center, 0]) / unit
    splines = [Spline(curve, center, unit) for curve in scene.curves]
    reaches = [*(np.hypot(*disks[:, :2].T) + disks[:, 2])]
    reaches += [spline.distances((0, 0)).max() for spline in splines]
    assert max(reaches) <= radius + slack

    assert 1 <= len(circle.support) == len(circle.contacts) <= 3
    assert list(circle.support) == sorted(circle.support)
    places = (np.array(circle.contacts) - center) / unit
    for shape, place in zip(circle.support, places, strict=True):
        assert abs(math.hypot(*place) - radius) <= slack
        if shape < len(disks):
            assert abs(math.dist(place, disks[shape, :2]) - disks[shape, 2]) <= slack
        else:
            assert splines[shape - len(disks)].distances(place).min() <= slack
    if any(shape < len(disks) and disks[shape, 2] for shape in circle.support):
        held = [
            disks[shape] if shape < len(disks) else (*place, 0)
            for shape, place in zip(circle.support, places, strict=True)
        ]
        needed = smallest_round_disks(held)[2]
    else:
        needed = math.sqrt(smallest_circle(places.tolist())[1])
    assert needed >= radius - slack


def tangent_circle(curves, circle):
    """Solve the paper's equations 2 to 4 to 30 digits, starting from the circle's contacts.

    Returns the centre, the radius and the contacts, all of which must be tangencies.
    """
    touched = [curves[shape] for shape in circle.support]
    guesses = []
    for curve, place in zip(touched, circle.contacts, strict=True):
        spline = Spline(curve)
        guesses.append(spline.stationary(place)[spline.distances(place).argmin()])

    def solution(ts):
        places = [_cox_de_boor(curve, t) for curve, t in zip(touched, ts, strict=True)]
        if len(places) == 2:
            return sum(places) / 2, places
        return _apollonius(*[(place, 0) for place in places])[0], places

    def slopes(*ts):
        center, places = solution(ts)
        ahead = [_cox_de_boor(c, t + mpmath.mpf("1e-35")) for c, t in zip(touched, ts, strict=True)]
        return [
            ((z - center).conjugate() * (further - z)).real * 10**35
            for z, further in zip(places, ahead, strict=True)
        ]

    with mpmath.workdps(_DIGITS):
        center, places = solution(mpmath.findroot(slopes, guesses, tol=1e-50))
        return complex(center), float(abs(places[0] - center)), [complex(z) for z in places]


def _cox_de_boor(curve, t):
    knots = curve.knots.tolist()
    shares = [int(low <= t < high) for low, high in pairwise(knots)]

    def ramp(i, degree):
        width = mpmath.mpf(knots[i + degree]) - knots[i]
        return (t - knots[i]) / width if width else 0

    for degree in range(1, curve.degree + 1):
        shares = [
            ramp(i, degree) * left + (1 - ramp(i + 1, degree)) * right if left or right else 0
            for i, (left, right) in enumerate(pairwise(shares))
        ]
    shares = [share * weight for share, weight in zip(shares, curve.weights.tolist(), strict=True)]
    return mpmath.fdot(shares, [complex(*point) for point in curve.points]) / sum(shares)
