"""One run's data, and the rows that both forms of its linear program share."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.classic.design.charts import AreaChart, RotationChart
from rcopt.classic.model import Rules
from rcopt.classic.sections import CriticalSections
from rcopt.classic.statics import LoadedFrame
from rcopt.solver import Affine, Block, Labels, Program

# The chart's pieces that govern at these shares of the elastic moment go in from the start.
_LIKELY_X = (0.7, 0.85, 1.0, 1.15, 1.4)


@dataclass(frozen=True)
class RunProblem:
    loaded: LoadedFrame
    sections: CriticalSections
    rules: Rules
    symmetric: bool
    areas: AreaChart
    rotations: RotationChart

    @property
    def names(self) -> list[str]:
        return self.loaded.frame.numbering.names

    @property
    def parity(self) -> Floats:
        """The parity delta of Eq. 9. It is 0 where the moment may change sign, or the elastic
        moment is 0. No hinge forms there (section 3.2)."""
        parity: Floats = np.sign(self.loaded.elastic.moment) * ~self.rules.may_reverse
        return parity

    @property
    def hinges(self) -> Flags:
        hinges: Flags = self.rules.may_hinge & (self.parity != 0)
        return hinges

    def labels(self, sections: Ints) -> Labels:
        return lambda index: self.names[sections[index]]

    def minimise_steel(self, program: Program, moment: Affine, axial: Affine) -> Affine:
        """Make the volume of Eq. 22 the objective, and return the areas."""
        lines = self._single_lines()
        if lines is None:
            area = self._area_variables(program, moment, axial)
        else:
            area = lines[:, 0] + lines[:, 1] * moment  # Eq. 2
        program.minimise(area * self.loaded.frame.steel_lengths)
        return area

    def capacities(self, moment: Affine, area: Affine, axial: Affine) -> list[tuple[Ints, Affine]]:
        """For each piece of the rotation chart, the hinges that have it, and its value there."""
        pieces = []
        for planes in self.rotations.planes.transpose(1, 2, 0):
            constant, per_moment, per_area, per_axial = planes
            hinges = np.flatnonzero(self.hinges & np.isfinite(constant))
            varying = per_moment * self.parity * moment + per_area * area + per_axial * axial
            pieces.append((hinges, varying[hinges] + constant[hinges]))
        return pieces

    def limit_ductility(
        self, program: Program, rotation: Affine, capacities: list[tuple[Ints, Affine]]
    ) -> list[tuple[Ints, Block]]:
        return [
            (at, program.at_most("ductility", rotation[at], limit, self.labels(at)))
            for at, limit in capacities
        ]

    def _single_lines(self) -> Floats | None:
        """Each section's line, if its area is just that line: the paper's own case."""
        sections, parity = self.sections, self.parity
        planes = self.areas.planes[np.arange(len(parity)), (parity < 0) * 1]
        is_plain = (
            parity.all()
            and not self.symmetric
            and np.isinf(planes[:, 1:, 0]).all()
            and (planes[:, 0, 0] >= sections.least_area).all()
            and np.isinf(sections.most_area).all()
        )
        return planes[:, 0] if is_plain else None

    def _area_variables(self, program: Program, moment: Affine, axial: Affine) -> Affine:
        sections, elastic = self.sections, self.loaded.elastic
        area = program.variables(
            "area",
            len(moment),
            self.names,
            lower=sections.least_area,
            upper=sections.most_area,
            scale=0.01 * sections.width * sections.depth,
        )
        senses = np.column_stack([self.parity >= 0, self.parity <= 0])
        present = np.isfinite(self.areas.planes[..., 0]) & senses[:, :, None]
        likely = np.zeros_like(present)
        for x in _LIKELY_X:
            governing = self.areas.pieces(x * elastic.moment, elastic.axial).argmax(axis=2)
            np.put_along_axis(likely, governing[:, :, None], True, axis=2)
        section, sense, piece = np.nonzero(present)
        constant, per_moment, per_axial = self.areas.planes[present].T
        program.at_most(
            "chart",
            constant + per_moment * moment[section] + per_axial * axial[section],
            area[section],
            lambda row: f"{self.names[section[row]]}.{('sag', 'hog')[sense[row]]}{piece[row] + 1}",
            lazy=~likely[present],
        )
        if self.symmetric:  # section 3.1
            mirror = self.loaded.frame.numbering.mirror
            left = np.flatnonzero(np.arange(len(mirror)) < mirror)
            program.equal("symmetry", area[left], area[mirror[left]], self.labels(left))
        return area
