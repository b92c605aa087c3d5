"""Design strengths, stress-strain laws and bond."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

STEEL_MODULUS = 200e6
STEEL_STRAIN_LIMIT = 0.9 * 0.05  # class B: 3.2.7(2) and Table C.1
CREEP_COEFFICIENT = 2.0
UNIT_WEIGHT = 25.0
CURVES = ("3.17", "3.14")  # equations for the concrete of the fibre model


@dataclass(frozen=True)
class Materials:
    """Characteristic strengths, in N/mm2 as in Table 3.1."""

    fck: float
    fyk: float

    @property
    def fcd(self) -> float:
        return 1e3 * self.fck / 1.5

    @property
    def fyd(self) -> float:
        return 1e3 * self.fyk / 1.15

    @property
    def modulus(self) -> float:
        return 22e6 * ((self.fck + 8) / 10) ** 0.3

    @property
    def peak_strain(self) -> float:
        return 1e-3 * (2 + 0.085 * max(self.fck - 50, 0) ** 0.53)

    @property
    def crushing_strain(self) -> float:
        return 3.5e-3 if self.fck <= 50 else 1e-3 * (2.6 + 35 * ((90 - self.fck) / 100) ** 4)

    def concrete_stress(self, strain: Array) -> Array:
        """The parabola-rectangle of Eq. 3.17. Tension is positive, and carries nothing."""
        exponent = 2 if self.fck <= 50 else 1.4 + 23.4 * ((90 - self.fck) / 100) ** 4
        return -self.fcd * (1 - (1 - np.clip(-strain / self.peak_strain, 0, 1)) ** exponent)

    def rising_branch(self, curve: str, shares: Array) -> tuple[Array, Array]:
        """Strains and stresses, at these shares of the strain at the peak.

        5.8.6(3) allows Eq. 3.14 with fcd and Ecm / 1.2. Neither curve is always the safer.
        """
        if curve == "3.17":
            strains = -self.peak_strain * shares
            return strains, self.concrete_stress(strains)
        peak = 1e-3 * min(2.8, 0.7 * (self.fck + 8) ** 0.31)
        k = 1.05 * self.modulus / 1.2 * peak / self.fcd
        return -peak * shares, -self.fcd * (k * shares - shares**2) / (1 + (k - 2) * shares)

    def steel_stress(self, strain: Array) -> Array:
        return np.clip(STEEL_MODULUS * strain, -self.fyd, self.fyd)

    def anchorage_length(self, diameter: float, good_bond: bool) -> float:
        """Eq. 8.2 and 8.3 at the design strength, with every factor of Table 8.2 at 1."""
        fck = min(self.fck, 60)
        fctm = 0.3 * fck ** (2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)
        position = 1.0 if good_bond else 0.7
        size = min(1.0, 1.32 - 10 * diameter)
        return diameter / 4 * self.fyd / (2.25 * position * size * 0.7e3 * fctm / 1.5)
