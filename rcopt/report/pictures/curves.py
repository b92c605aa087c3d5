"""Forces and resistances along members, sampled for drawing."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from rcopt.arrays import Floats, ranges
from rcopt.statics.segments import Segments, Stations, peaks

# By member, rows of (position, greatest, least) in order of position.
Envelope: TypeAlias = dict[int, Floats]
# By member, stretches as rows of (start, end, value). One that slopes ends with its last value.
Steps: TypeAlias = dict[int, Floats]

_SAMPLES = 20  # to a member


@dataclass(frozen=True)
class Diagram:
    """`main` is filled and labelled. Positive values go toward the underside."""

    name: str
    title: str
    unit: str
    main: Envelope
    main_name: str
    elastic: Envelope = field(default_factory=dict)
    resistance: Steps = field(default_factory=dict)
    caption: str = ""
    side: int = 1  # -1 puts positive values on top
    signed: bool = True  # whether labels show the sign

    def greatest(self, members: list[int]) -> float:
        parts = [each[m][:, 1:] for each in (self.main, self.elastic) for m in members if m in each]
        parts += [self.resistance[m][:, 2:] for m in members if m in self.resistance]
        return max((float(abs(part).max()) for part in parts), default=0.0)


def stations(segments: Segments, more: Sequence[Floats] = ()) -> Stations:
    """Both ends of every segment, points between, and `more` positions for each segment."""
    spans = segments.end - segments.start
    counts = np.ceil(_SAMPLES * spans / segments.lengths[segments.member]).astype(np.intp)
    segment, step = ranges(0 * counts, counts + 1)
    position = segments.start[segment] + spans[segment] * step / counts[segment]
    segment = np.concatenate([segment, *(np.arange(len(spans)) for _ in more)])
    distinct = np.unique(np.c_[segment, np.concatenate([position, *more]).round(9)], axis=0)
    return Stations(distinct[:, 0].astype(np.intp), distinct[:, 1])


def by_member(segments: Segments, at: Stations, *values: Floats) -> dict[int, Floats]:
    """Rows of the position and the values there."""
    rows = np.column_stack([at.position, *values])
    return dict(enumerate(np.split(rows, np.searchsorted(at.segment, segments.first[1:]))))


def envelope(segments: Segments, cubics: Floats) -> Envelope:
    """The envelope of the cubics, sampled at the exact peaks too, so labels match the tables."""
    peak_positions = []
    for sign in (1, -1):
        values, positions = peaks(sign * cubics, segments.start, segments.end)
        peak_positions.append(positions[values.argmax(axis=0), np.arange(len(segments))])
    at = stations(segments, peak_positions)
    values = at.values(cubics)
    return by_member(segments, at, values.max(axis=0), values.min(axis=0))


def steps(rows: Iterable[tuple[int, float, float, float]]) -> Steps:
    """From rows of (member, start, end, value). Equal neighbours become one."""
    found: dict[int, list[list[float]]] = defaultdict(list)
    for member, start, end, value in rows:
        last = found[member][-1] if found[member] else None
        if last and abs(last[1] - start) < 1e-9 and abs(last[2] - value) < 1e-9:
            last[1] = end
        elif np.isfinite(value):
            found[member].append([start, end, value])
    return {member: np.array(each) for member, each in found.items() if each}


def segment_slopes(segments: Segments, resistance: Floats) -> Steps:
    """From the sagging and the hogging resistance at the start and at the end of each segment."""
    rows = [
        np.c_[segments.start, segments.end, way * resistance[..., face].T]
        for face, way in enumerate((1, -1))
    ]
    table, member = np.vstack(rows), np.tile(segments.member, 2)
    is_known = np.isfinite(table[:, 2])
    return {int(each): table[is_known & (member == each)] for each in np.unique(member[is_known])}
