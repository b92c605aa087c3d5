"""Choosing the bars of columns, line by line."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.rules import Rule, Topic
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.detailing.column_layouts import ColumnLayout, layouts
from rcopt.frames.detailing.column_runs import ColumnRuns
from rcopt.frames.detailing.ladder import want_of_cover
from rcopt.frames.detailing.lifts import EndShares, Lift, LiftBars, lifts_of
from rcopt.frames.detailing.like_lines import LineShape, families
from rcopt.frames.detailing.shortfall import MORE_ROOM
from rcopt.frames.structure.bond import PASSES
from rcopt.frames.structure.column_ends import ColumnEnds
from rcopt.frames.structure.columns import ColumnForces
from rcopt.frames.structure.room import Rooms
from rcopt.frames.structure.section_steel import bars_in_tension
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.frames.structure.supports import Junction
from rcopt.model.reinforced import Bars
from rcopt.phrases import too_small
from rcopt.solver import NoDesignError
from rcopt.statics.forces import Forces

# The required steel is worked out for these, and between them by their share of side bars.
_SAMPLES = (
    ColumnLayout(USUAL_BAR, 2, 0),
    ColumnLayout(USUAL_BAR, 3, 1),
    ColumnLayout(USUAL_BAR, 2, 3),
)
_ROUNDS = 10
_BEYOND_THE_ENDS = 3000.0  # mm of a bar, at most
_LEAST_SHARE = 0.6  # of a bar's strength, for which it is lapped: Eq. 8.7
_NEARLY = 0.8  # of the most steel that fits: no more is asked for stiffness, short of a repair
_SIDE_WORTH = 0.5  # of a side bar, where steel in two faces is asked for


AtEnds = dict[Junction, float]  # the area to be anchored where bars stop


@dataclass(frozen=True)
class ColumnBars:
    """Arrays are by column."""

    bars: tuple[Bars, ...]
    lines: list[list[tuple[int, bool]]]  # in families with the same bars
    area: Floats
    worth: Floats  # as steel in two faces
    required: Floats
    ties: Ints  # across the depth, and across the width


class ColumnLines:
    """Tables are by layout and column."""

    def __init__(self, steel: ColumnSteel, rooms: Rooms) -> None:
        self._steel, self._frame = steel, steel.columns.frame
        frame, members = self._frame, steel.columns.members
        self._bars = LiftBars(frame, rooms)
        self._lifts = {
            line: lifts_of(frame, line) for line in np.unique(frame.chainage.line[members]).tolist()
        }
        kinds = [(frame.concrete.sections[m], self._is_lapped(m)) for m in members.tolist()]
        fitting = {kind: set(layouts(frame, *kind)) for kind in set(kinds)}
        self._layouts = sorted(set().union(*fitting.values()))
        table = [(each.size, each.in_face, each.area, each.side_share) for each in self._layouts]
        self._size, self._in_face, self._area, self._side = np.reshape(table, (-1, 4)).T
        self._fits = np.array(
            [[each in fitting[kind] for kind in kinds] for each in self._layouts],
            bool,
        )
        self._fits = self._fits.reshape(len(self._layouts), len(members)) & self._limits_cracks()
        self._runs = ColumnRuns(frame, self._bars, self._lifts, self._layouts)

    def choose(self, states: list[Forces]) -> ColumnBars:
        """The layout sets the steel required, so each choice is confirmed, and made again if need
        be."""
        steel, frame = self._steel, self._frame
        if not len(none := steel.gross):
            return ColumnBars((), [], none, none, none, np.zeros((0, 2), np.intp))
        forces, ends = steel.columns.forces(*states), ColumnEnds(steel.columns, states)
        areas = (
            steel.at_ends(ends) * steel.end_repairs[steel.columns.members.searchsorted(ends.member)]
        )
        at_ends = dict(zip(ends.junctions, areas.tolist(), strict=True))
        # Side bars do nothing to stiffen a column that sways.
        counted = 1 - (1 - _SIDE_WORTH * ~steel.columns.leans) * self._side[:, None]
        stiffest = np.where(self._fits, counted * self._area[:, None], 0.0).max(axis=0, initial=0.0)
        counted = np.where(steel.repairs > stiffest, 1.0, counted)  # they are all that is left
        asked = (
            np.maximum(steel.repairs, np.minimum(steel.stiffening, _NEARLY * stiffest)) / counted
        )
        required, every = self._estimate(forces), np.arange(len(steel.gross))
        is_confirmed = np.zeros(required.shape, bool)
        for _ in range(_ROUNDS):
            shares = np.where(self._fits, np.maximum(required, asked) / self._area[:, None], np.inf)
            lines, chosen = self._choose(shares, forces, at_ends)
            if is_confirmed[chosen, every].all():
                break
            picked = [self._layouts[each] for each in chosen]
            exact = steel.against_buckling(
                forces, [each.layers for each in picked], self._required(forces, picked)
            )
            # What was too hopeful for one layout is so for the others of its size.
            error = np.where(
                self._size[:, None] == self._size[chosen], exact / required[chosen, every], 1.0
            )
            required = np.where(is_confirmed, required, required * np.maximum(error, 1.0))
            required[chosen, every], is_confirmed[chosen, every] = exact, True
            if (exact <= self._area[chosen]).all() and (error <= 1 + 1e-9).all():
                break
        self._last: Ints = chosen
        share = np.maximum(required, asked)[chosen, every] / self._area[chosen]
        ties = [
            self._layouts[each].ties(frame, frame.concrete.sections[m])
            for each, m in zip(chosen, steel.columns.members, strict=True)
        ]
        return ColumnBars(
            tuple(self._laid(lines, chosen, np.minimum(share, 1.0), at_ends)),
            lines,
            self._area[chosen],
            self._area[chosen] * counted[chosen, every],
            required[chosen, every],
            np.reshape(ties, (-1, 2)).astype(np.intp) * ~frame.is_tie[steel.columns.members, None],
        )

    def _is_lapped(self, member: int) -> bool:
        """A line of one lift can do without: its bars may stand in the foundation themselves."""
        first, *others = self._lifts[int(self._frame.chainage.line[member])]
        stock = 1e3 * self._frame.concrete.detailing.stock_length
        return bool(others) or first.length + _BEYOND_THE_ENDS > stock

    def avoid(self, member: int) -> None:
        """From now on, that column does not have the layout that was last chosen for it."""
        column = self._steel.columns.members.searchsorted(member)
        self._fits[self._last[column], column] = False

    def _required(self, forces: ColumnForces, chosen: list[ColumnLayout]) -> Floats:
        columns, size = self._steel.columns, np.array([each.size for each in chosen])
        d = columns.depth - self._frame.sections.axis_distance(columns.members, size)
        side = np.array([each.side_share for each in chosen])
        return self._steel.required(forces, d, side, [each.layers for each in chosen])

    def _estimate(self, forces: ColumnForces) -> Floats:
        count = len(self._steel.gross)
        samples = np.array([self._required(forces, [each] * count) for each in _SAMPLES])
        shares = [each.side_share for each in _SAMPLES]
        return np.array([np.interp(self._side, shares, each) for each in samples.T]).T.reshape(
            -1, count
        )

    def _limits_cracks(self) -> Floats:
        steel, frame, found = (
            self._steel,
            self._frame,
            np.ones((len(self._layouts), len(self._steel.gross)), bool),
        )
        if steel.is_cracked.any() and self._layouts:
            rows, row = np.unique(np.c_[self._size, self._in_face], axis=0, return_inverse=True)
            size, count = rows.T[:, :, None]
            members, area = steel.columns.members, count * bar_area(size) + 0 * steel.gross
            d = steel.columns.depth - frame.sections.axis_distance(members, size)
            bars = bars_in_tension(frame, members, 0 * members + 1, d, area, size, count)
            width = frame.code.crack_width(
                bars, steel.in_service(steel.quasi_permanent, 2 * area, d)
            )
            found = ((width.max(axis=0) <= frame.code.crack_limit) | ~steel.is_cracked)[row.ravel()]
        return found

    def _columns(self, lift: Lift) -> Ints:
        return self._steel.columns.members.searchsorted(lift.members)

    def _choose(
        self, shares: Floats, forces: ColumnForces, at_ends: AtEnds
    ) -> tuple[list[list[tuple[int, bool]]], Ints]:
        """`shares` are those of each layout's strength that each column needs."""
        if (stuck := ~(shares <= 1).any(axis=0)).any():
            raise self._no_room(forces, np.flatnonzero(stuck))
        shapes = []
        for line, lifts in self._lifts.items():
            needs = np.array(
                [
                    self._with_ends(
                        lift,
                        bool(rank) or lift.has_starters,
                        shares[:, self._columns(lift)].max(axis=1),
                        at_ends,
                    )
                    for rank, lift in enumerate(lifts)
                ]
            )
            shape = tuple(
                (
                    lift.section,
                    round(lift.length),
                    tuple(map(self._frame.matrices.lengths.round(4).__getitem__, lift.members)),
                    lift.junctions[0].face,
                    lift.junctions[1].face,
                )
                for lift in lifts
            )
            shapes.append(LineShape(line, shape, None, needs))
        found, chosen = (
            families(shapes, self._runs.best, self._frame.concrete.detailing),
            np.zeros(shares.shape[1], np.intp),
        )
        for family in found:
            for line, _ in family.lines:
                for lift, each in zip(self._lifts[line], family.cage.bars, strict=True):
                    chosen[self._columns(lift)] = each
        for group in np.flatnonzero(np.bincount(self._steel.shared) > 1):
            own = np.flatnonzero(self._steel.shared == group)
            serving = [each for each in chosen[own] if (shares[each, own] <= 1).all()]
            for lift in (lift for lifts in self._lifts.values() for lift in lifts if serving):
                if set(self._columns(lift)) <= set(own):
                    chosen[self._columns(lift)] = max(serving, key=self._area.__getitem__)
        return [family.lines for family in found], chosen

    def _with_ends(self, lift: Lift, is_lapped: bool, shares: Floats, at_ends: AtEnds) -> Floats:
        """Infinite for the layouts that cannot be anchored or lapped."""
        shares = shares.copy()
        ends = [
            end for end, each in enumerate(lift.junctions) if each in at_ends and not each.is_free
        ]
        for size in np.unique(self._size[shares <= 1]):
            if is_lapped and self._bars.lap(lift, size, 1.0) > np.ptp(lift.anchors) - PASSES:
                shares[self._size == size] = np.inf
        lapped = np.flatnonzero(shares <= 1).tolist()
        for each in lapped if ends else ():
            layout = self._layouts[each]
            if any(self._least_share(lift, layout, end, at_ends) > 1 for end in ends):
                shares[each] = np.inf
        if not (shares <= 1).any():
            raise self._no_anchorage(lift, ends, lapped, at_ends)
        return shares

    def _least_share(
        self, lift: Lift, layout: ColumnLayout, end: int, at_ends: AtEnds, deeper: float = 0.0
    ) -> float:
        """Of the strength of the two faces, to be anchored. Infinite if there is no room for it."""
        faces, sides = self._bars.anchored(lift, layout, end, deeper)
        needed = max(at_ends[lift.junctions[end]] - _SIDE_WORTH * sides, 0.0)
        return needed / (layout.area * (1 - layout.side_share)) if needed <= faces else np.inf

    def _laid(
        self, lines: list[list[tuple[int, bool]]], chosen: Ints, share: Floats, at_ends: AtEnds
    ) -> list[Bars]:
        """With charges for marks, all the bars of one size are lapped and anchored alike."""
        frame, size = self._frame, self._size[chosen]
        share = np.maximum(share, _LEAST_SHARE)
        if frame.concrete.detailing.mark_charge:
            share = np.array([share[size == each].max() for each in size])
        bars, at_ends = [], dict(at_ends)
        for family in lines:
            ends = ([end for lift in self._lifts[n] for end in lift.junctions] for n, _ in family)
            for alike in zip(*ends, strict=True):
                if all(end in at_ends for end in alike):
                    at_ends |= dict.fromkeys(alike, max(at_ends[end] for end in alike))
        for lifts in self._lifts.values():
            run = [(lift, self._layouts[chosen[self._columns(lift)[0]]]) for lift in lifts]
            shares = []
            for lift, layout in run:
                own = float(share[self._columns(lift)].max())
                low, high = (self._end_shares(lift, layout, end, own, at_ends) for end in (0, 1))
                shares.append((low, high, max(own, low[0])))
            bars += [row.placed(frame, member) for member, row in self._bars.rows(run, shares)]
        return bars

    def _end_shares(
        self, lift: Lift, layout: ColumnLayout, end: int, share: float, at_ends: AtEnds
    ) -> EndShares:
        if lift.junctions[end] not in at_ends:
            return share, share
        least = min(self._least_share(lift, layout, end, at_ends), 1.0)
        return least, least if lift.junctions[end].is_free else max(least, share)

    def _no_room(self, forces: ColumnForces, stuck: Ints) -> NoDesignError:
        steel, frame = self._steel, self._frame
        lower_bounds = steel.lower_bounds(forces, steel.usual_d)
        governing = np.argmax(list(lower_bounds.values()), axis=0)[stuck]
        reasons = [[*lower_bounds][each].name for each in governing] + [
            "the limit on cracks"
        ] * int(steel.is_cracked[stuck].any())
        names = too_small(frame.names[member] for member in steel.columns.members[stuck])
        return NoDesignError(
            f"{names}: no bars that fit with their laps, within the maximum steel "
            f"({frame.code.clause(Rule.MAX_STEEL)}), are enough for: "
            f"{'; '.join(dict.fromkeys(reasons))}"
            + want_of_cover(frame, int(steel.columns.members[stuck[0]]))
        )

    def _no_anchorage(
        self, lift: Lift, ends: list[int], lapped: list[int], at_ends: AtEnds
    ) -> NoDesignError:
        frame, name = self._frame, self._frame.names[lift.members[0]]
        clause, layouts = frame.code.clause(Topic.ANCHORAGE), [self._layouts[i] for i in lapped]

        def serves(deeper: float) -> bool:
            return any(
                all(self._least_share(lift, each, end, at_ends, deeper) <= 1 for end in ends)
                for each in layouts
            )

        if not layouts:
            return NoDesignError(f"{name} is too small: it is shorter than a lap of its bars")
        nodes = " and ".join(frame.structure.nodes[lift.junctions[end].node].name for end in ends)
        more = next(filter(serves, MORE_ROOM), None)
        remedy = f", or make the member that it meets there {more:g} mm deeper" if more else ""
        return NoDesignError(
            f"{name} is too small: the bars that it needs cannot be anchored at {nodes}, even as "
            f"U-bars ({clause}); enlarge it{remedy}"
        )
