"""The tables, drawing and verdict of a classic frame."""

from collections.abc import Iterator
from typing import ClassVar

from rcopt.classic.model import ClassicFrame
from rcopt.classic.pictures import classic_load_pictures, run_hinge_pictures, run_pictures
from rcopt.classic.results import ClassicCheck, ClassicDesign, Verdict
from rcopt.classic.sections import CriticalSections
from rcopt.classic.statics import structure_and_loads
from rcopt.model.structure import Structure
from rcopt.report.drawing.arrangement import draw_areas
from rcopt.report.drawing.sheet import Sheet
from rcopt.report.key_figures import Figure
from rcopt.report.outputs import Outputs, PicturesByTopic
from rcopt.report.tables.members import Tables
from rcopt.results.base import DesignResult, Result


def classic_tables(result: Result) -> Tables:
    sections = [
        ({"run": verdict.run.name, "section": name}, section)
        for verdict in classic_verdicts(result)
        for name, section in verdict.sections.items()
    ]
    forces = {
        "elastic_moment": "_kNm",
        "moment": "_kNm",
        "x": "",
        "elastic_axial": "_kN",
        "axial": "_kN",
    }
    steel = {"area_mm2": "", "compression_area_mm2": "", "resistance": "_kNm"}
    steel |= {"rotation": "_rad", "rotation_capacity": "_rad"}
    return {
        name: [
            place | {key + unit: getattr(section, key) for key, unit in units.items()}
            for place, section in sections
        ]
        for name, units in (("forces", forces), ("steel", steel))
    }


def draw_run(sheet: Sheet, frame: ClassicFrame, structure: Structure, verdict: Verdict) -> None:
    sizes, numbering = CriticalSections(frame), frame.numbering
    lengths, depths, areas = frame.steel_lengths, {}, []
    for index, section in enumerate(verdict.sections.values()):
        member = int(numbering.member[index])
        length = structure.length(structure.members[member])
        depths[member], reach = float(sizes.depth[index]), min(float(lengths[index]), length)
        start = (length - reach) * {"right": 1, "top": 1, "mid": 0.5}.get(
            numbering.position[index], 0
        )
        side = 1 if (section.moment or section.elastic_moment) > 0 else -1
        compressed = section.compression_area_mm2
        for face, area in ((side, section.area_mm2 - compressed), (-side, compressed)):
            areas.append((member, start, start + reach, face * area))
    failed = ", CHECK FAILED" * (not verdict.check.passed)
    draw_areas(sheet, structure, f"Run {verdict.run.name}{failed}", depths, areas)


def classic_verdicts(result: Result) -> list[Verdict]:
    if isinstance(result, DesignResult):
        return [each.verdict for each in result.designs if isinstance(each, ClassicDesign)]
    return list(result.verdicts) if isinstance(result, ClassicCheck) else []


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
        """Several runs have a table instead."""
        if isinstance(self.result, DesignResult) and len(self.result.designs) == 1:
            yield from super().key_figures()

    def tables(self) -> Tables:
        return classic_tables(self.result)

    def draw(self, sheet: Sheet) -> None:
        super().draw(sheet)
        structure = self.structure()
        for each in classic_verdicts(self.result):
            draw_run(sheet, self.frame, structure, each)


OUTPUTS = ClassicOutputs
