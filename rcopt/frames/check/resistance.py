"""The bending resistance of beams under tension, and the greatest actions on them."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.provision import SegmentSteel
from rcopt.statics.forces import Forces
from rcopt.statics.segments import evaluate
from rcopt.statics.yield_planes import YieldPlanes

NO_MOMENT = 1e-6  # kNm
_KNOT_RANGE = 0.05, 0.95  # of the tensile resistance


@dataclass(frozen=True)
class Demand:
    """The worst action on some faces of some segments, where it is, and in which loading."""

    moment: Floats  # that stretches the face
    tension: Floats
    equivalent: Floats  # the moment that is as severe without tension
    position: Floats
    loadings: tuple[tuple[str, ...], Ints]

    @classmethod
    def picked(cls, demands: list["Demand"], which: Ints) -> "Demand":
        """For each entry, that of one of the demands."""
        *fields, loadings = zip(*(vars(each).values() for each in demands), strict=True)
        rows = np.choose(which, [each for _, each in loadings])
        moment, tension, equivalent, position = (np.choose(which, each) for each in fields)
        return cls(moment, tension, equivalent, position, (loadings[0][0], rows))


class Beams:
    """Arrays have an entry for each face of each segment of a beam: the bottom, then the top.

    Each entry has three yield planes: bending alone, and two chords of its interaction curve in
    tension. The chords meet at the greatest tension in `first_order`, where they are exact.
    """

    def __init__(self, steel: SegmentSteel, first_order: Forces) -> None:
        self.steel, self.frame = steel, steel.frame
        frame, segments = steel.frame, steel.segments
        in_beams = np.flatnonzero(~frame.is_column[segments.member])
        self.segment, self.face = np.repeat(in_beams, 2), np.tile([0, 1], len(in_beams))
        self.member = segments.member[self.segment]
        self.middle = ((segments.start + segments.end) / 2)[self.segment]
        self.area, self.d = steel.area[self.segment, self.face], steel.d[self.segment, self.face]

        unloaded = steel.ultimate(self.segment, self.face, np.zeros(len(self.face)))
        pressed = steel.ultimate(self.segment, self.face, -frame.beam_compression[self.member])
        # Steel in the far face alone gives a sliver of resistance, which is not counted.
        least = np.minimum(unloaded.moment, pressed.moment)
        self.resistance: Floats = np.where(self.area > 0, least, 0.0)
        self.depth_ratio: Floats = unloaded.neutral_axis / self.d
        self.tensile_resistance = steel.axial_range(self.segment)[1]

        arms, capacity = self._chords(first_order)
        self.entry: Ints = np.tile(np.arange(len(self.face)), len(arms))
        self.capacity: Floats = capacity.ravel()
        third = (3 * self.middle / segments.lengths[self.member]).astype(np.intp)
        family = ((3 * self.member + third) * 2 + self.face)[self.entry]
        sign = 1.0 - 2 * self.face[self.entry]
        self.planes = YieldPlanes(segments, self.segment[self.entry], sign, arms.ravel(), family)

    def _chords(self, first_order: Forces) -> tuple[Floats, Floats]:
        """(e, r) by yield plane and entry: the section holds while M + e N is at most r."""
        none = 0 * self.resistance
        if self.frame.matrices.is_grillage:
            return none[None], self.resistance[None]
        pull = np.maximum(self.tensile_resistance, 1e-6)
        tension = first_order.segments.member_peaks(first_order.axial)[0].max(axis=0)[self.member]
        forces = np.array([none, np.clip(tension / pull, *_KNOT_RANGE) * pull, pull])
        found = [self.steel.ultimate(self.segment, self.face, each).moment for each in forces[1:]]
        moments = np.minimum.accumulate([self.resistance, *found])
        arms = -np.diff(moments, axis=0) / np.diff(forces, axis=0)
        # The true curve is concave. So is this one, even where a resistance was not counted.
        arms = np.maximum.accumulate(arms)
        capacity = moments[:2] + arms * forces[:2]
        return np.vstack([none, arms]), np.vstack([self.resistance, capacity])

    def demands(self, forces: Forces) -> list[Demand]:
        """For each of the three yield planes, the worst action on every entry."""
        values, positions = self.planes.peaks(forces)
        row = (values >= values.max(axis=0) - NO_MOMENT).argmax(axis=0)
        at = row, np.arange(len(row))
        moment = evaluate(forces.moment[row, self.planes.segment], positions[at])
        axial = evaluate(forces.axial[row, self.planes.segment], positions[at])
        columns = (
            moment * self.planes.per_moment,
            np.maximum(axial, 0.0) * (not self.frame.matrices.is_grillage),
            values[at] - self.capacity + self.resistance[self.entry],
            positions[at],
        )
        table = np.reshape(columns, (len(columns), -1, len(self.face))).swapaxes(0, 1)
        return [
            Demand(moment, tension, equivalent, position, (forces.loading.names, rows))
            for (moment, tension, equivalent, position), rows in zip(
                table, row.reshape(len(table), -1), strict=True
            )
        ]

    def demand(self, forces: Forces) -> Demand:
        """The worst action on every entry."""
        demands = self.demands(forces)
        severity = np.array([each.equivalent for each in demands])
        return Demand.picked(demands, (severity >= severity.max(axis=0) - NO_MOMENT).argmax(axis=0))

    def record(
        self,
        utilisations: Utilisations,
        rule: Rule,
        demand: Demand,
        value: Floats,
        limit: Floats | float,
        unit: str,
        only: Flags | bool = True,
        *,
        at_least: bool = False,
        noise: float = 0.0,
    ) -> None:
        kept = np.broadcast_to(only, value.shape)
        names, rows = demand.loadings
        utilisations.add(
            rule,
            self.member[kept],
            demand.position[kept],
            value[kept],
            np.broadcast_to(limit, value.shape)[kept],
            unit,
            face=self.face[kept],
            at_least=at_least,
            noise=noise,
            combinations=(names, rows[kept]),
        )
