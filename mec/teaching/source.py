"""Where in the real source a run is paused, read from its suspended generators."""

from types import GeneratorType

from mec.stepping.recursion import waits_for


def paused_at(work: object, module: str) -> int:
    """The innermost line in `module`, from 1, or 0. A helper shows as the line that calls it."""
    line = 0
    while isinstance(work, GeneratorType) and (frame := work.gi_frame):
        if frame.f_globals["__name__"] == module:
            line = frame.f_lineno
        work = waits_for(work)
    return line
