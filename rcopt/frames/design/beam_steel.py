"""The steel required in beam zones, in mm2."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.frames.design.lower_bounds import (
    AT_SUPPORTS,
    CORNER_BARS,
    FLANGE_MINIMUM,
    MINIMUM,
    NO_REDISTRIBUTION,
    REDISTRIBUTION,
    REPAIRS,
    SERVICE_STRESS,
    Limit,
)
from rcopt.frames.design.zones import Zones
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.least_steel import flange_minimum
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.model.reinforced import TOP
from rcopt.sections.beams import BeamBending
from rcopt.sections.cracked import area_for_stress


def thinnest_bar(frame: ConcreteFrame) -> float:
    stock = frame.concrete.materials.steel.bars
    return min(
        (size for size in stock if size >= frame.concrete.detailing.min_bar), default=max(stock)
    )


class BeamSteel:
    """`d` is the effective depth of each zone's face. `repairs` grows as checks fail."""

    def __init__(self, zones: Zones) -> None:
        frame = zones.frame
        self.zones, self.sections = zones, frame.sections
        self.code = frame.code
        self.shape = frame.sections.shape(zones.member, zones.face)
        self.depth = frame.sections.depth[zones.member]
        self.usual_d: Floats = self.depth - frame.sections.axis_distance(zones.member, USUAL_BAR)
        self.corner_bars = 2 * bar_area(thinnest_bar(frame))
        self.most: Floats = self.code.max_steel_ratio * self.shape.width * self.depth
        self.repairs = np.zeros(len(zones))

    def bending(self, d: Floats, opposite_d: Floats) -> BeamBending:
        code = self.code
        return BeamBending(
            self.shape, d, self.depth - opposite_d, code.laws, code.singly_reinforced
        )

    def moment_lower_bounds(self, method: str, d: Floats) -> dict[Limit, Floats]:
        zones, frame, elastic = self.zones, self.zones.frame, self.zones.elastic_moment
        at_supports = {AT_SUPPORTS: zones.support_moment}
        if method != "limit":
            return {NO_REDISTRIBUTION: elastic * (method == "elastic")} | at_supports
        # The least resistance whose own x/d permits it. Compression steel is given no credit.
        bending = self.bending(d, d[zones.opposite])
        ratio = bending.depth_ratio(lambda x: self.code.least_moment_ratio(x) * elastic)
        least = np.minimum(self.code.least_moment_ratio(ratio), 1.0) * elastic
        least = np.where(least > bending.limit_moment, elastic, least)
        barred = ~frame.may_redistribute()[zones.member]
        return {NO_REDISTRIBUTION: elastic * barred, REDISTRIBUTION: least} | at_supports

    def area_lower_bounds(self, d: Floats) -> dict[Limit, Floats]:
        code, zones, moment = self.code, self.zones, self.zones.characteristic_moment
        in_flange, cracking = flange_minimum(zones.frame, zones.member, d)
        cracks = zones.elastic_moment > np.where(zones.is_at_inner_support, 0.0, cracking)
        return {
            CORNER_BARS: np.full(len(d), self.corner_bars),
            MINIMUM: np.asarray(code.min_beam_steel(self.shape.width, d)),
            FLANGE_MINIMUM: in_flange * (cracks & (zones.face == TOP)),
            SERVICE_STRESS: area_for_stress(
                self.shape, d, moment, code.service_stress, code.modular_ratio
            ),
            REPAIRS: self.repairs,
        }

    def in_tension(self, moment: Floats, d: Floats, opposite_d: Floats) -> tuple[Floats, Floats]:
        """The tension steel required in each face, and the compression steel opposite it."""
        tension, compression = self.bending(d, opposite_d).steel(moment)
        return np.max([tension, *self.area_lower_bounds(d).values()], axis=0), compression

    def required(self, moment: Floats, d: Floats) -> Floats:
        zones = self.zones
        tension, compression = self.in_tension(moment, d, d[zones.opposite])
        area = zones.greatest_in_group(np.maximum(tension, compression[zones.opposite]))
        return zones.greatest_in_group(np.maximum(area, zones.kept_to_supports(area)))
