"""Section 8: the spacing, anchorage and laps of bars, in mm."""

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.codes.ec2.materials import fctm

LINK_HOOK = 10.0  # 8.5, Figure 8.5: diameters at each end of a link


def clear_spacing(diameter: Values, aggregate: float) -> Floats:
    """8.2(2): between bars, and between layers."""
    spacing: Floats = np.maximum(diameter, np.array(max(aggregate + 5, 20.0)))
    return spacing


def has_poor_bond_on_top(depth: float) -> bool:
    """8.4.2(2), Figure 8.2: whether the top bars of a beam lie in poorly compacted concrete."""
    return depth > 250


def fbd(fck: float, gamma_c: float, diameter: float, poor_bond: bool) -> float:
    """8.4.2(2), Eq. 8.2: the design bond stress, which gains nothing above C60."""
    fctd = 0.7 * fctm(min(fck, 60)) / gamma_c
    return 2.25 * (0.7 if poor_bond else 1.0) * min((132 - diameter) / 100, 1.0) * fctd


def basic_anchorage(diameter: float, stress: float, bond_stress: float) -> float:
    """8.4.3(2), Eq. 8.3: lb,rqd."""
    return diameter / 4 * stress / bond_stress


def anchorage(diameter: float, basic: float) -> float:
    """8.4.4(1), Eqs. 8.4 and 8.6, with every alpha at 1: no credit for bends, cover or links."""
    return max(basic, 10 * diameter, 100.0)


def lap(diameter: float, basic: float) -> float:
    """8.7.3(1), Eqs. 8.10 and 8.11, with all the bars lapped in one place: alpha 6 is 1.5."""
    return max(1.5 * basic, 15 * diameter, 200.0)
