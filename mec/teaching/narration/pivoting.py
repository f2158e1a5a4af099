"""Pivoting. Disks and curves share the points' loop, with another line 7 and a few other words."""

from functools import cache

from mec.geometry.scene import Scene
from mec.stepping.step import Step
from mec.teaching.narration.listing import Action, Listing

CODE = Listing(
    "mec.algorithms.pivoting.loop",
    "pool = the points, or a sample if many",
    "basis = {first of pool}; C = circle(basis)",
    "repeat:",
    "  p = the pool's farthest from C's centre",
    "  if p is outside C:",
    "    C = smallest circle of basis and p",
    "    basis = the points that C rests on",
    "  else if some point may be outside C:",
    "    add those near or past C to the pool",
    "  else:",
    "    return C",
)
_LINES = [line.replace("point", "shape") for line in CODE.lines]
_SHAPES_CODE = Listing(
    CODE.module, *_LINES[:6], "    slide contacts until they are tangent", *_LINES[7:]
)

_START = "Idea: keep a basis, the few {0}s that the circle rests on, and swap in the farthest {0}."
_FARTHEST = "{{point:shape}} {} farthest from the centre, and it {} the circle."
_GROWS = "The circle grows to reach {point:shape}"
_SWAP = _GROWS + ". Its basis is now {basis:shapes}"
_DROP = _SWAP + "; it no longer needs {dropped:shapes}."
_PROVED = "The {0}s that the sweep passed over lie in a disk that is inside this circle."
_DONE = ", and no smaller can: it has radius {radius:.6g} and rests on {support:shapes}."
_OF_POINTS = {
    "sample": (1, "A sample of {size:,} of the {count:,} points gives nearly the right circle."),
    "start": (2, _START.format("point") + " Start with {point:shape} alone."),
    "farthest": (4, _FARTHEST.format("is the", "lies outside")),
    "settled": (5, "Of these {tests:,} points, not even the farthest lies outside the circle."),
    "swap": (6, _SWAP + "."),
    "dropped": (7, _DROP),
    "proved": (8, _PROVED.format("point")),
    "sweep": (9, "Of {swept:,} points swept, keep the {kept:,} that lie near or past the circle."),
    "done": (11, "The circle holds every point" + _DONE),
}
_OF_SHAPES = _OF_POINTS | {
    "prepare": (1, "Measure the shapes, and cut any curves into Bézier pieces."),
    "sample": (1, "A sample of the shapes gives nearly the right circle."),
    "start": (2, _START.format("shape") + " Start at {point:shape}."),
    "search": (4, "Go on looking for the place that is farthest from the centre."),
    "farthest": (4, _FARTHEST.format("reaches", "sticks out of")),
    "settled": (5, "Not even the farthest place of any shape lies outside the circle."),
    "dropped": (6, _DROP),
    "slid": (7, _GROWS + ", and the places where it touches {basis:shapes} slide to fit."),
    "slide": (7, "Go on sliding the contacts along their curves."),
    "proved": (8, _PROVED.format("shape")),
    "sweep": (9, "Sweep all the shapes, keeping only those near or past the circle."),
    "done": (11, "The circle holds every shape" + _DONE),
}
_WHY_SWAP = "Each swap makes the circle larger, so no basis comes twice. "
_WHYS = {
    "farthest": "Any that is outside would do, but the farthest tends to need the fewest swaps.",
    "swap": _WHY_SWAP + "With points or disks, the loop must then end.",
    "slid": _WHY_SWAP + "The loop stops when nothing sticks out by more than rounding.",
    "dropped": "What leaves lies within this circle, and can come back if a later one misses it.",
    "settled": "All the others are nearer to the centre, so they are inside too.",
}


def action_of(step: Step, scene: Scene) -> Action:
    name = case = step.name
    if name == "swap":
        case = "slid" if step.facts.get("slid") else "dropped" if step.facts["dropped"] else name
    return _action(name, case, not (len(scene.disks) or scene.curves))


@cache
def _action(name: str, case: str, only_points: bool) -> Action:
    code, notes = (CODE, _OF_POINTS) if only_points else (_SHAPES_CODE, _OF_SHAPES)
    built = int(name in ("start", "swap"))
    return code.action(name, *notes[case], _WHYS.get(case, ""), built=built)
