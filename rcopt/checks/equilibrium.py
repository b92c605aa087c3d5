"""Whether the forces that a check judges are those of the deck's loads."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.failures import exceeding
from rcopt.model.loads import Combinations, LoadCases
from rcopt.results.base import Failure
from rcopt.statics.balance import reaction_totals
from rcopt.statics.forces import Forces
from rcopt.statics.load_totals import load_totals, resultant
from rcopt.statics.segments import evaluate

_SAME_AREA = 1e-6  # of the greatest


def equilibrium_failures(
    state: Forces, cases: LoadCases, combinations: Combinations, notional: Floats | None = None
) -> list[Failure]:
    """The reactions must balance the loads, and each member must bend under its own.

    `notional` are node forces for lean and sway. They are couples, and may add no net force.
    """
    structure, segments, names = state.matrices.structure, state.segments, list(combinations)
    applied, areas = load_totals(structure, cases, combinations)
    if notional is not None and not state.matrices.is_grillage:
        applied[:, 2] += resultant(structure, notional)[:, 2]
    supporting, allowed = reaction_totals(state)
    failures = []
    for axis, direction in enumerate(structure.directions):
        places = [f"the structure, in {name}" for name in names]
        rule, misfit = f"loads less reactions, {direction}", abs(applied + supporting)[:, axis]
        failures += exceeding(rule, places, misfit, allowed[axis])

    # Simpson's rule is exact for the cubics.
    at = segments.start, (segments.start + segments.end) / 2, segments.end
    first, middle, last = (evaluate(state.moment, each) for each in at)
    pieces = (first + 4 * middle + last) / 6 * (segments.end - segments.start)
    found, lengths = np.add.reduceat(pieces, segments.first, axis=1), segments.lengths
    from_ends = (state.basic[:, 1::3] + state.basic[:, 2::3]) / 2 * lengths
    misfit = abs(found - from_ends - areas) / lengths
    limit = _SAME_AREA * float((abs(areas / lengths) + abs(from_ends / lengths)).max()) + 1e-9
    places = [
        f"{structure.members[m].name}, in {n}"
        for m, n in zip(misfit.argmax(axis=1), names, strict=True)
    ]
    rule = "mean moment less that of its loads"
    return failures + exceeding(rule, places, misfit.max(axis=1), limit, "kNm")
