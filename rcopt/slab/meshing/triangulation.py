"""First meshes that follow a planar graph: constrained Delaunay, or a grid of halved rectangles.

Both cover more than the slab. The graph's nodes come first among their points.
"""

from collections import deque
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import Delaunay

from rcopt import watch
from rcopt.arrays import Flags, Floats, Ints
from rcopt.slab import limits
from rcopt.slab.bounds.tensors import cross, direction

_CLEARANCE = 0.3  # of the mesh size, between a lattice point and anything drawn


class MeshError(Exception):
    """No mesh can be made. `at` is the place of the trouble, if it has one."""

    def __init__(self, reason: str, at: Floats | None = None) -> None:
        super().__init__(reason)
        self.at = at


def refuse_excess(elements: float) -> None:
    if elements > limits.ELEMENTS:
        raise MeshError(
            f"the mesh would have over {limits.ELEMENTS:,} elements, which is the limit; "
            "give a larger `mesh`, or fewer zones and loads"
        )


def delaunay(
    nodes: Floats, segments: Ints, shape: shapely.Polygon, size: float, angle: float
) -> tuple[Floats, Ints]:
    """Away from the segments, these are squares at `angle`, each cut by its two diagonals."""
    refuse_excess(max(4 * shape.area / size**2, shape.length / size) / 2)
    axes = direction(np.array([angle, angle + 90]))
    low, extent = (nodes @ axes.T).min(axis=0), np.ptp(nodes @ axes.T, axis=0)
    # An even count puts a line of the mesh through the middle, where slabs tend to yield.
    counts = np.maximum(2 * np.round(extent / size / 2), 1).astype(int)
    steps = np.maximum(extent / counts, size / 2)

    points = list(nodes)
    pieces: list[tuple[int, int]] = []
    for start, end in segments:
        run = nodes[end] - nodes[start]
        parts = max(1, round(float(np.hypot(*(run @ axes.T / steps)))))
        between = range(len(points), len(points) + parts - 1)
        points += [nodes[start] + run * part / parts for part in range(1, parts)]
        pieces += pairwise([int(start), *between, int(end)])

    halves = np.indices(2 * counts + 1).reshape(2, -1).T
    lattice = (low + halves[halves.sum(axis=1) % 2 == 0] * extent / counts / 2) @ axes
    lattice = lattice[shapely.contains_xy(shape, *lattice.T)]
    drawn = shapely.STRtree(np.r_[shapely.linestrings(nodes[segments]), shapely.points(nodes)])
    crowded = drawn.query(shapely.points(lattice), "dwithin", _CLEARANCE * steps.min())[0]
    # A frame keeps the straight edges off the convex hull, where Qhull would leave slivers.
    frame = (
        low + extent / 2 + extent.max() * np.array([[-2, -2], [2, -2], [2, 2], [-2, 2]])
    ) @ axes
    every = np.vstack([points, np.delete(lattice, crowded, axis=0), frame])

    triangles = Delaunay(every / extent.max()).simplices.astype(np.intp)
    first, second, third = every[triangles.T]
    clockwise = cross(second - first, third - first) < 0
    triangles[clockwise] = triangles[clockwise, ::-1]
    flips = _Flips(every, triangles)
    flips.force(pieces)
    places = (every @ axes.T - low) / extent * counts
    flips.square_up((abs(places - places.round()) < 1e-6).all(axis=1), len(points))
    return every, flips.triangles()


def grid(nodes: Floats, segments: Ints, size: float, tolerance: float) -> tuple[Floats, Ints]:
    """Rectangles with a line through each node. Triangles 2i and 2i + 1 make up rectangle i."""
    for ends in nodes[segments]:
        if np.ptp(ends, axis=0).min() > tolerance * 1e-3:
            raise MeshError(
                "element RECT needs every line to run along x or y; choose another element",
                ends.mean(axis=0),
            )
    refuse_excess(np.ptp(nodes, axis=0).max() / size)
    x, y = (_grid_lines(values, size, tolerance * 1e-3) for values in nodes.T)
    refuse_excess(len(x) * len(y) / 2)
    numbers = np.arange(len(x) * len(y)).reshape(len(x), len(y)) + len(nodes)
    nearest = abs(nodes[:, :1] - x).argmin(axis=1), abs(nodes[:, 1:] - y).argmin(axis=1)
    numbers[nearest] = np.arange(len(nodes))
    points = np.vstack([nodes, np.stack(np.meshgrid(x, y, indexing="ij"), -1).reshape(-1, 2)])
    a, b, c, d = numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]
    return points, np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)


def _grid_lines(values: Floats, size: float, tolerance: float) -> Floats:
    values = np.sort(values)
    fixed = values[np.r_[True, np.diff(values) > tolerance]]
    runs = [np.linspace(a, b, max(1, round((b - a) / size)), False) for a, b in pairwise(fixed)]
    return np.concatenate([*runs, fixed[-1:]])


class _Flips:
    """Forces edges into a triangulation by flipping those that cross them (Sloan's method)."""

    def __init__(self, points: Floats, triangles: Ints) -> None:
        self.points = points
        self.left_of: dict[tuple[int, int], int] = {}
        for triangle in triangles.tolist():
            self._add(*triangle)

    def force(self, edges: list[tuple[int, int]]) -> None:
        for edge in edges:
            if edge not in self.left_of:
                watch.seconds_left()
                self._force(*edge)
        for edge in edges:
            if edge not in self.left_of:
                raise self._coincident(*edge)

    def square_up(self, at_corners: Flags, first_free: int) -> None:
        """Draw the squares' sides, where Delaunay's rule would as soon join their centres."""
        for a, b in list(self.left_of):
            if first_free <= a < b and (b, a) in self.left_of and not at_corners[[a, b]].any():
                c, d = self.left_of[a, b], self.left_of[b, a]
                if at_corners[[c, d]].all() and self._cross(a, b, c, d):
                    self._flip(a, b, c, d)

    def triangles(self) -> Ints:
        return np.array([(a, b, c) for (a, b), c in self.left_of.items() if a < min(b, c)])

    def _force(self, start: int, end: int) -> None:
        edges = np.array([edge for edge in self.left_of if edge[0] < edge[1]])
        crossing = deque(edges[self._cross(start, end, *edges.T)].tolist())
        for _ in range(100 + 10 * len(crossing) ** 2):
            if not crossing:
                return
            a, b = crossing.popleft()
            c, d = self.left_of[a, b], self.left_of[b, a]
            if not self._cross(a, b, c, d):
                crossing.append((a, b))
                continue
            self._flip(a, b, c, d)
            if self._cross(start, end, c, d):
                crossing.append((c, d))
        raise self._coincident(start, end)

    def _flip(self, a: int, b: int, c: int, d: int) -> None:
        del self.left_of[a, b], self.left_of[b, a]
        self._add(a, d, c)
        self._add(d, b, c)

    def _add(self, a: int, b: int, c: int) -> None:
        self.left_of |= {(a, b): c, (b, c): a, (c, a): b}

    def _cross(self, a: int, b: int, c: Ints | int, d: Ints | int) -> Ints:
        """Whether a-b and c-d cross, clear of their ends."""
        p, q, r, s = (self.points[node] for node in (a, b, c, d))
        noise = 1e-10 * np.linalg.norm(q - p, axis=-1) * np.linalg.norm(s - r, axis=-1)
        turns = cross(q - p, r - p), cross(q - p, s - p), cross(s - r, p - r), cross(s - r, q - r)
        signs = np.sign(turns) * (np.abs(turns) > noise)
        crossed: Ints = (signs[0] * signs[1] < 0) & (signs[2] * signs[3] < 0)
        return crossed

    def _coincident(self, start: int, end: int) -> MeshError:
        reason = "lines of the deck nearly coincide; make them meet exactly, or part them"
        return MeshError(reason, (self.points[start] + self.points[end]) / 2)
