"""A slab in plan. Lengths are in m, sizes of sections in mm, and loads are positive downward.

An `amount` of steel is an area in mm2/m or, in a deck without concrete, a resistance in kNm/m.
"""

import math
from dataclasses import dataclass, field
from typing import ClassVar, TypeAlias

from rcopt.errors import NOWHERE, Place
from rcopt.model.materials import Materials
from rcopt.model.source import Model

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]

FACES = ("bottom", "top")


@dataclass(frozen=True)
class ColumnSupport:
    """A point support, unless it has a size or a diameter."""

    name: str
    at: Point
    size: tuple[float, float] | None = None
    diameter: float | None = None
    angle: float = 0.0
    clamped: bool = False
    place: Place = field(default=NOWHERE, compare=False)

    @property
    def width(self) -> float:
        """The longer side or the diameter, mm."""
        return max(self.size or (self.diameter or 0.0,))


@dataclass(frozen=True)
class Wall:
    name: str
    start: Point
    end: Point
    clamped: bool = False
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class SlabBars:
    """The steel of one zone at one angle."""

    amount: float
    diameter: float | None = None
    spacing: float | None = None

    @classmethod
    def spaced(cls, diameter: float, spacing: float) -> "SlabBars":
        return cls(1000 / 4 * math.pi * diameter**2 / spacing, diameter, spacing)


@dataclass(frozen=True)
class Zone:
    """Bars at some angles on one face, over a region or over all the slab."""

    name: str
    face: str
    angles: tuple[float, ...]
    region: Ring | None = None
    given: tuple[SlabBars, ...] | None = None
    least: tuple[float, ...] | None = None
    most: tuple[float, ...] | None = None
    diameter: float | None = None
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Ratio:
    """Limits on one amount over another. Each is named by its zone and its angle."""

    of: tuple[str, float]
    to: tuple[str, float]
    least: float = 0.0
    most: float = math.inf


@dataclass(frozen=True)
class Pressure:
    value: float
    region: Ring | None = None
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class LineLoad:
    value: float
    start: Point
    end: Point
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class SlabPointLoad:
    value: float
    at: Point
    place: Place = field(default=NOWHERE, compare=False)


Load: TypeAlias = Pressure | LineLoad | SlabPointLoad


@dataclass(frozen=True)
class Settings:
    """How the slab is to be solved."""

    element: str = "quadratic"
    condition: str = "cones"
    loadings: str = "together"
    accuracy: float = 0.02
    mesh_size: float | None = None
    max_elements: int = 5000

    @property
    def adaptive(self) -> bool:
        """Whether the mesh is refined. With other settings the two bounds could never meet."""
        return self.element == "quadratic" and self.condition == "cones"


@dataclass(frozen=True, kw_only=True)
class Slab(Model):
    kind: ClassVar[str] = "slab"

    outline: Ring
    edges: tuple[str, ...]
    loads: dict[str, tuple[Load, ...]]
    combinations: dict[str, dict[str, float]]
    holes: tuple[Ring, ...] = ()
    columns: tuple[ColumnSupport, ...] = ()
    walls: tuple[Wall, ...] = ()
    zones: tuple[Zone, ...] = ()
    ratios: tuple[Ratio, ...] = ()
    steel: dict[str, tuple[SlabBars, ...]] = field(default_factory=dict)  # by zone, for `check`
    resistance: dict[str, tuple[float, float]] | None = None  # by face, along x and y
    materials: Materials | None = None
    depth: float | None = None
    cover: float | None = None
    stiffness: float | None = None
    poisson: float = 0.2
    method: str | None = None
    settings: Settings = Settings()
    warnings: tuple[str, ...] = ()
    place: Place = field(default=NOWHERE, compare=False)
