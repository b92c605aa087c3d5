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
from rcopt.slab.design.constraints import Brief
from rcopt.slab.elastic import Elastic
from rcopt.solver import Affine, Program


@dataclass(frozen=True, eq=False)
class Optimum:
    """Amounts, and for each combination the unknowns of a field that they can carry."""

    amounts: Floats
    unknowns: list[Floats]
    program: Program
    multipliers: list[Floats] = field(default_factory=list)


def together(
    brief: Brief, statics: Statics, only: int | None = None, least: Floats | float = 0.0
) -> Optimum:
    """Eq. 5.3: each combination has a field of its own. This is the true optimum."""
    program, amounts, resistance = brief.program(least)
    added = []
    for index, name in enumerate(brief.steel.slab.combinations):
        if only in (None, index):
            forces = brief.overload * statics.forces(index)
            unknowns, rows = statics.add_to(program, name, forces, brief.scale)
            _require_yield(program, name, brief, statics, unknowns, resistance)
            added.append((unknowns, rows))
    solution = solve(program)
    return Optimum(
        solution.value(amounts),
        [solution.value(unknowns) / brief.overload for unknowns, _ in added],
        program,
        [solution.dual(rows) for _, rows in added],
    )


def successive(brief: Brief, statics: Statics) -> Optimum:
    """Each combination in turn takes the steel so far as given, and adds what it lacks."""
    steps = [together(brief, statics, 0)]
    for index in range(1, len(brief.steel.slab.combinations)):
        steps.append(together(brief, statics, index, steps[-1].amounts))
    return Optimum(steps[-1].amounts, [step.unknowns[0] for step in steps], steps[-1].program)


def envelope(brief: Brief, statics: Statics) -> Optimum:
    """Eq. 5.4: the combinations share their redundants. The particular solutions are elastic."""
    particular = _elastic_unknowns(brief, statics)
    program, amounts, resistance = brief.program()
    shared, _ = statics.add_to(program, "shared", np.zeros(len(statics.rows)), brief.scale)
    offsets = brief.overload * (statics.checked_moments @ particular.T).T
    _require_yield(program, "envelope", brief, statics, shared, resistance, offsets)
    solution = solve(program)
    unknowns = particular + solution.value(shared) / brief.overload
    return Optimum(solution.value(amounts), list(unknowns), program)


def elastic(brief: Brief, statics: Statics) -> Optimum:
    """The least steel that covers the elastic moments."""
    unknowns, patches = _elastic_unknowns(brief, statics), statics.plate.patches
    # The yield condition is convex, so in each patch only the outermost moments can matter.
    outermost: list[Floats] = [np.empty((0, 3))] * (patches.max() + 1)
    for each in unknowns:
        moments = bernstein.subdivision(2, GRID) @ statics.field(each) / brief.scale
        for patch, known in enumerate(outermost):
            points = np.vstack([known, moments[patches == patch].reshape(-1, 3)])
            outermost[patch] = _extremes(points)
    program, amounts, resistance = brief.program()
    require_yield(
        program,
        "elastic",
        Affine.fixed(np.vstack(outermost).ravel() * brief.scale * brief.overload),
        resistance,
        np.repeat(range(len(outermost)), list(map(len, outermost))),
        brief.steel.slab.settings.condition,
        brief.scale,
    )
    return Optimum(solve(program).value(amounts), list(unknowns), program)


def _elastic_unknowns(brief: Brief, statics: Statics) -> Floats:
    slab = brief.steel.slab
    plate = Elastic(statics, slab.poisson)
    return np.array([plate.solve(index)[0] for index in range(len(slab.combinations))])


def by_mechanisms(brief: Brief, plate: Plate) -> tuple[float, list[Floats]]:
    """The least total that keeps every mechanism of a mesh still; and those that call for it."""
    kinematics, (program, _, resistance) = Kinematics(plate), brief.program()
    added = [
        kinematics.add_to(program, name, kinematics.forces(index), resistance, brief.scale)
        for index, name in enumerate(brief.steel.slab.combinations)
    ]
    solution = solve(program, MECHANISM_TOLERANCE)
    least = solution.objective * (1 - 10 * MECHANISM_TOLERANCE)
    return least, [kinematics.mechanism(solution.dual(rows)) for rows in added]


def _require_yield(
    program: Program,
    name: str,
    brief: Brief,
    statics: Statics,
    unknowns: Affine,
    resistance: Affine,
    offsets: Floats | None = None,
) -> None:
    patches = statics.plate.patches[statics.checked_triangles]
    require_yield(
        program,
        name,
        unknowns.mapped(statics.checked_moments),
        resistance,
        patches,
        brief.steel.slab.settings.condition,
        brief.scale,
        None if offsets is None else offsets.reshape(len(offsets), -1, 3),
    )


def _extremes(points: Floats) -> Floats:
    """The corners of the convex hull. The points are of about unit size, and may lie flat."""
    distinct: Floats = np.unique(points.round(9), axis=0)
    try:
        return distinct[ConvexHull(distinct, qhull_options="QJ").vertices]
    except QhullError:
        return distinct
