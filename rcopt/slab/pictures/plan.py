"""A slab in plan: its edges and supports, and what lies on it."""

from collections.abc import Iterable

import numpy as np
import shapely

from rcopt.arrays import Floats
from rcopt.report.pictures.canvas import AROUND, Canvas
from rcopt.report.pictures.styles import CONCRETE, GREY, INK, SOLID, WHITE, Style
from rcopt.slab.model import ColumnSupport, Point, Ring, Slab

EDGES = {
    "clamped": Style(INK, 4.0),
    "simple": Style(INK, 2.0),
    "free": Style(GREY, 0.8),
    "symmetry": Style(GREY, 1.2, "8 2.5 1.5 2.5"),
}


def column_outline(column: ColumnSupport) -> Floats | None:
    """A column's corners in plan, m; None for a point support."""
    if column.size:
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * column.size / 2e3
        cos, sin = np.cos(np.radians(column.angle)), np.sin(np.radians(column.angle))
        return np.asarray(column.at + corners @ np.array([[cos, sin], [-sin, cos]]))
    if column.diameter:
        circle = shapely.Point(column.at).buffer(column.diameter / 2e3, quad_segs=6)
        return np.asarray(circle.exterior.coords)[:-1]
    return None


class PlanView(Canvas):
    """Half a page wide unless told otherwise, or a whole one for a long strip."""

    def __init__(self, slab: Slab, width: float | None = None) -> None:
        super().__init__()
        self.slab, corners = slab, np.array(slab.outline)
        self._origin, extent = corners.min(axis=0), np.ptp(corners, axis=0)
        width = width or (600.0 if extent[0] > 2.5 * extent[1] else 295.0)
        self.scale = 1 / float((extent / [width, 320.0]).max())

    def place(self, points: Floats | Ring | Point) -> Floats:
        placed: Floats = (np.asarray(points) - self._origin) * [self.scale, -self.scale]
        return placed

    def regions(self, rings: Iterable[Ring], style: Style) -> None:
        self.lines(map(self.place, rings), style)

    def concrete(self) -> None:
        self.regions([self.slab.outline, *self.slab.holes], Style(fill=CONCRETE))

    def trim(self) -> None:
        """Blank out all that lies off the slab."""
        around = shapely.box(*self.low - 1, *self.high + 1).exterior.coords
        rings = [np.asarray(around), *map(self.place, (self.slab.outline, *self.slab.holes))]
        self.lines(rings, Style(WHITE, 0.6, fill=WHITE))

    def edges(self) -> list[tuple[str, Floats]]:
        corners = self.place(self.slab.outline)
        sides = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
        return list(zip(self.slab.edges, sides, strict=True))

    def supports(self) -> None:
        slab = self.slab
        for kind, style in EDGES.items():
            self.lines((side for each, side in self.edges() if each == kind), style)
        self.regions(((*hole, hole[0]) for hole in slab.holes), EDGES["free"])
        for wall in slab.walls:
            self.regions([(wall.start, wall.end)], EDGES["clamped" if wall.clamped else "simple"])
        for column in slab.columns:
            if (outline := column_outline(column)) is not None:
                self.lines([self.place(outline)], SOLID)
            self.discs([self.place(column.at)], 2.5, SOLID)

    def name_supports(self) -> None:
        slab = self.slab
        for column in slab.columns:
            half = column.width / 2e3 * self.scale
            self.label(self.place(column.at), column.name, gap=half + 3)
        for wall in slab.walls:
            start, end = self.place((wall.start, wall.end))
            across = (end - start)[::-1] * [1, -1] / np.hypot(*(end - start))
            self.label((start + end) / 2, wall.name, [across, -across], gap=4)
        turn = 1 if shapely.LinearRing(slab.outline).is_ccw else -1
        for number, (_, (start, end)) in enumerate(self.edges(), 1):
            outward = turn * (end - start)[::-1] * [-1, 1] / np.hypot(*(end - start))
            self.label((start + end) / 2, f"edge {number}", [outward], GREY, gap=4)
        for number, hole in enumerate(slab.holes, 1):
            middle = np.array(shapely.Polygon(hole).point_on_surface().coords[0])
            self.label(self.place(middle), f"hole {number}", [(0.0, 0.0), *AROUND], GREY)
