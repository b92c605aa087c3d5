"""The lower bounds that the code's rules set on the steel, and what each of them costs."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.results import Saving
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.solver import Block, Solution

RELAXATION = 0.1
_NEGLIGIBLE_CM3 = 0.01


@dataclass(frozen=True)
class Limit:
    """The reason for a lower bound. `rule` gives it a clause."""

    name: str
    rule: Rule | None = None


REDISTRIBUTION = Limit("the limit on redistribution", Rule.REDISTRIBUTION)
NO_REDISTRIBUTION = Limit("elastic moments, where none may be redistributed")
SERVICE_STRESS = Limit("the steel's stress in service", Rule.SERVICE_STRESS)
MINIMUM = Limit("minimum steel in beams", Rule.MIN_STEEL)
FLANGE_MINIMUM = Limit("minimum steel with the flange in tension", Rule.FLANGE_STEEL)
AT_SUPPORTS = Limit("least moments at supports", Rule.FACE_MOMENT)
CORNER_BARS = Limit("a bar in each corner")
COLUMN_MOMENTS = Limit("columns for their elastic moments", Rule.COLUMN)
COLUMN_MINIMUM = Limit("minimum steel in columns", Rule.MIN_COLUMN_STEEL)
TIE_MINIMUM = Limit("minimum steel in ties", Rule.MIN_TIE_STEEL)
OTHER_AXIS = Limit("columns over their out_of_plane_length", Rule.OUT_OF_PLANE)
TO_SUPPORTS = Limit("bottom steel kept to the supports", Rule.SUPPORT_STEEL)
REPAIRS = Limit("mending the rules that the first bars broke")


@dataclass(frozen=True)
class LowerBounds:
    """Rows that bound some variables below, each by the greatest of several limits."""

    rows: Block
    limits: list[Limit]
    values: Floats  # by limit and row
    members: Ints

    def governing(self, row: int) -> Limit:
        return self.limits[self.values[:, row].argmax()]

    def savings(self, solution: Solution) -> Iterator[tuple[Limit, int, float]]:
        """In cm3: each row's dual times a tenth of its bound, or the gap to the next bound."""
        top = self.values.max(axis=0)
        below = np.sort(np.vstack([self.values, (1 - RELAXATION) * top]), axis=0)[-2]
        amounts = solution.dual(self.rows) * (top - below)
        for row in np.flatnonzero(amounts > _NEGLIGIBLE_CM3).tolist():
            yield self.governing(row), int(self.members[row]), float(amounts[row])


def savings_by_limit(
    frame: ConcreteFrame, amounts: list[tuple[Limit, int, float]]
) -> tuple[Saving, ...]:
    """From each (limit, member, cm3), with the costliest limit and member first."""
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
