"""The equilibrium of a moment field that is quadratic in each triangle (Eq. 2.4 of the paper).

The field has 18 Bernstein coefficients a triangle: [triangle, coefficient, (xx, yy, xy)].
With n out of a triangle and t anticlockwise round it, the rows say that

    at a node        the jumps in m_nt between the sides that meet there add up to the force;
    along an edge    the Kirchhoff shears n.div(m) + d(m_nt)/dt add up to the line load;
    in a triangle    -div(div(m)) is the pressure;
    across an edge   m_nn is continuous, or zero at a boundary.

A support takes whatever its rows leave over, so those rows are left out.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from rcopt.arrays import Flags, Floats, Ints
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.plate import Loads, Plate
from rcopt.slab.bounds.tensors import TWICE_XY, dyad, projector

COEFFICIENTS = 6
_ROW_KINDS = ("node", "shear", "triangle", "bending")


def assembled(
    rows: Ints, columns: Ints, values: Floats, shape: tuple[int, int]
) -> sparse.csr_array:
    """A matrix from entries that broadcast together. Repeated entries add up."""
    row, column, value = (part.ravel() for part in np.broadcast_arrays(rows, columns, values))
    kept = value != 0
    return sparse.csr_array((value[kept], (row[kept], column[kept])), shape=shape)


def curvature_operator(degree: int, gradients: Floats) -> Floats:
    """Maps coefficients to those of minus the second derivatives: [triangle, new, tensor, old]."""
    first, second = (bernstein.gradient(each, gradients) for each in (degree, degree - 1))
    pairs = ((0, 0), (1, 1), (0, 1))
    return -np.stack([second[:, i] @ first[:, j] for i, j in pairs], axis=2)


class Equilibrium:
    """Rows for nodes, two for the shear on each edge, for triangles, three for each edge's m_nn."""

    def __init__(self, plate: Plate) -> None:
        self.plate, mesh = plate, plate.mesh
        counts = len(mesh.points), 2 * len(mesh.edges), len(mesh), 3 * len(mesh.edges)
        self.starts = np.cumsum([0, *counts])

    @cached_property
    def matrix(self) -> sparse.csr_array:
        mesh = self.plate.mesh
        normals, tangents = mesh.normals, mesh.tangents
        columns = np.arange(len(mesh) * 3 * COEFFICIENTS).reshape(-1, COEFFICIENTS, 3)
        on_sides = columns[:, bernstein.sides(2)]
        heights, width = np.diff(self.starts), columns.size
        twisting = projector(normals, tangents)

        jumps = twisting[:, :, None] * np.array([[1.0], [-1.0]])
        nodes = assembled(
            mesh.side_nodes[..., None], on_sides[:, :, ::2], jumps, (heights[0], width)
        )

        # Each direction's derivative counts with these weights in the Kirchhoff shear.
        weights = dyad(normals[:, :, None], np.eye(2)) * TWICE_XY
        weights += tangents[..., None] * twisting[:, :, None]
        slopes = bernstein.gradient(2, mesh.gradients)[:, :, bernstein.sides(1)]
        shears = np.einsum("tsdk,tdseo,ts->tseok", weights, slopes, mesh.lengths / 2)
        rows = mesh.along_edges(2)[..., None, None]
        edges = assembled(rows, columns[:, None, None], shears, (heights[1], width))

        pressure = curvature_operator(2, mesh.gradients)[:, 0].transpose(0, 2, 1) * TWICE_XY
        rows = np.arange(len(mesh))[:, None, None]
        inner = assembled(rows, columns, pressure * mesh.areas[:, None, None], (heights[2], width))

        signed = projector(normals, normals) * np.where(mesh.forward, 1.0, -1.0)[..., None]
        rows = mesh.along_edges(3)[..., None]
        bending = assembled(rows, on_sides, signed[:, :, None], (heights[3], width))
        return sparse.csr_array(sparse.vstack([nodes, edges, inner, bending]))

    @cached_property
    def unsupported(self) -> Flags:
        plate = self.plate
        edges, turning = np.repeat(plate.edge_supports < 0, 2), np.repeat(~plate.restrained, 3)
        return np.concatenate([~plate.held_nodes, edges, plate.clamping < 0, turning])

    def forces(self, loads: Loads) -> Floats:
        halves = np.repeat(loads.edges / 2, 2)
        return np.concatenate(
            [loads.nodes, halves, loads.triangles, np.zeros(3 * len(loads.edges))]
        )

    def bearing_forces(self) -> sparse.csr_array:
        """A column for a unit reaction spread over each bearing."""
        areas = self.plate.mesh.areas
        forces = sparse.lil_array((self.starts[-1], len(self.plate.bearings)))
        for column, bearing in enumerate(self.plate.bearings):
            forces[self.starts[2] + bearing, column] = areas[bearing] / areas[bearing].sum()
        return sparse.csr_array(forces)

    def deflection(self, multipliers: Floats) -> Floats:
        """The cubic deflection, [triangle, coefficient], given by the rows' multipliers."""
        mesh, sides = self.plate.mesh, bernstein.sides(3)
        nodes, edges, means, _ = np.split(multipliers, self.starts[1:-1])
        # A shear row sees (4, 3, 2, 1) / 10 of the coefficients along its edge, from its own end.
        known = nodes[mesh.edges] @ np.array([[4.0, 1.0], [1.0, 4.0]])
        between = (10 * edges.reshape(-1, 2) - known) @ np.array([[3.0, -2.0], [-2.0, 3.0]]) / 5
        cubic = np.zeros((len(mesh), 10))
        cubic[:, sides[:, 0]] = nodes[mesh.triangles]
        cubic[:, sides[:, 1:3]] = between.ravel()[mesh.along_edges(2)]
        cubic[:, np.setdiff1d(np.arange(10), sides)] = (10 * means - cubic.sum(axis=1))[:, None]
        return cubic

    def row_name(self, row: int) -> str:
        kind = int(np.searchsorted(self.starts, row, "right")) - 1
        return f"{_ROW_KINDS[kind]}{row - self.starts[kind]}"
