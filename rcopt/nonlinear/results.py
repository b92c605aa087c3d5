"""The results of nonlinear analysis, check and design. In m, kN and kNm unless a name says not."""

from dataclasses import dataclass, field
from typing import ClassVar

from rcopt.arrays import Floats
from rcopt.frames.results import SteelZone, steel_volume_cm3
from rcopt.model.materials import STEEL_DENSITY
from rcopt.model.nonlinear import SteelType
from rcopt.results.analysis import NamedValues
from rcopt.results.base import Check, CheckResult, Design, Failure, Json, Result, number


@dataclass(frozen=True)
class MemberState:
    """Values at the start, middle and end of each element, so each inner node stands twice."""

    position: Floats  # from the member's start
    dx: Floats  # displacements
    dy: Floats
    axial: Floats
    shear: Floats  # across the deflected axis
    moment: Floats
    concrete_strain: Floats  # the least in the section
    steel_strain: Floats  # the greatest
    steel_stress: Floats  # the greatest, N/mm2
    utilisation: Floats  # the greater of the two strains, each over its limit


@dataclass(frozen=True)
class LoadState:
    """One combination with its imperfections, in stable equilibrium within the strain limits."""

    combination: str
    limit_state: str  # ultimate or service
    factors: dict[str, float]
    reactions: NamedValues = field(repr=False)
    displacements: NamedValues = field(repr=False)
    members: NamedValues = field(repr=False)  # end forces and extremes, under the JSON's keys
    along: dict[str, MemberState] = field(repr=False)

    def to_dict(self) -> Json:
        return {key: value for key, value in vars(self).items() if key != "along"}


@dataclass(frozen=True)
class Deflection:
    """The greatest deflection under one limit. It is positive down, or to the right."""

    place: str
    position: float | None  # along a member
    relative_to: str
    combination: str
    initial: float
    creep: float
    limit: float

    @property
    def final(self) -> float:
        return self.initial * (1 + self.creep)

    @property
    def where(self) -> str:
        return self.place + ("" if self.position is None else f" at {self.position:.2f} m")

    def to_dict(self) -> Json:
        return vars(self) | {"final": self.final}


@dataclass(frozen=True)
class Behaviour:
    """What a frame with given steel does. A state that it cannot carry is only in `failures`."""

    states: dict[str, LoadState] = field(repr=False)
    failures: tuple[Failure, ...]
    deflections: tuple[Deflection, ...]
    steel: dict[str, tuple[SteelZone, ...]] = field(repr=False)
    assumptions: tuple[tuple[str, str], ...] = field(repr=False)  # labels and their values

    def states_of(self, limit_state: str) -> dict[str, LoadState]:
        return {name: each for name, each in self.states.items() if each.limit_state == limit_state}

    def to_dict(self) -> Json:
        return {
            "combinations": {name: state.to_dict() for name, state in self.states.items()},
            "deflections": [each.to_dict() for each in self.deflections],
        }


@dataclass(frozen=True, kw_only=True)
class NonlinearAnalysis(Result):
    method: ClassVar[str] = "nonlinear"

    behaviour: Behaviour

    @property
    def combinations(self) -> dict[str, LoadState]:
        return self.behaviour.states

    @property
    def status(self) -> str:
        return "failed" if self.behaviour.failures else "ok"

    @property
    def complaints(self) -> tuple[str, ...]:
        return tuple(f"not carried: {failure}" for failure in self.behaviour.failures)

    def to_dict(self) -> Json:
        failures = [each.to_dict() for each in self.behaviour.failures]
        own = {"method": self.method, "failures": failures}
        return super().to_dict() | own | self.behaviour.to_dict()


@dataclass(frozen=True, kw_only=True)
class NonlinearCheck(Check):
    behaviour: Behaviour = field(repr=False)
    # The factor on each ultimate combination at which a strain limit or stability is reached,
    collapse_factor: dict[str, float | None]
    collapse_cause: dict[str, str] = field(repr=False)  # and which, and where
    remarks: tuple[str, ...] = field(repr=False)
    not_checked: tuple[str, ...] = field(repr=False)

    def to_dict(self) -> Json:
        own = {
            "collapse_factor": self.collapse_factor,
            "collapse_cause": self.collapse_cause,
            "shakedown_factor": None,
            "not_checked": list(self.not_checked),
        }
        return super().to_dict() | own | self.behaviour.to_dict()


@dataclass(frozen=True, kw_only=True)
class NonlinearCheckResult(CheckResult):
    method: ClassVar[str] = "nonlinear"

    check: NonlinearCheck

    @property
    def collapse_factor(self) -> dict[str, float | None]:
        return self.check.collapse_factor

    def to_dict(self) -> Json:
        return super().to_dict() | {"method": self.method}


@dataclass(frozen=True)
class Iteration:
    """One trial design. The first is the starting point."""

    volume_cm3: float
    objective: float
    excess: float | None  # the greatest share by which a limit is passed; None: no equilibrium
    move: float  # the greatest change of an area, as a share
    feasible: bool


@dataclass(frozen=True)
class ChosenType:
    """A steel type with its designed area and its bounds, and the limit that governs it."""

    steel: SteelType
    governed_by: str

    @property
    def volume_cm3(self) -> float:
        return (self.steel.area or 0.0) * self.steel.length

    def to_dict(self) -> Json:
        return {
            "area_mm2": self.steel.area,
            "min_mm2": self.steel.least,
            "max_mm2": self.steel.most,
            "length": self.steel.length,
            "governed_by": self.governed_by,
        }


@dataclass(frozen=True, kw_only=True)
class NonlinearDesign(Design):
    check: NonlinearCheck
    types: tuple[ChosenType, ...] = field(repr=False)
    iterations: tuple[Iteration, ...] = field(repr=False)
    chosen_iteration: int  # the index of the trial that is this design
    objective: float
    elastic_volume_cm3: float | None  # of the same types, for the linear elastic forces

    @property
    def steel(self) -> dict[str, tuple[SteelZone, ...]]:
        return self.check.behaviour.steel

    @property
    def volume_cm3(self) -> float:
        return steel_volume_cm3(self.steel)

    @property
    def mass_kg(self) -> float:
        return STEEL_DENSITY * self.volume_cm3

    @property
    def amounts(self) -> tuple[float | None, float]:
        return self.elastic_volume_cm3, self.volume_cm3

    def to_dict(self) -> Json:
        return super().to_dict() | {
            "volume_cm3": self.volume_cm3,
            "elastic_volume_cm3": self.elastic_volume_cm3,
            "mass_kg": self.mass_kg,
            "objective": self.objective,
            "steel": {name: [z.to_dict() for z in zones] for name, zones in self.steel.items()},
            "bars": [],
            "steel_types": {each.steel.name: each.to_dict() for each in self.types},
            "iterations": [
                vars(each) | {"excess": number(each.excess)} for each in self.iterations
            ],
            "chosen_iteration": self.chosen_iteration,
        }
