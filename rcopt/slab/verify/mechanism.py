"""Verifies an upper bound: the mechanism fits the supports; the factor is dissipation over work."""

import math
from functools import cached_property

import numpy as np

from rcopt.arrays import Floats
from rcopt.errors import SolverError
from rcopt.slab.bounds import bernstein
from rcopt.slab.bounds.plate import Loads, Plate
from rcopt.slab.bounds.tensors import TWICE_XY, as_matrix, principal, projector, transformed
from rcopt.slab.verify.polynomials import (
    CORNERS,
    Polynomials,
    degree_of,
    gauss_line,
    gauss_triangle,
    on_sides,
    over_edges,
)

_MISFIT = 1e-11  # of the greatest deflection
_MARGIN = 1e-8  # for rounding
_PARTS = 3  # divisions of a side, for the dissipation


class YieldMechanism:
    """Dissipation is convex, so its mean over Bernstein coefficients is never too low."""

    def __init__(self, coefficients: Floats, plate: Plate) -> None:
        self.plate, self.degree = plate, degree_of(coefficients)
        self.coefficients = coefficients / (abs(coefficients).max() or 1.0)
        self.deflection = Polynomials.from_bernstein(self.coefficients, plate.mesh)
        if not self._misfit() <= _MISFIT:
            raise SolverError("the mechanism does not fit the supports, so it proves nothing")

    def factor(self, loads: Loads, resistance: Floats) -> float:
        work = self.work(loads)
        dissipated = float(self.dissipation(resistance).sum())
        return (1 + _MARGIN) * dissipated / work if work > 0 else math.inf

    def work(self, loads: Loads) -> float:
        mesh = self.plate.mesh
        means = np.empty(len(mesh.edges))
        means[mesh.side_edges] = self.coefficients[:, bernstein.sides(self.degree)].mean(axis=2)
        spread = loads.triangles @ self.coefficients.mean(axis=1)
        return float(loads.nodes @ self.at_nodes + loads.edges @ means + spread)

    def dissipation(self, resistance: Floats) -> Floats:
        """The plastic work in each triangle and its share of the hinges."""
        mesh = self.plate.mesh
        # The greatest m:k with -M' <= m <= M is -M':k plus the positive eigenvalues of (M + M') k.
        root = np.linalg.cholesky(as_matrix(resistance.sum(axis=1))).transpose(0, 2, 1)
        positive = np.maximum(principal(transformed(self.curvatures, root[:, None])), 0).sum(axis=0)
        top = (self.curvatures * TWICE_XY * resistance[:, None, 1]).sum(axis=-1)
        bending: Floats = (positive - top).mean(axis=1) * mesh.areas

        hinges = self.plate.side_hinges
        across = np.einsum("tsk,tfk->tsf", projector(mesh.normals, mesh.normals), resistance)
        weaker = np.full((hinges.max() + 2, 2), np.inf)
        np.minimum.at(weaker, hinges, across)
        turning: Floats = (weaker[hinges] * self._hinge_turning).sum(axis=(1, 2))
        return turning + bending

    def field_work(self, field: Floats) -> Floats:
        """The virtual work of a moment field in each triangle and its share of the hinges."""
        mesh, (points, weights) = self.plate.mesh, gauss_triangle(self.degree)
        products = (bernstein.basis(2, points) @ field * self._curvatures_at(points)) @ TWICE_XY
        bending: Floats = products @ weights * mesh.areas

        shares, weights = gauss_line(self.degree)
        moments = bernstein.basis(2, on_sides(shares).reshape(-1, 3)) @ field
        normal = projector(mesh.normals, mesh.normals)
        across = np.einsum("tspk,tsk->tsp", moments.reshape(len(mesh), 3, -1, 3), normal)
        work: Floats = ((across * self.rotations_at(shares)) @ weights * self._lengths).sum(axis=1)
        return work + bending

    @cached_property
    def bending(self) -> Floats:
        """The sagging and the hogging principal curvatures times the area: [triangle, face]."""
        least, greatest = principal(self.curvatures)
        signed = np.stack([least, greatest])[..., None] * [1.0, -1.0]
        means: Floats = np.maximum(signed, 0).sum(axis=0).mean(axis=1)
        return means * self.plate.mesh.areas[:, None]

    @cached_property
    def at_nodes(self) -> Floats:
        values = np.empty(len(self.plate.mesh.points))
        values[self.plate.mesh.triangles] = self.deflection.at(CORNERS)
        return values

    @cached_property
    def curvatures(self) -> Floats:
        """The curvatures' Bernstein coefficients, on a finer grid."""
        degree = self.degree - 2
        values = self._curvatures_at(bernstein.lattice(degree))
        return bernstein.subdivision(degree, _PARTS) @ bernstein.from_values(degree) @ values

    def rotations_at(self, shares: Floats) -> Floats:
        """The rotation of each side's hinge, at points set evenly about its middle."""
        mesh, places = self.plate.mesh, on_sides(shares)
        slopes = sum(
            self.deflection.derivative(axis).at(places) * mesh.normals[..., axis, None]
            for axis in (0, 1)
        )
        assert isinstance(slopes, np.ndarray)
        jumps = over_edges(slopes, mesh).ravel()[mesh.along_edges(len(shares))]
        rotations = np.where(self.plate.restrained[mesh.side_edges, None], slopes, jumps)
        return np.where(self.plate.side_hinges[..., None] >= 0, rotations, 0.0)

    def _curvatures_at(self, points: Floats) -> Floats:
        pairs = ((0, 0), (1, 1), (0, 1))
        second = [self.deflection.derivative(i).derivative(j).at(points) for i, j in pairs]
        return -np.stack(second, axis=-1)

    @cached_property
    def _lengths(self) -> Floats:
        """Each side's share of its hinge."""
        hinges = self.plate.side_hinges + 1
        return self.plate.mesh.lengths / np.bincount(hinges.ravel())[hinges]

    @cached_property
    def _hinge_turning(self) -> Floats:
        degree = self.degree - 1
        values = self.rotations_at(bernstein.lattice(degree, 2)[:, 1])
        finer = bernstein.subdivision(degree, _PARTS, 2) @ bernstein.from_values(degree, 2)
        signed = (values @ finer.T)[..., None] * [1.0, -1.0]
        turning: Floats = np.maximum(signed, 0).mean(axis=2) * self._lengths[..., None]
        return turning

    def _misfit(self) -> float:
        plate, mesh = self.plate, self.plate.mesh
        along = self.deflection.at(on_sides(np.linspace(0, 1, self.degree + 1)))
        steps = over_edges(along * (2.0 * mesh.forward[..., None] - 1), mesh)
        means = self.coefficients.mean(axis=1)
        misfits = (
            steps[~mesh.on_boundary],
            along[plate.edge_supports[mesh.side_edges] >= 0],
            self.deflection.at(CORNERS)[plate.held_nodes[mesh.triangles]],
            self.coefficients[plate.clamping >= 0],
            np.array([np.average(means[b], weights=mesh.areas[b]) for b in plate.bearings]),
        )
        return float(abs(np.concatenate([misfit.ravel() for misfit in misfits])).max(initial=0.0))
