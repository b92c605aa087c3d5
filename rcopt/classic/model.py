"""The Phase I and Phase II data of Krishnamoorthy and Munro (1973), section 4.5."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Literal, TypeAlias

import numpy as np

from rcopt.arrays import Flags, Floats
from rcopt.classic.numbering import Numbering
from rcopt.errors import NOWHERE, Place
from rcopt.model.source import Model

HINGE_CASES = ("case1", "case2", "case3")

# Lines (a, b) that stand for a + b |M|: the greatest is an area, the least a rotation capacity.
Lines: TypeAlias = tuple[tuple[float, float], ...]
# One entry for each critical section, as in the other tuples of a run and in the charts.
BySection: TypeAlias = tuple[float | None, ...]


@dataclass(frozen=True)
class Beam:
    length: float
    width: float
    effective_depth: float
    flange_width: float
    flange_depth: float
    axis_distance: float  # from the compressed face to any compression steel
    EI: float
    end_steel_length: float
    mid_steel_length: float
    dead_moment: float  # w L^2 / 8
    live_moment: float


@dataclass(frozen=True)
class ClassicColumn:
    height: float
    breadth: float
    depth: float
    effective_depth: float
    EI: float
    steel_length: float


@dataclass(frozen=True)
class Factors:
    dead: float
    live: float
    combined: float | None = None


@dataclass(frozen=True)
class SteelPercent:
    """Steel as a percentage of b d in a beam, and of b h in a column."""

    beams: float | None = None
    columns: float | None = None


@dataclass(frozen=True)
class Run:
    """One set of Phase II data. `steel` and `rotations` are a saved design, for `check`."""

    name: str
    loading: Literal["I", "II"]
    serviceability: float | None
    lower: BySection
    upper: BySection
    hinges: str | tuple[bool, ...]
    moment_change: tuple[bool, ...]
    symmetric: bool
    steel: BySection
    rotations: BySection
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Rules:
    """What a run allows at each critical section. Bounds are on x = moment / elastic moment."""

    lower: Floats
    upper: Floats
    may_hinge: Flags
    may_reverse: Flags


@dataclass(frozen=True, kw_only=True)
class ClassicFrame(Model):
    kind: ClassVar[str] = "classic"

    storeys: int
    bays: int
    concrete_strength: float
    steel_strength: float
    factors: Factors
    beams: tuple[Beam, ...]
    columns: tuple[ClassicColumn, ...]
    wind_shear: tuple[float, ...]
    minimum_steel: SteelPercent
    maximum_steel: SteelPercent
    area_charts: tuple[Lines | None, ...]
    rotation_charts: tuple[Lines | None, ...]
    runs: tuple[Run, ...]

    @cached_property
    def numbering(self) -> Numbering:
        return Numbering(self.storeys, self.bays)

    @property
    def combinations(self) -> dict[str, dict[str, float]]:
        """Loadings I and II. Without a combined factor there is no loading I."""
        gravity = {"II": {"dead": self.factors.dead, "live": self.factors.live}}
        if self.factors.combined is None:
            return gravity
        return {"I": dict.fromkeys(("dead", "live", "wind"), self.factors.combined)} | gravity

    @property
    def steel_lengths(self) -> Floats:
        beams = [(b.end_steel_length, b.mid_steel_length, b.end_steel_length) for b in self.beams]
        return np.append(beams, np.repeat([c.steel_length for c in self.columns], 2))

    def ultimate_factor(self, loading: str) -> float:
        """The paper's lambda u: the factored vertical load over the service vertical load."""
        factors = self.combinations[loading]
        dead = sum(beam.dead_moment / beam.length for beam in self.beams)
        live = sum(beam.live_moment / beam.length for beam in self.beams)
        live_share = live / (dead + live) if live else 0.0
        return factors["dead"] + (factors["live"] - factors["dead"]) * live_share

    def rules(self, run: Run) -> Rules:
        least_x = (run.serviceability or 0.0) / self.ultimate_factor(run.loading)  # Eq. 21
        return Rules(
            filled(run.lower, least_x),
            filled(run.upper, np.inf),
            self._hinge_case(run) if isinstance(run.hinges, str) else np.array(run.hinges),
            np.array(run.moment_change),
        )

    def _hinge_case(self, run: Run) -> Flags:
        """The three patterns of hinges in section 5.1."""
        position = self.numbering.position
        if run.hinges == "case3":
            return np.ones(len(position), bool)
        if run.hinges == "case2":
            return ~np.isin(position, ["mid"])
        if run.loading == "II":
            return np.isin(position, ["left", "right"])
        leeward = np.where(np.array(self.wind_shear) < 0, "left", "right")
        at_leeward_end: Flags = position == leeward[self.numbering.storey]
        return at_leeward_end


def filled(values: BySection, default: float) -> Floats:
    return np.array([default if value is None else value for value in values])
