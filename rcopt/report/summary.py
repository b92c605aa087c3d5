"""The summary of a batch, laid out like Table 2 of Krishnamoorthy and Munro (1973)."""

from dataclasses import dataclass, replace

from rcopt.report.printer import Printer, fixed
from rcopt.results.base import Design, DesignResult, Masses, Result

_STATUS_WORDS = {
    "ok": "ok",
    "error": "BAD DECK",
    "failed": "CHECK FAILED",
    "infeasible": "NO DESIGN",
    "stopped": "STOPPED",
}


@dataclass(frozen=True)
class SummaryRow:
    deck: str
    run: str = ""
    loading: str = ""
    case: str = ""
    elastic: float | None = None
    optimal: float | None = None
    unit: str = ""
    economy: float | None = None
    status: str = "ok"
    has_report: bool = True
    bars: Masses | None = None


def summary_rows(deck: str, result: Result) -> list[SummaryRow]:
    if not isinstance(result, DesignResult):
        return [SummaryRow(deck, status=result.status)]
    return [
        SummaryRow(
            deck, d.name, *d.conditions, *d.amounts, d.unit, d.economy_percent, bars=d.masses
        )
        if isinstance(d, Design)
        else SummaryRow(deck, d.name, status=d.status)
        for d in result.designs
    ]


def summary_table(rows: list[SummaryRow]) -> tuple[list[str], list[list[str]]]:
    """Headings and cells. A unit that all the rows share stands in the heading."""
    rows = [
        replace(row, elastic=bars[0], optimal=bars[1], unit="kg", economy=bars[2])
        if (bars := row.bars)
        else row
        for row in rows
    ]
    units = {row.unit for row in rows if row.optimal is not None}
    if not units:
        return ["deck", "result"], [[row.deck, _STATUS_WORDS[row.status]] for row in rows]
    shared = units.pop() if len(units) == 1 else ""

    def amount(value: float | None, unit: str) -> str:
        text = fixed(value, 0 if unit in ("cm3", "kg") else 2)
        return text if shared or value is None else f"{text} {unit}"

    headings = ["deck", "run", "loading", "case", f"elastic\n{shared}", f"optimal\n{shared}"]
    return [*headings, "economy\n%", "result"], [
        [
            *(row.deck, row.run, row.loading, row.case),
            amount(row.elastic, row.unit),
            amount(row.optimal, row.unit),
            fixed(row.economy),
            _STATUS_WORDS[row.status],
        ]
        for row in rows
    ]


def summary_listing(rows: list[SummaryRow]) -> str:
    headings, cells = summary_table(rows)
    for index in range(1, len(rows)):
        if rows[index].deck == rows[index - 1].deck:
            cells[index][0] = ""
    printer = Printer("SUMMARY")
    printer.table(headings, cells, text_columns=min(4, len(headings)))
    return printer.text()
