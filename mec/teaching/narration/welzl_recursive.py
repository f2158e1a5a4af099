"""Welzl's recursion in words."""

from mec.geometry.scene import Scene
from mec.stepping.step import Step
from mec.teaching.narration.listing import Action, Listing
from mec.teaching.narration.welzl import (
    DONE,
    INSIDE,
    OUTSIDE,
    WHY_PINNED,
    WHY_PINNED_TOO,
    WHY_THREE,
    in_order,
)

CODE = Listing(
    "mec.algorithms.welzl.recursive",
    "shuffle P; return sed(P, {})",
    "sed(P, R):  # holds P, passes through R",
    "  if P is empty or |R| = 3:",
    "    return circle(R)",
    "  take the last point p out of P",
    "  D = sed(P, R)",
    "  if p is outside D:",
    "    D = sed(P, R + {p})",
    "  return D",
)
_INSIDE = "{point:shape} lies within the circle of the rest, so that circle stands."
_OUTSIDE = OUTSIDE + ", so pin it and solve for the rest again."
_ASIDE = "Set {point:shape} aside and solve for the rest first."
_WHY_ASIDE = "At most three points hold the circle, so most likely this one will not matter."
ACTIONS = {
    "empty": CODE.action(
        "empty", 4, "No point is left and none is pinned, so there is no circle yet."
    ),
    "call": CODE.action("call", 5, _ASIDE, _WHY_ASIDE),
    "inside": CODE.action("inside", 7, _INSIDE, INSIDE[1], tests=1),
    "done": CODE.action("done", 1, "The first call returns the smallest circle: " + DONE),
}
_NO_CIRCLE = "With no circle, {point:shape} counts as outside. Pin it, and solve again."
_FIRST_PIN = CODE.action("outside", 8, _NO_CIRCLE, tests=1)
_PIN = CODE.action("outside", 8, _OUTSIDE, WHY_PINNED, tests=1)
_PIN_TOO = _PIN._replace(why=WHY_PINNED_TOO)
_SO = ", so return the smallest circle through what is pinned: {R:shapes}."
_NONE_LEFT = CODE.action("build", 4, "No other point is left" + _SO, built=1)
_THREE_PINS = CODE.action("build", 4, "Three pins fix a circle" + _SO, WHY_THREE, built=1)


def action_of(step: Step, scene: Scene) -> Action:
    if step.name == "outside":
        return _FIRST_PIN if step.circle is None else _PIN_TOO if step.facts["R"] else _PIN
    if step.name == "build":
        return _THREE_PINS if len(step.facts["R"]) == 3 else _NONE_LEFT
    note = f"Idea: set points aside {in_order(step)}, and solve for the rest. If one ends up"
    return CODE.action("shuffle", 1, note + " outside, pin it to the circle and redo.")
