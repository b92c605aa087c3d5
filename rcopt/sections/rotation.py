"""How far a plastic hinge can turn, from the depth of its neutral axis."""

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.sections.laws import Laws

# Mattock's hinge length is 0.5 d + 0.05 z. Leaving out z, the distance to the point of
# contraflexure, is on the safe side and keeps the capacity a property of the section alone.
HINGE_LENGTH_RATIO = 0.5


def rotation_capacity(depth_ratio: Values, laws: Laws) -> Floats:
    """(Ultimate curvature - yield curvature) x hinge length, in rad, for a given x/d.

    Both curvatures use the ultimate neutral axis. A section whose steel does not yield gets 0.
    """
    ratio = np.clip(depth_ratio, 1e-9, laws.balanced_depth_ratio)
    by_crushing = laws.crushing_strain / ratio - laws.yield_strain / (1 - ratio)
    capacity: Floats = np.clip(HINGE_LENGTH_RATIO * by_crushing, 0.0, greatest_rotation(laws))
    return capacity


def greatest_rotation(laws: Laws) -> float:
    """The capacity where the steel reaches its strain limit first, taken at x = 0."""
    return HINGE_LENGTH_RATIO * max(laws.steel_strain_limit - laws.yield_strain, 0.0)


def rotation_tangent(depth_ratio: Floats, laws: Laws) -> tuple[Floats, Floats]:
    """(a, b): with `greatest_rotation`, the capacity is at least a + b x/d, and equal to it here.

    The capacity is convex in x/d, except just short of the balanced section.
    """
    crushing, yielding = laws.crushing_strain, laws.yield_strain
    plateau = greatest_rotation(laws) / HINGE_LENGTH_RATIO
    total = plateau + crushing + yielding
    knee = 2 * crushing / (total + (total**2 - 4 * plateau * crushing) ** 0.5)
    ratio = np.clip(depth_ratio, knee, laws.balanced_depth_ratio)
    slope = -HINGE_LENGTH_RATIO * (crushing / ratio**2 + yielding / (1 - ratio) ** 2)
    return rotation_capacity(ratio, laws) - slope * ratio, slope
