"""The shear in each segment, and the web that carries it."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.inputs import Web
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import SegmentSteel
from rcopt.statics.forces import Forces
from rcopt.statics.segments import evaluate, peaks

_PIECES = 6  # of a segment; in one that holds a point of contraflexure, both faces count
_NO_MOMENT = 1e-6  # kNm


@dataclass(frozen=True)
class Shear:
    """An entry for each face of each segment that is ever in tension, in the segments' order."""

    segment: Ints
    web: Web
    force: Floats  # the greatest while that face is in tension


def column_ends(frame: ConcreteFrame) -> Floats:
    """By member: how far from each end a column's links are closer, in m."""
    side = frame.code.column_end_length(frame.sections.width, frame.sections.depth) / 1e3
    reach: Floats = np.minimum(side, frame.matrices.lengths / 2) * frame.is_column
    return reach


def shear_by_face(frame: ConcreteFrame, steel: SegmentSteel, states: list[Forces]) -> Shear:
    segments = steel.segments
    greatest = np.max([_greatest_shear(state) for state in states], axis=0)
    # Where nothing bends a segment, it has no shear either, but it still has links.
    segment, face = np.nonzero((greatest >= 0) | (greatest < 0).all(axis=1, keepdims=True))
    member = segments.member[segment]
    axial = np.concatenate([state.axial for state in states]) * (not frame.matrices.is_grillage)
    middle = ((segments.start + segments.end) / 2)[segment]
    web = Web(
        width=frame.sections.width[member],
        depth=frame.sections.depth[member],
        d=steel.d[segment, face],
        tension_steel=steel.area[segment, face],
        load=-peaks(axial, segments.start, segments.end)[0].max(axis=0)[segment],
        is_column=(frame.is_column & ~frame.is_tie)[member],
        is_tie=frame.is_tie[member],
        near_end=np.minimum(middle, segments.lengths[member] - middle) < column_ends(frame)[member],
        thinnest_bar=steel.thinnest.min(axis=1)[segment],
        thickest_bar=steel.thickest.max(axis=1)[segment],
    )
    return Shear(segment, web, np.maximum(greatest[segment, face], 0.0))


def _greatest_shear(state: Forces) -> Floats:
    """By segment and face; -1 where that face is never in tension."""
    segments = state.segments
    ends = np.linspace(segments.start, segments.end, _PIECES + 1)
    shear = abs(evaluate(state.shear[:, None], ends))
    # Under a load that changes its sign, the shear may peak between two of those points.
    turns = np.flatnonzero(state.shear[..., 2].any(axis=0))
    shear = np.maximum(shear[:, :-1], shear[:, 1:])
    for sign in (1, -1):
        inner = peaks(sign * state.shear[:, None, turns], ends[:-1, turns], ends[1:, turns])[0]
        shear[..., turns] = np.maximum(shear[..., turns], inner)
    moment, by_face = evaluate(state.moment[:, None], ends), []
    for stretching in (moment, -moment):
        in_tension = np.maximum(stretching[:, :-1], stretching[:, 1:]) > _NO_MOMENT
        by_face.append(np.where(in_tension, shear, -1.0).max(axis=(0, 1)))
    return np.stack(by_face, axis=1)
