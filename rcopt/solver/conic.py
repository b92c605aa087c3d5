"""Conic and quadratic programs, and large linear ones that need no vertex, on Clarabel."""

import numpy as np
from scipy import sparse

from rcopt import watch
from rcopt.arrays import Floats
from rcopt.errors import SolverError
from rcopt.solver.affine import Affine, stack
from rcopt.solver.outcome import Refine, Solution, UnboundedError, infeasibility, refinements
from rcopt.solver.program import Program, StandardForm


def solve_conic(
    program: Program,
    *,
    tolerance: float = 1e-8,
    reduced_accuracy: bool = False,
    hasty: bool = False,
    refine: Refine | None = None,
) -> Solution:
    """The optimum. Raises `InfeasibleError`, `UnboundedError` or `SolverError`.

    `reduced_accuracy` also accepts a point at Clarabel's reduced accuracy, for a caller that goes
    on to verify the point itself. `hasty` skips iterative refinement to save a fifth of the time,
    for a caller that can try again. `refine` sees each optimum, and may add to the program.
    """
    for _ in refinements():
        solution = _solve(program, tolerance, reduced_accuracy, hasty)
        if not (refine and refine(solution)):
            break
    return solution


def _solve(program: Program, tolerance: float, reduced_accuracy: bool, hasty: bool) -> Solution:
    import clarabel

    form = program.standard_form()
    selector, linear_bounds, equalities = _one_sided_rows(form)
    whole = sparse.vstack([form.matrix, sparse.eye_array(program.width)], format="csr")
    matrices, bounds = [selector @ whole], [linear_bounds]
    cones = [
        clarabel.ZeroConeT(equalities),
        clarabel.NonnegativeConeT(len(linear_bounds) - equalities),
    ]
    for parts in program.cones:
        count, size = len(parts[0]), len(parts)
        cone_by_cone = stack(parts)[np.arange(count * size).reshape(size, count).T.ravel()]
        matrices.append(-_scaled(cone_by_cone, form))
        bounds.append(cone_by_cone.constant)
        cones += [clarabel.SecondOrderConeT(size)] * count

    squares = program.squares if program.squares is not None else stack([])
    root = _scaled(squares, form)
    hessian = sparse.triu(root.T @ root, format="csc")
    cost = form.cost(program.objective) + squares.constant @ root
    cost_scale = max(abs(cost).max(initial=0.0), abs(hessian.data).max(initial=0.0)) or 1.0

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.direct_solve_method = "qdldl"
    settings.iterative_refinement_enable = not hasty
    settings.time_limit = watch.seconds_left()
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = tolerance
    found = clarabel.DefaultSolver(
        hessian / cost_scale,
        cost / cost_scale,
        sparse.vstack(matrices, format="csc"),
        np.concatenate(bounds),
        cones,
        settings,
    ).solve()

    status = str(found.status)
    duals = -(np.array(found.z)[: len(linear_bounds)] @ selector)[: program.height]
    if status in ("PrimalInfeasible", "AlmostPrimalInfeasible"):
        raise infeasibility(program, form, duals)
    if status in ("DualInfeasible", "AlmostDualInfeasible"):
        raise UnboundedError
    if status == "MaxTime":
        raise SolverError(watch.OUT_OF_TIME)
    if status != "Solved" and not (reduced_accuracy and status == "AlmostSolved"):
        raise SolverError(f"Clarabel stopped without an optimum ({status})")
    variables = np.array(found.x) * form.column_scale
    objective = program.objective.at(variables)[0] + (squares.at(variables) ** 2).sum() / 2
    return Solution(float(objective), variables, duals * cost_scale / form.row_scale)


def _one_sided_rows(form: StandardForm) -> tuple[sparse.csr_array, Floats, int]:
    """A matrix that picks equalities, then `<=` rows; their bounds; the number of equalities."""
    lower = np.concatenate([form.row_lower, form.lower])
    upper = np.concatenate([form.row_upper, form.upper])
    equal = np.flatnonzero(lower == upper)
    at_most = np.flatnonzero((lower != upper) & np.isfinite(upper))
    at_least = np.flatnonzero((lower != upper) & np.isfinite(lower))
    picked = np.concatenate([equal, at_most, at_least])
    signs = np.concatenate([np.ones(len(equal) + len(at_most)), -np.ones(len(at_least))])
    entries = signs, (np.arange(len(picked)), picked)
    selector = sparse.csr_array(entries, shape=(len(picked), len(lower)))
    return selector, np.concatenate([upper[equal], upper[at_most], -lower[at_least]]), len(equal)


def _scaled(vector: Affine, form: StandardForm) -> sparse.csr_array:
    matrix = vector.matrix(len(form.column_scale))
    matrix.data *= form.column_scale[matrix.indices]
    return matrix
