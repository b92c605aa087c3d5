"""First-order forces by the force method, for plane frames and for grillages without torsion."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.linalg import null_space

from .joints import clear_span
from .materials import Array
from .structure import Load, Member, Structure

INTERVALS = 32  # so a peak between stations is missed by at most 0.1% of the free moment


def point_loads(structure: Structure, member: Member) -> list[float]:
    loads = (load for case in structure.cases.values() for load in case)
    return [load.at for load in loads if load.member == member.name and load.at is not None]


class Statics:
    """A state is an array of [axial force, moment] by station, through all the members in turn.

    The unknowns are each member's axial force and end moments, and then the reactions.
    `places` gives further stations.
    """

    def __init__(
        self, structure: Structure, places: Callable[[Member], list[float]] = lambda _: []
    ) -> None:
        self.structure = structure
        self.first = {node: 3 * index for index, node in enumerate(structure.nodes)}
        self.positions: dict[str, Array] = {}
        self.stations: dict[str, slice] = {}
        self.size = 0
        for name, member in structure.members.items():
            even = np.linspace(0, member.length, INTERVALS + 1)
            more = [
                *point_loads(structure, member),
                *clear_span(structure, member),
                *places(member),
            ]
            self.positions[name] = np.unique(np.round([*even, *more], 9))
            self.stations[name] = slice(self.size, self.size + len(self.positions[name]))
            self.size = self.stations[name].stop
        self.held = [(node, i) for node, held in structure.supports.items() for i in sorted(held)]
        self.equilibrium, self.spread = self._unknowns()
        self.redundants = null_space(self.equilibrium)
        self.self_stresses = self.spread @ self.redundants
        self.flexibility = self._flexibility()

    def _directions(self, member: Member) -> Array:
        """The freedoms of a node along the member, toward its top, and turning with it."""
        cos, sin = member.cos, member.sin
        if self.structure.grillage:
            return np.array([[0, 0, 0], [0, 1, 0], [cos, 0, sin]])
        return np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])

    def _at(self, node: str, force: Array | Sequence[float]) -> Array:
        vector = np.zeros(3 * len(self.first))
        vector[self.first[node] : self.first[node] + 3] = force
        return vector

    def _unknowns(self) -> tuple[Array, Array]:
        columns, states = [], []

        def add(member: Member, start: Array, end: Array, kind: int, shape: Array | float) -> None:
            columns.append(self._at(member.start, start) + self._at(member.end, end))
            states.append(np.zeros((2, self.size)))
            states[-1][kind, self.stations[member.name]] = shape

        for name, member in self.structure.members.items():
            along, across, turn = self._directions(member)
            shear, ratio = across / member.length, self.positions[name] / member.length
            if not self.structure.grillage:
                add(member, -along, along, 0, 1.0)
            if not member.released[0]:
                add(member, -turn - shear, shear, 1, 1 - ratio)
            if not member.released[1]:
                add(member, shear, turn - shear, 1, ratio)
        for node, freedom in self.held:
            columns.append(self._at(node, -np.eye(3)[freedom]))
            states.append(np.zeros((2, self.size)))
        return np.stack(columns, -1), np.stack(states, -1)

    def _flexibility(self) -> Array:
        """The length of each station over the gross EA and EI."""
        flexibility = np.zeros((2, self.size))
        for name, member in self.structure.members.items():
            lengths = np.convolve(np.diff(self.positions[name]), [0.5, 0.5])
            sizes = np.array([[member.section.area], [member.section.inertia]])
            flexibility[:, self.stations[name]] = lengths / sizes / self.structure.materials.modulus
        return flexibility

    def elastic(self, loads: list[Load]) -> Array:
        state, nodal = np.zeros((2, self.size)), np.zeros(3 * len(self.first))
        movement = np.zeros(self.equilibrium.shape[1])
        for load in loads:
            if load.node is None:
                nodal += self._simply_supported(load, state)
                continue
            nodal += self._at(load.node, (load.right, -load.down, load.moment))
            if load.settlement:
                movement[self.held.index((load.node, 1)) - len(self.held)] -= load.settlement
        unknowns = np.linalg.lstsq(self.equilibrium, nodal)[0]
        if not np.allclose(self.equilibrium @ unknowns, nodal, atol=1e-6):
            raise ValueError("the structure is a mechanism")
        state += self.spread @ unknowns
        work = self.self_stresses * self.flexibility[..., None]
        gaps = movement @ self.redundants - np.einsum("ksr,ks->r", work, state)
        matrix = np.einsum("ksr,ksq->rq", work, self.self_stresses)
        return state + self.self_stresses @ np.linalg.solve(matrix, gaps)

    def _simply_supported(self, load: Load, state: Array) -> Array:
        """Adds a member's own forces to the state, and returns the loads on its nodes."""
        member = self.structure.members[load.member]
        x, length = self.positions[member.name], member.length
        force = np.array([load.right, -load.down, 0.0])
        along, across, _ = self._directions(member) @ force
        if load.at is None:
            axial, moment = length / 2 - x, x * (length - x) / 2
            start = end = length / 2
        else:
            start, end = 1 - load.at / length, load.at / length
            axial = np.where(x < load.at, start, -end)
            moment = np.minimum(x * start, (length - x) * end)
        state[:, self.stations[member.name]] += [along * axial, -across * moment]
        return self._at(member.start, start * force) + self._at(member.end, end * force)
