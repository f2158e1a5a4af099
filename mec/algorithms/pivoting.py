"""The default method: swap the farthest point into a basis of at most three, until none is outside.

A big array is never pivoted over whole. A sample gives a circle, one sweep keeps the points near or
past it, and those give the answer, along with a proof that the rest lie inside (see sweep.py).

Facts of the steps: `basis`, the points that the circle rests on; `point`, the farthest one;
`dropped`, those that left the basis; `pool`, the indices being pivoted over, when they are not all;
`swept` and `kept`, counts of a sweep so far; and `support`, at the end.
"""

from itertools import combinations
from typing import Any

from numpy.typing import NDArray

from mec.algorithms.methods import Options
from mec.algorithms.sweep import Core, pooled, sample_of
from mec.geometry.circle import Circle, Point
from mec.geometry.exact_circle import ExactCircle
from mec.geometry.gauges import Complexes, as_complexes
from mec.geometry.inputs import POINT_COLUMNS, Indices, as_finite
from mec.geometry.predicates import diameter_side
from mec.geometry.scene import Scene
from mec.geometry.sides import farthest_outside
from mec.geometry.step import Listing, Step, Steps

CODE = Listing(
    __name__,
    "pool = the points, or a sample if many",
    "basis = {first of pool}; C = circle(basis)",
    "repeat:",
    "  p = the pool's farthest from C's centre",
    "  if p is outside C:",
    "    C = smallest circle of basis and p",
    "    basis = the points that C rests on",
    "  else if some point may be outside C:",
    "    add those near or past C to the pool",
    "  else:",
    "    return C",
)
SAMPLE = CODE.action(
    "sample", 1, "A sample of {size:,} of the {count:,} points will give nearly the right circle."
)
START = CODE.action(
    "start", 2, "Start anywhere: the smallest circle round {point:shape} is that point.", built=1
)
FARTHEST = CODE.action(
    "farthest", 4, "{point:shape} is the farthest from the centre, and it lies outside the circle."
)
_GROWS = "The circle grows to reach {point:shape} and rests on {basis:shapes}"
SWAP = CODE.action("swap", 6, _GROWS + ".", built=1)
SWAP_AND_DROP = CODE.action("swap", 7, _GROWS + "; it no longer needs {dropped:shapes}.", built=1)
SETTLED = CODE.action(
    "settled", 5, "Even the farthest of these {tests:,} points is not outside the circle."
)
SWEEP = CODE.action(
    "sweep", 9, "Of {swept:,} points swept, only {kept:,} lie near or past the circle: keep those."
)
PROVED = CODE.action(
    "proved", 8, "The points that the sweep passed over lie in a disk that is inside this circle."
)
DONE = CODE.action("done", 11, "Every point is within the circle, which rests on {support:shapes}.")

FEW = 8192  # up to so many points, a sample saves no time


def run(scene: Scene, options: Options) -> Steps[Circle]:
    if len(scene.points) < len(scene):
        from mec.algorithms import pivoting_shapes  # scenes of points never load it

        return (yield from pivoting_shapes.run(scene, options))
    answer = (yield from smallest_circle(scene.points, options.seed)).rounded()
    yield Step(DONE, answer, basis=answer.support, support=answer.support, progress=1.0)
    return answer


def smallest_circle(table: NDArray[Any], seed: int = 0) -> Steps[ExactCircle]:
    """The exact answer for the rows (x, y), of any numeric type. Refuses NaN and infinity."""
    if len(table) <= FEW:
        return _pivot(as_complexes(as_finite(table, "points", POINT_COLUMNS)))
    return _sample_and_sweep(table, seed)


def _pivot(
    points: Complexes, pool: Indices | None = None, circle: ExactCircle | None = None
) -> Steps[ExactCircle]:
    """Grow `circle` round the points, whose indices are `pool`. Every swap makes it larger."""
    if circle is None:
        first, at = _pick(points, pool, 0)
        circle = ExactCircle((first,), (at,))
        yield Step(START, circle, point=first, basis=circle.support, pool=pool)
    while (farthest := farthest_outside(points, circle)) is not None:
        point, at = _pick(points, pool, farthest)
        old = circle.support
        yield Step(FARTHEST, circle, point=point, basis=old, pool=pool, tests=len(points))
        circle = _swap(circle, point, at)
        dropped = tuple([index for index in old if index not in circle.support])
        action = SWAP_AND_DROP if dropped else SWAP
        yield Step(action, circle, point=point, basis=circle.support, dropped=dropped, pool=pool)
    yield Step(SETTLED, circle, basis=circle.support, pool=pool, tests=len(points))
    return circle


def _swap(circle: ExactCircle, point: int, p: Point) -> ExactCircle:
    """The smallest circle round the basis and p. As p was outside, p lies on it."""
    basis = list(zip(circle.support, circle.points, strict=True))
    for i, a in basis:
        if all(diameter_side(p, a, z) <= 0 for z in circle.points if z is not a):
            return ExactCircle((i, point), (a, p))
    if len(basis) == 2:
        return ExactCircle((*circle.support, point), (*circle.points, p))
    for ((i, a), (j, b)), third in zip(combinations(basis, 2), circle.points[::-1], strict=True):
        if diameter_side(p, a, b) > 0 and diameter_side(p, b, a) > 0 and diameter_side(a, b, p) > 0:
            through_acute = ExactCircle((i, j, point), (a, b, p))
            if through_acute.side(third) <= 0:
                return through_acute
    raise AssertionError("the smallest circle rests on a diameter or on an acute triangle")


def _sample_and_sweep(table: NDArray[Any], seed: int) -> Steps[ExactCircle]:
    """Clarkson's scheme, which needs few sweeps; the proof nearly always makes it one."""
    pool = sample = sample_of(table, seed)
    yield Step(SAMPLE, None, basis=(), pool=pool.rows, size=len(pool.rows), count=len(table))
    circle = yield from _pivot(pool.points, pool.rows)
    while True:
        core = Core(circle, sample.points)
        beyond = yield from _sweep(table, core, circle)
        pool = pooled(table, [pool.rows, *beyond])
        circle = yield from _pivot(pool.points, pool.rows, circle)
        if core.lies_within(circle):
            yield Step(PROVED, circle, basis=circle.support)
            return circle


def _sweep(table: NDArray[Any], core: Core, circle: ExactCircle) -> Steps[list[Indices]]:
    beyond, kept, before = [], 0, 0
    for swept, rows in core.sweep(table):
        beyond.append(rows)
        kept += len(rows)
        facts = {"swept": swept, "kept": kept, "tests": swept - before}
        yield Step(SWEEP, circle, basis=circle.support, progress=swept / len(table), **facts)
        before = swept
    return beyond


def _pick(points: Complexes, pool: Indices | None, place: int) -> tuple[int, Point]:
    at = points.item(place)
    return place if pool is None else pool.item(place), (at.real, at.imag)
