"""The forces in a truss. Each bar is as thick as its greatest force."""

import numpy as np

from rcopt.model.structure import Structure
from rcopt.report.pictures.canvas import Canvas, Picture, text_width
from rcopt.report.pictures.curves import Diagram
from rcopt.report.pictures.structure import draw_structure
from rcopt.report.pictures.styles import BLUE, GREEN, GREY, VERMILION, WHITE, Style
from rcopt.report.pictures.view import View, sheets
from rcopt.report.printer import decimals_for, fixed

_RESISTANCE = "resistance provided"


def truss_pictures(structure: Structure, diagram: Diagram) -> list[Picture]:
    """A bar has no room for three pairs of values, so each pair has a picture of its own."""
    layers = [
        (diagram.main_name, {m: rows[:, 1:] for m, rows in diagram.main.items()}),
        ("elastic envelope", {m: rows[:, 1:] for m, rows in diagram.elastic.items()}),
        (_RESISTANCE, {m: rows[:, 2] for m, rows in diagram.resistance.items()}),
    ]
    greatest = diagram.greatest(list(diagram.main)) or 1.0
    pictures = []
    for name, values in layers:
        forces = {
            member: [x for x in (max(each.max(), 0), min(each.min(), 0)) if abs(x) > greatest / 1e4]
            for member, each in values.items()
        }
        for view in sheets(structure) if forces else ():
            canvas = _drawn(view, forces, greatest, name is _RESISTANCE)
            title = f"{diagram.title}, {diagram.unit}: {name}{view.sheet}"
            pictures.append(canvas.picture(f"{diagram.name}-{name}", title))
    return pictures


def _drawn(view: View, forces: dict[int, list[float]], most: float, resists: bool) -> Canvas:
    canvas = Canvas()
    loaded = [member for member in view.members.tolist() if forces.get(member)]
    for member in loaded:
        force = max(forces[member], key=abs)
        colour = GREEN if resists else BLUE if force > 0 else VERMILION
        canvas.lines([view.ends[member]], Style(colour, 1 + 5 * abs(force) / most))
    draw_structure(canvas, view, Style(GREY, 0.4))
    level = view.ends[view.members, :, 1].mean()
    for member in loaded:
        texts = [fixed(force, decimals_for(most, range(10))) for force in forces[member]]
        if texts[1:] == [f"-{texts[0]}"]:
            texts = [f"\N{PLUS-MINUS SIGN}{texts[0]}"]
        side, middle = view.underside(member), view.ends[member].mean(axis=0)
        if abs(side[1]) > 0.95:
            outward = side if middle[1] > level else -side
            canvas.label(middle, " / ".join(texts), [outward, -outward], gap=4)
            continue
        for rank, text in enumerate(texts):
            centre = middle + np.array([0.0, 12 * rank - 6 * (len(texts) - 1)])
            if canvas.label(centre, text, [(0.0, 0.0)]):
                x, y = text_width(text, 9.5) / 2 + 1, 6.2
                plate = centre + np.array([(-x, -y), (x, -y), (x, y), (-x, y)])
                canvas.lines([plate], Style(fill=WHITE))
    if not resists:
        senses = {"tension": BLUE, "compression": VERMILION}
        canvas.key((f"greater in {sense}", Style(colour, 3)) for sense, colour in senses.items())
    return canvas
