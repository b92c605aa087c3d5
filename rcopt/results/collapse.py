"""The results of plastic analysis: hinges, mechanisms, and load factors."""

from dataclasses import dataclass, field

from rcopt.arrays import Floats
from rcopt.results.analysis import member_tables
from rcopt.results.base import Check, CheckResult, Json
from rcopt.statics.elastic import ElasticState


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
class MembersCheckResult(CheckResult):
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
