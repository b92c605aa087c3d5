"""The linear program: one set of zones and columns for all the combinations."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, greatest_in
from rcopt.codes.rules import Rule
from rcopt.frames.design.beam_steel import BeamSteel
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.design.governing import Witnesses
from rcopt.frames.design.lower_bounds import (
    RELAXATION,
    TO_SUPPORTS,
    Limit,
    LowerBounds,
    savings_by_limit,
)
from rcopt.frames.design.states import ColumnRows, ZoneStates
from rcopt.frames.results import Saving
from rcopt.model.reinforced import FACES
from rcopt.phrases import some, too_small
from rcopt.sections.charts import beam_chart
from rcopt.sections.ultimate import Shape
from rcopt.solver import (
    Affine,
    InfeasibleError,
    NoDesignError,
    Program,
    Solution,
    solve_linear,
    stack,
)
from rcopt.statics.forces import Forces
from rcopt.watch import progress

_USUAL_RISE = 0.2  # of a member's greatest moment: how far redistribution may raise another


@dataclass(frozen=True)
class FrameOptimum:
    program: Program
    forces: Forces
    moments: Floats  # that each zone's face must resist
    resistances: Floats  # that its steel gives it, which is more where another rule governs
    savings: tuple[Saving, ...]
    governing: list[int]  # the loadings that the program holds


class LeastSteel:
    """At the usual effective depths. The true ones follow from the bars."""

    def __init__(self, beams: BeamSteel, columns: ColumnSteel, method: str) -> None:
        d, column_d = beams.usual_d, columns.usual_d
        self.beam_steel, self.column_steel, self.zones = beams, columns, beams.zones
        self.frame, self.program = self.zones.frame, Program()
        self._lower_bounds: list[LowerBounds] = []
        zones = self.zones
        self._method, self._states = method, list[ZoneStates]()
        self._size = float(zones.elastic_moment.mean()) if zones.elastic_moment.any() else 1.0
        self.resistance = self.program.variables(
            "resistance", len(zones), self._zone, lower=0.0, scale=self._size
        )
        self.area = self._areas("area", zones.shared, beams.most, self._zone)
        self.column_area = self._areas("column", columns.shared, columns.most, self._column)
        lengths = self.frame.matrices.lengths[columns.columns.members]
        self.program.minimise(stack([self.area * zones.length, self.column_area * lengths]))

        self._least_moment = self._bound_below(
            self.resistance, beams.moment_lower_bounds(method, d), zones.member, self._zone
        )
        least_area = self._bound_below(
            self.area, beams.area_lower_bounds(d), zones.member, self._zone
        )
        column_lower_bounds = columns.lower_bounds(columns.columns.forces(zones.elastic), column_d)
        least_column = self._bound_below(
            self.column_area, column_lower_bounds, columns.columns.members, self._column
        )
        self._add_charts(d, least_area)
        self._keep_steel_to_supports()
        self._column_rows = ColumnRows(columns, zones.elastic, least_column, column_d)

    def solve(self, likely: list[int]) -> FrameOptimum:
        """`likely` are loadings that are expected to govern."""
        zones, elastic = self.zones, self.zones.elastic
        witnesses = Witnesses(zones, self._column_rows, self._size)
        redistributes, taken = self._method != "elastic" and len(zones) > 0, list[int]()
        is_shared = self._method == "shakedown"
        new = (list(range(len(elastic.basic))) if is_shared else likely) * redistributes
        while True:
            if new:
                progress(f"{self._method} design under {elastic.loading.names[new[0]]}")
                states = ZoneStates(
                    self.program, zones, self.resistance, new, self._size, is_shared
                )
                self._column_rows.require(states, self.column_area)
                self._states.append(states)
                taken += new
            solution = self._optimum()
            resisted = np.minimum(
                self._resistance_of(solution.value(self.area)), self._limit_moment
            )
            resisted = np.maximum(resisted, solution.value(self.resistance))
            areas = solution.value(self.column_area)
            if not (redistributes and (new := witnesses.not_carried(resisted, areas, taken))):
                break
        basic = elastic.basic + witnesses.residuals
        for states in self._states:
            basic[states.loadings] = states.forces(solution).basic
        forces = Forces(elastic.matrices, elastic.loading, basic)
        # The exact peaks may lie between the points that have rows.
        moments = np.maximum(zones.greatest(forces), self._least_moment)
        resistances, savings = np.maximum(moments, resisted), self._savings(solution)
        return FrameOptimum(self.program, forces, moments, resistances, savings, taken)

    def _optimum(self) -> Solution:
        def refine(solution: Solution) -> bool:
            return sum(states.refine(solution) for states in self._states) > 0

        try:
            return solve_linear(self.program, refine=refine)
        except InfeasibleError as error:
            raise NoDesignError(self._too_small(error), program=self.program) from None

    def _resistance_of(self, area: Floats) -> Floats:
        entry, constant, slope = self._charts
        return np.minimum.reduceat(
            (area[entry] - constant) / slope, np.flatnonzero(np.diff(entry, prepend=-1))
        )

    def _areas(self, name: str, shared: Ints, most: Floats, label: Callable[[int], str]) -> Affine:
        first = np.unique(shared, return_index=True)[1]
        ceiling = np.full(len(first), np.inf)
        np.minimum.at(ceiling, shared, most)
        areas = self.program.variables(
            name, len(first), lambda i: label(first[i]), lower=0.0, upper=ceiling, scale=ceiling / 8
        )
        return areas[shared]

    def _bound_below(
        self,
        variables: Affine,
        lower_bounds: dict[Limit, Floats],
        members: Ints,
        label: Callable[[int], str],
    ) -> Floats:
        values = np.array(list(lower_bounds.values()))
        greatest: Floats = values.max(axis=0)
        name = f"least {len(self._lower_bounds) + 1}"
        rows = self.program.require(name, variables, label, lower=greatest)
        self._lower_bounds.append(LowerBounds(rows, list(lower_bounds), values, members))
        return greatest

    def _add_charts(self, d: Floats, least_area: Floats) -> None:
        """Each zone's steel covers its resistance, with compression steel past the limit on x/d."""
        beams, zones, code = self.beam_steel, self.zones, self.beam_steel.code
        shape, near = beams.shape, beams.depth - d[zones.opposite]
        # The chart takes its compression steel at `shape.depth - d`.
        keys = np.c_[shape.width, d + near, shape.overhang, shape.flange_depth, d].tolist()
        charts = [
            beam_chart(Shape(*key[:4]), key[4], code.singly_reinforced, code.laws) for key in keys
        ]
        entry = np.repeat(np.arange(len(zones)), [len(chart) for chart in charts]).astype(np.intp)
        constant, slope = np.concatenate([np.empty((0, 2)), *charts]).T
        self._charts = entry, constant, slope
        least = np.maximum(self._least_moment, self._resistance_of(least_area))
        rise = _USUAL_RISE * greatest_in(zones.member, zones.elastic_moment)
        most = np.maximum(least, zones.elastic_moment) + rise
        # The slopes rise, so the lines that may govern are those between two.
        gentlest, steepest = (
            greatest_in(entry, slope * (needed >= greatest_in(entry, needed)))
            for needed in (constant + slope * each[entry] for each in (least, most))
        )
        likely = (gentlest <= slope) & (slope <= steepest)
        needed = constant + slope * self.resistance[entry]
        self._cover("chart", needed, entry, likely)
        bending = beams.bending(d, d[zones.opposite])
        self._limit_moment = bending.limit_moment
        needed = bending.compression_per_moment * (self.resistance - bending.limit_moment)
        self._cover("compression steel", needed, zones.opposite, most >= bending.limit_moment)

    def _cover(self, name: str, needed: Affine, zone: Ints, likely: Flags) -> None:
        self.program.at_most(
            name, needed, self.area[zone], lambda row: self._zone(zone[row]), lazy=~likely
        )

    def _keep_steel_to_supports(self) -> None:
        zones, program = self.zones, self.program
        at = np.flatnonzero(zones.span >= 0)
        greatest = program.variables("span steel", len(self.frame.spans), lower=0.0, scale=1e3)[
            zones.span[at]
        ]

        def label(row: int) -> str:
            return self._zone(at[row])

        program.at_most("span steel", self.area[at], greatest, label)
        self._kept = self.beam_steel.code.support_steel_ratio * greatest
        self._kept_rows = program.require(
            "support steel", self.area[at] - self._kept, label, lower=0.0
        )

    def _savings(self, solution: Solution) -> tuple[Saving, ...]:
        amounts = [
            each for lower_bounds in self._lower_bounds for each in lower_bounds.savings(solution)
        ]
        kept = solution.dual(self._kept_rows) * RELAXATION * solution.value(self._kept)
        members = self.zones.member[self.zones.span >= 0].tolist()
        amounts += [(TO_SUPPORTS, *each) for each in zip(members, kept.tolist(), strict=True)]
        return savings_by_limit(self.frame, amounts)

    def _too_small(self, error: InfeasibleError) -> str:
        owners = {
            "area": (self.zones.shared, self.zones.member),
            "column": (self.column_steel.shared, self.column_steel.columns.members),
        }
        lower_bounds = {each.rows.name: each for each in self._lower_bounds}
        names, limits = [], []
        for conflict in error.conflicts:
            if conflict.block in owners and conflict.side == "upper":
                shared, members = owners[conflict.block]
                names += [self.frame.names[each] for each in members[shared == conflict.index]]
            elif conflict.block in lower_bounds:
                limits.append(lower_bounds[conflict.block].governing(conflict.index).name)
        return (
            f"{too_small(names)}: more than the maximum steel of "
            f"{100 * self.beam_steel.code.max_steel_ratio:g}% "
            f"({self.frame.code.clause(Rule.MAX_STEEL)}) would be needed for "
            f"{some(dict.fromkeys(limits)) or 'the loads'}"
        )

    def _zone(self, index: int) -> str:
        zones = self.zones
        member = zones.member[index]
        middle = self.frame.chainage.local(member, (zones.low[index] + zones.high[index]) / 2)
        return f"{self.frame.names[member]}.at_{middle:.3g}.{FACES[zones.face[index]]}"

    def _column(self, index: int) -> str:
        return self.frame.names[int(self.column_steel.columns.members[index])]
