"""Where the bars fail the check: how much steel to add, or else why none would do."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.codes.rules import Rule
from rcopt.frames.check.inspection import Inspection
from rcopt.frames.design.beam_steel import BeamSteel
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.detailing.cages import Detailer
from rcopt.frames.detailing.column_bars import ColumnBars
from rcopt.frames.results import Utilisation
from rcopt.model.reinforced import BAR_FACES, FACES
from rcopt.phrases import some, too_small
from rcopt.solver import NoDesignError

# Factors on the steel at a place, in one repair.
_LEAST_GROWTH, _MOST_IN_A_BEAM, _MOST_FOR_STABILITY, _MOST_IN_A_COLUMN = 1.01, 2.0, 1.3, 1.2
# More steel lowers the stress, which mends a shallow span only by so much, in so many repairs.
_SHALLOW_RATIO, _SHALLOW_REPAIRS = 1.5, 5
_PAST_A_HINGE = 1.05  # the least growth there, since the moment rises with the resistance
_MOST_REASONS = 20
_DUCTILITY = (Rule.REDISTRIBUTION, Rule.ROTATION, Rule.HINGE_DEPTH, Rule.HINGE_ANCHORAGE)
_NEEDS_A_LARGER_SECTION = (Rule.CRUSHING, Rule.MAX_STEEL, Rule.BAR_SIZE)
CROWDING, _CROWDED_REPAIRS = (Rule.FIT, Rule.COVER), 10  # which other bars may mend
_NEAR = 0.15  # m to each side of a breach in a beam, over which steel is added


def needs_a_larger_section(breach: Utilisation, repairs: int) -> bool:
    if breach.rule in CROWDING:
        return repairs >= _CROWDED_REPAIRS or breach.face not in BAR_FACES
    past_mending = breach.ratio > _SHALLOW_RATIO or repairs >= _SHALLOW_REPAIRS
    return (
        breach.rule == Rule.SPAN_DEPTH and past_mending
    ) or breach.rule in _NEEDS_A_LARGER_SECTION


def repair_column(steel: ColumnSteel, bars: ColumnBars, member: int, breach: Utilisation) -> None:
    index = steel.columns.members.searchsorted(member)
    growth = np.clip(breach.ratio, _LEAST_GROWTH, _MOST_IN_A_COLUMN)
    if breach.rule == Rule.ANCHORAGE:
        steel.end_repairs[index] *= max(growth, _PAST_A_HINGE)
    else:
        steel.repairs[index] = max(steel.repairs[index], bars.worth[index] * growth)


def repair_beam(
    steel: BeamSteel,
    detailer: Detailer,
    inspection: Inspection,
    before: Floats,
    member: int,
    breach: Utilisation,
) -> None:
    """Require more steel than works at the place, of the bars and of the zones that they lie in.
    `before` has the earlier repairs, which must be passed too."""
    stations, zones = detailer.stations, steel.zones
    most = _MOST_FOR_STABILITY if breach.rule in (Rule.SWAY, Rule.LOAD_FACTOR) else _MOST_IN_A_BEAM
    growth = float(np.clip(breach.ratio, _LEAST_GROWTH, most))
    here = stations.near(member, breach.position, _NEAR)
    if breach.rule == Rule.SWAY:
        here = np.flatnonzero(stations.member == member)
    faces = [FACES.index(breach.face)] if breach.face in FACES else [0, 1]
    members, positions = stations.member[here], stations.position[here]
    if breach.rule != Rule.SWAY:
        members, positions = np.array([member]), np.array([breach.position])
    working = inspection.provision.at(members, positions, inspection.shifts).area.T
    working = np.maximum(working, before[:, here].min(axis=1, keepdims=True))
    entries = zones.at(stations.member[here], stations.position[here]).T
    for face in faces:
        area: Floats = np.maximum(working[face], steel.corner_bars / 2) * growth
        if breach.rule in _DUCTILITY:
            # Go part of the way to the elastic design, where nothing turns: the share of the
            # rotation that is too much and a tenth more, or else half.
            elastic = steel.in_tension(
                zones.elastic_moment, steel.usual_d, steel.usual_d[zones.opposite]
            )[0]
            share = min(1.1 - 1 / breach.ratio, 1.0) if breach.rule == Rule.ROTATION else 0.5
            area = np.maximum(
                working[face] + share * (elastic[entries[face]].min() - working[face]),
                _PAST_A_HINGE * working[face],
            )
        detailer.repairs[face, here] = np.maximum(detailer.repairs[face, here], area)
        np.maximum.at(steel.repairs, entries[face], np.resize(area, len(here)))


def refusal(breaches: list[Utilisation]) -> NoDesignError:
    worst = {
        (each.member, each.rule): each for each in sorted(breaches, key=lambda each: each.ratio)
    }
    lines = [str(each.failure()) for each in sorted(worst.values(), key=lambda each: -each.ratio)]
    if deep := [each.member for each in breaches if each.rule == Rule.DEEP_BEAM]:
        return NoDesignError(f"too deep for beam theory: {some(deep)}; use struts and ties", *lines)
    rules = some(dict.fromkeys(each.rule for each in breaches))
    return NoDesignError(
        f"{too_small(each.member for each in breaches)} for: {rules}", *lines[:_MOST_REASONS]
    )
