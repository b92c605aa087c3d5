"""Bars as they are chosen, in mm along their line, and what they cost."""

import math
from dataclasses import dataclass, replace

from rcopt.frames.schedule.shapes import LENGTH_STEP
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import bar_area
from rcopt.model.materials import STEEL_DENSITY
from rcopt.model.reinforced import BAR_FACES, Bars, Bend, Detailing


@dataclass(frozen=True)
class BarRow:
    face: int
    layer: int
    count: int
    diameter: float
    ends: tuple[float, float]
    bends: tuple[Bend | None, Bend | None] = (None, None)
    level: float | None = None  # of side bars
    rungs: tuple[int, int] = (0, 0)  # of its ladder, between which it lies; both 0 for the corners

    @property
    def length(self) -> float:
        legs = sum(bend.leg + bend.hook for bend in self.bends if bend)
        return self.ends[1] - self.ends[0] + legs

    @property
    def mass(self) -> float:
        return mass_of_bars(self.count, self.diameter, self.length)

    @property
    def mark(self) -> object:
        return self.diameter, round(self.length), frozenset(self.bends)

    def mirrored(self, length: float) -> "BarRow":
        ends = round(length - self.ends[1], 3), round(length - self.ends[0], 3)
        return replace(self, ends=ends, bends=(self.bends[1], self.bends[0]))

    def moved(self, distance: float) -> "BarRow":
        return replace(self, ends=(self.ends[0] + distance, self.ends[1] + distance))

    def to_length(self) -> "BarRow":
        """A straight bar grows at both ends to a whole cut length."""
        spare = 0.0 if any(self.bends) else (round_up(self.length) - self.length) / 2
        return replace(self, ends=(self.ends[0] - spare, self.ends[1] + spare))

    def placed(self, frame: ConcreteFrame, member: int) -> Bars:
        chainage, order = frame.chainage, int(frame.chainage.direction[member])
        origin = chainage.line_start[chainage.line[member]]
        start, end = (
            round(float(chainage.local(member, origin + each / 1e3)), 5) + 0.0
            for each in self.ends[::order]
        )
        least = frame.code.detailing.least_mandrel(self.diameter)
        first, last = (
            replace(bend, mandrel=None) if bend and bend.mandrel == least else bend
            for bend in self.bends[::order]
        )
        face = BAR_FACES[self.face]
        return Bars(
            member,
            face,
            self.count,
            self.diameter,
            start,
            end,
            self.layer,
            bends=(first, last),
            level=self.level,
        )


def mass_of_bars(count: float, diameter: float, length: float) -> float:
    return count * bar_area(diameter) * length * STEEL_DENSITY / 1e3


def round_up(length: float) -> float:
    return LENGTH_STEP * math.ceil(length / LENGTH_STEP - 5e-6)


def fixing_charge(rows: list[BarRow], detailing: Detailing) -> float:
    """In kg, without that for the marks."""
    in_layers = {row.face for row in rows if row.layer > 1}
    return detailing.bar_charge * sum(row.count for row in rows) + detailing.layer_charge * len(
        in_layers
    )
