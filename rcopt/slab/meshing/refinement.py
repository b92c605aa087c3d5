"""Where to refine: in the triangles that add most to the gap between the bounds."""

from collections.abc import Sequence

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.bounds.yielding import with_minimum
from rcopt.slab.verify.mechanism import YieldMechanism

_REFINED_SHARES = (0.15, 0.25, 0.35, 0.45, 0.6)  # of the gap, which the refined triangles hold
_STATIC_SHARE = 0.5  # of that, for the second row of gaps
# The gap falls about as the number of elements to this power.
_CONVERGENCE = -0.7


def local_gaps(
    plate: Plate,
    kinematic: Sequence[Floats],
    static: Sequence[Floats],
    fields: Sequence[Floats],
    resistance: Floats,
) -> Floats:
    """How far safe fields fall short of their mechanisms' dissipation: [2, triangle].

    For the `kinematic` deflections these shortfalls add up, by virtual work, to the gap between
    the bounds. But mechanisms are seldom unique: a fan of any radius collapses under the same
    load. The `static` ones, from the fields' own multipliers, show where the fields are held back.
    """
    local = with_minimum(resistance)[plate.patches]
    gaps = np.zeros((2, len(plate.mesh)))
    for row, deflections in zip(gaps, (kinematic, static), strict=True):
        for deflection, field in zip(deflections, fields, strict=True):
            mechanism = YieldMechanism(deflection, plate)
            shortfall = mechanism.dissipation(local) - mechanism.field_work(field)
            row += abs(deflection).max() * np.maximum(shortfall, 0.0)
    return gaps


def refined_where(plate: Plate, gaps: Floats, most: int, shrink: float = 0.1) -> Plate | None:
    """A mesh that is finer where the gaps are widest, or None if it would have too many elements.

    It grows no more than it takes to bring the gap to `shrink` times what it is.
    """
    enough = 1.2 * len(plate.mesh) * max(shrink, 0.1) ** (1 / _CONVERGENCE)
    chosen = None
    for share in _REFINED_SHARES:
        marked = _widest(gaps[0], share) | _widest(gaps[-1], share * _STATIC_SHARE)
        finer = plate.refined(marked)
        if len(finer.mesh) > most or not marked.any():
            break
        chosen = finer
        if len(finer.mesh) >= enough:
            break
    return chosen


def _widest(gaps: Floats, share: float) -> Flags:
    ranked = np.sort(gaps)[::-1]
    last = ranked[np.searchsorted(np.cumsum(ranked), share * ranked.sum())]
    # Mirror images differ only by rounding, and are refined together.
    marked: Flags = (gaps >= 0.99 * last) & (gaps > 0)
    return marked
