"""The tables of frames, trusses and grillages."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import TypeAlias

from rcopt.frames.results import ConcreteCheck, ConcreteDesign, Schedule, SteelZone
from rcopt.nonlinear.results import LoadState
from rcopt.report.subjects import classic_verdicts, own_check, own_design
from rcopt.report.tables.spreadsheet import Row
from rcopt.results import analysis
from rcopt.results.base import Result
from rcopt.results.collapse import PlasticCheck, ResistanceDesign
from rcopt.statics.forces import Forces

Tables: TypeAlias = dict[str, Iterable[Row]]

_FORCE_UNITS = {"moment": "kNm", "torque": "kNm"}


def state_tables(found: Mapping[str, analysis.CombinationResult | LoadState]) -> Tables:
    return {
        "forces": _by_combination({n: c.members for n, c in found.items()}, "member", _force),
        "reactions": _by_combination({n: c.reactions for n, c in found.items()}, "node", _force),
        "displacements": _by_combination(
            {name: each.displacements for name, each in found.items()}, "node", _movement
        ),
    }


def member_tables(result: Result) -> Tables:
    design, check = own_design(result), own_check(result)
    if not isinstance(check, PlasticCheck):
        return {}
    states: list[Forces] = [state.forces for state in check.states.values()]
    found: Tables = {"hinges": _hinges(check)}
    if isinstance(design, ResistanceDesign):
        states, found["resistances"] = [design.forces], _resistances(design)
    if isinstance(design, ConcreteDesign):
        found["steel"] = _steel(design)
    if isinstance(check, ConcreteCheck):
        found |= {"bars": _bars(check.schedule), "checks": _checks(check)}
    return found | {"forces": _forces(states), "elastic_forces": _forces([check.elastic])}


def classic_tables(result: Result) -> Tables:
    sections = [
        ({"run": verdict.run.name, "section": name}, section)
        for verdict in classic_verdicts(result)
        for name, section in verdict.sections.items()
    ]
    forces = {
        "elastic_moment": "_kNm",
        "moment": "_kNm",
        "x": "",
        "elastic_axial": "_kN",
        "axial": "_kN",
    }
    steel = {"area_mm2": "", "compression_area_mm2": "", "resistance": "_kNm"}
    steel |= {"rotation": "_rad", "rotation_capacity": "_rad"}
    return {
        name: [
            place | {key + unit: getattr(section, key) for key, unit in units.items()}
            for place, section in sections
        ]
        for name, units in (("forces", forces), ("steel", steel))
    }


@cache
def _force(key: str) -> str:
    unit = "m" if key.endswith("_at") else _FORCE_UNITS.get(key.split("_")[0], "kN")
    return f"{key}_{unit}"


def _movement(key: str) -> str:
    return f"{key}_{'rad' if 'rotation' in key else 'm'}"


def _by_combination(
    tables: Mapping[str, analysis.Table], thing: str, heading: Callable[[str], str]
) -> Iterator[Row]:
    for combination, table in tables.items():
        for name, row in table.items():
            values = {heading(key): value for key, value in row.items()}
            yield {"combination": combination, thing: name, **values}


def _forces(states: list[Forces]) -> Iterator[Row]:
    for forces in states:
        tables = dict(zip(forces.loading.names, analysis.member_tables(forces), strict=True))
        yield from _by_combination(tables, "member", _force)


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


def _resistances(design: ResistanceDesign) -> Iterator[Row]:
    unit = "kN" if design.forces.matrices.structure.type == "truss" else "kNm"
    for index, each in enumerate(design.plan.resistances):
        yield {
            "name": each.name,
            "sense": design.sense(each) or "both",
            "length_m": each.length,
            "cost_factor": each.cost,
            f"resistance_{unit}": design.values[index],
            f"elastic_{unit}": design.elastic_values and design.elastic_values[index],
        }


def zone_row(member: str, zone: SteelZone) -> Row:
    areas = {"top_mm2": zone.top_mm2, "bottom_mm2": zone.bottom_mm2}
    return {"member": member, "from_m": zone.start, "to_m": zone.end, **areas}


def _steel(design: ConcreteDesign) -> Iterator[Row]:
    for member, zones in design.steel.items():
        for index, zone in enumerate(zones):
            elastic = design.elastic and design.elastic.steel[member][index]
            yield {
                **zone_row(member, zone),
                "elastic_top_mm2": elastic and elastic.top_mm2,
                "elastic_bottom_mm2": elastic and elastic.bottom_mm2,
            }


def _bars(schedule: Schedule) -> Iterator[Row]:
    for line in schedule.lines:
        first, second, *_ = *line.bends, None, None
        yield {
            "member": line.member,
            "mark": schedule.marks[line.cutting],
            **{key: getattr(line, key) for key in ("face", "layer", "count")},
            "diameter_mm": line.diameter,
            "from_m": line.start,
            "to_m": line.end,
            "length_m": line.length,
            "bend_m": first,
            "second_bend_m": second,
            "spacing_mm": line.spacing,
            "legs": line.legs,
            "mass_kg": line.mass_kg,
        }


def _checks(check: ConcreteCheck) -> Iterator[Row]:
    renamed = {"position": "at_m", "ratio": "utilisation"}
    for each in check.utilisations:
        yield {renamed.get(key, key): value for key, value in vars(each).items()}
