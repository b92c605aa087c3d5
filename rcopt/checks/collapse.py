"""Collapse and shakedown factors, mechanisms and hinge rotations, by name."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.checks.failures import short_of
from rcopt.phrases import some
from rcopt.results.base import Failure, number
from rcopt.results.collapse import Hinge, Mechanism, PlasticState
from rcopt.statics.plastic import Collapse, Flow, PlasticAnalysis
from rcopt.watch import parallel_map, progress


def collapses(
    analysis: PlasticAnalysis,
) -> tuple[dict[str, float | None], dict[str, Mechanism], float]:
    """Each combination's collapse factor and mechanism, and the shakedown factor."""
    names = analysis.elastic.loading.names

    def solve(row: int | None) -> Collapse:
        progress("shakedown factor" if row is None else f"collapse under {names[row]}")
        return analysis.shakedown() if row is None else analysis.collapse(row)

    shakedown, *found = parallel_map(solve, [None, *range(len(names))])
    factors = {name: number(each.factor) for name, each in zip(names, found, strict=True)}
    mechanisms = {
        name: Mechanism(hinges_of(analysis, each.flow), each.movement)
        for name, each in zip(names, found, strict=True)
        if factors[name] is not None
    }
    return factors, mechanisms, shakedown.factor


def collapse_failures(
    factors: dict[str, float | None], mechanisms: dict[str, Mechanism]
) -> list[Failure]:
    """Each names the members in which the mechanism has its hinges."""
    names = list(mechanisms)

    def place(index: int) -> str:
        members = dict.fromkeys(hinge.member for hinge in mechanisms[names[index]].hinges)
        return f"{some(members)} in {names[index]}"

    return short_of("collapse factor", place, np.array([factors[n] for n in names], float), 1.0)


def factor_failures(rule: str, place: str, factor: float) -> list[Failure]:
    return short_of(rule, [place], np.array([factor]), 1.0)


def plastic_state(analysis: PlasticAnalysis, row: int) -> PlasticState:
    forces, flow = analysis.at_design_load(row)
    return PlasticState(hinges_of(analysis, flow), forces)


def hinges_of(
    analysis: PlasticAnalysis, flow: Flow, capacities: Floats | None = None
) -> tuple[Hinge, ...]:
    planes, structure = analysis.planes, analysis.elastic.matrices.structure
    along = "torsion" if structure.type == "grillage" else "axial"
    bending = planes.per_moment[flow.plane]
    signed = flow.amount * np.where(bending != 0, bending, planes.per_axial[flow.plane])
    members = planes.member[flow.plane]
    return tuple(
        Hinge(
            structure.members[members[index]].name,
            round(float(flow.position[index]), 9),
            "bending" if bending[index] else along,
            float(signed[index]),
            None if capacities is None else float(capacities[index]),
        )
        for index in np.lexsort((flow.position, members))
    )
