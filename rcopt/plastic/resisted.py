"""A structure with a plan of resistances: its elastic states and its yield faces."""

from dataclasses import replace

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.members import MemberModel
from rcopt.model.resistances import ResistancePlan
from rcopt.model.structure import Structure
from rcopt.statics.elastic import elastic_state
from rcopt.statics.yield_planes import plan_faces

# Of the greatest: a member that the design does not need must still hold its nodes in place.
_LEAST_STIFFNESS = 1e-3


class Resisted:
    """With `sized_by`, a value for each stretch, the members are as stiff as they are strong."""

    def __init__(
        self, model: MemberModel, plan: ResistancePlan, sized_by: Floats | None = None
    ) -> None:
        self.model, self.plan = model, plan
        structure = model.structure if sized_by is None else _sized(model.structure, plan, sized_by)
        self.elastic = elastic_state(structure, model.cases, model.combinations, plan.cuts)
        self.faces, self.stretch = plan_faces(
            plan, self.elastic.segments, structure.type == "truss"
        )
        self.owner = np.array([stretch.resistance for stretch in plan.stretches])


def _sized(structure: Structure, plan: ResistancePlan, values: Floats) -> Structure:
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
