"""Beams and columns in elevation, with their bars drawn out beside them, and their sections."""

import numpy as np

from rcopt.frames.drawing.sections import draw_section
from rcopt.frames.drawing.strips import DIAMETER, PITCH, Strip, drawn_out, strips
from rcopt.frames.results import ConcreteCheck
from rcopt.model.reinforced import ConcreteSection
from rcopt.model.structure import Structure
from rcopt.phrases import some
from rcopt.report.drawing.arrangement import SUPPORT
from rcopt.report.drawing.sheet import TEXT, TITLE, Pen, Sheet, width_of

NOTES = (
    f"Bars read: (mark) number {DIAMETER} diameter, L cut length. Marks are those of the schedule.",
    "Members run between centre lines. Bars bent into a support show their true length: whether "
    "they fit there is not checked.",
    "Links are spread evenly, at no more than the spacing given. Ties to inner bars are not shown.",
)
_COLUMNS_IN_A_ROW = 8


class Elevations:
    def __init__(
        self,
        sheet: Sheet,
        structure: Structure,
        sections: tuple[ConcreteSection, ...],
        check: ConcreteCheck,
    ) -> None:
        self.sheet, self.structure = sheet, structure
        self.strips = strips(structure, sections, check)

    def draw(self) -> None:
        for strip in self.strips:
            if not strip.is_column:
                self._beam(strip)
        columns = [strip for strip in self.strips if strip.is_column]
        for first in range(0, len(columns), _COLUMNS_IN_A_ROW):
            row = columns[first : first + _COLUMNS_IN_A_ROW]
            top = max(max([s.length, *(p.end for p in s.pieces)]) for s in row) + 300
            for rank, strip in enumerate(row):
                self._column(
                    self.sheet.beside(1400) if rank else self.sheet.row(top + 300), strip, top
                )

    def _beam(self, strip: Strip) -> None:
        depth, line = strip.section.depth, strip.line
        rows = {face: drawn_out(strip, face) for face in ("top", "bottom")}
        above = 500 + max((level for level, _ in rows["top"]), default=0.0) + 350
        pen = self.sheet.row(above + 300)
        pen.text((0, above), self._title(strip), height=TITLE)
        self._elevation(pen, strip)
        for face, base, way in (("top", 500, 1), ("bottom", -depth - 1150, -1)):
            for level, piece in rows[face]:
                pen.line(strip.layer(piece), strip.shape(piece, base + way * level, -way))
                pen.text((strip.label_middle(piece), base + way * level + 45), piece.label, True)
        for piece in (each for each in strip.pieces if each.bars.legs):
            pen.text(((piece.start + piece.end) / 2, -depth - 200), piece.label, True, 0.8 * TEXT)
        bottom = pen.extent[0, 1] - pen.origin[1]
        offsets = [1e3 * offset for offset in line.offsets]
        for node, x in zip(line.nodes, offsets, strict=True):
            pen.line("AXES", [(x, 200), (x, -depth - 700)])
            pen.text((x + 40, 240), self.structure.nodes[node].name)
            if any(self.structure.nodes[node].held):
                pen.line("SUPPORTS", SUPPORT + np.array([x, -depth]), closed=True)
        room = max(strip.section.flange_width, 1150) + 100
        for member, start, end in zip(line.members, offsets, offsets[1:], strict=False):
            name = self.structure.members[member].name
            pen.dimension((start, -depth - 500), (end, -depth - 500), -150)
            # Near each support and at midspan, where there is room for three.
            shares = (0.06, 0.5, 0.94) if end - start >= 3 * room else (0.5,)
            for rank, (share, letter) in enumerate(zip(shares, "abc", strict=False)):
                x = start + share * (end - start)
                pen.line("DIMENSIONS", [(x, 0), (x, 150)])
                pen.text((x + 30, 60), letter, height=0.8 * TEXT)
                place = (
                    start + (end - start) * (rank + 0.5) / len(shares),
                    min(bottom, -depth - 700) - 650,
                )
                draw_section(self.sheet, pen, place, f"{name[:14]} {letter}", strip, x)

    def _column(self, pen: Pen, strip: Strip, top: float) -> None:
        depth = strip.section.depth
        pen.text((0, top), self._title(strip), height=TITLE)
        self._elevation(pen, strip)
        pen.dimension((0, 0), (0, strip.length), 300)
        for node, y in zip(strip.line.nodes, (0.0, strip.length), strict=True):
            pen.line("AXES", [(-300, y), (depth + 150, y)])
            pen.text((-650, y + 40), self.structure.nodes[node].name[:8], centred=True)
        bars = [piece for piece in strip.pieces if not piece.bars.legs]
        for piece in (each for each in strip.pieces if each.bars.legs):
            is_roomy = piece.end - piece.start > width_of(piece.label, 0.8 * TEXT)
            at = depth + 160, (piece.start + piece.end) / 2
            if is_roomy:
                pen.text(at, piece.label, True, 0.8 * TEXT, angle=90)
            else:
                pen.text((depth + 60, at[1]), piece.label, height=0.8 * TEXT)
        for rank, piece in enumerate(sorted(bars, key=lambda p: p.bars.face != "top")):
            x = depth + 1600 + PITCH * rank
            pen.line("BARS-COLUMN", [(x, piece.start), (x, piece.end)])
            face = "left" if piece.bars.face == "top" else "right"
            pen.text(
                (x - 45, (piece.start + piece.end) / 2), f"{piece.label}, {face}", True, angle=90
            )
        bottom = pen.extent[0, 1] - pen.origin[1]
        middle = strip.length / 2
        draw_section(self.sheet, pen, (depth / 2, bottom - 600), "mid-height", strip, middle)

    def _elevation(self, pen: Pen, strip: Strip) -> None:
        depth, length = strip.section.depth, strip.length
        outline = strip.place((0, 0), (length, 0), (length, -depth), (0, -depth))
        pen.line("CONCRETE", outline, closed=True)
        if flange := strip.section.flange_depth:
            pen.line("CONCRETE", strip.place((0, -flange), (length, -flange)))
        for piece in strip.pieces:
            if piece.bars.legs:
                count, height = piece.bars.count, depth - 2 * piece.axis_distance
                step = round((piece.end - piece.start) / max(count, 1), 1)
                block = self.sheet.block("LINKS", _draw_links, count, step, height)
                corner = strip.place((piece.start, -piece.axis_distance))[0]
                pen.insert("LINKS", block, corner, 90 * strip.is_column)
            else:
                is_top = piece.bars.face == "top"
                level, bend = (
                    (-piece.axis_distance, -1) if is_top else (piece.axis_distance - depth, 1)
                )
                pen.line(strip.layer(piece), strip.place(*strip.shape(piece, level, bend)))

    def _title(self, strip: Strip) -> str:
        names = some(self.structure.members[member].name for member in strip.line.members)
        return f"{names}: {strip.section.width:g} x {strip.section.depth:g}"


def _draw_links(pen: Pen, count: int, step: float, height: float) -> None:
    for rank in range(count):
        pen.line("LINKS", [((rank + 0.5) * step, 0.0), ((rank + 0.5) * step, -height)])
