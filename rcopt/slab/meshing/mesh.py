"""A mesh of triangles, and its refinement by bisection."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.slab.bounds.tensors import cross

# A force at a node is carried by the jumps in twisting moment between the triangles round it, so
# the bounds can meet only if those grow in number. At such a node, bisection makes a fan.
_NARROWEST_FAN = np.radians(0.2)
_NARROW_ENOUGH = np.radians(10.0)  # for a triangle that is cut only to fit its neighbours


@dataclass(frozen=True, eq=False)
class TriangleMesh:
    """Anticlockwise triangles. Side s runs from corner s to corner s + 1.

    Refinement keeps the nodes' numbers. `cells` holds each triangle's ancestor in the first mesh,
    and `segments` the drawn segment under each side, or -1.
    """

    points: Floats
    triangles: Ints
    cells: Ints
    segments: Ints

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def side_nodes(self) -> Ints:
        return np.stack([self.triangles, np.roll(self.triangles, -1, axis=1)], axis=-1)

    @cached_property
    def forward(self) -> Flags:
        """Whether each side runs the way of its edge. Of two sides that meet, just one does."""
        return self.side_nodes[..., 0] < self.side_nodes[..., 1]

    @cached_property
    def side_edges(self) -> Ints:
        ends = np.sort(self.side_nodes, axis=-1)
        keys = ends[..., 0] * len(self.points) + ends[..., 1]
        return np.unique(keys, return_inverse=True)[1].reshape(-1, 3)

    @cached_property
    def edges(self) -> Ints:
        """Each edge's nodes, the lower number first."""
        edges = np.empty((self.side_edges.max() + 1, 2), np.intp)
        edges[self.side_edges] = np.sort(self.side_nodes, axis=-1)
        return edges

    @cached_property
    def on_boundary(self) -> Flags:
        flags: Flags = np.bincount(self.side_edges.ravel()) == 1
        return flags

    @cached_property
    def edge_segments(self) -> Ints:
        segments = np.empty(len(self.edges), np.intp)
        segments[self.side_edges] = self.segments
        return segments

    @cached_property
    def edge_lengths(self) -> Floats:
        lengths: Floats = np.hypot(*np.diff(self.points[self.edges], axis=1)[:, 0].T)
        return lengths

    @cached_property
    def lengths(self) -> Floats:
        return self.edge_lengths[self.side_edges]

    @cached_property
    def tangents(self) -> Floats:
        return np.diff(self.points[self.side_nodes], axis=2)[:, :, 0] / self.lengths[..., None]

    @cached_property
    def normals(self) -> Floats:
        """Each side's unit normal, out of its triangle."""
        return self.tangents[..., ::-1] * [1.0, -1.0]

    @cached_property
    def areas(self) -> Floats:
        first, second, third = self.points[self.triangles.T]
        return cross(second - first, third - first) / 2

    @cached_property
    def centroids(self) -> Floats:
        centroids: Floats = self.points[self.triangles].mean(axis=1)
        return centroids

    @cached_property
    def gradients(self) -> Floats:
        """The gradients of the barycentric coordinates: [triangle, corner, x or y]."""
        inward = -self.normals * (self.lengths / (2 * self.areas[:, None]))[..., None]
        return np.roll(inward, -1, axis=1)

    @cached_property
    def angles(self) -> Floats:
        """The angle at each corner, in radians."""
        back = -np.roll(self.tangents, 1, axis=1)
        angles: Floats = np.arctan2(cross(self.tangents, back), (self.tangents * back).sum(-1))
        return angles

    def along_edges(self, count: int) -> Ints:
        """Numbers for `count` places on each edge, in the order in which each side meets them."""
        steps = np.arange(count)
        order = np.where(self.forward[..., None], steps, steps[::-1])
        return self.side_edges[..., None] * count + order

    def refined(self, marked: Flags, fan_centres: Ints) -> TriangleMesh:
        """The mesh with the marked triangles cut in four, and their neighbours cut to fit."""
        facing = self._facing(fan_centres, _NARROW_ENOUGH)
        facing[marked] = self._facing(fan_centres, _NARROWEST_FAN)[marked]
        # Cutting the longest side first keeps the angles from shrinking (Rivara's rule).
        first = np.argmax(self._relative_lengths() + facing, axis=1)
        first_edges = self.side_edges[np.arange(len(self)), first]
        cut = np.zeros(len(self.edges), bool)
        cut[self.side_edges[marked]] = True
        while (pending := cut[self.side_edges].any(axis=1) & ~cut[first_edges]).any():
            cut[first_edges[pending]] = True
        return self._bisected(cut, first)

    def fanned(self, fan_centres: Ints, widest: float) -> TriangleMesh:
        """The mesh with no angle wider than `widest` at any fan centre."""
        mesh = self
        for _ in range(5):
            facing = mesh._facing(fan_centres, widest)
            if not facing.any():
                break
            cut = np.zeros(len(mesh.edges), bool)
            cut[mesh.side_edges[facing]] = True
            rank = mesh._relative_lengths() + facing + 2 * cut[mesh.side_edges]
            mesh = mesh._bisected(cut, np.argmax(rank, axis=1))
        return mesh

    def _relative_lengths(self) -> Floats:
        relative: Floats = (self.lengths / self.lengths.max(axis=1, keepdims=True)).round(9)
        return relative

    def _facing(self, fan_centres: Ints, angle: float) -> Flags:
        """The sides that subtend more than `angle` at a fan centre."""
        return np.roll(np.isin(self.triangles, fan_centres) & (self.angles > angle), 1, axis=1)

    def _bisected(self, cut: Flags, first: Ints) -> TriangleMesh:
        """Halves each triangle across its `first` side, then the halves across other cut edges."""
        new_nodes = np.where(cut, len(self.points) + np.cumsum(cut) - 1, -1)
        points = np.vstack([self.points, self.points[self.edges[cut]].mean(axis=1)])
        triangles, cells, segments = self.triangles, self.cells, self.segments
        middles = new_nodes[self.side_edges]
        for _ in range(2):
            split = (middles >= 0).any(axis=1)
            turned = np.flatnonzero(split)[:, None], (first[split, None] + np.arange(3)) % 3
            (a, b, c), (ab, bc, ca) = triangles[turned].T, segments[turned].T
            middle, middle_bc, middle_ca = middles[turned].T
            none = np.full(len(a), -1)
            triangles = _with_halves(triangles[~split], (a, middle, c), (middle, b, c))
            segments = _with_halves(segments[~split], (ab, none, ca), (ab, bc, none))
            middles = _with_halves(
                middles[~split], (none, none, middle_ca), (none, middle_bc, none)
            )
            cells = np.concatenate([cells[~split], cells[split], cells[split]])
            first = np.argmax(middles, axis=1)
        return TriangleMesh(points, triangles, cells, segments)


def _with_halves(kept: Ints, one: tuple[Ints, ...], other: tuple[Ints, ...]) -> Ints:
    return np.vstack([kept, np.column_stack(one), np.column_stack(other)])
