"""The few figures that stand on the first screen of a report."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rcopt.report.printer import decimals_for, fixed
from rcopt.results.base import Design


class Figure(NamedTuple):
    label: str
    value: str
    unit: str = ""
    note: str = ""


def amount_figures(design: Design) -> Iterator[Figure]:
    """The steel or the cost, beside that of the elastic design."""
    elastic, own = design.amounts
    is_steel, economy = design.unit == "cm3", design.economy_percent
    unit, decimals = design.unit.replace("cost", ""), 0 if is_steel else decimals_for(own)
    if design.masses:
        (elastic, own, economy), unit = design.masses, "kg"
        yield bar_figure(own)
    else:
        yield Figure("Steel required" if is_steel else "Cost", fixed(own, decimals), unit)
    if elastic is not None:
        yield Figure("Elastic design", fixed(elastic, decimals), unit)
        yield Figure("Economy", fixed(economy), "%")
    else:
        yield Figure("Economy", "-", note="no elastic design to compare with")


def bar_figure(mass_kg: float) -> Figure:
    return Figure("Bars", fixed(mass_kg, 0), "kg", "with links and laps")


def collapse_figures(factors: Mapping[str, float | None]) -> Iterator[Figure]:
    if loaded := {n: f for n, f in factors.items() if f is not None and math.isfinite(f)}:
        name = min(loaded, key=lambda name: round(loaded[name], 6))
        # Rounded down, but for the solver's last digits, so that it is never overstated.
        factor = math.floor(1e3 * loaded[name] + 1e-3) / 1e3
        yield Figure("Collapse factor", fixed(factor, 3), note=f"least, in {name}")
