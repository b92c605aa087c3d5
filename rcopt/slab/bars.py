"""Bar sizes and spacings for given areas."""

import math

import numpy as np

from rcopt.arrays import Floats
from rcopt.codes import code_for
from rcopt.slab.model import Slab, SlabBars

_EASY_SPACING = 120.0  # mm; closer bars give way to thicker ones, if there are any


def amounts_of(bars: list[SlabBars]) -> Floats:
    return np.array([each.amount for each in bars])


def diameters_for(slab: Slab, amounts: Floats) -> Floats:
    """Each layer's bar diameter, mm: the deck's own, or the thinnest that is easy to place."""
    if slab.materials is None:
        return 0 * amounts
    stock = np.sort(slab.materials.steel.bars)
    fitting = np.searchsorted([SlabBars.spaced(d, _EASY_SPACING).amount for d in stock], amounts)
    fixed = [
        (zone.given and zone.given[index].diameter) or zone.diameter or 0.0
        for zone in slab.zones
        for index in range(len(zone.angles))
    ]
    return np.where(fixed, fixed, stock[np.minimum(fitting, len(stock) - 1)]).astype(float)


def chosen_bars(slab: Slab, amounts: Floats, diameters: Floats, steps: Floats) -> list[SlabBars]:
    """Each layer's bars, at the widest multiple of its step that is enough. Given steel stays."""
    if slab.materials is None or slab.depth is None:
        return [SlabBars(amount) for amount in amounts.tolist()]
    given = [z.given[i] if z.given else None for z in slab.zones for i in range(len(z.angles))]
    widest = code_for(slab.materials).slab_limits(slab.depth).spacing_at_peaks
    chosen = []
    for own, (amount, diameter, step) in zip(
        given, np.c_[amounts, diameters, steps].tolist(), strict=True
    ):
        if own or not amount:
            chosen.append(own or SlabBars(0.0))
        else:
            exact = min(SlabBars.spaced(diameter, 1.0).amount / amount, widest)
            chosen.append(SlabBars.spaced(diameter, step * math.floor(exact / step) or exact))
    return chosen


def diameters_of(slab: Slab, bars: list[SlabBars]) -> Floats:
    """The bars' diameters, mm. Where only an area is given, the one that a design would choose."""
    likely = diameters_for(slab, amounts_of(bars))
    return np.array([each.diameter or d for each, d in zip(bars, likely, strict=True)])
