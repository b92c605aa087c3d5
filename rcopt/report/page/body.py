"""A listing's blocks, arranged for the page: in chapters, with their pictures drawn."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from rcopt.report import blocks
from rcopt.report.outputs import PicturesByTopic
from rcopt.report.pictures.canvas import Picture, text_width
from rcopt.report.printer import Printer

# The headings of columns that hold a utilisation, and the value that is the limit.
_LIMITS = {"use": 1.0, "share of\nlimit": 1.0, "used\n%": 100.0}
_MOST_ROWS_UNSCROLLED = 40
_LONG_WORD = re.compile(r"\S{15}")
_WIDEST_IN_TWO_COLUMNS = 35  # ems


class Gallery(NamedTuple):
    pictures: list[Picture]


class Cell(NamedTuple):
    text: str
    use: int | None = None  # per cent, to draw as a bar
    is_over: bool = False


class PageTable(NamedTuple):
    headers: list[str]
    rows: list[list[Cell]]
    text_columns: int
    is_long: bool
    is_narrow: bool
    has_long_words: bool
    name: str  # for each printed page of a long one


@dataclass
class PageChapter:
    heading: str
    blocks: list[object] = field(default_factory=list)


def chapters(listing: Printer, draw: PicturesByTopic) -> list[PageChapter]:
    found = [PageChapter("ASSUMPTIONS")]
    heading = ""
    for block in listing.blocks:
        heading = block.text if isinstance(block, blocks.Chapter | blocks.Heading) else heading
        if isinstance(block, blocks.Chapter):
            found.append(PageChapter(block.text))
        elif isinstance(block, blocks.Pictures):
            if pictures := list(draw[block.topic](*block.arguments)):
                found += [PageChapter(block.chapter)] if block.chapter else []
                found[-1].blocks.append(Gallery(pictures))
        elif isinstance(block, blocks.Table):
            found[-1].blocks.append(laid_out(block, heading))
        elif not (isinstance(block, blocks.Verbatim) and block.is_sketch):
            found[-1].blocks.append(block)
    return [chapter for chapter in found if chapter.blocks]


def laid_out(table: blocks.Table, name: str = "") -> PageTable:
    limits = [_LIMITS.get(header) for header in table.headers]
    rows = [[_cell(*pair) for pair in zip(row, limits, strict=True)] for row in table.rows]
    headers = [header.strip("\n") for header in table.headers]
    width = sum(
        0.6 + text_width(max([*header.split("\n"), *column], key=len), 1)
        for header, *column in zip(headers, *table.rows, strict=True)
    )
    texts = (cell for row in table.rows for cell in row[: table.text_columns])
    return PageTable(
        headers,
        rows,
        table.text_columns,
        is_long=len(rows) > _MOST_ROWS_UNSCROLLED,
        is_narrow=width <= _WIDEST_IN_TWO_COLUMNS,
        has_long_words=any(map(_LONG_WORD.search, texts)),
        name=name,
    )


def _cell(text: str, limit: float | None) -> Cell:
    figure = text.removesuffix(" !").replace(",", "")
    if limit is None or not figure.replace(".", "").isdigit():
        return Cell(text)
    share = float(figure) / limit
    return Cell(text, round(100 * min(share, 1.0)), share > 1 or text.endswith("!"))
