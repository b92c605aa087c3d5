"""The files that `--out` writes, by name."""

import json

from rcopt.report.drawing.sheet import Sheet
from rcopt.report.lookup import deck_digest
from rcopt.report.outputs import Outputs
from rcopt.report.page import index_page, report_page
from rcopt.report.printer import Printer
from rcopt.report.summary import SummaryRow, summary_listing
from rcopt.report.tables import summary_csv
from rcopt.report.tables.spreadsheet import csv_text
from rcopt.version import __version__


def folder_files(outputs: Outputs, listing: Printer, text: str) -> dict[str, bytes]:
    """`text` is the listing as it was printed."""
    result, (page, pictures) = outputs.result, report_page(outputs, listing)
    tables = {name: csv_text(rows) for name, rows in outputs.tables().items()}
    files = {
        "listing.txt": text,
        "result.json": json.dumps(result.to_dict(), indent=1, allow_nan=False) + "\n",
        "report.html": page,
        "drawing.dxf": _drawing(outputs),
        **outputs.other_files(),
        **{f"{name}.csv": table for name, table in tables.items() if table},
        **{f"pictures/{each.name}.svg": each.svg + "\n" for each in pictures},
    }
    return _encoded(files)


def _drawing(outputs: Outputs) -> str:
    """A drawing may travel without its report, so it carries the verdict and the deck's hash."""
    headline, sentence = outputs.verdict()
    notes = [
        f"{headline.upper()}. {sentence} Read with report.html.",
        f"rcopt {__version__}, deck {deck_digest(outputs.result)[:12]}. Full size, in mm.",
        *outputs.drawing_notes(),
    ]
    sheet = Sheet(outputs.result.title, notes)
    outputs.draw(sheet)
    return sheet.text()


def batch_files(rows: list[SummaryRow]) -> dict[str, bytes]:
    return _encoded(
        {
            "summary.txt": summary_listing(rows),
            "summary.csv": summary_csv(rows),
            "index.html": index_page(rows),
        }
    )


def _encoded(files: dict[str, str]) -> dict[str, bytes]:
    # A file's name can hold bytes that are no text.
    return {name: text.encode(errors="replace") for name, text in files.items()}
