"""Filled contours of a field on a slab's mesh."""

from functools import cached_property

import numpy as np
import shapely
from contourpy import FillType, contour_generator

from rcopt.arrays import Floats, Ints
from rcopt.report.pictures.canvas import DOWN
from rcopt.report.pictures.charts import round_step
from rcopt.report.pictures.styles import BLUE, GREY, VERMILION, Style, tint
from rcopt.slab.pictures.plan import PlanView
from rcopt.slab.results import SlabMesh

_SAMPLES = 130  # along the slab's longer side
_MOST_BANDS = 12


class Sampler:
    """A regular grid over a mesh, on which a field's quadratics are evaluated."""

    def __init__(self, mesh: SlabMesh) -> None:
        self._corners = mesh.points[mesh.triangles]
        low, extent = mesh.points.min(axis=0), np.ptp(mesh.points, axis=0)
        counts = np.maximum(_SAMPLES * extent / extent.max(), 30).astype(int)
        axes = (low[k] + extent[k] * np.linspace(0, 1, counts[k] + 1) for k in (0, 1))
        self.x, self.y = np.meshgrid(*axes)

    @cached_property
    def _weights(self) -> tuple[Ints, Floats]:
        """Each grid point's triangle (or the nearest), and the six shape functions there."""
        points = np.c_[self.x.ravel(), self.y.ravel()]
        tree = shapely.STRtree(np.asarray(shapely.polygons(self._corners)))
        geometries = np.asarray(shapely.points(points))
        triangle = np.full(len(points), -1)
        point, found = tree.query(geometries, "intersects")
        triangle[point] = found
        triangle[triangle < 0] = tree.nearest(geometries[triangle < 0])
        first, *others = self._corners[triangle].transpose(1, 0, 2)
        sides = np.stack([each - first for each in others], axis=2)
        along = np.linalg.solve(sides, (points - first)[..., None])[..., 0]
        shares = np.c_[1 - along.sum(axis=1), along].clip(0)
        shares /= shares.sum(axis=1, keepdims=True)
        return triangle, np.c_[shares * (2 * shares - 1), 4 * shares * np.roll(shares, -1, axis=1)]

    def sample(self, values: Floats) -> Floats:
        """A field on the grid, from its values at the six points of each triangle."""
        triangle, weights = self._weights
        sampled: Floats = (values[triangle] * weights).sum(axis=1).reshape(self.x.shape)
        return sampled


def draw_field(plan: PlanView, sampler: Sampler, values: Floats) -> None:
    """Blue is positive and vermilion negative. A scale goes underneath."""
    field = sampler.sample(values)
    # A peak at a support would leave no colours for the rest, so the end bands are open.
    low, high = np.percentile(field, [0.5, 99.5])
    low, high = min(low, 0.0), max(high, 0.0)
    step = round_step(high - low, _MOST_BANDS - 2)
    # The band around zero is white, so that rounding noise draws nothing.
    counts = range(round(low / step), round(high / step) + 1)
    strongest = max(abs(counts[0]), abs(counts[-1]), 1)
    colours = [tint(BLUE if n > 0 else VERMILION, 0.9 * abs(n) / strongest) for n in counts]
    limits = [-np.inf, *((n + 0.5) * step for n in counts[:-1]), np.inf]
    contours = contour_generator(sampler.x, sampler.y, field, fill_type=FillType.OuterOffset)
    for lower, upper, colour in zip(limits[:-1], limits[1:], colours, strict=True):
        points, offsets, *_ = contours.filled(
            max(lower, field.min() - step), min(upper, field.max() + step)
        )
        rings = [
            shapely.LineString(plan.place(ring)).simplify(0.2, preserve_topology=False).coords
            for each, starts in zip(points, offsets, strict=True)
            for ring in np.split(np.asarray(each), np.asarray(starts)[1:-1])
        ]
        plan.lines(map(np.asarray, rings), Style(colour, 0.4, fill=colour))
    plan.trim()
    plan.supports()

    left, top, width = plan.low[0], plan.high[1] + 12, 280 / len(counts)
    for rank, colour in enumerate(colours):
        x = left + rank * width
        patch = [(x, top), (x + width, top), (x + width, top + 8), (x, top + 8)]
        plan.lines([patch], Style(GREY, 0.4, fill=colour))
    texts = [f"{count * step:.6g}" for count in counts]
    if field.min() < (counts[0] - 0.5) * step:
        texts[0] = "\N{LESS-THAN OR EQUAL TO}" + texts[0]
    if field.max() > (counts[-1] + 0.5) * step:
        texts[-1] = "\N{GREATER-THAN OR EQUAL TO}" + texts[-1]
    for rank in dict.fromkeys([0, len(counts) - 1, *range(len(counts))]):
        plan.label((left + (rank + 0.5) * width, top + 8), texts[rank], [DOWN], gap=2, size=8.5)
