"""Prove a circle that was guessed in floats, and round it as `ExactCircle` would, but sooner."""

from math import dist, floor, frexp, hypot, inf, ldexp, nextafter

from mec.geometry.circle import Circle, Point
from mec.geometry.exact.circles import ExactCircle, first_to_center
from mec.geometry.exact.predicates import ROUNDOFF, UNDERFLOW

# In fixed point a radius is 2^78 to 2^81 units. Truncation errs by under 6 of them, and the guard
# bits can add 2^-63 of the radius. Of `moved`, `hypot` and its arguments err by 3 roundoffs, and
# the sums that follow by 3.
_FIXED_BITS, _FIXED_BOUND, _MOVED_BOUND = 80, 2.0**19, 6 * ROUNDOFF
# Rounding moves a centre by a roundoff of itself, and adds as much to the radius. Of the radius,
# rounding it up adds 2 roundoffs, distances in floats err by 3, and two sums by 1 each.
_ROUNDED_BOUND = 8 * ROUNDOFF
_LONG = 2.0**55  # two bits more than a double holds
_ACUTE_BOUND = 10 * ROUNDOFF  # 3 for the sides on either hand, 2 for `hypot`, 1 for the product


def proved_circle(
    support: tuple[int, ...], contacts: tuple[Point, ...], center: Point, reach: float
) -> Circle | None:
    """The contacts' smallest circle, if it surely needs them all and holds the disk of `reach`."""
    if not (len(contacts) == 2 or (len(contacts) == 3 and is_acute(*contacts))):
        return None
    place, radius = quickly_rounded(contacts, reach) or ExactCircle(support, contacts).rounded()
    held = holds_strictly(place, radius, center, reach)
    return Circle(place, radius, support, contacts) if held else None


def quickly_rounded(points: tuple[Point, ...], rough_radius: float) -> tuple[Point, float] | None:
    """The centre and radius of two or three points, or None if short integers cannot tell."""
    scale = ldexp(1.0, _FIXED_BITS - frexp(rough_radius)[1])
    scaled = [scale * value for point in points for value in point]
    if not (1 <= scale < 2.0**500 and all(map(float.is_integer, scaled))):
        return None
    ax, ay, *others = map(floor, scaled)
    to_x, to_y, divisor = first_to_center(ax, ay, others)
    (to_x, lost_x), (to_y, lost_y) = divmod(to_x, divisor), divmod(to_y, divisor)
    # An odd last bit stands for a lost fraction, so a long integer rounds as the true one does.
    x, y = float(ax + to_x | (lost_x > 0)), float(ay + to_y | (lost_y > 0))
    if (lost_x and -_LONG < x < _LONG) or (lost_y and -_LONG < y < _LONG):
        return None
    moved, length = hypot(ax + to_x - floor(x), ay + to_y - floor(y)), hypot(to_x, to_y)
    whole = floor(length)  # one step of Newton's method finds what this lacks
    rest = (to_x * to_x + to_y * to_y - whole * whole) / (2 * length) + moved
    nearest = length + rest
    short = length - nearest + rest
    if abs(short) <= _FIXED_BOUND + _MOVED_BOUND * moved or not 2.0**78 < length < 2.0**81:
        return None
    return (x / scale, y / scale), (nextafter(nearest, inf) if short > 0 else nearest) / scale


def is_acute(a: Point, b: Point, c: Point) -> bool:
    """True only if the triangle surely is."""
    short, middle, long = sorted((dist(a, b), dist(b, c), dist(c, a)))
    return long * (1 + _ACUTE_BOUND) + UNDERFLOW < hypot(short, middle) < inf


def holds_strictly(rounded: Point, radius: float, center: Point, reach: float) -> bool:
    """True only if the exact circle holds every z for which `dist(z, center) < reach`."""
    error_bound = _ROUNDED_BOUND * (hypot(*rounded) + radius) + UNDERFLOW
    return dist(center, rounded) + reach < radius - error_bound
