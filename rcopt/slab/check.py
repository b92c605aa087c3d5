"""The verdict on a slab's steel: both bounds in each combination, and the code's rules."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcopt import watch
from rcopt.arrays import Floats
from rcopt.codes import code_for
from rcopt.codes.rules import Topic
from rcopt.errors import DeckError
from rcopt.phrases import some
from rcopt.results.base import Failure
from rcopt.slab import records, rules
from rcopt.slab.bars import amounts_of
from rcopt.slab.bounds.collapse import REQUIRED_FACTOR, CollapseBounds, refined_bounds
from rcopt.slab.bounds.fields import verified_field
from rcopt.slab.bounds.plate import Plate
from rcopt.slab.elastic import ElasticPlate, elastic_statics
from rcopt.slab.meshing.first_mesh import first_plate
from rcopt.slab.model import FACES, Settings, Slab, SlabBars
from rcopt.slab.reinforcement import SlabReinforcement
from rcopt.slab.results import RefinementStep, SlabCheck, SlabCollapse, SlabUtilisation, ZoneSteel


def check(slab: Slab, method: str, *, decide: bool = True) -> SlabCheck:
    """With `decide`, bounds that lie on both sides of 1 are refined beyond the accuracy."""
    if slab.resistance:
        slab = replace(slab, zones=())
    bars = _bars(slab)
    plate = first_plate(slab)
    failures: list[Failure] = []
    warnings: list[str] = []
    zones: tuple[ZoneSteel, ...] = ()
    uses: tuple[SlabUtilisation, ...] = ()
    if not slab.resistance:
        steel = SlabReinforcement(slab, plate)
        section = steel.section_of(bars)
        measures = list(rules.measures(steel, bars, section, method))
        failures += rules.broken_rules(steel, measures)
        uses = tuple(rules.utilisations(steel, measures))
        warnings += rules.warnings(steel, bars)
        zones = records.zone_steel(steel, bars, section)
    resistance = _resistance(slab, plate, bars)
    first_yields = _first_yields(slab, bars) if method == "elastic" else {}

    collapses: dict[str, SlabCollapse] = {}
    for combination, name in enumerate(slab.combinations):
        steps = []
        for found in refined_bounds(plate, combination, resistance, slab.settings, name, decide):
            steps.append(RefinementStep(len(found.field.plate.mesh), found.lower, found.upper))
        first_yield = first_yields.get(name)
        if first_yield is not None and first_yield > found.lower:
            found = replace(found, lower=min(first_yield, found.upper))
        collapses[name] = SlabCollapse(
            found.lower,
            found.upper,
            found.gap,
            records.moment_field(found.field, combination),
            records.yield_pattern(found.mechanism) if found.mechanism else None,
            tuple(steps),
            first_yield,
        )
        if found.lower < REQUIRED_FACTOR:
            failures.append(Failure(name, "collapse factor (lower bound)", found.lower, 1.0))
        elif first_yield is not None and first_yield < REQUIRED_FACTOR:
            failures.append(Failure(name, "factor at first yield", first_yield, 1.0))
        warnings += _warnings(name, found, slab.settings)
    return SlabCheck(
        failures=tuple(failures),
        method=method,
        collapses=collapses,
        zones=zones,
        rules=rules.rule_names(slab, method) if slab.materials and zones else (),
        uses=uses,
        not_checked=tuple(_not_checked(slab, method)),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _bars(slab: Slab) -> list[SlabBars]:
    """Each layer's bars, from the deck."""
    if not (slab.zones or slab.resistance):
        raise DeckError.at(
            slab.place,
            "there is nothing to check; give `resistance`, or run `rcopt design --save-deck` first",
        )
    for zone in slab.zones:
        if not (zone.given or zone.name in slab.steel):
            raise DeckError.at(
                zone.place,
                f"zone '{zone.name}' has no steel to check; list it under `steel`, "
                "or run `rcopt design --save-deck` first",
            )
    return [bars for zone in slab.zones for bars in slab.steel.get(zone.name) or zone.given or ()]


def _resistance(slab: Slab, plate: Plate, bars: list[SlabBars]) -> Floats:
    """The moments of resistance, kNm/m: [patch, face, tensor]."""
    if slab.resistance:
        return np.array([[[*slab.resistance[face], 0.0] for face in FACES]])
    steel = SlabReinforcement(slab, plate)
    return steel.resistance(steel.section_of(bars), amounts_of(bars))


def _first_yields(slab: Slab, bars: list[SlabBars]) -> dict[str, float]:
    statics = elastic_statics(slab)
    elastic, resistance = (
        ElasticPlate(statics, slab.poisson),
        _resistance(slab, statics.plate, bars),
    )
    factors = {}
    for index, name in enumerate(slab.combinations):
        watch.seconds_left()
        field = verified_field(statics, index, elastic.solve(index)[0])
        factors[name] = field.factor(resistance, statics.moment_scale(statics.forces(index)))
    return factors


def _warnings(name: str, found: CollapseBounds, settings: Settings) -> Iterator[str]:
    if found.unreinforced:
        yield (
            f"{name}: the slab gives way where it has next to no steel beside its strongest, "
            "so the mesh is not refined; see the yield pattern"
        )
    elif settings.adaptive and found.gap > settings.accuracy:
        apart = f"{found.gap:.2%}" if math.isfinite(found.gap) else "far"
        elements = len(found.field.plate.mesh)
        if 2 * elements > settings.max_elements:
            advice = "raise max_elements"
        else:
            advice = "the solver could do no better; try another `mesh`"
        yield (
            f"{name}: the bounds are still {apart} apart at {elements:,} elements, short of the "
            f"accuracy of {settings.accuracy:.2%}; {advice}"
        )
    elif found.lower < REQUIRED_FACTOR < found.upper:
        yield f"{name}: the bounds lie on both sides of 1; a finer analysis may yet pass the slab"
    supports, forces = found.field.plate.features.supports, found.field.reactions[:, 0]
    if pulled := [supports[i].name for i in np.flatnonzero(forces < -1e-3 * abs(forces).sum())]:
        yield f"{name}: the slab must be held down at {some(pulled)}"


def _not_checked(slab: Slab, method: str) -> Iterator[str]:
    yield "punching and other shear"
    yield "deflection and cracking"
    yield "anchorage: bars count in full up to the edge of their zone, and must run on beyond it"
    yield "the supports, which are taken to hold the slab down as well as up"
    if not slab.materials or not slab.depth or slab.resistance:
        yield "ductility, and every other rule of a code"
        return
    code = code_for(slab.materials)
    if method == "limit":
        low, high = code.slab_limits(slab.depth).moment_ratios
        clause = code.clause(Topic.SLAB_MOMENT_RATIO)
        yield f"the ratio of support to span moments, {low:g} to {high:g} by {clause}"
    if method == "rigid-plastic":
        yield "ductility: the steel yields, but the slab may not turn as far as it has to"
    clauses = code.clause(Topic.SLAB_DETAILING)
    yield f"detailing at supports, corners, free edges and columns ({clauses})"
