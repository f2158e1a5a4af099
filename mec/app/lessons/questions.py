"""The kinds of question that Predict asks."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mec.app.drawing.shapes import anchor
from mec.app.lessons.trace import Moment
from mec.geometry.circle import Point
from mec.geometry.scene import shape_name
from mec.geometry.step import name_shapes

MOST_CHOICES = 6
_SIDES = ("inside", "outside")
_TIE = 1e-9  # no eye could tell apart what differs by less


class Question(NamedTuple):
    """`moment` is drawn behind it, with the answer hidden, and `line` is lit.

    Either each choice has one of the `spots` in the scene, or the choices stand in a row near
    `anchor`. With `sided`, all that lies left of the anchor means the first, and right the last.
    """

    text: str
    choices: tuple[str, ...]
    right: tuple[int, ...]  # the one that the algorithm takes, then any that tie with it
    why: str
    moment: Moment
    line: int
    spots: tuple[Point, ...] = ()
    anchor: Point = (0.0, 0.0)
    sided: bool = False

    @property
    def hint(self) -> str:
        return (
            f"Choose {'a ring' if self.spots else 'an answer'} on the canvas, or step on to skip."
        )


def inside_or_outside(coming: Moment, line: int | None = None) -> Question | None:
    """Of the step's `point` and its circle, which is hidden but for what defines it."""
    circle, scene = coming.circle, coming.scene
    if coming.name not in _SIDES or circle is None or not circle.radius:  # that would be too easy
        return None
    name, held = shape_name(scene, coming.facts["point"]), circle.support
    if not held:
        which = "with this centre and radius"
    elif len(held) == 2 and max(held) < len(scene.points):
        which = f"that has {name_shapes(scene, held)} as a diameter"
    else:
        which = f"that touches {name_shapes(scene, held)}"
    text = f"Is {name} inside or outside the circle {which}?"
    if coming.facts["point"] >= len(scene.points):
        text = f"Is {name} wholly inside the circle {which}, or partly outside?"
    right, line = (_SIDES.index(coming.name),), line or coming.step.line
    near = anchor(scene, coming.facts["point"])
    return Question(text, _SIDES, right, coming.step.note, coming, line, anchor=near)


def which_shape(
    text: str,
    now: Moment,
    coming: Moment,
    merits: Mapping[int, float],
    spots: Mapping[int, Sequence[float]],
) -> Question | None:
    """The answer is the coming step's `point`, which has the greatest merit."""
    best = coming.facts["point"]
    rivals = sorted((shape for shape in merits if shape != best), key=lambda s: -merits[s])
    shapes = sorted([best, *rivals[: MOST_CHOICES - 1]])
    least = merits[best] - _TIE * abs(merits[best])
    tied = [shape for shape in shapes if shape != best and not merits[shape] < least]
    if len(tied) == len(shapes) - 1:  # no answer would be wrong
        return None
    choices = tuple(shape_name(now.scene, shape) for shape in shapes)
    right = tuple(shapes.index(shape) for shape in (best, *tied))
    places = tuple((float(spots[shape][0]), float(spots[shape][1])) for shape in shapes)
    return Question(text, choices, right, coming.step.note, now, coming.step.line, places)
