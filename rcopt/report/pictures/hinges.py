"""Hinges at the design load. Each is a dial, filled by the share of its capacity that it uses."""

import math
from collections.abc import Iterable

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.structure import Structure
from rcopt.report.pictures.canvas import AROUND, Canvas, Picture
from rcopt.report.pictures.structure import draw_structure, name_members
from rcopt.report.pictures.styles import BLUE, GREY, OPEN, VERMILION, Style
from rcopt.report.pictures.view import View, sheets
from rcopt.results.collapse import Hinge

YIELDED = Style(VERMILION, 3.0)
_RADIUS = 6.0
_LABEL_SPACING = 26.0  # pixels


def hinges_by_member(structure: Structure, hinges: Iterable[Hinge]) -> dict[int, list[Hinge]]:
    index = {member.name: index for index, member in enumerate(structure.members)}
    found: dict[int, list[Hinge]] = {}
    for hinge in hinges:
        found.setdefault(index[hinge.member], []).append(hinge)
    return found


def hinge_pictures(
    structure: Structure, hinges: Iterable[Hinge], name: str, caption: str = ""
) -> list[Picture]:
    by_member = hinges_by_member(structure, hinges)
    pictures: list[Picture] = []
    for view in sheets(structure):
        shown = [
            (member, point, hinge)
            for member in view.members.tolist()
            for point, hinge in _spaced_out(view, member, by_member.get(member, []))
        ]
        if not shown:
            continue
        canvas = Canvas()
        draw_structure(canvas, view, Style(GREY, 1.3))
        canvas.lines((view.ends[m] for m, _, hinge in shown if hinge.kind != "bending"), YIELDED)
        for _, point, hinge in shown:
            if hinge.kind == "bending":
                _draw_dial(canvas, point, hinge)
        for member, point, hinge in shown:
            above = -view.underside(member)
            inward = view.ends[member].mean(axis=0) - point
            off_the_joint = point + 3 * inward / (np.hypot(*inward) + 5)
            canvas.label(off_the_joint, _text(hinge), [above, -above, *AROUND], gap=_RADIUS + 1)
        name_members(canvas, view, side=1)
        if shown[0][2].rotation_capacity is not None:
            title = "Hinges, and the share of rotation capacity used"
        else:
            title = f"Plastic {'stretch, mm' if structure.type == 'truss' else 'rotations, mrad'}"
        pictures.append(canvas.picture(name, title + view.sheet, "" if pictures else caption))
    return pictures


def _spaced_out(view: View, member: int, hinges: list[Hinge]) -> list[tuple[Floats, Hinge]]:
    """Where each is drawn. Of hinges too close to label, the most used stands for all."""
    length = view.structure.length(view.structure.members[member])
    margin = min(1.5 * _RADIUS / view.scale, length / 2)
    kept: dict[float, Hinge] = {}
    for hinge in sorted(hinges, key=_utilisation, reverse=True):
        at = min(max(hinge.position, margin), length - margin)
        at = at if hinge.kind == "bending" else length / 2
        if all(abs(at - other) * view.scale > _LABEL_SPACING for other in kept):
            kept[at] = hinge
    return [(view.at(member, at), hinge) for at, hinge in kept.items()]


def _utilisation(hinge: Hinge) -> float:
    """Rotation over capacity, or the rotation itself where no capacity is known."""
    if hinge.rotation_capacity == 0:
        return math.inf
    return abs(hinge.rotation) / (hinge.rotation_capacity or 1.0)


def _text(hinge: Hinge) -> str:
    if hinge.rotation_capacity is None:
        return f"{1e3 * hinge.rotation:.3g}"
    if _utilisation(hinge) < 0.005:
        return "<1%"
    return f"{100 * _utilisation(hinge):.0f}%" if hinge.rotation_capacity else "no capacity"


def _draw_dial(canvas: Canvas, centre: Floats, hinge: Hinge) -> None:
    canvas.discs([centre], _RADIUS, OPEN)
    canvas.reserve(centre[None], _RADIUS - 2)
    if hinge.rotation_capacity is not None:
        share = min(_utilisation(hinge), 1.0)
        angles = np.linspace(0, 2 * np.pi * share, 2 + int(16 * share))
        rim = centre + (_RADIUS - 0.5) * np.c_[np.sin(angles), -np.cos(angles)]
        colour = VERMILION if _utilisation(hinge) > 1.001 else BLUE
        canvas.lines([np.vstack([centre, rim])], Style(fill=colour))
