"""Verifies a lower bound: the moments are in equilibrium, and nowhere beyond yield."""

import math

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.errors import SolverError
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.plate import Loads, Plate
from rcopt.slab.bounds.tensors import as_matrix, principal, transformed
from rcopt.slab.meshing.mesh import TriangleMesh
from rcopt.slab.verify.polynomials import CORNERS, Polynomials, on_sides, over_edges

# The share of the load that may be out of balance, all told.
IMBALANCE = 1e-7
_POINTS = np.array([0.0, 0.5, 1.0])


class Residuals:
    """The loads less the forces that a moment field carries: reactions, or else errors."""

    def __init__(self, field: Floats, mesh: TriangleMesh, loads: Loads) -> None:
        xx, yy, xy = (Polynomials.from_bernstein(field[..., k], mesh) for k in range(3))
        matrix, places = ((xx, xy), (xy, yy)), on_sides(_POINTS)
        moments = np.array([[entry.at(places) for entry in row] for row in matrix])
        slopes = np.array(
            [[[entry.derivative(k).at(places) for k in (0, 1)] for entry in row] for row in matrix]
        )
        n, t = mesh.normals, mesh.tangents
        self.side_bending: Floats = np.einsum("ijtsp,tsi,tsj->tsp", moments, n, n)
        twisting = np.einsum("ijtsp,tsi,tsj->tsp", moments, n, t)
        shear = np.einsum("ijjtsp,tsi->tsp", slopes, n)
        shear += np.einsum("ijktsp,tsi,tsj,tsk->tsp", slopes, n, t, t, optimize=True)
        pressure = -sum(
            matrix[i][j].derivative(i).derivative(j).at(CORNERS[0]) for i in (0, 1) for j in (0, 1)
        )
        corner_forces = twisting[..., 0] - np.roll(twisting[..., -1], 1, axis=1)

        self.nodes = loads.nodes - np.bincount(mesh.triangles.ravel(), corner_forces.ravel())
        # At each edge's start, middle and end, times its length.
        self.edges = loads.edges[:, None] - over_edges(shear, mesh) * mesh.edge_lengths[:, None]
        self.triangles: Floats = loads.triangles - pressure * mesh.areas
        self.bending = over_edges(self.side_bending * (2.0 * mesh.forward[..., None] - 1), mesh)

    def require(self, plate: Plate, load: float) -> None:
        """Raises `SolverError` unless all the residual forces lie on the supports."""
        left = (
            self.nodes[~plate.held_nodes],
            self.edges[plate.edge_supports < 0] / len(_POINTS),
            self.triangles[plate.clamping < 0],
            self.bending[~plate.restrained] / len(_POINTS),
        )
        imbalance = sum(float(abs(part).sum()) for part in left)
        if not imbalance <= IMBALANCE * load:
            raise SolverError(
                f"the moment field is out of equilibrium by {imbalance / load:.1e} of the load, "
                "so it proves nothing; look for lines in the deck that nearly coincide"
            )

    def reactions(self, plate: Plate) -> Floats:
        """Each support's upward force, and its moments about x and y through its centre."""
        mesh, supports = plate.mesh, plate.features.supports
        centres = np.array([support.centre for support in supports])
        totals = np.zeros((len(supports), 3))

        def add(owners: Ints, forces: Floats, places: Floats) -> None:
            owned = owners >= 0
            arms = np.insert(places[owned] - centres[owners[owned]], 0, 1.0, axis=1)
            np.add.at(totals, owners[owned], forces[owned, None] * arms)

        add(plate.node_supports, self.nodes, mesh.points)
        add(plate.clamping, self.triangles, mesh.centroids)
        # Supports that meet at a node share its force, unless a column stands there.
        held = plate.edge_supports >= 0
        sharers = np.bincount(mesh.edges[held].ravel(), minlength=len(mesh.points))
        shares = np.where(plate.node_supports < 0, self.nodes, 0.0) / np.maximum(sharers, 1)
        for end, nodes in enumerate(mesh.edges.T):
            simpson = self.edges[:, 2 * end] / 6 + self.edges[:, 1] / 3
            add(plate.edge_supports, simpson + shares[nodes], mesh.points[nodes])
        clamped = (held & plate.restrained)[mesh.side_edges]
        moments = self.side_bending @ [1 / 6, 2 / 3, 1 / 6] * mesh.lengths  # Simpson's rule
        couples = moments[..., None] * mesh.normals
        np.add.at(totals[:, 1:], plate.edge_supports[mesh.side_edges[clamped]], couples[clamped])
        # An upward force at +y turns positively about x, and one at +x negatively about y.
        return totals[:, [0, 2, 1]] * [1.0, 1.0, -1.0]


def utilisation(field: Floats, resistance: Floats, parts: int = 1) -> Floats:
    """An upper limit on the ratio of moment to resistance: [triangle, face].

    The yield condition is convex, so it is enough to try the Bernstein coefficients. Those on a
    finer grid, of `parts` to a side, come closer to the greatest value.
    """
    hull = (bernstein.subdivision(2, parts) @ field)[:, None] * np.array([[[1.0]], [[-1.0]]])
    whitening = np.linalg.inv(np.linalg.cholesky(as_matrix(resistance)))
    shares: Floats = principal(transformed(hull, whitening[:, :, None]))[1].max(axis=2)
    return shares


def safe_factor(field: Floats, resistance: Floats, parts: int = 1) -> float:
    """The load factor at which the field reaches yield, less a margin for the imbalance."""
    worst = float(utilisation(field, resistance, parts).max())
    return (1 - IMBALANCE) / worst if worst > 0 else math.inf
