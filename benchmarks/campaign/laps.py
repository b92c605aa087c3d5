"""What the bars of one face are worth at a section, where some hand their force to others: 8.7."""

import math
from dataclasses import dataclass
from functools import partial

from .anchorage import Anchorage
from .bars import Bar

NEAR = 0.1  # a splice this close to a section, as above a kicker, carries that section's force

Anchorages = dict[Bar, tuple[Anchorage, Anchorage]]


@dataclass(frozen=True)
class Lap:
    """A splice is there only to pass force on. Other overlaps may also serve as two anchorages."""

    ending: Bar
    starting: Bar
    splice: bool

    @property
    def zone(self) -> tuple[float, float]:
        return self.starting.straight[0], self.ending.straight[1]

    @property
    def counts(self) -> bool:
        """Eq. 8.11. Its first term is met by any lap that is long enough for its stress."""
        length = self.zone[1] - self.zone[0] + self.ending.legs[1].length
        least = max(15 * min(self.ending.diameter, self.starting.diameter), 0.2)
        return length + self.starting.legs[0].length > least - 1e-3


@dataclass(frozen=True)
class Working:
    """The area that counts, and the shares of fyd that it can reach."""

    bar: Bar
    area: float
    pull: float
    push: float
    taking_over: bool = False


def staggered(first: Bar, second: Bar, anchorages: Anchorages) -> bool:
    """Whether the second takes over, with too short an overlap for both to be anchored in it."""
    in_turn = all(a + 1e-3 < b for a, b in zip(first.straight, second.straight, strict=True))
    both = anchorages[first][1].basic + anchorages[second][0].basic
    return first.face == second.face and in_turn and 0 < first.overlap(second) < both


def at_work(
    bars: list[Bar], laps: list[Lap], anchorages: Anchorages, after: float, before: float
) -> list[Working]:
    """Anchorage is measured from `after` back to a bar's start, and from `before` to its end."""

    def shares(bar: Bar, start: float = 1.0, end: float = 1.0) -> tuple[float, float]:
        first, last = anchorages[bar]
        behind, ahead = after - bar.straight[0], bar.straight[1] - before
        return (
            min(1.0, first.tension(behind, start), last.tension(ahead, end)),
            min(1.0, first.compression(behind, start), last.compression(ahead, end)),
        )

    here = [each for each in laps if _acts(each, bars, after)]
    ending = [bar for bar in bars if any(each.ending is bar for each in here)]
    starting = [bar for bar in bars if any(each.starting is bar for each in here)]
    lapped = list(dict.fromkeys(ending + starting))
    through = [Working(bar, bar.area, *shares(bar)) for bar in bars if bar not in lapped]
    if not lapped:
        return through
    greater = max(sum(bar.area for bar in side) for side in (ending, starting))
    percentage = 100 * greater / (greater + sum(each.area for each in through))
    alpha6 = min(1.5, max(1.0, math.sqrt(percentage / 25)))
    valid = [each for each in here if each.counts]
    counted = {bar for each in valid for bar in (each.ending, each.starting)}
    options = [
        {
            bar: shares(bar, alpha6 if bar in starting else 1, alpha6 if bar in ending else 1)
            for bar in lapped
            if bar in counted
        }
    ]
    if not any(each.splice for each in here):
        options += [{bar: shares(bar) for bar in side} for side in (ending, starting)]
    pulled, pushed = (max(options, key=partial(_force, sense=sense)) for sense in (0, 1))
    pull, push = _force(pulled, 0), _force(pushed, 1)
    # Together they count as the greater set, spread over the levels as the force is.
    limits = min(1.0, pull / greater), min(1.0, push / greater)
    return through + [
        Working(bar, greater * bar.area * share / pull, *limits, bar not in ending)
        for bar, (share, _) in pulled.items()
        if share
    ]


def _force(shares: dict[Bar, tuple[float, float]], sense: int) -> float:
    return sum(bar.area * each[sense] for bar, each in shares.items())


def _acts(lap: Lap, present: list[Bar], position: float) -> bool:
    there = [bar in present for bar in (lap.ending, lap.starting)]
    near = lap.zone[0] - NEAR < position < lap.zone[1] + NEAR
    return all(there) or (lap.splice and near and any(there))
