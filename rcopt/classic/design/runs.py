"""The Optimal Design Program of section 4.5: each Phase II run, solved and then checked."""

from dataclasses import replace
from functools import partial

import numpy as np

from rcopt.checks.gate import checked
from rcopt.classic.check import Proposal, judge
from rcopt.classic.design.algebra import algebra
from rcopt.classic.design.charts import ChartMaker
from rcopt.classic.design.optimise import Optimiser
from rcopt.classic.model import ClassicFrame, Run
from rcopt.classic.results import ClassicDesign
from rcopt.classic.statics import LoadedFrame
from rcopt.phrases import some
from rcopt.results.base import DesignResult


def design_runs(frame: ClassicFrame, method: str, matrices: bool) -> DesignResult:
    charts = ChartMaker(frame)
    optimisers = {
        loading: Optimiser(LoadedFrame(frame, loading), charts)
        for loading in {run.loading for run in frame.runs}
    }
    runs = [_without_hinges(run) for run in frame.runs] if method == "elastic" else frame.runs
    designs = tuple(
        checked(run.name, method, partial(_design, optimisers[run.loading], run, method, matrices))
        for run in runs
    )
    return DesignResult(model=frame, designs=designs)


def _without_hinges(run: Run) -> Run:
    count = len(run.lower)
    free = (None,) * count
    return replace(run, hinges=(False,) * count, serviceability=None, lower=free, upper=free)


def _design(optimiser: Optimiser, run: Run, method: str, matrices: bool) -> ClassicDesign:
    frame, sections = optimiser.loaded.frame, optimiser.charts.sections
    names = frame.numbering.names
    optimum = optimiser.solve(frame.rules(run), run.symmetric)
    proposal = Proposal(optimum.area, optimum.actions, optimum.rotation)
    verdict = judge(frame, run, optimiser.loaded.elastic, proposal)
    elastic_area = optimiser.elastic_area(run.symmetric)

    notes = list(verdict.notes)
    if unreinforced := [names[i] for i in np.flatnonzero(optimum.area < 1e-3)]:
        notes.append(
            f"No steel is needed for strength at {some(unreinforced)}. A real frame needs some "
            "everywhere: set minimum_steel_percent."
        )
    if over_maximum := [names[i] for i in np.flatnonzero(elastic_area > sections.most_area)]:
        notes.append(f"The elastic design has more than the maximum steel at {some(over_maximum)}.")
    if not optimum.converged:
        notes.append("Some charts stayed over 1% on the safe side, so a little less steel may do.")
    return ClassicDesign(
        name=run.name,
        method=method,
        check=verdict.check,
        notes=tuple(notes),
        program=optimum.program,
        volume_cm3=float(optimum.area @ frame.steel_lengths),
        elastic_volume_cm3=float(elastic_area @ frame.steel_lengths),
        elastic_areas=dict(zip(names, elastic_area.tolist(), strict=True)),
        verdict=verdict,
        algebra=algebra(optimum.problem) if matrices else None,
    )
