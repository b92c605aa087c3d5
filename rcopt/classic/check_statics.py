"""Equilibrium and compatibility of a classic frame, written out as they would be by hand.

No matrix of the analysis or of the design is used.
"""

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.checks.failures import TOLERANCE, exceeding
from rcopt.classic.model import ClassicFrame
from rcopt.classic.statics import SectionForces
from rcopt.results.base import Failure


class StaticsCheck:
    """Arrays are by storey, then by bay or column line."""

    def __init__(self, frame: ClassicFrame, loading: str, actions: SectionForces) -> None:
        self.frame, self.actions = frame, actions
        factors, numbering = frame.combinations[loading], frame.numbering
        free = [
            factors["dead"] * b.dead_moment + factors["live"] * b.live_moment for b in frame.beams
        ]
        self.free_moment = self._by_storey(free)
        self.span = self._by_storey([beam.length for beam in frame.beams])
        self.height = self._by_storey([column.height for column in frame.columns])
        self.wind_shear = factors.get("wind", 0.0) * np.array(frame.wind_shear)
        self.left, self.mid, self.right = np.moveaxis(actions.moment[numbering.beams], 2, 0)
        self.bottom, self.top = np.moveaxis(actions.moment[numbering.columns], 2, 0)

    def equilibrium(self) -> list[Failure]:
        numbering = self.frame.numbering
        beams, columns = numbering.beams, numbering.columns
        allowed = TOLERANCE * max(abs(self.actions.moment).max(), self.free_moment.max(), 1e-3)
        midspan = self.mid - (self.left + self.right) / 2 - self.free_moment
        above = np.pad(self.bottom[1:], ((0, 1), (0, 0)))
        joint = _at_joints(-self.left, self.right) + self.top - above
        sway = ((self.top - self.bottom) / self.height).sum(axis=1) - self.wind_shear
        free_shear, moment_shear = 4 * self.free_moment, self.right - self.left
        on_joints = _at_joints(
            (free_shear + moment_shear) / self.span, (free_shear - moment_shear) / self.span
        )
        carried = np.cumsum(on_joints[::-1], axis=0)[::-1]
        axial = self.actions.axial[columns] + carried[:, :, None]
        allowed_force = max(allowed / self.height.min(), TOLERANCE * abs(carried).max())
        storeys = [f"storey {n + 1}" for n in range(len(sway))]
        return [
            *self._failures("equilibrium of the beam", beams[:, :, 1], midspan, allowed, "kNm"),
            *self._failures("equilibrium of the joint", columns[:, :, 1], joint, allowed, "kNm"),
            *exceeding("equilibrium with the wind", storeys, abs(sway), allowed_force, "kN"),
            *self._failures("vertical equilibrium", columns, axial, allowed_force, "kN"),
        ]

    def compatibility(self, rotation: Floats) -> list[Failure]:
        """Slope-deflection, from the fixed bases up: member ends must turn with their joints."""
        frame, numbering = self.frame, self.frame.numbering
        beams, columns = numbering.beams, numbering.columns
        flexibility = self.height / self._by_storey([column.EI for column in frame.columns])
        at_bottom = flexibility * (self.bottom / 3 + self.top / 6) + rotation[columns[:, :, 0]]
        at_top = flexibility * (self.bottom / 6 + self.top / 3) + rotation[columns[:, :, 1]]
        joint = np.cumsum(at_bottom + at_top, axis=0)
        chord_rotation = joint - at_top

        flexibility = self.span / self._by_storey([beam.EI for beam in frame.beams])
        from_span = flexibility * self.free_moment / 3 + rotation[beams[:, :, 1]] / 2
        at_left = (
            flexibility * (self.left / 3 + self.right / 6) + rotation[beams[:, :, 0]] + from_span
        )
        at_right = (
            flexibility * (self.left / 6 + self.right / 3) + rotation[beams[:, :, 2]] + from_span
        )
        allowed = TOLERANCE * max(
            abs(from_span).max(), abs(chord_rotation).max(), abs(at_top).max(), 1e-4
        )
        ends = np.stack([joint[:, :-1] + at_left, joint[:, 1:] - at_right], axis=2)
        sway = chord_rotation - chord_rotation[:, :1]
        return [
            *self._failures("compatibility with the joint", beams[:, :, ::2], ends, allowed, "rad"),
            *self._failures("compatibility of sway", columns[:, :, 1], sway, allowed, "rad"),
        ]

    def span_peaks(self) -> tuple[Floats, Floats]:
        """Each beam's greatest moment, kNm, and its distance from the left end, m."""
        rise = self.right - self.left
        offset = rise / np.maximum(8 * self.free_moment, 1e-12)
        share = np.clip(0.5 + offset, 0.0, 1.0)
        peak = self.left + rise * share + 4 * self.free_moment * share * (1 - share)
        return peak.ravel(), (share * self.span).ravel()

    def _by_storey(self, values: list[float]) -> Floats:
        return np.reshape(values, (self.frame.storeys, -1))

    def _failures(
        self, rule: str, sections: Ints, residual: Floats, allowed: float, unit: str
    ) -> list[Failure]:
        names = self.frame.numbering.names
        return exceeding(
            rule, lambda i: names[sections.flat[i]], abs(residual).ravel(), allowed, unit
        )


def _at_joints(from_left_ends: Floats, from_right_ends: Floats) -> Floats:
    """The sum at each joint of the values at the beam ends that meet there."""
    total = np.zeros((len(from_left_ends), from_left_ends.shape[1] + 1))
    total[:, :-1] += from_left_ends
    total[:, 1:] += from_right_ends
    return total
