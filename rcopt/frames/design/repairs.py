"""Where the bars fail the check: how much steel to add, or else why none would do."""

import numpy as np

from rcopt.codes.rules import Rule
from rcopt.frames.design.beam_steel import BeamSteel
from rcopt.frames.design.column_steel import ColumnSteel
from rcopt.frames.detailing.beam_bars import BeamBars
from rcopt.frames.detailing.column_bars import ColumnBars
from rcopt.frames.results import Utilisation
from rcopt.model.reinforced import FACES
from rcopt.phrases import some, too_small
from rcopt.solver import NoDesignError

# Factors on the steel at a place, in one repair.
_LEAST_GROWTH, _MOST_IN_A_BEAM, _MOST_FOR_STABILITY, _MOST_IN_A_COLUMN = 1.01, 2.0, 1.3, 1.2
# More steel lowers the stress, which mends a shallow span only by so much, in so many repairs.
_SHALLOW_RATIO, _SHALLOW_REPAIRS = 1.5, 5
_MOST_REASONS = 20
_DUCTILITY = (Rule.REDISTRIBUTION, Rule.ROTATION, Rule.HINGE_DEPTH)
_NEEDS_A_LARGER_SECTION = (Rule.CRUSHING, Rule.MAX_STEEL, Rule.FIT, Rule.BAR_SIZE)


def needs_a_larger_section(breach: Utilisation, repairs: int) -> bool:
    past_mending = breach.ratio > _SHALLOW_RATIO or repairs >= _SHALLOW_REPAIRS
    return (
        breach.rule == Rule.SPAN_DEPTH and past_mending
    ) or breach.rule in _NEEDS_A_LARGER_SECTION


def repair_column(steel: ColumnSteel, bars: ColumnBars, member: int, breach: Utilisation) -> None:
    index = steel.columns.members.searchsorted(member)
    growth = np.clip(breach.ratio, _LEAST_GROWTH, _MOST_IN_A_COLUMN)
    steel.repairs[index] = max(steel.repairs[index], bars.area[index] * growth)


def repair_beam(steel: BeamSteel, bars: BeamBars, member: int, breach: Utilisation) -> None:
    """Require more steel than the bars have, in every zone that serves the place."""
    zones, for_stability = steel.zones, breach.rule in (Rule.SWAY, Rule.LOAD_FACTOR)
    most = _MOST_FOR_STABILITY if for_stability else _MOST_IN_A_BEAM
    growth = np.clip(breach.ratio, _LEAST_GROWTH, most)
    if breach.rule == Rule.SWAY:
        steel.repairs = np.maximum(steel.repairs, bars.area * growth * (zones.member == member))
        return
    along = zones.frame.chainage.along(member, breach.position)
    here = (zones.reach[0] <= along + 1e-3) & (along - 1e-3 <= zones.reach[1])
    here &= zones.face == FACES.index(breach.face) if breach.face else True
    weakest = np.flatnonzero(here)[bars.area[here].argmin()]
    if breach.rule in _DUCTILITY:
        # Go part of the way to the elastic design, where nothing turns: the share of the
        # rotation that is too much and a tenth more, or else half.
        elastic, _ = steel.in_tension(zones.elastic_moment, bars.d, bars.d[zones.opposite])
        share = min(1.1 - 1 / breach.ratio, 1.0) if breach.rule == Rule.ROTATION else 0.5
        growth = max(1 + share * (elastic[weakest] / bars.area[weakest] - 1), _LEAST_GROWTH)
    steel.repairs[here] = np.maximum(steel.repairs[here], bars.area[weakest] * growth)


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
