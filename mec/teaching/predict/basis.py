"""Questions for the methods that keep a basis: pivoting, and Barequet, Elber and Kim's."""

import math
from itertools import combinations

import numpy as np

from mec.api.solve import enclose
from mec.geometry.scene import name_shapes, shape_name
from mec.teaching.pictures.board import farthest_places
from mec.teaching.predict.question import (
    Question,
    choose,
    choose_number,
    choose_shape,
    clearly_behind,
    is_plain_test,
    reason,
)
from mec.teaching.trace import Moment


def how_many_can_go(now: Moment, coming: Moment) -> Question | None:
    scene, count = coming.scene, len(coming.scene)
    if not coming.is_last or count != len(scene.points) or count < 5:
        return None
    circle = enclose(scene)
    needed = len(circle.support)
    reaches = [math.dist(point, circle.center) for point in scene.points.tolist()]
    if sum(reach >= circle.radius * (1 - 1e-9) for reach in reaches) != needed:  # some tie
        return None
    return choose_number(
        f"How many of the {count} points could be discarded together, with the answer unchanged?",
        count - needed,
        (count - 5 + needed, 0, count - 1),
        f"The other {needed} fix the circle.",
    )


def _which_joins(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "farthest" or coming.circle is None:
        return None
    best, center = coming.facts["point"], coming.circle.center
    places = farthest_places(now.scene, center)
    places[best] = coming.place
    reaches = dict(enumerate(np.hypot(*(places - center).T).tolist()))
    rivals = [shape for shape in clearly_behind(best, reaches) if shape not in now.facts["basis"]]
    shapes = [best, *rivals[:2], *rivals[-1:]]
    text = "Which of the ringed ones is swapped into the basis next?"
    return choose_shape(text, now, shapes, "It sticks out the most.", dict(enumerate(places)))


def _new_basis(now: Moment, coming: Moment) -> Question | None:
    if now.name not in ("farthest", "outside"):
        return None
    scene, joins, new = now.scene, now.facts["point"], sorted(set(coming.facts["basis"]))
    pool = sorted({*now.facts["basis"], joins})
    with_it = [few for n in (3, 2, 1) for few in combinations(pool, n) if joins in few]
    wrong = [pool, *with_it[::2], *with_it[1::2], sorted(set(now.facts["basis"]))]
    return choose(
        f"A new circle is fitted round {name_shapes(scene, pool)}. What is its basis?",
        name_shapes(scene, new),
        (name_shapes(scene, few) for few in wrong),
        "The new circle rests on just these.",
    )


def _after_test(now: Moment, coming: Moment) -> Question | None:
    if not is_plain_test(coming):
        return None
    name = shape_name(coming.scene, coming.facts["point"])
    passes, joins = "The loop goes on to the next shape", f"{name} joins the basis"
    right = passes if coming.name == "inside" else joins
    wrong = passes, joins, f"{name} is discarded for good", "A new call begins, with this basis"
    return choose(f"{name} is tested now. What follows?", right, wrong, undecided=True)


def _size_of_call(now: Moment, coming: Moment) -> Question | None:
    if now.name != "build" or coming.name != "call" or not now.facts["seen"]:
        return None
    size, whole = len(coming.facts["order"]), len(now.facts["order"])
    name = shape_name(now.scene, now.facts["point"])
    return choose_number(
        f"The circle has been fitted to {name}. Follow the order: how many shapes, the basis "
        "included, does the next call get?",
        size,
        (whole, whole - size, len(set(now.facts["basis"])), size - 1),
        f"It gets those up to {name}.",
    )


_WHY_SMALLEST = reason(
    "done",
    "The circle holds everything. Why can no smaller one do so?",
    "None holds even the basis",
    "Every possible basis has been tried",
    "Its centre is the mean of the basis",
    "It spans the farthest pair",
    because="It is the smallest circle round its basis.",
)
_ENDS = (
    "Each new circle is larger",
    "No shape can join the basis twice",
    "Each new basis has more shapes",
    "Fewer are outside each time",
)

PIVOTING = (
    _which_joins,
    reason(
        "farthest",
        "Why is the farthest chosen, of all those outside?",
        "It tends to need fewer swaps",
        "No other would give the right circle",
        "It is sure to be on the last circle",
        "It is quickest to find",
    ),
    _new_basis,
    reason("swap", "Why can the swaps not go on for ever?", *_ENDS),
    reason(
        lambda coming: bool(coming.facts.get("dropped")),
        "What becomes of a shape that leaves the basis?",
        "It may be swapped in again",
        "It is discarded for good",
        "It stays pinned to the circle",
        "It is swapped in next",
    ),
    reason(
        "settled",
        "What does the next search for the farthest lead to?",
        "The loop ends",
        "One more swap",
        "The circle shrinks",
        "One shape leaves the basis",
    ),
    how_many_can_go,
    _WHY_SMALLEST,
)
BAREQUET = (
    _after_test,
    reason(
        "outside",
        "Welzl's method would pin {point} to the circle. Why does this one not?",
        "With disks, pins can miss a shape",
        "Pins would need a fourth loop",
        "A circle cannot touch three curves",
        "Pins only work in sorted order",
    ),
    _new_basis,
    reason(lambda coming: coming.step.line == 6, "Why can the calls not go on for ever?", *_ENDS),
    _size_of_call,
    reason(
        lambda coming: coming.name == "call" and coming.step.explains,
        "Why are shapes that have passed their test tested again?",
        "The new circle may leave them out",
        "Rounding may have spoilt the test",
        "To find which is the farthest",
        "The new circle is smaller",
    ),
    _WHY_SMALLEST,
)
