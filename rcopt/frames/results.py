"""The results of designing and checking concrete members to a code."""

from dataclasses import dataclass, field

from rcopt.arrays import Floats
from rcopt.frames.schedule.table import Schedule
from rcopt.frames.structure.provision import Provision
from rcopt.model.reinforced import Bars, Links
from rcopt.results.base import Design, Failure, Json, Masses, Refusal, number
from rcopt.results.collapse import PlasticCheck
from rcopt.sections.charts import ColumnDiagram
from rcopt.statics.forces import Forces


@dataclass(frozen=True)
class Utilisation:
    """How near one rule is to its limit at one place. Above 1 it is broken."""

    member: str
    position: float
    face: str  # top, bottom, side, or nothing
    rule: str
    clause: str
    value: float
    limit: float
    unit: str
    ratio: float
    combination: str = ""
    cause: str = ""  # of a breach, where one is known

    @property
    def place(self) -> str:
        face = f", {self.face}" if self.face else ""
        combination = f", in {self.combination}" if self.combination else ""
        cause = f", {self.cause}" if self.cause else ""
        return f"{self.member} at {self.position:.2f} m{face}{combination}{cause}"

    def failure(self) -> Failure:
        return Failure(self.place, f"{self.rule}, {self.clause}", self.value, self.limit, self.unit)

    def to_dict(self) -> Json:
        return vars(self) | {key: number(getattr(self, key)) for key in ("value", "limit", "ratio")}


@dataclass(frozen=True)
class ColumnLengths:
    """In m. Each pair is the effective length and the slenderness."""

    member: str
    length: float  # between restraints
    sways: bool
    in_plane: tuple[float, float]  # with its ends held, since sway is in the forces
    out_of_plane: tuple[float, float]


@dataclass(frozen=True)
class SwayReport:
    inclination: float
    amplification: dict[str, float]  # by combination
    counted: tuple[str, ...]  # the combinations to which second-order sway was added
    by_fibres: bool  # whether the bars were also given a fibre analysis


@dataclass(frozen=True, kw_only=True)
class ConcreteCheck(PlasticCheck):
    """`states` and `elastic` are by loading: a combination that leans each way is two."""

    code: str
    utilisations: tuple[Utilisation, ...] = field(repr=False)  # the greatest, by member and rule
    not_checked: tuple[str, ...] = field(repr=False)
    sway: SwayReport = field(repr=False)
    # At the start and the end of each segment of `elastic`, the sagging and the hogging
    # resistance. It is NaN in columns and within supports.
    resistance: Floats = field(repr=False)
    columns: dict[str, ColumnDiagram] = field(repr=False)
    column_lengths: tuple[ColumnLengths, ...] = field(repr=False)
    bars: tuple[Bars, ...] = field(repr=False)
    links: tuple[Links, ...] = field(repr=False)
    schedule: Schedule = field(repr=False)
    assumed_supports: dict[str, float] = field(repr=False)  # widths in mm, by node
    provision: Provision = field(repr=False)  # with the paths of the bars, for the drawing

    def governing(self, key: str) -> dict[str, Utilisation]:
        """The greatest utilisation for each `member`, or for each `rule`."""
        found: dict[str, Utilisation] = {}
        for each in self.utilisations:
            if each.ratio > found.setdefault(getattr(each, key), each).ratio + 1e-9:
                found[getattr(each, key)] = each
        return found

    def to_dict(self) -> Json:
        return super().to_dict() | {
            "utilisations": [each.to_dict() for each in self.utilisations],
            "sway_amplification": self.sway.amplification,
            "not_checked": list(self.not_checked),
            "assumed_support_widths_mm": self.assumed_supports,
        }


@dataclass(frozen=True)
class SteelZone:
    start: float
    end: float
    top_mm2: float
    bottom_mm2: float

    def to_dict(self) -> Json:
        return {
            "from": self.start,
            "to": self.end,
            "top_mm2": self.top_mm2,
            "bottom_mm2": self.bottom_mm2,
        }


def steel_volume_cm3(steel: dict[str, tuple[SteelZone, ...]]) -> float:
    zones = (zone for each in steel.values() for zone in each)
    return sum((zone.end - zone.start) * (zone.top_mm2 + zone.bottom_mm2) for zone in zones)


@dataclass(frozen=True)
class Saving:
    """An estimate of the steel saved by relaxing a limit by a tenth, from the program's duals."""

    limit: str
    clause: str
    saving_cm3: float
    members: tuple[str, ...]  # where it costs most first


@dataclass(frozen=True)
class MemberSteel:
    """Steel as required, and as bars."""

    steel: dict[str, tuple[SteelZone, ...]]
    provided_volume_cm3: float  # anchorage and laps aside
    schedule: Schedule

    @property
    def volume_cm3(self) -> float:
        return steel_volume_cm3(self.steel)


@dataclass(frozen=True, kw_only=True)
class ConcreteDesign(Design):
    check: ConcreteCheck
    chosen: MemberSteel = field(repr=False)
    elastic: MemberSteel | None = field(repr=False)  # None where no elastic design exists
    forces: Forces = field(repr=False)  # the states that the optimiser chose
    savings: tuple[Saving, ...] = field(repr=False)
    others: tuple["ConcreteDesign | Refusal", ...] = field(default=(), repr=False)

    @property
    def steel(self) -> dict[str, tuple[SteelZone, ...]]:
        return self.chosen.steel

    @property
    def volume_cm3(self) -> float:
        return self.chosen.volume_cm3

    @property
    def elastic_volume_cm3(self) -> float | None:
        return self.elastic.volume_cm3 if self.elastic else None

    @property
    def mass_kg(self) -> float:
        return self.chosen.schedule.mass_kg

    @property
    def elastic_mass_kg(self) -> float | None:
        return self.elastic.schedule.mass_kg if self.elastic else None

    @property
    def mass_economy_percent(self) -> float | None:
        """Of all the bars, with their links and laps."""
        return 100 * (1 - self.mass_kg / self.elastic_mass_kg) if self.elastic_mass_kg else None

    @property
    def masses(self) -> Masses:
        return Masses(self.elastic_mass_kg, self.mass_kg, self.mass_economy_percent)

    @property
    def amounts(self) -> tuple[float | None, float]:
        return self.elastic_volume_cm3, self.volume_cm3

    def to_dict(self) -> Json:
        record = super().to_dict() | {
            "volume_cm3": self.volume_cm3,
            "elastic_volume_cm3": self.elastic_volume_cm3,
            "provided_volume_cm3": self.chosen.provided_volume_cm3,
            "steel": {
                name: [zone.to_dict() for zone in zones] for name, zones in self.steel.items()
            },
            "bars": self.chosen.schedule.to_list(),
            "mass_kg": self.mass_kg,
            "link_mass_kg": self.chosen.schedule.link_mass_kg,
            "elastic_bars": self.elastic and self.elastic.schedule.to_list(),
            "elastic_mass_kg": self.elastic_mass_kg,
            "mass_economy_percent": self.mass_economy_percent,
            "savings": [vars(each) | {"members": list(each.members)} for each in self.savings],
        }
        if self.others:
            record["compared"] = {other.method: other.to_dict() for other in self.others}
        return record
