"""The bars of a schedule, placed along straight lines of members. Sizes are in mm."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.results import ConcreteCheck, ScheduleLine
from rcopt.model.lines import Line
from rcopt.model.reinforced import ConcreteSection
from rcopt.model.structure import Structure
from rcopt.report.drawing.sheet import width_of

DIAMETER = "\N{LATIN CAPITAL LETTER O WITH STROKE}"
PITCH = 260.0  # between bars that are drawn out


@dataclass(frozen=True)
class Piece:
    bars: ScheduleLine
    mark: int
    start: float
    end: float
    axis_distance: float  # of its centre, from its face

    @property
    def label(self) -> str:
        bars = self.bars
        text = f"({self.mark}) {bars.count} {DIAMETER}{bars.diameter:g}"
        if bars.legs:
            return f"{text} at {bars.spacing:g}" + f", {bars.legs} legs" * (bars.legs != 2)
        legs = "/".join(f"{1e3 * bend:.0f}" for bend in bars.bends)
        return (
            f"{text} L{1e3 * bars.length:.0f}"
            + f", bent {legs}" * bool(legs)
            + f", layer {bars.layer}" * (bars.layer > 1)
        )


@dataclass(frozen=True)
class Strip:
    """A line of members. Its own axes run along it from its start, and up from its top face."""

    line: Line
    section: ConcreteSection
    pieces: list[Piece]
    is_column: bool

    @property
    def length(self) -> float:
        return 1e3 * self.line.length

    def place(self, *points: tuple[float, float]) -> Floats:
        """A column stands upright, with its top face to the left."""
        return np.array(points)[:, ::-1] * [-1, 1] if self.is_column else np.array(points)

    def layer(self, piece: Piece) -> str:
        return "BARS-COLUMN" if self.is_column else f"BARS-{piece.bars.face.upper()}"

    def label_middle(self, piece: Piece) -> float:
        """Over the middle of a bar, but clear of the legs at the ends."""
        half = width_of(piece.label) / 2 + 40
        middle = (max(piece.start, 0.0) + min(piece.end, self.length)) / 2
        return max(min(middle, self.length - half), half)

    def shape(self, piece: Piece, level: float, bend: float) -> list[tuple[float, float]]:
        """Past the line's ends a bar may turn, upward if `bend` is 1."""
        start = max(piece.start, 0.0) if piece.bars.turns[0] else piece.start
        end = min(piece.end, self.length) if piece.bars.turns[1] else piece.end
        before = [(start, level + bend * (start - piece.start))] * (start > piece.start + 5)
        after = [(end, level + bend * (piece.end - end))] * (piece.end > end + 5)
        return [*before, (start, level), (end, level), *after]


def strips(
    structure: Structure, sections: tuple[ConcreteSection, ...], check: ConcreteCheck
) -> list[Strip]:
    pieces = _pieces(structure, check)
    return [
        Strip(line, sections[first], pieces[line], structure.members[first].name in check.columns)
        for line in check.lines
        for first in line.members[:1]
    ]


def drawn_out(strip: Strip, face: str) -> list[tuple[float, Piece]]:
    """A level for each bar of a face, at which it and its label meet no other.

    A bent bar lies far enough out for its leg to stay clear of the beam."""
    levels: list[list[tuple[float, float]]] = []
    found = []
    bars = [piece for piece in strip.pieces if piece.bars.face == face]
    for piece in sorted(bars, key=lambda p: p.end - p.start):
        middle, half = strip.label_middle(piece), width_of(piece.label) / 2
        low, high = min(piece.start, middle - half) - 100, max(piece.end, middle + half) + 100
        level = int(max([0.0, *piece.bars.bends]) * 1e3 // PITCH)
        while level < len(levels) and any(a < high and low < b for a, b in levels[level]):
            level += 1
        levels += [[] for _ in range(level + 1 - len(levels))]
        levels[level].append((low, high))
        found.append((level * PITCH, piece))
    return found


def _pieces(structure: Structure, check: ConcreteCheck) -> dict[Line, list[Piece]]:
    """The schedule, placed along the lines."""
    places = {
        structure.members[member].name: (line, line.offsets[rank + (not forward)], forward)
        for line in check.lines
        for rank, (member, forward) in enumerate(zip(line.members, line.forward, strict=True))
    }
    axis_distances, covers = {}, defaultdict(list)
    for bars, axis_distance in zip(check.bars, check.axis_distances.tolist(), strict=True):
        line = places[structure.members[bars.member].name][0]
        axis_distances[line, str(bars.face), bars.layer, bars.diameter] = axis_distance
        covers[line].append(axis_distance - bars.diameter / 2)
    found = defaultdict(list)
    for each in check.schedule.lines:
        line, origin, forward = places[each.member]
        start, end = sorted(
            1e3 * (origin + (at if forward else -at)) for at in (each.start, each.end)
        )
        if each.legs:
            axis_distance = min(covers[line], default=40.0) - each.diameter / 2
        else:
            axis_distance = axis_distances[line, each.face, each.layer, each.diameter]
        found[line].append(
            Piece(each, check.schedule.marks[each.cutting], start, end, axis_distance)
        )
    return found
