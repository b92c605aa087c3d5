"""Symmetric tensors in the plane, stored along the last axis as (xx, yy, xy)."""

import numpy as np

from rcopt.arrays import Floats

IDENTITY = np.array([1.0, 1.0, 0.0])
# The product of two tensors counts xy twice.
TWICE_XY = np.array([1.0, 1.0, 2.0])


def dyad(first: Floats, second: Floats) -> Floats:
    """The symmetric product of two vectors."""
    (ax, ay), (bx, by) = np.moveaxis(first, -1, 0), np.moveaxis(second, -1, 0)
    return np.stack([ax * bx, ay * by, (ax * by + ay * bx) / 2], axis=-1)


def projector(first: Floats, second: Floats) -> Floats:
    """The weights that give a tensor's component on two unit vectors."""
    weights: Floats = dyad(first, second) * TWICE_XY
    return weights


def direction(degrees: Floats) -> Floats:
    """Unit vectors, which are exact along the axes."""
    radians = np.radians(degrees)
    return np.stack([np.cos(radians), np.sin(radians)], axis=-1).round(15)


def principal(tensor: Floats) -> tuple[Floats, Floats]:
    """The lesser and the greater principal value."""
    xx, yy, xy = np.moveaxis(tensor, -1, 0)
    mean, radius = (xx + yy) / 2, np.hypot((xx - yy) / 2, xy)
    return mean - radius, mean + radius


def as_matrix(tensor: Floats) -> Floats:
    return tensor[..., np.array([[0, 2], [2, 1]])]


def transformed(tensor: Floats, matrix: Floats) -> Floats:
    """The tensor `matrix @ tensor @ matrix.T`."""
    first, second = matrix[..., 0, :], matrix[..., 1, :]
    weights = projector(first, first), projector(second, second), projector(first, second)
    return np.stack([(tensor * weight).sum(axis=-1) for weight in weights], axis=-1)


def cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]
