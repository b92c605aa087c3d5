"""A line of columns as lifts, each with one set of bars, and how those bars start and end.

Lengths are in mm along the line.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rcopt.frames.detailing.anchorage import Anchorage, Bending, Berth, Ending
from rcopt.frames.detailing.column_layouts import ColumnLayout
from rcopt.frames.detailing.links import long_enough_for_links
from rcopt.frames.detailing.rows import BarRow, round_up
from rcopt.frames.schedule.shapes import LENGTH_STEP
from rcopt.frames.structure.bond import PASSES, clear_gap, in_bond
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.room import Rooms
from rcopt.frames.structure.supports import Junction
from rcopt.model.reinforced import BOTTOM, SIDE, TOP, ConcreteSection

_SHORTEST = 2.0  # m: a shorter bay has no room for a lap, and shares its bars with the next


# Of the bars' strength: the least that an end must anchor, and what the rest of the column uses.
EndShares = tuple[float, float]


@dataclass(frozen=True)
class Lift:
    members: tuple[int, ...]
    section: ConcreteSection
    junctions: tuple[Junction, Junction]
    nodes: tuple[float, float]

    @property
    def length(self) -> float:
        return self.nodes[1] - self.nodes[0]

    @property
    def anchors(self) -> tuple[float, float]:
        return self.nodes[0] + 1e3 * self.junctions[0].anchor, self.nodes[1] - 1e3 * self.junctions[
            1
        ].anchor

    @property
    def has_starters(self) -> bool:
        return self.junctions[0].is_support and self.length >= 1e3 * _SHORTEST

    def fits_in(self, other: "Lift") -> bool:
        """Whether its bars can go on into the other."""
        own, next_one = self.section, other.section
        inset = next_one.edge(0.0) - own.edge(0.0) - own.link
        return min(next_one.width - own.width, next_one.depth - own.depth) >= max(2 * inset, 0.0)


def lifts_of(frame: ConcreteFrame, line: int) -> list[Lift]:
    bays, found = frame.bays, list[Lift]()
    for bay in np.flatnonzero(bays.line == line):
        low, high = np.round(
            1e3 * (bays.nodes[:, bay] - frame.chainage.line_start[line]), 3
        ).tolist()
        lift = Lift(
            bays.members[bay],
            frame.concrete.sections[bays.member[bay]],
            bays.ends[bay],
            (low, high),
        )
        if (
            found
            and found[-1].section == lift.section
            and min(found[-1].length, lift.length) < 1e3 * _SHORTEST
        ):
            below = found.pop()
            lift = Lift(
                below.members + lift.members,
                lift.section,
                (below.junctions[0], lift.junctions[1]),
                (below.nodes[0], high),
            )
        found.append(lift)
    return found


class LiftBars:
    """Bars pass up through a floor and lap above it. Where they cannot, or are too few, dowels
    do."""

    def __init__(self, frame: ConcreteFrame, rooms: Rooms) -> None:
        self._frame, self._rooms, self._rules = frame, rooms, frame.code.detailing
        self._shares: dict[object, tuple[float, float]] = {}

    def lap(self, lift: Lift, size: float, share: float) -> float:
        """For that share of the bars' strength; but in full where it needs links of its own."""
        rules = self._rules
        full = rules.lap(in_bond(self._frame, lift.members[0], TOP, size, gap=0.0), 1.0)
        if rules.lap_links(size, full, 1.0)[0]:
            full, share = long_enough_for_links(self._frame, lift.members[0], size, full), 1.0
        return round_up(max(share * full, rules.least_lap(size), PASSES)) + LENGTH_STEP

    def anchored(
        self, lift: Lift, layout: ColumnLayout, end: int, deeper: float
    ) -> tuple[float, float]:
        """The greatest areas that an end could anchor in a joint so much `deeper`: of the two
        faces, and of the sides."""
        if not end and lift.nodes[0] > 0:  # they lap with dowels, or with the bars from below
            return layout.area * (1 - layout.side_share), layout.area * layout.side_share
        key = lift.junctions[end], layout.size, layout.in_face, deeper
        if key not in self._shares:
            rows, zero = self._rows(lift, replace(layout, in_side=1)), np.zeros(1)
            anchorages = [self._anchorage(lift, layout, row, end) for row in rows]
            anchorages = [replace(each, berth=each.berth.widened(deeper)) for each in anchorages]
            faces = sum(
                float(each.share(zero)[0]) / 2 if each.ending(zero, zero, True) else -1.0
                for each in anchorages[:2]
            )
            self._shares[key] = (
                faces,
                min(max(anchorages[2].furthest / anchorages[2].straight, 0.0), 1.0),
            )
        faces, sides = self._shares[key]
        return faces * layout.area * (
            1 - layout.side_share
        ), sides * layout.area * layout.side_share

    def dowels(
        self, below: tuple[Lift, ColumnLayout], above: tuple[Lift, ColumnLayout]
    ) -> list[BarRow]:
        """Those that the upper lift needs, without their ends."""
        rows = self._rows(*above)
        if not self.passes_up(below, above):
            return rows
        levels = self._side_levels(below, above[0])
        sides = sorted(
            rows[2:],
            key=lambda row: -min((abs((row.level or 0.0) - each) for each in levels), default=0.0),
        )
        more = above[1].in_face - below[1].in_face
        return [replace(row, count=more) for row in rows[:2] if more > 0] + sides[
            : max(len(sides) - len(levels), 0)
        ]

    def passes_up(self, below: tuple[Lift, ColumnLayout], above: tuple[Lift, ColumnLayout]) -> bool:
        return below[0].fits_in(above[0]) and below[1].size >= above[1].size

    def rows(
        self,
        chosen: list[tuple[Lift, ColumnLayout]],
        shares: list[tuple[EndShares, EndShares, float]],
    ) -> Iterator[tuple[int, BarRow]]:
        """Each row with its member. `shares` of the strength are needed at each lift's low end, at
        its high end, and in a lap."""
        for rank, ((lift, layout), share) in enumerate(zip(chosen, shares, strict=True)):
            has_starters = lift.has_starters and layout.has_room_to_lap(self._frame, lift.section)
            for row in self._rows(lift, layout):
                if rank or has_starters:
                    row = replace(row, ends=(lift.anchors[0], 0.0))
                else:
                    row = self._ended(lift, layout, row, 0, share[0])
                if rank + 1 < len(chosen) and self.passes_up(chosen[rank], chosen[rank + 1]):
                    top = chosen[rank + 1][0].anchors[0] + self._lap_above(
                        chosen[rank], chosen[rank + 1], shares[rank + 1][2]
                    )
                    own = (
                        lift.anchors[1]
                        + self._anchorage(lift, layout, row, 1).straight * share[1][1]
                    )
                    row = replace(row, ends=(row.ends[0], max(top, own)))
                else:
                    row = self._ended(lift, layout, row, 1, share[1])
                if (rank or has_starters) and not any(row.bends):
                    # It stands clear of the floor by what makes its length whole.
                    row = replace(
                        row, ends=(row.ends[0] + round(row.length, 3) % LENGTH_STEP, row.ends[1])
                    )
                yield lift.members[0], row.to_length()
            if rank:
                yield from self._placed_dowels(chosen[rank - 1], chosen[rank], share[2])
            elif has_starters:
                for row in self._rows(lift, layout):
                    row = replace(row, ends=(0.0, self.lap(lift, layout.size, share[2])))
                    yield (
                        lift.members[0],
                        self._ended(lift, layout, row, 0, (share[2], share[2])).to_length(),
                    )

    def _placed_dowels(
        self, below: tuple[Lift, ColumnLayout], above: tuple[Lift, ColumnLayout], share: float
    ) -> Iterator[tuple[int, BarRow]]:
        """They lie within the lesser width and the lesser depth of the two sections."""
        (lower, _), (upper, layout) = below, above
        lap, foot = self._lap_above(below, above, share), upper.anchors[0]
        own = min(upper, lower, key=lambda lift: (lift.section.width, lift.section.depth))
        depth = min(lower.section.depth, upper.section.depth)
        inset = (own.section.depth - depth) / 2
        down = self.lap(upper, layout.size, share) + self._apart(lower, upper, layout.size)
        for row in self.dowels(below, above):
            if row.level:
                row = replace(row, level=round(row.level * depth / upper.section.depth + inset, 1))
            elif inset:
                row = replace(row, level=own.section.edge(row.diameter) + row.diameter / 2 + inset)
            member = lower.members[-1] if own is lower else upper.members[0]
            yield member, replace(row, ends=(foot - down, foot + lap)).to_length()

    def _lap_above(
        self, below: tuple[Lift, ColumnLayout], above: tuple[Lift, ColumnLayout], share: float
    ) -> float:
        (lower, under), (upper, layout) = below, above
        lap = self.lap(upper, layout.size, share)
        if not lower.fits_in(upper):
            return lap
        levels = self._side_levels(below, upper)
        sides = sorted(
            min(abs(own - each) for each in levels)
            for own in upper.section.side_levels(layout.in_side, layout.size)
            if levels
        )
        apart = self._rules.lap_for_distance(
            layout.size, max(sides[: len(levels)], default=0.0) - layout.size
        )
        return round_up(
            max(
                lap + max(apart, self._apart(lower, upper, layout.size)),
                self._rules.least_lap(under.size) + LENGTH_STEP,
            )
        )

    def _apart(self, lower: Lift, upper: Lift, size: float) -> float:
        return self._rules.lap_for_distance(
            size, abs(upper.section.depth - lower.section.depth) / 2 - size
        )

    def _side_levels(self, below: tuple[Lift, ColumnLayout], upper: Lift) -> list[float]:
        """Of the lower lift's side bars, from the upper lift's top face."""
        lower, layout = below
        step = (upper.section.depth - lower.section.depth) / 2
        return [each + step for each in lower.section.side_levels(layout.in_side, layout.size)]

    def _rows(self, lift: Lift, layout: ColumnLayout) -> list[BarRow]:
        faces = [BarRow(face, 1, layout.in_face, layout.size, (0.0, 0.0)) for face in (BOTTOM, TOP)]
        levels = lift.section.side_levels(layout.in_side, layout.size)
        return faces + [BarRow(SIDE, 1, 2, layout.size, (0.0, 0.0), level=each) for each in levels]

    def _ended(
        self, lift: Lift, layout: ColumnLayout, row: BarRow, end: int, shares: EndShares
    ) -> BarRow:
        """With the share that is wanted, as far as the simplest bends that give the least can."""
        zero, way, (least, wanted) = np.zeros(1), 2 * end - 1, shares
        for bending in Bending:
            anchorage = self._anchorage(lift, layout, row, end, bending)
            if anchorage.share(zero) >= least and anchorage.ending(zero, zero, True):
                break
        straight = round_up(max(wanted * anchorage.straight, anchorage.least))
        reach, bend = min(straight, anchorage.furthest), None
        is_hung = lift.junctions[end].is_joint and self._frame.is_tie[lift.members[0]]
        if is_hung:  # its load must reach the far side of the member that holds it: 6.2.1(9)
            wanted, reach = 1.0, anchorage.furthest
        if lift.junctions[end].is_support:
            reach = max(straight, PASSES)
        elif row.face != SIDE:  # whose legs would meet those of the others
            needed, other = np.minimum(wanted, anchorage.share(zero)), row.bends[0]
            ending = anchorage.ending(zero, needed, True, (other and other.mandrel) or 0.0)
            ending = ending or anchorage.ending(zero, needed, True) or Ending(reach)
            reach, bend = (
                ending
                if ending.bend
                else (min(round_up(max(ending.reach, reach * is_hung)), anchorage.furthest), None)
            )
        place = lift.anchors[end] + way * reach
        if end:
            return replace(row, ends=(row.ends[0], place), bends=(row.bends[0], bend))
        return replace(row, ends=(place, row.ends[1]), bends=(bend, None))

    def _anchorage(
        self,
        lift: Lift,
        layout: ColumnLayout,
        row: BarRow,
        end: int,
        bending: Bending = Bending.HOOKED,
    ) -> Anchorage:
        frame, section, size, junction = (
            self._frame,
            lift.section,
            row.diameter,
            lift.junctions[end],
        )
        room, level = (
            self._rooms.beyond(junction.member, row.face, 2 * end - 1),
            section.edge(size) + size / 2,
        )
        has_face = junction.is_joint or junction.is_support
        berth = Berth(room, round(1e3 * junction.anchor, 1), 0.0 if has_face else None)
        gap = clear_gap(section.width - 2 * section.edge(size), row.count * size, row.count)
        bar = in_bond(frame, junction.member, row.face, size, gap)
        # Legs that have no room side by side lie in two layers: those that turn outward behind.
        other = self._rooms.beyond(junction.member, TOP, 2 * end - 1)
        is_behind = row.face == (TOP if other.across < 0 else BOTTOM)
        if is_behind and not layout.has_room_to_lap(frame, section):
            berth = replace(berth, setback=size + float(frame.code.clear_spacing(size)) + 1)
        return Anchorage(self._rules, berth, bar, level, 0.0, bending)
