"""Members cut into elements, and how the elements' ends move with the structure's freedoms."""

from bisect import bisect, insort
from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from rcopt.arrays import Floats, Ints
from rcopt.statics.matrices import Matrices

STATIONS = np.array([0.0, 0.5, 1.0])[:, None]
SIMPSON = np.array([1.0, 4.0, 1.0])[:, None] / 6
_SHORTEST = 0.005  # m; a shorter element would be too stiff to add to its neighbours


class ElementMesh:
    """The structure's own node directions come first among the `size` directions. Then come those
    of the nodes inside members, and a rotation for each released end."""

    def __init__(
        self, matrices: Matrices, cuts: Iterable[tuple[int, float]], element_lengths: Floats
    ) -> None:
        self.matrices = matrices
        self.member, self.start, self.end = _divide(matrices.lengths, cuts, element_lengths)
        self.lengths: Floats = self.end - self.start
        self.positions: Floats = self.start + STATIONS * self.lengths
        self.first: Ints = np.searchsorted(self.member, np.arange(len(matrices.lengths)))
        self.last: Ints = np.r_[self.first[1:], len(self)] - 1
        self.directions, self.size = self._number_directions()

        along, across, turning = (
            each[self.member] for each in (matrices.along, matrices.across, matrices.turning)
        )
        self.sense = matrices.sense[self.member]
        # By an element's six end movements: its chord's rotation, and its three deformations.
        self.chord: Floats = np.hstack([-across, across]) / self.lengths[:, None]
        at_start, at_end = np.hstack([turning, 0 * turning]), np.hstack([0 * turning, turning])
        sense = self.sense[:, None]
        self.deforming: Floats = np.stack(
            [
                np.hstack([-along, along]),
                sense * (self.chord - at_start),
                sense * (at_end - self.chord),
            ],
            axis=1,
        )
        self.swaying = self.chord[:, :, None] * self.chord[:, None] * self.lengths[:, None, None]
        ends = np.arange(self.directions.size)
        self._gather = sparse.csr_array(
            (np.ones(len(ends)), (self.directions.ravel(), ends)), shape=(self.size, len(ends))
        )
        is_free = np.diff(self._gather.indptr) > 0
        is_free[: len(matrices.held)] &= ~matrices.held
        self.free: Ints = np.flatnonzero(is_free)
        self._lay_out_matrix()
        # The order that keeps the factors sparse is found once, on any full, regular blocks.
        trial = self.assembled(np.broadcast_to(7 * np.eye(6) - 1, (1, len(self), 6, 6)))
        self.free = self.free[np.argsort(splu(trial, "MMD_AT_PLUS_A").perm_c)]
        self._lay_out_matrix()

    def __len__(self) -> int:
        return len(self.member)

    def on_nodes(self, end_forces: Floats) -> Floats:
        """The sums of the elements' six end forces, in each direction."""
        sums: Floats = (self._gather @ end_forces.reshape(len(end_forces), -1).T).T
        return sums

    def assembled(self, blocks: Floats) -> sparse.csc_array:
        """From the elements' 6 x 6 blocks, one matrix of the free directions of all the states."""
        count, size, filled = len(blocks), len(self.free), len(self._rows)
        entries = (self._sum @ blocks.reshape(count, -1).T).T.ravel()
        state = np.arange(count, dtype=np.int32)[:, None]
        rows = (self._rows + size * state).ravel()
        columns = np.append(self._columns[:-1] + filled * state, np.int32(filled * count))
        return sparse.csc_array((entries, rows, columns), (count * size, count * size))

    def station_movement(self, axis: int) -> sparse.csr_array:
        """From the displacements to each station's movement along x (0) or y (1)."""
        weights = np.zeros((3, len(self), 6))
        weights[:, :, axis], weights[:, :, 3 + axis] = 1 - STATIONS, STATIONS
        underside = -self.sense * self.matrices.across[self.member, axis]
        weights[1] += (underside * self.lengths / 8)[:, None] * self.deforming[:, 1:].sum(axis=1)
        rows, columns = np.repeat(np.arange(3 * len(self)), 6), np.tile(self.directions.ravel(), 3)
        return sparse.csr_array((weights.ravel(), (rows, columns)), (3 * len(self), self.size))

    def _number_directions(self) -> tuple[Ints, int]:
        matrices = self.matrices
        inner = len(matrices.points) + np.arange(len(self)) - self.member
        nodes = np.c_[inner - 1, inner]
        nodes[self.first, 0], nodes[self.last, 1] = matrices.ends.T
        directions = (3 * nodes[:, :, None] + np.arange(3)).reshape(-1, 6)
        size = 3 * (len(matrices.points) + len(self) - len(matrices.lengths))
        released = ~matrices.active.reshape(-1, 3)
        for elements, column in ((self.first[released[:, 1]], 2), (self.last[released[:, 2]], 5)):
            directions[elements, column] = size + np.arange(len(elements))
            size += len(elements)
        return directions, size

    def _lay_out_matrix(self) -> None:
        count = len(self.free)
        rank = np.full(self.size, -1)
        rank[self.free] = np.arange(count)
        self.equations: Ints = rank[self.directions]  # -1 where the direction is held
        rows, columns = np.broadcast_arrays(self.equations[:, :, None], self.equations[:, None])
        kept = np.flatnonzero((rows >= 0) & (columns >= 0))
        places, entry = np.unique((columns * count + rows).ravel()[kept], return_inverse=True)
        self._sum = sparse.csr_array((np.ones(len(kept)), (entry, kept)), (len(places), rows.size))
        self._rows = (places % count).astype(np.int32)
        self._columns = np.searchsorted(places, count * np.arange(count + 1)).astype(np.int32)


def _divide(
    lengths: Floats, cuts: Iterable[tuple[int, float]], element_lengths: Floats
) -> tuple[Ints, Floats, Floats]:
    """Each element's member, start and end. Of two cuts that nearly meet, the first is kept."""
    stops = [[0.0, length] for length in lengths.tolist()]
    for member, position in cuts:
        kept = stops[member]
        rank = min(max(bisect(kept, position), 1), len(kept) - 1)
        if kept[rank - 1] + _SHORTEST < position < kept[rank] - _SHORTEST:
            insort(kept, position)
    rows = []
    for member, (kept, wanted) in enumerate(zip(stops, element_lengths.tolist(), strict=True)):
        for start, end in pairwise(kept):
            count = max(round((end - start) / wanted + 1e-6), 1)
            ends = [*(start + (end - start) * rank / count for rank in range(count)), end]
            rows += [(member, *pair) for pair in pairwise(ends)]
    members, starts, finishes = np.array(rows).T
    return members.astype(np.intp), starts, finishes
