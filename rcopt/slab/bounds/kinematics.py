"""Mechanisms: a continuous polynomial deflection in each triangle, with a hinge on every edge.

The least ratio of dissipation to work is found from its dual. That has a moment for each
Bernstein coefficient of the curvatures and of the hinges' rotations, and asks for virtual work
to hold in every mechanism. So the same rows serve a design. Their multipliers are the mechanism.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from rcopt.arrays import Floats, Ints
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.equilibrium import assembled, curvature_operator
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.bounds.tensors import TWICE_XY, projector
from rcopt.slab.bounds.yielding import face_of, require_yield
from rcopt.solver import Affine, Block, Program

# For the same gap, quartic triangles need about half as many elements as cubic ones.
DEGREE = 4


def seated(deflection: Floats, degree: int, plate: Plate) -> Floats:
    """The deflection, less the mean that the solver's tolerance leaves over each bearing."""
    inner = (bernstein.powers(degree) > 0).all(axis=1)
    for bearing in plate.bearings:
        mean = np.average(deflection[bearing].mean(axis=1), weights=plate.mesh.areas[bearing])
        deflection[bearing] -= mean * inner / inner.mean()
    return deflection


class Kinematics:
    """The deflection's coefficients are numbered by nodes, then edges, then triangles."""

    def __init__(self, plate: Plate) -> None:
        self.plate, mesh = plate, plate.mesh
        sides = bernstein.sides(DEGREE)
        inner = np.setdiff1d(np.arange(len(bernstein.powers(DEGREE))), sides)
        first_inner = len(mesh.points) + (DEGREE - 1) * len(mesh.edges)
        self.count = first_inner + len(inner) * len(mesh)
        self.numbers = np.empty((len(mesh), len(bernstein.powers(DEGREE))), np.intp)
        self.numbers[:, sides[:, 0]] = mesh.triangles
        self.numbers[:, sides[:, 1:-1]] = len(mesh.points) + mesh.along_edges(DEGREE - 1)
        self.numbers[:, inner] = np.arange(first_inner, self.count).reshape(len(mesh), -1)
        held = np.zeros(self.count, bool)
        held[: len(mesh.points)] = plate.held_nodes
        held[self.numbers[:, sides][plate.edge_supports[mesh.side_edges] >= 0]] = True
        held[self.numbers[plate.clamping >= 0]] = True
        self.free = np.flatnonzero(~held)

    def forces(self, combination: int) -> Floats:
        """The work of the loads on each free coefficient."""
        mesh, loads = self.plate.mesh, self.plate.loads(combination)
        on_sides = (loads.edges / np.where(mesh.on_boundary, 1, 2))[mesh.side_edges]
        work = self._shared(self.numbers, loads.triangles)
        work += self._shared(self.numbers[:, bernstein.sides(DEGREE)], on_sides)
        work[: len(mesh.points)] += loads.nodes
        return work[self.free]

    def add_to(
        self, program: Program, name: str, forces: Affine | Floats, resistance: Affine, scale: float
    ) -> Block:
        """Moments within the resistance that do the same virtual work as some forces."""
        plate, (bending, turning, bearings) = self.plate, self._work
        moments = program.variables(f"moments.{name}", bending.shape[1], scale=scale)
        patches = np.repeat(plate.patches, len(bernstein.powers(DEGREE - 2)))
        require_yield(program, name, moments, resistance, patches, "cones", scale)

        hinge_moments = program.variables(f"hinges.{name}", turning.shape[1], scale=scale)
        # A hinge between two patches turns in the weaker.
        triangles, sides = np.nonzero(plate.side_hinges >= 0)
        pairs = np.column_stack([plate.side_hinges[triangles, sides], plate.patches[triangles]])
        pairs, distinct = np.unique(pairs, axis=0, return_index=True)
        normals = plate.mesh.normals[triangles[distinct], sides[distinct]]
        each = np.repeat(np.arange(len(pairs)), DEGREE)
        along = hinge_moments[(pairs[:, :1] * DEGREE + np.arange(DEGREE)).ravel()]
        for face, sign in enumerate((1.0, -1.0)):
            terms = face_of(resistance, pairs[:, 1], face) * projector(normals, normals).ravel()
            across = terms.summed(np.repeat(np.arange(len(pairs)), 3), len(pairs))
            program.at_most(f"hinges.{name}.{face}", sign * along, across[each])

        reactions = program.variables(f"reactions.{name}", bearings.shape[1], scale=scale)
        work = moments.mapped(bending) + hinge_moments.mapped(turning) + reactions.mapped(bearings)
        return program.equal(f"work.{name}", work, forces)

    def mechanism(self, multipliers: Floats) -> Floats:
        """The deflection's coefficients, [triangle, coefficient]."""
        values = np.zeros(self.count)
        values[self.free] = multipliers
        return seated(values[self.numbers], DEGREE, self.plate)

    def _shared(self, numbers: Ints, totals: Floats) -> Floats:
        """Each total, shared equally among the coefficients in its row of `numbers`."""
        shares = np.repeat(totals / numbers.shape[-1], numbers.shape[-1])
        return np.bincount(numbers.ravel(), shares, self.count).astype(float)

    @cached_property
    def _work(self) -> tuple[sparse.csr_array, sparse.csr_array, sparse.csr_array]:
        """The virtual work of unit moments, hinge moments and bearing reactions, by coefficient."""
        plate, mesh = self.plate, self.plate.mesh
        curvature = curvature_operator(DEGREE, mesh.gradients)
        weights = mesh.areas[:, None, None, None] * TWICE_XY[:, None] / curvature.shape[1]
        columns = np.arange(curvature[..., 0].size).reshape(*curvature.shape[:3], 1)
        shape = self.count, columns.size
        bending = assembled(self.numbers[:, None, None], columns, curvature * weights, shape)

        slopes = bernstein.gradient(DEGREE, mesh.gradients)[:, :, bernstein.sides(DEGREE - 1)]
        lengths = np.where(plate.side_hinges >= 0, mesh.lengths / DEGREE, 0.0)
        rotation = np.einsum("tsd,tdseo,ts->tseo", mesh.normals, slopes, lengths)
        columns = plate.side_hinges[..., None] * DEGREE + mesh.along_edges(DEGREE) % DEGREE
        shape = self.count, (int(plate.side_hinges.max()) + 1) * DEGREE
        turning = assembled(self.numbers[:, None, None], columns[..., None], rotation, shape)

        bearings = sparse.lil_array((self.count, len(plate.bearings)))
        for column, bearing in enumerate(plate.bearings):
            shares = mesh.areas[bearing] / mesh.areas[bearing].sum()
            bearings[:, [column]] = self._shared(self.numbers[bearing], shares)[:, None]
        return bending[self.free], turning[self.free], sparse.csr_array(bearings)[self.free]
