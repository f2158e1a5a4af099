"""Skyum's Algorithm 1: every ear's circle, the largest of them, and the angle at its tip."""

import cmath
import math

import numpy as np

from mec.drawing.marks import DASHED, Style, Text
from mec.geometry.inputs import Floats
from mec.teaching.pictures.board import ASKED, INSIDE, OUTSIDE, Board, listed, radius_line
from mec.teaching.pictures.polygon import corners_left, draw_polygon, ear_circles
from mec.teaching.pictures.room import Room
from mec.teaching.predict.ears import SKYUM
from mec.teaching.trace import Moment

ROOM, QUESTIONS = Room(), SKYUM
_ANGLE_TESTS = ("obtuse", "acute")
_EARS_CIRCLE = Style("purple", 1, alpha=0.55)
_ARC_PIXELS = 17.0


def draw(board: Board) -> None:
    figure, corners = board.figure, corners_left(board.moment)
    shows_circles = board.name == "choose" or (
        board.name in ("hull", "cut") and not board.predicting
    )
    if shows_circles and len(corners) > 2:
        circles = ear_circles(board.points[corners])
        crowded = _EARS_CIRCLE._replace(alpha=max(0.12, min(0.55, 6 / len(corners))))
        figure.circles(circles[np.isfinite(circles).all(axis=1)].tolist(), crowded)
        figure.key("each ear's circle", _EARS_CIRCLE)
    if board.name != "cut":
        keys = {"done": None, "choose": "the largest of them"}
        board.draw_circle(keys.get(board.name, "this ear's circle"))
    draw_polygon(board, corners)
    if board.name in _ANGLE_TESTS:
        _draw_angle(board)
    board.draw_points(corners, ("corner", "not needed"))
    if board.name == "done":
        board.draw_support()
    elif "point" in board.facts:
        board.light([board.facts["point"]], ASKED)


def details(moment: Moment) -> list[str]:
    corners = corners_left(moment)
    radius = [] if moment.name == "cut" else radius_line(moment)
    return [f"Corners left, S: {listed(moment.scene, corners, 10)}", *radius]


def _draw_angle(board: Board) -> None:
    """By Thales, the angle is obtuse just when its tip lies within the circle on the ear's base."""
    figure, ear = board.figure, board.points[list(board.facts["ear"])]
    color = OUTSIDE if board.name == "obtuse" else INSIDE
    half = ear[2] / 2 - ear[0] / 2
    x, y = (ear[0] + half).tolist()
    figure.circle((x, y), math.hypot(*half), Style(color, 1.25, DASHED), key="over 90° in here")

    before, tip, after = (complex(*pixel) for pixel in figure.view.pixels(ear).tolist())
    if figure.view.shows((tip.real, tip.imag)) and before != tip != after:
        start, angle = cmath.phase(before - tip), cmath.phase((after - tip) / (before - tip))
        arc = [tip + cmath.rect(_ARC_PIXELS, start + angle * k / 12) for k in range(13)]
        figure.path("M" + "L".join(f"{z.real:.1f} {z.imag:.1f}" for z in arc), Style(color, 2.5))
        at = tip + cmath.rect(_ARC_PIXELS + 19, start + angle / 2)
        text = f"{_degrees(ear):.0f}°"
        figure.marks.append(Text(at.real, at.imag, text, color, "middle", 13, bold=True))
        figure.reserve((at.real - 17, at.imag - 8, at.real + 17, at.imag + 8))


def _degrees(ear: Floats) -> float:
    one, other = (math.atan2(y, x) for x, y in (ear[::2] / 2 - ear[1] / 2).tolist())
    return math.degrees(abs(math.remainder(one - other, math.tau)))
