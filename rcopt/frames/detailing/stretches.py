"""Stretches: one face of some members in line, along which the same corner bars run."""

from dataclasses import dataclass, replace

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.frames.detailing.anchorage import Berth
from rcopt.frames.detailing.demands import anchored_places
from rcopt.frames.detailing.rows import BarRow
from rcopt.frames.detailing.stations import LineStations
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.room import Rooms

_SAME_END = 200.0  # mm, within which the legs of top bars are at the end of the bottom bars
_THICKEST_LEG = 32.0  # mm


@dataclass(frozen=True)
class Stretch:
    """Lengths are in mm from its first node, which is at `origin` on its line."""

    frame: ConcreteFrame
    face: int
    corners: int  # bars that run its whole length: one for each leg of the links
    part: list[int]  # its members
    origin: float
    nodes: Floats
    berths: tuple[Berth, Berth]
    stations: slice
    members: Ints  # this and the next two are by station
    bays: Ints
    places: Floats

    @property
    def member(self) -> int:
        """The narrowest."""
        sections = self.frame.concrete.sections
        return min(self.part, key=lambda each: (sections[each].width, -sections[each].edge(0.0)))

    @property
    def line(self) -> int:
        return int(self.frame.chainage.line[self.part[0]])

    @property
    def bay_limits(self) -> Floats:
        return np.array([0.0, *self.places[np.flatnonzero(np.diff(self.bays))], self.nodes[-1]])

    def shape(self, way: int) -> tuple[object, ...]:
        """Equal for stretches that the same bars would fit, each seen going that way along it."""
        frame, counts = self.frame, np.bincount(self.members)
        parts = [
            (
                frame.concrete.sections[each],
                round(length, 2),
                counts[each],
                each in frame.cantilevers,
            )
            for each, length in zip(self.part, np.diff(self.nodes).tolist(), strict=True)
        ]
        bays = np.unique(self.bays)
        ends = [replace(end, node=0, member=0) for bay in bays for end in frame.bays.ends[bay]]
        sizes = [len(frame.bays.members[bay]) for bay in bays]
        return self.corners, *(tuple(each[::way]) for each in (parts, ends, sizes, self.berths))


class Stretches:
    def __init__(self, stations: LineStations, rooms: Rooms) -> None:
        self._stations, self._rooms, self._frame = stations, rooms, stations.frame
        self._places = anchored_places(stations)

    def of(self, part: list[int], face: int, corners: int, above: list[BarRow]) -> Stretch:
        """`above` are the line's top bars, inside whose legs those of the bottom bars must lie."""
        frame, stations, own = self._frame, self._stations, self._stations.of(part[0], part[-1])
        nodes = np.unique(np.round([frame.outlines.extent(member) for member in part], 3))
        start = frame.chainage.line_start[frame.chainage.line[part[0]]]
        places = np.round(1e3 * (self._places[own] - start) - nodes[0], 3)
        low, high = (self._berth(part[-end], face, end, above) for end in (0, 1))
        where = own, stations.member[own], stations.bay[own], places
        return Stretch(
            frame, face, corners, part, float(nodes[0]), nodes - nodes[0], (low, high), *where
        )

    def _berth(self, member: int, face: int, end: int, above: list[BarRow]) -> Berth:
        frame, way = self._frame, 2 * end - 1
        junction, room = (
            frame.bays.ends[frame.bays.of_member[member]][end],
            self._rooms.beyond(member, face, way),
        )
        corner = frame.outlines.extent(member)[end] + way * room.square
        gap = float(frame.code.clear_spacing(_THICKEST_LEG)) + 1
        legs = [abs(row.ends[end] - corner) + row.diameter / 2 for row in above if row.bends[end]]
        setback = max((round(each + gap) for each in legs if each < _SAME_END), default=0)
        is_shared = member != frame.chainage.lines[frame.chainage.line[member]].members[-end]
        if junction.member != member:
            return Berth(
                room, 0.0, None, round(1e3 * float(frame.shift[member])), setback, is_shared
            )
        has_face = junction.is_support or junction.face > 0
        face_at = round(1e3 * (junction.anchor - junction.face), 1) if has_face else None
        return Berth(room, round(1e3 * junction.anchor, 1), face_at, 0.0, setback, is_shared)
