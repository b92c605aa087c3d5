"""The two bounds on the collapse factor of one combination, on one mesh."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from rcopt.arrays import Floats
from rcopt.errors import SolverError
from rcopt.slab.bounds.elements import element_named
from rcopt.slab.bounds.fields import Field, verified_field
from rcopt.slab.bounds.kinematics import Kinematics
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.bounds.yielding import (
    REFERENCE_LIMIT,
    SOLVER_MIN_RESISTANCE,
    greatest,
    require_yield,
    with_maximum,
    with_minimum,
)
from rcopt.slab.verify.mechanism import YieldMechanism
from rcopt.solver import Affine, InfeasibleError, Program, Solution, solve_conic, solve_linear
from rcopt.watch import parallel_map

# RECT is solved again with yield imposed everywhere, if verifying it loses more than this share.
_SLIGHT_SCALING = 1e-3
MECHANISM_TOLERANCE = 1e-5
_FALLBACK_TOLERANCE = 1e-6
_RESCALINGS = 3
_WIDEST_RANGE = 20.0  # of the resistances that an optimiser sees, over the reference strength

_First = TypeVar("_First")
_Second = TypeVar("_Second")


def both(first: Callable[[], _First], second: Callable[[], _Second]) -> tuple[_First, _Second]:
    """Two solves side by side. If both fail, the first's error is raised."""
    answers: list[Any] = parallel_map(lambda work: work(), (first, second))
    return answers[0], answers[1]


def solve(program: Program, tolerance: float = 1e-8) -> Solution:
    """The optimum, perhaps at reduced accuracy: the caller has to verify it."""
    if not program.cones:
        return solve_linear(program, "ipm")
    try:
        return solve_conic(program, tolerance=tolerance, reduced_accuracy=True, hasty=True)
    except InfeasibleError:
        raise
    except SolverError:
        # Numerical trouble comes in the last few steps, if at all.
        return solve_conic(
            program, tolerance=max(tolerance, _FALLBACK_TOLERANCE), reduced_accuracy=True
        )


def lower_bound(
    statics: Statics, combination: int, resistance: Floats, condition: str
) -> tuple[float, Field, Floats]:
    """The greatest safe factor, the field that proves it, and the multipliers of its rows.

    The field is at a load factor of 1. Not all of the load may lie directly on the supports.
    """
    forces = statics.forces(combination)
    scale, strength = statics.moment_scale(forces), greatest(resistance)
    for _ in range(_RESCALINGS):
        found, unknowns, multipliers = _optimum(
            statics, forces, scale, resistance, strength, condition
        )
        if not 0 < REFERENCE_LIMIT * found * scale < strength:
            break
        strength = REFERENCE_LIMIT / 2 * found * scale
    field = verified_field(statics, combination, unknowns)
    safe = field.factor(resistance, scale)
    if safe < (1 - _SLIGHT_SCALING) * found and not statics.element.safe_between_checks:
        again = lower_bound(statics.checked_everywhere(), combination, resistance, condition)
        if again[0] > safe:
            return again
    if not field.exact:
        proved, field = rigorous_bound(statics.plate, combination, resistance)
        safe = min(safe, proved)
    return safe, field, multipliers


def rigorous_bound(plate: Plate, combination: int, resistance: Floats) -> tuple[float, Field]:
    """A lower bound with the loads where they are, for an element that has had to move them."""
    statics = Statics(plate, element_named("quadratic"))
    return lower_bound(statics, combination, resistance, "cones")[:2]


def _optimum(
    statics: Statics,
    forces: Floats,
    scale: float,
    resistance: Floats,
    strength: float,
    condition: str,
) -> tuple[float, Floats, Floats]:
    """The optimiser's own factor, its unknowns at a factor of 1, and its multipliers."""
    program = Program()
    factor = program.variables("factor", 1, scale=strength / scale)
    moments, rows = statics.add_to(program, "collapse", factor * forces, strength)
    usable = with_maximum(resistance, _WIDEST_RANGE * strength)
    usable = with_minimum(usable, SOLVER_MIN_RESISTANCE * strength)
    checked, limit = moments.mapped(statics.checked_moments), Affine.fixed(usable.ravel())
    require_yield(program, "collapse", checked, limit, statics.checked_patches, condition, strength)
    program.minimise(-factor)
    try:
        solution = solve(program)
    except InfeasibleError:
        # With skew bars, the eight planes may leave out even the unloaded state.
        return 0.0, np.zeros(len(moments)), 0 * forces
    found = -solution.objective
    if found * scale <= 1e-9 * strength:
        return 0.0, np.zeros(len(moments)), solution.dual(rows)
    return found, solution.value(moments) / found, solution.dual(rows)


def upper_bound(
    plate: Plate, combination: int, resistance: Floats, guess: float
) -> tuple[float, YieldMechanism]:
    """The least factor at which some mechanism moves, and that mechanism."""
    kinematics, resistance = Kinematics(plate), with_minimum(resistance)
    program = Program()
    factor = program.variables("factor", 1, scale=guess)
    forces, limit = factor * kinematics.forces(combination), Affine.fixed(resistance.ravel())
    rows = kinematics.add_to(program, "collapse", forces, limit, greatest(resistance))
    program.minimise(-factor)
    solution = solve(program, MECHANISM_TOLERANCE)
    mechanism = YieldMechanism(kinematics.mechanism(solution.dual(rows)), plate)
    return mechanism.factor(plate.loads(combination), resistance[plate.patches]), mechanism
