"""The ways to set out a column's bars: one size, in two faces, and up the sides as needed."""

import math
from dataclasses import dataclass
from itertools import product

from rcopt.frames.detailing.ladder import main_sizes
from rcopt.frames.detailing.rows import mass_of_bars
from rcopt.frames.structure.confinement import unheld_distance
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.out_of_plane import ColumnLayers
from rcopt.frames.structure.sections import bar_area
from rcopt.model.reinforced import ConcreteSection

_WIDEST_SPACING = 300.0  # mm between bars along a face, as is usual practice
_MOST_IN_A_ROW = 16
_LINK, _HOOKS = 8.0, 200.0  # mm: for the estimate of the links' mass


@dataclass(frozen=True, order=True)
class ColumnLayout:
    size: float
    in_face: int  # in the top face and in the bottom one, with the corners
    in_side: int  # in each side, between the corners

    @property
    def count(self) -> int:
        return 2 * (self.in_face + self.in_side)

    @property
    def area(self) -> float:
        return self.count * bar_area(self.size)

    @property
    def side_share(self) -> float:
        return 2 * self.in_side / self.count

    @property
    def layers(self) -> ColumnLayers:
        return [[self.size] * self.in_face] * 2 + [[self.size] * 2] * self.in_side

    def between_corners(self, section: ConcreteSection) -> tuple[float, float]:
        """Across the width, and across the depth."""
        taken = 2 * section.edge(self.size) + self.size
        return section.width - taken, section.depth - taken

    def has_room_to_lap(self, frame: ConcreteFrame, section: ConcreteSection) -> bool:
        across = self.between_corners(section)[0]
        return self.in_face <= _most_in_a_row(frame, self.size, across, in_pairs=True)

    def ties(self, frame: ConcreteFrame, section: ConcreteSection) -> tuple[int, int]:
        """The fewest across the depth, and across the width, that hold every bar: 9.5.3(6)."""
        reach = frame.code.detailing.restrained_reach
        first, second = (
            next(legs for legs in range(2, bars + 1) if unheld_distance(span, bars, legs) <= reach)
            - 2
            for span, bars in zip(
                self.between_corners(section), (self.in_face, self.in_side + 2), strict=True
            )
        )
        return first, second

    def link_cost(
        self, frame: ConcreteFrame, section: ConcreteSection, length: float, lap: float
    ) -> float:
        """Roughly, in kg with their charges, for a length with one lap in it."""
        rules, (across, deep) = frame.code.detailing, self.between_corners(section)
        side, ties = min(section.width, section.depth), self.ties(frame, section)
        usual = frame.code.column_link_spacing(self.size, side)
        area, spacing = rules.lap_links(self.size, lap, 1.0)
        at_lap = min(
            usual,
            spacing,
            rules.column_lap_spacing(self.size, self.size, side, lap),
            bar_area(_LINK) / (area or 1e-9),
        )
        steel = (
            2 * (across + deep) + _HOOKS + ties[0] * (deep + _HOOKS) + ties[1] * (across + _HOOKS)
        )
        each = mass_of_bars(1, _LINK, steel) + frame.concrete.detailing.link_charge * (
            1 + sum(ties)
        )
        return each * (length / usual + lap * (1 / at_lap - 1 / usual))


def _most_in_a_row(frame: ConcreteFrame, size: float, span: float, in_pairs: bool) -> int:
    """Across the width, lapped bars lie side by side."""
    gap = frame.code.detailing.lap_gap(size) if in_pairs else frame.code.clear_spacing(size)
    return int((span + size + gap + 1e-6) // (size * (1 + in_pairs) + gap))


def layouts(frame: ConcreteFrame, section: ConcreteSection, is_lapped: bool) -> list[ColumnLayout]:
    found = []
    for size in main_sizes(frame, section):
        counts = []
        for way, span in enumerate(ColumnLayout(size, 2, 0).between_corners(section)):
            most = _most_in_a_row(frame, size, span, is_lapped and not way)
            fewest = math.ceil(span / _WIDEST_SPACING) + 1
            counts.append(range(fewest, min(most, fewest + _MOST_IN_A_ROW) + 1))
        found += [ColumnLayout(size, face, side - 2) for face, side in product(*counts)]
    most_area = frame.code.max_steel_ratio * section.width * section.depth
    return [
        each for each in found if each.area <= most_area and each.in_face >= 2 and each.in_side >= 0
    ]
