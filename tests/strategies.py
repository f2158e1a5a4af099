"""Point sets of the kinds that break floating-point solvers."""

import math

from hypothesis import strategies as st

_RIM_OF_65 = [(x, y) for x in range(-65, 66) for y in range(-65, 66) if x * x + y * y == 65 * 65]
_small = st.integers(-4, 4)
_unit = st.floats(-1, 1)


def _some(point):
    return st.lists(point, min_size=1, max_size=12)


@st.composite
def _collinear(draw):
    slope, height = draw(st.one_of(_small, _unit)), draw(st.one_of(_small, _unit))
    return [(x, slope * x + height) for x in draw(_some(st.one_of(_small, _unit)))]


_any_double = st.floats(-1e300, 1e300)
_shapes = st.one_of(
    _some(st.tuples(_small, _small)),
    _some(st.tuples(_unit, _unit)),
    _some(st.sampled_from(_RIM_OF_65)),
    _some(st.floats(0, math.tau).map(lambda angle: (math.cos(angle), math.sin(angle)))),
    _collinear(),
)


@st.composite
def _moved(draw):
    scale = draw(st.sampled_from([1, 1, 1, 2.0**-990, 1e-300, 1e-160, 1e-9, 1e77, 1e160, 1e284]))
    offset = draw(st.sampled_from([0, 0, 0, 0.1, 5e6, -1e15]))
    points = [((x + offset) * scale * 1.0, (y - offset) * scale * 1.0) for x, y in draw(_shapes)]
    for x, y in draw(st.lists(st.sampled_from(points), max_size=3)):
        points.append((math.nextafter(x, draw(st.sampled_from([-math.inf, x, math.inf]))), y))
    return sorted(points) if draw(st.booleans()) else points


hard_points = st.one_of(_moved(), _moved(), _moved(), _some(st.tuples(_any_double, _any_double)))
