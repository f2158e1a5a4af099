"""What an algorithm yields as it works: the same steps give the answer, the lesson and progress.

A step is cheap, and its words are formatted only when asked for. Its facts must stay true after
the algorithm has moved on, since a lesson keeps steps in order to go back: give values, or a list
that only ever grows together with its present length. No step takes more than a few milliseconds
to reach, whatever the size of the input, since the page can pause only between steps.
"""

from collections.abc import Generator
from string import Formatter
from typing import Any, NamedTuple, Protocol, TypeVar

from mec.geometry.circle import Circle
from mec.geometry.scene import Scene, shape_name

Result = TypeVar("Result")


class Listing:
    """The pseudocode of one algorithm, and the module that holds the real thing."""

    def __init__(self, module: str, *lines: str) -> None:
        self.module, self.lines = module, lines

    def action(
        self, name: str, line: int, note: str, *, tests: int = 0, built: int = 0
    ) -> "Action":
        return Action(self, name, line, note, tests, built)


class Action(NamedTuple):
    """One kind of step. `line` counts from 1.

    `note` is a format string over the step's facts, in which `{i:shape}` names the shape with
    index i and `{indices:shapes}` names several; `{radius}` is that of the step's circle. `tests`
    and `built` say how many shapes the step tests and how many circles it builds; facts of the same
    names override them.
    """

    listing: Listing
    name: str
    line: int
    note: str
    tests: int
    built: int


class Unrounded(Protocol):
    """A circle in an algorithm's own form."""

    def rounded(self) -> Circle: ...


class Step:
    """One step of an algorithm. Only `note`, `line` and `circle` are public.

    The fact `progress`, from 0 to 1, moves the page's progress bar.
    """

    __slots__ = ("_circle", "action", "facts", "scene")
    scene: Scene  # set by `narrated`, for the names of the shapes

    def __init__(self, action: Action, circle: Circle | Unrounded | None, /, **facts: Any) -> None:
        self.action, self._circle, self.facts = action, circle, facts

    @property
    def note(self) -> str:
        """What happened, and why, in a sentence or two."""
        note, facts = self.action.note, self.facts
        if "{radius" in note and self.circle:
            facts = {"radius": self.circle.radius, **facts}
        return _NoteFormatter(self.scene).vformat(note, (), facts)

    @property
    def line(self) -> int:
        """The line of the method's pseudocode, from 1."""
        return self.action.line

    @property
    def circle(self) -> Circle | None:
        """The circle so far, or None before there is one."""
        if self._circle is not None and not isinstance(self._circle, Circle):
            self._circle = self._circle.rounded()
        return self._circle

    def __repr__(self) -> str:
        return f"<Step at line {self.line}: {self.note}>"


Steps = Generator[Step, None, Result]


def drain(steps: Steps[Result]) -> Result:
    """Run to the end, for the result alone."""
    advance = steps.__next__
    try:
        while True:
            advance()
    except StopIteration as end:
        result: Result = end.value
        return result


def narrated(steps: Steps[Any], scene: Scene) -> Steps[None]:
    """The same steps, able to name the shapes of `scene` in their notes."""
    for step in steps:
        step.scene = scene
        yield step


def tests_made(step: Step) -> int:
    return int(step.facts.get("tests", step.action.tests))


def circles_built(step: Step) -> int:
    return int(step.facts.get("built", step.action.built))


def name_shapes(scene: Scene, indices: Any) -> str:
    """As in a sentence: "P1, P4 and D2"."""
    *others, last = dict.fromkeys(shape_name(scene, int(index)) for index in indices)
    return f"{', '.join(others)} and {last}" if others else last


class _NoteFormatter(Formatter):
    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec in ("shape", "shapes"):
            return name_shapes(self._scene, [value] if format_spec == "shape" else value)
        return format(value, format_spec)
