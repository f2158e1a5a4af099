"""A shortcut for a long array: the same sample, sweep and pivoting in floats, and then a proof.

Floats leave two or three points that may touch the circle, and two disks that hold all the others.
The exact circle of those points is the answer if it holds both disks. No other support would do
then, so the answer is the pivoting loop's to the last bit.
"""

import math
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mec.algorithms.pivoting.few import three_loops
from mec.geometry.circle import Circle, Point
from mec.geometry.exact.filters import Complexes, as_complexes
from mec.geometry.exact.guesses import holds_strictly, proved_circle
from mec.geometry.exact.screen import rows_past, screen_limit
from mec.geometry.inputs import Floats

_STRIDE = 503  # a prime, so that rows which repeat a pattern are seldom sampled in step with it
_OUTSIDE = 12  # so many of the sample lie outside the disk that the sweep passes over
_NEAR = 2.0**-34  # of the radius. Half of it is 2^18 roundoffs, and a distance errs by a few.
_MOST_SWAPS, _MOST_SWEEPS = 30, 3


@np.errstate(all="ignore")
def proved_sweep(table: NDArray[Any]) -> Circle | None:
    """None if points tie, or if floats cannot rule out all the others."""
    sample = as_complexes(table[::_STRIDE].copy())
    if np.count_nonzero(np.diff(np.sort(sample.real))) < 0.9 * len(sample):
        return None  # points on a coarse grid often tie, and the sweep would be wasted
    pivots = [(sample.item(0).real, sample.item(0).imag)]
    with suppress(ArithmeticError):  # three points in line, infinity or NaN
        center, radius, _ = _pivot(sample, pivots)
        for _ in range(_MOST_SWEEPS):
            for swept in (0.0, 0.0), center:  # a disk about the origin is swept a tenth sooner
                reach, limit = _inner_disk(sample, swept)
                if math.dist(swept, center) + reach < radius:
                    break
            if not limit:
                return None
            rows = rows_past(table, complex(*swept), limit)
            kept = as_complexes(table.take(rows, axis=0))
            center, radius, distances = _pivot(kept, pivots)
            near = (distances >= (1 - _NEAR) * radius).nonzero()[0][:4]
            contacts = tuple([(z.real, z.imag) for z in kept[near].tolist()])
            inner = (1 - _NEAR / 2) * radius
            found = proved_circle(tuple(rows[near].tolist()), contacts, center, inner)
            if not found or holds_strictly(found.center, found.radius, swept, reach):
                return found
    return None


def _inner_disk(sample: Complexes, center: Point) -> tuple[float, float]:
    """Its radius, and the screen's limit for it: 0 if float32 would leave too many in doubt."""
    distances = abs(sample - complex(*center))
    reach = np.partition(distances, -_OUTSIDE).item(-_OUTSIDE)
    limit = screen_limit(complex(*center), reach * reach)
    return reach, limit if np.count_nonzero(distances > math.sqrt(limit)) <= 4 * _OUTSIDE else 0.0


def _pivot(points: Complexes, pivots: list[Point]) -> tuple[Point, float, Floats]:
    """Put the farthest point in front of the `pivots`, until their circle holds all."""
    for _ in range(_MOST_SWAPS):
        center, radius = three_loops(pivots)
        distances = np.abs(points - complex(*center))
        if not len(points) or distances.item(farthest := distances.argmax()) <= radius < math.inf:
            return center, radius, distances
        pivots.insert(0, (points.item(farthest).real, points.item(farthest).imag))
    raise ArithmeticError
