"""The bar schedule: pieces cut from stock lengths, with their laps, bends and masses."""

import math
from collections.abc import Iterator

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.results import Schedule, ScheduleLine
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.model.lines import Line
from rcopt.model.materials import STEEL_DENSITY
from rcopt.model.reinforced import FACES, Bars, Links

STOCK_LENGTH = 12.0  # m


def schedule(frame: ConcreteFrame, bars: tuple[Bars, ...], links: tuple[Links, ...]) -> Schedule:
    lap_places = _lap_places(frame)
    pieces = [piece for each in bars for piece in _pieces(frame, each, lap_places)]
    pieces += [_link_line(frame, each) for each in links]
    order = {name: index for index, name in enumerate(frame.names)}
    pieces.sort(key=lambda line: order[line.member])
    return Schedule(tuple(pieces))


def _lap_places(frame: ConcreteFrame) -> list[Floats]:
    """The chainages for laps: supports for bottom bars, and midspans for top bars."""
    chainage, supports, middles = frame.chainage, [], []
    for span in frame.spans:
        members = np.array(span.members)
        low, high = chainage.extent(
            members, 0 * chainage.lengths[members], chainage.lengths[members]
        )
        supports += [low.min(), high.max()]
        middles.append((low.min() + high.max()) / 2)
    return [np.sort(supports), np.sort(middles)]


def _pieces(frame: ConcreteFrame, bars: Bars, lap_places: list[Floats]) -> Iterator[ScheduleLine]:
    chainage, face = frame.chainage, FACES.index(bars.face)
    low, high = sorted(float(chainage.along(bars.member, end)) for end in (bars.start, bars.end))
    line = chainage.line[bars.member]
    first, last = float(chainage.line_start[line]), float(chainage.line_end[line])
    lap = min(math.ceil(frame.lap(bars.member, face, bars.diameter) * 20) / 20, STOCK_LENGTH / 2)
    turns = [_must_turn(frame, chainage.lines[line], end, face) for end in (0, -1)]
    while True:
        end = high
        if high - low > STOCK_LENGTH + 1e-6:
            ends = lap_places[face] + lap / 2
            reachable = ends[
                (ends > low + 2 * lap) & (ends <= low + STOCK_LENGTH) & (ends < last - lap)
            ]
            end = float(reachable[-1]) if len(reachable) else min(low + STOCK_LENGTH, high - lap)
        member = int(chainage.member_at(min(max((low + end) / 2, first), last - 1e-6)))
        start_at, end_at = sorted(
            round(float(chainage.local(member, each)), 3) for each in (low, end)
        )
        bends = max(first - low, 0.0) * turns[0], max(end - last, 0.0) * turns[1]
        length = math.ceil(round((end - low) * 100, 3)) / 100
        yield ScheduleLine(
            frame.names[member],
            bars.face,
            bars.layer,
            bars.count,
            bars.diameter,
            start_at,
            end_at,
            length,
            float(bars.count * length * bar_area(bars.diameter) * STEEL_DENSITY),
            bends=tuple(sorted(round(bend, 2) for bend in bends if bend > 0.005)),
            turns=(turns[0], turns[1]),
        )
        if end == high:
            return
        low = end - lap


def _must_turn(frame: ConcreteFrame, line: Line, end: int, face: int) -> bool:
    """Whether bars are bent at an end of their line. They run straight on into the next beam or
    column, and lap there, or into a foundation. The tops of beams are taken as flush."""
    member, node = line.members[end], line.nodes[end]
    if (other := frame.beyond.get((member, node))) is None:
        return not (frame.is_column[member] and any(frame.structure.nodes[node].held))
    steps_up = frame.sections.depth[other] < frame.sections.depth[member]
    return bool(steps_up and face == 0 and not frame.is_column[member])


def _link_line(frame: ConcreteFrame, links: Links) -> ScheduleLine:
    """One piece is a closed link, with a single tie for each leg past two."""
    section = frame.concrete.sections[links.member]
    cover = float(frame.sections.edge(links.member, USUAL_BAR)) - section.link
    width, depth = section.width - 2 * cover, section.depth - 2 * cover
    hooks = 2 * frame.code.link_hook * links.diameter
    in_mm = 2 * (width + depth) + hooks + (links.legs - 2) * (depth + hooks)
    length = math.ceil(in_mm / 10) / 100
    count = math.ceil(round(1e3 * (links.end - links.start) / links.spacing, 6))
    return ScheduleLine(
        frame.names[links.member],
        "links",
        1,
        count,
        links.diameter,
        links.start,
        links.end,
        length,
        float(count * length * bar_area(links.diameter) * STEEL_DENSITY),
        spacing=links.spacing,
        legs=links.legs,
    )
