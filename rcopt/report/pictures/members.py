"""The pictures of a plastic check of members: forces, hinges and mechanisms."""

from collections.abc import Sequence

import numpy as np

from rcopt.arrays import Floats
from rcopt.report.forces import force_units
from rcopt.report.pictures import curves
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.curves import Diagram
from rcopt.report.pictures.diagrams import diagram_pictures
from rcopt.report.pictures.hinges import hinge_pictures
from rcopt.report.pictures.movement import mechanism_picture
from rcopt.report.pictures.truss import truss_pictures
from rcopt.report.printer import fixed
from rcopt.results.collapse import PlasticCheck
from rcopt.statics.forces import Forces

TENSION_SIDE = "Moments are drawn on the side that they stretch."
FORCE_TITLES = {
    "moment": "Bending moments",
    "shear": "Shear forces",
    "axial": "Axial forces",
    "torque": "Torques",
}
MOST_SHAPES = 3


def force_pictures(
    check: PlasticCheck, resistance: curves.Steps, note: str = "", designed: Forces | None = None
) -> list[Picture]:
    """The elastic envelope, the design envelope and the resistance, over each other. The design
    envelope is that of the `designed` states, or else of the check's."""
    structure = check.elastic.matrices.structure
    states = [designed] if designed else [state.forces for state in check.states.values()]
    force = "axial" if structure.type == "truss" else "moment"
    elastic = _envelope([check.elastic], force)
    caption = TENSION_SIDE * (force == "moment") + note
    if not designed and len(states) < len(check.elastic.basic):
        caption += " A combination under which the structure collapses has no design state."
    title, unit = FORCE_TITLES[force], force_units(structure)[force]
    if states:
        main, name = _envelope(states, force), "design envelope"
    else:
        main, name, elastic = elastic, "elastic envelope", {}
    diagram = Diagram(force, title, unit, main, name, elastic, resistance, caption)
    return member_diagrams(check.elastic, diagram)


def check_hinge_pictures(check: PlasticCheck) -> list[Picture]:
    hinges = (hinge for state in check.states.values() for hinge in state.hinges)
    caption = "Over all combinations. Of hinges that lie close together, the most used is shown."
    return hinge_pictures(check.elastic.matrices.structure, hinges, "hinges", caption)


def mechanism_pictures(check: PlasticCheck) -> list[Picture]:
    """The mechanism of each combination or, if they are many, of the first to collapse."""
    factors = {name: check.collapse_factor[name] or 0.0 for name in check.mechanisms}
    names = sorted(factors, key=lambda name: round(factors[name], 6))
    return [
        mechanism_picture(
            check.elastic.matrices.structure,
            check.mechanisms[name],
            name,
            f"Collapse in {name}, at a factor of {fixed(factors[name], 3)}",
        )
        for name in names[: MOST_SHAPES if len(names) <= MOST_SHAPES else 1]
    ]


def _envelope(states: Sequence[Forces], force: str) -> curves.Envelope:
    cubics: Floats = np.concatenate([getattr(each, force) for each in states])
    return curves.envelope(states[0].segments, cubics)


def member_diagrams(forces: Forces, diagram: Diagram) -> list[Picture]:
    structure = forces.matrices.structure
    draw = truss_pictures if structure.type == "truss" else diagram_pictures
    return draw(structure, diagram)
