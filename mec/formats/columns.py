"""Which columns of a table are x, y and the radius."""

from typing import NoReturn

from mec.formats import headings
from mec.formats.cells import Cell, Row, is_number, is_value
from mec.formats.loading import DEGREES, AmbiguousColumns, listed, quoted
from mec.geometry.errors import InputError

_PREVIEW_ROWS, _PREVIEW_COLUMNS, _PREVIEW_LETTERS = 8, 200, 60
_ROWS_THAT_SHOW_AN_INDEX = 4
_VAGUE_SIZES = {"d", "size", "rad"}
_ANGLES = {"theta", "phi", "θ", "φ"}


class Columns:
    """The columns of a table, from its header (empty if it has none) and its first rows."""

    def __init__(self, header: list[str], rows: list[Row], width: int) -> None:
        self.header, self.rows, self.width = header, rows, width
        self.notices: list[str] = []

    def choose(self, wanted: str | None) -> tuple[int, ...]:
        """The places of x, y and perhaps the radius, from 0. What was assumed goes in `notices`."""
        if wanted is not None:
            places = self._as_asked(wanted)
        else:
            places = self._by_name() or self._by_content()
        roles = [headings.any_role(self.name(place)) for place in places]
        if {"lon", "lat"} == set(roles[:2]):
            as_asked = DEGREES.replace("x is longitude", "x is latitude, as asked")
            self.notices.append(DEGREES if roles[0] == "lon" else as_asked)
        if wanted is not None and self.has_diameters(places):
            self.notices.append(f"column {self.label(places[2])} holds diameters, which are halved")
        units = {headings.unit(self.name(place)) for place in places} - {""}
        if len(units) > 1:
            self.notices.append(
                f"the columns are in different units ({listed(sorted(units))}), "
                "and their numbers are used as they stand"
            )
        return places

    def has_diameters(self, places: tuple[int, ...]) -> bool:
        return len(places) == 3 and headings.any_role(self.name(places[2])) == "diameter"

    def name(self, place: int) -> str:
        return self.header[place] if place < len(self.header) else ""

    def label(self, place: int) -> str:
        """What a message calls a column."""
        name = self.name(place)
        if not name or is_number(name):
            return str(place + 1)
        return name if name.isalnum() and len(name) <= 40 else quoted(name)

    def cells(self, place: int) -> list[Cell]:
        return [row.cells[place] for row in self.rows if place < len(row.cells)]

    def counts_rows(self, place: int) -> bool:
        """Whether the column runs 0, 1, 2, ... or 1, 2, 3, ..."""
        cells = [str(cell).removesuffix(".0").lstrip("0") or "0" for cell in self.cells(place)]
        return any(cells == list(map(str, range(n, n + len(self.rows)))) for n in (0, 1))

    def _as_asked(self, wanted: str) -> tuple[int, ...]:
        places = tuple(self._find(part.strip()) for part in wanted.split(","))
        if len(places) not in (2, 3) or len(set(places)) < len(places):
            raise InputError(
                f"columns must be two or three different ones, X,Y or X,Y,R, not {quoted(wanted)}"
            )
        return places

    def _find(self, part: str) -> int:
        if part.isdecimal() and len(part) < 10 and 1 <= int(part) <= self.width:
            return int(part) - 1
        for form in (str, str.casefold, headings.bare):
            found = [n for n, name in enumerate(self.header) if form(name) == form(part) != ""]
            if len(found) == 1:
                return found[0]
            if found:
                numbers = listed([place + 1 for place in found])
                raise InputError(f"columns {numbers} are all called {quoted(part)}; give a number")
        there = self._labels(list(range(self.width))) if self.header else f"1 to {self.width}"
        raise InputError(f"there is no column {quoted(part)}; the columns are {there}")

    def _by_name(self) -> tuple[int, ...] | None:
        pairs = headings.find_pairs(self.header)
        if not pairs:
            return None
        if len(pairs) > 1:
            places = sorted({place for pair in pairs for place in pair})
            self._ask(f"columns {self._labels(places)} could all be coordinates")
        sizes = headings.find_sizes(self.header)
        if len(sizes) > 1:
            self._ask(f"columns {self._labels(sizes)} could each be the size of a disk")
        if sizes and _ANGLES & set(map(headings.bare, self.header)):
            self._ask(f"column {self.label(sizes[0])} could be a radius or a polar coordinate")
        vague = [n for n, name in enumerate(self.header) if headings.bare(name) in _VAGUE_SIZES]
        if vague and not sizes:
            self.notices.append(
                f"column {self.label(vague[0])} is not used; for disks, call it radius or diameter"
            )
        return (*pairs[0], *sizes)

    def _by_content(self) -> tuple[int, ...]:
        places = sorted(
            {n for row in self.rows for n, cell in enumerate(row.cells) if is_value(cell)}
        )
        if self.width == 2:
            places = [0, 1]  # so that a bad cell is named as such
        if len(places) < 2:
            raise InputError(
                "there are no points: a table needs two columns of numbers, x and y, and this has "
                + ("only one" if places else "none")
            )
        places = self._without_index(places)
        if len(places) == 3:
            third = f"the third column of numbers (column {self.label(places[2])})"
            self._ask(f"{third} could be a radius or a z")
        if len(places) > 3:
            self._ask(f"there are {len(places):,} columns of numbers and no pair is named x and y")
        names = [self.name(place) for place in places]
        if any(map(headings.role, names)) or any(
            name and headings.is_index(name) for name in names
        ):
            self._ask(f"columns {self._labels(places)} are not named as a pair such as x and y")
        if any(name and not is_number(name) for name in names):
            self.notices.append(f"columns {self._labels(places)} are read as x and y")
        return tuple(places)

    def _without_index(self, places: list[int]) -> list[int]:
        first, *others = places
        if len(others) < 2:
            return places
        if self.header and headings.is_index(self.name(first)):
            return others
        if (
            len(others) == 2
            and len(self.rows) >= _ROWS_THAT_SHOW_AN_INDEX
            and self.counts_rows(first)
        ):
            self.notices.append(
                f"column {self.label(first)} counts the rows, so columns {self._labels(others)} "
                "are read as x and y; if these are disks, head the columns x, y and r"
            )
            return others
        return places

    def _labels(self, places: list[int]) -> str:
        return listed([self.label(place) for place in places])

    def _ask(self, cause: str) -> NoReturn:
        width = min(self.width, _PREVIEW_COLUMNS)
        header = [self.name(place) or f"Column {place + 1}" for place in range(width)]
        rows = [[*row.cells, *[""] * width][:width] for row in self.rows[:_PREVIEW_ROWS]]
        preview = [[str(cell)[:_PREVIEW_LETTERS] for cell in row] for row in rows]
        raise AmbiguousColumns(cause, [name[:_PREVIEW_LETTERS] for name in header], preview)
