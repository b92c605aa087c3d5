"""Comparing many values with their limits."""

from collections.abc import Callable, Sequence

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.results.base import Failure

TOLERANCE = 1e-6  # relative: what a solver's rounding may leave


def exceeding(
    rule: str,
    places: Sequence[str] | Callable[[int], str],
    values: Floats,
    limits: Values,
    unit: str = "",
    *,
    noise: float = 0.0,
) -> list[Failure]:
    """A failure wherever a value is above its limit, or is no number at all.

    `noise` is the rounding to allow for where the limit is near zero.
    """
    limits = np.broadcast_to(limits, values.shape)
    within = values <= limits + TOLERANCE * np.where(np.isfinite(limits), abs(limits), 0.0) + noise
    place = places if callable(places) else places.__getitem__
    return [
        Failure(place(int(index)), rule, float(values[index]), float(limits[index]), unit)
        for index in np.flatnonzero(~within)
    ]


def short_of(
    rule: str,
    places: Sequence[str] | Callable[[int], str],
    values: Floats,
    limits: Values,
    unit: str = "",
    *,
    noise: float = 0.0,
) -> list[Failure]:
    """The same for values that must reach their limits."""
    return [
        Failure(each.place, rule, -each.value + 0.0, -each.limit + 0.0, unit)
        for each in exceeding(rule, places, -values, -limits, unit, noise=noise)
    ]
