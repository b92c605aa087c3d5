"""The rules by which a code judges, and the other matters for which it has a clause."""

from enum import StrEnum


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


class SlabRule(StrEnum):
    PLASTIC_DEPTH = "x/d for plastic analysis"
    ELASTIC_DEPTH = "x/d for elastic analysis"
    MIN_STEEL = "least steel"
    MAX_STEEL = "greatest steel"
    TRANSVERSE_STEEL = "transverse steel"
    SPACING = "spacing"
    CLEAR_SPACING = "clear distance between bars"


class Topic(StrEnum):
    """What a message cites a clause for, but no check measures."""

    DUCTILE_STEEL = "ductile steel for plastic analysis"
    LEAST_ECCENTRICITY = "least eccentricity"
    SLAB_MOMENT_RATIO = "ratio of support to span moments"
    SLAB_DETAILING = "detailing of slabs"
