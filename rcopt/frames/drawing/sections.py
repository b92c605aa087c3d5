"""Cross-sections with their bars. Equal ones share a block."""

from collections import Counter, defaultdict

import numpy as np

from rcopt.frames.drawing.strips import DIAMETER, Piece, Strip
from rcopt.model.reinforced import ConcreteSection
from rcopt.report.drawing.sheet import TEXT, Pen, Sheet

# A bar's layer in the drawing, its diameter, and its place across and up from the top's middle.
_Bar = tuple[str, float, float, float]


def draw_section(
    sheet: Sheet, pen: Pen, at: tuple[float, float], title: str, strip: Strip, position: float
) -> None:
    """The section at a position along a strip, with the middle of its upper edge `at` a point."""
    section, (x, y) = strip.section, at
    cut = [piece for piece in strip.pieces if piece.start <= position < piece.end]
    links = tuple((piece.axis_distance, piece.bars.legs) for piece in cut if piece.bars.legs)[:1]
    block = sheet.block("SECTION", _draw, section, _bars(strip, cut), links)
    # A column's top face is to the left, as in its elevation.
    height = max(section.width, section.flange_width) if strip.is_column else section.depth
    origin = (x - section.depth / 2, y - height / 2) if strip.is_column else at
    pen.insert("CONCRETE", block, origin, 90 * strip.is_column)
    pen.text((x, y + 100), title, centred=True)
    names = ("left", "right") if strip.is_column else ("top", "bottom")
    for rank, (face, name) in enumerate(zip(("top", "bottom"), names, strict=True)):
        text = f"{name} {_described(strip, cut, face)}"
        pen.text((x, y - height - 160 - 140 * rank), text, True, 0.8 * TEXT)


def _described(strip: Strip, cut: list[Piece], face: str) -> str:
    counts: Counter[float] = Counter()
    for piece in cut:
        if piece.bars.face == face:
            counts[piece.bars.diameter] += piece.bars.count
    parts = [f"{count} {DIAMETER}{size:g}" for size, count in sorted(counts.items(), reverse=True)]
    if not strip.pieces and strip.section.steel:
        return f"{strip.section.steel[face == 'top']:g} mm2"
    return " + ".join(parts) or "none"


def _bars(strip: Strip, cut: list[Piece]) -> tuple[_Bar, ...]:
    """Each layer is spread evenly, with the longest bars in the corners."""
    layers: dict[tuple[str, int], list[Piece]] = defaultdict(list)
    for piece in sorted(cut, key=lambda piece: piece.start - piece.end):
        if not piece.bars.legs:
            layers[piece.bars.face, piece.bars.layer] += [piece] * piece.bars.count
    edge = min(
        (p.axis_distance - p.bars.diameter / 2 for row in layers.values() for p in row), default=0
    )
    found = []
    for (face, _), row in layers.items():
        reach = strip.section.width / 2 - edge - row[0].bars.diameter / 2
        places = np.linspace(-reach, reach, len(row)).round(1).tolist() if row[1:] else [0.0]
        for piece, x in zip(row, sorted(places, key=lambda x: -abs(x)), strict=True):
            y = -piece.axis_distance if face == "top" else piece.axis_distance - strip.section.depth
            found.append((strip.layer(piece), piece.bars.diameter, x, y))
    return tuple(sorted(found))


def _draw(
    pen: Pen, section: ConcreteSection, bars: tuple[_Bar, ...], links: tuple[tuple[float, int], ...]
) -> None:
    web, wing, depth = section.width / 2, section.flange_width / 2, section.depth
    flange = [(wing, 0.0), (wing, -section.flange_depth), (web, -section.flange_depth)]
    right = [*(flange if section.flange_depth else [(web, 0.0)]), (web, -depth)]
    pen.line("CONCRETE", [*right, *((-x, y) for x, y in reversed(right))], closed=True)
    for axis_distance, legs in links:
        x, top, bottom = web - axis_distance, -axis_distance, axis_distance - depth
        pen.line("LINKS", [(-x, top), (x, top), (x, bottom), (-x, bottom)], closed=True)
        for inner in np.linspace(-x, x, legs)[1:-1].tolist():
            pen.line("LINKS", [(inner, top), (inner, bottom)])
    for layer, diameter, x, y in bars:
        pen.circle(layer, (x, y), diameter / 2)
