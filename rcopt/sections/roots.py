"""Many roots at once, without the half second that importing scipy.optimize takes."""

from collections.abc import Callable

import numpy as np

from rcopt.arrays import Floats

_FEW = 100


def rising_root(function: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """Where each of some rising functions passes zero, or the end of its range if it does not.

    `function` takes and returns arrays with one more axis in front, for the trials.
    """
    # For a few roots, fewer calls are quicker; for many, bisection. Both narrow the range by 2^20.
    parts, rounds = (16, 5) if low.size < _FEW else (2, 20)
    steps = np.arange(1, parts).reshape(-1, *[1] * low.ndim) / parts
    for _ in range(rounds):
        below = (function(low + (high - low) * steps) < 0).sum(axis=0)
        step = (high - low) / parts
        low, high = low + below * step, low + (below + 1) * step
    at_low, at_high = function(np.stack([low, high]))
    share = np.divide(-at_low, at_high - at_low, out=(at_low < 0) * 1.0, where=at_high > at_low)
    root: Floats = low + (high - low) * np.clip(share, 0.0, 1.0)
    return root
