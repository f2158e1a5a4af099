"""Skyum's Algorithm 2: the farthest diagram grows by two edges for each ear that is cut."""

from collections.abc import Sequence

import numpy as np

from mec.api.solve import enclose
from mec.drawing.figure import Figure
from mec.drawing.marks import DOTTED, Style
from mec.drawing.overlays.farthest_cells import draw_cells
from mec.drawing.overlays.findings import Cells
from mec.drawing.shapes import draw_circle
from mec.geometry.inputs import Floats
from mec.teaching.pictures.board import ASKED, OUTSIDE, Board, listed
from mec.teaching.pictures.pointers import point_at_unseen
from mec.teaching.pictures.polygon import POLYGON, circles_through, corners_left, draw_polygon
from mec.teaching.pictures.room import Room
from mec.teaching.predict.ears import FARTHEST
from mec.teaching.trace import Moment
from mec.voronoi.farthest import farthest_voronoi

ROOM, QUESTIONS = Room(), FARTHEST
_EDGE, _NEW_EDGE = Style("purple", 2), Style(OUTSIDE, 3)
_VERTEX = Style("paper", 1, fill="purple")


def draw(board: Board) -> None:
    figure, facts, points = board.figure, board.facts, board.points
    corners, edges = corners_left(board.moment), facts["edges"][: facts["edge_count"]]
    in_hand = board.name in ("choose", "edge") and "ear" in facts
    ears = np.array(facts["ears"][: facts["cut_count"] + in_hand], dtype=np.intp).reshape(-1, 3)
    vertices = circles_through(points[ears])[:, :2]
    if in_hand:
        board.draw_circle("ear's circle")
    elif board.name == "done":
        draw_cells(figure, board.scene, Cells(points, facts["diagram"]))
        draw_circle(figure, smallest := enclose(board.moment.scene))
        figure.key(f"smallest: radius {smallest.radius:.6g}", Style("accent", 2.25))
    if board.name != "done" and facts["cut_count"]:
        finished = facts["cut"][: facts["cut_count"]]
        cells = Cells(points, farthest_voronoi(board.moment.scene))
        draw_cells(figure, board.scene, cells, only=finished)
    draw_polygon(board, corners, POLYGON if board.name != "done" else Style())
    if edges:
        _draw_edges(figure, points, vertices, edges, _EDGE)
        figure.key("cell borders", _EDGE)
    if board.name == "edge":
        _draw_edges(figure, points, vertices, edges[-1:], _NEW_EDGE)
        figure.key("new border", _NEW_EDGE)
        if in_hand:
            figure.segments(vertices[-1], points[list(facts["sites"])], Style(OUTSIDE, 1.5, DOTTED))
    if len(vertices):
        figure.dots(vertices, 4, _VERTEX, key="vertex")
    if board.name == "done":
        board.draw_points(facts["hull"], ("has a cell", "has none"))
    else:
        board.draw_points(corners)
    if "point" in facts:
        board.light([facts["point"]], ASKED)
    if board.name == "edge":
        board.light(facts["sites"], OUTSIDE)
        ends = [end for end in edges[-1][2:] if end >= 0]
        point_at_unseen(board, vertices[ends], "its vertex", OUTSIDE)
    elif in_hand:
        point_at_unseen(board, vertices[-1:], "the vertex", "purple")


def details(moment: Moment) -> list[str]:
    edges, corners = moment.facts["edge_count"], len(moment.facts["hull"])
    return [
        f"Corners left, S: {listed(moment.scene, corners_left(moment), 10)}",
        f"Edges: {edges} of {max(2 * corners - 3, 0)}",
    ]


def _draw_edges(
    figure: Figure, points: Floats, vertices: Floats, edges: Sequence[Sequence[int]], style: Style
) -> None:
    left, right, start, end = np.array(edges, dtype=np.intp).reshape(-1, 4).T
    # An edge with no end belongs to a side of the hull, and heads inwards, away from that side.
    sides = points[left] / 2 - points[right] / 2
    ways = sides[:, ::-1] * (-1, 1) / np.abs(sides).max(axis=1, initial=5e-324)[:, None]
    bounded, rays, lines = end >= 0, (start >= 0) & (end < 0), start < 0
    figure.segments(vertices[start[bounded]], vertices[end[bounded]], style)
    figure.rays(vertices[start[rays]], ways[rays], style)
    figure.rays((points[right] + sides)[lines], ways[lines], style, both=True)
