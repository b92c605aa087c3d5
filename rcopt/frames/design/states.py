"""The redistributed states, as rows that the beams' zones and the columns must meet."""

from dataclasses import replace

import numpy as np

from rcopt.arrays import Floats, Ints, first_greatest, greatest_in
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.design.zones import Zones
from rcopt.frames.structure.beams import compression_planes, tension_arm
from rcopt.solver import Affine, Program, stack
from rcopt.statics.admissible import AdmissibleStates, YieldPoints
from rcopt.statics.forces import Forces
from rcopt.statics.segments import evaluate
from rcopt.statics.yield_planes import YieldPlanes

TOLERANCE = 1e-4  # of the usual moment, or of an area
_TILT = np.array([0.0, 0.3, -0.3])  # on a beam's basic forces, of its greatest moment


def zone_planes(zones: Zones) -> tuple[YieldPlanes, Floats]:
    """Those of the zones, and then those on compression in beams; with the limits of the latter."""
    compressed, most_compression = compression_planes(zones.frame, zones.elastic.segments)
    return zones.planes + compressed, most_compression


class ZoneStates(AdmissibleStates):
    """Some loadings, each with a residual state of its own; or in shakedown, with one for all."""

    def __init__(
        self,
        program: Program,
        zones: Zones,
        resistance: Affine,
        loadings: list[int],
        size: float,
        is_shared: bool = False,
    ) -> None:
        planes, most_compression = zone_planes(zones)
        super().__init__(
            program,
            zones.elastic.rows(loadings),
            planes,
            stack([resistance[zones.owner], Affine.fixed(most_compression)]),
            residual=np.arange(len(loadings)) * (not is_shared),
            size=size,
            tolerance=TOLERANCE,
        )
        self.loadings = loadings
        self.zones = zones
        self._add_tensions()
        self._require_first_rows(most_compression)

    def _require_first_rows(self, most_compression: Floats) -> None:
        """At each zone's peak, and where that moves to as redistribution tilts the
        diagram either way; and in the beams that are far into compression."""
        elastic, zones, planes = self.elastic, self.zones, self.planes
        tilt = np.zeros((len(zones.frame.names), 3))
        tilt[zones.member] = greatest_in(zones.member, zones.elastic_moment)[:, None] * _TILT
        found = []
        for way in (0, 1, -1):
            tilted = Forces(elastic.matrices, elastic.loading, elastic.basic + way * tilt.ravel())
            actions, positions = planes.peaks(tilted)
            compression = actions[:, len(zones.planes) :]  # which no tilt changes
            compression[compression < most_compression / 2] = -np.inf
            found.append(self.worst(actions, positions))
        self.require(found[0])
        for other in found[1:]:
            moved = abs(other.position - found[0].position) > 1e-6
            self.require(
                YieldPoints(other.loading[moved], other.plane[moved], other.position[moved])
            )

    def action(self, points: YieldPoints) -> Affine:
        """One row serves for both of a zone's yield planes, with tension and without."""
        planes, zones = self.planes, self.zones
        bends = planes.per_moment[points.plane] != 0
        in_bending_alone = np.where(
            bends, zones.in_bending_alone[points.plane * bends], points.plane
        )
        member = planes.member[points.plane]
        pull = self._tension[points.loading * len(self._beams) + self._beams.searchsorted(member)]
        arm: Floats = (
            tension_arm(zones.frame, member, (planes.per_moment[points.plane] < 0) * 1) * bends
        )
        return super().action(replace(points, plane=in_bending_alone)) + pull * arm

    def _add_tensions(self) -> None:
        elastic, names = self.elastic, self.zones.frame.names
        self._beams: Ints = np.unique(self.zones.member)
        loading, beam = np.indices((len(elastic.basic), len(self._beams))).reshape(2, -1)
        member = self._beams[beam]

        def label(row: int) -> str:
            return f"{names[member[row]]}.{elastic.loading.names[loading[row]]}"

        self._tension = self.program.variables(
            "tension", len(member), label, lower=0.0, scale=self.size
        )
        axial = elastic.segments.member_peaks(elastic.axial)[0][loading, member]
        self.program.at_most(
            "tension", self.change(loading, 3 * member) + axial, self._tension, label
        )


class ColumnRows:
    """Columns must carry the redistributed states too. Their charts are drawn at the areas `near`.
    Each loading uses the plane that governs at its elastic axial force, which changes little.

    Arrays are by loading, column, height and face.
    """

    def __init__(self, steel: ColumnSteel, elastic: Forces, near: Floats, d: Floats) -> None:
        columns, segments = steel.columns, elastic.segments
        self._members, self._names = columns.members, (columns.frame.names, elastic.loading.names)
        actions, planes = (
            columns.actions(columns.forces(elastic), near, d),
            steel.charts(d).drawn_at(near),
        )
        axial, added = actions.axial[0], actions.added[0]
        by_force = planes[..., 0] + planes[..., 2] * axial[..., None]
        governing = ((near[:, None] - by_force) / planes[..., 1]).argmin(axis=2)

        self._places = loading, column, height, face = np.indices((*axial.shape, 3, 2))
        share, sign, member = height / 2, 1 - 2 * face, columns.members[column]
        constant, per_moment, per_axial = np.moveaxis(
            planes[column, governing[loading, column]], -1, 0
        )
        at = segments.at(member[0], share[0] * segments.lengths[member[0]])
        moment = evaluate(elastic.moment[:, at.segment], at.position)
        moment += steel.to_middle[column] * axial[loading, column]
        self._needed = constant + per_axial * axial[loading, column]
        self._needed += per_moment * (sign * moment + added[loading, column])
        # The area that each of a column's basic forces adds.
        self._rates = per_axial, sign * per_moment * (1 - share), sign * per_moment * share
        self._is_idle = ~elastic.loading.free_moment[:, at.segment].any(axis=-1) & (height == 1)

    def needed(self, residuals: Floats) -> Floats:
        """By loading and column: the area, with a residual state for each loading."""
        changes = (residuals[:, 3 * self._members + k, None, None] for k in range(3))
        added = sum(rate * change for rate, change in zip(self._rates, changes, strict=True))
        greatest: Floats = (self._needed + added).max(axis=(2, 3))
        return greatest

    def require(self, states: ZoneStates, areas: Affine) -> None:
        def own(values: Floats) -> Floats:
            return values[states.loadings].ravel()

        loading, column = (each[states.loadings].ravel() for each in self._places[:2])
        rank, place = np.divmod(np.arange(len(column)), max(self._needed[0].size, 1))
        # Of the loadings that share a residual state, only the worst at each place needs a row.
        worst = first_greatest(place + len(place) * states.residual[rank], own(self._needed))
        kept = worst[~self._is_idle[states.loadings].ravel()[worst]]
        member, needed = self._members[column[kept]], Affine.fixed(own(self._needed)[kept])
        for k, rate in enumerate(self._rates):
            needed = needed + states.change(rank[kept], 3 * member + k) * own(rate)[kept]
        states.program.at_most(
            "column chart",
            needed,
            areas[column[kept]],
            lambda row: f"{self._names[0][member[row]]}.{self._names[1][loading[kept[row]]]}",
        )
