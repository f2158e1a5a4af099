"""Lines of text into cells, and which separator does that best."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import count, groupby, islice

from mec.formats.limits import TITLE_ROWS
from mec.formats.tables.cells import PLACE, Cell, Row, holds_place, is_data, is_value, trimmed
from mec.formats.tables.layout import names_columns, usual_width
from mec.geometry.errors import InputError
from mec.geometry.headings import match_columns
from mec.stepping.work import Work

SPACES, WIDE_SPACES = " ", "  "  # any run of spaces; a run of two or more, round cells with one
PHRASES = " words"  # any run of spaces, but for those between two words, as in New York
_CANDIDATES = ("\t", ";", "|", SPACES, ",", WIDE_SPACES, ":")  # the first wins a tie
_SAMPLE_ROWS = 30
_Lines = Iterator[tuple[int, str]]

_DECLARED = re.compile(r'\s*"?sep=(\\t|[^\w\n"])"?[^\w\n]*$', re.IGNORECASE | re.MULTILINE)
_COMMENT_SIGN = re.compile(r"\s*(?:#+|//+|%+)")
_COMMENT_AFTER = r'(?<=\d)[ \t]+(?:#|//|%)[ \t][^"]*$'
_RULE = r"[-=+|_: \t\u2500-\u257f]*"
# A no-break space before three digits marks thousands, and a unit belongs to what it follows.
_SPACED_CELL = (
    rf'"([^"]*)"|({PLACE.replace("([", "(?:[")}|'
    r"(?:\S|(?<=\d)\xa0(?=\d{3}(?!\d))|(?<=[^\W\d])\s(?=[(\[]\D)|(?<=\d)\s(?=[cm]?m(?!\S)))+)"
)


def find_separator(text: str) -> Work[str]:
    """The one that finds a header, and rows of equal length with clean numbers."""
    if declared := _DECLARED.match(text):
        return declared[1].replace("\\t", "\t")
    fits, last_line = {}, len(text)
    counts = {each: text.count(each) for each in _CANDIDATES}
    counts[SPACES] += counts["\t"]
    # The commonest goes first, and the others need be tried only on the lines that it took.
    for separator in sorted(filter(counts.get, counts), key=lambda each: -counts[each]):
        fits[separator], last_line = _fit(text, separator, last_line)
        yield 0.0
    best = max((each for each in _CANDIDATES if each in fits), key=fits.__getitem__, default=SPACES)
    uneven = best in (SPACES, WIDE_SPACES) and best in fits and not fits[best][-1]
    return PHRASES if uneven and _fit(text, PHRASES, last_line)[0] > fits[best] else best


def split_rows(text: str, numbers: Iterable[int], separator: str) -> Iterator[Row]:
    """The rows that are not empty. A quoted cell may run over several lines."""
    lazily = (line for part in text.split("\n", 1) for line in part.split("\n"))
    spaced, commented = separator in (SPACES, PHRASES), any(sign in text for sign in "#/%")
    label = r"\s*#\w" if spaced else r"\s*#(?:\w| \d+ \w)"  # as in #7, or # 2 well
    for number, line in (lines := zip(numbers, lazily, strict=False)):
        if sign := _COMMENT_SIGN.match(line):
            first, *rest = cells = _split(line.replace('"', ""), separator) or [""]
            labelled = re.match(label, line) and is_data(Row(0, rest))
            error = is_value(first) and (str(first).strip("#") or all(map(is_value, rest or "#")))
            uncommented = _split(line[sign.end() :].replace('"', ""), separator)
            row = Row(number, cells) if labelled or error else Row(number, uncommented, True)
        elif (number == 1 and _DECLARED.match(line)) or _is_rule(line):
            continue
        elif '"' in line and not spaced:
            row = Row(number, _split_quoted(line, number, lines, separator))
        else:
            after = commented and re.search(_COMMENT_AFTER, line)
            row = Row(number, _split(line[: after.start()] if after else line, separator))
            if after and not spaced and not is_data(row):  # Lot 5 # 2,10,20
                row = Row(number, _split(line, separator))
        if row.cells:
            yield row


def _fit(text: str, separator: str, last_line: int) -> tuple[tuple[float, ...], int]:
    """What speaks for the separator, the weightiest first; and a line that has shown enough."""
    others: list[Row] = []
    data: list[Row] = []
    with suppress(InputError):  # reading the table will report it, if this separator is the best
        for row in split_rows(text, count(1), separator):
            if len(data) == _SAMPLE_ROWS or len(others) > TITLE_ROWS or row.line > last_line:
                break
            (data if is_data(row) else others).append(row)
    width = usual_width(data)
    named = any(
        names_columns(row)
        and (not width or -1 <= len(row.cells) - width <= 0 or not separator.isspace())
        for row in others[-_SAMPLE_ROWS:]
    )
    headed = any(len(row.cells) == width > 1 for row in others[:1])
    clean = sum(_cleanness(row, headed) * (1 if len(row.cells) == width else 0.8) for row in data)
    wordy = len(others) > 1 and len(others[0].cells) == len(others[-1].cells) > 1  # as in 48:30:00
    headed_rows = named and bool(data or (wordy and separator != SPACES))
    even = all(len(row.cells) == width for row in data)
    headers = (row.cells for row in others[-3:] if even and named and len(row.cells) == width)
    places = [place for cells in headers for pair in match_columns(cells).pairs for place in pair]
    aligned = bool(places) and all(is_value(row.cells[n]) for row in data for n in places)
    fit = headed_rows, aligned, round(clean, 6), named, even
    return fit, data[-1].line if clean > 0.9 * _SAMPLE_ROWS else last_line


def _cleanness(row: Row, headed: bool) -> float:
    """The share of the row's digits and separators that ended up in numbers."""
    good = bad = 0.0
    for cell in map(str, row.cells[:200]):
        if is_value(cell) and "," not in (cell[0], cell[-1]):
            good += sum(map(str.isdecimal, cell)) or 1
        else:
            size = len(re.findall(r"[\d,;|\t]", cell))
            share = 0 if not holds_place(cell) else 0.5 if len(row.cells) > 1 else 0.01
            closed = cell.count("(") == cell.count(")") > 0 or re.match(PLACE, cell)
            share = 1 if share and (closed or headed) else share
            good, bad = good + share * size, bad + (1 - share) * size
    return good / (good + bad or 1)


def _is_rule(line: str) -> bool:
    long = "---" in line or "===" in line
    return long and "-\t" not in line and bool(re.fullmatch(_RULE, line))


def _split(line: str, separator: str) -> list[Cell]:
    if separator == WIDE_SPACES:
        return trimmed([cell.strip() for cell in re.split(r"\s{2,}|\t", line.strip())])
    if separator == PHRASES:
        cells = _split(line, SPACES)
        runs = ((value, list(run)) for value, run in groupby(cells, is_value))
        merged = [c for value, run in runs for c in (run if value else [" ".join(map(str, run))])]
        return merged if is_data(Row(0, cells)) else cells
    if separator != SPACES:
        return trimmed([cell.strip() for cell in line.split(separator)])
    if line.isascii() and not re.search(r'["(\[mNS]', line):
        return [*line.split()]
    line = re.sub(r"(?<=[\d°'\" ][NSEW]), ", " ", line)
    return trimmed([inner.strip() or bare for inner, bare in re.findall(_SPACED_CELL, line)])


def _split_quoted(line: str, number: int, lines: _Lines, separator: str) -> list[Cell]:
    if separator == WIDE_SPACES:
        return _split(line.replace('"', ""), separator)
    mark, first = re.escape(separator), line
    form = rf'(?:^|{mark})(?: *"((?:[^"]+|"")*+)" *(?={mark}|\Z)|( *")?([^{mark}]*))'
    while any(opened for _, opened, _ in re.findall(form, line)):
        if line.count('"') % 2 == 0:  # a title such as: "Holes" of plate 7
            return _split(line, separator)
        for _, more in islice(lines, 1000):
            line += "\n" + more
            if more.count('"') % 2:
                break
        rows = (Row(0, _split(each.replace('"', ""), separator)) for each in line.split("\n"))
        if line.count('"') % 2 or (sum(map(is_data, rows)) > 1 and not holds_place(first[1:])):
            raise InputError(f"line {number} opens a quote that is not closed")
    found = re.findall(form, line)
    cells: list[Cell] = [(inner.replace('""', '"') or bare).strip() for inner, _, bare in found]
    whole = _split(str(cells[0]), separator)  # in quotes, as a spreadsheet saves a single column
    is_row = len(cells) == 1 and (sum(map(is_value, whole)) > 1 or names_columns(Row(0, whole)))
    return whole if is_row else trimmed(cells)
