"""The report and the index of a batch, each one HTML file that needs nothing else."""

from dataclasses import replace
from pathlib import PurePath

from jinja2 import Environment, PackageLoader, StrictUndefined

from rcopt.report import blocks
from rcopt.report.lookup import deck_digest, is_judged
from rcopt.report.names import file_names
from rcopt.report.outputs import Outputs
from rcopt.report.page import front
from rcopt.report.page.body import Gallery, chapters, laid_out
from rcopt.report.pictures.canvas import Picture
from rcopt.report.printer import Printer
from rcopt.report.summary import SummaryRow, summary_table
from rcopt.version import __version__

_TEMPLATES = Environment(
    loader=PackageLoader(__name__, "."),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["kind"] = lambda block: type(block).__name__
_TEMPLATES.globals["version"] = __version__


def report_page(outputs: Outputs, listing: Printer) -> tuple[str, list[Picture]]:
    """The page, and its pictures under names that are fit for files."""
    result, first = outputs.result, outputs.first_picture()
    body = chapters(listing, outputs.pictures)
    page = _TEMPLATES.get_template("report.html").render(
        title=result.title,
        job=listing.banner.removeprefix("RCOPT: "),
        deck=PurePath(result.model.source.file).name,
        digest=deck_digest(result),
        status=result.status,
        is_judged=is_judged(result),
        verdict=outputs.verdict(),
        complaints=front.complaints(result),
        remarks=front.remarks(result),
        figures=list(outputs.key_figures()),
        designs=(table := front.designs_table(result)) and laid_out(table),
        picture=first,
        chapters=body,
    )
    galleries = (b for chapter in body for b in chapter.blocks if isinstance(b, Gallery))
    pictures = [first, *(picture for gallery in galleries for picture in gallery.pictures)]
    names = file_names(picture.name for picture in pictures)
    return page, [replace(each, name=name) for each, name in zip(pictures, names, strict=True)]


def index_page(rows: list[SummaryRow]) -> str:
    headings, cells = summary_table(rows)
    return _TEMPLATES.get_template("index.html").render(
        title="Summary",
        table=laid_out(blocks.Table(headings, cells, min(4, len(headings)))),
        rows=rows,
        decks=len({row.deck for row in rows}),
        troubled=len({row.deck for row in rows if row.status != "ok"}),
    )
