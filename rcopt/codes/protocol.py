"""What a design code must answer. A new code has these members, and an entry in `rcopt.codes`.

Sizes are in mm, areas in mm2, forces in kN and moments in kNm. Arrays are answered entry by entry.
"""

from typing import Protocol

from rcopt.arrays import Flags, Floats, Values
from rcopt.codes.inputs import (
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


class Code(Protocol):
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
    link_hook: float  # diameters at each end of a link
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

    def shift(self, depth: Values) -> Values:
        """How far beyond a section its tension steel is needed."""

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

    def column_end_length(self, width: Floats, depth: Floats) -> Floats:
        """How far from each end a column's links are closer."""

    def slab_limits(self, depth: float) -> SlabLimits: ...

    def length_ratios(self, flexibility: float, other_end: float) -> tuple[float, float]:
        """A column's effective length over its length: braced, and free to sway."""

    def stiffness_factor(self, load: Floats, gross_area: Floats, slenderness: Floats) -> Floats:
        """The share of its concrete's stiffness that a column keeps in second-order analysis."""

    def rotation_factor(self, shear_span: Floats, d: Floats) -> Floats:
        """On a deck's curve of rotation capacity."""

    def has_poor_bond_on_top(self, depth: float) -> bool: ...

    def anchorage(self, diameter: float, poor_bond: bool) -> float: ...

    def lap(self, diameter: float, poor_bond: bool) -> float: ...

    def clear_spacing(self, diameter: Values) -> Floats: ...

    def crack_width(self, bars: BarsInTension, state: CrackedState) -> Floats: ...

    def span_ratio_limit(self, span: SpanInBending) -> float: ...

    def shear_resistance(self, web: Web, link_area: Floats) -> Floats:
        """`link_area` is in mm2 per mm along the member."""

    def crushing_shear(self, web: Web) -> Floats:
        """The shear that no links would let a web pass."""

    def links_for(self, web: Web, force: Floats) -> Floats: ...

    def min_links(self, web: Web) -> Floats: ...

    def link_limits(self, web: Web) -> tuple[Floats, Floats, Floats]:
        """The greatest spacing of links, and of their legs; and their least diameter."""
