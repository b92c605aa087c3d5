"""The equilibrium elements. Each is a set of quadratic fields on one or two triangles.

TRIC, TRIL and RECT are those of section 3 of the paper. A simpler field meets some rows of
`Equilibrium` by itself, or repeats them, and needs only the others.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.plate import Loads
from rcopt.slab.meshing.mesh import TriangleMesh


@dataclass(frozen=True, eq=False)
class Element:
    fields: Floats  # maps the element's parameters to Bernstein coefficients
    checks: Floats  # maps those to the points at which the yield condition is imposed
    shear_rows: tuple[bool, bool]  # which of an edge's rows in `Equilibrium` are needed
    bending_rows: tuple[bool, bool, bool]
    carries_pressure: bool = True

    @property
    def triangles(self) -> int:
        return int(self.checks.shape[1]) // 6

    @property
    def safe_between_checks(self) -> bool:
        return self.triangles == 1 or len(self.checks) == self.checks.shape[1]

    def needed_rows(self, mesh: TriangleMesh) -> Flags:
        between = np.ones((len(mesh.edges), 1), bool)
        inner = np.full(len(mesh), self.carries_pressure)
        if self.triangles == 2:  # one field spans the diagonal, and one pressure both halves
            between[mesh.side_edges[::2, 2]] = False
            inner[1::2] = False
        shear, bending = between & self.shear_rows, between & self.bending_rows
        return np.concatenate(
            [np.ones(len(mesh.points), bool), shear.ravel(), inner, bending.ravel()]
        )

    def carried(self, loads: Loads, mesh: TriangleMesh) -> Loads:
        """The loads, with those that the element cannot carry moved to its sides or its corners.

        That keeps each one's resultant, but leaves out the bending within the element.
        """
        if self.carries_pressure:
            return loads
        thirds = np.repeat(loads.triangles / 3, 3)
        edges = loads.edges + np.bincount(mesh.side_edges.ravel(), thirds)
        if any(self.shear_rows):
            return Loads(loads.nodes, edges, 0 * loads.triangles)
        nodes = loads.nodes + np.bincount(mesh.edges.ravel(), np.repeat(edges / 2, 2))
        return Loads(nodes, 0 * edges, 0 * loads.triangles)

    def carries(self, loads: Loads) -> bool:
        """Whether the loads stay where they are, so that the field gives a true lower bound."""
        pressure = self.carries_pressure or not loads.triangles.any()
        return pressure and (any(self.shear_rows) or not loads.edges.any())


@cache
def element_named(name: str) -> Element:
    """TRIC has constant moments, TRIL linear ones, and `quadratic` all 18 coefficients."""
    same = np.eye(3)
    if name == "TRIC":
        fields = np.kron(np.ones((6, 1)), same)
        return Element(fields, np.eye(6)[:1], (False, False), (True, False, False), False)
    if name == "TRIL":
        fields, corners = np.kron(bernstein.lattice(2), same), np.eye(6)[bernstein.sides(2)[:, 0]]
        return Element(fields, corners, (True, False), (True, False, True), False)
    if name == "RECT":
        return _rectangle()
    return Element(np.eye(18), np.eye(6), (True, True), (True, True, True))


def _rectangle() -> Element:
    """mx is a parabola in x, my one in y, and mxy is bilinear. Checked at corners and centre."""
    halves = np.array([[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]])
    x, y = (bernstein.lattice(2) @ halves).reshape(12, 2).T
    values = np.zeros((12, 3, 10))  # [lattice point, tensor, parameter]
    values[:, 0, :3] = bernstein.basis(2, np.column_stack([1 - x, x]))
    values[:, 1, 3:6] = bernstein.basis(2, np.column_stack([1 - y, y]))
    values[:, 2, 6:] = np.column_stack([(1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y])
    fields = np.einsum("cv,hvkp->hckp", bernstein.from_values(2), values.reshape(2, 6, 3, 10))
    at_lattice = np.kron(np.eye(2), bernstein.basis(2, bernstein.lattice(2)))
    wanted = [(0, 0), (1, 0), (1, 1), (0, 1), (0.5, 0.5)]
    checks = at_lattice[[np.flatnonzero((x == a) & (y == b))[0] for a, b in wanted]]
    return Element(fields.reshape(36, 10).round(12), checks, (True, False), (True, False, False))
