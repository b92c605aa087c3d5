"""Plastic hinges of a given length where members end and where their steel changes.

A station stands for a sixth of its element, but inclined cracks and slip spread a real hinge
further. So the plastic share of such a station's strains, 1 - (yield strain) / (steel strain),
counts over the hinge's length instead. The section's forces and limits are not changed.
"""

import numpy as np

from rcopt.arrays import Floats
from rcopt.sections.fibres import Fibres
from rcopt.statics.fibre.mesh import SIMPSON, ElementMesh
from rcopt.statics.fibre.state import State


def extra_weights(mesh: ElementMesh, hinge_lengths: Floats, steel: Floats) -> Floats | None:
    """By face, station and element: the hinge's length beyond the station's own, over that.

    `steel` is by face and element. A hinge lies at each end of a stretch of constant steel, and
    is no longer than the stretch.
    """
    if not hinge_lengths.any():
        return None
    extra = np.zeros((2, 3, len(mesh)))
    for face, areas in enumerate(steel):
        first = np.flatnonzero(np.r_[True, (np.diff(areas) != 0) | (np.diff(mesh.member) != 0)])
        last = np.r_[first[1:], len(mesh)] - 1
        length = np.minimum(hinge_lengths[mesh.member[first]], mesh.end[last] - mesh.start[first])
        for station, elements in ((0, first), (2, last)):
            extra[face, station, elements] = (
                length / (SIMPSON[station] * mesh.lengths[elements]) - 1
            )
    return extra.clip(min=0)


class Spread:
    """The strains that count toward an element's deformations, at one state."""

    def __init__(self, fibres: Fibres, extra: Floats | None, state: State) -> None:
        self._state, self._is_plain = state, extra is None
        self.strains = state.strain, state.curvature
        if extra is not None:
            sagging = state.curvature > 0
            self._level = np.where(sagging, fibres.outermost[0], fibres.outermost[1])
            extra = np.where(sagging, extra[0], extra[1])
            yield_strain = fibres.laws.yield_strain
            steel = (state.strain + state.curvature * self._level).clip(min=yield_strain)
            self._factor = 1 + extra * (1 - yield_strain / steel)
            self._growth = extra * yield_strain / steel**2 * (steel > yield_strain)
            self.strains = self._factor * state.strain, self._factor * state.curvature

    def change(self, strain: Floats, curvature: Floats) -> tuple[Floats, Floats]:
        """The change of `strains` for a small change of the true strain and curvature."""
        if self._is_plain:
            return strain, curvature
        grown = self._growth * (strain + curvature * self._level)
        return (
            self._factor * strain + grown * self._state.strain,
            self._factor * curvature + grown * self._state.curvature,
        )
