"""The equations of equilibrium and compatibility at one state, and their consistent tangent.

With section forces s, strains e, basic forces q, deformations v and displacements u:

    section        s(q, v) = S(e), where the middle station's moment includes -N (bow)
    element        sum of weight b' e = v(u)
    node           sum of a' q + N L (chord rotation) d(chord rotation)/du = loads

The strains and the basic forces are eliminated element by element.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse.linalg import SuperLU, splu

from rcopt.arrays import Flags, Floats
from rcopt.sections.fibres import Fibres, Response
from rcopt.statics.fibre.hinges import Spread
from rcopt.statics.fibre.mesh import SIMPSON, STATIONS, ElementMesh
from rcopt.statics.fibre.state import MeshLoads, State

_TO_ENDS = np.array([1 - STATIONS[:, 0], STATIONS[:, 0]])  # a station's moment by the end moments


@dataclass(frozen=True)
class LayeredFrame:
    mesh: ElementMesh
    fibres: Fibres
    second_order: bool = True
    hinges: Floats | None = None  # see `extra_weights`


class Equations:
    """The forces that statics gives at a state, and the residual of each equation."""

    def __init__(self, frame: LayeredFrame, actions: MeshLoads, state: State) -> None:
        self.frame, self.actions, self.state = frame, actions, state
        mesh, second_order = frame.mesh, float(frame.second_order)
        ends = (state.displacements + actions.settlements)[:, mesh.directions]
        self.deformations = np.einsum("eij,sej->sei", mesh.deforming, ends)
        bent = self.deformations[..., 1] + self.deformations[..., 2]
        self.bow = second_order * bent * mesh.lengths / 8 + actions.bow
        self.offset = mesh.lengths * (second_order * (mesh.chord * ends).sum(axis=2) + actions.tilt)

        self.axial = actions.axial + state.basic[:, None, :, 0]
        self.moment = actions.moment + np.einsum("jp,sej->spe", _TO_ENDS, state.basic[..., 1:])
        self.moment[:, 1] -= self.axial[:, 1] * self.bow
        self.thrust = second_order * self.axial[:, 1]  # the axial force that acts on new movement
        end_forces = np.einsum("eij,sei->sej", mesh.deforming, state.basic)
        end_forces += (self.axial[:, 1] * self.offset)[..., None] * mesh.chord
        self.unbalanced = mesh.on_nodes(end_forces) - actions.node_loads

    @cached_property
    def spread(self) -> Spread:
        return Spread(self.frame.fibres, self.frame.hinges, self.state)

    @cached_property
    def gap(self) -> Floats:
        """The deformations that the displacements give, less those that the strains give."""
        gap: Floats = self.deformations - _integrated(self.frame.mesh, *self.spread.strains)
        return gap

    def misfit(self, response: Response) -> Floats:
        """For each state, the worst of its equations, as a share of its forces or deformations."""
        mesh, depth = self.frame.mesh, 2 * self.frame.fibres.half_depth
        lost = abs(self.axial - response.axial) + abs(self.moment - response.moment) / depth
        force = (abs(self.axial) + abs(self.moment) / depth).max(axis=(1, 2))
        force += 1e-3 * self.frame.fibres.squash_load.min()
        lost = np.maximum(lost.max(axis=(1, 2)), abs(self.unbalanced[:, mesh.free]).max(axis=1))
        size = abs(self.deformations).max(axis=(1, 2)) + 1e-6
        worst: Floats = np.maximum(lost / force, abs(self.gap).max(axis=(1, 2)) / size)
        return worst


def _integrated(mesh: ElementMesh, strain: Floats, curvature: Floats) -> Floats:
    """The deformations of elements, from the strains at their stations."""
    weights = SIMPSON * mesh.lengths
    bent, stretched = curvature * weights, (strain * weights).sum(axis=-2)
    middle = bent[..., 1, :] / 2
    return np.stack([stretched, bent[..., 0, :] + middle, bent[..., 2, :] + middle], axis=-1)


def _inverse(columns: Floats) -> Floats:
    """Of many 3 x 3 matrices, by cofactors: far quicker than a call to LAPACK for each."""
    (a, b, c), (d, e, f), (g, h, i) = np.moveaxis(columns, -1, 0)
    cofactors = [e * i - f * h, c * h - b * i, b * f - c * e]
    cofactors += [f * g - d * i, a * i - c * g, c * d - a * f]
    cofactors += [d * h - e * g, b * g - a * h, a * e - b * d]
    determinant = a * cofactors[0] + b * cofactors[3] + c * cofactors[6]
    inverse: Floats = np.stack(cofactors, axis=-1) / determinant[..., None]
    return inverse.reshape(*a.shape, 3, 3)


class Tangent:
    def __init__(self, equations: Equations, response: Response) -> None:
        self.equations, self.response = equations, response
        mesh = self.mesh = equations.frame.mesh
        *_, axial, coupling, bending = response
        determinant = axial * bending - coupling**2
        self._flexibility = bending / determinant, -coupling / determinant, axial / determinant

        # The element's deformations under a unit of each basic force, and of the middle's moment.
        pull, bend = np.zeros((2, 4, *axial.shape))
        pull[0], bend[0, :, 1], bend[3, :, 1] = 1.0, -equations.bow, 1.0
        bend[1:3] = _TO_ENDS[:, None, :, None]
        unit = self.deformations(pull, bend)
        self.stiffness = _inverse(unit[:3])
        # The middle's moment, and the basic forces, by the six end movements.
        sagging = mesh.deforming[:, 1:].sum(axis=1) * mesh.lengths[:, None] / 8
        self.bowing = -equations.thrust[..., None] * sagging
        self.forcing = self.stiffness @ (
            mesh.deforming - unit[3, ..., None] * self.bowing[:, :, None]
        )
        # The end forces by the basic forces.
        self.carrying = np.repeat(mesh.deforming.transpose(0, 2, 1)[None], len(axial), axis=0)
        self.carrying[..., 0] += equations.offset[..., None] * mesh.chord

    def factorised(self, states: slice) -> SuperLU:
        """The stiffness of these states as one matrix. Raises `RuntimeError` if it is singular."""
        mesh = self.mesh
        blocks = self.carrying[states] @ self.forcing[states]
        blocks += self.equations.thrust[states, :, None, None] * mesh.swaying
        # A state that has run away is marked unstable, and must not spoil the others.
        blocks[~np.isfinite(blocks.sum(axis=(1, 2, 3)))] = -np.eye(6)
        return splu(mesh.assembled(blocks), "NATURAL", diag_pivot_thresh=0.0, relax=1, panel_size=1)

    @cached_property
    def _factors(self) -> SuperLU | None:
        try:
            return self.factorised(slice(None))
        except RuntimeError:
            return None

    @cached_property
    def is_stable(self) -> Flags:
        """No rows were exchanged, so a pivot that is not positive means a way to buckle."""
        count = len(self.stiffness)
        pivots = self._factors.U.diagonal() if self._factors else np.zeros(count)
        stable: Flags = pivots.reshape(count, -1).min(axis=1) > 0
        return stable

    def strains(self, axial: Floats, moment: Floats) -> tuple[Floats, Floats]:
        """The changes of strain and curvature under small changes of the sections' forces."""
        stretching, coupling, bending = self._flexibility
        return stretching * axial + coupling * moment, coupling * axial + bending * moment

    def deformations(self, axial: Floats, moment: Floats) -> Floats:
        """The same for whole elements."""
        return _integrated(self.mesh, *self.equations.spread.change(*self.strains(axial, moment)))

    def step(self) -> tuple[State, Floats, Floats]:
        """Newton's step, and the axial forces and moments at its end."""
        at, mesh, response = self.equations, self.mesh, self.response
        gap = at.gap - self.deformations(at.axial - response.axial, at.moment - response.moment)
        basic = np.einsum("seij,sej->sei", self.stiffness, gap)
        loads = -at.unbalanced - mesh.on_nodes(np.einsum("seij,sej->sei", self.carrying, basic))
        moved = np.zeros_like(loads)
        free_loads = loads[:, mesh.free].ravel()
        found = self._factors.solve(free_loads) if self._factors else np.nan * free_loads
        moved[:, mesh.free] = found.reshape(len(loads), -1)
        ends = moved[:, mesh.directions]
        basic += np.einsum("seij,sej->sei", self.forcing, ends)
        axial = at.axial + basic[:, None, :, 0]
        moment = at.moment + np.einsum("jp,sej->spe", _TO_ENDS, basic[..., 1:])
        moment[:, 1] += (self.bowing * ends).sum(axis=2) - at.bow * basic[..., 0]
        strain, curvature = self.strains(axial - response.axial, moment - response.moment)
        return State(strain, curvature, basic, moved), axial, moment
