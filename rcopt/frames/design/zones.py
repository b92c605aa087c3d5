"""Beams cut into zones, each with one area of steel in each face."""

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, greatest_in, ranges
from rcopt.frames.structure.beams import bending_planes, greatest_by
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.least_steel import inner_supports, support_moments
from rcopt.frames.structure.mirror import mirrored_in_groups
from rcopt.model.reinforced import TOP
from rcopt.statics.forces import Forces

_SHORTEST = 0.75  # of the depth


class Zones:
    """Arrays have two entries for each zone, bottom then top, in order of chainage.

    A zone's steel resists the moments as far as the shift to either side of it, between the
    critical sections of its bay.
    """

    def __init__(self, frame: ConcreteFrame) -> None:
        self.frame, chainage = frame, frame.chainage
        beams = np.array(
            [m for line in chainage.lines for m in line.members if not frame.is_column[m]], np.intp
        )
        group = np.unique(np.array(frame.concrete.groups)[beams], return_inverse=True)[1]
        counts = _zone_counts(frame, beams, group)
        beam, rank = (np.repeat(each, 2) for each in ranges(0 * counts, counts))
        self.member, self.face = beams[beam], np.tile([0, 1], len(beam) // 2)
        self.length: Floats = chainage.lengths[self.member] / counts[beam]
        first = chainage.extent(beams, 0 * chainage.lengths[beams], chainage.lengths[beams])[0]
        self.low: Floats = first[beam] + rank * self.length
        self.high: Floats = self.low + self.length
        self.line = chainage.line[self.member]
        # The members of a group have the same steel, zone for zone.
        rank = np.where(mirrored_in_groups(frame)[self.member], counts[beam] - 1 - rank, rank)
        keys = np.c_[group[beam], rank, self.face]
        self.shared: Ints = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
        self.span = np.full(len(frame.names), -1)
        for number, span in enumerate(frame.spans):
            self.span[list(span.members)] = -1 if span.is_cantilever else number
        self.span = np.where(self.face == 0, self.span[self.member], -1)  # of bottom steel only

        shift = frame.shift[self.member]
        limits = frame.bays.critical[:, frame.bays.of_member[self.member]]
        self.reach = np.clip(self.low - shift, *limits), np.clip(self.high + shift, *limits)
        self.is_at_inner_support = self._holding(inner_supports(frame)).any(axis=0)
        self._cuts = chainage.cuts(np.concatenate(self.reach))
        self.service = characteristic, quasi_permanent = frame.service_states(self._cuts)
        segments = characteristic.segments
        entry, segment = chainage.covered(segments, *self.reach)
        self.planes, of_entry = bending_planes(frame, segments, segment, self.face[entry], entry)
        self.owner: Ints = entry[of_entry]
        self.in_bending_alone = of_entry  # for each yield plane, its twin without tension
        self.characteristic_moment = self.greatest(characteristic)
        self.quasi_permanent_moment = self.greatest(quasi_permanent)
        self.take_sway(0 * frame.lean.forces)

    def take_sway(self, forces: Floats) -> None:
        """Design for these forces of second-order sway."""
        self.sway_forces = forces
        self.elastic = self.frame.ultimate_state(self._cuts, forces)
        self.elastic_moment = self.greatest(self.elastic)
        self.support_moment = np.zeros(len(self))
        for each in support_moments(self.frame, self.elastic):
            least = (self._holding(each.along) * each.moment[:, None]).max(axis=0, initial=0.0)
            self.support_moment = np.maximum(self.support_moment, least * (self.face == TOP))

    def _holding(self, along: Floats) -> Flags:
        """By chainage and entry."""
        return (self.low <= along[:, None]) & (along[:, None] < self.high)

    def in_members(self) -> Floats:
        """The starts and the ends of the zones, in m from their members' starts."""
        return np.sort(
            [self.frame.chainage.local(self.member, at) for at in (self.low, self.high)], 0
        )

    def at(self, members: Ints, positions: Floats) -> Ints:
        """The bottom and the top entries at some places in beams, on a last axis."""
        inside = np.clip(positions, 1e-5, self.frame.chainage.lengths[members] - 1e-5)
        zone = self.low[::2].searchsorted(self.frame.chainage.along(members, inside)) - 1
        return 2 * zone[..., None] + np.arange(2)

    def __len__(self) -> int:
        return len(self.member)

    @property
    def opposite(self) -> Ints:
        return np.arange(len(self)) ^ 1

    def greatest(self, forces: Forces) -> Floats:
        moments: Floats = greatest_by(self.planes, forces, self.owner, len(self)).max(axis=0)
        return moments

    def greatest_in_group(self, values: Floats) -> Floats:
        """The greatest value among the zones that share their steel."""
        return greatest_in(self.shared, values)

    def kept_to_supports(self, area: Floats) -> Floats:
        """The bottom steel that must run on to the supports: a share of the span's greatest."""
        ratio = self.frame.code.support_steel_ratio
        return np.where(self.span >= 0, ratio * greatest_in(self.span + 1, area), 0.0)


def _zone_counts(frame: ConcreteFrame, beams: Ints, group: Ints) -> Ints:
    """By beam: its share of the deck's zones to a span, but none of them very short."""
    span_length = frame.chainage.lengths.copy()
    for span in frame.spans:
        span_length[list(span.members)] = span.length
    wanted = np.maximum(span_length / frame.concrete.zones, _SHORTEST * frame.sections.depth / 1e3)
    counts = np.maximum(np.round(frame.chainage.lengths / wanted), 1.0)
    return greatest_in(group, counts[beams]).astype(np.intp)
