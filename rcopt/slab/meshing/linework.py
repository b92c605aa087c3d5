"""The points and lines that a mesh has to follow, joined into a planar graph.

What is drawn later snaps to what was drawn before, so the slab's own outline never moves.
"""

from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from rcopt import watch
from rcopt.arrays import Flags, Floats, Ints
from rcopt.slab import limits
from rcopt.slab.meshing.triangulation import MeshError


class Linework:
    """Draw everything, call `join`, and then ask which segments make up each line."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self.points: Floats = np.empty((0, 2))
        self.lines: list[tuple[int, int]] = []
        self._chains: list[list[int]] = []
        self._segments: dict[tuple[int, int], int] = {}

    def point(self, at: Floats) -> int:
        """The number of the node at a place, which is added if it is new."""
        watch.seconds_left()
        _refuse_excess(len(self.points), limits.POINTS, "points")
        if (node := self._node_near(at)) is not None:
            return node
        if self.lines:
            starts, ends = self.points[np.array(self.lines).T]
            feet = _nearest_on_lines(at, starts, ends)[1]
            distances = np.hypot(*(feet - at).T)
            # The earliest line within reach.
            for foot in feet[distances <= self.tolerance][:1]:
                at = foot
                if (node := self._node_near(at)) is not None:
                    return node
        self.points = np.vstack([self.points, at])
        return len(self.points) - 1

    def line(self, start: Floats, end: Floats) -> int:
        return self._line(self.point(start), self.point(end))

    def ring(self, corners: Floats) -> list[int]:
        nodes = [self.point(corner) for corner in corners]
        return [self._line(*ends) for ends in pairwise([*nodes, nodes[0]])]

    def join(self) -> None:
        """Put a node at each crossing, and cut each line at the nodes on it."""
        lines = np.array(shapely.linestrings(self.points[np.array(self.lines)]))
        first, second = shapely.STRtree(lines).query(lines, "crosses")
        _refuse_excess(len(first) // 2, limits.POINTS, "crossings")
        for one, other in sorted(zip(first[first < second], second[first < second], strict=True)):
            if not self._meet(one, other):
                for at in shapely.get_coordinates(lines[one].intersection(lines[other])):
                    self.point(at)
        for start, end in self.lines:
            chain = self._chain(start, end)
            self._chains.append(chain)
            for ends in pairwise(chain):
                self._segments.setdefault((min(ends), max(ends)), len(self._segments))

    @cached_property
    def segments(self) -> Ints:
        return np.array(list(self._segments), np.intp)

    def segments_of(self, line: int) -> list[int]:
        return [self._segments[min(ends), max(ends)] for ends in pairwise(self._chains[line])]

    def encloses(self, rings: list[list[int]], points: Floats) -> Flags:
        """Which points lie inside an odd number of the rings, as these were snapped."""
        inside = np.zeros(len(points), bool)
        for ring in rings:
            nodes = [node for line in ring for node in self._chains[line][:-1]]
            if len(nodes) >= 3:
                inside ^= shapely.contains_xy(shapely.Polygon(self.points[nodes]), *points.T)
        return inside

    def _line(self, start: int, end: int) -> int:
        _refuse_excess(len(self.lines), limits.LINES, "lines")
        self.lines.append((start, end))
        return len(self.lines) - 1

    def _node_near(self, at: Floats) -> int | None:
        distances = np.hypot(*(self.points - at).T)
        near = len(distances) and distances.min() <= self.tolerance
        return int(distances.argmin()) if near else None

    def _meet(self, one: int, other: int) -> bool:
        """Whether two lines already share a node."""
        return bool(set(self._chain(*self.lines[one])) & set(self._chain(*self.lines[other])))

    def _chain(self, start: int, end: int) -> list[int]:
        if start == end:
            return [start]
        shares, feet = _nearest_on_lines(self.points, self.points[start], self.points[end])
        on_line = (np.hypot(*(feet - self.points).T) <= self.tolerance) & (abs(shares - 0.5) < 0.5)
        on_line[[start, end]] = False
        between = np.flatnonzero(on_line)
        return [start, *between[np.argsort(shares[between], kind="stable")].tolist(), end]


def _refuse_excess(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise MeshError(
            f"the mesh would have to follow over {limit:,} {what}, which is the limit; "
            "give fewer zones and loads"
        )


def _nearest_on_lines(points: Floats, starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """The nearest points on lines, and how far along the lines they are."""
    runs = ends - starts
    squares = np.maximum((runs * runs).sum(axis=-1), np.finfo(float).tiny)
    shares = np.clip(((points - starts) * runs).sum(axis=-1) / squares, 0.0, 1.0)
    return shares, starts + shares[:, None] * runs
