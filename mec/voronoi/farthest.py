"""Algorithm 2 of Skyum (1991): the farthest-point Voronoi diagram (K, E), in O(n log n).

An ear is a triangle (before(p), p, next(p)). The largest circle through an ear holds all of S
(Lemma 2), so its centre c is a vertex of the diagram.
v(p) is the loose end of the bisector of p and next(p). S is the convex hull, anticlockwise.

K holds each centre as its three points, and c is a place in K. Vertices at infinity have place -1.
An edge in E is (the site on its left, the site on its right, its start, its end).
"""

from itertools import chain

import numpy as np

from mec.geometry.ears import Ear, convex_polygon, maximizing, reporter
from mec.geometry.inputs import Floats, Indices, Rows
from mec.geometry.scene import Scene, only_points
from mec.stepping.work import Work, drain
from mec.voronoi.diagram import Diagram, with_sites_as_given
from mec.voronoi.dual import INFINITY, Link, dual_diagram, in_blocks


def farthest_steps(
    points: Floats, hull: Indices | None = None, *, detail: bool = False
) -> Work[Diagram]:
    S = yield from convex_polygon(points, hull)
    before, next, radius_and_angle = S.before, S.next, S.radius_and_angle
    K: list[Ear] = []
    E: list[Link] = []
    v = dict.fromkeys(S, INFINITY)
    step = reporter(S, detail, lambda: _facts(K, E))
    find = yield from maximizing(S, radius_and_angle)
    yield step("hull")

    while len(S) > 2:
        p = find()  # maximizing (radius, angle) of (before(p), p, next(p))
        q = before(p)
        c, ear = len(K), (q, p, next(p))  # c := centre(q, p, next(p))
        K.append(ear)
        yield step("choose", ear)
        E.append((next(p), p, c, v[p]))
        yield step("edge", ear)
        E.append((p, q, c, v[q]))
        yield step("edge", ear)
        v[q] = c
        S.remove(p)  # next(q) := next(p); before(next(q)) := q; n := n - 1
        yield step("cut", ear)
    if len(S) == 2:  # after the loop, or from the start
        q = max(S, key=lambda p: v[p])  # the q of the last cut, whose v(q) has the last place
        E.append((q, next(q), v[q], v[next(q)]))
        yield step("edge")

    # Algorithm 2 ends here. The rest works out coordinates.
    triangles = yield from in_blocks(
        K, lambda rows: np.fromiter(chain(*rows), np.intp).reshape(-1, 3)
    )
    links = yield from in_blocks(E, lambda rows: np.fromiter(chain(*rows), np.intp).reshape(-1, 4))
    diagram = yield from dual_diagram(points, triangles, links, farthest=True)
    yield step("done", diagram=diagram)
    return diagram


def farthest_voronoi(points: Rows | Scene) -> Diagram:
    """The plane divided by which point is farthest. Only the hull's corners have cells.

    >>> diagram = farthest_voronoi([(0, 0), (6, 0), (0, 8), (1, 1)])
    >>> diagram.vertices.tolist()
    [[3.0, 4.0]]
    >>> diagram.edges[0]
    Edge(sites=(1, 0), start=0, end=None, origin=(3.0, 4.0), direction=(0.0, 1.0))
    """
    diagram = drain(farthest_steps(only_points(points, "farthest_voronoi")))
    return with_sites_as_given(diagram, points)


def _facts(K: list[Ear], E: list[Link]) -> dict[str, object]:
    return {"ears": K, "edges": E, "edge_count": len(E), "sites": E[-1][:2] if E else ()}
