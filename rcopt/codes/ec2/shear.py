"""6.2 and 9.2.2: shear, with vertical links. Sizes are in mm, and forces in kN."""

import numpy as np

from rcopt.arrays import Floats, Values


def vrd_c(
    fck: float, width: Values, d: Values, tension_area: Values, compression: Values, crd_c: float
) -> Floats:
    """6.2.2(1), Eq. 6.2: the resistance without links. `compression` is sigma cp, in N/mm2."""
    k = np.minimum(1 + np.sqrt(200 / np.asarray(d)), 2.0)
    ratio = np.minimum(tension_area / (width * d), 0.02)
    stress = np.maximum(crd_c * k * (100 * ratio * fck) ** (1 / 3), 0.035 * k**1.5 * fck**0.5)
    resistance: Floats = np.maximum(stress + 0.15 * compression, 0.0) * width * d / 1e3
    return resistance


def strength_reduction(fck: float) -> float:
    """6.2.2(6), Eq. 6.6N: nu, for concrete cracked in shear."""
    return 0.6 * (1 - fck / 250)


def vrd_s(link_area: Values, lever_arm: Values, fywd: float, cot_theta: Values) -> Values:
    """6.2.3(3), Eq. 6.8: the links' resistance. `link_area` is Asw / s, in mm2 per mm."""
    return link_area * lever_arm * fywd * cot_theta / 1e3


def vrd_max(width: Values, lever_arm: Values, fck: float, fcd: float, cot_theta: Values) -> Values:
    """6.2.3(3), Eq. 6.9: the struts' resistance."""
    return width * lever_arm * strength_reduction(fck) * fcd / (cot_theta + 1 / cot_theta) / 1e3


def min_link_ratio(fck: float, fyk: float, factor: float) -> float:
    """9.2.2(5), Eq. 9.5N: the least Asw / (s bw)."""
    return float(factor * fck**0.5 / fyk)


def max_link_spacing(d: Values) -> Values:
    """9.2.2(6), Eq. 9.6N: along the member."""
    return 0.75 * d


def max_leg_spacing(d: Values) -> Floats:
    """9.2.2(8), Eq. 9.8N: across it."""
    spacing: Floats = np.minimum(0.75 * np.asarray(d), 600.0)
    return spacing
