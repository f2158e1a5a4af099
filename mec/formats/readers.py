"""The table of readers: how each format is known by its content, and which function reads it."""

import re
from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from mec.formats.loading import Loaded, Request
from mec.formats.text import opening
from mec.geometry.errors import InputError
from mec.stepping.work import Work


class Reader(NamedTuple):
    kind: str  # as in "the file is ..."
    function: str  # within mec.formats; its module is imported only when it is needed
    fits: Callable[[bytes], object]
    has_columns: bool = False

    def read(self, data: bytes, request: Request) -> Work[Loaded]:
        module, _, name = self.function.rpartition(".")
        work: Work[Loaded] = getattr(import_module(f"mec.formats.{module}"), name)(data, request)
        return work


def _starts(pattern: bytes) -> Callable[[bytes], object]:
    return lambda data: re.match(pattern, data)


def _has_root(tags: bytes) -> Callable[[bytes], object]:
    """XML whose first element, after any declarations and comments, is one of these."""
    prolog = rb"(?s)(?:\s|\xef\xbb\xbf|<\?.*?\?>|<!--.*?-->|<![^<>]*>?|\]\s*>)*+"
    return _starts(prolog + rb"<(?:\w+:)?(?:" + tags + rb")(?:\s|/|>(?![,;\t]))")


def _is_kmz(data: bytes) -> bool:
    """By the names in the archive's headers, so that one that is cut short is known too."""
    if not data.startswith(b"PK\x03\x04") or b"[Content_Types].xml" in data:
        return False
    return bool(re.search(rb"(?s)PK(?:\x03\x04.{26}|\x01\x02.{42})[^\0]{0,255}?\.(?i:kml)", data))


def _is_markup(data: bytes) -> object:
    """A table's header may be <x>,<y>, so one bracket is not enough."""
    return re.match(r"<(?:[?!]|(?:\w+:)?svg\b|[\w:]+\s+[\w:]+=|\w+>\s*<)", opening(data))


def _is_json(data: bytes) -> object:
    """Bare lists of numbers are left to the reader of tuples, which is quicker and less strict."""
    start = opening(data)
    start = re.sub(r"(?m)^[ \t]*//.*|(?s:\A/\*.*?\*/)", "", start).lstrip()
    return bool(re.match(r"""(?:\[\s*)*\{\s*(?:["'}]|\w+\s*:)|\[\s*\[\s*"[^"]*"\s*,""", start))


def _is_wkt(data: bytes) -> bool:
    start = opening(data)
    name = r"(?:POINT|STRING|RING|GON|CURVE|FACE|TIN|GLE|TION)[ZM\s]*[(E]"
    if not re.search(name, start.upper()):
        return False
    from mec.formats.geo.wkt import is_wkt_file

    return is_wkt_file(start)


WORKBOOK = Reader("a workbook", "xlsx.workbook.read_xlsx", _starts(rb"PK\x03\x04"), True)
_SVG = Reader("an SVG drawing", "svg.drawing.read_svg", _is_markup)
_DXF = Reader("a DXF drawing", "dxf.reader.read_dxf", _starts(rb"AutoCAD Binary DXF"))
_WKT = Reader("WKT", "geo.wkt.read_wkt", _is_wkt)
_TABLE = Reader("a table", "listings.detect.read_text_table", lambda _: True, True)

# The first that fits reads the file.
_BINARY = (
    Reader("a NumPy array", "npy.read_npy", _starts(rb"\x93NUMPY"), True),
    Reader("KMZ", "geo.kml.read_kmz", _is_kmz),
    WORKBOOK,
    _DXF,
)
_TEXT = (
    _DXF._replace(
        fits=_starts(rb"\s*+(?:999[ \t]*(?:\r*\n|\r)[^\r\n]*\s++)*+0+\s+(?i:SECTION)\s+2\s")
    ),
    Reader("GPX", "geo.gpx.read_gpx", _has_root(b"gpx")),
    Reader("KML", "geo.kml.read_kml", _has_root(b"kml|Document|Folder|Placemark")),
    _SVG,
    Reader("JSON", "json.document.read_json", _is_json, True),
    _WKT,
    _TABLE,
)
_NOT_READ = {
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office file; save it as .xlsx or CSV",
    rb"%PDF-": "a PDF; export the drawing as SVG, or the table as CSV",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture of pixels; trace it to SVG first",
    rb"\x80[\x02-\x05]": "a Python pickle, which is never opened; save the array with numpy.save",
    rb"\xfd7zXZ|BZh\d1AY|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "compressed; unpack it first",
    rb"\x00\x00\x27\x0a": "a shapefile; export it as GeoJSON",
    rb"PAR1\x15": "a Parquet file; export it as CSV",
    rb"AC10\d\d\x00": "a DWG drawing; save it as DXF",
    rb"\{\\rtf": "rich text; save it as plain text",
}


def reader_of_binary(data: bytes) -> Reader | None:
    for signature, what in _NOT_READ.items():
        if re.match(signature, data[:64]):
            raise InputError(f"the file is {what}")
    return next((reader for reader in _BINARY if reader.fits(data)), None)


def reader_of_text(data: bytes, name: str, request: Request) -> Reader:
    start = opening(data)
    if "\0" in start and re.search(r"[\x01-\x08]|^\0", start):  # some tables pad words with NUL
        raise InputError("the file is not text, a workbook (.xlsx) or a NumPy array (.npy)")
    reader = next(reader for reader in _TEXT if reader.fits(data))
    if reader is _WKT and request.columns is not None and start[:5].upper() == "POINT":
        return _TABLE  # rows such as POINT (1 2 3) do have columns
    meant_as_svg = name.lower().endswith(".svg") and start.startswith("<")
    return _SVG if meant_as_svg and reader.has_columns else reader
