"""The force method of Krishnamoorthy and Munro (1973), sections 4.1 to 4.3."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from rcopt.arrays import Floats, Ints
from rcopt.classic.statics import LoadedFrame


@dataclass(frozen=True)
class ReleaseSystem:
    """With `m` the moments at the basic hinges, the moments at all the sections are `H m + m0`
    (Eq. 19), and the hinges open by `G m + v0` (Eq. 4). Axial forces are `HN m + n0`."""

    basic: Ints
    G: Floats
    v0: Floats
    H: Floats
    m0: Floats
    HN: Floats
    n0: Floats

    @classmethod
    def of(cls, loaded: LoadedFrame, basic: Ints) -> ReleaseSystem:
        """Solve the released frame, which is determinate, for the loads and each unit moment."""
        matrices = loaded.matrices
        determinate = sparse.vstack([matrices.equilibrium, loaded.moment_matrix[basic]])
        factors = splu(sparse.csc_array(determinate))
        under_load = factors.solve(np.r_[loaded.joint_loads, -loaded.free_moment[basic]])
        under_unit = factors.solve(np.eye(len(under_load), len(basic), -len(loaded.joint_loads)))
        axial = 3 * loaded.frame.numbering.member  # the first of a member's three basic forces
        return cls(
            basic,
            G=under_unit.T @ (matrices.flexibility @ under_unit),
            v0=under_unit.T @ (matrices.flexibility @ under_load + loaded.free_deformation),
            H=loaded.moment_matrix @ under_unit,
            m0=loaded.moment_matrix @ under_load + loaded.free_moment,
            HN=under_unit[axial],
            n0=under_load[axial],
        )

    def transformation(self, basic: Ints) -> Floats:
        """Q of Eq. 33: the moments at other basic hinges, from those at these."""
        return self.H[basic]

    def changed_to(self, basic: Ints) -> ReleaseSystem:
        inverse = np.linalg.inv(self.transformation(basic))
        at_new_releases = self.m0[basic]
        G = inverse.T @ self.G @ inverse  # Eq. 34
        v0 = inverse.T @ self.v0 - G @ at_new_releases  # Eq. 35
        H, HN = self.H @ inverse, self.HN @ inverse  # Eq. 36
        m0, n0 = self.m0 - H @ at_new_releases, self.n0 - HN @ at_new_releases  # Eq. 37
        return ReleaseSystem(basic, G, v0, H, m0, HN, n0)
