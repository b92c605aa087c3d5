"""The values that are written on a diagram."""

from collections.abc import Iterator

import numpy as np

from rcopt.arrays import Floats
from rcopt.report.pictures.canvas import Canvas
from rcopt.report.pictures.curves import Diagram, Envelope
from rcopt.report.pictures.styles import BLUE
from rcopt.report.pictures.view import View
from rcopt.report.printer import decimals_for, fixed

_LEAST_LABELLED = 0.02  # of the greatest value


def label_peaks(
    canvas: Canvas,
    view: View,
    diagram: Diagram,
    layers: list[tuple[Envelope, list[int], str]],
    most: float,
    scale: float,
) -> None:
    """A value at an end stands on its own member's side of the joint. One that two members share
    is written once, and so is one that two curves share."""
    labels: dict[tuple[object, ...], tuple[float, Floats, Floats, Floats, str]] = {}
    for curves, members, colour in layers:
        for member in members:
            for at, value, inward in _peaks(curves[member], most):
                text = fixed(value if diagram.signed else abs(value), decimals_for(most, range(10)))
                key = text, *(view.at(member, at, scale * value) // 6)
                point = view.at(member, at, scale * _outermost(diagram, member, at, value))
                out = np.sign(scale * value) * view.underside(member)
                along = inward * view.tangent(member)
                if key not in labels:
                    labels[key] = abs(value) + most * (colour == BLUE), point, out, along, colour
                elif labels[key][-1] == colour:
                    labels[key] = *labels[key][:3], labels[key][3] + along, colour
    greatest_first = sorted(labels.items(), key=lambda label: -label[1][0])
    for (written, *_), (_, point, out, along, colour) in greatest_first:
        for step in (0, 12):
            if canvas.label(point + step * out, str(written), [out + along], colour, gap=1.5):
                break


def _peaks(curve: Floats, greatest: float) -> Iterator[tuple[float, float, int]]:
    """The position and the value of each peak, and which way from it the member's middle lies."""
    at, last = curve[:, 0], len(curve) - 1
    for sign, values in ((1, curve[:, 1]), (-1, -curve[:, 2])):
        # Runs of one value, such as a zone of steel, count as one point.
        edges = np.flatnonzero(abs(np.diff(values)) > 1e-6 * greatest) + 1
        runs = np.split(np.arange(last + 1), edges)
        levels = values[[run[0] for run in runs]]
        peaks = {int(levels.argmax())}
        if len(runs) > 1:
            peaks |= {0} if levels[0] > levels[1] else set()
            peaks |= {len(runs) - 1} if levels[-1] > levels[-2] else set()
        for peak in sorted(peaks):
            middle = float(at[runs[peak][[0, -1]]].mean())
            if levels[peak] > _LEAST_LABELLED * greatest:
                inward = int(middle <= at[0]) - int(middle >= at[last])
                yield middle, sign * float(values[runs[peak]].max()), inward


def _outermost(diagram: Diagram, member: int, at: float, value: float) -> float:
    """The furthest curve on the side of a value, unless that is far beyond it."""
    column = 1 if value > 0 else 2
    found = [
        np.interp(at, each[member][:, 0], each[member][:, column])
        for each in (diagram.main, diagram.elastic)
        if member in each
    ]
    steps = diagram.resistance.get(member, np.zeros((0, 3)))
    found += list(steps[(steps[:, 0] <= at + 1e-6) & (at - 1e-6 <= steps[:, 1]), 2])
    return value * max((each / value for each in found if 1 < each / value < 1.6), default=1.0)
