"""The room that bars have where they must stop, to go straight on or to be bent. Sizes are in
mm."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.lines import members_at
from rcopt.model.reinforced import SIDE, TOP

_AMPLE = 3000.0  # more room than this is of no use
_BAR = 25.0  # allowed for another member's bar, and for the gap beside it
# In degrees: a sharper turn is a square corner. A column's bars follow any rafter that rises.
_GREATEST_KINK, _GREATEST_KNEE = 60.0, 88.0


@dataclass(frozen=True)
class Kink:
    """Bars that meet the outer face of the next member turn to follow it."""

    angle: float  # as in `Bend`: positive where these bars are on the outside of the kink
    own: float  # from the member's axis to the bars' face
    far: float  # from the next member's axis to its outer face

    def corner(self, level: float) -> float:
        """Bars from the inner face lie behind those of the next member."""
        turn, is_outside = math.radians(abs(self.angle)), self.angle > 0
        toward_outside = (self.own - level) * (1 if is_outside else -1)
        behind = level + (0 if is_outside else 2 * _BAR)
        return (self.far - behind - toward_outside * math.cos(turn)) / math.sin(turn)


@dataclass(frozen=True)
class Room:
    """Distances are beyond the node, to the cover. A `level` is measured from the bars' face."""

    straight: float  # for the outer layer
    square: float  # for the whole depth, and inside the bars of a joint: where legs may lie
    across: float  # from the bars' face to where a leg must stop; negative if it turns outward
    hook_level: float  # of a hook's second leg, behind the bars of the other face
    kink: Kink | None = None
    elbow: tuple[float, float] | None = None  # the level and the place round which a leg turns

    def is_clear(self, corner: tuple[float, float], diameter: float, radius: float) -> bool:
        """Whether a bend of that radius, at a level and a place, keeps its cover at the elbow."""
        if not self.elbow:
            return True
        inside = abs(self.elbow[0] - corner[0]), corner[1] - self.elbow[1]
        return math.hypot(*(max(radius - each, 0.0) for each in inside)) <= radius - diameter / 2

    def corner(self, level: float, diameter: float) -> float:
        return self.kink.corner(level) if self.kink else self.square - diameter / 2

    @property
    def angle(self) -> float:
        return self.kink.angle if self.kink else math.copysign(90.0, self.across)

    def leg(self, level: float, diameter: float) -> float:
        return self.across if self.kink else abs(self.across - level) - diameter / 2


class Rooms:
    def __init__(self, frame: ConcreteFrame) -> None:
        self._frame, self._meeting = frame, members_at(frame.structure)
        self.beyond, self._inside = cache(self._beyond), cache(self._within_cover)

    def last_member(self, member: int, face: int, way: int) -> int:
        """Going up (1) or down (-1) its line, the last member in which a member's bars fit."""
        frame, sections = self._frame, self._frame.concrete.sections
        members, own = (
            frame.chainage.lines[frame.chainage.line[member]].members[::way],
            sections[member],
        )
        for other in members[members.index(member) + 1 :]:
            is_flush = face == TOP and not frame.is_column[member]
            if sections[other].width < own.width or (
                sections[other].depth < own.depth and not is_flush
            ):
                break
            member = other
        return member

    def _beyond(self, member: int, face: int, way: int) -> Room:
        """At that end of a member. Side bars are bent as top bars are."""
        frame, section = self._frame, self._frame.concrete.sections[member]
        outlines, cover = frame.outlines, frame.sections.least_cover[member]
        at = outlines.extent(member)[way > 0]
        inside = self._inside(int(frame.chainage.line[member]), section.width, cover)
        top, bottom = outlines.top[member] - cover - 1, outlines.bottom[member] + cover + 1
        surface, inward = (outlines.bottom[member], 1) if face == 0 else (outlines.top[member], -1)
        behind = at - way * min(500 * frame.matrices.lengths[member], section.depth)

        def reach(one: float, other: float) -> float:
            blocked = shapely.box(behind, one, at + way * _AMPLE, other) - inside
            return _AMPLE if blocked.is_empty else min(way * (x - at) for x in blocked.bounds[::2])

        node = int(frame.matrices.ends[member, int(frame.chainage.direction[member] * way > 0)])
        is_joint = len(self._meeting[node]) > 1
        square = reach(bottom, top) - section.link - _BAR * is_joint
        if is_joint and frame.is_column[member]:
            square -= _BAR  # a beam's bars may be in two layers
        layer = (
            surface + inward * (cover + 1),
            surface + inward * (cover + section.link + 1.5 * _BAR),
        )
        straight = square if face == SIDE else reach(*layer)

        def across(sense: int) -> float:
            corner, middle = at + way * square, (top + bottom) / 2
            far = middle + sense * inward * _AMPLE
            legs = _BAR * (1.3 if frame.is_column[member] else 5)  # a beam has more layers of them
            blocked = shapely.box(corner - way * legs, middle, corner - way, far) - inside
            levels = [
                inward * (y - surface)
                for y in ((far,) if blocked.is_empty else blocked.bounds[1::2])
            ]
            return float(min(levels) if sense > 0 else max(levels))

        # A beam's bottom bars stay under its top bars. A column's bars may turn into a beam.
        hook_level = section.depth - cover - section.link - 2 * _BAR
        ways = [across(1), *([across(-1)] if frame.is_column[member] else [])]
        room = max(ways, key=lambda each: abs(each - cover))
        if face == 0 and not frame.is_column[member]:
            room = min(room, hook_level)
        straight, square, room = (math.floor(each + 1e-3) for each in (straight, square, room))
        if face != SIDE and (kink := self._kink(member, node, face)):
            return Room(straight, square, kink[1], 0.0, kink[0])
        elbow = None
        if frame.is_column[member] and not 0 < room < section.depth:
            beside = surface + inward * (section.depth + 1 if room > 0 else -1)
            joint = shapely.LineString([(at - _AMPLE, beside), (at + _AMPLE, beside)]) & inside
            if not joint.is_empty:
                soffit = min(way * (x - at) for x in joint.bounds[::2])
                elbow = float(section.depth - cover if room > 0 else cover), float(soffit)
        return Room(straight, square, room, float(hook_level), elbow=elbow)

    def _within_cover(self, line: int, width: float, cover: float) -> BaseGeometry:
        return self._frame.outlines.of(line, width).buffer(-cover, join_style="mitre")

    def _kink(self, member: int, node: int, face: int) -> tuple[Kink, float] | None:
        """With the room for a leg."""
        frame, matrices, sections = self._frame, self._frame.matrices, self._frame.concrete.sections
        line = int(frame.chainage.line[member])
        others = [m for m in self._meeting[node] if frame.chainage.line[m] != line]
        if matrices.is_grillage or len(others) == len(self._meeting[node]) - 2:
            return None
        onward = matrices.tangents[member] * (1 if matrices.ends[member, 1] == node else -1)
        outward = frame.outlines.axes(line)[1][1] * (1 if face == TOP else -1)
        for other in others:
            away = matrices.tangents[other] * (1 if matrices.ends[other, 0] == node else -1)
            angle = round(math.degrees(math.atan2(-away @ outward, away @ onward)), 2)
            greatest = _GREATEST_KNEE if frame.is_column[member] else _GREATEST_KINK
            if not 0.5 < abs(angle) <= greatest or sections[other].width < sections[member].width:
                continue
            its_top = frame.outlines.axes(int(frame.chainage.line[other]))[1][1]
            is_top = its_top @ outward * np.sign(angle) > 0
            far = frame.outlines.top[other] if is_top else -frame.outlines.bottom[other]
            own = frame.outlines.top[member] if face == TOP else -frame.outlines.bottom[member]
            kink = Kink(angle, float(own), float(far))
            corner = kink.corner(sections[member].edge(_BAR) + _BAR / 2)
            if corner > -_BAR:
                return kink, math.floor(min(1e3 * matrices.lengths[other] - corner, _AMPLE))
        return None
