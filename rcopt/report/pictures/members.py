"""Which pictures show an analysis, a design or a check of members."""

from collections.abc import Sequence

import numpy as np

from rcopt.arrays import Floats
from rcopt.elastic.listing import force_units
from rcopt.frames.results import ConcreteCheck
from rcopt.model.members import MemberModel
from rcopt.model.resistances import ResistancePlan
from rcopt.report.pictures import curves
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.charts import column_pictures
from rcopt.report.pictures.curves import Diagram
from rcopt.report.pictures.diagrams import diagram_pictures
from rcopt.report.pictures.hinges import hinge_pictures
from rcopt.report.pictures.movement import deflected_picture, elastic_shape, mechanism_picture
from rcopt.report.pictures.truss import truss_pictures
from rcopt.report.printer import fixed
from rcopt.results.analysis import Analysis, named_forces
from rcopt.results.base import CheckResult, Design, DesignResult
from rcopt.results.collapse import PlasticCheck, ResistanceDesign
from rcopt.statics.forces import Forces

TENSION_SIDE = "Moments are drawn on the side that they stretch."
_TITLES = {
    "moment": "Bending moments",
    "shear": "Shear forces",
    "axial": "Axial forces",
    "torque": "Torques",
}
_MOST_SHAPES = 3


def analysis_pictures(result: Analysis) -> list[Picture]:
    state, structure, count = result.state, result.structure, len(result.ultimate)
    what = f"envelope of {count} combinations" if count > 1 else result.ultimate[0][:80]
    pictures = []
    for force, unit in reversed(force_units(structure).items()):
        cubics = named_forces(state)[force][:count]
        if abs(cubics).max() > 1e-9 * abs(state.basic).max():
            found = curves.envelope(state.segments, cubics)
            caption, side = (TENSION_SIDE, 1) if force == "moment" else ("", -1)
            diagram = Diagram(force, _TITLES[force], unit, found, what, caption=caption, side=side)
            pictures += _drawn(state, diagram)
    # Of many combinations, those that move a node furthest in each direction.
    names = list(result.factors)
    moves = abs(state.displacements).reshape(len(names), -1, 3)
    rows = range(len(names)) if len(names) <= _MOST_SHAPES else moves.max(1).argmax(0).tolist()
    return pictures + [
        deflected_picture(structure, elastic_shape(state, row), names[row])
        for row in dict.fromkeys(rows)
        if state.basic[row].any() or moves[row].any()
    ]


def force_pictures(result: DesignResult | CheckResult) -> list[Picture]:
    """The elastic envelope, the design envelope and the resistance, over each other."""
    judged = result.designs[0] if isinstance(result, DesignResult) else result
    if not isinstance(judged, Design | CheckResult):
        return []
    check, model = judged.check, result.model
    assert isinstance(check, PlasticCheck) and isinstance(model, MemberModel)
    states: Sequence[Forces] = [state.forces for state in check.states.values()]
    if isinstance(judged, ResistanceDesign):
        states, resistance = [judged.forces], curves.plan_steps(judged.plan, judged.values)
    elif isinstance(check, ConcreteCheck):
        resistance = curves.segment_steps(check.elastic.segments, check.resistance)
    else:
        assert isinstance(model.strength, ResistancePlan)
        resistance = curves.plan_steps(model.strength, None)

    force = "axial" if model.structure.type == "truss" else "moment"
    elastic = _envelope([check.elastic], force)
    caption = TENSION_SIDE * (force == "moment")
    if isinstance(check, ConcreteCheck):
        caption += " A bar counts toward the resistance only beyond its anchorage and the shift."
    if not isinstance(judged, ResistanceDesign) and len(states) < len(check.elastic.basic):
        caption += " A combination under which the structure collapses has no design state."
    title, unit = _TITLES[force], force_units(model.structure)[force]
    if states:
        design = _envelope(states, force)
        diagram = Diagram(
            force, title, unit, design, "design envelope", elastic, resistance, caption
        )
    else:
        diagram = Diagram(force, title, unit, elastic, "elastic envelope", {}, resistance, caption)
    return _drawn(check.elastic, diagram)


def check_hinge_pictures(check: PlasticCheck) -> list[Picture]:
    hinges = (hinge for state in check.states.values() for hinge in state.hinges)
    caption = "Over all combinations. Of hinges that lie close together, the most used is shown."
    return hinge_pictures(check.elastic.matrices.structure, hinges, "hinges", caption)


def mechanism_pictures(check: PlasticCheck) -> list[Picture]:
    """Of many combinations, the one that collapses first."""
    factors = {name: check.collapse_factor[name] or 0.0 for name in check.mechanisms}
    names = sorted(factors, key=lambda name: round(factors[name], 6))
    return [
        mechanism_picture(
            check.elastic.matrices.structure,
            check.mechanisms[name],
            name,
            f"Collapse in {name}, at a factor of {fixed(factors[name], 3)}",
        )
        for name in names[: _MOST_SHAPES if len(names) <= _MOST_SHAPES else 1]
    ]


def check_column_pictures(check: ConcreteCheck) -> list[Picture]:
    return column_pictures(check.columns, "interaction")


def _envelope(states: Sequence[Forces], force: str) -> curves.Envelope:
    cubics: Floats = np.concatenate([getattr(each, force) for each in states])
    return curves.envelope(states[0].segments, cubics)


def _drawn(forces: Forces, diagram: Diagram) -> list[Picture]:
    structure = forces.matrices.structure
    draw = truss_pictures if structure.type == "truss" else diagram_pictures
    return draw(structure, diagram)
