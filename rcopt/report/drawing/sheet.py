"""A DXF drawing in mm at full size, with text sized for a plot at 1:50."""

import io
import math
import re
from collections.abc import Callable, Hashable, Iterable, Sequence

import numpy as np
from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment as Align
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout

from rcopt.arrays import Floats
from rcopt.report.drawing.surface import TEXT, TITLE
from rcopt.report.names import printable
from rcopt.report.pictures.canvas import Point, text_width

# By name: the colour's number, and the line's weight in hundredths of a mm.
LAYERS = {
    "CONCRETE": (7, 25),
    "AXES": (8, 13),
    "SUPPORTS": (8, 35),
    "BARS-TOP": (30, 50),
    "BARS-BOTTOM": (150, 50),
    "BARS-SIDE": (7, 35),
    "BARS-COLUMN": (150, 50),
    "LINKS": (124, 18),
    "ZONES": (8, 18),
    "DIMENSIONS": (8, 13),
    "TEXT": (7, 18),
}
# CAD reads %%c, %<, and \U+ as codes. A joiner, which has no width, keeps them as text.
_CODE = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)")
_LONGEST_TEXT = 240


def literal(text: str) -> str:
    text = printable(text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…")
    return _CODE.sub("\\g<0>\N{WORD JOINER}", text).replace("^", "^ ")


def width_of(text: str, height: float = TEXT) -> float:
    return text_width(text, 1.4 * height)


class Pen:
    """Draws into the model or into a block, from an origin, and keeps the extent of its work."""

    def __init__(
        self, layout: BaseLayout, blocks: dict[Hashable, str], origin: Point = (0.0, 0.0)
    ) -> None:
        self.layout, self.origin = layout, np.asarray(origin, float)
        self._blocks = blocks
        self._reached: list[list[float]] = [self.origin.tolist()]

    @property
    def extent(self) -> Floats:
        """The lower left corner and the upper right one."""
        xs, ys = zip(*self._reached, strict=True)
        self._reached = [[min(xs), min(ys)], [max(xs), max(ys)]]
        return np.array(self._reached)

    def place(self, points: Floats | Point | Iterable[Point]) -> list[list[float]]:
        moved = np.reshape(np.array(points), (-1, 2)) + self.origin
        placed: list[list[float]] = moved.round(2).tolist()
        self._reached += placed
        return placed

    def line(self, layer: str, points: Floats | Sequence[Point], closed: bool = False) -> None:
        placed = self.place(points)
        if len(placed) == 2:
            self.layout.add_line(placed[0], placed[1], dxfattribs={"layer": layer})
        else:
            self.layout.add_lwpolyline(placed, close=closed, dxfattribs={"layer": layer})

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self.layout.add_circle(self.place(centre)[0], radius, dxfattribs={"layer": layer})

    def text(
        self, at: Point, text: str, centred: bool = False, height: float = TEXT, angle: float = 0.0
    ) -> None:
        """Write text with its baseline at `at`."""
        attributes = {"layer": "TEXT", "style": "RCOPT"}
        entity = self.layout.add_text(
            literal(text), height=height, rotation=angle, dxfattribs=attributes
        )
        entity.set_placement(self.place(at)[0], align=Align.CENTER if centred else Align.LEFT)
        if not angle:
            self.place(np.add(at, (width_of(text, height) / (1 + centred), height)))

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
        """The block that `draw(pen, *details)` makes. Each is made only once."""
        if (kind, details) not in self._blocks:
            name = self._blocks[kind, details] = f"{kind}-{len(self._blocks) + 1}"
            assert self.layout.doc
            draw(Pen(self.layout.doc.blocks.new(name), self._blocks), *details)
        attributes = {"layer": layer, "rotation": angle, "xscale": scale, "yscale": scale}
        self.layout.add_blockref(
            self._blocks[kind, details], self.place(at)[0], dxfattribs=attributes
        )

    def dimension(self, start: Point, end: Point, offset: float) -> None:
        """Its line lies that far to the left, going from the start to the end."""
        first, second = self.place([start, end])
        along = np.subtract(end, start) / math.dist(first, second)
        self.place(np.add(start, 1.3 * offset * along[::-1] * [-1, 1]))
        self.layout.add_aligned_dim(
            first, second, offset, dimstyle="RCOPT", dxfattribs={"layer": "DIMENSIONS"}
        ).render()


class Sheet:
    """Views are set out in rows, from the top left, each under the last."""

    def __init__(self, title: str, notes: Sequence[str]) -> None:
        self.document = document = new("R2013", units=units.MM)
        document.styles.add("RCOPT", font="arial.ttf")
        document.linetypes.add("AXIS", [400.0, 250.0, -60.0, 30.0, -60.0])
        for name, (colour, weight) in LAYERS.items():
            kind = "AXIS" if name in ("AXES", "ZONES") else "Continuous"
            document.layers.add(name, color=colour, lineweight=weight, linetype=kind)
        sizes = {"dimtxt": TEXT, "dimtsz": 40, "dimexo": 0, "dimexe": 60, "dimgap": 40}
        figures = {"dimtxsty": "RCOPT", "dimdec": 0, "dimlfac": 1, "dimtad": 1}
        document.dimstyles.add("RCOPT", dxfattribs=sizes | figures)
        self._blocks: dict[Hashable, str] = {}
        self._pens = [pen := Pen(document.modelspace(), self._blocks)]
        pen.text((0, 0), title, height=1.6 * TITLE)
        for rank, note in enumerate(notes):
            pen.text((0, -300 - 200 * rank), note)

    def row(self, headroom: float) -> Pen:
        """A pen at the left, that far under all that is drawn."""
        bottom = min(pen.extent[0, 1] for pen in self._pens)
        self._pens.append(
            Pen(self.document.modelspace(), self._blocks, (0.0, bottom - 600 - headroom))
        )
        return self._pens[-1]

    def beside(self, gap: float) -> Pen:
        last = self._pens[-1]
        self._pens.append(Pen(last.layout, self._blocks, (last.extent[1, 0] + gap, last.origin[1])))
        return self._pens[-1]

    def text(self) -> str:
        corners = np.vstack([pen.extent for pen in self._pens])
        low, high = corners.min(axis=0), corners.max(axis=0)
        model = self.document.modelspace()
        model.dxf.extmin, model.dxf.extmax = (*low, 0), (*high, 0)
        # It opens on the title and the first views, at a size that can be read.
        width = 1.1 * (high[0] - low[0])
        zoom.window(model, (low[0] - 500, max(low[1], -width)), (low[0] + width, high[1] + 500))
        stream = io.StringIO()
        self.document.write(stream)
        return stream.getvalue()
