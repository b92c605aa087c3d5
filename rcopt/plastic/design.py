"""The least plastic resistances, by the linear programs of Eqs. 1, 5 and 8.

The paper takes redundants in a determinate base system. Here the unknowns are all the basic forces.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.failures import TOLERANCE
from rcopt.checks.gate import checked
from rcopt.model.members import MemberModel
from rcopt.model.resistances import ResistancePlan
from rcopt.phrases import some
from rcopt.plastic.check import judge
from rcopt.plastic.problem import PlasticProblem
from rcopt.plastic.results import ResistanceDesign
from rcopt.results.base import DesignResult
from rcopt.solver import InfeasibleError, NoDesignError, Program, solve_linear
from rcopt.statics.admissible import AdmissibleStates
from rcopt.statics.balance import arching
from rcopt.statics.forces import Forces
from rcopt.watch import progress

METHODS = ("rigid-plastic", "shakedown", "elastic")
_ITERATIONS = 200
_CONVERGENCE = 1e-8  # change in a resistance, as a share of the greatest


@dataclass(frozen=True)
class _Optimum:
    problem: PlasticProblem
    values: Floats
    forces: Forces
    program: Program | None = None
    notes: tuple[str, ...] = ()


def design_resistances(
    model: MemberModel, plan: ResistancePlan, method: str, compare: bool
) -> DesignResult:
    problem = PlasticProblem(model, plan)
    try:
        elastic_values = tuple(_iterated(problem, "elastic").values.tolist())
    except NoDesignError:
        elastic_values = None
    design, *others = (
        checked(each, each, partial(_design, problem, each, elastic_values))
        for each in dict.fromkeys([method, *(METHODS if compare else ())])
    )
    if isinstance(design, ResistanceDesign):
        design = replace(design, others=tuple(others))
    warnings = (*model.warnings, *arching(problem.elastic))
    return DesignResult(model=model, warnings=warnings, designs=(design,))


def _design(
    problem: PlasticProblem, method: str, elastic_values: tuple[float, ...] | None
) -> ResistanceDesign:
    optimum = _iterated(problem, method)
    check = judge(
        optimum.problem, optimum.values[problem.resistance_of_stretch], method, with_states=False
    )
    return ResistanceDesign(
        name=method,
        method=method,
        check=check,
        notes=optimum.notes,
        program=optimum.program,
        plan=problem.plan,
        values=tuple(optimum.values.tolist()),
        elastic_values=elastic_values,
        forces=optimum.forces,
    )


def _iterated(problem: PlasticProblem, method: str) -> _Optimum:
    """The optimum. With `iterate_stiffness`, each design gives the next its stiffnesses."""
    optimum = _optimise(problem, method)
    if not problem.plan.iterate_stiffness:
        return optimum
    for rounds in range(2, _ITERATIONS + 1):
        progress(f"stiffness round {rounds}")
        values = optimum.values
        problem = PlasticProblem(problem.model, problem.plan, values[problem.resistance_of_stretch])
        optimum = _optimise(problem, method)
        if abs(optimum.values - values).max() <= _CONVERGENCE * values.max():
            note = f"The stiffnesses follow the design; they settled in {rounds} rounds."
            return replace(optimum, notes=(note,))
    # Scaling every resistance keeps the stiffness ratios, so it needs no further iteration.
    needed = values > _CONVERGENCE * values.max()
    scale = max(float((optimum.values[needed] / values[needed]).max()), 1.0)
    note = (
        f"The stiffnesses had not settled after {_ITERATIONS} rounds, so the last design was "
        f"scaled by {scale:.5f} to be safe with its own stiffnesses."
    )
    values = _within_bounds(problem, np.where(needed, values * scale, optimum.values))
    return replace(optimum, values=values, notes=(note,))


def _optimise(problem: PlasticProblem, method: str) -> _Optimum:
    elastic_values = _greatest_forces(problem, problem.elastic)
    if method == "elastic":
        return _Optimum(problem, _within_bounds(problem, elastic_values), problem.elastic)
    progress(f"{method} design")
    plan, planes = problem.plan.resistances, problem.planes
    scale = float(planes.peaks(problem.elastic)[0].clip(0).max(axis=0).mean()) or 1.0
    names = [f"{each.name}.{each.only}" if each.only else each.name for each in plan]
    least, most = np.array([(each.least, each.most) for each in plan]).T
    program = Program()
    resistance = program.variables(
        "resistance", len(plan), names, lower=least, upper=most, scale=scale
    )
    costs = np.array([each.cost * each.length for each in plan])
    program.minimise(resistance * costs)  # Eq. 1
    # Of equal optima, take the nearest to the elastic design, which redistributes least.
    beyond = program.variables("beyond_elastic", len(plan), names, lower=0.0, scale=scale)
    program.at_most("beyond_elastic", resistance - elastic_values, beyond, names)
    program.break_ties(beyond * costs)
    capacity = resistance[problem.resistance_of_plane]
    # Eq. 8 for shakedown, with one residual state; otherwise Eq. 5, with a state for each loading.
    residual = np.arange(len(problem.elastic.basic)) * (method != "shakedown")
    states = AdmissibleStates(
        program, problem.elastic, planes, capacity, residual=residual, size=scale
    )
    states.require_everywhere()
    try:
        solution = solve_linear(program, refine=states.refine)
    except InfeasibleError as error:
        capped = [c.index for c in error.conflicts if c.block == "resistance" and c.side == "upper"]
        limits = some(f"{names[index]} (max {most[index]:g})" for index in sorted(capped))
        raise NoDesignError(
            f"the loads need more than the max of {limits}", program=program
        ) from None
    forces = states.forces(solution)
    return _Optimum(
        problem, _within_bounds(problem, _greatest_forces(problem, forces)), forces, program
    )


def _greatest_forces(problem: PlasticProblem, forces: Forces) -> Floats:
    """The greatest moment, kNm, or bar force, kN, on each resistance over all the states."""
    values = np.zeros(len(problem.plan.resistances))
    peaks = problem.planes.peaks(forces)[0].max(axis=0)
    np.maximum.at(values, problem.resistance_of_plane, peaks)
    return np.where(values > 1e-11 * values.max(), values, 0.0)


def _within_bounds(problem: PlasticProblem, values: Floats) -> Floats:
    plan = problem.plan.resistances
    noise = TOLERANCE * values.mean()
    if needs := [
        f"{each.name} needs {value:.6g}, and its max is {each.most:g}"
        for each, value in zip(plan, values, strict=True)
        if value > each.most + noise
    ]:
        raise NoDesignError("the loads need more than these resistances may have", *needs)
    return np.clip(values, [each.least for each in plan], [each.most for each in plan])
