"""Float filters: measure many points against one circle at once, to within a known error.

A filter's value is `on_circle` plus the point's power, |point - centre|^2 - radius^2, with lengths
in units of 2^exponent. It errs by at most `error_bound` plus 2^-43 of the power, so a value farther
than `error_bound` from `on_circle` tells the point's side. Infinity or NaN tells nothing.

Points are taken as complex numbers only so that one subtraction moves both coordinates. Every
operation is a single correctly rounded one, so values are the same on every platform.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mec.geometry.exact.circles import IntegerCircle
from mec.geometry.exact.integers import as_double
from mec.geometry.exact.predicates import UNDERFLOW
from mec.geometry.inputs import POINT_COLUMNS, Floats, as_finite

Complexes = NDArray[np.complex128]

_SAFE_EXPONENTS = range(-200, 200)  # squares of such lengths are far from overflow and underflow
_NEAR_ORIGIN = 256  # in radii
# A centre that near the origin is rounded by at most 2^-44.5 radii, which moves a squared distance
# by 2^-43.5 of the squared radius. The arithmetic adds a dozen roundoffs, under 2^-49.
_OF_SQUARED_RADIUS = 2.0**-42
_SPLIT_BITS = 24


class FloatFilter:
    """Squared distances from the centre: four passes over the points, good to 42 bits."""

    def __init__(self, circle: IntegerCircle) -> None:
        denominator, exponent = circle.denominator, _exponent_of(circle)
        x, y = circle.x / denominator, circle.y / denominator
        self.center, self._center_error = complex(x, y), 0j
        self.exponent = 0 if exponent in _SAFE_EXPONENTS else exponent
        to_x = as_double(circle.to_x, denominator, -self.exponent)
        to_y = as_double(circle.to_y, denominator, -self.exponent)
        self.on_circle = to_x * to_x + to_y * to_y
        self.error_bound = _OF_SQUARED_RADIUS * self.on_circle + UNDERFLOW
        if self.on_circle and (self.exponent or x * x + y * y > _NEAR_ORIGIN**2 * self.on_circle):
            # No double is nearer the centre than (x, y), so this is at most one radius long.
            self._center_error = complex(
                as_double(*_minus(circle.x, denominator, x), -self.exponent),
                as_double(*_minus(circle.y, denominator, y), -self.exponent),
            )

    @np.errstate(all="ignore")
    def values(self, points: Complexes, scratch: Complexes | None = None) -> Floats:
        """One value for each point. `scratch`, which may be `points`, is overwritten."""
        offsets = np.subtract(points, self.center, scratch)
        parts = offsets.view(np.float64)
        if self.exponent:
            parts *= math.ldexp(1.0, -self.exponent)
        if self._center_error:
            offsets -= self._center_error
        np.square(parts, parts)
        squares: Floats = offsets.real + offsets.imag
        return squares

    def above(self, limit: float, points: Complexes, scratch: Complexes) -> NDArray[np.bool_]:
        """Which values are NaN or above `limit`, itself a value."""
        # No value is negative, so their bits are in the same order, and NaN's come last.
        return self.values(points, scratch).view(np.uint64) > np.float64(limit).view(np.uint64)


class SplitFilter:
    """Powers good to about 68 bits of the squared radius, for points within rounding of the circle.

    In a unit that makes the radius 2^23 to 2^25.5, each offset from the centre is split into an
    integer w and a fraction f, |f| <= 1, and its square is w^2 + f (2w + f). For |w| < 2^26
    the squares w^2, their sum, and its difference from the integer part of radius^2 are all exact.
    f errs by 2^-53 and meets a factor below 2^27, and each of the two operations of f (2w + f)
    rounds by as much: 3 times 2^-26 for each axis. The three sums that follow stay below 2^29 near
    the circle and add 3 times 2^-25, so all comes to under 2^-22.
    """

    on_circle, error_bound = 0.0, 2.0**-21

    def __init__(self, circle: IntegerCircle) -> None:
        self.exponent = max(_exponent_of(circle) - _SPLIT_BITS, -1023)
        up, denominator = max(-self.exponent, 0), circle.denominator << max(self.exponent, 0)
        x, y = _split(circle.x << up, denominator), _split(circle.y << up, denominator)
        self._integer, self._rest, self._fraction = map(complex, x, y)
        integer, rest = divmod(circle.to_x**2 + circle.to_y**2 << 2 * up, denominator**2)
        self._squared = float(integer), rest / denominator**2

    @np.errstate(all="ignore")
    def values(self, points: Complexes, scratch: Complexes | None = None) -> Floats:
        """One value for each point. `scratch`, which may be `points`, is overwritten."""
        fractions = np.multiply(points, math.ldexp(1.0, -self.exponent), scratch)
        f = fractions.view(np.float64)
        w = np.rint(f)
        f -= w
        integers = w.view(np.complex128)
        integers -= self._integer
        if self._rest:
            integers -= self._rest
        fractions -= self._fraction

        factor = w + w
        factor += f
        f *= factor
        np.square(w, w)
        powers = integers.real + integers.imag
        powers -= self._squared[0]
        powers += fractions.real + fractions.imag
        powers -= self._squared[1]
        return powers

    def above(self, limit: float, points: Complexes, scratch: Complexes) -> NDArray[np.bool_]:
        """Which values are NaN or above `limit`."""
        return ~(self.values(points, scratch) <= limit)


def not_surely_inside(circle: IntegerCircle, points: Complexes) -> NDArray[np.intp]:
    """The places of the points that only an exact test could show to be inside."""
    try:
        quick = FloatFilter(circle)
    except OverflowError:  # no double holds the centre
        return np.arange(len(points))
    return (~(quick.values(points) < quick.on_circle - quick.error_bound)).nonzero()[0]


def as_complexes(table: NDArray[Any], scratch: Complexes | None = None) -> Complexes:
    """The rows (x, y) as x + iy: a view if they are laid out that way, or else a copy."""
    if table.dtype == np.float64 and table.strides[1] == 8:
        return table.view(np.complex128)[:, 0]
    points = np.empty(len(table), np.complex128) if scratch is None else scratch
    with np.errstate(all="ignore"):  # a signalling NaN warns as it is widened
        if table.flags.c_contiguous:
            points.view(np.float64)[:] = table.reshape(-1)
        else:
            points.real, points.imag = table[:, 0], table[:, 1]
    return points


def refuse_unless_finite(part: NDArray[Any], table: NDArray[Any]) -> None:
    if not np.isfinite(part).all():
        as_finite(table, "points", POINT_COLUMNS)  # names the first bad row of all


def _exponent_of(circle: IntegerCircle) -> int:
    """An e such that the radius is 2^(e - 1) to 2^(e + 1.5). A lone point's is from its place."""
    length = abs(circle.to_x) | abs(circle.to_y) or abs(circle.x) | abs(circle.y)
    return max(length.bit_length() - circle.denominator.bit_length(), -1023)


def _minus(numerator: int, denominator: int, value: float) -> tuple[int, int]:
    top, bottom = value.as_integer_ratio()
    return numerator * bottom - top * denominator, denominator * bottom


def _split(numerator: int, denominator: int) -> tuple[float, float, float]:
    """The nearest integer, as the sum of two doubles, and the fraction that is left."""
    integer = (2 * numerator + denominator) // (2 * denominator)
    try:
        leading = float(integer)
    except OverflowError:  # a tiny circle very far out: the values will say nothing
        return math.nan, 0.0, 0.0
    return leading, float(integer - int(leading)), (numerator - integer * denominator) / denominator
