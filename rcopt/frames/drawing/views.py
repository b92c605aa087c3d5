"""The elevations, set out whole on the drawing, and in parts that fit a page for the report."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from rcopt.frames.drawing.elevations import Elevation
from rcopt.frames.drawing.sections import SCALE
from rcopt.frames.drawing.strips import DIAMETER, Strip, strips
from rcopt.frames.results import ConcreteCheck
from rcopt.phrases import some
from rcopt.report.drawing.sheet import Sheet
from rcopt.report.drawing.surface import TITLE, CanvasSurface
from rcopt.report.pictures.canvas import Canvas, Picture

NOTES = (
    f"Bars read: (mark) number {DIAMETER} diameter, L cut length, and the place of the first tip "
    "or corner, to the right of or above a node. Marks are those of the schedule.",
    f"Links are spread evenly, at no more than the spacing given. Sections are enlarged {SCALE:g} "
    "times, and show a lap as one bar.",
)
_COLUMNS_IN_A_ROW = 6
_PAGE = 8600.0  # mm of a line in one picture


def draw_elevations(sheet: Sheet, check: ConcreteCheck) -> None:
    views = [Elevation(strip, 0.0, strip.offsets[-1]) for strip in strips(check)]
    for view in (each for each in views if not each.strip.is_upright):
        pen = sheet.row(view.reach[1] + 400)
        pen.text((0, view.reach[1] + 100), view.strip.title(view.low, view.high), height=TITLE)
        view.draw(pen)
    columns = [view for view in views if view.strip.is_upright]
    for first in range(0, len(columns), _COLUMNS_IN_A_ROW):
        row = columns[first : first + _COLUMNS_IN_A_ROW]
        top = max(view.window[1] for view in row) + 300
        for rank, view in enumerate(row):
            pen = sheet.beside(view.reach[1] + 800) if rank else sheet.row(top + 300)
            pen.text((-view.reach[1], top), view.strip.title(view.low, view.high), height=TITLE)
            view.draw(pen)


def elevation_pictures(check: ConcreteCheck) -> Iterator[Picture]:
    """Lines with the same bars stand once."""
    alike: dict[object, list[Strip]] = {}
    for strip in strips(check):
        if strip.bars:
            alike.setdefault(strip.likeness, []).append(strip)
    names, caption = check.provision.frame.names, " ".join(NOTES)
    for strip, *others in alike.values():
        for low, high in pairwise(_breaks(strip)):
            canvas = Canvas()
            Elevation(strip, low, high).draw(CanvasSurface(canvas))
            also = some(names[member] for other in others for member in other.within(low, high))
            yield canvas.picture(
                "bars", strip.title(low, high) + f"; also {also}" * bool(also), caption
            )
            caption = ""


def _breaks(strip: Strip) -> list[float]:
    """At supports where they are near enough, and else evenly between them."""
    frame, found = strip.provision.frame, [0.0]
    ends = 1e3 * (
        frame.bays.nodes[:, frame.bays.line == strip.number]
        - frame.chainage.line_start[strip.number]
    )
    for start, end in ends.T.tolist():
        if (
            len(found) > 1
            and end - found[-2] <= 1.1 * _PAGE
            and (start - found[-2] < _PAGE / 2 or end - start < _PAGE / 2)
        ):
            found[-1] = end
        else:
            found += np.linspace(start, end, math.ceil((end - start) / (1.1 * _PAGE)) + 1)[
                1:
            ].tolist()
    return found
