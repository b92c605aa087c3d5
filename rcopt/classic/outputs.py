"""The tables, drawing and verdict of a classic frame."""

from collections.abc import Iterator
from typing import ClassVar

from rcopt.classic.model import ClassicFrame
from rcopt.classic.pictures import classic_load_pictures, run_hinge_pictures, run_pictures
from rcopt.classic.results import ClassicCheckResult, ClassicDesign, Verdict
from rcopt.classic.sections import CriticalSections
from rcopt.classic.statics import structure_and_loads
from rcopt.model.structure import Structure
from rcopt.report.drawing.arrangement import draw_areas
from rcopt.report.drawing.sheet import Sheet
from rcopt.report.key_figures import Figure
from rcopt.report.outputs import Outputs, PicturesByTopic
from rcopt.report.tables.members import Tables
from rcopt.report.tables.spreadsheet import Row
from rcopt.results.base import DesignResult, Result

# By table, the attributes of a `SectionResult`, and the unit that each column's name ends in.
_FORCES = {"elastic_moment": "_kNm", "moment": "_kNm", "x": ""}
_FORCES |= {"elastic_axial": "_kN", "axial": "_kN"}
_STEEL = {"area_mm2": "", "compression_area_mm2": "", "resistance": "_kNm"}
_STEEL |= {"rotation": "_rad", "rotation_capacity": "_rad"}


def _draw_run(sheet: Sheet, frame: ClassicFrame, structure: Structure, verdict: Verdict) -> None:
    sizes, numbering = CriticalSections(frame), frame.numbering
    lengths, depths, areas = frame.steel_lengths, {}, []
    for index, section in enumerate(verdict.sections.values()):
        member = int(numbering.member[index])
        length = structure.length(structure.members[member])
        depths[member] = float(sizes.depth[index])
        steel_length = min(float(lengths[index]), length)
        start = (length - steel_length) * float(numbering.share_of_length[index])
        side = 1 if (section.moment or section.elastic_moment) > 0 else -1
        compressed = section.compression_area_mm2
        for face, area in ((side, section.area_mm2 - compressed), (-side, compressed)):
            areas.append((member, start, start + steel_length, face * area))
    failed = ", CHECK FAILED" * (not verdict.check.passed)
    draw_areas(sheet, structure, f"Run {verdict.run.name}{failed}", depths, areas)


def _verdicts(result: Result) -> list[Verdict]:
    if isinstance(result, DesignResult):
        return [each.verdict for each in result.designs if isinstance(each, ClassicDesign)]
    return list(result.verdicts) if isinstance(result, ClassicCheckResult) else []


class ClassicOutputs(Outputs):
    pictures: ClassVar[PicturesByTopic] = {
        "classic loads": classic_load_pictures,
        "classic run": run_pictures,
        "classic hinges": run_hinge_pictures,
    }

    @property
    def frame(self) -> ClassicFrame:
        assert isinstance(self.result.model, ClassicFrame)
        return self.result.model

    def structure(self) -> Structure:
        return structure_and_loads(self.frame)[0]

    def verdict(self) -> tuple[str, str]:
        if isinstance(self.result, DesignResult) and not self.result.refusals:
            return "Check passed", "Each run carries its one loading. No run is a frame to build."
        return super().verdict()

    def key_figures(self) -> Iterator[Figure]:
        """Those of a single run. Several runs have a table instead."""
        if isinstance(self.result, DesignResult) and len(self.result.designs) == 1:
            yield from super().key_figures()

    def tables(self) -> Tables:
        return {"forces": self._rows(_FORCES), "steel": self._rows(_STEEL)}

    def _rows(self, units: dict[str, str]) -> Iterator[Row]:
        for verdict in _verdicts(self.result):
            for name, section in verdict.sections.items():
                values = {key + unit: getattr(section, key) for key, unit in units.items()}
                yield {"run": verdict.run.name, "section": name, **values}

    def draw(self, sheet: Sheet) -> None:
        super().draw(sheet)
        structure = self.structure()
        for each in _verdicts(self.result):
            _draw_run(sheet, self.frame, structure, each)


OUTPUTS = ClassicOutputs
