"""The first screen of a report: the verdict, and the few figures that matter most."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from rcopt.classic.model import ClassicFrame
from rcopt.elastic.listing import force_units
from rcopt.frames.results import ConcreteCheck, ConcreteDesign
from rcopt.nonlinear.results import Behaviour, NonlinearCheck
from rcopt.phrases import some
from rcopt.report import blocks
from rcopt.report.printer import decimals_for, fixed
from rcopt.report.subjects import behaviour_of, is_judged, own_check, own_design
from rcopt.report.summary import summary_rows, summary_table
from rcopt.results.analysis import Analysis
from rcopt.results.base import Check, CheckResult, Design, DesignResult, Result
from rcopt.results.collapse import PlasticCheck
from rcopt.slab.results import SlabAnalysis, SlabCheck, SlabDesign

_MOST_COMPLAINTS = 5


class Figure(NamedTuple):
    label: str
    value: str
    unit: str = ""
    note: str = ""


def complaints(result: Result) -> list[str]:
    found = list(
        map(str, result.failures if isinstance(result, CheckResult) else result.complaints)
    )
    more = len(found) - _MOST_COMPLAINTS
    return found[:_MOST_COMPLAINTS] + [f"and {more} more, listed below"] * (more > 0)


def remarks(result: Result) -> list[str]:
    """Warnings, and the notes of the designs."""
    designs = result.designs if isinstance(result, DesignResult) else ()
    noted = [each for each in designs if isinstance(each, Design) and each.notes]
    if len(designs) > 1 and noted:
        notes = [f"See the notes on {some(each.name for each in noted)}."]
    else:
        notes = [note for each in noted for note in each.notes]
    return [*(f"Warning: {warning}" for warning in result.warnings), *notes]


def designs_table(result: Result) -> blocks.Table | None:
    """Where there are several designs, or runs, each has a row."""
    if not isinstance(result, DesignResult) or len(result.designs) < 2 or not is_judged(result):
        return None
    headings, rows = summary_table(summary_rows("", result))
    return blocks.Table(headings[1:], [row[1:] for row in rows], 3)


def key_figures(result: Result) -> list[Figure]:
    if isinstance(result, Analysis):
        return list(_member_extremes(result))
    if isinstance(result, SlabAnalysis):
        return list(_slab_extremes(result))
    if isinstance(result.model, ClassicFrame) and designs_table(result):
        return []
    design, check = own_design(result), own_check(result)
    figures = [*(_amounts(design) if design else ()), *(_margins(check) if check else ())]
    if not design and isinstance(check, ConcreteCheck) and check.schedule.lines:
        figures.insert(0, _bars(check))
    behaviour = behaviour_of(result)
    return [*figures, *(_strain_and_deflection(behaviour) if behaviour else ())]


def _amounts(design: Design) -> Iterator[Figure]:
    elastic, own = design.amounts
    is_steel, economy = design.unit == "cm3", design.economy_percent
    unit, decimals = design.unit.replace("cost", ""), 0 if is_steel else decimals_for(own)
    if isinstance(design, ConcreteDesign):
        elastic, economy, unit = design.elastic_mass_kg, design.mass_economy_percent, "kg"
        yield _bars(design.check)
    else:
        yield Figure("Steel required" if is_steel else "Cost", fixed(own, decimals), unit)
    if elastic is not None:
        yield Figure("Elastic design", fixed(elastic, decimals), unit)
        yield Figure("Economy", fixed(economy), "%")
    else:
        yield Figure("Economy", "-", note="no elastic design to compare with")
    if isinstance(design, SlabDesign) and is_steel:
        yield Figure("Bars", fixed(design.mass, 0), "kg", "without laps and anchorages")


def _bars(check: ConcreteCheck) -> Figure:
    return Figure("Bars", fixed(check.schedule.mass_kg, 0), "kg", "with links and laps")


def _margins(check: Check) -> Iterator[Figure]:
    factors: dict[str, float | None] = {}
    if isinstance(check, PlasticCheck | NonlinearCheck):
        factors = check.collapse_factor
    elif isinstance(check, SlabCheck):
        factors = {name: each.lower for name, each in check.collapses.items()}
    if loaded := {n: f for n, f in factors.items() if f is not None and math.isfinite(f)}:
        name = min(loaded, key=lambda name: round(loaded[name], 6))
        # Rounded down, but for the solver's last digits, so that it is never flattered.
        factor = math.floor(1e3 * loaded[name] + 1e-3) / 1e3
        yield Figure("Collapse factor", fixed(factor, 3), note=f"least, in {name}")
    if isinstance(check, ConcreteCheck) and check.utilisations:
        worst = max(check.utilisations, key=lambda each: round(each.ratio, 6))
        ratio = fixed(worst.ratio) if math.isfinite(worst.ratio) else "\N{INFINITY}"
        yield Figure("Utilisation", ratio, note=f"{worst.rule}, {worst.member}")
    elif isinstance(check, PlasticCheck) and check.shakedown_factor is not None:
        yield Figure("Shakedown factor", fixed(check.shakedown_factor, 3))


def _strain_and_deflection(behaviour: Behaviour) -> Iterator[Figure]:
    strains = [
        (round(float(along.utilisation.max()), 6), member)
        for state in behaviour.states.values()
        if state.limit_state == "ultimate"
        for member, along in state.along.items()
    ]
    # The strains of a combination that is not carried are not known, and would be the greatest.
    if strains and not behaviour.failures:
        yield Figure("Strain utilisation", fixed(max(strains)[0]), note=max(strains)[1])
    if behaviour.deflections and not behaviour.failures:
        worst = max(behaviour.deflections, key=lambda each: abs(each.final) / each.limit)
        note = f"{worst.where}; limit {fixed(1e3 * worst.limit, 1)}"
        yield Figure("Deflection", fixed(1e3 * worst.final, 1), "mm", note)


def _member_extremes(result: Analysis) -> Iterator[Figure]:
    for force, unit in reversed(force_units(result.structure).items()):
        for end, word, pick in (("max", "Greatest", max), ("min", "Least", min)):
            values = {name: each[f"{force}_{end}"].value for name, each in result.envelope.items()}
            member = pick(values, key=values.__getitem__)
            if value := values[member]:
                label = f"{word} {force.replace('axial', 'axial force')}"
                yield Figure(label, fixed(value, decimals_for(abs(value))), unit, member)


def _slab_extremes(result: SlabAnalysis) -> Iterator[Figure]:
    for moment in ("mx", "my"):
        for end, word, pick in (("max", "Greatest", max), ("min", "Least", min)):
            key = f"{moment}_{end}"
            values = {n: each.field.peaks[key].value for n, each in result.combinations.items()}
            name = pick(values, key=values.__getitem__)
            decimals = decimals_for(max(map(abs, values.values())))
            yield Figure(f"{word} {moment}", fixed(values[name], min(decimals, 6)), "kNm/m", name)
