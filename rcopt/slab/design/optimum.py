"""The least steel on one mesh, in each of the paper's ways, and by mechanisms."""

from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from rcopt.arrays import Floats
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.fields import GRID
from rcopt.slab.bounds.kinematics import Kinematics
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.bounds.solve import MECHANISM_TOLERANCE, solve
from rcopt.slab.bounds.statics import Statics
from rcopt.slab.bounds.yielding import require_yield
from rcopt.slab.design.constraints import DesignConstraints
from rcopt.slab.elastic import ElasticPlate
from rcopt.solver import Affine, Program


@dataclass(frozen=True, eq=False)
class SlabOptimum:
    """Amounts, and for each combination the unknowns of a field that they can carry."""

    amounts: Floats
    unknowns: list[Floats]
    program: Program
    multipliers: list[Floats] = field(default_factory=list)


def together(
    constraints: DesignConstraints,
    statics: Statics,
    only: int | None = None,
    least: Floats | float = 0.0,
) -> SlabOptimum:
    """Eq. 5.3: each combination has a field of its own. This is the true optimum."""
    program, amounts, resistance = constraints.program(least)
    patches, scale = statics.checked_patches, constraints.scale
    condition, added = constraints.slab.settings.condition, []
    for index, name in enumerate(constraints.slab.combinations):
        if only in (None, index):
            forces = constraints.overload * statics.forces(index)
            unknowns, rows = statics.add_to(program, name, forces, scale)
            moments = unknowns.mapped(statics.checked_moments)
            require_yield(program, name, moments, resistance, patches, condition, scale)
            added.append((unknowns, rows))
    solution = solve(program)
    return SlabOptimum(
        solution.value(amounts),
        [solution.value(unknowns) / constraints.overload for unknowns, _ in added],
        program,
        [solution.dual(rows) for _, rows in added],
    )


def successive(constraints: DesignConstraints, statics: Statics) -> SlabOptimum:
    """Each combination in turn takes the steel so far as given, and adds what it lacks."""
    steps = [together(constraints, statics, 0)]
    for index in range(1, len(constraints.slab.combinations)):
        steps.append(together(constraints, statics, index, steps[-1].amounts))
    return SlabOptimum(steps[-1].amounts, [step.unknowns[0] for step in steps], steps[-1].program)


def envelope(constraints: DesignConstraints, statics: Statics) -> SlabOptimum:
    """Eq. 5.4: the combinations share their redundants. The particular solutions are elastic."""
    particular = _elastic_unknowns(constraints, statics)
    program, amounts, resistance = constraints.program()
    condition, scale = constraints.slab.settings.condition, constraints.scale
    shared, _ = statics.add_to(program, "shared", np.zeros(len(statics.rows)), scale)
    moments, patches = shared.mapped(statics.checked_moments), statics.checked_patches
    elastic_moments = (statics.checked_moments @ particular.T).T.reshape(len(particular), -1, 3)
    offsets = constraints.overload * elastic_moments
    require_yield(program, "envelope", moments, resistance, patches, condition, scale, offsets)
    solution = solve(program)
    unknowns = particular + solution.value(shared) / constraints.overload
    return SlabOptimum(solution.value(amounts), list(unknowns), program)


def elastic(constraints: DesignConstraints, statics: Statics) -> SlabOptimum:
    """The least steel that covers the elastic moments."""
    unknowns, patches = _elastic_unknowns(constraints, statics), statics.plate.patches
    # The yield condition is convex, so in each patch only the outermost moments can matter.
    outermost: list[Floats] = [np.empty((0, 3))] * (patches.max() + 1)
    for each in unknowns:
        moments = bernstein.subdivision(2, GRID) @ statics.field(each) / constraints.scale
        for patch, known in enumerate(outermost):
            points = np.vstack([known, moments[patches == patch].reshape(-1, 3)])
            outermost[patch] = _extremes(points)
    program, amounts, resistance = constraints.program()
    condition, scale = constraints.slab.settings.condition, constraints.scale
    governing = Affine.fixed(np.vstack(outermost).ravel() * scale * constraints.overload)
    in_patch = np.repeat(range(len(outermost)), list(map(len, outermost)))
    require_yield(program, "elastic", governing, resistance, in_patch, condition, scale)
    return SlabOptimum(solve(program).value(amounts), list(unknowns), program)


def _elastic_unknowns(constraints: DesignConstraints, statics: Statics) -> Floats:
    plate = ElasticPlate(statics, constraints.slab.poisson)
    return np.array([plate.solve(index)[0] for index in range(len(constraints.slab.combinations))])


def by_mechanisms(constraints: DesignConstraints, plate: Plate) -> tuple[float, list[Floats]]:
    """The least total of steel that resists every mechanism of a mesh, and those that govern."""
    kinematics, (program, _, resistance) = Kinematics(plate), constraints.program()
    added = [
        kinematics.add_to(program, name, kinematics.forces(index), resistance, constraints.scale)
        for index, name in enumerate(constraints.slab.combinations)
    ]
    solution = solve(program, MECHANISM_TOLERANCE)
    least = solution.objective * (1 - 10 * MECHANISM_TOLERANCE)
    return least, [kinematics.mechanism(solution.dual(rows)) for rows in added]


def _extremes(points: Floats) -> Floats:
    """The corners of the convex hull. The points are of about unit size, and may lie flat."""
    distinct: Floats = np.unique(points.round(9), axis=0)
    try:
        return distinct[ConvexHull(distinct, qhull_options="QJ").vertices]
    except QhullError:
        return distinct
