"""Second-order sway at the stiffness that the steel gives: EN 1992-1-1, 5.8.7.2 and H.2.

The drift is that of a P-Delta analysis with nominal stiffnesses. The loads acting on that drift
become horizontal forces, so beams and columns take their shares and every joint balances.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from rcopt.arrays import Flags, Floats, Ints
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.sections.cracked import cracked
from rcopt.statics.segments import evaluate

# A frame whose sway is amplified more than this is refused: the method is too rough for it.
GREATEST_AMPLIFICATION = 4.0
_BUCKLED = 0.999  # of the buckling load; a greater share is reported as this one
# A column that sways also bends between its ends. It then buckles at pi^2 EI / L^2, and not at
# the 12 EI / L^2 of its chord.
_BOWING = 12 / np.pi**2
_STATIONS = (np.arange(16) + 0.5) / 16  # along each member, for the midpoint rule
_END_MOMENTS = np.array([1 - _STATIONS, _STATIONS])  # at the stations, from a unit at each end
_NO_LOAD = 1e-6  # kN
_SOFT = 0.3  # of the greatest energy in a member
_ROUNDS, _SETTLED = 60, 1e-5
_LEAST_RIGIDITY = 1e-4  # of the concrete's: a face without steel is as good as a hinge


@dataclass(frozen=True)
class Sway:
    """Second-order sway. Each array has a row for each loading."""

    forces: Floats  # on the nodes; zero where the sway does not count
    amplification: Floats  # 1 / (1 - load / buckling load)
    counts: Flags  # whether that is too great to ignore
    energy: Floats  # by member too: its share of the strain energy of buckling

    def most_strained(self, row: int) -> Ints:
        """The members in which more steel would do most to stiffen the frame."""
        return np.flatnonzero(self.energy[row] >= _SOFT * self.energy[row].max())


class SwayAnalysis:
    """Steel is given at the stations: `member` and `position`, by member and station."""

    def __init__(self, frame: ConcreteFrame) -> None:
        self.frame, matrices = frame, frame.matrices
        self.position: Floats = matrices.lengths[:, None] * _STATIONS
        self.member: Ints = np.indices(self.position.shape)[0]
        self._state = state = frame.first_order
        segment = state.segments.at(self.member, self.position).segment
        self._hogs = evaluate(state.moment[:, segment], self.position) < 0
        self._free_moment = evaluate(state.loading.free_moment[:, segment], self.position)
        self._load = -state.basic[:, ::3] * (not matrices.is_grillage)
        self._overturning = np.where(self._load > _NO_LOAD, self._load, 0.0) * matrices.lengths

    def none(self) -> Sway:
        count = len(self._load)
        return Sway(
            0 * self.frame.lean.forces, np.ones(count), np.zeros(count, bool), 0 * self._load
        )

    def with_steel(self, area: Floats, d: Floats) -> Sway:
        """`area` and `d` are by member, station and face."""
        frame, matrices = self.frame, self.frame.matrices
        if not self._overturning.any() or not matrices.freedoms.shape[0]:
            return self.none()
        count, loading = len(self._load), self._state.loading
        by_member, free_deformation = self._member_stiffness(area, d)
        equilibrium = _for_each(count, matrices.equilibrium)
        stiffness = equilibrium @ by_member @ equilibrium.T
        drift = _for_each(count, frame.lean.drift @ matrices.freedoms.T)
        bends = frame.lean.sways & (frame.unbraced_length > 0)
        softening = self._overturning * np.where(bends, _BOWING, 1.0)

        def geometric(weights: Floats) -> sparse.csr_array:
            return sparse.csr_array(drift.T @ sparse.diags_array(weights.ravel()) @ drift)

        share, mode = _buckling(stiffness, geometric(softening), count)
        amplification = 1 / (1 - np.minimum(share, _BUCKLED))
        counts = amplification > 1 + frame.code.negligible_sway

        # Past the limit the frame is refused. Until it is stiffened, it has the limit's moments.
        within = np.minimum((1 - 1 / GREATEST_AMPLIFICATION) / np.maximum(share, 1e-9), 1.0)
        settled = loading.settlements @ frame.lean.drift.T
        imposed = free_deformation - loading.settlements @ matrices.node_forces
        loads = (loading.node_loads @ matrices.freedoms.T).ravel()
        loads += equilibrium @ (by_member @ imposed.ravel())
        loads += drift.T @ (self._overturning * settled).ravel()
        softened = sparse.csc_array(stiffness - geometric(softening * within[:, None]))
        drifts = (drift @ splu(softened).solve(loads)).reshape(count, -1) + settled
        forces = (self._overturning * drifts * counts[:, None]) @ frame.lean.drift

        strains = equilibrium.T @ mode
        energy = (strains * (by_member @ strains)).reshape(count, -1, 3).sum(axis=2)
        energy /= np.maximum(energy.sum(axis=1, keepdims=True), 1e-300)
        return Sway(forces, amplification, counts, energy)

    def rigidity(self, area: Floats, d: Floats) -> Floats:
        """EI in kNm2, by loading, member and station: Eq. 5.21 in columns. A beam is fully
        cracked, with the face in tension that the first-order moment stretches: 5.8.7.2(4)."""
        frame, sections, code = self.frame, self.frame.sections, self.frame.code
        modulus, depth = code.laws.steel_modulus, sections.depth
        shape = sections.shape(self.member[..., None], np.arange(2))
        state = cracked(shape, d, area, modulus / code.sway_modulus)
        by_face = state.modulus * modulus * (d - state.neutral_axis) / 1e3
        in_beam = np.where(self._hogs, by_face[..., 1], by_face[..., 0])

        concrete = code.sway_modulus * sections.width * depth**3 / 12e9
        slenderness = 1e3 * frame.effective_length * 12**0.5 / depth
        kept = code.stiffness_factor(self._load, sections.width * depth, slenderness) * concrete
        # Unequal faces are only as stiff as the weaker one makes them.
        arms = (d - depth[:, None, None] / 2) ** 2
        in_column = kept[..., None] + 2 * modulus * (area * arms).min(axis=2) / 1e9
        found = np.where(frame.is_column[:, None], in_column, in_beam)
        rigidity: Floats = np.maximum(found, _LEAST_RIGIDITY * concrete[:, None])
        return rigidity

    def _member_stiffness(self, area: Floats, d: Floats) -> tuple[sparse.bsr_array, Floats]:
        """For the basic forces of every loading; and the end rotations under the members' loads."""
        frame, matrices, sections = self.frame, self.frame.matrices, self.frame.sections
        weights = matrices.lengths[:, None] / len(_STATIONS) / self.rigidity(area, d)
        concrete = frame.code.sway_modulus * sections.width * sections.depth
        steel = frame.code.laws.steel_modulus * area.sum(axis=2).mean(axis=1)
        # The concrete of a tie is cracked right through.
        axial = (steel + concrete * np.where(frame.is_tie, _LEAST_RIGIDITY, 1.0)) / 1e3

        flexibility = np.zeros((*self._load.shape, 3, 3))
        flexibility[..., 0, 0] = matrices.lengths / axial
        flexibility[..., 1:, 1:] = np.einsum("lms,is,js->lmij", weights, _END_MOMENTS, _END_MOMENTS)
        active = matrices.active.reshape(-1, 3)
        joined = active[:, :, None] & active[:, None, :]
        blocks = (np.linalg.inv(np.where(joined, flexibility, np.eye(3))) * joined).reshape(
            -1, 3, 3
        )
        places = np.arange(len(blocks) + 1)
        deformation = np.zeros((*self._load.shape, 3))
        deformation[..., 1:] = (weights * self._free_moment) @ _END_MOMENTS.T
        return sparse.bsr_array((blocks, places[:-1], places)), deformation.reshape(
            len(weights), -1
        )


def _for_each(count: int, matrix: sparse.csr_array) -> sparse.csr_array:
    """The loadings are solved together, as the blocks of one matrix."""
    return sparse.csr_array(sparse.kron(sparse.eye_array(count), matrix))


def _buckling(
    stiffness: sparse.csr_array, geometric: sparse.csr_array, count: int
) -> tuple[Floats, Floats]:
    """Each loading's share of its buckling load, and the modes, by inverse iteration."""
    factors = splu(sparse.csc_array(stiffness))
    start = np.random.default_rng(0).uniform(0.5, 1.5, stiffness.shape[0] // count)
    mode, share = np.tile(start, (count, 1)), np.zeros(count)
    for _ in range(_ROUNDS):
        push = (geometric @ mode.ravel()).reshape(count, -1)
        moved = factors.solve(push.ravel()).reshape(count, -1)
        work = np.maximum((push * mode).sum(axis=1), 1e-300)
        share, previous = (push * moved).sum(axis=1) / work, share
        mode = moved / np.maximum(abs(moved).max(axis=1, keepdims=True), 1e-300)
        if abs(share - previous).max() < _SETTLED:
            break
    return share, mode.ravel()
