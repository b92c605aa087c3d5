"""The pictures, tables, drawing and key figures of concrete members."""

from collections.abc import Iterable, Iterator
from typing import ClassVar

from rcopt.frames.drawing.views import NOTES, draw_elevations, elevation_pictures
from rcopt.frames.results import ConcreteCheck, ConcreteDesign, SteelZone
from rcopt.frames.schedule.bvbs import bvbs_text
from rcopt.frames.schedule.shapes import BentShape
from rcopt.frames.schedule.table import Schedule
from rcopt.report.drawing.sheet import Sheet
from rcopt.report.key_figures import Figure, bar_figure, collapse_figures
from rcopt.report.lookup import check_of, deck_digest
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


def _shape(shape: BentShape) -> Row:
    dimensions = {f"{letter}_mm": shape.lettered.get(letter) for letter in "ABCDE"}
    return {"shape_code": shape.code, **dimensions, "mandrel_mm": shape.mandrel or None}


def _bars(schedule: Schedule) -> Iterator[Row]:
    for line in schedule.lines:
        first, second, *_ = *filter(None, line.bends), None, None
        yield {
            "member": line.member,
            "mark": schedule.marks[line.shape].number,
            **{key: getattr(line, key) for key in ("face", "layer", "count")},
            "diameter_mm": line.shape.diameter,
            "from_m": line.start,
            "to_m": line.end,
            "length_m": line.shape.length / 1e3,
            "bend_m": first,
            "second_bend_m": second,
            "spacing_mm": line.spacing,
            "legs": line.legs,
            "mass_kg": line.mass_kg,
            "level_mm": line.level,
            **_shape(line.shape),
        }


def _marks(schedule: Schedule) -> Iterator[Row]:
    for shape, mark in schedule.marks.items():
        yield {
            "mark": mark.number,
            "diameter_mm": shape.diameter,
            "count": mark.count,
            "length_mm": shape.length,
            **_shape(shape),
            "mass_kg": mark.mass_kg,
            "members": ", ".join(mark.members),
            "angles_deg": ", ".join(f"{each:g}" for each in shape.angles),
        }


def _checks(check: ConcreteCheck) -> Iterator[Row]:
    renamed = {"position": "at_m", "ratio": "utilisation"}
    for each in check.utilisations:
        yield {renamed.get(key, key): value for key, value in vars(each).items()}


def _force_pictures(result: Result) -> list[Picture]:
    if not isinstance(check := check_of(result), ConcreteCheck):
        return []
    resistance = curves.segment_slopes(check.elastic.segments, check.resistance)
    note = " A bar's share of the resistance builds up along its anchorage, beyond the shift."
    return force_pictures(check, resistance, note)


class FrameOutputs(Outputs):
    pictures: ClassVar[PicturesByTopic] = {
        **Outputs.pictures,
        "forces": _force_pictures,
        "bars": elevation_pictures,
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
        found["schedule"] = _marks(check.schedule)
        return found | ({"steel": _steel(self.design)} if self.design else {})

    def drawing_notes(self) -> Iterable[str]:
        return NOTES if self.check else ()

    def draw(self, sheet: Sheet) -> None:
        super().draw(sheet)
        if self.check:
            draw_elevations(sheet, self.check)

    def other_files(self) -> dict[str, str]:
        """Bars that fail their check are not sent to a machine."""
        if not (self.check and self.check.passed and self.check.schedule.lines):
            return {}
        steel = self.check.provision.frame.concrete.materials.steel
        header = (
            self.result.title,
            deck_digest(self.result)[:12],
            f"B{steel.strength:g}{steel.ductility}",
        )
        return {"bars.abs": bvbs_text(self.check.schedule, *header)}


OUTPUTS = FrameOutputs
