"""One linear program: the best change within the move limits, Eqs. 17 to 23 of the paper."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.nonlinear.design.limits import KINDS, Rows
from rcopt.solver import Affine, Program, solve_linear

_GOVERNS = 0.01  # of a type's price


@dataclass(frozen=True)
class LinearStep:
    change: Floats
    governing: Ints  # for each type, the row that accounts for most of its cost, or -1
    program: Program


def best_step(
    rows: Rows,
    names: list[str],
    prices: Floats,
    bounds: tuple[Floats, Floats],
    penalty: float,
    repair: float = 0.0,
) -> LinearStep:
    """A row may be violated, at `penalty` times the cost of meeting it with the cheapest type.

    With `repair`, the step is the least that takes each violated row inside its limit by that
    multiple of its violation.
    """
    low, high = bounds
    value = rows.value + repair * rows.value.clip(min=0)
    row: Ints = np.repeat(np.arange(len(value)), np.diff(rows.gradient.indptr))
    column: Ints = rows.gradient.indices.astype(np.intp)
    slope = rows.gradient.data
    relief = np.zeros(len(value))  # of each row, for a unit of cost in its most effective type
    np.maximum.at(relief, row, abs(slope) / prices[column])
    furthest = np.bincount(row, np.maximum(slope * low[column], slope * high[column]), len(value))
    is_kept = (value + furthest > 0) & (relief > 0)
    kept, terms = np.flatnonzero(is_kept), is_kept[row]
    # The rows that the step could violate, each in units of the objective.
    value, slope = value[kept] / relief[kept], slope[terms] / relief[row[terms]]
    row, column = (np.cumsum(is_kept) - 1)[row[terms]], column[terms]
    # The rows of one subject and kind share one violation, so that it is paid for once.
    _, group = np.unique((len(KINDS) * rows.subject + rows.kind)[kept], return_inverse=True)
    worst = np.full(group.max(initial=-1) + 1, -np.inf)
    np.maximum.at(worst, group, value)

    program, size = Program(), np.maximum(high - low, 1e-3)
    change = program.variables("change", len(prices), names, lower=low, upper=high, scale=size)
    broken = program.variables("broken", len(worst), lower=0.0, scale=(size * prices).mean())
    linearised = Affine(row, column, slope, value)  # `change` has the program's first columns
    limits = program.require(
        "limit", linearised - broken[group], upper=0, lazy=value < worst[group]
    )
    cost = (change * prices).total() + (broken * penalty).total()
    if repair:
        taken = program.variables("taken", len(prices), names, lower=0.0, scale=size)
        program.require("taken", change + taken, names, lower=0.0)
        cost += (taken * (2 * prices)).total()
    program.minimise(cost)
    solution = solve_linear(program, "simplex")

    worth = solution.dual(limits)[row] * slope / prices[column]
    rising = np.argsort(worth)[np.sort(worth) > _GOVERNS]
    governing = np.full(len(prices), -1)
    governing[column[rising]] = kept[row[rising]]
    return LinearStep(solution.value(change), governing, program)
