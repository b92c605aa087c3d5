"""The steel provided: how much of each bar's strength works at any cross-section."""

from copy import copy
from functools import cached_property

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, ranges
from rcopt.frames.structure.bond import Bond
from rcopt.frames.structure.chainage import TOUCH
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.paths import find_paths
from rcopt.frames.structure.room import Rooms
from rcopt.frames.structure.section_steel import SectionSteel
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.model.reinforced import BOTTOM, SIDE, TOP, Bars

_WAYS = np.array([[1.0], [-1.0]])  # from each end of a bar, into it
_CORNER = 0.2  # m: the furthest that a bend at the end of a member lies inside it
_FAR = 100.0  # m: beyond any anchorage


class Provision:
    """A bar's force builds up evenly from its tip (9.2.1.3(3)), and in a beam it serves the moment
    a shift further in. A lap is worth its own strength, or that of either bar where that is more.

    Arrays have an entry for each single bar, and a first axis for its two ends. Lengths are in m
    of chainage. `shifts` are by bay.
    """

    def __init__(
        self, frame: ConcreteFrame, bars: tuple[Bars, ...], rooms: Rooms | None = None
    ) -> None:
        self.frame, self.bars = frame, bars
        self.paths = paths = find_paths(frame, rooms or Rooms(frame), bars)
        self.bond = bond = Bond(frame, paths)
        counts = np.array([each.count for each in bars], np.intp)
        self.path: Ints = np.repeat(np.arange(len(bars)), counts)
        rows = [(p.bars.member, p.face, p.bars.layer, p.line) for p in paths]
        self.member, self.face, self.layer, line = (
            np.array(rows, np.intp).reshape(-1, 4)[self.path].T
        )
        sizes = [(p.bars.diameter, p.height, *p.ends, *p.assumed) for p in paths]
        table = np.array(sizes, float).reshape(-1, 6)[self.path].T
        self.diameter, self.height, self.assumed = table[0], table[1], table[4:] > 0
        self.area = bar_area(self.diameter)
        start = frame.chainage.line_start[line]
        self.ends: Floats = start + table[2:4] / 1e3
        self.anchorage: Floats = bond.anchorage[:, self.path] / 1e3
        self.tip: Floats = start + bond.tip[:, self.path] / 1e3 - _WAYS * _FAR * self.assumed
        # A bar counts within its `range`, where a lap holds its share up to at least `lapped`.
        self.range, self.lapped = self.ends.copy(), np.zeros(self.ends.shape)
        self._add_laps(np.tile(np.cumsum(counts) - counts, (2, 1)))
        self._add_ends()

    def at(self, members: Ints, positions: Floats, shifts: Floats | None = None) -> SectionSteel:
        frame, outlines, count = self.frame, self.frame.outlines, len(members)
        bar, point, share, lapped = self._shares(members, positions, shifts)
        slot, diameter, area = 3 * point + self.face[bar], self.diameter[bar], self.area[bar]
        working, reached = area * np.maximum(share, lapped), np.maximum(share, lapped) > 0

        def total(values: Floats) -> Floats:
            return np.bincount(slot, values, 3 * count).reshape(-1, 3).astype(float)

        def mean(values: Floats, weights: Floats, default: Floats | float) -> Floats:
            whole = total(weights)[:, :SIDE]
            return np.where(
                whole > 0, total(values * weights)[:, :SIDE] / np.maximum(whole, 1e-9), default
            )

        level = np.where(
            self.face[bar] == TOP,
            outlines.top[members[point]] - self.height[bar],
            self.height[bar] - outlines.bottom[members[point]],
        )
        thinnest, thickest = np.full(3 * count, np.inf), np.zeros(3 * count)
        np.minimum.at(thinnest, slot[reached], diameter[reached])
        np.maximum.at(thickest, slot, diameter)
        given = self.given_areas[members]
        unknown = np.where(np.isnan(given), 0.0, np.nan)

        def or_given(areas: Floats) -> Floats:
            return np.where(np.isnan(given), total(areas)[:, :SIDE], given)

        return SectionSteel(
            frame,
            members,
            area=or_given(working),
            axis_distance=mean(
                level, working, frame.sections.axis_distance(members, USUAL_BAR)[:, None]
            ),
            present=or_given(area),
            reached=or_given(area * reached),
            yielding=or_given(area * (share > 0.99)),
            diameter=mean(diameter, working / diameter, USUAL_BAR) + unknown,
            outer_bars=total(1.0 * (self.layer[bar] == 1))[:, :SIDE] + unknown,
            thinnest=thinnest.reshape(-1, 3)[:, :SIDE] + unknown,
            thickest=thickest.reshape(-1, 3)[:, :SIDE] + unknown,
            side=total(working)[:, SIDE] * frame.is_column[members],
        )

    def with_tips(self, tips: Floats) -> "Provision":
        other = copy(self)
        other.tip = tips
        return other

    def without_areas(self) -> "Provision":
        """A design leaves aside the steel that sections give as areas."""
        other = copy(self)
        other.given_areas = np.full_like(self.given_areas, np.nan)
        return other

    def crossing(self, members: Ints, positions: Floats) -> tuple[Ints, Ints]:
        """Each pair of a bar and a cross-section in which it counts."""
        return self._shares(members, positions, None)[:2]

    def kinks(self, shifts: Floats | None = None) -> Floats:
        """The chainages between which the steel that works changes evenly."""
        bays, main = self.frame.bays, self.face != SIDE
        places = []
        for embedded in (self.lapped * self.anchorage, self._bent, self.anchorage):
            along = self.tip + _WAYS * embedded
            bay = bays.of_member[self.frame.chainage.member_at(along)]
            places.append(along + (0.0 if shifts is None else _WAYS * shifts[bay]))
        is_inside = (self.range[0] < places) & (places < self.range[1])
        is_inside &= main | self.frame.is_column[self.member]
        switches = self.range[((self.lapped > 0) | self.assumed | (shifts is None))]
        clamps = bays.anchors + (0.0 if shifts is None else _WAYS * shifts)
        return np.unique(np.r_[np.array(places)[is_inside], switches, clamps.ravel()].round(6))

    def embedded(self, along: Floats, way: Floats, face: int) -> Floats:
        """For each chainage: the area of a face's bars that pass it by their least anchorage,
        going that way."""
        rules, mine = self.frame.code.detailing, np.flatnonzero(self.face == face)
        least = np.array([rules.least_anchorage(each) for each in self.diameter[mine]]) / 1e3
        areas = []
        for at, end in zip(along.tolist(), (way > 0).astype(int).tolist(), strict=True):
            sense = 2 * end - 1
            past = sense * (self.tip[end, mine] - at)
            is_here = sense * (at - self.ends[1 - end, mine]) > 0
            is_here &= ~self.assumed[end, mine] | (sense * (self.ends[end, mine] - at) > -TOUCH)
            areas.append(self.area[mine][is_here & (past >= least - TOUCH)].sum())
        given = self.given_areas[self.frame.chainage.member_at(along - way * 1e-3), face]
        return np.where(np.isnan(given), areas, given)

    @cached_property
    def given_areas(self) -> Floats:
        """By member and face: its section's `steel`, if no bar reaches the member; else NaN."""
        sections = self.frame.concrete.sections
        given = np.array([each.steel or (np.nan, np.nan) for each in sections], float)
        given[self.has_bars] = np.nan
        return given

    @cached_property
    def is_by_area(self) -> Flags:
        return ~np.isnan(self.given_areas[:, BOTTOM])

    @cached_property
    def has_bars(self) -> Flags:
        """By member. A column's bars that only lap into the next do not reinforce it."""
        chainage, members = self.frame.chainage, np.arange(len(self.frame.names))
        low, high = chainage.extent(members, 0 * chainage.lengths, chainage.lengths)
        inset = np.where(self.frame.is_column, chainage.lengths / 2, 0.0) + TOUCH
        started = np.sort(self.ends[0]).searchsorted(high - inset)
        found: Flags = started > np.sort(self.ends[1]).searchsorted(low + inset)
        return found

    def _shares(
        self, members: Ints, positions: Floats, shifts: Floats | None
    ) -> tuple[Ints, Ints, Floats, Floats]:
        """For each pair of a bar and a point: the share of its strength by anchorage, and by
        laps."""
        bays, lengths = self.frame.bays, self.frame.chainage.lengths[members]
        bay = bays.of_member[members]
        along = self.frame.chainage.along(members, np.clip(positions, TOUCH, lengths - TOUCH))
        low, high = bays.anchors[:, bay]
        counted = np.clip(along, low + TOUCH, high - TOUCH)
        order = np.argsort(counted)
        first, beyond = np.searchsorted(counted[order], self.range)
        bar, rank = ranges(first, np.maximum(beyond - first, 0))
        point, shift = order[rank], 0.0 if shifts is None else shifts[bay]
        reached = np.clip([along - shift, along + shift], low, high)
        embedded = np.maximum(_WAYS * (reached[:, point] - self.tip[:, bar]), self._bent[:, bar])
        by_end = np.minimum(embedded / self.anchorage[:, bar], 1.0) * (
            embedded >= self._least[:, bar]
        )
        return bar, point, by_end.min(axis=0), np.maximum(by_end, self.lapped[:, bar]).min(axis=0)

    def _add_laps(self, unpaired: Ints) -> None:
        """One bar of a lap takes over from the other at a node, or else in the middle."""
        nodes = self.frame.bays.nodes[0]
        for lap in self.bond.laps:
            one, other = (
                unpaired[end, path] + np.arange(lap.count)
                for end, path in ((1, lap.first), (0, lap.second))
            )
            unpaired[1, lap.first] += lap.count
            unpaired[0, lap.second] += lap.count
            low, high = self.ends[0, other[0]], self.ends[1, one[0]]
            self.lapped[1, one], self.lapped[0, other] = (
                lap.area / self.area[one],
                lap.area / self.area[other],
            )
            within = nodes[(low + TOUCH < nodes) & (nodes < high - TOUCH)]
            self.range[1, one] = self.range[0, other] = [*within, (low + high) / 2][0]

    def _add_ends(self) -> None:
        """A bent bar works up to the end of its member, with at least what its bend is worth. A
        column's bar that stops inside it needs at least a lap. At a column's free end the load
        bears on the bars, so they are taken as anchored."""
        frame, chainage, bays = self.frame, self.frame.chainage, self.frame.bays
        self._bent = np.maximum(_WAYS * (self.ends - self.tip), 0.0) * ~self.assumed
        members = chainage.member_at(self.ends)
        low, high = chainage.extent(members, 0 * self.ends, chainage.lengths[members])
        onward = np.clip(_WAYS * (self.ends - [low[0], high[1]]), 0.0, _CORNER)
        self.range -= _WAYS * onward * ((self._bent > 0) & (self.lapped == 0))
        least = [frame.code.detailing.least_lap(each.diameter) / 1e3 for each in self.bars]
        is_inside = bays.contain(bays.anchors, members, self.ends) & frame.is_column[self.member]
        self._least = np.array(least)[self.path] * (is_inside & (self._bent == 0))
        # For the length of a column between its ends, which are judged by themselves.
        self.tips_in_joints = self.tip.copy()
        for bay in np.flatnonzero(bays.is_column):
            for side, end in enumerate(bays.ends[bay]):
                if end.stops and (end.is_free or end.is_joint):
                    past = _WAYS[side] * (bays.anchors[side, bay] - self.ends[side])
                    is_here = (past >= 0) & (past < _FAR) & (bays.of_member[self.member] == bay)
                    self.tips_in_joints[side, is_here] -= _WAYS[side] * _FAR
                    self.tip[side, is_here] -= _WAYS[side] * _FAR * end.is_free
