"""The yield conditions of concrete beams."""

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.statics.forces import Forces
from rcopt.statics.segments import Segments
from rcopt.statics.yield_planes import YieldPlanes


def bending_planes(
    frame: ConcreteFrame, segments: Segments, segment: Ints, face: Ints, family: Ints
) -> tuple[YieldPlanes, Ints]:
    """For steel in some faces of some segments: its yield planes, and the entry each is for.
    Those in bending alone come first, and then the same again with tension."""
    entry = np.tile(np.arange(len(segment)), 2)
    arm = np.r_[np.zeros(len(segment)), tension_arm(frame, segments.member[segment], face)]
    return YieldPlanes(segments, segment[entry], 1.0 - 2 * face[entry], arm, family[entry]), entry


def tension_arm(frame: ConcreteFrame, members: Ints, face: Ints) -> Floats:
    """In m. Tension counts as a moment with this arm, from the axis to the compressed face. That
    is safe, for the interaction curve is nowhere steeper. Compression is given no credit."""
    arm = np.asarray(frame.sections.shape(members, face).axis) / 1e3
    found: Floats = arm * (not frame.matrices.is_grillage)
    return found


def compression_planes(frame: ConcreteFrame, segments: Segments) -> tuple[YieldPlanes, Floats]:
    """The limit on axial compression in beams, and its values in kN."""
    segment = np.flatnonzero(~frame.is_column[segments.member] & (not frame.matrices.is_grillage))
    member, ones = segments.member[segment], np.ones(len(segment))
    return YieldPlanes(segments, segment, 0 * ones, -ones, member), frame.beam_compression[member]


def greatest_by(planes: YieldPlanes, forces: Forces, owner: Ints, count: int) -> Floats:
    """By loading and by the `owner` of yield planes: the greatest action, or 0."""
    greatest = np.zeros((count, len(forces.basic)))
    np.maximum.at(greatest, owner, planes.peaks(forces)[0].T)
    return greatest.T
