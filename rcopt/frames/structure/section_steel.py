"""The steel that works at some cross-sections, and the mechanics of those sections."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.inputs import BarsInTension
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.sections.cracked import CrackedState, under_axial_force
from rcopt.sections.ultimate import Layer, Ultimate, axial_range, ultimate


@dataclass(frozen=True)
class SectionSteel:
    """In mm and mm2, by section and face. Bar sizes are NaN where steel is given as an area."""

    frame: ConcreteFrame
    member: Ints
    area: Floats  # each bar counts as far as its force has built up
    axis_distance: Floats  # of its centroid, from its own face
    present: Floats  # of the bars that are there, with a lap counted once
    reached: Floats  # of those that carry any force
    yielding: Floats  # of those that can yield
    diameter: Floats  # equivalent, for crack widths
    outer_bars: Floats
    thinnest: Floats
    thickest: Floats
    side: Floats  # by section alone: a column's side bars, which are taken at mid-depth

    def __getitem__(self, at: Ints) -> "SectionSteel":
        return replace(
            self, **{key: each[at] for key, each in vars(self).items() if key != "frame"}
        )

    def weakest(self, group: Ints) -> "SectionSteel":
        """For each group of sections, in order: each face at its least area and its least lever."""
        starts = np.flatnonzero(np.diff(group, prepend=-1))
        least: dict[str, Any] = {
            key: (np.maximum if key == "thickest" else np.minimum).reduceat(each, starts)
            for key, each in vars(self).items()
            if key != "frame"
        }
        half = self.frame.sections.depth[self.member, None] / 2
        arm = half - self.axis_distance
        moment = np.minimum.reduceat((self.area + 1e-9) * arm, starts)
        least["axis_distance"] = half[starts] - moment / (least["area"] + 1e-9)
        return replace(self, **least)

    @property
    def d(self) -> Floats:
        d: Floats = self.frame.sections.depth[self.member, None] - self.axis_distance
        return d

    def layers(self, at: Ints, face: Ints) -> tuple[Layer, Layer]:
        """The tension steel and the compression steel, with `face` in tension."""
        other = Layer(self.area[at, 1 - face], self.axis_distance[at, 1 - face])
        return Layer(self.area[at, face], self.d[at, face]), other

    def all_layers(self, at: Ints, face: Ints) -> tuple[Layer, ...]:
        sides = Layer(self.side[at], self.frame.sections.depth[self.member[at]] / 2)
        return self.layers(at, face) + ((sides,) if self.side.any() else ())

    def ultimate(
        self, at: Ints, face: Ints, axial: Floats, other_face: Floats | float = 1.0
    ) -> Ultimate:
        """`other_face` is the share of that face's steel that counts."""
        far, near, *sides = self.all_layers(at, face)
        layers = far, Layer(near.area * other_face, near.depth), *sides
        return ultimate(
            self.frame.sections.shape(self.member[at], face), layers, self.frame.code.laws, axial
        )

    def axial_range(self, at: Ints) -> tuple[Floats, Floats]:
        """The squash load, which is negative, and the resistance in pure tension."""
        shape, top = self.frame.sections.shape(self.member[at]), np.ones_like(at)
        return axial_range(shape, self.all_layers(at, top), self.frame.code.laws)

    def in_service(self, at: Ints, face: Ints, moment: Floats, axial: Floats) -> CrackedState:
        shape, ratio = (
            self.frame.sections.shape(self.member[at], face),
            self.frame.code.modular_ratio,
        )
        return under_axial_force(shape, self.layers(at, face), ratio, moment, axial)

    def in_tension(self, at: Ints, face: Ints) -> BarsInTension:
        bars = (each[at, face] for each in (self.d, self.area, self.diameter, self.outer_bars))
        return bars_in_tension(self.frame, self.member[at], face, *bars)


def bars_in_tension(
    frame: ConcreteFrame,
    member: Ints,
    face: Ints,
    d: Floats,
    area: Floats,
    diameter: Floats,
    outer: Floats,
) -> BarsInTension:
    sections = frame.sections
    between_corners = sections.width[member] - 2 * sections.axis_distance(member, diameter)
    spacing = between_corners / np.maximum(outer - 1, 0.5)  # a lone bar serves the whole width
    return BarsInTension(
        sections.shape(member, face), d, area, diameter, sections.edge(member, diameter), spacing
    )
