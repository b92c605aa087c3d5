"""The tables and key figures of a slab, with its pictures and its drawing."""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from rcopt.report.drawing.sheet import Sheet
from rcopt.report.key_figures import Figure, collapse_figures
from rcopt.report.outputs import Outputs, PicturesByTopic
from rcopt.report.pictures.canvas import Picture
from rcopt.report.printer import decimals_for, fixed
from rcopt.report.tables.members import Tables
from rcopt.report.tables.spreadsheet import Row
from rcopt.slab import pictures
from rcopt.slab.drawing import draw_slab
from rcopt.slab.model import Slab
from rcopt.slab.results import MomentField, SlabAnalysis, SlabCheck, SlabDesign

# A quadratic at its triangle's centroid, from its values at the corners and the midsides.
_AT_CENTROID = np.array([-1, -1, -1, 4, 4, 4]) / 9


def _moments(fields: dict[str, MomentField]) -> Iterator[Row]:
    keys = ("x_m", "y_m", "mx_kNm_per_m", "my_kNm_per_m", "mxy_kNm_per_m")
    for name, field in fields.items():
        centroids = field.mesh.points[field.mesh.triangles].mean(axis=1)
        for row in np.c_[centroids, _AT_CENTROID @ field.moments].tolist():
            yield {"combination": name, **dict(zip(keys, row, strict=True))}


def _reactions(fields: dict[str, MomentField]) -> Iterator[Row]:
    for name, field in fields.items():
        for each in field.reactions:
            yield {
                "combination": name,
                "support": each.name,
                "x_m": each.at[0],
                "y_m": each.at[1],
                "z_kN": each.force,
                "moment_x_kNm": each.moment_x,
                "moment_y_kNm": each.moment_y,
            }


def _steel(check: SlabCheck, design: SlabDesign | None) -> Iterator[Row]:
    for zone in check.zones:
        for index, layer in enumerate(zone.layers):
            unit = "kNm_per_m" if layer.effective_depth is None else "mm2_per_m"
            yield {
                "zone": zone.name,
                "face": zone.face,
                "area_m2": zone.area,
                "angle_deg": layer.angle,
                f"required_{unit}": design and design.required[zone.name][index],
                f"provided_{unit}": layer.bars.amount,
                "diameter_mm": layer.bars.diameter,
                "spacing_mm": layer.bars.spacing,
                "effective_depth_mm": layer.effective_depth,
            }


def _extremes(result: SlabAnalysis) -> Iterator[Figure]:
    for moment in ("mx", "my"):
        for end, word, pick in (("max", "Greatest", max), ("min", "Least", min)):
            key = f"{moment}_{end}"
            values = {n: each.field.peaks[key].value for n, each in result.combinations.items()}
            name = pick(values, key=values.__getitem__)
            decimals = decimals_for(max(map(abs, values.values())))
            yield Figure(f"{word} {moment}", fixed(values[name], min(decimals, 6)), "kNm/m", name)


class SlabOutputs(Outputs):
    pictures: ClassVar[PicturesByTopic] = {
        "slab loads": pictures.load_pictures,
        "slab analysis": pictures.analysis_pictures,
        "slab steel": pictures.zone_pictures,
        "slab collapse": pictures.collapse_pictures,
    }
    design: SlabDesign | None
    check: SlabCheck | None

    @property
    def slab(self) -> Slab:
        assert isinstance(self.result.model, Slab)
        return self.result.model

    def key_figures(self) -> Iterator[Figure]:
        yield from super().key_figures()
        if isinstance(self.result, SlabAnalysis):
            yield from _extremes(self.result)
        if self.design and self.design.unit == "cm3":
            yield Figure("Bars", fixed(self.design.mass, 0), "kg", "without laps and anchorages")
        if self.check:
            yield from collapse_figures({n: each.lower for n, each in self.check.collapses.items()})

    def first_picture(self) -> Picture:
        return pictures.overview(self.slab)

    def tables(self) -> Tables:
        found: Tables = {}
        if isinstance(self.result, SlabAnalysis):
            fields = {name: state.field for name, state in self.result.combinations.items()}
        elif self.check:
            fields = {name: collapse.field for name, collapse in self.check.collapses.items()}
            found["steel"] = _steel(self.check, self.design)
        else:
            return {}
        return found | {"forces": _moments(fields), "reactions": _reactions(fields)}

    def draw(self, sheet: Sheet) -> None:
        draw_slab(sheet, self.slab, self.check.zones if self.check else ())


OUTPUTS = SlabOutputs
