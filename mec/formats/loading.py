"""What every reader is given and gives back."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from mec.geometry.errors import InputError
from mec.geometry.inputs import Floats
from mec.geometry.scene import Scene
from mec.stepping.work import Result, Work, relayed

DEGREES = (
    "longitude and latitude are solved as plane coordinates (x is longitude), "
    "so the radius is in degrees and is no distance on the ground; "
    "for metres, use --earth (earth=True in Python)"
)
LATITUDE_FIRST = DEGREES.partition(";")[0].replace("x is longitude", "x is latitude, as asked")
ONLY_ON_EARTH = "so the disks have their true size only on the Earth"
NO_WRAPPING = "longitudes do not wrap round at 180°, so the circle spans the whole map"


class Preview(NamedTuple):
    """Enough of a table to choose columns from, and those that were chosen or are likeliest."""

    header: list[str]  # "" for a column with no heading
    rows: list[list[str]]
    places: tuple[int, ...]  # of x, y and perhaps the size, from 0
    size: str  # "radius" or "diameter"
    sheet: str = ""
    groups: tuple[int, ...] = ()  # the columns that look like groups
    polar: bool = False  # the places are an angle's and a radius's, to choose as angle=A,radius=R


class Request(NamedTuple):
    """`picker` is shown each table that could be read, and last the one that is."""

    columns: str | None = None
    max_points: int | None = None
    sheet: str | int | None = None
    picker: Callable[[Preview], None] | None = None
    by: str | None = None  # the column, property or layer that names each shape's group
    each: bool = False  # a group for each feature or drawn object
    polar: bool = False  # angle and radius are expected, and need no asking about
    nominal: float | None = None  # the radius that a polar table's deviations are from

    def remedy(self, option: str, value: str) -> str:
        """How whoever is asking can make a choice."""
        if self.picker:
            return "press Choose columns"
        return f"use --{option} {value} ({option}= in Python)"


class Loaded(NamedTuple):
    scene: Scene
    notices: tuple[str, ...] = ()


class AmbiguousColumns(InputError):  # noqa: N818 (it is a question as much as an error)
    """A table that does not say which columns to use."""

    def __init__(self, cause: str, likely: str = "") -> None:
        super().__init__(cause, likely)
        self.cause, self.likely = cause, likely

    def __str__(self) -> str:
        if self.likely:
            return (
                f"{self.cause}; choose with --columns {self.likely} if so, and X,Y if they are x "
                "and y, by name or by number from 1 (columns= in Python)"
            )
        return (
            f"{self.cause}; choose with --columns X,Y for points, and X,Y,radius=R or "
            "X,Y,diameter=D for disks, by name or by number from 1 (columns= in Python)"
        )


def portion(work: Work[Result], start: float, end: float) -> Work[Result]:
    """The same work, as the part of a longer job from `start` to `end`."""
    return relayed(work, lambda p: start + (end - start) * p if isinstance(p, float) else p)


def joined(parts: list[Floats]) -> Work[Floats]:
    """The parts end to end. Each is let go as it is copied, which leaves the list empty."""
    end = sum(map(len, parts))
    numbers = np.empty((end, parts[0].shape[1]))
    while parts:
        part = parts.pop()
        numbers[end - len(part) : end] = part
        end -= len(part)
        yield 1.0
    return numbers


def for_earth(notices: Sequence[str]) -> tuple[str, ...]:
    """The notices that still hold when places are solved on the Earth."""
    if LATITUDE_FIRST in notices:
        raise InputError("on the Earth longitude comes first, so the chosen columns are swapped")
    planar = DEGREES, NO_WRAPPING, ONLY_ON_EARTH
    return tuple(notice for notice in notices if not notice.endswith(planar))


def refuse_columns(request: Request, kind: str) -> None:
    if request.columns is not None:
        raise InputError(f"columns can be chosen only in a table, and this is {kind}")


def quoted(text: object) -> str:
    """A file's own words, fit for a message of one line."""
    words = str(text).strip()
    return repr(words if len(words) <= 40 else words[:37] + "...")


def listed(items: Sequence[object], most: int = 8) -> str:
    """As in a sentence: "2, 3 and 4"."""
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def rounded_up(length: float) -> str:
    """To three digits, but so that rounding errors do not make 0.5 into 0.501."""
    if not 1e-300 < length < 1e300:
        return f"{length:.3g}"
    step = 10.0 ** (math.floor(math.log10(length)) - 2)
    return f"{math.ceil(length * (1 - 1e-9) / step) * step:g}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
