"""The exact forces along members, from their basic forces and their loads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.statics.loading import Loading
from rcopt.statics.matrices import Matrices
from rcopt.statics.segments import Segments, evaluate, slope


@dataclass(frozen=True)
class Forces:
    """A state of stress for each of a loading's rows. Forces are cubics, one for each segment."""

    matrices: Matrices
    loading: Loading
    basic: Floats

    @property
    def segments(self) -> Segments:
        return self.loading.segments

    @cached_property
    def moment(self) -> Floats:
        member = self.segments.member
        start, end = self.basic[:, 3 * member + 1], self.basic[:, 3 * member + 2]
        cubics = self.loading.free_moment.copy()
        cubics[:, :, 0] += start
        cubics[:, :, 1] += (end - start) / self.matrices.lengths[member]
        return cubics

    @cached_property
    def shear(self) -> Floats:
        """The slope of the moment, going right or up whichever way the member is drawn."""
        shear: Floats = slope(self.moment) * self.matrices.sense[self.segments.member, None]
        return shear

    @cached_property
    def axial(self) -> Floats:
        """In a grillage, the torque."""
        cubics = self.loading.free_axial.copy()
        cubics[:, :, 0] += self.basic[:, 3 * self.segments.member]
        return cubics

    @cached_property
    def at_segment_ends(self) -> list[Floats]:
        """At their starts, and at their ends: the segments' moments, and then their axial
        forces."""
        return [
            np.hstack([evaluate(self.moment, end), evaluate(self.axial, end)])
            for end in (self.segments.start, self.segments.end)
        ]

    @cached_property
    def bends(self) -> tuple[Floats, Floats, Flags, Floats]:
        """By segment, over all the loadings: the least and the greatest square term of the moment;
        whether the moment is at most a parabola and the axial force at most a line; and the range
        of the moment's slope, which is left open where the axial force has a slope too."""
        linear, square, cubic = (self.moment[..., power] for power in (1, 2, 3))
        slopes = [linear + 2 * square * end for end in (self.segments.start, self.segments.end)]
        span = np.array([np.minimum(*slopes).min(axis=0), np.maximum(*slopes).max(axis=0)])
        axial = self.loading.free_axial
        span = np.where(axial[..., 1].any(axis=0), [[-np.inf], [np.inf]], span)
        is_plain = np.asarray(~cubic.any(axis=0) & ~axial[..., 2:].any(axis=(0, 2)))
        return square.min(axis=0), square.max(axis=0), is_plain, span

    @cached_property
    def unbalanced(self) -> Floats:
        """The out-of-balance force in each node direction: a reaction if it is held, else 0."""
        needed: Floats = self.basic @ self.matrices.node_forces.T - self.loading.node_loads
        return needed
