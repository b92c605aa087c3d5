"""The true path of each set of bars, in the axes of its line."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.room import Rooms
from rcopt.model.reinforced import BAR_FACES, BOTTOM, SIDE, Bars, Bend

_TOO_SHORT_TO_BEND = 5.0  # diameters
_ARC = np.linspace(0, 1, 7)[:, None]


@dataclass(frozen=True)
class Path:
    """In mm. Pairs are for the low and the high end along the line. Each bend has its mandrel."""

    bars: Bars
    line: int
    face: int
    ends: tuple[float, float]  # of the straight part: a tip, or the corner of a bend
    height: float  # above the line's axis
    inward: int  # 1 if the member's other face is above, or else -1
    bends: tuple[Bend | None, Bend | None]
    assumed: tuple[bool, bool]

    @cached_property
    def corners(self) -> Floats:
        """Of the centre line."""
        return np.array([*self._bent_end(0)[::-1], *self._bent_end(1)])

    @cached_property
    def curve(self) -> Floats:
        """The centre line, with its bends as arcs."""
        radii = [self.radius(end) for end, bend in enumerate(self.bends) for _ in legs_of(bend)]
        points, corners = [self.corners[:1]], self.corners
        for rank, radius in enumerate(radii):
            before, corner, after = corners[rank : rank + 3]
            (one, _), (other, _) = (_unit(each - corner) for each in (before, after))
            turn = math.pi - math.acos(np.clip(one @ other, -1, 1))
            centre = corner + _unit(one + other)[0] * radius / math.cos(turn / 2)
            first, last = (
                corner + each * radius * math.tan(turn / 2) - centre for each in (one, other)
            )
            arc = np.sin((1 - _ARC) * turn) * first + np.sin(_ARC * turn) * last
            points.append(centre + arc / math.sin(turn))
        return np.vstack([*points, corners[-1:]])

    @property
    def legs(self) -> list[float]:
        """From corner to corner."""
        return [_unit(end - start)[1] for start, end in pairwise(self.corners)]

    def radius(self, end: int) -> float:
        bend = self.bends[end]
        return ((bend and bend.mandrel) or 0.0) / 2 + self.bars.diameter / 2

    def _bent_end(self, end: int) -> list[Floats]:
        points, way = [np.array([self.ends[end], self.height])], 2 * end - 1
        if bend := self.bends[end]:
            turn = math.radians(bend.angle)
            onward = np.array([way * math.cos(turn), self.inward * math.sin(turn)]).round(12)
            points.append(points[-1] + bend.leg * onward)
            points += [points[-1] - [way * bend.hook, 0]] if bend.hook else []
        return points


def legs_of(bend: Bend | None) -> list[float]:
    return [each for each in (bend.leg, bend.hook) if each] if bend else []


def find_paths(frame: ConcreteFrame, rooms: Rooms, bars: tuple[Bars, ...]) -> list[Path]:
    paths = [_straight(frame, each) for each in bars]
    levels = _levels(frame, paths)
    return [_placed(frame, rooms, *pair) for pair in zip(paths, levels, strict=True)]


def _straight(frame: ConcreteFrame, bars: Bars) -> Path:
    chainage, member = frame.chainage, bars.member
    line, order = int(chainage.line[member]), int(chainage.direction[member])
    origin = 1e3 * float(chainage.origin[member] - chainage.line_start[line])
    low, high = (round(origin + 1e3 * order * each, 3) for each in (bars.start, bars.end)[::order])
    face, bends, assumed = BAR_FACES.index(bars.face), bars.bends[::order], bars.assumed[::order]
    return Path(
        bars, line, face, (low, high), 0.0, 0, (bends[0], bends[1]), (assumed[0], assumed[1])
    )


def _levels(frame: ConcreteFrame, paths: list[Path]) -> list[float]:
    """From each bar's face to its centre. Layers are spaced for the thickest bar beside them."""
    faces: dict[tuple[int, int], list[Path]] = {}
    for path in paths:
        faces.setdefault((path.line, path.face), []).append(path)

    def level(path: Path) -> float:
        bars, (low, high) = path.bars, path.ends
        outer = frame.concrete.sections[bars.member].edge(bars.diameter) + bars.diameter / 2
        if bars.layer == 1:
            return outer if bars.level is None else bars.level
        beside = (
            each
            for each in faces[path.line, path.face]
            if each.ends[0] < high and low < each.ends[1]
        )
        thickest = max(each.bars.diameter for each in beside)
        return outer + (bars.layer - 1) * (thickest + float(frame.code.clear_spacing(thickest)))

    return [level(path) for path in paths]


def _placed(frame: ConcreteFrame, rooms: Rooms, path: Path, level: float) -> Path:
    """What is left of a straight bar where the concrete ends becomes a leg."""
    member, diameter, outlines = path.bars.member, path.bars.diameter, frame.outlines
    ends, bends = list(path.ends), list(path.bends)
    for end, way in enumerate((-1, 1)):
        last = rooms.last_member(member, path.face, way)
        node = outlines.extent(last)[end]
        overrun = way * (ends[end] - node)
        is_foundation = (
            frame.is_column[last] and frame.bays.ends[frame.bays.of_member[last]][end].is_support
        )
        if (
            path.assumed[end]
            or path.bars.level is not None
            or bends[end]
            or is_foundation
            or overrun <= _TOO_SHORT_TO_BEND * diameter
        ):
            continue
        room = rooms.beyond(last, path.face, way)
        corner = room.corner(level, diameter)
        limit = corner if room.kink else max(corner, room.straight - diameter / 2)
        if overrun > limit + _TOO_SHORT_TO_BEND * diameter:
            ends[end], bends[end] = node + way * corner, Bend(overrun - corner, room.angle)
    least = frame.code.detailing.least_mandrel(diameter)
    low, high = (bend and replace(bend, mandrel=bend.mandrel or least) for bend in bends)
    is_low = path.face == BOTTOM
    height = outlines.bottom[member] + level if is_low else outlines.top[member] - level
    is_low |= path.face == SIDE and level > frame.sections.depth[member] / 2 + 1
    return replace(
        path,
        ends=(ends[0], ends[1]),
        height=float(height),
        inward=2 * is_low - 1,
        bends=(low, high),
    )


def _unit(vector: Floats) -> tuple[Floats, float]:
    length = math.hypot(*vector)
    return vector / max(length, 1e-12), length
