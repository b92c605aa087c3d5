"""A whole structure: its centre lines with their names, and its steel where that is areas."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.lines import is_upright
from rcopt.model.structure import Structure
from rcopt.report.drawing.sheet import Pen, Sheet, width_of
from rcopt.report.drawing.surface import TEXT, TITLE
from rcopt.report.pictures.curves import steps

SUPPORT = np.array([(0.0, 0.0), (-130, -220), (130, -220)])


def draw_arrangement(sheet: Sheet, structure: Structure) -> None:
    pen, points = _begin(sheet, structure, f"The {structure.type}: centre lines")
    for member in structure.members:
        if member.post:
            pen.circle("SUPPORTS", points[member.end], 150)
            continue
        start, end = sorted(points[[member.start, member.end]].tolist())
        pen.line("AXES", np.array([start, end]))
        angle = np.arctan2(end[1] - start[1], end[0] - start[0])
        above = np.add(start, end) / 2 + 60 * np.array([-np.sin(angle), np.cos(angle)])
        pen.text(above, member.name, True, 1.25 * TEXT, float(np.degrees(angle)))
    for node, point in zip(structure.nodes, points, strict=True):
        pen.text(point + 70, node.name)
        if any(node.held):
            pen.line("SUPPORTS", point + SUPPORT, closed=True)


def draw_areas(
    sheet: Sheet,
    structure: Structure,
    title: str,
    depths: dict[int, float],
    areas: list[tuple[int, float, float, float]],
) -> None:
    """Each area has a member, a start and an end, and is positive in the member's underside."""
    pen, points = _begin(sheet, structure, f"{title}: areas in each face, mm2. These are not bars")
    merged = steps(each for each in areas if abs(each[3]) >= 0.5)
    for index, member in enumerate(structure.members):
        stretches, half = merged.get(index, np.zeros((0, 3))), depths[index] / 2
        origin, length = points[member.start], 1e3 * structure.length(member)
        cos, sin = (points[member.end] - origin) / length
        sense = 1 if (cos if abs(cos) > 1e-9 else sin) > 0 else -1
        axes = np.array([[cos, sin], [sense * sin, -sense * cos]])  # along, and to its underside
        outline = [(0, -half), (length, -half), (length, half), (0, half)]
        pen.line("CONCRETE", origin + np.array(outline) @ axes, closed=True)
        angle = float(np.degrees(np.arctan2(sense * sin, sense * cos)))
        for start, end, area in (stretches * [1e3, 1e3, 1]).tolist():
            face = "COLUMN" if is_upright(structure, index) else "BOTTOM" if area > 0 else "TOP"
            level, tick = np.sign(area) * (half - 50), np.sign(area) * (half - 90)
            bar = [(start, tick), (start, level), (end, level), (end, tick)]
            pen.line(f"BARS-{face}", origin + np.array(bar) @ axes)
            text = f"{abs(area):.0f}"
            height = TEXT * min((end - start) / width_of(text + " "), 0.7)
            # Out of the joints, where the stretch allows.
            reach = width_of(text, height) / 2
            clear = max(depths.values()) / 2 + reach + 30
            at = min(max((start + end) / 2, clear), length - clear)
            at = at if start + reach < at < end - reach else (start + end) / 2
            across = half + 60 + height if area > 0 else -half - 60
            pen.text(origin + np.array([at, across]) @ axes, text, True, height, angle)


def _begin(sheet: Sheet, structure: Structure, title: str) -> tuple[Pen, Floats]:
    points = 1e3 * np.array([(node.x, node.y) for node in structure.nodes])
    points -= points.min(axis=0)
    height = float(points[:, 1].max())
    pen = sheet.row(height + 1000)
    pen.text((0, height + 700), title, height=TITLE)
    return pen, points
