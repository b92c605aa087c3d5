"""Mechanisms and deflected shapes."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from rcopt.arrays import Floats
from rcopt.model.structure import Structure
from rcopt.report.pictures import curves
from rcopt.report.pictures.canvas import AROUND, Canvas, Picture
from rcopt.report.pictures.hinges import YIELDED, hinges_by_member
from rcopt.report.pictures.structure import draw_structure
from rcopt.report.pictures.styles import BLUE, FAINT, MOVED, VERMILION, WHITE, Style
from rcopt.report.pictures.view import View, whole
from rcopt.report.printer import fixed
from rcopt.results.collapse import Mechanism
from rcopt.statics.elastic import ElasticState
from rcopt.statics.segments import Stations


class DeflectedShape(Protocol):
    def along(self, view: View, member: int) -> tuple[Floats, Floats]:
        """Points on a member, and how far each moves in the picture's directions, in m."""


@dataclass(frozen=True)
class ChordShape:
    """Displacements of the nodes, and offsets of members to the underside of their chords, m."""

    nodes: Floats  # [node, direction]
    offsets: dict[int, Floats]  # rows of (position, offset)

    def along(self, view: View, member: int) -> tuple[Floats, Floats]:
        structure = view.structure
        own = structure.members[member]
        length = structure.length(own)
        at, offset = self.offsets.get(member, np.array([[0.0, 0.0], [length, 0.0]])).T
        ends = self.nodes[[own.start, own.end]]
        ends = ends[:, [0, 0]] * [0, -1] if structure.type == "grillage" else ends[:, :2] * [1, -1]
        chord = ends[0] + np.outer(at / length, ends[1] - ends[0])
        return view.at(member, at), chord + np.outer(offset, view.underside(member))


def mechanism_shape(structure: Structure, mechanism: Mechanism) -> ChordShape:
    offsets = {}
    for member, hinges in hinges_by_member(structure, mechanism.hinges).items():
        length = structure.length(structure.members[member])
        kinks = [(each.position, each.rotation) for each in hinges if each.kind == "bending"]
        at = np.unique([0.0, length, *(position for position, _ in kinks)])
        triangles = (angle * np.minimum(at * (length - a), a * (length - at)) for a, angle in kinks)
        offsets[member] = np.c_[at, sum(triangles, 0 * at) / length]
    return ChordShape(mechanism.movement.reshape(-1, 3), offsets)


def elastic_shape(state: ElasticState, row: int) -> ChordShape:
    """The curvature, integrated twice by Simpson's rule."""
    segments, matrices = state.segments, state.matrices
    at = curves.stations(segments)
    halfway = Stations(at.segment, (at.position + np.roll(at.position, 1)) / 2)
    flexibility = (matrices.bending_flexibility / matrices.lengths)[segments.member[at.segment]]
    curvatures = (each.values(state.moment[row]) * flexibility for each in (at, halfway))
    offsets = {}
    for member, rows in curves.by_member(segments, at, *curvatures).items():
        along, before, middle, after = rows[:, 0], rows[:-1, 1], rows[1:, 2], rows[1:, 1]
        step = np.diff(along)
        slope = np.append(0.0, np.cumsum(step * (before + 4 * middle + after) / 6))
        rise = np.append(0.0, np.cumsum(step * (slope[:-1] + step * (before + 2 * middle) / 6)))
        offsets[member] = np.c_[along, rise[-1] * along / along[-1] - rise]
    return ChordShape(state.displacements[row].reshape(-1, 3), offsets)


def _draw_shape(
    canvas: Canvas, view: View, shape: DeflectedShape
) -> tuple[dict[int, Floats], float]:
    """Returns the members as drawn, and the pixels to a metre of movement."""
    moves = {member: shape.along(view, member) for member in view.members.tolist()}
    greatest = max(float(np.hypot(*moved.T).max()) for _, moved in moves.values())
    size = float(np.ptp(view.ends[view.members].reshape(-1, 2), axis=0).max())
    scale = min(0.08 * size, 0.5 * float(np.median(view.sizes)) + 10) / (greatest or 1.0)
    drawn = {member: points + scale * moved for member, (points, moved) in moves.items()}
    draw_structure(canvas, view, FAINT)
    canvas.lines(drawn.values(), MOVED if np.median(view.sizes) > 40 else Style(BLUE, 1.1))
    return drawn, scale


def deflected_picture(structure: Structure, shape: DeflectedShape, name: str) -> Picture:
    canvas, view = Canvas(), whole(structure, 560, 420, oblique=True)
    _, scale = _draw_shape(canvas, view, shape)
    points, moves = map(np.vstack, zip(*(shape.along(view, m) for m in view.members), strict=True))
    sizes = 1e3 * np.hypot(*moves.T)
    tip = points[sizes.argmax()] + scale * moves[sizes.argmax()]
    if sizes.max():
        canvas.discs([tip], 2.5, Style(fill=BLUE))
        text = f"{sizes.max():.3g} mm" if sizes.max() < 1000 else f"{fixed(sizes.max(), 0)} mm"
        canvas.label(tip, text, [moves[sizes.argmax()] * 1e3 / sizes.max(), *AROUND], BLUE, gap=5)
    return canvas.picture(f"deflection-{name}", f"Deflected shape in {name}, exaggerated")


def mechanism_picture(structure: Structure, mechanism: Mechanism, name: str, title: str) -> Picture:
    canvas, view = Canvas(), whole(structure, 560, 420, oblique=True)
    shape = mechanism_shape(structure, mechanism)
    drawn, _ = _draw_shape(canvas, view, shape)
    hinges = hinges_by_member(structure, mechanism.hinges)
    hinges = {member: each for member, each in hinges.items() if member in drawn}
    stretched = [m for m, each in hinges.items() if any(h.kind != "bending" for h in each)]
    canvas.lines((drawn[member] for member in stretched), YIELDED)
    radius = 3.5 if np.median(view.sizes) > 40 else 2.2
    centres = []
    for member, each in hinges.items():
        length = structure.length(structure.members[member])
        margin = min(1.6 * radius / view.scale, length / 2)
        for hinge in (hinge for hinge in each if hinge.kind == "bending"):
            at = np.clip(hinge.position, margin, length - margin)
            centres.append(
                [np.interp(at, shape.offsets[member][:, 0], xy) for xy in drawn[member].T]
            )
    canvas.discs(np.array(centres), radius, Style(VERMILION, 1.5, fill=WHITE))
    canvas.key([("yields along its length", YIELDED)] * bool(stretched))
    return canvas.picture(f"mechanism-{name}", title)
