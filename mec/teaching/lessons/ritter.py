"""Ritter's circle: the extreme points, and each growth away from the old circle's far side."""

from mec.api.solve import enclose
from mec.drawing.marks import DASHED, DOTTED, Style
from mec.geometry.circle import Circle
from mec.teaching.pictures.board import INSIDE, OUTSIDE, Board, radius_line
from mec.teaching.pictures.room import Room
from mec.teaching.predict.approximations import RITTER
from mec.teaching.trace import Moment

ROOM, QUESTIONS = Room(), RITTER
_EXTREME = "purple"
_BOX = Style(_EXTREME, 1.25, DOTTED)
_SMALLEST = Style(INSIDE, 1.5, DASHED)


def draw(board: Board) -> None:
    figure, facts, circle = board.figure, board.facts, board.moment.circle
    if board.name == "grow":
        board.draw_former()
    board.draw_circle()
    if board.name in ("extremes", "build"):
        _draw_start(board)
        return
    board.draw_points(slice(facts["seen"] + 1), ("seen", "not yet seen"))
    assert circle
    if board.name == "done":
        center, radius = best = enclose(board.moment.scene)
        figure.key(f"Ritter's: {_excess(circle, best)}", Style("accent", 2.25))
        figure.circle(center, radius, _SMALLEST, key=f"the smallest: radius {radius:.6g}")
    elif board.name == "grow":
        # The new circle's diameter runs from the point to where it still touches the old one.
        (x, y), (cx, cy) = board.moment.place, circle.center
        far_side = cx + (cx - x), cy + (cy - y)
        figure.segments((x, y), far_side, Style(OUTSIDE, 1.5), key="new diameter")
        figure.dots(far_side, 3.5, Style(OUTSIDE, 1.5, fill="paper"))
        board.light([facts["point"]], OUTSIDE)
    else:
        board.draw_verdict()


def details(moment: Moment) -> list[str]:
    count = len(moment.scene)
    seen = min(moment.facts["seen"] + ("point" in moment.facts), count)
    lines = [f"Seen: {seen} of {count}", *radius_line(moment)]
    if moment.is_last and moment.circle:
        best = enclose(moment.scene)
        lines.append(f"The smallest is {best.radius:.6g}: this is {_excess(moment.circle, best)}")
    return lines


def _draw_start(board: Board) -> None:
    figure, extremes = board.figure, list(board.facts["extremes"])
    leftmost, rightmost, lowest, highest = at = board.points[extremes]
    left, right, bottom, top = leftmost[0], rightmost[0], lowest[1], highest[1]
    figure.polygon([(left, bottom), (right, bottom), (right, top), (left, top)], _BOX)
    figure.segments(at[::2], at[1::2], Style(_EXTREME, 1.25))
    if "pair" in board.facts:
        one, other = board.points[list(board.facts["pair"])]
        figure.segments(one, other, Style(_EXTREME, 3), key="the longer pair")
    board.draw_shapes()
    board.light(extremes, _EXTREME)
    figure.key("outermost points", Style(fill=_EXTREME), "dot")


def _excess(circle: Circle, best: Circle) -> str:
    excess = circle.radius / best.radius - 1 if best.radius else 0
    return f"{100 * excess:.3g}% too large" if excess > 1e-6 else "as good, by luck"
