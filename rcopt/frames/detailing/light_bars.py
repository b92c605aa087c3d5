"""Bars that carry no design force: the corners of a wider span, and the sides of a deep web."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, pairwise

import numpy as np

from rcopt.frames.detailing.rows import BarRow, round_up
from rcopt.frames.structure.frame import ConcreteFrame
from rcopt.frames.structure.least_steel import skin_steel
from rcopt.frames.structure.sections import bar_area
from rcopt.model.reinforced import SIDE, TOP

_THINNEST_SIDE_BAR = 10.0  # mm
_CLEAR = 25.0  # mm between the ends of such bars and the cover


def hangers(frame: ConcreteFrame, members: list[int], tops: list[BarRow]) -> Iterator[BarRow]:
    """The top bars are set to the narrowest member, so a much wider one needs its own corners."""
    sizes, widths = [row.diameter for row in tops], frame.sections.width
    room = 2 * (min(sizes) + float(frame.code.clear_spacing(max(sizes))))
    for member in members:
        if widths[member] >= widths[list(members)].min() + room:
            yield from _along(frame, member, BarRow(TOP, 1, 2, min(sizes), (0.0, 0.0)))


def side_bars(frame: ConcreteFrame, member: int) -> Iterator[BarRow]:
    """The lightest pairs that give a deep web its skin steel."""
    rules, section, stock = (
        frame.code.detailing,
        frame.concrete.sections[member],
        frame.concrete.materials.steel.bars,
    )
    if section.depth < rules.deep_web:
        return

    def levels_for(size: float) -> list[float]:
        fewest = math.ceil((section.depth - 2 * section.edge(size) - size) / rules.skin_spacing) - 1
        return next(
            levels
            for levels in (section.side_levels(pairs, size) for pairs in count(fewest))
            if all(
                area >= least
                for area, least in skin_steel(frame, member, levels, 2 * bar_area(size))
            )
        )

    options = {
        size: levels_for(size) for size in stock if size >= min(_THINNEST_SIDE_BAR, max(stock))
    }
    size = min(options, key=lambda each: len(options[each]) * bar_area(each))
    for level in options[size]:
        yield from _along(frame, member, BarRow(SIDE, 1, 2, size, (0.0, 0.0), level=level))


def _along(frame: ConcreteFrame, member: int, row: BarRow) -> Iterator[BarRow]:
    """Over a member's length, in equal pieces that are no longer than the stock."""
    low, high = frame.outlines.extent(member)
    lap = round_up(2 * frame.code.detailing.least_lap(row.diameter))
    inset = frame.sections.least_cover[member] + row.diameter + _CLEAR + lap / 2
    pieces = math.ceil((high - low) / (1e3 * frame.concrete.detailing.stock_length - lap))
    for start, end in pairwise(np.linspace(low + inset, high - inset, pieces + 1).tolist()):
        yield replace(row, ends=(start - lap / 2, end + lap / 2)).to_length()
