"""Undo and redo, as whole scenes. Scenes never change, so unchanged arrays are shared."""

from typing import NamedTuple

from mec.geometry.scene import Scene

MOST_STEPS = 200
MOST_BYTES = 250_000_000


class Change(NamedTuple):
    scene: Scene  # as it is on the other side of the change
    new_scene: bool = False  # whether it replaced the scene, and was no edit of it
    outliers: str | None = None  # how many were left out of it


class History:
    def __init__(self) -> None:
        self.past: list[Change] = []
        self.future: list[Change] = []

    def record(self, change: Change) -> None:
        self.past.append(change)
        self.future.clear()
        while len(self.past) > MOST_STEPS or (len(self.past) > 1 and self._bytes() > MOST_BYTES):
            del self.past[0]

    def step(self, present: Change, forward: bool) -> Change:
        """The other side of the last change, or of the last one undone. If none, `present`."""
        source, keeper = (self.future, self.past) if forward else (self.past, self.future)
        if not source:
            return present
        keeper.append(present._replace(new_scene=source[-1].new_scene))
        return source.pop()

    def _bytes(self) -> int:
        return sum(scene.points.nbytes + scene.disks.nbytes for scene, *_ in self.past)
