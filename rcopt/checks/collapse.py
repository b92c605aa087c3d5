"""Collapse and shakedown factors, mechanisms and hinge rotations, by name."""

from collections.abc import Sequence

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.failures import short_of
from rcopt.phrases import some
from rcopt.results.base import Failure, number
from rcopt.results.collapse import Hinge, LoadFactors, Mechanism
from rcopt.statics.plastic import Collapse, Flow, PlasticAnalysis
from rcopt.watch import parallel_map, progress


class Collapses:
    """The load factors of one analysis, each found once. `combinations` has that of each loading;
    a combination takes the least factor of its loadings."""

    def __init__(self, analysis: PlasticAnalysis, combinations: Sequence[str]) -> None:
        self._analysis, self._combinations = analysis, combinations
        self._found: dict[int | None, Collapse] = {}

    def of(self, rows: Sequence[int]) -> list[float]:
        """The collapse factors of some loadings."""
        return [each.factor for each in self._solved(rows)]

    def shakedown(self) -> float:
        return self._solved([None])[0].factor

    def failures(self, rows: Sequence[int]) -> list[Failure]:
        return _collapse_failures(*self._by_combination(rows))

    def every(self) -> LoadFactors:
        rows = range(len(self._combinations))
        self._solved([None, *rows])  # together, since the first takes longest
        return LoadFactors(*self._by_combination(rows), number(self.shakedown()))

    def _by_combination(
        self, rows: Sequence[int]
    ) -> tuple[dict[str, float | None], dict[str, Mechanism]]:
        worst: dict[str, Collapse] = {}
        for row, found in zip(rows, self._solved(rows), strict=True):
            if found.factor < worst.setdefault(self._combinations[row], found).factor:
                worst[self._combinations[row]] = found
        mechanisms = {
            name: Mechanism(hinges_of(self._analysis, each.flow), each.movement)
            for name, each in worst.items()
            if np.isfinite(each.factor)
        }
        return {name: number(each.factor) for name, each in worst.items()}, mechanisms

    def _solved(self, rows: Sequence[int | None]) -> list[Collapse]:
        """None stands for shakedown."""
        analysis, names = self._analysis, self._analysis.elastic.loading.names

        def solve(row: int | None) -> Collapse:
            progress("shakedown factor" if row is None else f"collapse under {names[row]}")
            return analysis.shakedown() if row is None else analysis.collapse(row)

        new = [row for row in rows if row not in self._found]
        self._found |= zip(new, parallel_map(solve, new), strict=True)
        return [self._found[row] for row in rows]


def _collapse_failures(
    factors: dict[str, float | None], mechanisms: dict[str, Mechanism]
) -> list[Failure]:
    """Each names the members in which the mechanism has its hinges."""
    names = list(mechanisms)

    def place(index: int) -> str:
        members = dict.fromkeys(hinge.member for hinge in mechanisms[names[index]].hinges)
        return f"{some(members)} in {names[index]}"

    return short_of("collapse factor", place, np.array([factors[n] for n in names], float), 1.0)


def factor_failures(rule: str, place: str, factor: float) -> list[Failure]:
    return short_of(rule, [place], np.array([factor]), 1.0)


def hinges_of(
    analysis: PlasticAnalysis, flow: Flow, capacities: Floats | None = None
) -> tuple[Hinge, ...]:
    planes, structure = analysis.planes, analysis.elastic.matrices.structure
    along = "torsion" if structure.type == "grillage" else "axial"
    bending = planes.per_moment[flow.plane]
    signed = flow.amount * np.where(bending != 0, bending, planes.per_axial[flow.plane])
    members = planes.member[flow.plane]
    return tuple(
        Hinge(
            structure.members[members[index]].name,
            round(float(flow.position[index]), 9),
            "bending" if bending[index] else along,
            float(signed[index]),
            None if capacities is None else float(capacities[index]),
        )
        for index in np.lexsort((flow.position, members))
    )
