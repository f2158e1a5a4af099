"""A line chart from zero, as marks. A series may have values for only the first of the xs."""

from collections.abc import Sequence
from typing import NamedTuple

from mec.drawing import paths
from mec.drawing.grid import ticks
from mec.drawing.legend import Entry, legend
from mec.drawing.marks import Mark, Path, Style, Text, text_width
from mec.drawing.view import View
from mec.geometry.circle import Point

_SIZE = 11


class Series(NamedTuple):
    title: str
    color: str
    dash: tuple[float, ...]
    values: list[float]
    spread: tuple[str, list[float], list[float]] | None = None  # its title, lows and highs


def chart(
    xs: Sequence[float],
    series: list[Series],
    x_title: str,
    y_title: str,
    width: float,
    height: float,
) -> list[Mark]:
    entries = []
    for one in series:
        entries.append(Entry(one.title, _line(one), "line"))
        if one.spread:
            entries.append(Entry(one.spread[0], _band(one), "area"))
    # On a canvas this tall the legend runs in rows, which leaves the chart the whole width.
    key, boxes = legend(View(width=width, height=max(width, 240)), entries)
    widest = max(xs) * 1.02
    tops = (value for one in series for value in (one.spread[2] if one.spread else one.values))
    highest = 1.04 * max(tops, default=widest)
    left, right = text_width(f"{highest:,.0f}", _SIZE) + 14, width - 14
    top, bottom = boxes[-1][3] + 24, height - 36

    def at(x: float, y: float) -> Point:
        return left + (right - left) * x / widest, bottom - (bottom - top) * y / highest

    marks: list[Mark] = [
        Text(8, top - 11, y_title, "ink", size=12),
        Text((left + right) / 2, height - 9, x_title, "ink", "middle", 12),
    ]
    for tick in ticks(0, highest, highest * 26 / max(bottom - top, 26)):
        y = at(0, tick.value)[1]
        marks.append(Path(f"M{left:.1f} {y // 1 + 0.5}H{right:.1f}", Style("grid", 1)))
        marks.append(Text(left - 6, y, f"{tick.value:,.0f}", anchor="end", size=_SIZE))
    for tick in ticks(0, widest, widest * 44 / max(right - left, 44)):
        x = at(tick.value, 0)[0]
        marks.append(Path(f"M{x:.1f} {bottom}v4", Style("faint", 1)))
        marks.append(Text(x, bottom + 13, f"{tick.value:,.0f}", anchor="middle", size=_SIZE))
    marks.append(Path(f"M{left:.1f} {top}V{bottom}H{right:.1f}", Style("faint", 1)))

    for one in series:
        if one.spread:
            lows, highs = (list(map(at, xs, values)) for values in one.spread[1:])
            marks.append(Path(paths.polygon(lows + highs[::-1]), _band(one)))
    for one in reversed(series):
        line = paths.polygon(list(map(at, xs, one.values))).removesuffix("Z")
        marks.append(Path(line, _line(one)))
    return marks + key


def _line(series: Series) -> Style:
    return Style(series.color, 2.75 if series.spread else 2, series.dash)


def _band(series: Series) -> Style:
    return Style(fill=series.color, tint=0.16)
