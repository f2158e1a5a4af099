"""Questions on Skyum's ears, and on the two Voronoi diagrams that start from them."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from mec.geometry.scene import name_shapes, shape_name
from mec.teaching.pictures.polygon import corners_left, ear_circles, unclipped
from mec.teaching.predict.basis import how_many_can_go
from mec.teaching.predict.question import (
    Once,
    Question,
    choose,
    choose_number,
    choose_shape,
    clearly_behind,
    is_plain_test,
    reason,
)
from mec.teaching.trace import Moment

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))  # so that each step's place is far from the last
_PLAIN_RADIUS = 0.15  # the circles are hidden, and a radius is harder to judge than a length


def _which_ear(now: Moment, coming: Moment, largest: bool = True) -> Question | None:
    if coming.name != "choose":
        return None
    corners, best = corners_left(now) if largest else unclipped(now), coming.facts["point"]
    radii = ear_circles(now.scene.points[corners])[:, 2] * (1 if largest else -1)
    merits = dict(zip(corners, radii.tolist(), strict=True))
    if not (rivals := clearly_behind(best, merits, _PLAIN_RADIUS)):
        return None
    because = (
        f"Its circle has radius {abs(merits[best]):.3g}, against {abs(merits[rivals[0]]):.3g} for "
        "the closest of the other choices."
    )
    shapes = [best, rivals[0], rivals[len(rivals) // 2], rivals[-1]]
    return choose_shape("Whose ear does the algorithm take next?", now, shapes, because)


def _what_can_go(now: Moment, coming: Moment) -> Question | None:
    if coming.name not in ("obtuse", "acute"):
        return None
    scene, tip = now.scene, shape_name(now.scene, coming.facts["point"])
    nothing = "Nothing: this circle is the answer"
    return choose(
        f"{tip}'s ear has the largest circle. What can be discarded now?",
        tip if coming.name == "obtuse" else nothing,
        (tip, nothing, shape_name(scene, coming.facts["beside"][0]), "The whole ear"),
        "" if coming.name == "obtuse" else "Only an obtuse corner can go.",
    )


def _new_ears(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "cut" or (left := len(corners_left(coming))) < 4:
        return None
    text = f"After this cut, how many of the {left} corners left have a different ear?"
    return choose_number(text, 2, (left, 0, 1), "")


def _whose_cell(now: Moment, coming: Moment, farthest: bool) -> Question | None:
    """Of a place in a cell that the picture does not show yet."""
    if now.name not in (("hull", "cut") if farthest else ("hull", "flip", "insert")):
        return None
    points, turn = now.scene.points, 1 + now.number * _GOLDEN_ANGLE
    low, high = points.min(axis=0) / 2, points.max(axis=0) / 2
    x, y = (low + high + 0.62 * (high - low) * (math.cos(turn), math.sin(turn))).tolist()
    distances = np.hypot(*(points - (x, y)).T)
    merits = dict(enumerate((distances if farthest else -distances).tolist()))
    best, opposite = max(merits, key=merits.__getitem__), min(merits, key=merits.__getitem__)
    rivals = clearly_behind(best, merits)
    crowded = distances.min() < 0.06 * distances.max()  # the mark would hide a point
    if not rivals or crowded or (farthest and best not in corners_left(now)):
        return None
    name, which = shape_name(now.scene, best), "farthest from" if farthest else "nearest to"
    text = "In the finished diagram, whose cell holds the place marked \u201c?\u201d"
    shapes = [best, opposite, *rivals[:2]]
    question = choose_shape(text, now, shapes, f"{name} is the {which} it.")
    return question and question._replace(place=(x, y))


def _how_many_rays(now: Moment, coming: Moment) -> Question | None:
    if now.name != "choose" or len(corners_left(now)) < 4:
        return None
    hull, (before, tip, after) = now.facts["hull"].tolist(), now.facts["ear"]
    place = hull.index(tip)
    rays = (hull[place - 1] == before) + (hull[(place + 1) % len(hull)] == after)
    answers = "Neither", "One of them", "Both"
    return choose(
        f"Two borders of {shape_name(now.scene, tip)}'s cell start at this vertex. Which of them "
        "run on for ever?",
        answers[rays],
        answers,
        "A border is endless when its two sites are neighbours on the whole hull.",
    )


def _edge(moment: Moment, ends: Sequence[int]) -> str:
    return "\N{EN DASH}".join(shape_name(moment.scene, end) for end in sorted(ends))


def _fate_of_edge(now: Moment, coming: Moment) -> Question | None:
    """The tests round an inserted point are steps only if they fail, so those are not asked."""
    if not is_plain_test(coming) or coming.facts["inserting"]:
        return None
    (a, b, c), d = coming.facts["triangle"], coming.facts["point"]
    flips = f"{_edge(coming, (c, d))} replaces it"
    return choose(
        f"The edge {_edge(coming, (a, b))} is tested now. What becomes of it?",
        "It stays" if coming.name == "keep" else flips,
        ("It stays", flips, "It goes, and nothing replaces it", "It stays, and is crossed"),
        undecided=True,
    )


def _which_flip(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "flip":
        return None
    (a, b), (c, d) = coming.facts["edge"], coming.facts["new_edge"]
    return choose(
        f"The edge {_edge(now, (a, b))} must go. Which new edge takes its place?",
        _edge(now, (c, d)),
        (_edge(now, (a, d)), _edge(now, (b, c)), "None"),
    )


def _joined_to(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "insert":
        return None
    scene, point, corners = now.scene, coming.facts["point"], coming.facts["corners"]
    joined = {end for side in now.facts["log"][: now.facts["log_count"]] for end in side[:2]}
    near = sorted(joined, key=lambda other: math.dist(scene.points[other], coming.place))
    wrong = near[:3], near[:1], near[:2], near[1:4]
    return choose(
        f"{shape_name(scene, point)} is added next. What is it joined to, before any flip?",
        name_shapes(scene, corners),
        (name_shapes(scene, sorted(few)) for few in wrong),
        about=point,
    )


SKYUM = (
    _which_ear,
    reason(
        "choose",
        "What is sure to be true of the largest ear's circle?",
        "It holds every point",
        "It has no point inside",
        "It is the smallest circle",
        "Its centre lies in the ear",
    ),
    _what_can_go,
    reason(
        "obtuse",
        "Why is the answer the same without {point}?",
        "Holding its neighbours will hold it too",
        "It is the corner nearest to the centre",
        "It lies inside the hull of the others",
        "Its ear is the one with the least area",
    ),
    Once(_new_ears),
    reason(
        "acute",
        "Why can this circle not shrink?",
        "Its centre lies in the ear",
        "No circle through three points can",
        "The ear has the largest area",
        "Its centre is the mean of the ear",
    ),
    how_many_can_go,
)
FARTHEST = (
    partial(_whose_cell, farthest=True),
    _which_ear,
    reason(
        "choose",
        "Why is the centre of the largest ear's circle a vertex of the diagram?",
        "The ear's corners tie for farthest",
        "The ear's corners tie for nearest",
        "Every ear's centre is a vertex",
        "It is the smallest circle's centre",
    ),
    _how_many_rays,
    reason(
        "done",
        "Why can the smallest circle's centre not lie inside a cell?",
        "A step towards the site would shrink it",
        "A step away from the site would shrink it",
        "Every cell lies outside the hull",
        "The circle would then miss the site",
    ),
)
NEAREST = (
    partial(_whose_cell, farthest=False),
    partial(_which_ear, largest=False),
    _fate_of_edge,
    reason(
        lambda coming: coming.name in ("keep", "wrong"),
        "Why must each triangle's circle be empty?",
        "A point inside is nearer to its centre",
        "Or else two triangles would overlap",
        "Or else the triangle would be obtuse",
        "Its centre must lie in the triangle",
    ),
    _joined_to,
    _which_flip,
    reason(
        "flip",
        "Why can the flips not go on for ever?",
        "Each widens the narrowest angle",
        "Each leaves one edge fewer",
        "Each makes the edge shorter",
        "A point takes part in one at most",
    ),
)
