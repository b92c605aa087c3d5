"""The pictures, tables and key figures of an elastic analysis."""

from collections.abc import Iterator
from typing import ClassVar

from rcopt.model.structure import Structure
from rcopt.report.forces import force_units
from rcopt.report.key_figures import Figure
from rcopt.report.outputs import Outputs, PicturesByTopic
from rcopt.report.pictures import curves
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.curves import Diagram
from rcopt.report.pictures.members import FORCE_TITLES, MOST_SHAPES, TENSION_SIDE, member_diagrams
from rcopt.report.pictures.movement import deflected_picture, elastic_shape
from rcopt.report.printer import decimals_for, fixed
from rcopt.report.tables.members import Tables, state_tables
from rcopt.results.analysis import Analysis, named_forces


def analysis_pictures(result: Analysis) -> list[Picture]:
    state, structure, count = result.state, result.structure, len(result.ultimate)
    what = f"envelope of {count} combinations" if count > 1 else result.ultimate[0][:80]
    pictures = []
    for force, unit in reversed(force_units(structure).items()):
        cubics = named_forces(state)[force][:count]
        if abs(cubics).max() > 1e-9 * abs(state.basic).max():
            found = curves.envelope(state.segments, cubics)
            caption, side = (TENSION_SIDE, 1) if force == "moment" else ("", -1)
            diagram = Diagram(
                force, FORCE_TITLES[force], unit, found, what, caption=caption, side=side
            )
            pictures += member_diagrams(state, diagram)
    # Of many combinations, those that move a node furthest in each direction.
    names = list(result.factors)
    moves = abs(state.displacements).reshape(len(names), -1, 3)
    rows = range(len(names)) if len(names) <= MOST_SHAPES else moves.max(1).argmax(0).tolist()
    return pictures + [
        deflected_picture(structure, elastic_shape(state, row), names[row])
        for row in dict.fromkeys(rows)
        if state.basic[row].any() or moves[row].any()
    ]


class ElasticOutputs(Outputs):
    pictures: ClassVar[PicturesByTopic] = {**Outputs.pictures, "analysis": analysis_pictures}
    result: Analysis

    def structure(self) -> Structure:
        return self.result.structure

    def key_figures(self) -> Iterator[Figure]:
        envelope = self.result.envelope
        for force, unit in reversed(force_units(self.result.structure).items()):
            for end, word, pick in (("max", "Greatest", max), ("min", "Least", min)):
                values = {name: each[f"{force}_{end}"].value for name, each in envelope.items()}
                member = pick(values, key=values.__getitem__)
                if value := values[member]:
                    label = f"{word} {force.replace('axial', 'axial force')}"
                    yield Figure(label, fixed(value, decimals_for(abs(value))), unit, member)

    def tables(self) -> Tables:
        return state_tables(self.result.combinations)


OUTPUTS = ElasticOutputs
