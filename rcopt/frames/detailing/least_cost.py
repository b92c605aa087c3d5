"""A lower bound on the cost of a face's bars, by which most pairs of sizes are never tried."""

import math

import numpy as np

from rcopt.frames.detailing.curtailment import Areas
from rcopt.frames.detailing.ladder import Ladder
from rcopt.frames.detailing.rows import mass_of_bars
from rcopt.frames.detailing.stretches import Stretch
from rcopt.frames.structure.sections import bar_area

_NONE = 2e-6  # of a bar


def least_cost(stretch: Stretch, ladder: Ladder, areas: Areas, mark_charge: float) -> float:
    """In kg. It is infinite where the bars cannot fit."""
    needed = np.maximum([areas.must, areas.wanted], areas.present) - ladder.area(0)
    must, wanted = needed / bar_area(ladder.other) - _NONE
    if (top := ladder.rung_for(must.max())) > ladder.top:
        return math.inf
    detailing, places = stretch.frame.concrete.detailing, stretch.places
    cost = _corners(stretch, ladder, mark_charge) + detailing.layer_charge * (top > ladder.outer)
    if not top:
        return cost

    # The nth further bar lies along each run that wants it, if some station there must have it.
    ranks, count = np.arange(math.ceil(must.max()))[:, None], len(places)
    covered, required = np.zeros((2, len(ranks), count + 1), bool)
    covered[:, :-1], required[:, :-1] = wanted > ranks, must > ranks
    edges = np.flatnonzero(np.diff(covered.ravel(), prepend=False))
    runs = edges.reshape(-1, 2)[np.logical_or.reduceat(required.ravel(), edges)[::2]]
    rank, first = np.divmod(runs[:, 0], count + 1)
    start, end = places[first], places[first + runs[:, 1] - runs[:, 0] - 1]
    # It either bridges the gap before a run, or is a new bar.
    weight = mass_of_bars(1, ladder.other, 1.0)
    gap = np.where(np.diff(rank, prepend=-1) > 0, np.inf, start - np.roll(end, 1))
    new = np.minimum(weight * gap, detailing.bar_charge + mark_charge * (rank == 0))
    return cost + weight * float((end - start).sum()) + float(new.sum())


def _corners(stretch: Stretch, ladder: Ladder, mark_charge: float) -> float:
    frame, size = stretch.frame, ladder.corner
    rules, detailing = frame.code.detailing, frame.concrete.detailing
    length = stretch.places[-1] - stretch.places[0]
    for face in (berth.face for berth in stretch.berths if berth.face is not None):
        length += min(face, 0.0) + rules.least_anchorage(size)
    pieces = math.ceil(length / (1e3 * detailing.stock_length))
    length += (pieces - 1) * rules.least_lap(size)
    charges = pieces * (mark_charge + ladder.corners * detailing.bar_charge)
    return float(mass_of_bars(ladder.corners, size, length) + charges)
