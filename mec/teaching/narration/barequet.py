"""Barequet, Elber and Kim's recursion, as Matoušek, Sharir and Welzl correct it, in words."""

from mec.geometry.scene import Scene
from mec.stepping.step import Step
from mec.teaching.narration.listing import Action, Listing
from mec.teaching.narration.welzl import DONE, INSIDE, in_order

CODE = Listing(
    "mec.algorithms.barequet.recursion",
    "return MinCircle(all, basis(first shape))",
    "MinCircle(S, B):  # B is a basis",
    "  shuffle S, with B's shapes first",
    "  for each other shape s of S:",
    "    if s is outside the circle of B:",
    "      B = basis(B + {s})",
    "      B = MinCircle(S up to s, B)",
    "  return B",
)
_IDEA = (
    "Idea: when a shape sticks out, fit a circle to it and the basis, the shapes that the circle "
    "rests on. Then test again."
)
_OUTSIDE = (
    "{point:shape} sticks out, so it joins the basis and the circle is fitted anew.",
    "Welzl would pin it, but with disks or curves a pin can force a circle that misses a shape.",
)
_BUILD = (
    "The new circle rests on {basis:shapes}, its basis.",
    "It is larger than the last one, so no basis comes twice and the calls must end.",
)
_WHY_CALL = "A new circle need not cover all of the old one, so a shape that passed may now fail."
ACTIONS = {
    "idea": CODE.action("idea", 1, _IDEA),
    "start": CODE.action("build", 1, "Start from the smallest circle round {point:shape} alone."),
    "inside": CODE.action("inside", 5, *INSIDE, tests=1),
    "outside": CODE.action("outside", 5, *_OUTSIDE, tests=1),
    "build": CODE.action("build", 6, *_BUILD),
    "done": CODE.action("done", 8, "The circle holds every shape, and no smaller can: " + DONE),
}


def action_of(step: Step, scene: Scene) -> Action:
    """Of a call."""
    note = f"A new call on {len(step.facts['order']):,} shapes: test those not in the basis"
    is_first = step.facts["seen"] == 1 and len(step.facts["order"]) == len(scene)
    return CODE.action("call", 3, f"{note}, {in_order(step)}.", "" if is_first else _WHY_CALL)
