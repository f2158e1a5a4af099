"""How much is read, and how much a link holds."""

from mec.geometry.errors import InputError

PAGE_POINTS = 5_000_000
PAGE_BYTES = 200_000_000

LINK_LENGTH = 32_000  # characters; every current browser keeps an address this long
LINK_NUMBERS = 200_000  # however well they compress

SVG_DEPTH = 200
SVG_SEGMENTS = 1_000_000

INFLATED_BYTES = 1_000_000_000  # a workbook, unzipped
INFLATION_RATIO = 200  # real sheets unzip to between 3 and 30 times their size


def check_count(count: int, max_points: int | None) -> None:
    if max_points is not None and count > max_points:
        raise InputError(
            f"there are more than {max_points:,} points, which is the limit of the page; "
            "the command mec solve has no such limit"
        )


def check_size(size: int) -> None:
    """Refuse a file that is too big for the page, before it is read."""
    if size > PAGE_BYTES:
        raise InputError(
            f"the file is larger than {PAGE_BYTES // 1_000_000} MB, which is the limit of the "
            "page; the command mec solve has no such limit"
        )
