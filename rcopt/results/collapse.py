"""The results of plastic analysis, and of design for resistances without concrete."""

from dataclasses import dataclass, field
from typing import ClassVar

from rcopt.arrays import Floats
from rcopt.model.resistances import Resistance, ResistancePlan
from rcopt.results.analysis import member_tables
from rcopt.results.base import Check, CheckResult, Design, Json, Refusal, number
from rcopt.statics.elastic import ElasticState
from rcopt.statics.forces import Forces


@dataclass(frozen=True)
class Hinge:
    """A plastic rotation, with its moment's sign. In a truss bar it is a change of length."""

    member: str
    position: float
    kind: str  # bending, axial or torsion
    rotation: float
    rotation_capacity: float | None = None

    def to_dict(self) -> Json:
        return {key: value for key, value in vars(self).items() if value is not None}


@dataclass(frozen=True)
class Mechanism:
    """Scaled so that the greatest rotation is 1."""

    hinges: tuple[Hinge, ...]
    movement: Floats = field(repr=False)  # in every node direction


@dataclass(frozen=True)
class PlasticState:
    """The elastic-plastic state of one combination at its design load."""

    hinges: tuple[Hinge, ...]
    forces: ElasticState = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class PlasticCheck(Check):
    """A factor is None where no load factor would reach the limit."""

    collapse_factor: dict[str, float | None]
    shakedown_factor: float | None
    elastic_factor: float | None
    mechanisms: dict[str, Mechanism] = field(repr=False)
    states: dict[str, PlasticState] = field(repr=False)  # of the combinations that are carried
    elastic: ElasticState = field(repr=False)

    def to_dict(self) -> Json:
        return super().to_dict() | {
            "collapse_factor": self.collapse_factor,
            "shakedown_factor": self.shakedown_factor,
            "elastic_factor": self.elastic_factor,
            "mechanisms": {
                name: [hinge.to_dict() for hinge in mechanism.hinges]
                for name, mechanism in self.mechanisms.items()
            },
            "states": {
                name: {
                    "hinges": [hinge.to_dict() for hinge in state.hinges],
                    "members": member_tables(state.forces)[0],
                }
                for name, state in self.states.items()
            },
        }


@dataclass(frozen=True, kw_only=True)
class MembersCheck(CheckResult):
    check: PlasticCheck
    method: str

    @property
    def collapse_factor(self) -> dict[str, float | None]:
        return self.check.collapse_factor

    @property
    def shakedown_factor(self) -> float | None:
        return self.check.shakedown_factor

    def to_dict(self) -> Json:
        return super().to_dict() | {"method": self.method}


@dataclass(frozen=True, kw_only=True)
class ResistanceDesign(Design):
    unit: ClassVar[str] = "cost"

    check: PlasticCheck
    plan: ResistancePlan = field(repr=False)
    values: tuple[float, ...] = field(repr=False)  # one for each of the plan's resistances
    elastic_values: tuple[float, ...] | None = field(repr=False)
    forces: Forces = field(repr=False)  # the states that the design is for
    others: tuple["ResistanceDesign | Refusal", ...] = field(default=(), repr=False)

    @property
    def cost(self) -> float:
        return _cost(self.plan, self.values)

    @property
    def elastic_cost(self) -> float | None:
        return None if self.elastic_values is None else _cost(self.plan, self.elastic_values)

    @property
    def amounts(self) -> tuple[float | None, float]:
        return self.elastic_cost, self.cost

    @property
    def resistances(self) -> dict[str, float | dict[str, float]]:
        """By name: one value, or one for each sense."""
        named: dict[str, float | dict[str, float]] = {}
        for resistance, value in zip(self.plan.resistances, self.values, strict=True):
            by_sense = named.setdefault(resistance.name, {} if resistance.only else value)
            if isinstance(by_sense, dict):
                by_sense[self.sense(resistance)] = value
        return named

    def sense(self, resistance: Resistance) -> str:
        in_truss = {"sagging": "tension", "hogging": "compression"}
        is_truss = self.forces.matrices.structure.type == "truss"
        return in_truss[resistance.only] if resistance.only and is_truss else resistance.only or ""

    def to_dict(self) -> Json:
        record = super().to_dict() | {
            "cost": self.cost,
            "elastic_cost": number(self.elastic_cost),
            "resistances": self.resistances,
        }
        if self.others:
            record["compared"] = {other.method: other.to_dict() for other in self.others}
        return record


def _cost(plan: ResistancePlan, values: tuple[float, ...]) -> float:
    pairs = zip(plan.resistances, values, strict=True)
    return sum(each.cost * each.length * value for each, value in pairs)
