"""A seeded search for the frame that best fits an example's Case 1 rows.

It keeps the best frame of each layout (storeys and bays), and tries frames near the leaders.
The decks that it designs have no runs but those of its targets.
"""

from dataclasses import dataclass
from math import cbrt, inf
from random import Random
from statistics import fmean

import rcopt
from benchmarks.calibrate_table2.decks import deck_text
from benchmarks.calibrate_table2.frames import SPAN_STEP, Choices, Dimensions
from benchmarks.calibrate_table2.paper import ECONOMY_AIM, VOLUME_AIM, Example, Target
from rcopt.classic.deck.reader import read
from rcopt.classic.design.charts import ChartMaker
from rcopt.classic.design.optimise import Optimiser
from rcopt.classic.model import ClassicFrame
from rcopt.classic.statics import LoadedFrame
from rcopt.deck.document import Document
from rcopt.deck.yaml_reader import parse_yaml
from rcopt.model.source import Source

SEED = 1973
TRIALS = 2400
_RANDOM_SHARE = 0.15  # of the trials, which come first
_FIELD = 8  # more layouts in the running at the start than at the end
_SCREEN = 10.0  # per cent; a frame with an elastic volume further off gets no linear program
_UNDESIGNED = 1e4  # the misfit of its unknown economies
_PER_MEMBER = 0.005  # so that the smaller of two equally good frames wins


@dataclass(frozen=True, order=True)
class Fit:
    """The misfit is the sum of the fourth powers of the errors, each as a share of its aim."""

    misfit: float
    frame: Dimensions
    volume_errors: tuple[float, ...] = ()  # per cent
    economy_errors: tuple[float, ...] = ()  # points


def calibrate(example: Example, targets: tuple[Target, ...], trials: int = TRIALS) -> Fit:
    random, choices = Random(SEED + example.number), Choices(example)
    leaders: dict[tuple[int, int], Fit] = {}
    tried: dict[Dimensions, Fit] = {}

    def attempt(frame: Dimensions) -> Fit:
        if frame not in tried:
            layout = frame.storeys, frame.bays
            to_beat = leaders[layout].misfit if layout in leaders else inf
            tried[frame] = _fit(example, targets, frame, to_beat)
            if tried[frame].misfit < to_beat:
                leaders[layout] = tried[frame]
        return tried[frame]

    for trial in range(trials):
        if trial < _RANDOM_SHARE * trials or not leaders:
            frame = choices.any_frame(random)
        else:
            field = sorted(leaders.values())[: 2 + _FIELD * (trials - trial) // trials]
            frame = choices.near(random.choice(field).frame, random)
        if (respanned := _respanned(attempt(frame))) in choices:
            attempt(respanned)
    return min(leaders.values())


def _respanned(fit: Fit) -> Dimensions:
    """The frame with the span that should suit its volumes, which go roughly as span cubed."""
    excess = 1 + fmean(fit.volume_errors) / 100
    return fit.frame._replace(span=SPAN_STEP * round(fit.frame.span / cbrt(excess) / SPAN_STEP))


def _fit(example: Example, targets: tuple[Target, ...], frame: Dimensions, to_beat: float) -> Fit:
    source = Source("candidate", deck_text(example, frame, [target.run for target in targets]))
    model = read(Document(source, parse_yaml(source)))
    volume_errors = tuple(
        100 * (_elastic_volume(model, target.loading) / target.elastic_cm3 - 1)
        for target in targets
    )
    misfit = _PER_MEMBER * frame.members + _penalty(volume_errors, VOLUME_AIM)
    if misfit >= to_beat or max(map(abs, volume_errors)) > _SCREEN:
        return Fit(misfit + _UNDESIGNED, frame, volume_errors)

    economy_errors = tuple(
        _economy(design) - target.economy_percent
        for design, target in zip(rcopt.design(model).designs, targets, strict=True)
    )
    return Fit(misfit + _penalty(economy_errors, ECONOMY_AIM), frame, volume_errors, economy_errors)


def _elastic_volume(model: ClassicFrame, loading: str) -> float:
    """Without a linear program. Infinite if a section needs more than the maximum steel."""
    charts = ChartMaker(model)
    area = Optimiser(LoadedFrame(model, loading), charts).elastic_area(symmetric=True)
    return inf if (area > charts.sections.most_area).any() else float(area @ model.steel_lengths)


def _economy(design: rcopt.Design | rcopt.Refusal) -> float:
    """Infinite for a refusal, so that the frame is never chosen."""
    economy = design.economy_percent if isinstance(design, rcopt.Design) else None
    return inf if economy is None else economy


def _penalty(errors: tuple[float, ...], aim: float) -> float:
    """The fourth power prefers two errors within their aims to one of none and one beyond."""
    return sum((error / aim) ** 4 for error in errors)
