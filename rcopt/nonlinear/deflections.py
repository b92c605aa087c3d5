"""Deflections as linear functions of the displacements: Eqs. 11 and 12 of the paper."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rcopt.arrays import Floats
from rcopt.model.nonlinear import DeflectionLimit
from rcopt.model.spans import supporting_members
from rcopt.model.structure import Structure
from rcopt.statics.fibre.mesh import ElementMesh
from rcopt.statics.fibre.state import MeshLoads, State
from rcopt.statics.spans import find_spans


@dataclass(frozen=True)
class MeasuredLimit:
    """A deflection limit, laid on the mesh. A deflection is positive down, or to the right."""

    place: str
    relative_to: str
    rows: sparse.csr_array  # one for a node, or one for each station of a member
    positions: Floats | None
    states: list[int]  # the service states in which it applies
    allowed: float  # m
    creep: float

    def deflections(self, actions: MeshLoads, state: State) -> Floats:
        """In m, with creep, by state and row."""
        moved = state.displacements[self.states] + actions.settlements[self.states]
        final: Floats = (1 + self.creep) * (self.rows @ moved.T).T
        return final


def measured_limits(
    mesh: ElementMesh, limits: tuple[DeflectionLimit, ...], states: list[str], creep: float
) -> list[MeasuredLimit]:
    if not limits:
        return []
    structure, matrices = mesh.matrices.structure, mesh.matrices
    nodes = sparse.eye_array(mesh.size, format="csr")
    stations = [mesh.station_movement(axis) for axis in (0, 1)]
    supports = _supports(structure)
    found = []
    for limit in limits:
        base, positions = limit.relative_to, None
        if limit.member is None:
            assert limit.node is not None
            way = np.array([1.0, 0.0] if limit.horizontal else [0.0, -1.0])
            place = f"node {structure.nodes[limit.node].name}" + ", sideways" * limit.horizontal
            rows = way[0] * nodes[[3 * limit.node]] + way[1] * nodes[[3 * limit.node + 1]]
            ends, span, points = list[int](), 0.0, matrices.points[[limit.node]]
        else:
            member, place = limit.member, structure.members[limit.member].name
            way = -matrices.sense[member] * matrices.across[member, :2]
            own = np.arange(mesh.first[member], mesh.last[member] + 1)
            # The start and the middle of each element, and the end of the last.
            picked = np.r_[own, len(mesh) + own, 2 * len(mesh) + own[-1]]
            positions = mesh.positions.ravel()[picked]
            rows = way[0] * stations[0][picked] + way[1] * stations[1][picked]
            ends, span = supports[member]
            start = matrices.points[matrices.ends[member, 0]]
            points = start + positions[:, None] * matrices.tangents[member]

        ends = [base] if isinstance(base, int) else ends if base == "supports" else []
        for node, shares in zip(ends, _chord_weights(matrices.points[ends], points), strict=True):
            moves = way[0] * nodes[[3 * node]] + way[1] * nodes[[3 * node + 1]]
            rows = rows - sparse.csr_array(shares[:, None]) @ moves
        found.append(
            MeasuredLimit(
                place,
                " and ".join(structure.nodes[node].name for node in ends) or "ground",
                sparse.csr_array(rows),
                positions,
                [states.index(name) for name in limit.combinations],
                limit.limit or span / (limit.span_ratio or 1.0),
                creep if limit.creep is None else limit.creep,
            )
        )
    return found


def _chord_weights(ends: Floats, points: Floats) -> list[Floats]:
    """How much of each end's movement a point on the chord between them has."""
    if len(ends) < 2:
        return [np.ones(len(points))] * len(ends)
    chord = ends[1] - ends[0]
    along = (points - ends[0]) @ chord / (chord @ chord)
    return [1 - along, along]


def _supports(structure: Structure) -> dict[int, tuple[list[int], float]]:
    """For each member, the nodes that bear its span, and the span's length."""
    bearers, members = supporting_members(structure), structure.members

    def bears(node: int, own: tuple[int, ...], across: int) -> bool:
        return structure.nodes[node].held[across] or not set(bearers[node]) <= set(own)

    found = {
        index: (
            [n for n in (each.start, each.end) if bears(n, (index,), 0)],
            structure.length(each),
        )
        for index, each in enumerate(members)
    }
    for span in (span for line in find_spans(structure) for span in line):
        ends = [node for node in (span.nodes[0], span.nodes[-1]) if bears(node, span.members, 1)]
        found |= dict.fromkeys(span.members, ([n for n in ends if n != span.tip], span.length))
    return found
