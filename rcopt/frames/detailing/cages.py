"""All the bars and links of a structure, for the forces that it is to be designed for."""

from dataclasses import dataclass

import numpy as np

from rcopt.arrays import Floats, greatest_in
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.detailing.beam_bars import BeamLines
from rcopt.frames.detailing.column_bars import ColumnBars, ColumnLines
from rcopt.frames.detailing.demands import beam_demands, shifted
from rcopt.frames.detailing.links import (
    LinkNeed,
    add_confinement,
    choose_links,
    link_needs,
    link_sizes,
    shear_at,
)
from rcopt.frames.detailing.stations import Envelopes, LineStations
from rcopt.frames.structure.least_steel import support_moments
from rcopt.frames.structure.provision import Provision
from rcopt.frames.structure.room import Rooms
from rcopt.frames.structure.sections import bar_area
from rcopt.model.reinforced import TOP, Links
from rcopt.statics.forces import Forces

_REDISTRIBUTED_SHEAR = 1.1  # on the elastic shear, for the struts' angle


@dataclass(frozen=True)
class Cages:
    provision: Provision
    links: tuple[Links, ...]
    columns: ColumnBars


class Detailer:
    """`repairs` are areas of steel by face and station, which grow as checks fail."""

    def __init__(self, steel: ColumnSteel, stations: LineStations, method: str) -> None:
        self.frame, self.stations, self._method = stations.frame, stations, method
        self._rooms = Rooms(self.frame)
        self._beams, self._columns = (
            BeamLines(stations, self._rooms, method),
            ColumnLines(steel, self._rooms),
        )
        characteristic, quasi_permanent = map(stations.envelopes, self.frame.service_states([]))
        self._service = characteristic, quasi_permanent
        self.repairs = np.zeros((2, len(stations)))
        self.true_states: list[Forces] = []  # of bars that failed, for the links and the columns

    def detail(self, elastic: Forces, redistributed: Forces) -> Cages:
        frame, stations = self.frame, self.stations
        states = [elastic, *[redistributed] * (redistributed is not elastic), *self.true_states]
        in_elastic, *others = map(stations.envelopes, states)
        design, greatest = others[0] if redistributed is not elastic else in_elastic, in_elastic
        for each in others:
            greatest |= each
        columns = self._columns.choose(states)
        barred = ~frame.may_redistribute()[stations.member] * (self._method == "limit")
        design = Envelopes(
            np.maximum(design.moment, in_elastic.moment * barred), design.shear, design.tension
        )
        demands = beam_demands(
            stations,
            design,
            in_elastic,
            self._service,
            support_moments(frame, elastic),
            self.repairs,
        )

        # Until there are bars, the links are those for the usual depth.
        steel = (
            Provision(frame, (), self._rooms).without_areas().at(stations.member, stations.position)
        )
        needs = link_needs(stations, shear_at(stations, steel, greatest, states))
        demands = shifted(stations, demands, self._shifts(needs, in_elastic, greatest))
        self._take_legs(needs)
        while True:
            beams = self._beams.choose(demands)
            provision = Provision(
                frame,
                tuple(sorted([*beams.bars, *columns.bars], key=lambda each: each.member)),
                self._rooms,
            )
            steel = provision.at(stations.member, stations.position)
            needs = link_needs(stations, shear_at(stations, steel, greatest, states))
            if not self._take_legs(needs):
                break
        add_confinement(needs, stations, provision, steel, beams.compressed)
        ties = np.zeros((2, len(frame.names)))
        ties[:, frame.columns] = columns.ties.T
        legs = np.where(frame.is_column, 2 + ties[0], self._beams.legs)
        needs[LinkNeed.LEGS] = np.maximum(needs[LinkNeed.LEGS], legs[stations.member])
        needs[LinkNeed.SIDE_TIES] = ties[1, stations.member]
        needs = stations.greatest_in_group(needs)
        links = [
            each
            for family in (*beams.lines, *columns.lines)
            for each in choose_links(stations, needs, family)
        ]
        return Cages(
            provision, tuple(sorted(links, key=lambda each: (each.member, each.start))), columns
        )

    def avoid(self, provision: Provision, member: int, face: int) -> None:
        """Each face and each lift is chosen by itself. Where they crowd each other, the bars that
        were chosen give way to the next best."""
        if self.frame.is_column[member]:
            self._columns.avoid(member)
            return
        own = (provision.face == face) & (provision.member == member)
        if face == TOP:  # whose bars serve the whole line
            line = self.frame.chainage.line
            own = (provision.face == face) & (line[provision.member] == line[member])
        self._beams.faces.avoid(member, face, frozenset(provision.diameter[own].tolist()))

    def _take_legs(self, needs: Floats) -> bool:
        """Each leg needs its bars, so beams of one line and width have the same. True if any is
        new."""
        frame, legs = self.frame, self._beams.legs.astype(float)
        np.maximum.at(
            legs,
            self.stations.member,
            needs[LinkNeed.LEGS] * ~frame.is_column[self.stations.member],
        )
        alike = np.unique(
            np.c_[frame.chainage.line, frame.sections.width], axis=0, return_inverse=True
        )[1]
        before, self._beams.legs = (
            self._beams.legs,
            greatest_in(alike.ravel(), legs).astype(np.intp),
        )
        return bool((self._beams.legs > before).any())

    def _shifts(self, needs: Floats, elastic: Envelopes, greatest: Envelopes) -> Floats:
        """By bay, in m: for the flattest struts that the fewest possible links would give."""
        frame, stations = self.frame, self.stations
        member, d = stations.member, frame.sections.greatest_d[stations.member]
        thinnest = np.array([link_sizes(frame, each)[0] for each in range(len(frame.names))])
        # The true depth may be a little more than the usual one, and then fewer links will do.
        area = (
            np.maximum(
                needs[LinkNeed.AREA], 2 * bar_area(thinnest[member]) * needs[LinkNeed.NUMBER]
            )
            / 1.03
        )
        force = np.maximum(
            elastic.shear * (1.0 if self._method == "elastic" else _REDISTRIBUTED_SHEAR),
            greatest.shear,
        )
        shifts = np.zeros(len(frame.bays))
        np.maximum.at(shifts, stations.bay, frame.code.shift(d, force, area) * (area > 0))
        return shifts / 1e3
