"""Members, supports and names."""

from dataclasses import replace

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.structure import Structure
from rcopt.report.pictures.canvas import AROUND, CORNERS, Canvas, Picture
from rcopt.report.pictures.styles import BLUE, GREY, INK, MEMBER, OPEN, SOLID, Style
from rcopt.report.pictures.view import View, sheets, whole

_SHORTEST_NAMED = 30.0  # pixels of member
_SQUARE = np.array([(-1.0, -1.0), (1, -1), (1, 1), (-1, 1)])
# Symbols stand under their node.
_TRIANGLE = np.array([(0.0, 0.0), (6, 10), (-6, 10)])
_GROUND = np.array([[(-10.0, 0.0), (10, 0)], *([(x, 0), (x - 4, 5)] for x in range(-8, 12, 4))])


def overview(structure: Structure) -> Picture:
    return _named(whole(structure, 560, 330), "structure")


def structure_sheets(structure: Structure) -> list[Picture]:
    """Sheets that name every member and node, if the overview is too small to."""
    if np.median(whole(structure, 560, 330).sizes) >= 2 * _SHORTEST_NAMED:
        return []
    return [_named(view, "names") for view in sheets(structure, 100)]


def _named(view: View, name: str) -> Picture:
    canvas, structure = Canvas(), view.structure
    draw_structure(canvas, view)
    is_beam = structure.type == "frame" and len({node.y for node in structure.nodes}) == 1
    title = f"The {'beam' if is_beam else structure.type}{' in plan' * view.in_plan}{view.sheet}"
    if np.median(view.sizes) >= _SHORTEST_NAMED:
        name_members(canvas, view, INK)
        _name_nodes(canvas, view, BLUE)
    width = float(np.ptp(view.ends[view.members, :, 0])) / view.scale
    height = float(np.ptp(view.ends[view.members, :, 1])) / view.scale
    size = " x ".join(f"{each:.5g}" for each in (width, height) if each > 1e-9)
    return canvas.picture(name, title if view.sheet else f"{title}, {size} m")


def draw_structure(canvas: Canvas, view: View, style: Style = MEMBER) -> None:
    members = view.structure.members
    canvas.lines(view.ends[view.members], style)
    if view.structure.type == "truss":
        pins = [point for _, point in view.nodes()]
    else:
        pins = [
            view.ends[index, end] + (5 - 10 * end) * view.tangent(index)
            for index in view.members.tolist()
            for end in (0, 1)
            if members[index].released[end]
        ]
    posts = {member.end for member in members if member.post}
    for node, point in view.nodes():
        if node in posts:
            canvas.lines([point + 4 * _SQUARE], SOLID)
            canvas.reserve(point + 4 * _SQUARE)
        elif any(view.structure.nodes[node].held):
            _draw_support(canvas, view, node, point)
    canvas.discs(pins, 2.3, replace(OPEN, stroke=style.stroke))


def name_members(canvas: Canvas, view: View, colour: str = GREY, side: int = -1) -> None:
    """With `side` -1, a name goes above its member or to its left, if there is room."""
    for index in view.members.tolist():
        way, (start, end) = side * view.underside(index), view.ends[index]
        if abs(way @ view.tangent(index)) > 0.3:
            way = view.tangent(index)[::-1] * [1, -1]
        way = np.sign(way.round(1))  # a sloping member is touched by a corner of its name
        name = view.structure.members[index].name
        for share in (0.5, 0.35, 0.65, 0.22, 0.78):
            if canvas.label(start + share * (end - start), name, [way, -way], colour, gap=2):
                break


def _name_nodes(canvas: Canvas, view: View, colour: str) -> None:
    for node, point in view.nodes():
        name = view.structure.nodes[node].name
        if not canvas.label(point, name, CORNERS, colour, gap=2.5, size=8.5):
            canvas.label(point, name, AROUND, colour, gap=7, size=8.5)


def _draw_support(canvas: Canvas, view: View, node: int, point: Floats) -> None:
    first, second, third = view.structure.nodes[node].held
    if view.in_plan:
        shape = point + 4.5 * _SQUARE * (1.0 if second or third else 0.85)
        canvas.lines([shape], OPEN if second or third else Style(INK, fill=GREY))
        canvas.reserve(shape)
        return
    is_grillage = view.structure.type == "grillage"
    x, y, clamped = (first, first, second or third) if is_grillage else (first, second, third)
    # The symbol stands away from the members, as far as what it holds allows.
    touching = np.isclose(view.ends[view.members], point).all(axis=2)
    inward = (view.ends[view.members][:, ::-1][touching] - point).mean(axis=0)
    sideways = (x and not y) or (clamped and (x or not y) and abs(inward[0]) > 2 * abs(inward[1]))
    if sideways:
        away = np.array([-1.0 if inward[0] >= 0 else 1.0, 0.0])
    else:
        away = np.array([0.0, -1.0 if inward[1] > 2 * abs(inward[0]) + 1 else 1.0])
    turn = np.array([[away[1], -away[0]], away])
    depth = 0.0 if clamped else 10.0
    if not clamped:
        canvas.lines([point + _TRIANGLE @ turn], OPEN)
    slides = not (x and y)
    face = point + (_GROUND[:1] + np.array([0, depth])) @ turn
    ground = point + (_GROUND + np.array([0, depth + 3.5 * slides])) @ turn
    canvas.lines([*face, *ground], Style(INK, 1.0))
    canvas.reserve(np.vstack([point, *ground]))
