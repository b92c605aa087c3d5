"""Yield conditions along members, as the planes of a piecewise-linear yield surface."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from rcopt.arrays import Flags, Floats, Ints, Values
from rcopt.statics.forces import Forces
from rcopt.statics.segments import Segments, evaluate, peaks


@dataclass(frozen=True)
class YieldPlanes:
    """Plane i limits `per_moment[i] M + per_axial[i] N` all along the segment `segment[i]`.

    Planes of one `family` are so alike that only the worst of them is added to a program at a time.
    A plane's capacity is that at its segment's start, and may `rise` by so much for each m. That
    gain is taken off the action, so that the action's peak is the critical point.
    """

    segments: Segments
    segment: Ints
    per_moment: Floats
    per_axial: Floats
    family: Ints
    rise: Values = 0.0

    def __len__(self) -> int:
        return len(self.segment)

    def __add__(self, other: YieldPlanes) -> YieldPlanes:
        return YieldPlanes(
            self.segments,
            np.r_[self.segment, other.segment],
            np.r_[self.per_moment, other.per_moment],
            np.r_[self.per_axial, other.per_axial],
            np.r_[self.family, other.family + self.family.max(initial=-1) + 1],
            np.r_[self._rise, other._rise],
        )

    @cached_property
    def _rise(self) -> Floats:
        return np.broadcast_to(self.rise, len(self))

    def gain(self, planes: Ints | slice, positions: Floats) -> Floats:
        """The capacity at some points, less that at the starts of their segments."""
        return self._rise[planes] * (positions - self.segments.start[self.segment[planes]])

    @cached_property
    def member(self) -> Ints:
        return self.segments.member[self.segment]

    def actions(self, forces: Forces, planes: Ints | slice = slice(None)) -> Floats:
        """Each plane's action, `per_moment M + per_axial N`, as a cubic for each loading."""
        segment = self.segment[planes]
        cubics = forces.moment[:, segment] * self.per_moment[planes, None]
        if self.per_axial.any():
            cubics += forces.axial[:, segment] * self.per_axial[planes, None]
        cubics[..., 0] += self._rise[planes] * self.segments.start[segment]
        cubics[..., 1] -= self._rise[planes]
        return cubics

    def peaks(self, forces: Forces) -> tuple[Floats, Floats]:
        """The greatest action on each plane in each loading, and its position."""
        segments, segment = self.segments, self.segment
        start, end = segments.start[segment], segments.end[segment]
        at_start, at_end = (by_force @ self._weights for by_force in forces.at_segment_ends)
        at_end -= self.gain(slice(None), end)
        is_later = at_end > at_start
        values, positions = np.where(is_later, at_end, at_start), np.where(is_later, end, start)
        inside = np.flatnonzero(self._may_peak_inside(forces))
        if len(inside):
            cubics = self.actions(forces, inside)
            values[:, inside], positions[:, inside] = peaks(cubics, start[inside], end[inside])
        return values, positions

    @cached_property
    def _weights(self) -> sparse.csr_array:
        """From the moments and then the axial forces of the segments, to the planes' actions."""
        count, planes = len(self.segments), np.tile(np.arange(len(self)), 2)
        forces = np.r_[self.segment, count + self.segment]
        weights = np.r_[self.per_moment, self.per_axial], (forces, planes)
        return sparse.csr_array(weights, shape=(2 * count, len(self)))

    def _may_peak_inside(self, forces: Forces) -> Flags:
        """By plane: whether its action is concave in some loading, and may turn over."""
        segment, bending = self.segment, self.per_moment
        least, greatest, is_plain, slopes = forces.bends
        least, greatest, (first, last) = least[segment], greatest[segment], slopes[:, segment]
        is_concave = np.where(bending > 0, least < 0, greatest > 0) & (bending != 0)
        rise = self._rise / np.where(bending != 0, bending, 1.0)
        # At a peak, the moment has the capacity's slope.
        turns = (first <= rise) & (rise <= last)
        inside: Flags = ~is_plain[segment] | (is_concave & turns)
        return inside

    def matrix(self, planes: Ints, positions: Floats) -> sparse.csr_array:
        """The actions at some points, from the basic forces."""
        member = self.member[planes]
        share, bending = positions / self.segments.lengths[member], self.per_moment[planes]
        return sparse.csr_array(
            (
                np.c_[self.per_axial[planes], bending * (1 - share), bending * share].ravel(),
                (3 * member[:, None] + np.arange(3)).ravel(),
                3 * np.arange(len(planes) + 1),
            ),
            shape=(len(planes), 3 * len(self.segments.lengths)),
        )

    def at(self, forces: Forces, loadings: Ints, planes: Ints, positions: Floats) -> Floats:
        """The action at each of some points, each in a loading of its own, without the `gain`."""
        moment, axial = (
            evaluate(cubics[loadings, self.segment[planes]], positions)
            for cubics in (forces.moment, forces.axial)
        )
        return self.per_moment[planes] * moment + self.per_axial[planes] * axial
