"""Keep the scene through a reload, without one tab or frame ever writing over another's.

Each tab or frame keeps its own scene in the tab's storage, which a reload finds again. A full page
also files it in the browser's lasting storage, under a key that no other page or opened scene uses.
A new tab starts from the latest of those, and Open lists them all.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple, Protocol

from mec.formats.packing import count_numbers, pack_scene, unpack_scene
from mec.geometry.errors import InputError
from mec.geometry.scene import Scene, describe

MOST_KEPT = 12
MOST_NUMBERS = 100_000  # about a megabyte, of the five that browsers allow a site
_VERSION = 1
_LASTING, _OWN = "mec:saved:", "mec:own:"


class Storage(Protocol):
    """Web storage. Where it is blocked it reads as empty, and `put` returns False."""

    def get(self, key: str) -> str | None: ...
    def put(self, key: str, value: str) -> bool: ...
    def drop(self, key: str) -> None: ...
    def names(self) -> list[str]: ...


class Saved(NamedTuple):
    time: float  # in seconds since 1970
    about: str
    packed: str
    key: str

    def scene(self) -> Scene:
        return unpack_scene(self.packed)


class Autosave:
    """`place` tells the frames of one tab apart. Embeds have no `lasting` storage."""

    def __init__(
        self, own: Storage, lasting: Storage | None, place: str, new_key: Callable[[], str]
    ) -> None:
        self._own, self._lasting, self._own_key = own, lasting, _OWN + place
        self._new_key = new_key
        self._filed: tuple[int, str] | None = None  # the document last saved, and its key

    def restore(self) -> Scene | None:
        """This tab's scene, or else the latest of any tab. A damaged one is passed over."""
        for saved in filter(None, [_read(self._own, self._own_key), *self.recent()]):
            with suppress(InputError):
                return saved.scene()
        return None

    def recent(self) -> list[Saved]:
        """The scenes in lasting storage, latest first."""
        if self._lasting is None:
            return []
        keys = [key for key in self._lasting.names() if key.startswith(_LASTING)]
        return sorted(filter(None, (_read(self._lasting, key) for key in keys)), reverse=True)

    def save(self, scene: Scene, document: int, time: float) -> str | None:
        """Returns why the scene could not be saved, if it could not."""
        if len(scene) > MOST_NUMBERS or count_numbers(scene) > MOST_NUMBERS:
            return "This scene is too big to be saved as you work. Export keeps it as a file."
        fields = {"time": time, "about": describe(scene), "scene": pack_scene(scene)}
        record = json.dumps({"version": _VERSION, **fields})
        if self._own.put(self._own_key, record) & self._file(record, document):
            return None
        return "The browser's storage is full or blocked, so changes are not being saved."

    def forget(self) -> None:
        """Drop this tab's or frame's own scene."""
        self._own.drop(self._own_key)

    def _file(self, record: str, document: int) -> bool:
        if self._lasting is None:
            return True
        if self._filed and self._filed[0] == document:
            return self._lasting.put(self._filed[1], record)
        key = _LASTING + self._new_key()
        if not self._lasting.put(key, record):
            return False
        self._filed = document, key
        for saved in self.recent()[MOST_KEPT:]:
            self._lasting.drop(saved.key)
        return True


def _read(storage: Storage, key: str) -> Saved | None:
    """None for what is missing, damaged or from a later version, all of which is left alone."""
    try:
        record = json.loads(storage.get(key) or "")
        if record["version"] == _VERSION:
            return Saved(float(record["time"]), str(record["about"]), str(record["scene"]), key)
    except (ValueError, TypeError, KeyError):
        pass
    return None
