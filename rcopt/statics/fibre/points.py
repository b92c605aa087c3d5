"""The points at which sections are checked: each element's ends, and the peak of its moment."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints


def peak_shares(moment: Floats) -> Floats:
    """Where the moment peaks in each element, as a share of its length; 0.5 if it has no peak."""
    start, middle, end = np.moveaxis(moment, -2, 0)
    bulge = 2 * middle - start - end
    turns = abs(end - start) < 2 * abs(bulge)
    share: Floats = np.divide(end - start, 4 * bulge, out=np.zeros_like(bulge), where=turns)
    return share + 0.5


def parabola(share: Floats) -> list[Floats]:
    """The weights of the three stations in quadratic interpolation."""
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


def checked_points(moment: Floats, state: Ints, station: Ints, element: Ints) -> SectionPoints:
    """The middle station stands for the peak."""
    peak = peak_shares(moment)[state, element]
    return SectionPoints(state, element, np.where(station == 1, peak, station / 2))
