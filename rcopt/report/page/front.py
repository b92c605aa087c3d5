"""The first screen of a report: the verdict, and the few figures that matter most."""

from rcopt.phrases import some
from rcopt.report import blocks
from rcopt.report.lookup import is_judged
from rcopt.report.summary import summary_rows, summary_table
from rcopt.results.base import CheckResult, Design, DesignResult, Result

_MOST_COMPLAINTS = 5


def complaints(result: Result) -> list[str]:
    problems = result.failures if isinstance(result, CheckResult) else result.complaints
    found = [str(each) for each in problems]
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
