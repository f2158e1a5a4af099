"""The zip archive of a workbook, checked before openpyxl is let into it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from mec.formats.limits import check_inflated
from mec.formats.loading import Request
from mec.geometry.errors import InputError
from mec.stepping.work import Work

_PIECE, _OVERLAP = 1 << 18, 64
_DAMAGED = "the workbook is damaged or cut short; save it again, or as CSV"
_HAS_FORMULA = re.compile(rb"[<:]f[\s/>]")
# A cell with a formula: its attributes, and its saved value. Any tag may have a namespace prefix.
_FORMULA = re.compile(
    rb"<(?:\w+:)?c\b([^<>]*)>\s*<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</[^<>]*>)"
    rb"\s*(?:<(?:\w+:)?(?:v|is)\b[^<>]*>\s*(<(?:\w+:)?[tr]\b|[^<\s]*))?"
)
_COMPUTE_ON_LOAD = re.compile(rb"""fullCalcOnLoad\s*=\s*["'](?:1|true)""")
# Strict OOXML differs from the usual kind, as far as cells go, only in the names of its namespaces.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")
_TRANSITIONAL = rb"http://schemas.openxmlformats.org/\1/2006/"


class Inspected(NamedTuple):
    data: bytes  # in a form that openpyxl reads
    uncomputed: bool  # some formula has no saved value
    doubtful: bool  # some zeros may stand for values that were never computed


def inspect(data: bytes, request: Request) -> Work[Inspected]:
    """Refuse what is no workbook or would swell, and see whether its formulas have values."""
    with failing_plainly():
        archive = zipfile.ZipFile(io.BytesIO(data))
    _check_kind(archive.namelist())
    total = sum(part.file_size for part in archive.infolist())  # zipfile reads no more than this
    check_inflated(total, len(data), request.max_points)
    saved: set[str] = set()  # what the formulas have: "none", "zero" or "value"
    done, marked, strict = 0, False, False
    for part in archive.infolist():
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(_DAMAGED)  # zipfile puts no bound on what other methods inflate
        for piece in _pieces(archive, part):
            if b"<!ENTITY" in piece.replace(b"\0", b""):
                raise InputError("the workbook declares XML entities, which are never expanded")
            if "workbook" in part.filename:
                marked = marked or bool(_COMPUTE_ON_LOAD.search(piece))
                strict = strict or bool(_STRICT.search(piece))
            elif b"f" in piece and _HAS_FORMULA.search(piece):
                for attributes, value in set(_FORMULA.findall(piece)):
                    if value or not re.search(rb"""t\s*=\s*["']str""", attributes):  # as for =""
                        saved.add({b"": "none", b"0": "zero"}.get(value, "value"))
            done += len(piece)
            yield min(done / (total or 1), 1.0)
    # XlsxWriter saves 0 for every formula, and asks for them to be computed on opening.
    uncomputed = "none" in saved or (marked and saved == {"zero"})
    data = (yield from _as_transitional(archive)) if strict else data
    return Inspected(data, uncomputed, marked and "zero" in saved and not uncomputed)


@contextmanager
def failing_plainly() -> Iterator[None]:
    """A damaged workbook makes zipfile and openpyxl raise errors of a dozen kinds."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            yield
    except (InputError, ImportError, MemoryError):
        raise
    except Exception:
        raise InputError(_DAMAGED) from None


def _as_transitional(archive: zipfile.ZipFile) -> Work[bytes]:
    with zipfile.ZipFile(file := io.BytesIO(), "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            with failing_plainly():
                source, target = archive.open(name), copy.open(name, "w")
            with target:
                for number in range(archive.getinfo(name).file_size // _PIECE + 1):
                    piece = source.read(_PIECE)  # namespaces are declared at the start
                    target.write(piece if number else _STRICT.sub(_TRANSITIONAL, piece))
                    yield 1.0
    return file.getvalue()


def _pieces(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """The part's text, cut between rows where it has rows."""
    with failing_plainly():
        stream = archive.open(part)
    rest = b""
    while True:
        with failing_plainly():
            more = stream.read(_PIECE)
        if len(more) < _PIECE:
            yield rest + more
            return
        piece, row, after = (rest + more).rpartition(b"<row")
        if not piece:
            piece, row, after = row + after, b"", after[-_OVERLAP:]
        rest = row + after
        yield piece


def _check_kind(names: list[str]) -> None:
    if "content.xml" in names:
        raise InputError("the file is an OpenDocument file; save it as .xlsx or CSV")
    if "xl/workbook.bin" in names:
        raise InputError("the file is a binary workbook; save it as .xlsx or CSV")
    if any(name.endswith(".npy") for name in names):
        raise InputError("the file is an .npz archive; save the one array with numpy.save")
    if not any(name.startswith("xl/") for name in names):
        raise InputError("the file is a zip archive but no workbook (.xlsx); unpack it first")
