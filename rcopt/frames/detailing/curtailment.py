"""Where the bars of one face stop, for one pair of sizes. Lengths are in mm."""

import math
from collections.abc import Callable
from functools import cache, lru_cache, partial
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.detailing.anchorage import Anchorage, Bending, Ending
from rcopt.frames.detailing.ladder import Ladder
from rcopt.frames.detailing.rows import BarRow, round_up
from rcopt.frames.detailing.stretches import Stretch
from rcopt.frames.structure.bond import ANCHORAGE_ZONE, clear_gap, in_bond
from rcopt.frames.structure.sections import bar_area

_TOO_NEAR = 300.0  # between the ends of two sets of bars, which are then made one
_BAR_ANCHORAGE = 40.0  # diameters: about as far as a bar goes past the place that needs it
_NONE = 1e-6  # of a bar


class Terms(NamedTuple):
    bending: Bending
    may_yield: bool  # whether hinges may form
    mark_charge: float  # for this one of all the like stretches


class Areas(NamedTuple):
    """In mm2, at each station."""

    must: Floats
    # More, for the elastic moment. Only a peak may fall short of it, so hinges form at whole bars.
    wanted: Floats
    present: Floats


class _Plan(NamedTuple):
    cost: float
    rows: list[BarRow]  # the longest first


_NOTHING, _IMPOSSIBLE = _Plan(0.0, []), _Plan(math.inf, [])

# Each works out its bends once.
_shared_anchorage: Callable[..., Anchorage] = lru_cache(maxsize=8192)(Anchorage)


class Curtailment:
    """Bars stop in nested sets. Each set's force builds up to stay above the demand, so a station
    that needs 2.5 bars, where the second set of two lies, needs a quarter of that set's
    strength."""

    def __init__(self, stretch: Stretch, ladder: Ladder, areas: Areas, terms: Terms) -> None:
        self.stretch, self.ladder, self.areas, self.terms = stretch, ladder, areas, terms
        self._inside = stretch.places - stretch.places[0], stretch.places[-1] - stretch.places
        self._plan, self._anchorage = cache(self._best), cache(self._new_anchorage)
        self._may_stop = cache(ladder.may_stop)
        # The rungs at each end and near it, which set the gaps between bars.
        zone, others = (
            self._reach + _BAR_ANCHORAGE * ladder.other,
            np.maximum(areas.wanted, areas.present) - ladder.area(0),
        )
        self._near_ends = [
            ladder.rung_for(others[each < zone].max() / bar_area(ladder.other))
            for each in self._inside
        ]
        self._at_ends = [0, 0]
        # Crowded bars are anchored less well, which may call for more of them.
        while True:
            self._count_bars()
            near = [
                self.ladder.rung_for(self._extent[each < _BAR_ANCHORAGE * ladder.other].max())
                for each in self._inside
            ]
            if max(near) > ladder.top or all(map(int.__le__, near, self._at_ends)):
                break
            self._at_ends = list(map(max, near, self._at_ends))

    def rows(self) -> tuple[float, list[BarRow]]:
        """The cost, which is infinite if the bars do not fit, and the bars."""
        if self.ladder.rung_for(self._must.max()) > self.ladder.top:
            return _IMPOSSIBLE
        whole = 0, len(self._must) - 1
        others = self._within(0, whole, None)
        rung = max((row.rungs[1] for row in others.rows), default=0)
        corners = self._rows((0, 0), whole, self._corner_share, rung)
        charge = self.stretch.frame.concrete.detailing.layer_charge * (rung > self.ladder.outer)
        return others.cost + corners.cost + charge, corners.rows + others.rows

    def share(self, row: BarRow) -> Floats:
        """Of a row's strength, that each station needs."""
        return self._share(*row.rungs, slice(None)) if row.rungs[1] else self._corner_share

    def _share(self, low: int, high: int, at: slice) -> Floats:
        """A set is fully anchored at its peak, where a hinge may form. Only at the end of a beam
        that is to stay elastic may it be anchored for its real stress there."""
        share = np.clip((self._wanted[at] - low) / (high - low), 0.0, 1.0)
        is_peak = self.areas.wanted[at] >= self.areas.wanted[at].max() - _NONE
        if self.terms.may_yield or not (
            (is_peak[0] and not at.start) or (is_peak[-1] and at.stop in (None, len(self._must)))
        ):
            share[is_peak] = 1.0
        limited: Floats = self._other_limit[at] * share
        return limited

    @property
    def _reach(self) -> float:
        """From an end, as far as other bars matter to those that are anchored there."""
        return ANCHORAGE_ZONE * max(self.ladder.corner, self.ladder.other)

    def _count_bars(self) -> None:
        """How many other bars each station needs, where the ends limit what a bar can carry."""
        ladder, (must, wanted, present) = self.ladder, self.areas
        in_corners, each = float(ladder.area(0)), bar_area(ladder.other)
        corner_limit, self._other_limit = self._limits(0.0)
        is_limited = np.minimum(corner_limit, self._other_limit) < 1
        self.is_limited = bool((wanted > corner_limit * in_corners)[is_limited].any())
        self._corner_share = np.minimum(wanted / in_corners, corner_limit)

        def others(area: Floats, corner_limit: Floats, other_limit: Floats) -> Floats:
            return np.asarray((area - corner_limit * in_corners) / (other_limit * each) - _NONE)

        self._wanted = others(wanted, corner_limit, self._other_limit)
        # A bar that cannot yield must not be asked to: it is given its elastic moment.
        self._must = np.where(
            is_limited, self._wanted, others(must, corner_limit, self._other_limit)
        )
        if self.is_limited:
            # One bar may lack anchorage at one side of a shift, and another at the other side.
            at_end = np.where(self._inside[0] < self._inside[1], wanted[0], wanted[-1])
            lag = 2e3 * self.stretch.frame.shift[self.stretch.member]
            self._wanted = np.maximum(
                self._wanted, others(np.minimum(wanted, at_end), *self._limits(lag))
            )
        present = (present - in_corners) / each - _NONE
        self._must, self._extent = (
            np.maximum(self._must, present),
            np.maximum(self._wanted, present),
        )

    def _limits(self, lag: float) -> tuple[Floats, Floats]:
        """The shares of their strength that the corner bars and the others can have, so far before
        each station."""
        ladder, shares = self.ladder, []
        for end, rung in enumerate(self._at_ends):
            kinds = (ladder.corner, 0), (ladder.other, len(ladder.in_layers(rung)) - 1)
            inside = (self._inside[end] - lag).clip(0.0)
            shares.append([self._anchorage(end, *kind, rung).share(inside) for kind in kinds])
        corners, others = np.min(shares, axis=0)
        return corners, others

    def _within(self, rung: int, span: tuple[int, int], top: int | None) -> _Plan:
        """The bars above a rung, in all the runs of stations that need them."""
        first, last = span
        is_short = np.zeros(last - first + 3, bool)
        is_short[1:-1] = self._extent[first : last + 1] > rung
        edges = (first + np.flatnonzero(is_short[1:] != is_short[:-1])).tolist()
        done: list[tuple[int, _Plan]] = []
        for start, beyond in zip(edges[::2], edges[1::2], strict=True):
            if self._must[start:beyond].max() <= rung:
                continue
            plan = self._plan(rung, (start, beyond - 1), top)
            while (
                plan.rows
                and done
                and plan.rows[0].ends[0] - done[-1][1].rows[0].ends[1] < _TOO_NEAR
            ):
                start = done.pop()[0]
                plan = self._plan(rung, (start, beyond - 1), top)
            if not plan.rows:
                return _IMPOSSIBLE
            done.append((start, plan))
        return _Plan(
            sum(plan.cost for _, plan in done), [row for _, plan in done for row in plan.rows]
        )

    def _best(self, rung: int, span: tuple[int, int], top: int | None) -> _Plan:
        """One set of bars covers the run, and whatever is cheapest lies within it."""
        top = self.ladder.rung_for(self._must[span[0] : span[1] + 1].max()) if top is None else top
        around = max(span[0] - 1, 0), min(span[1] + 1, len(self._must) - 1)
        at = slice(around[0], around[1] + 1)
        best = _IMPOSSIBLE
        for higher in range(top, rung, -1):
            if self._may_stop(rung, higher):
                own = self._rows((rung, higher), around, self._share(rung, higher, at), top)
                if own.cost < best.cost:
                    inner = self._plans_within(higher, span, top)
                    if own.cost + inner.cost < best.cost - 1e-9:
                        best = _Plan(own.cost + inner.cost, own.rows + inner.rows)
        return best

    def _plans_within(self, rung: int, span: tuple[int, int], top: int) -> _Plan:
        return _NOTHING if rung == top else self._within(rung, span, top)

    def _rows(
        self, rungs: tuple[int, int], span: tuple[int, int], share: Floats, top: int
    ) -> _Plan:
        """A row in each layer, for the bars between two rungs."""
        ladder, frame, rows = self.ladder, self.stretch.frame, []
        size = ladder.other if rungs[1] else ladder.corner
        counts = ladder.in_layers(rungs[1]) if rungs[1] else [ladder.corners]
        is_last = span[0] == 0, span[1] == len(self._must) - 1
        enters = [
            is_last[end] and (not rungs[1] or self._extent[-end] > rungs[0]) for end in (0, 1)
        ]
        for behind, (count, below) in enumerate(
            zip_longest(counts, ladder.in_layers(rungs[0]), fillvalue=0)
        ):
            if count == below:
                continue
            ending = partial(self._ending, size, behind, top, slice(span[0], span[1] + 1), share)
            low, high = ending(0, enters[0]), ending(1, enters[1])
            if low and high and low.bend and high.bend:  # one bar is bent on one mandrel
                mandrel = max(low.bend.mandrel or 0.0, high.bend.mandrel or 0.0)
                low, high = ending(0, enters[0], mandrel), ending(1, enters[1], mandrel)
            if not (low and high):
                return _IMPOSSIBLE
            ends = self.stretch.places[0] - low.reach, self.stretch.places[-1] + high.reach
            rows.append(
                BarRow(
                    self.stretch.face,
                    behind + 1,
                    count - below,
                    size,
                    ends,
                    (low.bend, high.bend),
                    rungs=rungs,
                )
            )
        least = frame.code.detailing.least_mandrel(size)
        is_wide = any(bend and bend.mandrel != least for row in rows for bend in row.bends)
        charges = frame.concrete.detailing.bar_charge * sum(row.count for row in rows)
        charges += self.terms.mark_charge * (len({row.mark for row in rows}) + is_wide)
        return _Plan(charges + sum(row.mass for row in rows), rows)

    def _ending(
        self,
        size: float,
        behind: int,
        top: int,
        at: slice,
        share: Floats,
        end: int,
        enters: bool,
        mandrel: float = 0.0,
    ) -> Ending | None:
        """A straight bar stops a whole number of steps from the nearest node."""
        inside, stretch = self._inside[end][at], self.stretch
        anchorage = self._anchorage(end, size, behind, self._at_ends[end])
        reach = float((self._length(size, top) * share - inside).max())
        if enters or reach > -self._reach:
            if not (ending := anchorage.ending(inside, share, enters, mandrel)) or ending.bend:
                return ending
            reach = max(ending.reach, min(reach, 0.0))
        way, anchor = 2 * end - 1, stretch.places[-end]
        node = stretch.nodes[abs(stretch.nodes - anchor - way * reach).argmin()]
        past = way * (node - anchor)
        return Ending(min(past + round_up(reach - past), anchorage.furthest))

    def _length(self, size: float, rung: int) -> float:
        return self._anchorage(None, size, 0, rung).straight

    def _new_anchorage(self, end: int | None, size: float, behind: int, rung: int) -> Anchorage:
        stretch, ladder = self.stretch, self.ladder
        section = stretch.frame.concrete.sections[stretch.member]
        near = rung if end is None else max(rung, self._near_ends[end])
        gap, at_bend = (
            clear_gap(section.width - 2 * section.edge(size), *ladder.taken(each))
            for each in (near, rung)
        )
        if end is not None and stretch.berths[end].is_shared:
            gap = min(gap, float(stretch.frame.code.clear_spacing(size)))
        bar = in_bond(stretch.frame, stretch.member, stretch.face, size, gap)._replace(
            gap_at_bend=at_bend
        )
        level, rules = (
            section.edge(size) + size / 2 + behind * ladder.pitch,
            stretch.frame.code.detailing,
        )
        return _shared_anchorage(
            rules,
            stretch.berths[end or 0],
            bar,
            level,
            behind * (ladder.pitch + 1),
            self.terms.bending,
        )
