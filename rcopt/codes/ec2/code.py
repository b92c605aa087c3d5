"""The clauses of Eurocode 2, put together to answer `rcopt.codes.protocol.Code`."""

import numpy as np

from rcopt.arrays import Flags, Floats, Values
from rcopt.codes.ec2 import bending, bond, columns, service, shear, slabs
from rcopt.codes.ec2.citations import CLAUSES, NOT_CHECKED
from rcopt.codes.ec2.detailing import Eurocode2Detailing
from rcopt.codes.ec2.materials import design_laws, ecm, fctm, range_warnings
from rcopt.codes.ec2.national import RECOMMENDED, national_parameters
from rcopt.codes.inputs import (
    BarsInTension,
    BiaxialBending,
    ColumnMoments,
    ColumnUnderLoad,
    SlabLimits,
    SpanInBending,
    Symbols,
    Web,
)
from rcopt.codes.protocol import DetailingRules
from rcopt.codes.rules import Rule, SlabRule, Topic
from rcopt.model.materials import Materials
from rcopt.sections.cracked import CrackedState

_CREEP = 2.0  # where the deck gives none: about that of Figure 3.1 for a beam indoors
_LEVER_ARM = 0.9  # of d: 6.2.3(1)


class Eurocode2:
    title = "EN 1992-1-1:2004"
    symbols = Symbols("fck", "fcd", "Ecm", "fyk", "fyd")
    not_checked: tuple[str, ...] = NOT_CHECKED

    def __init__(self, materials: Materials) -> None:
        self._materials, concrete = materials, materials.concrete
        self._national = national = national_parameters(materials)
        self._fck, self._fyk = concrete.strength, materials.steel.strength
        self.creep = creep = _CREEP if concrete.creep is None else concrete.creep
        # 5.8.4(2), as if the whole load were permanent.
        self.effective_creep = creep / national.gamma_g

        self.changed_parameters = {k: v for k, v in vars(national).items() if v != RECOMMENDED[k]}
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
        # Eqs. 5.20 and 5.27.
        self.sway_modulus = self.concrete_modulus / national.gamma_ce / (1 + self.effective_creep)
        self.least_column_bar = columns.LEAST_BAR
        self.deep_beam_ratio = bending.DEEP_BEAM
        self.detailing: DetailingRules = Eurocode2Detailing(materials)
        self.negligible_sway = columns.NEGLIGIBLE_SECOND_ORDER

    def clause(self, rule: Rule | SlabRule | Topic) -> str:
        return CLAUSES[rule]

    def min_beam_steel(self, width: Values, d: Values) -> Values:
        return bending.min_tension_ratio(self._fck, self._fyk, self._national) * width * d

    def min_column_steel(self, load: Values, gross_area: Values) -> Floats:
        fyd, ratio = self.laws.steel_strength, self._national.min_column_ratio
        return columns.min_column_area(load, gross_area, fyd, ratio)

    def min_tie_steel(self, gross_area: Values, least_side: Values) -> Floats:
        return service.min_tie_ratio(self.tensile_strength, self._fyk, least_side) * gross_area

    def least_moment_ratio(self, depth_ratio: Values) -> Floats:
        ductility = self._materials.steel.ductility
        return bending.least_moment_ratio(depth_ratio, self._fck, ductility, self._national)

    def allows_redistribution(self, span: float, next_span: float) -> bool:
        return bending.spans_allow_redistribution(span, next_span)

    def shift(self, d: Floats, force: Values, link_area: Values) -> Floats:
        by_struts = bending.shift(_LEVER_ARM * d, self._cot_theta(d, force, link_area))
        return np.maximum(by_struts, d * (np.asarray(link_area) <= 0))  # 9.2.1.3(2)

    def _cot_theta(self, d: Floats, force: Values, link_area: Values) -> Floats:
        """Of the steepest strut at which the links carry the force: Eq. 6.8."""
        at_45_degrees = shear.vrd_s(link_area, _LEVER_ARM * d, self.laws.steel_strength, 1.0)
        return np.clip(force / np.maximum(at_45_degrees, 1e-9), 1.0, self._national.cot_theta_max)

    def inclination(self, height_m: float, count: int) -> float:
        return columns.inclination(self._national.imperfection, height_m, count)

    def bow(self, length_m: float) -> float:
        return float(columns.imperfection_eccentricity(self.inclination(length_m, 1), length_m))

    def spread_effective_depth(self, depth: Floats, radius_of_steel: Floats) -> Floats:
        return columns.spread_effective_depth(depth, radius_of_steel)

    def slab_limits(self, depth: float) -> SlabLimits:
        return slabs.limits(self._fck, depth, self._national)

    def length_ratios(self, flexibility: float, other_end: float) -> tuple[float, float]:
        k1, k2 = (min(max(k, columns.LEAST_FLEXIBILITY), 1e6) for k in (flexibility, other_end))
        return columns.braced_length_ratio(k1, k2), columns.unbraced_length_ratio(k1, k2)

    def stiffness_factor(self, load: Floats, gross_area: Floats, slenderness: Floats) -> Floats:
        n = 1e3 * load / (gross_area * self.laws.concrete_strength)
        return columns.concrete_stiffness_factor(self._fck, n, slenderness)

    def rotation_factor(self, shear_span: Floats, d: Floats) -> Floats:
        return bending.shear_slenderness_factor(shear_span, d)

    def is_slender(self, column: ColumnUnderLoad) -> Flags:
        n, omega, slenderness = self._column_ratios(column)
        ratio = self._first_order(column)[1]
        return slenderness > columns.slenderness_limit(n, omega, self.effective_creep, ratio)

    def column_moments(self, column: ColumnUnderLoad) -> ColumnMoments:
        """By nominal curvature, 5.8.8."""
        load, (imperfection, ratio) = np.maximum(column.load, 0.0), self._first_order(column)
        curvature = columns.nominal_curvature(
            *self._column_ratios(column),
            column.d,
            self._fck,
            self.effective_creep,
            self.laws.yield_strain,
        )
        deflection = columns.second_order_eccentricity(curvature, column.length)
        return ColumnMoments(
            columns.equivalent_moment(column.moment + imperfection, ratio) - imperfection,
            imperfection,
            load * deflection * self.is_slender(column) / 1e3,
            load * columns.min_eccentricity(column.depth) / 1e3,
        )

    def _column_ratios(self, column: ColumnUnderLoad) -> tuple[Floats, Floats, Floats]:
        """n, omega and lambda of 5.8.3.1(1)."""
        squash = column.width * column.depth * self.laws.concrete_strength
        omega = column.steel * self.laws.steel_strength / squash
        return 1e3 * column.load / squash, omega, column.length * 12**0.5 / column.depth

    def _first_order(self, column: ColumnUnderLoad) -> tuple[Floats, Floats]:
        """The moment from the imperfection, and rm. By 5.8.1, both end moments include it."""
        arm = columns.imperfection_eccentricity(self._national.imperfection, column.length)
        added = np.maximum(column.load, 0.0) * arm / 1e3
        ratio = (column.moment_ratio * column.moment + added) / (column.moment + added + 1e-100)
        # End moments that are mostly imperfection say nothing of the shape: 5.8.3.1(1).
        return added, np.where(column.moment > added, ratio, 1.0)

    def biaxial_ratio(self, bending: BiaxialBending) -> Floats:
        (my, mz), (depth, width), laws = bending.moments, bending.depths, self.laws
        slenderness = bending.lengths[0] / depth, bending.lengths[1] / width
        alone = columns.bends_about_one_axis(slenderness, (my / depth, mz / width))
        squash = depth * width * laws.concrete_strength + bending.steel * laws.steel_strength
        in_plane, out_of_plane = (np.maximum(each, 1e-9) for each in bending.resistances)
        shares = my / in_plane, mz / out_of_plane
        return columns.biaxial_interaction(shares, 1e3 * bending.load / squash) * ~alone

    def clear_spacing(self, diameter: Values) -> Floats:
        return bond.clear_spacing(diameter, self._materials.concrete.aggregate)

    def crack_width(self, bars: BarsInTension, state: CrackedState) -> Floats:
        """Eq. 7.8. Bars that are far apart never get finer cracks than close ones would."""
        shape, x = bars.shape, state.neutral_axis
        around = service.effective_tension_depth(shape.depth, bars.d, x)
        ratio = np.maximum(bars.area, 1e-9) / (shape.width * around)
        moduli = self.laws.steel_modulus, self.concrete_modulus
        strain = service.strain_difference(state.stress, ratio, self.tensile_strength, *moduli)
        close = service.crack_spacing(bars.cover, bars.diameter, ratio, state.strain_ratio)
        far = service.far_crack_spacing(bars.cover, bars.diameter, bars.spacing, shape.depth - x)
        width: Floats = strain * np.maximum(close, far)
        return width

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

    def crushing_shear(self, web: Web, force: Values = 0.0, link_area: Values = 0.0) -> Floats:
        fcd, cot_theta = self.laws.concrete_strength, self._cot_theta(web.d, force, link_area)
        # Where the concrete alone carries the force, no truss forms.
        cot_theta = np.where(force > self._without_links(web), cot_theta, 1.0)
        return np.asarray(shear.vrd_max(web.width, _LEVER_ARM * web.d, self._fck, fcd, cot_theta))

    def links_for(self, web: Web, force: Floats, at_support: Floats) -> Floats:
        half_sum = np.maximum(self.crushing_shear(web) / np.maximum(at_support, 1e-9), 1.0)
        cot_theta = np.minimum(half_sum + np.sqrt(half_sum**2 - 1), self._national.cot_theta_max)
        needed = force / shear.vrd_s(1.0, _LEVER_ARM * web.d, self.laws.steel_strength, cot_theta)
        return np.where(force > self._without_links(web), needed, 0.0)

    def min_links(self, web: Web) -> Floats:
        ratio = shear.min_link_ratio(self._fck, self._fyk, self._national.min_link_factor)
        return ratio * web.width * ~web.is_column

    def column_link_spacing(self, bar: float, least_side: float) -> float:
        return float(columns.max_column_link_spacing(bar, least_side, 0.0))

    def link_limits(self, web: Web) -> tuple[Floats, Floats, Floats]:
        least_side = np.minimum(web.width, web.depth)
        ties = columns.max_column_link_spacing(web.thinnest_bar, least_side, web.near_end * 1.0)
        along = np.minimum(shear.max_link_spacing(web.d), np.where(web.is_column, ties, np.inf))
        diameter = np.where(web.is_column, columns.min_link_diameter(web.thickest_bar), 0.0)
        across = np.where(web.is_column | web.is_tie, np.inf, shear.max_leg_spacing(web.d))
        return along, across, diameter

    def _without_links(self, web: Web) -> Floats:
        stress = np.minimum(
            1e3 * web.load / (web.width * web.depth), 0.2 * self.laws.concrete_strength
        )
        crd_c = self._national.shear_c / self._national.gamma_c
        return shear.vrd_c(self._fck, web.width, web.d, web.tension_steel, stress, crd_c)
