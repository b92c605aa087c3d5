"""Choosing links: in each bay one size, at up to three spacings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import groupby, pairwise

import numpy as np

from rcopt.arrays import Flags, Floats, greatest_in
from rcopt.codes.rules import Rule
from rcopt.frames.detailing.rows import mass_of_bars
from rcopt.frames.detailing.stations import Envelopes, LineStations
from rcopt.frames.schedule.shapes import closed_link, tie
from rcopt.frames.structure.confinement import confinements
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.section_steel import SectionSteel
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.frames.structure.webs import Shear, shear_in_webs
from rcopt.model.reinforced import Links
from rcopt.phrases import too_small
from rcopt.solver import NoDesignError
from rcopt.statics.forces import Forces

# In mm: the steps of spacing, the closest links and legs, and the thinnest link.
_STEP, _CLOSEST, _LEG_ROOM, _THINNEST = 25.0, 75.0, 60.0, 6.0
_SHORTEST_RUN = 2  # spacings
_CRUSHED = 1.05  # nearer than this, the check decides at the true depth


class LinkNeed(IntEnum):
    """The rows of a table by station. A greater figure is always more demanding."""

    AREA = 0  # of all the legs, for each mm
    ONE_LEG = 1
    NUMBER = 2  # of links in a mm
    DIAMETER = 3
    LEGS = 4
    SIDE_TIES = 5


def link_sizes(frame: ConcreteFrame, member: int) -> list[float]:
    largest = float(frame.sections.link[member])
    return sorted(
        {each for each in frame.concrete.materials.steel.bars if _THINNEST <= each <= largest}
        or {largest}
    )


def long_enough_for_links(frame: ConcreteFrame, member: int, size: float, lap: float) -> float:
    """A lap's links are spread over a longer one, if they would be too close to fix."""
    needed = frame.code.detailing.lap_links(size, lap, 1.0)[0]
    return lap * max(1.02 * needed * _CLOSEST / bar_area(link_sizes(frame, member)[-1]), 1.0)


def shear_at(
    stations: LineStations, steel: SectionSteel, forces: Envelopes, states: list[Forces]
) -> Shear:
    """Each member is taken at its least depth and steel, in both faces."""
    member = stations.member

    def over_member(values: Floats, way: int) -> Floats:
        return way * np.array([greatest_in(member, way * each) for each in values.T]).T

    steel = replace(
        steel,
        axis_distance=over_member(steel.axis_distance, 1),
        area=over_member(steel.area, -1),
        thinnest=over_member(steel.thinnest, -1),
        thickest=over_member(steel.thickest, 1),
    )
    load = -greatest_in(member, forces.tension)
    return shear_in_webs(
        steel, np.tile(stations.along, (2, 1)), np.tile(forces.shear[:, None], 2), load, states
    )


def link_needs(stations: LineStations, shear: Shear) -> Floats:
    """For shear, and by the limits on spacing. Legs are the fewest at which links can be fixed."""
    frame, code, web = stations.frame, stations.frame.code, shear.web
    member = stations.member[shear.place]
    crushed = np.flatnonzero(shear.greatest > _CRUSHED * code.crushing_shear(web))
    if len(crushed):
        at = crushed[shear.greatest[crushed].argmax()]
        raise NoDesignError(
            f"{too_small(frame.names[each] for each in member[crushed])} for: {Rule.CRUSHING}",
            f"{frame.names[member[at]]}: {shear.greatest[at]:.0f} kN against a limit of "
            f"{code.crushing_shear(web)[at]:.0f} kN ({code.clause(Rule.CRUSHING)})",
        )
    area = np.maximum(code.links_for(web, shear.force, shear.greatest), code.min_links(web))
    along, across, diameter = code.link_limits(web)
    largest = np.array([link_sizes(frame, each)[-1] for each in range(len(frame.names))])[member]
    inside = web.width - 2 * frame.sections.edge(member, USUAL_BAR)
    for_shear = np.minimum(area * _CLOSEST / bar_area(largest), 1 + inside // _LEG_ROOM)
    legs = np.ceil(np.maximum(1 + (inside + largest) / across, for_shear) - 1e-9).clip(2)
    needs = np.zeros((len(LinkNeed), len(stations)))
    for row, values in (
        (LinkNeed.AREA, area),
        (LinkNeed.NUMBER, 1 / along),
        (LinkNeed.DIAMETER, diameter),
        (LinkNeed.LEGS, legs),
    ):
        np.maximum.at(needs[row], shear.place, values)
    return needs


def add_confinement(
    needs: Floats,
    stations: LineStations,
    provision: Provision,
    steel: SectionSteel,
    compressed: Flags,
) -> None:
    """For laps, and round the compression steel that is counted."""
    for each in confinements(provision):
        first, beyond = stations.along.searchsorted([each.low, each.high])
        own = needs[:, first:beyond]
        own[LinkNeed.ONE_LEG] = np.maximum(own[LinkNeed.ONE_LEG], each.one_leg)
        own[LinkNeed.NUMBER] = np.maximum(own[LinkNeed.NUMBER], 1 / each.spacing)
    thinnest = -np.array([greatest_in(stations.member, -each) for each in steel.thinnest.T])
    held = compressed / (stations.frame.code.detailing.held_bar_spacing * thinnest)
    needs[LinkNeed.NUMBER] = np.maximum(needs[LinkNeed.NUMBER], held.max(axis=0))


@dataclass(frozen=True)
class _BayLinks:
    size: float
    cost: float
    runs: list[tuple[float, float, float]]  # in mm along the line: the start, the end, the spacing


def choose_links(
    stations: LineStations, needs: Floats, lines: list[tuple[int, bool]]
) -> Iterator[Links]:
    """The same for all the lines of a family. A second size must be worth its mark."""
    frame, first = stations.frame, lines[0][0]
    shared = np.max(
        [
            needs[:, stations.of_line(line)][:, :: -1 if is_turned else 1]
            for line, is_turned in lines
        ],
        axis=0,
    )
    own, bays = stations.of_line(first), np.flatnonzero(frame.bays.line == first).tolist()
    places = np.round(1e3 * (stations.along[own] - frame.chainage.line_start[first]), 3)
    by_bay = [shared[:, stations.bay[own] == bay] for bay in bays]
    options = [
        _options(frame, bay, places[stations.bay[own] == bay], each)
        for bay, each in zip(bays, by_bay, strict=True)
    ]
    charge = frame.concrete.detailing.mark_charge / len(dict(lines))
    choices = [
        [min(each, key=lambda option: (option.size != size, option.cost)) for each in options]
        for size in (0.0, *sorted({option.size for each in options for option in each}))
    ]
    best = min(
        choices,
        key=lambda each: sum(bay.cost for bay in each) + charge * len({bay.size for bay in each}),
    )
    for line, is_turned in dict(lines[::-1]).items():
        length = 1e3 * frame.chainage.lines[line].length
        for chosen, need in zip(best, by_bay, strict=True):
            legs, ties = need[LinkNeed.LEGS :].max(axis=1).astype(int).tolist()
            for start, end, spacing in chosen.runs:
                stretch = (length - end, length - start) if is_turned else (start, end)
                for member, low, high in _in_members(frame, line, *stretch):
                    yield Links(member, chosen.size, legs, spacing, low, high, side_ties=ties)


def _options(frame: ConcreteFrame, bay: int, places: Floats, needs: Floats) -> list[_BayLinks]:
    member, found = int(frame.bays.member[bay]), []
    section, (legs, ties) = frame.concrete.sections[member], needs[LinkNeed.LEGS :].max(axis=1)
    limits = np.round(
        1e3 * (frame.bays.clear[:, bay] - frame.chainage.line_start[frame.bays.line[bay]]), 3
    )
    widest = 1 / np.maximum(needs[LinkNeed.NUMBER], 1e-9)
    sizes = set.intersection(*(set(link_sizes(frame, each)) for each in frame.bays.members[bay]))
    for size in sorted(sizes or {frame.sections.link[list(frame.bays.members[bay])].min()}):
        by_area = bar_area(size) / np.max(
            [needs[LinkNeed.AREA] / legs, needs[LinkNeed.ONE_LEG], 0 * places + 1e-9], axis=0
        )
        spacing = _STEP * np.floor(np.minimum(by_area, widest) / _STEP + 1e-9)
        if (
            size >= needs[LinkNeed.DIAMETER].max()
            and (spacing >= np.clip(widest - _STEP, _STEP, _CLOSEST)).all()
        ):
            width, depth = (
                each - 2 * section.edge(USUAL_BAR) + 2 * size
                for each in (section.width, section.depth)
            )
            length = (
                closed_link(size, width, depth).length
                + (legs - 2) * tie(size, depth).length
                + ties * tie(size, width).length
            )
            each = mass_of_bars(1, size, length) + frame.concrete.detailing.link_charge * (
                legs - 1 + ties
            )
            runs = _runs(places.clip(*limits), spacing)
            found.append(
                _BayLinks(
                    float(size),
                    each
                    * sum(math.ceil((end - start) / pitch - 1e-6) for start, end, pitch in runs),
                    runs,
                )
            )
    if not found:
        raise NoDesignError(
            f"{frame.names[member]} is too small for its shear or its laps: links of the "
            f"section's `link` size would be closer than {_CLOSEST:g} mm "
            f"({frame.code.clause(Rule.SHEAR)}); enlarge it, or its links"
        )
    return found


def _runs(places: Floats, spacing: Floats) -> list[tuple[float, float, float]]:
    """The fewest links in a run at each end and one between. A step takes the closer of its
    ends."""
    steps = np.minimum(spacing[:-1], spacing[1:])[np.diff(places) > 0]
    places = np.unique(places)
    changes = np.flatnonzero(np.diff(steps, prepend=-1))
    pitch, edges = steps[changes], places[np.append(changes, len(steps))]
    # By the first and the last stretch of the middle run.
    middle = np.minimum.accumulate(
        np.where(np.tri(len(pitch), k=-1, dtype=bool), np.inf, pitch), axis=1
    )
    before = np.append(np.inf, np.minimum.accumulate(pitch)[:-1])[:, None]
    after = np.append(np.minimum.accumulate(pitch[::-1])[::-1][1:], np.inf)

    def whole(length: Floats, own: Floats) -> Floats:
        """An end run takes a whole number of its spacings, at the expense of a wider middle."""
        with np.errstate(invalid="ignore"):
            grown = np.maximum(np.ceil(length / own - 1e-6), _SHORTEST_RUN) * own
        return np.where((own <= middle) & (length > 0), grown, length)

    first, last = (
        whole((edges[:-1] - edges[0])[:, None], before),
        whole(edges[-1] - edges[1:], after),
    )
    between = edges[-1] - edges[0] - first - last
    number = (
        np.ceil(first / before - 1e-6)
        + np.ceil(last / after - 1e-6)
        + np.ceil(between / middle - 1e-6)
    )
    # Of equal numbers, the simplest and then the most even arrangement is taken.
    number += 1e-2 * (1.0 * (first > 0) + (last > 0)) + 1e-7 * abs(first - last)
    at = np.unravel_index(
        np.where(np.isfinite(middle) & (between > 0), number, np.inf).argmin(), middle.shape
    )
    ends = edges[0], edges[0] + first[at], edges[-1] - last[at], edges[-1]
    runs = [
        (*pair, each)
        for pair, each in zip(
            pairwise(ends), (before[at[0], 0], middle[at], after[at[1]]), strict=True
        )
        if pair[1] > pair[0]
    ]
    joined = [list(alike) for _, alike in groupby(runs, key=lambda run: run[2])]
    return [(float(alike[0][0]), float(alike[-1][1]), float(alike[0][2])) for alike in joined]


def _in_members(
    frame: ConcreteFrame, line: int, start: float, end: float
) -> Iterator[tuple[int, float, float]]:
    for member in frame.chainage.lines[line].members:
        low, high = frame.outlines.extent(member)
        if min(high, end) - max(low, start) > 1:
            along = frame.chainage.line_start[line] + np.clip([start, end], low, high) / 1e3
            first, last = sorted((frame.chainage.local(member, along).round(6) + 0.0).tolist())
            yield member, first, last
