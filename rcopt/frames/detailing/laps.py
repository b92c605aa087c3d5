"""Laps in bars that are longer than the stock: staggered, away from peaks, and where there is
room."""

import math
from dataclasses import replace

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.frames.detailing.anchorage import MARGIN
from rcopt.frames.detailing.curtailment import Curtailment
from rcopt.frames.detailing.demands import greatest_between
from rcopt.frames.detailing.links import long_enough_for_links
from rcopt.frames.detailing.rows import BarRow, mass_of_bars
from rcopt.frames.schedule.shapes import LENGTH_STEP
from rcopt.frames.structure.bond import in_bond
from rcopt.frames.structure.paths import legs_of
from rcopt.frames.structure.sections import bar_area
from rcopt.model.materials import STEEL_DENSITY

_STEP = 125.0  # mm between the places that are tried
_PEAK = 0.8  # of its bay's greatest demand, above which a place is used only if no other will do
# In kg: the charge for such a place, and for one that has the greatest demand short of that.
_AT_A_PEAK, _NEAR_A_PEAK = 1000.0, 2.0
_LINK_OVER_LEG = 5.0  # a link's length over that of the leg which crosses a lap, roughly


def lapped(curtailment: Curtailment, rows: list[BarRow]) -> tuple[float, list[BarRow]]:
    """What the laps cost, and the pieces."""
    stock = 1e3 * curtailment.stretch.frame.concrete.detailing.stock_length - LENGTH_STEP
    bays = curtailment.stretch.bay_limits
    cost, pieces, taken = 0.0, [], list[tuple[float, float]]()
    for row in rows:
        if row.length <= stock:
            pieces.append(row)
            continue
        places, lengths, costs = _places(curtailment, rows, row, bays, taken)
        wanted = curtailment.areas.wanted
        is_mirrored = len(bays) > 2 and np.allclose(wanted, wanted[::-1], rtol=1e-6)
        is_mirrored &= math.isclose(sum(row.ends), bays[0] + bays[-1], abs_tol=1.0)
        more, chosen = _cheapest(row, places, lengths, costs, stock, is_mirrored)
        laps = [
            (places[each] - lengths[each] / 2, places[each] + lengths[each] / 2) for each in chosen
        ]
        starts = [(row.ends[0], row.bends[0]), *((low, None) for low, _ in laps)]
        stops = [*((high, None) for _, high in laps), (row.ends[1], row.bends[1])]
        for (start, first), (stop, last) in zip(starts, stops, strict=True):
            pieces.append(replace(row, ends=(float(start), float(stop)), bends=(first, last)))
        cost, taken = cost + more, taken + laps
    return cost, pieces


def _places(
    curtailment: Curtailment,
    rows: list[BarRow],
    row: BarRow,
    bays: Floats,
    taken: list[tuple[float, float]],
) -> tuple[Floats, Floats, Floats]:
    """The middles of possible laps, their lengths, and their costs."""
    stretch, size = curtailment.stretch, row.diameter
    frame, rules = stretch.frame, stretch.frame.code.detailing
    # Laps are crowded, so the gap between bars is given no credit.
    bar = in_bond(frame, stretch.member, stretch.face, size, gap=0.0)
    full, anchorage = MARGIN * rules.lap(bar, 1.0), rules.anchorage(bar, is_bent=False)
    full = long_enough_for_links(frame, stretch.member, size, full)
    middle, reach = (bays[0] + bays[-1]) / 2, (bays[-1] - bays[0]) // (2 * _STEP)
    places = np.union1d(middle + _STEP * np.arange(-reach, reach + 1), bays[1:-1])
    low, high = max(row.ends[0], stretch.places[0]), min(row.ends[1], stretch.places[-1])
    places = places[(places - full / 2 > low + anchorage) & (places + full / 2 < high - anchorage)]

    def greatest(values: Floats, half: float) -> Floats:
        first = np.maximum(stretch.places.searchsorted(places - half, "right") - 1, 0)
        return greatest_between(
            values, first, np.minimum(stretch.places.searchsorted(places + half), len(values) - 1)
        )

    def beside(other: BarRow) -> Flags:
        return (other.ends[0] < places + full / 2) & (places - full / 2 < other.ends[1])

    others = [other for other in rows if other is not row]
    is_clamped = (
        abs(np.subtract.outer(places, bays[1:-1])).min(axis=1, initial=np.inf)
        < rules.least_lap(size) / 2 - 1
    )
    links = rules.lap_links(size, full, 1.0)[0] * ~is_clamped
    # A shorter lap would need closer links, and beside other bars it could be taken for theirs.
    is_full = (links > 0) | np.any([0 * places, *map(beside, others)], axis=0)
    share = np.where(is_full, 1.0, greatest(curtailment.share(row), anchorage))
    lengths = (
        2
        * LENGTH_STEP
        * np.ceil(np.maximum(share * full, rules.least_lap(size)) / (2 * LENGTH_STEP))
    )

    wanted, bay = curtailment.areas.wanted, bays[1:-1].searchsorted(stretch.places)
    peaks = np.maximum(
        np.maximum.reduceat(wanted, np.flatnonzero(np.diff(bay, prepend=-1))),
        curtailment.ladder.area(0),
    )
    demand = greatest(wanted / peaks[np.unique(bay, return_inverse=True)[1]], full / 2)
    costs = (
        mass_of_bars(row.count, size, 1.0) * lengths
        + _NEAR_A_PEAK * demand
        + _AT_A_PEAK * (demand > _PEAK)
    )
    section = frame.concrete.sections[stretch.member]
    costs += links * lengths * _LINK_OVER_LEG * section.width * STEEL_DENSITY / 1e3
    costs += (
        curtailment.terms.mark_charge
        + frame.concrete.detailing.bar_charge * row.count
        + 1e-7 * abs(places - middle)
    )

    single, width = np.zeros((2, len(places)))
    area, has_layers = row.count * bar_area(size) + 0 * places, np.full(len(places), row.layer > 1)
    for other in others:
        single += (count := beside(other) * (other.layer == row.layer) * other.count)
        width += count * other.diameter
        area += (
            ((other.ends[0] < places) & (places < other.ends[1]))
            * other.count
            * bar_area(other.diameter)
        )
        has_layers |= beside(other) & (other.layer > 1)
    thickest = np.where(single > 0, max(other.diameter for other in rows), size)
    between_laps = np.maximum(row.count - 1 - single, 0)
    width += 2 * row.count * size + between_laps * rules.lap_gap(thickest)
    width += (row.count + single - 1 - between_laps) * frame.code.clear_spacing(thickest)
    fits = width <= section.width - 2 * frame.sections.edge(stretch.member, thickest)
    fits &= ~has_layers | (row.count * bar_area(size) <= rules.most_lapped_in_layers * area)
    for low, high in taken:
        fits &= abs(places - (low + high) / 2) > 2 * rules.lap_reach * np.maximum(
            lengths, high - low
        )
    return places[fits], lengths[fits], costs[fits]


def _cheapest(
    row: BarRow, places: Floats, lengths: Floats, costs: Floats, stock: float, is_mirrored: bool
) -> tuple[float, list[int]]:
    """The laps that leave no piece longer than the stock. Mirrored ones are found for one half."""
    start, stop = row.ends[0] - sum(legs_of(row.bends[0])), row.ends[1] + sum(legs_of(row.bends[1]))
    lows, highs, middle = places - lengths / 2, places + lengths / 2, sum(row.ends) / 2
    total, before = np.where(highs - start <= stock, costs, np.inf), np.full(len(places), -1)
    for index in np.flatnonzero(np.isinf(total) & ((places < middle + 1) | (not is_mirrored))):
        earlier = np.where(
            (highs[index] - lows <= stock) & (highs + lengths < lows[index]), total, np.inf
        )
        before[index] = earlier.argmin()
        total[index] = earlier.min() + costs[index]
    if is_mirrored:
        is_apart = (2 * (middle - lows) <= stock) & (highs + lengths / 2 < middle)
        whole = np.where(
            abs(places - middle) < 1, 2 * total - costs, np.where(is_apart, 2 * total, np.inf)
        )
    else:
        whole = np.where(stop - lows <= stock, total, np.inf)
    if not np.isfinite(whole).any():
        return math.inf, []
    chosen = [int(whole.argmin())]
    while before[chosen[-1]] >= 0:
        chosen.append(int(before[chosen[-1]]))
    images = [
        int(abs(places + places[each] - 2 * middle).argmin()) for each in chosen
    ] * is_mirrored
    return float(whole.min()), sorted({*chosen, *images})
