"""One way in for every file. The format is told from the content, and a reader loads on demand."""

import os
import warnings
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

from mec.formats.limits import check_count, check_inflated, check_size
from mec.formats.loading import AmbiguousColumns, Loaded, Request, portion, quoted, refuse_columns
from mec.formats.readers import WORKBOOK, reader_of_binary, reader_of_text
from mec.formats.text import narrowed, unfenced
from mec.geometry.errors import InputError
from mec.geometry.scene import Scene, metadata
from mec.stepping.work import Work, drain, relayed

__all__ = ["AmbiguousColumns", "Loaded", "file_bytes", "load", "load_all", "read"]

_GZIP = b"\x1f\x8b"


def read(
    path_or_bytes: str | os.PathLike[str] | bytes | IO[bytes] | IO[str],
    *,
    columns: str | Iterable[str | int] | None = None,
    sheet: str | int | None = None,
    by: str | int | None = None,
) -> Scene:
    """The shapes in a table, a scene file, a drawing (SVG, DXF) or a map (GeoJSON, WKT, GPX, KML).

    The file is given as a path, as bytes, or open. `columns` picks X,Y from a table, or for disks
    X,Y,radius=R or X,Y,diameter=D, and `sheet` picks from a workbook, each by name or by number
    from 1. `by` names the column, property or layer that gives the scene its `groups`. Whatever
    was assumed or left out is reported as a warning.

    >>> read(b"Nr;X [mm];Y [mm]\\n1;0,5;1,25\\n2;1.006,5;-3").points.tolist()
    [[0.5, 1.25], [1006.5, -3.0]]
    >>> read(b"0 0 1\\n4 0 2", columns="1,2,radius=3")
    <Scene: 2 disks>
    """
    if columns is not None and not isinstance(columns, str):
        parts = columns if isinstance(columns, Iterable) else [columns]
        columns = ",".join(map(str, parts))
    by = None if by is None else str(by)
    loaded = load_all(*_content(path_or_bytes), columns=columns, sheet=sheet, by=by)
    for notice in loaded.notices:
        warnings.warn(notice, stacklevel=2)
    return loaded.scene


def load(data: bytes, name: str = "", **choices: Any) -> Work[Loaded]:
    """Read a file in short slices, yielding a progress that rises from 0 to 1.

    `choices` are the fields of a Request. `max_points` brings in the page's limit on size too.
    """
    request, reached = Request(**choices), 0.0

    def rising(progress: object) -> float:
        nonlocal reached
        return (reached := max(reached, progress) if isinstance(progress, float) else reached)

    loaded = yield from relayed(_load(data, name, request), rising)
    check_count(len(loaded.scene), request.max_points)
    return loaded


def load_all(data: bytes, name: str = "", **choices: Any) -> Loaded:
    """The same in one go."""
    return drain(load(data, name, **choices))


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    name = os.fspath(path)
    if "\n" in name or "\0" in name:
        raise InputError("a str is taken as a path; to read the text itself, pass text.encode()")
    try:
        return Path(name).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None


def _content(source: object) -> tuple[bytes, str]:
    """The bytes of whatever `read` was given, and its name if it has one."""
    if isinstance(source, str | os.PathLike):
        return file_bytes(source), os.fspath(source)
    content = source
    if callable(read_all := getattr(source, "read", None)):
        try:
            content = read_all()
        except UnicodeDecodeError:
            raise InputError("the open file is not in its encoding; open it with 'rb'") from None
        except (OSError, ValueError, EOFError) as error:
            raise InputError(f"cannot read the open file: {error}") from None
    if isinstance(content, str):
        content = content.encode(errors="replace")
    if not isinstance(content, bytes | bytearray | memoryview):
        raise InputError(f"read takes a path, bytes or an open file, not {type(source).__name__}")
    return bytes(content), str(getattr(source, "name", ""))


def _load(data: bytes, name: str, request: Request) -> Work[Loaded]:
    if request.max_points is not None:
        check_size(len(data))
    if data.startswith(_GZIP):
        data = yield from portion(_gunzipped(data, request), 0, 0.05)
    if (reader := reader_of_binary(data)) is None:
        data = unfenced((yield from portion(narrowed(data), 0, 0.05)))
        reader = reader_of_text(data, name, request)
    if request.sheet is not None and reader is not WORKBOOK:
        raise InputError("a sheet can be chosen only in a workbook (.xlsx), and this is not one")
    if not reader.has_columns:
        refuse_columns(request, reader.kind)
    loaded = yield from reader.read(data, request)
    if request.by is not None and metadata(loaded.scene).groups is None:
        raise InputError(f"the file is {reader.kind}, with no {quoted(request.by)} to group by")
    if request.each and metadata(loaded.scene).groups is None:
        raise InputError(
            f"the file is {reader.kind}, with no features or objects to take one by one"
        )
    return loaded


def _gunzipped(data: bytes, request: Request) -> Work[bytes]:
    stream, pieces, size = zlib.decompressobj(wbits=31), [], 0
    for start in range(0, len(data), 1 << 14):
        rest = data[start : start + (1 << 14)]
        while rest:
            if stream.eof:  # gzip files may be joined end to end
                stream = zlib.decompressobj(wbits=31)
            try:
                pieces.append(stream.decompress(rest))
            except zlib.error:
                raise InputError("the gzip file is damaged") from None
            rest, size = stream.unused_data, size + len(pieces[-1])
        check_inflated(size, len(data), request.max_points)
        yield start / len(data)
    if not stream.eof:
        raise InputError("the gzip file is cut short")
    return b"".join(pieces)
