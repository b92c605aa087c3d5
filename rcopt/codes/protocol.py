"""What a design code must answer. A new code has these members, and an entry in `rcopt.codes`.

Sizes are in mm, areas in mm2, forces in kN and moments in kNm. Arrays are answered entry by entry.
"""

from typing import Protocol

from rcopt.arrays import Flags, Floats, Values
from rcopt.codes.inputs import (
    BarInBond,
    BarsInTension,
    BiaxialBending,
    ColumnMoments,
    ColumnUnderLoad,
    LoadActions,
    SlabLimits,
    SpanInBending,
    Symbols,
    Web,
)
from rcopt.codes.rules import Rule, SlabRule, Topic
from rcopt.model.loads import Combinations
from rcopt.sections.cracked import CrackedState
from rcopt.sections.laws import Laws


class CombinationRules(Protocol):
    variable_factor: float  # on a leading variable action

    def permanent_factors(self, is_settlement: bool) -> tuple[float, float]:
        """Favourable, and unfavourable."""

    def combinations(self, actions: LoadActions) -> tuple[Combinations, Combinations, Combinations]:
        """The ultimate, the characteristic and the quasi-permanent ones."""

    def service_counterparts(
        self, ultimate: Combinations, actions: dict[str, str | None]
    ) -> tuple[Combinations, Combinations]:
        """The characteristic and quasi-permanent combinations that go with a deck's own."""


class DetailingRules(Protocol):
    free_tail: float  # diameters past a bend that count, whatever the bend's own strength
    lap_reach: float  # of a lap's length, within which other laps count as in the same place
    most_lapped_in_layers: float  # share of a face's steel, where it has several layers
    large_bar: float  # the diameter above which a bar is neither bent nor lapped
    end_fixity: float  # of a span's moment, to be resisted at a simple end support
    least_face_moment: float  # of the fixed-end moment
    rounded_peak: float  # of a bearing's width: from its centre to where the moment counts
    held_bar_spacing: float  # diameters between the links round compression bars
    restrained_reach: float  # from a column's bar to one that a link holds
    deep_web: float  # the depth from which a beam has side bars
    skin_ratio: float  # their area over that of the web in tension
    skin_spacing: float

    def bond_cover(self, diameter: Values) -> Values: ...

    def lap_gap(self, diameter: Values) -> Floats:
        """The clear distance between laps that lie side by side."""

    def least_mandrel(self, diameter: float) -> float: ...

    def bend_strength(self, bar: BarInBond, mandrel: float) -> float:
        """The share of the bar's strength that the concrete inside a bend can bear."""

    def anchorage(self, bar: BarInBond, is_bent: bool) -> float:
        """For the bar's full design strength. A lesser force needs less, in proportion."""

    def least_anchorage(self, diameter: float) -> float: ...

    def lap(self, bar: BarInBond, lapped_share: float) -> float:
        """The same for a lap, where that share of a face's steel is lapped in one place."""

    def least_lap(self, diameter: float) -> float: ...

    def lap_for_distance(self, diameter: float, clear_distance: float) -> float:
        """What a lap must gain where its two bars lie apart."""

    def lap_links(self, diameter: float, lap: float, lapped_share: float) -> tuple[float, float]:
        """Along a lap: the area of one leg for each mm, and the greatest spacing."""

    def column_lap_spacing(
        self, thickest: float, thinnest: float, side: float, lap: float
    ) -> float: ...

    def large_bar_links(self, diameter: float, count: int, anchorage: float) -> tuple[float, float]:
        """Along their anchorage: the area for each mm beyond that for shear, and the spacing."""

    def column_end_length(self, width: Floats, depth: Floats) -> Floats:
        """How far from a beam a column's links are closer."""


class Code(Protocol):
    detailing: DetailingRules
    title: str
    symbols: Symbols
    not_checked: tuple[str, ...]  # sentences on its rules for members that rcopt leaves out
    changed_parameters: dict[str, float]  # those that the deck sets to other than their defaults
    warnings: tuple[str, ...]  # of materials that the code does not cover
    concrete_modulus: float
    tensile_strength: float
    crack_limit: float
    hinge_depth_ratio: float
    allows_plastic_analysis: bool
    creep: float
    effective_creep: float  # under the ultimate loads
    sway_modulus: float  # of the concrete, in second-order analysis, with creep
    least_column_bar: float  # mm
    deep_beam_ratio: float  # the span over depth below which a beam is a deep beam
    negligible_sway: float  # the amplification of sway that may be ignored, less 1
    laws: Laws
    singly_reinforced: float  # the x/d past which a beam takes compression steel
    service_stress: float  # in the steel, under characteristic loads
    modular_ratio: float  # for service stresses
    support_steel_ratio: float  # of a span's bottom steel, to be kept along the whole span
    max_steel_ratio: float

    def min_beam_steel(self, width: Values, d: Values) -> Values: ...

    def min_column_steel(self, load: Values, gross_area: Values) -> Floats: ...

    def min_tie_steel(self, gross_area: Values, least_side: Values) -> Floats: ...

    def least_moment_ratio(self, depth_ratio: Values) -> Floats:
        """Of a redistributed moment to the elastic one."""

    def allows_redistribution(self, span: float, next_span: float) -> bool: ...

    def shift(self, d: Floats, force: Values, link_area: Values) -> Floats:
        """How far beyond a section its tension steel is needed, where those links carry that
        shear. Without links it is the greatest that there can be."""

    def is_slender(self, column: ColumnUnderLoad) -> Flags: ...

    def column_moments(self, column: ColumnUnderLoad) -> ColumnMoments: ...

    def biaxial_ratio(self, bending: BiaxialBending) -> Floats:
        """At most 1 in a column that holds; 0 where each axis may be checked alone."""

    def clause(self, rule: Rule | SlabRule | Topic) -> str: ...

    def inclination(self, height_m: float, count: int) -> float:
        """How far a frame of that height and that many columns is taken to lean."""

    def bow(self, length_m: float) -> float:
        """The initial deflection of a pin-ended strut, in m."""

    def spread_effective_depth(self, depth: Floats, radius_of_steel: Floats) -> Floats:
        """Of a column whose steel is not all in two faces, from its radius of gyration."""

    def slab_limits(self, depth: float) -> SlabLimits: ...

    def length_ratios(self, flexibility: float, other_end: float) -> tuple[float, float]:
        """A column's effective length over its length: braced, and free to sway."""

    def stiffness_factor(self, load: Floats, gross_area: Floats, slenderness: Floats) -> Floats:
        """The share of its concrete's stiffness that a column keeps in second-order analysis."""

    def rotation_factor(self, shear_span: Floats, d: Floats) -> Floats:
        """On a deck's curve of rotation capacity."""

    def clear_spacing(self, diameter: Values) -> Floats: ...

    def crack_width(self, bars: BarsInTension, state: CrackedState) -> Floats: ...

    def span_ratio_limit(self, span: SpanInBending) -> float: ...

    def shear_resistance(self, web: Web, link_area: Floats) -> Floats:
        """`link_area` is in mm2 per mm along the member."""

    def crushing_shear(self, web: Web, force: Values = 0.0, link_area: Values = 0.0) -> Floats:
        """What the struts bear, at the angle at which those links carry that force. By default it
        is the shear that no links would let a web pass."""

    def links_for(self, web: Web, force: Floats, at_support: Floats) -> Floats:
        """In mm2 per mm, for a force. The struts must bear the shear `at_support`."""

    def min_links(self, web: Web) -> Floats: ...

    def column_link_spacing(self, bar: float, least_side: float) -> float:
        """The greatest, away from a column's ends and laps."""

    def link_limits(self, web: Web) -> tuple[Floats, Floats, Floats]:
        """The greatest spacing of links, and of their legs; and their least diameter."""
