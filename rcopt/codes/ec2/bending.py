"""The clauses on steel for bending, and on how far moments may be redistributed."""

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.codes.ec2.materials import eps_cu2, fctm
from rcopt.codes.ec2.national import NationalParameters

DEEP_BEAM = 3.0  # 5.3.1(3): the least span of a beam, over its depth
LEAST_FACE_MOMENT = 0.65  # 5.3.2.2(3), Note: of the fixed-end moment
# 5.3.2.2(4), Eq. 5.9: F t / 8 is what the moment loses within this share of t from the centre.
ROUNDED_PEAK = 0.25
HELD_BAR_SPACING = 15.0  # 9.2.1.2(3), in diameters


def min_tension_ratio(fck: float, fyk: float, national: NationalParameters) -> float:
    """9.2.1.1(1), Eq. 9.1N: the least As / (bt d) of a beam, and by 9.3.1.1(1) of a slab."""
    return max(national.min_steel_factor * fctm(fck) / fyk, national.min_steel_ratio)


def free_plastic_depth_ratio(fck: float) -> float:
    """5.6.2(2): the greatest xu/d for plastic analysis without a check of rotations."""
    return 0.25 if fck <= 50 else 0.15


def plastic_depth_ratio(fck: float) -> float:
    """5.6.3(2): the greatest xu/d at a plastic hinge."""
    return 0.45 if fck <= 50 else 0.35


def shear_slenderness_factor(shear_span: Values, d: Values) -> Floats:
    """5.6.3(4), Eq. 5.11N: k lambda, on a rotation capacity that is given for a span of 3 d."""
    factor: Floats = np.sqrt(np.asarray(shear_span / d) / 3)
    return factor


def redistribution_line(fck: float, national: NationalParameters) -> tuple[float, float]:
    """5.5(4), Eq. 5.10: delta is at least the first plus the second times xu/d."""
    start = national.redistribution_k1 if fck <= 50 else national.redistribution_k3
    return start, national.redistribution_k2 * (0.6 + 0.0014 / eps_cu2(fck))


def least_moment_ratio(
    depth_ratio: Values, fck: float, ductility: str, national: NationalParameters
) -> Floats:
    """5.5(4), Eq. 5.10: the least delta, the redistributed moment over the elastic one."""
    start, slope = redistribution_line(fck, national)
    floor = national.redistribution_k6 if ductility == "A" else national.redistribution_k5
    ratio: Floats = np.maximum(start + slope * np.asarray(depth_ratio), floor)
    return ratio


def spans_allow_redistribution(one: float, next_to_it: float) -> bool:
    """5.5(4)b: adjacent spans in a ratio of 0.5 to 2."""
    return 0.5 - 1e-9 <= one / next_to_it <= 2 + 1e-9


def shift(lever_arm: Values, cot_theta: Values) -> Values:
    """9.2.1.3(2), Eq. 9.2, for vertical links: how far the moment diagram is moved, in mm."""
    return lever_arm * cot_theta / 2
