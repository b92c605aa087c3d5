"""The sway to design for. Steel stiffens a frame, and so lessens the sway that calls for it."""

from typing import NamedTuple

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.check.scope import check_scope, check_sway
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.design.beam_steel import BeamSteel
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.design.repairs import refusal
from rcopt.frames.design.zones import Zones
from rcopt.frames.second_order.sway import Sway, SwayAnalysis
from rcopt.frames.structure.columns import Columns

_ROUNDS = 12
_SENSITIVE = 1.25  # amplification, above which the bars must be as stiff as the estimate
_SETTLED = 0.02  # of each area


class EstimatedSway(NamedTuple):
    forces: Floats  # by loading
    stiffening: Floats  # the area that each column needs, to be as stiff as was supposed


def estimate_sway(columns: Columns) -> EstimatedSway:
    """For every method. Raises `NoDesignError` if no steel would bring the frame within scope."""
    zones, utilisations = Zones(columns.frame), Utilisations(columns.frame)
    estimate = _Estimate(BeamSteel(zones), ColumnSteel(columns, *zones.service))
    check_scope(utilisations, columns.frame)
    check_sway(utilisations, estimate.at_most_steel())
    if utilisations.broken:
        raise refusal(utilisations.broken)
    estimate.settle()
    return EstimatedSway(zones.sway_forces, estimate.column_steel.stiffening)


class _Estimate:
    def __init__(self, beams: BeamSteel, columns: ColumnSteel) -> None:
        self.beam_steel, self.column_steel, self.zones = beams, columns, beams.zones
        self._analysis = SwayAnalysis(self.zones.frame)

    def at_most_steel(self) -> Sway:
        return self._with(self.beam_steel.most, self.column_steel.most)

    def settle(self) -> None:
        """Iterate until the sway and the steel required for it agree, and give it to the zones.

        Too little steel calls for far too much, so each round goes only a part of the way.
        """
        areas, count = self._required(), len(self.zones)
        for number in range(_ROUNDS):
            sway = self._with(areas[:count], areas[count:])
            if not (sway.counts.any() or self.zones.sway_forces.any()):
                return
            self.zones.take_sway(sway.forces)
            is_sensitive = sway.amplification.max() > _SENSITIVE
            self.column_steel.stiffening = (
                areas[count:] * self.column_steel.columns.leans * is_sensitive
            )
            change = self._required() - areas
            if (abs(change) <= _SETTLED * areas).all():
                return
            areas += change / (2 + number / 4)

    def _required(self) -> Floats:
        """In the beams' zones, and then in the columns."""
        beams, columns, zones = self.beam_steel, self.column_steel, self.zones
        in_beams = beams.required(zones.elastic_moment, beams.usual_d)
        in_columns = columns.required(columns.columns.forces(zones.elastic), columns.usual_d)
        required: Floats = np.minimum(np.r_[in_beams, in_columns], np.r_[beams.most, columns.most])
        return required

    def _with(self, in_beams: Floats, in_columns: Floats) -> Sway:
        frame, analysis = self.zones.frame, self._analysis
        area, d = np.zeros((2, *analysis.member.shape, 2))
        beams = ~frame.is_column
        entry = self.zones.at(analysis.member[beams], analysis.position[beams])
        area[beams], d[beams] = in_beams[entry], self.beam_steel.usual_d[entry]
        area[frame.columns] = in_columns[:, None, None] / 2
        d[frame.columns] = self.column_steel.usual_d[:, None, None]
        return analysis.with_steel(area, d)
