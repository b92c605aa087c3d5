"""The facts that a code is asked about, and the rules by which it judges."""

from dataclasses import dataclass
from enum import StrEnum

from rcopt.arrays import Flags, Floats
from rcopt.sections.ultimate import Shape


class Rule(StrEnum):
    BENDING = "moment resistance"
    COLUMN = "column moment resistance"
    OUT_OF_PLANE = "column moment out of the plane"
    BIAXIAL = "column bending about both axes"
    BUCKLING = "buckling out of the plane"
    AXIAL = "axial resistance"
    REDISTRIBUTION = "redistribution"
    ROTATION = "rotation capacity"
    HINGE_DEPTH = "x/d at a hinge"
    SWAY = "sway amplification"
    STRAIN = "strain in the second-order analysis"
    LOAD_FACTOR = "load factor in the second-order analysis"
    DEEP_BEAM = "least span over depth of a beam"
    CORNER_BARS = "number of bars in a face"
    BAR_SIZE = "size of column bars"
    MIN_STEEL = "minimum steel"
    MIN_COLUMN_STEEL = "minimum column steel"
    MIN_TIE_STEEL = "minimum steel in a tie"
    MAX_STEEL = "maximum steel"
    SUPPORT_STEEL = "bottom steel at supports"
    SERVICE_STRESS = "service stress in the steel"
    CRACKS = "crack width"
    SPAN_DEPTH = "span over depth"
    SHEAR = "shear"
    CRUSHING = "crushing of the web"
    MIN_LINKS = "minimum links"
    LINK_SPACING = "spacing of links"
    LEG_SPACING = "spacing of link legs"
    LINK_SIZE = "size of links"
    FIT = "room for the bars"
    COLUMN_LAP = "lap of column bars"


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
