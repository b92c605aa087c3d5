"""The tables of frames, trusses and grillages."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import Protocol, TypeAlias

from rcopt.report.tables.spreadsheet import Row
from rcopt.results import analysis
from rcopt.results.collapse import PlasticCheck
from rcopt.statics.forces import Forces

Tables: TypeAlias = dict[str, Iterable[Row]]

_FORCE_UNITS = {"moment": "kNm", "torque": "kNm"}


class SolvedCombination(Protocol):
    @property
    def members(self) -> analysis.NamedValues: ...

    @property
    def reactions(self) -> analysis.NamedValues: ...

    @property
    def displacements(self) -> analysis.NamedValues: ...


def state_tables(found: Mapping[str, SolvedCombination]) -> Tables:
    members = {name: each.members for name, each in found.items()}
    reactions = {name: each.reactions for name, each in found.items()}
    displacements = {name: each.displacements for name, each in found.items()}
    return {
        "forces": _by_combination(members, "member", _force_heading),
        "reactions": _by_combination(reactions, "node", _force_heading),
        "displacements": _by_combination(displacements, "node", _displacement_heading),
    }


def check_tables(check: PlasticCheck, designed: Forces | None = None) -> Tables:
    """The forces are those of the `designed` states, or else of the check's."""
    states = [designed] if designed else [state.forces for state in check.states.values()]
    forces = {"forces": _forces(states), "elastic_forces": _forces([check.elastic])}
    return {"hinges": _hinges(check), **forces}


@cache
def _force_heading(key: str) -> str:
    unit = "m" if key.endswith("_at") else _FORCE_UNITS.get(key.split("_")[0], "kN")
    return f"{key}_{unit}"


def _displacement_heading(key: str) -> str:
    return f"{key}_{'rad' if 'rotation' in key else 'm'}"


def _by_combination(
    tables: Mapping[str, analysis.NamedValues], thing: str, heading: Callable[[str], str]
) -> Iterator[Row]:
    for combination, table in tables.items():
        for name, row in table.items():
            values = {heading(key): value for key, value in row.items()}
            yield {"combination": combination, thing: name, **values}


def _forces(states: Iterable[Forces]) -> Iterator[Row]:
    for forces in states:
        tables = dict(zip(forces.loading.names, analysis.member_tables(forces), strict=True))
        yield from _by_combination(tables, "member", _force_heading)


def _hinges(check: PlasticCheck) -> Iterator[Row]:
    for combination, state in check.states.items():
        for hinge in state.hinges:
            yield {
                "combination": combination,
                "member": hinge.member,
                "at_m": hinge.position,
                "kind": hinge.kind,
                "stretch_m" if hinge.kind == "axial" else "rotation_rad": hinge.rotation,
                "rotation_capacity_rad": hinge.rotation_capacity,
            }
