"""Points or disks from any table. No row is left out without a word."""

import re
from collections.abc import Iterable
from itertools import islice

import numpy as np

from mec.formats import headings
from mec.formats.blocks import Block, Table, joined, table_of_values
from mec.formats.cells import Cell, Row, is_number, is_summary, is_value, marks_that_fit, to_number
from mec.formats.decimal_mark import Mark, find_mark
from mec.formats.layout import (
    MOST_TITLE_ROWS,
    NO_POINTS,
    SAMPLE_ROWS,
    Layout,
    bare_layout,
    find_layout,
    is_data,
)
from mec.formats.limits import check_count
from mec.formats.loading import Loaded, Request, Work, counted, listed, quoted
from mec.geometry.errors import InputError
from mec.geometry.inputs import Floats
from mec.geometry.scene import Scene, replaced

_ROWS_BETWEEN_PAUSES = 200


def read_table(table: Table, request: Request) -> Work[Loaded]:
    head = yield from _head(table)
    if _runs_across(head):
        table = table_of_values(_transposed(head), "cell")
        head = yield from _head(table)
    if table.titles:
        layout = find_layout(head, request.columns, table.word, table.separator == " ")
    else:
        layout = bare_layout(head, request.columns)
    mark = yield from find_mark(table, layout)
    body = _Body(table, layout, mark)
    parts, count = [], 0
    for block in table.blocks():
        parts.append((yield from body.numbers(block)))
        count += len(parts[-1])
        check_count(count, request.max_points)
        yield block.progress
    _check_total(count, layout, table.word)
    numbers = yield from joined(parts)
    notices = tuple(filter(None, [*layout.notices, mark.notice, *body.notices()]))
    if len(layout.places) == 2:
        return Loaded(replaced(Scene(), points=numbers), notices)
    if layout.columns.has_diameters(layout.places):
        numbers[:, 2] /= 2
    return Loaded(replaced(Scene(), disks=numbers), notices)


def _head(table: Table) -> Work[list[Row]]:
    """The rows down to the first hundred that hold numbers."""
    head: list[Row] = []
    data = 0
    for block in table.blocks():
        yield 0.0
        for row in block.rows():
            head.append(row)
            data += is_data(row)
            if data > SAMPLE_ROWS or (data and len(head) > MOST_TITLE_ROWS):
                return head
            if len(head) > MOST_TITLE_ROWS:
                raise InputError(
                    f"there are no points in the first {MOST_TITLE_ROWS:,} {table.word}s, which "
                    "is the limit for titles and comments; a table needs two columns of numbers"
                )
    return head


def _runs_across(head: list[Row]) -> bool:
    """A row of x and a row of y, each with its name in front."""
    rows = [row for row in head if is_data(row)]
    names = [row.cells[0] for row in rows]
    return (
        len(rows) in (2, 3) and all(map(headings.role, names)) and bool(headings.find_pairs(names))
    )


def _transposed(head: list[Row]) -> list[list[Cell]]:
    rows = [row.cells for row in head if not row.comment and headings.role(row.cells[0])]
    return [[row[n] if n < len(row) else "" for row in rows] for n in range(max(map(len, rows)))]


def _check_total(count: int, layout: Layout, word: str) -> None:
    if not count:
        raise InputError(NO_POINTS)
    if layout.count_row and (stated := int(layout.count_row.cells[0])) != count:
        raise InputError(
            f"{word} {layout.count_row.line} holds the single number {stated}, which is neither "
            f"a point nor the count of the {counted(count, 'row')} below it"
        )


class _Body:
    """Reads the rows under the header, and keeps account of those that it leaves out."""

    def __init__(self, table: Table, layout: Layout, mark: Mark) -> None:
        self.word, self.spaced = table.word, table.separator == " "
        self.titles = table.titles
        self.layout, self.mark, self.columns = layout, mark, layout.columns
        self.after = max(layout.places) + 1
        self.numbers_follow = any(map(is_number, self.columns.cells(self.after)))
        self.started = False
        self.unit = ""
        self.footer: list[Row] = []  # rows of words, which are in order only if no numbers follow
        self.summaries: list[int] = []
        self.commented: list[int] = []

    def numbers(self, block: Block) -> Work[Floats]:
        # The first block has the header and the last may have totals.
        if self.started and not self.footer and block.progress < 1:
            quick = block.quickly(self.layout, self.mark.sign)
            if quick is not None and not (quick[:, 2:] < 0).any():
                return quick
        found: list[list[float]] = []
        rows = iter(block.rows())
        while some := list(islice(rows, _ROWS_BETWEEN_PAUSES)):
            found += self._points(some)
            yield block.progress
        self.started = self.started or bool(found)
        return np.array(found, dtype=np.float64).reshape(-1, len(self.layout.places))

    def notices(self) -> list[str]:
        reasons = (
            (self.commented, "as a comment, though it holds numbers"),
            (self.summaries, "as a total or an average"),
            ([row.line for row in self.footer], "as a note under the table"),
        )
        return [
            f"{self.word} {lines[0]} is left out {reason}"
            + (f", and likewise {listed(lines[1:])}" if lines[1:] else "")
            for lines, reason in reasons
            if lines
        ]

    def _points(self, rows: Iterable[Row]) -> list[list[float]]:
        points = []
        for row in rows:
            if row.comment:
                if self._looks_whole(row):
                    self.commented.append(row.line)
            elif row.line < self.layout.first_line or row.cells == self.columns.header:
                continue  # files joined end to end repeat their header
            elif self.titles and is_summary(row.cells[0]):
                self.summaries.append(row.line)
            elif self.titles and self._is_words(row):
                self.footer.append(row)
            else:
                if self.footer:
                    self._point(self.footer[0])  # raises: those words were amid the table
                points.append(self._point(row))
        return points

    def _looks_whole(self, row: Row) -> bool:
        """Whether the comment sign may be only the start of a label, as in "#7"."""
        places = self.layout.places
        if 0 in places or len(row.cells) < self.after:
            return False
        return all(is_number(row.cells[place]) for place in places)

    def _is_words(self, row: Row) -> bool:
        if len(row.cells) == 1:
            return not re.match(r"[-+.]?\d", str(row.cells[0])) and not is_value(row.cells[0])
        return (
            self.spaced
            and len(row.cells) != self.columns.width
            and not is_data(row)
            and not is_value(row.cells[0])
        )

    def _point(self, row: Row) -> list[float]:
        point = [self._number(row, axis) for axis in range(len(self.layout.places))]
        if len(row.cells) != self.columns.width:
            self._check_width(row)
        if len(point) == 3 and point[2] < 0:
            size = "diameter" if self.columns.has_diameters(self.layout.places) else "radius"
            column = self.columns.label(self.layout.places[2])
            raise InputError(
                f"{self.word} {row.line} has a negative {size} ({point[2]:g} in column {column})"
            )
        return point

    def _number(self, row: Row, axis: int) -> float:
        place = self.layout.places[axis]
        cell = row.cells[place] if place < len(row.cells) else ""
        if cell == "":
            name, column = ("x", "y", "radius")[axis], self.columns.label(place)
            raise InputError(f"{self.word} {row.line} has no {name}: column {column} is empty")
        try:
            value, unit = to_number(cell, self.mark.sign)
            if unit and self.unit not in ("", unit):
                raise InputError(f"is in {unit}, and earlier cells are in {self.unit}")
        except InputError as error:
            cause = str(error)
            if self.mark.reason and self.mark.sign not in (marks_that_fit(cell) or ".,"):
                cause = f"has {quoted(cell)} but {self.mark.reason}; keep to one decimal mark"
            where = f"{self.word} {row.line}, column {self.columns.label(place)}"
            raise InputError(f"{where} {cause}") from None
        self.unit = unit or self.unit
        return value

    def _check_width(self, row: Row) -> None:
        """A cell too many or too few may have pushed the numbers into the wrong columns."""
        size, width = len(row.cells), self.columns.width
        if size < width and not self.spaced:
            return
        number_follows = size > self.after and is_value(row.cells[self.after])
        if number_follows or self.numbers_follow:
            remedy = "put quotes round any cell that holds a separator, and head every column"
            raise InputError(
                f"{self.word} {row.line} has {counted(size, 'cell')} where the table has {width}; "
                + (remedy if size > width else "a cell is missing")
            )
