"""What a solver hands back: an optimum, or the reason why there is none."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.errors import RcoptError, SolverError
from rcopt.solver.affine import Affine
from rcopt.solver.program import Block, Program, StandardForm, locate

_NEGLIGIBLE_MULTIPLIER = 1e-7
_MOST_REFINEMENTS = 300


@dataclass(frozen=True)
class Solution:
    """An optimum. A solver that stops early raises `SolverError` and makes none of these."""

    objective: float
    variables: Floats
    row_duals: Floats
    rows_taken: Ints | None = None  # by the linear solver: all but the lazy rows that never bound

    def value(self, vector: Affine) -> Floats:
        return vector.at(self.variables)

    def dual(self, rows: Block) -> Floats:
        """How fast the objective grows as each row's binding bound is raised."""
        return self.row_duals[rows.span]


# Looks at an optimum, and says whether it has added rows to the program that the optimum breaks.
Refine: TypeAlias = Callable[[Solution], bool]


def refinements() -> Iterator[int]:
    """Counts the rounds of a refinement, and raises `SolverError` if they do not end."""
    yield from range(_MOST_REFINEMENTS)
    raise SolverError(f"the solution did not converge in {_MOST_REFINEMENTS} iterations")


@dataclass(frozen=True)
class Conflict:
    """One row or bound out of a set that cannot all hold."""

    block: str
    index: int
    label: str
    side: Literal["lower", "upper"]


class InfeasibleError(SolverError):
    """The rows cannot all hold. `conflicts` are those that prove it, the weightiest first."""

    def __init__(self, *conflicts: Conflict) -> None:
        super().__init__(*conflicts)
        self.conflicts = conflicts

    def __str__(self) -> str:
        return "the program has no solution"


class NoDesignError(RcoptError):
    """No design meets the rules. `rcopt.design` reports this as a `Refusal`."""

    def __init__(self, *reasons: str, program: Program | None = None) -> None:
        super().__init__(*reasons)
        self.reasons = reasons
        self.program = program

    def __str__(self) -> str:
        return "\n".join(self.reasons)


class UnboundedError(SolverError):
    """The objective can fall without end."""

    def __str__(self) -> str:
        return "the program has no finite optimum"


def infeasibility(program: Program, form: StandardForm, ray: Floats) -> InfeasibleError:
    """Name the rows and bounds in a Farkas certificate; a positive entry is a lower bound."""
    found: list[tuple[float, Conflict]] = []
    threshold = _NEGLIGIBLE_MULTIPLIER * abs(ray).max(initial=0.0)
    for blocks, weights in ((program.row_blocks, ray), (program.column_blocks, -ray @ form.matrix)):
        for position in np.flatnonzero(abs(weights) > threshold):
            block, index = locate(blocks, int(position))
            weight = float(weights[position])
            side: Literal["lower", "upper"] = "lower" if weight > 0 else "upper"
            found.append((abs(weight), Conflict(block.name, index, block.label(index), side)))
    found.sort(key=lambda pair: -round(pair[0] / threshold))
    return InfeasibleError(*(conflict for _, conflict in found))
