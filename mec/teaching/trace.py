"""The steps of one run, in bounded memory: only the latest are kept, and the rest are replayed."""

import math
from collections import deque
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from mec.drawing.shapes import anchor
from mec.geometry.circle import Circle, Point
from mec.geometry.errors import InputError
from mec.geometry.scene import Scene
from mec.stepping.step import Step
from mec.stepping.work import Work
from mec.teaching.narration.steps import NarratedStep, circles_built, narrator, tests_made
from mec.teaching.source import paused_at

WINDOW = 256
# These steps are only there so that a long job can pause, and have nothing to teach.
_PAUSES = frozenset({"prepare", "search", "slide", "sweep"})


class Moment(NamedTuple):
    """A step, the one before it, and the counts of the run up to and including it."""

    number: int
    step: NarratedStep
    previous: NarratedStep | None
    tests: int
    built: int
    source_line: int

    @property
    def name(self) -> str:
        return self.step.action.name

    @property
    def facts(self) -> dict[str, Any]:
        return self.step.facts

    @property
    def scene(self) -> Scene:
        return self.step.scene

    @property
    def is_last(self) -> bool:
        return self.name == "done"

    @property
    def circle(self) -> Circle | None:
        return _drawable_circle(self.step)

    @property
    def place(self) -> Point:
        """Where the step's `point` is, or how far a disk or a curve reaches."""
        return self.facts.get("at") or anchor(self.scene, self.facts["point"])

    @property
    def replaced(self) -> Circle | None:
        """The circle of the step before, if this step has another."""
        before = _drawable_circle(self.previous) if self.previous else None
        return before if before != self.circle else None


class Trace:
    def __init__(self, scene: Scene, lesson: str, begin: Callable[[], Work[object]]) -> None:
        self.total: int | None = None
        self._scene, self._lesson, self._begin = scene, lesson, begin
        self._kept: deque[Moment] = deque(maxlen=WINDOW)
        self._rest: Iterator[Moment | None] | None = None

    def at(self, number: int) -> Work[Moment]:
        """The moment with this number, or the last one if there are fewer."""
        kept = self._kept
        if self._rest is None or (kept and number < kept[0].number):
            kept.clear()
            self._rest = self._moments()
        while not kept or (kept[-1].number < number and not kept[-1].is_last):
            rest, self._rest = self._rest, None  # a run that has failed must start afresh
            moment = next(rest)
            self._rest = rest
            if moment:
                kept.append(moment)
            yield None
        return kept[min(number - kept[0].number, len(kept) - 1)]

    def count(self) -> Work[None]:
        """Find `total` by a run of its own, which keeps nothing."""
        for _ in self._moments():
            if self.total is not None:
                return
            yield None

    def _moments(self) -> Iterator[Moment | None]:
        number, previous, tests, built = 0, None, 0, 0
        steps, narrate = self._begin(), narrator(self._scene, self._lesson)
        for reported in steps:
            if not isinstance(reported, Step):
                yield None
                continue
            step = narrate(reported)
            tests, built = tests + tests_made(step), built + circles_built(step)
            if step.action.name in _PAUSES:
                yield None
                continue
            line = paused_at(steps, step.action.listing.module)
            moment = Moment(number, step, previous, tests, built, line)
            number, previous = number + 1, step
            if moment.is_last:
                self.total = number
            yield moment


def _drawable_circle(step: NarratedStep) -> Circle | None:
    """Three points all but on a line can have a circle that no double holds."""
    try:
        circle = step.circle
    except InputError:
        return None
    return circle if circle and all(map(math.isfinite, (*circle.center, circle.radius))) else None
