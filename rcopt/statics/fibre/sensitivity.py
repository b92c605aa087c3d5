"""How a state in equilibrium changes with the areas of steel: Eqs. 18, 25 and 26 of the paper.

More steel at fixed strains adds to its section's forces. That is a load on the tangent structure.
"""

import numpy as np
from scipy import sparse

from rcopt.arrays import Floats, Ints
from rcopt.statics.fibre.equations import Tangent
from rcopt.statics.fibre.points import SectionPoints


class Sensitivity:
    """By the area, in m2, of each of `count` types. `types` has each layer's, or -1."""

    def __init__(self, tangent: Tangent, types: Ints, count: int) -> None:
        self.tangent, self.types, self.count = tangent, types, count
        state, fibres = tangent.equations.state, tangent.equations.frame.fibres
        levels = fibres.levels[:, None, None]
        stress, _ = fibres.in_steel(state.strain + state.curvature * levels)
        relief = tangent.deformations(stress, stress * levels)
        # By layer: the basic forces with the element's ends held, and what holds them.
        self._basic = np.einsum("seij,ksej->ksei", tangent.stiffness, relief)
        self._holding = np.einsum("seij,ksej->ksei", tangent.carrying, self._basic)

    def of_forces(self, points: SectionPoints, axial: Floats, moment: Floats) -> Floats:
        """The gradient of `axial` N + `moment` M at each point."""
        tangent, at = self.tangent, (points.state, points.element)
        middle = moment * points.weights[:, 1]
        by_basic = np.c_[
            axial - middle * tangent.equations.bow[at],
            moment * (1 - points.share),
            moment * points.share,
        ]
        by_ends = np.einsum("pi,pij->pj", by_basic, tangent.forcing[at])
        by_ends += middle[:, None] * tangent.bowing[at]
        rows = np.repeat(np.arange(len(points)), 6)
        measures = rows, tangent.mesh.directions[points.element].ravel(), by_ends.ravel()
        local = (self._basic[:, points.state, points.element] * by_basic).sum(axis=2)
        gradient = self.of_displacements(points.state, measures)
        return gradient + by_type(local, self.types[:, points.element], self.count)

    def of_displacements(self, states: Ints, measures: tuple[Ints, Ints, Floats]) -> Floats:
        """The gradients of weighted sums of displacements, each in its own state.

        `measures` has a row, a direction and a weight for each term.
        """
        mesh, gradient = self.tangent.mesh, np.zeros((len(states), self.count))
        equations, types = np.broadcast_arrays(mesh.equations, self.types[..., None])
        kept, size = (equations >= 0) & (types >= 0), len(mesh.free)
        equations, types = equations[kept], types[kept]
        row, direction, weight = measures
        for state in np.unique(states).tolist():
            rows, terms = np.flatnonzero(states == state), states[row] == state
            sums = np.zeros((len(rows), mesh.size))
            np.add.at(sums, (np.searchsorted(rows, row[terms]), direction[terms]), weight[terms])
            factors = self.tangent.factorised(slice(state, state + 1))
            loads = -self._holding[:, state][kept]
            # One solution for each type, or one for each row: whichever are fewer.
            if self.count < len(rows):
                loads = np.bincount(equations * self.count + types, loads, size * self.count)
                gradient[rows] = sums[:, mesh.free] @ factors.solve(loads.reshape(size, -1))
            else:
                # scipy's stubs lack the argument that asks for the transpose.
                adjoint = factors.solve(sums[:, mesh.free].T, "T")  # type: ignore[call-overload]
                pushes = sparse.coo_array((loads, (types, equations)), (self.count, size))
                gradient[rows] = (pushes @ adjoint).T
        return gradient


def by_type(by_layer: Floats, types: Ints, count: int) -> Floats:
    """Derivatives by the layers of each point's own section, as rows over all the types."""
    rows = np.zeros((by_layer.shape[1], count + 1))
    for values, kinds in zip(by_layer, types, strict=True):
        rows[np.arange(len(rows)), kinds] += values
    return rows[:, :count]
