"""The result of a design for plastic resistances."""

from dataclasses import dataclass, field
from typing import ClassVar

from rcopt.model.resistances import Resistance, ResistancePlan
from rcopt.results.base import Design, Json, Refusal, number
from rcopt.results.collapse import PlasticCheck
from rcopt.statics.forces import Forces

TRUSS_SENSES = {"sagging": "tension", "hogging": "compression"}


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
        is_truss = self.forces.matrices.structure.type == "truss"
        return (
            TRUSS_SENSES[resistance.only] if resistance.only and is_truss else resistance.only or ""
        )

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
