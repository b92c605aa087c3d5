"""The pictures and tables of a plastic design or check."""

from collections.abc import Iterator, Sequence
from typing import ClassVar

from rcopt.model.members import MemberModel
from rcopt.model.resistances import ResistancePlan
from rcopt.plastic.results import ResistanceDesign
from rcopt.report.key_figures import Figure, collapse_figures
from rcopt.report.lookup import check_of, design_of
from rcopt.report.outputs import Outputs, PicturesByTopic
from rcopt.report.pictures import curves
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.members import check_hinge_pictures, force_pictures, mechanism_pictures
from rcopt.report.printer import fixed
from rcopt.report.tables.members import Tables, check_tables
from rcopt.report.tables.spreadsheet import Row
from rcopt.results.base import Result
from rcopt.results.collapse import PlasticCheck


def _resistance_steps(plan: ResistancePlan, values: Sequence[float] | None) -> curves.Steps:
    """The resistances along the members: a design's `values`, or else those of the deck."""
    return curves.steps(
        (each.member, each.start, each.end, sign * value)
        for sense, sign in (("sagging", 1), ("hogging", -1))
        for each in sorted(plan.stretches, key=lambda each: (each.member, each.start))
        if each.sense == sense
        for value in [values[each.resistance] if values else each.given or 0.0]
    )


def _resistances(design: ResistanceDesign) -> Iterator[Row]:
    unit = "kN" if design.forces.matrices.structure.type == "truss" else "kNm"
    for index, each in enumerate(design.plan.resistances):
        yield {
            "name": each.name,
            "sense": design.sense(each) or "both",
            "length_m": each.length,
            "cost_factor": each.cost,
            f"resistance_{unit}": design.values[index],
            f"elastic_{unit}": design.elastic_values and design.elastic_values[index],
        }


def _force_pictures(result: Result) -> list[Picture]:
    model, design, check = result.model, design_of(result), check_of(result)
    if isinstance(design, ResistanceDesign):
        resistance = _resistance_steps(design.plan, design.values)
        return force_pictures(design.check, resistance, designed=design.forces)
    assert isinstance(model, MemberModel) and isinstance(model.strength, ResistancePlan)
    if isinstance(check, PlasticCheck):
        return force_pictures(check, _resistance_steps(model.strength, None))
    return []


class PlasticOutputs(Outputs):
    pictures: ClassVar[PicturesByTopic] = {
        **Outputs.pictures,
        "forces": _force_pictures,
        "hinges": check_hinge_pictures,
        "mechanisms": mechanism_pictures,
    }
    design: ResistanceDesign | None
    check: PlasticCheck | None

    def key_figures(self) -> Iterator[Figure]:
        yield from super().key_figures()
        if self.check:
            yield from collapse_figures(self.check.collapse_factor)
            if self.check.shakedown_factor is not None:
                yield Figure("Shakedown factor", fixed(self.check.shakedown_factor, 3))

    def tables(self) -> Tables:
        if design := self.design:
            return check_tables(design.check, design.forces) | {"resistances": _resistances(design)}
        return check_tables(self.check) if self.check else {}


OUTPUTS = PlasticOutputs
