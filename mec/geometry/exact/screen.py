"""A filter in float32, which rules out most of a long array sooner than doubles do."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mec.geometry.inputs import Indices

# Rounding the point, the centre c and their difference moves an offset d by at most 2 |c| + 2 |d|
# roundoffs. Its length errs by 1 |d| more and the limit by half of that; the rest is spare.
_SINGLE_BOUND = 4 * 2.0**-24
_SAFE_RADII = 2.0**-40, 2.0**40  # their squares are far from overflow and underflow
_ROWS_AT_A_TIME = 125_000
_CACHE_LINE = 64  # bytes


def screen_limit(center: complex, squared_radius: float) -> float:
    """A squared distance in float32 up to this is surely inside the disk. 0 if there is none."""
    radius = math.sqrt(squared_radius)
    radius -= _SINGLE_BOUND * (math.hypot(center.real, center.imag) + radius)
    return radius * radius if _SAFE_RADII[0] < radius < _SAFE_RADII[1] else 0.0


@np.errstate(all="ignore")
def rows_past(table: NDArray[Any], center: complex, limit: float) -> Indices:
    """The rows whose squared distance in float32 may be past the limit, or is NaN."""
    spare = np.empty(_ROWS_AT_A_TIME + _CACHE_LINE // 8, np.complex64)
    aligned = spare[-spare.ctypes.data % _CACHE_LINE // 8 :]  # which is a tenth faster
    c, turn, most = np.array([center, 1 + 1j, 1j * limit], np.complex64)[:, None]
    numbers, past = table.reshape(-1), []
    for first in range(0, len(table), _ROWS_AT_A_TIME):
        last = min(first + _ROWS_AT_A_TIME, len(table))
        z = aligned[: last - first]
        parts = z.view(np.float32)
        parts[:] = numbers[2 * first : 2 * last]
        if center:
            z -= c
        parts *= parts
        z *= turn  # the quickest way to x^2 + y^2, which is now the upper half of z's bits
        # No square is negative, so their bits are in the same order, and NaN's come last.
        past.append((z.view(np.uint64) > most.view(np.uint64)).nonzero()[0] + first)
    return np.concatenate(past)
