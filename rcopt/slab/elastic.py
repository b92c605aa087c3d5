"""Kirchhoff's elastic plate: of all fields in equilibrium, that of least complementary energy."""

import numpy as np
from scipy import sparse

from rcopt.arrays import Floats
from rcopt.codes import code_for
from rcopt.slab import limits
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.elements import element_named
from rcopt.slab.bounds.statics import LeastEnergyField, Statics
from rcopt.slab.meshing.first_mesh import mesh_slab, size_for
from rcopt.slab.model import Slab
from rcopt.slab.verify.polynomials import gauss_triangle

_SQUARES = 400  # into which the slab is cut, unless the deck gives a mesh size
_HALVINGS_AT_PEAKS = 2


def plate_stiffness(slab: Slab) -> float | None:
    """Flexural rigidity, kNm: the deck's own, or that of uncracked concrete in the short term."""
    if slab.stiffness or not (slab.materials and slab.depth):
        return slab.stiffness
    modulus = code_for(slab.materials).concrete_modulus
    return modulus * slab.depth**3 / (12 * (1 - slab.poisson**2)) / 1e6


def elastic_statics(slab: Slab) -> Statics:
    """Quadratic triangles on an even mesh, which is finer at columns, point loads and corners."""
    plate = mesh_slab(slab, size_for(slab, _SQUARES))
    for _ in range(_HALVINGS_AT_PEAKS):
        at_peaks = np.isin(plate.mesh.triangles, plate.features.singular).any(axis=1)
        finer = plate.refined(at_peaks | (plate.pinning >= 0))
        plate = finer if len(finer.mesh) <= limits.ELEMENTS else plate
    return Statics(plate, element_named("quadratic"))


class ElasticPlate:
    """An isotropic plate of unit stiffness."""

    def __init__(self, statics: Statics, poisson: float) -> None:
        self.statics, element = statics, statics.element
        compliance = np.array([[1, -poisson, 0], [-poisson, 1, 0], [0, 0, 2 + 2 * poisson]])
        points, weights = gauss_triangle(3)
        basis = bernstein.basis(2, points)
        energy = np.kron(basis.T * weights @ basis, compliance / (1 - poisson**2))
        local = element.fields.T @ np.kron(np.eye(element.triangles), energy) @ element.fields
        areas = statics.plate.mesh.areas[:: element.triangles]
        stiffness = sparse.kron(sparse.diags_array(1 / areas), np.linalg.inv(local), "csr")
        self._least = LeastEnergyField(statics, sparse.csr_array(stiffness))

    def solve(self, combination: int) -> tuple[Floats, Floats]:
        """The unknowns, and the rows' multipliers, which are displacements."""
        forces = self.statics.forces(combination)
        unknowns, motions = self._least.solve(forces)
        for _ in range(3):  # iterative refinement
            more, further = self._least.solve(forces - self.statics.matrix @ unknowns)
            unknowns, motions = unknowns + more, motions + further
        return unknowns, motions
