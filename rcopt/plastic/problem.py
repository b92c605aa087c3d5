"""A structure with a plan of resistances: its elastic states and its yield planes."""

from dataclasses import replace

import numpy as np

from rcopt.arrays import Floats, Ints, ranges
from rcopt.model.members import MemberModel
from rcopt.model.resistances import ResistancePlan
from rcopt.model.structure import Structure
from rcopt.statics.elastic import elastic_state
from rcopt.statics.segments import Segments
from rcopt.statics.yield_planes import YieldPlanes

# As a share of the greatest: a member that needs no resistance must still hold its nodes in place.
_LEAST_STIFFNESS = 1e-3


class PlasticProblem:
    """With `stiffness_from`, a resistance for each stretch, stiffness follows resistance."""

    def __init__(
        self, model: MemberModel, plan: ResistancePlan, stiffness_from: Floats | None = None
    ) -> None:
        self.model, self.plan = model, plan
        structure = (
            model.structure
            if stiffness_from is None
            else _with_stiffness(model.structure, plan, stiffness_from)
        )
        self.elastic = elastic_state(structure, model.cases, model.combinations, plan.cuts)
        is_truss = structure.type == "truss"
        self.planes, self.stretch_of_plane = _yield_planes(plan, self.elastic.segments, is_truss)
        self.resistance_of_stretch = np.array([each.resistance for each in plan.stretches])
        self.resistance_of_plane = self.resistance_of_stretch[self.stretch_of_plane]


def _with_stiffness(structure: Structure, plan: ResistancePlan, values: Floats) -> Structure:
    """EA in a truss, otherwise EI, in proportion to the member's greatest resistance.

    The mean by length stays what the sections give, which matters only under settlement.
    """
    key = "EA" if structure.type == "truss" else "EI"
    strength = np.zeros(len(structure.members))
    bending = [stretch.sense != "torsion" for stretch in plan.stretches]
    np.maximum.at(strength, [stretch.member for stretch in plan.stretches], values * bending)
    if not strength.any():
        return structure
    strength = np.maximum(strength, _LEAST_STIFFNESS * strength.max())
    lengths = np.array([structure.length(member) for member in structure.members])
    given = np.array([getattr(member, key) for member in structure.members])
    stiffness = strength * (given @ lengths) / (strength @ lengths)
    members = zip(structure.members, stiffness.tolist(), strict=True)
    return replace(structure, members=tuple(replace(m, **{key: value}) for m, value in members))


def _yield_planes(
    plan: ResistancePlan, segments: Segments, is_truss: bool
) -> tuple[YieldPlanes, Ints]:
    """A yield plane for each segment of each stretch, and the stretch of each plane."""
    stretches = plan.stretches
    members = np.array([stretch.member for stretch in stretches])
    starts, ends = np.array([(stretch.start, stretch.end) for stretch in stretches]).T
    first = segments.at(members, starts).segment
    just_inside = ends - 1e-8 * segments.lengths[members]
    counts = segments.at(members, just_inside).segment - first + 1
    stretch, segment = ranges(first, counts)

    sense = np.array([each.sense for each in stretches])[stretch]
    torsion = np.flatnonzero(sense == "torsion")  # has a second plane, for the other sign
    sign = np.r_[np.where(sense == "hogging", -1.0, 1.0), -np.ones(len(torsion))]
    row = np.r_[np.arange(len(stretch)), torsion]
    is_axial = (sense[row] == "torsion") | is_truss
    planes = YieldPlanes(
        segments, segment[row], sign * ~is_axial, sign * is_axial, np.arange(len(sign))
    )
    return planes, stretch[row]
