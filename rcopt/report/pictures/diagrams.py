"""Diagrams of a force along the members. A moment stands on the side that it stretches."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from rcopt.arrays import Floats
from rcopt.model.structure import Structure
from rcopt.report.pictures import styles
from rcopt.report.pictures.canvas import UP, Canvas, Picture
from rcopt.report.pictures.curves import Diagram, Envelope
from rcopt.report.pictures.peaks import label_peaks
from rcopt.report.pictures.structure import draw_structure, name_members
from rcopt.report.pictures.styles import Style
from rcopt.report.pictures.view import View, sheets, unrolled, upright_members

_MOST_TOGETHER = 3  # members; with more, a frame's beams and columns are drawn apart
_MOST_WITH_ELASTIC_VALUES = 6
_GRID_LINE = Style(styles.PALE, 0.5, "2 2")


def diagram_pictures(structure: Structure, diagram: Diagram) -> list[Picture]:
    views = unrolled(structure) if structure.type == "grillage" else sheets(structure)
    upright = upright_members(structure)
    groups = {"": np.ones(len(upright), bool)}
    if structure.type == "frame" and len(upright) > _MOST_TOGETHER and 0 < upright.mean() < 1:
        groups = {"beams": ~upright, "columns": upright}
    noise = 1e-9 * diagram.greatest(list(range(len(upright))))
    pictures = []
    for group, chosen in groups.items():
        greatest = diagram.greatest(np.flatnonzero(chosen).tolist())
        for view in views if greatest > noise else ():
            if members := view.members[chosen[view.members]].tolist():
                canvas = Canvas()
                if view.beams:
                    _draw_unrolled(canvas, view, diagram, greatest)
                else:
                    _draw(canvas, view, members, diagram, greatest)
                    name_members(canvas, replace(view, members=np.array(members)))
                canvas.key(_key(diagram, members))
                where = f" in the {group}" * bool(group)
                title = f"{diagram.title}{where}, {diagram.unit}{view.sheet}"
                pictures.append(canvas.picture(f"{diagram.name}-{group}", title))
    return pictures and [replace(pictures[0], caption=diagram.caption), *pictures[1:]]


def _key(diagram: Diagram, members: list[int]) -> Iterator[tuple[str, Style]]:
    yield diagram.main_name, styles.DESIGN
    if diagram.elastic:
        yield diagram.main_name.replace("design", "elastic"), styles.ELASTIC
    if any(member in diagram.resistance for member in members):
        yield "resistance provided", styles.RESISTANCE


def _amplitude(view: View) -> float:
    """The pixels that the greatest value takes."""
    if view.structure.type == "grillage":
        return 38.0
    if np.ptp(view.ends[..., 1]) < 1e-6 or np.ptp(view.ends[..., 0]) < 1e-6:
        return 95.0
    upright = upright_members(view.structure)
    sizes = np.hypot(*np.diff(view.ends, axis=1)[:, 0].T)
    usual = min(np.median(each) for each in (sizes[upright], sizes[~upright]) if len(each))
    return float(np.clip(0.46 * usual, 12, 65))


def _draw(canvas: Canvas, view: View, members: list[int], diagram: Diagram, most: float) -> None:
    scale = diagram.side * _amplitude(view) / most

    def sides(curves: Envelope, member: int) -> tuple[Floats, Floats]:
        at, high, low = _with_zeros(curves[member]).T
        positive, negative = scale * high.clip(0), scale * low.clip(None, 0)
        return view.at(member, at, positive), view.at(member, at, negative)

    for member in members:
        high, low = sides(diagram.main, member)
        canvas.lines([np.vstack([_simplified(high), _simplified(low)[::-1]])], styles.DESIGN)
    elastic = [m for m in members if m in diagram.elastic]
    canvas.lines(
        (_simplified(s) for m in elastic for s in sides(diagram.elastic, m)), styles.ELASTIC
    )
    resisted = [m for m in members if m in diagram.resistance]
    steps = (each for m in resisted for each in _step_lines(view, m, diagram.resistance[m], scale))
    canvas.lines(steps, styles.RESISTANCE)
    draw_structure(canvas, view, styles.FAINT)
    canvas.lines(view.ends[members], Style(styles.INK, 1.3))

    peaks = [(diagram.main, members, styles.BLUE)]
    if len(members) <= _MOST_WITH_ELASTIC_VALUES and not view.beams:
        peaks.append((diagram.elastic, elastic, styles.VERMILION))
    label_peaks(canvas, view, diagram, peaks, most, scale)


def _draw_unrolled(canvas: Canvas, view: View, diagram: Diagram, greatest: float) -> None:
    """Each beam to its own scale, under a row of names."""
    for beam in map(list, view.beams):
        own = replace(view, members=np.array(beam))
        _draw(canvas, own, beam, diagram, max(diagram.greatest(beam), greatest / 1e3))
        lift = np.array([0.0, _amplitude(view) + 24])
        canvas.lines(([point, point - lift] for _, point in own.nodes()), _GRID_LINE)
        for node, point in own.nodes():
            canvas.label(point - lift, view.structure.nodes[node].name, [UP], gap=0, size=8.5)
        name_members(canvas, replace(own, ends=view.ends - lift + np.array([0, 12])))
    canvas.note("Each beam is drawn to a scale of its own.")


def _step_lines(view: View, member: int, steps: Floats, scale: float) -> list[Floats]:
    """Steps that follow each other on one side are joined."""
    apart = abs(steps[1:, 0] - steps[:-1, 1]) > 1e-6
    apart |= steps[1:, 2] * steps[:-1, 2] < 0
    return [
        view.at(member, run[:, :2].ravel(), scale * run[:, [2, -1]].ravel())
        for run in np.split(steps, np.flatnonzero(apart) + 1)
    ]


def _with_zeros(curve: Floats) -> Floats:
    """The envelope, with a row added wherever either of its sides changes sign."""
    row, side = np.nonzero(curve[:-1, 1:] * curve[1:, 1:] < 0)
    before, after = curve[row, side + 1], curve[row + 1, side + 1]
    share = before / (before - after)
    zeros = curve[row] + share[:, None] * (curve[row + 1] - curve[row])
    order = np.argsort(np.r_[np.arange(len(curve)), row + share])
    whole: Floats = np.r_[curve, zeros][order]
    return whole


def _simplified(points: Floats) -> Floats:
    return np.asarray(shapely.LineString(points).simplify(0.15, preserve_topology=False).coords)
