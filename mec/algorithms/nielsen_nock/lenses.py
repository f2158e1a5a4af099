"""The intersections of pairs of dual disks, which narrow Algorithm 1's search."""

from math import inf, sqrt
from typing import Any

from mec.algorithms.frame import Shape


class Lens:
    """The intersection of two dual disks, neither inside the other, at any radius r.

    They first touch when r is `least_radius`, at a point with this `x`. It stays within both as r
    grows. With unequal radii, neither the centres' midpoint nor section 5's x_B1B2 need do so.
    """

    def __init__(self, one: Shape, other: Shape) -> None:
        (self._x1, y1, self._r1), (self._x2, y2, self._r2) = one, other
        dx, dy = self._x2 - self._x1, y2 - y1
        self._distance = sqrt(dx * dx + dy * dy)
        self._cos, self._sin = dx / self._distance, abs(dy) / self._distance
        self.least_radius = (self._distance + self._r1 + self._r2) / 2
        self.x = self._x1 + (self.least_radius - self._r1) * self._cos

    def x_range(self, r: float) -> tuple[float, float]:
        if r < self.least_radius:
            return inf, -inf
        one, other, distance, cos = r - self._r1, r - self._r2, self._distance, self._cos
        to_chord = (distance + (self._r2 - self._r1) * (one + other) / distance) / 2
        half_chord = sqrt(max((one - to_chord) * (one + to_chord), 0))
        ends = []
        for sign in -1, 1:  # the lens ends where one of its disks does, or else at a corner
            if sign * one * cos >= to_chord:
                ends.append(self._x1 + sign * one)
            elif -sign * other * cos >= distance - to_chord:
                ends.append(self._x2 + sign * other)
            else:
                ends.append(self._x1 + to_chord * cos + sign * half_chord * self._sin)
        return ends[0], ends[1]


def clip(x_m: float, x_M: float, r: float, lenses: dict[Any, Lens]) -> tuple[float, float]:
    """The part of [x_m, x_M] that every lens spans, since a centre lies in all. No pass."""
    for lens in lenses.values():
        left, right = lens.x_range(r)
        x_m, x_M = max(x_m, left), min(x_M, right)
    return x_m, x_M
