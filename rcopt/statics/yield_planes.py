"""Yield conditions along members, as the planes of a piecewise-linear yield surface."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from rcopt.arrays import Flags, Floats, Ints, Values
from rcopt.statics.forces import Forces
from rcopt.statics.segments import Segments, evaluate, peaks, slope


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
        at_start, at_end = (
            evaluate(forces.moment, end)[:, segment] * self.per_moment
            + evaluate(forces.axial, end)[:, segment] * self.per_axial
            for end in (segments.start, segments.end)
        )
        at_end -= self.gain(slice(None), segments.end[segment])
        values = np.maximum(at_start, at_end)
        positions = np.where(at_end > at_start, segments.end[segment], segments.start[segment])
        inside = np.flatnonzero(_may_peak_inside(forces)[segment] | self._is_tilted(forces))
        start, end = segments.start[segment[inside]], segments.end[segment[inside]]
        values[:, inside], positions[:, inside] = peaks(self.actions(forces, inside), start, end)
        return values, positions

    def _is_tilted(self, forces: Forces) -> Flags:
        """Whether a rising capacity could be a tangent to the action."""
        curvature = forces.moment[..., 2]
        least, greatest = curvature.min(axis=0)[self.segment], curvature.max(axis=0)[self.segment]
        tilted: Flags = np.where(self.per_moment > 0, least < 0, greatest > 0) & (self._rise != 0)
        return tilted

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


def _may_peak_inside(forces: Forces) -> Flags:
    """By segment: whether M, or its sum with a multiple of N, could have a point of zero slope."""
    moment, axial, segments = forces.moment, forces.axial, forces.segments
    first, last = (evaluate(slope(moment), end) for end in (segments.start, segments.end))
    tilted = (first * last <= 0) | (moment[..., 3] != 0) | (axial[..., 1] != 0)
    inside: Flags = (moment[..., 2:].any(axis=-1) & tilted) | axial[..., 2:].any(axis=-1)
    return np.asarray(inside.any(axis=0))
