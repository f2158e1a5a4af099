"""The convex hull, by Andrew's monotone chain in exact integers: O(n log n).

Two float filters first discard, in bulk, points that are certainly not corners.
"""

import numpy as np

from mec.geometry.exact.integers import IntegerPoint, grid_exponent, integer_points
from mec.geometry.exact.predicates import certainly_left, turns_left
from mec.geometry.inputs import Floats, Indices, Rows, as_given
from mec.geometry.scene import Scene, only_points
from mec.geometry.sorting import sorted_pieces
from mec.stepping.work import Pause, Work, drain, each, each_block

_FEW = 48  # below this, a call to NumPy costs more than it saves
_FILTERED_AT_A_TIME = 4096  # each against eight edges
_SCANNED_AT_A_TIME = 1024


def convex_hull(points: Rows | Scene) -> Indices:
    """The indices of the hull's corners, anticlockwise from the lowest of the leftmost.

    Points along an edge are left out, and of equal points the first is given.

    >>> convex_hull([(0, 0), (4, 4), (1, 2), (4, 0), (2, 0), (0, 4)]).tolist()
    [0, 3, 1, 5]
    """
    return as_given(drain(hull_steps(only_points(points, "convex_hull"))), points)


def hull_steps(points: Floats, pause: Pause = None) -> Work[Indices]:
    """The same, yielding `pause` every few milliseconds: never, on a small input."""
    return (yield from sorted_hull(points, (yield from outside_octagon(points, pause)), pause))


def sorted_hull(points: Floats, candidates: list[Indices], pause: Pause) -> Work[Indices]:
    pieces = yield from sorted_pieces(points, candidates, pause)
    exponents = yield from each(pieces[1:], lambda piece: grid_exponent(points[piece]), pause, 1)
    exponent = min([grid_exponent(points[pieces[0]]), *exponents])
    if len(pieces[0]) > _SCANNED_AT_A_TIME:
        yield pause
    lower = yield from graham_scan(points, pieces, exponent, pause)
    upper = yield from graham_scan(points, [piece[::-1] for piece in pieces[::-1]], exponent, pause)
    return np.concatenate([lower[:-1], upper[:-1]]) if len(lower) > 1 else lower


def graham_scan(
    points: Floats, pieces: list[Indices], exponent: int, pause: Pause
) -> Work[Indices]:
    """The part of the hull that leads from the first of the sorted points to the last."""
    chain = np.empty(sum(map(len, pieces)), dtype=np.intp)
    slots = chain.data
    corners: list[IntegerPoint] = []
    tests = 0
    for piece in pieces:
        kept = _without_right_turns(points, piece)
        if len(pieces) == 1 and len(kept) > _FEW and _certainly_convex(points, kept):
            return kept
        for first in range(0, len(kept), _SCANNED_AT_A_TIME):
            batch = kept[first : first + _SCANNED_AT_A_TIME]
            places = integer_points(points[batch], exponent)
            for index, point in zip(batch.tolist(), places, strict=True):
                while True:  # one point can remove any number of corners, so count the tests
                    tests += 1
                    if tests % _SCANNED_AT_A_TIME == 0:
                        yield pause
                    if len(corners) < 2 or turns_left(corners[-2], corners[-1], point):
                        break
                    corners.pop()
                slots[len(corners)] = index
                corners.append(point)
        if len(pieces) > 1:
            yield pause
    return chain[: len(corners)]


def outside_octagon(points: Floats, pause: Pause) -> Work[list[Indices]]:
    """Akl and Toussaint's filter: drop what lies inside the extreme points of eight directions."""
    if len(points) <= _FEW:
        return [np.arange(len(points))]
    sample = points[:: len(points) // (4 * _FILTERED_AT_A_TIME) + 1]
    x, y = sample.T / 2
    extents = np.array([x, x + y, y, y - x])
    path = list(dict.fromkeys([*extents.argmax(axis=1).tolist(), *extents.argmin(axis=1).tolist()]))
    octagon = sample[[*path, path[0]]].T[:, :, None]

    def outside(rows: slice) -> Indices:
        block = np.ascontiguousarray(points[rows].T)
        inside = certainly_left(octagon[:, :-1], octagon[:, 1:], block).all(axis=0)
        kept: Indices = rows.start + np.flatnonzero(~inside)
        return kept

    return (yield from each_block(len(points), outside, pause, _FILTERED_AT_A_TIME))


def _without_right_turns(points: Floats, path: Indices) -> Indices:
    """Drop what is certainly left of the path's chord, and then its right turns while that pays."""
    if len(path) > _FEW // 3:
        at = points[path].T
        path = path[~certainly_left(at[:, 0], at[:, -1], at)]
    while len(path) > _FEW:
        before, corner, after = _corners(points, path)
        keep = np.ones(len(path), dtype=bool)
        keep[1:-1] = ~certainly_left(before, after, corner)
        path = path[keep]
        if len(path) > 0.9 * len(keep):
            break
    return path


def _certainly_convex(points: Floats, path: Indices) -> bool:
    return bool(certainly_left(*_corners(points, path)).all())


def _corners(points: Floats, path: Indices) -> tuple[Floats, Floats, Floats]:
    at = points[path].T
    return at[:, :-2], at[:, 1:-1], at[:, 2:]
