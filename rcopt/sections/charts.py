"""Piecewise-linear steel charts that never give less steel than the exact section needs."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.sections.laws import Laws
from rcopt.sections.ultimate import Layer, Shape, StrainPlane

_CHORD_ERROR = 0.004  # of the exact area
_BEAM_SAMPLES = 240
# Closer together near pure tension, where a lightly loaded column's resistance is small.
_COLUMN_STATES = np.r_[
    np.linspace(0, 1, 37) ** 1.5, 1.1, 1.22, 1.35, 1.5, 1.62, 1.73, 1.83, 1.92, 2.0
]
# Covers the slight hollows in an interaction curve, where a chord would lie above it.
_COLUMN_MARGIN = 1.001


@lru_cache(maxsize=1024)
def beam_chart(shape: Shape, effective_depth: float, limit_ratio: float, laws: Laws) -> Floats:
    """Rows (a, b): a moment M needs the greatest of the areas a + b M.

    The exact area is convex in M, so its chords are safe. The last line is exact: it adds tension
    and compression steel at a fixed neutral axis of `limit_ratio` x d.
    """
    depths = np.linspace(0, 1, _BEAM_SAMPLES) ** 2 * limit_ratio * effective_depth
    plane = StrainPlane(shape, laws, depths / shape.depth)
    force, moment = plane.concrete()
    pull, pull_moment = plane.steel(effective_depth)
    areas = np.r_[0.0, (-force / pull)[1:]]
    moments = np.r_[0.0, (moment + areas * pull_moment)[1:]]
    corners = [0, *_chord_ends(moments, areas, 0, len(areas) - 1)]

    push, push_moment = plane.steel(shape.depth - effective_depth)
    tension = -push[-1] / pull[-1]  # for each mm2 in compression
    last_slope = (1 + tension) / (push_moment[-1] + tension * pull_moment[-1])
    slopes = np.r_[np.diff(areas[corners]) / np.diff(moments[corners]), last_slope]
    return np.column_stack([areas[corners] - slopes * moments[corners], slopes])


def _chord_ends(moments: Floats, areas: Floats, start: int, end: int) -> list[int]:
    inner = slice(start + 1, end)
    chord = np.interp(moments[inner], moments[[start, end]], areas[[start, end]])
    if (chord <= areas[inner] * (1 + _CHORD_ERROR)).all():
        return [end]
    middle = (start + end) // 2
    return _chord_ends(moments, areas, start, middle) + _chord_ends(moments, areas, middle, end)


class ColumnCharts:
    """Charts for columns with equal steel in two faces, one column for each entry of the arrays.

    At any area, a set of ultimate strain planes gives points on the exact interaction curve, and
    each point moves in a straight line as the area changes. A line of any slope through the lower
    of two neighbouring points is below the curve between them. So the chart is safe everywhere,
    and it is closest at the area whose chords give it its slopes.
    """

    def __init__(
        self, width: Floats, depth: Floats, effective_depth: Floats, laws: Laws, side: Values = 0.0
    ) -> None:
        """`side` is the share of the steel that is at mid-depth instead."""
        near_face = depth - effective_depth
        plane = _interaction_planes(Shape(width, depth), effective_depth, near_face, laws)
        self._depth = depth
        self._concrete = np.array(plane.concrete())
        in_faces = (np.array(plane.steel(effective_depth)) + plane.steel(near_face)) / 2
        self._steel = (1 - side) * in_faces + side * np.array(plane.steel(depth / 2))

    def area_for(self, moment: Floats, axial: Floats, near: Floats) -> Floats:
        """The area that the worst row of actions needs, by the chart drawn at the areas `near`."""
        constant, per_moment, per_axial = self.drawn_at(near).transpose(2, 1, 0)[:, :, None]
        needed: Floats = (constant + per_moment * moment + per_axial * axial).max(axis=(0, 1))
        return needed

    def drawn_at(self, area: Floats) -> Floats:
        """For each column, rows (a, b, c): (M, N) needs the greatest of a + b |M| + c N."""
        forces, moments = self._concrete + area * self._steel
        chords = _falling_slopes(forces, moments, self._depth / 2)
        slopes = np.tile(chords, (2, 1))
        both_ends = np.r_[0 : len(chords), 1 : len(chords) + 1]
        force, moment = self._concrete[:, both_ends]
        unit_force, unit_moment = self._steel[:, both_ends]
        # |M| + slope N <= (moment - slope force) + area (unit_moment - slope unit_force)
        per_area = np.maximum(unit_moment - slopes * unit_force, 1e-9)
        per_moment = np.full_like(slopes, _COLUMN_MARGIN)
        planes = np.stack([slopes * force - moment, per_moment, per_moment * slopes]) / per_area
        chart: Floats = planes.transpose(2, 1, 0)
        return chart


def interaction_lines(shape: Shape, layers: tuple[Layer, ...], laws: Laws) -> tuple[Floats, Floats]:
    """(e, r), a row for each line: given sections carry M and N if M + e N <= r for all of them.
    The first two layers are the outermost."""
    force, moment = _interaction_planes(shape, layers[0].depth, layers[1].depth, laws).forces(
        layers
    )
    slopes = _falling_slopes(force, moment, shape.axis)
    through = np.minimum(moment[:-1] - slopes * force[:-1], moment[1:] - slopes * force[1:])
    return slopes, np.maximum(through, 0.0) / _COLUMN_MARGIN


def _interaction_planes(shape: Shape, far: Values, near: Values, laws: Laws) -> StrainPlane:
    """From pure tension to pure compression, with each state in which a layer begins to yield."""
    depth = np.asarray(shape.depth)
    compression_yield = 1 / max(1 - laws.yield_strain / laws.crushing_strain, 1e-9)
    pivot = (1 - laws.peak_strain / laws.crushing_strain) * depth
    short_of_peak = (1 - laws.yield_strain / laws.peak_strain) * (depth - pivot)
    kinks = [np.minimum(compression_yield * near / depth, 0.98)]
    for layer in (far, near):
        kinks.append(laws.balanced_depth_ratio * layer / depth)
        kinks.append(np.clip(2 - short_of_peak / (layer - pivot + 1e-9), 1.01, 1.97))
    fixed = np.broadcast_to(_COLUMN_STATES[:, None], (len(_COLUMN_STATES), len(depth)))
    return StrainPlane(shape, laws, np.sort(np.vstack([fixed, *kinks]), axis=0))


def _falling_slopes(force: Floats, moment: Floats, axis: Values) -> Floats:
    """The chords' slopes, in m, which are at most the depth of the axis. Near the squash load the
    curve flattens again; a chord there keeps the slope before it, or it would cut off the middle.
    """
    force_steps, moment_steps = np.diff(force, axis=0), np.diff(moment, axis=0)
    chords = np.where(force_steps > 1e-6, moment_steps / np.maximum(force_steps, 1e-6), np.inf)
    return np.minimum.accumulate(np.minimum(chords, axis / 1e3))


@dataclass(frozen=True)
class ColumnDiagram:
    """A column's interaction curve and its load points, as (axial force, moment) rows."""

    curve: Floats
    points: Floats
