"""The points at which sections are judged: each element's ends, and the crest of its moment."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints


def crest_shares(moment: Floats) -> Floats:
    """How far along each element its moment turns, or 0.5."""
    start, middle, end = np.moveaxis(moment, -2, 0)
    bulge = 2 * middle - start - end
    turns = abs(end - start) < 2 * abs(bulge)
    share: Floats = np.divide(end - start, 4 * bulge, out=np.zeros_like(bulge), where=turns)
    return share + 0.5


def parabola(share: Floats) -> list[Floats]:
    return [(1 - share) * (1 - 2 * share), 4 * share * (1 - share), share * (2 * share - 1)]


@dataclass(frozen=True)
class SectionPoints:
    state: Ints
    element: Ints
    share: Floats  # of the element's length

    def __len__(self) -> int:
        return len(self.state)

    def __getitem__(self, which: Ints) -> "SectionPoints":
        return SectionPoints(self.state[which], self.element[which], self.share[which])

    @property
    def weights(self) -> Floats:
        return np.stack(parabola(self.share), axis=-1)

    def values(self, at_stations: Floats) -> Floats:
        values: Floats = (at_stations[self.state, :, self.element] * self.weights).sum(axis=-1)
        return values


def judged_points(moment: Floats, state: Ints, station: Ints, element: Ints) -> SectionPoints:
    """The middle station stands for the crest."""
    crest = crest_shares(moment)[state, element]
    return SectionPoints(state, element, np.where(station == 1, crest, station / 2))
