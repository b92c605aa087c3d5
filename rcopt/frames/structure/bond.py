"""How a bar's force builds up from its end, round a bend, and across a lap. Sizes are in mm."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from rcopt.codes.inputs import BarInBond
from rcopt.codes.protocol import DetailingRules
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.paths import Path
from rcopt.frames.structure.sections import bar_area
from rcopt.model.reinforced import SIDE, TOP, Bend

# Diameters from a bar's end, within which its neighbours matter to its bond, and to its bend.
ANCHORAGE_ZONE, BEND_ZONE = 60.0, 12.0
PASSES = 300.0  # by which each bar of a lap must go on beyond the other


def in_bond(frame: ConcreteFrame, member: int, face: int, diameter: float, gap: float) -> BarInBond:
    """A column's bars may be in compression, in which cover and shape are no help."""
    section = frame.concrete.sections[member]
    height = section.depth * (face == TOP and not frame.upright[member])
    is_compressed = frame.is_column[member] and not frame.is_tie[member]
    return BarInBond(diameter, section.edge(diameter), gap, height, bool(is_compressed), gap)


def clear_gap(inside: float, taken: float, count: int) -> float:
    """Between bars that are spread evenly over the width `inside` the links."""
    return max(inside - taken, 1.0) / max(count - 1, 1)


def beyond_corner(rules: DetailingRules, bar: BarInBond, bend: Bend) -> float:
    """The straight length that a bend is worth. The concrete inside it limits that: 8.3(3)."""
    mandrel, turn = bend.mandrel or 0.0, math.radians(abs(bend.angle))
    radius = (mandrel + bar.diameter) / 2
    tangent, arc = radius * math.tan(turn / 2), radius * turn
    tail = arc + bend.leg - tangent + (bend.hook - (2 - math.pi / 2) * radius) * (bend.hook > 0)
    borne = rules.bend_strength(bar, mandrel) * rules.anchorage(bar, is_bent=True)
    return min(tail, max(arc + rules.free_tail * bar.diameter, borne)) - tangent


@dataclass(frozen=True)
class Lap:
    """Some bars of one path hand their force on to as many of another, which go on up the line."""

    first: int
    second: int
    count: int
    low: float
    high: float
    lapped_share: float = 1.0  # of the face's steel
    area: float = 0.0  # of a bar at full strength, that each pair is worth


class Bond:
    """For each path and end: the `anchorage` for its full strength, and its `tip`, which is where
    a straight bar of the same worth would end."""

    def __init__(self, frame: ConcreteFrame, paths: list[Path]) -> None:
        self._frame, self._paths, self._rules = frame, paths, frame.code.detailing
        self._faces: dict[tuple[int, int], list[int]] = defaultdict(list)
        for index, path in enumerate(paths):
            self._faces[path.line, path.face].append(index)
        self._bars = [[self._bar(path, end) for end in (0, 1)] for path in paths]
        self.anchorage, self.tip = np.zeros((2, 2, len(paths)))
        for index, path in enumerate(paths):
            for end, (bar, bend) in enumerate(zip(self._bars[index], path.bends, strict=True)):
                extra = beyond_corner(self._rules, bar, bend) if bend else 0.0
                self.anchorage[end, index] = self._rules.anchorage(bar, bend is not None)
                self.tip[end, index] = path.ends[end] + (2 * end - 1) * extra
        self.laps = [lap for face in self._faces.values() for lap in self._laps(face)]

    def _bar(self, path: Path, end: int) -> BarInBond:
        bars, gap = path.bars, self._gap(path, end, ANCHORAGE_ZONE)
        bar = in_bond(self._frame, bars.member, path.face, bars.diameter, gap)
        return bar._replace(gap_at_bend=self._gap(path, end, BEND_ZONE)) if path.bends[end] else bar

    def _gap(self, path: Path, end: int, diameters: float) -> float:
        """At the most crowded place so near to that end. Lapped bars touch in pairs."""
        bars, section = path.bars, self._frame.concrete.sections[path.bars.member]
        inside, zone = section.width - 2 * section.edge(bars.diameter), diameters * bars.diameter
        low, high = path.ends
        low, high = (max(low, high - zone), high) if end else (low, min(high, low + zone))
        layer = [
            other
            for other in map(self._paths.__getitem__, self._faces[path.line, path.face])
            if other.bars.layer == bars.layer and other.ends[0] < high and low < other.ends[1]
        ]
        gap = inside - 2 * bars.diameter
        for place in {max(other.ends[0], low) for other in layer} if path.face != SIDE else ():
            here = [other for other in layer if other.ends[0] <= place < other.ends[1]]
            count = sum(other.bars.count for other in here)
            ending = sum(other.bars.count for other in here if _is_staggered(other, here))
            taken = sum(other.bars.count * other.bars.diameter for other in here)
            gap = min(gap, clear_gap(inside, taken, count - min(ending, count // 2)))
        return gap

    def _laps(self, face: list[int]) -> list[Lap]:
        """Each bar laps with one other at each end. The soundest and likest pairs come first."""
        paths, rules = self._paths, self._rules
        ranked = []
        for first in face:
            for second in face:
                if self._may_lap(first, second):
                    one, other = paths[first], paths[second]
                    lap = Lap(first, second, 0, other.ends[0], one.ends[1])
                    sizes = one.bars.diameter, other.bars.diameter
                    worth = round(self._worth(lap) / bar_area(min(sizes)), 3)
                    unlike = abs(sizes[0] - sizes[1]), round(abs(one.height - other.height))
                    ranked.append(((-worth, *unlike, lap.high - lap.low), lap))
        left = {(index, end): paths[index].bars.count for index in face for end in (0, 1)}
        laps = []
        for _, lap in sorted(ranked, key=lambda pair: pair[0]):
            if count := min(left[lap.first, 1], left[lap.second, 0]):
                left[lap.first, 1] -= count
                left[lap.second, 0] -= count
                laps.append(replace(lap, count=count))

        def area(lap: Lap) -> float:
            return lap.count * bar_area(
                min(paths[i].bars.diameter for i in (lap.first, lap.second))
            )

        def lapped_share(lap: Lap) -> float:
            """Of the steel that goes on: a bar that stops beside the lap is no part of that."""
            middle, reach = (lap.low + lap.high) / 2, rules.lap_reach * (lap.high - lap.low)
            lapped = sum(
                area(each) for each in laps if abs((each.low + each.high) / 2 - middle) <= reach
            )
            passing = (
                paths[i].bars
                for i in face
                if paths[i].ends[0] < middle - reach and middle + reach < paths[i].ends[1]
            )
            return lapped / (lapped + sum(each.count * bar_area(each.diameter) for each in passing))

        laps = [replace(lap, lapped_share=lapped_share(lap)) for lap in laps]
        return [replace(lap, area=self._worth(lap)) for lap in laps]

    def _may_lap(self, first: int, second: int) -> bool:
        """Bars that overlap so far that each is anchored beyond the shift need no lap."""
        one, other = self._paths[first], self._paths[second]
        overlap = one.ends[1] - other.ends[0]
        if overlap <= 0 or one.assumed[1] or other.assumed[0] or not _is_staggered(one, [other]):
            return False
        frame, member = self._frame, one.bars.member
        longest = self.anchorage[1, first] + self.anchorage[0, second]
        if frame.is_column[member]:
            crowded = in_bond(frame, member, TOP, one.bars.diameter, gap=0.0)
            longest = max(longest, self._rules.lap(crowded, 1.0) + PASSES)
        else:
            longest += 2e3 * frame.shift[member]
        least = self._rules.least_lap(max(one.bars.diameter, other.bars.diameter))
        chainage, bays = frame.chainage, frame.bays
        start, anchors = chainage.line_start[one.line], bays.anchors[:, bays.line == one.line]
        is_inside = anchors.min() - 0.05 <= start + other.ends[0] / 1e3
        is_inside &= start + one.ends[1] / 1e3 <= anchors.max() + 0.05
        return bool(
            is_inside and one.bars.layer == other.bars.layer and least - 1e-6 <= overlap <= longest
        )

    def _worth(self, lap: Lap) -> float:
        """8.7.3: each bar carries its strength times the lap's length over that which it needs."""
        rules, bars = self._rules, (self._bars[lap.first][1], self._bars[lap.second][0])
        apart = abs(self._paths[lap.first].height - self._paths[lap.second].height)
        apart -= (bars[0].diameter + bars[1].diameter) / 2
        length = (
            lap.high - lap.low - rules.lap_for_distance(min(bar.diameter for bar in bars), apart)
        )
        return min(
            bar_area(bar.diameter) * min(max(length, 0.0) / rules.lap(bar, lap.lapped_share), 1.0)
            for bar in bars
        )


def _is_staggered(path: Path, others: list[Path]) -> bool:
    """Whether another starts and ends well after it."""
    return any(
        min(other.ends[0] - path.ends[0], other.ends[1] - path.ends[1]) >= PASSES
        for other in others
    )
