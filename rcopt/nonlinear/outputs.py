"""The tables, drawing, key figures and verdict of the nonlinear method."""

from collections.abc import Iterator
from typing import ClassVar

from rcopt.frames.outputs import zone_row
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.nonlinear.pictures import behaviour_pictures, iteration_pictures
from rcopt.nonlinear.results import Behaviour, NonlinearAnalysis, NonlinearCheck
from rcopt.report.drawing.arrangement import draw_areas
from rcopt.report.drawing.sheet import Sheet
from rcopt.report.key_figures import Figure, collapse_figures
from rcopt.report.outputs import Outputs, PicturesByTopic
from rcopt.report.printer import fixed
from rcopt.report.tables.members import Tables, state_tables
from rcopt.report.tables.spreadsheet import Row


def _deflections(behaviour: Behaviour) -> Iterator[Row]:
    for each in behaviour.deflections:
        yield {
            "place": each.place,
            "at_m": each.position,
            "relative_to": each.relative_to,
            "combination": each.combination,
            "initial_m": each.initial,
            "creep": each.creep,
            "final_m": each.final,
            "limit_m": each.limit,
        }


def _strain_and_deflection(behaviour: Behaviour) -> Iterator[Figure]:
    strains = [
        (round(float(along.utilisation.max()), 6), member)
        for state in behaviour.states_of("ultimate").values()
        for member, along in state.along.items()
    ]
    # The strains of a combination that is not carried are not known, and would be the greatest.
    if strains and not behaviour.failures:
        yield Figure("Strain utilisation", fixed(max(strains)[0]), note=max(strains)[1])
    if behaviour.deflections and not behaviour.failures:
        worst = max(behaviour.deflections, key=lambda each: abs(each.final) / each.limit)
        note = f"{worst.where}; limit {fixed(1e3 * worst.limit, 1)}"
        yield Figure("Deflection", fixed(1e3 * worst.final, 1), "mm", note)


class NonlinearOutputs(Outputs):
    pictures: ClassVar[PicturesByTopic] = {
        **Outputs.pictures,
        "nonlinear": behaviour_pictures,
        "iterations": iteration_pictures,
    }
    check: NonlinearCheck | None

    @property
    def behaviour(self) -> Behaviour | None:
        """A refusal has none."""
        holder = self.check or self.result
        return holder.behaviour if isinstance(holder, NonlinearCheck | NonlinearAnalysis) else None

    def verdict(self) -> tuple[str, str]:
        if not isinstance(self.result, NonlinearAnalysis):
            return super().verdict()
        if self.result.behaviour.failures:
            return "Not carried", "The structure fails under some combinations, which are left out."
        return "Analysis only", "Every combination is carried. No rule of a code is checked."

    def key_figures(self) -> Iterator[Figure]:
        yield from super().key_figures()
        yield from collapse_figures(self.check.collapse_factor) if self.check else ()
        yield from _strain_and_deflection(self.behaviour) if self.behaviour else ()

    def tables(self) -> Tables:
        if not (found := self.behaviour):
            return {}
        steel = (zone_row(name, zone) for name, zones in found.steel.items() for zone in zones)
        return state_tables(found.states) | {"steel": steel, "deflections": _deflections(found)}

    def draw(self, sheet: Sheet) -> None:
        super().draw(sheet)
        model = self.result.model
        assert isinstance(model, MemberModel) and isinstance(model.strength, Reinforced)
        if not (found := self.behaviour):
            return
        areas = [
            (index, zone.start, zone.end, face * (zone.bottom_mm2 if face > 0 else zone.top_mm2))
            for index, member in enumerate(model.structure.members)
            for face in (1, -1)
            for zone in found.steel[member.name]
        ]
        depths = {index: section.depth for index, section in enumerate(model.strength.sections)}
        draw_areas(sheet, model.structure, "The effective steel at each section", depths, areas)


OUTPUTS = NonlinearOutputs
