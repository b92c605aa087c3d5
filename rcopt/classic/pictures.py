"""The pictures of a classic frame, whose moments are known at its critical sections."""

import numpy as np

from rcopt.arrays import Floats
from rcopt.classic.model import ClassicFrame
from rcopt.classic.results import Verdict
from rcopt.classic.sections import CriticalSections
from rcopt.classic.statics import structure_and_loads
from rcopt.model.structure import Structure
from rcopt.report.pictures import curves
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.charts import column_pictures
from rcopt.report.pictures.curves import Diagram
from rcopt.report.pictures.diagrams import diagram_pictures
from rcopt.report.pictures.hinges import hinge_pictures
from rcopt.report.pictures.loads import load_pictures
from rcopt.report.pictures.members import TENSION_SIDE
from rcopt.results.collapse import Hinge
from rcopt.sections.charts import ColumnDiagram
from rcopt.sections.ultimate import Layer, StrainPlane

_MARK_LENGTH = 0.2  # of a member's length, over which a section's resistance is drawn


def classic_load_pictures(frame: ClassicFrame) -> list[Picture]:
    return load_pictures(*structure_and_loads(frame))


def run_pictures(frame: ClassicFrame, verdict: Verdict) -> list[Picture]:
    structure, _ = structure_and_loads(frame)
    sections, name = list(verdict.sections.values()), verdict.run.name
    marks = []
    for (member, at), section in zip(_places(frame, structure), sections, strict=True):
        length = structure.length(structure.members[member])
        start = at * (1 - _MARK_LENGTH)
        resistance = np.sign(section.moment or section.elastic_moment) * section.resistance
        marks.append((member, start, start + _MARK_LENGTH * length, resistance))
    diagram = Diagram(
        f"{name}-moment",
        f"Run {name}: bending moments",
        "kNm",
        _moments(frame, structure, np.array([each.moment for each in sections])),
        "design moment",
        _moments(frame, structure, np.array([each.elastic_moment for each in sections])),
        curves.steps(marks),
        f"{TENSION_SIDE} The method gives resistances at the critical sections only.",
    )
    columns = column_pictures(_interaction(frame, verdict), f"{name}-interaction")
    return diagram_pictures(structure, diagram) + columns


def run_hinge_pictures(frame: ClassicFrame, verdict: Verdict) -> list[Picture]:
    structure, _ = structure_and_loads(frame)
    sections = zip(_places(frame, structure), verdict.sections.values(), strict=True)
    hinges = (
        Hinge(structure.members[member].name, at, "bending", each.rotation, each.rotation_capacity)
        for (member, at), each in sections
        if each.rotation
    )
    return hinge_pictures(structure, hinges, f"{verdict.run.name}-hinges")


def _places(frame: ClassicFrame, structure: Structure) -> list[tuple[int, float]]:
    """Each critical section's member, and its distance along it, m."""
    places = zip(frame.numbering.member.tolist(), frame.numbering.share_of_length, strict=True)
    return [(m, float(share) * structure.length(structure.members[m])) for m, share in places]


def _moments(frame: ClassicFrame, structure: Structure, moments: Floats) -> curves.Envelope:
    """A parabola through a beam's three moments, or a line through a column's two."""
    found = {}
    for index, member in enumerate(structure.members):
        values = moments[frame.numbering.member == index]
        start, end = values[0], values[-1]
        free = 4 * (values[1] - (start + end) / 2) if len(values) == 3 else 0.0
        peak = np.clip(0.5 + (end - start) / (2 * free), 0, 1) if free else 0.0
        shares = np.unique(np.r_[np.linspace(0, 1, 21), peak].round(9))
        curve = start + shares * (end - start + free * (1 - shares))
        found[index] = np.c_[shares * structure.length(member), curve, curve]
    return found


def _interaction(frame: ClassicFrame, verdict: Verdict) -> dict[str, ColumnDiagram]:
    """The N-M diagram of each column's end with more steel. A deck's own chart has none."""
    sections, results = CriticalSections(frame), list(verdict.sections.values())
    area = np.array([each.area_mm2 for each in results])
    states = np.r_[np.linspace(0, 1, 41), np.linspace(1.1, 2, 6)][:, None]
    plane = StrainPlane(sections.shape(np.zeros(len(area), bool)), sections.laws, states)
    layers = Layer(area / 2, sections.effective_depth), Layer(area / 2, sections.axis_distance)
    thrust, moment = plane.forces(layers)
    diagrams = {}
    for ends in frame.numbering.columns.reshape(-1, 2).tolist():
        end = max(ends, key=lambda end: (round(results[end].area_mm2, 3), abs(results[end].moment)))
        if frame.area_charts[end] is None:
            half = np.c_[-thrust[:, end], moment[:, end]]
            point = np.array([[results[end].axial, results[end].moment]])
            curve = np.r_[half, half[::-1] * [1, -1]]
            diagrams[frame.numbering.names[end]] = ColumnDiagram(curve, point)
    return diagrams
