"""Bays: the lines of members, cut at their supports and joints."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.frames.structure.chainage import Chainage
from rcopt.frames.structure.supports import Junction, Junctions
from rcopt.model.lines import members_at
from rcopt.model.reinforced import ConcreteSection
from rcopt.model.spans import Span
from rcopt.model.structure import Structure


class Bays:
    """A beam's bay is a span or a cantilever, and a column's runs from one joint to the next.

    They are in order of chainage. Each pair of arrays has the chainages at the low and high ends.
    """

    def __init__(
        self,
        structure: Structure,
        chainage: Chainage,
        sections: tuple[ConcreteSection, ...],
        is_column: Flags,
        spans: list[Span],
        junctions: Junctions,
    ) -> None:
        meeting = members_at(structure)
        span_ends = {(span.members[end], span.nodes[end]) for span in spans for end in (0, -1)}

        def junction(member: int, node: int, is_last: bool) -> Junction:
            if is_column[member]:
                line = chainage.lines[chainage.line[member]].members
                stops = (
                    is_last or len({sections[each] for each in meeting[node] if each in line}) > 1
                )
                return replace(junctions.of_column(member, node, is_last), stops=stops)
            return junctions.of_beam(member, node, (member, node) in span_ends, is_last)

        def is_stop(before: int, node: int, after: int) -> bool:
            if not is_column[before]:
                return (before, node) in span_ends
            return len(meeting[node]) > 2 or sections[before] != sections[after]

        self.ends: list[tuple[Junction, Junction]] = []
        self.members: list[tuple[int, ...]] = []
        self.of_member: Ints = np.zeros(len(is_column), np.intp)
        nodes = []
        for line, start in zip(chainage.lines, chainage.line_start, strict=True):
            last = len(line.members)
            inner = [
                rank
                for rank in range(1, last)
                if is_stop(line.members[rank - 1], line.nodes[rank], line.members[rank])
            ]
            for low, high in pairwise([0, *inner, last]):
                self.of_member[list(line.members[low:high])] = len(self.ends)
                self.members.append(line.members[low:high])
                self.ends.append(
                    (
                        junction(line.members[low], line.nodes[low], low == 0),
                        junction(line.members[high - 1], line.nodes[high], high == last),
                    )
                )
                nodes.append((start + line.offsets[low], start + line.offsets[high]))
        self.nodes: Floats = np.array(nodes).T
        self.member: Ints = np.array([members[0] for members in self.members])
        self.line: Ints = chainage.line[self.member]
        self.is_column: Flags = is_column[self.member]
        self.faces = self._inside(lambda end: end.face)
        self.anchors = self._inside(lambda end: end.anchor)
        self.critical = self._inside(lambda end: end.critical)
        self.clear = np.where(self.is_column, self.nodes, self._inside(lambda end: end.clear))

    def __len__(self) -> int:
        return len(self.ends)

    def free_unloaded_tips(self, is_unloaded: Callable[[Junction], bool], depth: Floats) -> None:
        """Where no shear reaches a free end, no inclined crack does, so its bars start inside."""
        for bay, ends in enumerate(self.ends):
            length = self.nodes[1, bay] - self.nodes[0, bay]
            first, last = (
                replace(end, anchor=min(depth[end.member] / 2e3, length / 3))
                if end.is_free and not self.is_column[bay] and is_unloaded(end)
                else end
                for end in ends
            )
            self.ends[bay] = first, last
        self.anchors = self._inside(lambda end: end.anchor)

    def contain(self, limits: Floats, members: Ints, along: Floats) -> Flags:
        """Whether each point lies between a pair of limits of its bay."""
        low, high = limits[:, self.of_member[members]]
        is_within: Flags = (low <= along) & (along <= high)
        return is_within

    def _inside(self, distance: Callable[[Junction], float]) -> Floats:
        distances = np.array([[distance(end) for end in ends] for ends in self.ends]).T
        inside: Floats = self.nodes + distances * [[1], [-1]]
        return inside
