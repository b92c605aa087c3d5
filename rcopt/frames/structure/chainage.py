"""Chainage: one coordinate in m along all the lines of members, laid end to end with gaps.

Bars, zones and the shift rule all reach across the nodes within a line, and no further.
"""

import numpy as np

from rcopt.arrays import Floats, Ints, ranges
from rcopt.model.lines import Line
from rcopt.statics.segments import Segments

_GAP = 1000.0  # m between lines, which no bar or shift could cross
TOUCH = 1e-6  # m


class Chainage:
    def __init__(self, lines: list[Line], lengths: Floats) -> None:
        self.lines, self.lengths = lines, lengths
        self.line = np.zeros(len(lengths), np.intp)
        self.origin, self.direction = np.zeros((2, len(lengths)))
        spacing = np.array([line.length + _GAP for line in lines])
        self.line_start: Floats = np.cumsum(spacing) - spacing
        self.line_end: Floats = self.line_start + spacing - _GAP
        for index, line in enumerate(lines):
            for rank, (member, forward) in enumerate(zip(line.members, line.forward, strict=True)):
                self.line[member], self.direction[member] = index, 1.0 if forward else -1.0
                self.origin[member] = self.line_start[index] + line.offsets[rank + (not forward)]
        self._in_order = np.array([member for line in lines for member in line.members])
        self._starts = np.minimum(self.origin, self.origin + self.direction * lengths)[
            self._in_order
        ]

    def along(self, members: Ints | int, positions: Floats | float) -> Floats:
        along: Floats = self.origin[members] + self.direction[members] * positions
        return along

    def extent(self, members: Ints, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
        """Stretches of members as stretches of chainage, the lower end first."""
        one, other = self.along(members, starts), self.along(members, ends)
        return np.minimum(one, other), np.maximum(one, other)

    def member_at(self, along: Floats | float) -> Ints:
        members: Ints = self._in_order[
            np.maximum(np.searchsorted(self._starts, along, "right") - 1, 0)
        ]
        return members

    def local(self, members: Ints | int, along: Floats | float) -> Floats:
        positions: Floats = (along - self.origin[members]) * self.direction[members]
        return positions

    def cuts(self, along: Floats) -> list[tuple[int, float]]:
        """The points that lie inside members, as (member, position)."""
        members = self.member_at(along)
        positions = np.round(self.local(members, along), 7)
        inside = (positions > TOUCH) & (positions < self.lengths[members] - TOUCH)
        return list(zip(members[inside].tolist(), positions[inside].tolist(), strict=True))

    def covered(self, segments: Segments, low: Floats, high: Floats) -> tuple[Ints, Ints]:
        """Every pair of a stretch of chainage and a segment whose middle lies in it."""
        middles = self.along(segments.member, (segments.start + segments.end) / 2)
        order = np.argsort(middles)
        first, beyond = np.searchsorted(middles[order], low), np.searchsorted(middles[order], high)
        stretch, rank = ranges(first, np.maximum(beyond - first, 0))
        return stretch, order[rank]
