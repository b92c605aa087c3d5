"""Linear elastic analysis, with member forces and displacements as unknowns together.

Solving for both lets a member have no axial strain at all, where a stiffness matrix could only
make it very stiff.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from rcopt.arrays import Floats
from rcopt.errors import DeckError
from rcopt.model.loads import Combinations, LoadCases
from rcopt.model.structure import Structure
from rcopt.statics.forces import Forces
from rcopt.statics.loading import Loading, case_loading
from rcopt.statics.matrices import Matrices
from rcopt.statics.stability import require_stable

# The LU factors give rigid members this share of the least flexibility, and iterative refinement
# takes it out again. Where rigid members share a load, the result is the limit of equal EA.
_SLACK = 1e-8
_REFINEMENTS = 60
_TOLERANCE = 1e-11


@dataclass(frozen=True)
class ElasticState(Forces):
    displacements: Floats  # in every node direction

    def rows(self, rows: list[int]) -> "ElasticState":
        loading = self.loading.rows(rows)
        return ElasticState(self.matrices, loading, self.basic[rows], self.displacements[rows])


class ElasticSystem:
    """The factorised equations of a structure, which must be stable."""

    def __init__(self, matrices: Matrices) -> None:
        self.matrices = matrices
        self._active = np.flatnonzero(matrices.active)
        force_scale = matrices.force_scale[self._active]
        flexibility = matrices.flexibility[self._active][:, self._active]
        diagonal = flexibility.diagonal() * force_scale**2
        rigid = diagonal == 0
        stiffest = diagonal[~rigid].min() if not rigid.all() else 1.0
        usual = float(np.median(diagonal[~rigid])) if not rigid.all() else 1.0
        self._scale = np.r_[force_scale / usual**0.5, usual**0.5 / matrices.load_scale]

        equilibrium = matrices.equilibrium[:, self._active]
        whole = sparse.block_array(
            [[flexibility, -equilibrium.T], [-equilibrium, None]], format="coo"
        )
        whole.data = whole.data * self._scale[whole.row] * self._scale[whole.col]
        self._system = sparse.csc_array(whole)
        lengths = matrices.lengths[self._active // 3]
        slack = np.zeros(len(self._scale))
        slack[: len(rigid)] = rigid * _SLACK * stiffest / usual * lengths / lengths.max()
        self._factors = splu(sparse.csc_array(self._system + sparse.diags_array(slack)))

    def solve(self, loading: Loading, imposed: Floats | None = None) -> ElasticState:
        """`imposed` are further member deformations, such as those of plastic hinges."""
        deformation = loading.free_deformation + (0.0 if imposed is None else imposed)
        basic, displacements = self.under(loading.node_loads, deformation)
        return ElasticState(self.matrices, loading, basic, displacements + loading.settlements)

    def under(self, node_loads: Floats, deformation: Floats | None = None) -> tuple[Floats, Floats]:
        """The basic forces and the displacements."""
        matrices, count = self.matrices, len(self._active)
        if deformation is None:
            deformation = np.zeros((len(node_loads), len(matrices.active)))
        known = -np.vstack([deformation.T[self._active], matrices.freedoms @ node_loads.T])
        unknowns = self._refined(known * self._scale[:, None]) * self._scale[:, None]
        basic = np.zeros_like(deformation)
        basic[:, self._active] = unknowns[:count].T
        return basic, unknowns[count:].T @ matrices.freedoms

    def _refined(self, known: Floats) -> Floats:
        unknowns: Floats = self._factors.solve(known)
        size = abs(known).max(axis=0)
        for _ in range(_REFINEMENTS):
            unknowns += self._factors.solve(known - self._system @ unknowns)
            misfit = abs(known - self._system @ unknowns)
            noise = 1e-14 * (abs(self._system) @ abs(unknowns))
            if (misfit <= _TOLERANCE * size + noise).all():
                return unknowns
        worst = misfit[: len(self._active)].max(axis=1).argmax()
        member = self.matrices.structure.members[self._active[worst] // 3]
        raise DeckError.at(
            member.place,
            f"member {member.name} would have to change its length, or lies almost in line with "
            "another that cannot; give their sections an EA",
        )


def elastic_state(
    structure: Structure,
    cases: LoadCases,
    combinations: Combinations,
    cuts: list[tuple[int, float]] | None = None,
) -> ElasticState:
    """Raises `DeckError` for a mechanism."""
    matrices = Matrices(structure)
    require_stable(matrices, cases)
    loading = case_loading(matrices, cases, cuts or ()).combined(combinations)
    return ElasticSystem(matrices).solve(loading)
