"""The moment fields of one element on one mesh that are in equilibrium with a load."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from rcopt import watch
from rcopt.arrays import Floats, Ints
from rcopt.errors import SolverError
from rcopt.slab.bounds.elements import Element
from rcopt.slab.bounds.equilibrium import COEFFICIENTS, Equilibrium
from rcopt.slab.bounds.kinematics import seated
from rcopt.slab.bounds.plate import Loads, Plate
from rcopt.solver import Affine, Block, Program

_NOISE = 1e-13  # of the largest entry in a row


class Statics:
    """The unknowns are each element's parameters, and then each bearing's reaction."""

    def __init__(self, plate: Plate, element: Element) -> None:
        self.plate, self.element = plate, element
        self.count = len(plate.mesh) // element.triangles
        self.equilibrium = equilibrium = Equilibrium(plate)
        self.rows = np.flatnonzero(equilibrium.unsupported & element.needed_rows(plate.mesh))
        self._fields = self._repeated(element.fields)
        self.on_parameters = without_noise(equilibrium.matrix[self.rows] @ self._fields)
        reactions = equilibrium.bearing_forces()
        if not element.carries_pressure and plate.bearings:
            # The element moves a reaction to its sides or corners, as it does a pressure.
            shares = reactions[equilibrium.starts[2] : equilibrium.starts[3]].toarray().T
            none = np.zeros(len(plate.mesh.points)), np.zeros(len(plate.mesh.edges))
            moved = [element.carried(Loads(*none, share), plate.mesh) for share in shares]
            reactions = sparse.csr_array(np.column_stack(list(map(equilibrium.forces, moved))))
        self.on_bearings = reactions[self.rows]
        self.matrix = sparse.csr_array(sparse.hstack([self.on_parameters, self.on_bearings]))

    def checked_everywhere(self) -> Statics:
        """With the yield condition on every coefficient, in place of the element's own points."""
        every = np.eye(self.element.checks.shape[1])
        return Statics(self.plate, replace(self.element, checks=every))

    def forces(self, combination: int) -> Floats:
        loads = self.element.carried(self.plate.loads(combination), self.plate.mesh)
        return self.equilibrium.forces(loads)[self.rows]

    def field(self, unknowns: Floats) -> Floats:
        """The coefficients: [triangle, coefficient, tensor]."""
        field: Floats = self._fields @ unknowns[: self._fields.shape[1]]
        return field.reshape(-1, COEFFICIENTS, 3)

    def deflection(self, multipliers: Floats) -> Floats:
        """The cubic that goes with a multiplier for each row. Only for the quadratic element."""
        every = np.zeros(self.equilibrium.starts[-1])
        every[self.rows] = multipliers
        return seated(self.equilibrium.deflection(every), 3, self.plate)

    def bearing_reactions(self, unknowns: Floats) -> Floats:
        return unknowns[self._fields.shape[1] :]

    @cached_property
    def checked_triangles(self) -> Ints:
        """The triangle of each point at which the yield condition is imposed."""
        return np.repeat(np.arange(self.count) * self.element.triangles, len(self.element.checks))

    @property
    def checked_patches(self) -> Ints:
        return self.plate.patches[self.checked_triangles]

    @cached_property
    def checked_moments(self) -> sparse.csr_array:
        """Maps the unknowns to the moments at those points."""
        local = np.kron(self.element.checks, np.eye(3)) @ self.element.fields
        parameters = sparse.eye_array(self._fields.shape[1], self.matrix.shape[1])
        return sparse.csr_array(self._repeated(local.round(12)) @ parameters)

    def add_to(
        self, program: Program, name: str, forces: Affine | Floats, scale: float
    ) -> tuple[Affine, Block]:
        """Adds unknowns of about `scale`, and the rows that put them in equilibrium."""
        each = self.element.fields.shape[1]

        def unknown(index: int) -> str:
            element, parameter = divmod(index, each)
            beyond = index - self.count * each
            return f"element{element}.m{parameter}" if beyond < 0 else f"column{beyond}"

        unknowns = program.variables(f"moments.{name}", self.matrix.shape[1], unknown, scale=scale)
        rows = program.equal(
            f"equilibrium.{name}",
            unknowns.mapped(self.matrix),
            forces,
            lambda row: self.equilibrium.row_name(int(self.rows[row])),
        )
        return unknowns, rows

    def balanced(self, unknowns: Floats, forces: Floats) -> Floats:
        """The nearest unknowns that balance the forces to machine precision."""
        for _ in range(3):
            unknowns = unknowns + self._least.solve(forces - self.matrix @ unknowns)[0]
        return unknowns

    def moment_scale(self, forces: Floats) -> float:
        """The typical moment under some forces, kNm/m. Zero if the supports take them directly."""
        field = self.field(self._least.solve(forces)[0])
        typical = float(np.sqrt(3 * np.mean(field**2)))
        return typical if typical > 1e-11 * abs(forces).sum() else 0.0

    @cached_property
    def _least(self) -> LeastEnergyField:
        return LeastEnergyField(self, self._repeated(np.eye(self.element.fields.shape[1])))

    def _repeated(self, block: Floats) -> sparse.csr_array:
        """A block-diagonal matrix, with the block once for each element."""
        identity = sparse.eye_array(self.count)
        return sparse.csr_array(sparse.kron(identity, sparse.csr_array(block), "csr"))


class LeastEnergyField:
    """Of the parameters x that balance some forces, those with the least x' inverse(K) x."""

    def __init__(self, statics: Statics, stiffness: sparse.csr_array) -> None:
        watch.seconds_left()
        self._spread = stiffness @ statics.on_parameters.T
        system = statics.on_parameters @ self._spread
        self._scale = 1 / np.sqrt(system.diagonal())
        scale = sparse.diags_array(self._scale)
        regularisation = _NOISE / 100 * sparse.eye_array(len(self._scale))
        try:
            self._factors = splu(
                sparse.csc_array(scale @ system @ scale + regularisation),
                permc_spec="MMD_AT_PLUS_A",
                diag_pivot_thresh=0.0,
                # SuperLU's relaxed supernodes can make this a hundred times slower.
                relax=1,
                panel_size=4,
                options={"SymmetricMode": True},
            )
        except RuntimeError:
            raise SolverError("the slab's equations are singular on this mesh") from None
        self._bearings = statics.on_bearings.toarray()
        self._bearing_motions = self._motions(self._bearings)

    def solve(self, forces: Floats) -> tuple[Floats, Floats]:
        """The unknowns, and the multiplier of each row, which is a displacement."""
        motions = self._motions(forces[:, None])[:, 0]
        flexibility = self._bearings.T @ self._bearing_motions
        reactions = np.linalg.solve(flexibility, self._bearings.T @ motions)
        motions -= self._bearing_motions @ reactions
        return np.concatenate([self._spread @ motions, reactions]), motions

    def _motions(self, forces: Floats) -> Floats:
        scale = self._scale[:, None]
        motions: Floats = scale * self._factors.solve(scale * forces)
        return motions


def without_noise(matrix: sparse.csr_array) -> sparse.csr_array:
    """The matrix, less the entries that are only rounding error."""
    largest = abs(matrix).max(axis=1).toarray().ravel()
    matrix.data[abs(matrix.data) < _NOISE * np.repeat(largest, np.diff(matrix.indptr))] = 0.0
    matrix.eliminate_zeros()
    return matrix
