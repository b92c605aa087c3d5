"""Linear programs on HiGHS."""

import re
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Literal

import highspy
import numpy as np

from rcopt import watch
from rcopt.arrays import Floats, Ints
from rcopt.errors import SolverError
from rcopt.solver.outcome import (
    InfeasibleError,
    Refine,
    Solution,
    UnboundedError,
    infeasibility,
    refinements,
)
from rcopt.solver.program import Block, Program, StandardForm

# `primal` is the primal simplex method, for a program that is feasible with every variable at 0.
# `central` is the interior point method without its last move to a vertex. Where many points are
# optimal it keeps clear of the rows that need not bind; but after new rows it must start afresh.
Algorithm = Literal["simplex", "primal", "ipm", "central"]

_INTERIOR = ("ipm", "central")
_Status = highspy.HighsModelStatus
_TOLERANCE = 1e-9
_DRIFT = 1e-7  # past a row: rounding has built up over many simplex steps
# A smaller dual is rounding noise: its row or bound is free to move without any cost.
_BINDING_DUAL = 1e-8
_FEW_ROWS = 4000  # beyond which the interior point method is the quicker
_SIMPLEX_STEPS = 2000  # after new rows, before the interior point method takes over
_PRIMAL_SIMPLEX, _DUAL_SIMPLEX, _DEVEX = 4, 1, 1  # HiGHS's option values


def solve_linear(
    program: Program,
    algorithm: Algorithm | None = None,
    *,
    warm_start: Solution | None = None,
    refine: Refine | None = None,
) -> Solution:
    """The optimum. Raises `InfeasibleError`, `UnboundedError` or `SolverError`.

    `warm_start` solved a program with the same rows but other numbers; its lazy rows go in at once.
    `refine` sees each optimum, and may add rows to the program, from which the solver goes on.
    """
    form = program.standard_form()
    cost = form.cost(program.objective)
    cost_scale = _usual_size(cost)
    solver = _Solver(program, form, cost / cost_scale)
    first_rows = np.flatnonzero(~form.lazy)
    if warm_start is not None and warm_start.rows_taken is not None:
        first_rows = np.union1d(first_rows, warm_start.rows_taken)
    solver.take(first_rows)

    def refined(point: Floats) -> Solution:
        for _ in refinements():
            variables = point * form.column_scale
            duals = solver.row_duals() * cost_scale / solver.row_scale
            objective = float(program.objective.at(variables)[0])
            solution = Solution(objective, variables, duals, solver.taken)
            if not (refine and refine(solution)):
                break
            point = solver.take_new_rows()
        return solution

    algorithm = algorithm or ("ipm" if len(first_rows) > _FEW_ROWS else "simplex")
    optimum = refined(solver.optimise(algorithm))
    if program.tie_break is None:
        return optimum
    preference = form.cost(program.tie_break)
    try:
        preferred = refined(solver.optimise_among_optima(preference / _usual_size(preference)))
    except InfeasibleError:  # the optimum was all but unique, and rounding has excluded it
        return optimum
    return replace(preferred, row_duals=optimum.row_duals)


def program_text(program: Program, form: Literal["lp", "mps"]) -> str:
    """The whole program as an LP or MPS file, unscaled, with readable names."""
    plain = program.standard_form(scaled=False)
    highs = _new_highs(plain, plain.cost(program.objective))
    _add_rows(highs, plain, np.arange(program.height))
    highs.changeObjectiveOffset(float(program.objective.constant[0]))
    for position, name in enumerate(_names(program.column_blocks)):
        highs.passColName(position, name)
    for position, name in enumerate(_names(program.row_blocks)):
        highs.passRowName(position, name)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"program.{form}")
        if highs.writeModel(str(path)) == highspy.HighsStatus.kError:
            raise SolverError("HiGHS could not write the program")
        return path.read_text()


class _Solver:
    """One HiGHS model, which takes in the lazy rows as they are broken."""

    def __init__(self, program: Program, form: StandardForm, cost: Floats) -> None:
        self.program, self.form = program, form
        self.highs = _new_highs(form, cost)
        self.taken = np.empty(0, np.intp)
        self.row_scale, self._blocks = form.row_scale, len(program.row_blocks)

    def optimise(self, algorithm: Algorithm) -> Floats:
        while True:
            self._run(algorithm)
            point, excess = self._point()
            held = self.taken[self.taken < len(excess)]
            if excess[held].max(initial=0.0) > _DRIFT and self.highs.getBasis().valid:
                self.highs.setBasis(self.highs.getBasis())  # so that it is factorised afresh
                self._run("simplex")
                point, excess = self._point()
            broken = excess > _TOLERANCE
            broken[held] = False
            if not broken.any():
                return point
            self.take(np.flatnonzero(broken))
            algorithm = self._resume()

    def _point(self) -> tuple[Floats, Floats]:
        """The solution, and how far it passes each row."""
        point = np.array(self.highs.getSolution().col_value)
        rows = self.form.matrix @ point
        return point, np.maximum(self.form.row_lower - rows, rows - self.form.row_upper)

    def take_new_rows(self) -> Floats:
        new = self.program.standard_form(from_block=self._blocks)
        rows = np.arange(len(new.row_scale))
        _add_rows(self.highs, new, rows)
        self.taken = np.r_[self.taken, len(self.row_scale) + rows]
        self.row_scale = np.r_[self.row_scale, new.row_scale]
        self._blocks = len(self.program.row_blocks)
        return self.optimise(self._resume())

    def _resume(self) -> Algorithm:
        self.highs.setOptionValue("simplex_strategy", _DUAL_SIMPLEX)
        # Exact edge weights take longer to set up than a few more steps take.
        self.highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        # Among many equal optima it can wander for ever; `_run` then turns to the interior.
        self.highs.setOptionValue("simplex_iteration_limit", _SIMPLEX_STEPS + len(self.taken) // 4)
        return "simplex" if self.highs.getBasis().valid else "central"

    def optimise_among_optima(self, cost: Floats) -> Floats:
        """Fixes each row and bound with a non-zero dual, so that only optima remain."""
        found = self.highs.getSolution()
        for duals, values, hold in (
            (found.col_dual, found.col_value, self.highs.changeColsBounds),
            (found.row_dual, found.row_value, self.highs.changeRowsBounds),
        ):
            priced = np.flatnonzero(abs(np.array(duals)) > _BINDING_DUAL).astype(np.int32)
            held = np.array(values)[priced]
            hold(len(priced), priced, held, held)
        self.highs.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)
        self.highs.setOptionValue("simplex_iteration_limit", highspy.kHighsIInf)
        return self.optimise("primal")

    def row_duals(self) -> Floats:
        return self._by_row(np.array(self.highs.getSolution().row_dual))

    def _by_row(self, values: Floats) -> Floats:
        spread = np.zeros(self.program.height)
        spread[self.taken] = values
        return spread

    def take(self, rows: Ints) -> None:
        _add_rows(self.highs, self.form, rows)
        self.taken = np.concatenate([self.taken, rows])

    def _run(self, algorithm: Algorithm) -> None:
        status = self._attempt(algorithm)
        if status not in (_Status.kOptimal, _Status.kInfeasible, _Status.kUnbounded):
            # Numerical trouble in one algorithm is seldom shared by the other.
            self.highs.clearSolver()
            self.highs.setOptionValue("simplex_iteration_limit", highspy.kHighsIInf)
            status = self._attempt("simplex" if algorithm in _INTERIOR else "ipm")
        if status == _Status.kInfeasible:
            _, has_ray, ray = self.highs.getDualRay()
            certificate = self._by_row(ray) if has_ray else np.zeros(self.program.height)
            raise infeasibility(self.program, self.program.standard_form(), certificate)
        if status == _Status.kUnbounded:
            raise UnboundedError
        if status != _Status.kOptimal:
            reason = self.highs.modelStatusToString(status).lower()
            raise SolverError(f"HiGHS stopped without an optimum ({reason})")

    def _attempt(self, algorithm: Algorithm) -> highspy.HighsModelStatus:
        self.highs.setOptionValue("solver", "ipm" if algorithm in _INTERIOR else "simplex")
        if algorithm == "primal":
            self.highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
        self.highs.setOptionValue("run_crossover", "off" if algorithm == "central" else "on")
        # HiGHS counts its limit from the model's first run.
        self.highs.setOptionValue("time_limit", self.highs.getRunTime() + watch.seconds_left())
        # HiGHS keeps one pool of threads for each calling thread, and refuses a model that asks for
        # another size. So neither the caller's pool nor ours may be left standing.
        highspy.Highs.resetGlobalScheduler(True)
        try:
            self.highs.run()
        finally:
            highspy.Highs.resetGlobalScheduler(True)
        status = self.highs.getModelStatus()
        if status == _Status.kTimeLimit:
            raise SolverError(watch.OUT_OF_TIME)
        return status


def _new_highs(form: StandardForm, cost: Floats) -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("primal_feasibility_tolerance", _TOLERANCE)
    highs.setOptionValue("dual_feasibility_tolerance", _TOLERANCE)
    highs.addVars(len(cost), form.lower, form.upper)
    highs.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)
    return highs


def _add_rows(highs: highspy.Highs, form: StandardForm, rows: Ints) -> None:
    part = form.matrix[rows]
    status = highs.addRows(
        part.shape[0],
        form.row_lower[rows],
        form.row_upper[rows],
        part.nnz,
        part.indptr[:-1].astype(np.int32),
        part.indices.astype(np.int32),
        part.data,
    )
    if status == highspy.HighsStatus.kError:
        raise SolverError("HiGHS refused the program: its numbers are out of range")


def _usual_size(cost: Floats) -> float:
    sizes = abs(cost[cost != 0])
    return float(sizes.mean()) if len(sizes) else 1.0


def _names(blocks: list[Block]) -> list[str]:
    """Distinct names in the few characters that every LP and MPS reader takes."""
    names: dict[str, None] = {}
    for block in blocks:
        for index in range(len(block.lower)):
            name = re.sub(r"[^A-Za-z0-9.]+", "_", f"{block.name}.{block.label(index)}")[:200]
            names[f"{name}#{len(names)}" if name in names else name] = None
    return list(names)
