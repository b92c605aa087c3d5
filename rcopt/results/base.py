"""What the results of every kind of deck share."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from rcopt.model.source import Model
from rcopt.version import JSON_FORMAT

if TYPE_CHECKING:
    from rcopt.solver import Program

Json = dict[str, Any]


def number(value: float | None) -> float | None:
    """A value as JSON holds it: a plain float, or null where there is no finite value."""
    return float(value) + 0.0 if value is not None and math.isfinite(value) else None


@dataclass(frozen=True)
class Failure:
    """A rule that is broken: where, which, and the two numbers."""

    place: str
    rule: str
    value: float
    limit: float
    unit: str = ""

    def __str__(self) -> str:
        unit = f" {self.unit}".rstrip()
        # Enough figures to tell the two numbers apart.
        digits = next(
            (n for n in range(4, 12) if f"{self.value:.{n}g}" != f"{self.limit:.{n}g}"), 4
        )
        value, limit = (f"{float(f'{x:.{digits}g}'):.12g}" for x in (self.value, self.limit))
        return f"{self.place}: {self.rule}: {value}{unit} against a limit of {limit}{unit}"

    def to_dict(self) -> Json:
        return {
            "place": self.place,
            "rule": self.rule,
            "value": number(self.value),
            "limit": number(self.limit),
            "unit": self.unit,
            "message": str(self),
        }


@dataclass(frozen=True, kw_only=True)
class Check:
    """The verdict on a finished design."""

    failures: tuple[Failure, ...]

    @property
    def passed(self) -> bool:
        return not self.failures

    def to_dict(self) -> Json:
        return {"passed": self.passed, "failures": [each.to_dict() for each in self.failures]}


@dataclass(frozen=True, kw_only=True)
class Design(ABC):
    """A design that has passed its check. `notes` are what its user should also know."""

    unit: ClassVar[str] = "cm3"  # of `amounts`

    name: str
    method: str
    check: Check
    notes: tuple[str, ...] = ()
    program: Program | None = field(default=None, compare=False, repr=False)

    @property
    @abstractmethod
    def amounts(self) -> tuple[float | None, float]:
        """The steel or cost of the elastic design, if there is one, and of this design."""

    @property
    def conditions(self) -> tuple[str, str]:
        """The loading and the case, for a summary."""
        return "all", self.method

    @property
    def masses(self) -> Masses | None:
        """None unless the design has a bar schedule."""
        return None

    @property
    def economy_percent(self) -> float | None:
        elastic, optimal = self.amounts
        if elastic is None:
            return None
        return 100 * (1 - optimal / elastic) if elastic > 0 else 0.0

    def to_dict(self) -> Json:
        return {
            "name": self.name,
            "method": self.method,
            "status": "ok",
            "economy_percent": number(self.economy_percent),
            "check": self.check.to_dict(),
            "notes": list(self.notes),
        }


@dataclass(frozen=True, kw_only=True)
class Refusal:
    """Stands in place of a design that does not exist, or that failed its check."""

    name: str
    method: str
    status: str  # infeasible, failed or stopped
    reasons: tuple[str, ...]
    program: Program | None = field(default=None, compare=False, repr=False)

    def to_dict(self) -> Json:
        return {
            "name": self.name,
            "method": self.method,
            "status": self.status,
            "economy_percent": None,
            "check": {"passed": False, "failures": []},
            "reasons": list(self.reasons),
        }


@dataclass(frozen=True, kw_only=True)
class Result:
    """The answer for one deck. `warnings` go to standard error as well as into the outputs."""

    subject: ClassVar[str | None] = None  # the package that lists it, if not the model's own

    model: Model = field(repr=False)
    warnings: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        return self.model.title

    @property
    def status(self) -> str:
        return "ok"

    @property
    def complaints(self) -> tuple[str, ...]:
        """Why the status is not `ok`."""
        return ()

    def to_dict(self) -> Json:
        return {
            "format": JSON_FORMAT,
            "title": self.title,
            "status": self.status,
            "warnings": list(self.warnings),
        }


@dataclass(frozen=True, kw_only=True)
class DesignResult(Result):
    """What `rcopt.design` returns: one entry for each Phase II run, and otherwise one."""

    designs: tuple[Design | Refusal, ...]

    @property
    def refusals(self) -> tuple[Refusal, ...]:
        return tuple(design for design in self.designs if isinstance(design, Refusal))

    @property
    def status(self) -> str:
        return self.refusals[0].status if self.refusals else "ok"

    @property
    def complaints(self) -> tuple[str, ...]:
        return tuple(
            "\n  ".join(
                [f"no design for {refusal.name}: {refusal.reasons[0]}", *refusal.reasons[1:]]
            )
            for refusal in self.refusals
        )

    def to_dict(self) -> Json:
        return super().to_dict() | {"designs": [design.to_dict() for design in self.designs]}


@dataclass(frozen=True, kw_only=True)
class CheckResult(Result):
    """What `rcopt.check` returns."""

    check: Check

    @property
    def passed(self) -> bool:
        return self.check.passed

    @property
    def failures(self) -> tuple[Failure, ...]:
        return self.check.failures

    @property
    def status(self) -> str:
        return "ok" if self.passed else "failed"

    @property
    def complaints(self) -> tuple[str, ...]:
        return tuple(f"check failed: {failure}" for failure in self.failures)

    def to_dict(self) -> Json:
        return super().to_dict() | self.check.to_dict()


class Masses(NamedTuple):
    """The mass of all the bars in the elastic design and in this one, and the saving."""

    elastic_mass_kg: float | None
    mass_kg: float
    mass_economy_percent: float | None
