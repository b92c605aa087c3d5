"""What links must do for the main bars: hold laps, large bars, and the bars of columns."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from rcopt.codes.rules import Rule
from rcopt.frames.structure.bond import Lap
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.sections import bar_area
from rcopt.model.reinforced import SIDE


@dataclass(frozen=True)
class Confinement:
    """Links needed between two chainages. Areas are in mm2 for each mm."""

    rule: Rule
    low: float
    high: float
    spacing: float
    one_leg: float = 0.0
    beyond_shear: float = 0.0  # of all the legs


def laps_within_bays(provision: Provision) -> Iterator[tuple[Lap, float, float]]:
    """With their chainages. A beam's lap over a support is clamped by it, and is left out."""
    frame, nodes = provision.frame, provision.frame.bays.nodes[0]
    for lap in provision.bond.laps:
        path = provision.paths[lap.first]
        low, high = (
            float(frame.chainage.line_start[path.line]) + each / 1e3 for each in (lap.low, lap.high)
        )
        is_clamped = path.face == SIDE or ((low < nodes) & (nodes < high)).any()
        if frame.is_column[path.bars.member] or not is_clamped:
            yield lap, low, high


def confinements(provision: Provision) -> Iterator[Confinement]:
    frame, rules = provision.frame, provision.frame.code.detailing
    for lap, low, high in laps_within_bays(provision):
        sizes = [provision.bars[each].diameter for each in (lap.first, lap.second)]
        length, member = lap.high - lap.low, provision.bars[lap.second].member
        area, spacing = rules.lap_links(min(sizes), length, lap.lapped_share)
        area *= min(lap.area / bar_area(min(sizes)), 1.0)  # a short lap passes less force on
        if frame.is_column[member]:
            side = min(frame.sections.width[member], frame.sections.depth[member])
            spacing = min(spacing, rules.column_lap_spacing(max(sizes), min(sizes), side, length))
        if spacing < math.inf:
            yield Confinement(Rule.LAP_LINKS, low, high, spacing, one_leg=area)
    for index, path in enumerate(provision.paths):
        start, bars = float(frame.chainage.line_start[path.line]), path.bars
        for end in (0, 1) if bars.diameter > rules.large_bar else ():
            length = float(provision.bond.anchorage[end, index])
            area, spacing = rules.large_bar_links(bars.diameter, bars.count, length)
            low = start + (path.ends[end] - length * end) / 1e3
            if not path.assumed[end]:
                yield Confinement(
                    Rule.LARGE_BAR_LINKS, low, low + length / 1e3, spacing, beyond_shear=area
                )


def unheld_distance(between_corners: float, bars: float, legs: float) -> float:
    """In a row of evenly spaced bars: the greatest distance from one to a bar that a leg holds."""
    if bars <= legs:
        return 0.0
    return between_corners / (bars - 1) * (math.ceil((bars - 1) / (legs - 1)) // 2)
