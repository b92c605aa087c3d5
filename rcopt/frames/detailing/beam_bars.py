"""Choosing the bars of beams.

Each face of a line of beams has two corner bars that run its whole length. Wherever they are not
enough there is a patch of further bars of one size, which stop one by one as the zones allow.
"""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.design.beam_steel import BeamSteel, main_bars
from rcopt.frames.detailing.cages import FIXING, MOST_LAYERS, Cage
from rcopt.frames.structure.provision import bars_in_tension
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.model.reinforced import FACES, Bars
from rcopt.sections.cracked import in_bending
from rcopt.sections.ultimate import Layer
from rcopt.solver import NoDesignError

_WIDEST_SIZE_RATIO = 2.1  # between the bars of one face
_TRIAL_DEPTHS = np.array([0.68, 0.8, 0.87, 0.92, 0.96, 1.0, 1.03])  # of the usual d
_ROUNDS = 8
_CUT_TO = 0.05  # m


@dataclass(frozen=True)
class BeamBars:
    """The bars, and the area and effective depth that they give each zone's face."""

    bars: tuple[Bars, ...]
    area: Floats
    d: Floats


def choose_beam_bars(steel: BeamSteel, moments: Floats) -> BeamBars:
    """One face's bars change what the other needs, so the choice is iterated."""
    zones = steel.zones
    chooser, d = _Chooser(steel), steel.usual_d
    trial_depths = _TRIAL_DEPTHS[:, None] * d
    own = np.array(
        [
            zones.greatest_in_group(steel.in_tension(moments, each, d[zones.opposite])[0])
            for each in trial_depths
        ]
    )
    least = steel.required(moments, trial_depths[-1])
    for _ in range(_ROUNDS):
        chosen = chooser.choose(trial_depths, np.maximum(own, least))
        required = np.maximum(
            steel.required(moments, chosen.d), zones.kept_to_supports(chosen.area)
        )
        short = chosen.area < required * (1 - 1e-9)
        if not short.any():
            break
        least = zones.greatest_in_group(np.where(short, required, least))
    return chosen


class _Chooser:
    """Arrays are by size of corner bar, size of the other bars, and zone's face."""

    def __init__(self, steel: BeamSteel) -> None:
        self.steel, self.zones, self.frame = steel, steel.zones, steel.zones.frame
        self.sizes = np.array(main_bars(self.frame.concrete.materials.steel.bars), float)
        self.cage = Cage(
            self.frame, self.zones.member, self.sizes[:, None, None], self.sizes[:, None]
        )
        ratio = self.sizes[:, None] / self.sizes
        self.matched = np.maximum(ratio, 1 / ratio)[:, :, None] <= _WIDEST_SIZE_RATIO

    def choose(self, trial_depths: Floats, needed: Floats) -> BeamBars:
        zones = self.zones
        others, allowed = self._fewest(trial_depths, needed)
        per_metre = self.cage.cost(others)
        cost = np.where(allowed, per_metre * zones.length, np.inf)
        corner, other = np.zeros((2, len(zones)), np.intp)
        bars: list[Bars] = []
        for _, entries in groupby(
            np.lexsort((zones.face, zones.line)), lambda i: (zones.line[i], zones.face[i])
        ):
            at = np.fromiter(entries, np.intp)
            corner[at], other[at] = self._sizes(at, others[:, :, at], cost[:, :, at])
            counts = others[corner[at], other[at], at]
            bars += self._laid(at, self.cage.picked(corner[at], other[at], at), counts)
        every = corner, other, np.arange(len(zones))
        cage = self.cage.picked(*every)
        return BeamBars(tuple(bars), cage.area(others[every]), cage.d(others[every]))

    def _fewest(self, trial_depths: Floats, needed: Floats) -> tuple[Floats, Flags]:
        """The fewest other bars for the area required at their own d, and for the crack width."""
        zones, frame, code = self.zones, self.frame, self.frame.code
        others = self.cage.others_for(needed[-1])
        cracking = frame.sections.cracking_moment(zones.member, code.tensile_strength)
        cracks = np.maximum(zones.characteristic_moment, zones.quasi_permanent_moment) > cracking
        open_ = np.nonzero(self.matched & self.cage.fits(others))
        while len(at := open_[2]):
            cage, count = self.cage.picked(*open_), others[open_]
            area, d = cage.area(count), cage.d(count)
            # The required area is convex in d, so its chords are safe.
            above = np.clip((trial_depths[:, at] < d).sum(axis=0), 1, len(trial_depths) - 1)
            low, high = trial_depths[above - 1, at], trial_depths[above, at]
            share = np.minimum((d - low) / (high - low), 1.0)
            need = needed[above - 1, at] * (1 - share) + needed[above, at] * share
            bars = bars_in_tension(
                frame,
                zones.member[at],
                zones.face[at],
                d,
                area,
                cage.diameter(count),
                cage.outer_bars(count),
            )
            moment = zones.quasi_permanent_moment[at]
            state = in_bending(bars.shape, Layer(area, d), code.modular_ratio, moment)
            too_wide = cracks[at] & (code.crack_width(bars, state) > code.crack_limit)
            short = (area < need * (1 - 1e-9)) | too_wide
            others[open_] += short
            open_ = tuple(index[short & cage.fits(count + 1)] for index in open_)
        fits = self.cage.fits(others) & (self.cage.area(others) <= self.steel.most)
        return others, self.matched & fits

    def _sizes(self, at: Ints, others: Floats, cost: Floats) -> tuple[int, Ints]:
        """For one face of one line: the corner bars' size, and the others' in each zone."""
        zones = self.zones
        member, face = int(zones.member[at[0]]), int(zones.face[at[0]])
        anchorage = np.array([self.frame.anchorage(member, face, size) for size in self.sizes])
        usual_anchorage = self.frame.anchorage(member, face, USUAL_BAR)
        ends = 2 * anchorage * (bar_area(self.sizes) + FIXING)
        started = np.maximum(np.diff(others, prepend=0.0), 0.0)
        cost = cost + started * ends[:, None]
        best, choice = np.inf, (0, 0 * at)
        for corner in np.flatnonzero(np.isfinite(cost.min(axis=1)).all(axis=1)):
            in_use = np.flatnonzero((others[corner] * np.isfinite(cost[corner])).any(axis=0))
            gaps = zones.low[at[in_use[1:]]] - zones.high[at[in_use[:-1]]]
            # Extra bars whose anchorages could meet share a size; failing that, all of them do.
            for apart in (gaps > 2 * usual_anchorage, gaps > np.inf):
                starts = np.append(0, in_use[1:][apart])
                between = np.concatenate([[np.inf], gaps[apart], [np.inf]])
                room = np.minimum(between[:-1], between[1:]) / 2
                by_patch = np.where(
                    anchorage[:, None] <= room,
                    np.add.reduceat(cost[corner], starts, axis=1),
                    np.inf,
                )
                total = by_patch.min(axis=0).sum() + 2 * ends[corner]
                if total < best - 1e-6:
                    best = total
                    choice = (
                        int(corner),
                        np.repeat(by_patch.argmin(axis=0), np.diff(starts, append=len(at))),
                    )
        if np.isinf(best):
            worst = at[np.isinf(cost).sum(axis=(0, 1)).argmax()]
            raise NoDesignError(
                f"{self.frame.names[zones.member[worst]]} is too small: no bars that are strong "
                f"enough and limit the cracks fit in {MOST_LAYERS} layers of its {FACES[face]} "
                f"({self.frame.code.clause(Rule.FIT)}); make it wider or deeper"
            )
        return choice

    def _laid(self, at: Ints, cage: Cage, counts: Floats) -> list[Bars]:
        zones = self.zones
        member, face = int(zones.member[at[0]]), int(zones.face[at[0]])
        low, high = zones.low[at].tolist(), zones.high[at].tolist()
        stretches = Counter({(low[0], high[-1], float(cage.corner[0]), 1): 2})
        for rank in range(1, int(counts.max()) + 1):
            layers = cage.layer(np.array(float(rank)))
            runs: list[list[int]] = []
            for zone in np.flatnonzero(counts >= rank).tolist():
                anchorage = self.frame.anchorage(member, face, cage.other[zone]) + _CUT_TO
                if (
                    runs
                    and cage.other[runs[-1][1]] == cage.other[zone]
                    and low[zone] - high[runs[-1][1]] < 2 * anchorage
                ):
                    runs[-1][1] = zone
                else:
                    runs.append([zone, zone])
            stretches.update(
                (low[a], high[b], float(cage.other[a]), int(layers[a])) for a, b in runs
            )
        return [self._anchored(face, count, *stretch) for stretch, count in stretches.items()]

    def _anchored(
        self, face: int, count: int, low: float, high: float, size: float, layer: int
    ) -> Bars:
        chainage = self.frame.chainage
        member = int(chainage.member_at(low + 1e-5))
        anchorage = self.frame.anchorage(member, face, size)
        start, end = sorted(
            float(chainage.local(member, each)) for each in (low - anchorage, high + anchorage)
        )
        start, end = math.floor(start / _CUT_TO) * _CUT_TO, math.ceil(end / _CUT_TO) * _CUT_TO
        return Bars(member, FACES[face], count, size, round(start, 3), round(end, 3), layer)
