"""Fields as plain sums of powers, which are differentiated and evaluated term by term."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.slab.bounds import bernstein
from rcopt.slab.meshing.mesh import TriangleMesh

CORNERS = np.eye(3)


@dataclass(frozen=True)
class Polynomials:
    """In each triangle t, the sum of `terms[t, i, j] u^i v^j`, in its own skew axes."""

    terms: Floats
    axes: Floats  # the derivative of u or v by x or y

    @classmethod
    def from_bernstein(cls, coefficients: Floats, mesh: TriangleMesh) -> Polynomials:
        degree = degree_of(coefficients)
        lattice = bernstein.lattice(degree)
        _, i, j = bernstein.powers(degree).T
        monomials = lattice[:, 1:2] ** i * lattice[:, 2:] ** j
        conversion = np.linalg.solve(monomials, bernstein.basis(degree, lattice)).round()
        terms = np.zeros((len(mesh), degree + 1, degree + 1))
        terms[:, i, j] = coefficients @ conversion.T
        corners = mesh.points[mesh.triangles]
        return cls(terms, np.linalg.inv((corners[:, 1:] - corners[:, :1]).transpose(0, 2, 1)))

    def derivative(self, axis: int) -> Polynomials:
        exponents = np.arange(1, self.terms.shape[1])
        by_u = self.terms[:, 1:, :-1] * exponents[:, None]
        by_v = self.terms[:, :-1, 1:] * exponents
        u, v = self.axes[:, :, axis].T[..., None, None]
        return Polynomials(u * by_u + v * by_v, self.axes)

    def at(self, points: Floats) -> Floats:
        """The values in every triangle at some barycentric points, of any shape."""
        exponents = np.arange(self.terms.shape[1])
        u, v = points[..., 1, None] ** exponents, points[..., 2, None] ** exponents
        values: Floats = np.einsum("tij,...i,...j->t...", self.terms, u, v, optimize=True)
        return values


def degree_of(coefficients: Floats) -> int:
    """The degree n of a polynomial with (n + 1)(n + 2) / 2 coefficients."""
    return (math.isqrt(8 * coefficients.shape[1] + 1) - 3) // 2


def on_sides(shares: Floats) -> Floats:
    """Barycentric points so far along each side: [side, point, corner]."""
    starts, ends = CORNERS[:, None], np.roll(CORNERS, -1, axis=0)[:, None]
    return starts + shares[:, None] * (ends - starts)


def over_edges(values: Floats, mesh: TriangleMesh) -> Floats:
    """The sum over the sides of each edge, of values at points set evenly about its middle."""
    count = values.shape[-1]
    sums = np.bincount(mesh.along_edges(count).ravel(), values.ravel())
    return sums.astype(float).reshape(-1, count)


def gauss_line(count: int) -> tuple[Floats, Floats]:
    """Points from 0 to 1, and weights that give a polynomial's mean."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def gauss_triangle(count: int) -> tuple[Floats, Floats]:
    """Barycentric points, and weights that give the mean up to degree 2 count - 2."""
    shares, weights = gauss_line(count)
    u, v = np.repeat(shares, count), np.tile(shares, count)
    points = np.column_stack([(1 - u) * (1 - v), u, (1 - u) * v])
    return points, 2 * (1 - u) * np.outer(weights, weights).ravel()
