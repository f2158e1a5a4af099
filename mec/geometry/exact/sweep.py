"""Read a big array once, keep the few points that can matter, and prove that the rest cannot.

A sample shows how far from a circle's centre nearly all the points lie: that is the inner disk.
Any circle that holds this disk, and the points outside it, holds everything.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mec.geometry.exact.circles import IntegerCircle
from mec.geometry.exact.filters import (
    Complexes,
    FloatFilter,
    SplitFilter,
    as_complexes,
    refuse_unless_finite,
)
from mec.geometry.exact.sides import ROWS_AT_A_TIME, Classifier
from mec.geometry.inputs import Indices

# So many of the sample lie outside the inner disk. The next circle moves by about the gap between
# the sample's outermost few points, so with this many it very seldom uncovers the disk.
OUTSIDE_INNER_DISK = 24
# Each block pushes the interpreter out of the nearest caches, so the quick filter takes long ones.
_FLOAT_ROWS_AT_A_TIME = 65536
# A value errs by the filter's bound plus under 2^-43 of the power, and `depth` is rounded thrice.
_LESS_RELATIVE_ERRORS = 0.999


class InnerDisk:
    """A disk about the centre of `circle`, no larger than it, that holds nearly all of `sample`.

    Its squared radius is the circle's less `depth` times 4^exponent.
    """

    def __init__(self, circle: IntegerCircle, sample: Complexes) -> None:
        self._circle, self._limit, self.depth, self.exponent = circle, 0.0, 0.0, 0
        self._filter: FloatFilter | SplitFilter | None = None
        for kind in (FloatFilter, SplitFilter):
            test, rank = kind(circle), -OUTSIDE_INNER_DISK
            limit = float(np.partition(test.values(sample), rank)[rank])
            depth = _LESS_RELATIVE_ERRORS * (test.on_circle - limit) - test.error_bound
            if depth > 0:
                self._filter, self._limit = test, limit
                self.depth, self.exponent = depth, test.exponent
                return
        # Many points lie exactly on the circle, so it is its own inner disk.

    def rows_outside(self, table: NDArray[Any]) -> Iterator[tuple[range, Indices]]:
        """Each block of rows, and those of it that may lie outside or are not finite."""
        test = self._filter or Classifier(self._circle)
        length = _FLOAT_ROWS_AT_A_TIME if isinstance(test, FloatFilter) else ROWS_AT_A_TIME
        scratch = np.empty(min(length, len(table)), np.complex128)
        for first in range(0, len(table), length):
            block = table[first : first + length]
            points = as_complexes(block, scratch := scratch[: len(block)])
            if isinstance(test, Classifier):
                refuse_unless_finite(block, table)
                outside = test.sides(points) > 0
            else:
                outside = test.above(self._limit, points, scratch)
            yield range(first, first + len(block)), outside.nonzero()[0] + first

    def lies_within(self, outer: IntegerCircle) -> bool:
        """Whether apart + own radius <= outer radius, exactly. All three are known as squares."""
        inner = self._circle
        depth, bottom = self.depth.as_integer_ratio()
        depth <<= max(2 * self.exponent, 0)
        bottom <<= max(-2 * self.exponent, 0)
        # Over the denominator (inner.denominator * outer.denominator)^2 * bottom:
        across = outer.x * inner.denominator - inner.x * outer.denominator
        along = outer.y * inner.denominator - inner.y * outer.denominator
        apart = (across**2 + along**2) * bottom
        radius = (outer.to_x**2 + outer.to_y**2) * inner.denominator**2 * bottom
        own = (inner.to_x**2 + inner.to_y**2) * bottom - depth * inner.denominator**2
        own *= outer.denominator**2
        room = radius - apart - own
        return room >= 0 and room * room >= 4 * apart * own
