"""Welzl's three loops in words."""

from mec.geometry.scene import Scene
from mec.stepping.step import Step
from mec.teaching.narration.listing import Action, Listing

CODE = Listing(
    "mec.algorithms.welzl.loops",
    "shuffle the points",
    "C = circle(first point)",
    "for each point p:",
    "  if p is outside C:",
    "    C = circle(p)",
    "    for each q before p:",
    "      if q is outside C:",
    "        C = circle(p, q)",
    "        for each r before q:",
    "          if r is outside C:",
    "            C = circle(p, q, r)",
    "return C",
)
INSIDE = (
    "{point:shape} lies within the circle, so nothing changes.",
    "One more to hold cannot make the smallest circle any smaller.",
)
DONE = "it has radius {radius:.6g} and rests on {support:shapes}."
OUTSIDE = "{point:shape} is outside. The circle grows only until it reaches {point:shape}"
WHY_PINNED = (
    "If the new circle had {point:shape} strictly inside, it could slide a little towards the old, "
    "smaller circle: it would shrink, and still hold everything."
)
WHY_PINNED_TOO = (
    "The same slide towards the old circle shows it, since every circle on the way passes through "
    "what is already pinned."
)
WHY_THREE = "Nothing is left to choose, so a fourth pin is never needed."
_BUILT = (
    (
        "Start afresh from {pinned:shapes} alone, and test the points before it again.",
        "The new circle need not cover all of the old one, so a point that passed may now fail.",
    ),
    (
        "Start afresh with {pinned:shapes} as a diameter, and test the earlier points again.",
        "Of all the circles through two points, that one is the smallest.",
    ),
    ("Only one circle passes through all three of {pinned:shapes}.", WHY_THREE),
)
_ALONE = "The smallest circle round {point:shape} alone is that point."
_PIN, _PIN_TOO = OUTSIDE + ", so pin it.", OUTSIDE + ", so pin it along with {pinned:shapes}."
ACTIONS = {
    "start": CODE.action("build", 2, _ALONE, built=1),
    "done": CODE.action("done", 12, "The circle holds every point, and no smaller can: " + DONE),
}
_BY_PINS = {
    "inside": {pins: CODE.action("inside", 4 + 3 * pins, *INSIDE, tests=1) for pins in range(3)},
    "outside": {
        0: CODE.action("outside", 4, _PIN, WHY_PINNED, tests=1),
        1: CODE.action("outside", 7, _PIN_TOO, WHY_PINNED_TOO, tests=1),
        2: CODE.action("outside", 10, _PIN_TOO, WHY_PINNED_TOO, tests=1),
    },
    "build": {n: CODE.action("build", 2 + 3 * n, *_BUILT[n - 1], built=1) for n in (1, 2, 3)},
}


def action_of(step: Step, scene: Scene) -> Action:
    if step.name != "shuffle":
        return _BY_PINS[step.name][len(step.facts["pinned"])]
    note = f"Idea: add the points one by one, {in_order(step)}. One that falls outside is"
    return CODE.action("shuffle", 1, note + " pinned: the circle must pass through it.")


def in_order(step: Step) -> str:
    return "in random order" if step.facts["shuffled"] else "in the given order"
