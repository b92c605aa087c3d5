"""Members cut into segments, along each of which every force is one cubic."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rcopt.arrays import Floats, Ints
from rcopt.model.structure import SAME_POSITION


@dataclass(frozen=True)
class Stations:
    """Points along members. The segment says which side of a point load or a couple is meant."""

    segment: Ints
    position: Floats  # m from the member's start

    def __len__(self) -> int:
        return len(self.segment)

    def values(self, cubics: Floats) -> Floats:
        """Each loading's cubics, evaluated here."""
        return evaluate(cubics[..., self.segment, :], self.position)


class Segments:
    """In order of member, then of position."""

    def __init__(self, lengths: Floats, cuts: Iterable[tuple[int, float]] = ()) -> None:
        self.lengths = lengths
        starts = [(member, 0.0) for member in range(len(lengths))]
        inner = [cut for cut in cuts if cut[1] < lengths[cut[0]] * (1 - SAME_POSITION)]
        members, positions = np.array(sorted({*starts, *inner})).T
        members = members.astype(np.intp)
        apart = np.diff(positions) > SAME_POSITION * lengths[members[1:]]
        distinct = np.r_[True, apart | (np.diff(members) > 0)]
        self.member: Ints = members[distinct]
        self.start: Floats = positions[distinct]
        self.first: Ints = np.searchsorted(self.member, np.arange(len(lengths)))
        self.last: Ints = np.r_[self.first[1:], len(self.member)] - 1
        self.end: Floats = np.r_[self.start[1:], 0.0]
        self.end[self.last] = lengths

    def __len__(self) -> int:
        return len(self.member)

    def at(self, members: Ints, positions: Floats) -> Stations:
        """Stations that lie just after any cut at their position."""
        # Twice the member's index plus the share of its length rises along the whole structure.
        keys = 2 * self.member + self.start / self.lengths[self.member]
        wanted = 2 * members + positions / self.lengths[members] + SAME_POSITION
        return Stations(np.searchsorted(keys, wanted, side="right") - 1, positions)

    def moment_matrix(self, stations: Stations) -> sparse.csr_array:
        """The moments at the stations from the basic forces. Its transpose takes hinge rotations
        there to member deformations."""
        member = self.member[stations.segment]
        share = stations.position / self.lengths[member]
        return sparse.csr_array(
            (
                np.c_[1 - share, share].ravel(),
                np.c_[3 * member + 1, 3 * member + 2].ravel(),
                2 * np.arange(len(member) + 1),
            ),
            shape=(len(member), 3 * len(self.lengths)),
        )

    def member_peaks(self, cubics: Floats) -> tuple[Floats, Floats]:
        """The greatest value along each member, and the first position where it is reached."""
        values, positions = peaks(cubics, self.start, self.end)
        greatest = np.maximum.reduceat(values, self.first, axis=-1)
        reached = values >= greatest[..., self.member] - 1e-12 * abs(values).max()
        where = np.minimum.reduceat(np.where(reached, positions, np.inf), self.first, axis=-1)
        return greatest, where


def evaluate(cubics: Floats, positions: Floats) -> Floats:
    """Cubics in the distance from the member's start, with the constant term first."""
    c0, c1, c2, c3 = np.moveaxis(cubics, -1, 0)
    values: Floats = c0 + positions * (c1 + positions * (c2 + positions * c3))
    return values


def slope(cubics: Floats) -> Floats:
    slopes: Floats = np.roll(cubics * np.arange(4), -1, axis=-1)
    return slopes


def peaks(cubics: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """The greatest value of each cubic between two positions, and where it is: at an end, or at a
    point of zero slope, such as zero shear."""
    c, b, a = cubics[..., 1], 2 * cubics[..., 2], 3 * cubics[..., 3]
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        # The root at which the slope falls, in the form that keeps its accuracy.
        root = np.sqrt(b * b - 4 * a * c)
        stationary = np.where(b <= 0, 2 * c / (root - b), -(b + root) / (2 * a))
    positions = np.broadcast_arrays(start, c)[0]
    greatest = evaluate(cubics, positions)
    for trial in (np.fmin(np.fmax(stationary, start), end), end):
        values = evaluate(cubics, trial)
        positions = np.where(values > greatest, trial, positions)
        greatest = np.maximum(values, greatest)
    return greatest, positions
