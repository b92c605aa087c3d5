"""The general method of EN 1992-1-1, 5.8.6: a fibre analysis of the bars, in every loading.

It shares no stiffness, effective length or hinge with the linear analysis that the design uses.
"""

import numpy as np

from rcopt.arrays import Flags
from rcopt.codes.rules import Rule
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.second_order.fibre_model import FibreFrame
from rcopt.frames.second_order.imperfections import Imperfections
from rcopt.frames.second_order.sway import Sway
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.model.reinforced import Bars
from rcopt.sections.strain_limits import extreme_strains
from rcopt.statics.fibre.capacity import Capacity, rounded_down
from rcopt.watch import progress

_SOFT = 0.2  # of the fastest growth of strain
_AT_ONCE = 12  # load states


class SecondOrder:
    """It is `needed` where the structure can sway, or has a slender member."""

    def __init__(self, linear: ConcreteFrame, bars: tuple[Bars, ...], sway: Sway) -> None:
        is_plane = not linear.matrices.is_grillage
        self.needed = is_plane and (bool(sway.counts.any()) or Imperfections(linear).matter)
        self._utilisations, self._left = Utilisations(linear), list[int]()
        if self.needed:
            self._frame = frame = FibreFrame.of_bars(linear, bars)
            self._layered = frame.layered(frame.ultimate, np.empty(0))
            self._left = list(range(len(frame.ultimate.states)))

    def look_for_failure(self, utilisations: Utilisations, risks: dict[str, float]) -> None:
        """As `check`, but it stops at the first failure. `risks` are by combination."""
        self._left.sort(key=lambda row: -risks[self._frame.ultimate.combinations[row]])
        while self._left and not self._utilisations.broken:
            self._analyse_more()
        utilisations.extend(self._utilisations)

    def check(self, utilisations: Utilisations) -> None:
        while self._left:
            self._analyse_more()
        utilisations.extend(self._utilisations)

    def _analyse_more(self) -> None:
        rows, self._left = np.array(self._left[:_AT_ONCE]), self._left[_AT_ONCE:]
        ultimate, mesh, utilisations = self._frame.ultimate, self._frame.mesh, self._utilisations
        progress(f"second-order analysis of the bars under {ultimate.states[rows[0]]}")
        capacity = Capacity(self._layered, ultimate.actions[rows])
        if capacity.carried.any():
            state = capacity.state[capacity.carried]
            use = extreme_strains(self._layered.fibres, state.strain, state.curvature).utilisation
            where = np.tile(mesh.member, 3), mesh.positions.ravel()
            under = ultimate.states, rows[capacity.carried][use.argmax(axis=0).ravel()]
            utilisations.add(Rule.STRAIN, *where, use.max(axis=0).ravel(), 1.0, combinations=under)
        row, station, element = at = np.nonzero(_weak_places(capacity))
        factor = np.array([rounded_down(each) for each in capacity.factor])[row]
        utilisations.add(
            Rule.LOAD_FACTOR,
            mesh.member[element],
            mesh.positions[station, element],
            factor,
            1.0,
            face=(capacity.last.curvature[at] < 0) * 1,
            at_least=True,
            combinations=(ultimate.states, rows[row]),
        )


def _weak_places(capacity: Capacity) -> Flags:
    """By load state, station and element: where the strains run away, in the states that fail."""
    growth = capacity.strain_growth
    is_weak: Flags = growth > _SOFT * growth.max(axis=(1, 2), keepdims=True)
    for row, breach in enumerate(capacity.breach):
        if breach:
            is_weak[row, round(2 * breach.share), breach.element] = True
    return is_weak & ~capacity.carried[:, None, None]
