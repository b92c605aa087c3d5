"""Section 7: cracks and deflection. Sizes are in mm, and stresses in N/mm2."""

import math

import numpy as np

from rcopt.arrays import Floats, Values

# Table 7.4N, by how many ends of the span are continuous; None is a cantilever.
SYSTEM_FACTORS = {0: 1.0, 1: 1.3, 2: 1.5, None: 0.4}
# 7.4.2(2) sets no limit to 310 / sigma s. This is that of the UK National Annex.
GREATEST_STRESS_FACTOR = 1.5
DEEP_WEB = 1000.0  # 7.3.3(3): the depth from which a beam has side bars
SKIN_SPACING = 250.0  # Table 7.3N, at half of the greatest stress in the main bars


def min_tie_ratio(fct: float, fyk: float, depth: Values) -> Floats:
    """7.3.2(2), Eq. 7.1, in pure tension: the least As / Ac, which does not yield as it cracks."""
    for_size = np.asarray(np.interp(depth, (300, 800), (1.0, 0.65)))
    return for_size * fct / fyk


def skin_ratio(fct: float, fyk: float) -> float:
    """7.3.3(3): the side bars' area over that of the web in tension, by Eq. 7.1 with k = 0.5."""
    return 0.4 * 0.5 * fct / fyk


def effective_tension_depth(depth: Values, d: Values, neutral_axis: Values) -> Floats:
    """7.3.2(3) and Figure 7.1: hc,ef. The neutral axis of a tie is given as 0."""
    by_depth = np.where(np.asarray(neutral_axis) > 0, (depth - neutral_axis) / 3, depth / 2)
    least: Floats = np.minimum(2.5 * (depth - d), by_depth)
    return least


def strain_difference(stress: Values, ratio: Values, fct: float, es: float, ecm: float) -> Floats:
    """7.3.4(2), Eq. 7.9, for long-term load. `ratio` is rho p,eff."""
    relieved = stress - 0.4 * fct / ratio * (1 + es / ecm * ratio)
    difference: Floats = np.maximum(relieved, 0.6 * stress) / es
    return difference


def crack_spacing(cover: Values, diameter: Values, ratio: Values, strain_ratio: Values) -> Values:
    """7.3.4(3), Eqs. 7.11 and 7.13, for ribbed bars: sr,max. `strain_ratio` is eps 2 / eps 1."""
    k2 = (1 + strain_ratio) / 2
    return 3.4 * cover + 0.8 * k2 * 0.425 * diameter / ratio


def far_crack_spacing(
    cover: Values, diameter: Values, bar_spacing: Values, cracked_depth: Values
) -> Floats:
    """7.3.4(3), Eq. 7.14: sr,max where the bars are far apart, and otherwise 0."""
    return np.where(bar_spacing > 5 * (cover + diameter / 2), 1.3 * cracked_depth, 0.0)


def basic_span_ratio(fck: float, ratio: float, compression_ratio: float) -> float:
    """7.4.2(2), Eq. 7.16, before the system's factor K: the greatest span over d."""
    root = math.sqrt(fck)
    reference = root / 1000
    if ratio <= reference:
        return (
            11 + 1.5 * root * reference / ratio + 3.2 * root * math.pow(reference / ratio - 1, 1.5)
        )
    net = ratio - compression_ratio
    return 11 + 1.5 * root * reference / net + root / 12 * math.sqrt(compression_ratio / reference)


def stress_factor(fyk: float, required: float, provided: float) -> float:
    """7.4.2(2), Eq. 7.17: 310 / sigma s."""
    return min(500 / fyk * provided / required, GREATEST_STRESS_FACTOR)


def flange_factor(flange_over_web: float) -> float:
    """7.4.2(2): for a flange more than three times as wide as its web."""
    return 0.8 if flange_over_web > 3 else 1.0
