"""The tables of a slab."""

from collections.abc import Iterator

import numpy as np

from rcopt.report.subjects import own_check, own_design
from rcopt.report.tables.members import Tables
from rcopt.report.tables.spreadsheet import Row
from rcopt.results.base import Result
from rcopt.slab.results import MomentField, SlabAnalysis, SlabCheck, SlabDesign

# A quadratic at its triangle's centroid, from its values at the corners and the midsides.
_AT_CENTROID = np.array([-1, -1, -1, 4, 4, 4]) / 9


def slab_tables(result: Result) -> Tables:
    design, check = own_design(result), own_check(result)
    found: Tables = {}
    if isinstance(result, SlabAnalysis):
        fields = {name: state.field for name, state in result.combinations.items()}
    elif isinstance(check, SlabCheck):
        fields = {name: collapse.field for name, collapse in check.collapses.items()}
        found["steel"] = _steel(check, design if isinstance(design, SlabDesign) else None)
    else:
        return {}
    return found | {"forces": _moments(fields), "reactions": _reactions(fields)}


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
