"""Pseudocode, and what each kind of step says about it."""

from typing import NamedTuple


class Listing:
    """The pseudocode of one algorithm, and the module that holds the real thing."""

    def __init__(self, module: str, *lines: str) -> None:
        self.module, self.lines = module, lines

    def action(
        self, name: str, line: int, note: str, why: str = "", *, tests: int = 0, built: int = 0
    ) -> "Action":
        # As `Action(...)`, in half the time. Some steps need one of their own.
        return tuple.__new__(Action, (self, name, line, note, why, tests, built))


class Action(NamedTuple):
    """One kind of step. `line` counts from 1.

    `note` is a format string over the step's facts, in which `{i:shape}` names the shape with
    index i and `{indices:shapes}` names several; `{radius}` is that of the step's circle. `why`
    is the reason, in the same form, which a run tells only once. `tests` and `built` say how many
    shapes the step tests and how many circles it builds; facts of the same names override them.
    """

    listing: Listing
    name: str
    line: int
    note: str
    why: str
    tests: int
    built: int
