"""The steel required in columns, in mm2."""

from collections.abc import Callable

import numpy as np

from rcopt.arrays import Flags, Floats, Ints, Values, greatest_in
from rcopt.frames.design import lower_bounds as limits
from rcopt.frames.design.beam_steel import thinnest_bar
from rcopt.frames.structure.column_ends import ColumnEnds
from rcopt.frames.structure.columns import ColumnForces, Columns
from rcopt.frames.structure.out_of_plane import ColumnLayers, OutOfPlane
from rcopt.frames.structure.out_of_plane_buckling import struts
from rcopt.frames.structure.sections import USUAL_BAR, bar_area
from rcopt.sections.charts import ColumnCharts
from rcopt.sections.cracked import CrackedState, under_axial_force
from rcopt.sections.ultimate import InteractionCurve, Layer, Shape
from rcopt.statics.forces import Forces

# Of the depth. The service state that stresses a face most has the greatest M + e N for such an e.
_SERVICE_ARMS = np.array([0.15, 0.3, 0.45])
_HALVINGS = 10
_DEEPER = 6.0  # mm: the axis of the thickest bar, behind that of the usual one


class ColumnSteel:
    """A column has one area along its length, half in each face but for a share in `side` bars."""

    def __init__(self, columns: Columns, characteristic: Forces, quasi_permanent: Forces) -> None:
        frame = columns.frame
        self.columns = columns
        self.code = frame.code
        self.gross: Floats = columns.width * columns.depth
        self.usual_d: Floats = columns.depth - frame.sections.axis_distance(
            columns.members, USUAL_BAR
        )
        self.corner_bars = 4 * bar_area(thinnest_bar(frame))
        self.most: Floats = self.code.max_steel_ratio * self.gross
        groups = np.array(frame.concrete.groups)[columns.members]
        self.shared: Ints = np.unique(groups, return_inverse=True)[1]
        self.repairs = np.zeros(len(self.gross))
        self.stiffening: Floats = np.zeros(
            len(self.gross)
        )  # in two faces, on which the estimate of sway rests
        self.end_repairs = np.ones(len(self.gross))  # a factor on the steel to be anchored
        # The charts are for the web alone, about its mid-depth. In m, from there to the axis.
        self.to_middle: Floats = -frame.sections.above_middle[columns.members] / 1e3
        self.characteristic, self.quasi_permanent = map(
            self._worst_in_service, (characteristic, quasi_permanent)
        )
        cracked = [
            frame.sections.is_cracked(columns.members, frame.code.tensile_strength, *each)
            for each in (self.characteristic, self.quasi_permanent)
        ]
        self.is_cracked: Flags = np.any(cracked, axis=(0, 1))

    def charts(self, d: Floats, side: Values = 0.0) -> ColumnCharts:
        return ColumnCharts(self.columns.width, self.columns.depth, d, self.code.laws, side)

    def lower_bounds(
        self,
        forces: ColumnForces,
        d: Floats,
        side: Values = 0.0,
        bars: list[ColumnLayers] | None = None,
    ) -> dict[limits.Limit, Floats]:
        """`bars` say how the steel lies across the width. Without them it is in the corners."""
        columns, code = self.columns, self.code
        in_ties = code.min_tie_steel(self.gross, np.minimum(columns.width, columns.depth))
        load = -forces.axial.min(axis=(0, 1), initial=0.0)
        bounds = {
            limits.CORNER_BARS: np.full(len(d), self.corner_bars),
            limits.COLUMN_MINIMUM: code.min_column_steel(load, self.gross),
            limits.TIE_MINIMUM: in_ties * columns.frame.is_tie[columns.members],
            limits.REPAIRS: self.repairs,
        }
        bounds[limits.COLUMN_MOMENTS] = self._for_moments(forces, d, side, _greatest(bounds))

        def is_within_stress(area: Floats) -> Flags:
            stress = self.in_service(self.characteristic, area * (1 - side), d).stress.max(
                axis=0, initial=0.0
            )
            found: Flags = (stress <= code.service_stress) | ~self.is_cracked
            return found

        bounds[limits.SERVICE_STRESS] = self._least_area(is_within_stress, _greatest(bounds))
        holds = self._about_other_axis(forces, d, side, bars or [[[USUAL_BAR] * 2]] * len(d))
        return bounds | {limits.OTHER_AXIS: self._least_area(holds, _greatest(bounds))}

    def required(
        self,
        forces: ColumnForces,
        d: Floats,
        side: Values = 0.0,
        bars: list[ColumnLayers] | None = None,
    ) -> Floats:
        return greatest_in(self.shared, _greatest(self.lower_bounds(forces, d, side, bars)))

    def at_ends(self, ends: ColumnEnds) -> Floats:
        """To be anchored there, in two faces."""
        at = self.columns.members.searchsorted(ends.member)
        charts = ColumnCharts(
            self.columns.width[at],
            self.columns.depth[at],
            self.usual_d[at] - _DEEPER,
            self.code.laws,
        )
        area = 0.01 * self.gross[at]
        for _ in range(3):
            area = charts.area_for(ends.moment, ends.axial, area).clip(1.0)
        return area * (area > 1)

    def against_buckling(
        self, forces: ColumnForces, bars: list[ColumnLayers], least: Floats
    ) -> Floats:
        """Out of the plane, by the general method. It is slow, so it is kept for chosen bars."""
        across = OutOfPlane(self.columns, bars)

        def holds(area: Floats) -> Flags:
            found, slender = np.ones(len(area), bool), struts(across, forces, area)
            found[slender.column] = slender.moment <= slender.resistance
            return found

        return greatest_in(self.shared, np.maximum(least, self._least_area(holds, least)))

    def in_service(self, actions: tuple[Floats, Floats], area: Floats, d: Floats) -> CrackedState:
        """Under the service moments and axial forces given, with a first axis for loadings."""
        moment, axial = (each.reshape(len(each), *[1] * (area.ndim - 1), -1) for each in actions)
        columns, layers = (
            self.columns,
            (Layer(area / 2, d), Layer(area / 2, self.columns.depth - d)),
        )
        shape = Shape(columns.width, columns.depth)
        return under_axial_force(shape, layers, self.code.modular_ratio, moment, axial)

    def _about_middle(self, moments: Floats, axial: Floats) -> Floats:
        """From the moments that stretch each face, the greater one about mid-depth."""
        middle: Floats = np.maximum(
            moments[0] + self.to_middle * axial, moments[1] - self.to_middle * axial
        )
        return middle

    def _worst_in_service(self, state: Forces) -> tuple[Floats, Floats]:
        """The moments and axial forces of a few of the loadings, for each column."""
        forces = self.columns.forces(state)
        moment, axial = self._about_middle(forces.moments, forces.axial[1]), forces.axial[1]
        arms = _SERVICE_ARMS[:, None, None] * self.columns.depth / 1e3
        worst = (moment + arms * axial).argmax(axis=1), np.arange(len(self.gross))
        return moment[worst], axial[worst]

    def _for_moments(self, forces: ColumnForces, d: Floats, side: Values, least: Floats) -> Floats:
        """Slenderness and the charts both depend on the area, so it is found by iteration."""
        charts, area, turns = self.charts(d, side), least, []
        for _ in range(4):
            actions = self.columns.actions(forces, area, self.columns.spread_depth(d, side))
            moment, axial = (
                each.reshape(2 * len(forces.names), -1)
                for each in (self._about_middle(actions.moments, actions.axial), actions.axial)
            )
            turns.append(charts.area_for(moment, axial, area))
            area = np.maximum(turns[-1], least)
        # A column that is slender with less steel and stocky with more swings between two areas.
        return np.maximum(turns[-1], turns[-2])

    def _about_other_axis(
        self, forces: ColumnForces, d: Floats, side: Values, bars: list[ColumnLayers]
    ) -> Callable[[Floats], Flags]:
        columns, across = self.columns, OutOfPlane(self.columns, bars)
        face, spread = (1 - side) / 2, columns.spread_depth(d, side)
        layers = Layer(face, d), Layer(face, columns.depth - d), Layer(side, columns.depth / 2)
        in_plane = InteractionCurve(Shape(columns.width, columns.depth), layers, self.code.laws)
        load = np.maximum(-forces.axial[0], 0.0)

        def holds(area: Floats) -> Flags:
            offsets = np.array([load, -load]) * self.to_middle
            resistances = in_plane.moment(area, load) + offsets
            use = across.use(forces, columns.actions(forces, area, spread), resistances, area)
            return np.asarray(use.ratio.max(axis=0) <= 1)

        return holds

    def _least_area(self, holds: Callable[[Floats], Flags], least: Floats) -> Floats:
        """By bisection, up to a little more than the most. It is 0 where `least` is enough."""
        enough = holds(least)
        low, high = least, np.maximum(1.01 * self.most, least)
        for _ in range(0 if enough.all() else _HALVINGS):
            middle = np.sqrt(low * high)
            held = holds(middle)
            low, high = np.where(held, low, middle), np.where(held, middle, high)
        area: Floats = high * ~enough
        return area


def _greatest(bounds: dict[limits.Limit, Floats]) -> Floats:
    greatest: Floats = np.max(list(bounds.values()), axis=0)
    return greatest
