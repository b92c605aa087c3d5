"""The results of plastic analysis: hinges, mechanisms, and load factors."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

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


@dataclass(frozen=True)
class LoadFactors:
    """By combination. A factor is None where no load factor would reach the limit."""

    collapse: dict[str, float | None]
    mechanisms: dict[str, Mechanism]
    shakedown: float | None


@dataclass(frozen=True, kw_only=True)
class PlasticCheck(Check):
    """The load factors take a program each, so they are found when they are first asked for."""

    find_factors: Callable[[], LoadFactors] = field(repr=False)
    elastic_factor: float | None
    states: dict[str, PlasticState] = field(repr=False)  # of the combinations that are carried
    elastic: ElasticState = field(repr=False)

    @cached_property
    def _factors(self) -> LoadFactors:
        return self.find_factors()

    @property
    def has_factors(self) -> bool:
        return "_factors" in vars(self)

    @property
    def collapse_factor(self) -> dict[str, float | None]:
        return self._factors.collapse

    @property
    def mechanisms(self) -> dict[str, Mechanism]:
        return self._factors.mechanisms

    @property
    def shakedown_factor(self) -> float | None:
        return self._factors.shakedown

    def __getstate__(self) -> dict[str, object]:
        """For another process, which gets the factors and not the analysis."""
        return vars(self) | {"_factors": self._factors, "find_factors": None}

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
