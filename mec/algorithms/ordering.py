"""The random order in which the incremental methods meet their shapes."""

import numpy as np

from mec.algorithms.methods import Options
from mec.geometry.inputs import Indices
from mec.geometry.randomness import shuffle
from mec.geometry.step import Action, Step, Steps


def random_order(count: int, options: Options, action: Action) -> Steps[Indices]:
    """Shuffle range(count), as steps of `action`, whose note may use `{how}`."""
    order = np.arange(count)
    if not options.shuffle:
        yield Step(action, None, order=order, how="in the given order")
        return order
    for _ in shuffle(order, options.seed):
        yield Step(action, None, order=order, how="in random order")
    return order
