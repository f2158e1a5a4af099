"""Curves at the sizes of Barequet, Elber and Kim's Table 1, against sampling them for Shapely."""

import math
import time
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely  # type: ignore[import-untyped]
from scipy.interpolate import BSpline  # type: ignore[import-untyped]

import mec
from benchmarks.harness import Table, Target, duration, interleaved
from mec.geometry.inputs import Floats

SAMPLING_ERROR = 1e-9
MOST_SECONDS = 0.05
SEGMENTS = 100_000


class Size(NamedTuple):
    """A row of Table 1, with the paper's own counts."""

    curves: int
    degree: int
    control_points: int
    in_circle: int
    two_touch: int
    three_touch: int


TABLE_1 = {
    "a": Size(56, 3, 3, 2968, 29, 34),
    "b": Size(16, 3, 4, 3412, 17, 25),
    "c": Size(12, 3, 4, 4546, 16, 26),
    "d": Size(13, 3, 3, 2259, 21, 23),
    "e": Size(15, 3, 5, 8795, 18, 27),
    "f": Size(35, 3, 3, 421, 5, 3),
    "g": Size(35, 3, 5, 9277, 28, 36),
    "h": Size(22, 4, 5, 3083, 20, 22),
    "i": Size(23, 4, 5, 8597, 32, 49),
    "j": Size(35, 3, 5, 278, 11, 7),
    "k": Size(43, 4, 5, 952, 8, 6),
    "l": Size(25, 5, 5, 5322, 28, 35),
}


def measure() -> list[Table]:
    return [_against_sampling(), _counts(), _drawings()]


def control_polygons(row: str) -> Floats:
    """For each curve of a row, control points scattered about a random place."""
    size, random = TABLE_1[row], np.random.default_rng(ord(row))
    places = random.uniform(-50, 50, (size.curves, 1, 2))
    return places + random.uniform(-25, 25, (size.curves, size.control_points, 2))


def closed_curves(row: str) -> list[mec.Curve]:
    return [mec.Curve.closed(polygon, TABLE_1[row].degree) for polygon in control_polygons(row)]


def _against_sampling() -> Table:
    table = Table(
        "Curves",
        "Random closed splines in the twelve sizes of Barequet, Elber and Kim's Table 1. Our times "
        "include making the curves from their control points. The peer evaluates them with SciPy "
        f"at as many places as keep the radius within {SAMPLING_ERROR:g}, by a bound on the second "
        "derivative, and calls Shapely's `minimum_bounding_radius`. That takes seconds, so it is "
        "timed once. The ratio is of both parts to `auto`.",
        [
            "scene",
            "curves",
            "degree",
            "auto",
            "barequet",
            "samples",
            "sampling",
            "Shapely",
            "ratio",
        ],
    )
    times, ratios = [], []
    for row, size in TABLE_1.items():
        curves = closed_curves(row)
        radius = _checked(curves).radius
        assert math.isclose(_solve(row, "barequet").radius, radius, rel_tol=1e-12), row
        samples, *peer = _by_sampling(curves, radius)
        taken = interleaved({name: partial(_solve, row, name) for name in ("auto", "barequet")})
        times.append(taken["auto"])
        ratios.append(sum(peer) / taken["auto"])
        table.rows.append(
            [
                f"({row})",
                str(size.curves),
                str(size.degree),
                *map(duration, taken.values()),
                f"{samples:,}",
                *map(duration, peer),
                f"{ratios[-1]:,.0f}",
            ]
        )
    table.targets = [
        Target(
            "Each of the twelve curve scenes takes at most 50 ms",
            f"the slowest takes {duration(max(times))}",
            max(times) <= MOST_SECONDS,
        ),
        Target(
            "Each is faster than sampling for 1e-9 and calling Shapely",
            f"{min(ratios):,.0f} to {max(ratios):,.0f} times faster",
            min(ratios) > 1,
        ),
    ]
    return table


def _counts() -> Table:
    table = Table(
        "Tests made by `barequet`",
        "The same scenes, with the paper's counts in brackets. The paper's curves were not "
        "published, so only the sizes agree.",
        ["scene", "curve-in-circle tests", "two-touch circles", "three-touch circles"],
    )
    for row, size in TABLE_1.items():
        *_, last = mec.steps(curves=closed_curves(row), method="barequet")
        names = "in_circle", "two_touch", "three_touch"
        cells = [f"{last.facts[name]:,} ({getattr(size, name):,})" for name in names]
        table.rows.append([f"({row})", *cells])
    return table


def _drawings() -> Table:
    table = Table(
        "Large drawings",
        f"Drawings of {SEGMENTS:,} segments along a random walk, solved by `auto`. The first solve "
        "cuts the curves into Bézier pieces, which they keep.",
        ["drawing", "making the curves and solving", "solving again"],
    )
    for name, degree, paths in [
        ("one polyline", 1, 1),
        ("one cubic spline", 3, 1),
        ("10,000 cubic splines", 3, 10_000),
        ("100,000 cubic Béziers", 3, SEGMENTS),
    ]:
        steps = np.random.default_rng(0).normal(size=(SEGMENTS + paths * degree, 2))
        polygons = steps.cumsum(axis=0).reshape(paths, -1, 2)
        curves = [mec.Curve(polygon, degree) for polygon in polygons]
        _checked(curves)
        contenders = {
            "first": partial(_solve_open, polygons, degree),
            "again": partial(mec.enclose, curves=curves),
        }
        table.rows.append([name, *map(duration, interleaved(contenders, budget=1.0).values())])
    return table


def _solve(row: str, method: str) -> mec.Circle:
    return mec.enclose(curves=closed_curves(row), method=method)


def _solve_open(polygons: Floats, degree: int) -> mec.Circle:
    return mec.enclose(curves=[mec.Curve(polygon, degree) for polygon in polygons])


def _checked(curves: Sequence[mec.Curve]) -> mec.Circle:
    circle = mec.enclose(curves=curves)
    verdict = mec.verify(mec.Scene(curves=curves), circle)
    assert verdict, verdict.reason
    return circle


def _by_sampling(curves: Sequence[mec.Curve], radius: float) -> tuple[int, float, float]:
    """The number of samples, and the seconds to take them and to enclose them."""
    started = time.perf_counter()
    samples = np.concatenate([_sampled(curve, SAMPLING_ERROR * radius) for curve in curves])
    sampled = time.perf_counter()
    # One line string, since an object for each point would cost Shapely more.
    found = shapely.minimum_bounding_radius(shapely.linestrings(samples))
    ended = time.perf_counter()
    assert -1e-12 <= 1 - found / radius <= SAMPLING_ERROR
    return len(samples), sampled - started, ended - sampled


def _sampled(curve: mec.Curve, error: float) -> Floats:
    """A chord over a step h strays at most h^2 |C''| / 8. Each span of a closed curve is 1 long."""
    bend = np.hypot(*np.diff(curve.points, 2, axis=0).T).max()
    first, last = curve.degree, len(curve.points)
    t = np.linspace(first, last, math.ceil((last - first) / math.sqrt(8 * error / bend)) + 1)
    return np.asarray(BSpline(curve.knots, curve.points, curve.degree)(t))
