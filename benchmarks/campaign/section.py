"""A concrete section, and its resistance to axial force with bending by 6.1."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull

from .materials import Array, Materials


class Layer(NamedTuple):
    """Bars at a height above the centroid. Bond limits them to these shares of fyd."""

    height: float
    area: float
    pull: float = 1.0
    push: float = 1.0


Steel = tuple[Layer, ...]  # of one cross-section


@dataclass(frozen=True)
class Section:
    width: float
    depth: float
    cover: float = 0.03
    flange_width: float = 0.0
    flange_depth: float = 0.0
    out_of_plane_length: float | None = None

    @property
    def outstands(self) -> float:
        return (self.flange_width - self.width) * self.flange_depth

    @property
    def area(self) -> float:
        return self.width * self.depth + self.outstands

    @cached_property
    def top(self) -> float:
        """The height of the top face above the gross centroid, which is the member's axis."""
        return (self.width * self.depth**2 + self.outstands * self.flange_depth) / 2 / self.area

    @property
    def bottom(self) -> float:
        return self.top - self.depth

    @property
    def inertia(self) -> float:
        heights, areas = self.layers(1)
        return float(areas @ heights**2)

    def layers(self, count: int) -> tuple[Array, Array]:
        """Heights and areas of fibres: two Gauss points a layer, with thin layers outside."""
        edges = self.depth * (1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2
        edges = np.union1d(edges, [self.flange_depth])
        middles = (edges[1:] + edges[:-1]) / 2
        widths = np.where(middles < self.flange_depth, self.flange_width, self.width)
        halves = np.diff(edges) / 2
        depths = np.concatenate([middles - halves / 3**0.5, middles + halves / 3**0.5])
        return self.top - depths, np.tile(widths * halves, 2)


# Depths of the neutral axis over that of the section.
NEUTRAL_AXES = np.array([1e-6, *np.linspace(0.05, 1, 24) ** 2, 1.15, 1.4, 2, 4, 1e3])


@lru_cache(maxsize=4096)
def interaction(section: Section, steel: Steel, materials: Materials) -> Array:
    """Rows (a, b) of a polygon a N + b M <= 1 inside the interaction diagram of Figure 6.1."""
    heights, areas = section.layers(40)
    # A square millimetre at each face keeps the origin inside where there are no bars.
    token = [Layer(section.top, 1e-6), Layer(section.bottom, 1e-6)]
    levels, bars, pull, push = np.array([*steel, *token]).T
    axis = NEUTRAL_AXES[:, None] * section.depth
    pivot = (1 - materials.peak_strain / materials.crushing_strain) * section.depth
    curvature = np.where(
        axis <= section.depth,
        materials.crushing_strain / axis,
        materials.peak_strain / np.maximum(axis - pivot, 1e-9),
    )
    ties = bars * pull * materials.fyd
    points = [[[ties.sum()], [-ties @ levels]]]  # pure tension, which no neutral axis gives
    for face, sense in ((section.top, 1), (section.bottom, -1)):
        concrete = areas * materials.concrete_stress(curvature * (sense * (face - heights) - axis))
        stresses = materials.steel_stress(curvature * (sense * (face - levels) - axis))
        forces = bars * np.clip(stresses, -push * materials.fyd, pull * materials.fyd)
        points.append([concrete.sum(1) + forces.sum(1), -concrete @ heights - forces @ levels])
    sides = ConvexHull(np.hstack(points).T).equations
    return sides[:, :2] / -sides[:, 2:]
