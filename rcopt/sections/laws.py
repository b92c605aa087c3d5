"""Design stress-strain laws."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Laws:
    """Concrete that takes no tension and rises to a plateau; steel that yields on a flat top.

    An exponent of 1 is the bilinear law.
    """

    concrete_strength: float
    steel_strength: float
    peak_strain: float
    crushing_strain: float
    exponent: float
    steel_modulus: float
    steel_strain_limit: float

    @property
    def yield_strain(self) -> float:
        return self.steel_strength / self.steel_modulus

    @property
    def balanced_depth_ratio(self) -> float:
        """The x/d at which the steel yields just as the concrete crushes."""
        return self.crushing_strain / (self.crushing_strain + self.yield_strain)
