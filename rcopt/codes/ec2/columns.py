"""5.2, 5.8, 6.1 and 9.5: columns. Sizes are in mm, and forces in kN, compression positive."""

import math

import numpy as np

from rcopt.arrays import Flags, Floats, Values

NEGLIGIBLE_SECOND_ORDER = 0.1  # 5.8.2(6), as a share of the first-order effects
LEAST_BAR = 8.0  # 9.5.2(1)
RESTRAINED_REACH = 150.0  # 9.5.3(6): from any bar to one that a link holds
LEAST_FLEXIBILITY = 0.1  # 5.8.3.2(3), Note


def inclination(theta0: float, height_m: float, columns: int) -> float:
    """5.2(5), Eq. 5.1: how far a frame is taken to lean, in rad."""
    for_height = min(max(2 / math.sqrt(height_m), 2 / 3), 1.0)
    return theta0 * for_height * math.sqrt(0.5 * (1 + 1 / columns))


def imperfection_eccentricity(theta0: float, effective_length: Values) -> Values:
    """5.2(7), Eq. 5.2, with both reduction factors at 1."""
    return theta0 * effective_length / 2


def min_eccentricity(depth: Values) -> Floats:
    """6.1(4)."""
    eccentricity: Floats = np.maximum(np.asarray(depth) / 30, 20.0)
    return eccentricity


def concrete_stiffness_factor(fck: float, n: Values, slenderness: Values) -> Floats:
    """5.8.7.2(2), Eqs. 5.22 to 5.24: Kc before creep, the share of Ecd Ic in Eq. 5.21."""
    factor: Floats = math.sqrt(fck / 20) * np.clip(n * slenderness / 170, 0.0, 0.2)
    return factor


def braced_length_ratio(k1: float, k2: float) -> float:
    """5.8.3.2(3), Eq. 5.15: l0 / l, from the relative flexibility of each end."""
    return 0.5 * math.sqrt((1 + k1 / (0.45 + k1)) * (1 + k2 / (0.45 + k2)))


def unbraced_length_ratio(k1: float, k2: float) -> float:
    """5.8.3.2(3), Eq. 5.16."""
    return max(math.sqrt(1 + 10 * k1 * k2 / (k1 + k2)), (1 + k1 / (1 + k1)) * (1 + k2 / (1 + k2)))


def slenderness_limit(n: Values, omega: Values, creep: float, moment_ratio: Values) -> Floats:
    """5.8.3.1(1), Eq. 5.13N. `n` and `omega` are the load and As fyd, over Ac fcd."""
    limit: Floats = 20 / (1 + 0.2 * creep) * np.sqrt(1 + 2 * omega) * (1.7 - moment_ratio)
    return limit / np.sqrt(np.maximum(n, 1e-12))


def equivalent_moment(greater: Values, moment_ratio: Values) -> Floats:
    """5.8.8.2(2), Eq. 5.32: M0e."""
    moment: Floats = greater * np.maximum(0.6 + 0.4 * np.asarray(moment_ratio), 0.4)
    return moment


def nominal_curvature(
    n: Values,
    omega: Values,
    slenderness: Values,
    d: Values,
    fck: float,
    creep: float,
    eps_yd: float,
) -> Floats:
    """5.8.8.3, Eqs. 5.34 to 5.37: 1 / r, per mm."""
    for_load = np.clip((1 + omega - n) / (1 + omega - 0.4), 0.0, 1.0)
    for_creep = np.maximum(1 + (0.35 + fck / 200 - slenderness / 150) * creep, 1.0)
    curvature: Floats = for_load * for_creep * eps_yd / (0.45 * d)
    return curvature


def spread_effective_depth(depth: Floats, radius_of_steel: Floats) -> Floats:
    """5.8.8.3(2), Eq. 5.35: d, from the radius of gyration of steel not all in two faces."""
    return depth / 2 + radius_of_steel


def second_order_eccentricity(curvature: Values, effective_length: Values) -> Values:
    """5.8.8.2(3) and (4): e2, with c = 10."""
    return curvature * effective_length**2 / 10


def bends_about_one_axis(slenderness: tuple[Values, Values], lever: tuple[Values, Values]) -> Flags:
    """5.8.9(3), Eq. 5.38: whether each axis may be checked alone. `lever` is e / h for each."""
    alike = np.maximum(*slenderness) <= 2 * np.minimum(*slenderness)
    alone: Flags = alike & (np.minimum(*lever) <= 0.2 * np.maximum(*lever))
    return alone


def biaxial_interaction(shares: tuple[Floats, Floats], axial_share: Values) -> Floats:
    """5.8.9(4), Eq. 5.39: at most 1. `shares` are MEd / MRd, and `axial_share` is NEd / NRd."""
    exponent = np.interp(axial_share, (0.1, 0.7, 1.0), (1.0, 1.5, 2.0))
    total: Floats = shares[0] ** exponent + shares[1] ** exponent
    return total


def min_column_area(load: Values, gross_area: Values, fyd: float, ratio: float) -> Floats:
    """9.5.2(2), Eq. 9.12N, in mm2."""
    least: Floats = np.maximum(0.1 * load * 1e3 / fyd, ratio * gross_area)
    return least


def min_link_diameter(bar_diameter: Values) -> Floats:
    """9.5.3(1)."""
    diameter: Floats = np.maximum(np.asarray(bar_diameter) / 4, 6.0)
    return diameter


def end_length(width: Floats, depth: Floats) -> Floats:
    """9.5.3(4): how far from a beam the links are closer."""
    return np.maximum(width, depth)


def has_close_links_at_laps(bar_diameter: float) -> bool:
    """9.5.3(4)(ii). Such a lap also has at least three links."""
    return bar_diameter > 14


def max_column_link_spacing(bar_diameter: Values, least_side: Values, near_end: Values) -> Floats:
    """9.5.3(3) and (4). `near_end` is 1 where the links must be closer, or else 0."""
    spacing: Floats = np.minimum(np.minimum(20 * bar_diameter, least_side), 400.0) * (
        1 - 0.4 * near_end
    )
    return spacing
