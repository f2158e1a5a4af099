"""Questions on the methods that come close: Nielsen and Nock's, and Ritter's."""

import math

from mec.geometry.scene import name_shapes, shape_name
from mec.teaching.predict.question import Question, choose, choose_shape, is_plain_test, reason
from mec.teaching.trace import Moment

_DISCARDS = {
    "pierced": "The radii above r",
    "disjoint": "The radii below r",
    "left": "The x-range right of the line",
    "right": "The x-range left of the line",
}
_SEEN = {
    "pierced": "The intervals overlap, so r is enough.",
    "disjoint": "No centre is in both disks.",
    "left": "The disks share no point there.",
    "right": "The disks share no point there.",
}


def _next_radius(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "trial" or coming.facts["digits"] > 5:
        return None
    low, high, digits = (coming.facts[name] for name in ("low", "high", "digits"))
    radii = coming.facts["r"], low + (high - low) / 4, high - (high - low) / 4, low
    right, *wrong = (f"{radius:.{digits}g}" for radius in radii)
    text = f"The bracket is {low:.{digits}g} to {high:.{digits}g}. Which radius is tried next?"
    return choose(text, right, wrong, "Either outcome then discards half.")


def _what_can_go(now: Moment, coming: Moment) -> Question | None:
    if now.name != "probe":
        return None
    pair = name_shapes(now.scene, now.facts["pair"])
    text = f"Look at the dual disks of {pair}, and at their intervals. What can be discarded?"
    return choose(text, _DISCARDS[coming.name], _DISCARDS.values(), _SEEN[coming.name])


def _no_range_left(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "closed":
        return None
    return choose(
        "The x-range has closed, and no centre for r was found. What happens next?",
        "The bracket's lower end rises",
        ("The bracket's upper end drops", "The x-range is doubled", "The search ends with r"),
    )


PIERCING = (
    _next_radius,
    reason(
        "trial",
        "From which centres does a circle of radius r cover a given point?",
        "Those within r of it",
        "Those within 2r of it",
        "Those exactly r from it",
        "Those nearer to it than to any other",
    ),
    _what_can_go,
    reason(
        lambda coming: coming.name in ("left", "right"),
        "Two disks overlap, but nowhere on the line. Why is the overlap all on one side?",
        "Their overlap is convex",
        "They have the same radius",
        "The line passes through a centre",
        "The line halves the x-range",
    ),
    _no_range_left,
    reason(
        "done",
        "About how many more radii would be tried, to make the error 1,000 times smaller?",
        *("10", "3", "30", "1,000"),
        because="Ten halvings divide the bracket by 1,024.",
    ),
)


def _first_diameter(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "build":
        return None
    left, right, low, high = now.facts["extremes"]
    pairs = coming.facts["pair"], (left, right), (low, high), (left, high), (right, low)
    first, *others = (name_shapes(now.scene, sorted(pair)) for pair in pairs)
    return choose(
        "Which pair is the diameter of the first guess?",
        first,
        others,
        "Of the two opposite pairs, it is the wider.",
    )


def _after_test(now: Moment, coming: Moment) -> Question | None:
    if not is_plain_test(coming):
        return None
    name = shape_name(coming.scene, coming.facts["point"])
    stays, grows = "It keeps its centre and radius", f"It grows, and moves towards {name}"
    wrong = stays, grows, "It grows about the same centre", f"It shrinks until it meets {name}"
    text = f"{name} is tested now. What happens to the circle?"
    return choose(text, stays if coming.name == "inside" else grows, wrong, undecided=True)


def _new_radius(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "grow" or not (old := now.circle):
        return None
    r, d = old.radius, math.dist(now.place, old.center)
    digits = next((n for n in range(3, 8) if d - r > 40 * r * 10.0**-n), None)
    if not digits:
        return None
    right, *wrong = (f"{x:.{digits}g}" for x in (r / 2 + d / 2, d, r, d + (d - r) / 2))
    return choose(
        f"The radius is {r:.{digits}g}, and {shape_name(now.scene, now.facts['point'])} is "
        f"{d:.{digits}g} from the centre. What is the new radius?",
        right,
        wrong,
        "The new diameter is the sum of the two.",
    )


def _next_test(now: Moment, coming: Moment) -> Question | None:
    if now.name != "grow" or coming.is_last:
        return None
    point, count = coming.facts["point"], len(now.scene)
    shapes = [point, 0, point - 1, count - 1, count // 2]
    return choose_shape("Which point is tested next?", now, shapes, "The loop never goes back.")


RITTER = (
    _first_diameter,
    reason(
        "build",
        "How does that first guess compare with the smallest circle?",
        "It is never larger",
        "It is never smaller",
        "It has the same centre",
        "It may be larger or smaller",
    ),
    _next_test,
    _after_test,
    _new_radius,
    reason(
        "grow",
        "Which points that were inside can this growth leave outside?",
        "None of them",
        "Those on the far side",
        "Only the extreme points",
        "Any of them",
    ),
    reason(
        "done",
        "Why may the last circle be larger than the smallest?",
        "It keeps empty parts of old circles",
        "Rounding errors add up",
        "Some points are never tested",
        "Its centre never moves",
    ),
)
