"""Where in the real source a run is paused, read from its suspended generators."""

from collections.abc import Iterator
from types import FrameType, GeneratorType
from typing import NamedTuple

from mec.stepping.recursion import waits_for


class Source(NamedTuple):
    module: str
    line: int  # from 1, or 0 if unknown


def paused_at(work: object, module: str) -> Source:
    """The innermost line in `module`. Helpers in other modules show as the line that calls them."""
    lines = [frame.f_lineno for frame in _frames(work) if frame.f_globals["__name__"] == module]
    return Source(module, lines[-1] if lines else 0)


def _frames(work: object) -> Iterator[FrameType]:
    """Outermost first."""
    while isinstance(work, GeneratorType) and (frame := work.gi_frame):
        yield frame
        work = waits_for(work)
