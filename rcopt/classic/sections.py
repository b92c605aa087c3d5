"""The critical sections of a classic frame: where an area of steel goes, and what it carries."""

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.classic.model import ClassicFrame, SteelPercent
from rcopt.sections.laws import Laws
from rcopt.sections.rotation import rotation_capacity
from rcopt.sections.ultimate import Layer, Shape, StrainPlane, Ultimate, axial_range, ultimate

# Past this x/d a beam takes compression steel, which holds the neutral axis where it is.
SINGLY_REINFORCED = 0.45
MOST_STEEL = SteelPercent(beams=4.0, columns=6.0)


def classic_laws(concrete: float, steel: float) -> Laws:
    """A classic deck has no code, and gives only design strengths: so a parabola and rectangle."""
    return Laws(concrete, steel, 0.002, 0.0035, 2.0, steel_modulus=2e5, steel_strain_limit=0.045)


class CriticalSections:
    """Arrays with one entry for each section. An area is all the steel in the section.

    A column has half of it in each face. A beam's axial force is neglected, and its flange counts
    only at midspan and in sagging.
    """

    def __init__(self, frame: ClassicFrame) -> None:
        self.laws = classic_laws(frame.concrete_strength, frame.steel_strength)
        self.is_column = frame.numbering.is_column
        rows = [
            (b.width, b.effective_depth, b.axis_distance, overhang, b.flange_depth)
            for b in frame.beams
            for overhang in (0.0, b.flange_width - b.width, 0.0)
        ] + [
            (c.breadth, c.effective_depth, c.depth - c.effective_depth, 0.0, 0.0)
            for c in frame.columns
            for _ in ("bottom", "top")
        ]
        columns: Floats = np.array(rows).T
        self.width, self.effective_depth, self.axis_distance = columns[:3]
        self.overhang, self.flange_depth = columns[3:]
        self.depth = self.effective_depth + self.axis_distance
        self.limit_ratio = min(SINGLY_REINFORCED, self.laws.balanced_depth_ratio)

        self.has_deck_chart = np.array([chart is not None for chart in frame.area_charts])
        self.least_area = self._areas(frame.minimum_steel, 0.0)
        default_most = np.where(self.has_deck_chart, np.inf, self._areas(MOST_STEEL, np.inf))
        self.most_area = self._areas(frame.maximum_steel, default_most)

    def shape(self, sagging: Flags) -> Shape:
        return Shape(self.width, self.depth, self.overhang * sagging, self.flange_depth)

    def compression_area(self, area: Floats, sagging: Flags) -> Floats:
        """The part of each area, mm2, that lies in the compressed face."""
        limit = self.limit_ratio * self.effective_depth / self.depth
        plane = StrainPlane(self.shape(sagging), self.laws, limit)
        fs, fsc = -plane.steel(self.effective_depth)[0], plane.steel(self.axis_distance)[0]
        unbalanced = np.maximum(area * fs - plane.concrete()[0], 0.0)
        return np.where(self.is_column, area / 2, unbalanced / np.maximum(fs + fsc, 1e-9))

    def ultimate(self, area: Floats, axial: Floats, sagging: Flags) -> Ultimate:
        layers = self._layers(area, sagging)
        return ultimate(self.shape(sagging), layers, self.laws, axial * self.is_column)

    def axial_range(self, area: Floats, sagging: Flags) -> tuple[Floats, Floats]:
        return axial_range(self.shape(sagging), self._layers(area, sagging), self.laws)

    def rotation_capacity(self, state: Ultimate) -> Floats:
        return rotation_capacity(state.neutral_axis / self.effective_depth, self.laws)

    def _layers(self, area: Floats, sagging: Flags) -> tuple[Layer, Layer]:
        compression = self.compression_area(area, sagging)
        tension = Layer(area - compression, self.effective_depth)
        return tension, Layer(compression, self.axis_distance)

    def _areas(self, percent: SteelPercent, default: Floats | float) -> Floats:
        concrete = self.width * np.where(self.is_column, self.depth, self.effective_depth)
        given = np.array([percent.beams, percent.columns], float)[self.is_column * 1]
        return np.where(np.isnan(given), default, given / 100 * concrete)
