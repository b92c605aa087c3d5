"""The clauses of Eurocode 2, put together to answer `rcopt.concrete.codes.Code`."""

import numpy as np

from rcopt.arrays import Floats, Values
from rcopt.concrete.cracked import cracked
from rcopt.concrete.ec2 import bending, bond, columns, service, shear
from rcopt.concrete.ec2.materials import design_laws, ecm, fctm, range_warnings
from rcopt.concrete.questions import BarsInTension, ColumnUnderLoad, Rule, SpanInBending, Web
from rcopt.model.materials import Materials

_CREEP = 2.0  # where the deck gives none: about that of Figure 3.1 for a beam indoors
_LEVER_ARM = 0.9  # of d: 6.2.3(1)
_CLAUSES = {
    Rule.BENDING: "6.1",
    Rule.COLUMN: "6.1, 5.8.8",
    Rule.AXIAL: "6.1",
    Rule.REDISTRIBUTION: "5.5(4)",
    Rule.ROTATION: "5.6.3",
    Rule.HINGE_DEPTH: "5.6.3(2)",
    Rule.SWAY: "5.8.7, H.2",
    Rule.DEEP_BEAM: "5.3.1(3)",
    Rule.CORNER_BARS: "9.5.2(4)",
    Rule.BAR_SIZE: "9.5.2(1)",
    Rule.MIN_STEEL: "9.2.1.1(1)",
    Rule.MIN_COLUMN_STEEL: "9.5.2",
    Rule.MAX_STEEL: "9.2.1.1(3), 9.5.2(3)",
    Rule.SUPPORT_STEEL: "9.2.1.4, 9.2.1.5",
    Rule.SERVICE_STRESS: "7.2(5)",
    Rule.CRACKS: "7.3.4",
    Rule.SPAN_DEPTH: "7.4.2",
    Rule.SHEAR: "6.2",
    Rule.CRUSHING: "6.2.3(3)",
    Rule.MIN_LINKS: "9.2.2(5)",
    Rule.LINK_SPACING: "9.2.2(6), 9.5.3",
    Rule.LEG_SPACING: "9.2.2(8)",
    Rule.LINK_SIZE: "9.5.3(1)",
    Rule.FIT: "8.2",
    Rule.COLUMN_LAP: "8.4, 8.7",
}


class Eurocode2:
    def __init__(self, materials: Materials) -> None:
        self._materials, self._national = materials, materials.national
        concrete, national = materials.concrete, materials.national
        self._fck, self._fyk = concrete.strength, materials.steel.strength
        self.creep = creep = _CREEP if concrete.creep is None else concrete.creep
        # 5.8.4(2), as if the whole load were permanent.
        self._effective_creep = creep / national.gamma_g

        self.title = "EN 1992-1-1:2004"
        self.warnings = tuple(range_warnings(materials))
        self.laws = design_laws(materials)
        self.concrete_modulus = concrete.modulus or ecm(self._fck)
        self.tensile_strength = fctm(self._fck)
        self.modular_ratio = self.laws.steel_modulus * (1 + creep) / self.concrete_modulus
        self.hinge_depth_ratio = bending.plastic_depth_ratio(self._fck)
        self.singly_reinforced = min(self.hinge_depth_ratio, self.laws.balanced_depth_ratio)
        self.allows_plastic_analysis = materials.steel.ductility != "A"  # 5.6.2(2), 5.6.3(4)
        self.service_stress = national.steel_stress_ratio * self._fyk
        self.crack_limit = national.crack_width
        self.support_steel_ratio = national.support_steel_ratio
        self.max_steel_ratio = national.max_steel_ratio
        self.sway_stiffness = columns.cracked_stiffness_ratio(national.gamma_ce)
        self.least_column_bar = columns.LEAST_BAR
        self.negligible_sway = columns.NEGLIGIBLE_SECOND_ORDER

    def clause(self, rule: Rule) -> str:
        return _CLAUSES[rule]

    def min_beam_steel(self, width: Values, d: Values) -> Values:
        return bending.min_tension_ratio(self._fck, self._fyk, self._national) * width * d

    def min_column_steel(self, load: Values, gross_area: Values) -> Floats:
        fyd, ratio = self.laws.steel_strength, self._national.min_column_ratio
        return columns.min_column_area(load, gross_area, fyd, ratio)

    def least_moment_ratio(self, depth_ratio: Values) -> Floats:
        ductility = self._materials.steel.ductility
        return bending.least_moment_ratio(depth_ratio, self._fck, ductility, self._national)

    def allows_redistribution(self, span: float, next_span: float) -> bool:
        return bending.spans_allow_redistribution(span, next_span)

    def shift(self, depth: Values) -> Values:
        """For the flattest strut, and a d that no cover leaves room to pass."""
        return bending.shift(_LEVER_ARM * (depth - 20), self._national.cot_theta_max)

    def inclination(self, height_m: float, count: int) -> float:
        return columns.inclination(self._national.imperfection, height_m, count)

    def length_ratios(self, flexibility: float, other_end: float) -> tuple[float, float]:
        k1, k2 = (min(max(k, columns.LEAST_FLEXIBILITY), 1e6) for k in (flexibility, other_end))
        return columns.braced_length_ratio(k1, k2), columns.unbraced_length_ratio(k1, k2)

    def column_moments(self, column: ColumnUnderLoad) -> tuple[Floats, Floats]:
        load = np.maximum(column.load, 0.0)
        crooked = columns.imperfection_eccentricity(
            self._national.imperfection, column.braced_length
        )
        # End moments that are mostly imperfection say nothing of the shape: 5.8.3.1(1).
        ratio = np.where(column.moment > load * crooked / 1e3, column.moment_ratio, 1.0)
        midway = columns.equivalent_moment(column.moment, ratio) - column.moment
        braced = midway + load * self._bow(column, column.braced_length, ratio) / 1e3
        swaying = load * self._bow(column, column.sway_length, 1.0) / 1e3 - column.sway_moment
        added = load * crooked / 1e3 + np.maximum(np.maximum(braced, swaying), 0.0)
        return added, load * columns.min_eccentricity(column.depth) / 1e3

    def _bow(self, column: ColumnUnderLoad, length: Floats, moment_ratio: Values) -> Floats:
        """The second-order eccentricity, or 0 where the column is stocky."""
        laws, creep = self.laws, self._effective_creep
        squash = column.width * column.depth * laws.concrete_strength
        n, omega = 1e3 * column.load / squash, column.steel * laws.steel_strength / squash
        slenderness = length * 12**0.5 / column.depth
        is_slender = slenderness > columns.slenderness_limit(n, omega, creep, moment_ratio)
        curvature = columns.nominal_curvature(
            n, omega, slenderness, column.d, self._fck, creep, laws.yield_strain
        )
        return np.where(is_slender, columns.second_order_eccentricity(curvature, length), 0.0)

    def has_poor_bond_on_top(self, depth: float) -> bool:
        return bond.has_poor_bond_on_top(depth)

    def anchorage(self, diameter: float, poor_bond: bool) -> float:
        return bond.anchorage(diameter, self._basic_anchorage(diameter, poor_bond))

    def lap(self, diameter: float, poor_bond: bool) -> float:
        return bond.lap(diameter, self._basic_anchorage(diameter, poor_bond))

    def _basic_anchorage(self, diameter: float, poor_bond: bool) -> float:
        bond_stress = bond.fbd(self._fck, self._national.gamma_c, diameter, poor_bond)
        return bond.basic_anchorage(diameter, self.laws.steel_strength, bond_stress)

    def clear_spacing(self, diameter: Values) -> Floats:
        return bond.clear_spacing(diameter, self._materials.concrete.aggregate)

    def crack_width(self, bars: BarsInTension, moment: Floats) -> Floats:
        """Eq. 7.8."""
        shape, state = bars.shape, cracked(bars.shape, bars.d, bars.area, self.modular_ratio)
        around = service.effective_tension_depth(shape.depth, bars.d, state.neutral_axis)
        ratio = np.maximum(bars.area, 1e-9) / (shape.width * around)
        moduli = self.laws.steel_modulus, self.concrete_modulus
        strain = service.strain_difference(
            moment / state.modulus, ratio, self.tensile_strength, *moduli
        )
        cracked_depth = shape.depth - state.neutral_axis
        return strain * service.crack_spacing(
            bars.cover, bars.diameter, ratio, bars.spacing, cracked_depth
        )

    def span_ratio_limit(self, span: SpanInBending) -> float:
        ratios = span.required / span.concrete, span.required_in_compression / span.concrete
        return (
            service.basic_span_ratio(self._fck, ratios[0], min(ratios[1], 0.9 * ratios[0]))
            * service.SYSTEM_FACTORS[span.continuous_ends]
            * service.stress_factor(self._fyk, span.required, span.provided)
            * service.flange_factor(span.flange_over_web)
        )

    def shear_resistance(self, web: Web, link_area: Floats) -> Floats:
        """At the strut angle where links and struts give way together, within its limits."""
        fcd, fyd = self.laws.concrete_strength, self.laws.steel_strength
        struts = web.width * shear.strength_reduction(self._fck) * fcd
        cot_squared = struts / np.maximum(link_area * fyd, 1e-9) - 1
        cot_theta = np.sqrt(np.clip(cot_squared, 1.0, self._national.cot_theta_max**2))
        by_links = shear.vrd_s(link_area, _LEVER_ARM * web.d, fyd, cot_theta)
        return np.maximum(np.minimum(by_links, self.crushing_shear(web)), self._without_links(web))

    def crushing_shear(self, web: Web) -> Floats:
        fcd = self.laws.concrete_strength
        return np.asarray(shear.vrd_max(web.width, _LEVER_ARM * web.d, self._fck, fcd, 1.0))

    def links_for(self, web: Web, force: Floats) -> Floats:
        half_sum = np.maximum(self.crushing_shear(web) / np.maximum(force, 1e-9), 1.0)
        cot_theta = np.minimum(half_sum + np.sqrt(half_sum**2 - 1), self._national.cot_theta_max)
        needed = force / shear.vrd_s(1.0, _LEVER_ARM * web.d, self.laws.steel_strength, cot_theta)
        return np.where(force > self._without_links(web), needed, 0.0)

    def min_links(self, web: Web) -> Floats:
        ratio = shear.min_link_ratio(self._fck, self._fyk, self._national.min_link_factor)
        return ratio * web.width * ~web.is_column

    def link_limits(self, web: Web) -> tuple[Floats, Floats, Floats]:
        least_side = np.minimum(web.width, web.depth)
        ties = columns.max_column_link_spacing(web.thinnest_bar, least_side, web.near_end * 1.0)
        along = np.minimum(shear.max_link_spacing(web.d), np.where(web.is_column, ties, np.inf))
        diameter = np.where(web.is_column, columns.min_link_diameter(web.thickest_bar), 0.0)
        return along, np.where(web.is_column, np.inf, shear.max_leg_spacing(web.d)), diameter

    def _without_links(self, web: Web) -> Floats:
        stress = np.minimum(
            1e3 * web.load / (web.width * web.depth), 0.2 * self.laws.concrete_strength
        )
        crd_c = self._national.shear_c / self._national.gamma_c
        return shear.vrd_c(self._fck, web.width, web.d, web.tension_steel, stress, crd_c)
