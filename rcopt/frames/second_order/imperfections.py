"""The lean of a frame and the bow of its slender members: EN 1992-1-1:2004, 5.2."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.codes.inputs import ColumnUnderLoad
from rcopt.frames.structure.columns import Columns
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.lines import find_lines
from rcopt.model.spans import SLIGHT_KINK, supporting_members
from rcopt.statics.fibre.mesh import SIMPSON, STATIONS, ElementMesh
from rcopt.statics.fibre.state import MeshLoads
from rcopt.statics.forces import Forces
from rcopt.statics.segments import Segments, evaluate


@dataclass(frozen=True)
class Strut:
    """Members in line between two joints or supports. `offsets` has one more entry."""

    members: tuple[int, ...]
    forward: tuple[bool, ...]
    offsets: tuple[float, ...]

    @property
    def length(self) -> float:
        return self.offsets[-1]


class Imperfections:
    """A frame that can sway leans, and a slender strut bows. With neither, they do not `matter`.

    `ways` has each ultimate load state: its combination, and 1 for right or -1 for left.
    """

    def __init__(self, frame: ConcreteFrame) -> None:
        self.frame, lean = frame, frame.lean
        elastic = frame.first_order
        rows = [lean.combinations.index(name) for name in frame.model.combinations]
        compression = elastic.segments.member_peaks(-elastic.axial)[0]
        self._compression = np.maximum(compression[rows], 0.0)
        self._mean_moment = _means(elastic.moment[rows], elastic.segments)
        struts = _struts(frame)
        is_slender = self._slender_members(struts, elastic)
        self.bowed = [strut for strut in struts if is_slender[list(strut.members)].any()]
        self.lean = lean.inclination if lean.sways.any() else 0.0
        self.matter = bool(self.lean or self.bowed)

        self.ways: list[tuple[str, float]] = []
        for name, sign in zip(frame.model.combinations, lean.signs[rows].tolist(), strict=True):
            either = lean.combinations.count(name) > 1 if self.lean else bool(self.bowed)
            self.ways += [(name, way) for way in ((1.0, -1.0) if either else (sign,))]

    def put_into(self, actions: MeshLoads, mesh: ElementMesh) -> None:
        """The states of `actions` are the `ways`."""
        frame = self.frame
        signs = np.array([way for _, way in self.ways])
        order = list(frame.model.combinations)
        rows = np.array([order.index(name) for name, _ in self.ways])
        actions.tilt[:] = -self.lean * signs[:, None] * frame.is_column[mesh.member]
        for strut in self.bowed:
            members, length = list(strut.members), strut.length
            size = frame.code.bow(length)
            # Toward the side that the loads stretch; where they hardly bend it, the way it leans.
            bending = self._mean_moment[rows][:, members] @ np.diff(strut.offsets) / length
            clear = abs(bending) > size * self._compression[rows][:, members].max(axis=1)
            sizes = size * np.where(clear, np.sign(bending), signs)[:, None]
            for rank, member in enumerate(members):
                own = slice(mesh.first[member], mesh.last[member] + 1)
                forward = strut.forward[rank]
                along = (
                    strut.offsets[rank + (not forward)] + (2 * forward - 1) * mesh.positions[:, own]
                )
                start, middle, end = np.sin(np.pi * along / length)
                actions.tilt[:, own] -= sizes * mesh.sense[own] * (end - start) / mesh.lengths[own]
                actions.bow[:, own] = sizes * (middle - (start + end) / 2)

    def _slender_members(self, struts: list[Strut], elastic: Forces) -> Flags:
        """By 5.8.3.1, with no credit for steel. A beam is taken as a strut between pins."""
        frame, sections, columns = self.frame, self.frame.sections, Columns(self.frame)
        lengths = np.zeros(len(frame.names))
        for strut in struts:
            lengths[list(strut.members)] = 1e3 * strut.length
        load, depth = self._compression.max(axis=0), sections.depth
        pinned = ColumnUnderLoad(
            sections.width, depth, depth, 0 * load, lengths, load, 0 * load, 1 + 0 * load
        )
        is_slender = frame.code.is_slender(pinned)
        if len(columns.members):
            under = columns.under(columns.forces(elastic), 0 * columns.depth, columns.depth)
            is_slender[columns.members] = frame.code.is_slender(under).any(axis=(0, 1))
        return is_slender


def _means(cubics: Floats, segments: Segments) -> Floats:
    """Along each member, by Simpson's rule."""
    places = segments.start + STATIONS * (segments.end - segments.start)
    share = (segments.end - segments.start) / segments.lengths[segments.member]
    parts: Floats = (evaluate(cubics[:, None], places) * SIMPSON).sum(axis=1) * share
    return np.add.reduceat(parts, segments.first, axis=1)


def _struts(frame: ConcreteFrame) -> list[Strut]:
    structure, bearers = frame.structure, supporting_members(frame.structure)
    struts = []
    for line in find_lines(structure, [0] * len(structure.members), SLIGHT_KINK):
        across = frame.matrices.across[line.members[0], :2]
        stops = {0, len(line.members)} | {
            rank
            for rank, node in enumerate(line.nodes)
            if set(bearers[node]) - set(line.members)
            or abs(across) @ structure.nodes[node].held[:2] > 0.1
        }
        for first, last in pairwise(sorted(stops)):
            offsets = tuple(each - line.offsets[first] for each in line.offsets[first : last + 1])
            struts.append(Strut(line.members[first:last], line.forward[first:last], offsets))
    return struts
