"""From the printed bars to the steel that works at each cross-section, by 8.4."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from .section import Steel
from .structure import Member, Structure

Row = dict[str, Any]  # of `bars` in the JSON

LINK = 0.010  # where none is printed
LAYER_GAP = 0.025  # 8.2(2), with aggregate of 20 mm
BEARING = 0.2  # the least width of a support, or of a load at a free end
FACES = ("top", "bottom", "side")


@dataclass(frozen=True)
class Bar:
    """One printed row. Positions run along the whole line of members."""

    member: Member
    face: str
    layer: int
    count: int
    diameter: float
    ends: tuple[float, float]
    straight: tuple[float, float]
    anchorage: float

    @property
    def area(self) -> float:
        return self.count * math.pi * self.diameter**2 / 4

    def laps_onto(self, other: "Bar") -> bool:
        """Whether the other takes over, with too short an overlap for both to be anchored in it."""
        staggered = self.ends[0] < other.ends[0] and self.ends[1] < other.ends[1]
        return staggered and self.ends[1] - other.ends[0] < self.anchorage + other.anchorage


class Reinforcement:
    def __init__(self, structure: Structure, rows: list[Row]) -> None:
        self.structure = structure
        self.half_joints = {
            name: [self._half_joint(member, node) for node in (member.start, member.end)]
            for name, member in structure.members.items()
        }
        self.offsets: dict[str, float] = {}
        self.bars: dict[str, list[Bar]] = {}
        self.links: dict[str, list[Row]] = defaultdict(list)
        for row in rows:
            if row["face"] == "links":
                self.links[row["member"]].append(row)
        main = [row for row in rows if row["face"] not in ("links", "ties")]
        for line in structure.lines():
            joints = [0.0, *accumulate(member.length for member in line)]
            self.offsets |= {member.name: at for member, at in zip(line, joints, strict=False)}
            bars = [self._bar(r, m, joints) for m in line for r in main if r["member"] == m.name]
            for member in line:
                low = self.offsets[member.name] + 1e-3
                high = low + member.length - 2e-3
                self.bars[member.name] = [
                    bar for bar in bars if bar.straight[0] < high and bar.straight[1] > low
                ]

    def _bar(self, row: Row, member: Member, joints: list[float]) -> Bar:
        if row["face"] not in FACES:
            raise ValueError(f"the judge does not know the face {row['face']}")
        offset = self.offsets[member.name]
        start, end = sorted(offset + member.position(row[key]) for key in ("from", "to"))
        legs = list(row.get("bends") or [0.0, 0.0])[:: -1 if member.drawn_backward else 1]
        if len(legs) == 1:
            legs = [legs[0], 0.0] if _bent_at_start(start, end, legs[0], joints) else [0.0, legs[0]]
        diameter = row["diameter_mm"] / 1e3
        # Figure 8.2: bond is poor near the top of a member that is cast lying down.
        good = row["face"] != "top" or member.section.depth <= 0.25
        anchorage = self.structure.materials.anchorage_length(
            diameter, good or self.structure.is_column(member)
        )
        straight = (start + legs[0], end - legs[-1])
        layer = row.get("layer") or 1
        return Bar(
            member, row["face"], layer, row["count"], diameter, (start, end), straight, anchorage
        )

    def steel(self, member: Member, at: float, shift: float = 0.0) -> Steel:
        """Inclined cracks carry a section's tension as far as the shift, so the least counts."""
        places = {min(max(each, 0.0), member.length) for each in (at - shift, at, at + shift)}
        options = [self.working(member, place) for place in sorted(places)]
        rows: dict[float, float] = defaultdict(float)
        for face in FACES:
            sets = ([(bar, share) for bar, share in each if bar.face == face] for each in options)
            for bar, share in min(sets, key=lambda each: sum(b.area * part for b, part in each)):
                rows[round(self._height(bar, member), 4)] += share * bar.area
        return tuple(sorted((height, round(area, 8)) for height, area in rows.items()))

    def working(self, member: Member, at: float) -> list[tuple[Bar, float]]:
        """The bars at a section, each with the share of its strength that bond has built up."""
        offset = self.offsets[member.name]
        position = offset + at
        # Within a joint, anchorage counts from the joint's face: 9.2.1.4(3).
        after = max(position, offset + self.half_joints[member.name][0])
        before = min(position, offset + member.length - self.half_joints[member.name][1])
        working = []
        for face in FACES:
            bars = [bar for bar in self.bars[member.name] if bar.face == face]
            shares = [
                (bar, min(1.0, min(after - bar.ends[0], bar.ends[1] - before) / bar.anchorage))
                for bar in bars
                if bar.straight[0] < after and before < bar.straight[1]
            ]
            working += _without_laps(shares)
        return working

    def _half_joint(self, member: Member, node: str) -> float:
        crossing = [each for each in self.structure.meeting(node) if not each.in_line_with(member)]
        size = "width" if self.structure.grillage else "depth"
        return max([BEARING, *(getattr(each.section, size) for each in crossing)]) / 2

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
        section = member.section
        if bar.face == "side":
            return section.top - section.depth / 2
        inset = self.side_cover(member) + bar.diameter / 2
        face = [each for each in self.bars[member.name] if each.face == bar.face]
        for layer in range(1, bar.layer):
            beside = [
                each.diameter
                for each in face
                if each.layer == layer and each.ends[0] < bar.ends[1] and bar.ends[0] < each.ends[1]
            ]
            outer = max(beside, default=bar.diameter)
            inset += outer + max(outer, LAYER_GAP)
        if bar.face == "top":
            return section.top - inset
        if self.structure.is_column(member):
            return section.bottom + inset
        # Tops are flush, so the bottom bars of a shallower beam stay high in a deeper one.
        return section.top - min(section.depth, bar.member.section.depth) + inset


def _bent_at_start(start: float, end: float, leg: float, joints: list[float]) -> bool:
    """A single bend is at the end that leaves the line, or else where it turns at a joint."""
    outside = (joints[0] - start, end - joints[-1])
    if max(outside) > 0:
        return outside[0] > outside[1]
    misses = [min(abs(corner - each) for each in joints) for corner in (start + leg, end - leg)]
    return misses[0] < misses[1]


def _without_laps(shares: list[tuple[Bar, float]]) -> list[tuple[Bar, float]]:
    """Bars that hand their force over to others count, with those others, as the greater set."""
    laps = [(a, b) for a, _ in shares for b, _ in shares if a.laps_onto(b)]
    if not laps:
        return shares
    ending, starting = ({id(bar) for bar in side} for side in zip(*laps, strict=True))
    greater = max(sum(b.area for b, _ in shares if id(b) in side) for side in (ending, starting))
    lapped = ending | starting
    scale = min(1.0, greater / sum(bar.area * share for bar, share in shares if id(bar) in lapped))
    return [(bar, share * scale if id(bar) in lapped else share) for bar, share in shares]
