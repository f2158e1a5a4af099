"""Skyum's Algorithm 1, in words."""

from mec.geometry.scene import Scene
from mec.stepping.step import Step
from mec.teaching.narration.listing import Action, Listing

CODE = Listing(
    "mec.algorithms.skyum.smallest_circle",
    "S = corners of the convex hull",
    "while S has more than two corners:",
    "  p = corner whose ear has the largest",
    "      circle (if tied, widest angle)",
    "  if the angle at p is not obtuse:",
    "    return circle(before p, p, next p)",
    "  remove p from S",
    "return circle(S)",
)
SEARCH = "Look for the corners of the convex hull, setting aside the points inside it."
_IDEA = (
    "Idea: trim the hull, the polygon round the points, ear by ear. An ear is the triangle of a "
    "corner and its neighbours."
)
_CHOOSE = (
    "Each ear has a circle through its three corners. {point:shape}'s is the largest, and the "
    "largest holds every point."
)
_OBTUSE = (
    "The angle at {point:shape} is obtuse, so any circle no larger that holds {beside:shapes} "
    "holds {point:shape} too."
)
_CUT = "{point:shape} is not needed, so cut it off, which gives {beside:shapes} new ears."
_ACUTE = "The angle at {point:shape} is not obtuse, so no smaller circle holds {ear:shapes}."
_DONE = (
    "The circle holds every point and cannot shrink: it has radius {radius:.6g} and rests on "
    "{support:shapes}."
)
_TWO_LEFT = "Only {support:shapes} are left: a diameter of the answer, with radius {radius:.6g}."
_WHY_OBTUSE = (
    "{point:shape} is on the short arc between them, and a smaller circle bulges out more. The "
    "answer is no larger, as this circle holds everything."
)
_WHY_ACUTE = "The centre lies in the ear, so any move takes it farther from one of the three."
_LINES: dict[str, tuple[int, str] | tuple[int, str, str]] = {
    "search": (1, SEARCH),
    "hull": (1, _IDEA, "A circle that holds the corners holds all that lies between them."),
    "choose": (3, _CHOOSE, "If a corner lay outside it, some other ear would have a larger one."),
    "obtuse": (5, _OBTUSE, _WHY_OBTUSE),
    "acute": (5, _ACUTE, _WHY_ACUTE),
    "cut": (7, _CUT, "No other ear changes, so a heap finds the next largest in O(log n) time."),
    "done": (6, _DONE),
}
ACTIONS = {
    name: CODE.action(name, *_LINES[name], tests=int(name in ("obtuse", "acute")))
    for name in ("search", "choose", "obtuse", "acute")
}


def action_of(step: Step, scene: Scene) -> Action:
    name = step.name
    if name != "done" or "ear" in step.facts:
        return CODE.action(name, *_LINES[name], built=new_ears(step))
    if len(step.facts["support"]) == 2:
        return CODE.action(name, 8, _TWO_LEFT, built=1)
    return CODE.action(name, 8, "The hull is just {support:shapes}, which is the circle.")


def new_ears(step: Step) -> int:
    """How many circles the step builds: one for each corner at first, and two at each cut."""
    if step.name not in ("hull", "cut"):
        return 0
    left = len(step.facts["hull"]) - step.facts["cut_count"]
    return 0 if left <= 2 else left if step.name == "hull" else 2
