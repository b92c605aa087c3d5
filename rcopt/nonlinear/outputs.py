"""The tables of the nonlinear method."""

from collections.abc import Iterator

from rcopt.nonlinear.results import Behaviour
from rcopt.report.tables.members import Tables, state_tables, zone_row
from rcopt.report.tables.spreadsheet import Row


def nonlinear_tables(behaviour: Behaviour) -> Tables:
    steel = (zone_row(name, zone) for name, zones in behaviour.steel.items() for zone in zones)
    return state_tables(behaviour.states) | {"steel": steel, "deflections": _deflections(behaviour)}


def _deflections(behaviour: Behaviour) -> Iterator[Row]:
    for each in behaviour.deflections:
        yield {
            "place": each.place,
            "at_m": each.position,
            "relative_to": each.relative_to,
            "combination": each.combination,
            "initial_m": each.initial,
            "creep": each.creep,
            "final_m": each.final,
            "limit_m": each.limit,
        }
