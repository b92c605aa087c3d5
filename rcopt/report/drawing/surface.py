"""One view in mm, drawn alike on a DXF sheet and in an SVG picture."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from rcopt.arrays import Floats
from rcopt.report.pictures import styles
from rcopt.report.pictures.canvas import DOWN, RIGHT, Canvas, Point
from rcopt.report.pictures.styles import Style

TEXT, TITLE = 100.0, 175.0  # heights of capitals
_PIXELS = 0.074  # to a mm
_STYLES = {
    "CONCRETE": Style(styles.INK, 0.9),
    "AXES": Style(styles.GREY, 0.5, "9 2 2 2"),
    "SUPPORTS": Style(styles.GREY, 1.0),
    "BARS-TOP": Style(styles.VERMILION, 1.3),
    "BARS-BOTTOM": Style(styles.BLUE, 1.3),
    "BARS-SIDE": Style(styles.INK, 1.0),
    "BARS-COLUMN": Style(styles.BLUE, 1.3),
    "LINKS": Style(styles.GREEN, 0.6),
    "DIMENSIONS": Style(styles.GREY, 0.5),
}


class Surface(Protocol):
    def line(self, layer: str, points: Floats | Sequence[Point], closed: bool = False) -> None: ...

    def circle(self, layer: str, centre: Point, radius: float) -> None: ...

    def text(
        self, at: Point, text: str, centred: bool = False, height: float = TEXT, angle: float = 0.0
    ) -> None:
        """With its baseline at `at`. The angle is 0 or 90."""

    def dimension(self, start: Point, end: Point, offset: float) -> None:
        """Its line lies that far to the left, going from the start to the end."""

    def stamp(
        self,
        layer: str,
        kind: str,
        draw: Callable[..., None],
        details: tuple[Hashable, ...],
        at: Point,
        angle: float = 0.0,
        scale: float = 1.0,
    ) -> None:
        """What `draw(surface, *details)` makes, moved, turned and enlarged."""


@dataclass(frozen=True)
class CanvasSurface:
    canvas: Canvas
    origin: Point = (0.0, 0.0)
    angle: float = 0.0
    scale: float = 1.0

    def line(self, layer: str, points: Floats | Sequence[Point], closed: bool = False) -> None:
        placed = self._place(points)
        self.canvas.lines([np.vstack([placed, placed[: int(closed)]])], _STYLES[layer])

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self.canvas.discs(
            self._place(centre),
            round(radius * self.scale * _PIXELS, 2),
            Style(fill=_STYLES[layer].stroke),
        )

    def text(
        self, at: Point, text: str, centred: bool = False, height: float = TEXT, angle: float = 0.0
    ) -> None:
        size = round(1.4 * height * _PIXELS, 1)
        point, lift = self._place(at)[0], 0.35 * size
        if angle:
            self.canvas.upright_text(point, text, centred, size)
        else:
            self.canvas.text(
                point - (0, lift + 0.6 * size * centred), text, DOWN if centred else RIGHT, size
            )

    def dimension(self, start: Point, end: Point, offset: float) -> None:
        along = np.subtract(end, start) / math.dist(start, end)
        left = along[::-1] * [-1, 1]
        first, last = np.array([start, end]) + offset * left
        self.line("DIMENSIONS", [first, last])
        for point in (first, last):
            self.line("DIMENSIONS", [point - 40 * (along + left), point + 40 * (along + left)])
        angle = 90.0 * (abs(along[1]) > 0.5)
        self.text((first + last) / 2 + 40 * left, f"{math.dist(start, end):.0f}", True, TEXT, angle)

    def stamp(
        self,
        layer: str,
        kind: str,
        draw: Callable[..., None],
        details: tuple[Hashable, ...],
        at: Point,
        angle: float = 0.0,
        scale: float = 1.0,
    ) -> None:
        draw(replace(self, origin=at, angle=angle, scale=scale), *details)

    def _place(self, points: Floats | Point | Sequence[Point]) -> Floats:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        turned = self.scale * np.reshape(np.array(points), (-1, 2)) @ [[cos, sin], [-sin, cos]]
        placed: Floats = (turned + self.origin) * [_PIXELS, -_PIXELS]
        return placed
