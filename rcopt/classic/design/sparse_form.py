"""Eqs. 22 to 26 with the joint displacements as unknowns, which keeps every row short.

Eliminating the displacements gives the paper's own form, whose flexibility matrix is dense.
"""

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.classic.design.problem import RunProblem
from rcopt.solver import Affine, Block, Program, stack

_GOLDEN_RATIO = (1 + 5**0.5) / 2


class SparseForm:
    """With `compatible` off, only equilibrium and the bounds remain, to find a short conflict."""

    def __init__(self, problem: RunProblem, *, compatible: bool = True) -> None:
        self.problem = problem
        self.program = program = Program()
        loaded, numbering = problem.loaded, problem.loaded.frame.numbering
        self._usual_moment = float(abs(loaded.elastic.moment).mean()) or 1.0

        lower, upper = _moment_bounds(problem)  # Eq. 26 and section 3.1
        self.moment = program.variables(
            "moment", len(lower), problem.names, lower=lower, upper=upper, scale=self._usual_moment
        )
        members = numbering.member_names
        member_axial = program.variables("axial", len(members), members, scale=self._usual_moment)
        self.axial = member_axial[numbering.member]

        mids = numbering.groups["beam_mids"]
        ends = self.moment[np.setdiff1d(np.arange(numbering.count), mids)]
        by_member = np.arange(3 * len(members)).reshape(3, -1).T.ravel()
        basic = stack([member_axial, ends[::2], ends[1::2]])[by_member]

        at_joints = basic.mapped(loaded.matrices.equilibrium)  # Eq. 25
        program.equal("equilibrium", at_joints, loaded.joint_loads, self._freedom)
        at_mids = basic.mapped(loaded.moment_matrix[mids]) + loaded.free_moment[mids]
        program.equal("equilibrium", self.moment[mids], at_mids, problem.labels(mids))

        self.area = problem.minimise_steel(program, self.moment, self.axial)
        self.rotation = Affine.fixed(np.zeros(numbering.count))
        self.ductility: list[tuple[Ints, Block]] = []
        if compatible:
            self._add_compatibility(basic)

    def _add_compatibility(self, basic: Affine) -> None:
        problem, program = self.problem, self.program
        loaded, matrices = problem.loaded, problem.loaded.matrices
        usual = self._usual_moment * float(np.median(matrices.bending_flexibility)) / 3
        may_turn = np.where(problem.hinges, np.inf, 0.0)
        turn = program.variables(
            "hinge", len(may_turn), problem.names, lower=0.0, upper=may_turn, scale=usual
        )
        self.rotation = problem.parity * turn  # the parity rule, Eq. 8
        freedoms = len(loaded.joint_loads)
        displacement = program.variables("displacement", freedoms, self._freedom, scale=usual)

        bending = basic.mapped(matrices.flexibility) + loaded.free_deformation
        deformation = bending + self.rotation.mapped(loaded.moment_matrix.T)
        program.equal(  # Eq. 23
            "compatibility", deformation, displacement.mapped(matrices.equilibrium.T), self._basic
        )
        capacities = problem.capacities(self.moment, self.area, self.axial)
        self.ductility = problem.limit_ductility(program, turn, capacities)  # Eq. 24

        # The rotations fix all else, and weights that no two hinges share make their least unique.
        program.break_ties(turn * (1 + np.arange(len(turn), dtype=float) * _GOLDEN_RATIO % 1 / 10))

    def _freedom(self, index: int) -> str:
        structure = self.problem.loaded.matrices.structure
        node = structure.nodes[self.problem.loaded.frame.bays + 1 + index // 3]
        return f"{node.name}.{structure.directions[index % 3]}"

    def _basic(self, index: int) -> str:
        member = self.problem.loaded.frame.numbering.member_names[index // 3]
        return f"{member}.{('length', 'start', 'end')[index % 3]}"


def _moment_bounds(problem: RunProblem) -> tuple[Floats, Floats]:
    """The bounds on x as bounds on moments, so that they hold where the elastic moment is 0."""
    rules, elastic = problem.rules, problem.loaded.elastic.moment
    size = abs(elastic)
    capped = np.isfinite(rules.upper)
    most = np.where(capped, np.where(capped, rules.upper, 0.0) * size, np.inf)
    least = np.where(problem.parity != 0, rules.lower * size, np.where(size == 0, -most, -np.inf))
    return np.where(elastic < 0, -most, least), np.where(elastic < 0, -least, most)
