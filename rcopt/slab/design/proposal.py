"""Zones for a deck that has none: a mat on each face, and more top steel over the supports."""

import math

import numpy as np
import shapely

from rcopt.arrays import Floats
from rcopt.slab.bounds.tensors import direction
from rcopt.slab.model import Slab, Zone
from rcopt.slab.shapes import SlabPlan

# Section 6 of the paper: top steel is cheapest if it runs this share of the span past a column.
_REACH = 0.23
_SAMPLES = 41  # each way, in the search for the span
_FEW_EDGES = 10  # more clamped edges than this may stand for a curve


def proposed_zones(slab: Slab) -> tuple[Zone, ...]:
    plan = SlabPlan.of(slab)
    angles = (round(plan.angle, 6), round(plan.angle + 90, 6))
    axes = direction(np.array(angles))
    zones = [Zone(f"{face} mat", face, angles, place=slab.place) for face in ("bottom", "top")]

    def add(name: str, corners: Floats) -> None:
        covered = sum(part.area for part in plan.clipped(corners))
        if 0 < covered < 0.9 * plan.shape.area:
            decimals = 7 - math.floor(math.log10(plan.size))
            region = tuple(map(tuple, (corners + plan.origin).round(decimals).tolist()))
            zones.append(Zone(f"over {name}"[:60], "top", angles, region, place=slab.place))

    ends = np.stack([plan.outline, np.roll(plan.outline, -1, axis=0)], axis=1)
    edges = list(zip(slab.edges, ends, strict=True))
    walls = {wall.name: plan.local((wall.start, wall.end)) for wall in slab.walls}
    clamped = {f"edge {i}": e for i, (kind, e) in enumerate(edges, 1) if kind == "clamped"}
    simple = [edge for kind, edge in edges if kind == "simple"]
    lines = [shapely.LineString(line) for line in (*walls.values(), *clamped.values(), *simple)]
    points = [shapely.Point(plan.local(column.at)) for column in slab.columns]
    if not (lines or points):
        return tuple(zones)
    span = 2 * _furthest(plan, shapely.GeometryCollection([*lines, *points]))

    for column, point in zip(slab.columns, points, strict=True):
        footprint = plan.footprint(column)
        radius = 0 if footprint is None else math.sqrt(shapely.Polygon(footprint).area / math.pi)
        # Between columns, the furthest point is at the middle of a panel's diagonal.
        half = _two_figures(radius + _REACH * span / math.sqrt(2))
        square = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * half
        add(column.name, np.array(point.coords) + square @ axes)
    reach = _two_figures(_REACH * span)
    for name, (start, end) in (walls | clamped).items():
        length = float(np.hypot(*(end - start)))
        # The short edges of a curve are left to the mat.
        if length > reach or name in walls or len(clamped) <= _FEW_EDGES:
            along = (end - start) / length * reach
            across, beyond = along[::-1] * [-1, 1], along * (name in walls)
            start, end = start - beyond, end + beyond
            add(name, np.array([start - across, end - across, end + across, start + across]))
    return tuple({zone.name: zone for zone in zones}.values())


def _furthest(plan: SlabPlan, supports: shapely.GeometryCollection) -> float:
    """About how far from the supports any point of the slab lies."""
    axes = direction(np.array([plan.angle, plan.angle + 90]))
    turned = plan.outline @ axes.T
    shares = np.indices((_SAMPLES, _SAMPLES)).reshape(2, -1).T / (_SAMPLES - 1)
    grid = (turned.min(axis=0) + shares * np.ptp(turned, axis=0)) @ axes
    samples = np.vstack([grid[shapely.contains_xy(plan.reach, *grid.T)], plan.outline])
    return float(shapely.distance(shapely.points(samples), supports).max()) or plan.size


def _two_figures(length: float) -> float:
    return float(f"{length:.2g}")
