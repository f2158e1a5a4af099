"""Where in the real source a run is paused, read from its suspended generators."""

from collections.abc import Iterator
from types import FrameType, GeneratorType
from typing import NamedTuple

# Each of these serves several lines of pseudocode, so the line that calls it says more.
_HELPERS = frozenset({"_test", "_pin", "_build", "flip"})


class Source(NamedTuple):
    module: str
    line: int  # from 1, or 0 if unknown


def paused_at(steps: object, module: str, stay: bool) -> Source:
    """The innermost line in `module` or, unless told to `stay`, in another that has pseudocode."""
    source = Source(module, 0)
    for frame in _frames(steps):
        name = frame.f_globals["__name__"]
        taught = name == module or (not stay and "CODE" in frame.f_globals)
        if taught and frame.f_code.co_name not in _HELPERS:
            source = Source(name, frame.f_lineno)
    return source


def _frames(steps: object) -> Iterator[FrameType]:
    """Outermost first. Welzl's recursion keeps its calls on a list, where `yield from` ends."""
    while isinstance(steps, GeneratorType) and (frame := steps.gi_frame):
        yield frame
        on_own_stack = frame.f_code.co_name == "_on_own_stack"
        steps = frame.f_locals["stack"][-1] if on_own_stack else steps.gi_yieldfrom
