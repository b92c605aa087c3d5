"""The floors that the code's limits put under the steel, and what each of them costs."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.frames.design.beam_steel import Limit
from rcopt.frames.results import Saving
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.solver import Block, Solution

RELAXATION = 0.1
_NEGLIGIBLE_CM3 = 0.01


@dataclass(frozen=True)
class LowerBounds:
    """Rows that hold some variables up, each by the greatest of several limits."""

    rows: Block
    limits: list[Limit]
    values: Floats  # by limit and row
    members: Ints

    def governing(self, row: int) -> Limit:
        return self.limits[self.values[:, row].argmax()]

    def savings(self, solution: Solution) -> Iterator[tuple[Limit, int, float]]:
        """A row's dual times how far it could drop: by a tenth, or to the next floor below."""
        top = self.values.max(axis=0)
        below = np.sort(np.vstack([self.values, (1 - RELAXATION) * top]), axis=0)[-2]
        amounts = solution.dual(self.rows) * (top - below)
        for row in np.flatnonzero(amounts > _NEGLIGIBLE_CM3).tolist():
            yield self.governing(row), int(self.members[row]), float(amounts[row])


def savings_by_limit(
    frame: ConcreteFrame, amounts: list[tuple[Limit, int, float]]
) -> tuple[Saving, ...]:
    """From each (limit, member, cm3), with the dearest limit and its dearest member first."""
    saved: dict[Limit, Counter[str]] = defaultdict(Counter)
    for limit, member, amount in amounts:
        if amount > _NEGLIGIBLE_CM3:
            saved[limit][frame.names[member]] += round(100 * amount)
    savings = [
        Saving(
            limit.name,
            frame.code.clause(limit.rule) if limit.rule else "",
            members.total() / 100,
            tuple(name for name, _ in members.most_common()),
        )
        for limit, members in saved.items()
    ]
    return tuple(sorted(savings, key=lambda saving: -saving.saving_cm3))
