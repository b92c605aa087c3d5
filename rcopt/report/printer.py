"""The line printer: banners, headings, paragraphs and tables within 100 columns."""

import math
import textwrap
from collections.abc import Iterable, Sequence

from tabulate import tabulate

from rcopt.report import blocks
from rcopt.results.base import Check, Refusal

WIDTH = 100
_NARROWEST_TEXT = 8


def fixed(value: float | None, decimals: int = 2) -> str:
    """A number for a table: `-` where there is none, and never `-0.00`."""
    if value is None or not math.isfinite(value):
        return "-"
    # Rounding twice keeps the last bits of a value such as 253.125 out of the listing.
    text = f"{round(value, decimals + 4):,.{decimals}f}"
    return text if text.strip("-0.") else text.lstrip("-")


def decimals_for(greatest: float, choices: Sequence[int] = range(2, 13), figures: int = 3) -> int:
    """The fewest decimals among `choices` that show so many figures of the greatest value."""
    needed = figures - 1 - (math.floor(math.log10(greatest)) if greatest > 0 else 0)
    return next((each for each in choices if each >= needed), choices[-1])


def plain(value: float | None) -> str:
    """A number from the deck, as its author would write it."""
    return "-" if value is None or not math.isfinite(value) else f"{value + 0.0:.8g}"


class Printer:
    """Collects a listing. Headings are printed as given, so that users' text stays as it is."""

    def __init__(self, banner: str, title: str = "") -> None:
        self.banner, self.title = banner, title
        self.blocks: list[blocks.Block] = []

    def chapter(self, heading: str) -> None:
        self.blocks.append(blocks.Chapter(heading))

    def heading(self, heading: str) -> None:
        self.blocks.append(blocks.Heading(heading))

    def paragraph(self, text: str) -> None:
        self.blocks.append(blocks.Paragraph(text))

    def items(self, items: Iterable[str]) -> None:
        if listed := list(items):
            self.blocks.append(blocks.Items(listed))

    def facts(self, facts: Iterable[tuple[str, str]]) -> None:
        """Labels, each led by dots to its value."""
        self.blocks.append(blocks.Facts(list(facts)))

    def verbatim(self, lines: Iterable[str], is_sketch: bool = False) -> None:
        self.blocks.append(blocks.Verbatim(list(lines), is_sketch))

    def table(
        self, headers: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1
    ) -> None:
        """The first `text_columns` are set left, and wrap if need be; the rest are set right."""
        if cells := [list(row) for row in rows]:
            self.blocks.append(blocks.Table(list(headers), cells, text_columns))

    def pictures(self, topic: str, *arguments: object, chapter: str = "") -> None:
        self.blocks.append(blocks.Pictures(topic, arguments, chapter))

    def refusal(self, refusal: Refusal) -> None:
        self.blocks.append(blocks.Heading("NO DESIGN", passed=False))
        self.paragraph(refusal.reasons[0][0].upper() + refusal.reasons[0][1:])
        self.items(refusal.reasons[1:])

    def verdict(self, check: Check) -> None:
        heading = "CHECK PASSED" if check.passed else "CHECK FAILED"
        self.blocks.append(blocks.Heading(heading, check.passed))
        self.items(map(str, check.failures))

    def notes(self, heading: str, notes: Sequence[str]) -> None:
        if notes:
            self.heading(heading)
            self.items(notes)

    def text(self) -> str:
        lines = [self.banner, *textwrap.wrap(self.title, WIDTH - 4)]
        framed = ["*" * WIDTH, *(f"*{line:^{WIDTH - 2}}*" for line in lines), "*" * WIDTH]
        parts = ["\n".join(framed), *(part for block in self.blocks for part in _as_text(block))]
        return "\n\n".join(parts) + "\n"


def _as_text(block: blocks.Block) -> list[str]:
    match block:
        case blocks.Chapter(text):
            lines = ["", "=" * WIDTH, textwrap.fill(text, WIDTH), "=" * WIDTH]
        case blocks.Heading(text):
            lines = [textwrap.fill(text, WIDTH), "-" * min(len(text), WIDTH)]
        case blocks.Paragraph(text):
            lines = [_filled(text, "", "")]
        case blocks.Items(items):
            lines = [_filled(item, "  - ", "    ") for item in items]
        case blocks.Facts(facts):
            lines = [
                _filled(value, f"{label} ".ljust(36, ".") + " ", " " * 37) for label, value in facts
            ]
        case blocks.Verbatim(given):
            lines = [line.rstrip() for line in given]
        case blocks.Table():
            return _tables(*block)
        case blocks.Pictures():
            return []
    return ["\n".join(lines)]


def _filled(text: str, first: str, others: str) -> str:
    if len(first) + len(text) <= WIDTH:
        return first + text
    return textwrap.fill(
        text, WIDTH, initial_indent=first, subsequent_indent=others, break_on_hyphens=False
    )


def _tables(headers: list[str], rows: list[list[str]], text_columns: int) -> list[str]:
    """One table if it fits, with its text wrapped if that helps; otherwise two, cut by column."""
    widths = [
        # tabulate leaves two blanks beside a heading.
        max(max(map(len, header.split("\n"))) + 2, *(len(row[column]) for row in rows))
        for column, header in enumerate(headers)
    ]
    excess = sum(widths) + 2 * (len(widths) - 1) - WIDTH
    for _ in range(excess):
        widest = max(range(text_columns), key=widths.__getitem__, default=None)
        if widest is None or widths[widest] <= max(_NARROWEST_TEXT, len(headers[widest]) + 2):
            break
        widths[widest] -= 1
        excess -= 1
    if excess > 0 and len(headers) > text_columns + 1:
        half = (text_columns + len(headers) + 1) // 2
        left = _tables(headers[:half], [row[:half] for row in rows], text_columns)
        rest = [row[:text_columns] + row[half:] for row in [headers, *rows]]
        return left + _tables(rest[0], rest[1:], text_columns)
    wrapped = [
        [
            cell if len(cell) <= width else textwrap.fill(cell, width)
            for cell, width in zip(row, widths, strict=True)
        ]
        for row in rows
    ]
    alignment = ["left"] * text_columns + ["right"] * (len(headers) - text_columns)
    table = tabulate(wrapped, headers, disable_numparse=True, colalign=alignment)
    return ["\n".join(line.rstrip() for line in table.split("\n"))]
