"""Points, disks and curves, together."""

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from mec.geometry.errors import InputError
from mec.geometry.inputs import Floats, Rows, as_disks, as_points, is_plain
from mec.geometry.metadata import METRES_IN, SAVED_FIELDS, Metadata, checked_metadata

if TYPE_CHECKING:
    from mec.geometry.curve import Curve

KINDS = ("points", "disks", "curves")


class Scene:
    """The shapes to enclose: `points` (n, 2), `disks` (m, 3) and a tuple of `curves`.

    Shapes are counted through points, then disks, then curves. `y_down` marks a drawing whose y
    axis points down, as in SVG; it changes how the scene is shown and never the answer.

    `names` and `groups` have an entry for each shape, and one step of a coordinate is `scale`
    `unit`s long. Each is None where unknown. Scenes with the same shapes are equal.

    >>> scene = Scene(points=[(0, 0), (6, 0)], disks=[(0, 8, 1)])
    >>> scene, len(scene)
    (<Scene: 2 points, 1 disk>, 3)
    """

    __slots__ = ("_curves", "_disks", "_metadata", "_points", "_y_down")

    def __init__(
        self,
        points: Rows | None = None,
        disks: Rows | None = None,
        curves: "Iterable[Curve] | None" = None,
        *,
        y_down: bool = False,
        names: Iterable[str] | None = None,
        groups: Iterable[Hashable] | None = None,
        unit: str | None = None,
        scale: float | None = None,
    ) -> None:
        known: dict[str, Any] = {}
        if not (points is None or is_plain(points)) or not (disks is None or is_plain(disks)):
            points, disks, known = _adapted(points, disks)
        self._points = _NO_POINTS if points is None else _read_only(as_points(points))
        self._disks = _NO_DISKS if disks is None else _read_only(as_disks(disks))
        self._curves = () if curves is None else _as_curves(curves)
        self._y_down = bool(y_down)
        self._metadata = checked_metadata(len(self), names, groups, unit, scale)
        if known:
            unset = {key: value for key, value in known.items() if not getattr(self._metadata, key)}
            if len(unset.get("names", self)) != len(self):  # they are of only some of the shapes
                del unset["names"]
            self._metadata = self._metadata._replace(**unset)

    @property
    def points(self) -> Floats:
        return self._points

    @property
    def disks(self) -> Floats:
        return self._disks

    @property
    def curves(self) -> "tuple[Curve, ...]":
        return self._curves

    @property
    def y_down(self) -> bool:
        return self._y_down

    @property
    def names(self) -> tuple[str, ...] | None:
        return self._filled_in("names")

    @property
    def groups(self) -> tuple[Hashable, ...] | None:
        return self._filled_in("groups")

    @property
    def unit(self) -> str | None:
        return self._metadata.unit

    @property
    def scale(self) -> float | None:
        return self._metadata.scale

    def __len__(self) -> int:
        return len(self._points) + len(self._disks) + len(self._curves)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Scene)
            and np.array_equal(self._points, other._points)
            and np.array_equal(self._disks, other._disks)
            and (self._curves, self._y_down) == (other._curves, other._y_down)
        )

    def __repr__(self) -> str:
        return f"<Scene: {describe(self)}>"

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        """Plain values alone, so that a pickle names no private class."""
        state = {slot: getattr(self, slot) for slot in self.__slots__}
        plain = self._metadata._replace(
            names=self.names, groups=self.groups, strokes=None
        )._asdict()
        return None, state | {"_metadata": plain}

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        for slot, value in state[1].items():
            setattr(self, slot, value)
        self._metadata = Metadata(**state[1].get("_metadata", {}))

    def _filled_in(self, field: str) -> tuple[Any, ...] | None:
        values: Any = getattr(self._metadata, field)
        if values is None or isinstance(values, tuple):
            return values
        values = tuple(values.tolist() if hasattr(values, "tolist") else values)
        self._metadata = self._metadata._replace(**{field: values})
        return tuple(values)


def metadata(scene: Scene) -> Metadata:
    return scene._metadata


def replaced(
    scene: Scene,
    *,
    points: Floats | None = None,
    disks: Floats | None = None,
    curves: "tuple[Curve, ...] | None" = None,
    **known: Any,
) -> Scene:
    """The scene with some parts, or fields of its Metadata, swapped for ones known to be good.

    Names and groups that no longer match the shapes in number are dropped.
    """
    new = Scene.__new__(Scene)
    new._points = scene.points if points is None else _read_only(points)
    new._disks = scene.disks if disks is None else _read_only(disks)
    new._curves = scene.curves if curves is None else curves
    new._y_down = scene.y_down
    if any(part is not None for part in (points, disks, curves)):
        known = {"strokes": None} | known  # they were those of the shapes as they were read
    if len(new) != len(scene):
        known = {"names": None, "groups": None} | known
    new._metadata = scene._metadata._replace(**known) if known else scene._metadata
    return new


def with_details(scene: Scene, **known: Any) -> Scene:
    """The scene with these fields of its Metadata set. A unit's scale is 1 unless it is given."""
    if known.get("unit") and known.get("scale") is None:
        known["scale"] = 1.0
    return replaced(scene, **known)


def identical(one: Scene, other: Scene | None) -> bool:
    """Equal in all that is saved, and not in their shapes alone."""
    return other is not None and one == other and saved_metadata(one) == saved_metadata(other)


def saved_metadata(scene: Scene) -> dict[str, Any]:
    """The fields that files and links keep, where they are set."""
    known = metadata(scene)._replace(names=scene.names, groups=scene.groups)._asdict()
    if not scene.unit:  # a page serves only to place a circle at true size
        known["page"] = None
    return {field: known[field] for field in SAVED_FIELDS if known[field]}


def check_planar(scene: Scene, taker: str) -> None:
    if metadata(scene).earth:
        raise InputError(f"{taker} works in the plane, not on the Earth")


def in_metres(scene: Scene) -> Scene:
    """A scene on the Earth with its disks' radii in metres, if their unit is a known one."""
    known = metadata(scene)
    if not known.earth or known.radius_unit not in METRES_IN:
        return scene
    with np.errstate(over="ignore"):
        disks = scene.disks * (1, 1, METRES_IN[known.radius_unit])
    return replaced(scene, disks=np.nan_to_num(disks), radius_unit=None)


def only_points(given: Rows | Scene, taker: str) -> Floats:
    """The checked points, for a function that needs one at least and takes no other shape."""
    scene = given if isinstance(given, Scene) else Scene(given)
    check_planar(scene, taker)
    if len(points := scene.points) < len(scene):
        raise InputError(f"{taker} takes only points; this scene has {describe(scene)}")
    if not len(points):
        raise InputError("there are no points: the input is empty")
    return points


def counts(scene: Scene) -> dict[str, int]:
    """How many shapes the scene has of each kind that it has at all."""
    sizes = len(scene.points), len(scene.disks), len(scene.curves)
    return {kind: size for kind, size in zip(KINDS, sizes, strict=True) if size}


def describe(scene: Scene) -> str:
    parts = [f"{n:,} {kind if n > 1 else kind[:-1]}" for kind, n in counts(scene).items()]
    return ", ".join(parts) or "empty"


def locate(scene: Scene, index: int) -> tuple[str, int]:
    """The kind of the shape with this index, and its place among its kind."""
    for kind, size in counts(scene).items():
        if index < size:
            return kind, index
        index -= size
    raise IndexError("the scene has no such shape")


def shape_name(scene: Scene, index: int) -> str:
    """Its own name, or else P1, P2, ... for points, D1 for a disk and C1 for a curve."""
    if (names := metadata(scene).names) is not None and names[index]:
        return str(names[index])
    kind, place = locate(scene, index)
    return f"{kind[0].upper()}{place + 1}"


def name_shapes(scene: Scene, indices: Iterable[int]) -> str:
    """As in a sentence: "P1, P4 and D2"."""
    *others, last = (shape_name(scene, index) for index in dict.fromkeys(map(int, indices)))
    return f"{', '.join(others)} and {last}" if others else last


def _adapted(points: Any, disks: Any) -> tuple[Any, Any, dict[str, Any]]:
    """The rows in frames, records and geometries, and what those say about them."""
    from mec.geometry.objects.adapt import adapted  # the page never needs it

    given = {"points": points, "disks": disks}
    parts = [adapted(rows, kind) for kind, rows in given.items() if rows is not None]
    points = [as_points(part.points) for part in parts if part.points is not None]
    disks = [as_disks(part.disks) for part in parts if part.disks is not None]
    joined = [np.concatenate(t) if t[1:] else t[0] if t else None for t in (points, disks)]
    return joined[0], joined[1], {k: v for part in parts for k, v in (part.known or {}).items()}


def _read_only(array: Floats) -> Floats:
    view = array.view()
    view.flags.writeable = False
    return view


def _as_curves(curves: "Iterable[Curve]") -> "tuple[Curve, ...]":
    from mec.geometry.curve import Curve  # scenes without curves never load them

    if not isinstance(curves, Iterable):
        raise InputError(f"curves must be a list of mec.Curve, not {type(curves).__name__}")
    listed = tuple(curves)
    for index, curve in enumerate(listed):
        if not isinstance(curve, Curve):
            raise InputError(f"curves[{index}] must be a mec.Curve, not {type(curve).__name__}")
    return listed


_NO_POINTS = _read_only(np.empty((0, 2)))
_NO_DISKS = _read_only(np.empty((0, 3)))
