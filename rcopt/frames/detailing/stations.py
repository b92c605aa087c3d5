"""Points close together along every line, and the envelopes of forces at them."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints, greatest_in, ranges
from rcopt.frames.structure.beams import tension_arm
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.mirror import mirrored_in_groups
from rcopt.statics.forces import Forces

_STEP = 0.05  # m


@dataclass(frozen=True)
class Envelopes:
    """The greatest values over all the loadings, in kN and kNm."""

    moment: (
        Floats  # by face, with any tension as a moment; at the critical section within a support
    )
    shear: Floats
    tension: Floats

    def __or__(self, other: "Envelopes") -> "Envelopes":
        return Envelopes(*map(np.maximum, vars(self).values(), vars(other).values()))


class LineStations:
    """In order of chainage. Each member has one at each of its ends."""

    def __init__(self, frame: ConcreteFrame) -> None:
        self.frame, chainage = frame, frame.chainage
        members = np.array([member for line in chainage.lines for member in line.members])
        keys = np.c_[np.unique(frame.concrete.groups, return_inverse=True)[1], frame.is_column]
        group = np.unique(keys[members], axis=0, return_inverse=True)[1].ravel()
        steps = greatest_in(group, np.ceil(np.round(chainage.lengths[members] / _STEP, 6))).astype(
            np.intp
        )
        which, rank = ranges(0 * steps, steps + 1)
        self.member: Ints = members[which]
        low = chainage.extent(members, 0.0 * members, chainage.lengths[members])[0]
        self.along: Floats = low[which] + rank / steps[which] * chainage.lengths[self.member]
        self.bay: Ints = frame.bays.of_member[self.member]
        for end, way in enumerate((1, -1)):
            # The last station within a support is moved to its critical section.
            critical = frame.bays.critical[end]
            at = self.along.searchsorted(critical + way * 1e-9) - (way > 0)
            is_inner = (rank[at] > 0) & (rank[at] < steps[which[at]])
            self.along[at[is_inner]] = critical[is_inner]
        self.position: Floats = chainage.local(self.member, self.along)
        rank = np.where(mirrored_in_groups(frame)[self.member], steps[which] - rank, rank)
        self._shared: Ints = (
            (np.cumsum(np.r_[0, steps + 1])[np.unique(group, return_index=True)[1]])[group][which]
            + rank
        )
        self._first = np.zeros(len(members), np.intp)
        self._first[members] = np.cumsum(steps + 1) - steps - 1
        self._count = np.bincount(self.member)

    def __len__(self) -> int:
        return len(self.member)

    def of(self, first: int, last: int) -> slice:
        """Those of some members of one line, from the first to the last."""
        return slice(int(self._first[first]), int(self._first[last] + self._count[last]))

    def of_line(self, line: int) -> slice:
        members = self.frame.chainage.lines[line].members
        return self.of(members[0], members[-1])

    def near(self, member: int, position: float, reach: float) -> Ints:
        along = self.frame.chainage.along(member, position)
        return np.flatnonzero(abs(self.along - along) <= reach + _STEP)

    def greatest_in_group(self, values: Floats) -> Floats:
        """Over the stations, on the last axis, that a deck's groups give the same steel."""
        if (self._shared == np.arange(len(self))).all():
            return values
        return np.apply_along_axis(lambda row: greatest_in(self._shared, row), -1, values)

    def envelopes(self, state: Forces) -> Envelopes:
        """A peak between two stations, such as that under a point load, counts at both."""
        frame, segments = self.frame, state.segments
        found = np.full((4, len(self)), -np.inf)
        counted = frame.chainage.local(
            self.member, np.clip(self.along, *frame.bays.critical[:, self.bay])
        )
        arms = tension_arm(frame, segments.member[:, None], np.arange(2))
        axial = state.axial * (not frame.matrices.is_grillage)
        for index, (member, start, end) in enumerate(
            zip(segments.member, segments.start, segments.end, strict=True)
        ):
            own = self.of(member, member)
            for places, rows in ((counted[own], slice(0, 2)), (self.position[own], slice(2, 4))):
                near = np.flatnonzero((start - _STEP < places) & (places < end + _STEP))
                powers = places[near].clip(start, end) ** np.arange(4)[:, None]
                tension = axial[:, index] @ powers
                if rows.start:
                    values = [abs(state.shear[:, index] @ powers), tension]
                else:
                    moment, pull = state.moment[:, index] @ powers, np.maximum(tension, 0.0)
                    values = [moment + arms[index, 0] * pull, arms[index, 1] * pull - moment]
                at = own.start + near
                found[rows, at] = np.maximum(found[rows, at], [each.max(axis=0) for each in values])
        return Envelopes(np.maximum(found[:2], 0.0), found[2], found[3])
