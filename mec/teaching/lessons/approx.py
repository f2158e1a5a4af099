"""Nielsen and Nock: dual disks, the probing line, and the brackets that close in."""

import math

import numpy as np

from mec.drawing.figure import Figure
from mec.drawing.labels import Box
from mec.drawing.marks import DASHED, Style
from mec.drawing.shapes import draw_outline
from mec.geometry.circle import Point
from mec.geometry.inputs import Floats
from mec.geometry.scene import Scene, shape_name
from mec.teaching.pictures import bracket
from mec.teaching.pictures.board import INSIDE, Board
from mec.teaching.pictures.close_up import close_up, draw_lattice, lattice_stride
from mec.teaching.pictures.room import Room, tray
from mec.teaching.predict.approximations import PIERCING
from mec.teaching.trace import Moment

ROOM, QUESTIONS = Room(beside=156, below=176), PIERCING
_PAIR = "purple", "red"
_DUAL = Style("faint", 1)
_BRACKET = Style(fill="amber", tint=0.13)
_BOUND = Style("amber", 1.75)
_PROBE = Style("ink", 1.25)
_REGION = Style(fill=INSIDE, tint=0.3)
_COARSEST_LATTICE = 8  # one line in more than this would say nothing that the grid does not


def draw(board: Board) -> None:
    figure, facts = board.figure, board.facts
    if "spacing" in facts and lattice_stride(figure, facts) <= _COARSEST_LATTICE:
        draw_lattice(board, figure)
    if "r" in facts:
        _draw_trial(board, figure)
        figure.key("dual disks", _DUAL)
    if "r" not in facts or board.name == "pierced":
        board.draw_circle(None if "r" in facts else "large enough")
    if "r" not in facts and board.circle:
        low = Style("accent", 1.25, DASHED)
        figure.circle(board.circle.center, facts["low"], low, key="lower bound")
    board.draw_shapes()
    for shape, color in zip(facts.get("pair", ()), _PAIR, strict=False):
        board.light([shape], color)
        if shape >= len(board.points):  # filled, to tell it from its dual disk
            draw_outline(figure, board.scene, shape, Style(fill=color, tint=0.15))
    if board.name == "trial":
        _draw_one_dual(board)
    if box := tray(figure.view):
        _draw_cards(board, box)


def details(moment: Moment) -> list[str]:
    facts = moment.facts
    digits = facts["digits"]
    lines = [f"Bracket on the radius: from {facts['low']:.{digits}g} to {facts['high']:.{digits}g}"]
    if "r" in facts:
        left, right = facts["left"], facts["right"]
        bracket = f"from {left:.{digits}g} to {right:.{digits}g}" if left <= right else "none left"
        lines += [f"Trying r = {facts['r']:.{digits}g}", f"x-range: {bracket}"]
    if "spacing" in facts:
        lines.append(f"Lattice spacing: {_spacing(facts['spacing'])}")
    return [*lines, f"Passes over the shapes: {facts['passes']}"]


def _draw_cards(board: Board, box: Box) -> None:
    """The brackets and the close-up: one above the other, or side by side in a wide box."""
    facts, (left, top, right, bottom) = board.facts, box
    if right - left < 1.5 * (bottom - top):
        below = top + bracket.HEIGHT + 4
        brackets, frame = box, (left, below, right, min(bottom, below + right - left + 18))
    else:
        split = min(max((left + right) / 2, right - 180), left + 260)
        brackets, frame = (split + 4, top, right, bottom), (left, top, split, bottom)
    if "r" in facts and (inset := close_up(board, frame, *_focus(board))):
        if "spacing" in facts:
            draw_lattice(board, inset)
        _draw_trial(board, inset)
    elif "spacing" in facts and board.name == "start":
        _draw_snap(board, frame)
    bracket.draw_brackets(board, brackets)


def _spacing(spacing: float) -> str:
    """It is a power of two."""
    return f"1/{1 / spacing:,.0f}" if 1e-15 < spacing < 1 else f"{spacing:.6g}"


def _draw_trial(board: Board, figure: Figure) -> None:
    """The same on the canvas and in its close-up."""
    facts, duals = board.facts, _dual_disks(board.scene, board.facts["r"])
    (_, y), _ = _focus(board)
    left, right = facts["left"], facts["right"]
    if left < right:
        reach = figure.view.span * 8
        up, down = y + reach, y - reach
        figure.polygon([(left, down), (right, down), (right, up), (left, up)], _BRACKET, "x-range")
        figure.rays([(left, y), (right, y)], (0, 1), Style("amber", 1), both=True)
    elif math.isfinite(left - right):
        for x, way in (left, 1), (right, -1):
            figure.rays((x, y), (0, 1), _BOUND, both=True)
            _draw_arrow(figure, (x, y + 24 * way / figure.view.scale), way, _BOUND)
        figure.key("x-range is empty", _BOUND)
    faint = _DUAL._replace(alpha=max(0.15, min(0.8, 6 / len(duals))))
    figure.circles(duals.tolist(), faint if figure is board.figure else Style("muted", 1))
    # Drawn any sooner, the region would tell what the probe has yet to find.
    if board.name not in ("trial", "probe") and len(region := _overlap(duals, left, right)):
        figure.polygon(region, _REGION, key="centres that work")
    if "x" in facts:
        _draw_probe(board, figure, duals)


def _draw_probe(board: Board, figure: Figure, duals: Floats) -> None:
    facts, x = board.facts, board.facts["x"]
    bottom, top, pixel = facts["bottom"], facts["top"], 1 / figure.view.scale
    bottoms, tops = (ends[:, 0] for ends in _intervals(duals, np.array([x])))
    figure.rays((x, bottom), (0, 1), _PROBE, both=True)
    figure.key("the line", _PROBE)
    ends = np.column_stack([np.full(2 * len(duals), x), np.concatenate([bottoms, tops])])
    tick = np.array([3 * pixel, 0])
    figure.segments(ends - tick, ends + tick, Style("muted", 1))
    upper, lower = facts["pair"]
    # On the lattice an interval stops at a lattice point, short of its disk's boundary.
    runs = (
        (bottom, tops[upper], x - 4 * pixel, "highest lower end"),
        (top, bottoms[lower], x + 4 * pixel, "lowest upper end"),
    )
    for shape, color, (near, far, aside, key) in zip(facts["pair"], _PAIR, runs, strict=True):
        figure.circles([duals[shape].tolist()], Style(color, 1.75))
        figure.segments((aside, near), (aside, far), Style(color, 3), key)
    if board.name == "probe":
        return
    if bottom <= top:
        figure.segments((x, bottom), (x, top), Style(INSIDE, 4))
        figure.dots((x, bottom / 2 + top / 2), 4, Style("paper", 1.5, fill="accent"))
    elif board.name != "disjoint":
        way = 1 if board.name == "right" else -1
        _draw_arrow(figure, (x + 9 * way * pixel, bottom / 2 + top / 2), way, Style("ink", 2.5))


def _draw_arrow(figure: Figure, start: Point, way: int, style: Style) -> None:
    (x, y), pixel = start, way / figure.view.scale
    tails = [start, (x + 19 * pixel, y + 5 * pixel), (x + 19 * pixel, y - 5 * pixel)]
    figure.segments(tails, (x + 26 * pixel, y), style)


def _draw_one_dual(board: Board) -> None:
    """The first shape's, to show what all the others are."""
    x, y, radius = _dual_disks(board.scene, board.facts["r"])[0].tolist()
    style = Style(_PAIR[0], 1.5, fill=_PAIR[0], tint=0.07)
    board.figure.circle((x, y), radius, style)
    board.light([0], _PAIR[0])
    board.figure.key(f"{shape_name(board.scene, 0)}'s dual disk", style, "area")


def _draw_snap(board: Board, box: Box) -> None:
    """The lattice is mostly too fine to see, so show one point's move to it from close by."""
    origin, spacing, point = (
        np.array(board.facts["origin"]),
        board.facts["spacing"],
        board.points[-1],
    )
    snapped = origin + np.rint((point - origin) / spacing) * spacing
    if inset := close_up(board, box, tuple(point.tolist()), 5 * spacing):
        draw_lattice(board, inset)
        inset.segments(point, snapped, Style(INSIDE, 1.5))
        inset.dots(point, 4, Style(fill="ink"))
        inset.dots(snapped, 4, Style(INSIDE, 2, fill="paper"))
        board.figure.key("rounded to here", Style(INSIDE, 2, fill="paper"), "dot")


def _focus(board: Board) -> tuple[Point, float]:
    """The middle and the width of the part of the plane where the trial is decided."""
    facts = board.facts
    if board.name in ("left", "right") and board.moment.previous:  # stay where the probe was
        facts = board.moment.previous.facts
    left, right, gap = facts["left"], facts["right"], facts["high"] - facts["low"]
    if "x" in facts:
        x, bottom, top = facts["x"], facts["bottom"], facts["top"]
    else:
        best = board.moment.circle
        x = best.center[0] if best and math.isinf(left - right) else left / 2 + right / 2
        bottoms, tops = _intervals(_dual_disks(board.scene, facts["r"]), np.array([x]))
        bottom, top = bottoms.max(), tops.min()
    width = max(right - left, 2 * (left - right)) if math.isfinite(left - right) else 0
    span = max(1.7 * width, 1.7 * abs(top - bottom), 2 * gap, 12 * facts.get("spacing", 0))
    return (x, float(bottom / 2 + top / 2)), float(span)


def _dual_disks(scene: Scene, r: float) -> Floats:
    centers = np.concatenate([scene.points, scene.disks[:, :2]])
    radii = np.concatenate([np.zeros(len(scene.points)), scene.disks[:, 2]])
    return np.column_stack([centers, np.maximum(r - radii, 0)])


def _intervals(duals: Floats, xs: Floats) -> tuple[Floats, Floats]:
    """For each disk and each vertical line, where the line enters and leaves."""
    x, y, r = duals.T[:, :, None]
    across = np.minimum(np.abs(xs - x), r)
    half = np.sqrt(r - across) * np.sqrt(r + across)
    return y - half, y + half


def _overlap(duals: Floats, left: float, right: float) -> Floats:
    """The corners of what the disks share within the bracket. It may be a sliver, so look twice."""
    if not left < right:
        return np.empty((0, 2))
    for _ in range(2):
        xs = np.linspace(left, right, 65)
        bottoms, tops = _intervals(duals, xs)
        lower, upper = bottoms.max(axis=0), tops.min(axis=0)
        shared = np.flatnonzero(lower <= upper)
        if not len(shared):
            break
        left, right = xs[max(shared[0] - 1, 0)], xs[min(shared[-1] + 1, 64)]
    return np.concatenate(
        [np.column_stack([xs, lower])[shared], np.column_stack([xs, upper])[shared[::-1]]]
    )
