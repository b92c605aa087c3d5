"""The check of a classic design: statics, resistances, rotations, and the run's own bounds."""

from dataclasses import dataclass, replace

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.failures import TOLERANCE, exceeding, short_of
from rcopt.classic.check_statics import StaticsCheck
from rcopt.classic.model import ClassicFrame, Run, filled
from rcopt.classic.results import ClassicCheckResult, SectionResult, SpanPeak, Verdict
from rcopt.classic.sections import CriticalSections
from rcopt.classic.statics import LoadedFrame, SectionForces
from rcopt.errors import DeckError, Place
from rcopt.results.base import Check, Failure

_CHART_EXCESS = 1.01  # a deck's chart is noted where M / exact resistance is above this


@dataclass(frozen=True)
class Proposal:
    """Steel areas, mm2, with the forces and plastic rotations, rad, to check them under."""

    area: Floats
    actions: SectionForces
    rotation: Floats


def check_saved_steel(frame: ClassicFrame) -> ClassicCheckResult:
    """Judge each run's `steel`, under the moments that its `rotations` bring about."""
    verdicts = []
    for run in frame.runs:
        if None in run.steel:
            missing = frame.numbering.names[run.steel.index(None)]
            raise DeckError.at(
                run.place,
                f"run {run.name} gives no steel to check at {missing}; "
                "`rcopt design --save-deck FILE` writes a deck with the steel in it",
            )
        loaded, rotation = LoadedFrame(frame, run.loading), filled(run.rotations, 0.0)
        proposal = Proposal(filled(run.steel, 0.0), loaded.with_rotations(rotation), rotation)
        verdicts.append(judge(frame, run, loaded.elastic, proposal))
    if not verdicts:
        raise DeckError.at(
            Place(frame.source.file, 1), "there is no Phase II, so no steel to check"
        )
    failures = tuple(
        replace(each, place=f"{verdict.run.name} {each.place}")
        for verdict in verdicts
        for each in verdict.check.failures
    )
    return ClassicCheckResult(model=frame, check=Check(failures=failures), verdicts=tuple(verdicts))


def judge(frame: ClassicFrame, run: Run, elastic: SectionForces, proposal: Proposal) -> Verdict:
    names, sections = frame.numbering.names, CriticalSections(frame)
    area, rotation = proposal.area, proposal.rotation
    moment, axial = proposal.actions.moment, proposal.actions.axial
    statics = StaticsCheck(frame, run.loading, proposal.actions)
    noise = TOLERANCE * max(float(abs(elastic.moment).mean()), 1e-3)

    state = sections.ultimate(area, axial, moment > 0)
    exact = np.maximum(state.moment, 0.0)
    resistance, capacity, chart_area = exact.copy(), sections.rotation_capacity(state), 0 * area
    for section, lines in enumerate(frame.area_charts):
        if lines:
            resistance[section] = min((area[section] - a) / b if b else np.inf for a, b in lines)
            chart_area[section] = max(a + b * abs(moment[section]) for a, b in lines)
    for section, lines in enumerate(frame.rotation_charts):
        if lines:
            capacity[section] = max(min(a + b * abs(moment[section]) for a, b in lines), 0.0)
    by_chart = sections.has_deck_chart
    squash_load, tension_limit = sections.axial_range(area, moment > 0)
    column_axial = axial * (sections.is_column & ~by_chart)

    failures = [
        *statics.equilibrium(),
        *statics.compatibility(rotation),
        *exceeding("moment resistance", names, abs(moment) * ~by_chart, exact, "kNm", noise=noise),
        *exceeding("axial resistance", names, -column_axial, -squash_load, "kN", noise=noise),
        *exceeding("axial resistance", names, column_axial, tension_limit, "kN", noise=noise),
        *short_of("steel by the deck's chart", names, area, chart_area, "mm2", noise=1e-4),
        *short_of("minimum steel", names, area, sections.least_area, "mm2"),
        *exceeding("maximum steel", names, area, sections.most_area, "mm2"),
        *exceeding("rotation capacity", names, abs(rotation), capacity, "rad", noise=1e-9),
        *_run_failures(frame, run, elastic.moment, proposal, noise),
    ]
    compression = sections.compression_area(area, moment > 0) * (~by_chart | sections.is_column)
    columns = elastic.moment, moment, elastic.axial, axial, area, compression, resistance
    rows = np.column_stack([*columns, rotation, capacity]).tolist()
    results = {name: SectionResult(*row) for name, row in zip(names, rows, strict=True)}
    weak = [
        names[i] for i in np.flatnonzero(by_chart & (abs(moment) > _CHART_EXCESS * exact + noise))
    ]
    peaks = _uncovered_peaks(frame, statics, resistance)
    return Verdict(run, Check(failures=tuple(failures)), results, peaks, tuple(weak))


def _run_failures(
    frame: ClassicFrame, run: Run, elastic: Floats, proposal: Proposal, noise: float
) -> list[Failure]:
    names, rules = frame.numbering.names, frame.rules(run)
    moment, rotation, area = proposal.actions.moment, proposal.rotation, proposal.area
    keeps_sign = (elastic != 0) & ~rules.may_reverse
    along = np.where(elastic != 0, np.sign(elastic) * moment, abs(moment))
    least = np.where(keeps_sign, rules.lower * abs(elastic), -np.inf)
    capped = np.isfinite(rules.upper)
    most = np.where(capped, np.where(capped, rules.upper, 0.0) * abs(elastic), np.inf)
    forbidden = abs(rotation) * ~(rules.may_hinge & keeps_sign)
    mirrored = area[frame.numbering.mirror] * run.symmetric
    return [
        *short_of("lower bound", names, along, least, "kNm", noise=noise),
        *exceeding("upper bound", names, along, most, "kNm", noise=noise),
        *exceeding("rotation where no hinge is allowed", names, forbidden, 0.0, "rad"),
        *short_of("parity rule", names, rotation * np.sign(elastic), 0.0, "rad"),
        *short_of("the steel of the mirrored section", names, area, mirrored, "mm2", noise=1e-4),
    ]


def _uncovered_peaks(
    frame: ClassicFrame, statics: StaticsCheck, resistance: Floats
) -> tuple[SpanPeak, ...]:
    """Sagging peaks above the resistance at midspan, where alone the method designs a span."""
    at_mid = resistance[frame.numbering.groups["beam_mids"]] * (statics.mid.ravel() >= 0)
    peak, position = statics.span_peaks()
    inside = (position > 0) & (position < statics.span.ravel())
    return tuple(
        SpanPeak(f"B{beam + 1}", float(peak[beam]), float(position[beam]), float(at_mid[beam]))
        for beam in np.flatnonzero(inside & (peak > at_mid * (1 + 1e-3) + 1e-6))
    )
