"""The actions that columns are designed and checked for, with imperfection and slenderness.

Sway is in the forces already. What is added here is a column's own bowing between its ends.
"""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, Ints, Values
from rcopt.codes.inputs import ColumnMoments, ColumnUnderLoad
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.statics.forces import Forces
from rcopt.statics.segments import peaks


@dataclass(frozen=True)
class ColumnForces:
    """Forces in columns, in kN and kNm. The last two axes run over loadings and columns."""

    names: tuple[str, ...]  # of the loadings
    axial: Floats  # with the greatest, and with the least compression; tension is positive
    moments: Floats  # the greatest that stretches each face
    positions: Floats  # of those moments
    moment_ratio: Floats

    @classmethod
    def joined(cls, parts: list["ColumnForces"]) -> "ColumnForces":
        names, *arrays = zip(*(vars(each).values() for each in parts), strict=True)
        return cls(sum(names, ()), *(np.concatenate(each, axis=-2) for each in arrays))


@dataclass(frozen=True)
class ColumnActions:
    """Indexed by [the greatest or the least compression along the column, loading, column]."""

    axial: Floats  # tension positive
    moments: Floats  # to design for, with one more axis in front: the face in tension
    positions: Floats  # of those moments
    added: Floats  # the part of them that is imperfection and slenderness
    parts: ColumnMoments


class Columns:
    def __init__(self, frame: ConcreteFrame) -> None:
        self.frame, self.members = frame, frame.columns
        self.width = frame.sections.width[self.members]
        self.depth = frame.sections.depth[self.members]
        self.length = frame.unrestrained_length[self.members]
        self.is_whole = np.isclose(self.length, frame.matrices.lengths[self.members])
        # The frame's lean is the imperfection at the ends of a column that sways.
        self.leans = frame.lean.sways[self.members]

    def forces(self, *states: Forces) -> ColumnForces:
        return ColumnForces.joined([self._forces(state) for state in states])

    def under(self, forces: ColumnForces, steel: Floats, d: Floats) -> ColumnUnderLoad:
        length = 1e3 * self.frame.braced_length[self.members]
        actions = -forces.axial, forces.moments.max(axis=0), forces.moment_ratio
        return ColumnUnderLoad(self.width, self.depth, d, steel, length, *actions)

    def actions(self, forces: ColumnForces, steel: Floats, d: Floats) -> ColumnActions:
        column = self.under(forces, steel, d)
        parts = self.frame.code.column_moments(column)
        midway = parts.equivalent + parts.imperfection + parts.second_order
        added = np.maximum(midway - column.moment, parts.imperfection * ~self.leans)
        least = np.where(forces.axial < 0, parts.least, -np.inf)
        moments = np.maximum(forces.moments[:, None] + added, least)
        at_peak = (moments > least) & (added <= parts.imperfection * ~self.leans)
        middle = self.frame.matrices.lengths[self.members] / 2
        positions = np.where(at_peak, forces.positions[:, None], middle)
        return ColumnActions(forces.axial, moments, positions, added, parts)

    def spread_depth(self, d: Floats, side: Values) -> Floats:
        """For the curvature, where that share of the steel is in side bars: 5.8.8.3(2)."""
        return self.frame.code.spread_effective_depth(
            self.depth, (d - self.depth / 2) * np.sqrt(1 - side)
        )

    def at_ends(
        self, states: list[Forces], members: Ints, positions: Floats
    ) -> tuple[Floats, Floats]:
        """The moment and the axial force at some ends of columns, by loading and end. The moment is
        at least that of the least eccentricity, about either axis."""
        column, sections = self.members.searchsorted(members), self.frame.sections
        places = [(state, state.segments.at(members, positions)) for state in states]
        moment = np.concatenate([abs(at.values(state.moment)) for state, at in places])
        axial = np.concatenate([at.values(state.axial) for state, at in places])
        load, depth, width = np.maximum(-axial, 0.0), self.depth[column], self.width[column]
        length = 1e3 * self.frame.braced_length[members]
        along, across = (
            self.frame.code.column_moments(
                ColumnUnderLoad(b, h, h, 0 * h, length, load, moment, 0 * load)
            )
            for b, h in ((width, depth), (depth, width))
        )
        moment += (
            along.imperfection * ~self.leans[column]
            + abs(axial * sections.above_middle[members]) / 1e3
        )
        return np.max([moment, along.least, across.least * depth / width], axis=0), axial

    def _forces(self, state: Forces) -> ColumnForces:
        members, segments = self.members, state.segments
        within = np.flatnonzero(self.frame.is_column[segments.member])

        firsts, column = (
            within.searchsorted(segments.first[members]),
            members.searchsorted(segments.member[within]),
        )

        def peak(cubics: Floats) -> tuple[Floats, Floats]:
            values, places = peaks(cubics[:, within], segments.start[within], segments.end[within])
            top = np.maximum.reduceat(values, firsts, axis=1)
            return top, np.maximum.reduceat(places * (values >= top[:, column]), firsts, axis=1)

        def greatest(cubics: Floats) -> Floats:
            return peak(cubics)[0]

        start, end = state.basic[:, 3 * members + 1], state.basic[:, 3 * members + 2]
        at_ends = np.maximum(abs(start), abs(end))
        free = state.loading.free_moment
        has_side_load = np.maximum(greatest(free), greatest(-free)) > 1e-9
        straight = self.is_whole & ~has_side_load & (at_ends > 0)
        moments, positions = np.array([peak(state.moment), peak(-state.moment)]).swapaxes(0, 1)
        return ColumnForces(
            state.loading.names,
            np.array([-greatest(-state.axial), greatest(state.axial)]),
            moments,
            positions,
            np.where(straight, start * end / np.maximum(at_ends, 1e-100) ** 2, 1.0),
        )
