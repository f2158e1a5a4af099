"""The polygon whose ears Skyum's algorithms cut."""

import numpy as np

from mec.drawing.marks import DOTTED, Style
from mec.geometry.inputs import Floats
from mec.teaching.pictures.board import ASKED, Board
from mec.teaching.trace import Moment

EAR = Style(ASKED, 2, fill=ASKED, tint=0.3)
POLYGON = Style("ink", 1.5, fill="ink", tint=0.04)
CUT_AWAY = Style("faint", 1.5, DOTTED)


def corners_left(moment: Moment) -> list[int]:
    facts = moment.facts
    gone = set(facts["cut"][: facts["cut_count"]])
    return [corner for corner in facts["hull"].tolist() if corner not in gone]


def ear_circles(corners: Floats) -> Floats:
    """For each corner of a polygon."""
    return circles_through(np.stack([np.roll(corners, turn, axis=0) for turn in (1, 0, -1)], 1))


def circles_through(triangles: Floats) -> Floats:
    """Rows (x, y, r), near enough to draw. One that is flat in doubles gets an infinite r."""
    with np.errstate(all="ignore"):
        before, tips, after = (triangles[..., 0] + 1j * triangles[..., 1]).T
        ratio = (after - tips) / (before - tips)
        to_center = (before - tips) * ((ratio - abs(ratio) ** 2) / (2j * ratio.imag))
        centers = tips + to_center
        rows = np.column_stack([centers.real, centers.imag, abs(to_center)])
    rows[~np.isfinite(rows).all(axis=1)] = np.inf
    return rows


def draw_polygon(board: Board, corners: list[int], style: Style = POLYGON) -> None:
    """The corners that are left, the hull that they were cut from, and the ear in hand."""
    figure, points, hull = board.figure, board.points, board.facts["hull"]
    if len(corners) < len(hull):
        figure.polygon(points[hull], CUT_AWAY)
    figure.polygon(points[corners], style)
    if "ear" in board.facts and board.name != "done":
        was_cut = board.name == "cut"
        ear = EAR._replace(dash=DOTTED, tint=0.1) if was_cut else EAR
        key = "ear cut off" if was_cut else "chosen ear"
        figure.polygon(points[list(board.facts["ear"])], ear, key)


def unclipped(moment: Moment) -> list[int]:
    """While the nearest diagram clips ears, its log has the hull's sides and then their bases."""
    corners: list[int] = moment.facts["hull"].tolist()
    for before, _, _ in moment.facts["log"][len(corners) : moment.facts["log_count"]]:
        del corners[(corners.index(before) + 1) % len(corners)]
    return corners
