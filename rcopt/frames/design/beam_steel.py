"""The steel that the code's rules ask of beam zones."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats
from rcopt.codes.protocol import Code
from rcopt.codes.rules import Rule
from rcopt.frames.design.zones import Zones
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.sections.beams import BeamBending
from rcopt.sections.cracked import area_for_stress

_THINNEST_MAIN_BAR = 12.0


@dataclass(frozen=True)
class Limit:
    """What a floor under the steel is there for. `rule` gives it a clause."""

    name: str
    rule: Rule | None = None


REDISTRIBUTION = Limit("the limit on redistribution", Rule.REDISTRIBUTION)
NO_REDISTRIBUTION = Limit("elastic moments, where none may be redistributed")
SERVICE_STRESS = Limit("the steel's stress in service", Rule.SERVICE_STRESS)
MINIMUM = Limit("minimum steel in beams", Rule.MIN_STEEL)
CORNER_BARS = Limit("a bar in each corner")
COLUMN_MOMENTS = Limit("columns for their elastic moments", Rule.COLUMN)
COLUMN_MINIMUM = Limit("minimum steel in columns", Rule.MIN_COLUMN_STEEL)
TIE_MINIMUM = Limit("minimum steel in ties", Rule.MIN_TIE_STEEL)
OTHER_AXIS = Limit("columns over their out_of_plane_length", Rule.OUT_OF_PLANE)
TO_SUPPORTS = Limit("bottom steel kept to the supports", Rule.SUPPORT_STEEL)
REPAIRS = Limit("steel added where the check of the bars failed")


def main_bars(stock: tuple[float, ...]) -> list[float]:
    return sorted({size for size in stock if size >= _THINNEST_MAIN_BAR} or {max(stock)})


class BeamNeeds:
    """`d` is the effective depth of each zone's face. `repairs` grows as checks fail."""

    def __init__(self, zones: Zones) -> None:
        frame = zones.frame
        self.zones, self.sections = zones, frame.sections
        self.rules: Code = frame.code
        self.shape = frame.sections.shape(zones.member, zones.face)
        self.depth = frame.sections.depth[zones.member]
        self.usual_d: Floats = self.depth - frame.sections.axis_distance(zones.member, USUAL_BAR)
        self.corner_bars = 2 * bar_area(main_bars(frame.concrete.materials.steel.bars)[0])
        self.most: Floats = self.rules.max_steel_ratio * self.shape.width * self.depth
        self.repairs = np.zeros(len(zones))

    def bending(self, d: Floats, opposite_d: Floats) -> BeamBending:
        rules = self.rules
        return BeamBending(
            self.shape, d, self.depth - opposite_d, rules.laws, rules.singly_reinforced
        )

    def moment_lower_bounds(self, method: str, d: Floats) -> dict[Limit, Floats]:
        zones, frame, elastic = self.zones, self.zones.frame, self.zones.elastic_moment
        if method == "elastic":
            return {NO_REDISTRIBUTION: elastic}
        if method != "limit":
            return {NO_REDISTRIBUTION: 0 * elastic}
        # The least resistance whose own x/d permits it. Compression steel is given no credit.
        bending = self.bending(d, d[zones.opposite])
        ratio = bending.depth_ratio(lambda x: self.rules.least_moment_ratio(x) * elastic)
        least = np.minimum(self.rules.least_moment_ratio(ratio), 1.0) * elastic
        least = np.where(least > bending.limit_moment, elastic, least)
        barred = ~frame.may_redistribute()[zones.member]
        return {NO_REDISTRIBUTION: elastic * barred, REDISTRIBUTION: least}

    def area_lower_bounds(self, d: Floats) -> dict[Limit, Floats]:
        rules, moment = self.rules, self.zones.characteristic_moment
        return {
            CORNER_BARS: np.full(len(d), self.corner_bars),
            MINIMUM: np.asarray(rules.min_beam_steel(self.shape.width, d)),
            SERVICE_STRESS: area_for_stress(
                self.shape, d, moment, rules.service_stress, rules.modular_ratio
            ),
            REPAIRS: self.repairs,
        }

    def in_tension(self, moment: Floats, d: Floats, opposite_d: Floats) -> tuple[Floats, Floats]:
        """The steel that each face needs for itself, and what it asks of the other face."""
        tension, compression = self.bending(d, opposite_d).steel(moment)
        return np.max([tension, *self.area_lower_bounds(d).values()], axis=0), compression

    def required(self, moment: Floats, d: Floats) -> Floats:
        zones = self.zones
        tension, compression = self.in_tension(moment, d, d[zones.opposite])
        area = zones.alike(np.maximum(tension, compression[zones.opposite]))
        return zones.alike(np.maximum(area, zones.kept_to_supports(area)))
