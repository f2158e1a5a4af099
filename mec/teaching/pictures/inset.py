"""A magnified corner of the canvas, drawn on just as the figure is."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from mec.drawing import paths
from mec.drawing.figure import Figure
from mec.drawing.labels import Box
from mec.drawing.marks import Style
from mec.drawing.view import Margins
from mec.geometry.circle import Point

_ARC = np.linspace(-1, 1, 49)


class Inset(Figure):
    """Shows `span` units round `focus` across a box. Marks have no clipping, so it cuts its own."""

    def __init__(self, figure: Figure, box: Box, focus: Point, span: float) -> None:
        view, (left, top, right, bottom) = figure.view._replace(margins=Margins()), box
        scale = (right - left) / span
        view = view._replace(x=focus[0], y=focus[1], span=min(view.width, view.height) / scale)
        shift = (left + right - view.width) / 2, (top + bottom - view.height) / 2
        super().__init__(view.panned(*shift))
        self.marks, self.box = figure.marks, box
        self._focus, self._reach = complex(*focus), math.hypot(right - left, bottom - top) / scale

    def circles(self, disks: Iterable[Iterable[float]], style: Style, key: str = "") -> None:
        arcs = []
        for x, y, radius in disks:
            offset = self._focus - complex(x, y)
            if radius > 0 and abs(abs(offset) - radius) < self._reach:
                sweep = min(math.pi, 2 * self._reach / radius)
                turns = math.atan2(offset.imag, offset.real) + sweep * _ARC
                arcs.append(np.column_stack([np.cos(turns), np.sin(turns)]) * radius + (x, y))
        if arcs:
            corners = np.array(arcs)
            self.segments(corners[:, :-1], corners[:, 1:], style)

    def dots(self, points: ArrayLike, radius: float, style: Style, key: str = "") -> None:
        at, box = self._pixels(points), np.array(self.box)
        within = ((at > box[:2] + radius) & (at < box[2:] - radius)).all(axis=1)
        self.path(paths.dots(at[within], radius), style)
