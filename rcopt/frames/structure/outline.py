"""The concrete in which a line's bars may lie, in elevation.

A line's own axes run along it from its first node, and across it toward its top face, in mm.
"""

from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rcopt.arrays import Floats
from rcopt.frames.structure.bays import Bays
from rcopt.frames.structure.chainage import Chainage
from rcopt.model.lines import members_at
from rcopt.model.reinforced import ConcreteSection
from rcopt.statics.matrices import Matrices

FOUNDATION = 4000.0  # mm that a starter may go into a foundation, whose size is not known
_STRAIGHT = 0.02  # the sine or the cosine below which members are in line, or square
_ENDLESS = 1e5


class Outlines:
    """The tops of a line of beams are flush. Columns are centred on their axis."""

    def __init__(
        self,
        matrices: Matrices,
        sections: tuple[ConcreteSection, ...],
        chainage: Chainage,
        bays: Bays,
    ) -> None:
        self._matrices, self._sections, self._chainage, self._bays = (
            matrices,
            sections,
            chainage,
            bays,
        )
        self._meeting = members_at(matrices.structure)
        self.top: Floats = np.array([each.centroid for each in sections])  # by member
        for line in chainage.lines:
            if not bays.is_column[bays.of_member[line.members[0]]]:
                deepest = max(line.members, key=lambda member: sections[member].depth)
                self.top[list(line.members)] = self.top[deepest]
        self.bottom: Floats = self.top - [each.depth for each in sections]
        self._found: dict[tuple[int, float, bool], BaseGeometry] = {}

    def axes(self, line: int) -> tuple[Floats, Floats]:
        """In the structure's axes: the line's origin in m, and its own axes as rows."""
        found, matrices = self._chainage.lines[line], self._matrices
        origin, end = matrices.points[[found.nodes[0], found.nodes[-1]]]
        cos, sin = (end - origin) / np.hypot(*(end - origin))
        up = matrices.sense[found.members[0]] * self._chainage.direction[found.members[0]]
        return origin, np.array([[cos, sin], [-up * sin, up * cos]])

    def of(self, line: int, width: float = 0.0, with_foundations: bool = True) -> BaseGeometry:
        """The line's members, their joints and their neighbours, where they are at least so
        wide."""
        if (key := (line, width, with_foundations)) not in self._found:
            self._found[key] = self._joined(*key)
        return self._found[key]

    def extent(self, member: int) -> tuple[float, float]:
        """Along its own line."""
        chainage = self._chainage
        ends = chainage.along(member, np.array([0.0, chainage.lengths[member]]))
        low, high = sorted((1e3 * (ends - chainage.line_start[chainage.line[member]])).tolist())
        return low, high

    def _joined(self, line: int, width: float, with_foundations: bool) -> BaseGeometry:
        own = [m for m in self._chainage.lines[line].members if self._sections[m].width >= width]
        parts = [self._prism(member, line) for member in own]
        for bay in np.flatnonzero(self._bays.line == line):
            for end, way in zip(self._bays.ends[bay], (-1, 1), strict=True):
                is_foundation = self._bays.is_column[bay] and end.is_support and with_foundations
                if end.member in own and (reach := FOUNDATION * is_foundation or 1e3 * end.reach):
                    parts.append(
                        self._prism(end.member, line, (reach * (way < 0), reach * (way > 0)))
                    )
        for member in own if not self._matrices.is_grillage else ():
            for node in self._matrices.ends[member].tolist():
                parts += self._joint(member, node, line, width)
        # The slight growth closes the seams that rounding leaves between sloping parts.
        grown = shapely.buffer(parts, 0.01, join_style="mitre")
        return shapely.simplify(shapely.union_all(grown), 0.001)

    def _joint(self, member: int, node: int, line: int, width: float) -> list[BaseGeometry]:
        """A member runs on through its neighbours, to the far face of one that is square to it,
        and into the mitre of a corner. It does not pass a hinge."""
        members, tangents = self._matrices.structure.members, self._matrices.tangents
        others = [m for m in self._meeting[node] if self._chainage.line[m] != line]
        if not others:
            return []
        parts, strip = [], self._prism(member, line, (_ENDLESS, _ENDLESS))
        for other in others:
            cos, prism = abs(tangents[member] @ tangents[other]), self._prism(other, line)
            is_joined = members[member].is_joined(node) and members[other].is_joined(node)
            if 1 - cos**2 < _STRAIGHT**2 and not is_joined:
                continue
            if self._sections[other].width >= width:
                parts.append(prism)
            elif self._sections[other].flange_width >= width:
                parts.append(self._prism(other, line, flange_only=True))
            if cos < _STRAIGHT:
                parts.append(strip & self._prism(other, line, (_ENDLESS, _ENDLESS)))
            elif 1 - cos**2 > _STRAIGHT**2:
                parts.append(strip & prism)
        if corner := self._corner(node):
            size = 2 * max(self._sections[each].depth for each in corner)
            one, other_one = (self._prism(each, line, (size, size)) for each in corner)
            if member in corner or min(self._sections[each].width for each in corner) >= width:
                parts.append(one & other_one)
        return [part for part in parts if part.area > 0]

    def _corner(self, node: int) -> tuple[int, int] | None:
        """The two members between which there is nothing for more than half a turn."""
        matrices, members = self._matrices, self._meeting[node]
        away = matrices.tangents[members].T * np.where(matrices.ends[members, 0] == node, 1, -1)
        around = sorted(zip(np.arctan2(away[1], away[0]).tolist(), members, strict=True))
        around.append((around[0][0] + 2 * np.pi, around[0][1]))
        for (first, one), (second, other) in pairwise(around):
            if second - first > np.pi + _STRAIGHT / 2:
                return one, other
        return None

    def _prism(
        self,
        member: int,
        line: int,
        beyond: tuple[float, float] = (0, 0),
        flange_only: bool = False,
    ) -> BaseGeometry:
        """In a line's axes, lengthened at its low and high ends."""
        (low, high), own = self.extent(member), int(self._chainage.line[member])
        low, high = low - beyond[0], high + beyond[1]
        top, bottom = self.top[member], self.bottom[member]
        if flange_only:
            bottom = top - self._sections[member].flange_depth
        corners = np.array([(low, bottom), (high, bottom), (high, top), (low, top)])
        if own != line:
            (origin, axes), (new_origin, new_axes) = self.axes(own), self.axes(line)
            corners = (corners @ axes + 1e3 * (origin - new_origin)) @ new_axes.T
        return shapely.Polygon(corners.round(4))
