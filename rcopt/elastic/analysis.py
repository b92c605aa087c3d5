"""The elastic forces and displacements in each combination, and a check of their statics."""

from rcopt.model.loads import Combinations, LoadCases
from rcopt.model.members import MemberModel
from rcopt.model.source import Model
from rcopt.model.structure import Structure
from rcopt.results.analysis import Analysis
from rcopt.statics.balance import arching, resultants
from rcopt.statics.elastic import elastic_state


def analyse_structure(
    model: Model,
    structure: Structure,
    cases: LoadCases,
    ultimate: Combinations,
    service: Combinations | None = None,
    warnings: tuple[str, ...] = (),
) -> Analysis:
    combinations = ultimate | (service or {})
    state = elastic_state(structure, cases, combinations)
    applied, supporting = resultants(state, cases, combinations)
    return Analysis(
        model=model,
        warnings=(*warnings, *arching(state)),
        cases=cases,
        factors=combinations,
        ultimate=tuple(ultimate),
        state=state,
        applied=applied,
        supporting=supporting,
    )


def analyse_members(model: MemberModel) -> Analysis:
    combinations = model.combinations, model.service_combinations
    return analyse_structure(model, model.structure, model.cases, *combinations, model.warnings)
