"""The least that the top of a beam must resist at its supports, and the side bars of deep webs."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.spans import is_built_into_support
from rcopt.statics.forces import Forces

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(24)
_INSIDE = 1e-4  # m


@dataclass(frozen=True)
class SupportMoments:
    """Hogging moments in kNm, at the critical sections of some supports."""

    rule: Rule
    along: Floats
    moment: Floats


def support_moments(frame: ConcreteFrame, elastic: Forces) -> list[SupportMoments]:
    """For partial fixity at a simple end; and at the face of a joint, a share of the fixed-end
    moment, unless the moment at the node is less."""
    bays, rules = frame.bays, frame.code.detailing
    spans = np.flatnonzero(
        [not frame.is_column[m] and m not in frame.cantilevers for m in bays.member]
    )
    low, high = bays.critical[:, spans]
    inside = _moments(frame, elastic, (low + high + _POINTS[:, None] * (high - low)) / 2)
    # With fixed ends, the moment has no mean and no slope: those of the true one are taken off.
    mean, tilt = _WEIGHTS @ inside / 2, (_WEIGHTS * _POINTS) @ inside * 1.5
    ways = np.array([[1.0], [-1.0]])
    at_faces, at_nodes = (
        _moments(frame, elastic, each[:, spans] + ways * _INSIDE)
        for each in (bays.critical, bays.nodes)
    )
    fixed = mean[:, None] - ways * tilt[:, None] - at_faces
    by_face = np.minimum(rules.least_face_moment * fixed, -at_nodes).max(axis=0, initial=0.0)
    segments = elastic.segments
    sagging = segments.member_peaks(elastic.moment)[0].max(axis=0)
    in_span = [max(sagging[list(bays.members[bay])].max(), 0.0) for bay in spans]
    by_fixity = np.tile(rules.end_fixity * np.array(in_span), (2, 1))

    is_joint, is_simple = np.zeros((2, 2, len(spans)), bool)
    for rank, bay in enumerate(spans):
        for side, end in enumerate(bays.ends[bay]):
            is_joint[side, rank] = end.is_joint and end.critical > 0
            is_last = bays.line[bay] != bays.line[
                (bay + 2 * side - 1) % len(bays)
            ] or bay + 2 * side - 1 in (-1, len(bays))
            is_fixed = is_built_into_support(frame.structure, end.member, end.node)
            is_simple[side, rank] = end.is_support and is_last and not is_fixed
    along = bays.critical[:, spans] + ways * _INSIDE
    return [
        SupportMoments(Rule.FACE_MOMENT, along[is_joint], by_face[is_joint]),
        SupportMoments(Rule.END_FIXITY, along[is_simple], by_fixity[is_simple]),
    ]


def _moments(frame: ConcreteFrame, state: Forces, along: Floats) -> Floats:
    members = frame.chainage.member_at(along)
    return state.segments.at(members, frame.chainage.local(members, along)).values(state.moment)


def flange_minimum(frame: ConcreteFrame, members: Ints, d: Floats) -> tuple[Floats, Floats]:
    """For T-beams in hogging: the least steel in mm2, for the mean width of the tension zone, and
    the moment in kNm that cracks that zone. Other sections have no such minimum."""
    rows = [
        (
            each.width + each.overhang * min(each.flange_depth / each.centroid, 1.0),
            each.inertia / each.centroid,
        )
        for each in frame.concrete.sections
    ]
    width, modulus = np.array(rows)[members].T
    least = np.asarray(frame.code.min_beam_steel(width, d)) * (frame.sections.overhang[members] > 0)
    return least, frame.code.tensile_strength * modulus / 1e6


def inner_supports(frame: ConcreteFrame) -> Floats:
    """The chainages of the critical sections beside supports over which a beam is continuous."""
    bays = frame.bays
    before: Flags = (bays.line[:-1] == bays.line[1:]) & ~bays.is_column[1:]
    return np.append(
        bays.critical[1, :-1][before] - _INSIDE, bays.critical[0, 1:][before] + _INSIDE
    )


def skin_steel(
    frame: ConcreteFrame, member: int, levels: list[float], area: float
) -> list[tuple[float, float]]:
    """For the tension zone of a deep web in sagging and in hogging: the area of the side bars in
    it, and that which it needs. Each pair of bars, at its level from the top, has that `area`."""
    section = frame.concrete.sections[member]
    zones = (
        (section.centroid, section.depth),
        (section.flange_depth, max(section.centroid, section.flange_depth)),
    )
    ratio = frame.code.detailing.skin_ratio * section.width
    return [
        (area * sum(low <= each <= high for each in levels), ratio * (high - low))
        for low, high in zones
    ]
