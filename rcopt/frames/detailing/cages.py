"""Bars in one face of a section: two in the corners, and others of one size beside them."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import bar_area

MOST_LAYERS = 3
# The least mass alone would choose many thin bars. So each bar is charged as if it were
# this many mm2 larger, and more for each layer that it lies behind.
FIXING, _BEHIND = 15.0, 40.0


@dataclass(frozen=True)
class Cage:
    """Arrays that broadcast together. The others fill the outer layer, and then those inside it."""

    frame: ConcreteFrame
    member: Ints
    corner: Floats  # diameters
    other: Floats

    @property
    def pitch(self) -> Floats:
        thickest = np.maximum(self.corner, self.other)
        return thickest + self.frame.code.clear_spacing(thickest)

    def room(self) -> tuple[Floats, Floats]:
        """How many of the others fit in the outer layer, and in each inner one."""
        sections, thickest = self.frame.sections, np.maximum(self.corner, self.other)
        width = sections.width[self.member] - 2 * sections.edge(self.member, thickest)
        gap = self.frame.code.clear_spacing(thickest)
        outer = np.floor((width - 2 * self.corner - gap) / (self.other + gap) + 1e-9)
        # Inner bars lie over outer ones, so that concrete can pass.
        inner = np.minimum(outer + 2, np.floor((width + gap) / (self.other + gap) + 1e-9))
        return outer, np.maximum(inner, 1.0)

    def layer(self, rank: Floats) -> Floats:
        """The layer, from 1, in which the other bar of that rank lies."""
        outer, inner = self.room()
        return np.where(rank <= np.maximum(outer, 0), 1.0, 1 + np.ceil((rank - outer) / inner))

    def fits(self, others: Floats) -> Flags:
        layers, sections = self.layer(others), self.frame.sections
        deepest = sections.axis_distance(self.member, self.other) + (layers - 1) * self.pitch
        within = (layers == 1) | (deepest <= 0.3 * sections.depth[self.member])
        fits: Flags = (self.room()[0] >= 0) & (layers <= MOST_LAYERS) & within
        return fits

    def area(self, others: Floats) -> Floats:
        area: Floats = 2 * bar_area(self.corner) + others * bar_area(self.other)
        return area

    def others_for(self, area: Floats) -> Floats:
        """The fewest other bars that make up an area, in mm2."""
        short = (area - 2 * bar_area(self.corner)) / bar_area(self.other)
        others: Floats = np.maximum(np.ceil(short - 1e-9), 0.0)
        return others

    def cost(self, others: Floats) -> Floats:
        cost: Floats = self.area(others) + FIXING * others + _BEHIND * self._layers_behind(others)
        return cost

    def _layers_behind(self, others: Floats) -> Floats:
        """How many layers each bar lies behind the outer one, summed over the bars."""
        outer, inner = self.room()
        beyond = others - np.maximum(outer, 0)
        behind: Floats = np.sum(
            [np.maximum(beyond - k * inner, 0) for k in range(MOST_LAYERS - 1)], axis=0
        )
        return behind

    def d(self, others: Floats) -> Floats:
        sections, steps = self.frame.sections, self._layers_behind(others)
        first_moment = 2 * bar_area(self.corner) * sections.axis_distance(self.member, self.corner)
        first_moment = first_moment + bar_area(self.other) * (
            others * sections.axis_distance(self.member, self.other) + steps * self.pitch
        )
        d: Floats = sections.depth[self.member] - first_moment / self.area(others)
        return d

    def diameter(self, others: Floats) -> Floats:
        """The equivalent diameter, for crack widths: sum of squares over sum."""
        squares: Floats = 2 * self.corner**2 + others * self.other**2
        return squares / (2 * self.corner + others * self.other)

    def outer_bars(self, others: Floats) -> Floats:
        return 2 + np.clip(self.room()[0], 0, others)

    def picked(self, *index: Ints) -> "Cage":
        member, corner, other = np.broadcast_arrays(self.member, self.corner, self.other)
        return Cage(self.frame, member[index], corner[index], other[index])
