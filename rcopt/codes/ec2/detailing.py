"""The clauses on detailing, put together to answer `rcopt.codes.protocol.DetailingRules`."""

import math

from rcopt.arrays import Floats, Values
from rcopt.codes.ec2 import bending, bond, columns, service
from rcopt.codes.ec2.materials import design_laws, fcd, fctm
from rcopt.codes.ec2.national import national_parameters
from rcopt.codes.inputs import BarInBond
from rcopt.model.materials import Materials

_STRONGEST_IN_A_BEND = 55  # 8.3(3): fck


class Eurocode2Detailing:
    free_tail = bond.FREE_TAIL
    lap_reach = bond.LAP_REACH
    most_lapped_in_layers = bond.MOST_LAPPED_IN_LAYERS
    least_face_moment = bending.LEAST_FACE_MOMENT
    rounded_peak = bending.ROUNDED_PEAK
    held_bar_spacing = bending.HELD_BAR_SPACING
    restrained_reach = columns.RESTRAINED_REACH
    deep_web = service.DEEP_WEB
    skin_spacing = service.SKIN_SPACING

    def __init__(self, materials: Materials) -> None:
        self._national = national = national_parameters(materials)
        self._fck, self._aggregate = materials.concrete.strength, materials.concrete.aggregate
        laws = design_laws(materials)
        self._fyd = laws.steel_strength
        strongest = fcd(_STRONGEST_IN_A_BEND, national.alpha_cc, national.gamma_c)
        self._fcd_in_a_bend = min(laws.concrete_strength, strongest)
        self.large_bar, self.end_fixity = national.large_bar, national.end_fixity
        self.skin_ratio = service.skin_ratio(fctm(self._fck), materials.steel.strength)

    def bond_cover(self, diameter: Values) -> Values:
        return bond.bond_cover(diameter, self._aggregate, self._national.cover_deviation)

    def lap_gap(self, diameter: Values) -> Floats:
        return bond.lap_gap(diameter, self._aggregate)

    def least_mandrel(self, diameter: float) -> float:
        return bond.least_mandrel(diameter)

    def bend_strength(self, bar: BarInBond, mandrel: float) -> float:
        half_spacing = min(bar.gap_at_bend / 2, bar.cover) + bar.diameter / 2
        force = bond.bend_force(mandrel, bar.diameter, half_spacing, self._fcd_in_a_bend)
        return force / (self._fyd * math.pi / 4 * bar.diameter**2)

    def anchorage(self, bar: BarInBond, is_bent: bool) -> float:
        """Eq. 8.4. Links, welded bars and transverse pressure are given no credit."""
        size, cd = bar.diameter, min(bar.gap / 2, bar.cover)
        poor = bool(bond.has_poor_bond_on_top(bar.height))
        bond_stress = bond.fbd(self._fck, self._national.gamma_c, size, poor)
        factors = bond.shape_factor(size, cd, is_bent) * bond.cover_factor(size, cd, is_bent)
        return (1.0 if bar.is_compressed else factors) * bond.basic_anchorage(
            size, self._fyd, bond_stress
        )

    def least_anchorage(self, diameter: float) -> float:
        return bond.least_anchorage(diameter)

    def lap(self, bar: BarInBond, lapped_share: float) -> float:
        """Eq. 8.10."""
        return bond.lap_factor(lapped_share) * self.anchorage(bar, is_bent=False)

    def least_lap(self, diameter: float) -> float:
        return bond.least_lap(diameter)

    def lap_for_distance(self, diameter: float, clear_distance: float) -> float:
        return bond.lap_for_distance(diameter, clear_distance)

    def lap_links(self, diameter: float, lap: float, lapped_share: float) -> tuple[float, float]:
        area = bond.lap_links(diameter, lap, lapped_share)
        return area, bond.LAP_LINK_SPACING if area else math.inf

    def column_lap_spacing(
        self, thickest: float, thinnest: float, side: float, lap: float
    ) -> float:
        if not columns.has_close_links_at_laps(thickest):
            return math.inf
        return min(float(columns.max_column_link_spacing(thinnest, side, 1.0)), lap / 3)

    def large_bar_links(self, diameter: float, count: int, anchorage: float) -> tuple[float, float]:
        area = bond.large_bar_links(diameter, count, anchorage)
        return area, bond.LARGE_BAR_LINK_SPACING * diameter

    def column_end_length(self, width: Floats, depth: Floats) -> Floats:
        return columns.end_length(width, depth)
