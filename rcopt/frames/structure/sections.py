"""The sections of a structure's members, as arrays."""

from typing import TypeVar

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, Values
from rcopt.model.reinforced import ConcreteSection
from rcopt.sections.ultimate import Shape

USUAL_BAR = 20.0  # mm: the diameter assumed until bars are chosen, or for steel given as an area
_THICK_BAR = 32.0


class Sections:
    def __init__(self, sections: tuple[ConcreteSection, ...]) -> None:
        rows = [
            (s.width, s.depth, s.overhang, s.flange_depth, s.link, s.cover, s.axis_distance)
            for s in sections
        ]
        columns: Floats = np.array(rows, float).T
        self.width, self.depth, self.overhang, self.flange_depth, self.link = columns[:5]
        self._cover, self._axis_distance = columns[5:]
        # To the links, beside any bar that a deck with an `axis_distance` might have.
        self.least_cover: Floats = np.where(
            np.isnan(self._cover),
            np.maximum(self._axis_distance - _THICK_BAR / 2 - self.link, 5.0),
            self._cover,
        )
        self.greatest_d: Floats = self.depth - self.axis_distance(np.arange(len(sections)), 0.0)
        # The member's axis, for N, M and EI alike: the centroid of the whole concrete section.
        self.above_middle: Floats = np.array([s.depth / 2 - s.centroid for s in sections])

    def shape(self, members: Ints, face: Ints | int = 1) -> Shape:
        """With that face in tension. The flange counts in sagging only."""
        overhang = self.overhang[members] * (face == 0)
        offset = self.above_middle[members] * (1 - 2 * face)
        width, depth = self.width[members], self.depth[members]
        return Shape(width, depth, overhang, self.flange_depth[members], offset)

    def edge(self, members: Ints | int, diameter: Values) -> Floats:
        """The cover to an outer main bar, in mm."""
        inside_links = self._cover[members] + self.link[members]
        edge: Floats = np.where(
            np.isnan(inside_links), self._axis_distance[members] - diameter / 2, inside_links
        )
        return edge

    def axis_distance(self, members: Ints | int, diameter: Values) -> Floats:
        """From the concrete's surface to the centre of an outer bar, in mm."""
        return self.edge(members, diameter) + diameter / 2

    def cracking_moment(self, members: Ints, tensile_strength: float) -> Floats:
        """In kNm, of the web alone, which is on the safe side."""
        moment: Floats = tensile_strength * self.width[members] * self.depth[members] ** 2 / 6e6
        return moment

    def is_cracked(
        self, members: Ints, tensile_strength: float, moment: Floats, axial: Floats
    ) -> Flags:
        """Tension counts three times over, since shrinkage cracks a tie before its load does."""
        arm = self.depth[members] / 1e3 * np.where(axial > 0, 1 / 2, 1 / 6)
        cracked: Flags = moment + axial * arm > self.cracking_moment(members, tensile_strength)
        return cracked


_Size = TypeVar("_Size", float, Floats)


def bar_area(diameter: _Size) -> _Size:
    return np.pi / 4 * diameter**2
