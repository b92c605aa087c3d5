"""The plastic flow of many loadings at once, from the forces that a unit of it causes.

With a flow λ at some points, and G for the actions that it takes off them, each point either does
not flow or is at yield: λ ≥ 0, G λ ≥ excess, and one of the two is an equality.
"""

import numpy as np
from scipy.linalg.lapack import dposv

from rcopt.arrays import Floats, Ints, first_greatest
from rcopt.solver.outcome import refinements
from rcopt.statics.elastic import ElasticState, ElasticSystem
from rcopt.statics.forces import Forces
from rcopt.statics.yield_planes import YieldPlanes
from rcopt.watch import seconds_left


class Yielding:
    """By loading: the `plane`, `position` and `amount` of flow at some points.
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

    def settle(self, actions: Floats, positions: Floats, above: float) -> None:
        """From the elastic peaks: add the points that pass yield by more than `above`, until
        none does."""
        elastic, planes = self._elastic, self._planes
        rows, basic = np.arange(len(actions)), elastic.basic.copy()
        for _ in refinements():
            excess = actions - self._capacity
            for own, row in zip(excess, rows, strict=True):
                hardened = np.zeros(len(planes))
                plane = self.plane[row]
                np.maximum.at(hardened, plane, self.amount[row] / self._softness[plane])
                own -= hardened
            is_open = excess.max(axis=1) > above
            if not is_open.any():
                return
            rows, excess, positions = rows[is_open], excess[is_open], positions[is_open]
            self._learn(np.unique(planes.member[(excess > above).any(axis=0)]))
            for row, own, places in zip(rows, excess, positions, strict=True):
                seconds_left()
                new = np.flatnonzero(own > above)
                new = new[first_greatest(self._regions(new, places[new]), own[new])]
                basic[row] = elastic.basic[row] - self._relieve(row, new, places[new])
            state = Forces(elastic.matrices, elastic.loading.rows(rows), basic[rows])
            actions, positions = planes.peaks(state)

    def _regions(self, plane: Ints, position: Floats) -> Ints:
        """A region takes one new point at a time, since its points would take each other's flow."""
        planes = self._planes
        member, bending = planes.member[plane], planes.per_moment[plane]
        half = (position > planes.segments.lengths[member] / 2) & (bending != 0)
        sense = np.where(bending != 0, bending > 0, 2 + (planes.per_axial[plane] > 0))
        regions: Ints = (2 * member + half) * 4 + sense
        return regions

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
        kept = self.amount[row] > 0
        plane = self.plane[row] = np.append(self.plane[row][kept], new)
        position = self.position[row] = np.append(self.position[row][kept], places)
        matrix = planes.matrix(plane, position)
        relief = matrix @ self._relief
        stiffness = matrix @ relief.T
        stiffness[np.diag_indices(len(plane))] += 1 / self._softness[plane]
        excess = planes.at(self._elastic, row + 0 * plane, plane, position)
        excess -= self._capacity[plane] + planes.gain(plane, position)
        before = np.append(self.amount[row][kept], np.zeros(len(new)))
        self.amount[row] = _complementary(stiffness, excess, before)
        taken: Floats = self.amount[row] @ relief
        return taken


def _complementary(stiffness: Floats, excess: Floats, amount: Floats) -> Floats:
    """By active sets, from an `amount` that is right for the points that have any. Each round lets
    all the points that are past yield flow, and must raise the work that the excess does."""
    noise = 1e-10 * abs(excess).max()
    while True:
        is_past_yield = (excess - stiffness @ amount > noise) & (amount == 0)
        if not is_past_yield.any():
            return amount
        flows = np.flatnonzero(is_past_yield | (amount > 0))
        found = _without_backflow(stiffness, excess, flows, np.zeros(len(amount)))
        if found @ excess <= amount @ excess:
            found = _without_backflow(stiffness, excess, flows, amount.copy())
        if found @ excess <= amount @ excess:  # only rounding is left
            return amount
        amount = found


def _without_backflow(stiffness: Floats, excess: Floats, flows: Ints, amount: Floats) -> Floats:
    """Move toward the flow that brings these points to yield, and drop those that stop on the way
    (Lawson and Hanson). From no flow at all, every one that would flow backward stops at once."""
    while len(flows):
        now, aim = amount[flows], dposv(stiffness[flows][:, flows], excess[flows])[1]
        shares = np.divide(now, now - aim, out=np.full(len(aim), np.inf), where=aim < 0)
        step = min(shares.min(), 1.0)
        amount[flows] = np.where(shares > step, np.maximum(now + step * (aim - now), 0.0), 0.0)
        if step == 1:
            break
        flows = flows[shares > step]
    return amount
