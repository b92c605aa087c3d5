"""Fewer marks: a bar grows to the length of a like one, where that costs less than its own mark."""

from collections import defaultdict
from dataclasses import replace

from rcopt.frames.detailing.rows import BarRow, mass_of_bars
from rcopt.model.reinforced import SIDE

_CLEAR = 100.0  # mm that a bar which grows keeps from the next


def merge_marks(lines: list[tuple[list[BarRow], tuple[float, float]]], charge: float) -> None:
    """In place. Each line has its rows, and the limits between which their ends may move."""
    alike: dict[object, dict[int, list[tuple[int, int]]]] = defaultdict(lambda: defaultdict(list))
    for line, (rows, _) in enumerate(lines):
        for index, row in enumerate(rows):
            if row.face != SIDE and not all(row.bends):
                alike[row.diameter, row.bends[0] or row.bends[1]][round(row.length)].append(
                    (line, index)
                )
    for marks in alike.values():
        lengths = sorted(marks, reverse=True)
        longer = lengths[0]
        for length in lengths[1:]:
            grown = [_grown(*lines[line], index, longer - length) for line, index in marks[length]]
            added = sum(
                mass_of_bars(row.count, row.diameter, longer - length) for row in grown if row
            )
            if not all(grown) or added >= charge:
                longer = length
                continue
            for (line, index), new in zip(marks[length], filter(None, grown), strict=True):
                lines[line][0][index] = new


def _grown(
    rows: list[BarRow], limits: tuple[float, float], index: int, more: float
) -> BarRow | None:
    """Evenly at both ends, as far as each has room. None if it would meet a bar that it did not."""
    row = rows[index]
    beside = [each for each in rows if each.face == row.face]
    low = max(
        [limits[0], *(each.ends[1] + _CLEAR for each in beside if each.ends[1] <= row.ends[0])]
    )
    high = min(
        [limits[1], *(each.ends[0] - _CLEAR for each in beside if each.ends[0] >= row.ends[1])]
    )
    rooms = [
        max(room, 0.0) * (not bend)
        for room, bend in zip((row.ends[0] - low, high - row.ends[1]), row.bends, strict=True)
    ]
    if sum(rooms) < more:
        return None
    before = min(max(more / 2, more - rooms[1]), rooms[0])
    return replace(row, ends=(row.ends[0] - before, row.ends[1] + more - before))
