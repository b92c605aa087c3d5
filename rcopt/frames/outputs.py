"""The pictures, tables, drawing and key figures of concrete members."""

from collections.abc import Iterable, Iterator
from typing import ClassVar

from rcopt.frames.drawing.elevations import NOTES, Elevations
from rcopt.frames.results import ConcreteCheck, ConcreteDesign, Schedule, SteelZone
from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.report.drawing.sheet import Sheet
from rcopt.report.key_figures import Figure, bar_figure, collapse_figures
from rcopt.report.lookup import check_of
from rcopt.report.outputs import Outputs, PicturesByTopic
from rcopt.report.pictures import curves
from rcopt.report.pictures.canvas import Picture
from rcopt.report.pictures.charts import column_pictures
from rcopt.report.pictures.members import check_hinge_pictures, force_pictures, mechanism_pictures
from rcopt.report.printer import fixed
from rcopt.report.tables.members import Tables, check_tables
from rcopt.report.tables.spreadsheet import Row
from rcopt.results.base import Result


def zone_row(member: str, zone: SteelZone) -> Row:
    areas = {"top_mm2": zone.top_mm2, "bottom_mm2": zone.bottom_mm2}
    return {"member": member, "from_m": zone.start, "to_m": zone.end, **areas}


def _steel(design: ConcreteDesign) -> Iterator[Row]:
    for member, zones in design.steel.items():
        for index, zone in enumerate(zones):
            elastic = design.elastic and design.elastic.steel[member][index]
            yield {
                **zone_row(member, zone),
                "elastic_top_mm2": elastic and elastic.top_mm2,
                "elastic_bottom_mm2": elastic and elastic.bottom_mm2,
            }


def _bars(schedule: Schedule) -> Iterator[Row]:
    for line in schedule.lines:
        first, second, *_ = *line.bends, None, None
        yield {
            "member": line.member,
            "mark": schedule.marks[line.cutting],
            **{key: getattr(line, key) for key in ("face", "layer", "count")},
            "diameter_mm": line.diameter,
            "from_m": line.start,
            "to_m": line.end,
            "length_m": line.length,
            "bend_m": first,
            "second_bend_m": second,
            "spacing_mm": line.spacing,
            "legs": line.legs,
            "mass_kg": line.mass_kg,
        }


def _checks(check: ConcreteCheck) -> Iterator[Row]:
    renamed = {"position": "at_m", "ratio": "utilisation"}
    for each in check.utilisations:
        yield {renamed.get(key, key): value for key, value in vars(each).items()}


def _force_pictures(result: Result) -> list[Picture]:
    if not isinstance(check := check_of(result), ConcreteCheck):
        return []
    resistance = curves.segment_steps(check.elastic.segments, check.resistance)
    note = " A bar counts toward the resistance only beyond its anchorage and the shift."
    return force_pictures(check, resistance, note)


class FrameOutputs(Outputs):
    pictures: ClassVar[PicturesByTopic] = {
        **Outputs.pictures,
        "forces": _force_pictures,
        "hinges": check_hinge_pictures,
        "mechanisms": mechanism_pictures,
        "columns": lambda check: column_pictures(check.columns, "interaction"),
    }
    design: ConcreteDesign | None
    check: ConcreteCheck | None

    def key_figures(self) -> Iterator[Figure]:
        yield from super().key_figures()
        if not (check := self.check):
            return
        if not self.design and check.schedule.lines:
            yield bar_figure(check.schedule.mass_kg)
        yield from collapse_figures(check.collapse_factor)
        if check.utilisations:
            worst = max(check.utilisations, key=lambda each: round(each.ratio, 6))
            yield Figure("Utilisation", fixed(worst.ratio), note=f"{worst.rule}, {worst.member}")

    def tables(self) -> Tables:
        if not (check := self.check):
            return {}
        found = check_tables(check) | {"bars": _bars(check.schedule), "checks": _checks(check)}
        return found | ({"steel": _steel(self.design)} if self.design else {})

    def drawing_notes(self) -> Iterable[str]:
        return NOTES if self.check else ()

    def draw(self, sheet: Sheet) -> None:
        super().draw(sheet)
        model = self.result.model
        assert isinstance(model, MemberModel) and isinstance(model.strength, Reinforced)
        if self.check:
            Elevations(sheet, model.structure, model.strength.sections, self.check).draw()


OUTPUTS = FrameOutputs
