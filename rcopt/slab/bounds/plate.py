"""A slab on a mesh: what holds, loads and reinforces each node, edge and triangle."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.slab.meshing.mesh import TriangleMesh
from rcopt.slab.shapes import SlabPlan


@dataclass(frozen=True)
class Loads:
    """The whole downward force at each node, along each edge and on each triangle."""

    nodes: Floats
    edges: Floats
    triangles: Floats

    @property
    def total(self) -> float:
        return float(self.nodes.sum() + self.edges.sum() + self.triangles.sum())

    @property
    def size(self) -> float:
        return float(abs(self.nodes).sum() + abs(self.edges).sum() + abs(self.triangles).sum())


@dataclass(frozen=True)
class Support:
    name: str
    kind: str  # edge, wall or column
    centre: Floats


@dataclass(frozen=True)
class Features:
    """What lies on the nodes, segments and cells of the first mesh, and so on every later one.

    A support is given by its index, or -1. Arrays over segments end in an entry for no segment.
    A patch is all the cells that lie in the same zones. Loads have a row for each combination.
    """

    plan: SlabPlan
    supports: tuple[Support, ...]
    node_supports: Ints
    segment_supports: Ints
    restrained_segments: Flags
    clamping_cells: Ints
    pinning_cells: Ints
    cell_patches: Ints
    patch_zones: Flags
    point_loads: Floats
    line_loads: Floats
    pressures: Floats
    fan_centres: Ints  # nodes that may take a concentrated force
    singular: Ints  # nodes at which elastic moments have no finite peak


@dataclass(frozen=True, eq=False)
class Plate:
    mesh: TriangleMesh
    features: Features

    def refined(self, marked: Flags) -> Plate:
        return Plate(self.mesh.refined(marked, self.features.fan_centres), self.features)

    def loads(self, combination: int) -> Loads:
        mesh, features = self.mesh, self.features
        at_points = features.point_loads[combination]
        return Loads(
            np.pad(at_points, (0, len(mesh.points) - len(at_points))),
            features.line_loads[combination, mesh.edge_segments] * mesh.edge_lengths,
            features.pressures[combination, mesh.cells] * mesh.areas,
        )

    @cached_property
    def patches(self) -> Ints:
        return self.features.cell_patches[self.mesh.cells]

    @cached_property
    def clamping(self) -> Ints:
        """The clamped column under each triangle, or -1."""
        return self.features.clamping_cells[self.mesh.cells]

    @cached_property
    def pinning(self) -> Ints:
        """The pinned column under each triangle, or -1. Its reaction is a uniform pressure."""
        return self.features.pinning_cells[self.mesh.cells]

    @cached_property
    def bearings(self) -> list[Ints]:
        """The triangles over each pinned column."""
        columns = np.unique(self.pinning[self.pinning >= 0])
        return [np.flatnonzero(self.pinning == column) for column in columns]

    @cached_property
    def edge_supports(self) -> Ints:
        supports = self.features.segment_supports[self.mesh.edge_segments]
        held = self.clamping >= 0
        supports[self.mesh.side_edges[held]] = self.clamping[held, None]
        return supports

    @cached_property
    def restrained(self) -> Flags:
        """The edges that cannot turn: clamped ones, and lines of symmetry."""
        restrained = self.features.restrained_segments[self.mesh.edge_segments]
        restrained[self.mesh.side_edges[self.clamping >= 0]] = True
        return restrained

    @cached_property
    def node_supports(self) -> Ints:
        """The point column under each node, or -1."""
        first = self.features.node_supports
        return np.pad(first, (0, len(self.mesh.points) - len(first)), constant_values=-1)

    @cached_property
    def held_nodes(self) -> Flags:
        held = self.node_supports >= 0
        held[self.mesh.edges[self.edge_supports >= 0]] = True
        return held

    @cached_property
    def side_hinges(self) -> Ints:
        """The hinge that each side turns in, or -1 where it turns freely.

        The two sides of an edge share one, unless a restraint lies between them.
        """
        edges = self.mesh.side_edges
        restrained = self.restrained[edges]
        keys = 2 * edges + (restrained & self.mesh.forward)
        hinged = restrained | ~self.mesh.on_boundary[edges]
        hinges = np.full(edges.shape, -1)
        hinges[hinged] = np.unique(keys[hinged], return_inverse=True)[1]
        return hinges

    def free_motions(self) -> int:
        """The number of rigid-body motions that the supports leave free."""
        mesh, size = self.mesh, self.features.plan.size
        centres = [np.average(mesh.centroids[b], 0, mesh.areas[b]) for b in self.bearings]
        held = np.vstack([mesh.points[self.held_nodes], *centres]) / size
        normals = mesh.normals[self.restrained[mesh.side_edges]]
        rows = np.vstack([np.insert(held, 0, 1.0, 1), np.insert(normals, 0, 0.0, 1), np.zeros(3)])
        # Supports within the tolerance of one line are on that line.
        tolerance = self.features.plan.tolerance / size * np.sqrt(len(rows))
        return 3 - int(np.linalg.matrix_rank(rows, tol=tolerance))
