"""The bars of all the beams: their top faces, and then their bottom faces."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, product

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.frames.detailing.demands import Need
from rcopt.frames.detailing.faces import FaceBars, Faces
from rcopt.frames.detailing.light_bars import hangers, side_bars
from rcopt.frames.detailing.like_lines import LineShape, Priced, families
from rcopt.frames.detailing.marks import merge_marks
from rcopt.frames.detailing.rows import BarRow, fixing_charge
from rcopt.frames.detailing.shortfall import shortfall
from rcopt.frames.detailing.stations import LineStations
from rcopt.frames.detailing.stretches import Stretch, Stretches
from rcopt.frames.schedule.shapes import LENGTH_STEP
from rcopt.frames.structure.room import Rooms
from rcopt.model.reinforced import BOTTOM, TOP, Bars
from rcopt.sections.beams import BeamBending
from rcopt.solver import NoDesignError

_COMPRESSION_ROUNDS, _COMPRESSION_MARGIN = 3, 1.02
_SINGLY_REINFORCED = 0.1  # of b d2 fcd: no section takes compression steel for a smaller moment
_NEARLY_SYMMETRIC = 0.05  # of the greatest moment
_SHORT_OVERLAP = 25.0  # diameters: no more than two bars need to enter a support


@dataclass(frozen=True)
class BeamBars:
    bars: list[Bars]
    lines: list[list[tuple[int, bool]]]  # in families with the same top bars
    compressed: Flags  # by face and station: where compression steel is counted


@dataclass(frozen=True)
class _Served:
    """A stretch with its bars, which are placed along its line."""

    stretch: Stretch
    rows: list[BarRow]
    d: Floats
    cost: float


class BeamLines:
    """`legs` is by member: the links' legs, each of which needs a bar in both faces."""

    def __init__(self, stations: LineStations, rooms: Rooms, method: str) -> None:
        self._stations, self._frame = stations, stations.frame
        self._stretches, self.faces = Stretches(stations, rooms), Faces(self._frame, method)
        self.legs: Ints = np.full(len(self._frame.names), 2)

    def choose(self, demands: Floats) -> BeamBars:
        """The depth of one face's bars sets the compression steel in the other, so this
        iterates."""
        frame, demands, compression = self._frame, demands.copy(), np.zeros(demands.shape[1:])
        lines = [
            list(line.members)
            for line in frame.chainage.lines
            if not frame.is_column[line.members[0]]
        ]
        for _ in range(_COMPRESSION_ROUNDS):
            tops, alike = self._serve(
                [self._stretch(members, TOP, []) for members in lines], demands
            )
            served = [*tops, *self._bottoms(tops, demands)]
            needed = self._compression(demands[Need.DESIGN], served)
            if (needed <= compression).all():
                break
            compression = np.maximum(compression, _COMPRESSION_MARGIN * needed)
            demands[Need.ANCHORED] = np.maximum(demands[Need.ANCHORED], compression)
        in_lines = [
            [(tops[each].stretch.line, is_turned) for each, is_turned in family] for family in alike
        ]
        return BeamBars(list(self._placed(served)), in_lines, compression > 0)

    def _stretch(self, part: list[int], face: int, above: list[BarRow]) -> Stretch:
        return self._stretches.of(part, face, int(self.legs[part].max()), above)

    def _serve(
        self, stretches: list[Stretch], demands: Floats
    ) -> tuple[list[_Served], list[list[tuple[int, bool]]]]:
        """With the families of stretches that have the same bars."""
        detailing = self._frame.concrete.detailing

        def choose(index: int, needed: Floats, copies: int) -> Priced[FaceBars]:
            stretch = stretches[index]
            if not (found := self.faces.choose(stretch, needed, copies)):
                worst = int(stretch.members[needed[Need.DESIGN].argmax()])
                raise shortfall(
                    stretch, worst, lambda each: bool(self.faces.choose(each, needed, copies))
                )
            mass, marks = sum(row.mass for row in found.rows), {row.mark for row in found.rows}
            return Priced(found, mass, fixing_charge(found.rows, detailing), len(marks))

        shapes = [_shape(index, each, demands) for index, each in enumerate(stretches)]
        found, served = families(shapes, choose, detailing), {}
        for family in found:
            for index, is_turned in dict(family.lines[::-1]).items():
                stretch, bars = stretches[index], family.cage.bars
                rows = [row.mirrored(stretch.nodes[-1]) if is_turned else row for row in bars.rows]
                rows, cost = (
                    [row.moved(stretch.origin) for row in rows],
                    family.cost(detailing) / family.count,
                )
                served[index] = _Served(stretch, rows, bars.d[:: -1 if is_turned else 1], cost)
        return [served[index] for index in range(len(stretches))], [
            family.lines for family in found
        ]

    def _bottoms(self, tops: list[_Served], demands: Floats) -> list[_Served]:
        """Each span has its own bars, and so has each section. But where those crowd a support,
        or must be anchored beyond it, bars that run through may be better."""
        frame, sections = self._frame, self._frame.concrete.sections

        def kind(member: int) -> object:
            return sections[member].width, sections[member].depth, sections[member].edge(0.0)

        parts = [
            (list(part), top.rows) for top in tops for _, part in groupby(top.stretch.part, kind)
        ]
        spans = [
            (rank, self._stretch(list(span), BOTTOM, above))
            for rank, (part, above) in enumerate(parts)
            for _, span in groupby(part, frame.bays.of_member.__getitem__)
        ]
        found: dict[int, list[_Served]] = defaultdict(list)
        for (rank, _), each in zip(
            spans, self._serve([span for _, span in spans], demands)[0], strict=True
        ):
            found[rank].append(each)
        crowded = {
            rank
            for rank, own in found.items()
            if any(self._is_crowded(*pair) for pair in pairwise(own))
        }
        doubtful = [
            rank
            for rank, own in found.items()
            if rank in crowded or any(_overlap_far(*pair) for pair in pairwise(own))
        ]
        try:
            through = self._serve(
                [self._stretch(parts[rank][0], BOTTOM, parts[rank][1]) for rank in doubtful],
                demands,
            )[0]
        except NoDesignError:
            doubtful, through = [], []  # and the check judges their room
        for rank, other in zip(doubtful, through, strict=True):
            if rank in crowded or other.cost < sum(each.cost for each in found[rank]):
                found[rank] = [other]
        return [each for own in found.values() for each in own]

    def _is_crowded(self, left: _Served, right: _Served) -> bool:
        """Whether the bars of two spans lack room side by side, even if none of them touch."""
        section = self._frame.concrete.sections[left.stretch.member]
        for start in right.rows:
            ending = [
                row
                for row in left.rows
                if row.layer == start.layer and row.ends[1] + LENGTH_STEP > start.ends[0]
            ]
            here = ending + [
                row
                for row in right.rows
                if row.layer == start.layer and row.ends[0] <= start.ends[0]
            ]
            thickest, bars = max(row.diameter for row in here), sum(row.count for row in here)
            taken = sum(row.count * row.diameter for row in here) + (
                bars - 1
            ) * self._frame.code.clear_spacing(thickest)
            if ending and taken > section.width - 2 * section.edge(thickest):
                return True
        return False

    def _compression(self, moment: Floats, served: list[_Served]) -> Floats:
        """In mm2, by the face that it lies in and by station."""
        frame, laws, needed = self._frame, self._frame.code.laws, np.zeros(moment.shape)
        d = np.tile(frame.sections.greatest_d[self._stations.member], (2, 1))
        for each in served:
            d[each.stretch.face, each.stretch.stations] = each.d
        width = frame.sections.width[self._stations.member]
        face, at = np.nonzero(
            moment > _SINGLY_REINFORCED * width * d**2 * laws.concrete_strength / 1e6
        )
        members = self._stations.member[at]
        shape, near = (
            frame.sections.shape(members, face),
            frame.sections.depth[members] - d[1 - face, at],
        )
        bending = BeamBending(shape, d[face, at], near, laws, frame.code.singly_reinforced)
        needed[1 - face, at] = (
            np.maximum(moment[face, at] - bending.limit_moment, 0.0)
            * bending.compression_per_moment
        )
        return needed

    def _placed(self, served: list[_Served]) -> Iterator[Bars]:
        frame, by_line = self._frame, defaultdict(list)
        for each in served:
            by_line[each.stretch.line].append(each)
        # A bar that grows stays within its stretch, or where it already reaches.
        movable = [
            (
                each.rows,
                (
                    each.stretch.origin + each.stretch.places[0],
                    each.stretch.origin + each.stretch.places[-1],
                ),
            )
            for each in served
        ]
        merge_marks(movable, frame.concrete.detailing.mark_charge)
        for line, own in by_line.items():
            members = list(frame.chainage.lines[line].members)
            rows = [(each.stretch.part, row) for each in own for row in each.rows]
            rows += [(members, row) for row in hangers(frame, members, own[0].rows)]
            rows += [(members, row) for member in members for row in side_bars(frame, member)]
            yield from (row.placed(frame, self._owner(part, row)) for part, row in rows)

    def _owner(self, members: Sequence[int], row: BarRow) -> int:
        """A top bar belongs to the narrowest member that it lies in, and else to that at its
        middle."""
        middle = sum(row.ends) / 2

        def rank(member: int) -> tuple[float, ...]:
            section, (low, high) = (
                self._frame.concrete.sections[member],
                self._frame.outlines.extent(member),
            )
            size = (section.width, -section.edge(row.diameter)) if row.face == TOP else (0, 0)
            return (
                high <= row.ends[0] or low >= row.ends[1],
                *size,
                max(low - middle, middle - high),
            )

        return min(members, key=rank)


def _shape(index: int, stretch: Stretch, demands: Floats) -> LineShape:
    """A symmetric stretch whose moments are nearly so is designed for their mirrored envelope. What
    is left is mostly the chance of which arrangements of live load were tried."""
    own, shapes = demands[:, stretch.face, stretch.stations], (stretch.shape(1), stretch.shape(-1))
    moments = own[: Need.QUASI_PERMANENT]
    is_near = abs(moments - moments[:, ::-1]).max() <= _NEARLY_SYMMETRIC * moments.max()
    if shapes[0] == shapes[1] and is_near and stretch.frame.concrete.detailing.sharing:
        own = np.maximum(own, own[:, ::-1])
    return LineShape(index, *shapes, own)


def _overlap_far(left: _Served, right: _Served) -> bool:
    pairs = product(left.rows, right.rows)
    return any(one.ends[1] - other.ends[0] > _SHORT_OVERLAP * one.diameter for one, other in pairs)
