"""What an algorithm reports as it works: bare facts, which the lessons put into words.

Facts must stay true after the algorithm has moved on, since a lesson keeps steps in order to go
back: give values, or a list that only ever grows together with its present length.
"""

from typing import Any

_new = object.__new__


class Step:
    """What happened, the circle so far, and the facts. The fact `progress` runs from 0 to 1.

    `circle` is None, a Circle, or anything whose `rounded()` gives one when someone looks.
    """

    __slots__ = ("circle", "facts", "name")

    def __init__(self, name: str, circle: Any = None, /, **facts: Any) -> None:
        self.name, self.circle, self.facts = name, circle, facts


def step_of(name: str, circle: Any, facts: dict[str, Any]) -> Step:
    """`Step(name, circle, **facts)` in half the time, for inner loops."""
    step = _new(Step)
    step.name, step.circle, step.facts = name, circle, facts
    return step
