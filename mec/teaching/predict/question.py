"""What a question is, and the forms that several lessons share."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from mec.geometry.circle import Point
from mec.geometry.scene import shape_name
from mec.teaching.trace import Moment

FEWEST_CHOICES, MOST_CHOICES = 3, 4
_PLAIN_TO_SEE = 0.03  # a smaller share of a length would test the eye, and not the mind


class Question(NamedTuple):
    """It comes between two steps, over the picture of the first."""

    text: str
    choices: tuple[str, ...]
    because: str  # settles this question, and no later one
    right: int = 0
    spots: Mapping[str, Point] = {}  # where choices can be clicked on the canvas
    place: Point | None = None  # marked with a question mark
    about: int | None = None  # a shape to pick out
    undecided: bool = False  # show the coming test instead, without its verdict

    @property
    def answer(self) -> str:
        return self.choices[self.right]


# Given the step shown and the coming one, it has a question or none.
Asker = Callable[[Moment, Moment], Question | None]


def choose(
    text: str, right: str, wrong: Iterable[str], because: str = "", **shown: Any
) -> Question | None:
    """`wrong` may have repeats, and even the right answer: the first that differ are taken.

    `shown` are further fields of the Question.
    """
    choices = tuple(dict.fromkeys((right, *wrong)))[:MOST_CHOICES]
    return Question(text, choices, because, **shown) if len(choices) >= FEWEST_CHOICES else None


def choose_number(text: str, right: int, wrong: Iterable[int], because: str) -> Question | None:
    return choose(text, str(right), (str(number) for number in wrong if number >= 0), because)


def choose_shape(
    text: str,
    now: Moment,
    shapes: Sequence[int],
    because: str,
    places: Mapping[int, Sequence[float]] | None = None,
) -> Question | None:
    """The first of the shapes is right. Without `places` they are points."""
    rows = [places[shape] if places else now.scene.points[shape] for shape in shapes]
    names = [shape_name(now.scene, shape) for shape in shapes]
    if not (question := choose(text, names[0], names, because)):
        return None
    spots = {name: rows[names.index(name)] for name in question.choices}
    return question._replace(spots={name: (float(x), float(y)) for name, (x, y) in spots.items()})


def clearly_behind(best: int, merits: Mapping[int, float], by: float = _PLAIN_TO_SEE) -> list[int]:
    """The shapes whose merit is plainly less than that of the best, the closest first."""
    limit = merits[best] - by * abs(merits[best])
    return sorted((shape for shape in merits if merits[shape] < limit), key=lambda s: -merits[s])


def is_plain_test(moment: Moment) -> bool:
    """Whether the step tests a shape against a circle, with a verdict that anyone can see."""
    if moment.name not in ("inside", "outside", "keep", "wrong") or not (circle := moment.circle):
        return False
    gap = abs(math.dist(moment.place, circle.center) - circle.radius)
    return gap > _PLAIN_TO_SEE * circle.radius


class Once(NamedTuple):
    """Asks only at its first chance, since the answer is the same every time."""

    ask: Asker

    def __call__(self, now: Moment, coming: Moment) -> Question | None:
        return self.ask(now, coming)


def reason(
    before: str | Callable[[Moment], bool], text: str, right: str, *wrong: str, because: str = ""
) -> Once:
    """A question on why, ahead of the first step of a kind, whose sentence then explains it."""

    def ask(now: Moment, coming: Moment) -> Question | None:
        if not (coming.name == before if isinstance(before, str) else before(coming)):
            return None
        point = coming.facts.get("point")
        name = "" if point is None else shape_name(coming.scene, point)
        asked, first, *others = (words.format(point=name) for words in (text, right, *wrong))
        return choose(asked, first, others, because, about=point if "{point}" in text else None)

    return Once(ask)
