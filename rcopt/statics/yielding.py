"""The plastic flow of many loadings at once, from the forces that a unit of it causes.

With a flow λ at some points, and G for the actions that it takes off them, each point either does
not flow or is at yield: λ ≥ 0, G λ ≥ excess, and one of the two is an equality.
"""

import numpy as np
from scipy.linalg import cho_factor, cho_solve, cholesky, solve_triangular

from rcopt.arrays import Flags, Floats, Ints, first_greatest
from rcopt.solver.outcome import refinements
from rcopt.statics.elastic import ElasticState, ElasticSystem
from rcopt.statics.forces import Forces
from rcopt.statics.yield_planes import YieldPlanes
from rcopt.watch import seconds_left

_TOLERANCE = 1e-6  # of the usual capacity
_NEAR = 0.05  # of it: points so near to yield are tried from the start
_PIVOTS = 12  # after so many, the points that flow are taken to be going round in a circle


class Yielding:
    """By loading: the `plane`, `position` and `amount` of flow at each point that was tried.
    `softness` is by plane: the flow for each unit by which the action passes the capacity."""

    def __init__(
        self, elastic: ElasticState, planes: YieldPlanes, capacity: Floats, softness: Floats
    ) -> None:
        self._elastic, self._planes = elastic, planes
        self._capacity, self._softness = capacity, softness
        count, width = elastic.basic.shape
        self._system, self._is_known = ElasticSystem(elastic.matrices), np.zeros(width, bool)
        self._relief = np.zeros((width, width))  # of each basic force, by a unit of each flow
        self.plane: list[Ints] = [np.empty(0, np.intp)] * count
        self.position: list[Floats] = [np.empty(0)] * count
        self.amount: list[Floats] = [np.empty(0)] * count

    def settle(self, actions: Floats, positions: Floats, size: float) -> None:
        """From the elastic peaks: add the points that are past yield, until none is."""
        elastic, planes = self._elastic, self._planes
        rows, basic, above = np.arange(len(actions)), elastic.basic.copy(), -_NEAR * size
        for _ in refinements():
            excess = actions - self._capacity
            for own, row in zip(excess, rows, strict=True):
                hardened = np.zeros(len(planes))
                plane = self.plane[row]
                np.maximum.at(hardened, plane, self.amount[row] / self._softness[plane])
                own -= hardened
            is_open = excess.max(axis=1) > _TOLERANCE * size
            if not is_open.any():
                return
            rows, excess, positions = rows[is_open], excess[is_open], positions[is_open]
            self._learn(np.unique(planes.member[(excess > above).any(axis=0)]))
            for row, own, places in zip(rows, excess, positions, strict=True):
                seconds_left()
                new = np.flatnonzero(own > above)
                new = new[first_greatest(planes.family[new], own[new])]
                basic[row] = elastic.basic[row] - self._relieve(row, new, places[new])
            state = Forces(elastic.matrices, elastic.loading.rows(rows), basic[rows])
            (actions, positions), above = planes.peaks(state), _TOLERANCE * size

    def _learn(self, members: Ints) -> None:
        """The relief from a flow in these members, unless it is known."""
        matrices, planes = self._elastic.matrices, self._planes
        kinds = [0] * bool(planes.per_axial.any()) + [1, 2] * bool(planes.per_moment.any())
        new = np.add.outer(3 * members, kinds).ravel()
        if len(new := new[~self._is_known[new]]):
            unit = np.zeros((len(new), len(self._is_known)))
            unit[np.arange(len(new)), new] = 1.0
            unloaded = np.zeros((len(new), len(matrices.held)))
            self._relief[new], self._is_known[new] = -self._system.under(unloaded, unit)[0], True

    def _relieve(self, row: int, new: Ints, places: Floats) -> Floats:
        """With some new points, find a loading's flow, and what it takes off the basic forces."""
        planes = self._planes
        plane = self.plane[row] = np.append(self.plane[row], new)
        position = self.position[row] = np.append(self.position[row], places)
        matrix = planes.matrix(plane, position)
        relief = matrix @ self._relief
        stiffness = matrix @ relief.T
        stiffness[np.diag_indices(len(plane))] += 1 / self._softness[plane]
        excess = planes.at(self._elastic, row + 0 * plane, plane, position)
        excess -= self._capacity[plane] + planes.gain(plane, position)
        flows = np.append(self.amount[row] > 0, excess[-len(new) :] > 0)
        self.amount[row] = _complementary(stiffness, excess, flows)
        taken: Floats = self.amount[row] @ relief
        return taken


def _complementary(stiffness: Floats, excess: Floats, flows: Flags) -> Floats:
    """By block pivoting from a guess at the points that flow, or else by Lawson and Hanson."""
    noise = 1e-11 * abs(excess).max()
    for _ in range(_PIVOTS):
        at, amount = np.flatnonzero(flows), np.zeros(len(excess))
        if len(at):
            factors = cho_factor(stiffness[at[:, None], at], check_finite=False)
            amount[at] = cho_solve(factors, excess[at], check_finite=False)
        is_wrong = np.where(flows, amount < 0, excess - stiffness @ amount > noise)
        if not is_wrong.any():
            return amount
        flows = flows != is_wrong
    from scipy.optimize import nnls  # which is slow to import

    root = cholesky(stiffness)
    found: Floats = nnls(root, solve_triangular(root, excess, trans="T"), maxiter=50 * len(root))[0]
    return found
