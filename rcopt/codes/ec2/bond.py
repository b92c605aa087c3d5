"""4.4.1 and Section 8: the cover, spacing, bends, anchorage and laps of bars, in mm."""

import numpy as np

from rcopt.arrays import Flags, Floats, Values
from rcopt.codes.ec2.materials import fctm

FREE_TAIL = 5.0  # 8.3(3): diameters past a bend, up to which the concrete in it needs no check
LAP_REACH = 0.65  # 8.7.3(1): of l0 to each side, within which laps count as in one place
MOST_LAPPED_IN_LAYERS = 0.5  # 8.7.2(4)
LAP_LINK_SPACING = 150.0  # Figure 8.9
LARGE_BAR_LINK_SPACING = 5.0  # 8.8(7), in diameters


def bond_cover(diameter: Values, aggregate: float, deviation: float) -> Values:
    """4.4.1.2(3), Table 4.2, with Eq. 4.1: the least nominal cover to a bar."""
    return diameter + 5.0 * (aggregate > 32) + deviation


def clear_spacing(diameter: Values, aggregate: float) -> Floats:
    """8.2(2): between bars, and between layers."""
    spacing: Floats = np.maximum(diameter, np.array(max(aggregate + 5, 20.0)))
    return spacing


def least_mandrel(diameter: float) -> float:
    """8.3(2), Table 8.1N."""
    return diameter * (4 if diameter <= 16 else 7)


def bend_force(mandrel: float, diameter: float, half_spacing: float, fcd: float) -> float:
    """8.3(3), Eq. 8.1: the greatest force in N at the start of a bend. `half_spacing` is ab."""
    return mandrel * fcd / (1 / half_spacing + 1 / (2 * diameter))


def has_poor_bond_on_top(depth: Values) -> Flags:
    """8.4.2(2), Figure 8.2: whether the top bars of a beam lie in poorly compacted concrete."""
    return np.asarray(depth) > 250


def fbd(fck: float, gamma_c: float, diameter: float, poor_bond: bool) -> float:
    """8.4.2(2), Eq. 8.2: the design bond stress, which gains nothing above C60."""
    fctd = 0.7 * fctm(min(fck, 60)) / gamma_c
    return 2.25 * (0.7 if poor_bond else 1.0) * min((132 - diameter) / 100, 1.0) * fctd


def basic_anchorage(diameter: float, stress: float, bond_stress: float) -> float:
    """8.4.3(2), Eq. 8.3: lb,rqd."""
    return diameter / 4 * stress / bond_stress


def shape_factor(diameter: float, cd: float, is_bent: bool) -> float:
    """8.4.4(1), Table 8.2: alpha 1, in tension."""
    return 0.7 if is_bent and cd > 3 * diameter else 1.0


def cover_factor(diameter: float, cd: float, is_bent: bool) -> float:
    """8.4.4(1), Table 8.2: alpha 2, in tension."""
    return min(max(1 - 0.15 * (cd / diameter - (3 if is_bent else 1)), 0.7), 1.0)


def least_anchorage(diameter: float) -> float:
    """8.4.4(1), Eq. 8.6, and 9.2.1.5(2). Its third term is below any lbd."""
    return max(10 * diameter, 100.0)


def lap_gap(diameter: Values, aggregate: float) -> Floats:
    """8.7.2(3): the clear distance between one lap and the next across a member."""
    gap: Floats = np.maximum(2 * diameter, clear_spacing(diameter, aggregate))
    return gap


def lap_for_distance(diameter: float, clear_distance: float) -> float:
    """8.7.2(3): what a lap must gain where its two bars lie apart."""
    return clear_distance if clear_distance > min(4 * diameter, 50.0) else 0.0


def lap_factor(lapped_share: float) -> float:
    """8.7.3(1): alpha 6."""
    return min(max(float(np.sqrt(lapped_share / 0.25)), 1.0), 1.5)


def least_lap(diameter: float) -> float:
    """8.7.3(1), Eq. 8.11. Its third term is below any l0."""
    return max(15 * diameter, 200.0)


def lap_links(diameter: float, lap: float, lapped_share: float) -> float:
    """8.7.4.1: one leg's area over its spacing, with half a bar's area in each outer third."""
    is_needed = diameter >= 20 and lapped_share >= 0.25
    return is_needed * (np.pi / 4 * diameter**2 / 2) / (lap / 3)


def large_bar_links(diameter: float, count: int, anchorage: float) -> float:
    """8.8(6), Eq. 8.13: Asv for each mm of the anchorage, besides the links for shear."""
    return 0.25 * count * (np.pi / 4 * diameter**2) / anchorage
