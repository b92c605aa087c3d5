"""The share of a bar's strength that one of its ends can hold, by 8.3 and 8.4.

Links and transverse pressure earn nothing: alpha3 to alpha5 are 1.
"""

import math
from dataclasses import dataclass

from .bars import Bar, Leg
from .materials import Materials


@dataclass(frozen=True)
class Surroundings:
    """The concrete round the end of a bar: c, c1 and a of Figure 8.3, and ab of Eq. 8.1."""

    good_bond: bool
    cover: float
    side_cover: float
    gap: float
    bearing: float


class Anchorage:
    """Distances run from a section to the end of the straight. `lap` is alpha6 of Eq. 8.10."""

    def __init__(self, bar: Bar, leg: Leg, around: Surroundings, materials: Materials) -> None:
        size = bar.diameter
        self.basic = materials.anchorage_length(size, around.good_bond)
        beside = min(around.gap / 2, around.side_cover)
        self.straight = self.basic * _alpha2(min(beside, around.cover) / size - 1)
        self.bent, self.tangent, self.beyond, self.crushing = self.straight, 0.0, 0.0, math.inf
        self.exempt = 0.0
        if not leg.turns:
            return
        # 8.4.3(3) measures along the centre line, which cuts each corner.
        radius = (bar.mandrel + size) / 2 if bar.mandrel else 0.0
        cut = sum(radius * (2 * math.tan(each / 2) - each) for each in leg.turns)
        self.tangent = radius * math.tan(leg.turns[0] / 2)
        self.beyond = self.tangent + leg.length - cut
        self.exempt = radius * leg.turns[0] + 5 * size  # 8.3(3)
        if sum(leg.turns) > math.radians(89):  # Figure 8.1(b) to (d)
            standard = beside > 3 * size and self.beyond > self.exempt - 1e-3
            self.bent = self.basic * (0.7 if standard else 1.0) * _alpha2(beside / size - 3)
        if bar.mandrel:
            fcd = min(materials.fcd, 55e3 / 1.5)
            force = bar.mandrel * fcd / (1 / around.bearing + 1 / (2 * size))  # Eq. 8.1
            self.crushing = force / (bar.area / bar.count * materials.fyd)

    def tension(self, distance: float, lap: float = 1.0) -> float:
        """A bent bar is worth at least its straight part."""
        length, before = lap * self.bent, distance - self.tangent
        at_bend = min(self.beyond / length, max(self.crushing, self.exempt / length))
        return max(0.0, before / length + at_bend, before / (lap * self.straight))

    def compression(self, distance: float, lap: float = 1.0) -> float:
        """Table 8.2 gives no reduction, and by 8.4.1(3) a bend adds nothing."""
        return max(0.0, distance / (lap * self.basic))


def _alpha2(excess: float) -> float:
    """Table 8.2, from the diameters by which cd exceeds its threshold."""
    return min(1.0, max(0.7, 1 - 0.15 * excess))
