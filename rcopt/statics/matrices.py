"""A structure's equilibrium and flexibility matrices."""

import numpy as np
from scipy import sparse

from rcopt.arrays import Floats, Ints
from rcopt.model.structure import Structure

# Grillage members that meet at less than this angle, in rad, are one straight beam. Otherwise
# rounded coordinates would put a hinge in a beam that has no torsional stiffness.
_STRAIGHT = 2e-3
_VERTICAL = 1e-9  # the cosine of the slope below which a member is vertical


class Matrices:
    """`equilibrium @ basic forces = loads` in the free directions, and its transpose takes the
    free displacements to member deformations, which are `flexibility @ basic forces`."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        members = structure.members
        self.is_grillage = structure.type == "grillage"
        self.points = np.array([(node.x, node.y) for node in structure.nodes])
        self.ends = np.array([(member.start, member.end) for member in members])
        self.is_post = np.array([member.post is not None for member in members])
        chords = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        for index, member in enumerate(members):
            if post := member.post:
                chords[index] = (post.height, 0) if post.plane == "x" else (0, post.height)
        self.lengths: Floats = np.hypot(*chords.T)
        self.tangents: Floats = chords / self.lengths[:, None]
        cos, sin = self.tangents.T
        # -1 where the underside, or a vertical member's right face, is on the left going along it.
        drawn_forward = np.where(abs(cos) > _VERTICAL, cos, sin) > 0
        self.sense = np.where(drawn_forward | self.is_grillage, 1.0, -1.0)

        self.active = np.array(
            [
                (m.GJ is not None or not self.is_grillage, not m.released[0], not m.released[1])
                for m in members
            ]
        ).ravel()
        self.held = np.array([node.held for node in structure.nodes]).ravel()
        self.bending_flexibility = self.lengths / [member.EI or np.inf for member in members]
        self.along, self.across, self.turning = self._unit_actions()
        self.node_forces = self._node_forces()
        self.freedoms = self._freedoms()
        self.equilibrium = sparse.csr_array(self.freedoms @ self.node_forces)
        self.flexibility = self._flexibility()

    @property
    def force_scale(self) -> Floats:
        """For each basic force, its size when forces are 1: a moment's is a usual length."""
        arm = float(np.median(self.lengths))
        return np.tile([arm if self.is_grillage else 1.0, arm, arm], len(self.lengths))

    @property
    def load_scale(self) -> Floats:
        """The same for the load in each free direction."""
        arm = float(np.median(self.lengths))
        by_direction = np.tile([1.0, arm if self.is_grillage else 1.0, arm], len(self.points))
        scale: Floats = self.freedoms**2 @ by_direction
        return scale

    def end_directions(self, end: int) -> Ints:
        """The three node directions at each member's start (0) or end (1), as indices."""
        directions: Ints = 3 * self.ends[:, [end]] + np.arange(3)
        return directions

    def _unit_actions(self) -> tuple[Floats, Floats, Floats]:
        """In node directions: a unit pull or twist along each member, a unit force across it to
        its left (in a grillage, up), and a unit anticlockwise couple."""
        cos, sin = self.tangents.T
        zero, one = np.zeros_like(cos), np.ones_like(cos)
        if self.is_grillage:
            return np.c_[zero, cos, sin], np.c_[one, zero, zero], np.c_[zero, sin, -cos]
        return np.c_[cos, sin, zero], np.c_[-sin, cos, zero], np.c_[zero, zero, one]

    def _node_forces(self) -> sparse.csr_array:
        """What the nodes exert on the members, for each basic force."""
        sense = self.sense[:, None]
        shear = self.across / self.lengths[:, None] * ~self.is_post[:, None]
        at_start = np.stack([-self.along, sense * (-shear - self.turning), sense * shear], axis=2)
        at_end = np.stack([self.along, sense * shear, sense * (self.turning - shear)], axis=2)
        at_start[self.is_post] = 0.0
        blocks = np.concatenate([at_start, at_end], axis=1) * self.active.reshape(-1, 1, 3)
        rows = np.hstack([self.end_directions(0), self.end_directions(1)])[:, :, None]
        columns = np.arange(len(self.active)).reshape(-1, 1, 3)
        rows, columns = np.broadcast_arrays(rows, columns)
        filled = blocks != 0
        return sparse.csr_array(
            (blocks[filled], (rows[filled], columns[filled])),
            shape=(len(self.held), len(self.active)),
        )

    def _freedoms(self) -> sparse.csr_array:
        """One row for each way that a node is free to move, in terms of all node directions.

        A rotation that no member resists, as at a truss joint, is left out: it moves nothing.
        """
        count = len(self.points)
        first_rotation = 1 if self.is_grillage else 2
        turns = slice(first_rotation, 3)
        free = ~self.held.reshape(count, 3)
        # The sum of a a' over the axes a about which members hold a node spans those rotations.
        spread = np.zeros((count, 3, 3))
        twist, *bend = self.active.reshape(-1, 3).T
        for end in (0, 1):
            joined = ~self.is_post | (end == 1)
            for axes, present in ((self.along, twist), (self.turning, bend[end])):
                axes = axes * (present & joined)[:, None] * free[self.ends[:, end]]
                np.add.at(spread, self.ends[:, end], axes[:, :, None] * axes[:, None, :])
        sizes, vectors = np.linalg.eigh(spread[:, turns, turns])
        resisted = sizes > _STRAIGHT**2 / 2
        axes = np.tile(np.eye(3), (count, 1, 1))
        partly = ~resisted.all(axis=1)
        axes[partly, turns, turns] = vectors[partly].transpose(0, 2, 1)
        nodes, which = np.nonzero(np.hstack([free[:, :first_rotation], resisted]))
        rows = np.repeat(np.arange(len(nodes)), 3)
        columns = (3 * nodes[:, None] + np.arange(3)).ravel()
        freedoms = sparse.csr_array(
            (axes[nodes, which].ravel(), (rows, columns)), shape=(len(nodes), 3 * count)
        )
        freedoms.eliminate_zeros()
        return freedoms

    def _flexibility(self) -> sparse.csr_array:
        members = self.structure.members
        rigidity = [(m.GJ if self.is_grillage else m.EA) or np.inf for m in members]
        blocks = np.zeros((len(members), 3, 3))
        blocks[:, 0, 0] = self.lengths / rigidity
        blocks[:, 1:, 1:] = self.bending_flexibility[:, None, None] * np.array([[2, 1], [1, 2]]) / 6
        member, row, column = np.nonzero(blocks)
        return sparse.csr_array(
            (blocks[member, row, column], (3 * member + row, 3 * member + column)),
            shape=(len(self.active), len(self.active)),
        )
