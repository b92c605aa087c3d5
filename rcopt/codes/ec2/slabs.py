"""The clauses on the steel of solid slabs. Sizes are in mm."""

from rcopt.codes.ec2.bending import redistribution_line
from rcopt.model.materials import NationalParameters

# 9.3.1.1(2): the least transverse steel of a one-way slab, over its principal steel.
SECONDARY_SHARE = 0.2


def max_spacing(depth: float) -> float:
    """9.3.1.1(3): of principal bars."""
    return min(3 * depth, 400.0)


def max_secondary_spacing(depth: float) -> float:
    """9.3.1.1(3): of secondary bars."""
    return min(3.5 * depth, 450.0)


def max_spacing_at_peaks(depth: float) -> float:
    """9.3.1.1(3): of principal bars under concentrated loads or the greatest moment."""
    return min(2 * depth, 250.0)


def elastic_depth_ratio(fck: float, national: NationalParameters) -> float:
    """5.5(4), Eq. 5.10 with no redistribution: the greatest xu/d of an elastic design."""
    start, slope = redistribution_line(fck, national)
    return (1 - start) / slope
