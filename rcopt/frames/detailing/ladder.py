"""The bars that fit in one face of a beam, from its corner bars up, and what each set resists."""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.section_steel import bars_in_tension
from rcopt.frames.structure.sections import bar_area
from rcopt.model.reinforced import ConcreteSection
from rcopt.sections.beams import BeamBending
from rcopt.sections.cracked import CrackedState, cracked
from rcopt.sections.roots import rising_root
from rcopt.sections.ultimate import Layer, ultimate

_WIDEST_SIZE_RATIO = 2.1  # between the bars of one face
_DEEPEST_LAYER = 0.3  # of the depth
_MARGIN = 1.001  # for a peak between two stations


@dataclass(frozen=True)
class Ladder:
    """`corners` bars of one size run the whole way. Rung k has k more, of the `other` size, which
    fill the outer layer and then those behind it. Sizes are in mm."""

    corners: int
    corner: float
    other: float
    outer: int  # how many others the outer layer holds
    inner: int  # and each layer behind it
    top: int  # the last rung
    pitch: float  # of the layers

    def in_layers(self, rung: int) -> list[int]:
        """The other bars in each layer that has any, and at least in the outer one."""
        if rung <= self.outer:
            return [rung]
        full, rest = divmod(rung - self.outer, self.inner)
        return [self.outer, *[self.inner] * full, *[rest] * (rest > 0)]

    def is_symmetric(self, rung: int) -> bool:
        """Inner bars lie behind outer ones, so an odd number needs one on the centre line."""
        outer, *inner = self.in_layers(rung)
        has_centre = (self.corners + outer) % 2
        is_odd = inner and (inner[-1] == 1 or (inner[-1] % 2 and not has_centre))
        return not is_odd and not (self.corners % 2 and outer % 2)

    def rung_for(self, bars: float) -> int:
        """The first symmetric one with so many other bars. It may be past the top."""
        rung = max(math.ceil(min(bars, 1e3)), 0)
        while rung <= self.top and not self.is_symmetric(rung):
            rung += 1
        return rung

    def may_stop(self, low: int, high: int) -> bool:
        """Whether the bars between two rungs are symmetric: a layer has but one centre bar."""
        pairs = zip(self.in_layers(low), self.in_layers(high), strict=False)
        return self.is_symmetric(high) and not any(
            one % 2 and (two - one) % 2 for one, two in pairs
        )

    def area(self, rung: Floats | int) -> Floats:
        return np.asarray(self.corners * bar_area(self.corner) + rung * bar_area(self.other))

    def taken(self, rung: int) -> tuple[float, int]:
        """The sum of the outer layer's diameters, and their number."""
        outer = min(rung, self.outer)
        return self.corners * self.corner + outer * self.other, self.corners + outer


def main_sizes(frame: ConcreteFrame, section: ConcreteSection) -> list[float]:
    """Those in stock that have their cover for bond. Large bars need devices that rcopt lacks."""
    rules, stock = frame.code.detailing, frame.concrete.materials.steel.bars
    least = min(frame.concrete.detailing.min_bar, max(stock))
    return sorted(
        {
            size
            for size in stock
            if least <= size <= rules.large_bar and rules.bond_cover(size) <= section.edge(size)
        }
    )


def want_of_cover(frame: ConcreteFrame, member: int) -> str:
    """A sentence for a refusal, if the cover rules out larger bars that are in stock."""
    rules, section = frame.code.detailing, frame.concrete.sections[member]
    stock = frame.concrete.materials.steel.bars
    least = min(frame.concrete.detailing.min_bar, max(stock))
    size = max((each for each in stock if least <= each <= rules.large_bar), default=0)
    if not size:
        clause = frame.code.clause(Rule.LARGE_BARS)
        return (
            f". No size in stock lies between detailing.min_bar and {rules.large_bar:g} mm, "
            f"above which bars are not used ({clause})"
        )
    return (
        f". Bars of {size:g} mm would need {rules.bond_cover(size):g} mm of cover "
        f"({frame.code.clause(Rule.BOND_COVER)}), and have {section.edge(size):g} with the links"
    ) * bool(rules.bond_cover(size) > section.edge(size))


def ladders(
    frame: ConcreteFrame, sections: list[ConcreteSection], corners: int, spare: tuple[int, int]
) -> list[Ladder]:
    """One for each pair of sizes that fits in all the sections, with room for so many `spare`
    bars to lap, in the outer layer and in each behind it."""
    sizes = sorted(set.intersection(*(set(main_sizes(frame, each)) for each in sections)))
    found = []
    for corner, other in product(sizes, sizes):
        thickest = max(corner, other)
        gap = float(frame.code.clear_spacing(thickest))
        inside = min(each.width - 2 * each.edge(thickest) for each in sections) + gap + 1e-6
        outer, in_inner = (
            int((inside - each * thickest - corners * (corner + gap)) // (other + gap))
            for each in spare
        )
        if outer < 0 or thickest > _WIDEST_SIZE_RATIO * min(corner, other):
            continue
        outer -= corners % 2 and outer % 2
        inner = min(corners + in_inner, int((inside - spare[1] * thickest) // (other + gap)))
        inner -= inner % 2 and not (corners + outer) % 2
        deepest = min(
            _DEEPEST_LAYER * each.depth - each.edge(other) - other / 2 for each in sections
        )
        behind = min(
            frame.concrete.detailing.max_layers - 1, max(int(deepest // (thickest + gap)), 0)
        )
        most = frame.code.max_steel_ratio * min(each.width * each.depth for each in sections)
        top = min(
            outer + behind * inner, int((most - corners * bar_area(corner)) // bar_area(other))
        )
        if top >= 0:
            found.append(Ladder(corners, corner, other, outer, max(inner, 1), top, thickest + gap))
    return found


@dataclass(frozen=True)
class Capacities:
    """For one section, by rung. `moments` has a row for each moment of `Need`."""

    d: Floats
    moments: Floats
    resistance: Floats


def capacities(
    frame: ConcreteFrame, member: int, face: int, method: str, every: list[Ladder]
) -> list[Capacities]:
    code, section = frame.code, frame.concrete.sections[member]
    rows = [_rung(section, ladder, rung) for ladder in every for rung in range(ladder.top + 1)]
    area, d, diameter, outer = np.reshape(rows, (-1, 4)).T
    members: Ints = np.full(len(d), member)
    shape, near = frame.sections.shape(members, face), section.edge(32.0) + 16.0
    alone = ultimate(shape, (Layer(area, d),), code.laws, 0 * d)
    bending = BeamBending(shape, d, near, code.laws, code.singly_reinforced)
    # Past the limit on x/d, compression steel is added to the other face.
    beyond = area - bending.steel(bending.limit_moment)[0]
    doubled = bending.limit_moment + beyond * code.laws.steel_strength * (d - near) / 1e6
    resistance = np.where(beyond > 0, doubled, alone.moment)
    least = np.minimum(code.least_moment_ratio(alone.neutral_axis / d), 1.0)
    elastic = resistance / least if method == "limit" else np.full(len(d), 1e12) + resistance

    state, bars = (
        cracked(shape, d, area, code.modular_ratio),
        bars_in_tension(frame, members, 0 * members + face, d, area, diameter, outer),
    )
    stress = rising_root(
        lambda each: (
            code.crack_width(bars, CrackedState(each, state.neutral_axis, 0 * each))
            - code.crack_limit
        ),
        0 * d,
        0 * d + 2 * code.service_stress,
    )
    moments = (
        np.array([resistance, elastic, state.modulus * code.service_stress, state.modulus * stress])
        / _MARGIN
    )
    ends = np.cumsum([ladder.top + 1 for ladder in every])[:-1]
    return [
        # No rung is taken to resist more than one above it.
        Capacities(own_d, np.minimum.accumulate(own[:, ::-1], axis=1)[:, ::-1], own[0])
        for own_d, own in zip(np.split(d, ends), np.split(moments, ends, axis=1), strict=True)
    ][: len(every)]


def _rung(section: ConcreteSection, ladder: Ladder, rung: int) -> tuple[float, float, float, float]:
    """Its area, effective depth, equivalent diameter and number of outer bars."""
    corner, other = ladder.corner, ladder.other
    in_corners = ladder.corners * bar_area(corner)
    moment = in_corners * (section.edge(corner) + corner / 2)
    for behind, count in enumerate(ladder.in_layers(rung)):
        moment += (
            count * bar_area(other) * (section.edge(other) + other / 2 + behind * ladder.pitch)
        )
    area = in_corners + rung * bar_area(other)
    diameter = (ladder.corners * corner**2 + rung * other**2) / (
        ladder.corners * corner + rung * other
    )
    return area, section.depth - moment / area, diameter, ladder.taken(rung)[1]
