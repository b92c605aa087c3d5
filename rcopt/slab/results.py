"""The results for a slab. Points are in the deck's own axes, and moments in kNm/m.

A quantity that varies over a triangle is given at six points: its corners, and then the middles of
its sides from corner 0 to 1, 1 to 2 and 2 to 0. Moments are exactly the quadratic through those.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from rcopt.arrays import Floats, Ints
from rcopt.model.materials import STEEL_DENSITY
from rcopt.results.base import Check, Design, Json, Result, number
from rcopt.slab.model import Point, Ring, Slab, SlabBars


@dataclass(frozen=True, eq=False)
class SlabMesh:
    points: Floats  # [node, x or y]
    triangles: Ints  # [triangle, corner], anticlockwise


@dataclass(frozen=True)
class Reaction:
    """What a support does to the slab: an upward force, and right-handed moments about `at`."""

    name: str
    kind: str  # edge, wall or column
    at: Point
    force: float
    moment_x: float
    moment_y: float

    def to_dict(self) -> Json:
        values = {"z": self.force, "moment_x": self.moment_x, "moment_y": self.moment_y}
        return {key: number(value) for key, value in values.items()}


@dataclass(frozen=True)
class Peak:
    value: float
    at: Point

    def to_dict(self) -> Json:
        return {"value": number(self.value), "at": list(self.at)}


@dataclass(frozen=True, eq=False)
class MomentField:
    """Moments and reactions in equilibrium with one combination, at a factor of 1."""

    mesh: SlabMesh
    moments: Floats  # [triangle, point, (mx, my, mxy)]
    reactions: tuple[Reaction, ...]
    load: float  # in all, downward
    peaks: dict[str, Peak]  # mx_min, mx_max, my_min, ...

    def to_dict(self) -> Json:
        return {
            "elements": len(self.mesh.triangles),
            "load": number(self.load),
            "reactions": {each.name: each.to_dict() for each in self.reactions},
            "moments": {name: peak.to_dict() for name, peak in self.peaks.items()},
        }


@dataclass(frozen=True, eq=False)
class YieldPattern:
    """The mechanism of an upper bound, on its field's mesh, at a greatest deflection of about 1."""

    deflections: Floats  # [triangle, point], downward
    bending: Floats  # [triangle, (sagging, hogging)]: principal curvatures times area
    lines: Floats  # [line, end, x or y]: the edges that turn
    rotations: Floats  # [line], sagging positive

    def to_dict(self) -> Json:
        lines = zip(self.lines.round(9).tolist(), self.rotations.tolist(), strict=True)
        return {"lines": [{"from": a, "to": b, "rotation": turn} for (a, b), turn in lines]}


@dataclass(frozen=True)
class RefinementStep:
    """The bounds on one of the meshes that a refinement went through."""

    elements: int
    lower: float
    upper: float


@dataclass(frozen=True, eq=False)
class SlabCollapse:
    """Both bounds on one combination's collapse factor. They are infinite if nothing is loaded."""

    lower: float
    upper: float
    gap: float  # upper over lower, less 1
    field: MomentField
    pattern: YieldPattern | None
    steps: tuple[RefinementStep, ...]
    first_yield: float | None = None  # of the elastic field, in an elastic check

    def to_dict(self) -> Json:
        return self.field.to_dict() | {
            "gap": number(self.gap),
            "yield_pattern": self.pattern and self.pattern.to_dict(),
        }


@dataclass(frozen=True)
class LayerSteel:
    """One zone's bars at one angle. Depths are the least, and x/d the greatest, in the zone."""

    angle: float
    bars: SlabBars
    resistance: float  # the least that these bars give
    effective_depth: float | None
    depth_ratio: float | None

    def to_dict(self) -> Json:
        if self.effective_depth is None:
            return {"angle_deg": self.angle, "resistance": number(self.resistance)}
        return {
            "angle_deg": self.angle,
            "resistance": number(self.resistance),
            "area_mm2_per_m": number(self.bars.amount),
            "diameter_mm": number(self.bars.diameter),
            "spacing_mm": number(self.bars.spacing),
            "effective_depth_mm": number(self.effective_depth),
            "depth_ratio": number(self.depth_ratio),
        }


@dataclass(frozen=True)
class ZoneSteel:
    name: str
    face: str
    polygons: tuple[tuple[Ring, ...], ...]  # on the slab: each an outline, and then its holes
    area: float  # m2
    layers: tuple[LayerSteel, ...]

    def to_dict(self) -> Json:
        return {
            "face": self.face,
            "area": number(self.area),
            "polygons": [[list(map(list, ring)) for ring in rings] for rings in self.polygons],
            "layers": [layer.to_dict() for layer in self.layers],
        }


@dataclass(frozen=True)
class SlabUtilisation:
    """The utilisation of one rule of the code. Above a ratio of 1 it is broken."""

    rule: str  # with its clause
    place: str
    unit: str
    value: float
    limit: float
    ratio: float


@dataclass(frozen=True, kw_only=True)
class SlabCheck(Check):
    method: str
    collapses: dict[str, SlabCollapse]
    zones: tuple[ZoneSteel, ...]
    rules: tuple[str, ...]  # those that were checked
    uses: tuple[SlabUtilisation, ...]
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> Json:
        def each(attribute: str) -> dict[str, Any]:
            return {name: number(getattr(c, attribute)) for name, c in self.collapses.items()}

        elastic = {"first_yield_factor": each("first_yield")} if self.method == "elastic" else {}
        return super().to_dict() | {
            "collapse_factor": each("lower"),
            "upper_bound": each("upper"),
            "shakedown_factor": None,
            **elastic,
            "combinations": {name: c.to_dict() for name, c in self.collapses.items()},
            "steel": {zone.name: zone.to_dict() for zone in self.zones},
            "not_checked": list(self.not_checked),
        }


@dataclass(frozen=True, kw_only=True)
class SlabDesign(Design):
    """`required` is what `fields` need. `check` judges the bars that were chosen to provide it.

    A total is the sum of amount times area: a volume in cm3, or without concrete a cost.
    """

    check: SlabCheck
    slab: Slab  # with its zones and the chosen steel, as it was checked
    required: dict[str, tuple[float, ...]]
    elastic_required: dict[str, tuple[float, ...]] | None
    total: float
    elastic_total: float | None
    provided_total: float
    least_total: float | None  # that any finer mesh could reach: the optimiser's own estimate
    fields: dict[str, MomentField]
    steps: tuple[RefinementStep, ...]  # of the total

    @property
    def amounts(self) -> tuple[float | None, float]:
        return self.elastic_total, self.total

    @property
    def mass(self) -> float:
        """The mass of the chosen bars, kg, without laps and anchorages."""
        return self.provided_total * STEEL_DENSITY

    def to_dict(self) -> Json:
        zones = {name: list(amounts) for name, amounts in self.required.items()}
        total = "volume_cm3" if self.slab.materials else "cost"
        totals = {"": self.total, "elastic_": self.elastic_total, "least_": self.least_total}
        extra = {"mass_kg": self.mass} if self.slab.materials else {"resistances": zones}
        return super().to_dict() | {
            **{prefix + total: number(value) for prefix, value in totals.items()},
            "zones": zones,
            **extra,
            "combinations": {name: field.to_dict() for name, field in self.fields.items()},
        }


@dataclass(frozen=True, kw_only=True)
class SlabCostDesign(SlabDesign):
    """The design of a slab without concrete."""

    unit = "kNm m"


@dataclass(frozen=True, eq=False)
class PlateState:
    field: MomentField
    deflections: Floats | None  # [triangle, point], downward, in m; None without a stiffness
    greatest_deflection: Peak | None

    def to_dict(self) -> Json:
        greatest = self.greatest_deflection
        return self.field.to_dict() | {"deflection": greatest and greatest.to_dict()}


@dataclass(frozen=True, kw_only=True)
class SlabAnalysis(Result):
    stiffness: float | None  # kNm
    combinations: dict[str, PlateState]

    def to_dict(self) -> Json:
        states = {name: state.to_dict() for name, state in self.combinations.items()}
        return super().to_dict() | {"stiffness": number(self.stiffness), "combinations": states}
