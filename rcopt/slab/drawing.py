"""A slab in plan: once with its supports named, and once for the bars of each zone."""

import numpy as np
import shapely

from rcopt.arrays import Floats
from rcopt.report.drawing.sheet import Pen, Sheet
from rcopt.report.drawing.surface import TITLE
from rcopt.slab.listing.tables import layer_text
from rcopt.slab.model import Point, Ring, Slab
from rcopt.slab.pictures.plan import column_outline
from rcopt.slab.results import ZoneSteel

_MOST_BARS = 2000  # of one zone at one angle; with more, the label stands for them


def draw_slab(sheet: Sheet, slab: Slab, zones: tuple[ZoneSteel, ...]) -> None:
    origin, (width, height) = np.min(slab.outline, axis=0), 1e3 * np.ptp(slab.outline, axis=0)

    def place(points: Floats | Ring | Point) -> Floats:
        placed: Floats = 1e3 * (np.asarray(points) - origin)
        return placed

    def plan(pen: Pen, title: str, note: str) -> Pen:
        pen.text((0, height + 550), title, height=TITLE)
        pen.text((0, height + 300), note)
        for ring in (slab.outline, *slab.holes):
            pen.line("CONCRETE", place(ring), closed=True)
        for wall in slab.walls:
            pen.line("SUPPORTS", place((wall.start, wall.end)))
        for column in slab.columns:
            if (outline := column_outline(column)) is None:
                pen.circle("SUPPORTS", place(column.at), 60)
            else:
                pen.line("SUPPORTS", place(outline), closed=True)
        return pen

    sizes = f"Depth {slab.depth:g}, cover {slab.cover:g}. " if slab.depth and slab.cover else ""
    pen = plan(
        sheet.row(height + 800), "Plan", f"{sizes}Lower left: ({origin[0]:g}, {origin[1]:g}) m."
    )
    pen.dimension((0, 0), (width, 0), -500)
    pen.dimension((0, 0), (0, height), 500)
    corners = place(slab.outline)
    for kind, start, end in zip(slab.edges, corners, np.roll(corners, -1, axis=0), strict=True):
        if kind in ("simple", "clamped"):
            pen.line("SUPPORTS", [start, end])
        # The text runs along the edge, and never upside down.
        angle = (np.degrees(np.arctan2(*(end - start)[::-1])) + 89) % 180 - 89
        above = 60 * np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])
        pen.text((start + end) / 2 + above, kind, centred=True, angle=float(angle))
    for column in slab.columns:
        pen.text(place(column.at) + column.width / 2 + 80, column.name)
    for wall in slab.walls:
        pen.text(place((wall.start, wall.end)).mean(axis=0) + 80, wall.name)

    for rank, zone in enumerate(zones, start=1):
        pen = sheet.beside(2000) if rank % 2 else sheet.row(height + 800)
        note = "; ".join(map(layer_text, zone.layers))
        note += ". Bars end at the zone: add laps and anchorages." * bool(slab.materials)
        plan(pen, f"{zone.name} ({zone.face} face)", note)
        for rings in zone.polygons:
            for ring in rings:
                pen.line("ZONES", place(ring), closed=True)
            region = shapely.Polygon(place(rings[0]), [place(ring) for ring in rings[1:]])
            for layer in zone.layers:
                for bar in _bars(region, layer.angle, layer.bars.spacing):
                    pen.line(f"BARS-{zone.face.upper()}", bar)


def _bars(region: shapely.Polygon, angle: float, spacing: float | None) -> list[Floats]:
    if not spacing:
        return []
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    axes = np.array([[cos, sin], [-sin, cos]])
    local = shapely.get_coordinates(region) @ axes.T
    low, high = local.min(axis=0), local.max(axis=0)
    count = int(np.ceil((high[1] - low[1]) / spacing - 1e-6))
    if count > _MOST_BARS:
        return []
    levels = (low[1] + high[1]) / 2 + spacing * (np.arange(count) - (count - 1) / 2)
    ends = np.array([[(low[0] - 1, level), (high[0] + 1, level)] for level in levels]) @ axes
    pieces = shapely.get_parts(shapely.intersection(shapely.linestrings(ends), region))
    return [shapely.get_coordinates(each)[[0, -1]] for each in pieces if each.length > 1]
