"""The CSV tables of a result. A column's name ends in its unit."""

from rcopt.classic.model import ClassicFrame
from rcopt.nonlinear.outputs import nonlinear_tables
from rcopt.report.subjects import behaviour_of
from rcopt.report.summary import Masses, SummaryRow
from rcopt.report.tables.members import classic_tables, member_tables, state_tables
from rcopt.report.tables.spreadsheet import csv_text
from rcopt.results.analysis import Analysis
from rcopt.results.base import Result
from rcopt.slab.model import Slab
from rcopt.slab.outputs import slab_tables


def tables(result: Result) -> dict[str, str]:
    """By name. A table without rows is left out."""
    if isinstance(result, Analysis):
        found = state_tables(result.combinations)
    elif behaviour := behaviour_of(result):
        found = nonlinear_tables(behaviour)
    elif isinstance(result.model, Slab):
        found = slab_tables(result)
    elif isinstance(result.model, ClassicFrame):
        found = classic_tables(result)
    else:
        found = member_tables(result)
    return {name: text for name, rows in found.items() if (text := csv_text(rows))}


def summary_csv(rows: list[SummaryRow]) -> str:
    return csv_text(
        {
            **{key: getattr(row, key) for key in ("deck", "run", "loading", "case")},
            "elastic": row.elastic,
            "optimal": row.optimal,
            "unit": row.unit,
            "economy_percent": row.economy,
            "status": row.status,
        }
        | (row.bars._asdict() if row.bars else dict.fromkeys(Masses._fields))
        for row in rows
    )
