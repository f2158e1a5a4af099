"""The answer that every method returns."""

from dataclasses import dataclass, field

Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Circle:
    """A circle, with the inputs that hold it in place.

    `support` has the indices of those inputs in rising order, counted through points, disks and
    curves, and `contacts` has the place where each touches. A curve that touches twice is listed
    twice. Both are empty for the approximate methods. Circles with the same centre and radius
    are equal, whichever of several tied inputs they name.

    >>> Circle((3.0, 4.0), 5.0) == Circle((3.0, 4.0), 5.0, (1, 2), ((6.0, 0.0), (0.0, 8.0)))
    True
    """

    center: Point
    radius: float
    support: tuple[int, ...] = field(default=(), compare=False)
    contacts: tuple[Point, ...] = field(default=(), compare=False)
