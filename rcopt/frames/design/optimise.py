"""The linear program: one set of zones and columns for all the combinations."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, greatest_in
from rcopt.codes.rules import Rule
from rcopt.frames.design.beam_steel import BeamSteel
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.design.lower_bounds import (
    RELAXATION,
    TO_SUPPORTS,
    Limit,
    LowerBounds,
    savings_by_limit,
)
from rcopt.frames.design.states import ZoneStates, require_columns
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

# Past so many zones times loadings, a program is solved from the interior, until it is near enough.
_MANY_MOMENTS = 4000
_NEAR_ENOUGH = 0.01  # of the least steel
_USUAL_RISE = 0.2  # of a member's greatest moment: how far redistribution may raise another


@dataclass(frozen=True)
class FrameOptimum:
    program: Program
    forces: Forces
    moments: Floats  # that each zone's face must resist
    resistances: Floats  # that its steel gives it, which is more where another rule governs
    savings: tuple[Saving, ...]
    is_large: bool


class LeastSteel:
    """At the usual effective depths. The true ones follow from the bars."""

    def __init__(self, beams: BeamSteel, columns: ColumnSteel, method: str) -> None:
        d, column_d = beams.usual_d, columns.usual_d
        self.beam_steel, self.column_steel, self.zones = beams, columns, beams.zones
        self.frame, self.program = self.zones.frame, Program()
        self._lower_bounds: list[LowerBounds] = []
        zones = self.zones
        self.is_large = (
            method != "elastic" and len(zones) * len(zones.elastic.basic) > _MANY_MOMENTS
        )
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
        self.states: ZoneStates | None = None
        if method != "elastic" and len(zones):
            self.states = ZoneStates(self.program, zones, self.resistance, method, self._size)
            require_columns(self.states, columns, self.column_area, least_column, column_d)

    def solve(self) -> FrameOptimum:
        try:
            if self.is_large:
                solution = solve_linear(
                    self.program, "central", refine=self._refine_while_gap_is_open
                )
            else:
                solution = solve_linear(self.program, refine=self._refine)
        except InfeasibleError as error:
            raise NoDesignError(self._too_small(error), program=self.program) from None
        forces = self.states.forces(solution) if self.states else self.zones.elastic
        moments, savings = self._moments(forces), self._savings(solution)
        resisted = self._resistance_of(solution.value(self.area))
        resistances = np.maximum(moments, np.minimum(resisted, self._limit_moment))
        return FrameOptimum(self.program, forces, moments, resistances, savings, self.is_large)

    def _resistance_of(self, area: Floats) -> Floats:
        entry, constant, slope = self._charts
        return np.minimum.reduceat(
            (area[entry] - constant) / slope, np.flatnonzero(np.diff(entry, prepend=-1))
        )

    def _moments(self, forces: Forces) -> Floats:
        """The exact peak moments in kNm, which may lie between the points that have rows."""
        return np.maximum(self.zones.greatest(forces), self._least_moment)

    def _refine(self, solution: Solution) -> bool:
        return self.states is not None and self.states.refine(solution)

    def _refine_while_gap_is_open(self, solution: Solution) -> bool:
        """The optimum so far bounds the least steel from below, and its exact peaks from above."""
        assert self.states is not None
        moments = self._moments(self.states.forces(solution))
        needed = self.beam_steel.required(moments, self.beam_steel.usual_d)
        gap = float((needed - solution.value(self.area)) @ self.zones.length)
        return gap > _NEAR_ENOUGH * solution.objective and self._refine(solution)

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
        """A large program goes without its unlikely rows; its optimum is a lower bound still."""
        rows = np.flatnonzero(likely | (not self.is_large))
        self.program.at_most(
            name,
            needed[rows],
            self.area[zone[rows]],
            lambda row: self._zone(zone[rows[row]]),
            lazy=~likely[rows],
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
