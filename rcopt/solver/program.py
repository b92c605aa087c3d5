"""A mathematical program whose rows and columns keep their names."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy import sparse

from rcopt.arrays import Flags, Floats, Values
from rcopt.solver.affine import Affine, stack

# With a function, a large program makes only the names that are asked for.
Labels: TypeAlias = Sequence[str] | Callable[[int], str]


@dataclass(frozen=True, eq=False)
class Block:
    """A run of rows or of columns that share one meaning."""

    name: str
    labels: Labels
    start: int
    lower: Floats
    upper: Floats

    @property
    def span(self) -> slice:
        return slice(self.start, self.start + len(self.lower))

    def label(self, index: int) -> str:
        return self.labels(index) if callable(self.labels) else self.labels[index]


def locate(blocks: Sequence[Block], position: int) -> tuple[Block, int]:
    """The block that holds a row or column, and the index within it."""
    block = blocks[bisect_right(blocks, position, key=lambda block: block.start) - 1]
    return block, position - block.start


@dataclass(frozen=True)
class StandardForm:
    """The rows `row_lower <= matrix @ x <= row_upper`, and the bounds on x.

    A variable is `x * column_scale`; a row has been divided by `row_scale`.
    """

    matrix: sparse.csr_array
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    column_scale: Floats
    row_scale: Floats
    lazy: Flags

    def cost(self, objective: Affine) -> Floats:
        width = len(self.lower)
        return np.bincount(objective.columns, objective.coefficients, width) * self.column_scale


class Program:
    """Variables, rows, cones and an objective, built up block by block."""

    def __init__(self) -> None:
        self.column_blocks: list[Block] = []
        self.row_blocks: list[Block] = []
        self.cones: list[tuple[Affine, ...]] = []
        self.objective = Affine.fixed(np.zeros(1))
        self.squares: Affine | None = None
        self.tie_break: Affine | None = None
        self.width = 0
        self.height = 0
        self._rows: list[Affine] = []
        self._scales: list[Floats] = []
        self._lazy: list[Flags] = []

    def variables(
        self,
        name: str,
        count: int,
        labels: Labels = str,
        *,
        lower: Values = -np.inf,
        upper: Values = np.inf,
        scale: Values = 1.0,
    ) -> Affine:
        """New variables. `scale` is their usual size, which the solver sees as 1."""
        bounds = np.full(count, lower, float), np.full(count, upper, float)
        self.column_blocks.append(Block(name, labels, self.width, *bounds))
        self._scales.append(np.full(count, scale, float))
        entries = np.arange(count)
        variables = Affine(entries, entries + self.width, np.ones(count), np.zeros(count))
        self.width += count
        return variables

    def require(
        self,
        name: str,
        vector: Affine,
        labels: Labels = str,
        *,
        lower: Values = -np.inf,
        upper: Values = np.inf,
        lazy: Flags | bool = False,
    ) -> Block:
        """The rows `lower <= vector <= upper`.

        `lazy` marks rows that are unlikely to bind. They hold like any other, but the linear
        solver takes them in only when a solution breaks them. The program must be bounded
        without them.
        """
        block = Block(name, labels, self.height, lower - vector.constant, upper - vector.constant)
        self.row_blocks.append(block)
        self._rows.append(vector)
        self._lazy.append(np.full(len(vector), lazy, bool))
        self.height += len(vector)
        return block

    def equal(self, name: str, left: Affine, right: Affine | Values, labels: Labels = str) -> Block:
        return self.require(name, left - right, labels, lower=0.0, upper=0.0)

    def at_most(
        self,
        name: str,
        left: Affine,
        right: Affine | Values,
        labels: Labels = str,
        *,
        lazy: Flags | bool = False,
    ) -> Block:
        return self.require(name, left - right, labels, upper=0.0, lazy=lazy)

    def cone(self, bound: Affine, *components: Affine) -> None:
        """Entry by entry, `bound >= sqrt(sum of the components' squares)`. For `solve_conic`."""
        self.cones.append((bound, *components))

    def minimise(self, linear: Affine, squares: Affine | None = None) -> None:
        """Minimise the sum of `linear`, plus half the sum of the squares of `squares`."""
        self.objective = linear.total()
        self.squares = squares

    def break_ties(self, preference: Affine) -> None:
        """Of all the optima, `solve_linear` returns one with the least sum of `preference`."""
        self.tie_break = preference.total()

    def standard_form(self, *, scaled: bool = True, from_block: int = 0) -> StandardForm:
        blocks = self.row_blocks[from_block:]
        matrix = stack(self._rows[from_block:]).matrix(self.width)
        column_scale = np.concatenate(self._scales) if scaled else np.ones(self.width)
        row_scale = np.ones(matrix.shape[0])
        if scaled:
            matrix.data *= column_scale[matrix.indices]
            counts = np.diff(matrix.indptr)
            filled = counts > 0
            row_scale[filled] = np.maximum.reduceat(abs(matrix.data), matrix.indptr[:-1][filled])
            matrix.data /= np.repeat(row_scale, counts)
        return StandardForm(
            matrix,
            _joined([block.lower for block in blocks]) / row_scale,
            _joined([block.upper for block in blocks]) / row_scale,
            _joined([block.lower for block in self.column_blocks]) / column_scale,
            _joined([block.upper for block in self.column_blocks]) / column_scale,
            column_scale,
            row_scale,
            np.concatenate([np.empty(0, bool), *self._lazy[from_block:]]),
        )


def _joined(parts: list[Floats]) -> Floats:
    return np.concatenate([np.empty(0), *parts])
