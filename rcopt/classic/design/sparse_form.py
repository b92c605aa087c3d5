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
        self._moment_scale = float(abs(loaded.elastic.moment).mean()) or 1.0

        lower, upper = _moment_bounds(problem)  # Eq. 26 and section 3.1
        self.moment = program.variables(
            "moment", len(lower), problem.names, lower=lower, upper=upper, scale=self._moment_scale
        )
        members = numbering.member_names
        member_axial = program.variables("axial", len(members), members, scale=self._moment_scale)
        self.axial = member_axial[numbering.member]

        mids = numbering.groups["beam_mids"]
        ends = self.moment[np.setdiff1d(np.arange(numbering.count), mids)]
        # A member's three basic forces are its axial force and its two end moments.
        by_member = np.arange(3 * len(members)).reshape(3, -1).T.ravel()
        basic = stack([member_axial, ends[::2], ends[1::2]])[by_member]

        at_joints = basic.mapped(loaded.matrices.equilibrium)  # Eq. 25
        program.equal("equilibrium", at_joints, loaded.joint_loads, self._freedom_name)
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
        scale = self._moment_scale * float(np.median(matrices.bending_flexibility)) / 3
        most = np.where(problem.hinges, np.inf, 0.0)
        magnitude = program.variables(
            "hinge", len(most), problem.names, lower=0.0, upper=most, scale=scale
        )
        self.rotation = problem.parity * magnitude  # the parity rule, Eq. 8
        freedoms = len(loaded.joint_loads)
        displacement = program.variables("displacement", freedoms, self._freedom_name, scale=scale)

        bending = basic.mapped(matrices.flexibility) + loaded.free_deformation
        deformation = bending + self.rotation.mapped(loaded.moment_matrix.T)
        program.equal(  # Eq. 23
            "compatibility",
            deformation,
            displacement.mapped(matrices.equilibrium.T),
            self._deformation_name,
        )
        capacities = problem.capacities(self.moment, self.area, self.axial)
        self.ductility = problem.limit_ductility(program, magnitude, capacities)  # Eq. 24

        # Of equal optima, take the least rotations. Unequal weights make that choice unique.
        weights = 1 + np.arange(len(magnitude), dtype=float) * _GOLDEN_RATIO % 1 / 10
        program.break_ties(magnitude * weights)

    def _freedom_name(self, index: int) -> str:
        structure = self.problem.loaded.matrices.structure
        fixed_bases = self.problem.loaded.frame.bays + 1
        node = structure.nodes[fixed_bases + index // 3]
        return f"{node.name}.{structure.directions[index % 3]}"

    def _deformation_name(self, index: int) -> str:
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
