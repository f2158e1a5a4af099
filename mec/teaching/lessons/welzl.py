"""Welzl's three loops: what each has seen, and the points that the outer ones have pinned."""

from mec.drawing.marks import Style
from mec.geometry.scene import shape_name
from mec.teaching.pictures.board import Board, listed, radius_line
from mec.teaching.pictures.strip import STRIP_ROOM, Loop, draw_strip
from mec.teaching.predict.welzl import LOOPS
from mec.teaching.trace import Moment

ROOM, QUESTIONS = STRIP_ROOM, LOOPS
PINNED = "purple"
_AGAIN = Style(fill="faint")
_TESTS = ("inside", "outside")


def draw(board: Board) -> None:
    facts, loops = board.facts, _loops(board.moment)
    order, pinned = facts["order"], facts.get("pinned", ())
    seen = loops[0].place + 1 if loops else len(order) * (board.name == "done")
    board.draw_former()
    board.draw_circle()
    # A new pin starts an inner loop, for which every earlier point must be tested again.
    checked = 0 if board.name == "build" and len(pinned) < 3 else facts.get("seen", 0)
    board.draw_points(order[:seen], ("seen", "not yet seen"))
    tested = facts.get("point")
    if again := [point for point in order[checked:seen] if point not in (*pinned, tested)]:
        size = 4.25 if len(order) <= 60 else 3.25
        board.figure.dots(board.points[again], size, _AGAIN, key="to test again")
    board.draw_support()
    colors = draw_pins(board, pinned, "pinned")
    if board.name in _TESTS:
        point = facts["point"]
        colors[point] = board.draw_verdict()
        loops[-1] = loops[-1]._replace(color=colors[point])
    draw_strip(board, seen, colors, loops, lanes=3)


def draw_pins(board: Board, pinned: tuple[int, ...], legend: str) -> dict[int, str]:
    """Returns the colour of each, for the strip."""
    if pinned:
        board.light(pinned, PINNED)
        board.figure.dots(board.points[list(pinned)], 2, Style(fill="paper"))
        board.figure.key(legend, Style(PINNED, 3, fill="paper"), "dot")
    return dict.fromkeys(pinned, PINNED)


def details(moment: Moment) -> list[str]:
    loops, order = _loops(moment), moment.facts["order"]
    in_order = f"Order: {listed(moment.scene, order, 24)}"
    if not loops:
        return [in_order, *radius_line(moment)]
    lines = [
        f"{loop.letter} = {shape_name(moment.scene, order[loop.place])}, "
        f"number {loop.place + 1} of {loop.length}"
        for loop in loops
    ]
    return [f"Loop depth: {len(loops)} of 3", *lines, in_order, *radius_line(moment)]


def _loops(moment: Moment) -> list[Loop]:
    """Outermost first. Each runs over the points that come before the one of the loop round it."""
    facts, order = moment.facts, moment.facts["order"].tolist()
    current = [*facts.get("pinned", ()), *([facts["point"]] if "point" in facts else [])]
    places = [order.index(point) for point in current]
    lengths = [len(order), *places]
    return [Loop(*loop, PINNED) for loop in zip("pqr", lengths, places, strict=False)]
