"""Solving a run: linearise the charts, solve, and linearise again at the solution if need be.

The exact rules are not convex, so no one set of planes is both safe and close everywhere.
"""

from dataclasses import dataclass, replace

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.classic.design.charts import ACCURACY, SMALL_ROTATION, ChartMaker, RotationChart
from rcopt.classic.design.conflicts import crossed_bounds, explain
from rcopt.classic.design.problem import RunProblem
from rcopt.classic.design.sparse_form import SparseForm
from rcopt.classic.model import Rules
from rcopt.classic.statics import LoadedFrame, SectionForces
from rcopt.solver import InfeasibleError, NoDesignError, Program, Solution, solve_linear
from rcopt.watch import progress

_ROUNDS = 15
_USUAL_LEAST_X = 0.75  # x = M / elastic M, below which hinges seldom end
_NO_ROTATION = 1e-10  # rad


@dataclass(frozen=True)
class RunOptimum:
    problem: RunProblem
    program: Program
    actions: SectionForces
    area: Floats
    rotation: Floats
    rotation_governs: Flags  # where more rotation capacity would save steel
    solution: Solution
    converged: bool = True


class Optimiser:
    """The runs of one loading. They start from the same charts, as does the elastic design."""

    def __init__(self, loaded: LoadedFrame, charts: ChartMaker) -> None:
        self.loaded, self.charts = loaded, charts
        self._drawn_at = np.maximum(charts.areas_for(loaded.elastic), charts.sections.least_area)
        self._areas = charts.areas(self._drawn_at)
        self._first_charts: dict[tuple[bytes, bool], RotationChart] = {}

    def elastic_area(self, symmetric: bool) -> Floats:
        return self._area_for(self.loaded.elastic.moment, symmetric)

    def solve(self, rules: Rules, symmetric: bool) -> RunOptimum:
        key = rules.lower.tobytes(), symmetric
        if key not in self._first_charts:
            self._first_charts[key] = self._first_rotations(rules, symmetric)
        rotations = self._first_charts[key]
        sections, sagging = self.charts.sections, self.loaded.elastic.moment > 0
        problem = RunProblem(self.loaded, sections, rules, symmetric, self._areas, rotations)
        if reasons := crossed_bounds(problem):
            raise NoDesignError(*reasons)

        def redrawn(at: RunOptimum, drawn_at: Floats) -> RunProblem:
            rotations = self.charts.rotations(at.area, at.actions.axial, sagging)
            return replace(problem, areas=self.charts.areas(drawn_at), rotations=rotations)

        drawn_at = self._drawn_at
        try:
            optimum = _solve(problem)
        except NoDesignError:
            # The charts may be at fault: draw them again where the other rules lead.
            relaxed = self._without_rotation_limits(problem)
            drawn_at = relaxed.area
            optimum = _solve(redrawn(relaxed, drawn_at))

        last_safe = optimum
        for round_ in range(2, _ROUNDS):
            wasteful, too_low, unsafe = self._chart_errors(optimum)
            if not (wasteful.any() or too_low or unsafe):
                return optimum
            last_safe = last_safe if unsafe else optimum
            drawn_at = np.where(wasteful, optimum.area, drawn_at)
            progress(f"linear program {round_}")
            try:
                optimum = _solve(redrawn(optimum, drawn_at), optimum.solution)
            except NoDesignError:
                break
        return replace(last_safe, converged=False)

    def _first_rotations(self, rules: Rules, symmetric: bool) -> RotationChart:
        """The rotation chart at the lower bounds, or at the elastic moments if it bars those."""
        elastic, elastic_area = self.loaded.elastic, self.elastic_area(symmetric)
        area = self._area_for(np.maximum(rules.lower, _USUAL_LEAST_X) * elastic.moment, symmetric)
        chart = self.charts.rotations(area, elastic.axial, elastic.moment > 0)
        too_steep = chart.capacity(elastic, elastic_area) < 0
        if not too_steep.any():
            return chart
        area = np.where(too_steep, elastic_area, area)
        return self.charts.rotations(area, elastic.axial, elastic.moment > 0)

    def _area_for(self, moment: Floats, symmetric: bool) -> Floats:
        needed = self._areas.area(moment, self.loaded.elastic.axial)
        area: Floats = np.maximum(needed, self.charts.sections.least_area)
        return np.maximum(area, area[self.loaded.frame.numbering.mirror]) if symmetric else area

    def _without_rotation_limits(self, problem: RunProblem) -> RunOptimum:
        """The optimum without the drawn rotation limits. Raises if there is still none."""
        planes = problem.rotations.planes.copy()
        planes[~self.charts.has_deck_rotation, 0] = (1.0, 0.0, 0.0, 0.0)  # 1 rad never governs
        return _solve(replace(problem, rotations=RotationChart(planes)))

    def _chart_errors(self, optimum: RunOptimum) -> tuple[Flags, bool, bool]:
        """The columns whose chart wastes steel, and whether any rotation line is low, or unsafe."""
        charts, sections, problem = self.charts, self.charts.sections, optimum.problem
        moment, axial = optimum.actions.moment, optimum.actions.axial
        state = sections.ultimate(optimum.area, axial, moment > 0)

        # A column's chart is close if its steel carries no more than 1% above the actions.
        margin_moment = (1 + ACCURACY) * abs(moment)
        governs = problem.areas.area(moment, axial) >= optimum.area - 1e-6
        wasteful = sections.is_column & ~sections.has_deck_chart & governs
        wasteful &= (state.moment > margin_moment) & (optimum.area > sections.least_area + 1e-6)
        if wasteful.any():
            under_more_load = sections.ultimate(optimum.area, (1 + ACCURACY) * axial, moment > 0)
            wasteful &= under_more_load.moment > margin_moment

        exact = sections.rotation_capacity(state)
        drawn = problem.rotations.capacity(optimum.actions, optimum.area)
        unsafe = (abs(optimum.rotation) > exact) & ~charts.has_deck_rotation
        too_low = drawn < (1 - ACCURACY) * exact - 2 * SMALL_ROTATION
        # A sloping line that has run down to 0 holds back a section that need not turn at all.
        too_low |= (drawn < _NO_ROTATION) & problem.rotations.planes[:, 0].any(axis=1)
        too_low &= optimum.rotation_governs & ~charts.has_deck_rotation
        return wasteful, bool(too_low.any()), bool(unsafe.any())


def _solve(problem: RunProblem, like: Solution | None = None) -> RunOptimum:
    form = SparseForm(problem)
    try:
        solution = solve_linear(form.program, warm_start=like)
    except InfeasibleError as error:
        raise NoDesignError(*explain(problem, error), program=form.program) from None
    rotation_governs = np.zeros(len(form.moment), bool)
    for hinges, rows in form.ductility:
        rotation_governs[hinges] |= abs(solution.dual(rows)) > 1e-6 * solution.objective
    rotation = solution.value(form.rotation)
    return RunOptimum(
        problem,
        form.program,
        SectionForces(solution.value(form.moment), solution.value(form.axial)),
        np.maximum(solution.value(form.area), 0.0),
        np.where(abs(rotation) > _NO_ROTATION, rotation, 0.0),
        rotation_governs,
        solution,
    )
