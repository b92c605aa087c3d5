"""Plots with axes: the interaction diagrams of columns, and series of values."""

import math
from collections.abc import Mapping

import numpy as np
import shapely

from rcopt.arrays import Floats
from rcopt.report.pictures.canvas import DOWN, LEFT, RIGHT, Canvas, Picture, shortened
from rcopt.report.pictures.styles import BLUE, GREY, RESISTANCE, THIN, Style
from rcopt.sections.charts import ColumnDiagram

_ACROSS, _DOWN = 4, 5  # interaction diagrams on a sheet
_GRID = Style("#e3e6ea", 0.7)


def round_step(span: float, most: int) -> float:
    """1, 2 or 5 times a power of ten: the least that cuts a span into no more parts than `most`."""
    least = (span or 1.0) / most
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * each for each in (1, 2, 5, 10) if power * each >= least * (1 - 1e-9))


class Axes:
    """A grid with its numbers, which holds the points in `data`."""

    def __init__(
        self, canvas: Canvas, corner: Floats, size: Floats, data: Floats, parts: tuple[int, int]
    ) -> None:
        low, span = data.min(axis=0), np.ptp(data, axis=0)
        span = np.where(span > 1e-12 * abs(low), span, np.maximum(abs(low), 1.0))
        self._corner, self._size = corner, size
        self._low, self._span = low - 0.05 * span, 1.1 * span
        lines: list[Floats] = []
        zeros: list[Floats] = []
        for axis, way in enumerate((DOWN, LEFT)):
            step = round_step(float(self._span[axis]), parts[axis])
            first, last = self._low[axis] / step, (self._low + self._span)[axis] / step
            for count in range(math.ceil(first), math.floor(last) + 1):
                ends = np.array([self._low, self._low + self._span])
                ends[:, axis] = count * step
                (lines if count else zeros).append(self.place(ends))
                canvas.label(self.place(ends[0]), f"{count * step:,.8g}", [way], GREY, size=8)
        canvas.lines(lines, _GRID)
        canvas.lines(zeros, THIN)

    def place(self, values: Floats) -> Floats:
        shares = (values - self._low) / self._span
        points: Floats = self._corner + self._size * (shares * [1, -1] + [0, 1])
        return points


def column_pictures(diagrams: Mapping[str, ColumnDiagram], name: str) -> list[Picture]:
    names, pictures = list(diagrams), []
    count = math.ceil(len(names) / (_ACROSS * _DOWN))
    for sheet in range(count):
        canvas = Canvas()
        for rank, column in enumerate(names[sheet * _ACROSS * _DOWN :][: _ACROSS * _DOWN]):
            corner = np.array([rank % _ACROSS * 166.0, rank // _ACROSS * 156.0])
            # Moment goes across and compression up, as in design charts.
            curve, points = (each[:, ::-1] * [1, -1] for each in vars(diagrams[column]).values())
            canvas.text(corner - [0, 8], shortened(column, 18), RIGHT)
            axes = Axes(canvas, corner, np.array([122.0, 114.0]), np.r_[curve, points], (4, 5))
            outline = shapely.LineString(axes.place(np.r_[curve, curve[:1]]))
            canvas.lines([np.asarray(outline.simplify(0.15).coords)], Style(RESISTANCE.stroke, 1.4))
            canvas.discs(axes.place(points).round(), 1.6, Style(fill=BLUE))
        canvas.key([("resistance", RESISTANCE), ("design actions", Style(BLUE, 3.2, "3.2 5"))])
        of = f" (sheet {sheet + 1} of {count})" * (count > 1)
        title = f"Columns: compression, kN, upward against moment, kNm{of}"
        pictures.append(canvas.picture(name, title))
    return pictures


def series_picture(
    name: str, title: str, across: str, series: Mapping[str, tuple[Floats, Style]]
) -> Picture:
    """Each series has rows of (x, y), with whole numbers for x."""
    canvas, size = Canvas(), np.array([245.0, 160.0])
    data = np.vstack([rows for rows, _ in series.values()])
    data = np.r_[data, data[:1] + np.array([1, 0])]
    axes = Axes(canvas, np.zeros(2), size, data, (min(int(np.ptp(data[:, 0])), 8), 6))
    for rows, style in series.values():
        canvas.lines([axes.place(rows)], style)
        canvas.discs(axes.place(rows), 2.2, Style(fill=style.stroke))
    canvas.text((size[0] / 2, size[1] + 17), across, DOWN, 9.5, GREY)
    if len(series) > 1:
        canvas.key((key, style) for key, (_, style) in series.items())
    return canvas.picture(name, title)
