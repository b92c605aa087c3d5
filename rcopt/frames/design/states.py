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

_TILT = np.array([0.0, 0.3, -0.3])  # on a beam's basic forces, of its greatest moment


class ZoneStates(AdmissibleStates):
    """A combination's two leanings share a residual state. In shakedown, all the loadings do."""

    def __init__(
        self, program: Program, zones: Zones, resistance: Affine, method: str, size: float
    ) -> None:
        frame, elastic = zones.frame, zones.elastic
        compressed, most_compression = compression_planes(frame, elastic.segments)
        combination = np.unique(frame.lean.combinations, return_inverse=True)[1]
        super().__init__(
            program,
            elastic,
            zones.planes + compressed,
            stack([resistance[zones.owner], Affine.fixed(most_compression)]),
            residual=combination * (method != "shakedown"),
            size=size,
            tolerance=1e-4,
        )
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


def require_columns(
    states: ZoneStates, steel: ColumnSteel, areas: Affine, near: Floats, d: Floats
) -> None:
    """Columns must carry the redistributed states too. Their charts are drawn at the areas `near`.
    Each loading uses the plane that governs at its elastic axial force, which changes little."""
    columns, elastic = steel.columns, states.elastic
    segments, actions = elastic.segments, columns.actions(columns.forces(elastic), near, d)
    planes = steel.charts(d).drawn_at(near)
    by_force = planes[..., 0] + planes[..., 2] * actions.axial[0][..., None]
    governing = ((near[:, None] - by_force) / planes[..., 1]).argmin(axis=2)

    loading, column, height, face = np.indices((len(elastic.basic), len(near), 3, 2)).reshape(4, -1)
    share, sign = height / 2, 1 - 2 * face
    member = columns.members[column]
    constant, per_moment, per_axial = planes[column, governing[loading, column]].T
    at = segments.at(member, share * segments.lengths[member])
    moment = sign * evaluate(elastic.moment[loading, at.segment], at.position)
    needed = constant + per_axial * actions.axial[0][loading, column]
    needed += per_moment * (moment + actions.added[0][loading, column])
    needed += per_moment * sign * steel.to_middle[column] * actions.axial[0][loading, column]
    # Of the loadings that share a residual state, only the worst at each place needs a row.
    places = 3 * 2 * len(near)  # three heights and two faces in each column
    place = np.arange(len(member)) % places + places * states.residual[loading]
    is_straight = ~elastic.loading.free_moment[loading, at.segment].any(axis=1)
    worst = first_greatest(place, needed)
    kept = worst[~(is_straight & (height == 1))[worst]]

    axial, start, end = (states.change(loading[kept], 3 * member[kept] + k) for k in range(3))
    bending = (start * (1 - share[kept]) + end * share[kept]) * (sign * per_moment)[kept]
    names = columns.frame.names, elastic.loading.names
    states.program.at_most(
        "column chart",
        bending + axial * per_axial[kept] + needed[kept],
        areas[column[kept]],
        lambda row: f"{names[0][member[kept[row]]]}.{names[1][loading[kept[row]]]}",
    )
