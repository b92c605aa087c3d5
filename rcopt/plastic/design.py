"""Rigid-plastic and shakedown design: Anderheggen and Thürlimann (1966), doi:10.5169/seals-20896.

Equation numbers are the paper's. It writes the redundant states in a determinate base system;
here they are all the basic forces, held in equilibrium by sparse rows.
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
from rcopt.plastic.problem import Resisted
from rcopt.plastic.results import ResistanceDesign
from rcopt.results.base import DesignResult
from rcopt.solver import InfeasibleError, NoDesignError, Program, solve_linear
from rcopt.statics.admissible import AdmissibleStates
from rcopt.statics.balance import arching
from rcopt.statics.forces import Forces
from rcopt.watch import progress

METHODS = ("rigid-plastic", "shakedown", "elastic")
_ITERATIONS = 200
_SETTLED = 1e-8


@dataclass(frozen=True)
class _Optimum:
    resisted: Resisted
    values: Floats
    forces: Forces
    program: Program | None = None
    notes: tuple[str, ...] = ()


def design_resistances(
    model: MemberModel, plan: ResistancePlan, method: str, compare: bool
) -> DesignResult:
    resisted = Resisted(model, plan)
    try:
        baseline = tuple(_sized(resisted, "elastic").values.tolist())
    except NoDesignError:
        baseline = None
    design, *others = (
        checked(each, each, partial(_design, resisted, each, baseline))
        for each in dict.fromkeys([method, *(METHODS if compare else ())])
    )
    if isinstance(design, ResistanceDesign):
        design = replace(design, others=tuple(others))
    warnings = (*model.warnings, *arching(resisted.elastic))
    return DesignResult(model=model, warnings=warnings, designs=(design,))


def _design(
    resisted: Resisted, method: str, baseline: tuple[float, ...] | None
) -> ResistanceDesign:
    optimum = _sized(resisted, method)
    check = judge(optimum.resisted, optimum.values[resisted.owner], method, with_states=False)
    return ResistanceDesign(
        name=method,
        method=method,
        check=check,
        notes=optimum.notes,
        program=optimum.program,
        plan=resisted.plan,
        values=tuple(optimum.values.tolist()),
        elastic_values=baseline,
        forces=optimum.forces,
    )


def _sized(resisted: Resisted, method: str) -> _Optimum:
    """The paper's iteration, where it is asked for: each design gives the next its stiffnesses."""
    optimum = optimise(resisted, method)
    if not resisted.plan.iterate_stiffness:
        return optimum
    for rounds in range(2, _ITERATIONS + 1):
        progress(f"stiffness round {rounds}")
        values = optimum.values
        resisted = Resisted(resisted.model, resisted.plan, values[resisted.owner])
        optimum = optimise(resisted, method)
        if abs(optimum.values - values).max() <= _SETTLED * values.max():
            return replace(
                optimum,
                notes=(f"The stiffnesses follow the design; they settled in {rounds} rounds.",),
            )
    # Stiffness ratios do not change when every resistance is scaled, so scaling ends the chase.
    needed = values > _SETTLED * values.max()
    scale = max(float((optimum.values[needed] / values[needed]).max()), 1.0)
    note = (
        f"The stiffnesses had not settled after {_ITERATIONS} rounds, so the last design was "
        f"scaled by {scale:.5f} to be safe with its own stiffnesses."
    )
    values = _within_bounds(resisted, np.where(needed, values * scale, optimum.values))
    return replace(optimum, values=values, notes=(note,))


def optimise(resisted: Resisted, method: str) -> _Optimum:
    if method == "elastic":
        return _Optimum(resisted, _needed(resisted, resisted.elastic), resisted.elastic)
    progress(f"{method} design")
    plan, planes = resisted.plan.resistances, resisted.planes
    size = float(planes.peaks(resisted.elastic)[0].clip(0).max(axis=0).mean()) or 1.0
    names = [f"{each.name}.{each.only}" if each.only else each.name for each in plan]
    least, most = np.array([(each.least, each.most) for each in plan]).T
    program = Program()
    resistance = program.variables(
        "resistance", len(plan), names, lower=least, upper=most, scale=size
    )
    costs = np.array([each.cost * each.length for each in plan])
    program.minimise(resistance * costs)  # Eq. 1
    # Optima are often many. The one nearest to the elastic design redistributes least.
    beyond = program.variables("beyond_elastic", len(plan), names, lower=0.0, scale=size)
    program.at_most(
        "beyond_elastic", resistance - _peaks(resisted, resisted.elastic), beyond, names
    )
    program.break_ties(beyond * costs)
    capacity = resistance[resisted.owner[resisted.stretch]]
    # Eq. 8 for shakedown, with one residual state; otherwise Eq. 5, with a state for each loading.
    residual = np.arange(len(resisted.elastic.basic)) * (method != "shakedown")
    states = AdmissibleStates(
        program, resisted.elastic, planes, capacity, residual=residual, size=size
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
    return _Optimum(resisted, _needed(resisted, forces), forces, program)


def _needed(resisted: Resisted, forces: Forces) -> Floats:
    return _within_bounds(resisted, _peaks(resisted, forces))


def _peaks(resisted: Resisted, forces: Forces) -> Floats:
    """The exact greatest action that each resistance meets in some states."""
    values = np.zeros(len(resisted.plan.resistances))
    peaks = resisted.planes.peaks(forces)[0].max(axis=0)
    np.maximum.at(values, resisted.owner[resisted.stretch], peaks)
    return np.where(values > 1e-11 * values.max(), values, 0.0)


def _within_bounds(resisted: Resisted, values: Floats) -> Floats:
    plan = resisted.plan.resistances
    noise = TOLERANCE * values.mean()
    if over := [
        (each, value) for each, value in zip(plan, values, strict=True) if value > each.most + noise
    ]:
        needs = [
            f"{each.name} needs {value:.6g}, and its max is {each.most:g}" for each, value in over
        ]
        raise NoDesignError("the loads need more than these resistances may have", *needs)
    return np.clip(values, [each.least for each in plan], [each.most for each in plan])
