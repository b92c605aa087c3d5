"""What the optimiser learns from a trial that has no stable equilibrium.

A frame often loses its stability at a stroke, as one more hinge forms, so no derivative gives
warning. The sections that were about to yield are then kept elastic in that load state. Where
that does not help, the steel that stiffens the buckling mode is given a floor.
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
class Loss:
    """A trial's unstable ultimate states. `last` has the whole load, but the last stable state."""

    areas: Floats
    states: Ints
    reached: Floats  # shares of the load
    last: Equations


class StabilityConstraints:
    def __init__(self, frame: NonlinearFrame) -> None:
        self._frame = frame
        self.kept_elastic: Flags = np.zeros((2, *frame.ultimate.actions.moment.shape), bool)
        self._floors: list[tuple[Floats, int]] = []  # weights @ areas >= 1, and the state
        self._pinned_from: Floats | None = None

    def learn(self, loss: Loss, areas: Floats, stable: State) -> bool:
        """From the stable design that the step left. Says whether there are new limits."""
        state, fibres = loss.last.state, loss.last.frame.fibres
        with np.errstate(all="ignore"):  # so near the end, more load goes mostly into the mode
            mode = Tangent(loss.last, fibres.respond(state.strain, state.curvature)).step()[0]
        if self._pinned_from is not areas and self._pin(loss, mode, stable[loss.states]):
            self._pinned_from = areas
            return True
        return self._set_floors(loss, mode, areas) | self._pin(loss, mode, stable[loss.states])

    def floors(self, areas: Floats) -> list[Rows]:
        if not self._floors:
            return []
        weights = np.array([each for each, _ in self._floors])
        states, count = np.array([state for _, state in self._floors], np.intp), len(weights)
        where = np.full(count, BUCKLING), np.arange(count), states, np.zeros(count)
        return [Rows(1 - weights @ areas, sparse.csr_array(-weights), *where)]

    def _pin(self, loss: Loss, mode: State, stable: State) -> bool:
        state, fibres = loss.last.state, loss.last.frame.fibres
        ahead = state.moved(mode, np.ones(len(state)))

        def yields(each: State) -> Flags:
            steel = extreme_strains(fibres, each.strain, each.curvature).steel
            return steel > fibres.laws.yield_strain

        fresh = yields(ahead) & ~yields(stable)
        next_up = fresh & ~yields(state)
        fresh = np.where(next_up.any(axis=(1, 2), keepdims=True), next_up, fresh)
        faces = np.array([fresh & (ahead.curvature > 0), fresh & (ahead.curvature < 0)])
        is_news = bool((faces & ~self.kept_elastic[:, loss.states]).any())
        self.kept_elastic[:, loss.states] |= faces
        return is_news

    def _set_floors(self, loss: Loss, mode: State, areas: Floats) -> bool:
        """A type stiffens the mode by the square of its strain in it."""
        mesh, levels, count = self._frame.mesh, self._frame.layers.levels, len(self._floors)
        types = own_types(self._frame).ravel() + 1
        for rank, state in enumerate(loss.states.tolist()):
            strains = mode.strain[rank] + mode.curvature[rank] * levels[:, None]
            energy = (strains**2 * SIMPSON * mesh.lengths).sum(axis=1)
            weights = np.bincount(types, energy.ravel(), len(areas) + 1)[1:]
            too_little, enough = weights @ loss.areas, weights @ areas
            if too_little < enough:
                wanted = too_little / max(loss.reached[rank], 0.1)
                self._floors.append((weights / min(wanted, (too_little + enough) / 2), state))
        return len(self._floors) > count
