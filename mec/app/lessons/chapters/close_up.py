"""What keeps an approximation in sight once its brackets are thinner than a pixel."""

import math
from typing import Any

import numpy as np

from mec.app.drawing.figure import Figure
from mec.app.drawing.marks import Style, Text, text_width
from mec.app.lessons.board import BUTTONS_HEIGHT, BUTTONS_WIDTH, CARD, Board
from mec.app.lessons.inset import Inset
from mec.app.view import FITTED_SHARE
from mec.geometry.circle import Point

_LEAST_ZOOM = 2.5
_CLOSEST_LINES = 8.0  # pixels
_LATTICE = Style("green", 0.75, alpha=0.3)
_GAUGE_HEIGHT, _TITLE_HEIGHT = 29.0, 18.0


def close_up(board: Board, focus: Point, span: float) -> Inset | None:
    """A frame that shows `span` units round `focus`, unless they are plain to see without."""
    figure, view = board.figure, board.figure.view
    side = _side(board)
    zoom = side / (span * view.scale) if span * view.scale else 0
    resolved = span > 256 * math.ulp(max(map(abs, focus)))
    if not _LEAST_ZOOM <= zoom < math.inf or not resolved or view.height < 200:
        return None
    if board.is_wide:  # under the gauge
        left, top = view.width - 8 - side, 14 + _GAUGE_HEIGHT + 2 * _TITLE_HEIGHT
    else:
        left, top = 4, view.height - 3 - side
    right, bottom = left + side, top + side
    (x, y), half = view.pixel(focus), max(side / zoom / 2, 4)
    frame = Style("muted", 1)
    square = f"M{x - half:.1f} {y - half:.1f}h{2 * half:.1f}v{2 * half:.1f}h{-2 * half:.1f}Z"
    if view.shows((x, y)):
        edge, level = (left, top + side / 2) if board.is_wide else (right, top)
        leader = f"M{x + math.copysign(half, edge - x):.1f} {y:.1f}L{edge:.1f} {level:.1f}"
        figure.path(square + leader, frame)
    board.card((left, top - _TITLE_HEIGHT, right, bottom), CARD._replace(stroke="muted", tint=1), 3)
    times = f"{zoom:,.0f}" if zoom < 1e9 else f"{zoom:.0e}"
    figure.marks.append(Text(left + 6, top - 9, f"{times} times closer", size=11))
    return Inset(figure, (left + 1, top, right - 1, bottom - 1), focus, span)


def lattice_stride(figure: Figure, facts: dict[str, Any]) -> int:
    """The least power of two for which every so many lines are far enough apart to see."""
    pixels = max(facts["spacing"] * figure.view.scale, 1e-100)
    return 1 << max(math.ceil(math.log2(_CLOSEST_LINES / min(pixels, _CLOSEST_LINES))), 0)


def draw_lattice(board: Board, figure: Figure) -> None:
    view, origin, stride = figure.view, board.facts["origin"], lattice_stride(figure, board.facts)
    spacing = board.facts["spacing"] * stride
    if not _CLOSEST_LINES <= spacing * view.scale < math.inf:
        return
    corners = np.array([view.world((0, 0)), view.world((view.width, view.height))])
    first = origin + np.floor((corners.min(axis=0) - origin) / spacing) * spacing
    count = int(max(view.width, view.height) / (spacing * view.scale)) + 2
    diagonal = first + np.arange(count)[:, None] * spacing
    for way in (0, 1), (1, 0):
        figure.rays(diagonal, way, _LATTICE, both=True)
    legend = "lattice" if stride == 1 else f"lattice, 1 in {stride:,}"
    board.figure.key(legend, _LATTICE._replace(width=1.5, alpha=0.6))


def draw_gauge(board: Board) -> None:
    """The bracket on the radius, within the one that the step before had."""
    figure, view, facts = board.figure, board.figure.view, board.facts
    if view.height < 200:
        return
    before = board.moment.previous.facts if board.moment.previous else facts
    low, high, digits = facts["low"], facts["high"], facts["digits"]
    if board.is_wide:
        left, right = view.width - 8 - _side(board), view.width - 8
        top, bottom = 8.0, 8 + _TITLE_HEIGHT + _GAUGE_HEIGHT
    else:
        left, right = _side(board) + 8, min(view.width - BUTTONS_WIDTH, _side(board) + 240)
        top, bottom = view.height - 3 - _GAUGE_HEIGHT, view.height - 3
    board.card((left, top, right, bottom))
    start, length, y = left + 10, right - left - 20, bottom - 20
    if board.is_wide:
        figure.marks.append(Text(start - 3, top + 11, "bracket on radius r", size=11))

    def place(radius: float) -> float:
        whole = before["high"] - before["low"]
        return start + length * (min(max((radius - before["low"]) / whole, 0), 1) if whole else 0.5)

    figure.path(f"M{start:.1f} {y}h{length:.1f}", Style("axis", 2))
    figure.path(f"M{place(low):.1f} {y}H{place(high):.1f}", Style("accent", 5))
    if "r" in facts:
        figure.path(f"M{place(facts['r']):.1f} {y - 5}v10", Style("ink", 2))
    ends = f"{low:.{digits}g}", f"{high:.{digits}g}"
    size = next((n for n in (11, 10, 9) if text_width(" ".join(ends), n) < length + 12), 8)
    figure.marks += [
        Text(start - 3, y + 12, ends[0], "accent", size=size),
        Text(start + length + 3, y + 12, ends[1], "accent", "end", size),
    ]


def _side(board: Board) -> float:
    view = board.figure.view
    if board.is_wide:
        beside = (view.width - FITTED_SHARE * view.height) / 2 - 16
        return min(max(beside, 150), max(view.height - 90 - BUTTONS_HEIGHT, 112), 280)
    return max(min(view.width, view.height) * 0.34, 112)
