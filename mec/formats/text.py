"""From bytes to text, however the file was saved."""

import codecs
import re
from collections.abc import Callable, Iterator

from mec.stepping.work import Work

_Decoder = Callable[[bytes, str, bool], tuple[str, int]]

# Each with the zero bytes that give it away in plain letters, where the mark is missing.
_WIDE: tuple[tuple[bytes, _Decoder, tuple[int, ...]], ...] = (
    (codecs.BOM_UTF32_LE, codecs.utf_32_le_decode, (1, 2, 3)),
    (codecs.BOM_UTF32_BE, codecs.utf_32_be_decode, (0, 1, 2)),
    (codecs.BOM_UTF16_LE, codecs.utf_16_le_decode, (1, 3)),
    (codecs.BOM_UTF16_BE, codecs.utf_16_be_decode, (0, 2)),
)
_PIECE = 1 << 19
BLOCK_BYTES = 1 << 16
EDGE_BYTES = 1 << 11  # short, as the first and last blocks of a table are read cell by cell
_LINES_IN_A_CELL = 100
_LINE_END = re.compile(rb"\r*\n|\r|\Z")
_FENCE = re.compile(r"\A([ \t\r\n]*)```[\w+-]*[ \t]*(?=[\r\n])")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u202a\u202b\u202c\u2060\u061c"
_DASHES = "\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d"
_LOOKALIKES = {
    **dict.fromkeys(_INVISIBLE, ""),
    **dict.fromkeys(_DASHES, "-"),
    **dict.fromkeys("\u202f\u2009\u2007", "\xa0"),
    **dict.fromkeys("\u201c\u201d", '"'),
    **dict.fromkeys("\u2018\u2019\u02bc\u00b4", "'"),
    **dict.fromkeys("│┆┃║", "|"),  # the frames that DuckDB and Polars print
    **dict.fromkeys("─═━", "-"),
    **{"\uff0c": ",", "\uff0e": ".", "\uff1b": ";", "\uff08": "(", "\uff09": ")", "\u3000": " "},
}


def narrowed(data: bytes) -> Work[bytes]:
    """UTF-16 and UTF-32 as UTF-8. Anything else keeps its bytes, but for a byte-order mark."""
    decode = _wide_decoder(data)
    if decode:
        parts, at = [], 0
        while at < len(data):
            text, used = decode(data[at : at + _PIECE], "replace", at + _PIECE >= len(data))
            parts.append(text.encode())
            at += used
            yield at / len(data)
        data = b"".join(parts)
    return data.removeprefix(codecs.BOM_UTF8)


def opening(data: bytes, size: int = 4096) -> str:
    """The first of the text, enough to tell its format."""
    decode = _wide_decoder(data)
    text = (
        decode(data[:size], "replace", True)[0] if decode else data[:size].decode(errors="replace")
    )
    return _FENCE.sub("", text.lstrip("\ufeff")).lstrip("\ufeff \t\r\n")


def unfenced(data: bytes) -> bytes:
    """Without the ``` lines that come with text copied from a chat. Lines keep their numbers."""
    fence = _FENCE.match(data[:256].decode("latin-1"))
    return fence[1].encode() + data[fence.end() :].rstrip().removesuffix(b"```") if fence else data


def decoded(data: bytes) -> str:
    """UTF-8, or else Windows-1252. The legacy code pages agree on digits and separators."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def plain(text: str) -> str:
    """With one kind of line end, and typographic signs as a keyboard has them."""
    for line_end in ("\r\n", "\r\n", "\r"):  # twice, for the \r\r\n of Python's csv on Windows
        if "\r" in text:
            text = text.replace(line_end, "\n")
    if not text.isascii():
        for sign, typed in _LOOKALIKES.items():
            text = text.replace(sign, typed)
    return text


def pieces(data: bytes, step: int = BLOCK_BYTES) -> Iterator[tuple[str, int, float]]:
    """Plain text in whole rows, with the number of its first line and the progress by its end."""
    start, line, size = 0, 1, len(data)
    while size and data[size - 1] in b"\x1a\x00":  # end-of-file marks of old programs
        size -= 1
    while start < size:
        end = min(_row_end(data, start, block_end(start, size, step)), size)
        yield (text := plain(decoded(data[start:end]))), line, end / size
        start, line = end, line + text.count("\n")


def block_end(start: int, size: int, step: int = BLOCK_BYTES) -> int:
    """About where the block from `start` should end, in a text of this size."""
    end = start + (step if start else EDGE_BYTES)
    return min(end, size - EDGE_BYTES) if size - start > 2 * EDGE_BYTES else end


def _row_end(data: bytes, start: int, near: int) -> int:
    """The first line end from `near` that is not inside quotes, unless a quote is a stray one."""
    first = end = next(_LINE_END.finditer(data, near)).end()
    quotes = data.count(b'"', start, end) if data.find(b'"', start, end) >= 0 else 0
    for _ in range(_LINES_IN_A_CELL):
        if quotes % 2 == 0:
            return end
        start, end = end, next(_LINE_END.finditer(data, end)).end()
        quotes += data.count(b'"', start, end)
    return first


def _wide_decoder(data: bytes) -> _Decoder | None:
    for mark, decode, _ in _WIDE:
        if data.startswith(mark):
            return decode
    if b"\0" not in (head := data[:1024]):
        return None
    zeros = tuple(place for place in range(4) if head[place::4].count(0) > len(head) / 8)
    return next((decode for _, decode, places in _WIDE if places == zeros), None)
