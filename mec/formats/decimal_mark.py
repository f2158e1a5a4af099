"""Whether a table writes one and a half as 1.5 or as 1,5. One answer holds for the whole table."""

from typing import NamedTuple

from mec.formats.blocks import Table
from mec.formats.cells import marks_that_fit
from mec.formats.layout import SAMPLE_ROWS, Layout
from mec.formats.loading import Work, quoted
from mec.geometry.errors import InputError


class Mark(NamedTuple):
    sign: str
    reason: str = ""  # the cell that shows it
    notice: str = ""


class _Doubt(NamedTuple):
    place: str
    cell: str


def find_mark(table: Table, layout: Layout) -> Work[Mark]:
    """The first number that can be read in only one way decides. 1,234 and 1.234 cannot."""
    doubts: dict[str, _Doubt] = {}
    seen, whole_numbers = 0, False
    for block in table.blocks():
        yield 0.0
        marks = block.marks()
        # Past the first rows only a comma can change the outcome, or the first point of all.
        if seen > SAMPLE_ROWS and "," not in marks and ("." in doubts or "." not in marks):
            continue
        for row in block.rows():
            seen += 1
            if seen % SAMPLE_ROWS == 0:
                yield 0.0
                if "," not in marks and ("." in doubts or "." not in marks):
                    break
            if row.comment or row.line < layout.first_line:
                continue
            for place in layout.places:
                cell = row.cells[place] if place < len(row.cells) else ""
                if not isinstance(cell, str) or ("." not in cell and "," not in cell):
                    whole_numbers = True
                    continue
                where = f"{table.word} {row.line}, column {layout.columns.label(place)}"
                fitting = marks_that_fit(cell)
                if len(fitting) == 1:
                    return Mark(fitting, f"{where} has {quoted(cell)}")
                if fitting:
                    doubts.setdefault("," if "," in cell else ".", _Doubt(where, cell))
    return _by_custom(doubts, table.separator, whole_numbers)


def _by_custom(doubts: dict[str, _Doubt], separator: str, whole_numbers: bool) -> Mark:
    if "," in doubts:
        place, cell = doubts[","]
        cause = f"{place} has {quoted(cell)}, whose comma could mark decimals or thousands"
        if separator != ";" or "." in doubts:
            raise InputError(
                f"{cause}, and no other number tells which; to settle it for the whole table, "
                f"write it as {_digits(cell)}0 (decimals) or {_digits(cell)}.0 (thousands)"
            )
        remedy = "if it marks thousands, save the file without such marks"
        return Mark(",", notice=f"{cause}; it is read as a decimal comma; {remedy}")
    if "." in doubts and (separator == ";" or (separator == "\t" and whole_numbers)):
        place, cell = doubts["."]
        return Mark(
            ".",
            notice=f"{place} has {quoted(cell)}, which is read with a decimal point; "
            "if the point marks thousands, save the file without such marks",
        )
    return Mark(".")


def _digits(cell: str) -> str:
    return "".join(letter for letter in cell if letter.isdigit() or letter in "-,")
