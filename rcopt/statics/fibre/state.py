"""Load states on a mesh, and the strains, forces and displacements that they cause."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.statics.fibre.mesh import ElementMesh
from rcopt.statics.loading import Loading
from rcopt.statics.segments import evaluate, slope


class _ByState:
    """Arrays whose first axis runs over load states."""

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def __getitem__(self, states: Ints | Flags) -> Self:
        return type(self)(*(each[states] for each in vars(self).values()))

    def __setitem__(self, states: Ints | Flags, other: Self) -> None:
        for own, theirs in zip(vars(self).values(), vars(other).values(), strict=True):
            own[states] = theirs

    def copy(self) -> Self:
        return self[np.arange(len(self))]


@dataclass(frozen=True)
class MeshLoads(_ByState):
    node_loads: Floats
    settlements: Floats
    axial: Floats  # at each station, with the members simply supported
    moment: Floats
    moment_slope: Floats
    tilt: Floats  # of each element's chord, before any load
    bow: Floats  # of its middle from its chord, toward the bottom face

    @classmethod
    def on(cls, mesh: ElementMesh, loading: Loading) -> MeshLoads:
        segment = loading.segments.at(mesh.member, mesh.positions[1]).segment
        axial, moment = loading.free_axial[:, None, segment], loading.free_moment[:, None, segment]
        on_nodes = np.zeros((2, len(loading.names), mesh.size))
        on_nodes[:, :, : len(mesh.matrices.held)] = loading.node_loads, loading.settlements
        forces = (evaluate(each, mesh.positions) for each in (axial, moment, slope(moment)))
        return cls(*on_nodes, *forces, *np.zeros((2, len(loading.names), len(mesh))))

    def times(self, factors: Floats) -> MeshLoads:
        """The imperfections stay as they are."""
        by_node, by_station = factors[:, None], factors[:, None, None]
        return replace(
            self,
            node_loads=self.node_loads * by_node,
            settlements=self.settlements * by_node,
            axial=self.axial * by_station,
            moment=self.moment * by_station,
            moment_slope=self.moment_slope * by_station,
        )


@dataclass(frozen=True)
class State(_ByState):
    strain: Floats  # at the axis
    curvature: Floats
    basic: Floats  # each element's axial force and end moments, beyond those of `MeshLoads`
    displacements: Floats  # beyond the settlements

    @classmethod
    def unloaded(cls, mesh: ElementMesh, count: int) -> State:
        """With a trace of compression, so that the first tangent is that of uncracked concrete."""
        stations = np.zeros((count, 3, len(mesh)))
        basic, displacements = np.zeros((count, len(mesh), 3)), np.zeros((count, mesh.size))
        return cls(stations - 1e-12, stations, basic, displacements)

    def moved(self, step: State, shares: Floats) -> State:
        pairs = zip(vars(self).values(), vars(step).values(), strict=True)
        return State(*(own + (change.T * shares).T for own, change in pairs))
