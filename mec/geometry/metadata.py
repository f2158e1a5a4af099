"""What a scene knows beside its coordinates: names, groups and units."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from numbers import Real
from typing import Any, NamedTuple

from mec.geometry.errors import InputError

SAVED_FIELDS = ("names", "groups", "unit", "scale", "earth", "radius_unit", "miles", "page")
METRES_IN = {"m": 1.0, "km": 1000.0, "mi": 1609.344, "nmi": 1852.0, "ft": 0.3048}


class Metadata(NamedTuple):
    """`names` and `groups` have an entry for each shape. A reader's may be filled in lazily."""

    names: Sequence[str] | None = None  # "" for a shape that has none
    groups: Sequence[Hashable] | None = None
    unit: str | None = None
    scale: float | None = None  # how many units long one step of a coordinate is
    earth: bool = False  # the shapes are places, to be solved on the Earth
    radius_unit: str | None = None  # of disks on the Earth; metres if None
    miles: bool = False  # lengths on the Earth are shown in miles
    page: tuple[float, ...] | None = None  # a drawing's left, top, width and height
    # What a reader noticed. These are not saved.
    geographic: bool = False  # x and y were called longitude and latitude
    projection: str | None = None  # the name of the projected system that x and y are in
    group_columns: tuple[str, ...] = ()  # what the shapes could be grouped by
    # Given each shape's circle by its index, works out how far a drawing's strokes stick out.
    strokes: Callable[..., Any] | None = None
    object_noun: str = ""  # such as "feature", if a circle for each of those would make sense


_NONE = Metadata()


def checked_metadata(
    count: int, names: object, groups: object, unit: object, scale: object
) -> Metadata:
    if names is None and groups is None and unit is None and scale is None:
        return _NONE
    if unit is not None and not (isinstance(unit, str) and unit.strip()):
        raise InputError(f'unit must be text such as "mm", not {_shown(unit)}')
    if scale is not None and unit is None:
        raise InputError("scale needs a unit, since it says how many units long a step is")
    return Metadata(
        None if names is None else _names(_one_each(names, count, "names")),
        None if groups is None else _groups(_one_each(groups, count, "groups")),
        unit,
        None if unit is None else _scale(1.0 if scale is None else scale),
    )


def _one_each(values: Any, count: int, what: str) -> tuple[Any, ...]:
    if isinstance(values, str | bytes | dict | set) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {type(values).__name__}")
    entries = tuple(values.tolist() if hasattr(values, "tolist") else values)
    if len(entries) != count:
        raise InputError(f"there are {len(entries):,} {what} for {count:,} shapes; give one each")
    return entries


def _names(names: tuple[Any, ...]) -> tuple[str, ...]:
    for index, name in enumerate(names):
        if name is not None and not isinstance(name, str):
            raise InputError(f"names[{index}] must be text, not {_shown(name)}")
    return tuple(name or "" for name in names)


def _groups(labels: tuple[Any, ...]) -> tuple[Hashable, ...]:
    for index, label in enumerate(labels):
        if not isinstance(label, Hashable):
            raise InputError(f"groups[{index}] must be text or a number, not {_shown(label)}")
    return labels


def _scale(scale: object) -> float:
    if isinstance(scale, bool) or not isinstance(scale, Real) or not 0 < float(scale) < math.inf:
        raise InputError(f"scale must be a positive number, not {_shown(scale)}")
    return float(scale)


def _shown(value: object) -> str:
    return repr(value)[:40]
