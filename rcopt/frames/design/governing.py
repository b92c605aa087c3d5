"""Which loadings govern. Few do, so the program takes them in only as they are found to."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.design.states import TOLERANCE, ColumnRows, ZoneStates, zone_planes
from rcopt.frames.design.zones import Zones
from rcopt.solver import Affine, InfeasibleError, Program, solve_linear
from rcopt.statics.forces import Forces
from rcopt.statics.plastic import PlasticAnalysis

_AT_ONCE = 4  # loadings that join the program in one round


class Witnesses:
    """For each loading, a residual state with which some steel was last seen to carry it."""

    def __init__(self, zones: Zones, columns: ColumnRows, size: float) -> None:
        self._zones, self._columns, self._size = zones, columns, size
        self._planes, self._most_compression = zone_planes(zones)
        self.residuals: Floats = np.zeros_like(zones.elastic.basic)

    def not_carried(self, resistances: Floats, areas: Floats, taken: list[int]) -> list[int]:
        """A few of the worst loadings that are not `taken`; none only if all are carried.

        The cheapest witness comes first: the last one, then the true state, then a program's.
        """
        zones, found = self._zones, list[int]()
        others = [row for row in range(len(self.residuals)) if row not in taken]
        failing = self._failing(others, resistances, areas)
        for rows in filter(None, (failing[: 2 * _AT_ONCE], failing[2 * _AT_ONCE :])):
            elastic = zones.elastic.rows(rows)
            analysis = PlasticAnalysis(elastic, zones.planes, resistances[zones.owner])
            self.residuals[rows] = analysis.at_design_loads(TOLERANCE)[0].basic - elastic.basic
            for row in self._failing(rows, resistances, areas):
                if len(found) < _AT_ONCE and not self._is_carried(row, resistances, areas):
                    found.append(row)
            if found:
                break
        return found

    def _failing(self, rows: list[int], resistances: Floats, areas: Floats) -> list[int]:
        """Those whose witness passes a limit, the worst first."""
        if not rows:
            return []
        elastic = self._zones.elastic.rows(rows)
        state = Forces(elastic.matrices, elastic.loading, elastic.basic + self.residuals[rows])
        limits = np.r_[resistances[self._zones.owner], self._most_compression]
        in_beams = (self._planes.peaks(state)[0] - limits) / self._size
        in_columns = self._columns.needed(self.residuals)[rows] / areas - 1
        excess = np.maximum(np.c_[in_beams, in_columns] - 2 * TOLERANCE, 0.0).sum(axis=1)
        return [rows[at] for at in np.argsort(-excess, kind="stable") if excess[at] > 0]

    def _is_carried(self, row: int, resistances: Floats, areas: Floats) -> bool:
        """By the least factor on all the beams' resistances with which the loading is."""
        program = Program()
        factor = program.variables("factor", 1, lower=0.0)
        program.minimise(factor)
        resisted = factor[np.zeros(len(resistances), np.intp)] * resistances
        states = ZoneStates(program, self._zones, resisted, [row], self._size)
        self._columns.require(states, Affine.fixed(areas * (1 + TOLERANCE)))
        try:
            solution = solve_linear(
                program, "simplex", refine=lambda at: at.objective < 1 and states.refine(at)
            )
        except InfeasibleError:
            return False
        self.residuals[row] = solution.value(states.basic)
        return not self._failing([row], resistances, areas)
