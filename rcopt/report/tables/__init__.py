"""The CSV tables of a result. A column's name ends in its unit."""

from rcopt.report.summary import SummaryRow
from rcopt.report.tables.spreadsheet import csv_text
from rcopt.results.base import Masses


def summary_csv(rows: list[SummaryRow]) -> str:
    as_named = "deck", "run", "loading", "case", "elastic", "optimal", "unit"
    return csv_text(
        {key: getattr(row, key) for key in as_named}
        | {"economy_percent": row.economy, "status": row.status}
        | (row.bars._asdict() if row.bars else dict.fromkeys(Masses._fields))
        for row in rows
    )
