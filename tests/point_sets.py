"""Larger point sets, of the kinds that make hulls and triangulations slow or wrong."""

import numpy as np
import pytest


def on_circle(count):
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def grid(count):
    side = int(count**0.5)
    return np.mgrid[:side, :side].reshape(2, -1).T.astype(float)


def point_sets(count):
    """About `count` points of each kind, as pytest parameters."""
    random = np.random.default_rng(count)
    t = np.linspace(0, 1, count)
    kinds = {
        "square": random.random((count, 2)),
        "sorted": np.sort(random.random((count, 2)), axis=0),
        "far away": random.normal(size=(count, 2)) + 1e9,
        "repeats": random.integers(0, 12, (count, 2)).astype(float),
        "grid": grid(count),
        "tenths": grid(count) * 0.1,
        "circle": random.permutation(on_circle(count)),
        "ellipse": on_circle(count) * (3, 1),
        "two circles": np.vstack([on_circle(count // 2), on_circle(count // 2) / 2]),
        "parabola": np.column_stack([t, t * t]),
        "line": np.column_stack([t, -2 * t]),
        "nearly a line": np.column_stack([t, 0.3 * t]),
        "huge": random.uniform(-1, 1, (count, 2)) * 1e300,
        "tiny": random.uniform(-1, 1, (count, 2)) * 1e-300,
    }
    return [pytest.param(points, id=name) for name, points in kinds.items()]
