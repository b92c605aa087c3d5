"""Design stress-strain laws."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Laws:
    """Concrete that takes no tension and rises to a plateau; steel that yields on a flat top.

    The defaults are the parabola and rectangle of EN 1992-1-1:2004, 3.1.7, up to C50, and 90% of
    the strain at which class B steel is strongest (3.2.7). An exponent of 1 is the bilinear law.
    """

    concrete_strength: float
    steel_strength: float
    peak_strain: float = 0.002
    crushing_strain: float = 0.0035
    exponent: float = 2.0
    steel_modulus: float = 200_000.0
    steel_strain_limit: float = 0.045

    @property
    def yield_strain(self) -> float:
        return self.steel_strength / self.steel_modulus

    @property
    def balanced_depth_ratio(self) -> float:
        """The x/d at which the steel yields just as the concrete crushes."""
        return self.crushing_strain / (self.crushing_strain + self.yield_strain)
