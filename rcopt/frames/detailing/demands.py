"""What the bars of beams must resist at each station, once the shift is allowed for."""

from enum import IntEnum

import numpy as np

from rcopt.arrays import Floats, Ints
from rcopt.frames.detailing.stations import Envelopes, LineStations
from rcopt.frames.structure.least_steel import SupportMoments, flange_minimum, inner_supports
from rcopt.model.reinforced import TOP

_NO_MOMENT = 1e-6  # kNm


class Need(IntEnum):
    """The rows of a table of demands. All are in kNm but the last two, which are in mm2."""

    DESIGN = 0
    ELASTIC = 1
    CHARACTERISTIC = 2
    QUASI_PERMANENT = 3  # 0 where the section does not crack
    ANCHORED = 4
    PRESENT = 5  # whether it is anchored or not


def beam_demands(
    stations: LineStations,
    design: Envelopes,
    elastic: Envelopes,
    service: tuple[Envelopes, Envelopes],
    at_supports: list[SupportMoments],
    repairs: Floats,
) -> Floats:
    """By need, face and station. `repairs` are areas by face and station."""
    frame, member = stations.frame, stations.member
    sections, code = frame.sections, frame.code
    moment = design.moment.copy()
    for each in at_supports:
        np.maximum.at(moment[TOP], _nearest(stations, each.along), np.tile(each.moment, 2))
    characteristic, quasi_permanent = (each.moment for each in service)
    # Tension is in these moments once, and cracks a section as much as it does a tie.
    tension = np.maximum(service[0].tension, service[1].tension).clip(0.0)
    cracks = sections.is_cracked(
        member, code.tensile_strength, np.maximum(characteristic, quasi_permanent), tension
    )

    greatest, d = np.maximum(moment, elastic.moment), sections.greatest_d[member]
    present = np.asarray(code.min_beam_steel(sections.width[member], d)) * (greatest > _NO_MOMENT)
    in_flange, cracking = flange_minimum(frame, member, d)
    present[TOP] = np.maximum(present[TOP], in_flange * (elastic.moment[TOP] > cracking))
    # These start somewhere between two stations, and the shift must not round them off.
    every = np.arange(len(stations))
    present = greatest_between(present, np.maximum(every - 2, 0), np.minimum(every + 2, every[-1]))
    anchored, inner = repairs.copy(), _nearest(stations, inner_supports(frame))
    anchored[TOP, inner] = np.maximum(
        anchored[TOP], in_flange * (elastic.moment[TOP] > _NO_MOMENT)
    )[inner]
    table = np.array(
        [moment, elastic.moment, characteristic, quasi_permanent * cracks, anchored, present]
    )
    return stations.greatest_in_group(table * ~frame.is_column[member])


def _nearest(stations: LineStations, along: Floats) -> Ints:
    """The stations to each side of some chainages: all those before, then all those after."""
    after = stations.along.searchsorted(along)
    return np.append(after - 1, after)


def anchored_places(stations: LineStations) -> Floats:
    """The stations' chainages, with those beyond a bay's anchors moved to them."""
    places: Floats = np.clip(stations.along, *stations.frame.bays.anchors[:, stations.bay])
    return places


def shifted(stations: LineStations, demands: Floats, shifts: Floats) -> Floats:
    """The greatest demand within the shift of each station, in its own bay: 9.2.1.3(2)."""
    bay, along, places = stations.bay, stations.along, anchored_places(stations)
    first, last = bay.searchsorted(bay), bay.searchsorted(bay, "right") - 1
    edges = places - shifts[bay], places + shifts[bay]
    low = np.maximum(along.searchsorted(edges[0] - 1e-9), first)
    high = np.minimum(along.searchsorted(edges[1] + 1e-9) - 1, last)
    found = greatest_between(demands, low, high)
    for edge, inner, outer in (
        (edges[0], low, np.maximum(low - 1, first)),
        (edges[1], high, np.minimum(high + 1, last)),
    ):
        share = abs(edge - along[inner]) / np.maximum(abs(along[outer] - along[inner]), 1e-9)
        found = np.maximum(
            found,
            demands[..., inner] + share.clip(0, 1) * (demands[..., outer] - demands[..., inner]),
        )
    return found


def greatest_between(values: Floats, first: Ints, last: Ints) -> Floats:
    """Along the last axis, for each pair of indices, both included."""
    padded = np.concatenate([values, values[..., -1:]], axis=-1)
    return np.maximum.reduceat(padded, np.c_[first, last + 1].ravel(), axis=-1)[..., ::2]
