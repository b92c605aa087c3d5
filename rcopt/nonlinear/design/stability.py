"""Stability constraints, which are added after each trial that has no stable equilibrium.

A frame often loses its stability suddenly, as one more hinge forms, so no derivative gives
warning. The sections that were about to yield are then kept elastic in that load state. Where
that does not help, the steel that stiffens the buckling mode is given a lower bound.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rcopt.arrays import Flags, Floats, Ints
from rcopt.nonlinear.design.limits import BUCKLING, Rows, own_types
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.sections.strain_limits import extreme_strains
from rcopt.statics.fibre.equations import Equations, Tangent
from rcopt.statics.fibre.mesh import SIMPSON
from rcopt.statics.fibre.state import State


@dataclass(frozen=True)
class StabilityLoss:
    """A trial's unstable ultimate states. `last` has the whole load, but the last stable state."""

    areas: Floats
    states: Ints
    reached: Floats  # shares of the load
    last: Equations


class StabilityConstraints:
    def __init__(self, frame: NonlinearFrame) -> None:
        self._frame = frame
        self.kept_elastic: Flags = np.zeros((2, *frame.ultimate.actions.moment.shape), bool)
        self._lower_bounds: list[tuple[Floats, int]] = []  # weights @ areas >= 1, and the state
        self._kept_elastic_at: Floats | None = None

    def add(self, loss: StabilityLoss, areas: Floats, stable: State) -> bool:
        """`areas` and `stable` are of the last stable trial. True if a constraint was added."""
        state, fibres = loss.last.state, loss.last.frame.fibres
        with np.errstate(all="ignore"):  # near buckling, Newton's step is mostly the mode
            mode = Tangent(loss.last, fibres.respond(state.strain, state.curvature)).step()[0]
        stable = stable[loss.states]
        if self._kept_elastic_at is not areas and self._keep_elastic(loss, mode, stable):
            self._kept_elastic_at = areas
            return True
        return self._add_lower_bounds(loss, mode, areas) | self._keep_elastic(loss, mode, stable)

    def rows(self, areas: Floats) -> list[Rows]:
        if not self._lower_bounds:
            return []
        weights = np.array([each for each, _ in self._lower_bounds])
        states, count = np.array([state for _, state in self._lower_bounds], np.intp), len(weights)
        where = np.full(count, BUCKLING), np.arange(count), states, np.zeros(count)
        return [Rows(1 - weights @ areas, sparse.csr_array(-weights), *where)]

    def _keep_elastic(self, loss: StabilityLoss, mode: State, stable: State) -> bool:
        state, fibres = loss.last.state, loss.last.frame.fibres
        ahead = state.moved(mode, np.ones(len(state)))

        def yields(each: State) -> Flags:
            steel = extreme_strains(fibres, each.strain, each.curvature).steel
            return steel > fibres.laws.yield_strain

        yielding = yields(ahead) & ~yields(stable)
        about_to_yield = yielding & ~yields(state)
        yielding = np.where(
            about_to_yield.any(axis=(1, 2), keepdims=True), about_to_yield, yielding
        )
        faces = np.array([yielding & (ahead.curvature > 0), yielding & (ahead.curvature < 0)])
        is_new = bool((faces & ~self.kept_elastic[:, loss.states]).any())
        self.kept_elastic[:, loss.states] |= faces
        return is_new

    def _add_lower_bounds(self, loss: StabilityLoss, mode: State, areas: Floats) -> bool:
        """A type stiffens the mode by the square of its strain in it."""
        mesh, levels, count = self._frame.mesh, self._frame.layers.levels, len(self._lower_bounds)
        types = own_types(self._frame).ravel() + 1  # bin 0 takes the steel that is not designed
        for rank, state in enumerate(loss.states.tolist()):
            strains = mode.strain[rank] + mode.curvature[rank] * levels[:, None]
            energy = (strains**2 * SIMPSON * mesh.lengths).sum(axis=1)
            weights = np.bincount(types, energy.ravel(), len(areas) + 1)[1:]
            too_little, enough = weights @ loss.areas, weights @ areas
            if too_little < enough:
                wanted = too_little / max(loss.reached[rank], 0.1)
                self._lower_bounds.append((weights / min(wanted, (too_little + enough) / 2), state))
        return len(self._lower_bounds) > count
