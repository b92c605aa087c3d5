"""Polynomials on lines and triangles in Bernstein form.

The basis functions are never negative and add up to 1. So a polynomial's values are averages of
its coefficients, and lie in any convex set that holds those. Each has the same integral.
"""

from functools import cache
from itertools import product
from math import factorial, prod

import numpy as np

from rcopt.arrays import Floats, Ints


@cache
def powers(degree: int, corners: int = 3) -> Ints:
    """For each basis function, the power of each barycentric coordinate."""
    every = product(range(degree, -1, -1), repeat=corners)
    return np.array([each for each in every if sum(each) == degree], np.intp)


def lattice(degree: int, corners: int = 3) -> Floats:
    """The point at which each basis function is greatest."""
    return powers(degree, corners) / degree if degree else np.full((1, corners), 1 / corners)


def basis(degree: int, points: Floats) -> Floats:
    """The basis functions' values, in a row for each barycentric point."""
    exponents = powers(degree, points.shape[1])
    weights = [factorial(degree) / prod(map(factorial, each)) for each in exponents]
    values: Floats = np.prod(points[:, None, :] ** exponents, axis=2) * weights
    return values


@cache
def from_values(degree: int, corners: int = 3) -> Floats:
    """The matrix that turns values on the lattice into coefficients."""
    return np.linalg.inv(basis(degree, lattice(degree, corners))).astype(float)


def _position(degree: int, power: Ints) -> int:
    return int(np.flatnonzero((powers(degree) == power).all(axis=1))[0])


@cache
def sides(degree: int) -> Ints:
    """The coefficients along each side s of a triangle, from corner s to corner s + 1."""
    steps = [np.array([degree - step, step, 0]) for step in range(degree + 1)]
    return np.array([[_position(degree, np.roll(p, side)) for p in steps] for side in range(3)])


def gradient(degree: int, barycentric_gradients: Floats) -> Floats:
    """Maps coefficients to those of the derivatives: [triangle, x or y, new, old]."""
    lower = powers(degree - 1)
    raised = np.zeros((3, len(lower), len(powers(degree))))
    for corner, step in enumerate(np.eye(3, dtype=np.intp)):
        for row, power in enumerate(lower):
            raised[corner, row, _position(degree, power + step)] = degree
    operator: Floats = np.einsum("tcd,cno->tdno", barycentric_gradients, raised)
    return operator


@cache
def subdivision(degree: int, parts: int, corners: int = 3) -> Floats:
    """Maps coefficients to those on equal pieces, `parts` to a side, nearer to the values."""
    steps = np.eye(corners)
    pieces = [(power + steps) / parts for power in powers(parts - 1, corners)]
    if corners == 3 and parts > 1:
        pieces += [(power + 1 - steps) / parts for power in powers(parts - 2)]
    points = lattice(degree, corners)
    return np.vstack([from_values(degree, corners) @ basis(degree, points @ p) for p in pieces])
