"""From the printed bars to the steel that works at each cross-section."""

import math
from collections import defaultdict
from itertools import accumulate, permutations

from .anchorage import Anchorage, Surroundings
from .bars import FACES, Bar, Row, is_main, read_bar
from .joints import anchorage_face
from .laps import Anchorages, Lap, Working, at_work, staggered
from .section import Layer, Steel
from .structure import Member, Structure

LINK = 0.010  # where none is printed
LAYER_GAP = 0.025  # 8.2(2), with aggregate of 20 mm


class Reinforcement:
    def __init__(self, structure: Structure, rows: list[Row]) -> None:
        self.structure = structure
        self.links: dict[str, list[Row]] = defaultdict(list)
        for row in rows:
            if row["face"] == "links":
                self.links[row["member"]].append(row)
        # By member, with positions along its line.
        self.offsets: dict[str, float] = {}
        self.faces: dict[str, tuple[float, float]] = {}
        self.bars: dict[str, list[Bar]] = {}
        self.laps: dict[str, list[Lap]] = {}
        self.levels: dict[Bar, float] = {}
        self.anchorages: Anchorages = {}
        for line in structure.lines():
            self._place(line, list(filter(is_main, rows)))

    def _place(self, line: list[Member], rows: list[Row]) -> None:
        joints, bars = [0.0, *accumulate(member.length for member in line)], []
        for member, at in zip(line, joints, strict=False):
            start, end = (anchorage_face(self.structure, member, n) for n in member.ends)
            self.offsets[member.name] = at
            self.faces[member.name] = (at + start, at + member.length - end)
            bars += [read_bar(r, member, at, joints) for r in rows if r["member"] == member.name]
        self.levels |= {bar: bar.level or self._usual_level(bar, bars) for bar in bars}
        for bar in bars:
            first, last = (self._anchorage(bar, end, bars, line) for end in (0, 1))
            self.anchorages[bar] = (first, last)
        laps = self._laps(line, bars)
        for member in line:
            low, section = self.offsets[member.name], member.section
            self.laps[member.name] = laps
            self.bars[member.name] = [
                bar
                for bar in bars
                if bar.straight[0] < low + member.length - 1e-3
                and bar.straight[1] > low + 1e-3
                and section.bottom < self._height(bar, member) < section.top
            ]

    def _laps(self, line: list[Member], bars: list[Bar]) -> list[Lap]:
        column, spans = self.structure.is_column(line[0]), [self.faces[m.name] for m in line]
        laps = []
        for first, second in permutations(bars, 2):
            if staggered(first, second, self.anchorages):
                low, high = second.straight[0], first.straight[1]
                splice = column and any(a < (low + high) / 2 < b for a, b in spans)
                # Bars that both reach an end support are anchored side by side.
                if splice or (spans[0][0] < low and high < spans[-1][1]):
                    laps.append(Lap(first, second, splice))
        return laps

    def _anchorage(self, bar: Bar, end: int, bars: list[Bar], line: list[Member]) -> Anchorage:
        at = bar.straight[end] + (-0.05 if end else 0.05)
        # A bar that ends in a joint is still in the section from which it came.
        inside = at + (-1 if end else 1) * min(0.5, (bar.straight[1] - bar.straight[0]) / 2)
        member = next((m for m in line[::-1] if self.offsets[m.name] <= inside), line[0])
        section, side, size = member.section, self.side_cover(member), bar.diameter
        height = self._height(bar, member)
        below_top, above_soffit = section.top - height, height - section.bottom
        # Figure 8.2.
        low = below_top >= 0.3 if section.depth > 0.6 else above_soffit <= 0.25
        layer = [
            each
            for each in bars
            if each.straight[0] <= at <= each.straight[1]
            and abs(self._height(each, member) - height) < (size + each.diameter) / 2
        ] or [bar]
        # Lapped bars touch, so a pair takes one place.
        arriving = [b for b in layer if any(self._takes_over(a, b) for a in layer)]
        leaving = [a for a in layer if any(self._takes_over(a, b) for b in layer)]
        places = sum(each.count for each in layer)
        places -= min(sum(each.count for each in group) for group in (arriving, leaving))
        room = section.width - 2 * side - sum(each.count * each.diameter for each in layer)
        gap = max(room, 0.0) / (places - 1) if places > 1 else math.inf
        if places == 1:
            side = (section.width - size) / 2
        bearing = (gap + size) / 2
        # The longest bars of a layer hold the corners of the links, beside the faces.
        lengths = {each: each.straight[1] - each.straight[0] for each in layer}
        longer = sum(each.count for each in layer if lengths[each] > lengths.get(bar, 0) + 1e-3)
        if places == 1 or (longer < 2 and bar.count > 1):
            bearing = min(bearing, side + size / 2)
        cover = min(below_top, above_soffit) - size / 2
        good = low or self.structure.is_column(member)
        around = Surroundings(good, cover, side, gap, bearing)
        return Anchorage(bar, bar.legs[end], around, self.structure.materials)

    @staticmethod
    def _takes_over(first: Bar, second: Bar) -> bool:
        return all(a + 0.2 < b for a, b in zip(first.straight, second.straight, strict=True))

    def weak_places(self, member: Member) -> list[float]:
        """The ends and middles of laps, which evenly spaced sections could miss."""
        zones = (lap.zone for lap in self.laps[member.name])
        places = (at - self.offsets[member.name] for a, b in zones for at in (a, (a + b) / 2, b))
        return sorted({round(at, 3) for at in places if 1e-3 < at < member.length - 1e-3})

    def steel(self, member: Member, at: float, shift: float = 0.0) -> Steel:
        """Inclined cracks carry a section's tension as far as the shift, so the least counts."""
        here = self.working(member, at)
        if shift:
            places = [max(at - shift, 0.0), min(at + shift, member.length)]
            places += [each for each in self.weak_places(member) if abs(each - at) < shift]
            options = [here, *(self.working(member, place) for place in places)]
            rows = [(each.bar, each.area, 0.0, each.push) for each in here]
            for face in FACES:
                sets = ([each for each in option if each.bar.face == face] for option in options)
                least = min(sets, key=lambda found: sum(each.area * each.pull for each in found))
                rows += [(each.bar, each.area, each.pull, 0.0) for each in least]
        else:
            rows = [(each.bar, each.area, each.pull, each.push) for each in here]
        areas: dict[tuple[float, float, float], float] = defaultdict(float)
        for bar, area, pull, push in rows:
            areas[round(self._height(bar, member), 4), round(pull, 3), round(push, 3)] += area
        return tuple(sorted(Layer(y, round(a, 8), *shares) for (y, *shares), a in areas.items()))

    def working(self, member: Member, at: float) -> list[Working]:
        """The bars at a section, with what bond has built up in them."""
        position, (start, end) = self.offsets[member.name] + at, self.faces[member.name]
        # Within a joint, anchorage counts from the joint's face: 9.2.1.4(3).
        after, before = max(position, start), min(position, end)
        if self.structure.is_column(member):
            after = before = min(after, end)
        present = [
            bar
            for bar in self.bars[member.name]
            if bar.straight[0] < after + 1e-6 and before - 1e-6 < bar.straight[1]
        ]
        faces = ([bar for bar in present if bar.face == face] for face in FACES)
        laps = self.laps[member.name]
        return [
            each for bars in faces for each in at_work(bars, laps, self.anchorages, after, before)
        ]

    def side_cover(self, member: Member) -> float:
        """To the main bars."""
        sizes = (row["diameter_mm"] / 1e3 for row in self.links[member.name])
        return member.section.cover + max(sizes, default=LINK)

    def shift(self, member: Member, at: float, shear: float) -> float:
        """Eq. 9.2, with the steepest strut at which the printed links carry the shear, Eq. 6.8."""
        if self.structure.is_column(member):
            return 0.0
        lever = 0.9 * (member.section.depth - self.side_cover(member))
        drawn, links = member.position(at), self.links[member.name]
        if not links:
            return lever / 0.9
        row = min(links, key=lambda each: max(each["from"] - drawn, drawn - each["to"]))
        area = row["legs"] * math.pi * row["diameter_mm"] ** 2 / 4 / row["spacing_mm"] / 1e3
        cotangent = shear / (area * lever * self.structure.materials.fyd)
        return lever * min(max(cotangent, 1.0), 2.5) / 2

    def _height(self, bar: Bar, member: Member) -> float:
        """Beams in line have flush tops, and columns in line share an axis."""
        if not self.structure.is_column(member):
            return member.section.top - self.levels[bar]
        # Older output cranked a column's bars to the faces of the next one.
        own = bar.member.section
        if bar.level is None and bar.face != "side":
            step = (member.section.depth - own.depth) / 2
            return own.top - self.levels[bar] + (step if bar.face == "top" else -step)
        return own.top - self.levels[bar]

    def _usual_level(self, bar: Bar, bars: list[Bar]) -> float:
        """Where no level is printed, the layers are as close as 8.2 allows."""
        depth = bar.member.section.depth
        if bar.face == "side":
            return depth / 2
        inset = self.side_cover(bar.member) + bar.diameter / 2
        beside = [each for each in bars if each.face == bar.face and bar.overlap(each) > 0]
        for layer in range(1, bar.layer):
            outer = max((b.diameter for b in beside if b.layer == layer), default=bar.diameter)
            inset += outer + max(outer, LAYER_GAP)
        return inset if bar.face == "top" else depth - inset
