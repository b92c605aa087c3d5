"""The steel provided: where each bar is anchored, and the effective area in each segment."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.codes.inputs import BarsInTension
from rcopt.frames.structure.chainage import TOUCH
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.model.reinforced import FACES, Bars
from rcopt.sections.cracked import CrackedState, under_axial_force
from rcopt.sections.ultimate import Layer, Ultimate, axial_range, ultimate
from rcopt.statics.segments import Segments


@dataclass(frozen=True)
class SegmentSteel:
    """In mm and mm2, by segment and face. Bar sizes are NaN where steel is given as an area."""

    frame: ConcreteFrame
    segments: Segments
    area: Floats
    axis_distance: Floats  # of its centroid, from its own face
    diameter: Floats  # equivalent, for crack widths
    outer_bars: Floats
    thinnest: Floats
    thickest: Floats

    @property
    def d(self) -> Floats:
        d: Floats = self.frame.sections.depth[self.segments.member, None] - self.axis_distance
        return d

    def layers(self, segment: Ints, face: Ints) -> tuple[Layer, Layer]:
        """The tension steel and the compression steel, with `face` in tension."""
        other = Layer(self.area[segment, 1 - face], self.axis_distance[segment, 1 - face])
        return Layer(self.area[segment, face], self.d[segment, face]), other

    def ultimate(self, segment: Ints, face: Ints, axial: Floats) -> Ultimate:
        shape = self.frame.sections.shape(self.segments.member[segment], face)
        return ultimate(shape, self.layers(segment, face), self.frame.code.laws, axial)

    def axial_range(self, segment: Ints) -> tuple[Floats, Floats]:
        """The squash load, which is negative, and the resistance in pure tension."""
        shape, top = self.frame.sections.shape(self.segments.member[segment]), np.ones_like(segment)
        return axial_range(shape, self.layers(segment, top), self.frame.code.laws)

    def in_service(self, segment: Ints, face: Ints, moment: Floats, axial: Floats) -> CrackedState:
        shape = self.frame.sections.shape(self.segments.member[segment], face)
        ratio = self.frame.code.modular_ratio
        return under_axial_force(shape, self.layers(segment, face), ratio, moment, axial)

    def in_tension(self, segment: Ints, face: Ints) -> BarsInTension:
        at = segment, face
        member = self.segments.member[segment]
        return bars_in_tension(
            self.frame,
            member,
            face,
            self.d[at],
            self.area[at],
            self.diameter[at],
            self.outer_bars[at],
        )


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


class Provision:
    """A beam's bar works only once it is anchored, and then only beyond the shift. At the end of a
    line, an anchored bar works right up to the support. A column's bar must run its whole length.
    """

    def __init__(self, frame: ConcreteFrame, bars: tuple[Bars, ...]) -> None:
        self.frame, self.bars = frame, bars
        chainage = frame.chainage
        rows = [(b.member, FACES.index(b.face), b.count, b.layer) for b in bars]
        self.member, self.face, self.count, self.layer = np.array(rows, np.intp).reshape(-1, 4).T
        self.diameter, start, end = (
            np.array([(b.diameter, b.start, b.end) for b in bars], float).reshape(-1, 3).T
        )
        first, last = (
            chainage.line_start[chainage.line[self.member]],
            chainage.line_end[chainage.line[self.member]],
        )
        low, high = chainage.extent(self.member, start, end)
        confined = np.array([b.confined for b in bars], bool).reshape(-1, 2).T
        lengths = chainage.lengths[self.member]
        counted = chainage.extent(
            self.member, np.where(confined[0], 0.0, -np.inf), np.where(confined[1], lengths, np.inf)
        )

        def within(low: Floats, high: Floats) -> tuple[Floats, Floats]:
            return np.maximum(low, counted[0]), np.minimum(high, counted[1])

        self.present = within(np.maximum(low, first), np.minimum(high, last))

        is_beam = ~frame.is_column[self.member]
        anchorage = np.array(
            [frame.anchorage(b.member, FACES.index(b.face), b.diameter) for b in bars]
        )
        anchorage, shift = anchorage * is_beam, frame.shift[self.member]
        from_start, to_end = low + anchorage <= first + TOUCH, high - anchorage >= last - TOUCH
        self.working = within(
            np.where(from_start, first, np.where(is_beam, low + anchorage + shift, last)),
            np.where(to_end, last, np.where(is_beam, high - anchorage - shift, first)),
        )
        self._anchored = within(low + anchorage, high - anchorage)
        self.axis_distance = self._axis_distances()

    def cuts(self) -> list[tuple[int, float]]:
        low, high = self.working
        return self.frame.chainage.cuts(np.r_[low[low < high], high[low < high]])

    @cached_property
    def pieces(self) -> tuple[Segments, Ints, Ints]:
        """Segments between the very ends of bars, and each pair of a bar and a segment it is in."""
        chainage = self.frame.chainage
        segments = Segments(chainage.lengths, chainage.cuts(np.concatenate(self.present)))
        return segments, *chainage.covered(segments, *self.present)

    def steel(self, segments: Segments) -> SegmentSteel:
        frame, shape = self.frame, (len(segments), 2)
        bar, segment = frame.chainage.covered(segments, *self.working)
        at, count, diameter = (segment, self.face[bar]), self.count[bar], self.diameter[bar]

        def total(values: Floats) -> Floats:
            sums = np.zeros(shape)
            np.add.at(sums, at, values)
            return sums

        def mean(values: Floats, weights: Floats, default: Floats | float) -> Floats:
            whole = total(weights)
            return np.where(whole > 0, total(values * weights) / np.maximum(whole, 1e-9), default)

        areas = count * bar_area(diameter)
        usual_axis_distance = frame.sections.axis_distance(segments.member, USUAL_BAR)[:, None]
        thinnest, thickest = np.full(shape, np.inf), np.zeros(shape)
        np.minimum.at(thinnest, at, diameter)
        np.maximum.at(thickest, at, diameter)
        given = self.given_areas()[segments.member]
        unknown = np.where(np.isnan(given), 0.0, np.nan)
        return SegmentSteel(
            frame,
            segments,
            np.where(np.isnan(given), total(areas), given),
            mean(self.axis_distance[bar], areas, usual_axis_distance),
            mean(diameter, count * diameter, USUAL_BAR) + unknown,
            total(count * (self.layer[bar] == 1) * 1.0) + unknown,
            thinnest + unknown,
            thickest + unknown,
        )

    def anchored_in_bottom(self, members: Ints, positions: Floats) -> Floats:
        """The bottom steel that is fully anchored at some places."""
        along, (low, high) = self.frame.chainage.along(members, positions), self._anchored
        areas = self.count * bar_area(self.diameter) * (self.face == 0)
        by_bars = [areas[(low <= at + TOUCH) & (at - TOUCH <= high)].sum() for at in along]
        given = self.given_areas()[members, 0]
        return np.where(np.isnan(given), by_bars, given)

    def given_areas(self) -> Floats:
        """By member and face: its section's `steel`, if no bar reaches the member; else NaN."""
        given = np.array(
            [each.steel or (np.nan, np.nan) for each in self.frame.concrete.sections], float
        )
        given[self.reached()] = np.nan
        return given

    def is_by_area(self) -> Flags:
        return ~np.isnan(self.given_areas()[:, 0])

    def reached(self) -> Ints:
        """The members that have bars in them."""
        segments, _, segment = self.pieces
        return np.unique(segments.member[segment])

    def _axis_distances(self) -> Floats:
        """In mm, from each bar's face. Layers are spaced for the thickest bar beside them."""
        segments, bar, segment = self.pieces
        thickest = np.zeros((len(segments), 2))
        np.maximum.at(thickest, (segment, self.face[bar]), self.diameter[bar])
        thickest_beside = self.diameter.copy()
        np.maximum.at(thickest_beside, bar, thickest[segment, self.face[bar]])
        pitch = thickest_beside + self.frame.code.clear_spacing(thickest_beside)
        axis_distances: Floats = (
            self.frame.sections.axis_distance(self.member, self.diameter) + (self.layer - 1) * pitch
        )
        return axis_distances
