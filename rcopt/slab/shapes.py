"""A slab's parts as shapely geometry, about an origin close by so that no digits are lost."""

from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rcopt.arrays import Floats
from rcopt.slab.bounds.tensors import cross, direction
from rcopt.slab.model import ColumnSupport, Point, Ring, Slab

# Things closer than this share of the slab's diagonal are taken to meet.
_TOLERANCE = 1e-4
_SIDES_OF_A_CIRCLE = 12
RE_ENTRANT = np.radians(215)  # a blunter corner is taken as part of a curve


class SlabPlan:
    def __init__(self, outline: Ring, holes: tuple[Ring, ...] = ()) -> None:
        corners = np.array(outline, float)
        self.origin: Floats = corners.min(axis=0)
        self.size = float(np.hypot(*np.ptp(corners, axis=0)))
        self.tolerance = _TOLERANCE * self.size
        self.outline = self.local(outline)
        self.holes = [self.local(hole) for hole in holes]

    @classmethod
    def of(cls, slab: Slab) -> "SlabPlan":
        return cls(slab.outline, slab.holes)

    def local(self, points: Ring | Point) -> Floats:
        local: Floats = np.array(points, float) - self.origin
        return local

    @cached_property
    def shape(self) -> shapely.Polygon:
        return shapely.Polygon(self.outline, self.holes)

    @cached_property
    def reach(self) -> BaseGeometry:
        """The slab, widened by the tolerance."""
        reach = self.shape.buffer(0.99 * self.tolerance)
        shapely.prepare(reach)
        return reach

    @cached_property
    def angle(self) -> float:
        """The direction of the longest edge, in degrees from 0 up to 90."""
        runs = np.roll(self.outline, -1, axis=0) - self.outline
        x, y = runs[np.argmax((np.hypot(*runs.T) / self.size).round(6))]
        return round(float(np.degrees(np.arctan2(y, x))), 9) % 90

    def clipped(self, ring: Floats) -> list[shapely.Polygon]:
        """The parts of a polygon that are on the slab."""
        parts = shapely.get_parts(shapely.Polygon(ring).intersection(self.shape))
        return [part for part in parts if part.area > self.tolerance * part.length / 2]

    def necks(self, longest: float) -> list[Floats]:
        """The short lines that carry an edge on from a re-entrant corner to the far side.

        A slab is apt to break along these, and a mesh that lacks them is slow to find that out.
        """
        necks = []
        for ring in rings_of([shapely.orient_polygons(self.shape)]):
            runs = np.roll(ring, -1, axis=0) - ring
            runs /= np.hypot(*runs.T)[:, None]
            before = np.roll(runs, 1, axis=0)
            inner = np.pi - np.arctan2(cross(before, runs), (before * runs).sum(axis=1))
            for corner in np.flatnonzero(inner > RE_ENTRANT):
                for way in (before[corner], -runs[corner]):
                    ends = ring[corner] + np.outer([2 * self.tolerance, longest], way)
                    met = shapely.get_coordinates(self.shape.boundary & shapely.LineString(ends))
                    if len(met):
                        nearest = met[np.argmin((met - ring[corner]) @ way)]
                        necks.append(np.array([ring[corner], nearest]))
        return necks

    def footprint(self, column: ColumnSupport) -> Floats | None:
        """A column's outline. A round one is the polygon inscribed in it."""
        if column.diameter:
            turns = np.arange(_SIDES_OF_A_CIRCLE) * 360.0 / _SIDES_OF_A_CIRCLE
            corners = direction(turns + column.angle) * column.diameter
        elif column.size:
            axes = direction(np.array([column.angle, column.angle + 90]))
            corners = (np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * column.size) @ axes
        else:
            return None
        return self.local(column.at) + corners / 2000  # half of each size, from mm to m

    def named(self, point: Floats) -> str:
        """A local point as the deck's author would write it."""
        decimals = max(0, 3 - int(np.floor(np.log10(self.size))))
        x, y = (point + self.origin).round(decimals) + 0.0
        return f"({x:.12g}, {y:.12g})"


def rings_of(polygons: list[shapely.Polygon]) -> list[Floats]:
    """The outlines and the holes, each without its closing point."""
    rings = [ring for polygon in polygons for ring in (polygon.exterior, *polygon.interiors)]
    return [np.array(ring.coords)[:-1] for ring in rings]
