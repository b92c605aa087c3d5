"""Concrete, steel and the code that they are designed to. Stresses are in N/mm2.

A value of None is left to the code.
"""

from dataclasses import dataclass

STEEL_DENSITY = 7.85e-3  # kg/cm3, and so kg for each mm2 and m


@dataclass(frozen=True)
class Concrete:
    strength: float  # characteristic, of cylinders
    design_strength: float | None = None
    law: str = "parabola-rectangle"
    peak_strain: float | None = None
    strain_limit: float | None = None
    modulus: float | None = None
    unit_weight: float = 25.0  # kN/m3
    creep: float | None = None
    aggregate: float = 20.0  # mm


@dataclass(frozen=True)
class Steel:
    strength: float  # characteristic, at yield
    design_strength: float | None = None
    modulus: float = 200_000.0
    ductility: str = "B"
    strain_limit: float | None = None
    hardening: float = 1.0  # stress at the strain limit over the yield stress
    bars: tuple[float, ...] = (8, 10, 12, 14, 16, 20, 25, 28, 32, 40)  # stock diameters, mm


@dataclass(frozen=True)
class Materials:
    concrete: Concrete
    steel: Steel
    code: str | None = None  # a name in `rcopt.codes`; None for the default
    parameters: tuple[tuple[str, float], ...] = ()  # of the code, where the deck sets them
