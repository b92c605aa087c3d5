"""A classic frame as a structure, with its elastic analysis at the critical sections."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.classic.model import ClassicFrame
from rcopt.model.grid import Grid
from rcopt.model.loads import LoadCases, NodeLoad, SpreadLoad
from rcopt.model.structure import Member, Structure
from rcopt.statics.elastic import ElasticSystem
from rcopt.statics.loading import case_loading
from rcopt.statics.matrices import Matrices

# A moment below this share of the greatest is rounding, as in a symmetric frame's middle column.
_NO_MOMENT = 1e-9


@dataclass(frozen=True)
class SectionForces:
    """The moment, kNm, and the axial force, kN, at each critical section."""

    moment: Floats
    axial: Floats


def structure_and_loads(frame: ClassicFrame) -> tuple[Structure, LoadCases]:
    grid = Grid(
        [beam.length for beam in frame.beams[: frame.bays]],
        [column.height for column in frame.columns[:: frame.bays + 1]],
    )
    joined = zip(grid.beams() + grid.columns(), frame.beams + frame.columns, strict=True)
    members = tuple(Member(*ends, EI=section.EI) for ends, section in joined)
    structure = Structure("frame", tuple(grid.nodes(base=(True, True, True))), members)

    def uniform(beam: int, free_moment: float) -> SpreadLoad:
        intensity = 8 * free_moment / frame.beams[beam].length ** 2
        return SpreadLoad(beam, 0.0, structure.length(members[beam]), intensity, intensity)

    floor_forces = -np.diff([*frame.wind_shear, 0.0])
    return structure, {
        "dead": tuple(uniform(index, beam.dead_moment) for index, beam in enumerate(frame.beams)),
        "live": tuple(uniform(index, beam.live_moment) for index, beam in enumerate(frame.beams)),
        "wind": tuple(
            NodeLoad(grid.node(floor, 0), (force, 0.0, 0.0))
            for floor, force in enumerate(floor_forces, start=1)
        ),
    }


class LoadedFrame:
    """One loading of a classic frame: its equations, and their elastic solution."""

    def __init__(self, frame: ClassicFrame, loading: str) -> None:
        structure, cases = structure_and_loads(frame)
        self.frame = frame
        self.matrices = Matrices(structure)
        combination = {loading: frame.combinations[loading]}
        self.loading = case_loading(self.matrices, cases).combined(combination)
        member, shares = frame.numbering.member, frame.numbering.share_of_length
        sections = self.loading.segments.at(member, shares * self.matrices.lengths[member])
        self.moment_matrix = self.loading.segments.moment_matrix(sections)
        self.free_moment = sections.values(self.loading.free_moment[0])
        self.joint_loads: Floats = self.matrices.freedoms @ self.loading.node_loads[0]
        self.free_deformation: Floats = self.loading.free_deformation[0]
        self._system = ElasticSystem(self.matrices)
        self.elastic = self.with_rotations(np.zeros(len(member)))
        moment = self.elastic.moment
        moment[abs(moment) <= _NO_MOMENT * abs(moment).max()] = 0.0

    def with_rotations(self, rotations: Floats) -> SectionForces:
        """The section forces with these plastic rotations, rad, imposed at the sections."""
        basic = self._system.solve(self.loading, (rotations @ self.moment_matrix)[None]).basic[0]
        axial = basic[3 * self.frame.numbering.member]  # the first of a member's three basic forces
        return SectionForces(self.moment_matrix @ basic + self.free_moment, axial)
