"""An SVG picture in pixels, y downward, which grows to hold all that is drawn on it."""

import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from rcopt.arrays import Floats
from rcopt.report.names import printable
from rcopt.report.pictures.styles import INK, Style

Point: TypeAlias = Floats | tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float]  # left, top, right, bottom

UP, DOWN, LEFT, RIGHT = (0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)
CORNERS = ((1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0))
AROUND = (UP, DOWN, RIGHT, LEFT, *CORNERS)
_MARGIN = 6.0
_LONGEST_LABEL = 28


@dataclass(frozen=True)
class Picture:
    name: str  # of its file
    svg: str
    width: float
    caption: str = ""


def text_width(text: str, size: float) -> float:
    """A little more than Arial needs."""

    def ems(character: str) -> float:
        if character in "mwMW%@&…" or unicodedata.east_asian_width(character) in "WF":
            return 1.0
        return 0.34 if character in " .,:;/()-fijlrtI'" else 0.76 if character.isupper() else 0.58

    return size * sum(map(ems, text))


def shortened(text: str, longest: int = _LONGEST_LABEL) -> str:
    return text if len(text) <= longest else f"{text[: longest - 7]}…{text[-6:]}"


class Canvas:
    def __init__(self) -> None:
        self._shapes = Element("g", {"stroke-linejoin": "round"})
        # The white edge keeps text legible where it crosses a line.
        halo = {"stroke": "#fff", "stroke-width": "2.5", "stroke-linejoin": "round"}
        self._texts = Element("g", {"fill": INK, "paint-order": "stroke", **halo})
        self._taken: list[Box] = []
        self.low, self.high = np.full(2, np.inf), np.full(2, -np.inf)

    def lines(self, lines: Iterable[Floats | Sequence[Point]], style: Style) -> None:
        """One path of many polylines. They are closed if the style has a fill."""
        arrays = [points for line in lines if len(points := np.asarray(line, float)) > 1]
        if not arrays:
            return
        self._cover(np.concatenate(arrays))
        end = "Z" if style.fill else ""
        moves = (
            "M" + " ".join(f"{value:g}" for value in points.round(1).ravel().tolist()) + end
            for points in arrays
        )
        SubElement(self._shapes, "path", {"d": "".join(moves), **style.attributes()})

    def discs(self, centres: Iterable[Point], radius: float, style: Style) -> None:
        points = np.unique(np.reshape(list(centres), (-1, 2)).round(1), axis=0)
        if len(points):
            self._cover(np.r_[points - radius, points + radius])
            arc = f"a{radius:g} {radius:g} 0 1 0 "
            circle = f"{arc}{2 * radius:g} 0{arc}{-2 * radius:g} 0"
            path = "".join(f"M{x - radius:g} {y:g}{circle}" for x, y in points.tolist())
            SubElement(self._shapes, "path", {"d": path, **style.attributes()})

    def text(
        self, at: Point, text: str, way: Point = RIGHT, size: float = 10, colour: str = INK
    ) -> None:
        """Text that stands to that side of a point, whatever is there."""
        self._write(_box(at, text, way, size, 0.0), text, way, size, colour)

    def upright_text(self, at: Point, text: str, centred: bool, size: float) -> None:
        """Text that reads upward, with its baseline at a point."""
        x, y, length = float(at[0]), float(at[1]), text_width(text, size)
        foot = y + length / 2 * centred
        element = self._write((x - size, foot - length, x, foot), text, RIGHT, size, INK)
        element.attrib |= {
            "x": "0",
            "y": "0",
            "transform": f"translate({x:.1f} {y:.1f})rotate(-90)",
        }
        element.attrib |= {"text-anchor": "middle"} if centred else {}

    def label(
        self,
        at: Point,
        text: str,
        ways: Iterable[Point] = AROUND,
        colour: str = INK,
        gap: float = 3.0,
        size: float = 9.5,
    ) -> bool:
        """Text on the first side of a point that has room. Returns whether any had."""
        text = shortened(text)
        for way in ways:
            left, top, right, bottom = box = _box(at, text, way, size, gap)
            if not any(
                left < r + 2 and k - 2 < right and top < b and t < bottom
                for k, t, r, b in self._taken
            ):
                self._write(box, text, way, size, colour)
                return True
        return False

    def reserve(self, points: Floats, margin: float = 0.0) -> None:
        """Keep labels off the box around some points."""
        (left, top), (right, bottom) = points.min(0) - margin, points.max(0) + margin
        self._taken.append((float(left), float(top), float(right), float(bottom)))

    def key(self, entries: Iterable[tuple[str, Style]]) -> None:
        """A legend under all that is drawn so far."""
        left, y = float(self.low[0]), float(self.high[1]) + 16
        x, right = left, max(float(self.high[0]), left + 240)
        for name, style in entries:
            width = 40 + text_width(name, 10)
            if x > left and x + width - 14 > right:
                x, y = left, y + 15
            patch = [(x, y - 4), (x + 20, y - 4), (x + 20, y + 4), (x, y + 4)]
            self.lines([patch if style.fill else [(x, y), (x + 20, y)]], style)
            self.text((x + 25, y), name)
            x += width

    def note(self, text: str) -> None:
        """Lines of text under all that is drawn so far."""
        left, top = float(self.low[0]), float(self.high[1])
        for rank, line in enumerate(self._wrapped(text, 10)):
            self.text((left + 10 * (rank > 0), top + 10 + 13 * rank), line)

    def picture(self, name: str, title: str, caption: str = "") -> Picture:
        if not np.isfinite(self.low).all():
            self._cover(np.zeros((1, 2)))
        left, top = float(self.low[0]), float(self.low[1])
        for rank, line in enumerate(reversed(self._wrapped(title, 12))):
            box = _box((left, top - 14 - 15 * rank), line, RIGHT, 12, 0.0)
            self._write(box, line, RIGHT, 11, INK).set("font-weight", "bold")
        x, y = np.floor(self.low - _MARGIN)
        width, height = np.ceil(self.high + _MARGIN) - (x, y)
        frame = {"width": f"{width:g}", "height": f"{height:g}"}
        svg = Element("svg", frame, xmlns="http://www.w3.org/2000/svg", role="img")
        svg.set("viewBox", f"{x:g} {y:g} {width:g} {height:g}")
        svg.set("font-family", "Arial, Helvetica, 'Liberation Sans', sans-serif")
        SubElement(svg, "title").text = printable(title)
        SubElement(svg, "rect", frame, x=f"{x:g}", y=f"{y:g}", fill="#fff")
        svg.extend([self._shapes, self._texts])
        return Picture(name, tostring(svg, "unicode"), float(width), caption)

    def _write(self, box: Box, text: str, way: Point, size: float, colour: str) -> Element:
        left, top, right, bottom = box
        self._taken.append(box)
        self._cover(np.reshape(box, (2, 2)))
        side = _side(way[0])
        x, y = (left + right - side * (right - left)) / 2, (top + bottom) / 2 + 0.35 * size
        element = SubElement(self._texts, "text", x=f"{x:.1f}", y=f"{y:.1f}")
        element.set("font-size", f"{size:g}")
        if side < 1:
            element.set("text-anchor", "end" if side else "middle")
        if colour != INK:
            element.set("fill", colour)
        element.text = printable(text)
        return element

    def _wrapped(self, text: str, size: float) -> list[str]:
        room = max(float(self.high[0] - self.low[0]), 290)
        return textwrap.wrap(text, max(int(len(text) * room / (text_width(text, size) or 1)), 1))

    def _cover(self, points: Floats) -> None:
        self.low = np.minimum(self.low, points.min(axis=0))
        self.high = np.maximum(self.high, points.max(axis=0))


def _side(component: float) -> int:
    return 0 if abs(component) < 0.35 else 1 if component > 0 else -1


def _box(at: Point, text: str, way: Point, size: float, gap: float) -> Box:
    across, down = text_width(text, size) / 2, 0.6 * size
    x = float(at[0]) + _side(way[0]) * (across + gap)
    y = float(at[1]) + _side(way[1]) * (down + gap)
    return x - across, y - down, x + across, y + down
