"""The clauses on the steel of solid slabs. Sizes are in mm."""

from rcopt.codes.ec2.bending import free_plastic_depth_ratio, redistribution_line
from rcopt.codes.ec2.national import NationalParameters
from rcopt.codes.inputs import SlabLimits


def limits(fck: float, depth: float, national: NationalParameters) -> SlabLimits:
    start, slope = redistribution_line(fck, national)
    return SlabLimits(
        plastic_depth_ratio=free_plastic_depth_ratio(fck),
        elastic_depth_ratio=(1 - start) / slope,  # 5.5(4), Eq. 5.10 with no redistribution
        moment_ratios=(0.5, 2.0),  # 5.6.2(2)
        secondary_share=0.2,  # 9.3.1.1(2)
        spacing=min(3 * depth, 400.0),  # 9.3.1.1(3), as are the next two
        secondary_spacing=min(3.5 * depth, 450.0),
        spacing_at_peaks=min(2 * depth, 250.0),
    )
