"""Seeded scenes of disks and curves. Each kind is a function of a NumPy generator."""

import math

import numpy as np

import mec
from mec import Curve


def polar(turn, reach=1.0):
    return np.column_stack([reach * np.cos(turn), reach * np.sin(turn)])


def scattered_disks(random, count):
    return random.random((count, 3)) * [10, 10, 3]


def rim_disks(random, count, gap=0.05):
    """Unequal disks that come within `gap` of the unit circle, where Welzl's loops go wrong."""
    radii = random.choice([0, 0.01, 0.02, 0.5, 0.6, 0.85], count)
    reach = 1 - radii - gap * random.random(count)
    return np.column_stack([polar(random.random(count) * math.tau, reach), radii])


def tangent_disks(random, count):
    return rim_disks(random, count, gap=0)


def nested_disks(random, count):
    """Each touches the next from inside."""
    radii = np.cumsum(random.random(count))
    moves = polar(random.random(count) * math.tau, np.diff(radii, prepend=0))
    return random.permutation(np.column_stack([np.cumsum(moves, axis=0), radii]))


def concentric_disks(random, count):
    return np.column_stack(
        [random.random((2, 2))[random.integers(0, 2, count)], random.random(count)]
    )


def collinear_disks(random, count):
    along = random.normal(size=(count, 1)) * random.normal(size=2)
    return np.column_stack([along + random.normal(size=2), random.random(count)])


def lattice_disks(random, count):
    """Repeats, ties and zero radii."""
    return random.integers(0, 3, (count, 3)).astype(float)


def disks_twelve_orders_apart(random, count):
    """Specks round the rim of a giant."""
    radii = 10.0 ** random.uniform(-6, 0, count)
    reach = 1e6 + random.normal(size=count) * 10.0 ** random.uniform(-7, 1)
    disks = np.column_stack([polar(random.random(count) * math.tau, reach), radii])
    disks[random.integers(count)] = 0, 0, 1e6
    return disks


DISK_KINDS = [
    scattered_disks,
    rim_disks,
    tangent_disks,
    nested_disks,
    concentric_disks,
    collinear_disks,
    lattice_disks,
    disks_twelve_orders_apart,
]


def _control(random, count):
    return random.normal(size=2) + random.normal(size=(count, 2))


def open_spline(random):
    degree = int(random.integers(1, 6))
    return Curve(_control(random, degree + random.integers(1, 5)), degree)


def closed_spline(random):
    degree = int(random.integers(2, 6))
    return Curve.closed(_control(random, degree + random.integers(1, 4)), degree)


def rational_spline(random):
    """Unclamped, with uneven knots."""
    degree = int(random.integers(2, 5))
    count = degree + random.integers(1, 4)
    knots = np.cumsum(random.random(count + degree + 1) + 0.05)
    return Curve(_control(random, count), degree, knots, np.exp(random.normal(size=count)))


def cornered_spline(random):
    """Repeated knots and repeated control points, which give corners, cusps and breaks."""
    degree = int(random.integers(2, 5))
    inner = np.repeat([1, 2], random.integers(1, degree + 2, 2))
    knots = [*[0] * (degree + 1), *inner, *[3] * (degree + 1)]
    return Curve(random.integers(-2, 3, (len(knots) - degree - 1, 2)), degree, knots)


def high_degree_bezier(random):
    return Curve.bezier(_control(random, random.integers(10, 27)))


def ellipse(random):
    start, sweep, turn = random.uniform(-8, 8, 3)
    return Curve.ellipse(random.normal(size=2), 3 * random.random(2), turn, start, start + sweep)


def arc_of_the_unit_circle(random):
    start, sweep = random.uniform(-4, 4, 2)
    return Curve.arc((0, 0), 1, start, start + sweep)


def nearly_the_unit_circle(random):
    """So round that the farthest place leaps about as the centre moves."""
    flaw = 10.0 ** random.uniform(-15, -2)
    center, radii = flaw * random.normal(size=2), 1 + flaw * random.normal(size=2)
    return Curve.ellipse(center, radii, random.random())


def round_spline(random):
    """A loop on a regular polygon, which touches its circle many times."""
    count = random.integers(3, 13)
    corners = polar(random.random() + np.arange(count) * math.tau / count)
    return Curve.closed(corners, int(random.integers(2, min(count, 5) + 1)))


CURVE_KINDS = [
    open_spline,
    closed_spline,
    rational_spline,
    cornered_spline,
    high_degree_bezier,
    ellipse,
    arc_of_the_unit_circle,
    nearly_the_unit_circle,
    round_spline,
]


def curve_scene(kind, random):
    return mec.Scene(curves=[kind(random) for _ in range(random.choice([1, 1, 2, 3, 6]))])


def mixed_scene(random):
    kinds = random.choice(CURVE_KINDS[:4], random.integers(1, 4))
    disks = np.column_stack([random.normal(size=(3, 2)), random.random(3) * 1.5])
    return mec.Scene(random.normal(size=(3, 2)) * 1.5, disks, [kind(random) for kind in kinds])


def case_scene(case):
    """A case of tests/cases/disks.json or curves.json."""
    curves = [Curve(**curve) for curve in case.get("curves", [])]
    return mec.Scene(disks=case.get("disks"), curves=curves)


def moved(scene, turn=0.0, scale=1.0, shift=(0.0, 0.0)):
    """The scene turned about the origin, then scaled, then shifted."""
    cos, sin = math.cos(turn), math.sin(turn)

    def move(points):
        return points @ [[cos, sin], [-sin, cos]] * scale + shift

    disks = np.column_stack([move(scene.disks[:, :2]), scene.disks[:, 2] * scale])
    curves = [Curve(move(c.points), c.degree, c.knots, c.weights) for c in scene.curves]
    return mec.Scene(move(scene.points), disks, curves)
