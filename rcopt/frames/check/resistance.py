"""The bending resistance of beams under tension, and the greatest actions on them."""

from dataclasses import dataclass, replace

import numpy as np

from rcopt.arrays import Flags, Floats, Ints
from rcopt.codes.rules import Rule
from rcopt.frames.check.utilisations import Utilisations
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.section_steel import SectionSteel
from rcopt.statics.forces import Forces
from rcopt.statics.segments import evaluate
from rcopt.statics.yield_planes import YieldPlanes

NO_MOMENT = 1e-6  # kNm
CURTAILED = "where bars stop short or are not yet anchored"
_KNOT_RANGE = 0.05, 0.95  # of the tensile resistance
_INSIDE = 1e-5  # m


@dataclass(frozen=True)
class Demand:
    """The worst action on some faces of some segments, where it is, and in which loading."""

    moment: Floats  # that stretches the face
    tension: Floats
    equivalent: Floats  # the moment that is as severe without tension
    resistance: Floats  # there, without tension
    position: Floats
    loadings: tuple[tuple[str, ...], Ints]

    @classmethod
    def picked(cls, demands: list["Demand"], which: Ints) -> "Demand":
        """For each entry, that of one of the demands."""
        *fields, loadings = zip(*(vars(each).values() for each in demands), strict=True)
        rows = np.choose(which, [each for _, each in loadings])
        moment, tension, equivalent, resistance, position = (
            np.choose(which, each) for each in fields
        )
        return cls(moment, tension, equivalent, resistance, position, (loadings[0][0], rows))


class Beams:
    """Arrays have an entry for each face of each segment between a beam's critical sections: the
    bottom, then the top. Some have a first axis for the segment's start and its end. Between those
    the steel changes evenly, so the resistance is at least their chord.

    Each entry has three yield planes: bending alone, and two chords of its interaction curve in
    tension. The chords meet at the greatest tension in `elastic`, where they are exact.
    """

    def __init__(
        self, provision: Provision, shifts: Floats, elastic: Forces, link_spacing: Floats
    ) -> None:
        self.provision, self.shifts, self.segments = provision, shifts, elastic.segments
        self.frame = frame = provision.frame
        segments, bays = elastic.segments, frame.bays
        middles = (segments.start + segments.end) / 2
        along = frame.chainage.along(segments.member, middles)
        is_counted = bays.contain(bays.critical, segments.member, along)
        in_beams = np.flatnonzero(is_counted & ~frame.is_column[segments.member])
        self.segment, self.face = np.repeat(in_beams, 2), np.tile([0, 1], len(in_beams))
        self.member, self.middle = segments.member[self.segment], middles[self.segment]
        self.along: Floats = along[self.segment]
        self.ends: Floats = np.array([segments.start, segments.end])[:, self.segment]

        both_ends = np.tile(np.arange(0, len(self.face), 2), 2), self.ends[:, ::2].ravel()
        self.steel = steel = self.steel_at(*both_ends)
        self._at, self._faces = np.arange(2 * len(self.face)) // 2, np.tile(self.face, 2)
        self.area, self.d = self.by_end(steel.area), self.by_end(steel.d).min(axis=0)
        self.reached = self.by_end(steel.reached).max(axis=0)
        self.is_curtailed: Flags = (self.area - 0.98 * self.by_end(steel.present)).min(axis=0) < 0

        # 9.2.1.2(3): compression steel counts only where links hold it.
        self.link_spacing: Floats = link_spacing[self.segment]
        thinnest = self.by_end(steel.thinnest[:, ::-1]).min(axis=0)
        self.holding_spacing: Floats = frame.code.detailing.held_bar_spacing * thinnest
        self.is_held: Flags = ~(self.link_spacing > self.holding_spacing + 1e-6)
        held, none = np.tile(self.is_held * 1.0, 2), np.zeros(len(self._at))
        unloaded = steel.ultimate(self._at, self._faces, none, held)
        pressed = steel.ultimate(
            self._at, self._faces, -frame.beam_compression[steel.member[self._at]], held
        )
        # Steel in the far face alone gives a sliver of resistance, which is not counted.
        least = np.minimum(unloaded.moment, pressed.moment).reshape(2, -1)
        self.resistance: Floats = np.where(self.area > 0, np.maximum(least, 0.0), 0.0)
        depth_ratio = unloaded.neutral_axis.reshape(2, -1) / self.by_end(steel.d)
        self.depth_ratio: Floats = depth_ratio.max(axis=0)
        self.tensile_resistance: Floats = steel.axial_range(self._at)[1].reshape(2, -1).min(axis=0)

        arms, capacity = self._chords(elastic)
        self.entry: Ints = np.tile(np.arange(len(self.face)), len(arms))
        self.capacity: Floats = capacity[:, 0].ravel()
        rise = np.diff(capacity, axis=1)[:, 0] / np.diff(self.ends, axis=0)
        third = (3 * self.middle / segments.lengths[self.member]).astype(np.intp)
        family = ((3 * self.member + third) * 2 + self.face)[self.entry]
        sign = 1.0 - 2 * self.face[self.entry]
        self.planes = YieldPlanes(
            segments, self.segment[self.entry], sign, arms.ravel(), family, rise.ravel()
        )

    def by_end(self, values: Floats) -> Floats:
        """A field of `steel`, by end and entry."""
        return values.reshape(2, -1)

    def steel_at(self, entry: Ints, position: Floats) -> SectionSteel:
        start, end = self.ends[:, entry]
        inside = np.minimum(_INSIDE, (end - start) / 2)
        return self.provision.at(
            self.member[entry], position.clip(start + inside, end - inside), self.shifts
        )

    def entries_at(self, along: Floats, face: int) -> tuple[Ints, Floats]:
        """The entries that hold some chainages, and the positions in their members."""
        chainage = self.frame.chainage
        members = chainage.member_at(along)
        at = self.segments.at(members, chainage.local(members, along))
        return self.segment.searchsorted(at.segment) + face, at.position

    def resistance_at(self, entry: Ints, position: Floats) -> Floats:
        (start, end), (first, last) = self.ends[:, entry], self.resistance[:, entry]
        resistance: Floats = first + (last - first) * (position - start) / (end - start)
        return resistance

    def _chords(self, elastic: Forces) -> tuple[Floats, Floats]:
        """e by yield plane and entry, and r by end too: a section holds while M + e N <= r."""
        none = np.zeros(len(self.face))
        if self.frame.matrices.is_grillage:
            return none[None], self.resistance[None]
        pull = np.maximum(self.tensile_resistance, 1e-6)
        tension = elastic.segments.member_peaks(elastic.axial)[0].max(axis=0)[self.member]
        forces = np.array([none, np.clip(tension / pull, *_KNOT_RANGE) * pull, pull])[:, None]
        found = [
            self.steel.ultimate(self._at, self._faces, np.tile(each[0], 2)).moment.reshape(2, -1)
            for each in forces[1:]
        ]
        moments = np.minimum.accumulate([self.resistance, *found])
        arms = (-np.diff(moments, axis=0) / np.diff(forces, axis=0)).max(axis=1)
        # The true curve is concave. So is this one, even where a resistance was not counted.
        arms = np.maximum.accumulate(arms)
        capacity = moments[:2] + arms[:, None] * forces[:2]
        return np.vstack([none, arms]), np.concatenate([self.resistance[None], capacity])

    def _demands(self, forces: Forces, tilt: float) -> list[Demand]:
        """For each of the three yield planes, the worst action on every entry."""
        planes = self.planes if tilt == 1 else replace(self.planes, rise=tilt * self.planes.rise)
        values, positions = planes.peaks(forces)
        row = (values >= values.max(axis=0) - NO_MOMENT).argmax(axis=0)
        position = positions[row, np.arange(len(row))]
        moment = evaluate(forces.moment[row, planes.segment], position) * planes.per_moment
        axial = evaluate(forces.axial[row, planes.segment], position)
        resistance = self.resistance_at(self.entry, position)
        capacity = self.capacity + self.planes.gain(slice(None), position)
        columns = (
            moment,
            np.maximum(axial, 0.0) * (not self.frame.matrices.is_grillage),
            moment + planes.per_axial * axial - capacity + resistance,
            resistance,
            position,
        )
        table = np.reshape(columns, (len(columns), -1, len(self.face))).swapaxes(0, 1)
        return [
            Demand(moment, tension, equivalent, resistance, position, (forces.loading.names, rows))
            for (moment, tension, equivalent, resistance, position), rows in zip(
                table, row.reshape(len(table), -1), strict=True
            )
        ]

    def demand(self, forces: Forces, tilt: float = 1.0) -> Demand:
        """The worst action on every entry; or with a `tilt` of 0, the greatest."""
        demands = self._demands(forces, tilt)
        severity = np.array([each.equivalent - tilt * each.resistance for each in demands])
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
            causes=np.where(self.is_curtailed[kept], CURTAILED, ""),
        )
