"""Ending a bar in the room that there is: straight, with a leg, or with a hook that makes a U."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcopt.arrays import Floats
from rcopt.codes.inputs import BarInBond
from rcopt.codes.protocol import DetailingRules
from rcopt.frames.schedule.shapes import LENGTH_STEP, end_projection
from rcopt.frames.structure.bond import beyond_corner
from rcopt.frames.structure.room import Room
from rcopt.model.reinforced import Bend

# On anchorage lengths, since the check joins the ends of a build-up by a chord.
MARGIN = 1.02
_MANDRELS = 7, 10, 13, 16, 20, 25  # diameters: those above the least that are offered
_GREATEST_MANDREL = 0, 13, 25  # for each kind of `Bending`
_LONGEST_HOOK = 50.0  # diameters


@dataclass(frozen=True)
class Berth:
    """Where bars must end. Distances are in mm beyond the place from which anchorage counts."""

    room: Room
    node: float
    face: float | None  # of a support, which the bars must enter, and where no bend may start
    shift: float = (
        0.0  # that straight bars need besides, where the beam goes on with another section
    )
    setback: float = 0.0  # taken by the legs of other bars
    is_shared: bool = False  # whether the next span's bars end there too

    def widened(self, more: float) -> "Berth":
        return replace(self, node=self.node + more)


class Bending(IntEnum):
    """The bends that may be used. Each includes those before it."""

    USUAL = 0
    WIDE = 1  # on a greater mandrel than the least
    HOOKED = 2  # or on a very great mandrel


class Ending(NamedTuple):
    reach: float  # to the tip, or to the corner of the bend
    bend: Bend | None = None


@dataclass(frozen=True)
class Anchorage:
    """For bars of one size, at a `level` from their face, and so far `behind` the outer layer."""

    rules: DetailingRules
    berth: Berth
    bar: BarInBond
    level: float
    behind: float
    bending: Bending

    @cached_property
    def straight(self) -> float:
        """The length that a straight bar needs for its full strength."""
        return MARGIN * self.rules.anchorage(self.bar, is_bent=False)

    @cached_property
    def furthest(self) -> float:
        """That a straight bar may reach, with room left to round its length."""
        room, size = self.berth.room, self.bar.diameter
        limit = min(room.straight, room.corner(self.level, 0.0)) if room.kink else room.straight
        limit = room.square if self.behind and not room.kink else limit
        return math.floor(self.berth.node + limit - size / 2 - LENGTH_STEP / 2)

    @cached_property
    def least(self) -> float:
        """The reach of a bar that is needed right up to the end."""
        if self.berth.face is None:
            return min(
                self.furthest, self.berth.node + self.rules.least_anchorage(self.bar.diameter)
            )
        return self.berth.face + self.rules.least_anchorage(self.bar.diameter)

    def share(self, inside: Floats) -> Floats:
        """Of the bar's strength: the most that can be had so far inside."""
        reach, length = self._strongest
        return np.minimum(np.maximum((inside + reach) / length, 1e-6), 1.0)

    @cached_property
    def _strongest(self) -> tuple[float, float]:
        """The reach of the best ending, and its length for the full strength."""
        bent = ((worth, self._bent) for worth in self._worths)
        straight = self.furthest - self.berth.shift, self.straight
        return max([straight, *bent], key=lambda pair: pair[0] / pair[1])

    def ending(
        self, inside: Floats, share: Floats, enters: bool, mandrel: float = 0.0
    ) -> Ending | None:
        """The simplest that gives those shares of the strength so far inside, if there is one."""
        least = self.least if enters else -math.inf
        reach = float((self.straight * share - inside).max())
        reach = max(reach + self.berth.shift * (reach > -self.berth.shift), least)
        if reach <= self.furthest + 1e-6:
            return Ending(reach)
        needed = max(float((self._bent * share - inside).max()), least)
        for most, worth in zip(self._bends, self._worths, strict=True):
            if worth >= needed - 1e-6 and (most.mandrel or 0.0) >= mandrel:
                return Ending(self._corner, self._shortened(most, needed))
        return None

    @cached_property
    def _bent(self) -> float:
        return MARGIN * self.rules.anchorage(self.bar, is_bent=True)

    @cached_property
    def _corner(self) -> float:
        corner = self.berth.room.corner(self.level, self.bar.diameter)
        return math.floor(
            self.berth.node
            + corner
            - (self.berth.setback + self.behind) * (not self.berth.room.kink)
        )

    @cached_property
    def _worths(self) -> list[float]:
        return [self._corner + beyond_corner(self.rules, self.bar, each) for each in self._bends]

    @cached_property
    def _bends(self) -> list[Bend]:
        """The longest of each kind that fits: legs before hooks, and tight bends before wide
        ones."""
        size, least = self.bar.diameter, self.rules.least_mandrel(self.bar.diameter)
        mandrels = [
            least,
            *(
                10.0 * math.ceil(each * size / 10)
                for each in _MANDRELS
                if least < each * size and each <= _GREATEST_MANDREL[self.bending]
            ),
        ]
        return sorted(
            (bend for each in mandrels for bend in self._with(each)),
            key=lambda bend: bend.hook > 0,
        )

    def _with(self, mandrel: float) -> Iterator[Bend]:
        room, size = self.berth.room, self.bar.diameter
        tangent = (mandrel + size) / 2 * math.tan(math.radians(abs(room.angle)) / 2)
        if (
            self.berth.face is not None
            and not room.kink
            and self._corner - tangent < self.berth.face
        ):
            return
        # Rounding up the cut length may lengthen a last leg.
        leg = 5.0 * math.floor((room.leg(self.level, size) - LENGTH_STEP) / 5)
        corner = self.level, self._corner - self.berth.node
        is_clear = room.is_clear(corner, size, (mandrel + size) / 2)
        if leg >= self._shortest(mandrel) and is_clear:
            yield Bend(leg, room.angle, 0.0, mandrel)
        leg = 5.0 * math.floor((room.hook_level - self.level - size / 2) / 5)
        if (
            self.bending == Bending.HOOKED
            and room.angle == 90
            and not room.kink
            and leg >= 2 * tangent
        ):
            yield Bend(leg, room.angle, _LONGEST_HOOK * size, mandrel)

    def _shortest(self, mandrel: float) -> float:
        return end_projection(self.bar.diameter, mandrel / 2) - self.bar.diameter / 2

    def _shortened(self, most: Bend, needed: float) -> Bend:
        """Until it is worth just what is needed."""
        radius, turn = (
            ((most.mandrel or 0.0) + self.bar.diameter) / 2,
            math.radians(abs(most.angle)),
        )
        last = needed - self._corner + 2 * radius * math.tan(turn / 2) - radius * turn
        last -= (most.leg - (2 - math.pi / 2) * radius) * (most.hook > 0)
        last = LENGTH_STEP * math.ceil(
            max(last, self._shortest(most.mandrel or 0.0)) / LENGTH_STEP - 1e-9
        )
        return (
            replace(most, hook=min(last, most.hook))
            if most.hook
            else replace(most, leg=min(last, most.leg))
        )
