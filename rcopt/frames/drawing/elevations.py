"""A line of members in elevation, or a part of one: its bars in their place and drawn out beside
it."""

from itertools import pairwise
from string import ascii_lowercase

import numpy as np
import shapely

from rcopt.arrays import Floats
from rcopt.frames.drawing.sections import CrossSection
from rcopt.frames.drawing.strips import DrawnBar, Strip
from rcopt.model.reinforced import TOP
from rcopt.report.drawing.arrangement import SUPPORT
from rcopt.report.drawing.sheet import width_of
from rcopt.report.drawing.surface import TEXT, Surface

_BEYOND = 700.0  # mm shown past each end of a part
_STUB = 300.0  # of each neighbour, and of each support
_PITCH = 230.0  # between bars that are drawn out
_SMALL = 0.85 * TEXT


class Elevation:
    """Between two places along the strip. Its own coordinates are those of the line."""

    def __init__(self, strip: Strip, low: float, high: float) -> None:
        self.strip, self.low, self.high = strip, low, high
        self.frame, members = strip.provision.frame, strip.within(low, high)
        self.top, self.bottom = (
            self.frame.outlines.top[members].max(),
            self.frame.outlines.bottom[members].min(),
        )
        # At the ends of the line, all of every bar is shown.
        self.window = (
            low - _BEYOND
            if low > 1
            else min([-_BEYOND, *(each.path.ends[0] - 100 for each in strip.bars)]),
            high + _BEYOND
            if high < strip.offsets[-1] - 1
            else max(
                [high + _BEYOND, *(each.path.corners[:, 0].max() + 100 for each in strip.bars)]
            ),
        )
        self.bars = [
            each for each in strip.bars if each.path.ends[0] < high and each.path.ends[1] > low
        ]
        self._above = self._drawn_out(
            [each for each in self.bars if each.path.face == TOP], 1, self.top + _STUB + 330
        )
        self._links_at = self.bottom - _STUB - 170
        self._label_rows = self._link_labels()
        self._dimension_at = (
            self._links_at - 150 * max(row for *_, row in [(0,), *self._label_rows]) - 330
        )
        self._below = self._drawn_out(
            [each for each in self.bars if each.path.face != TOP], -1, self._dimension_at - 330
        )

    @property
    def reach(self) -> tuple[float, float]:
        """Across the line: how far the view goes toward the bottom face, and toward the top."""
        lowest = min([self._dimension_at, *(curve[:, 1].min() for _, _, curve in self._below)])
        return lowest - 100, max(
            [self.top + _STUB + 200, *(curve[:, 1].max() for _, _, curve in self._above)]
        ) + 200

    def draw(self, surface: Surface) -> None:
        self._concrete(surface)
        self._links(surface)
        for bar in self.strip.bars:
            self._clipped(surface, self.strip.layer(bar.path), bar.path.curve)
        for bar, level, curve in (*self._above, *self._below):
            self._clipped(surface, self.strip.layer(bar.path), curve)
            self._text(surface, (sum(self._label_span(bar)) / 2, level + 45), self._label(bar))
        self._sections(surface)

    def _concrete(self, surface: Surface) -> None:
        frame, strip = self.frame, self.strip
        box = shapely.box(self.window[0], self.bottom - _STUB, self.window[1], self.top + _STUB)
        outline = frame.outlines.of(strip.number, with_foundations=False).boundary & box
        for part in shapely.get_parts(shapely.line_merge(outline)):
            surface.line("CONCRETE", strip.place(shapely.get_coordinates(part)))
        for member in strip.line.members:
            if flange := frame.sections.flange_depth[member]:
                under = frame.outlines.top[member] - flange
                self._clipped(
                    surface,
                    "DIMENSIONS",
                    np.array([(at, under) for at in frame.outlines.extent(member)]),
                )
        shown = [
            (node, at)
            for node, at in zip(strip.line.nodes, strip.offsets, strict=True)
            if self.low - 1 < at < self.high + 1
        ]
        for node, at in shown:
            surface.line(
                "AXES", strip.place([(at, self.top + _STUB + 200), (at, self._dimension_at - 60)])
            )
            name = frame.structure.nodes[node].name[:14]
            self._text(surface, (at + 50, self.top + _STUB + 80), name, centred=False, height=TEXT)
            self._support(surface, node, at)
        for (_, start), (_, end) in pairwise(shown):
            first, last = strip.place(
                [(start, self._dimension_at + 100), (end, self._dimension_at + 100)]
            )
            surface.dimension(first, last, -100)

    def _support(self, surface: Surface, node: int, at: float) -> None:
        frame, strip = self.frame, self.strip
        if not any(frame.structure.nodes[node].held):
            return
        ends = [
            (end, 2 * side - 1)
            for bay in np.flatnonzero(frame.bays.line == strip.number)
            for side, end in enumerate(frame.bays.ends[bay])
            if end.node == node
        ]
        for end, way in ends[:1]:
            low, high = sorted((at - way * 1e3 * end.face, at + way * 1e3 * end.reach))
            under = frame.outlines.bottom[end.member]
            if end.is_support and frame.is_column[end.member]:
                surface.line(
                    "SUPPORTS",
                    strip.place(
                        [(at, under - _STUB), (at, frame.outlines.top[end.member] + _STUB)]
                    ),
                )
            elif end.reach and (end.is_direct or end.assumed):
                surface.line(
                    "SUPPORTS",
                    strip.place(
                        [(low, under - _STUB), (low, under), (high, under), (high, under - _STUB)]
                    ),
                )
                self._text(
                    surface,
                    (high + 40, under - 200),
                    f"{high - low:.0f}" + " assumed" * bool(end.assumed),
                    centred=False,
                )
            elif end.reach:
                surface.line("SUPPORTS", strip.place(np.add(SUPPORT, (at, under))), closed=True)

    def _links(self, surface: Surface) -> None:
        outlines = self.frame.outlines
        for run in self.strip.links:
            (start, end), member = run.ends, run.links.member
            step = (end - start) / max(run.count, 1)
            shown = [
                at
                for rank in range(run.count)
                if self.window[0] < (at := start + (rank + 0.5) * step) < self.window[1]
            ]
            if shown:
                top, height = (
                    outlines.top[member] - run.inset,
                    self.frame.sections.depth[member] - 2 * run.inset,
                )
                details = len(shown), round(step, 1), round(float(height), 1)
                surface.stamp(
                    "LINKS",
                    "LINKS",
                    _draw_links,
                    details,
                    self.strip.place([(shown[0], top)])[0],
                    90 * self.strip.is_upright,
                )
            if start < self.high and end > self.low:
                ticks = [(start, 60), (start, 0), (end, 0), (end, 60)]
                self._clipped(surface, "DIMENSIONS", np.add(ticks, (0, self._links_at + 110)))
        for text, at, row in self._label_rows:
            self._text(surface, (at, self._links_at - 150 * row), text)

    def _link_labels(self) -> list[tuple[str, float, int]]:
        """Each with its place, and the first row in which it meets no other."""
        found: list[tuple[str, float, int]] = []
        for run in sorted(self.strip.links, key=lambda run: run.ends):
            low, high = max(run.ends[0], self.low), min(run.ends[1], self.high)
            at, row = (low + high) / 2, 0
            for text in run.labels if high > low + 1 else ():
                while any(
                    row == other and abs(at - place) < width_of(text + name, _SMALL) / 2 + 60
                    for name, place, other in found
                ):
                    row += 1
                found.append((text, at, row))
        return found

    def _label(self, bar: DrawnBar) -> str:
        """With the distance of its start, or of its first corner, from the nearest node."""
        start, strip = bar.path.ends[0], self.strip
        node, at = min(
            zip(strip.line.nodes, strip.offsets, strict=True), key=lambda pair: abs(pair[1] - start)
        )
        offset = f" {'-' if start < at else '+'} {abs(start - at):.0f}" * (abs(start - at) >= 0.5)
        face = (", right" * strip.is_upright, ", left" * strip.is_upright, ", sides")[bar.path.face]
        return f"{bar.label}{face}, from {self.frame.structure.nodes[node].name[:14]}{offset}"

    def _label_span(self, bar: DrawnBar) -> tuple[float, float]:
        half = width_of(self._label(bar), _SMALL) / 2 + 80
        low, high = max(bar.path.ends[0], self.window[0]), min(bar.path.ends[1], self.window[1])
        middle = max(min((low + high) / 2, self.high - half), self.low + half)
        return middle - half, middle + half

    def _drawn_out(
        self, bars: list[DrawnBar], way: int, base: float
    ) -> list[tuple[DrawnBar, float, Floats]]:
        """Each bar with the level nearest to the member at which it and its label meet no other."""
        taken, found = list[shapely.Geometry](), []
        for bar in sorted(bars, key=lambda each: each.path.ends[1] - each.path.ends[0]):
            curve, (low, high) = bar.path.curve - (0, bar.path.height), self._label_span(bar)
            level = base - way * (way * curve[:, 1]).min()
            while True:
                moved = np.add(curve, (0, level))
                room = shapely.LineString(moved).buffer(60, 1) | shapely.box(
                    low, level, high, level + 150
                )
                if not shapely.intersects(room, taken).any():
                    break
                level += way * _PITCH
            taken.append(room)
            found.append((bar, level, moved))
        return found

    def _sections(self, surface: Surface) -> None:
        """A beam is cut beside each support and between them, and a column at mid-height."""
        frame, strip, count = self.frame, self.strip, 0
        for bay in np.flatnonzero(frame.bays.line == strip.number):
            low, high = 1e3 * (frame.bays.faces[:, bay] - frame.chainage.line_start[strip.number])
            middle = CrossSection.at(strip, (low + high) / 2)
            pitch = max(middle.size[strip.is_upright], 1500) + 200
            places = (
                [low + 150, (low + high) / 2, high - 150]
                if high - low > 3 * pitch and not frame.bays.is_column[bay]
                else [(low + high) / 2]
            )
            for rank, at in enumerate(places):
                letter, count = ascii_lowercase[count % 26], count + 1
                if not self.low <= at < self.high:
                    continue
                surface.line("DIMENSIONS", strip.place([(at, self.top + 30), (at, self.top + 200)]))
                self._text(surface, (at + 30, self.top + 80), letter, centred=False, height=TEXT)
                section, along = (
                    CrossSection.at(strip, at),
                    low + (high - low) * (rank + 0.5) / len(places),
                )
                width, height = section.size
                x, y = strip.place(
                    [(along, self.reach[0] - (width / 2 + 250 if strip.is_upright else 350))]
                )[0]
                section.draw(
                    surface,
                    x,
                    y + height / 2 * strip.is_upright,
                    f"{frame.names[section.member][:14]} {letter}",
                )

    def _clipped(self, surface: Surface, layer: str, points: Floats) -> None:
        inside = shapely.clip_by_rect(
            shapely.LineString(points), self.window[0], -1e6, self.window[1], 1e6
        )
        for part in shapely.get_parts(inside):
            surface.line(layer, self.strip.place(shapely.get_coordinates(part)))

    def _text(
        self,
        surface: Surface,
        at: tuple[float, float],
        text: str,
        centred: bool = True,
        height: float = _SMALL,
    ) -> None:
        surface.text(self.strip.place([at])[0], text, centred, height, 90 * self.strip.is_upright)


def _draw_links(surface: Surface, count: int, step: float, height: float) -> None:
    for rank in range(count):
        surface.line("LINKS", [(rank * step, 0.0), (rank * step, -height)])
