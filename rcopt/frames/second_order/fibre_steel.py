"""All the steel of a frame as types, and the layers that the types put into each element."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.errors import DeckError
from rcopt.frames.results import SteelZone
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.sections import USUAL_BAR, Sections
from rcopt.model.nonlinear import SteelLayer, SteelType
from rcopt.model.reinforced import FACES
from rcopt.phrases import some
from rcopt.sections.fibres import Fibres
from rcopt.sections.laws import Laws
from rcopt.statics.fibre.mesh import ElementMesh

# On the steel between a node and its critical section. The joint or the bearing carries the peak
# of the moment there, so the beam must yield at that section and not before it.
_IN_A_SUPPORT = 1.5


def given_steel(
    frame: ConcreteFrame, types: tuple[SteelType, ...], mesh: ElementMesh
) -> list[SteelType]:
    """For the members that no type reaches: their bars, or else their section's steel."""
    structure, concrete = frame.structure, frame.concrete
    left = set(range(len(structure.members))) - {each.member for t in types for each in t.layers}
    found = []
    if concrete.bars and left:
        provision = Provision(frame, concrete.bars)
        reached = left & set(np.flatnonzero(provision.has_bars).tolist())
        found = [each for each in _of_bars(provision, mesh) if each.layers[0].member in reached]
        left -= reached
    if bare := [structure.members[m] for m in sorted(left) if not concrete.sections[m].steel]:
        raise DeckError.at(
            bare[0].place,
            f"there is no steel in {some(member.name for member in bare)}; add `steel_types`, "
            "`bars` or the section's `steel`, or use `rcopt design --save-deck FILE`",
        )
    for member in sorted(left):
        length = structure.length(structure.members[member])
        for face, area in zip(FACES, concrete.sections[member].steel or (), strict=True):
            found.append(SteelType("", (SteelLayer(member, face, 0.0, length),), area))
    return found


def _of_bars(provision: Provision, mesh: ElementMesh) -> Iterator[SteelType]:
    """Each element has the steel that is anchored at its middle. Equal neighbours share a type."""
    frame, bays = provision.frame, provision.frame.bays
    along = frame.chainage.along(mesh.member, mesh.positions[1])
    counted = np.clip(along, *bays.critical[:, bays.of_member[mesh.member]])
    steel = provision.at(mesh.member, frame.chainage.local(mesh.member, counted))
    areas = np.c_[steel.area, steel.side] * np.where(along == counted, 1.0, _IN_A_SUPPORT)[:, None]
    distances = np.c_[steel.axis_distance, frame.sections.depth[mesh.member] / 2]
    for face, area, distance in zip((*FACES, FACES[0]), areas.T, distances.T, strict=True):
        changes = np.diff(np.array([mesh.member, area, distance]).round(6), prepend=-1).any(axis=0)
        for first, beyond in pairwise([*np.flatnonzero(changes).tolist(), len(mesh)]):
            if area[first] > 0:
                stretch = float(mesh.start[first]), float(mesh.end[beyond - 1])
                layer = SteelLayer(int(mesh.member[first]), face, *stretch, float(distance[first]))
                yield SteelType("", (layer,), float(area[first]))


class Layers:
    """`types` and `levels` are by layer and element. An empty place has the type -1.
    These levels are from mid-depth, and the members' axes are `above_middle`, in mm."""

    def __init__(
        self, mesh: ElementMesh, sections: Sections, types: list[SteelType], above_middle: Floats
    ) -> None:
        self.mesh, self._sections = mesh, sections
        self._middle = above_middle[mesh.member] / 1e3
        self._half_depth = half = sections.depth[mesh.member] / 2e3
        usual = half - sections.axis_distance(mesh.member, USUAL_BAR) / 1e3
        self._outermost = np.array([usual, -usual])
        filled = np.zeros(len(mesh), np.intp)
        entries = []
        for index, layer in ((i, each) for i, t in enumerate(types) for each in t.layers):
            own = np.arange(mesh.first[layer.member], mesh.last[layer.member] + 1)
            middles = mesh.positions[1, own]
            own = own[(layer.start <= middles) & (middles < layer.end)]
            level = half[own] - layer.axis_distance / 1e3 if layer.axis_distance else usual[own]
            for face in layer.faces:
                entries.append((filled[own], own, index, level if face == "bottom" else -level))
                filled[own] += 1
        shape = max(int(filled.max()), 1), len(mesh)
        self.types: Ints = np.full(shape, -1)
        self.levels: Floats = np.zeros(shape)
        for rank, elements, index, levels in entries:
            self.types[rank, elements], self.levels[rank, elements] = index, levels
        # The steel's strain is limited at the outermost layer, or where a layer would be.
        deepest = np.array([self.levels.max(axis=0), self.levels.min(axis=0)])
        is_outer = deepest * self._outermost >= 0.4 * half * usual
        self._outermost = np.where(is_outer, deepest, self._outermost)

    def areas(self, by_type: Floats) -> Floats:
        return np.append(by_type, 0.0)[self.types]

    def by_face(self, by_type: Floats) -> Floats:
        """The steel in each element's bottom half, and in its top half."""
        areas, below = self.areas(by_type), (self.levels > 0) + 0.5 * (self.levels == 0)
        return np.array([(areas * below).sum(axis=0), (areas * (1 - below)).sum(axis=0)])

    def fibres(self, by_type: Floats, laws: Laws, hardening: float, stretch: Floats) -> Fibres:
        sections, member, half = self._sections, self.mesh.member, self._half_depth
        middle = self._middle
        return Fibres(
            laws,
            hardening,
            half,
            middle,
            np.array([sections.width[member], sections.overhang[member]]) / 1e3,
            middle + np.array([half, sections.flange_depth[member] / 1e3 - half]),
            middle + self.levels,
            self.areas(by_type) / 1e6,
            middle + self._outermost,
            stretch,
        )

    def zones(self, by_type: Floats) -> list[tuple[SteelZone, ...]]:
        """For each member, the steel in each face. Elements with the same steel share a zone."""
        mesh, faces = self.mesh, self.by_face(by_type)[::-1]
        found: list[list[SteelZone]] = [[] for _ in mesh.first]
        rows = zip(mesh.start.tolist(), mesh.end.tolist(), faces.T.tolist(), strict=True)
        for member, (start, end, steel) in zip(mesh.member, rows, strict=True):
            zones = found[member]
            if zones and [zones[-1].top_mm2, zones[-1].bottom_mm2] == steel:
                start = zones.pop().start
            zones.append(SteelZone(start, end, *steel))
        return [tuple(zones) for zones in found]
