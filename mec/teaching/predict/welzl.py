"""Questions on Welzl's loops and his recursion: the pins, the order of the tests, and the calls."""

from collections.abc import Sequence

from mec.geometry.scene import name_shapes, shape_name
from mec.teaching.pictures.board import listed
from mec.teaching.predict.basis import how_many_can_go
from mec.teaching.predict.question import (
    Question,
    choose,
    choose_number,
    choose_shape,
    is_plain_test,
    reason,
)
from mec.teaching.trace import Moment

_TESTS = ("inside", "outside")


def _pins(moment: Moment) -> tuple[int, ...]:
    return tuple(moment.facts.get("pinned", moment.facts.get("R", ())))


def _next_test(now: Moment, coming: Moment) -> Question | None:
    """Only where a loop begins or ends. Within one, it is just the next in the order."""
    if coming.name not in _TESTS or not _pins(now):
        return None
    if now.name == "inside" and _pins(now) == _pins(coming):
        return None
    order, point = now.facts["order"].tolist(), coming.facts["point"]
    places = [*(order.index(pin) + 1 for pin in _pins(now)), 0, now.facts["seen"] + 1]
    near = order.index(point)
    rivals = [order[at] for at in (*places, near + 1, near - 1) if 0 <= at < len(order)]
    begins = now.name == "build" and _pins(now) == _pins(coming)
    because = "A new loop starts from the first." if begins else "Each loop resumes where it was."
    return choose_shape(
        "Follow the order. Which point is tested next?", now, [point, *rivals], because
    )


def _pinned_next(now: Moment, coming: Moment) -> Question | None:
    if coming.name not in _TESTS or len(_pins(now)) < 2 or _pins(now) == _pins(coming):
        return None
    scene, old, point = now.scene, _pins(now), coming.facts["point"]

    def named(pins: Sequence[int]) -> str:
        return name_shapes(scene, pins) if pins else "Nothing"

    return choose(
        f"{shape_name(scene, point)} is tested next. What is pinned during that test?",
        named(_pins(coming)),
        map(named, (old, old[:1], (), old[:2], old[-1:])),
        f"A pin ends with the {'call' if 'R' in coming.facts else 'loop'} that it began.",
        about=point,
    )


def _next_circle(now: Moment, coming: Moment) -> Question | None:
    if not is_plain_test(coming) or not coming.circle or not coming.circle.radius:
        return None
    scene, pins, point = coming.scene, _pins(coming), coming.facts["point"]
    loose = [held for held in coming.circle.support if held not in (*pins, point)]

    def circle(*points: int) -> str:
        return f"circle({listed(scene, points)})"

    stays, grown = "C stays as it is", circle(*pins, point)
    wrong = stays, grown, circle(*[*pins, *loose][-2:], point), circle(*pins[1:], point)
    return choose(
        f"{shape_name(scene, point)} is tested now. What is C set to?",
        stays if coming.name == "inside" else grown,
        (*wrong, circle(*loose[:1], point)),
        "" if coming.name == "inside" else "Only pins are sure to be on the new circle.",
        undecided=True,
    )


def _length_of_loop(now: Moment, coming: Moment) -> Question | None:
    if coming.name != "build" or len(_pins(coming)) not in (1, 2) or coming.facts["seen"] < 3:
        return None
    before, count = coming.facts["seen"], len(now.scene)
    name = shape_name(now.scene, _pins(coming)[-1])
    return choose_number(
        f"{name} is number {before + 1} of the {count} in the order. How many points does the loop "
        "that now begins go over?",
        before,
        (count - 1, count - before - 1, before + 1, 2),
        "It goes over those before the newest pin.",
    )


def _next_call(now: Moment, coming: Moment) -> Question | None:
    if not is_plain_test(coming) or len(coming.facts["P"]) < 2:
        return None
    scene, pins, point = coming.scene, _pins(coming), coming.facts["point"]
    size, name = len(coming.facts["P"]), shape_name(scene, point)

    def call(count: int, *pinned: int) -> str:
        return f"sed({count} point{'s' * (count != 1)}, {{{listed(scene, pinned)}}})"

    none, again = "None: it returns D", call(size - 1, *pins, point)
    return choose(
        f"{call(size, *pins)} now tests {name}. Which call does it make next?",
        none if coming.name == "inside" else again,
        (none, again, call(size - 1, *pins), call(size, *pins, point)),
        undecided=True,
    )


def _first_move(now: Moment, coming: Moment) -> Question | None:
    if now.name != "outside" or len(rest := coming.facts["P"]) < 2:
        return None
    scene, pins = now.scene, _pins(coming)
    first, last = (f"Sets {shape_name(scene, int(rest[at]))} aside" for at in (0, -1))
    returns = f"Returns circle({listed(scene, pins)})"
    return choose(
        f"The next call is sed({{{listed(scene, rest)}}}, {{{listed(scene, pins)}}}). What does it "
        "do first?",
        last if coming.name == "call" else returns,
        (last, returns, first, f"Tests {shape_name(scene, pins[-1])} again"),
    )


_WHY_PINNED = reason(
    lambda coming: coming.name == "outside" and coming.circle is not None,
    "{point} is outside the circle so far. Why must the new circle pass through it?",
    "Otherwise it could be made smaller",
    "It is the farthest from the centre",
    "Every corner of the hull lies on it",
    "The newest point always does",
)
_WHY_THREE = reason(
    lambda coming: len(_pins(coming)) == 3,
    "A third point is pinned now. Why is a fourth never needed?",
    "Three points fix a circle",
    "Four points never lie on one circle",
    "A shuffle makes that unlikely",
    "The third pin frees the first",
)
_WHY_SHUFFLE = reason(
    "done",
    "What does a shuffle of the points gain?",
    "A late point is seldom outside",
    "The circle comes out smaller",
    "No point is tested twice",
    "The hull's corners come first",
    because="At most 3 of i points fix their circle, so the last is outside with chance ≤ 3/i.",
)

LOOPS = (
    _next_test,
    _pinned_next,
    _next_circle,
    _WHY_PINNED,
    _length_of_loop,
    _WHY_THREE,
    _WHY_SHUFFLE,
)
RECURSION = (
    _pinned_next,
    _next_call,
    _WHY_PINNED,
    _first_move,
    _WHY_THREE,
    how_many_can_go,
    _WHY_SHUFFLE,
)
