"""The inputs of a code's clauses, and the answers that have several parts."""

from dataclasses import dataclass
from typing import NamedTuple

from rcopt.arrays import Flags, Floats
from rcopt.sections.ultimate import Shape


@dataclass(frozen=True)
class ColumnUnderLoad:
    """In one plane of bending. The actions have a row for each loading."""

    width: Floats
    depth: Floats
    d: Floats
    steel: Floats
    length: Floats  # effective, in mm
    load: Floats  # compression positive
    moment: Floats  # the greatest along the column, of either sign, without its own imperfection
    moment_ratio: Floats  # of the lesser end moment to the greater; 1 where that means nothing


@dataclass(frozen=True)
class ColumnMoments:
    """The parts of a column's design moment in one plane."""

    equivalent: Floats  # of first order, between the ends, without the imperfection
    imperfection: Floats
    second_order: Floats  # 0 in a stocky column
    least: Floats  # from the least eccentricity


@dataclass(frozen=True)
class BiaxialBending:
    """Each pair is in the structure's plane, and out of it."""

    moments: tuple[Floats, Floats]
    resistances: tuple[Floats, Floats]
    depths: tuple[Floats, Floats]
    lengths: tuple[Floats, Floats]  # effective
    load: Floats
    steel: Floats


@dataclass(frozen=True)
class BarsInTension:
    shape: Shape
    d: Floats
    area: Floats
    diameter: Floats  # the sum of the diameters' squares over their sum
    cover: Floats
    spacing: Floats


class BarInBond(NamedTuple):
    """In mm."""

    diameter: float
    cover: float
    gap: float  # clear, to the next bar in its layer
    height: float  # of the concrete under a bar at the top of a pour; 0 for any other
    is_compressed: bool
    gap_at_bend: float


@dataclass(frozen=True)
class SpanInBending:
    continuous_ends: int | None  # None for a cantilever
    concrete: float  # mm2, between the compressed face and the tension steel
    flange_over_web: float
    required: float
    required_in_compression: float
    provided: float


@dataclass(frozen=True)
class Web:
    width: Floats
    depth: Floats
    d: Floats
    tension_steel: Floats
    load: Floats  # the least compression
    is_column: Flags
    is_tie: Flags
    near_end: Flags  # of a column
    thinnest_bar: Floats
    thickest_bar: Floats


@dataclass(frozen=True)
class LoadActions:
    """Load cases by their kind. The ways in which one action can act exclude each other."""

    dead: list[str]
    settlements: list[str]
    # Beyond all the dead load or none of it being unfavourable: the permanent cases that are.
    mixed: list[list[str]]
    imposed: dict[str, list[str]]  # for each arrangement
    snow: list[str]
    wind: dict[str, dict[str, float]]  # for each direction of each case


@dataclass(frozen=True)
class SlabLimits:
    """For a slab of one depth. Spacings are in mm."""

    plastic_depth_ratio: float  # the greatest x/d for plastic analysis without a check of rotations
    elastic_depth_ratio: float
    moment_ratios: tuple[float, float]  # the range of support over span moments in that analysis
    secondary_share: float  # the least transverse steel, over the principal steel
    spacing: float
    secondary_spacing: float
    spacing_at_peaks: float  # under concentrated loads, or at the greatest moment


class Symbols(NamedTuple):
    """How a code writes the properties of materials."""

    concrete: str
    design_concrete: str
    modulus: str
    steel: str
    design_steel: str
