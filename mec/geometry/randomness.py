"""Seeded randomness that is the same on every platform and every version of Python and NumPy.

A share link stores a seed and a step number, so these sequences must never change. They come from
the SplitMix64 mixing function applied to a counter, which vectorises and needs no global state.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mec.geometry.inputs import Floats, Indices

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_SWAPS_AT_A_TIME = 8192


def uniform(seed: int, count: int, start: int = 0) -> Floats:
    """Numbers `start` to `start + count` of the seed's sequence, each in [0, 1)."""
    return (_bits(seed, count, start) >> np.uint64(11)).astype(np.float64) * 2.0**-53


def shuffle(order: Indices, seed: int) -> Iterator[None]:
    """Fisher and Yates's shuffle, in place, pausing after each block of swaps."""
    slots = order.data  # indexes several times faster than the array
    for first in range(0, len(order), _SWAPS_AT_A_TIME):
        places = np.arange(first, min(first + _SWAPS_AT_A_TIME, len(order)))
        partners = (uniform(seed, len(places), first) * (places + 1)).astype(np.intp)
        for place, partner in enumerate(partners.tolist(), first):
            slots[place], slots[partner] = slots[partner], slots[place]
        yield


def _bits(seed: int, count: int, start: int) -> NDArray[np.uint64]:
    origin = _mix(np.array([seed % 2**64], dtype=np.uint64))
    return _mix(np.arange(start + 1, start + count + 1, dtype=np.uint64) * _GOLDEN + origin)


def _mix(bits: NDArray[np.uint64]) -> NDArray[np.uint64]:
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))
