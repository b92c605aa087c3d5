"""What a slab's amounts of steel have to meet, besides carrying the loads."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.codes import code_for
from rcopt.slab import rules
from rcopt.slab.bounds.tensors import IDENTITY, principal
from rcopt.slab.bounds.yielding import SOLVER_MIN_RESISTANCE
from rcopt.slab.model import Slab
from rcopt.slab.reinforcement import WIDTH, Section, SlabReinforcement
from rcopt.solver import Affine, Program

_TOLERANCE = 3e-5  # of the terms in a rule, for the solver's tolerance and the rounding up


@dataclass(frozen=True)
class DesignConstraints:
    """The lever arms of `section` are held fixed, which makes the resistance linear (Eq. 2.5)."""

    steel: SlabReinforcement
    section: Section
    method: str
    scale: float  # the typical moment, kNm/m
    overload: float = 1 + 2e-6  # on the loads, so that tolerances leave the factor above 1
    reserve: float = 0.015  # below the limit on x/d, for scaling and the rounding up to bars

    @property
    def slab(self) -> Slab:
        return self.steel.slab

    @property
    def typical_amount(self) -> float:
        return self.scale / float(self.section.strengths.max())

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        lower: list[float] = []
        upper: list[float] = []
        for zone in self.slab.zones:
            given = zone.given and [bars.amount for bars in zone.given]
            lower += given or zone.least or [0.0] * len(zone.angles)
            upper += given or zone.most or [np.inf] * len(zone.angles)
        return np.array(lower), np.array(upper)

    def program(self, least: Floats | float = 0.0) -> tuple[Program, Affine, Affine]:
        """A program for the least steel (Eq. 2.7), its amounts, and the resistance they give."""
        steel, program = self.steel, Program()
        lower, upper = self.bounds
        lower = np.clip(least, lower, upper)
        amounts = program.variables(
            "steel", len(lower), steel.name, lower=lower, upper=upper, scale=self.typical_amount
        )
        program.minimise(amounts * steel.areas)
        self._add_ratios(program, amounts)
        self._add_code_rules(program, amounts)
        possible = steel.resistance(self.section, (upper > 0) * 1.0)
        bare = principal(possible)[0] <= 1e-9 * self.section.strengths.max()
        minimum = bare[..., None] * IDENTITY * SOLVER_MIN_RESISTANCE * self.scale
        resistance = amounts.mapped(steel.resistance_matrix(self.section)) + minimum.ravel()
        return program, amounts, resistance

    def allows(self, amounts: Floats) -> bool:
        """Whether amounts keep to the bounds, the ratios and the code's rules."""
        form = replace(self, reserve=0.0).program()[0].standard_form(scaled=False)
        values = np.concatenate([amounts, form.matrix @ amounts])
        slack = _TOLERANCE * np.concatenate([amounts, abs(form.matrix) @ amounts])
        lower, upper = np.r_[form.lower, form.row_lower], np.r_[form.upper, form.row_upper]
        return bool(((lower - slack <= values) & (values <= upper + slack)).all())

    def _add_ratios(self, program: Program, amounts: Affine) -> None:
        steel = self.steel
        numbers = {(zone.name, angle): index for index, (zone, angle) in enumerate(steel.layers)}
        for ratio in steel.slab.ratios:
            of, to = (amounts[np.array([numbers[layer]])] for layer in (ratio.of, ratio.to))
            label = [f"{steel.name(numbers[ratio.of])} over {steel.name(numbers[ratio.to])}"]
            if ratio.least == ratio.most:
                program.equal("ratio", of, to * ratio.least, label)
                continue
            program.at_most("least ratio", to * ratio.least, of, label)
            if np.isfinite(ratio.most):
                program.at_most("greatest ratio", of, to * ratio.most, label)

    def _add_code_rules(self, program: Program, amounts: Affine) -> None:
        steel, (lower, upper) = self.steel, self.bounds
        materials, depth = self.slab.materials, self.slab.depth
        if materials is None or depth is None:
            return

        def rows(name: str, weights: Floats, limits: Floats, where: Flags) -> None:
            """In each patch, `weights` times the amounts there is at most the limit."""
            patches, layers = np.nonzero(where)
            matrix = weights[layers] * steel.present[patches]
            # Steel that is given is for the check to judge.
            kept = np.flatnonzero(abs(matrix) @ (lower < upper))
            labels = [steel.place(patches[row], layers[row]) for row in kept]
            program.at_most(name, amounts.mapped(matrix[kept]), limits[where][kept], labels)

        used, along = steel.present & (upper > 0), steel.parallel * 1.0
        code = code_for(materials)
        limit, name = rules.depth_ratio_limit(steel.slab, self.method)
        ductile = steel.area_at_depth_ratio(self.section, limit * (1 - self.reserve))
        rows(name, steel.projection, ductile, used)
        rows("least steel", -along, -rules.least_areas(code, self.section), used)
        most = code.max_steel_ratio * WIDTH * depth * (1 - self.reserve)
        rows("greatest steel", along, np.full(used.shape, most), used)
        across = code.slab_limits(depth).secondary_share * (steel.same_face - along) - along
        rows("transverse steel", across, 0.0 * used, rules.has_transverse_rule(steel, upper > 0))
