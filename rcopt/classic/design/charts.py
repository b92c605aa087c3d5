"""A frame's design charts (section 4.4): steel areas and permissible rotations, as planes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.classic.model import ClassicFrame
from rcopt.classic.sections import CriticalSections
from rcopt.classic.statics import SectionForces
from rcopt.sections.charts import ColumnCharts, beam_chart
from rcopt.sections.rotation import greatest_rotation, rotation_tangent
from rcopt.sections.ultimate import Shape

ACCURACY = 0.01  # a chart is drawn again where it is more conservative than this
SMALL_ROTATION = 1e-5  # rad; a capacity below this is taken as none
# A column's neutral axis is not quite linear in its steel and its load, so its line is lowered.
_ROTATION_MARGIN = 0.003


@dataclass(frozen=True)
class AreaChart:
    """By section, sense (sagging, hogging) and piece: (a, b, c), for an area a + b M + c N.

    The greatest piece governs. Pieces that a section lacks have an `a` of minus infinity.
    """

    planes: Floats

    def pieces(self, moment: Floats, axial: Floats) -> Floats:
        terms = np.column_stack([np.ones_like(moment), moment, axial])
        values: Floats = np.einsum("isjk,ik->isj", self.planes, terms)
        return values

    def area(self, moment: Floats, axial: Floats) -> Floats:
        in_own_sense = self.pieces(moment, axial)[np.arange(len(moment)), (moment < 0) * 1]
        needed: Floats = np.maximum(in_own_sense.max(axis=1), 0.0)
        return needed


@dataclass(frozen=True)
class RotationChart:
    """By section and piece: (B1, B2, B3, B4), for a capacity B1 + B2 |M| + B3 area + B4 N.

    This is Eq. 15 with two more terms. The least piece governs; a missing one has B1 infinite.
    """

    planes: Floats

    def capacity(self, actions: SectionForces, area: Floats) -> Floats:
        terms = np.column_stack([np.ones_like(area), abs(actions.moment), area, actions.axial])
        least: Floats = np.einsum("ijk,ik->ij", self.planes, terms).min(axis=1)
        return least


class ChartMaker:
    """Draws a frame's charts: the deck's own where it has them, otherwise from the sections."""

    def __init__(self, frame: ClassicFrame) -> None:
        self.frame = frame
        self.sections = sections = CriticalSections(frame)
        self.has_deck_rotation = np.array([chart is not None for chart in frame.rotation_charts])
        self._charted_columns = drawn = sections.is_column & ~sections.has_deck_chart
        self._columns = ColumnCharts(
            sections.width[drawn],
            sections.depth[drawn],
            sections.effective_depth[drawn],
            sections.laws,
        )
        lines = {
            (section, sense): self._lines(section, sagging=sense == 0)
            for section in np.flatnonzero(~drawn).tolist()
            for sense in (0, 1)
        }
        column_pieces = self._columns.drawn_at(np.zeros(drawn.sum())).shape[1]
        self._fixed = np.zeros((len(drawn), 2, max([column_pieces, *map(len, lines.values())]), 3))
        self._fixed[..., 0] = -np.inf
        for (section, sense), rows in lines.items():
            self._fixed[section, sense, : len(rows), :2] = rows

    def areas(self, closest_at: Floats) -> AreaChart:
        """The chart whose columns are closest to the exact section at these areas."""
        planes = self._fixed.copy()
        columns = self._columns.drawn_at(closest_at[self._charted_columns])
        planes[self._charted_columns, :, : columns.shape[1]] = columns[:, None]
        planes[:, 1, :, 1] *= -1  # hogging moments are negative
        return AreaChart(planes)

    def areas_for(self, actions: SectionForces) -> Floats:
        """The areas, mm2, that these forces need, by iteration from 1% of steel."""
        area: Floats = 0.01 * self.sections.width * self.sections.depth
        for _ in range(3):
            area = self.areas(area).area(actions.moment, actions.axial)
        return area

    def rotations(self, area: Floats, axial: Floats, sagging: Flags) -> RotationChart:
        """The chart that touches the exact capacity at these areas and axial forces."""
        sections = self.sections
        pieces = max([2, *(len(lines) for lines in self.frame.rotation_charts if lines)])
        planes = np.zeros((len(area), pieces, 4))
        planes[:, :, 0] = np.inf
        if not self.has_deck_rotation.all():
            planes[:, 0] = self._tangents(area, axial, sagging)
            planes[:, 1, 0] = greatest_rotation(sections.laws)
        for section, lines in enumerate(self.frame.rotation_charts):
            if lines:
                planes[section] = (np.inf, 0, 0, 0)
                planes[section, : len(lines), :2] = lines
        return RotationChart(planes)

    def _tangents(self, area: Floats, axial: Floats, sagging: Flags) -> Floats:
        sections = self.sections
        area_step = 1e-5 * sections.width * sections.depth
        axial_step = area_step * sections.laws.steel_strength / 1e3

        def depth_ratio(steel: Floats, load: Floats) -> Floats:
            state = sections.ultimate(steel, load, sagging)
            ratio: Floats = state.neutral_axis / sections.effective_depth
            return ratio

        ratio = depth_ratio(area, axial)  # x/d, whose slopes are found by finite differences
        with_steel = depth_ratio(area + area_step, axial)
        with_load = depth_ratio(area, axial - axial_step)
        per_area, per_axial = (with_steel - ratio) / area_step, (ratio - with_load) / axial_step
        constant, slope = rotation_tangent(ratio, sections.laws)
        at_origin = constant + slope * (ratio - per_area * area - per_axial * axial)
        plane = np.column_stack([at_origin, 0 * area, slope * per_area, slope * per_axial])
        plane *= 1 - _ROTATION_MARGIN
        plane[:, 0] -= SMALL_ROTATION / 2
        plane[constant + slope * ratio < SMALL_ROTATION] = 0.0
        return plane

    def _lines(self, section: int, sagging: bool) -> Floats:
        if given := self.frame.area_charts[section]:
            return np.array(given)
        sections = self.sections
        overhang = sections.overhang[section] * sagging
        flange = (overhang, sections.flange_depth[section]) if overhang else ()
        shape = Shape(sections.width[section], sections.depth[section], *flange)
        depth = sections.effective_depth[section]
        return beam_chart(shape, depth, sections.limit_ratio, sections.laws)
